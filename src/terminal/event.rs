//! What a person can do, in our own terms. Each kind of terminal converts to these at the edge.

use std::fmt;
use std::str::FromStr;

use ratatui::layout::Position;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    Key(Key),
    /// A line end or tab that came so fast that it may be part of a paste which the terminal did not
    /// bracket. An editor inserts `text`, with no indenting of its own; all else takes the key.
    KeyOrPaste {
        key: Key,
        text: &'static str,
    },
    Paste(String),
    /// One that was dropped, for being larger than any text may be.
    OverlongPaste,
    Mouse(Gesture, Position),
}

impl Event {
    /// The event as anything but an editor takes it.
    pub fn outside_editor(self) -> Self {
        if let Self::KeyOrPaste { key, .. } = self { Self::Key(key) } else { self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gesture {
    Click,
    Drag,
    WheelUp,
    WheelDown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Code {
    Char(char),
    Enter,
    Backspace,
    Delete,
    Tab,
    Esc,
    Up,
    Down,
    Left,
    Right,
    Home,
    End,
    PageUp,
    PageDown,
    F(u8),
}

const NAMES: [(&str, Code); 14] = [
    ("Space", Code::Char(' ')),
    ("Enter", Code::Enter),
    ("Backspace", Code::Backspace),
    ("Delete", Code::Delete),
    ("Tab", Code::Tab),
    ("Esc", Code::Esc),
    ("Up", Code::Up),
    ("Down", Code::Down),
    ("Left", Code::Left),
    ("Right", Code::Right),
    ("Home", Code::Home),
    ("End", Code::End),
    ("PageUp", Code::PageUp),
    ("PageDown", Code::PageDown),
];

/// The keys held down with another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Held {
    pub control: bool,
    pub alt: bool,
    pub shift: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Key {
    pub code: Code,
    pub held: Held,
}

impl Key {
    /// Gives one key for each of the ways in which terminals spell it.
    pub fn new(code: Code, held: Held) -> Self {
        let Code::Char(character) = code else { return Self { code, held } };
        match (character.to_ascii_lowercase(), held.control, held.alt) {
            ('\x08' | '\x7F', ..) | ('h', true, false) => Self::plain(Code::Backspace),
            ('i', true, false) => Self::plain(Code::Tab),
            ('m', true, false) => Self::plain(Code::Enter),
            // Terminals send one code for all three.
            ('7' | '_' | '/', true, false) => {
                Self { code: Code::Char('/'), held: Held { shift: false, ..held } }
            }
            // Windows reports AltGr as Control with Alt.
            (_, true, true) | (_, false, false) => Self::plain(code),
            (small, ..) => Self { code: Code::Char(small), held: Held { shift: false, ..held } },
        }
    }

    pub fn plain(code: Code) -> Self {
        Self { code, held: Held::default() }
    }

    /// The character that it types, if it is one.
    pub fn text(self) -> Option<char> {
        match self.code {
            Code::Char(character) if self.held == Held::default() && !character.is_control() => {
                Some(character)
            }
            _ => None,
        }
    }

    /// The code that a teletype's CTRL key makes of it.
    pub fn control_code(self) -> Option<char> {
        let Code::Char(character) = self.code else { return None };
        let code = match character {
            'a'..='z' | '@' | '['..='_' | ' ' => character as u8 & 0o37,
            // What terminals make of Control with \ ] and ^.
            '4'..='6' => character as u8 - 0o30,
            '/' => 0o37,
            _ => return None,
        };
        self.held.control.then_some(char::from(code))
    }

    /// The character that it is, if Alt alone is held with it.
    pub const fn with_alt(self) -> Option<char> {
        match self.code {
            Code::Char(character) if self.held.alt && !self.held.control => Some(character),
            _ => None,
        }
    }

    /// `^R` for Ctrl-R, to fit the bottom line.
    pub fn brief(self) -> String {
        self.to_string().replace("Ctrl-", "^").replace("Shift-", "S-")
    }
}

impl fmt::Display for Key {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Held { control, alt, shift } = self.held;
        for (held, name) in [(control, "Ctrl-"), (alt, "Alt-"), (shift, "Shift-")] {
            out.write_str(if held { name } else { "" })?;
        }
        match (NAMES.iter().find(|(_, code)| *code == self.code), self.code) {
            (Some((name, _)), _) => out.write_str(name),
            (None, Code::Char(character)) if control || alt => {
                write!(out, "{}", character.to_ascii_uppercase())
            }
            (None, Code::Char(character)) => write!(out, "{character}"),
            (None, Code::F(number)) => write!(out, "F{number}"),
            (None, other) => write!(out, "{other:?}"),
        }
    }
}

impl FromStr for Key {
    type Err = String;

    fn from_str(spelling: &str) -> Result<Self, String> {
        let wrong = || format!("`{spelling}` is no key; write one like Ctrl-R, F5 or Shift-F8");
        let (mut rest, mut held) = (spelling.trim(), Held::default());
        while let Some((word, tail)) =
            rest.split_once(['-', '+']).filter(|(_, tail)| !tail.is_empty())
        {
            *match word.trim().to_lowercase().as_str() {
                "ctrl" | "control" => &mut held.control,
                "alt" => &mut held.alt,
                "shift" => &mut held.shift,
                _ => return Err(wrong()),
            } = true;
            rest = tail.trim();
        }
        let named =
            NAMES.iter().find(|(name, _)| name.eq_ignore_ascii_case(rest)).map(|&(_, code)| code);
        let function = || {
            rest.strip_prefix(['F', 'f'])?.parse().ok().filter(|number| (1..=24).contains(number))
        };
        let code =
            named.or_else(|| function().map(Code::F)).or_else(|| rest.parse().ok().map(Code::Char));
        code.map(|code| Self::new(code, held)).ok_or_else(wrong)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_are_read_as_people_spell_them() {
        let spelt = |spelling: &str| spelling.parse::<Key>().map(|key| key.to_string());
        assert_eq!(spelt(" ctrl+r").unwrap(), "Ctrl-R");
        assert_eq!(spelt("SHIFT-f8").unwrap(), "Shift-F8");
        assert_eq!(spelt("Ctrl-H").unwrap(), "Backspace");
        assert!(spelt("Hyper-X").unwrap_err().contains("is no key"));
    }

    #[test]
    fn alt_gr_types_text() {
        let alt_gr = Held { control: true, alt: true, shift: false };
        assert_eq!(Key::new(Code::Char('@'), alt_gr).text(), Some('@'));
    }
}
