//! The paper's list of faults, and the wording that their messages share.

pub mod hints;
pub mod run_time;
pub mod slips;

use super::scanner::{Scanner, written};
use crate::source::{Fault, Hint, Span};

/// It is boxed to keep the parser's frames small.
pub type Parsed<T = ()> = Result<T, Box<Fault>>;

/// Faults 1 to 12.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Listed {
    NotRecognised = 1,
    OutOfRange,
    IllegalDeclaration,
    Variable,
    Operand,
    EndOutOfContext,
    NestedRoutine,
    ValueOutOfContext,
    ReturnOutOfContext,
    SetTwice,
    LabelNotSet,
    RoutineNotDeclared,
}

impl Listed {
    pub fn at(self, span: Span, message: impl Into<String>, hint: impl Into<Hint>) -> Box<Fault> {
        Box::new(Fault::new(span, format!("FAULT {}", self as u8), message).with_hint(hint))
    }
}

/// `expected ..., but found ...`
pub fn expected(wanted: &str, scanner: Scanner, text: &str) -> String {
    if scanner.is_at_end() {
        format!("expected {wanted}, but the statement ends")
    } else {
        format!("expected {wanted}, but found {}", quoted(text, scanner.here()))
    }
}

/// The start of what is written at `span`.
pub fn quoted(text: &str, span: Span) -> String {
    const LONGEST: usize = 24;
    let mut written = written(text, span).chars();
    let shown: String = written.by_ref().take(LONGEST).collect();
    format!("`{shown}{}`", if written.next().is_some() { "..." } else { "" })
}
