//! What one terminal can show, and how a frame is brought down to that.

use std::cell::RefCell;

use anstyle::{Ansi256Color, RgbColor};
use anstyle_lossy::palette::VGA;
use ratatui::buffer::Buffer;
use ratatui::style::Color;

use super::dialect::{is_dec, is_gnu_screen};
use crate::source::printable;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Depth {
    NoColour,
    Sixteen,
    #[default]
    Indexed,
    Direct,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Capabilities {
    pub depth: Depth,
    pub ascii: bool,
}

/// The sixteen colours, in the order of their codes.
pub const SIXTEEN: [Color; 16] = [
    Color::Black,
    Color::Red,
    Color::Green,
    Color::Yellow,
    Color::Blue,
    Color::Magenta,
    Color::Cyan,
    Color::Gray,
    Color::DarkGray,
    Color::LightRed,
    Color::LightGreen,
    Color::LightYellow,
    Color::LightBlue,
    Color::LightMagenta,
    Color::LightCyan,
    Color::White,
];

impl Capabilities {
    /// Judges a terminal by its environment, in which an empty variable counts as none.
    pub fn detect(variable: impl Fn(&str) -> Option<String>) -> Self {
        let variable = |name: &str| {
            variable(name).filter(|value| !value.is_empty()).map(|value| value.to_lowercase())
        };
        let term = variable("TERM").unwrap_or_default();
        let direct = term.ends_with("-direct")
            || variable("COLORTERM").is_some_and(|value| value == "truecolor" || value == "24bit")
            || variable("WT_SESSION").is_some();
        let old = term == "dumb" || is_dec(&term);
        let depth = if variable("NO_COLOR").is_some() || old {
            Depth::NoColour
        } else if direct && !is_gnu_screen(variable) {
            // GNU screen hands on the variables of the terminal outside it, but not its colours.
            Depth::Direct
        } else if ["256", "kitty", "alacritty", "foot", "ghostty", "wezterm"]
            .iter()
            .any(|sign| term.contains(sign))
        {
            Depth::Indexed
        } else {
            Depth::Sixteen
        };
        // Many a modern terminal is reached with no locale set at all, so only a stated one counts.
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(variable);
        let ascii = old || locale.is_some_and(|locale| !locale.replace('-', "").contains("utf8"));
        Self { depth, ascii }
    }

    /// The last step of every frame, so that nothing drawn can be a control or beyond the terminal.
    pub fn adapt(self, buffer: &mut Buffer) {
        let mut last = ((Color::Reset, Color::Reset), (Color::Reset, Color::Reset));
        for cell in &mut buffer.content {
            let is_safe = |it| matches!(it, ' '..='~') || !self.ascii && matches!(it, '─'..='◕');
            if !cell.symbol().chars().all(is_safe) {
                let safe = printable(cell.symbol());
                match safe.chars().next() {
                    Some(first) if self.ascii => cell.set_char(in_ascii(first)),
                    _ => cell.set_symbol(&safe),
                };
            }
            if last.0 != (cell.fg, cell.bg) {
                last = ((cell.fg, cell.bg), self.colours(cell.fg, cell.bg));
            }
            let (ink, ground) = last.1;
            cell.set_fg(ink).set_bg(ground);
        }
    }

    fn colours(self, ink: Color, ground: Color) -> (Color, Color) {
        thread_local! {
            /// Finding the nearest colour takes far longer than drawing, and a theme has few.
            static NEAREST: RefCell<foldhash::HashMap<(Depth, Color), Color>> = RefCell::default();
        }
        let nearest = |colour| {
            NEAREST.with_borrow_mut(|known| {
                *known.entry((self.depth, colour)).or_insert_with(|| self.colour(colour))
            })
        };
        match (nearest(ink), nearest(ground)) {
            // Two colours that have become one would leave the text unseen.
            (one, other) if one == other && ink != ground && one != Color::Reset => {
                let is_dark = matches!(one, Color::Black | Color::DarkGray | Color::Blue);
                (if is_dark { Color::Gray } else { Color::Black }, other)
            }
            pair => pair,
        }
    }

    fn colour(self, colour: Color) -> Color {
        let sixteen = |near| SIXTEEN[usize::from(Ansi256Color::from_ansi(near).0)];
        match (self.depth, colour) {
            (Depth::NoColour, _) => Color::Reset,
            (Depth::Indexed, Color::Rgb(r, g, b)) => {
                Color::Indexed(anstyle_lossy::rgb_to_xterm(RgbColor(r, g, b)).0)
            }
            (Depth::Sixteen, Color::Rgb(r, g, b)) => {
                sixteen(anstyle_lossy::rgb_to_ansi(RgbColor(r, g, b), VGA))
            }
            (Depth::Sixteen, Color::Indexed(index)) => {
                sixteen(anstyle_lossy::xterm_to_ansi(Ansi256Color(index), VGA))
            }
            _ => colour,
        }
    }
}

fn in_ascii(character: char) -> char {
    match character {
        '─' | '╌' | '–' | '—' | '╴' | '╶' => '-',
        '━' | '═' => '=',
        '│' | '║' | '╎' => '|',
        '┊' => ':',
        '┃' => '#',
        '\u{2500}'..='\u{257F}' => '+',
        '●' | '•' => '*',
        '◕' => 'O',
        '◑' => 'o',
        '◔' | '▒' => ':',
        '○' | '·' | '░' => '.',
        '▲' | '↑' | '▴' => '^',
        '▽' | '▼' | '↓' | '▾' => 'v',
        '▶' | '…' | '→' | '▸' | '►' => '>',
        '◀' | '↵' | '←' | '◂' | '◄' => '<',
        '█' | '◆' | '≠' | '£' => '#',
        '▓' => '%',
        '✗' | '×' => 'x',
        '✓' => '+',
        '◐' => '%',
        '¬' => '~',
        'π' => '$',
        '\u{A0}' => ' ',
        _ => '?',
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn detected(environment: &str) -> (Depth, bool) {
        let pairs = || environment.split(' ').filter_map(|pair| pair.split_once('='));
        let look = Capabilities::detect(|name| {
            pairs().find(|(key, _)| *key == name).map(|(_, value)| value.into())
        });
        (look.depth, look.ascii)
    }

    #[test]
    fn each_terminal_gets_what_it_can_show() {
        assert_eq!(detected("TERM=xterm-256color LANG=en_GB.UTF-8"), (Depth::Indexed, false));
        assert_eq!(detected("TERM=xterm-256color COLORTERM=truecolor"), (Depth::Direct, false));
        assert_eq!(detected("TERM=xterm NO_COLOR= LC_ALL=C LANG=C.utf8"), (Depth::Sixteen, true));
        assert_eq!(detected("TERM=xterm-256color NO_COLOR=1"), (Depth::NoColour, false));
        for (inside, depth) in [
            ("TERM=screen", Depth::Sixteen),
            ("TERM=screen.xterm-256color STY=1", Depth::Indexed),
            ("TERM=screen-256color STY=1 TMUX=1", Depth::Indexed),
            ("TERM=screen-256color TMUX=1", Depth::Direct),
        ] {
            assert_eq!(detected(&format!("{inside} COLORTERM=truecolor")).0, depth, "{inside}");
        }
        assert_eq!(detected("TERM=vt100"), (Depth::NoColour, true));
    }
}
