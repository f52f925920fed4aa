//! Handouts, files, and never losing work.

use nix::sys::signal::Signal;
use tokio::signal::unix::SignalKind;

use super::*;
use crate::support::BINARY;

#[tokio::test]
async fn handouts_are_copied_but_never_over_a_students_work() {
    let class = Class::new();
    class.scratch.write("class/handouts/README.txt", "read me");
    let mut student = class.newcomer("s1").await;
    student.keys("\x12").await.expect("HALTED").await;
    student.keys("\x0F\x0F/ MINE\r\x13\x11").await;
    let said = student.ending().await;
    assert!(said.status == 0 && said.out.ends_with("\x1B[?1049l"), "{said:?}");

    class.scratch.write("class/handouts/first.ac", "changed");
    class.scratch.write("class/handouts/week2/later.ac", "later");
    class.returner("s1").await.expect("/ MINE").await;
    assert_eq!(class.scratch.read("class/students/s1/first.ac"), format!("/ MINE\n{FIRST}"));
    assert_eq!(class.scratch.read("class/students/s1/week2/later.ac"), "later");
    assert_eq!(
        std::fs::read_dir(class.scratch.folder().join("class/students/s1")).unwrap().count(),
        3
    );
}

#[tokio::test]
async fn get_and_put_move_any_bytes_and_the_ide_follows() {
    let class = Class::new();
    let mut student = class.newcomer("s1").await;
    let tape: Vec<u8> = (0..200_000).map(|frame| (frame % 128) as u8).collect();
    assert_eq!(run(&student.line, "put my tape.bin", &tape).await.status, 0);
    let said = run(&student.line, "get my tape.bin", "").await;
    assert!(said.status == 0 && said.out.as_bytes() == tape && said.error.is_empty());
    check_refused(&run(&student.line, "put my tape.bin", "").await, "nothing came");
    assert!(class.scratch.read("class/students/s1/my tape.bin").as_bytes() == tape);
    check_refused(&run(&student.line, "get absent", "").await, "no such file");

    let cut = student.line.channel_open_session().await.unwrap();
    cut.exec(false, "put half.ac").await.unwrap();
    cut.data(&b"half"[..]).await.unwrap();
    cut.close().await.unwrap();
    run(&student.line, "put first.ac", "W(98765)").await;
    student.expect("W(98765)").await;
    assert!(!class.scratch.folder().join("class/students/s1/half.ac").exists());

    student.keys("TYPED").await.expect("TYPED").await;
    run(&student.line, "put first.ac", "SENT").await;
    student.hang_up().await;
    class.expect_file("students/s1/first-2.ac", "TYPED").await;
    assert_eq!(class.scratch.read("class/students/s1/first.ac"), "SENT");
}

#[tokio::test]
async fn a_dropped_line_saves_and_coming_back_resumes_the_machine() {
    let class = Class::new();
    let mut student = class.newcomer("s1").await;
    student
        .keys("TEXT(NUMBER?); READ (X0); W(X0*3)\r\x1B[AX->0\r\x12")
        .await
        .expect("WAITING")
        .await;
    student.hang_up().await;
    class.expect_file("students/s1/first.ac", "READ (X0)").await;

    let mut back = class.returner("s1").await;
    back.expect("WAITING").await.keys("111\r").await.expect("333").await;
    class.returner("s1").await.expect("333").await;
    assert!(back.ending().await.error.contains("has moved"));
}

#[tokio::test]
async fn stopping_saves_every_seat_and_a_restart_takes_each_up() {
    let mut class = Class::new();
    let (mut one, mut two) = (class.newcomer("s1").await, class.newcomer("s2").await);
    one.keys("/ ONE\r").await.expect("/ ONE").await;
    two.command("Theme").await.keys("amber\r").await;
    two.command("New program").await.keys("\r/ UNNAMED").await.expect("/ UNNAMED").await;
    let ground = two.emulator.screen().cell(5, 40).unwrap().bgcolor();
    assert_ne!(ground, one.emulator.screen().cell(5, 40).unwrap().bgcolor());
    assert_eq!(class.server.stop().await, 0);
    assert!(one.ending().await.error.contains("Your work is saved"));
    assert!(class.scratch.read("class/students/s1/first.ac").starts_with("/ ONE"));
    assert_eq!(class.scratch.read("class/students/s2/untitled.ac"), "/ UNNAMED");

    let class = class.restart();
    let mut two = class.returner("s2").await;
    two.expect("/ UNNAMED").await;
    assert_eq!(two.emulator.screen().cell(5, 40).unwrap().bgcolor(), ground);
}

#[tokio::test]
async fn a_closed_terminal_or_a_shutdown_saves_as_control_c_does() {
    // The tests may be under nohup themselves. What they catch, a server starts by not ignoring.
    let _caught = tokio::signal::unix::signal(SignalKind::hangup()).unwrap();
    for signal in [Signal::SIGHUP, Signal::SIGQUIT, Signal::SIGTERM] {
        let mut class = Class::new();
        let mut student = class.newcomer("s1").await;
        student.keys("KEPT").await.expect("KEPT").await;
        assert_eq!(class.server.stop_by(signal).await, 0, "{signal}");
        assert!(class.scratch.read("class/students/s1/first.ac").starts_with("KEPT"), "{signal}");
    }
}

#[tokio::test]
async fn under_nohup_a_class_outlives_its_terminal() {
    let scratch = Scratch::new();
    scratch.write("class/handouts/first.ac", FIRST);
    let mut nohup = std::process::Command::new("nohup");
    let server = Server::start_by(nohup.arg(BINARY), &scratch.folder().join("class"), &[]);
    let mut class = Class { server, scratch };
    class.server.signal(Signal::SIGHUP);
    class.newcomer("s1").await.keys("STILL HERE").await.expect("STILL HERE").await;
    assert_eq!(class.server.stop_by(Signal::SIGTERM).await, 0);
}

#[tokio::test]
async fn text_survives_a_server_that_is_killed() {
    let class = Class::new();
    let mut student = class.newcomer("s1").await;
    student.keys("\x1B[200~/ UNSAVED\r\x1B[201~").await;
    let recoveries = class.scratch.folder().join("class/private/seats/s1/recovery");
    let is_kept = || {
        let mut files = recoveries.read_dir().into_iter().flatten().flatten();
        files.any(|file| file.path().extension().is_some_and(|kind| kind == "toml"))
    };
    let end = Instant::now() + PATIENCE;
    while !is_kept() && Instant::now() < end {
        sleep(Duration::from_millis(50)).await;
    }
    let class = class.restart();
    let mut student = class.returner("s1").await;
    student.expect("Restore them?").await.keys("y").await.expect("/ UNSAVED").await;
}
