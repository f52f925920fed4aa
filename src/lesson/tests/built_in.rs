//! The lessons that come with retro8, and those that `lessons new` makes.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use serde::Deserialize;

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

/// Two other answers to a lesson.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct Rivals {
    /// It only prints or stores what the fixed checks want.
    table: Option<String>,
    /// It is right, and is not written as the model answer is.
    second: String,
    /// The part of a long model answer that `second` takes the place of.
    instead_of: Option<String>,
}

fn with_rivals() -> impl Iterator<Item = (Arc<Lesson>, Rivals)> {
    let written = concat!(
        include_str!("answers/programming.toml"),
        include_str!("answers/machine.toml"),
        include_str!("answers/compiler.toml"),
        include_str!("answers/others.toml"),
    );
    let mut rivals: BTreeMap<String, Rivals> = toml::from_str(written).unwrap();
    built_in().lessons.into_iter().map(move |lesson| {
        let rivals = rivals.remove(&lesson.name).expect(&lesson.name);
        (lesson, rivals)
    })
}

/// The first lesson is left out, since its whole task is to print two lines.
#[test]
fn a_table_of_answers_passes_the_first_example_and_fails_the_lesson() {
    for (lesson, rivals) in with_rivals().skip(1) {
        let mark = mark(&lesson, &rivals.table.expect(&lesson.name));
        let told = format!("{}: {}", lesson.name, mark.brief());
        match &mark.checks[..] {
            [first, _, ..] => assert!(first.passed() && !mark.passed(), "{told}"),
            _ => assert!(told.contains("words, and may take"), "{told}"),
        }
    }
}

#[test]
fn a_second_right_answer_passes() {
    for (lesson, Rivals { second, instead_of, .. }) in with_rivals() {
        let model = lesson.model.text().as_str();
        let answer = instead_of.map_or(second.clone(), |part| model.replace(&part, &second));
        assert_ne!(answer.trim(), model.trim(), "{}", lesson.name);
        assert_eq!(mark(&lesson, &answer).brief(), "", "{}", lesson.name);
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
fn the_twelve_weeks_hold_every_lesson_in_order() {
    let rows = include_str!("../../../docs/course.md").lines();
    let weeks = rows.filter(|row| row.trim_start_matches("| ").starts_with(char::is_numeric));
    let named: Vec<&str> = weeks.flat_map(|week| week.split('`').skip(1).step_by(2)).collect();
    assert_eq!(named, built_in().lessons.iter().map(|lesson| &lesson.name).collect::<Vec<_>>());
}

#[test]
fn a_broken_lesson_is_not_replaced_by_the_built_in_one_of_its_name() {
    let broken = Trouble { lesson: "03-loops".into(), why: "it is broken".into() };
    let course = Course::from_iter([Err(broken)]).before(built_in());
    let names: Vec<&str> = course.lessons.iter().map(|lesson| lesson.name.as_str()).collect();
    assert_eq!(names[1..3], ["02-on-line", "04-switches"]);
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
