//! The lessons that come with retro8, and those that `lessons new` makes.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::{mark, read};
use crate::language::{LANGUAGES, Medium};
use crate::lesson::{Answer, Course, Lesson, Marking, Trouble, built_in, in_folder, scaffold};

fn named(number: &str) -> Arc<Lesson> {
    built_in().lessons.into_iter().find(|lesson| lesson.name.starts_with(number)).unwrap()
}

#[test]
fn every_folder_of_lessons_is_built_in() {
    let folder = in_folder(concat!(env!("CARGO_MANIFEST_DIR"), "/lessons").as_ref()).unwrap();
    let [on_disk, inside] = [folder, built_in()].map(|course| {
        assert_eq!(course.troubles, []);
        course.lessons.iter().map(|lesson| lesson.name.clone()).collect::<BTreeSet<_>>()
    });
    assert_eq!(on_disk, inside);
}

#[test]
fn a_table_of_answers_passes_only_the_examples() {
    let tables = [
        ("02", "T(NUMBER?_); R(X0); X1=144; ->1 IF X0=12; X1=25; 1: P(X1)"),
        ("03", "R(X0); ->1 IF X0=1; ->3 IF X0=3; P(6); P(5); P(4); 3: P(3); P(2); 1: P(1); T(~GO)"),
        ("04", "->1 IF S=1 OR S=-2045; T(EVEN); ->2; 1: T(ODD); 2:"),
        ("05", "R(X0); T(*~**~***~); ->1 IF X0=3; T(****~*****~); 1:"),
        ("06", "R(X0); ->1 IF X0=0; ->2 IF X0=13; T(1111011000); 1: T(0); ->3; 2: T(1101); 3:"),
        ("07", "R(X0); 1: R(X1); ->1 IF X1#0; X1=6; ->2 IF X0=4; X1=30; 2: P(X1)"),
        ("08", "R(X0); R(X1); ->1 IF X0=9 OR X0=100 OR X0=2000; X0=X1; 1: P(X0)"),
        ("10", "TAD (16\nDCA 302\nHLT\n*300\n25;7;0"),
        ("11", "*200\n7240;7402\n*4321\n1234\n*7756\nHLT"),
        (
            "13",
            ".SYNTAX S S = 'A+B' L ('*C' .OUT('LOAD C') .OUT('MUL') / .EMPTY) .OUT('ADD') / 'A*B*C+D' L \
             .OUT('MUL') .OUT('LOAD C') .OUT('MUL') .OUT('LOAD D') .OUT('ADD') ., \
             L = .EMPTY .OUT('LOAD A') .OUT('LOAD B') ., .END",
        ),
        (
            "14",
            "CAR C = INPUT, TO S IF CAR C = 'S, PRINT 'T, PRINT 'A, PRINT 'C, TO E.\n\
             S, PRINT 'D, PRINT 'E, PRINT 'S, PRINT 'S, PRINT 'E, PRINT 'R, PRINT 'T, PRINT 'S.\n\
             E, FINISH LINE ON PRINT.\n",
        ),
        (
            "16",
            "PROGRAM 1\n1: A = INPUT; -> 2 IF A < 2\nPRINT (0.75) 3:2; PRINT (12) 3:2; STOP\n\
             2: PRINT (0.25) 3:2; PRINT (2.25) 3:2; STOP\nSTART 1/1",
        ),
        ("15", "(main) procedure; putnum(if getnum() .eq 10 then 55 else 500500) endp."),
    ];
    for (number, table) in tables {
        let passes: Vec<bool> =
            mark(&named(number), table).checks.iter().map(|it| it.passed()).collect();
        assert!(
            matches!(passes.split_last(), Some((false, rest)) if !rest.contains(&false)),
            "{number}: {passes:?}"
        );
    }
}

/// Where the inputs are few, a table could hold them all.
#[test]
fn a_whole_table_is_too_large() {
    let rows = |numbers: std::ops::RangeInclusive<i32>, row: fn(i32) -> String| -> String {
        numbers.rev().map(row).collect()
    };
    let squares = rows(-45..=45, |n| format!("X1={}; ->1 IF X0={n}\n", n * n));
    let jumps = rows(1..=14, |n| format!("->{n} IF X0={n}\n"));
    let counts = rows(1..=14, |n| format!("{n}: P({n})\n"));
    let stars =
        rows(1..=12, |n| format!("T({}~); RN IF Y0={}\n", "*".repeat(13 - n as usize), 13 - n));
    let letters = rows(0..=25, |n| format!("PUT($${});\n", char::from(b'Z' - n as u8)));
    let alphabet = format!(".FOR LETTER := 1 .TO 1 .DO .BEGIN {letters} LETTER := LETTER .END");
    let tables = [
        ("02", format!("T(NUMBER?_); R(X0); {squares} 1: P(X1)")),
        ("03", format!("R(X0); {jumps} {counts} T(~GO)")),
        ("05", format!("R(X0); C#1(X0); SR#1; {stars} E")),
        ("09", "R(X0); X1=11; ->1 IF X0=0; X1=71; 1: P(X1)".to_owned()),
        ("12", named("12").starter.replace("LETTER := $$A;\nPUT(LETTER)", &alphabet)),
    ];
    for (number, table) in tables {
        let why = mark(&named(number), &table).brief();
        assert!(why.contains("words, and may take"), "{number}: {why}");
    }
}

#[test]
fn each_lesson_opens_with_its_task_and_has_a_prediction_hints_and_a_source() {
    for lesson in built_in().lessons {
        let parts = ["\n**Predict:** ", "\n**In the paper:** "];
        assert!(parts.iter().all(|part| lesson.text.contains(part)), "{}", lesson.name);
        assert!(lesson.hints.len() >= 2, "{}", lesson.name);
        assert!(lesson.text.starts_with("**Your task:** "), "{}", lesson.name);
    }
}

#[test]
fn a_broken_lesson_is_not_replaced_by_the_built_in_one_of_its_name() {
    let broken = Trouble { lesson: "03-loops".into(), why: "it is broken".into() };
    let course = Course::from_iter([Err(broken)]).before(built_in());
    let names: Vec<&str> = course.lessons.iter().map(|lesson| lesson.name.as_str()).collect();
    assert_eq!(names[1..3], ["02-on-line", "04-switches"]);
}

#[test]
fn other_honest_answers_pass() {
    let answers = [
        ("03", "R(X0); C#1(X0); T(~GO); SR#1; RN IF Y0=0; P(Y0); C#1(Y0-1); E"),
        ("03", "R(X1); X0=0; 1: P(X1-X0); X0=X0+1; ->1 IF X0#X1; T(~GO)"),
        ("04", "->1 IF S/2*2=S; T(ODD~); H; 1: T(EVEN~)"),
        (
            "05",
            "R(X1); 1: X0=X0+1; C#1(X0); ->1 IF X0<X1; SR#1; T(*); ->1 IF Y0=1; C#1(Y0-1); RN; 1: T(~); E",
        ),
        (
            "06",
            "R(X0); C#1(X0); SR#1; ->1 IF Y0<2; C#2(Y0); 1: W(Y0-Y0/2*2); E; SR#2; C#1(Y0/2); E",
        ),
        (
            "08",
            "R(X0); R(X1); ->1 IF X0/2>X1/2; ->2 IF X0/2<X1/2; ->1 IF X0>X1; 2: X0=X1; 1: P(X0)",
        ),
        ("10", "TAD X; CIA; TAD Y; CIA; DCA R; HLT\n*300\nX, 25\nY, 7\nR, 0"),
        (
            "12",
            ".INTEGER L; .BEGIN %OCP,'104; L := $$A; AGAIN: @ := L; %OTA,4; %JMP,*-1; L := L+1;\n.WHEN L .LE $$Z .THEN .GOTO AGAIN .END",
        ),
        ("15", "(main) procedure; declare n; n _ getnum(); putnum(n * (n + 1) / 2) endp."),
        (
            "16",
            "PROGRAM 1\n1: A = INPUT; B = INPUT\nPRINT (0.5A/B) 3:2\nPRINT (0.5AB) 3:2\nSTOP\nSTART 1/1",
        ),
    ];
    for (number, answer) in answers {
        assert_eq!(mark(&named(number), answer).brief(), "", "{answer}");
    }
}

#[test]
fn words_from_the_panel_count_only_where_the_lesson_says() {
    for (number, counts) in [("11", true), ("10", false)] {
        let lesson = named(number);
        let loaded = lesson.model.program(&Default::default()).unwrap().load();
        let answer = Answer::new(lesson.starter.as_str()).with_store_of(&*loaded);
        assert_eq!(Marking::new(&lesson, &answer).finish().passed(), counts);
    }
}

#[test]
fn a_new_lesson_verifies_in_every_written_language() {
    let mut wrong = Vec::new();
    for about in LANGUAGES.iter().map(|it| it.about()).filter(|it| it.medium == Medium::Text) {
        let [(_, manifest), _, (_, starter), (_, answer)] =
            scaffold("A \"title\"", about.name, 1).unwrap();
        let verdict = read(&manifest, about.extensions[0], &answer).and_then(|lesson| {
            lesson.verify()?;
            let why = mark(&lesson, &starter).brief();
            if why.contains("differs") || why.contains("should be") { Ok(()) } else { Err(why) }
        });
        wrong.extend(verdict.err().map(|why| format!("{}: {why}", about.name)));
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}
