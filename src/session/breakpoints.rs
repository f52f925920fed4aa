//! Breakpoints, with their conditions, and the moments at which each was hit.

use super::budget::Allowance;
use super::condition::{Condition, Evaluator, Grounds};
use crate::language::Run;
use crate::machine::Machine;
use crate::source::Address;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Breakpoint {
    /// Where control enters the statements of its line.
    pub addresses: Vec<Address>,
    /// An arrival is a hit only while this holds.
    pub condition: Option<Condition>,
    /// The first hit that stops the run, from 1 to [`Self::MOST_COUNT`]. Every later one does too.
    pub count: u64,
}

impl Breakpoint {
    /// Each hit is remembered, so that going back can undo it.
    pub const MOST_COUNT: u64 = 100_000;

    /// One that always stops.
    pub const fn at(addresses: Vec<Address>) -> Self {
        Self { addresses, condition: None, count: 1 }
    }
}

/// What an arrival at a breakpoint comes to.
pub enum Verdict {
    Stop,
    /// A hit, but short of the count.
    Counted,
    Unmet(Grounds),
    /// Why the condition could not be worked out.
    Bad(String),
}

/// A breakpoint in one run.
pub struct Trap {
    pub breakpoint: Breakpoint,
    evaluator: Option<Evaluator>,
    /// In order. Those after the present are of a future that may be replayed.
    hits: Vec<u64>,
}

impl Trap {
    /// It takes over the hits of whichever `old` one differs from it in its count at most.
    pub fn new(breakpoint: Breakpoint, old: &mut Vec<Self>) -> Self {
        let is_same = |Self { breakpoint: old, .. }: &Self| {
            old.addresses == breakpoint.addresses && old.condition == breakpoint.condition
        };
        match old.iter().position(is_same) {
            Some(index) => Self { breakpoint, ..old.remove(index) },
            None => {
                let evaluator = breakpoint.condition.as_ref().map(Evaluator::new);
                Self { breakpoint, evaluator, hits: Vec::new() }
            }
        }
    }

    pub fn is_reached(&self, machine: &dyn Machine) -> bool {
        machine.places().any(|address| self.breakpoint.addresses.contains(&address))
    }

    /// How often it had been hit by `moment`.
    pub fn hits(&self, moment: u64) -> u64 {
        self.hits.partition_point(|&hit| hit <= moment) as u64
    }

    pub fn forget_after(&mut self, moment: u64) {
        self.hits.truncate(self.hits(moment) as usize);
    }

    /// Judges an arrival, and remembers it if it is a hit.
    pub fn arrive(&mut self, run: &Run, allowance: &mut Allowance) -> Verdict {
        if let Some(refusal) = self.refusal(run, allowance) {
            return refusal;
        }
        let now = run.machine.clock().orders;
        if let Err(index) = self.hits.binary_search(&now) {
            self.hits.insert(index, now);
        }
        if self.is_counted_out(now) { Verdict::Stop } else { Verdict::Counted }
    }

    /// Whether a replay has come to a moment at which this would have stopped the run.
    pub fn would_stop(&self, run: &Run, allowance: &mut Allowance) -> bool {
        self.is_reached(&*run.machine)
            && (self.breakpoint.count <= 1 || self.is_counted_out(run.machine.clock().orders))
            && !matches!(self.refusal(run, allowance), Some(Verdict::Unmet(_)))
    }

    fn is_counted_out(&self, moment: u64) -> bool {
        self.hits(moment) >= self.breakpoint.count.min(Breakpoint::MOST_COUNT)
    }

    fn refusal(&self, run: &Run, allowance: &mut Allowance) -> Option<Verdict> {
        match self.evaluator.as_ref()?.holds(run, allowance) {
            Ok((true, _)) => None,
            Ok((false, grounds)) => Some(Verdict::Unmet(grounds)),
            Err(why) => Some(Verdict::Bad(why)),
        }
    }
}
