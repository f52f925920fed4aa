//! The Autocode samples, used as the manual says.

use super::Desk;
use crate::device::Reader;
use crate::workbench::Speed;

#[test]
fn the_faulty_sample_is_mended_at_the_teletype_and_then_runs() {
    let mut desk = Desk::with_sample("faulty");
    desk.shows("5 faults").command("On-line session").shows("that is the letter O");
    desk.keys("X0 = 1\nPRINT (X0)\nPRINT (X0*X0)\n->1 IF X0 <= 3\nVALUE = Y0*Y0*Y0\n");
    assert!(desk.paper().ends_with("    2    4    8\n    3    9   27\n"), "{}", desk.paper());
    assert!(desk.text().contains("\n1: PRINT (X0)\n   PRINT (X0*X0)\n"), "{}", desk.text());
}

#[test]
fn the_wave_is_steered_and_stopped_from_the_console() {
    let mut desk = Desk::with_sample("lights");
    desk.patient = false;
    desk.ide.set_speed(Speed::Real);
    desk.keys("{Ctrl-R}").wait(6000).keys("{Ctrl-O}b").wait(3000).keys("0").settle();
    let paper = desk.paper();
    assert!(paper.contains(" *\n") && paper.ends_with(" +\nSTOPPED.\n"), "{paper}");
}

#[test]
fn a_routines_parameters_and_callers_are_shown() {
    let mut desk = Desk::with_sample("hanoi");
    desk.keys("{Ctrl-G}19\n{Ctrl-K}{Ctrl-R}{Ctrl-L}");
    assert_eq!(desk.statement(), "X0 = X0+1");
    desk.shows("Y1     65  0101 'A'").keys("{Tab}").shows("SUBROUTINE #2(1, 65, 66)");
}

#[test]
fn a_run_time_fault_marks_its_statement() {
    let mut desk = Desk::with("p.ac", "READ (X0)\nX1 = 1; PRINT (60/X0)\n");
    desk.keys("{Ctrl-R}0\n").shows("FAULT 0260").shows("division by zero");
    assert_eq!(desk.statement(), "PRINT (60/X0)");
}

/// The keys of `docs/bootstrap.md`, with a shorter tape in the reader.
#[test]
fn what_the_compiler_punches_is_assembled_with_the_operating_system() {
    let mut desk = Desk::with_sample("r5-compiler");
    desk.ide.mount(Reader::with_tape("TEXT(TWICE_21_IS); PRINT (2*21)\n$\n".as_bytes()));
    desk.keys("{Ctrl-O}{Ctrl-O}{Ctrl-O}b{Ctrl-R}").shows("LENGTH 496");
    desk.command("Run the output").command("Select all").keys("{Ctrl-C}");
    desk.command("Samples").keys("autocode-system\n{Ctrl-End}{Up}{Up}{Up}{Ctrl-V}");
    desk.shows("none: ").keys("{Ctrl-R}").shows("TWICE 21 IS   42");
}
