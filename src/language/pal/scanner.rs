//! PAL's blanks, names and ends of statement.

use std::fmt;

use crate::source::Scanner;

/// The six characters of a name that count, as capitals.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Name(u64);

impl Name {
    pub const SIGNIFICANT: usize = 6;

    pub fn new(spelling: &str) -> Self {
        let letters = spelling.bytes().take(Self::SIGNIFICANT);
        Self(letters.fold(0, |name, letter| name << 8 | u64::from(letter.to_ascii_uppercase())))
    }

    pub fn is_among<'a>(self, spellings: impl IntoIterator<Item = &'a str>) -> bool {
        spellings.into_iter().any(|spelling| Self::new(spelling) == self)
    }
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(String::from_utf8_lossy(&self.0.to_be_bytes()).trim_start_matches('\0'))
    }
}

pub const fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\x0C' | '\r' | '\0' | '\x7F')
}

pub trait PalScanner<'a> {
    /// The `>` that closes a conditional is a blank too.
    fn skip_blanks(&mut self);

    fn skip_line(&mut self);

    fn letters_and_digits(&mut self) -> &'a str;

    /// A letter, then letters and digits.
    fn name(&mut self) -> Option<Name>;

    fn at_end_of_statement(&self) -> bool;
}

impl<'a> PalScanner<'a> for Scanner<'a> {
    fn skip_blanks(&mut self) {
        self.take_while(|next| is_space(next) || next == '>');
    }

    fn skip_line(&mut self) {
        self.take_while(|next| next != '\n');
    }

    fn letters_and_digits(&mut self) -> &'a str {
        self.take_while(|next| next.is_ascii_alphanumeric())
    }

    fn name(&mut self) -> Option<Name> {
        self.peek()?.is_ascii_alphabetic().then(|| Name::new(self.letters_and_digits()))
    }

    fn at_end_of_statement(&self) -> bool {
        matches!(self.peek(), None | Some('\n' | ';' | '/'))
    }
}
