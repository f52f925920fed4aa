//! The user's own PAL III, for which the whole object program goes through the assembler.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::Settings;
use super::faults::{Listed, Parsed};
use super::layout::{Layout, Placed};
use super::names::Belated;
use super::object::{CLOSING, Object};
use super::order::Order;
use super::system::System;
use crate::language::pal::{Assembly, Code, OffPage, Role, assemble};
use crate::source::{Fault, Span, Text};

/// The Operating System and some orders after it, assembled.
struct Assembled {
    text: Text,
    /// Where each order begins in the text, and then where the last one ends.
    starts: Vec<usize>,
    assembly: Assembly,
}

impl Assembled {
    fn of<'a>(system: &System, orders: impl IntoIterator<Item = &'a Order>, closing: &str) -> Self {
        let mut source = system.source.clone();
        let mut starts = vec![source.len()];
        for order in orders {
            let _ = writeln!(source, "{order}");
            starts.push(source.len());
        }
        let text = Text::new(source + closing);
        Self { assembly: assemble(&text, OffPage::Fault), text, starts }
    }

    /// The index of the order that `span` is in, if it is in one.
    fn order_at(&self, span: Span) -> Option<usize> {
        let begun = self.starts.partition_point(|&start| start <= span.start);
        begun.checked_sub(1).filter(|_| begun < self.starts.len())
    }

    /// The assembler's faults, and one for each literal, since it takes more than PAL III did.
    fn faults(&self) -> impl Iterator<Item = Fault> {
        let literals = self.assembly.words.iter().filter(|word| word.role == Role::Literal);
        let literals = literals.map(|literal| {
            let fault = Fault::new(literal.span, "", "PAL III has no literals");
            fault.with_hint("add a constant into the clear accumulator with *JMS_SETAC~1000")
        });
        self.assembly.faults.iter().cloned().chain(literals)
    }

    /// One of those, as a fault of `statement`.
    fn blame(&self, mut fault: Fault, statement: Span) -> Box<Fault> {
        if Code::DuplicateTag.is(&fault) || Code::Redefinition.is(&fault) {
            // The assembler's own message cites a line of a text that the user never sees.
            fault.message = format!("{} is already defined", self.text.slice(fault.span));
            fault.replace_hint("choose another name: the system has none that begins with Q");
        }
        let message = format!("this machine code will not assemble: {}", fault.headline());
        let hint = fault.hint.unwrap_or_else(|| "spaces are dropped: write *TAD_N1".into());
        Listed::NotRecognised.at(statement, message, hint)
    }
}

/// The layout of a program that has symbolic machine code, and at most one fault for each
/// statement of that. `is_faulty` says that statements are missing from `object`.
pub fn lay_out(object: &Object, system: &System, is_faulty: bool) -> (Layout, Vec<Belated>) {
    let assembled = Assembled::of(system, &object.orders, CLOSING);
    let words = assembled.assembly.words.iter().filter(|word| word.role != Role::Literal);
    let words = words.filter_map(|word| {
        let order = assembled.order_at(word.span)?;
        Some(Placed { order, address: word.loaded?, word: word.word })
    });
    let layout = Layout { words: words.collect(), ax0: assembled.assembly.value_of("AX0") };

    let suspects: Vec<usize> =
        (0..object.orders.len()).filter(|&order| object.orders[order].is_symbolic()).collect();
    let mut faults = BTreeMap::new();
    for fault in assembled.faults() {
        let before = suspects.partition_point(|&order| assembled.starts[order] <= fault.span.start);
        let Some(&nearest) = suspects.get(before.saturating_sub(1)) else { break };
        // A fault in a line of ours is the doing of machine code, unless a statement was left out.
        if assembled.order_at(fault.span) == Some(nearest) || !is_faulty {
            let statement = object.statement_of(nearest);
            faults.entry(statement).or_insert_with(|| *assembled.blame(fault, statement));
        }
    }
    (layout, faults.into_iter().map(|(statement, fault)| Belated { fault, statement }).collect())
}

/// Assembles each statement of machine code as it comes, so that a faulty one can be retyped.
pub struct Trials {
    system: &'static System,
    /// How many more bytes and words may be assembled. Each trial takes the whole program so far,
    /// so these run out after some hundreds, and later faults are left until the end.
    allowance: usize,
}

impl Trials {
    pub fn new(settings: Settings) -> Self {
        Self { system: System::of(settings), allowance: 1 << 22 }
    }

    /// Faults `order`, which is to follow `earlier`, if no later statement could put it right.
    pub fn judge(&mut self, earlier: &[Order], order: &Order, statement: Span) -> Parsed {
        if !order.is_symbolic() || self.allowance == 0 {
            return Ok(());
        }
        let assembled = Assembled::of(self.system, earlier.iter().chain([order]), "");
        let work = assembled.text.as_str().len() + assembled.assembly.words.len();
        self.allowance = self.allowance.saturating_sub(work);

        let is_in_it = |span| assembled.order_at(span) == Some(earlier.len());
        if assembled.assembly.unsettled.iter().any(|&name| is_in_it(name)) {
            return Ok(());
        }
        // A conditional that is left open may yet be closed.
        let fault = assembled.faults().find(|fault| is_in_it(fault.span) && !Code::Phase.is(fault));
        fault.map_or(Ok(()), |fault| Err(assembled.blame(fault, statement)))
    }
}
