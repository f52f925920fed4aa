//! A cursor over a text, on which each language builds its own symbols.

use super::Span;

/// It is `Copy`, so looking ahead is copying it and backing up is assigning the copy.
#[derive(Clone, Copy, Debug)]
pub struct Scanner<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Scanner<'a> {
    pub const fn new(text: &'a str) -> Self {
        Self { text, offset: 0 }
    }

    /// Scans only `span` of `text`, with the offsets of the whole.
    pub fn within(text: &'a str, span: Span) -> Self {
        Self { text: text.get(..span.end).unwrap_or(text), offset: span.start }
    }

    pub const fn offset(&self) -> usize {
        self.offset
    }

    pub fn rest(&self) -> &'a str {
        self.text.get(self.offset..).unwrap_or_default()
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn advance(&mut self) -> Option<char> {
        let next = self.peek()?;
        self.offset += next.len_utf8();
        Some(next)
    }

    /// Takes `wanted` if it is next, in either letter case.
    pub fn eat(&mut self, wanted: &str) -> bool {
        let next = self.rest().as_bytes().get(..wanted.len());
        let found = next.is_some_and(|next| next.eq_ignore_ascii_case(wanted.as_bytes()));
        if found {
            self.offset += wanted.len();
        }
        found
    }

    pub fn take_while(&mut self, mut wanted: impl FnMut(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|next| !wanted(next)).unwrap_or(rest.len());
        self.offset += length;
        &rest[..length]
    }

    /// All that was taken since the scanner stood at `start`.
    pub const fn span_from(&self, start: usize) -> Span {
        Span::new(start, self.offset)
    }
}
