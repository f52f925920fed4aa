//! Every fault that the compiler and its assembler report, with its wording and its hint.

pub mod slips;
pub mod syntax;

use super::names::{LONGEST_NAME, Spelling};
use crate::machine::sds940::STORE_SIZE;
use crate::source::{Fault, Hint, Span};

/// All but the syntax errors. None of these stops the reading.
#[derive(Clone, Copy)]
pub enum Complaint<'a> {
    LongName(Spelling),
    LongNumber {
        most_digits: usize,
    },
    BadPrefix,
    DefinedTwice {
        name: Spelling,
        first_line: usize,
    },
    Undefined {
        name: Spelling,
        meant: Option<&'a Hint>,
    },
    /// Its `set` or `equ` leads back to itself.
    Circular(Spelling),
    ChangesConstant(Spelling),
    UnknownBound,
    NegativeBound,
    /// Of a `bss`, as is the next.
    UnknownSize,
    NegativeSize,
    UnknownOpcode {
        meant: Option<&'a Hint>,
        label: Option<Spelling>,
    },
    PopOutOfRange,
    PopTakenBy(Spelling),
    TooLarge {
        words: u64,
    },
    NoProcedure,
    OnlyPops,
}

impl Complaint<'_> {
    pub fn at(self, span: Span) -> Fault {
        let fault = |name: &str, message: &str| Fault::new(span, name, message);
        let about = |name: Spelling, trouble: &str, message: &str| {
            Fault::new(span, format!("{} {trouble}", name.capitals()), message)
        };
        match self {
            Self::LongName(name) => {
                let kept = name.capitals();
                let message = format!("only {LONGEST_NAME} characters count, so this is {kept}");
                Fault::warning(span, message)
            }
            Self::LongNumber { most_digits } => Fault::warning(
                span,
                format!("only the first {most_digits} digits of a number count"),
            ),
            Self::BadPrefix => Fault::warning(span, "no name can start so; this prefix is ignored")
                .with_hint("a prefix is a letter, and then letters and digits"),
            Self::DefinedTwice { name, first_line } => {
                about(name, "defined twice", &format!("the first is on line {first_line}"))
                    .with_hint("a name belongs to the whole file: share this one, or pick another")
            }
            Self::Undefined { name, meant } => {
                let hint = match meant {
                    Some(meant) => meant.clone(),
                    None => {
                        format!("for a variable, put `declare {name};` after the heading").into()
                    }
                };
                about(name, "undefined", "nothing in the file or the library has this name")
                    .with_hint(hint)
            }
            Self::Circular(name) => {
                about(name, "undefined", "its definition goes round in a circle")
            }
            Self::ChangesConstant(name) => {
                about(name, "is a constant", "`set` gave it its value, which cannot be changed")
                    .with_hint("`declare` makes a variable")
            }
            Self::UnknownBound => {
                fault("bad bound", "an array's size must be known when it is compiled")
                    .with_hint("use a number, or a name that `set` gives a number")
            }
            Self::NegativeBound => fault("bad bound", "it is negative")
                .with_hint("a bound is the highest subscript, and the lowest is 0"),
            Self::UnknownSize => {
                fault("bad size", "it depends on a name that is defined further down")
            }
            Self::NegativeSize => fault("bad size", "it is negative"),
            Self::UnknownOpcode { meant, label } => {
                let hint = match (meant, label) {
                    (Some(meant), _) => meant.clone(),
                    (None, Some(label)) => {
                        format!("`{label}` is in the first column, so it was taken for a label")
                            .into()
                    }
                    (None, None) => {
                        "a label starts in the first column, and a pop comes before its use".into()
                    }
                };
                fault("unknown opcode", "this is no order, directive or programmed operator")
                    .with_hint(hint)
            }
            Self::PopOutOfRange => {
                fault("bad pop number", "it must be 100b to 177b, or that times 100000b")
            }
            Self::PopTakenBy(other) => {
                fault("bad pop number", &format!("{} has it already", other.capitals()))
            }
            Self::TooLarge { words } => {
                let message =
                    format!("it needs at least {words} words, and the store has {STORE_SIZE}");
                fault("program too large", &message).with_hint("make the arrays smaller")
            }
            Self::NoProcedure => fault("no procedure", "there is nothing to start with")
                .with_hint("the least program is `(main) procedure; null endp.`"),
            Self::OnlyPops => {
                fault("no procedure", "a run cannot start with a programmed operator")
                    .with_hint("add one that is no `pop`, such as `(main) procedure; null endp.`")
            }
        }
    }
}
