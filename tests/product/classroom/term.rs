//! Work that counts, from a registrar's list to a gradebook.

use super::*;

const MANIFEST: &str = "title = 'Doubling'\nlanguage = 'autocode'
[[check]]\nname = 'shown'\npoints = 4\ninput = \"1\\n\"\npaper = \"1\\n    2\"
[[check]]\nname = 'secret'\npoints = 6\nhidden = true\ninput = \"417\\n\"\npaper = \"417\\n  834\"\n";
const RIGHT: &str = "READ (X0)\nPRINT (X0+X0)\n";
/// It passes only the visible check.
const PARTLY: &str = "READ (X0)\nPRINT (2)\n";
const LIST: &str =
    "ID,Name,Login,Section\n01,Student One,s1,A\n02,Student Two,s2,B\n03,Student Three,s3,B\n";

impl Class {
    /// Three imported students, who have chosen their passwords, and the lesson `double`.
    async fn of_list(dates: &str) -> Self {
        let scratch = Scratch::new();
        for (file, text) in [
            ("lesson.toml", MANIFEST),
            ("text.md", "Double it."),
            ("starter.ac", ""),
            ("answer.ac", RIGHT),
        ] {
            scratch.write(&format!("class/lessons/double/{file}"), text);
        }
        let codes = scratch.retro8("class import class -", LIST).out;
        write_dates(&scratch, dates);
        let class = Self { server: Server::start(&scratch.folder().join("class"), &[]), scratch };
        for row in codes.lines().skip(1) {
            let [login, _, code] = row.split(',').collect::<Vec<_>>()[..] else { panic!("{row}") };
            class.log_in(login, &[code, PASSWORD, PASSWORD]).await.unwrap();
        }
        class
    }

    async fn line(&self, login: &str) -> Handle<Client> {
        self.log_in(login, &[PASSWORD]).await.unwrap()
    }

    fn gradebook(&self) -> String {
        let rows = self.scratch.retro8("grade class --format gradebook", "").out;
        let marks = rows.lines().skip(1).map(|row| row.split(',').nth(4).unwrap());
        marks.collect::<Vec<_>>().join("|")
    }
}

fn write_dates(scratch: &Scratch, dates: &str) {
    // The server must not read it half written.
    let fresh = scratch.write("fresh", format!("zone = 'UTC'\n[lesson.double]\n{dates}\n"));
    std::fs::rename(fresh, scratch.folder().join("class/deadlines.toml")).unwrap();
}

/// Gives `command` until its output has `words`.
async fn expect_output(line: &Handle<Client>, command: &str, words: &str) -> String {
    let end = Instant::now() + PATIENCE;
    loop {
        let said = run(line, command, "").await;
        if said.out.contains(words) {
            return said.out;
        }
        assert!(Instant::now() < end, "no {words:?} in {said:?}");
        sleep(Duration::from_millis(50)).await;
    }
}

#[tokio::test]
async fn a_whole_term() {
    let class = Class::of_list("opens = 2099-01-01\ndue = 2099-02-01").await;
    let (one, two) = (class.line("s1").await, class.line("s2").await);
    check_refused(&run(&one, "hand-in double", RIGHT).await, "no open lesson called `double`");
    write_dates(&class.scratch, "due = 2099-02-01");
    expect_output(&one, "due", "double  Sun 1 Feb 2099 23:59 UTC  not handed in").await;

    run(&one, "hand-in double", "PRONT").await;
    let early = run(&one, "hand-in double", PARTLY).await.out;
    assert!(early.contains("Version 2 was") && early.ends_with("passed  shown\nhidden  secret\n"));
    let kept = class.scratch.read("class/private/seats/s1/hand-ins/double/2.toml");
    let second = kept.parse::<toml::Table>().unwrap()["time"].to_string();
    write_dates(&class.scratch, &format!("due = {second}\nlate = '25% a day'"));
    expect_output(&two, "due", "overdue").await;
    run(&two, "put mine.ac", RIGHT).await;
    let late = run(&two, "hand-in double mine.ac", "").await.out;
    assert!(late.contains("1 min late, which costs 25%."), "{late}");
    run(&two, "put mine.ac", "CHANGED").await;

    let class = class.restart();
    let (one, two) = (class.line("s1").await, class.line("s2").await);
    let hash = early.lines().find(|line| line.starts_with("SHA-256")).unwrap();
    assert!(run(&one, "status double", "").await.out.contains(hash));
    assert_eq!(run(&one, "handed-in double 1", "").await.out, "PRONT");
    assert_eq!(run(&two, "handed-in double", "").await.out, RIGHT);
    assert_eq!(class.gradebook(), "4|7.5|");

    let (mut teacher, mut student) = (class.teacher().await, class.returner("s1").await);
    teacher.keys("g").await.expect_row(&["double", "2 of 3", "5.8"]).await;
    teacher.keys("\r").await.expect("Most failed: secret (1 of 2).").await;
    teacher.expect_row(&["s2", "Student Two", "1 min late", "7.5 of 10"]).await;
    teacher.keys("\r").await.expect("PRINT (2)").await.expect_row(&["wanted", "834"]).await;
    teacher.keys("\x1B[B\rAlways 2?\r").await.expect("└ Always 2?").await;
    teacher.keys("a+1\r").await.expect("needs a reason").await.keys(" Tidy\r").await;
    teacher.expect("Mark 5 of 10 (4 earned, +1 Tidy). Not released.").await;
    assert!(!run(&one, "status double", "").await.out.contains("Always"));

    teacher.keys("n").await.expect("(10 earned, -2.5 late)").await;
    teacher.keys("\r\x1B[A").await.expect("> Always 2?").await.keys("\x03").await;
    teacher.keys("qx\x152099-01-01\r").await.expect_row(&["s2", "10 of 10"]).await;
    teacher.keys("R").await.expect("3 can still hand it in").await;
    teacher.keys("yes\r").await.expect("Released 2 marks.").await;
    student.expect("has released your mark for double").await;
    let status = run(&one, "status double", "").await.out;
    let released = "Mark: 5 of 10, for version 2\n  4 of 4  shown\n  0 of 6  secret\n  +1  Tidy\n\n\
        Version 2, line 2: PRINT (2)\n  Always 2?\n";
    assert!(status.ends_with(released), "{status}");
    assert!(!student.has_received("417") && !student.has_received("X0+X0"));

    let canvas = class.scratch.retro8("grade class --format canvas", "").out;
    let expected = "Student,ID,SIS User ID,SIS Login ID,Section,double\nPoints Possible,,,,,10\n\
        Student One,,01,s1,A,5\nStudent Two,,02,s2,B,10\nStudent Three,,03,s3,B,\n";
    assert_eq!(canvas, expected);
}

#[tokio::test]
async fn the_teacher_runs_and_steps_a_copy_of_any_version() {
    let class = Class::of_list("due = 2099-01-01").await;
    let student = class.line("s2").await;
    for version in [RIGHT, PARTLY] {
        run(&student, "hand-in double", version).await;
    }
    let mut teacher = class.teacher().await;
    teacher.expect_row(&["s2", "Student Two"]).await;
    teacher.keys("/two\rg\r").await.expect_row(&["▶ s2", "4 of 10"]).await;
    teacher.keys("\r\t\r").await.expect("s2, version 2 of 2.").await;
    teacher.keys("\x12").await.expect("417").await.expect("HALTED").await;
    teacher.keys("\x11\x1B[D").await.expect("This is not what is marked").await;
    teacher.keys("r").await.expect("s2, version 1 of 2.").await;
    teacher.keys("/ MINE\r\x13\x12").await.expect("/ MINE").await;
    teacher.keys("21\r").await.expect("   42").await;
    teacher.keys("\x11u").await.expect("Mark 10 of 10").await;
    assert_eq!(run(&student, "handed-in double 1", "").await.out, RIGHT);
    assert_eq!(class.gradebook(), "|10|");

    run(&student, "hand-in double", "W(3)").await;
    teacher.expect("version 1 of 3").await;
    let scratch = class.scratch.folder().join("class/private/scratch");
    let end = Instant::now() + PATIENCE;
    while std::fs::read_dir(&scratch).unwrap().next().is_some() {
        assert!(Instant::now() < end, "a copy was left");
        sleep(Duration::from_millis(20)).await;
    }
}

#[tokio::test]
async fn a_closed_lesson_takes_only_what_the_teacher_collects() {
    let class = Class::of_list("due = 2020-01-01\nlate = 'refused'").await;
    let student = class.line("s3").await;
    check_refused(&run(&student, "hand-in double", RIGHT).await, "no more is taken");
    run(&student, "put double.ac", RIGHT).await;
    let mut teacher = class.teacher().await;
    teacher.keys("g\r").await.expect_row(&["s3", "not handed in"]).await;
    teacher.keys("ss").await.expect("2 students in B").await;
    teacher.keys("/three\r\r\r").await.expect("u collects a copy").await;
    teacher.keys("uyes\r").await.expect("Version 1 was collected").await;
    teacher.keys("Ryes\r").await.expect("Mark 10 of 10. Released.").await;
    assert!(run(&student, "due", "").await.out.contains("10 of 10"));
    teacher.keys("a-2 Slow\rq").await.expect_row(&["s3", "8 of 10", "-2", "outdated"]).await;
    teacher.keys("Wyes\r").await.expect("Withdrew 1 mark.").await;
    assert!(!run(&student, "status double", "").await.out.contains("Mark"));
}

#[tokio::test]
async fn every_marking_screen_draws_at_any_size() {
    let class = Class::of_list("").await;
    let answer = format!("\tW(1)\x1B[31m 学生\n{}\n\n", "LONG ".repeat(200));
    class.scratch.write("class/students/s1/double.ac", answer);
    let mut teacher = class.teacher().await;
    teacher.keys("g").await.expect("1 of 3").await;
    for (keys, words) in [("", "Doubling"), ("\r", "their file"), ("\r", "Checks"), ("a", "Points")]
    {
        teacher.keys(keys).await.expect(words).await;
        for (columns, rows) in [(1, 1), (2, 30), (100, 2), (9, 5), (116, 9), (100, 30)] {
            teacher.channel.window_change(columns, rows, 0, 0).await.unwrap();
        }
    }
    teacher.keys("1 Drawn\r").await.expect("+1 Drawn").await;
}
