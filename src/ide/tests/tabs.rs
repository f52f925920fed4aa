//! Several files open at once, and the one machine between them.

use super::Desk;
use crate::terminal::Capabilities;

const PUNCHES: &str = "*200\nCLA IAC\nPLS\nHLT\n$\n";

fn two() -> Desk {
    let mut desk = Desk::with("a.ac", "1: X0 = X0+1\nPRINT (X0)\n");
    desk.write("b.pal", PUNCHES);
    desk.open("b.pal");
    desk
}

#[test]
fn each_tab_has_its_own_text_undo_and_breakpoints() {
    let mut desk = two();
    desk.shows(" a.ac  b.pal ").keys("/B\n{Alt-.}/A\n{Ctrl-K}").shows(" a.ac *  b.pal * ");
    desk.shows("●  2   1: X0").keys("{Alt-,}").lacks("●  2 ").keys("{Ctrl-Z}{Ctrl-Z}");
    assert_eq!(desk.text(), PUNCHES);
    assert!(desk.click("a.ac").text().starts_with("/A\n"));
    assert_eq!(desk.command("Tabs").keys("b.p\n").text(), PUNCHES);
}

#[test]
fn a_file_that_is_open_is_not_opened_twice() {
    let mut desk = two();
    desk.keys("{Alt-.}X{Alt-.}").open("./a.ac");
    assert_eq!((desk.ide.workbench.projects().len(), &desk.text()[..2]), (2, "X1"));
    desk.command("Save as").keys("b.pal\ny").shows("open in another tab");
    assert_eq!(desk.read("b.pal"), PUNCHES.as_bytes());
}

#[test]
fn closing_and_quitting_ask_about_each_unsaved_tab() {
    let mut desk = two();
    desk.keys("X{Alt-W}").shows("b.pal has changes").keys("{Esc}{Alt-.}Y{Alt-Q}");
    desk.shows("a.ac has changes").keys("y").shows("b.pal has changes").keys("n");
    assert!(desk.ide.has_quit() && desk.read("a.ac")[0] == b'Y' && desk.read("b.pal")[0] == b'*');
    two().keys("{Alt-W}").lacks("b.pal").keys("{Alt-W}").shows("untitled.ac");
}

#[test]
fn every_tab_is_recovered() {
    let mut desk = two();
    desk.keys("B{Alt-.}A").wait(2000);
    let Desk { ide, folder, .. } = desk;
    drop(ide);
    let mut desk = Desk::within(folder, Capabilities::default());
    desk.ide.welcome();
    desk.keys("yy").shows("a.ac *").shows("b.pal *");
}

#[test]
fn a_stopped_run_waits_in_its_tab_until_another_is_run() {
    let mut desk = two();
    desk.keys("{Alt-.}{Ctrl-N}{Ctrl-N}{Alt-.}").shows("in a.ac").lacks("▶").keys("{Alt-.}");
    assert_eq!(desk.statement(), "PRINT (X0)");
    desk.keys("{Alt-.}{Ctrl-R}").shows("HALTED").lacks("in a.ac");
}

#[test]
fn a_punched_tape_is_never_lost_without_a_question() {
    let mut desk = two();
    desk.keys("{Ctrl-R}").open("a.ac");
    assert_eq!(desk.ide.workbench.runner().punched(), [1]);
    desk.keys("{Ctrl-R}")
        .shows("of 1 frame, is not saved")
        .keys("{Esc}{Ctrl-Q}")
        .shows("is not saved");
    desk.keys("{Esc}{Alt-.}{Alt-W}").shows("is not saved").keys("y\n").lacks("b.pal");
    assert_eq!(desk.read("b.tape"), [1]);
    assert!(desk.keys("{Ctrl-Q}").ide.has_quit());

    let mut desk = two();
    desk.ide.punch_to_file();
    assert!(desk.keys("{Ctrl-R}{Ctrl-Q}").ide.has_quit());
    let mut desk = Desk::with("p.ac", "TEXT(A)\n");
    desk.command("Teletype punch").keys("{Ctrl-R}{Ctrl-Q}").shows("teletype's punch").keys("n");
    assert!(desk.ide.has_quit());
}

#[test]
fn too_many_tabs_close_the_oldest_that_has_nothing_to_lose() {
    let mut desk = Desk::with("kept.ac", "");
    desk.keys("X");
    (0..15).for_each(|number| drop(desk.open(&format!("file{number}.ac")).screen()));
    let projects = desk.shows("◂").shows("file14.ac").ide.workbench.projects();
    assert_eq!((projects.len(), projects[0].source().name()), (12, "kept.ac"));
}

#[test]
fn a_tabs_language_is_changed_and_save_as_adds_its_extension() {
    let mut desk = Desk::new();
    desk.paste(PUNCHES).shows("fault").command("Language").keys("pal\n");
    desk.shows("untitled.pal *").shows("none: ").keys("{Ctrl-S}mine\n").shows("Saved mine.pal");
    assert_eq!(desk.keys("{Ctrl-Z}").text(), "");
}

#[test]
fn faulty_output_opens_in_a_new_tab_in_its_own_language() {
    let mut desk = Desk::with_sample("to-pal");
    let faulty = desk.text().replacen("'TAD' *", "'TAD NOWHERE+' *", 1);
    assert_ne!(faulty, desk.text());
    desk.command("Select all").paste(&faulty).keys("{Ctrl-R}").command("Run the output");
    desk.shows("to-pal.meta *  output.pal").shows("to mend");
    assert_eq!(desk.keys("{Alt-,}").text(), faulty);
}

#[test]
fn the_inspector_and_the_panel_do_not_take_another_tabs_stopped_run_for_this_ones() {
    let mut desk = two();
    desk.keys("{Alt-.}{Ctrl-N}{Ctrl-N}{Alt-.}").shows("holds the run of a.ac").lacks("X0..");
    desk.keys("{Alt-C}4le").lacks("in a.ac").shows("PC ○○○ ○●○ ○○○ ○○● 0201");
    desk.command("Lessons").keys("\n").lacks("in b.pal").keys("{Alt-.}{Alt-L}").shows(" Lesson ━");
    assert!(desk.keys("{Alt-W}").text().starts_with("1: X0"));
}
