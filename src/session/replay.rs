//! A copy of the run at an earlier moment, which can be run on without disturbing the present.

use super::budget::Allowance;
use super::history::{History, Snapshot};
use super::peripherals::Peripherals;
use super::timeline::Timeline;
use super::{Driver, Writer};
use crate::language::Run;
use crate::machine::{Stop, Until};

pub struct Replay {
    pub run: Run,
    /// Of all that is printed, it keeps only the line under the carriage.
    pub peripherals: Peripherals,
    /// How many of the operator's actions it has done.
    done: usize,
}

impl Replay {
    /// From the last snapshot that is not after `orders`, or else from the beginning.
    pub fn before(orders: u64, timeline: &Timeline) -> Self {
        Self::of(timeline.history().latest(|snapshot| snapshot.orders() <= orders), timeline)
    }

    pub fn of(snapshot: &Snapshot, timeline: &Timeline) -> Self {
        let Run { program, source, .. } = &timeline.run;
        let machine = snapshot.machine.snapshot();
        let mut replay = Self {
            run: Run { program: program.clone(), machine, source: source.clone() },
            peripherals: snapshot.peripherals.revive(),
            done: snapshot.done(),
        };
        replay.catch_up(timeline.history());
        replay
    }

    pub fn orders(&self) -> u64 {
        self.run.machine.clock().orders
    }

    /// Runs one stretch towards `until`. `None` means that it is there, or can get no further.
    pub fn advance(
        &mut self,
        history: &History,
        until: &Until,
        allowance: &mut Allowance,
    ) -> Option<Stop> {
        let before = self.orders();
        let stop = (before < until.orders).then(|| self.obey(history, until, allowance))?;
        let acted = self.catch_up(history);
        (acted || self.orders() > before || stop.is_pause()).then_some(stop)
    }

    /// Runs to the moment `orders`. Says whether it did so before `allowance` ran out.
    pub fn reach(&mut self, orders: u64, history: &History, allowance: &mut Allowance) -> bool {
        while self.orders() < orders {
            if allowance.is_spent() {
                return false;
            } else if self.advance(history, &Until::orders(orders), allowance).is_none() {
                break;
            }
        }
        true
    }

    /// Obeys one order, and does what the operator did next. If either changed what `look` sees,
    /// gives what it saw before and after, and who that was.
    pub fn witness<T: PartialEq>(
        &mut self,
        history: &History,
        allowance: &mut Allowance,
        look: impl Fn(&Self) -> T,
    ) -> Option<(T, T, Writer)> {
        let (order, before) = (Writer::next_in(&self.run), look(self));
        let until = Until::orders(self.orders() + 1);
        while self.obey(history, &until, allowance).is_pause() && self.orders() < until.orders {}
        let between = look(self);
        if let Some(after) = self.catch_up(history).then(|| look(self))
            && after != between
        {
            return Some((between, after, Writer::Operator));
        }
        (before != between).then_some((before, between, order))
    }

    fn obey(&mut self, history: &History, until: &Until, allowance: &mut Allowance) -> Stop {
        let before = self.run.machine.clock();
        let due = history.action(self.done).map_or(u64::MAX, |(moment, _)| moment);
        let part = Until { orders: until.orders.min(due), ..*until };
        let devices = &mut self.peripherals.devices;
        let sliced = Driver::Attended.slice(&mut self.run, devices, &allowance.bound(part, before));
        allowance.pay_for_stretch(before, self.run.machine.clock(), &devices.output);
        self.peripherals.collect_line();
        sliced.stop
    }

    /// Does the logged actions that are due, and says whether there were any.
    fn catch_up(&mut self, history: &History) -> bool {
        let (now, done) = (self.orders(), self.done);
        while let Some((_, action)) = history.action(self.done).filter(|&(due, _)| due <= now) {
            action.apply(&mut self.run, &mut self.peripherals);
            self.done += 1;
        }
        self.done > done
    }
}
