//! The one deck of cards that a macro compiler reads: the source, and then the input.

use super::faults::Fatal;
use crate::device::{CardReader, NoCard};
use crate::machine::{Origin, RunFault};
use crate::source::Span;

/// The most characters in a statement or a line of a code body, blank columns included.
pub const LONGEST: usize = 100_000;

/// The two texts of a deck.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Part {
    #[default]
    Source,
    Input,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Place {
    pub part: Part,
    pub span: Span,
}

impl Place {
    /// As far as `last`, if that is in the same text.
    pub fn to(self, last: Self) -> Self {
        if last.part == self.part { Self { span: self.span.to(last.span), ..self } } else { self }
    }

    pub const fn origin(self) -> Origin {
        match self.part {
            Part::Source => Origin::Source(self.span),
            Part::Input => Origin::Input(self.span),
        }
    }
}

/// Why a reading could not be finished.
#[derive(Debug)]
pub enum Interruption {
    NoCard(NoCard),
    /// A fault that ends the run.
    Fatal(Box<RunFault>),
}

pub type Reading<T> = Result<T, Interruption>;

/// How far the deck has been read. It is `Copy`, so that an interrupted reading can be begun again.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cursor {
    reader: CardReader,
    /// The last character taken from a text.
    pub last: Place,
    /// A comma ended the last statement, so the next follows on the same card.
    pub mid_card: bool,
}

pub struct Deck<'a> {
    pub source: &'a str,
    /// `None` until the operator has been asked for it.
    pub input: Option<&'a str>,
    pub cursor: Cursor,
}

impl Deck<'_> {
    pub fn next_card(&mut self) {
        self.cursor.reader.next_card();
    }

    pub fn skip_padding(&mut self) {
        self.cursor.reader.skip_padding();
    }

    pub const fn column(&self) -> usize {
        self.cursor.reader.column()
    }

    /// Where the last column read is; for a blank of padding, the end of its line.
    pub const fn place(&self) -> Place {
        self.cursor.last
    }

    /// The next column.
    pub fn read(&mut self) -> Reading<char> {
        let Self { source, input, cursor: Cursor { reader, last, .. } } = self;
        reader.read(|| character_after(last, source, *input)).map_err(Interruption::NoCard)
    }
}

/// Moves `last` on to the next character of the deck, and gives that.
fn character_after(last: &mut Place, source: &str, input: Option<&str>) -> Result<char, NoCard> {
    if last.part == Part::Source && last.span.end >= source.len() {
        // The source's last line ends with it, newline or no.
        if last.span.end == source.len() && !source.is_empty() && !source.ends_with('\n') {
            last.span = Span::new(source.len(), source.len() + 1);
            return Ok('\n');
        }
        input.ok_or(NoCard::NotYet)?;
        *last = Place { part: Part::Input, span: Span::default() };
    }
    let text = if last.part == Part::Source { source } else { input.unwrap_or_default() };
    let start = last.span.end;
    let next = text.get(start..).and_then(|rest| rest.chars().next()).ok_or(NoCard::Ended)?;
    last.span = Span::new(start, start + next.len_utf8());
    Ok(next)
}

/// Refuses a `text`, begun at `start`, that has run on too far in search of `flag`.
pub fn check_length(text: &str, start: Place, flag: char) -> Reading<()> {
    if text.len() <= LONGEST { Ok(()) } else { Err(Fatal::RunsOn { flag }.at(start)) }
}
