//! Lines as the compiler sees them: joined at `%`, without spaces, and in the spelling of 1968.

use std::ops::Range;

use crate::source::Span;

/// Stands for any character that the teletype lacks.
pub const FOREIGN: u8 = 0x80;

/// One significant character, and where it was written.
#[derive(Clone, Copy, Debug)]
struct Symbol {
    code: u8,
    width: u8,
    offset: u32,
}

impl Symbol {
    const fn span(self) -> Span {
        Span::new(self.offset as usize, self.offset as usize + self.width as usize)
    }
}

const fn is_dropped(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\r' | '\0' | '\x7F')
}

/// What `text` has at `span`, spaces and all.
pub fn written(text: &str, span: Span) -> &str {
    text.get(span.start..span.end).unwrap_or_default()
}

/// What a symbol stands for between quotes, in `TEXT` and in machine code.
pub const fn symbol_value(code: u8) -> u8 {
    match code {
        b'_' => b' ',
        b'~' => b'\n',
        other => other,
    }
}

/// Whether the line that ends `text` is joined to the next.
pub fn is_continued(text: &str) -> bool {
    text.strip_suffix('\n').unwrap_or(text).trim_end_matches(is_dropped).ends_with('%')
}

/// A line with its continuations, from which statements are taken in turn.
#[derive(Default)]
pub struct Line {
    symbols: Vec<Symbol>,
    taken: usize,
}

/// A statement, and the labels before it.
pub struct Labelled<'a> {
    pub labels: Scanner<'a>,
    pub statement: Scanner<'a>,
}

impl Line {
    /// The `$` that the end of a file stands for.
    pub fn dollar(offset: usize) -> Self {
        Self { symbols: vec![Symbol { code: b'$', width: 0, offset: offset as u32 }], taken: 0 }
    }

    /// Takes in the line of `text` that begins at `start`, and says where the next begins.
    pub fn read(&mut self, text: &str, start: usize) -> usize {
        self.symbols.clear();
        self.taken = 0;
        let mut end = start;
        for row in text.get(start..).unwrap_or_default().split_inclusive('\n') {
            for (column, character) in row.char_indices() {
                self.push(character, end + column);
            }
            end += row.len();
            if !is_continued(row) {
                break;
            }
            // That is the %.
            self.symbols.pop();
        }
        end
    }

    fn push(&mut self, character: char, offset: usize) {
        let (width, offset) = (character.len_utf8() as u8, offset as u32);
        let mut push = |code| self.symbols.push(Symbol { code, width, offset });
        match character {
            '!'..='~' => push(character as u8),
            _ if character == '\n' || is_dropped(character) => {}
            _ if character.is_ascii() => push(character as u8),
            '¬' => push(b'~'),
            'π' => push(b'$'),
            '£' | '≠' => push(b'#'),
            '≤' => "<=".bytes().for_each(push),
            '≥' => ">=".bytes().for_each(push),
            '→' => "->".bytes().for_each(push),
            _ => push(FOREIGN),
        }
    }

    /// A `;` ends one, unless it is between quotes or in `TEXT`.
    pub fn next_statement(&mut self) -> Option<Labelled<'_>> {
        let rest = self.symbols.get(self.taken..).filter(|rest| !rest.is_empty())?;
        let mut ahead = Scanner::over(rest);
        while ahead.label().is_some() {}
        let (labels, rest) = rest.split_at(ahead.position);
        let length = Scanner::over(rest).statement_length();
        self.taken += labels.len() + length + 1;
        Some(Labelled { labels: Scanner::over(labels), statement: Scanner::over(&rest[..length]) })
    }
}

/// A cursor over symbols. It is `Copy`, so looking ahead is copying it.
#[derive(Clone, Copy)]
pub struct Scanner<'a> {
    symbols: &'a [Symbol],
    position: usize,
}

/// An unsigned number as it was written. One that is far too large is `u32::MAX`.
#[derive(Clone, Copy)]
pub struct Number {
    pub value: u32,
    pub span: Span,
}

impl<'a> Scanner<'a> {
    const fn over(symbols: &'a [Symbol]) -> Self {
        Self { symbols, position: 0 }
    }

    pub const fn position(&self) -> usize {
        self.position
    }

    pub const fn rewound(self) -> Self {
        Self::over(self.symbols)
    }

    pub const fn is_at_end(&self) -> bool {
        self.position >= self.symbols.len()
    }

    /// The next symbol, as a capital if it is a letter.
    pub fn peek(&self) -> Option<u8> {
        self.symbols.get(self.position).map(|symbol| symbol.code.to_ascii_uppercase())
    }

    /// Takes the next symbol, in the case in which it was written.
    pub fn advance(&mut self) -> Option<u8> {
        let symbol = self.symbols.get(self.position)?;
        self.position += 1;
        Some(symbol.code)
    }

    /// Takes `wanted` if it is next. Spaces in it mean nothing, as in the source.
    pub fn eat(&mut self, wanted: &str) -> bool {
        let mut ahead = *self;
        let mut codes = wanted.bytes().filter(|&code| code != b' ');
        let found =
            codes.all(|code| ahead.advance().is_some_and(|next| next.eq_ignore_ascii_case(&code)));
        if found {
            *self = ahead;
        }
        found
    }

    pub fn sees(mut self, wanted: &str) -> bool {
        self.eat(wanted)
    }

    /// The number that is next, without taking it.
    pub fn sees_number(mut self) -> Option<Number> {
        self.number()
    }

    /// The number that is all the rest of the statement, without taking it.
    pub fn sees_only_number(mut self) -> Option<Number> {
        self.number().filter(|_| self.is_at_end())
    }

    /// Takes a run of letters.
    pub fn letters(&mut self) -> String {
        let mut word = String::new();
        while let Some(letter) = self.peek().filter(u8::is_ascii_alphabetic) {
            word.push(char::from(letter));
            self.position += 1;
        }
        word
    }

    /// `[N]`
    pub fn number(&mut self) -> Option<Number> {
        let (start, mut value) = (self.position, 0_u32);
        while let Some(digit) = self.peek().filter(u8::is_ascii_digit) {
            value = value.saturating_mul(10).saturating_add(u32::from(digit - b'0'));
            self.position += 1;
        }
        (self.position > start).then(|| Number { value, span: self.span_from(start) })
    }

    /// `[LABEL]:`
    pub fn label(&mut self) -> Option<Number> {
        let mut ahead = *self;
        let label = ahead.number().filter(|_| ahead.eat(":"))?;
        *self = ahead;
        Some(label)
    }

    /// How many symbols come before the next `[SEP]`.
    fn statement_length(mut self) -> usize {
        let is_text = self.eat("TEXT(") || self.eat("T(");
        let has_symbols = !matches!(self.peek(), Some(b'/' | b'*'));
        while !self.is_at_end() {
            match &self.symbols[self.position..] {
                _ if is_text && self.sees(");") => return self.position + 1,
                _ if is_text => self.position += 1,
                [Symbol { code: b';', .. }, ..] => break,
                [Symbol { code: b'\'', .. }, _, Symbol { code: b'\'', .. }, ..] if has_symbols => {
                    self.position += 3;
                }
                _ => self.position += 1,
            }
        }
        self.position
    }

    /// The next symbol, or the place after the last.
    pub fn here(&self) -> Span {
        let after_last = || Span::at(self.whole().end);
        self.symbols.get(self.position).map_or_else(after_last, |symbol| symbol.span())
    }

    /// All that was taken since [`Self::position`] was `start`.
    pub fn span_from(&self, start: usize) -> Span {
        self.span(start..self.position)
    }

    /// All that is left.
    pub fn rest(&self) -> Span {
        self.span(self.position..self.symbols.len())
    }

    pub fn whole(&self) -> Span {
        self.span(0..self.symbols.len())
    }

    fn span(&self, positions: Range<usize>) -> Span {
        match self.symbols.get(positions).unwrap_or_default() {
            [] => Span::at(self.symbols.last().map_or(0, |last| last.span().end)),
            [only] => only.span(),
            [first, .., last] => first.span().to(last.span()),
        }
    }
}
