//! Wisp's list picture, the macro compilers' steps, and the Symbolic Editor.

use super::Desk;

#[test]
fn the_lists_are_redrawn_at_each_step_either_way() {
    let mut desk = Desk::with("p.wisp", "CAR A = 'X.\nP = CDR A.\nCDR P = A.\nCDR B = P.\n");
    desk.resize(132, 40).keys("{Ctrl-N}{Ctrl-N}");
    desk.shows("A ───▶│'X │NIL│").shows("100000 of 100000 free");
    desk.keys("{Ctrl-N}").shows("A ───▶│'X │ ●─┼─▶│NIL│NIL│").shows("99999 of 100000 free");
    desk.keys("{Ctrl-N}").shows("│'X │ ●─┼─▶│NIL│ ●─┼─┐").shows("└───┴─▲─┘");
    desk.keys("{Ctrl-N}").shows("B ───▶│NIL│ ●─┼─▶│NIL│ ●─┼─▶│'X │ ●─┼─┐");
    desk.keys("{Ctrl-U}{Ctrl-U}").shows("A ───▶│'X │ ●─┼─▶│NIL│NIL│").lacks("─▲─┘");
    desk.keys("{Ctrl-U}").shows("A ───▶│'X │NIL│").shows("100000 of 100000 free");
}

#[test]
fn a_collection_is_shown_and_can_be_stepped_back_over() {
    let mut desk = Desk::with("p.wisp", "START LIST A.\n".repeat(4));
    desk.command("Compiler options").keys("\n2\n").keys("{Ctrl-N}{Ctrl-N}{Ctrl-N}");
    desk.shows("0 of 2 free, 1 element of garbage").lacks("collection 1");
    desk.keys("{Ctrl-N}").shows("collection 1, at line 3, freed 1 and kept 1");
    desk.keys("{Ctrl-U}").lacks("collection 1");
}

#[test]
fn wisp_reads_a_card_for_each_line_until_control_d() {
    let mut desk = Desk::with_sample("calculus");
    desk.keys("{Ctrl-R}").shows("WAITING").keys("x*y{Backspace}x.\n{Ctrl-D}").shows("HALTED");
    assert_eq!(desk.paper(), "x*x.\nX+X\n");
}

#[test]
fn a_macro_step_shows_the_template_the_parameters_and_the_code() {
    let mut desk = Desk::with_sample("counters");
    desk.resize(132, 40).keys("{Ctrl-N}{Ctrl-N}").shows("8 macros   BEGIN.");
    desk.keys("{Ctrl-N}{Ctrl-N}").shows("template   COUNTER *.").shows("1=I").shows("V25,");
    assert_eq!(desk.statement(), "COUNTER N.");
    desk.keys("{Ctrl-U}").shows("statement  BEGIN.").lacks("V25,");
    desk.keys("{Ctrl-R}").shows("all cards  *200").shows("V37,");
}

#[test]
fn the_symbolic_editor_changes_the_source_and_undo_restores_it() {
    let mut desk = Desk::with("p.wisp", "PRINT 'A.\nPRINT 'B.\n");
    desk.command("Symbolic Editor").keys("CT\nPRINT 'C.\n+\n");
    assert_eq!(desk.paper().trim_end(), "*CT\nPRINT 'C.\n*+\nPRINT 'B.\n*");
    desk.keys("{F1}").shows("[Symbolic Editor]").keys("q{Ctrl-D}");
    assert_eq!(desk.text(), "PRINT 'C.\nPRINT 'B.\n");
    desk.click("PRINT 'C.").keys("{Ctrl-Z}");
    assert_eq!(desk.text(), "PRINT 'A.\nPRINT 'B.\n");
}
