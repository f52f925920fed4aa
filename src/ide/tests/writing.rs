//! The editor's commands for whole lines, names and corrections.

use super::Desk;

#[track_caller]
fn check(before: &str, keys: &str, after: &str) {
    let mut desk = Desk::with("p.ac", before);
    assert_eq!(desk.keys(keys).text(), after);
    assert_eq!(desk.keys(&"{Ctrl-Z}".repeat(9)).text(), before);
}

#[test]
fn tab_indents_a_selection_and_shift_tab_outdents() {
    check(
        "A\n\nB\nC",
        "{Shift-Down}{Shift-Down}{Shift-Down}{Tab}{Tab}",
        "        A\n\n        B\nC",
    );
    check("      A\n\tB", "{Shift-Down}{Shift-End}{Shift-Tab}", "  A\nB");
    check("AB", "{Shift-Right}{Tab}", "    AB");
    check("    AB", "{End}{Left}{Shift-Tab}X", "AXB");
    assert_eq!(Desk::with("p.ac", "A").command("Indent").text(), "    A");
}

#[test]
fn lines_become_comments_and_come_back_in_each_languages_way() {
    check("A\n  B\n", "{Shift-Down}{Shift-Down}{Ctrl-/}", "/ A\n  / B\n");
    check("/ A\nB", "{Shift-Down}{Shift-End}{Alt-/}", "/ / A\n/ B");
    check("/ A\n/ B", "{Shift-Down}{Shift-End}{Ctrl-7}", "A\nB");
    assert_eq!(Desk::with("p.mol", "c _ 1;").keys("{Ctrl-/}").text(), "% c _ 1; %");
}

#[test]
fn lines_are_moved_and_duplicated() {
    check("A\nB\nC\n", "{Alt-Down}{Alt-Down}{Alt-Down}X", "B\nC\nXA\n");
    check("A\nB\nC", "{Down}{Shift-Down}{Shift-End}{Alt-Up}{Alt-Up}", "B\nC\nA");
    check("A\nB\nC", "{Shift-Down}{Shift-Down}{Alt-Down}{Alt-Up}{Alt-Down}", "C\nA\nB");
    check("AB\nC", "{Right}{Alt-D}X", "AB\nAXB\nC");
    check("A\nB\n", "{Shift-Down}{Shift-Down}{Alt-D}{Alt-D}", "A\nB\nA\nB\nA\nB\n");
}

#[test]
fn a_breakpoint_goes_with_its_line_when_that_is_moved() {
    let mut desk = Desk::with("p.ac", "X0 = 1\nX1 = 2\nX2 = 3\n");
    desk.keys("{Ctrl-K}{Alt-Down}").shows("●  2   X0").keys("{Ctrl-Z}").shows("●  1   X0");
    desk.keys("{Ctrl-Y}").shows("●  2   X0").keys("{Ctrl-G}3\n{Alt-Up}").shows("●  3   X0");
}

const LABELLED: &str = "CALL #1\n->7\n7: STOP\nSUBROUTINE #1\nEND\n";

#[test]
fn jumps_are_gone_back_from_even_after_edits_above() {
    let mut desk = Desk::with("p.ac", LABELLED);
    desk.keys("{Down}{F12}").shows(" 3:1 ").keys("{Ctrl-G}1\n\n{Alt-J}").shows(" 4:1 ");
    desk.keys("{Alt-J}").shows(" 3:1 ").keys("{Alt-J}").shows("no jump");
}

#[test]
fn the_outline_lists_labels_and_routines_and_goes_to_one() {
    let mut desk = Desk::with("p.ac", LABELLED);
    desk.keys("{Alt-G}").shows("label").shows("routine").keys("routine\n").shows(" 4:");
    Desk::with("p.ac", "X0 = 1").keys("{Alt-G}").shows("no labels");
}

#[test]
fn a_word_is_completed_from_keywords_and_names() {
    check("", "subr{Ctrl-Space}", "SUBROUTINE");
    check("", "RE{Alt-N}T\n", "RETURN");
    check("", "RE{Alt-N}(", "RE(");
    let mut desk = Desk::with("p.pal", "COUNTER, 0\nCOUNTS, 0\n");
    desk.keys("{Ctrl-End}TAD COU{Ctrl-Space}").shows("▶COUNTER").keys("{Down}{Tab}");
    assert!(desk.text().ends_with("TAD COUNTS"));
    desk.keys(" ZZ{Ctrl-Space}").shows("No keyword or name");
}

#[test]
fn one_key_makes_a_hints_exact_correction_as_one_edit() {
    let mut desk = Desk::with("p.ac", "X0 = 1\nPRONT (X0)\n");
    assert_eq!(desk.shows("Alt-X corrects it").keys("{Alt-X}").text(), "X0 = 1\nPRINT (X0)\n");
    assert_eq!(desk.keys("{Ctrl-Z}").click("corrects it").text(), "X0 = 1\nPRINT (X0)\n");
    desk.keys("{Alt-X}").shows("There are no faults");
    Desk::with("p.ac", "X0 =\n").lacks("corrects").keys("{Alt-X}").shows("no exact correction");
}

#[test]
fn an_empty_file_has_no_fault_in_any_language() {
    for language in crate::language::LANGUAGES.iter().filter(|it| it.about().comment.is_some()) {
        let mut desk = Desk::new();
        desk.ide.start_new(*language, Default::default());
        desk.keys("\n").shows("Type a program above").lacks("✗");
        assert_eq!(desk.ide.summary().faults, 0);
    }
}
