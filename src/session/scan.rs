//! Looking back for the last time that something happened, by replaying ever wider windows of the
//! past on a copy of the run.

use std::collections::VecDeque;
use std::ops::Range;

use super::budget::Allowance;
use super::course::{DEPTH_WORK, Marks};
use super::replay::Replay;
use super::timeline::Timeline;
use crate::language::Run;
use crate::machine::{AddressSet, Stop, Until, WatchedWord};
use crate::source::Address;

const FIRST_WINDOW: u64 = 512;
/// A window this wide is stretched back to a snapshot, since replaying from there costs as much.
const WIDE_WINDOW: u64 = 1 << 17;
const WIDEST_WINDOW: u64 = 1 << 22;

/// What a scan looks for.
pub enum Quarry {
    /// The start of a statement, within no more than so many calls if that is given.
    Statement {
        deepest: Option<usize>,
    },
    /// A breakpoint that would have stopped the run. The set has the addresses of them all.
    Breakpoint(AddressSet),
    Change(Address),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Find {
    pub moment: u64,
    pub next_order: Address,
}

pub struct Scan {
    quarry: Quarry,
    /// How many finds it is to make.
    wanted: usize,
    /// The latest moment that counts.
    last: u64,
    /// The moments after its start, up to and including its end.
    window: Range<u64>,
    replay: Replay,
    /// The last few in the window so far, earliest first.
    in_window: VecDeque<Find>,
    /// Those of the windows that are done, latest first.
    finds: Vec<Find>,
}

impl Scan {
    pub fn new(quarry: Quarry, wanted: usize, last: u64, timeline: &Timeline) -> Self {
        let (window, replay) = open_window(last, FIRST_WINDOW, timeline);
        Self { quarry, wanted, last, window, replay, in_window: VecDeque::new(), finds: Vec::new() }
    }

    /// Latest first.
    pub fn finds(&self) -> &[Find] {
        &self.finds
    }

    /// How much of the past it has been through, from 0 to 1.
    pub fn progress(&self, timeline: &Timeline) -> f64 {
        let within = self.replay.orders().saturating_sub(self.window.start);
        let whole = self.last.saturating_sub(timeline.history().beginning());
        ((self.last - self.window.end + within) as f64 / whole.max(1) as f64).min(1.0)
    }

    /// Replays while `allowance` lasts. Says whether it has made its finds, or all that there are.
    pub fn work(&mut self, timeline: &Timeline, marks: &Marks, allowance: &mut Allowance) -> bool {
        while self.search_window(timeline, marks, allowance) {
            self.finds.extend(self.in_window.drain(..).rev());
            self.finds.truncate(self.wanted);
            if self.finds.len() == self.wanted {
                return true;
            } else if self.window.start <= timeline.history().beginning() {
                // The machine never arrives at its first order: it begins there.
                self.replay = Replay::before(0, timeline);
                self.finds.extend(self.arrival(marks, allowance));
                return true;
            }
            let width = ((self.window.end - self.window.start) * 16).min(WIDEST_WINDOW);
            (self.window, self.replay) = open_window(self.window.start, width, timeline);
            allowance.pay_for_copy(&*self.replay.run.machine);
        }
        false
    }

    /// Says whether it has come to the window's end.
    fn search_window(
        &mut self,
        timeline: &Timeline,
        marks: &Marks,
        allowance: &mut Allowance,
    ) -> bool {
        if !self.replay.reach(self.window.start, timeline.history(), allowance) {
            return false;
        }
        while !allowance.is_spent() {
            let machine = &*self.replay.run.machine;
            let (breakpoints, word) = match &self.quarry {
                Quarry::Statement { .. } => (Some(&marks.statements), None),
                Quarry::Breakpoint(addresses) => (Some(addresses), None),
                Quarry::Change(address) => (None, Some(WatchedWord::in_store(machine, *address))),
            };
            let until =
                Until { breakpoints, watched: word.as_slice(), ..Until::orders(self.window.end) };
            let Some(stop) = self.replay.advance(timeline.history(), &until, allowance) else {
                return true;
            };
            let find = match (word, stop) {
                (Some(word), _) => word.has_changed(&*self.replay.run.machine).then(|| self.here()),
                // Only the machine can say what is an arrival: going round a wait loop may not be one.
                (None, Stop::Breakpoint | Stop::Halted(_)) => self.arrival(marks, allowance),
                (None, _) => None,
            };
            self.in_window.extend(find);
            if self.in_window.len() > self.wanted {
                self.in_window.pop_front();
            }
        }
        false
    }

    fn here(&self) -> Find {
        Find { moment: self.replay.orders(), next_order: self.replay.run.machine.next_order() }
    }

    /// The replay's moment, if it stands at what is looked for.
    fn arrival(&self, marks: &Marks, allowance: &mut Allowance) -> Option<Find> {
        let run @ Run { program, machine, .. } = &self.replay.run;
        let is_found = match self.quarry {
            Quarry::Statement { deepest } => {
                marks.statements.contains(machine.next_order())
                    && !program.marks_time(&**machine)
                    && deepest.is_none_or(|deepest| {
                        allowance.spend(DEPTH_WORK);
                        program.depth(&**machine) <= deepest
                    })
            }
            Quarry::Breakpoint(_) => {
                allowance.spend(marks.traps.len() as u64);
                marks.traps.iter().any(|trap| trap.would_stop(run, allowance))
            }
            Quarry::Change(_) => false,
        };
        is_found.then(|| self.here())
    }
}

/// The `width` moments or more that lead up to `end`, and a replay from no later than their start.
fn open_window(end: u64, width: u64, timeline: &Timeline) -> (Range<u64>, Replay) {
    let start = end.saturating_sub(width);
    let replay = Replay::before(start, timeline);
    let start = if width >= WIDE_WINDOW { replay.orders() } else { start.max(replay.orders()) };
    (start.min(end)..end, replay)
}
