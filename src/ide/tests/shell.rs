//! The palette, the help, the configuration, and the screen on every kind of terminal.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use tempfile::TempDir;
use vt100::Color;

use super::Desk;
use crate::ide::command::{COMMANDS, Command, Scope};
use crate::ide::keymap::Keymap;
use crate::ide::overlay::keys_page;
use crate::language::{self, testing::seeded};
use crate::terminal::{Capabilities, Depth, Event, Gesture};

fn configured(files: &[(&str, &[u8])], look: Capabilities) -> Desk {
    let desk = Desk::new();
    files.iter().for_each(|(name, bytes)| desk.write(&format!("home/{name}"), bytes));
    let mut desk = Desk::within(desk.folder, look);
    desk.resize(200, 24);
    desk
}

fn inks(desk: &Desk) -> Vec<Color> {
    let cells =
        (0..24).flat_map(|row| (0..80).filter_map(move |column| desk.terminal().cell(row, column)));
    cells.flat_map(|cell| [cell.fgcolor(), cell.bgcolor()]).collect()
}

#[test]
fn the_palette_gives_every_command_by_its_title() {
    for entry in COMMANDS.iter().filter(|entry| {
        !matches!(entry.command, Command::Palette | Command::HandIn) && entry.scope != Scope::Class
    }) {
        let mut desk = Desk::new();
        desk.keys("{Ctrl-P}").paste(entry.title);
        assert_eq!(desk.keys("\n").ide.last_command, Some(entry.command));
    }
}

#[test]
fn help_has_the_keys_and_the_languages_faults() {
    let mut desk = Desk::new();
    desk.resize(80, 200)
        .keys("{F1}")
        .shows("Ctrl-R F5")
        .keys("{Tab}")
        .shows("PRINT SYMBOL")
        .shows("FAULT 5")
        .keys("{Esc}")
        .shows("Faults");
}

#[test]
fn the_manual_has_the_table_of_keys() {
    let table = keys_page(&Keymap::default(), true);
    assert!(
        include_str!("../../../docs/keys.md").ends_with(&table),
        "docs/keys.md must end with:\n{table}"
    );
}

#[test]
fn the_configuration_sets_keys_theme_and_teletype_as_notepad_saves_it() {
    let config = "\u{FEFF}version = 1\r\ntheme = “Mine”\r\n[keys]\r\nrun = 'ctrl+g'\r\ngo-to-line = []\r\n[teletype]\r\nshow-case = true\r\nbell = 'flash'\r\n";
    let theme = b"[styles]\ntext = 'Black on #FFEECC'\n";
    let mut desk = configured(
        &[("config.toml", config.as_bytes()), ("themes/mine.toml", theme)],
        Capabilities { depth: Depth::Direct, ascii: false },
    );
    assert_eq!(desk.keys("TEXT(Ab); PS(7)").shows("^G Run").keys("{Ctrl-G}").paper(), "Ab\n");
    assert!(inks(&desk).contains(&Color::Rgb(0xFF, 0xEE, 0xCC)) && desk.requests.is_empty());
}

#[test]
fn a_broken_configuration_or_theme_gives_its_line_and_the_defaults() {
    let cases = [
        ("\nspeed = 'slow'", "config.toml:2: it must be \"real\" or"),
        (
            "theme = 'ambre'",
            "config.toml:1: there is no theme called `ambre`; did you mean `amber`?",
        ),
        ("[keys]\nrun = 'F2'\nquti = 'F3'", "config.toml:3: there is no command called `quti`"),
        ("[keys]\nrun = 'r'", "config.toml:2: `r` is needed for typing"),
        ("\n\nsped = 1", "config.toml:3: there is no setting called `sped`"),
        ("version = 2", "config.toml:1: this retro8 reads only version 1"),
        ("theme = 'bad'", "bad.toml:3: `rde` is no colour"),
    ];
    for (config, complaint) in cases {
        let files: [(_, &[u8]); 2] = [
            ("config.toml", config.as_bytes()),
            ("themes/bad.toml", b"[styles]\n\nfault = 'bold rde'"),
        ];
        configured(&files, Capabilities::default()).shows(complaint).shows("^R Run");
    }
}

#[test]
fn a_theme_is_brought_down_to_the_terminals_colours() {
    let shown = |depth| {
        inks(configured(&[], Capabilities { depth, ascii: false }).command("Theme").keys("amber\n"))
    };
    assert!(shown(Depth::Direct).iter().all(|ink| matches!(ink, Color::Rgb(..))));
    assert!(shown(Depth::Indexed).iter().all(|ink| matches!(ink, Color::Idx(_))));
    assert!(shown(Depth::Sixteen).iter().all(|ink| matches!(ink, Color::Idx(0..16))));
    assert!(shown(Depth::NoColour).iter().all(|ink| *ink == Color::Default));
}

#[test]
fn the_default_themes_inks_can_be_read_on_a_white_ground_and_on_a_black() {
    let mut desk =
        Desk::within(TempDir::new().unwrap(), Capabilities { depth: Depth::Direct, ascii: false });
    desk.resize(132, 40).command("Samples").keys("faulty\n{Ctrl-R}");
    let cells = (0..40).flat_map(|row| (0..132).map(move |column| (row, column)));
    let cells = cells.filter_map(|(row, column)| desk.terminal().cell(row, column));
    let mut inks = 0;
    for cell in cells.filter(|cell| cell.bgcolor() == Color::Default) {
        let Color::Rgb(red, green, blue) = cell.fgcolor() else { continue };
        let light = |part: u8| (f64::from(part) / 255.0).powf(2.2);
        let luminance = 0.2126 * light(red) + 0.7152 * light(green) + 0.0722 * light(blue);
        // A contrast of 3 to 1 against each.
        assert!((0.1..=0.3).contains(&luminance), "{:?}", cell.fgcolor());
        inks += 1;
    }
    assert!(inks > 100);
}

#[test]
fn an_ascii_terminal_is_sent_only_ascii_and_still_shows_focus_and_switches() {
    let mut desk =
        Desk::within(TempDir::new().unwrap(), Capabilities { depth: Depth::NoColour, ascii: true });
    desk.keys("X0 = ¬1{Ctrl-N}")
        .shows("Source ==")
        .shows("Faults - none")
        .shows("1 > X0 = ~1")
        .keys("{Ctrl-O}{Ctrl-O}{Ctrl-O}0")
        .shows("SR ^vv vvv");
    assert!(desk.sent.is_ascii());
}

/// Windows allows no such name.
#[cfg(unix)]
#[test]
fn controls_in_files_and_names_are_shown_as_text() {
    let mut desk = Desk::with("\x1B]0;p.ac", "/ \x1B]0;X\x07 \u{9B}2J \u{202E}\n");
    desk.shows("␛]0;p.ac").shows("/ ␛]0;X␇").command("Open");
    assert!(!desk.sent.contains("\x1B]") && !desk.sent.contains(['\x07', '\u{9B}', '\u{202E}']));
}

#[test]
fn every_size_draws_and_a_small_one_says_so() {
    let mut desk = Desk::with_sample("faulty");
    for keys in ["{Ctrl-L}{Ctrl-R}", "{F1}", "{Ctrl-P}", "{Esc}A{Ctrl-Q}"] {
        desk.keys(keys);
        for (width, height) in [0, 1, 39, 40, 41, 127, 128]
            .into_iter()
            .flat_map(|width| [0, 1, 15, 16, 17].map(|height| (width, height)))
        {
            desk.resize(width, height);
        }
    }
    desk.resize(30, 10).shows("too small");
}

#[test]
fn an_ordinary_keystroke_sends_little() {
    let mut desk = Desk::with_sample("primes");
    desk.keys("{End}A").sent.clear();
    assert!((1..100).contains(&desk.keys("B").sent.len()), "{:?}", desk.sent);
}

#[derive(Clone, Debug)]
enum Act {
    Keys(&'static str),
    Command(Index),
    Mouse(Gesture, u16, u16),
    Paste(&'static str),
    Resize(u16, u16),
}

fn act() -> impl Strategy<Value = Act> {
    const KEYS: &[&str] = &[
        "a",
        "1",
        "y",
        "n",
        " ",
        "語",
        "\n",
        "{Tab}",
        "{Esc}",
        "{Up}",
        "{Down}",
        "{Left}",
        "{Right}",
        "{End}",
        "{Home}",
        "{PageDown}",
        "{Shift-Down}",
        "{Backspace}",
        "{Delete}",
        "{Ctrl-O}",
        "{Ctrl-N}",
        "{Ctrl-N}",
        "{Ctrl-U}",
        "{Ctrl-R}",
        "{Ctrl-Z}",
        "{Ctrl-L}",
        "{Ctrl-Space}",
        "{Alt-X}",
        "{Alt-R}",
        "{Alt-Y}",
        "{Alt-M}",
        "{Alt-Down}",
        "{Alt-.}",
        "{Shift-Tab}",
        "s",
        "e",
        "d",
    ];
    let gestures =
        select(&[Gesture::Click, Gesture::Drag, Gesture::WheelUp, Gesture::WheelDown][..]);
    prop_oneof![
        10 => select(KEYS).prop_map(Act::Keys),
        5 => any::<Index>().prop_map(Act::Command),
        3 => (gestures, 0..140_u16, 0..42_u16).prop_map(|(gesture, x, y)| Act::Mouse(gesture, x, y)),
        1 => select(&["", "\r\n", "\x1B[2J\t\0", "X0 = 1\n$\n"][..]).prop_map(Act::Paste),
        1 => (0..140_u16, 0..42_u16).prop_map(|(width, height)| Act::Resize(width, height)),
    ]
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn nothing_that_is_done_upsets_it(sample: Index, acts in proptest::collection::vec(act(), 60)) {
        let samples: Vec<_> = language::samples().map(|(_, sample)| sample.name()).collect();
        let mut desk = Desk::with_sample(samples[sample.index(samples.len())]);
        desk.patient = false;
        for act in acts {
            // The picker could wander out of the scratch folder, and write there.
            if matches!(desk.ide.screen.overlay(), Some(crate::ide::overlay::Overlay::Picker(_))) {
                desk.keys("{Down}x{Esc}");
            }
            match act {
                Act::Keys(keys) => desk.keys(keys),
                Act::Command(index) => desk.command(index.get(COMMANDS).title),
                Act::Mouse(gesture, x, y) => desk.event(Event::Mouse(gesture, (x, y).into())),
                Act::Paste(text) => desk.paste(text),
                Act::Resize(width, height) => desk.resize(width, height),
            };
            desk.ide.set_speed(crate::workbench::Speed::Real);
        }
        prop_assert!(!desk.sent.contains(['\0', '\t', '\r', '\n']));
        let shown = desk.resize(80, 24).screen();
        prop_assert!(shown.lines().next().is_some_and(|top| top.ends_with("real ")), "{shown}");
    }
}
