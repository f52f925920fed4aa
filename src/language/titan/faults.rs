//! The errors that the compiler names, and a complaint of one on its way to becoming a fault.

use super::keywords::KEYWORDS;
use super::scanner::{Bracket, EQUALS, Mark};
use crate::machine::titan::allocation::LineNumber;
use crate::source::{Fault, Hint, Span, printable_char};

pub const NO_MULTIPLICATION_SIGN: &str =
    "there is no multiplication sign: write 2AB or A(B + C); * begins a name such as *total";

pub type Result<T = ()> = std::result::Result<T, Box<Complaint>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    IllegalCharacter,
    UnknownWord,
    InputMisused,
    OutOfContext,
    MismatchedBrackets,
    ExpressionTooLarge,
    TooManyIdentifiers,
    NoProgram,
    NumberOutOfRange,
    LabelUsedTwice,
    BlockUsedTwice,
    ArrayDeclaredTwice,
    ArrayNotDeclared,
    ArraysTooLarge,
    SubscriptOutOfRange,
    RepeatWithoutFor,
    CyclesTooDeep,
    OptionalSection,
    NoStart,
    ForWithoutRepeat,
    LabelNotSet,
    ProgramTooLarge,
    TooManyFaults,
}

impl Error {
    pub fn at(self, span: Span, message: impl Into<String>) -> Box<Complaint> {
        Box::new(Complaint { error: self, fault: Fault::new(span, self.name(), message) })
    }

    /// Whether compiling is abandoned after it.
    pub const fn is_fatal(self) -> bool {
        matches!(self, Self::TooManyIdentifiers | Self::ProgramTooLarge)
    }

    const fn name(self) -> &'static str {
        match self {
            Self::IllegalCharacter => "ILLEGAL CHARACTER",
            Self::UnknownWord => "UNKNOWN WORD",
            Self::InputMisused => "INPUT MISUSED",
            Self::OutOfContext => "CHARACTER OUT OF CONTEXT",
            Self::MismatchedBrackets => "MISMATCHED BRACKETS",
            Self::ExpressionTooLarge => "EXPRESSION TOO LARGE",
            Self::TooManyIdentifiers => "TOO MANY IDENTIFIERS",
            Self::NoProgram => "NO PROGRAM",
            Self::NumberOutOfRange => "NUMBER OUT OF RANGE",
            Self::LabelUsedTwice => "LABEL USED TWICE",
            Self::BlockUsedTwice => "BLOCK USED TWICE",
            Self::ArrayDeclaredTwice => "ARRAY DECLARED TWICE",
            Self::ArrayNotDeclared => "ARRAY NOT DECLARED",
            Self::ArraysTooLarge => "ARRAYS TOO LARGE",
            Self::SubscriptOutOfRange => "SUBSCRIPT OUT OF RANGE",
            Self::RepeatWithoutFor => "REPEAT WITHOUT FOR",
            Self::CyclesTooDeep => "CYCLES TOO DEEP",
            Self::OptionalSection => "OPTIONAL SECTION",
            Self::NoStart => "NO START",
            Self::ForWithoutRepeat => "FOR WITHOUT REPEAT",
            Self::LabelNotSet => "LABEL NOT SET",
            Self::ProgramTooLarge => "PROGRAM TOO LARGE",
            Self::TooManyFaults => "TOO MANY FAULTS",
        }
    }
}

/// An error that has yet to be given its line number.
#[derive(Debug)]
pub struct Complaint {
    pub error: Error,
    fault: Fault,
}

impl Complaint {
    pub fn hint(mut self: Box<Self>, hint: impl Into<Hint>) -> Box<Self> {
        self.fault.replace_hint(hint);
        self
    }

    /// Adds `hint` unless there is a more particular one.
    pub fn or_hint(self: Box<Self>, hint: &str) -> Box<Self> {
        if self.fault.hint.is_some() { self } else { self.hint(hint) }
    }

    /// There is no line number before the first PROGRAM.
    pub fn placed(self, place: Option<LineNumber>) -> Fault {
        match place {
            Some(place) => Fault { name: format!("{} at {place}", self.fault.name), ..self.fault },
            None => self.fault,
        }
    }
}

pub fn too_large(span: Span, message: &str) -> Box<Complaint> {
    Error::ExpressionTooLarge
        .at(span, message)
        .hint("work part of it out in an earlier instruction")
}

pub fn illegal(character: char, span: Span) -> Box<Complaint> {
    let shown = printable_char(character);
    let message = if character.is_ascii_graphic() {
        format!("{shown} is not in Autocode's alphabet")
    } else {
        format!("{shown} (U+{:04X}) is not in Autocode's alphabet", u32::from(character))
    };
    Error::IllegalCharacter.at(span, message).hint(match character {
        ',' => "arguments are parted by colons, arrays by blanks, and instructions by ;",
        '"' | '\'' => "words are printed by TEXT:like this:",
        '^' | '↑' | '²' => {
            "write XX for a square, or use LIBRARY 3 (X : Y : Z) for Y to the power Z"
        }
        '×' | '·' => NO_MULTIPLICATION_SIGN,
        '−' | '–' | '—' => "type a plain minus, -",
        '_' => "a name has only letters and digits",
        _ => "take it out; a remark goes in square brackets: [ like this ]",
    })
}

pub fn input_misused(span: Span) -> Box<Complaint> {
    Error::InputMisused
        .at(span, "INPUT, ROW or CHAR may stand only once, on the right of a calculation")
        .hint("read it into a variable first, as in X = INPUT")
}

pub fn unknown_word(letters: &str, span: Span, next: Mark) -> Box<Complaint> {
    const MOST_SHOWN: usize = 24;
    let shown = letters.get(..MOST_SHOWN).unwrap_or(letters);
    Error::UnknownWord
        .at(span, format!("no instruction begins {shown}"))
        .hint(hint_for_word(shown, span, next))
}

fn hint_for_word(word: &str, span: Span, next: Mark) -> Hint {
    let spellings = || KEYWORDS.iter().map(|keyword| keyword.spelling);
    let capitals = word.to_ascii_uppercase();
    let starts = |spelling: &&str| capitals.starts_with(spelling);
    match (capitals.as_str(), Hint::guess(word, span, spellings()), spellings().find(starts)) {
        ("GOTO" | "GO" | "JUMP", ..) => "a jump is written -> 7".into(),
        ("IF", ..) => "a condition follows its jump: -> 7 IF X > 0".into(),
        ("CALL" | "GOSUB", ..) => "a subroutine is entered by -> 7 ->".into(),
        ("END", ..) => "STOP ends the run, REPEAT a cycle, and START 1/1 the text".into(),
        ("NEXT", ..) => "a cycle ends with REPEAT".into(),
        ("TRACK", ..) => "the number comes first: 5 TRACK".into(),
        ("INPUT", ..) => "a number is read by X = INPUT".into(),
        (_, _, Some("FOR")) => "put a blank after FOR".into(),
        _ if next == EQUALS => {
            format!("a long name is *{word} if floating, or .{word} if an index").into()
        }
        (_, Some(guess), _) => guess,
        (_, _, Some(meant)) => format!("did you mean {meant}?").into(),
        _ => "a remark goes in square brackets: [ like this ]".into(),
    }
}

pub fn unclosed(bra: Span, bracket: Bracket) -> Box<Complaint> {
    let [open, _] = bracket.spelling();
    Error::MismatchedBrackets.at(bra, format!("this {open} is never closed"))
}
