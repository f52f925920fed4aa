//! Running backwards: the search for the last time that the machine came to one of some addresses.
//!
//! It replays ever wider windows of the past, a slice at a time so that Stop still acts.

use std::ops::Range;
use std::sync::Arc;

use super::Run;
use super::debugger::Goal;
use super::room::Room;
use super::timeline::Timeline;
use crate::machine::{AddressSet, Stop, Until};

const FIRST_WINDOW: u64 = 512;
const WIDEST_WINDOW: u64 = 1 << 24;
/// What one stop of the machine costs, counted in orders.
pub const STOP_COST: u64 = 40;

pub struct Retreat {
    goal: Goal,
    stops: Arc<AddressSet>,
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

impl Retreat {
    /// Looks among the moments before `before`.
    pub fn new(
        goal: Goal,
        stops: Arc<AddressSet>,
        before: u64,
        timeline: &mut Timeline,
        room: &mut Room,
    ) -> Self {
        let mut retreat = Self { goal, stops, window: before..before, phase: Phase::Approach };
        retreat.widen(FIRST_WINDOW, timeline, room);
        retreat
    }

    /// Replays about `effort` orders at most.
    pub fn work(&mut self, effort: u64, timeline: &mut Timeline, room: &mut Room) -> Progress {
        let mut spent = 0;
        while spent < effort {
            let now = timeline.orders();
            let (target, breakpoints) = match &mut self.phase {
                Phase::Approach => (self.window.start, None),
                Phase::Settle(arrival) => (*arrival, None),
                Phase::Search(latest) => {
                    let Run { program, machine, .. } = &timeline.run;
                    if now < self.window.end
                        && self.stops.contains(machine.next_order())
                        && !(self.goal == Goal::BackStatement && program.marks_time(&**machine))
                    {
                        *latest = Some(now);
                    }
                    (self.window.end.saturating_sub(1), Some(&*self.stops))
                }
            };
            let until = Until { breakpoints, ..Until::orders(target.min(now + effort - spent)) };
            let stuck = now < target && {
                let stop = timeline.advance(room, &until);
                timeline.orders() == now
                    && !matches!(stop, Stop::SliceUsed | Stop::Idle | Stop::Breakpoint)
            };
            spent += timeline.orders() - now + STOP_COST;
            if (now >= target || stuck)
                && let Some(end) = self.next_phase(timeline, room)
            {
                return end;
            }
        }
        Progress::Searching
    }

    fn next_phase(&mut self, timeline: &mut Timeline, room: &mut Room) -> Option<Progress> {
        match self.phase {
            Phase::Approach => {
                timeline.keep(room);
                self.phase = Phase::Search(None);
            }
            Phase::Search(Some(arrival)) => {
                timeline.return_to(arrival, room);
                self.phase = Phase::Settle(arrival);
            }
            Phase::Search(None) if self.window.start <= timeline.history().beginning() => {
                timeline.return_to(0, room);
                return Some(Progress::Beginning);
            }
            Phase::Search(None) => {
                let width = (self.window.end - self.window.start).saturating_mul(16);
                self.widen(width.clamp(FIRST_WINDOW, WIDEST_WINDOW), timeline, room);
            }
            Phase::Settle(_) => return Some(Progress::Arrived),
        }
        None
    }

    /// Turns to the `width` moments before the present window.
    fn widen(&mut self, width: u64, timeline: &mut Timeline, room: &mut Room) {
        let start = self.window.start.saturating_sub(width).max(timeline.history().beginning());
        self.window = start..self.window.start;
        self.phase = Phase::Approach;
        timeline.return_to(start, room);
    }
}
