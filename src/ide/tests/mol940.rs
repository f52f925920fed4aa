//! MOL940 and its Executive in the panes.

use super::Desk;
use crate::workspace::{Quota, Workspace};

const SOURCE: &str = "(main) procedure;\ndeclare c;\nc _ $'Z';\nshout(c);\ncrlf()\nendp.\n\
    (shout) procedure;\nputch(.ar)\nendp.\n";

#[test]
fn a_program_reads_a_line_that_was_mended_as_it_was_typed() {
    let mut desk = Desk::with_sample("tally");
    desk.keys("{Ctrl-R}").shows("WAITING").keys("aaq{Backspace}b\n").shows("HALTED");
    assert!(desk.paper().ends_with("A **\nB *\n3 LETTERS\n"), "{}", desk.paper());
}

#[test]
fn stepping_goes_into_a_call_and_back_with_the_paper() {
    let mut desk = Desk::with("p.mol", SOURCE);
    assert_eq!(desk.keys("{Ctrl-N}{Ctrl-N}{Ctrl-N}").statement(), "putch(.ar)");
    assert_eq!(desk.keys("{Ctrl-N}{Ctrl-N}").statement(), "crlf()");
    assert_eq!(desk.paper().trim_end(), "Z");
    assert_eq!(desk.keys("{Ctrl-U}{Ctrl-U}{Ctrl-U}").statement(), "shout(c)");
    assert_eq!(desk.paper().trim_end(), "");
    assert_eq!(desk.keys("{F8}").statement(), "crlf()");
}

#[test]
fn the_inspector_shows_a_character_in_the_940s_code() {
    Desk::with("p.mol", SOURCE).keys("{Ctrl-N}{Ctrl-N}{Ctrl-L}").shows("58  00000072 'Z'");
}

#[test]
fn a_breakpoint_switch_reaches_the_program() {
    let mut desk = Desk::with_sample("automaton");
    desk.keys("{Ctrl-O}{Ctrl-O}{Ctrl-O}1").shows("BPT ▲ ▽ ▽ ▽").keys("{Ctrl-R}");
    assert_eq!(desk.paper().lines().nth(1), Some("...........###"));
}

#[test]
fn the_executive_compiles_and_runs_the_source_but_never_writes_over_it() {
    let mut desk = Desk::with("p.mol", SOURCE);
    desk.command("On-line session").keys("o'./p.mol'.b.").shows("*Begin compilation. ?");
    desk.keys("o/out/.b.x.z.");
    assert!(desk.paper().contains("***end of compilation***\n*Xecute.\nZ\n*Zap.\n"));
    assert!(desk.read("out").starts_with(b"main   zro\n"));
    assert_eq!(desk.read("p.mol"), SOURCE.as_bytes());
}

#[test]
fn the_executive_loses_nothing_when_one_file_is_given_two_names() {
    let mut desk = Desk::with("p.mol", SOURCE);
    desk.command("On-line session").keys("o/out/.c'./out'.b.i/p.mol/.o'./out'.b.");
    let out = String::from_utf8(desk.read("out")).unwrap();
    assert_eq!((out.matches("main   zro").count(), out.matches("MAIN   N 1").count()), (2, 1));
}

#[test]
fn a_cross_reference_that_cannot_be_written_adds_nothing_to_the_output() {
    let mut desk = Desk::with("p.mol", SOURCE);
    desk.command("On-line session").keys("o/out/.c'p.mol/names'.b.").shows("compilation. ?");
    desk.keys("c/names/.b.");
    assert_eq!(String::from_utf8(desk.read("out")).unwrap().matches("main   zro").count(), 1);
}

#[test]
fn in_a_confined_workspace_the_executive_names_nothing_outside() {
    let mut desk = Desk::with("seat/p.mol", SOURCE);
    desk.write("secret.mol", SOURCE);
    let quota = Quota { file_bytes: 10_000, total_bytes: 10_000, files: 9 };
    let workspace = Workspace::confined(&desk.path("seat"), quota);
    desk = Desk::in_workspace(desk.folder, workspace, Default::default());
    desk.open("p.mol");
    desk.command("On-line session").keys("q.i'../secret.mol'.i/p.mol/.o'../out'.b.o/out/.b.");
    let expected = "*I'../secret.mol'. ?\n*I/p.mol/.\n*O'../out'.\n*B. ?\n*O/out/.\n*B.\n***end";
    assert!(desk.paper().contains(expected), "{}", desk.paper());
    assert!(desk.path("seat/out").exists() && !desk.path("out").exists());
}
