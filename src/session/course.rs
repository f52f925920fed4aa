//! Running forwards to a goal, past breakpoints and watched words.

use super::breakpoints::{Trap, Verdict};
use super::budget::Allowance;
use super::peripherals::Peripherals;
use super::timeline::Timeline;
use super::{Goal, Pause, Status, Watch};
use crate::language::Run;
use crate::machine::{AddressSet, Stop, Until, WatchedWord};
use crate::source::Address;

/// What it costs to ask for the depth of calls.
pub const DEPTH_WORK: u64 = 300;

/// All that may stop a run.
#[derive(Default)]
pub struct Marks {
    /// Where each statement begins.
    pub statements: AddressSet,
    pub traps: Vec<Trap>,
    pub watches: Vec<Watch>,
}

pub enum Progress {
    Stands(Status),
    /// The last order changed this word.
    Changed(Watch),
}

pub struct Course {
    goal: Goal,
    /// Where it began: the moment, and the depth of calls.
    orders: u64,
    depth: usize,
    /// The addresses at which the machine pauses, so that the course can look at it.
    stops: AddressSet,
    /// The word of each watch, and then that of each sleeper.
    watched: Vec<WatchedWord>,
    /// The traps whose conditions stay false until a word changes, each once for each such word.
    /// The machine watches the word in place of pausing at the trap.
    sleepers: Vec<usize>,
    /// It pauses at each statement that the profile has yet to meet.
    looks_out: bool,
}

impl Course {
    pub fn new(goal: Goal, timeline: &Timeline, marks: &Marks) -> Self {
        let Run { program, machine, .. } = &timeline.run;
        let mut course = Self {
            goal: match goal {
                Goal::Statement | Goal::Over if marks.statements.is_empty() => Goal::Order,
                other => other,
            },
            orders: timeline.orders(),
            depth: program.depth(&**machine),
            stops: AddressSet::default(),
            watched: Vec::new(),
            sleepers: Vec::new(),
            looks_out: false,
        };
        course.plan(timeline, marks);
        course
    }

    /// Works out afresh where the machine must pause.
    pub fn plan(&mut self, timeline: &Timeline, marks: &Marks) {
        self.looks_out = timeline.profile.looks_out_at(timeline.orders());
        self.stops = match self.looks_out {
            _ if self.is_stepping() => marks.statements.clone(),
            true => timeline.profile.unmet().clone(),
            false => AddressSet::default(),
        };
        let trapped = marks.traps.iter().flat_map(|trap| &trap.breakpoint.addresses);
        let targets = if let Goal::To(addresses) = &self.goal { &addresses[..] } else { &[] };
        for &address in trapped.chain(targets) {
            self.stops.set(address, true);
        }
        self.look_afresh(timeline, marks);
    }

    /// Takes the watched words as they now are, when the operator may have changed them.
    pub fn look_afresh(&mut self, timeline: &Timeline, marks: &Marks) {
        self.wake(timeline, marks);
        let word = |watch: &Watch| WatchedWord::in_store(&*timeline.run.machine, watch.address);
        self.watched = marks.watches.iter().map(word).collect();
    }

    /// Runs as far as `until` and `allowance` let it.
    pub fn advance(
        &mut self,
        mut until: Until,
        allowance: &mut Allowance,
        timeline: &mut Timeline,
        peripherals: &mut Peripherals,
        marks: &mut Marks,
    ) -> Progress {
        if self.goal == Goal::Order {
            until.orders = self.orders + 1;
        }
        if self.looks_out != timeline.profile.looks_out_at(timeline.orders()) {
            self.plan(timeline, marks);
        }
        loop {
            let breakpoints = Some(&self.stops).filter(|stops| !stops.is_empty());
            let part = Until { breakpoints, watched: &self.watched, ..until };
            let stop = timeline.advance(peripherals, &part, allowance);
            let machine = &*timeline.run.machine;
            if self.looks_out {
                timeline.profile.note_surveyed(machine.clock().orders);
            }
            let changed = self.watched.iter().position(|word| word.has_changed(machine));
            if let Some(ending) = timeline.status_at(&stop) {
                return Progress::Stands(ending);
            } else if let Some(watch) = changed.and_then(|index| marks.watches.get(index)) {
                return Progress::Changed(watch.clone());
            } else if changed.is_some() {
                self.wake(timeline, marks);
            }
            // The order that wakes a trap may be the last before it.
            let arrived = stop == Stop::Breakpoint || changed.is_some();
            let pause = arrived.then(|| self.arrive(timeline, marks, allowance)).flatten();
            let stepped = self.goal == Goal::Order && timeline.orders() > self.orders;
            return Progress::Stands(match (pause, stop) {
                (_, Stop::Waiting(want)) => Status::Waiting(want),
                (Some(pause), _) if !stepped => Status::Stopped(pause),
                _ if stepped => Status::Stopped(Pause::Arrived),
                (_, Stop::Idle) => Status::Idle,
                _ if allowance.is_spent() || until.is_reached(timeline.run.machine.clock()) => {
                    Status::Running
                }
                _ => continue,
            });
        }
    }

    /// Whether the machine, which has just come to where it is, should stop there.
    pub fn arrive(
        &mut self,
        timeline: &Timeline,
        marks: &mut Marks,
        allowance: &mut Allowance,
    ) -> Option<Pause> {
        let mut trapped = None;
        allowance.spend(marks.traps.len() as u64);
        for index in 0..marks.traps.len() {
            let trap = &mut marks.traps[index];
            if self.sleepers.contains(&index) || !trap.is_reached(&*timeline.run.machine) {
                continue;
            }
            match trap.arrive(&timeline.run, allowance) {
                Verdict::Stop => trapped = trapped.or(Some(Pause::Breakpoint)),
                Verdict::Bad(why) => trapped = Some(Pause::BadCondition(why)),
                Verdict::Unmet(grounds) if grounds.are_all => {
                    self.put_to_sleep(index, &grounds.words, timeline, marks);
                }
                Verdict::Unmet(_) | Verdict::Counted => {}
            }
        }
        for address in timeline.run.machine.places() {
            self.review(address, timeline, marks);
        }
        self.is_at_goal(&timeline.run, marks, allowance).then_some(Pause::Arrived).or(trapped)
    }

    fn is_at_goal(&self, run: &Run, marks: &Marks, allowance: &mut Allowance) -> bool {
        let Run { program, machine, .. } = run;
        let mut depth = || {
            allowance.spend(DEPTH_WORK);
            program.depth(&**machine)
        };
        match &self.goal {
            Goal::To(addresses) => machine.places().any(|address| addresses.contains(&address)),
            _ if !marks.statements.contains(machine.next_order()) => false,
            Goal::Statement | Goal::Over if program.marks_time(&**machine) => false,
            Goal::Statement => true,
            Goal::Over => depth() <= self.depth,
            Goal::Out => depth() < self.depth,
            _ => false,
        }
    }

    /// Whether its goal is never where the machine already stands.
    pub const fn must_move(&self) -> bool {
        matches!(self.goal, Goal::Order | Goal::Out)
    }

    const fn is_stepping(&self) -> bool {
        matches!(self.goal, Goal::Statement | Goal::Over | Goal::Out)
    }

    fn put_to_sleep(&mut self, trap: usize, words: &[Address], timeline: &Timeline, marks: &Marks) {
        // A step pauses at every statement as it is.
        if self.is_stepping() {
            return;
        }
        for &address in words {
            self.watched.push(WatchedWord::in_store(&*timeline.run.machine, address));
            self.sleepers.push(trap);
        }
        for &address in &marks.traps[trap].breakpoint.addresses {
            self.review(address, timeline, marks);
        }
    }

    fn wake(&mut self, timeline: &Timeline, marks: &Marks) {
        self.watched.truncate(self.watched.len() - self.sleepers.len());
        while let Some(index) = self.sleepers.pop() {
            for &address in marks.traps.get(index).iter().flat_map(|it| &it.breakpoint.addresses) {
                self.review(address, timeline, marks);
            }
        }
    }

    /// Decides again whether the machine must pause at `address`.
    fn review(&mut self, address: Address, timeline: &Timeline, marks: &Marks) {
        let mut traps = marks.traps.iter().enumerate();
        let is_wanted = self.is_stepping() && marks.statements.contains(address)
            || self.looks_out && timeline.profile.unmet().contains(address)
            || matches!(&self.goal, Goal::To(addresses) if addresses.contains(&address))
            || traps.any(|(index, trap)| {
                trap.breakpoint.addresses.contains(&address) && !self.sleepers.contains(&index)
            });
        self.stops.set(address, is_wanted);
    }
}
