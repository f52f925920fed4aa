//! Takes a run forwards or backwards to a goal, past breakpoints and watched words.

use std::sync::Arc;

use super::budget::Allowance;
use super::peripherals::Peripherals;
use super::reverse_search::{Progress, ReverseSearch};
use super::timeline::Timeline;
use super::{Pause, Report, Status};
use crate::language::Run;
use crate::machine::{AddressSet, Stop, Until, Word};
use crate::source::{Address, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Goal {
    Run,
    Order,
    Statement,
    /// The next statement that is not inside a call made from this one.
    Over,
    Out,
    To(Vec<Address>),
    BackStatement,
    BackToBreakpoint,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Watch {
    pub name: String,
    pub address: Address,
}

enum Motion {
    Forward(Course),
    Backward(ReverseSearch),
}

struct Course {
    goal: Goal,
    /// Where it began: the moment, and the depth of calls.
    orders: u64,
    depth: usize,
    /// The addresses at which the machine pauses, to see whether the goal is reached.
    stops: Arc<AddressSet>,
    /// What each watched word held, and the statement last begun.
    watched: Vec<Word>,
    statement: Address,
}

pub struct Debugger {
    pub timeline: Timeline,
    statements: Arc<AddressSet>,
    breakpoints: Arc<AddressSet>,
    watches: Vec<Watch>,
    motion: Option<Motion>,
}

impl Debugger {
    pub fn new(timeline: Timeline) -> Self {
        let starts =
            timeline.run.program.map().statements().iter().map(|statement| statement.code.start);
        let statements = Arc::new(starts.collect());
        Self {
            timeline,
            statements,
            breakpoints: Arc::default(),
            watches: Vec::new(),
            motion: None,
        }
    }

    pub const fn run(&self) -> &Run {
        &self.timeline.run
    }

    pub fn watches(&self) -> &[Watch] {
        &self.watches
    }

    pub const fn is_searching_back(&self) -> bool {
        matches!(self.motion, Some(Motion::Backward(_)))
    }

    pub fn set_breakpoints(&mut self, breakpoints: AddressSet) {
        self.breakpoints = Arc::new(breakpoints);
        self.choose_stops();
    }

    pub fn set_watches(&mut self, watches: Vec<Watch>) {
        self.watches = watches;
        self.choose_stops();
    }

    pub fn stop(&mut self) {
        self.motion = None;
    }

    /// Whether a machine that has done nothing yet stands where `goal` would stop it.
    pub fn starts_at(&self, goal: &Goal) -> bool {
        let next = self.run().machine.next_order();
        match goal {
            Goal::Statement | Goal::Over => self.statements.contains(next),
            Goal::To(addresses) => addresses.contains(&next),
            Goal::Run => self.breakpoints.contains(next),
            _ => false,
        }
    }

    /// `faulty` is the statement at fault, if the machine has stopped at one.
    pub fn start(&mut self, goal: Goal, faulty: Option<Span>, peripherals: &mut Peripherals) {
        let stops = match goal {
            Goal::BackStatement if !self.statements.is_empty() => Arc::clone(&self.statements),
            Goal::BackStatement => {
                Arc::new((0..self.run().machine.shape().words).map(Address).collect())
            }
            Goal::BackToBreakpoint => Arc::clone(&self.breakpoints),
            _ => return self.set_course(goal),
        };
        // A machine may fault before it has counted any order of the statement.
        let at_fault =
            faulty.is_some() && faulty == self.run().statement_at(self.run().machine.next_order());
        let before = self.timeline.orders() + u64::from(at_fault);
        self.motion = Some(Motion::Backward(ReverseSearch::new(
            goal,
            stops,
            before,
            &mut self.timeline,
            peripherals,
        )));
    }

    fn set_course(&mut self, goal: Goal) {
        let Run { program, machine, .. } = self.run();
        let course = Course {
            goal: match goal {
                Goal::Statement | Goal::Over if self.statements.is_empty() => Goal::Order,
                other => other,
            },
            orders: self.timeline.orders(),
            depth: program.depth(&**machine),
            stops: Arc::default(),
            watched: Vec::new(),
            statement: program.position(&**machine),
        };
        self.motion = Some(Motion::Forward(course));
        self.choose_stops();
    }

    /// Moves as far as `until` allows, and says how things then stand.
    pub fn advance(
        &mut self,
        until: Until,
        allowance: &mut Allowance,
        peripherals: &mut Peripherals,
    ) -> Status {
        let status = match self.motion.take() {
            None => return Status::Stopped(Pause::Asked),
            Some(Motion::Forward(mut course)) => {
                let status = self.go_forward(&mut course, until, allowance, peripherals);
                self.motion = Some(Motion::Forward(course));
                status
            }
            Some(Motion::Backward(mut search)) => {
                let progress = search.work(allowance, &mut self.timeline, peripherals);
                self.motion = Some(Motion::Backward(search));
                match progress {
                    Progress::Searching => Status::Running,
                    Progress::Arrived => Status::Stopped(Pause::Arrived),
                    Progress::Beginning => Status::Stopped(Pause::Beginning),
                }
            }
        };
        if !status.is_under_way() {
            self.motion = None;
        }
        status
    }

    fn go_forward(
        &mut self,
        course: &mut Course,
        mut until: Until,
        allowance: &mut Allowance,
        peripherals: &mut Peripherals,
    ) -> Status {
        if course.goal == Goal::Order {
            until.orders = course.orders + 1;
        }
        loop {
            let stops = Some(&*course.stops).filter(|stops| !stops.is_empty());
            let stop = self.timeline.advance(
                peripherals,
                &Until { breakpoints: stops, ..until },
                allowance,
            );
            let stepped = course.goal == Goal::Order && self.timeline.orders() > course.orders;
            match stop {
                Stop::SliceUsed | Stop::Idle | Stop::Breakpoint if stepped => {
                    return Status::Stopped(Pause::Arrived);
                }
                Stop::SliceUsed => return Status::Running,
                Stop::Idle => return Status::Idle,
                Stop::Waiting(want) => return Status::Waiting(want),
                Stop::Halted(halt) => return Status::Halted(halt),
                Stop::Finished(halt) => return Status::Finished(halt),
                Stop::Fault(fault) => return Status::Fault(Report::of(&fault, self.run())),
                Stop::Breakpoint => {}
            }
            if let Some(pause) = self.reason_to_pause(course) {
                return Status::Stopped(pause);
            }
            // Depth is dearer to ask for than a stop is, and more so the deeper it is.
            if matches!(course.goal, Goal::Over | Goal::Out) {
                allowance.spend(300);
            }
            if allowance.is_spent() || until.is_reached(self.run().machine.clock()) {
                return Status::Running;
            }
        }
    }

    fn reason_to_pause(&self, course: &mut Course) -> Option<Pause> {
        let Run { program, machine, .. } = self.run();
        let next = machine.next_order();
        let last = std::mem::replace(&mut course.statement, next);
        for (watch, &from) in self.watches.iter().zip(&course.watched) {
            let to = machine.read(watch.address);
            if to != from {
                let by: Option<Span> = self.run().statement_at(last);
                return Some(Pause::Changed { name: watch.name.clone(), by });
            }
        }
        let arrived = match &course.goal {
            Goal::To(addresses) => addresses.contains(&next),
            Goal::Statement | Goal::Over if program.marks_time(&**machine) => false,
            Goal::Statement => true,
            Goal::Over => program.depth(&**machine) <= course.depth,
            Goal::Out => program.depth(&**machine) < course.depth,
            _ => false,
        };
        let breakpoint = || self.breakpoints.contains(next).then_some(Pause::Breakpoint);
        arrived.then_some(Pause::Arrived).or_else(breakpoint)
    }

    /// Works out where the machine must pause on the present course. Words are watched between statements.
    fn choose_stops(&mut self) {
        let Some(Motion::Forward(course)) = &mut self.motion else { return };
        let machine = &self.timeline.run.machine;
        course.watched = self.watches.iter().map(|watch| machine.read(watch.address)).collect();
        course.stops = match course.goal {
            Goal::Run if self.watches.is_empty() => Arc::clone(&self.breakpoints),
            _ => Arc::clone(&self.statements),
        };
    }
}
