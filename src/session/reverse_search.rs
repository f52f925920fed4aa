//! Running backwards: the search for the last time that the machine came to one of some addresses.
//!
//! It replays ever wider windows of the past, a slice at a time so that Stop still acts.

use std::ops::Range;
use std::sync::Arc;

use super::budget::Allowance;
use super::debugger::Goal;
use super::peripherals::Peripherals;
use super::timeline::Timeline;
use crate::language::Run;
use crate::machine::{AddressSet, Stop, Until};

const FIRST_WINDOW: u64 = 512;
const WIDEST_WINDOW: u64 = 1 << 24;

pub struct ReverseSearch {
    goal: Goal,
    stops: Arc<AddressSet>,
    before: u64,
    /// The moments after its start, up to and including its end.
    window: Range<u64>,
    phase: Phase,
}

#[derive(Clone, Copy)]
enum Phase {
    /// Replaying to the start of the window.
    Approach,
    /// Replaying through it, with the latest arrival so far.
    Search(Option<u64>),
    /// Replaying to the arrival that was found.
    Settle(u64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    Searching,
    Arrived,
    /// There was no such moment, and the machine is as early as it can be.
    Beginning,
}

impl ReverseSearch {
    /// Looks among the moments before `before`.
    pub fn new(
        goal: Goal,
        stops: Arc<AddressSet>,
        before: u64,
        timeline: &mut Timeline,
        peripherals: &mut Peripherals,
    ) -> Self {
        let last = before.saturating_sub(1);
        let mut search = Self { goal, stops, before, window: last..last, phase: Phase::Approach };
        search.widen(FIRST_WINDOW, timeline, peripherals);
        search
    }

    /// Replays while `allowance` lasts.
    pub fn work(
        &mut self,
        allowance: &mut Allowance,
        timeline: &mut Timeline,
        peripherals: &mut Peripherals,
    ) -> Progress {
        while !allowance.is_spent() {
            let now = timeline.orders();
            let (target, breakpoints) = match self.phase {
                Phase::Approach => (self.window.start, None),
                Phase::Search(_) => (self.window.end, Some(&*self.stops)),
                Phase::Settle(arrival) => (arrival, None),
            };
            let until = Until { breakpoints, ..Until::orders(target) };
            let stop = (now < target).then(|| timeline.advance(peripherals, &until, allowance));
            // Only the machine can say what is an arrival: going round a wait loop may not be one.
            let arrived = matches!(stop, Some(Stop::Breakpoint | Stop::Halted(_)))
                && self.stands_at_stop(timeline);
            if let (Phase::Search(latest), true) = (&mut self.phase, arrived) {
                *latest = Some(timeline.orders());
            }
            let stuck = timeline.orders() == now
                && !matches!(stop, Some(Stop::SliceUsed | Stop::Idle | Stop::Breakpoint));
            if stuck && let Some(end) = self.next_phase(timeline, peripherals) {
                return end;
            }
        }
        Progress::Searching
    }

    fn stands_at_stop(&self, timeline: &Timeline) -> bool {
        let Run { program, machine, .. } = &timeline.run;
        self.stops.contains(machine.next_order())
            && !(self.goal == Goal::BackStatement && program.marks_time(&**machine))
    }

    fn next_phase(
        &mut self,
        timeline: &mut Timeline,
        peripherals: &mut Peripherals,
    ) -> Option<Progress> {
        match self.phase {
            Phase::Approach => {
                timeline.keep(peripherals);
                self.phase = Phase::Search(None);
            }
            Phase::Search(Some(arrival)) => {
                timeline.return_to(arrival, peripherals);
                self.phase = Phase::Settle(arrival);
            }
            Phase::Search(None) if self.window.start <= timeline.history().beginning() => {
                timeline.return_to(0, peripherals);
                let arrived = timeline.orders() < self.before && self.stands_at_stop(timeline);
                return Some(if arrived { Progress::Arrived } else { Progress::Beginning });
            }
            Phase::Search(None) => {
                let width = (self.window.end - self.window.start).saturating_mul(16);
                self.widen(width.clamp(FIRST_WINDOW, WIDEST_WINDOW), timeline, peripherals);
            }
            Phase::Settle(_) => return Some(Progress::Arrived),
        }
        None
    }

    /// Turns to the `width` moments before the present window.
    fn widen(&mut self, width: u64, timeline: &mut Timeline, peripherals: &mut Peripherals) {
        let start = self.window.start.saturating_sub(width).max(timeline.history().beginning());
        self.window = start..self.window.start;
        self.phase = Phase::Approach;
        timeline.return_to(start, peripherals);
    }
}
