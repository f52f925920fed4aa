//! The on-line compiler in the Teletype pane.

use super::Desk;

#[test]
fn a_program_typed_on_line_appears_in_source_and_runs() {
    let mut desk = Desk::new();
    desk.command("On-line new program")
        .shows("PDP-8 AUTOCODE /R5")
        .keys("PRIMT{Ctrl-D}{Backspace}NT (6*7)\nX0 = \n");
    desk.shows("2 FAULT 5").shows("RETYPE: ");
    assert_eq!(desk.text(), "PRINT (6*7)\n");
    desk.keys("X0 = 1\n$\n").shows("HALTED");
    assert_eq!(desk.text(), "PRINT (6*7)\nX0 = 1\n$\n");
    assert!(
        desk.paper().contains("PRIMTTMNT (6*7)\n") && desk.paper().ends_with("   42\n"),
        "{}",
        desk.paper()
    );
}

#[test]
fn running_a_faulty_source_offers_correction_and_each_is_one_edit() {
    let source = "/ ‘TITLE’\nX0 = 2\nPRONT (X0);  / SLIP\nPRINT (X0+)\n";
    let mut desk = Desk::with("p.ac", source);
    desk.keys("{Ctrl-R}")
        .shows("again to correct on-line")
        .keys("{Ctrl-R}")
        .shows("3 FAULT 1 PRONT (X0)")
        .shows("did you mean PRINT");
    desk.keys("PRINT (X0)\nPRINT (X0+1)\n").shows("HALTED").shows("    2    3");
    assert_eq!(desk.text(), "/ ‘TITLE’\nX0 = 2\nPRINT (X0)\nPRINT (X0+1)\n");
    assert_eq!(desk.command("Undo").text(), "/ ‘TITLE’\nX0 = 2\nPRINT (X0)\nPRINT (X0+)\n");
    assert_eq!(desk.keys("{Ctrl-Z}").text(), source);
}

#[test]
fn the_session_reads_the_live_switches() {
    let mut desk = Desk::new();
    desk.command("On-line new program")
        .keys("{Ctrl-O}0{Shift-F6}X0 = \n")
        .shows("1 FAULT 5")
        .lacks("RETYPE");
}

#[test]
fn source_is_held_until_the_session_is_left() {
    let mut desk = Desk::with("p.ac", "PRONT\n");
    desk.command("On-line session")
        .shows("RETYPE")
        .keys("{Ctrl-O}{Ctrl-O}A")
        .shows("has the source");
    assert_eq!(desk.keys("{Ctrl-C}A").text(), "APRONT\n");
}

#[test]
fn source_shows_the_faulty_line_and_up_recalls_it_off_the_paper() {
    let source = format!("{}X0 = 2; PRONT (X0)\n", "/\n".repeat(60));
    let mut desk = Desk::with("p.ac", &source);
    desk.command("On-line session").shows("61 ▶ X0 = 2; PRONT").shows("Up Recall");
    desk.keys("Q{Up}").shows("RETYPE: PRONT (X0)").keys("{Home}{Right}{Right}{Delete}I\n");
    assert!(desk.paper().contains("RETYPE: QQPRINT (X0)\n"), "{}", desk.paper());
    assert_eq!(desk.shows("HALTED").text(), source.replace("PRONT", "PRINT"));
}
