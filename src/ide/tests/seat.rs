//! The IDE as a seat in a class.

use super::Desk;
use crate::workbench::Company;

fn seat() -> Desk {
    let mut desk = Desk::new();
    desk.write("a.ac", "W(1)\n$\n");
    desk.ide.take_seat(None, ["gone.ac".into(), "a.ac".into()]);
    desk.wait(10);
    desk
}

#[test]
fn there_is_a_hand_to_raise_only_in_class() {
    Desk::with("a.ac", "").keys("{Ctrl-P}raise").lacks("Raise hand");
    let mut desk = seat();
    desk.command("hand").shows("Your hand is up");
    assert!(desk.ide.summary().hand.is_some());
    desk.command("hand").lacks("Your hand is up");
}

#[test]
fn every_banner_at_once_leaves_the_smallest_window_working() {
    let mut desk = seat();
    desk.ide.keep_company(Company::TeacherTyping);
    desk.ide.post_notice(&"Some words. ".repeat(17));
    desk.command("hand").resize(40, 16).shows("The teacher has the keyboard").shows("W(1)");
    for keys in ["{Ctrl-R}", "{F2}", "{F10}", "{F1}{Esc}", "{Ctrl-P}{Esc}", "{Ctrl-W}"] {
        desk.keys(keys).shows("Some words");
    }
}

#[test]
fn a_text_that_cannot_be_saved_unasked_is_kept_for_recovery() {
    let mut desk = seat();
    desk.keys("MINE");
    std::fs::remove_file(desk.path("a.ac")).unwrap();
    std::fs::create_dir(desk.path("a.ac")).unwrap();
    desk.ide.save_all().unwrap();
    let Desk { ide, folder, .. } = desk;
    drop(ide);
    let mut desk = Desk::within(folder, Default::default());
    desk.ide.take_seat(None, ["a.ac".into()]);
    desk.keys("y").shows("MINEW(1)");
}
