//! A run together with its past.

use super::budget::{Allowance, MemoryBudget};
use super::history::{Action, History};
use super::peripherals::Peripherals;
use super::profile::Profile;
use super::{Driver, Extent, Next, Report, Sliced, Status};
use crate::language::Run;
use crate::machine::{Control, Effect, Stop, Until};

/// The most faults that one run keeps of those that did not stop it.
const MOST_REPORTS: usize = 500;

pub struct Timeline {
    pub run: Run,
    pub profile: Profile,
    history: History,
    reports: Vec<(u64, Report)>,
    furthest: u64,
    /// How the run ended, while it stands at its end. Only a key of the console goes on from there.
    ending: Option<(Stop, Option<Report>)>,
}

impl Timeline {
    pub fn new(mut run: Run, peripherals: &Peripherals, budget: MemoryBudget) -> Self {
        run.machine.limit_memory(budget.machine);
        let history = History::new(&*run.machine, peripherals.mark(), budget.history);
        let (profile, furthest) = (Profile::new(&run), run.machine.clock().orders);
        Self { run, profile, history, reports: Vec::new(), furthest, ending: None }
    }

    pub fn orders(&self) -> u64 {
        self.run.machine.clock().orders
    }

    pub const fn history(&self) -> &History {
        &self.history
    }

    pub fn extent(&self) -> Extent {
        Extent { beginning: self.history.beginning(), now: self.orders(), furthest: self.furthest }
    }

    /// The faults met so far that did not stop the run, and then any that did.
    pub fn reports(&self) -> impl Iterator<Item = &Report> {
        self.reports.iter().map(|(_, report)| report).chain(self.fault())
    }

    /// The fault at which the run stands.
    pub fn fault(&self) -> Option<&Report> {
        self.ending.as_ref()?.1.as_ref()
    }

    /// How the run ended, if it stands at its end.
    pub fn ending(&self) -> Option<Status> {
        self.status_at(&self.ending.as_ref()?.0)
    }

    /// What the last stop leaves the machine as, if it is one that puts the RUN lamp out.
    pub fn status_at(&self, stop: &Stop) -> Option<Status> {
        match stop {
            Stop::Halted(halt) => Some(Status::Halted(halt.clone())),
            Stop::Finished(halt) => Some(Status::Finished(halt.clone())),
            Stop::Fault(fault) => Some(Status::Fault(Report::of(fault, &self.run))),
            Stop::SliceUsed | Stop::Idle | Stop::Breakpoint | Stop::Waiting(_) => None,
        }
    }

    /// Does what the operator asks, and logs it.
    pub fn act(&mut self, action: Action, peripherals: &mut Peripherals) -> Effect {
        let effect = action.apply(&mut self.run, peripherals);
        self.ending.take_if(|_| revives(&action));
        self.furthest = self.orders();
        self.history.record(self.furthest, action);
        self.profile.forget_after(self.furthest);
        self.profile.meet(&self.run);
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
        if let Some((stop, _)) = &self.ending {
            return stop.clone();
        }
        loop {
            let (before, sample) = (self.run.machine.clock(), self.profile.sample_due());
            let orders = self.history.action_due().map_or(sample, |due| due.min(sample));
            let work = self.history.snapshot_due().max(before.work + 1);
            let part = Until { orders: until.orders.min(orders), work, ..*until };
            let part = allowance.bound(part, before);
            let Sliced { stop, next, survived } =
                Driver::Attended.slice(&mut self.run, &mut peripherals.devices, &part);
            let now = self.run.machine.clock();
            allowance.pay_for_stretch(before, now, &peripherals.devices.output);
            peripherals.collect();
            let orders = now.orders;
            self.furthest = self.furthest.max(orders);
            for fault in survived.iter().take(MOST_REPORTS - self.reports.len()) {
                self.reports.push((orders, Report::of(fault, &self.run)));
            }
            if next == Next::End {
                let fault = self.status_at(&stop).and_then(|status| status.fault().cloned());
                self.ending = Some((stop.clone(), fault));
            }
            if matches!(stop, Stop::Waiting(_)) && self.history.action_due().is_none() {
                self.history.record(orders, Action::Attempt);
            }
            let replayed = self.catch_up(peripherals);
            self.profile.meet(&self.run);
            if orders >= self.profile.sample_due() {
                self.profile.sample(&self.run);
            }
            let goes_on = matches!(stop, Stop::SliceUsed | Stop::Idle)
                && !until.sees_change_in(&*self.run.machine);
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
        self.ending = None;
        self.profile.return_to(orders);
        self.reports.retain(|&(when, _)| when <= orders && orders > 0);
        self.catch_up(peripherals);
    }

    /// Does the logged actions that are due, and says whether there were any.
    fn catch_up(&mut self, peripherals: &mut Peripherals) -> bool {
        let orders = self.orders();
        let mut any = false;
        while let Some(action) = self.history.take_due(orders) {
            action.apply(&mut self.run, peripherals);
            self.ending.take_if(|_| revives(action));
            any = true;
        }
        any
    }
}

const fn revives(action: &Action) -> bool {
    matches!(action, Action::Operate(Control::Key { .. }))
}
