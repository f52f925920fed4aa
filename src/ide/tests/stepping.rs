//! The debugger and the Inspector.

use super::Desk;

const CALLS: &str = "\
X0 = 1; X1 = 65
CALL #1(5)
PRINT (X0)
SUBROUTINE #1
X0 = X0+Y0
TEXT(IN)
END
";

/// After each of `keys`, the statement that is marked.
#[track_caller]
fn check(keys: &[&str], expected: &[&str]) {
    let mut desk = Desk::with("p.ac", CALLS);
    let marked: Vec<String> =
        keys.iter().map(|keys| desk.keys(keys).statement().to_owned()).collect();
    assert_eq!(marked, expected);
}

#[test]
fn a_step_is_one_statement_even_where_two_share_a_line() {
    check(&["{Ctrl-N}"; 4], &["X0 = 1", "X1 = 65", "CALL #1(5)", "X0 = X0+Y0"]);
    let mut desk = Desk::with("p.ac", CALLS);
    let screen = desk.keys("{F7}{F7}").shows("1 ▶ X0 = 1; X1").terminal();
    assert_ne!(screen.cell(2, 16).unwrap().bgcolor(), screen.cell(2, 8).unwrap().bgcolor());
}

#[test]
fn steps_go_over_a_call_out_of_it_and_back() {
    check(&["{F8}{F8}{F8}", "{F8}", "{Ctrl-U}"], &["CALL #1(5)", "PRINT (X0)", "END"]);
    check(&["{F7}{F7}{F7}{F7}", "{Shift-F8}"], &["X0 = X0+Y0", "PRINT (X0)"]);
}

#[test]
fn one_order_is_a_step_and_the_code_is_listed_beside_its_octal() {
    let mut desk = Desk::with("p.ac", "X0 = 1\n");
    desk.keys("{Ctrl-N}{Ctrl-L}{Tab}{Tab}")
        .shows("▶0735 4126  BEGIN, JMS ADDRX")
        .shows("0736 7001  IAC");
    desk.keys("{Shift-F7}").shows("no statement planted");
    assert_eq!(desk.statement(), "X0 = 1");
}

#[test]
fn it_runs_to_the_cursor_and_back_to_a_breakpoint() {
    let mut desk = Desk::with("p.ac", CALLS);
    desk.keys("{Down}{Down}").command("Run to cursor");
    assert_eq!((desk.statement(), desk.paper().as_str()), ("PRINT (X0)", "IN\n"));
    desk.keys("{Down}{Down}{Ctrl-K}").command("Run back");
    assert_eq!((desk.statement(), desk.paper().as_str()), ("X0 = X0+Y0", ""));
    desk.command("Run back").shows("beginning of the run");
}

#[test]
fn it_steps_back_from_a_fault_and_typed_input_comes_again() {
    let mut desk = Desk::with("p.ac", "READ (X0)\nPRINT (7/X0)\n");
    desk.keys("{Ctrl-R}0 ").shows("FAULT 0260").keys("{Ctrl-U}").shows("STOPPED");
    assert_eq!(desk.statement(), "PRINT (7/X0)");
    assert_eq!(desk.keys("{Ctrl-U}").paper(), "");
    assert_eq!(desk.keys("{Ctrl-N}").paper(), "0 \n");
    desk.keys("{Ctrl-U}7 {Ctrl-R}").shows("HALTED");
    assert_eq!(desk.paper(), "7     1\n");
}

#[test]
fn a_step_that_needs_a_key_takes_the_focus_to_the_teletype() {
    let mut desk = Desk::with("p.ac", "READ (X0)\nPRINT (X0)\n");
    desk.keys("{Ctrl-N}{Ctrl-N}").shows(" Teletype ━").keys("5 ");
    assert_eq!((desk.statement(), desk.text().as_str()), ("PRINT (X0)", "READ (X0)\nPRINT (X0)\n"));
}

#[test]
fn a_breakpoint_stops_each_time_and_run_goes_on() {
    let mut desk = Desk::with("p.ac", "1: X0 = X0+1\n/ NOTE\nPRINT (X0)\n->1 IF X0 < 2\n");
    desk.click("2   /")
        .shows("●  2")
        .keys("{Ctrl-R}")
        .shows("Breakpoint at line 3")
        .keys("{Ctrl-R}")
        .shows("STOPPED");
    assert_eq!(desk.paper(), "    1\n");
    desk.keys("{Ctrl-R}").shows("HALTED");
}

#[test]
fn a_breakpoint_follows_edits_and_undo() {
    let mut desk = Desk::with("p.ac", "X0 = 1\nX1 = 2\nX2 = 3\n");
    desk.keys("{Down}{Ctrl-K}\n")
        .shows("●  3   X1")
        .keys("{Up}{Up}")
        .paste("/ A\n/ B\n")
        .shows("●  5   X1");
    desk.keys("{Ctrl-Z}{Ctrl-Z}")
        .shows("●  2   X1")
        .keys("{Ctrl-X}")
        .lacks("●  ")
        .keys("{Ctrl-Z}")
        .shows("●  2   X1");
    desk.keys("{Up}{Home}{Backspace}").shows("●  1 ✗ X0 = 1X1").keys("{Ctrl-Z}{Ctrl-R}");
    assert_eq!(desk.statement(), "X1 = 2");
}

#[test]
fn variables_are_shown_marked_when_changed_and_can_be_set() {
    let mut desk = Desk::with("p.ac", CALLS);
    desk.keys("{F7}{F7}{F7}").shows("X1 *   65  0101 'A'").shows("X0      1  0001");
    desk.keys("{Ctrl-L}\n-9\n")
        .shows("X0 *   -9  7767")
        .keys("\n5000\n")
        .shows("does not fit in 12 bits");
    assert_eq!(desk.keys("{Ctrl-R}").paper(), "IN   -4\n");
}

#[test]
fn a_watched_variable_stops_the_run_when_it_changes() {
    let mut desk = Desk::with("p.ac", CALLS);
    desk.keys("{F7}{F7}{Ctrl-L}w").shows("◆X0").keys("{Ctrl-R}").shows("X0 was changed at line 5");
    assert_eq!(desk.statement(), "X0 = X0+Y0");
}

#[test]
fn open_calls_and_the_store_are_shown() {
    let mut desk = Desk::with("p.ac", CALLS);
    desk.keys("{F7}{F7}{F7}{F7}{Ctrl-L}{Tab}").shows("SUBROUTINE #1").shows("called from line 2");
    desk.keys("{Tab}{Tab}").shows("Operating System 477").shows("stack").shows("free");
    desk.keys("g7000\n\n1234\n").shows("7000  1234");
}

#[test]
fn the_profile_gives_each_line_its_share() {
    let mut desk = Desk::with("p.ac", "X0 = 1\nTEXT(ABC)\nTEXT(D)\n");
    desk.keys("{Ctrl-R}").command("Profile").shows(" <1%   1").shows(" 75%   2").shows(" 25%   3");
}

#[test]
fn a_run_of_older_text_says_so_and_marks_nothing() {
    let mut desk = Desk::with("p.ac", CALLS);
    desk.keys("{F7}{F7}{Home}\n").shows("older text").lacks("▶").keys("{F7}").lacks("▶");
    desk.keys("{Ctrl-Z}").lacks("older text").shows("2 ▶ CALL");
}

#[test]
fn a_step_back_that_comes_before_the_last_has_ended_still_goes_one_statement() {
    let mut desk =
        Desk::with("p.ac", "1: X0 = X0+1; ->1 IF X0 # 0\nX1 = 1\nX2 = 2\nX3 = 3\nHALT\n");
    desk.keys("{Ctrl-R}").patient = false;
    assert_eq!(desk.keys("{Ctrl-U}{Ctrl-U}{Ctrl-U}").settle().statement(), "X2 = 2");
}

#[test]
fn a_step_after_an_assembly_program_has_halted_and_been_edited_starts_the_new_text() {
    let mut desk = Desk::with("p.pal", "IAC\nHLT\n");
    assert_eq!(desk.keys("{Ctrl-R}{Esc}CLA\n{Ctrl-N}").statement(), "CLA");
}
