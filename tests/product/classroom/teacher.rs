//! The teacher's view.

use super::*;

#[tokio::test]
async fn the_roster_is_live() {
    let class = Class::new();
    let mut teacher = class.teacher().await;
    teacher.expect("0 of 0 here").await.expect(class.code()).await;
    let (mut one, mut two) = (class.newcomer("s1").await, class.newcomer("s2").await);
    teacher
        .expect_row(&["s1", "first.ac", " 0 ", "STOPPED"])
        .await
        .expect_row(&["s1", " 1s"])
        .await;
    one.keys("\x12").await;
    two.keys("PRONT\r").await.command("hand").await.expect("Your hand is up").await;
    teacher
        .expect_row(&["s1", "HALTED"])
        .await
        .expect_row(&["s2", "UP", "first.ac *", " 1 "])
        .await;
    assert!(teacher.screen().find("s2 ") < teacher.screen().find("s1 "));

    teacher.keys("/s2\rl").await.expect_no("UP").await;
    two.expect_no("Your hand is up").await;
    one.hang_up().await;
    teacher.expect_row(&["s1", "away"]).await.expect("1 of 2 here").await;
}

#[tokio::test]
async fn the_teacher_watches_at_their_own_size_and_takes_the_keyboard_openly() {
    let class = Class::new();
    let (mut student, mut teacher) = (class.newcomer("s1").await, class.teacher().await);
    teacher.keys("\x1B[B\r").await.expect("Watching s1").await.keys("X").await;
    student.keys("ONE").await.expect("ONEW(6").await;
    teacher.expect("ONEW(6").await;
    let widest =
        |terminal: &Terminal| terminal.screen().lines().map(|row| row.chars().count()).max();
    assert_eq!((widest(&teacher), widest(&student)), (Some(100), Some(80)));

    teacher.keys("kTWO").await.expect("ONETWO").await;
    student.expect("The teacher has the keyboard").await.keys("NO").await;
    // Its answer shows that the keys before it have reached the seat.
    run(&student.line, "get first.ac", "").await;
    teacher.keys("!").await.expect("ONETWO!").await.keys("\x11").await.expect("Watching s1").await;
    student.expect_no("has the keyboard").await.keys("3").await.expect("ONETWO!3W").await;

    teacher.keys("k").await;
    student.expect("The teacher has the keyboard").await;
    teacher.hang_up().await;
    student.expect_no("has the keyboard").await.keys("4").await.expect("!34W").await;
}

#[tokio::test]
async fn one_screen_is_shown_to_all_and_none_can_type_on_it() {
    let class = Class::new();
    let (mut one, mut two) = (class.newcomer("s1").await, class.newcomer("s2").await);
    let mut teacher = class.teacher().await;
    teacher.keys("/s1\rs").await.expect("SHOWING s1").await;
    two.expect("Watching s1").await.keys("NO").await;
    one.expect("being shown to the class").await.keys("ONE").await;
    two.expect("ONEW(6").await;
    Terminal::on(class.server.enrol("s3").await).await.expect("ONEW(6").await;
    teacher.keys("s").await;
    two.expect_no("Watching").await.keys("TWO").await.expect(" TWOW(6").await;
    one.expect_no("being shown").await.expect(" ONEW(6").await;

    teacher.keys("\x1B[Hs\r/ DEMO\r").await;
    two.expect("Watching teacher").await.expect("/ DEMO").await;
    teacher.hang_up().await;
    two.expect("TWOW(6").await;
    class.expect_file("teacher/first.ac", "/ DEMO").await;
}

#[tokio::test]
async fn a_message_and_a_handout_reach_everyone() {
    let class = Class::new();
    class.server.enrol("away").await;
    let (mut student, mut teacher) = (class.newcomer("s1").await, class.teacher().await);
    teacher.keys("mFive minutes left\r").await.expect("Sent to 1 student").await;
    student.expect("Teacher: Five minutes left").await.keys("X").await.expect("XW(6").await;
    assert!(student.screen().contains("Five minutes"));
    student.keys("\x7F\x1B").await.expect_no("Five minutes").await;

    run(&teacher.line, "put first.ac", "W(2222)").await;
    teacher.keys("h").await.expect("teacher/first.ac").await.keys("\x1B[B\r").await;
    teacher.expect("Sent first.ac to everyone").await;
    student
        .expect("New handout: first-2.ac")
        .await
        .command("Open handout")
        .await
        .expect("W(2222)")
        .await;
    assert_eq!(class.scratch.read("class/students/s1/first.ac"), FIRST);
    for file in ["students/away/first.ac", "handouts/first.ac"] {
        assert_eq!(class.scratch.read(&format!("class/{file}")), "W(2222)");
    }
}

#[tokio::test]
async fn enrolment_closes_and_a_reset_seat_opens_only_to_its_new_code() {
    let class = Class::new();
    let (mut student, mut teacher) = (class.newcomer("s1").await, class.teacher().await);
    let mut spare =
        class.log_in("s1", &[PASSWORD]).await.unwrap().channel_open_session().await.unwrap();
    student.keys("KEPT").await.expect("KEPT").await;
    teacher.keys("/s1\rryes\r").await.expect("works once: ").await;
    let code = teacher.screen().split_once("works once: ").unwrap().1[..9].to_owned();
    assert!(student.ending().await.error.contains("has reset"));
    assert_eq!(ending(&mut spare).await.status, -1);
    for old in [PASSWORD, class.code()] {
        assert!(class.refusal("s1", &[old, PASSWORD, PASSWORD]).await.ends_with("[refused]"));
    }

    teacher.keys("e").await.expect("enrolment is closed").await;
    assert!(class.refusal("s2", &[class.code(), PASSWORD, PASSWORD]).await.contains("is closed"));
    let line = class.log_in("s1", &[&code, "other words", "other words"]).await.unwrap();
    Terminal::on(line).await.expect("KEPT").await;
    class.refusal("s1", &[&code, PASSWORD, PASSWORD]).await;
    assert!(class.restart().server.welcome.contains("enrolment is closed"));
}

#[tokio::test]
async fn the_classs_lessons_are_offered_without_their_answers_and_passes_show() {
    let class = Class::new();
    let manifest = "title = 'Ours'\nlanguage = 'autocode'\n[[check]]\npaper = '7'";
    for (file, text) in [
        ("lesson.toml", manifest),
        ("text.md", "Seven."),
        ("starter.ac", ""),
        ("answer.ac", "W(3+4)"),
    ] {
        class.scratch.write(&format!("class/lessons/ours/{file}"), text);
    }
    class.scratch.write("class/lessons/unfinished/lesson.toml", "title = 1");
    let (mut student, mut teacher) = (class.newcomer("s1").await, class.teacher().await);
    teacher.expect("unfinished/lesson.toml:1").await;
    student.command("Lessons").await.expect("Ours").await;
    assert!(!student.has_received("unfinished"));
    student
        .keys("\r")
        .await
        .expect("Seven.")
        .await
        .keys("W(7)\x13\x18")
        .await
        .expect("Right!")
        .await;
    check_refused(&run(&student.line, "get ../../lessons/ours/answer.ac", "").await, "outside");
    assert!(!student.has_received("3+4"));
    teacher.keys("/s1\r").await.expect("s1 has passed ours.").await;
    run(&student.line, "put ours.ac", "W(8)").await;
    teacher.expect_no("has passed").await;
}
