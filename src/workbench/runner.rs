//! The one machine that a person has, and how fast and how far it is to go.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::buffer::BufferId;
use super::earlier::Earlier;
use super::fingerprint::Fingerprint;
use super::pace::{Load, Pace, Speed};
use super::project::Project;
use crate::device::{Reader, Time, Typing};
use crate::language::{Dialogue, Files, Run};
use crate::machine::{LampRow, Panel, Switches, Word};
use crate::session::{
    Breakpoint, DeviceAction, Glow, Goal, Knob, Session, Station, Status, Typed, Watch,
};
use crate::source::{Address, Text};

/// A running machine is drawn no more often than this.
const FRAME: Duration = Duration::from_millis(40);
const MOST_SETTLED_TAPES: usize = 16;

/// The lamps and the clock as last looked at. They hold still while the machine only waits.
#[derive(Default)]
pub struct Reading {
    pub lamps: Vec<LampRow>,
    pub glow: Glow,
    pub time: Time,
    taken: Option<Instant>,
}

/// What came of giving the machine its slice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Advanced {
    Quietly,
    /// There is a new reading to show.
    Visibly,
    ToNewStatus,
}

/// Something typed at the teletype.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stroke {
    Key(char),
    Erase,
    Paste(String),
}

pub struct Runner {
    session: Session,
    /// The project whose program, or dialogue, the machine has.
    owner: Option<BufferId>,
    pace: Pace,
    /// What the machine was last set to do.
    goal: Goal,
    reading: Reading,
    /// The console that is shown while no program is loaded.
    standby: Panel,
    /// The source as a dialogue last gave it, while one is taking it down.
    dictated: Option<String>,
    earlier: Earlier,
    /// The tapes that have lately been saved, or given up.
    settled_tapes: Vec<Fingerprint>,
    /// Whatever the high-speed punch holds at the end is written to a file.
    punches_to_file: bool,
}

impl Runner {
    pub fn new(history_budget: usize, speed: Speed, typing: Typing, now: Instant) -> Self {
        let mut session = Session::new(history_budget);
        session.peripherals_mut().roll.typing = typing;
        Self {
            session,
            owner: None,
            pace: Pace::new(speed, now),
            goal: Goal::Run,
            reading: Reading::default(),
            standby: Panel::default(),
            dictated: None,
            earlier: Earlier::default(),
            settled_tapes: Vec::new(),
            punches_to_file: false,
        }
    }

    pub const fn session(&self) -> &Session {
        &self.session
    }

    pub const fn status(&self) -> &Status {
        self.session.status()
    }

    pub const fn owner(&self) -> Option<BufferId> {
        self.owner
    }

    pub const fn goal(&self) -> &Goal {
        &self.goal
    }

    pub const fn speed(&self) -> Speed {
        self.pace.speed
    }

    pub const fn reading(&self) -> &Reading {
        &self.reading
    }

    /// Whether the machine is part-way through a run, and standing still.
    pub const fn is_paused(&self) -> bool {
        matches!(self.status(), Status::Stopped(_) | Status::Halted(_) | Status::Fault(_))
    }

    /// Whether a dialogue is taking down the owner's source.
    pub const fn is_dictating(&self) -> bool {
        self.dictated.is_some()
    }

    /// How things stood before the last move of the machine, or of the operator.
    pub const fn earlier(&self) -> &Earlier {
        &self.earlier
    }

    pub fn is_watched(&self, address: Option<Address>) -> bool {
        self.session.watches().iter().any(|watch| Some(watch.address) == address)
    }

    /// The tape in the high-speed punch.
    pub fn punched(&self) -> &[u8] {
        self.session.peripherals().punched(Station::HighSpeed).kept()
    }

    /// Whether that punch holds a tape of which there is no other copy.
    pub fn has_unsaved_tape(&self, station: Station) -> bool {
        let frames = self.session.peripherals().punched(station).kept();
        !frames.is_empty() && !self.settled_tapes.contains(&Fingerprint::of(frames))
    }

    pub const fn punch_to_file(&mut self) {
        self.punches_to_file = true;
    }

    /// The punches whose tapes would be lost at the end.
    pub fn punches_lost_at_end(&self) -> Vec<Station> {
        let high_speed = (!self.punches_to_file).then_some(Station::HighSpeed);
        high_speed.into_iter().chain([Station::Teletype]).collect()
    }

    /// Notes that these frames are saved, or not wanted, so that nobody is asked about them again.
    pub fn settle_tape(&mut self, frames: &[u8]) {
        self.settled_tapes.truncate(MOST_SETTLED_TAPES);
        self.settled_tapes.insert(0, Fingerprint::of(frames));
    }

    pub fn panel(&self) -> Panel {
        if let Some(run) = self.session.run() {
            return run.machine.panel();
        }
        let mut panel = self.standby.clone();
        panel.switches.iter_mut().take(1).for_each(|row| row.value = self.session.switches());
        panel
    }

    /// When the next slice is due; `None` while the machine is stopped or asleep.
    pub fn wake(&self) -> Option<Instant> {
        self.status().is_awake().then(|| self.pace.due())
    }

    pub const fn set_speed(&mut self, speed: Speed, now: Instant) {
        self.pace.speed = speed;
        self.pace.restart(now);
    }

    pub fn set_switches(&mut self, value: Word) {
        self.session.set_switches(0, value);
    }

    pub fn handle(&mut self, action: DeviceAction) {
        self.session.handle(action);
        self.session.read_locally();
    }

    pub fn mount(&mut self, reader: Reader) {
        self.handle(DeviceAction::Mount(Station::HighSpeed, reader));
    }

    pub fn type_in(&mut self, stroke: &Stroke) -> Typed {
        match stroke {
            Stroke::Key(key) => self.session.strike(*key),
            Stroke::Erase => self.session.erase(),
            Stroke::Paste(text) => self.session.paste(text),
        }
    }

    /// Gives the knob's new position.
    pub const fn turn_knob(&mut self) -> Knob {
        self.session.turn_knob(match self.session.knob() {
            Knob::Line => Knob::Local,
            Knob::Local => Knob::Line,
        });
        self.session.knob()
    }

    pub fn tear_off_paper(&mut self) {
        self.session.peripherals_mut().roll.tear_off();
    }

    pub fn write(&mut self, address: Address, word: Word) {
        self.note_variables();
        self.session.write(address, word);
    }

    pub fn set_register(&mut self, name: &str, typed: &str) -> Result<(), String> {
        self.note_variables();
        self.session.set_register(name, typed)
    }

    pub fn set_profiling(&mut self, is_wanted: bool) {
        self.session.set_profiling(is_wanted);
    }

    pub fn clear_typed_ahead(&mut self) {
        self.session.clear_typed_ahead();
    }

    /// Says whether the word is now watched.
    pub fn toggle_watch(&mut self, watch: Watch) -> bool {
        let mut watches = self.session.watches().to_vec();
        let is_new = !self.is_watched(Some(watch.address));
        watches.retain(|old| old.address != watch.address);
        watches.extend(is_new.then_some(watch));
        self.session.set_watches(watches);
        is_new
    }

    pub(super) fn set_watches(&mut self, watches: Vec<Watch>) {
        self.session.set_watches(watches);
    }

    pub(super) fn set_breakpoints(&mut self, breakpoints: Vec<Breakpoint>) {
        self.session.set_breakpoints(breakpoints);
    }

    /// Empties the machine, and makes it the one that `project` runs on.
    pub(super) fn turn_to(&mut self, project: &Project) {
        self.unload();
        self.session.handle(DeviceAction::TearOffTape(Station::HighSpeed));
        let count = |panel: &Panel| panel.switches.first().map(|row| row.switches.count());
        if count(project.standby()) != count(&self.standby) {
            self.set_switches(Word(0));
        }
        self.owner = Some(project.id());
        self.standby = project.standby().clone();
        if let Some(frames) = project.data() {
            self.mount(Reader::with_tape(Arc::clone(frames)));
        }
    }

    pub(super) fn unload(&mut self) {
        self.session.clear();
        self.dictated = None;
        self.earlier = Earlier::default();
    }

    pub(super) fn load(&mut self, run: Run, input: Option<Arc<Text>>) {
        self.unload();
        self.session.load(run, input);
    }

    pub(super) fn converse(&mut self, dialogue: Box<dyn Dialogue>) {
        self.unload();
        self.dictated = dialogue.source();
        self.session.converse(dialogue);
        self.goal = Goal::Run;
    }

    pub(super) fn go(&mut self, goal: Goal, now: Instant) {
        self.note_variables();
        self.goal = goal.clone();
        self.session.go(goal);
        self.pace.restart(now);
    }

    pub(super) fn stop(&mut self, files: &dyn Files) {
        self.session.stop(files);
    }

    pub(super) fn press(&mut self, key: usize) {
        self.note_variables();
        self.goal = Goal::Run;
        self.session.press(key);
    }

    /// Moves the switch that is `index` from the left of its row.
    pub(super) fn move_switch(&mut self, row: usize, index: u32) {
        let Some(switches) = self.panel().switches.into_iter().nth(row) else { return };
        let value = match switches.switches {
            Switches::Selector(_) => index.into(),
            other => switches.value.0 ^ (1 << other.count().saturating_sub(index + 1)),
        };
        self.session.set_switches(row, Word(value));
    }

    /// Runs the slice that is due, if one is.
    pub(super) fn advance(&mut self, now: Instant, files: &dyn Files) -> Advanced {
        let before = self.status().clone();
        let load = if before == Status::Idle { Load::Idling } else { Load::Working };
        self.pace.run(now, load, |slice| self.session.advance(slice, files));
        let frame_due = self.reading.taken.is_none_or(|taken| now >= taken + FRAME);
        let advanced = if *self.status() != before {
            Advanced::ToNewStatus
        } else if before == Status::Running && (frame_due || self.pace.due() > now + FRAME) {
            Advanced::Visibly
        } else {
            return Advanced::Quietly;
        };
        self.take_reading(now);
        advanced
    }

    /// Catches up with what the operator has just done. A machine that was asleep owes no time.
    pub(super) fn settle(&mut self, was_running: bool, now: Instant) {
        if !was_running && *self.status() != Status::Idle {
            self.pace.restart(now);
            self.take_reading(now);
        } else if !self.status().is_under_way() {
            self.take_reading(now);
        }
    }

    /// Looks at the machine, for the next frame.
    pub(super) fn take_reading(&mut self, now: Instant) {
        let machine = self.session.in_view().map(|run| &run.machine);
        let lamps =
            machine.map_or_else(|| self.standby.lamps.clone(), |machine| machine.panel().lamps);
        let time = machine.map_or(Time::ZERO, |machine| machine.clock().time);
        let glow = Some(self.session.take_glow()).filter(|_| self.status().is_awake());
        self.reading = Reading { lamps, glow: glow.unwrap_or_default(), time, taken: Some(now) };
    }

    /// A dialogue's plain-words help since the last call.
    pub(super) fn take_remarks(&mut self) -> Vec<String> {
        self.session.take_remarks()
    }

    /// The source, if the dialogue has changed it. Dictation ends when the dialogue stops talking.
    pub(super) fn take_dictation(&mut self) -> Option<String> {
        let is_new = |new: &String| self.dictated.as_ref().is_some_and(|old| old != new);
        let changed = self.session.take_dictation().filter(is_new);
        if self.session.dialogue().is_none() || self.session.run().is_some() {
            self.dictated = None;
        } else if changed.is_some() {
            self.dictated.clone_from(&changed);
        }
        changed
    }

    fn note_variables(&mut self) {
        self.earlier = Earlier::of(&self.session);
    }
}
