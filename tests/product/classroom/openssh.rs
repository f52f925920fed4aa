//! A first lesson through OpenSSH's own client, on a pseudo-terminal.

use std::io::{Read, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc::{Receiver, channel};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

use super::*;
use crate::support::is_installed;

struct Ssh {
    process: Box<dyn Child + Send + Sync>,
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    emulator: vt100::Parser,
}

/// None of the user's own configuration, keys or known hosts is read or changed.
pub fn arguments(class: &Class, key: &str, rest: &str) -> Vec<String> {
    let options =
        "-F none -o IdentitiesOnly=yes -o IdentityAgent=none -o GlobalKnownHostsFile=none";
    let place = |file| class.scratch.folder().join(file).display().to_string();
    let words = format!(
        "{options} -o StrictHostKeyChecking=accept-new -o UserKnownHostsFile={} -i {} -p {} {rest}",
        place("known"),
        place(key),
        class.server.printed("ssh -p")
    );
    words.split(' ').map(String::from).collect()
}

impl Ssh {
    fn start(class: &Class, name: &str) -> Self {
        Self::with(class, &format!("{name}@127.0.0.1"))
    }

    fn with(class: &Class, rest: &str) -> Self {
        let terminal = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::new("ssh");
        command.args(arguments(class, "rsa", rest));
        command.env("TERM", "xterm-256color");
        command.env("SSH_ASKPASS_REQUIRE", "never");
        let process = terminal.slave.spawn_command(command).unwrap();
        let (master, (sender, output)) = (terminal.master, channel());
        let (mut screen, mut bytes) = (master.try_clone_reader().unwrap(), [0; 4096]);
        std::thread::spawn(move || {
            while let Ok(length @ 1..) = screen.read(&mut bytes) {
                let _ = sender.send(bytes[..length].to_vec());
            }
        });
        let keyboard = master.take_writer().unwrap();
        Self { process, master, keyboard, output, emulator: emulator((80, 24)) }
    }

    fn expect(&mut self, words: &str) -> &mut Self {
        while !self.emulator.screen().contents().contains(words) {
            match self.output.recv_timeout(PATIENCE) {
                Ok(bytes) => self.emulator.process(&bytes),
                Err(_) => panic!("no {words:?} in:\n{}", self.emulator.screen().contents()),
            }
        }
        self
    }

    fn keys(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }
}

/// A class with key pairs beside it, each named for its kind and any size: `ecdsa`, `rsa-2048`.
/// `None` where OpenSSH is not installed.
pub fn with_keys(names: &[&str]) -> Option<Class> {
    if !is_installed("ssh") || !is_installed("ssh-keygen") {
        return None;
    }
    let class = Class::new();
    for &name in names {
        let mut command = Command::new("ssh-keygen");
        command.args(["-q", "-N", "", "-f", name, "-t"]).current_dir(class.scratch.folder());
        match name.split_once('-') {
            Some((kind, bits)) => command.args([kind, "-b", bits]),
            None => command.arg(name),
        };
        assert!(command.status().unwrap().success());
    }
    Some(class)
}

#[tokio::test]
async fn a_student_joins_works_is_cut_off_and_comes_back() {
    let Some(class) = with_keys(&["rsa"]) else { return };
    Ssh::start(&class, "no+name").expect("A name is up to").expect("Permission denied");
    let mut ssh = Ssh::start(&class, "s1");
    ssh.expect("Class code:")
        .keys("wrong\r")
        .expect("not right. s1 is a new name here.\n\n(s1@127.0.0.1) Class code:");
    ssh.keys(&format!("{}\r", class.code())).expect("New password:");
    ssh.keys(&format!("{PASSWORD}\r")).expect("again:").keys(&format!("{PASSWORD}\r"));
    ssh.expect("first.ac").keys("W(1111+234)\r\x12").expect("1345");
    ssh.emulator = emulator((132, 40));
    ssh.master.resize(PtySize { cols: 132, rows: 40, ..PtySize::default() }).unwrap();
    ssh.expect("┬ Code").process.kill().unwrap();
    class.expect_file("students/s1/first.ac", "W(1111+234)").await;

    let mut ssh = Ssh::start(&class, "s1");
    ssh.expect("Password:").keys(&format!("{PASSWORD}\r")).expect("1345").keys("\x11");
    assert!(ssh.expect("closed").process.wait().unwrap().success());
    assert!(!ssh.emulator.screen().alternate_screen());
}

#[tokio::test]
async fn an_older_client_with_many_keys_reaches_the_password_prompt() {
    let Some(class) = with_keys(&[]) else { return };
    class.server.enrol("s1").await;
    let mut keys = String::new();
    for number in 0..30 {
        let file = class.scratch.folder().join(format!("key{number}"));
        let mut make = Command::new("ssh-keygen");
        assert!(
            make.args(["-q", "-N", "", "-t", "ed25519", "-f"])
                .arg(&file)
                .status()
                .unwrap()
                .success()
        );
        keys += &format!("-i {} ", file.display());
    }
    let older = "-o KexAlgorithms=ecdh-sha2-nistp256 -o KbdInteractiveAuthentication=no";
    let mut ssh = Ssh::with(&class, &format!("{keys}{older} s1@127.0.0.1 ls"));
    ssh.expect("'s password:").keys("wrong\r").expect("try again.\ns1@127.0.0.1's password:");
    ssh.keys(&format!("{PASSWORD}\r")).expect("first.ac");
}

#[test]
fn put_at_a_terminal_obeys_ctrl_c_and_ctrl_d() {
    let Some(class) = with_keys(&["rsa"]) else { return };
    class.scratch.write("class/keys/s1.pub", class.scratch.read("rsa.pub"));
    for (keys, words, file) in
        [("W(1)\x03", "you gave up", FIRST), ("W(1)\r\x04", "Put 5", "W(1)\n")]
    {
        let mut ssh = Ssh::with(&class, "-t s1@127.0.0.1 put first.ac");
        ssh.expect("Ctrl-C gives up").keys(keys).expect(words);
        assert_eq!(class.scratch.read("class/students/s1/first.ac"), file);
    }
}

#[test]
fn keys_move_files_through_pipes() {
    let Some(class) = with_keys(&["ed25519", "ecdsa"]) else { return };
    let both = class.scratch.read("ed25519.pub") + &class.scratch.read("ecdsa.pub");
    class.scratch.write("class/keys/s1.pub", both);
    let ssh = |key, command, input: Stdio| {
        let rest = format!("-o BatchMode=yes s1@127.0.0.1 {command}");
        Command::new("ssh").args(arguments(&class, key, &rest)).stdin(input).output().unwrap()
    };
    let tape: Vec<u8> = (0..=255).cycle().take(300_000).collect();
    let file = std::fs::File::open(class.scratch.write("tape", &tape)).unwrap();
    assert!(ssh("ed25519", "put tape.bin", file.into()).status.success());
    assert!(ssh("ecdsa", "get tape.bin", Stdio::null()).stdout == tape);
    assert_eq!(ssh("ecdsa", "true", Stdio::null()).status.code(), Some(2));
}

#[tokio::test]
async fn an_rsa_key_logs_in_unless_it_is_short_unlisted_or_signs_with_sha_1() {
    let Some(class) = with_keys(&["rsa-2048", "rsa-1024", "rsa"]) else { return };
    let listed = class.scratch.read("rsa-2048.pub") + &class.scratch.read("rsa-1024.pub");
    class.scratch.write("class/keys/s1.pub", listed);
    for (key, algorithm, status) in [
        ("rsa-2048", "rsa-sha2-512", 0),
        ("rsa-2048", "rsa-sha2-256", 0),
        ("rsa-2048", "ssh-rsa", 255),
        ("rsa-1024", "rsa-sha2-512", 255),
        ("rsa", "rsa-sha2-512", 255),
    ] {
        let options = format!("-o BatchMode=yes -o PubkeyAcceptedKeyTypes={algorithm}");
        let arguments = arguments(&class, key, &format!("{options} s1@127.0.0.1 get first.ac"));
        let said = Command::new("ssh").args(arguments).output().unwrap();
        assert_eq!(said.status.code(), Some(status), "{key} {algorithm}: {said:?}");
    }
    assert!(class.refusal("s1", &[]).await.contains("RSA of 2048 to 8192 bits"));
}
