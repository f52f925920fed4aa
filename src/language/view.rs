//! A running program in its own language's terms, for the Inspector.

use std::ops::Range;

use crate::machine::{Machine, Word};
use crate::source::{Address, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    /// Each element of an array is a variable of its own, such as `A[3]`.
    pub name: String,
    pub value: Value,
    /// Where `Machine::read` and `Machine::write` find it, so that it can be watched and changed.
    pub address: Option<Address>,
}

impl Variable {
    /// The word at `address`.
    pub fn word(name: impl Into<String>, machine: &dyn Machine, address: Address) -> Self {
        Self {
            name: name.into(),
            value: Value::Word(machine.read(address)),
            address: Some(address),
        }
    }

    /// `X0=4`, on a machine whose words have so many bits.
    pub fn with_value(&self, bits: u32) -> String {
        format!("{}={}", self.name, self.value.brief(bits))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// A word of the machine, shown signed, in octal and as a character.
    Word(Word),
    /// Anything else, as the language would write it.
    Text(String),
}

impl Value {
    /// A word is only a signed number.
    pub fn brief(&self, bits: u32) -> String {
        match self {
            Self::Word(word) => word.signed(bits).to_string(),
            Self::Text(text) => text.clone(),
        }
    }
}

/// The most open calls that are listed.
pub const MOST_CALLS: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    /// The routine with its arguments, on one line.
    pub name: String,
    /// The routine alone.
    pub routine: String,
    /// As they now stand, where the machine keeps them.
    pub arguments: Vec<Variable>,
    /// An address in the statement that called it.
    pub from: Option<Address>,
}

impl Call {
    pub fn new(routine: impl Into<String>, from: Option<Address>) -> Self {
        let routine = routine.into();
        Self { name: routine.clone(), routine, arguments: Vec::new(), from }
    }

    /// `bits` is the width of the machine's words.
    pub fn with_arguments(self, arguments: Vec<Variable>, bits: u32) -> Self {
        let spelt = arguments.iter().map(|argument| argument.value.brief(bits));
        let name = format!("{}({})", self.routine, spelt.collect::<Vec<_>>().join(", "));
        Self { name, arguments, ..self }
    }
}

/// How far a translator has got. What it has put out is on the paper, and `pending` follows that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Translation {
    /// The open rules, innermost first.
    pub rules: Vec<Call>,
    /// The next symbol of the input.
    pub place: Span,
    /// The line of the input that holds the place, counted from 1.
    pub line: usize,
    /// The end of that line's part before the place, and the start of the rest.
    pub read: String,
    pub unread: String,
    /// Output that is made but not yet put out.
    pub pending: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region {
    pub name: &'static str,
    pub addresses: Range<Address>,
}

impl Region {
    /// The name of the store that nothing uses, which is drawn empty.
    pub const FREE: &str = "free";
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Picture {
    /// One word, for its tab in the Inspector.
    pub title: &'static str,
    /// Box-drawing characters and arrows may be used; a terminal without them is given ASCII.
    pub lines: Vec<Vec<(Ink, String)>>,
}

impl Picture {
    /// Drops whatever lies beyond `width` columns.
    pub fn cut_to(mut self, width: usize) -> Self {
        for line in &mut self.lines {
            let mut room = width;
            for (_, text) in line {
                *text = text.chars().take(room).collect();
                room -= text.chars().count();
            }
        }
        self
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ink {
    #[default]
    Plain,
    Faint,
    Name,
    Value,
    /// What the eye should go to first.
    Marked,
}

/// Reads `-5`, `0o17` or `'A'` as a word of `bits`.
pub fn parse_word(typed: &str, bits: u32) -> Result<Word, String> {
    let typed = typed.trim();
    let number = match (typed.as_bytes(), typed.strip_prefix("0o")) {
        ([b'\'', code] | [b'\'', code, b'\''], _) => Some(i128::from(*code)),
        (_, Some(digits)) => i128::from_str_radix(digits, 8).ok(),
        _ => typed.parse().ok(),
    };
    let size = 1_i128 << bits;
    match number {
        Some(number) if (-size / 2..size).contains(&number) => {
            Ok(Word(number.rem_euclid(size) as u64))
        }
        Some(_) => Err(format!("{typed} does not fit in {bits} bits")),
        None => {
            Err("type a number such as -5, octal such as 0o17, or a character such as 'A'".into())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_is_typed_in_decimal_in_octal_or_as_a_character() {
        assert_eq!(parse_word("-1", 12), Ok(Word(0o7777)));
        assert_eq!(parse_word(" 0o17", 12), Ok(Word(15)));
        assert_eq!(parse_word("'A'", 12), Ok(Word(65)));
        assert_eq!(parse_word("4096", 12), Err("4096 does not fit in 12 bits".into()));
    }
}
