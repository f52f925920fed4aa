//! Divides a text into statements, and each statement into its words.

use crate::source::Span;

/// A relation as the IBM 7090 spelt it. Between blanks it is a word, and its periods end nothing.
const DOTTED: [&str; 6] = [".EQ.", ".NE.", ".LT.", ".LE.", ".GT.", ".GE."];

/// The text as the scanner wants it: in capitals and without tabs, with every offset unchanged.
pub fn fold(text: &str) -> String {
    let capitals = text.to_ascii_uppercase();
    if capitals.contains(['\t', '\r']) { capitals.replace(['\t', '\r'], " ") } else { capitals }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    /// Its words are in [`Scanner::words`].
    Statement(Span),
    /// A line that begins with a period.
    Void(Span),
}

pub struct Scanner<'a> {
    text: &'a str,
    offset: usize,
    at_line_start: bool,
    /// A quote takes the next character into its word. At the end of a line it stands alone.
    pub words: Vec<&'a str>,
}

impl<'a> Scanner<'a> {
    pub const fn new(folded: &'a str) -> Self {
        Self { text: folded, offset: 0, at_line_start: true, words: Vec::new() }
    }

    /// Where one of the words is.
    pub fn span_of(&self, word: &str) -> Span {
        let start = word.as_ptr().addr().saturating_sub(self.text.as_ptr().addr());
        Span::new(start, start + word.len())
    }

    /// statement = {word} ("," | "." comment | end of line). Empty ones are passed over.
    pub fn item(&mut self) -> Option<Item> {
        self.words.clear();
        loop {
            while self.peek() == Some(b' ') {
                self.offset += 1;
            }
            let start = self.offset;
            let first_on_line = std::mem::take(&mut self.at_line_start);
            match self.peek() {
                None => return self.statement(),
                Some(b'.') if first_on_line => {
                    self.next_line();
                    return Some(Item::Void(Span::new(start, start + 1)));
                }
                Some(b',') => self.offset += 1,
                Some(b'.') if self.dotted_relation() => continue,
                Some(b'.' | b'\n') => self.next_line(),
                Some(_) => {
                    self.word();
                    continue;
                }
            }
            if !self.words.is_empty() {
                return self.statement();
            }
        }
    }

    fn statement(&self) -> Option<Item> {
        let (first, last) = (self.words.first()?, self.words.last()?);
        Some(Item::Statement(self.span_of(first).to(self.span_of(last))))
    }

    fn word(&mut self) {
        let start = self.offset;
        while let Some(byte) = self.peek().filter(|byte| !b" ,.\n".contains(byte)) {
            self.offset += 1;
            if byte == b'\'' && self.peek().is_some_and(|quoted| quoted != b'\n') {
                self.offset += 1;
            }
        }
        self.words.extend(self.text.get(start..self.offset));
    }

    fn dotted_relation(&mut self) -> bool {
        let (before, rest) = self.text.split_at_checked(self.offset).unwrap_or_default();
        let last_word_end = self.words.last().map_or(0, |word| self.span_of(word).end);
        let relation = rest.get(..4).filter(|word| DOTTED.contains(word)).filter(|_| {
            let after = rest.as_bytes().get(4);
            before.ends_with(' ') && last_word_end < self.offset && after == Some(&b' ')
        });
        self.words.extend(relation);
        self.offset += relation.map_or(0, str::len);
        relation.is_some()
    }

    fn next_line(&mut self) {
        let rest = self.text.get(self.offset..).unwrap_or_default();
        self.offset += rest.find('\n').map_or(rest.len(), |end| end + 1);
        self.at_line_start = true;
    }

    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.offset).copied()
    }
}
