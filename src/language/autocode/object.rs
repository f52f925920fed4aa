//! The object program as the compiler leaves it, before it is given its addresses.

use std::fmt::Write;
use std::ops::Range;

use super::order::{Order, Scope};
use super::scanner::written;
use super::traps::Globals;
use crate::source::Span;

/// Far more than the store and all its labels. Code beyond this is checked, but not kept.
pub const MOST_ORDERS: usize = 1 << 18;
/// What follows the last order in PAL III: X0, and the end of the text.
pub const CLOSING: &str = "AX0,0\n$\n";

#[derive(Default)]
pub struct Object {
    pub orders: Vec<Order>,
    /// Each statement that planted code.
    pub statements: Vec<Coded>,
    pub calls: Vec<CallSite>,
    /// The indices of the `HLT`s that end the run: those of headings and of `$`.
    pub endings: Vec<usize>,
    /// The program map, but for its length.
    pub landmarks: Vec<Landmark>,
    pub globals: Globals,
}

/// A statement, and the indices of its orders.
pub struct Coded {
    pub span: Span,
    pub orders: Range<usize>,
}

#[derive(Clone, Copy, Debug)]
pub struct CallSite {
    /// The index of the order that holds the routine's address.
    pub order: usize,
    pub routine: Scope,
    pub parameters: usize,
    /// How many words the calling statement has stacked below the routine's Y0.
    pub held: usize,
}

impl Object {
    /// The statement that planted the order with this index.
    pub fn statement_of(&self, order: usize) -> Span {
        let before = self.statements.partition_point(|statement| statement.orders.end <= order);
        self.statements.get(before).map(|statement| statement.span).unwrap_or_default()
    }

    /// `--emit asm`.
    pub fn symbolic(&self) -> String {
        let mut code = String::new();
        for order in &self.orders {
            let _ = writeln!(code, "{order}");
        }
        code + CLOSING
    }

    /// The routine whose text holds `offset`.
    pub fn scope_at(&self, offset: usize) -> Scope {
        let begun = self.landmarks.partition_point(|landmark| landmark.span.start <= offset);
        match self.landmarks[..begun].last() {
            Some(&Landmark { mark: Mark::Heading(routine), .. }) => routine,
            _ => Scope::Main,
        }
    }
}

/// A statement that the program map shows.
#[derive(Clone, Copy, Debug)]
pub struct Landmark {
    pub span: Span,
    pub mark: Mark,
}

#[derive(Clone, Copy, Debug)]
pub enum Mark {
    /// A comment that opens the first line.
    Title,
    Heading(Scope),
    End,
    EndOfProgram,
}

impl Landmark {
    /// Its line of the map, given the number of its line of `text`.
    pub fn row(self, line: usize, text: &str) -> String {
        match self.mark {
            Mark::Title => format!("{}\n", written(text, self.span)),
            Mark::Heading(routine) => format!("{line:5} {routine}\n"),
            Mark::End => format!("{line:5} END\n"),
            Mark::EndOfProgram => format!("{line:5} END OF PROGRAM\n"),
        }
    }
}
