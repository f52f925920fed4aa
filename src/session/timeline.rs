//! A run together with its past.

use super::budget::{Allowance, MemoryBudget};
use super::history::{Action, History};
use super::peripherals::Peripherals;
use super::profile::Profile;
use super::{Driver, Next, Report, Sliced};
use crate::language::Run;
use crate::machine::{Effect, Stop, Until};

/// The most faults that one run keeps of those that did not stop it.
const MOST_REPORTS: usize = 500;
/// What it costs to start and stop the machine, and to put a byte on the paper or a tape.
const STOP_WORK: u64 = 40;
const BYTE_WORK: u64 = 2;

pub struct Timeline {
    pub run: Run,
    pub profile: Profile,
    history: History,
    reports: Vec<(u64, Report)>,
}

impl Timeline {
    pub fn new(mut run: Run, peripherals: &Peripherals, budget: MemoryBudget) -> Self {
        run.machine.limit_memory(budget.machine);
        let history = History::new(&*run.machine, peripherals.mark(), budget.history);
        let mut profile = Profile::default();
        profile.sample(&run);
        Self { run, profile, history, reports: Vec::new() }
    }

    pub fn orders(&self) -> u64 {
        self.run.machine.clock().orders
    }

    pub const fn history(&self) -> &History {
        &self.history
    }

    /// The faults met so far that did not stop the run.
    pub fn reports(&self) -> impl Iterator<Item = &Report> {
        self.reports.iter().map(|(_, report)| report)
    }

    /// Does what the operator asks, and logs it.
    pub fn act(&mut self, action: Action, peripherals: &mut Peripherals) -> Effect {
        let effect = apply(&action, &mut self.run, peripherals);
        self.history.record(self.orders(), action);
        if self.history.log_is_long() {
            self.keep(peripherals);
        }
        effect
    }

    pub fn keep(&mut self, peripherals: &Peripherals) {
        self.history.keep(&*self.run.machine, peripherals.mark());
    }

    /// Runs towards `until` while `allowance` lasts, doing again whatever the operator did on the way.
    pub fn advance(
        &mut self,
        peripherals: &mut Peripherals,
        until: &Until,
        allowance: &mut Allowance,
    ) -> Stop {
        allowance.spend(STOP_WORK);
        loop {
            let (before, sample) = (self.run.machine.clock(), self.profile.sample_due());
            let orders = self.history.action_due().map_or(sample, |due| due.min(sample));
            let work = self.history.snapshot_due().max(before.work + 1);
            let part = Until { orders: until.orders.min(orders), work, ..*until };
            let part = part.within(before, allowance.left().max(1));
            let Sliced { stop, next, survived } =
                Driver::Attended.slice(&mut self.run, &mut peripherals.devices, &part);
            let now = self.run.machine.clock();
            let output = peripherals.devices.output.backlog() as u64;
            allowance.spend(now.work - before.work + output * BYTE_WORK);
            peripherals.collect();
            let orders = self.orders();
            for fault in survived.iter().take(MOST_REPORTS - self.reports.len()) {
                self.reports.push((orders, Report::of(fault, &self.run)));
            }
            let replayed = self.catch_up(peripherals);
            if orders >= self.profile.sample_due() {
                self.profile.sample(&self.run);
            }
            let goes_on = matches!(stop, Stop::SliceUsed | Stop::Idle);
            // A snapshot of a fault or an ending could not be told from one of the moment before it.
            if now.work >= self.history.snapshot_due() && next != Next::End {
                self.keep(peripherals);
            }
            match stop {
                Stop::Waiting(_) if replayed => {}
                _ if goes_on && !allowance.is_spent() && !until.is_reached(now) => {}
                _ => return stop,
            }
        }
    }

    /// Goes back to a moment that is not after `orders`, if there is one, or else to the beginning.
    pub fn return_to(&mut self, orders: u64, peripherals: &mut Peripherals) {
        if let Some(snapshot) = self.history.return_to(orders) {
            self.run.machine = snapshot.machine.snapshot();
            peripherals.wind_back(&snapshot.peripherals);
        }
        let orders = self.orders();
        self.profile.return_to(orders);
        self.reports.retain(|&(when, _)| when <= orders && orders > 0);
        self.catch_up(peripherals);
    }

    /// Does the logged actions that are due, and says whether there were any.
    fn catch_up(&mut self, peripherals: &mut Peripherals) -> bool {
        let orders = self.orders();
        let mut any = false;
        while let Some(action) = self.history.take_due(orders) {
            apply(action, &mut self.run, peripherals);
            any = true;
        }
        any
    }
}

fn apply(action: &Action, run: &mut Run, peripherals: &mut Peripherals) -> Effect {
    match action {
        Action::Handle(action) => peripherals.handle(action),
        Action::Operate(control) => return run.machine.operate(*control, &mut peripherals.devices),
        Action::Write(address, word) => run.machine.write(*address, *word),
    }
    Effect::Nothing
}
