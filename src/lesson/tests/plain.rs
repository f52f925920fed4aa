//! Lessons with the keys that they have always had.

use super::{check, lesson};

const HEAD: &str = "title = 'T'\nlanguage = 'autocode'\n";

#[test]
fn the_first_difference_is_given_and_unseen_blanks_are_none() {
    let checks = "[[check]]\npaper = \"AB\\nCD\"";
    check(checks, "TEXT(~AB__~CD~~)", "");
    check(
        checks,
        "TEXT(AB~CE)",
        "check 1: the paper differs at line 2, column 2 (wanted \"CD\", got \"CE\")",
    );
    check(
        checks,
        "TEXT(AB)",
        "check 1: the paper differs at line 2, column 1 (wanted \"CD\", got nothing)",
    );
}

#[test]
fn switches_tapes_and_store_are_checked() {
    check("[[check]]\nswitches = '10'\nreader = 'tape'\npaper = '49'", "D#3; R(X0); W(X0+S)", "");
    check(
        "[[check]]\nstore = { 7000 = '17' }",
        "<-512> = 14",
        "check 1: word 7000 is 0016, and should be 0017",
    );
    let beyond = "check 1: the lesson asks for word 100000, which this machine lacks";
    check("[[check]]\nstore = { 100000 = '0' }", "X0 = 1", beyond);
}

#[test]
fn limits_faults_and_endless_loops_fail() {
    let checks = "[[check]]\npaper = ''\nmost-orders = 1000";
    check(checks, "1: ->1", "check 1: it had not ended after 1000 orders");
    check("[[check]]\npaper = ''", "READ (X0)", "check 1: it waits for more input than there is");
    check(&format!("most-words = 2\n{checks}"), "X0 = 1\n$", "it takes 4 words, and may take 2");
}

#[test]
fn a_malformed_lesson_is_refused_with_its_file_and_line() {
    let cases = [
        (
            "title = 'T'\nlanguage = 'autocod'".to_owned(),
            "lesson.toml:2: there is no written language called `autocod`; did you mean `autocode`?",
        ),
        (HEAD.to_owned(), "lesson.toml:1: a lesson needs at least one [[check]]"),
        (
            format!("{HEAD}[[check]]\npaper = ''\nswitches = '8'"),
            "lesson.toml:5: `8` is not an octal number from 0 to 7777",
        ),
        (
            format!("{HEAD}[[check]]\npaper = ''\nreader = 'lost'"),
            "lesson.toml:5: cannot read the tape",
        ),
        (
            format!("{HEAD}[[check]]\npapre = ''"),
            "lesson.toml:4: there is no setting called `papre`",
        ),
        (
            format!("{HEAD}[[check]]\npaper = ''\nstart = '200'"),
            "lesson.toml:5: PDP-8 Autocode takes no `start`",
        ),
        (
            format!("{HEAD}[[check]]\npaper = ''\nframes = '377 400'"),
            "lesson.toml:5: `400` is not an octal number from 0 to 377",
        ),
        (format!("version = 2\n{HEAD}"), "lesson.toml:1: this retro8 reads only version 1"),
        (
            "title = 'T'\nlanguage = 'pal'\n[[check]]\npaper = ''".to_owned(),
            "starter.pal: there is no such file",
        ),
    ];
    for (manifest, expected) in cases {
        let why = lesson(&manifest).err().unwrap();
        assert!(why.starts_with(expected), "{why}");
    }
}

#[test]
fn curly_quotes_within_a_string_are_kept() {
    let read = lesson(&format!("{HEAD}hints = [\"Say “yes”\"]\n[[check]]\npaper = ''")).unwrap();
    assert_eq!(read.hints, ["Say “yes”"]);
}

#[test]
fn a_slow_answer_still_has_its_hundred_million_orders() {
    let slow = "1: X0 = X0+1; ->1 IF X0 # 0; X1 = X1+1; ->1 IF X1 < 10; W(1)";
    check("[[check]]\npaper = '1'", slow, "");
}
