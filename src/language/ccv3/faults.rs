//! The faults in a file of definitions, and where each is said to be.

use crate::source::{Fault, FaultList, Slip, Slips, Span, Text};

const FORM: &str = "a definition is written P[NAME] = ...";

/// What those who know BNF write.
pub static SLIPS: Slips = Slips::new(&[
    Slip::fix(r"^ «‸»\[[^\]]+\] =", "P", FORM),
    Slip::fix(r"^ «‸<?(\w+)>?» (?:::)?=", "P[$1]", FORM),
    Slip::fix(r"‸\[[^\]]+\] «(?:::?=|->|:)»", "=", FORM),
    Slip::fix(r"‸\[\w+«» $", "]", "close it with `]`; a literal `[` is written [[]"),
    Slip::fix(r"‸(\[ST\]) (\[[^\]]+\])", "$2$1", "put it after the item to be repeated: [D][ST]"),
    Slip::fix(r"^[^/\n]*[^,\s]«( \n⏎)‸, »", ",$1", "a line runs on only after a comma"),
    Slip::fix(r"^ «‸(?:#|;|%)»", "/", "a comment begins with /"),
]);

pub struct Faults<'a> {
    text: &'a Text,
    found: Vec<Fault>,
}

impl<'a> Faults<'a> {
    pub const fn new(text: &'a Text) -> Self {
        Self { text, found: Vec::new() }
    }

    /// A fault stands on the first line of its definition, which begins at the offset `definition`,
    /// and names any later line.
    pub fn report(&mut self, mut fault: Fault, definition: usize) {
        let [first, line] = [definition, fault.span.start].map(|at| self.text.line_of(at));
        if line != first {
            fault.span = Span::new(definition, self.text.line_span(first).end);
            fault.message += &format!(" (line {line})");
        }
        self.found.record(fault);
    }

    pub fn so_far(&self) -> &[Fault] {
        &self.found
    }

    pub fn in_order(mut self) -> Vec<Fault> {
        self.found.sort_by_key(|fault| fault.span.start);
        self.found
    }
}

pub fn malformed(span: Span, message: &str, hint: &str) -> Fault {
    Fault::new(span, "SYNTAX ERROR", message).with_hint(hint)
}

pub fn lacks_operand(span: Span) -> Fault {
    let hint = "[P] plants the item after it, and [PR] writes the code of the literal after it";
    malformed(span, "this has nothing after it to work on", hint)
}
