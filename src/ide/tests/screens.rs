//! Whole screens, with their styles, as reviewed snapshots. `INSTA_UPDATE=always` records them again.

use std::fmt::Write;

use vt100::{Cell, Color};

use super::Desk;

const SIZES: [(u16, u16); 2] = [(80, 24), (132, 40)];
const LETTERS: &str = ".abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

fn style_of(cell: &Cell) -> String {
    let colour = |colour| match colour {
        Color::Default => "default".to_owned(),
        Color::Idx(index) => index.to_string(),
        Color::Rgb(red, green, blue) => format!("#{red:02x}{green:02x}{blue:02x}"),
    };
    let effects = [
        (cell.bold(), " bold"),
        (cell.dim(), " dim"),
        (cell.italic(), " italic"),
        (cell.underline(), " underline"),
        (cell.inverse(), " reverse"),
    ];
    let effects: String = effects.iter().filter(|(on, _)| *on).map(|&(_, name)| name).collect();
    format!("{} on {}{effects}", colour(cell.fgcolor()), colour(cell.bgcolor()))
}

/// The text, the cursor, and then a letter for the style of each cell, with a legend.
fn described(desk: &Desk, (width, height): (u16, u16)) -> String {
    let terminal = desk.terminal();
    let mut out: String =
        desk.screen().lines().map(|row| format!("{}\n", row.trim_end())).collect();
    let cursor = (!terminal.hide_cursor()).then(|| terminal.cursor_position());
    writeln!(out, "\ncursor: {cursor:?}\n").unwrap();
    let mut styles = vec!["default on default".to_owned()];
    for row in 0..height {
        for cell in (0..width).filter_map(|column| terminal.cell(row, column)) {
            let style = style_of(cell);
            let index = styles.iter().position(|known| *known == style).unwrap_or_else(|| {
                styles.push(style);
                styles.len() - 1
            });
            out.push_str(&LETTERS[index..=index]);
        }
        out.push('\n');
    }
    for (letter, style) in LETTERS.chars().zip(styles) {
        write!(out, "\n{letter} {style}").unwrap();
    }
    out
}

fn record(name: &str, start: impl Fn() -> Desk, keys: &str) {
    for size in SIZES {
        let mut desk = start();
        desk.resize(size.0, size.1).keys(keys).wait(500);
        let name = format!("{name}-{}x{}", size.0, size.1);
        insta::with_settings!({ omit_expression => true, prepend_module_to_snapshot => false }, {
            insta::assert_snapshot!(name, described(&desk, size));
        });
    }
}

/// Each state has a name, a sample to start from, and the keys that lead to it.
macro_rules! states {
    ($($name:ident $sample:literal $keys:literal;)*) => {$(
        #[test]
        fn $name() {
            let start = || if $sample.is_empty() { Desk::new() } else { Desk::with_sample($sample) };
            record(stringify!($name), start, $keys);
        }
    )*};
}

states! {
    empty          ""           "";
    samples        ""           "{Ctrl-P}samples\n";
    editing        "hanoi"      "{Down}{Down}{Shift-Down}{Shift-Right}";
    faults         "faulty"     "{Ctrl-E}";
    faults_focused "faulty"     "{Ctrl-O}{Down}";
    waiting        "guess"      "{Ctrl-R}50\n";
    after_a_run    "hanoi"      "{Ctrl-R}";
    breakpoint     "hanoi"      "{Ctrl-G}19\n{Ctrl-K}{Ctrl-R}{Ctrl-R}{Ctrl-N}";
    calls          "hanoi"      "{Ctrl-G}19\n{Ctrl-K}{Ctrl-R}{Ctrl-L}{Tab}";
    code           "hanoi"      "{Ctrl-N}{Ctrl-N}{Ctrl-L}{Tab}{Tab}";
    store          "hanoi"      "{Ctrl-N}{Ctrl-L}g1000\n";
    profile        "hanoi"      "{Ctrl-R}{Ctrl-P}profile\n{Esc}";
    run_fault      "chords"     "{Ctrl-R}";
    on_line        "faulty"     "{Ctrl-R}{Ctrl-R}X0 = 1\n";
    console        "lights"     "{Shift-F6}1b";
    panel_pdp8     "lights"     "{Shift-F6}{Ctrl-W}4l";
    panel_ddp516   "shellsort"  "{Shift-F6}{Ctrl-W}2";
    panel_sds940   "roman"      "{Shift-F6}{Ctrl-W}3";
    tape           "greeting"   "{F10}b{PageDown}{PageDown}{PageDown}{PageDown}";
    translator     "derivative" "{Ctrl-N}{Ctrl-N}{Ctrl-N}{Ctrl-N}{Ctrl-N}{Ctrl-N}{Ctrl-N}{Ctrl-N}";
    lists          "boxes"      "{Ctrl-N}{Ctrl-N}{Ctrl-N}{Ctrl-N}{Ctrl-N}{Ctrl-N}";
    lessons        ""           "{Ctrl-P}lessons\n";
    lesson         ""           "{Ctrl-P}lessons\n\n";
    lesson_failed  ""           "{Ctrl-P}lessons\n\n{Ctrl-X}h{Ctrl-X}";
    palette        "hanoi"      "{Ctrl-P}step{Down}";
    help           "hanoi"      "{F1}";
    reference      "hanoi"      "{F1}{Tab}{PageDown}";
    find           "hanoi"      "{Ctrl-F}disc";
    question       "hanoi"      "X{Ctrl-Q}";
    tabs           "hanoi"      "X{Ctrl-P}samples\ngreeting\n{Down}";
    completing     "hanoi"      "{Ctrl-G}8\nP{Ctrl-Space}";
    outline        "roman"      "{Alt-G}";
    listing        "greeting"   "{Ctrl-G}9\n{Ctrl-P}listing\n";
    registers      "hanoi"      "{Ctrl-N}{Ctrl-N}{Ctrl-L}{Shift-Tab}{Shift-Tab}";
    stops          "hanoi"      "{Ctrl-G}19\n{Alt-K}Y0 = 3\n{Ctrl-R}{Ctrl-L}w{Shift-Tab}";
    who_wrote      "hanoi"      "{Ctrl-R}{Alt-R}X0\n";
    who_printed    "hanoi"      "{Ctrl-R}{Alt-Y}{Up}{Up}";
    timeline       "hanoi"      "{Ctrl-R}{Alt-M}{PageUp}{PageUp}{PageUp}";
    recall         "faulty"     "{Ctrl-R}{Ctrl-R}{Up}";
    panel_titan    "chords"     "{Alt-C}{Ctrl-W}";
    tour           ""           "{Ctrl-P}tour\nTEXT(HELLO~)\nX0 = 8{Ctrl-D}7\nPRONT (X0)\n";
    save_as        "hanoi"      "{Ctrl-S}h";
}
