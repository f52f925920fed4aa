//! The editor.

use super::Desk;
use crate::terminal::{Code, Event, Gesture, Key, Request};

#[track_caller]
fn check(before: &str, keys: &str, after: &str) {
    assert_eq!(Desk::with("p.ac", before).keys(keys).text(), after);
}

#[test]
fn control_d_and_both_backspaces_erase_and_none_quits() {
    let mut desk = Desk::with("p.ac", "ABCD");
    desk.keys("{End}{Ctrl-D}{Ctrl-H}")
        .event(Event::Key(Key::new(Code::Char('\x7F'), Default::default())));
    assert_eq!(desk.text(), "A");
    assert!(!desk.keys("{Ctrl-D}{Ctrl-D}{Ctrl-D}").ide.has_quit());
}

#[test]
fn undo_goes_by_word_or_action() {
    check("", "ONE TWO THREE{Ctrl-Z}", "ONE TWO ");
    check("", "ONE TWO\n{Ctrl-Z}{Ctrl-Z}{Ctrl-Z}{Ctrl-Y}", "ONE ");
    check("", "AB{Left}X{Ctrl-Z}", "AB");
    check("ONE TWO", "{End}{Ctrl-D}{Ctrl-D}{Ctrl-D}{Ctrl-Z}", "ONE TWO");
    check("A\nB", "{Shift-Down}X{Ctrl-Z}", "A\nB");
}

#[test]
fn typing_replaces_all_that_is_selected() {
    assert_eq!(Desk::with("p.ac", "A\nB\n").command("Select all").keys("X").text(), "X");
}

#[test]
fn undo_has_no_small_limit() {
    check("", &format!("{}{}", "A\n".repeat(60), "{Ctrl-Z}".repeat(120)), "");
}

#[test]
fn a_new_line_is_indented_like_the_last() {
    check("", "{Tab}A\nB", "    A\n    B");
    check("\tA", "{End}\n{Tab}B", "\tA\n\t\tB");
}

#[test]
fn the_clipboard_works_within_and_reaches_the_terminal() {
    let mut desk = Desk::with("p.ac", "ONE TWO\nLAST");
    desk.keys("{Ctrl-Shift-Right}{Ctrl-C}{End}{Ctrl-V}");
    assert_eq!(
        desk.requests.iter().map(Request::bytes).collect::<String>(),
        "\x1B]52;c;T05FIA==\x07"
    );
    assert_eq!(desk.keys("{Ctrl-X}{End}\n{Ctrl-V}").text(), "LAST\nONE TWOONE \n");
}

#[test]
fn a_paste_is_one_action_whatever_its_line_ends() {
    let mut desk = Desk::new();
    assert_eq!(desk.paste(" A\r\n B\rC\n").text(), " A\n B\nC\n");
    assert_eq!(desk.keys("{Ctrl-Z}").text(), "");
}

#[test]
fn find_goes_as_it_is_typed_and_round_the_end() {
    check("ab\nAB\nab", "{Ctrl-F}AB{Down}\nX", "ab\nX\nab");
    check("ab\ncd", "{Down}{Ctrl-F}b\nX", "aX\ncd");
    check("ab ab", "{Ctrl-F}b\n{F3}X", "ab aX");
    check("¬b¬b¬b", "{Ctrl-F}b{Down}{Down}\nX", "¬b¬b¬X");
    check("ab", "{Ctrl-F}b{Esc}X", "Xab");
    Desk::with("p.ac", "ab").keys("{Ctrl-F}z").shows("\"z\" is not in the text");
}

#[test]
fn replace_asks_at_each_place_and_all_is_one_action() {
    check("a a a", "{Shift-F3}a\naa\nyna", "aa a aa");
    check("a\na\na", "{Down}{Shift-F3}A\nb\nna", "b\na\nb");
    check("a\na", "{Shift-F3}a\nb\na{Ctrl-Z}", "a\na");
}

#[test]
fn it_goes_to_a_line_a_label_and_a_routine() {
    check("A\nB\nC", "{Ctrl-G}2\nX", "A\nXB\nC");
    let mut desk = Desk::with("p.ac", "->7\n\n7: CALL #2\nSUBROUTINE #2\nEND\n");
    desk.keys("{F12}").shows(" 3:1 ").keys("{F12}").shows("━ 4:");
}

#[test]
fn the_mouse_places_selects_and_scrolls() {
    let lines: String = (1..=40).map(|line| format!("/ LINE {line} OF IT\n")).collect();
    let mut desk = Desk::with("p.ac", lines);
    desk.click("LINE 2 ").mouse(Gesture::Drag, "OF IT").keys("X");
    assert!(desk.text().starts_with("/ LINE 1 XLINE 2 OF IT\n"));
    desk.mouse(Gesture::WheelDown, "LINE 3").lacks("LINE 1 ").keys("Y").shows("XY");
}

#[test]
fn a_long_line_scrolls_and_one_too_long_is_refused_whole() {
    let mut desk = Desk::with("p.ac", format!("/ {}END", "語".repeat(100)));
    desk.shows("▸")
        .keys("{End}")
        .shows("END")
        .paste(&"A".repeat(9000))
        .shows("at most 8000 characters");
    assert!(desk.text().ends_with("END"));
}

#[test]
fn the_source_is_coloured_and_recoloured_as_it_changes() {
    let mut desk = Desk::with("p.ac", "PRINT (12)");
    let ink = |desk: &Desk, column| {
        desk.terminal().cell(2, column).map(|cell| (cell.fgcolor(), cell.bold(), cell.italic()))
    };
    assert_ne!(ink(&desk, 9), ink(&desk, 15));
    desk.keys("/");
    assert_eq!(ink(&desk, 9), ink(&desk, 16));
}
