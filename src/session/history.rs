//! Snapshots and a log of what the operator did, from which any earlier moment is replayed.
//!
//! A moment is a count of orders, with every action logged at that count already done.

use super::peripherals::{DeviceAction, Peripherals, PeripheralsMark};
use crate::language::Run;
use crate::machine::{Control, Effect, Machine, Until, Word};
use crate::source::Address;

/// The work between snapshots: a millisecond or so of replay.
const SPACING: u64 = 400_000;
const MOST_SNAPSHOTS: usize = 400;

#[derive(Clone, Debug)]
pub enum Action {
    Handle(DeviceAction),
    Operate(Control),
    Write(Address, Word),
    SetRegister(&'static str, Word),
    /// The machine began an order that then had to wait. It is not counted, but it may have taken
    /// part of a line, so it has its place among the operator's actions.
    Attempt,
}

impl Action {
    pub fn apply(&self, run: &mut Run, peripherals: &mut Peripherals) -> Effect {
        match *self {
            Self::Handle(ref action) => peripherals.handle(action),
            Self::Operate(control) => {
                return run.machine.operate(control, &mut peripherals.devices);
            }
            Self::Write(address, word) => run.machine.write(address, word),
            Self::SetRegister(name, word) => _ = run.machine.set_register(name, word),
            Self::Attempt => {
                let until = Until::orders(run.machine.clock().orders + 1);
                run.advance(&mut peripherals.devices, &until);
                peripherals.collect();
            }
        }
        Effect::Nothing
    }

    fn footprint(&self) -> usize {
        size_of::<Logged>()
            + match self {
                Self::Handle(DeviceAction::Feed(text)) => text.len(),
                Self::Handle(DeviceAction::Echo(_, bytes)) => bytes.len(),
                Self::Handle(DeviceAction::Mount(_, reader)) => reader.frames().len(),
                _ => 0,
            }
    }
}

struct Logged {
    orders: u64,
    action: Action,
}

pub struct Snapshot {
    pub machine: Box<dyn Machine>,
    pub peripherals: PeripheralsMark,
    orders: u64,
    /// How many actions it has in it.
    done: usize,
    footprint: usize,
}

impl Snapshot {
    pub const fn orders(&self) -> u64 {
        self.orders
    }

    pub const fn done(&self) -> usize {
        self.done
    }
}

pub struct History {
    /// In order, never empty, and none later than the present.
    snapshots: Vec<Snapshot>,
    log: Vec<Logged>,
    /// How many actions came before the first in the log. Every count of actions includes them.
    forgotten: usize,
    /// The actions beyond these are the future, which is replayed until the operator does otherwise.
    done: usize,
    log_footprint: usize,
    budget: usize,
    /// The reading of [`Clock::work`](crate::machine::Clock::work) at which a snapshot is wanted.
    due: u64,
}

impl History {
    /// `budget` is in bytes.
    pub fn new(machine: &dyn Machine, peripherals: PeripheralsMark, budget: usize) -> Self {
        let mut history = Self {
            snapshots: Vec::new(),
            log: Vec::new(),
            forgotten: 0,
            done: 0,
            log_footprint: 0,
            budget,
            due: 0,
        };
        history.keep(machine, peripherals);
        history
    }

    pub fn footprint(&self) -> usize {
        self.log_footprint + self.snapshots.iter().map(|snapshot| snapshot.footprint).sum::<usize>()
    }

    /// The earliest moment that can be gone back to.
    pub fn beginning(&self) -> u64 {
        self.snapshots.first().map_or(0, |snapshot| snapshot.orders)
    }

    /// The last snapshot that `is_early`, or else the first of all.
    pub fn latest(&self, is_early: impl Fn(&Snapshot) -> bool) -> &Snapshot {
        &self.snapshots[self.snapshots.partition_point(is_early).saturating_sub(1)]
    }

    /// The action that followed `done` others, and its moment.
    pub fn action(&self, done: usize) -> Option<(u64, &Action)> {
        let logged = self.log.get(done.checked_sub(self.forgotten)?)?;
        Some((logged.orders, &logged.action))
    }

    pub const fn snapshot_due(&self) -> u64 {
        self.due
    }

    /// Takes a snapshot, unless there is no room for it beside the first.
    pub fn keep(&mut self, machine: &dyn Machine, peripherals: PeripheralsMark) {
        let (orders, footprint) =
            (machine.clock().orders, machine.footprint() + peripherals.footprint());
        self.due = due_after(machine, footprint);
        let room =
            |first: &Snapshot| self.budget.saturating_sub(first.footprint + self.log_footprint);
        if self.snapshots.first().is_some_and(|first| footprint > room(first))
            && !self.log_is_long()
        {
            return;
        }
        self.snapshots.pop_if(|last| last.orders == orders);
        self.snapshots.push(Snapshot {
            machine: machine.snapshot(),
            peripherals,
            orders,
            done: self.done,
            footprint,
        });
        while self.snapshots.len() > MOST_SNAPSHOTS
            || self.snapshots.len() > 1 && self.footprint() > self.budget
        {
            if self.snapshots.len() == 2 || self.log_is_long() {
                self.forget_oldest();
            } else {
                self.thin(orders);
            }
        }
    }

    /// Whether only a new snapshot, and forgetting what led to it, will keep the log in bounds.
    pub const fn log_is_long(&self) -> bool {
        self.log_footprint > self.budget / 2
    }

    /// Logs what the operator has just done. After a step back, it takes the place of the old future.
    pub fn record(&mut self, orders: u64, action: Action) {
        self.log_footprint -= self
            .log
            .drain(self.done - self.forgotten..)
            .map(|old| old.action.footprint())
            .sum::<usize>();
        self.log_footprint += action.footprint();
        self.log.push(Logged { orders, action });
        self.done += 1;
    }

    /// When the next action of the future falls.
    pub fn action_due(&self) -> Option<u64> {
        self.action(self.done).map(|(orders, _)| orders)
    }

    pub fn take_due(&mut self, orders: u64) -> Option<&Action> {
        self.action_due().filter(|&due| due <= orders)?;
        self.done += 1;
        self.action(self.done - 1).map(|(_, action)| action)
    }

    /// Makes the last snapshot that is not after `orders` the present.
    pub fn return_to(&mut self, orders: u64) -> Option<&Snapshot> {
        let kept = self.snapshots.partition_point(|snapshot| snapshot.orders <= orders);
        self.snapshots.truncate(kept.max(1));
        let snapshot = self.snapshots.last()?;
        self.done = snapshot.done;
        self.due = due_after(&*snapshot.machine, snapshot.footprint);
        Some(snapshot)
    }

    /// Drops the snapshot that is missed least, so that gaps grow in proportion to their age.
    fn thin(&mut self, now: u64) {
        let loss = |three: &[Snapshot]| {
            (three[2].orders - three[0].orders) as f64 / (now - three[0].orders) as f64
        };
        let losses = self.snapshots.windows(3).map(loss).enumerate();
        let least = losses.min_by(|(_, one), (_, other)| one.total_cmp(other));
        self.snapshots.remove(least.map_or(0, |(index, _)| index + 1));
    }

    fn forget_oldest(&mut self) {
        self.snapshots.remove(0);
        let forgotten = self.snapshots.first().map_or(self.forgotten, |snapshot| snapshot.done);
        let old = self.log.drain(..forgotten - self.forgotten);
        self.log_footprint -= old.map(|old| old.action.footprint()).sum::<usize>();
        self.forgotten = forgotten;
    }
}

/// When the snapshot after one of `machine` is wanted. A large machine is copied less often.
fn due_after(machine: &dyn Machine, footprint: usize) -> u64 {
    machine.clock().work + SPACING.max(footprint as u64)
}
