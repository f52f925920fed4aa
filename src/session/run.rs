//! A program on its machine.

use std::sync::Arc;

use crate::device::Devices;
use crate::language::{Launch, Outcome, Program, Source};
use crate::machine::{Control, Machine, Origin, RunFault, Stop, Until, Word};
use crate::source::{Address, Fault, Span};

pub struct Run {
    pub program: Arc<dyn Program>,
    pub machine: Box<dyn Machine>,
    pub source: Source,
}

/// Which text a span is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Document {
    Source,
    /// A translator's input.
    Input,
}

/// A run-time fault that has been given its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    pub fault: Fault,
    /// `None` when it happened in code that no statement planted.
    pub document: Option<Document>,
}

impl From<Launch> for Run {
    fn from(Launch { program, machine, source }: Launch) -> Self {
        Self { program, machine, source }
    }
}

impl Run {
    pub fn new(program: Arc<dyn Program>, source: Source) -> Self {
        Self { machine: program.load(), program, source }
    }

    /// Runs one slice.
    pub fn advance(&mut self, devices: &mut Devices, until: &Until) -> Stop {
        let stop = self.machine.run(devices, until);
        self.program.judge(&*self.machine, stop)
    }

    /// Sets the switches that programs read.
    pub fn set_switches(&mut self, value: Word, devices: &mut Devices) {
        self.machine.operate(Control::Switches { row: 0, value }, devices);
    }

    /// The statement being obeyed.
    pub fn statement(&self) -> Option<Span> {
        self.statement_at(self.program.position(&*self.machine))
    }

    pub fn statement_at(&self, address: Address) -> Option<Span> {
        self.program.map().statement_at(address).map(|statement| statement.span)
    }

    pub fn locate(&self, fault: &RunFault) -> Report {
        let (span, document) = match fault.origin {
            Origin::Statement => (self.statement(), Document::Source),
            Origin::Order(address) => (self.statement_at(address), Document::Source),
            Origin::Source(span) => (Some(span), Document::Source),
            Origin::Input(span) => (Some(span), Document::Input),
        };
        let fault = Fault { span: span.unwrap_or_default(), ..fault.fault.clone() };
        Report { fault, document: span.and(Some(document)) }
    }
}

/// How a run counts if nothing follows `stop`.
pub fn outcome(stop: &Stop) -> Outcome {
    match stop {
        Stop::Finished(_) | Stop::Halted(_) => Outcome::Done,
        Stop::Fault(fault) if fault.blames_text => Outcome::SourceFaults,
        Stop::Fault(fault) if fault.input_ended => Outcome::CutShort,
        Stop::Fault(_) => Outcome::RunFault,
        Stop::SliceUsed | Stop::Idle | Stop::Breakpoint | Stop::Waiting(_) => Outcome::CutShort,
    }
}
