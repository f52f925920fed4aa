//! Working through lessons.

use super::Desk;
use crate::terminal::Capabilities;

fn at_lesson(name: &str) -> Desk {
    let mut desk = Desk::new();
    desk.command("Lessons").paste(name).keys("\n");
    desk
}

#[test]
fn a_lesson_is_worked_through_from_the_first_screen_and_remembered() {
    let mut desk = Desk::new();
    desk.ide.welcome();
    desk.keys("{Down}\n\n")
        .shows("┬ Lesson")
        .shows("TEXT(HELLO~)")
        .shows("Your first line of print");
    desk.keys("{Ctrl-X}")
        .shows("Not yet")
        .shows("Wanted   HELLO WORLD")
        .shows("Printed  HELLO")
        .lacks("Hint 1");
    desk.keys("h").shows("Hint 1 of 2").lacks("Hint 2").keys("h").shows("Hint 2 of 2");
    desk.keys("{Esc}{End}{Left}{Left}_WORLD{Down}WRITE (6*7){Ctrl-X}")
        .shows("Right!")
        .keys("n")
        .shows("Correcting faults on-line");
    assert_eq!(desk.read("01-first-print.ac"), b"TEXT(HELLO_WORLD~)\nWRITE (6*7)");

    let mut desk = Desk::within(desk.folder, Capabilities::default());
    desk.command("Lessons")
        .shows("01-first-print      passed")
        .shows("▶ 02-on-line")
        .shows(" 1 of 12  ●○○");
    desk.keys("{Esc}")
        .open("01-first-print.ac")
        .shows("Your first line of print")
        .shows("WRITE (6*7)");
}

#[test]
fn a_failed_check_shows_its_input_and_opens_in_the_debugger() {
    let mut desk = at_lesson("08");
    desk.keys("{Ctrl-X}").shows("Input    -2046 100").keys("d");
    assert_eq!(desk.statement(), "READ (X0)");
    assert_eq!(desk.keys("{Ctrl-R}").paper(), "-2046 100\n-2046\n");
}

#[test]
fn an_endless_loop_leaves_the_keys_working_while_it_is_checked() {
    let mut desk = at_lesson("01");
    desk.patient = false;
    desk.keys("1: ->1\n{Ctrl-X}")
        .shows("Checking...")
        .keys("{Esc}AB")
        .shows("ABTEXT")
        .shows("Checking...");
}

#[test]
fn the_loader_passes_when_keyed_in_as_its_lesson_says() {
    let mut desk = at_lesson("11");
    let text = desk.ide.workbench.project().exercise().unwrap().lesson().text.clone();
    let words = text
        .lines()
        .filter(|line| line.starts_with("| 77"))
        .filter_map(|line| line.split('`').nth(1));
    desk.keys("{Shift-F6}012345689al")
        .keys(&words.map(|keys| format!("{keys}d")).collect::<String>());
    desk.keys("{Ctrl-X}").shows("Right!");
}

#[test]
fn a_teachers_lessons_come_first_and_a_broken_one_is_named() {
    let mut desk = Desk::new();
    for (file, text) in [
        ("lesson.toml", "title = 'Ours'\nlanguage = 'autocode'\n[[check]]\npaper = '1'"),
        ("text.md", ""),
        ("starter.ac", ""),
        ("answer.ac", "W(1)"),
    ] {
        desk.write(&format!("home/lessons/ours/{file}"), text);
    }
    desk.write("home/lessons/broken/lesson.toml", "\ntitle = 1");
    desk.resize(200, 24)
        .command("Lessons")
        .shows("▶ ours")
        .shows(&format!("broken{}lesson.toml:2:", std::path::MAIN_SEPARATOR))
        .keys("\n")
        .lacks("W(1)")
        .keys("W(1){Ctrl-X}")
        .shows("Right!");
}

#[test]
fn the_starter_comes_back_as_an_edit() {
    let mut desk = at_lesson("01");
    assert_eq!(desk.keys("AB").command("Start the lesson again").text(), "TEXT(HELLO~)\n");
    assert_eq!(desk.keys("{Ctrl-Z}").text(), "ABTEXT(HELLO~)\n");
}

#[test]
fn a_lessons_file_that_is_not_there_yet_opens_on_the_starter() {
    Desk::new().open("03-loops.ac").shows("Going round again").shows("->1 IF X0 <= 5");
}

#[test]
fn the_tour_is_offered_first_and_can_be_followed_to_its_end() {
    let mut desk = Desk::new();
    desk.ide.welcome();
    desk.resize(80, 24).click("Two minutes").shows("Tour, 1 of 7");
    desk.keys("TEXT(HELLO~)\n").shows("2 of 7").keys("X0 = 8{Ctrl-D}7\n").shows("X0 = 887");
    desk.keys("PRONT (X0)\n").shows("4 of 7").keys("PRINT (X0)\n").shows("5 of 7");
    desk.keys("1: ->1 IF S = 0\nPRINT (S)\n$").patient = false;
    desk.keys("\n").wait(60).shows("6 of 7").keys("{Ctrl-O}b").patient = true;
    assert!(desk.settle().shows("7 of 7").paper().ends_with("    7    1\n"));
    assert!(
        desk.keys("{Ctrl-U}{Ctrl-U}").shows("That is the tour").paper().ends_with("    7\n"),
        "{}",
        desk.screen()
    );
    desk.keys("{Ctrl-N}").lacks("tour");
    Desk::new().command("Tour").shows("Tour, 1").keys("{Ctrl-C}").lacks("Tour, 1");
}

#[test]
fn the_glossary_is_under_help() {
    Desk::new().keys("{F1}{Tab}{Tab}").shows("[Glossary]").shows("auto-index");
    Desk::new().command("Glossary").shows("auto-index");
}

#[test]
fn a_pass_is_not_vouched_for_after_an_edit() {
    let mut desk = at_lesson("01-first");
    desk.keys("{End}{Left}{Left}_WORLD{Down}WRITE (6*7){Ctrl-X}").shows("Right!");
    desk.keys("{Esc};").lacks("Right!").shows("Edited since").keys("{Backspace}").shows("Right!");
}
