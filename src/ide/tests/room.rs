//! Who gets the rows and columns, and the ways between panes.

use tempfile::TempDir;
use vt100::Color;

use super::Desk;
use crate::terminal::{Capabilities, Depth};

const TITLES: [&str; 4] = [" Source ", " Faults ", " Teletype ", " Console "];

/// The rows between the rule of `title` and the next rule.
#[track_caller]
fn rows_of(desk: &Desk, title: &str) -> usize {
    let screen = desk.screen();
    assert!(TITLES.iter().all(|title| screen.contains(title)), "{screen}");
    let from = screen.lines().skip_while(|line| !line.contains(&format!(" {title} "))).skip(1);
    from.take_while(|line| line.starts_with('│')).count()
}

#[test]
fn source_has_its_rows_in_every_language_at_80_by_24() {
    for sample in
        ["hanoi", "faulty", "greeting", "shellsort", "roman", "chords", "boxes", "derivative"]
    {
        let mut desk = Desk::with_sample(sample);
        for (keys, least) in
            [("", 14), ("?", 14), ("{Ctrl-Z}{Ctrl-R}", 12), ("{Ctrl-L}", 8), ("{F10}", 8)]
        {
            let rows = rows_of(desk.keys(keys), "Source");
            assert!(rows >= least, "{rows} rows after {keys} on\n{}", desk.screen());
        }
    }
}

#[test]
fn a_pane_with_nothing_to_say_is_only_its_rule() {
    let mut desk = Desk::with_sample("hanoi");
    assert_eq!(["Faults", "Teletype", "Console"].map(|it| rows_of(&desk, it)), [0, 0, 2]);
    assert_eq!(rows_of(desk.keys("{Ctrl-R}"), "Teletype"), 4);
    assert!(rows_of(desk.keys("{Up}"), "Teletype") > 10);
}

#[test]
fn a_line_of_72_columns_shows_whole_at_132_by_40() {
    let (comment, printed) = (format!("/{}", "C".repeat(71)), "P".repeat(72));
    let mut desk =
        Desk::with("p.ac", format!("{comment}\n1: TEXT(P); X0 = X0+1; ->1 IF X0 < 72\n"));
    desk.resize(132, 40).keys("{End}{Ctrl-R}{Ctrl-L}").shows(&comment).shows(&printed);
    desk.shows(" Inspector ").shows(" Code ─");
}

#[test]
fn each_pane_has_a_key_of_its_own_and_escape_closes_tape() {
    let mut desk = Desk::with_sample("derivative");
    for (key, title) in
        [("E", "Faults"), ("T", "Teletype"), ("C", "Console"), ("I", "Input"), ("S", "Source")]
    {
        desk.keys(&format!("{{Alt-{key}}}")).shows(&format!(" {title} ━"));
    }
    desk.keys("{F10}")
        .shows(" Tape ━")
        .keys("{Esc}")
        .lacks(" Tape ")
        .keys("{Alt-L}")
        .shows("No lesson");
    desk.command("Lessons")
        .keys("\n{Alt-L}")
        .shows(" Lesson ━")
        .keys("{Alt-I}")
        .shows("no translator");
}

#[test]
fn commands_help_and_quit_have_second_keys_that_the_screen_shows() {
    let mut desk = Desk::with("p.ac", "X0 = 1\n");
    desk.shows("^Q Quit or Alt-P/H/Q").keys("{Alt-P}").shows(" Commands ━");
    assert!(desk.keys("{Alt-H}").shows(" Help ━").keys("{Alt-Q}").ide.has_quit());
}

#[test]
fn a_switch_is_moved_without_leaving_the_teletype() {
    let mut desk = Desk::with("p.ac", "READ (X0)\nPRINT (S)\n");
    desk.keys("{Ctrl-R}{Alt-B}")
        .command("Move a switch")
        .keys("z\n")
        .shows("The switches are 0-9ab");
    desk.keys("9a\n").click("▽▽▽ ▲▲▲").shows(" Teletype ━").keys("1\n");
    assert_eq!(desk.paper(), "1\n   39\n");
}

#[test]
fn a_key_of_the_panel_shows_for_a_moment_that_it_was_pressed() {
    let mut desk = Desk::with_sample("lights");
    desk.keys("{Alt-C}l").shows("▼LOAD ADD▼").wait(500).shows(" LOAD ADD ");
    assert_eq!(desk.wait(2000).ide.wake(), None);
}

#[test]
fn the_operators_typing_is_told_from_the_machines_even_without_colour() {
    let mut desk =
        Desk::within(TempDir::new().unwrap(), Capabilities { depth: Depth::NoColour, ascii: true });
    desk.keys("TEXT(N?); READ (X0){Ctrl-R}7");
    let screen = desk.screen();
    let (row, line) = (0..).zip(screen.lines()).find(|(_, line)| line.contains(": N?7")).unwrap();
    let is_bold = |text| desk.terminal().cell(row, line.find(text).unwrap() as u16).unwrap().bold();
    assert!(is_bold("7") && !is_bold("N") && screen.is_ascii());
}

#[test]
fn no_state_needs_a_character_that_ascii_cannot_stand_in_for() {
    let mut desk =
        Desk::within(TempDir::new().unwrap(), Capabilities { depth: Depth::NoColour, ascii: true });
    desk.resize(132, 40).command("Samples").keys("hanoi\n");
    for keys in ["{Ctrl-N}{Alt-K}X0 = 1\n{Ctrl-R}\n", "{Alt-M}", "\n{F10}b", "{Alt-C}{Ctrl-W}l"] {
        assert!(!desk.keys(keys).screen().contains('?'), "{}", desk.screen());
    }
}

#[test]
fn the_chosen_theme_is_remembered_until_the_configuration_names_another() {
    let ground = |desk: &Desk| desk.terminal().cell(5, 40).unwrap().bgcolor();
    let again =
        |desk: Desk| Desk::within(desk.folder, Capabilities { depth: Depth::Direct, ascii: false });
    let mut desk = Desk::new();
    desk.command("Theme").keys("amber\n");
    let desk = again(desk);
    assert_eq!(ground(&desk), Color::Rgb(0x14, 0x0D, 0x02));
    desk.write("home/config.toml", "theme = 'green'");
    assert_eq!(ground(&again(desk)), Color::Rgb(0x06, 0x12, 0x0A));
}
