//! Who gets in.

use std::os::unix::fs::PermissionsExt;
use std::sync::Arc;

use russh::keys::ssh_key::private::Ed25519Keypair;
use russh::keys::{PrivateKey, PrivateKeyWithHashAlg};
use tokio::io::AsyncReadExt;
use tokio::net::TcpStream;

use super::*;

fn key(seed: u8) -> PrivateKey {
    Ed25519Keypair::from_seed(&[seed; 32]).into()
}

impl Class {
    fn list_key(&self, file: &str, seed: u8) {
        let text = key(seed).public_key().to_openssh().unwrap();
        self.scratch.write(&format!("class/keys/{file}"), format!("# a remark\r\n{text} mine\r\n"));
    }

    async fn with_key(&self, name: &str, seed: u8) -> Option<Handle<Client>> {
        let mut line = self.server.connect(Config::default()).await;
        let key = PrivateKeyWithHashAlg::new(Arc::new(key(seed)), None);
        line.authenticate_publickey(name, key).await.unwrap().success().then_some(line)
    }
}

#[tokio::test]
async fn the_welcome_says_how_to_join_and_stays_the_same() {
    let class = Class::new();
    for words in ["NAME@127.0.0.1", "teacher@127.0.0.1", "SHA256:", "Only this computer can join"] {
        assert!(class.server.welcome.contains(words), "{}", class.server.welcome);
    }
    assert!(!class.server.welcome.contains(&class.teacher_password()));
    assert!(class.scratch.retro8("serve --help", "").out.contains("127.0.0.1:2222"));
    check_refused(&class.scratch.retro8("serve class --listen 127.0.0.1:0", ""), "another retro8");
    let taken = format!("serve other --listen 127.0.0.1:{}", class.server.printed("ssh -p"));
    check_refused(&class.scratch.retro8(&taken, ""), "cannot listen");

    let secrets = |class: &Class| {
        [class.code().to_owned(), class.server.printed("Host key").into(), class.teacher_password()]
    };
    let (before, other) = (secrets(&class), secrets(&Class::new()));
    assert_eq!(secrets(&class.restart()), before);
    assert!(before.iter().all(|secret| !other.contains(secret)));
}

#[tokio::test]
async fn the_code_claims_a_name_once() {
    let class = Class::new();
    let code = class.code();
    assert!(class.refusal("s1", &["wrong", PASSWORD, PASSWORD]).await.ends_with("[refused]"));
    assert!(class.refusal("s1", &[""]).await.ends_with("[refused]"));
    let answers = [code, "short", "short", PASSWORD, "other words", code, code];
    let said = class.refusal("s1", &answers).await;
    assert!(
        ["too short", "differ", "whole class knows"].iter().all(|it| said.contains(it)),
        "{said}"
    );
    assert!(!class.scratch.folder().join("class/students/s1").exists());

    let sloppy = code.to_uppercase().replace('-', "");
    class.log_in("S1", &[&sloppy, PASSWORD, PASSWORD]).await.unwrap();
    assert_eq!(
        class.refusal("s1", &[code, "thief's own", "thief's own"]).await,
        "Password: [refused]"
    );
    class.log_in("s1", &[PASSWORD]).await.unwrap();
}

#[tokio::test]
async fn of_two_who_claim_one_name_only_the_first_has_it() {
    let class = Class::new();
    let mut slow = class.server.connect(Config::default()).await;
    assert!(answer(&mut slow, "s1", &[class.code()]).await.unwrap_err().contains("New password"));
    class.server.enrol("s1").await;
    let late = slow.authenticate_keyboard_interactive_respond(vec!["late words".into(); 2]).await;
    assert!(format!("{late:?}").contains("just taken"), "{late:?}");
    class.refusal("s1", &["late words"]).await;
}

#[tokio::test]
async fn a_key_logs_in_under_its_own_name_alone() {
    let class = Class::new();
    class.list_key("S1.pub", 1);
    class.list_key("teacher.pub", 2);
    assert_eq!(run(&class.with_key("s1", 1).await.unwrap(), "get first.ac", "").await.out, FIRST);
    for (name, seed) in [("s1", 3), ("s1", 2), ("s2", 1), ("teacher", 1), ("../keys/s1", 1)] {
        assert!(class.with_key(name, seed).await.is_none(), "{name} {seed}");
    }
    class.list_key("s3.pub", 3);
    assert!(class.refusal("s3", &[class.code(), PASSWORD, PASSWORD]).await.contains("with a key"));
    Terminal::on(class.with_key("teacher", 2).await.unwrap()).await.expect("Enrolment").await;

    std::fs::remove_file(class.scratch.folder().join("class/keys/S1.pub")).unwrap();
    assert!(class.with_key("s1", 1).await.is_none());
    assert!(class.refusal("s1", &[class.code(), PASSWORD, PASSWORD]).await.contains("reset"));
}

#[tokio::test]
async fn a_folder_made_with_capitals_is_that_names_seat() {
    let class = Class::new();
    class.scratch.write("class/students/S1/own.ac", "OWN");
    let class = class.restart();
    class.teacher().await.expect("0 of 1 here").await;
    assert!(class.refusal("s1", &[class.code(), PASSWORD, PASSWORD]).await.contains("reset"));
    class.list_key("s1.pub", 1);
    assert_eq!(run(&class.with_key("s1", 1).await.unwrap(), "get own.ac", "").await.out, "OWN");
}

#[tokio::test]
async fn nothing_else_logs_in() {
    let class = Class::new();
    class.server.enrol("s1").await;
    for name in ["", "..", "../s1", "a/b", "s1.", "-s", "a\x1B[2J", &"a".repeat(21)] {
        let said = class.refusal(name, &[class.code(), PASSWORD, PASSWORD]).await;
        assert!(said.starts_with("A name is") && !said.contains('\x1B'), "{name:?}: {said}");
    }
    for name in ["con", "NUL", "com1.b"] {
        assert!(class.refusal(name, &[class.code()]).await.contains("a device"), "{name}");
    }
    for name in ["teacher", "TEACHER"] {
        let said = class.refusal(name, &[class.code(), PASSWORD, PASSWORD]).await;
        assert_eq!(said, "Teacher's password: [refused]");
    }
    let mut line = class.server.connect(Config::default()).await;
    assert!(!line.authenticate_none("s1").await.unwrap().success());
    assert!(!line.authenticate_password("s2", class.code()).await.unwrap().success());

    class.scratch.write("class/private/seats/s1/login.toml", "damaged");
    assert!(class.refusal("s1", &[class.code(), PASSWORD, PASSWORD]).await.contains("reset"));
}

#[tokio::test]
async fn the_password_method_is_slowed_as_the_questions_are() {
    let class = Class::new();
    class.server.enrol("s1").await;
    for (name, secret) in [("s1", PASSWORD), ("teacher", &class.teacher_password())] {
        let (mut line, began) = (class.server.connect(Config::default()).await, Instant::now());
        assert!(!line.authenticate_password(name, "a guess").await.unwrap().success());
        assert!(began.elapsed() >= Duration::from_secs(1));
        assert!(line.authenticate_password(name, secret).await.unwrap().success());
    }
}

#[tokio::test]
async fn the_teacher_is_told_of_a_key_that_cannot_be_used() {
    let class = Class::new();
    let line = key(1).public_key().to_openssh().unwrap();
    class.scratch.write("class/keys/s1.pub", format!("from=\"example.edu\" {line}"));
    class.scratch.write("class/keys/s2.pub.txt", &line);
    assert!(class.with_key("s1", 1).await.is_none());
    let mut teacher = class.teacher().await;
    teacher.expect_row(&["keys/s1.pub:1:", "`from`"]).await.expect("s2.pub.txt is not used").await;
    class.list_key("s1.pub", 1);
    teacher.expect_no("`from`").await;
}

#[tokio::test]
async fn secrets_are_hashed_or_random_and_only_the_owner_reads_them() {
    let class = Class::new();
    class.server.enrol("s1").await;
    let login = class.scratch.read("class/private/seats/s1/login.toml");
    assert!(login.starts_with("version = 1\npassword = \"$argon2id$"), "{login}");
    for file in ["", "host-key", "class.toml", "seats/s1/login.toml"] {
        let found = class.scratch.folder().join("class/private").join(file).metadata().unwrap();
        assert_eq!(found.permissions().mode() & 0o077, 0, "{file}");
    }
}

#[tokio::test]
async fn version_1_of_the_class_folder_is_read_and_no_other() {
    let class = Class::new();
    let secrets =
        "class-code = 'aaaa-bbbb'\nteacher-password = 'cccc-dddd-eeee-ffff'\nenrolling = true";
    class.scratch.write("class/private/class.toml", format!("version = 1\n{secrets}"));
    class
        .scratch
        .write("class/private/seats/s1/login.toml", "version = 1\nreset-code = '1111-2222'");
    class
        .scratch
        .write("class/private/seats/s1/seat.toml", "version = 1\nfile = 'b.ac'\ntheme = 'amber'");
    class.scratch.write("class/students/s1/b.ac", "W(12345)");
    let mut class = class.restart();
    assert_eq!(class.code(), "aaaa-bbbb");
    let line = class.log_in("s1", &["1111-2222", PASSWORD, PASSWORD]).await.unwrap();
    Terminal::on(line).await.expect("W(12345)").await;

    class.server.stop().await;
    class.scratch.write("class/private/class.toml", format!("version = 2\n{secrets}"));
    check_refused(&class.scratch.retro8("serve class --listen 127.0.0.1:0", ""), "only version 1");
}

#[tokio::test]
async fn guesses_at_one_name_are_slowed_and_the_rest_of_the_address_is_not() {
    let class = Class::new();
    class.server.enrol("s1").await;
    class.server.enrol("s2").await;
    let mut guesses = tokio::task::JoinSet::new();
    let began = Instant::now();
    for _ in 0..40 {
        let mut line = class.server.connect(Config::default()).await;
        guesses.spawn(async move { answer(&mut line, "s1", &["a guess"]).await });
    }
    class.log_in("s2", &[PASSWORD]).await.unwrap();
    class.server.enrol("s3").await;
    for judged in 1..=3 {
        assert!(guesses.join_next().await.unwrap().unwrap().is_err());
        assert!(began.elapsed() >= Duration::from_secs(judged));
    }
    while guesses.try_join_next().is_some() {}
    assert!(!guesses.is_empty(), "the others waited behind the guesses");
}

#[tokio::test]
async fn a_full_class_says_so() {
    let class = Class::with(&["--seats", "1"]);
    class.server.enrol("s1").await;
    assert!(class.refusal("s2", &[class.code(), PASSWORD, PASSWORD]).await.contains("is full"));
    class.list_key("s3.pub", 3);
    check_refused(
        &run(&class.with_key("s3", 3).await.unwrap(), "get first.ac", "").await,
        "is full",
    );
    class.returner("s1").await.expect("first.ac").await;
    class.teacher().await.expect("the class is full").await;
}

#[tokio::test]
async fn spare_connections_make_way() {
    let class = Class::with(&["--seats", "1"]);
    let mut oldest = class.newcomer("s1").await;
    let (address, mut silent) =
        (format!("127.0.0.1:{}", class.server.printed("ssh -p")), Vec::new());
    for _ in 0..52 {
        silent.push(TcpStream::connect(&address).await.unwrap());
    }
    let mut greeting = Vec::new();
    let cut = tokio::time::timeout(PATIENCE, silent[0].read_to_end(&mut greeting));
    assert!(cut.await.is_ok());
    oldest.keys("STILL").await.expect("STILL").await;

    let mut lines = Vec::new();
    for _ in 0..4 {
        lines.push(class.log_in("s1", &[PASSWORD]).await.unwrap());
    }
    assert_eq!(oldest.ending().await.status, -1);
    class.expect_file("students/s1/first.ac", "STILL").await;
    let mut channels = Vec::new();
    for _ in 0..4 {
        channels.push(lines[0].channel_open_session().await.unwrap());
    }
    assert!(lines[0].channel_open_session().await.is_err());
}
