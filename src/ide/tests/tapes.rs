//! The Tape pane, and programs that are tapes.

use super::Desk;
use crate::language::{self, Kind, Options, testing};

const COPIER: &str = "DEVICE #3; DEVICE #4\n1: READ BINARY (X0); PUNCH BINARY (X0); ->1 IF X0 # 0";

#[test]
fn a_tape_is_mounted_read_punched_rewound_and_saved() {
    let mut desk = Desk::with("p.ac", COPIER);
    desk.write("tapes/data", b"\xC1\x8D\0rest");
    desk.keys("{Ctrl-R}")
        .shows("waits for tape")
        .command("Mount a tape")
        .keys("tap\ndat\n")
        .shows("HALTED");
    desk.keys("{F10}{F10}{Ctrl-W}")
        .click("Reader")
        .shows("1  ┊● ●       ·     ●┊  301  A")
        .shows("215  carriage return")
        .shows(" 4 ▶┊");
    desk.keys("r").shows(" 1 ▶┊").keys("{Tab}").shows("[Punch]").keys("sout\n");
    assert_eq!(desk.read("out"), b"\xC1\x8D\0");
}

#[test]
fn shift_tab_turns_back_through_the_tapes() {
    Desk::new().keys("{F10}{Shift-Tab}").shows("[ASR punch]");
}

#[test]
fn a_tape_is_never_saved_over_the_source() {
    let mut desk = Desk::with("p.ac", "DEVICE #4; PUNCH BINARY (1)");
    desk.keys("{Ctrl-R}").command("Save the tape").keys("p.ac\ny").shows("the one being edited");
    assert_eq!(desk.read("p.ac"), b"DEVICE #4; PUNCH BINARY (1)");
}

#[test]
fn stepping_back_winds_both_tapes_back() {
    let mut desk = Desk::with("p.ac", COPIER);
    desk.write("data", b"AB\0");
    desk.command("Mount a tape").keys("data\n{Ctrl-R}{Ctrl-U}{Ctrl-U}{Ctrl-U}{Ctrl-U}");
    assert_eq!(
        (
            desk.ide.workbench().runner().punched(),
            desk.ide.workbench.runner().session().peripherals().devices.reader.position()
        ),
        (&b"AB"[..], 2)
    );
}

#[test]
fn the_frames_of_a_binary_tape_are_explained() {
    let mut desk = Desk::with("p.pal", "CLA\nHLT\n");
    desk.resize(80, 50).command("Mount this program").keys("{Ctrl-W}{End}");
    let mut seen = String::new();
    for _ in 0..10 {
        seen += &desk.keys("{PageUp}").screen();
    }
    for meaning in ["leader", "origin", "7402", "checksum"] {
        assert!(seen.contains(meaning), "no {meaning} in {seen}");
    }
}

#[test]
fn the_teletypes_own_reader_types_its_tape() {
    let mut desk = Desk::with("p.ac", "READ (X0); PRINT (X0+1)");
    desk.write("data", b"41 ");
    desk.keys("{Ctrl-R}{F10}{Tab}{Tab}mdata\n").shows("WAITING").keys("l");
    assert_eq!(desk.paper(), "41    42\n");
}

#[test]
fn a_binary_tape_shows_its_disassembly_and_runs() {
    let program = testing::program(
        language::named("pal").unwrap(),
        "CLA IAC\nRAL\nHLT\n",
        &Options::default(),
    );
    let mut desk = Desk::with("p.bin", program.emit(Kind::Tape).unwrap());
    desk.shows("CLA IAC").keys("x").shows("cannot be edited").keys("{Ctrl-N}{Ctrl-N}");
    assert!(desk.statement().contains("RAL"));
    desk.keys("{Ctrl-R}").shows("HALTED").shows("●○ 0002").keys("{Ctrl-R}").shows("●○ 0002");
}

#[test]
fn punched_tape_fills_the_pane_above_its_head() {
    let mut desk = Desk::with_sample("convert");
    let screen = desk.keys("{Ctrl-R}{F10}").shows("[Punch]").screen();
    let mut rows = screen.lines().skip_while(|row| !row.contains("▶ end: "));
    assert!(rows.nth(1).is_some_and(|row| row.contains("Console")), "{screen}");
}
