//! The words that begin statements, in full and abbreviated.

use super::scanner::{Scanner, written};
use crate::source::{self, Hint, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Call,
    Device,
    End,
    Function,
    Halt,
    Load,
    NextSymbol,
    Print,
    PrintSymbol,
    PunchBinary,
    Read,
    ReadBinary,
    ReadSymbol,
    Return,
    SkipSymbol,
    Stack,
    Subroutine,
    Switch,
    Text,
    Unstack,
    Value,
    Write,
}

pub struct Spelling {
    pub keyword: Keyword,
    pub full: &'static str,
    /// Empty if there is none.
    short: &'static str,
    /// A whole statement, for hints.
    pub example: &'static str,
}

const fn spelt(
    keyword: Keyword,
    full: &'static str,
    short: &'static str,
    example: &'static str,
) -> Spelling {
    Spelling { keyword, full, short, example }
}

/// A word comes before any shorter one that it begins with.
static SPELLINGS: [Spelling; 22] = [
    spelt(Keyword::Call, "CALL", "C", "CALL #1(X0, 5)"),
    spelt(Keyword::Device, "DEVICE", "D", "DEVICE #3"),
    spelt(Keyword::End, "END", "E", "END"),
    spelt(Keyword::Function, "FUNCTION", "F", "FUNCTION #1"),
    spelt(Keyword::Halt, "HALT", "H", "HALT IF X0 = 0"),
    spelt(Keyword::Load, "LOAD", "L", "LOAD (X0)"),
    spelt(Keyword::NextSymbol, "NEXT SYMBOL", "NS", "NEXT SYMBOL (X0)"),
    spelt(Keyword::PrintSymbol, "PRINT SYMBOL", "PS", "PRINT SYMBOL ('A')"),
    spelt(Keyword::Print, "PRINT", "P", "PRINT (X0)"),
    spelt(Keyword::PunchBinary, "PUNCH BINARY", "PB", "PUNCH BINARY (X0)"),
    spelt(Keyword::ReadBinary, "READ BINARY", "RB", "READ BINARY (X0)"),
    spelt(Keyword::ReadSymbol, "READ SYMBOL", "RS", "READ SYMBOL (X0)"),
    spelt(Keyword::Read, "READ", "R", "READ (X0)"),
    spelt(Keyword::Return, "RETURN", "RN", "RETURN IF Y0 = 0"),
    spelt(Keyword::SkipSymbol, "SKIP SYMBOL", "SS", "SKIP SYMBOL"),
    spelt(Keyword::Stack, "STACK", "ST", "STACK (X0)"),
    spelt(Keyword::Subroutine, "SUBROUTINE", "SR", "SUBROUTINE #1"),
    spelt(Keyword::Switch, "SWITCH", "", "SWITCH #1(10, 20, 30)"),
    spelt(Keyword::Text, "TEXT", "T", "TEXT(GOOD_DAY~)"),
    spelt(Keyword::Unstack, "UNSTACK", "U", "UNSTACK (X0)"),
    spelt(Keyword::Value, "VALUE", "V", "VALUE = Y0+1"),
    spelt(Keyword::Write, "WRITE", "W", "WRITE (X0)"),
];

/// Takes the keyword that is next, if one is.
pub fn take(scanner: &mut Scanner) -> Option<&'static Spelling> {
    let initial = scanner.peek()?;
    let mut likely = SPELLINGS.iter().filter(|word| word.full.as_bytes().first() == Some(&initial));
    likely.find(|word| scanner.eat(word.full) || take_short(scanner, word))
}

pub fn in_full() -> impl Iterator<Item = &'static str> {
    SPELLINGS.iter().map(|spelling| spelling.full)
}

/// The keyword that `word` is most likely a slip for.
pub fn nearest(word: &str) -> Option<&'static str> {
    source::nearest(word, in_full())
}

/// `did you mean ...?`, if what `text` has at `span` is near a keyword.
pub fn guess(text: &str, span: Span) -> Option<Hint> {
    Hint::guess(written(text, span), span, SPELLINGS.iter().map(|spelling| spelling.full))
}

/// An abbreviation is not found at the start of some longer word: `EXIT` is not `E`.
fn take_short(scanner: &mut Scanner, word: &Spelling) -> bool {
    let mut ahead = *scanner;
    let takes_condition = matches!(word.keyword, Keyword::Halt | Keyword::Return);
    let found = !word.short.is_empty()
        && ahead.eat(word.short)
        && (!ahead.peek().is_some_and(|next| next.is_ascii_alphabetic())
            || takes_condition && ahead.sees("IF"));
    if found {
        *scanner = ahead;
    }
    found
}
