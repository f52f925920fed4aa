//! The PDP-8 in the IDE: its front panel, its tapes, and stepping through PAL.

use super::Desk;
use crate::language::{self, testing};

const MANUAL: &str = include_str!("../../../docs/rim-loader.md");

/// The tape that the sample punches.
fn rim_tape() -> Vec<u8> {
    let (pal, sample) = language::samples().find(|(_, s)| s.name() == "rim-punch").unwrap();
    testing::run(pal, sample.text, "").punched
}

/// The last column of the manual's table under `heading`.
fn keys_from_manual(heading: &str) -> String {
    let section = MANUAL.split("## ").find(|section| section.starts_with(heading)).unwrap();
    let rows = section.lines().filter_map(|row| row.strip_suffix("` |")?.rsplit_once('`'));
    rows.map(|(_, keys)| keys.replace(' ', "")).collect()
}

/// Follows the manual, with `mounting` for the keys that work the Tape pane.
fn boot(heading: &str, mounting: &str) {
    let mut desk = Desk::with("bare.pal", "");
    desk.write("booted.rim", rim_tape());
    desk.keys("{Ctrl-O}{Ctrl-O}{Ctrl-O}{Ctrl-W}").keys(&keys_from_manual(heading));
    desk.keys("s{Ctrl-W}").shows("WAITING").keys("{F10}").keys(mounting).shows("trailer");
    desk.keys("{F10}").click(" Console ").keys("h").shows("STOPPED").lacks("Hint");
    assert!(MANUAL.contains("`01235689a l s`"));
    desk.keys("01235689als").shows("HALTED");
    assert_eq!(desk.paper().trim_end(), "BOOTED");
}

#[test]
fn the_rim_loader_is_keyed_in_and_boots_from_the_high_speed_reader() {
    boot("For the high-speed reader", "mbooted.rim\n");
}

#[test]
fn the_rim_loader_is_keyed_in_and_boots_from_the_teletype() {
    boot("For the teletype's reader", "{Right}{Right}mbooted.rim\nl");
}

#[test]
fn a_tape_opens_as_its_disassembly_and_runs() {
    let mut desk = Desk::with("booted.rim", rim_tape());
    desk.shows("RIM tape, 1 section, 19 words").shows("0200 1611  TAD I 0211");
    desk.keys("{Ctrl-R}").shows("HALTED AT 0202").shows("BOOTED");
}

#[test]
fn single_step_shows_the_cycles_of_an_order() {
    let mut desk = Desk::with("p.pal", "TAD I P\nHLT\nP, .+1\n52\n");
    desk.keys("{Ctrl-O}{Ctrl-O}{Ctrl-O}{Ctrl-W}").click("▽  SING INST").keys("c").shows("FETCH ●");
    desk.keys("c").shows("DEFER ●").keys("c").shows("EXECUTE ●").shows("TAD ●");
    desk.shows("○ ○ ○ │ ○ ○ ○ │ ● ○ ● │ ○ ● ○ 0052  IOT");
}

#[test]
fn steps_pass_over_a_wait_for_the_printer_and_over_a_call() {
    let source = "TAD (\"A)\nJMS TYPE\nJMS TYPE\nHLT\nTYPE, 0\nTLS\nTSF\nJMP .-1\nJMP I TYPE\n";
    let mut desk = Desk::with("p.pal", source);
    assert_eq!(desk.keys("{Ctrl-N}{Ctrl-N}{Ctrl-N}").statement(), "TLS");
    assert_eq!(desk.keys("{Ctrl-N}{Ctrl-U}").statement(), "TLS");
    assert_eq!(desk.keys("{Shift-F8}").statement(), "JMS TYPE");
    assert_eq!(desk.keys("{F8}").statement(), "HLT");
    assert_eq!(desk.paper().trim_end(), "AA");
}

#[test]
fn stopping_in_a_hopeless_loop_gives_the_hint() {
    let mut desk = Desk::with("p.pal", "TSF\nJMP .-1\nTLS\n");
    desk.patient = false;
    desk.keys("{Ctrl-R}").wait(50).keys("{Ctrl-C}").shows("TSF waits for the printer's flag");
}
