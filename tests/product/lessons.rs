//! `retro8 lessons` and `retro8 grade`.

use crate::support::Scratch;

fn write_lesson(scratch: &Scratch, starter: &str, answer: &str) {
    let manifest = "title = “One”\r\nlanguage = 'Autocode'\r\n[[check]]\r\npaper = '1'\r\nmost-orders = 2000000\r\n";
    for (file, text) in [
        ("lesson.toml", manifest),
        ("text.md", "Write 1."),
        ("starter.ac", starter),
        ("answer.ac", answer),
    ] {
        scratch.write(&format!("class/lessons/one/{file}"), text);
    }
}

#[test]
fn every_built_in_lesson_is_listed_and_verifies() {
    let scratch = Scratch::new();
    let (listed, verified) = (scratch.retro8("lessons", ""), scratch.retro8("lessons verify", ""));
    assert_eq!(verified.status, 0, "{verified:?}");
    assert!(listed.out.lines().count() >= 12);
    assert_eq!(verified.out.matches(" ok\n").count(), listed.out.lines().count());
}

#[test]
fn verify_finds_a_wrong_answer_a_solved_starter_and_a_broken_file() {
    let scratch = Scratch::new();
    for (starter, answer, status, words) in [
        ("", "W(1)", 0, "one  ok"),
        ("", "W(2)", 1, "model answer fails"),
        ("W(1)", "W(1)", 1, "starter passes"),
    ] {
        write_lesson(&scratch, starter, answer);
        let said = scratch.retro8("lessons verify class/lessons", "");
        assert!(said.status == status && said.out.contains(words), "{said:?}");
    }
    scratch.write("class/lessons/one/lesson.toml", "title = 'One'\nlanguage = autocode");
    let said = scratch.retro8("lessons class/lessons/one", "");
    assert!(said.status == 2 && said.error.contains("lesson.toml:2:"), "{said:?}");
}

#[test]
fn a_class_is_graded_and_every_cell_stays_text() {
    let scratch = Scratch::new();
    write_lesson(&scratch, "", "W(1)");
    for (file, text) in [
        ("=1+1/ONE.AC", "W(1)"),
        ("007/one.ac", "1: ->1"),
        ("c/one.ac", "PS(27); T(;=A1)"),
        ("d/notes", ""),
    ] {
        scratch.write(&format!("class/students/{file}"), text);
    }
    let table = scratch.retro8("grade class", "").out;
    assert!(
        table.contains("007      one     failed   check 1: it had not ended")
            && table.contains("d        one     missing\n"),
        "{table}"
    );
    let csv = scratch.retro8("grade class --csv", "").out;
    for piece in ["\n\"'007\",", "\n\"'=1+1\",\"one\",\"passed\",\"\",\"1\",", "got \"\"␛;'=A1\"\""]
    {
        assert!(csv.contains(piece), "no {piece} in {csv}");
    }
}

#[test]
fn a_pass_on_the_panel_is_taken_from_the_class_and_no_other_pass_is() {
    let scratch = Scratch::new();
    scratch.write("class/students/a/11-loader.pal", "/ AN EMPTY MACHINE.");
    scratch.write("class/students/B/01-first-print.ac", "W(");
    scratch.write("class/students/c/progress.toml", "passed = ['11-loader']");
    for seat in ["a", "b"] {
        let progress = "version = 1\npassed = ['01-first-print', '11-loader']";
        scratch.write(&format!("class/private/seats/{seat}/progress.toml"), progress);
    }
    let table = scratch.retro8("grade class", "").out;
    let results: Vec<&str> =
        table.lines().filter_map(|row| row.split_whitespace().nth(2)).collect();
    let expected = ["result", "failed", "passed", "missing", "passed", "missing", "missing"];
    assert_eq!(results, expected, "{table}");
}

#[test]
fn only_students_are_graded_and_by_the_file_that_the_ide_saves() {
    let scratch = Scratch::new();
    write_lesson(&scratch, "", "W(1)");
    // Where letter case is ignored, the first two are one file.
    for (file, text) in [("学生/ONE.AC", "W(2)"), ("学生/one.ac", "W(1)"), (".git/config", "")]
    {
        scratch.write(&format!("class/{file}"), text);
    }
    let table = scratch.retro8("grade class", "").out;
    assert_eq!(
        table,
        "student  lesson  result  detail  points  possible\n学生     one     passed          1       1\n"
    );
}

#[test]
fn a_new_lesson_marks_an_answer_check_by_check_and_is_never_written_over() {
    let scratch = Scratch::new();
    assert_eq!(scratch.retro8("lessons new twice --lang pal", "").status, 0);
    let right = scratch.retro8("lessons mark twice twice/answer.pal", "");
    assert!(right.status == 0 && right.out.ends_with("10 of 10 points, in 6 words\n"), "{right:?}");
    let wrong = scratch.retro8("lessons mark twice twice/starter.pal", "");
    let told =
        ["failed   0/7  many more (hidden)", "given N = ", "and should be", "0 of 10 points"];
    assert!(wrong.status == 1 && told.iter().all(|words| wrong.out.contains(words)), "{wrong:?}");
    let again = scratch.retro8("lessons new twice", "");
    assert!(again.status == 2 && again.error.contains("is not empty"), "{again:?}");
}

#[test]
fn a_broken_lesson_does_not_stop_the_others_from_being_verified() {
    let scratch = Scratch::new();
    write_lesson(&scratch, "", "W(1)");
    scratch.write("class/lessons/broken/lesson.toml", "title = 'One'\nlanguage = autocode");
    let said = scratch.retro8("lessons verify class/lessons", "");
    assert_eq!((said.status, said.out.as_str()), (2, "one  ok\n"));
    assert!(said.error.contains("lesson.toml:2:"), "{said:?}");
}

#[test]
fn the_map_shows_stored_progress_track_by_track() {
    let scratch = Scratch::new();
    scratch
        .write("home/progress.toml", "version = 1\npassed = ['03-loops', '10-pal', '11-loader']");
    assert_eq!(scratch.retro8("lessons new home/lessons/twice", "").status, 0);
    let map = scratch.retro8("lessons map", "").out;
    let shown = ["Added lessons: 0 of 1", "Programming: 1 of", "[x] 03-loops", "The machine: 2 of"];
    assert!(shown.map(|words| map.find(words).expect(words)).is_sorted(), "{map}");
    assert!(map.contains("[ ] 04-switches"), "{map}");
}
