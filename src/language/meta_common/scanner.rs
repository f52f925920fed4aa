//! Reads a source as the META II machine would: by testing what it begins with, with no tokens.

use crate::machine::interpreter::{found, input};
use crate::source::{Fault, FaultList, Hint, Span};

/// How deeply brackets, blocks and the like may nest.
const DEEPEST: usize = 400;

/// A fault has been recorded, and the parser must find a place to go on from.
pub struct Halt;

/// What a syntax equation gives: usually whether its first test succeeded.
pub type Parsed<T = bool> = Result<T, Halt>;

/// A parser by recursive descent, which must not overflow the host's stack.
pub trait Descent<'a> {
    /// The levels that are not counted, because even the plainest line needs them.
    const FREE_LEVELS: usize = 0;

    fn source(&mut self) -> &mut Scanner<'a>;

    /// Obeys a `rule` that can lead back to its caller.
    fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.source().depth == DEEPEST + Self::FREE_LEVELS {
            return Err(self.source().too_deep());
        }
        self.source().depth += 1;
        let result = rule(self);
        self.source().depth -= 1;
        result
    }
}

/// A source, the place reached in it, and the faults found so far.
pub struct Scanner<'a> {
    text: &'a str,
    /// Always past any blanks and comments.
    at: usize,
    last: Span,
    /// The characters that open and close a comment, while one may still be closed.
    comment: Option<(char, char)>,
    depth: usize,
    pub faults: Vec<Fault>,
    /// The stretches that syntax errors have spoilt.
    spoilt: Vec<Span>,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, comment: Option<(char, char)>) -> Self {
        let (faults, spoilt) = Default::default();
        let mut reader = Self { text, at: 0, last: Span::at(0), comment, depth: 0, faults, spoilt };
        reader.delete(Span::at(0));
        reader
    }

    pub const fn text(&self) -> &'a str {
        self.text
    }

    pub const fn at(&self) -> usize {
        self.at
    }

    /// The symbol last read.
    pub const fn last(&self) -> Span {
        self.last
    }

    pub fn slice(&self, span: Span) -> &'a str {
        self.text.get(span.start..span.end).unwrap_or_default()
    }

    pub fn rest(&self) -> &'a str {
        self.text.get(self.at..).unwrap_or_default()
    }

    pub fn next_symbol(&self) -> &'a str {
        self.slice(self.next_span())
    }

    pub fn next_span(&self) -> Span {
        input::symbol(self.text, self.at)
    }

    /// Reads up to the end of `symbol`.
    pub fn delete(&mut self, symbol: Span) {
        self.last = symbol;
        self.at = input::blanks(self.text, symbol.end);
        while let Some((open, close)) = self.comment
            && let Some(comment) = self.rest().strip_prefix(open)
        {
            match comment.find(close) {
                Some(length) => self.at = input::blanks(self.text, self.at + length + 2),
                None => self.comment = None,
            }
        }
    }

    /// Reads the next `length` bytes as one symbol, if there are any.
    pub fn take(&mut self, length: usize) -> Option<Span> {
        let symbol = Span::new(self.at, self.at + length);
        if length == 0 {
            return None;
        }
        self.delete(symbol);
        Some(symbol)
    }

    /// Whether `word` comes next, in either letter case.
    #[inline]
    pub fn sees(&self, word: &str) -> bool {
        let next = self.text.as_bytes().get(self.at..self.at + word.len());
        next.is_some_and(|next| next.eq_ignore_ascii_case(word.as_bytes()))
    }

    /// The machine's `TST`: reads `word` if it comes next.
    #[inline]
    pub fn test(&mut self, word: &str) -> bool {
        self.sees(word) && self.take(word.len()).is_some()
    }

    /// Reads the word of the first of `table` that comes next, and gives what it stands for.
    pub fn one_of<T: Copy>(&mut self, table: &[(&str, T)]) -> Option<T> {
        table.iter().find(|(word, _)| self.test(word)).map(|&(_, meaning)| meaning)
    }

    /// The keypunch's semicolon, or a real one.
    pub fn sees_semicolon(&self) -> bool {
        self.sees(".,") || self.sees(";")
    }

    pub fn semicolon(&mut self) -> bool {
        self.test(".,") || self.test(";")
    }

    pub fn identifier(&mut self) -> Option<Span> {
        self.take(input::identifier(self.rest(), 0))
    }

    pub fn number(&mut self) -> Option<Span> {
        self.take(input::number(self.rest(), 0))
    }

    /// With its quotes.
    pub fn string(&mut self, quote: u8) -> Option<Span> {
        self.take(input::string(self.rest(), 0, quote))
    }

    /// Reads `word`, which must come next. `purpose` ends the sentence "expected `word` ...".
    pub fn expect(&mut self, word: &str, purpose: &str) -> Parsed<()> {
        if self.test(word) { Ok(()) } else { Err(self.fail(&format!("`{word}` {purpose}"))) }
    }

    /// Reads a name, which must come next.
    pub fn expect_name(&mut self, wanted: &str) -> Parsed<Span> {
        self.identifier().ok_or_else(|| self.fail(wanted))
    }

    /// The machine's `BE`.
    pub fn require(&mut self, found: bool, wanted: &str) -> Parsed<()> {
        if found { Ok(()) } else { Err(self.fail(wanted)) }
    }

    /// Records a syntax error at the next symbol.
    #[cold]
    pub fn fail(&mut self, wanted: &str) -> Halt {
        let found = found(self.text, self.at);
        self.halt("SYNTAX ERROR", format!("expected {wanted}, but found {found}"))
    }

    /// Records a fault at the next symbol, unless one has just been recorded there.
    #[cold]
    pub fn halt(&mut self, name: &str, message: String) -> Halt {
        let span = input::symbol(self.text, self.at);
        if self.faults.last().is_none_or(|last| last.span != span) {
            self.faults.record(Fault::new(span, name, message));
        }
        Halt
    }

    /// Gives the latest fault a hint, unless it has one.
    pub fn hint(&mut self, hint: Option<impl Into<Hint>>) {
        let unexplained = self.faults.last_mut().filter(|fault| fault.hint.is_none());
        if let (Some(fault), Some(hint)) = (unexplained, hint) {
            fault.replace_hint(hint);
        }
    }

    #[cold]
    fn too_deep(&mut self) -> Halt {
        let halt = self.halt("TOO DEEP", format!("this is nested more than {DEEPEST} deep"));
        self.hint(Some("give the inner part a name of its own"));
        halt
    }

    /// Passes over one symbol of a faulty stretch. False at the end of the text.
    pub fn skip(&mut self, quote: u8) -> bool {
        self.string(quote).or_else(|| self.take(self.next_symbol().len())).is_some()
    }

    /// Says that the text from `start` to here was not properly read.
    pub fn spoil(&mut self, start: usize) {
        let start = start.max(self.spoilt.last().map_or(0, |span| span.end));
        self.spoilt.push(Span::new(start, self.at));
    }

    /// The words of the spoilt stretches, any of which may have been meant as a definition.
    pub fn spoilt_words(&self) -> impl Iterator<Item = &'a str> {
        let stretches = self.spoilt.iter().map(|&span| self.slice(span));
        stretches.flat_map(|stretch| stretch.split(|next: char| !next.is_ascii_alphanumeric()))
    }

    /// All the faults, in the order of the source.
    pub fn into_faults(mut self) -> Vec<Fault> {
        self.faults.sort_by_key(|fault| fault.span.start);
        self.faults
    }
}
