//! PL516 and the DDP-516's panel.

use super::Desk;
use crate::language::{self, Kind, Options, testing};

/// Prints two letters, which sense key 1 makes into digits.
const LETTERS: &str = "\
.INTEGER I;
@ .PROCEDURE PUT;
   .BEGIN %OCP,'104; %OTA,4; %JMP,*-1 .END;
.BEGIN
.FOR I := -2 .DO
   PUT(I + .IF .SENSE1 .THEN $$3 .ELSE $$C)
.END;
";

#[test]
fn a_failure_shows_as_it_is_typed() {
    let mut desk = Desk::with("p.pl516", LETTERS);
    desk.lacks("ERROR").keys(".CONSTANT K = Q;").wait(1000).shows("ERROR 426");
}

#[test]
fn stepping_passes_a_wait_loop_and_goes_back_over_it() {
    let mut desk = Desk::with("p.pl516", LETTERS);
    let mut visited = Vec::new();
    while desk.paper().trim_end() != "AB" && visited.len() < 20 {
        visited.push(desk.keys("{Ctrl-N}").statement().to_owned());
    }
    assert_eq!(visited[visited.len() - 3..], ["%OCP,'104", "%OTA,4", ".END"]);
    desk.resize(132, 40).keys("{Ctrl-L}").shows("177777").keys("{Ctrl-U}");
    assert_eq!((desk.statement(), desk.paper().trim_end()), ("%OTA,4", "A"));
}

#[test]
fn a_sense_key_acts_in_the_middle_of_a_run() {
    let mut desk = Desk::with("p.pl516", LETTERS);
    desk.keys("{Ctrl-G}6\n{Ctrl-K}{Ctrl-R}{Ctrl-R}").click("SENSE ▽").keys("1{Ctrl-R}");
    assert_eq!(desk.shows("SENSE ▲ ▽ ▽ ▽").paper().trim_end(), "A2");
}

#[test]
fn the_panel_obeys_one_order_and_shows_the_chosen_register() {
    let mut desk = Desk::with("p.pl516", ".BEGIN # := '1234; %HLT; # := 1 .END");
    desk.resize(132, 40).command("Panel SI").command("Panel START").command("Panel X");
    desk.shows("REGISTER: X ▲").shows("001234").shows("STOPPED");
}

#[test]
fn statements_are_tried_in_the_teletype_pane() {
    let mut desk = Desk::with_sample("workbench");
    desk.command("On-line session").keys("N := 7;\nSHOW(M);\nSHOW(N * N);\n");
    let paper = desk.paper();
    assert!(paper.contains("ERROR 453") && paper.ends_with("->SHOW(N * N);\n49 \n->\n"), "{paper}");
}

#[test]
fn between_statements_the_inspector_shows_what_they_did() {
    let mut desk = Desk::with("p.pl516", ".INTEGER I;\n.BEGIN I := 1 .END;\n");
    desk.command("On-line session").keys("I := 65;\n{Ctrl-L}").shows("65  000101");
    desk.keys("\n").shows("The on-line session has the machine");
}

#[test]
fn the_tape_pane_shows_the_tape_that_is_booted() {
    let pl516 = language::named("pl516").unwrap();
    let tape = testing::program(pl516, LETTERS, &Options::default()).emit(Kind::Tape).unwrap();
    let mut desk = Desk::with("p.ptp", &tape);
    desk.keys("{F10}").shows(" 1 ▶┊").keys("{Ctrl-R}").shows("AB").lacks(" 1 ▶┊");
    desk.keys("{F10}{End}").shows(&format!("end: {} frames", tape.len()));
}
