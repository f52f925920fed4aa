//! Files by SFTP, through OpenSSH's `scp` and `sftp` and russh's own client.

use std::process::Command;

use russh_sftp::client::RawSftpSession;
use russh_sftp::protocol::{FileAttributes, OpenFlags};

use super::openssh::{arguments, with_keys};
use super::*;

/// A class in which `s1` has a key, and `s2` a file.
fn class() -> Option<Class> {
    let class = with_keys(&["ed25519"])?;
    class.scratch.write("class/keys/s1.pub", class.scratch.read("ed25519.pub"));
    class.scratch.write("class/students/s2/own.ac", "HIDDEN");
    Some(class)
}

/// Runs `scp` or `sftp` beside the class folder.
fn client(class: &Class, program: &str, rest: &str) -> Said {
    let mut arguments = arguments(class, "ed25519", rest);
    *arguments.iter_mut().find(|word| *word == "-p").unwrap() = "-P".into();
    let mut command = Command::new(program);
    let output = command.args(arguments).current_dir(class.scratch.folder()).output().unwrap();
    let [out, error] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    Said { status: output.status.code().unwrap(), out, error }
}

fn sftp(class: &Class, commands: &str) -> Said {
    class.scratch.write("batch", commands);
    client(class, "sftp", "-b batch s1@127.0.0.1")
}

#[test]
fn scp_copies_files_and_folders_both_ways() {
    let Some(class) = class() else { return };
    let tape: Vec<u8> = (0..=250).cycle().take(1 << 20).collect();
    class.scratch.write("work/tapes/full.bin", &tape);
    class.scratch.write("work/empty", "");
    class.scratch.write("first.ac", "W(1)");
    // `-s` asks for SFTP, which an older scp does not use unasked.
    for rest in
        ["-rp work first.ac s1@127.0.0.1:", "-r s1@127.0.0.1:work copy", "s1@127.0.0.1:*.ac copy"]
    {
        let said = client(&class, "scp", &format!("-s {rest}"));
        assert_eq!(said.status, 0, "{rest}: {said:?}");
    }
    assert!(std::fs::read(class.scratch.folder().join("copy/tapes/full.bin")).unwrap() == tape);
    assert_eq!(["copy/first.ac", "copy/empty"].map(|it| class.scratch.read(it)), ["W(1)", ""]);
}

#[test]
fn sftp_keeps_house_within_the_folder_and_its_rules() {
    let Some(class) = class() else { return };
    let tidy = "mkdir old\nrename first.ac old/a.ac\nput batch b\nrm b\nmkdir x\nrmdir x\ncd ..\nls -l old";
    let said = sftp(&class, tidy);
    assert!(said.status == 0 && said.out.trim_end().ends_with("a.ac"), "{said:?}");
    assert_eq!(class.scratch.read("class/students/s1/old/a.ac"), FIRST);

    class.scratch.write("large", vec![b'x'; 3 << 20]);
    std::os::unix::fs::symlink("../s2", class.scratch.folder().join("class/students/s1/door"))
        .unwrap();
    for (command, why) in [
        ("put large old/a.ac", "at most 1024 KiB"),
        ("put batch .profile", "may not begin"),
        ("put batch door/own.ac", "symbolic link"),
        ("get door/own.ac", "door/own.ac"),
        ("get ../s2/own.ac", "not found"),
        ("rename first.ac old/a.ac", "has that name already"),
        ("symlink ../s2 way", "unsupported"),
        ("rmdir /", "denied"),
    ] {
        let said = sftp(&class, command);
        assert!(said.status != 0 && said.error.contains(why), "{command}: {said:?}");
    }
    assert_eq!(class.scratch.read("class/students/s1/old/a.ac"), FIRST);
    assert_eq!(class.scratch.read("class/students/s2/own.ac"), "HIDDEN");
    assert!(!class.scratch.folder().join("own.ac").exists());
}

#[tokio::test]
async fn an_upload_takes_effect_only_when_it_is_closed_and_an_open_editor_follows() {
    let class = Class::new();
    let mut student = class.newcomer("s1").await;
    for (text, is_closed) in [("HALF", false), ("W(2222)", true)] {
        let channel = student.line.channel_open_session().await.unwrap();
        channel.request_subsystem(true, "sftp").await.unwrap();
        let session = RawSftpSession::new(channel.into_stream());
        session.init().await.unwrap();
        let flags = OpenFlags::WRITE | OpenFlags::CREATE | OpenFlags::TRUNCATE;
        let handle =
            session.open("first.ac", flags, FileAttributes::default()).await.unwrap().handle;
        session.write(&handle, 0, text.into()).await.unwrap();
        assert_eq!(run(&student.line, "get first.ac", "").await.out, FIRST);
        if is_closed {
            session.close(handle).await.unwrap();
        }
    }
    student.expect("W(2222)").await;
    assert!(!student.has_received("HALF"));
}

#[tokio::test]
async fn what_is_no_sftp_ends_only_its_own_session() {
    let class = Class::new();
    let line = class.server.enrol("s1").await;
    let mut channel = line.channel_open_session().await.unwrap();
    channel.request_subsystem(false, "sftp").await.unwrap();
    channel.data(&b"hello"[..]).await.unwrap();
    check_refused(&ending(&mut channel).await, "no SFTP packet");
    run(&line, "put old/b.ac", "W(1)").await;
    assert_eq!(run(&line, "ls -l", "").await.out, "      9  first.ac\n      4  old/b.ac\n");
    assert_eq!(run(&line, "ls old", "").await.out, "      4  old/b.ac\n");
    check_refused(&run(&line, "ls ..", "").await, "outside your own folder");
}
