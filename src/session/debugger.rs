//! Takes a run to a goal, forwards by a [`Course`] or back by a [`Search`], and says where it stands.

use std::cell::OnceCell;

use super::breakpoints::Trap;
use super::budget::{Allowance, MOST_WORK};
use super::change::statement_in_hand;
use super::course::{Course, Marks, Progress};
use super::history::Action;
use super::peripherals::Peripherals;
use super::replay::Replay;
use super::scan::{Quarry, Scan};
use super::search::{AfterBlame, Search};
use super::survey::Survey;
use super::timeline::Timeline;
use super::{Breakpoint, Document, Goal, Pause, Report, Status, Watch};
use crate::language::Run;
use crate::machine::{Control, Effect, Until};
use crate::source::Span;

/// How many statements count as just obeyed, the present one among them.
const RECENT: usize = 4;

enum Motion {
    Forward(Course),
    Search(Box<Search>),
    /// It stays as it was while a survey goes on.
    Rest(Status),
}

/// Which order the machine is said to be at.
#[derive(Default)]
enum Standing {
    /// The next, at which it has stopped already.
    #[default]
    Next,
    /// The next, but nothing has yet been asked about stopping there.
    Fresh,
    /// The last, which wrote, printed or halted. Its statement may be left to be found.
    Last(OnceCell<Option<Span>>),
}

pub struct Debugger {
    pub timeline: Timeline,
    marks: Marks,
    motion: Option<Motion>,
    /// It comes before any motion.
    survey: Option<Box<Survey>>,
    standing: Standing,
    recent: OnceCell<Vec<Span>>,
}

impl Debugger {
    pub fn new(timeline: Timeline) -> Self {
        let statements = timeline.run.program.map().statements().iter();
        let statements = statements.map(|statement| statement.code.start).collect();
        Self {
            timeline,
            marks: Marks { statements, ..Marks::default() },
            motion: None,
            survey: None,
            standing: Standing::Fresh,
            recent: OnceCell::new(),
        }
    }

    pub const fn run(&self) -> &Run {
        &self.timeline.run
    }

    pub fn watches(&self) -> &[Watch] {
        &self.marks.watches
    }

    pub fn hits(&self, index: usize) -> u64 {
        self.marks.traps.get(index).map_or(0, |trap| trap.hits(self.timeline.orders()))
    }

    pub fn search_progress(&self) -> Option<f64> {
        match (&self.survey, &self.motion) {
            (Some(survey), _) => Some(survey.progress(&self.timeline)),
            (None, Some(Motion::Search(search))) => Some(search.progress(&self.timeline)),
            _ => None,
        }
    }

    /// Whether the machine is being replayed, and so is at no moment that the operator has seen.
    pub fn is_travelling(&self) -> bool {
        matches!(&self.motion, Some(Motion::Search(search)) if matches!(**search, Search::Travel(_)))
    }

    /// The statement at fault, or that of the order which the machine is said to be at.
    pub fn statement(&self) -> Option<Span> {
        let last = match (self.timeline.fault(), &self.standing) {
            (Some(Report { fault, document: Some(Document::Source) }), _) => Some(fault.span),
            (_, Standing::Last(statement)) => *statement.get_or_init(|| self.last_statement()),
            _ => None,
        };
        last.or_else(|| statement_in_hand(self.run()))
    }

    /// They are found by a replay, which gives up after the work of one slice.
    pub fn recent_statements(&self) -> &[Span] {
        self.recent.get_or_init(|| {
            let Some(last) = self.timeline.orders().checked_sub(1) else { return Vec::new() };
            let quarry = Quarry::Statement { deepest: None };
            let mut scan = Scan::new(quarry, RECENT, last, &self.timeline);
            scan.work(&self.timeline, &self.marks, &mut Allowance::of(MOST_WORK / 2));
            let (present, mut recent) = (self.statement(), Vec::new());
            for span in scan.finds().iter().filter_map(|it| self.run().statement_at(it.next_order))
            {
                if Some(span) != present && !recent.contains(&span) && recent.len() < RECENT - 1 {
                    recent.push(span);
                }
            }
            recent
        })
    }

    pub fn set_breakpoints(&mut self, breakpoints: Vec<Breakpoint>) {
        let mut old = std::mem::take(&mut self.marks.traps);
        self.marks.traps = breakpoints.into_iter().map(|new| Trap::new(new, &mut old)).collect();
        self.plan();
    }

    pub fn set_watches(&mut self, watches: Vec<Watch>) {
        self.marks.watches = watches;
        self.plan();
    }

    /// Gives the status that follows `status`, which is `Running` if the past must be surveyed.
    pub fn set_profiling(&mut self, is_wanted: bool, status: Status) -> Status {
        self.timeline.profile.set_wanted(is_wanted);
        self.plan_survey();
        if self.survey.is_none() {
            return status;
        }
        self.motion.get_or_insert(Motion::Rest(status));
        Status::Running
    }

    /// Does what the operator asks, which ends any other future.
    pub fn act(&mut self, action: Action, peripherals: &mut Peripherals) -> Effect {
        if matches!(action, Action::SetRegister(..) | Action::Operate(Control::Key { .. })) {
            self.standing = Standing::Next;
        }
        let effect = self.timeline.act(action, peripherals);
        self.marks.traps.iter_mut().for_each(|trap| trap.forget_after(self.timeline.orders()));
        if self.survey.is_some() {
            self.plan_survey();
        }
        if let Some(Motion::Forward(course)) = &mut self.motion {
            course.look_afresh(&self.timeline, &self.marks);
        }
        effect
    }

    /// A run that had ended, and has not been moved since, has still ended.
    pub fn stop(&mut self) -> Status {
        self.survey = None;
        match self.motion.take() {
            Some(Motion::Rest(status)) => status,
            _ => self.timeline.ending().unwrap_or(Status::Stopped(Pause::Asked)),
        }
    }

    pub fn start(&mut self, goal: Goal, peripherals: &mut Peripherals) -> Status {
        self.motion = None;
        if goal.is_search() {
            return self.start_search(goal, peripherals);
        }
        let mut course = Course::new(goal, &self.timeline, &self.marks);
        let standing = std::mem::take(&mut self.standing);
        self.recent.take();
        // The machine looks for no stop before its first order.
        if !matches!(standing, Standing::Next) && self.timeline.ending().is_none() {
            let pause = course.arrive(&self.timeline, &mut self.marks, &mut Allowance::of(1));
            if let Some(pause) = pause.filter(|_| !course.must_move()) {
                return Status::Stopped(pause);
            }
        }
        self.motion = Some(Motion::Forward(course));
        self.plan_survey();
        Status::Running
    }

    fn start_search(&mut self, goal: Goal, peripherals: &mut Peripherals) -> Status {
        // A machine may fault before it has counted any order of the statement.
        let at_fault = self.timeline.fault().is_some()
            && self.statement() == self.run().statement_at(self.run().machine.next_order());
        let before = self.timeline.orders() + u64::from(at_fault);
        match Search::new(goal, before, &mut self.timeline, peripherals, &self.marks) {
            Ok(search) => self.motion = Some(Motion::Search(Box::new(search))),
            Err(pause) => return Status::Stopped(pause),
        }
        self.note_travel();
        Status::Running
    }

    /// Moves as far as `until` allows, and says how things then stand.
    pub fn advance(
        &mut self,
        until: Until,
        allowance: &mut Allowance,
        peripherals: &mut Peripherals,
    ) -> Status {
        if let Some(survey) = &mut self.survey {
            if !survey.work(&mut self.timeline, allowance) {
                return Status::Running;
            }
            self.survey = None;
            self.plan();
        }
        let Self { timeline, marks, .. } = self;
        let status = match &mut self.motion {
            None | Some(Motion::Rest(_)) => return self.stop(),
            Some(Motion::Search(search)) => search.work(allowance, timeline, peripherals, marks),
            Some(Motion::Forward(course)) => {
                match course.advance(until, allowance, timeline, peripherals, marks) {
                    Progress::Stands(status) => status,
                    Progress::Changed(watch) => {
                        let now = timeline.orders();
                        let search = Search::blame(now, watch, AfterBlame::Stay, timeline);
                        self.motion = Some(Motion::Search(Box::new(search)));
                        self.standing = Standing::Fresh;
                        return self.advance(until, allowance, peripherals);
                    }
                }
            }
        };
        self.note_travel();
        if !status.is_under_way() {
            self.come_to_rest(&status);
        }
        status
    }

    fn note_travel(&mut self) {
        if self.is_travelling() {
            self.standing = Standing::Next;
        }
    }

    fn come_to_rest(&mut self, status: &Status) {
        self.motion = None;
        self.recent.take();
        self.standing = match status {
            Status::Stopped(Pause::Changed(change)) => {
                Standing::Last(change.writer.statement().into())
            }
            Status::Stopped(Pause::Printed { by }) => Standing::Last(by.statement().into()),
            Status::Halted(_) | Status::Finished(Some(_)) => Standing::Last(OnceCell::new()),
            _ => return,
        };
    }

    fn last_statement(&self) -> Option<Span> {
        let moment = self.timeline.orders().checked_sub(1)?;
        let mut replay = Replay::before(moment, &self.timeline);
        let reached = replay.reach(moment, self.timeline.history(), &mut Allowance::of(MOST_WORK));
        statement_in_hand(&replay.run).filter(|_| reached)
    }

    fn plan_survey(&mut self) {
        self.survey = Survey::due(&mut self.timeline).map(Box::new);
    }

    fn plan(&mut self) {
        if let Some(Motion::Forward(course)) = &mut self.motion {
            course.plan(&self.timeline, &self.marks);
        }
    }
}
