//! What a dialect is given to expand a statement with: the deck, the printer and the punch.

use super::deck::{Deck, Place};
use super::definition::{Flags, Macros, Match, Statement};
use super::faults::Error;
use crate::device::{LineWriters, Output};
use crate::machine::RunFault;
use crate::source::MOST_FAULTS;

/// How much of what is punched is kept for the Inspector's picture.
pub const MOST_RECORDED: usize = 4000;
/// So many unmatched statements are shown their nearest template, which is slow to find.
const MOST_GUESSES: u64 = 20;
/// What the wording of a fault is reckoned at in [`Results::effort`].
const FAULT_EFFORT: u64 = 100;

/// A statement, and the macro that it calls.
#[derive(Clone, Debug)]
pub struct Job {
    /// From 1, in order of reading.
    pub number: usize,
    pub statement: Statement,
    pub matched: Option<Match>,
}

impl Job {
    /// The actual parameter that `digit` calls for, if the template has it.
    pub fn parameter(&self, digit: char) -> Option<&str> {
        let number = digit.to_digit(10)? as usize;
        self.parameters().nth(number.checked_sub(1)?)
    }

    pub fn parameters(&self) -> impl Iterator<Item = &str> {
        let places = self.matched.iter().flat_map(|matched| &matched.parameters);
        places.filter_map(|place| self.statement.text.get(place.clone()))
    }

    /// The number of the macro.
    pub fn called(&self) -> Option<usize> {
        Some(self.matched.as_ref()?.definition.number)
    }
}

/// What a compiler has done so far.
#[derive(Clone, Debug, Default)]
pub struct Results {
    pub writers: LineWriters,
    /// The start of what the latest statement punched.
    pub punched: String,
    /// The start of what they all did.
    pub punched_in_all: String,
    /// Those that are yet to be handed over.
    pub faults: Vec<RunFault>,
    pub fault_count: u64,
    /// Roughly the characters read, matched, printed and punched. A short statement can call for any number.
    pub effort: u64,
}

pub struct Works<'a> {
    pub deck: Deck<'a>,
    pub flags: Flags,
    pub macros: &'a Macros,
    pub results: &'a mut Results,
    pub output: &'a mut Output,
}

impl<'a> Works<'a> {
    pub fn punch(&mut self, text: &str) {
        self.record(text);
        self.results.writers.punch.put_all(text, self.output);
        self.results.effort += text.len() as u64;
    }

    pub fn finish_punch_line(&mut self) {
        self.record("\n");
        self.results.writers.punch.finish_line(self.output);
    }

    pub fn print(&mut self, text: &str) {
        self.results.writers.printer.put_all(text, self.output);
        self.results.effort += text.len() as u64;
    }

    /// Prints `text`, and finishes the line.
    pub fn print_line(&mut self, text: &str) {
        self.print(text);
        self.results.writers.printer.finish_line(self.output);
    }

    pub fn finish_print_line(&mut self) {
        self.print_line("");
    }

    pub fn report(&mut self, error: Error, place: Place) {
        self.results.fault_count += 1;
        self.results.effort += FAULT_EFFORT;
        if self.results.fault_count <= MOST_FAULTS as u64 {
            self.results.faults.push(error.at(place));
        } else if self.results.fault_count == MOST_FAULTS as u64 + 1 {
            let fault = error.at(place);
            self.results.faults.push(RunFault { fault: fault.fault.and_the_rest(), ..fault });
        }
    }

    /// The template that `statement` most resembles.
    pub fn nearest(&self, statement: &Statement) -> Option<&'a str> {
        if self.results.fault_count >= MOST_GUESSES {
            return None;
        }
        self.macros.nearest(statement).filter(|template| !template.is_empty())
    }

    fn record(&mut self, text: &str) {
        for record in [&mut self.results.punched, &mut self.results.punched_in_all] {
            let room = MOST_RECORDED.saturating_sub(record.len());
            record.push_str(text.get(..room).unwrap_or(text));
        }
    }
}
