//! Opening, saving and recovering.

use super::Desk;
use crate::terminal::Capabilities;

/// The same folder under a new IDE, as after a kill.
fn after_a_kill(desk: Desk) -> Desk {
    let Desk { ide, folder, .. } = desk;
    drop(ide);
    Desk::within(folder, Capabilities::default())
}

#[test]
fn saving_keeps_the_encoding_the_line_ends_and_odd_characters() {
    let mut desk = Desk::with("p.ac", b"PS(\x92\xAC\x92)\xA0\r\n");
    desk.keys("{Ctrl-End}X0 = 1\n").shows("p.ac *").keys("{Ctrl-S}").shows("Saved").lacks("p.ac *");
    assert_eq!(desk.read("p.ac"), b"PS(\x92\xAC\x92)\xA0\r\nX0 = 1\r\n");
    desk.keys("π{Ctrl-S}").shows("has no `π` (line 3)").keys("y");
    assert_eq!(desk.read("p.ac"), "PS(’¬’)\u{A0}\r\nX0 = 1\r\nπ".as_bytes());
}

#[cfg(unix)]
#[test]
fn saving_keeps_permissions_and_symbolic_links() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let mut desk = Desk::new();
    desk.write("real.ac", "");
    std::fs::set_permissions(desk.path("real.ac"), PermissionsExt::from_mode(0o640)).unwrap();
    symlink("real.ac", desk.path("link.ac")).unwrap();
    desk.open("link.ac").keys("A{Ctrl-S}");
    assert!(desk.path("link.ac").is_symlink());
    assert_eq!(
        (
            desk.read("real.ac"),
            desk.path("real.ac").metadata().unwrap().permissions().mode() & 0o777
        ),
        (b"A".to_vec(), 0o640)
    );
}

#[test]
fn a_failed_save_says_why_keeps_the_text_and_does_not_quit() {
    let mut desk = Desk::new();
    desk.open("gone/p.ac").keys("A{Ctrl-Q}y").shows("no such file or folder").shows("p.ac *");
    assert!(!desk.ide.has_quit() && desk.text() == "A");
}

#[test]
fn a_file_changed_on_disk_is_not_overwritten_unasked() {
    let mut desk = Desk::with("p.ac", "OLD");
    desk.write("p.ac", "NEW");
    desk.keys("A{Ctrl-S}").shows("changed on disk").keys("{Esc}");
    assert_eq!(desk.read("p.ac"), b"NEW");
    assert_eq!(desk.keys("{Ctrl-S}l").lacks("p.ac *").text(), "NEW");
    desk.write("p.ac", "NEWER");
    assert_eq!(desk.keys("{Ctrl-Z}{Ctrl-S}o").read("p.ac"), b"AOLD");
}

#[test]
fn quitting_asks_only_about_unsaved_text() {
    assert!(Desk::with("p.ac", "A").keys("B{Ctrl-Z}{Ctrl-Q}").ide.has_quit());
    let mut desk = Desk::with("p.ac", "A");
    assert!(!desk.keys("B{Ctrl-Q}").shows("not saved").paste("n").keys("{Esc}").ide.has_quit());
    assert!(desk.keys("{Ctrl-Q}y").ide.has_quit());
    assert_eq!(desk.read("p.ac"), b"BA");
}

#[test]
fn the_first_screen_leads_to_a_running_sample_that_can_be_saved() {
    let mut desk = Desk::new();
    desk.ide.welcome();
    desk.keys("{Home}")
        .shows("Press Enter")
        .keys("\n")
        .shows("primes.ac")
        .keys("{Ctrl-R}")
        .shows("499");
    desk.keys("{Ctrl-S}\n").shows("Saved primes.ac");
    assert_eq!(desk.read("primes.ac"), desk.text().as_bytes());
}

#[test]
fn save_as_asks_before_replacing_and_open_finds_the_language() {
    let mut desk = Desk::with("p.ac", "A");
    desk.write("other.pal", "HLT");
    desk.write("notes", "HLT");
    desk.command("Save as").keys("other.pal\n").shows("exists already").keys("n");
    desk.command("Open").keys("oth\n").shows("other.pal").shows("1   HLT");
    desk.command("Open")
        .keys("notes\n")
        .shows("The language of notes")
        .keys("pal\n")
        .shows("none: ");
    desk.write("bad.bin", "no tape");
    desk.command("Open").keys("bad\n").shows("Cannot open bad.bin").shows("1   HLT");
}

#[test]
fn unsaved_text_is_offered_back_two_seconds_after_it_was_typed() {
    let mut desk = Desk::with("p.ac", "A");
    desk.keys("B").wait(1900);
    let mut desk = after_a_kill(desk);
    assert_eq!(desk.open("p.ac").shows("Restore them?").keys("{Esc}").text(), "A");
    let mut desk = after_a_kill(desk);
    assert_eq!(desk.open("p.ac").keys("y").shows("p.ac *").keys("{Ctrl-S}").read("p.ac"), b"BA");
    assert_eq!(std::fs::read_dir(desk.path("home/recovery")).unwrap().count(), 0);
}

#[test]
fn a_text_that_never_had_a_file_is_offered_on_the_first_screen() {
    let mut desk = Desk::new();
    desk.command("New program").keys("wisp\nSTOP.").ide.keep_safe().unwrap();
    let mut desk = after_a_kill(desk);
    desk.ide.welcome();
    assert_eq!(desk.keys("y").shows("untitled.wisp *").text(), "STOP.");
}

#[test]
fn text_that_was_let_go_is_not_offered_back() {
    let mut desk = Desk::with("p.ac", "A");
    desk.keys("B").wait(2000).keys("{Ctrl-Q}n");
    after_a_kill(desk).open("p.ac").lacks("Restore");
}
