//! Running a program in the four panes.

use super::Desk;

#[test]
fn a_program_runs_reads_and_ends() {
    let mut desk = Desk::with("p.ac", "READ (X0)\nPRINT (X0*X0)\n");
    desk.shows(" Source ━").shows("STOPPED").keys("{Ctrl-R}").shows(" Teletype ━").shows("WAITING");
    desk.keys("12\n").shows("HALTED");
    assert_eq!(desk.paper(), "12\n  144\n");
}
