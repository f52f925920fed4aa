//! A class that runs all term: its people, its log, its backup and its disk.

use std::process::Command;

use super::*;
use crate::support::{BINARY, is_installed};

impl Class {
    /// The last word that `retro8 class COMMAND` prints.
    fn office(&self, command: &str) -> String {
        let said = self.scratch.retro8(&format!("class {command}"), "");
        assert_eq!(said.status, 0, "{said:?}");
        said.out.split_whitespace().last().unwrap().to_owned()
    }
}

#[tokio::test]
async fn a_running_server_obeys_the_command_line() {
    let class = Class::new();
    let (mut one, mut two) = (class.newcomer("s1").await, class.newcomer("s2").await);
    one.keys("ONE").await.expect("ONE").await;
    two.keys("TWO").await.expect("TWO").await;
    let mut teacher = class.teacher().await;

    let code = class.office("reset class s1");
    assert!(one.ending().await.error.contains("has reset or removed"));
    class.refusal("s1", &[PASSWORD]).await;
    let line = class.log_in("s1", &[&code, PASSWORD, PASSWORD]).await.unwrap();
    Terminal::on(line).await.expect("ONE").await;

    let kept = class.office("remove class s2");
    assert!(class.scratch.read(&format!("{kept}/files/first.ac")).starts_with("TWO"));
    teacher.expect(" of 1 here").await;
    assert!(class.refusal("s2", &[]).await.contains("is a new name"));

    let new_code = class.office("enrolment class --new-code");
    class.refusal("s3", &[class.code(), PASSWORD, PASSWORD]).await;
    class.log_in("s3", &[&new_code, PASSWORD, PASSWORD]).await.unwrap();
    teacher.expect(&new_code).await;
    assert_eq!(class.office("enrolment class close"), "closed.");
    assert!(class.refusal("s4", &[&new_code]).await.contains("enrolment is closed"));
    teacher.expect("enrolment is closed").await;
}

#[test]
fn so_does_a_class_that_is_not_being_served() {
    let scratch = Scratch::new();
    check_refused(&scratch.retro8("class list class", ""), "is no class folder");
    scratch.retro8("class import class -", "ID,Name,Section\n01,Student One,A\n02,Student Two,B");
    scratch.write("class/keys/sone.pub", "");
    assert!(scratch.retro8("class reset class 01", "").out.starts_with("Give sone this code"));
    check_refused(&scratch.retro8("class remove class stow", ""), "did you mean `stwo`?");
    assert_eq!(scratch.retro8("class remove class stwo", "").status, 0);
    assert_eq!(
        scratch.retro8("class list class", "").out,
        "login  name         id  section  logs in with\nsone   Student One  01  A        unused code, key\n"
    );
}

#[tokio::test]
async fn the_log_says_who_did_what_and_holds_no_secret() {
    let class = Class::new();
    let line = class.server.enrol("s1").await;
    class.refusal("s1", &["a near miss"]).await;
    class.refusal("typed-as-a-name", &["x"]).await;
    run(&line, "hand-in 01-first-print", "W(1)").await;
    let mut teacher = class.teacher().await;
    teacher.keys("/s1\r\r").await.expect("Watching s1").await;
    teacher.keys("qg").await.expect("01-first-print").await;
    teacher.keys("\r").await.expect("Remarks").await;
    teacher.keys("\ra+1 Bold\r").await.expect("+1 Bold)").await;
    class.office("release class 01-first-print");
    let code = class.office("reset class s1");

    let log = class.scratch.read("class/private/log");
    let entries: Vec<&str> = log.lines().map(|line| line.split_once("Z ").unwrap().1).collect();
    let expected = [
        "the server started",
        "s1 logged in from 127.0.0.1",
        "refused s1 from 127.0.0.1: a wrong secret",
        "refused a name that has no seat from 127.0.0.1: a wrong secret",
        "s1 handed in 01-first-print, version 1, SHA-256 ",
        "teacher logged in from 127.0.0.1",
        "teacher: watched s1",
        "teacher: adjusted s1's 01-first-print: +1 Bold",
        "command: released 01-first-print: Released 1 mark.",
        "command: reset s1",
    ];
    let is_so = |(entry, start): (&&str, &str)| entry.starts_with(start);
    assert!(entries.len() == expected.len() && entries.iter().zip(expected).all(is_so), "{log}");
    for secret in
        [PASSWORD, "near miss", "typed-as", class.code(), &code, &class.teacher_password()]
    {
        assert!(!log.contains(secret), "{secret}");
    }
}

#[tokio::test]
async fn a_backup_made_while_work_comes_in_is_restored() {
    if !is_installed("tar") {
        return;
    }
    let class = Class::new();
    let line = class.server.enrol("s1").await;
    let receipt = run(&line, "hand-in 01-first-print", "W(0)").await.out;
    check_refused(&class.scratch.retro8("class backup class class/b.tar", ""), "keep it elsewhere");
    let mut backup = Command::new(BINARY);
    backup.args(["class", "backup", "class", "b.tar"]).current_dir(class.scratch.folder());
    let mut backup = backup.stdout(std::process::Stdio::null()).spawn().unwrap();
    for number in 1..100 {
        run(&line, "hand-in 01-first-print", format!("W({number})")).await;
        if backup.try_wait().unwrap().is_some() {
            break;
        }
    }
    assert!(backup.wait().unwrap().success());

    let scratch = Scratch::new();
    let folder = scratch.folder().join("class");
    std::fs::create_dir(&folder).unwrap();
    let mut tar = Command::new("tar");
    tar.arg("-xf").arg(class.scratch.folder().join("b.tar")).current_dir(&folder);
    assert!(tar.status().unwrap().success());
    let restored = Class { server: Server::start(&folder, &[]), scratch };
    assert_eq!(restored.server.printed("Host key"), class.server.printed("Host key"));
    let line = restored.log_in("s1", &[PASSWORD]).await.unwrap();
    let status = run(&line, "status 01-first-print", "").await.out;
    assert!(status.contains(receipt.lines().nth(1).unwrap()), "{status}");
    for version in 1..=status.matches("SHA-256").count() {
        let copy = run(&line, &format!("handed-in 01-first-print {version}"), "").await;
        assert_eq!(copy.out, format!("W({})", version - 1));
    }
}

/// A limit on the size of files stands in for the disk, which only root could fill.
#[tokio::test]
async fn a_disk_that_refuses_loses_nothing_and_all_are_told() {
    let scratch = Scratch::new();
    scratch.write("class/handouts/first.ac", FIRST);
    let mut limited = Command::new("sh");
    limited.args(["-c", "ulimit -f 16; exec \"$0\" \"$@\" 2>/dev/null", BINARY]);
    let server = Server::start_by(&mut limited, &scratch.folder().join("class"), &[]);
    let class = Class { server, scratch };
    let (line, long) = (class.server.enrol("s1").await, "/ A REMARK\n".repeat(4000));
    run(&line, "hand-in 01-first-print", FIRST).await;
    check_refused(&run(&line, "put first.ac", &long).await, "Cannot put first.ac: file too large");
    check_refused(&run(&line, "hand-in 01-first-print", &long).await, "Not handed in: file too");
    for command in ["get first.ac", "handed-in 01-first-print"] {
        assert_eq!(run(&line, command, "").await.out, FIRST);
    }
    class.teacher().await.expect("work may be refused").await;
}
