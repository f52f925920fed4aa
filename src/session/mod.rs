//! One person at a machine, with no terminal, wall clock or file system in it.

mod breakpoints;
mod budget;
mod change;
mod condition;
mod conversation;
mod course;
mod debugger;
mod driver;
mod glow;
mod goal;
mod history;
mod online;
mod peripherals;
mod profile;
mod registers;
mod replay;
mod report;
mod scan;
mod search;
mod status;
mod survey;
#[cfg(test)]
mod tests;
mod timeline;
mod typing;

use std::collections::BTreeMap;
use std::sync::Arc;

pub use breakpoints::Breakpoint;
pub use budget::HISTORY_BUDGET;
pub use change::{Change, Writer};
pub use condition::Condition;
pub use conversation::Conversation;
pub use driver::{Driver, Next, Sliced};
pub use glow::Glow;
pub use goal::{Extent, Goal, Place, Watch};
pub use peripherals::{DeviceAction, Peripherals, SPOOL_LIMIT, Station};
pub use registers::Register;
pub use report::{Document, Report, outcome};
pub use status::{Pause, Status};
pub use typing::{Knob, Typed};

use crate::device::{Reader, Time};
use crate::language::{Dialogue, Files, Run};
use crate::machine::{Control, Effect, Until, Word};
use crate::source::{Address, Span, Text};
use budget::{Allowance, MemoryBudget};
use debugger::Debugger;
use history::Action;
use online::Online;
use timeline::Timeline;

/// How many looks at the lamps a slice is cut into.
const GLANCES: u64 = 48;
/// A short slice has fewer, so that looking is not most of the work.
const ORDERS_TO_A_GLANCE: u64 = 256;

/// How much one call of [`Session::advance`] may do.
#[derive(Clone, Copy, Debug)]
pub struct Slice {
    /// Counted in plain orders: costlier ones, and output, use it up sooner.
    pub orders: u64,
    pub time: Time,
}

#[derive(Default)]
pub struct Session {
    peripherals: Peripherals,
    status: Status,
    debugger: Option<Debugger>,
    /// With a debugger too, the dialogue has handed the teletype to that run.
    online: Option<Online>,
    /// The first row of switches, which stays as it is from one run to the next.
    switches: Word,
    budget: MemoryBudget,
    is_profiling: bool,
    glow: Glow,
    remarks: Vec<String>,
    dictation: Option<String>,
    knob: Knob,
    /// The line being typed, for a system that takes whole lines.
    draft: String,
}

impl Session {
    /// `history_budget` is in bytes, and settles the rest of its [`MemoryBudget`].
    pub fn new(history_budget: usize) -> Self {
        Self { budget: MemoryBudget::with_history(history_budget), ..Self::default() }
    }

    pub const fn peripherals(&self) -> &Peripherals {
        &self.peripherals
    }

    /// For what the machine cannot notice, such as tearing off the paper.
    pub const fn peripherals_mut(&mut self) -> &mut Peripherals {
        &mut self.peripherals
    }

    pub const fn status(&self) -> &Status {
        &self.status
    }

    pub fn run(&self) -> Option<&Run> {
        self.debugger.as_ref().map(Debugger::run)
    }

    /// What there is to look at: the run, or else the program that a dialogue keeps loaded.
    pub fn in_view(&self) -> Option<&Run> {
        self.run().or_else(|| self.online.as_ref()?.resting.as_ref())
    }

    /// The tape that the operator has mounted, or else the one that the machine boots from.
    pub fn reader(&self, station: Station) -> &Reader {
        let mounted = self.peripherals.reader(station);
        let run = self.run().filter(|_| station == Station::HighSpeed && !mounted.is_loaded());
        run.and_then(|run| run.machine.boot_tape()).unwrap_or(mounted)
    }

    pub fn dialogue(&self) -> Option<&dyn Dialogue> {
        self.online.as_ref().map(|online| &*online.dialogue)
    }

    /// Whether anything has been done to the loaded program, which loading another would lose.
    pub fn is_begun(&self) -> bool {
        self.online.is_some() || self.status != Status::Ready
    }

    pub fn switches(&self) -> Word {
        let panel = self.run().map(|run| run.machine.panel());
        panel.and_then(|panel| Some(panel.switches.first()?.value)).unwrap_or(self.switches)
    }

    /// The statement at fault; or the one that has just halted, printed what was asked about or
    /// changed a watched word; or else the one being obeyed.
    pub fn statement(&self) -> Option<Span> {
        self.debugger.as_ref()?.statement()
    }

    /// The last few other statements that were begun, latest first. None while the machine runs.
    pub fn recent_statements(&self) -> &[Span] {
        let debugger = self.debugger.as_ref().filter(|_| !self.status.is_under_way());
        debugger.map_or(&[], Debugger::recent_statements)
    }

    pub fn extent(&self) -> Option<Extent> {
        Some(self.debugger.as_ref()?.timeline.extent())
    }

    pub fn history_bytes(&self) -> usize {
        self.debugger.as_ref().map_or(0, |debugger| debugger.timeline.history().footprint())
    }

    /// How far a search has got, from 0 to 1, if one is going on. It begins again at 0 when the
    /// moment is found, and the run sets out for it.
    pub fn search_progress(&self) -> Option<f64> {
        self.debugger.as_ref()?.search_progress()
    }

    /// How often so far the run has hit the breakpoint that was `index` in the list.
    pub fn hits(&self, index: usize) -> u64 {
        self.debugger.as_ref().map_or(0, |debugger| debugger.hits(index))
    }

    pub fn watches(&self) -> &[Watch] {
        self.debugger.as_ref().map_or(&[], Debugger::watches)
    }

    /// The run's faults: those that it went on from, then the one that stopped it.
    pub fn reports(&self) -> impl Iterator<Item = &Report> {
        let of_dialogue = self.status.fault().filter(|_| self.debugger.is_none());
        self.debugger.iter().flat_map(|debugger| debugger.timeline.reports()).chain(of_dialogue)
    }

    /// The share of the machine's time of each source line that is known to have been obeyed.
    pub fn profile(&self) -> BTreeMap<usize, f64> {
        let shares = |debugger: &Debugger| debugger.timeline.profile.shares(debugger.run());
        self.debugger.as_ref().map(shares).unwrap_or_default()
    }

    /// While this is on, [`Self::profile`] misses no line however long the run. Turning it on late
    /// in a long run begins a search, after which the machine is as it was.
    pub fn set_profiling(&mut self, is_on: bool) {
        self.is_profiling = is_on;
        if let Some(debugger) = &mut self.debugger {
            self.status = debugger.set_profiling(is_on, std::mem::take(&mut self.status));
        }
    }

    /// How the lamps have glowed since the last call.
    pub fn take_glow(&mut self) -> Glow {
        std::mem::take(&mut self.glow)
    }

    /// A dialogue's plain-words help since the last call.
    pub fn take_remarks(&mut self) -> Vec<String> {
        std::mem::take(&mut self.remarks)
    }

    /// The source as a dialogue has it, if it has had a turn since the last call.
    pub const fn take_dictation(&mut self) -> Option<String> {
        self.dictation.take()
    }

    /// Takes the program out of the machine, and ends any dialogue.
    pub fn clear(&mut self) {
        self.switches = self.switches();
        self.debugger = None;
        self.online = None;
        self.status = Status::Ready;
        self.draft.clear();
    }

    /// Loads a program, with `input` if it is a translator.
    pub fn load(&mut self, run: Run, input: Option<Arc<Text>>) {
        self.clear();
        self.peripherals.tidy();
        self.peripherals.devices.text = input;
        self.install(run);
    }

    fn install(&mut self, mut run: Run) {
        run.set_switches(self.switches, &mut self.peripherals.devices);
        self.debugger = Some(Debugger::new(Timeline::new(run, &self.peripherals, self.budget)));
        self.set_profiling(self.is_profiling);
    }

    /// One that is sent again keeps its hits.
    pub fn set_breakpoints(&mut self, breakpoints: Vec<Breakpoint>) {
        if let Some(debugger) = &mut self.debugger {
            debugger.set_breakpoints(breakpoints);
        }
    }

    pub fn set_watches(&mut self, watches: Vec<Watch>) {
        if let Some(debugger) = &mut self.debugger {
            debugger.set_watches(watches);
        }
    }

    /// Sets the loaded program moving. A search must end first, unless the goal is a moment.
    pub fn go(&mut self, goal: Goal) {
        if let Some(debugger) = &mut self.debugger
            && (debugger.search_progress().is_none() || matches!(goal, Goal::Moment(_)))
        {
            self.status = debugger.start(goal, &mut self.peripherals);
        }
    }

    /// Stops the machine. A dialogue takes the teletype back from its run, or else ends.
    pub fn stop(&mut self, files: &dyn Files) {
        match &mut self.debugger {
            Some(debugger) if self.status.is_under_way() => {
                self.status = debugger.stop();
                self.hand_back(None, files);
            }
            Some(_) => self.hand_back(None, files),
            None => self.clear(),
        }
    }

    /// Does something to a device, and wakes whatever was waiting.
    pub fn handle(&mut self, action: DeviceAction) {
        self.act(Action::Handle(action));
    }

    pub fn write(&mut self, address: Address, word: Word) {
        self.act(Action::Write(address, word));
    }

    pub fn set_switches(&mut self, row: usize, value: Word) {
        if row == 0 {
            self.switches = value;
        }
        self.act(Action::Operate(Control::Switches { row, value }));
    }

    /// Presses a key of the console.
    pub fn press(&mut self, index: usize) {
        let running = self.status.is_under_way();
        let effect = self.act(Action::Operate(Control::Key { index, running }));
        let Some(debugger) = &mut self.debugger else { return };
        if effect == Effect::Stop || !running {
            self.status = debugger.stop();
        }
        match effect {
            Effect::Run => self.go(Goal::Run),
            Effect::OneOrder => self.go(Goal::Order),
            Effect::Nothing | Effect::Stop => {}
        }
    }

    fn act(&mut self, action: Action) -> Effect {
        if self.status.is_under_way() {
            self.status = Status::Running;
        }
        match (&mut self.debugger, action) {
            (Some(debugger), _) if debugger.is_travelling() => {}
            (Some(debugger), action) => return debugger.act(action, &mut self.peripherals),
            (None, Action::Handle(action)) => self.peripherals.handle(&action),
            (None, _) => {}
        }
        Effect::Nothing
    }

    /// Does one slice of whatever is going on, and gives the machine time that it took.
    pub fn advance(&mut self, slice: Slice, files: &dyn Files) -> Time {
        if !self.status.is_awake() {
            return Time::ZERO;
        }
        if self.debugger.is_none() {
            return self.advance_dialogue(slice, files);
        }
        let spent = self.advance_machine(slice);
        if let Some(stop) = self.status.ending() {
            self.hand_back(Some(&stop), files);
        }
        spent
    }

    fn advance_machine(&mut self, slice: Slice) -> Time {
        let Some(debugger) = &mut self.debugger else { return Time::ZERO };
        let start = debugger.run().machine.clock();
        let mut allowance = Allowance::of(slice.orders);
        let whole = allowance.left();
        if debugger.search_progress().is_some() {
            self.status =
                debugger.advance(Until::orders(u64::MAX), &mut allowance, &mut self.peripherals);
            return Time::ZERO;
        }
        let end = start.time + slice.time;
        let was_idle = self.status == Status::Idle;
        let glances = if was_idle { 1 } else { (whole / ORDERS_TO_A_GLANCE).clamp(1, GLANCES) };
        for glance in 1..=glances {
            let now = debugger.run().machine.clock();
            let part = |whole: u64| profile::jittered(whole / glances, now.orders);
            let time =
                if glance == glances { end } else { end.min(now.time + Time(part(slice.time.0))) };
            let until = Until { time, ..Until::orders(now.orders + part(whole)) };
            self.status = debugger.advance(until, &mut allowance, &mut self.peripherals);
            self.glow.sample(&*debugger.run().machine);
            if !self.status.is_awake()
                || allowance.is_spent()
                || debugger.run().machine.clock().time >= end
            {
                break;
            }
        }
        debugger.run().machine.clock().time - start.time
    }
}
