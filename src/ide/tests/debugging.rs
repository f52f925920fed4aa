//! What the debugger shows, and the ways that it has of finding a cause.

use super::Desk;

const COUNTS: &str = "X->40\n1: X0 = X0+1\nX1 = F#1(X0)\n->1 IF X0 < 9\nPRINT (X1)\n\
    FUNCTION #1\nVALUE = Y0*2\nEND\n";

fn counts() -> Desk {
    let mut desk = Desk::with("p.ac", COUNTS);
    desk.resize(132, 40).shows("none: ");
    desk
}

#[test]
fn code_has_names_before_any_run_and_the_next_order_is_explained() {
    let mut desk = Desk::with("p.pal", "*200\nTAD SEVEN\nHLT\nSEVEN, 7\n$\n");
    desk.command("Listing").shows(" Source ━").shows("0200 1202  TAD SEVEN").shows("2 TAD SEVEN");
    desk.keys("{Down}IAC\n").shows("0201 1203  TAD SEVEN");
    desk.keys("{Ctrl-N}{Ctrl-N}{Ctrl-L}{Shift-Tab}{Shift-Tab}")
        .shows("add 7 from SEVEN at 0203: AC = 8");
}

#[test]
fn a_translator_shows_its_rules_input_and_output_together() {
    for sample in ["formulas", "derivative", "polish"] {
        let mut desk = Desk::with_sample(sample);
        desk.keys(&"{Ctrl-N}".repeat(12))
            .click("Rules")
            .shows("[Rules]")
            .shows("Input  line 1: ")
            .shows("Output ");
        desk.lacks("none is open");
    }
}

#[test]
fn lines_just_obeyed_show_their_values_and_changes_are_marked() {
    let mut desk = counts();
    let line =
        |desk: &Desk, text| desk.screen().lines().find(|it| it.contains(text)).unwrap().to_owned();
    desk.keys("{F8}{F8}{F8}");
    assert!(line(&desk, "1: X0 = X0+1").contains("*X0=1"), "{}", desk.screen());
    desk.keys("{F8}");
    assert!(line(&desk, "X1 = F#1").contains("*X1=2  X0=1"), "{}", desk.screen());
}

#[test]
fn equal_elements_share_a_cell_and_an_array_folds() {
    let mut desk = counts();
    desk.keys("{F8}{F8}{F8}{F8}{Ctrl-L}")
        .shows("X2..40")
        .keys("{Space}")
        .shows("▸X")
        .shows("41 words");
    desk.keys("\n{End}\n").shows("X17 ").lacks("X2..40").keys("\n5\n").shows("X2     *    5");
}

#[test]
fn choosing_a_call_shows_its_line_and_its_own_variables() {
    let mut desk = Desk::with_sample("hanoi");
    desk.keys("{Ctrl-G}19\n{Ctrl-K}{Ctrl-R}{Ctrl-L}{Tab}")
        .shows("#2(1, 65, 66)")
        .keys("{Down}{Down}");
    desk.shows(" 12:4 ").shows("Y0=2  Y1=65  Y2=67  Y3=66").keys("{Shift-Tab}").shows("Y0      2");
    desk.keys("{Ctrl-N}").shows("Y0      1");
}

#[test]
fn a_register_is_changed_as_part_of_history() {
    let mut desk = Desk::with("p.pal", "*200\nNOP\nIAC\nHLT\n$\n");
    desk.keys("{Ctrl-N}{Ctrl-N}{Ctrl-L}{Shift-Tab}{Shift-Tab}")
        .shows("[Registers]")
        .keys("{Right}\n");
    desk.keys("9\n")
        .shows("Not changed")
        .keys("17\n")
        .shows("*0017")
        .keys("{Ctrl-R}")
        .shows(" 0020 ");
    desk.keys("{Alt-M}{Home}").lacks(" 0020 ").keys("{End}\n").shows(" 0020 ");
    desk.keys("{Ctrl-L}{Tab}{Tab}").shows("[Variables]").keys("\n-1\n").shows("AC *   -1  7777");
}

#[test]
fn the_store_is_gone_to_by_name_and_forgotten_with_its_program() {
    let mut desk = Desk::with("p.pal", "*200\nHLT\n*3000\nFAR, 1234\n$\n");
    desk.keys("{Ctrl-L}gnear\n").shows("No word is called").keys("far\n").shows("3000  1234");
    desk.write("q.pal", "*200\nHLT\n$\n");
    desk.open("q.pal").shows("0200  7402");
}

#[test]
fn a_breakpoint_takes_a_condition_and_a_count_and_is_listed_with_the_watches() {
    let mut desk = counts();
    desk.keys("{Ctrl-G}4\n{Alt-K}Q7 = 1\n")
        .shows("Not set")
        .lacks("◐")
        .keys("X1 > 6\n")
        .shows("◐  4");
    desk.keys("{Ctrl-R}").shows("X0=4").keys("{Ctrl-L}w").command("List the stops");
    desk.shows("◐ line 4 if X1 > 6, 1 hit").shows("◆ X0 when it changes");
    desk.keys("n0\n").shows("a count is from 1").keys("3\n{Down}{Delete}").lacks("◆");
    desk.keys("{Ctrl-R}")
        .shows("X0=6")
        .shows("from hit 3, 3 hits")
        .keys("{Ctrl-L}\n{Backspace}\n")
        .lacks(" if X1");
}

#[test]
fn a_watch_blames_the_line_that_wrote_after_a_call_and_outlives_an_edit() {
    let mut desk = counts();
    desk.keys("{Ctrl-N}{Ctrl-N}{Alt-V}x1\n");
    desk.shows("stop when X1 changes")
        .keys("{Ctrl-R}")
        .shows("X1 was changed at line 3, from 0 to 2");
    desk.keys("{Esc}{Ctrl-Home}{End}\nX7 = 7{Ctrl-R}").shows("X1 was changed at line 4");
}

#[test]
fn steps_go_back_over_a_call_and_by_one_order() {
    let mut desk = counts();
    assert_eq!(desk.keys("{F8}{F8}{F8}{F8}{Alt-U}").statement(), "X1 = F#1(X0)");
    let orders = |desk: &Desk| desk.ide.workbench.runner().session().extent().unwrap().now;
    let before = orders(&desk);
    assert_eq!(orders(desk.keys("{Alt-Z}{Alt-Z}")), before - 2);
}

#[test]
fn the_timeline_goes_to_any_moment_and_the_paper_follows() {
    let mut desk = Desk::with_sample("hanoi");
    desk.keys("{Alt-M}").shows("Nothing has been run").keys("{Ctrl-R}");
    let whole = desk.paper();
    let half = desk.keys("{Alt-M}{PageUp}{PageUp}{PageUp}{PageUp}{PageUp}").paper();
    assert!((6..10).contains(&half.lines().count()), "{half}");
    assert_eq!(desk.keys("12\n").shows("After 12 of").paper(), "");
    assert_eq!(desk.keys("{End}\n").lacks("Go to:").paper(), whole);
}

#[test]
fn a_character_on_the_paper_leads_to_the_line_that_printed_it() {
    let mut desk = Desk::with("p.ac", "TEXT(AB)\nTEXT(CD~)\nTEXT(EF)\n");
    desk.keys("{Ctrl-R}{Alt-Y}{Up}{Right}\n").shows("printed at line 2");
    assert_eq!(desk.paper(), "ABC\n");
    assert_eq!(desk.keys("{Alt-Y}").click("BC").shows("printed at line 1").paper(), "AB\n");
}

#[test]
fn a_halt_shows_its_line_and_leaves_the_cursor() {
    let mut desk = Desk::with("p.pal", format!("*200\n{}HLT\n$\n", "NOP\n".repeat(50)));
    desk.keys("{Ctrl-R}").shows("in line 52").shows("52 ▶ HLT").shows(" 1:1 ");
}

#[test]
fn keys_typed_at_a_breakpoint_are_shown_and_can_be_cleared() {
    let mut desk = Desk::with("p.ac", "X0 = 1\nREAD (X0)\nPRINT (X0)\n");
    desk.keys("{Down}{Ctrl-K}{Ctrl-R}99\n").shows("waiting: 99↵").keys("{Alt-X}").lacks("waiting");
    assert_eq!(desk.keys("{Ctrl-R}5\n").paper(), "5\n    5\n");
}

#[test]
fn a_long_search_shows_its_progress_and_can_be_stopped() {
    let mut desk =
        Desk::with("p.ac", "X->2\n1: X0 = X0+1; ->1 IF X0 # 0\nX1 = X1+1; ->1 IF X1 < 20\nHALT\n");
    desk.keys("{Ctrl-R}").patient = false;
    desk.keys("{Alt-R}X2\n").shows("SEARCHING").keys("{Ctrl-C}").lacks("SEARCHING");
}
