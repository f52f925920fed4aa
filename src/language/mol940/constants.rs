//! The values of numerals and strings, which MOL and ARPAS write alike.

use super::faults::Complaint;
use super::faults::syntax::{Parsed, syntax_error};
use crate::machine::sds940::characters::{CHARACTERS_IN_WORD, pack};
use crate::machine::sds940::order::{WORD, wrapped};
use crate::source::ascii::code_of;
use crate::source::{Fault, FaultList, Span};

const MOST_DIGITS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Number {
    /// A 24-bit word.
    pub value: u32,
    /// How it was written, and so how it is written again.
    pub radix: Radix,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Radix {
    Decimal,
    Octal,
}

impl Number {
    pub const fn decimal(value: i32) -> Self {
        Self { value: wrapped(value), radix: Radix::Decimal }
    }

    pub const fn octal(value: u32) -> Self {
        Self { value, radix: Radix::Octal }
    }

    pub const fn negated(self) -> Self {
        Self { value: wrapped(-self.value.cast_signed()), ..self }
    }
}

/// The value of a numeral. One that is too long is cut short, with a warning (7B2).
pub fn number(numeral: &str, span: Span, faults: &mut Vec<Fault>) -> Parsed<Number> {
    let (digits, radix, base) = match numeral.strip_suffix(['b', 'B']) {
        Some(digits) => (digits, Radix::Octal, 8),
        None => (numeral, Radix::Decimal, 10),
    };
    if radix == Radix::Octal && digits.contains(['8', '9']) {
        let hint = "a number that ends in b is octal; leave the b off for decimal";
        return Err(syntax_error(span, "an octal number has no 8 or 9", Some(hint)));
    }
    if digits.len() > MOST_DIGITS {
        faults.record(Complaint::LongNumber { most_digits: MOST_DIGITS }.at(span));
    }
    let kept = digits.bytes().take(MOST_DIGITS);
    let value = kept.fold(0, |value, digit| value * base + u32::from(digit - b'0'));
    Ok(Number { value: value & WORD, radix })
}

/// What stands between the quotes of a string, in ASCII.
pub fn string(quoted: &str, span: Span) -> Parsed<String> {
    let inner = quoted.trim_matches('\'');
    let ascii = |(offset, character): (usize, char)| match code_of(character) {
        Some(code) => Ok(char::from(code)),
        None => {
            let start = span.start + 1 + offset;
            let place = Span::new(start, start + character.len_utf8());
            let message = format!("the teletype has no `{character}`");
            Err(syntax_error(place, message, Some("a string holds only ASCII characters")))
        }
    };
    inner.char_indices().map(ascii).collect()
}

/// A string of one to three characters as a constant, filled from the right.
pub fn characters(quoted: &str, span: Span) -> Parsed<Number> {
    let text = string(quoted, span)?;
    if !(1..=CHARACTERS_IN_WORD).contains(&text.len()) {
        let hint = "declare a longer string, and use its name";
        return Err(syntax_error(span, "a word holds one to three characters", Some(hint)));
    }
    Ok(Number::octal(pack(text.as_bytes())))
}
