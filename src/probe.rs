//! A session with no screen, for the benchmarks of the debugger. It is no part of the interface.

use std::sync::Arc;

use crate::device::Time;
use crate::language::{self, Files, Options, Run, Source};
use crate::session::{Breakpoint, Condition, Goal, HISTORY_BUDGET, Session, Slice, Watch};
use crate::source::Text;

pub struct Probe(Session);

struct NoFiles;

impl Files for NoFiles {
    fn read(&self, _name: &str) -> Result<Vec<u8>, String> {
        Err("there are no files".into())
    }

    fn write(&self, name: &str, _bytes: &[u8]) -> Result<(), String> {
        self.read(name).map(drop)
    }
}

impl Probe {
    /// `file` names the language, and `input` is for a translator. `None` if it has faults.
    pub fn load(file: &str, text: &str, input: &str) -> Option<Self> {
        let source = Source { name: file.into(), text: Arc::new(Text::new(text)) };
        let compilation = language::for_file(file)?.compile(&source.text, &Options::default());
        let run = Run::new(Arc::clone(compilation.runnable()?), source);
        let mut session = Session::new(HISTORY_BUDGET);
        session.load(run, Some(Arc::new(Text::new(input))));
        Some(Self(session))
    }

    pub fn orders(&self) -> u64 {
        self.0.extent().map_or(0, |extent| extent.now)
    }

    pub fn history_bytes(&self) -> usize {
        self.0.history_bytes()
    }

    /// Adds a watch.
    pub fn watch(&mut self, name: &str) -> Option<()> {
        let Run { program, machine, .. } = self.0.run()?;
        let address = program.variable(&**machine, name)?.address?;
        self.0.set_watches([self.0.watches(), &[Watch { name: name.into(), address }]].concat());
        Some(())
    }

    pub fn show_profile(&mut self) {
        self.0.set_profiling(true);
        self.finish_search();
    }

    pub fn break_if(&mut self, line: usize, condition: &str) -> Option<()> {
        let Run { program, source, .. } = self.0.run()?;
        let first = program.map().statements_from(source.text.line_span(line)).next()?;
        let condition = Some(Condition::parse(condition).ok()?);
        let breakpoint = Breakpoint { condition, ..Breakpoint::at(vec![first.code.start]) };
        self.0.set_breakpoints(vec![breakpoint]);
        Some(())
    }

    /// Runs flat out until it has obeyed `orders`. An error says what stopped it sooner.
    pub fn run(&mut self, orders: u64) -> Result<(), String> {
        self.0.go(Goal::Run);
        while self.orders() < orders {
            if !self.0.status().is_awake() {
                return Err(format!("{:?}", self.0.status()));
            }
            self.slice();
        }
        self.0.stop(&NoFiles);
        Ok(())
    }

    pub fn step_back(&mut self) {
        self.reach(Goal::BackStatement);
    }

    pub fn go_to(&mut self, moment: u64) {
        self.reach(Goal::Moment(moment));
    }

    /// It includes what the screen asks for at a stop.
    fn reach(&mut self, goal: Goal) {
        self.0.go(goal);
        self.finish_search();
        self.0.recent_statements();
    }

    fn finish_search(&mut self) {
        while self.0.search_progress().is_some() {
            self.slice();
        }
    }

    fn slice(&mut self) {
        self.0.advance(Slice { orders: u64::MAX, time: Time::NEVER }, &NoFiles);
    }
}
