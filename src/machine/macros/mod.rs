//! The macro compilers SIMCMP and BASCMP (Orgass, Schorr, Waite and Wilkes, 1967) as a machine. It
//! reads a deck of cards, and each of its orders is the translation of one statement.

mod bascmp;
mod deck;
mod definition;
mod dialect;
mod faults;
mod panel;
mod plan;
mod processor;
mod simcmp;
mod table;
mod tree;
mod works;

use std::sync::Arc;

pub use bascmp::Basic;
pub use deck::{Interruption, Part};
pub use definition::{Flags, Macro, Piece, Statement};
pub use dialect::Dialect;
pub use plan::Plan;
pub use processor::{Phase, Processor};
pub use simcmp::Simple;
pub use works::{Job, MOST_RECORDED};

use super::{
    Clock, Intake, Machine, MemoryLimit, Order, Panel, RunFault, Shape, Stop, Until, Want, Word,
};
use crate::device::{Devices, NoCard, Time};
use crate::source::{Address, Text};
use deck::Reading;

/// The reading and matching of one statement. The punch takes far longer.
const STATEMENT_TIME: Time = Time::milliseconds(20);
/// A step that takes more effort than this is done in parts, and each part counts as an order.
const PART_EFFORT: u64 = 1 << 16;

#[derive(Clone, Debug)]
pub struct MacroMachine<D> {
    pub processor: Processor<D>,
    source: Arc<Text>,
    plan: Arc<Plan>,
    /// The parts that have ended without ending their step.
    parts: u64,
    /// The effort made before the present order.
    effort_before: u64,
    memory_limit: MemoryLimit,
}

impl<D: Dialect> MacroMachine<D> {
    pub fn new(source: Arc<Text>, plan: Arc<Plan>) -> Self {
        let (processor, memory_limit) = Default::default();
        Self { processor, source, plan, parts: 0, effort_before: 0, memory_limit }
    }

    fn advance(&mut self, devices: &mut Devices) -> Reading<()> {
        let input = devices.text.as_deref().map(Text::as_str);
        self.processor.advance(self.source.as_str(), input, &mut devices.output)
    }

    /// Goes on to the end of the step, or of a part of it.
    fn obey(&mut self, devices: &mut Devices) -> Result<(), Stop> {
        let steps = self.processor.steps;
        while self.processor.steps == steps {
            if self.footprint() > self.memory_limit.bytes() {
                let origin = self.processor.cursor.last.origin();
                return Err(self.memory_limit.fault(origin, "the macros and labels").into());
            } else if self.processor.results.effort - self.effort_before >= PART_EFFORT {
                self.parts += 1;
                break;
            }
            self.advance(devices).map_err(|interruption| self.interrupted(interruption))?;
        }
        self.effort_before = self.processor.results.effort;
        Ok(())
    }

    fn interrupted(&self, interruption: Interruption) -> Stop {
        match interruption {
            Interruption::Fatal(fault) => Stop::Fault(fault),
            Interruption::NoCard(NoCard::NotYet) => Stop::Waiting(Want::Text),
            Interruption::NoCard(NoCard::Ended) => {
                faults::cards_run_out(self.processor.cursor.last, &self.processor.wanted()).into()
            }
        }
    }

    /// A breakpoint on a template stops at every statement that matches it.
    fn at_breakpoint(&self, until: &Until) -> bool {
        until.breaks_at(self.next_order()) || self.also_at().is_some_and(|at| until.breaks_at(at))
    }
}

impl<D: Dialect> Machine for MacroMachine<D> {
    fn run(&mut self, devices: &mut Devices, until: &Until) -> Stop {
        while !matches!(self.processor.phase, Phase::Ended) {
            if until.is_reached(self.clock()) || devices.output.is_full() {
                return Stop::SliceUsed;
            }
            if let Err(stop) = self.obey(devices) {
                return stop;
            }
            if matches!(self.processor.phase, Phase::Fetching) {
                // Looks ahead, to know where it stands. What stops that will stop it again.
                let _ = self.advance(devices);
                self.effort_before = self.processor.results.effort;
                if self.at_breakpoint(until) {
                    return Stop::Breakpoint;
                }
            }
        }
        Stop::Finished(None)
    }

    fn clock(&self) -> Clock {
        let Processor { steps, results, .. } = &self.processor;
        let time = Time(STATEMENT_TIME.0.saturating_mul(*steps)) + results.writers.time();
        let orders = steps + self.parts;
        Clock { orders, time, work: orders + results.effort }
    }

    fn next_order(&self) -> Address {
        match self.processor.present_job() {
            Some(job) => self.plan.address(job),
            None if self.processor.steps == 0 => Plan::DEFINITIONS,
            None => self.plan.end(),
        }
    }

    fn also_at(&self) -> Option<Address> {
        self.plan.template(self.processor.present_job()?)
    }

    fn snapshot(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn footprint(&self) -> usize {
        let Processor { dialect, macros, .. } = &self.processor;
        size_of::<Self>() + 2 * MOST_RECORDED + dialect.footprint() + macros.footprint()
    }

    fn limit_memory(&mut self, limit: MemoryLimit) {
        self.memory_limit = limit;
    }

    fn intake(&self) -> Intake {
        Intake::Text
    }

    fn panel(&self) -> Panel {
        panel::panel(&self.processor)
    }

    fn registers(&self) -> Vec<(&'static str, String)> {
        vec![("STEP", format!("{:o}", self.processor.steps))]
    }

    fn shape(&self) -> Shape {
        Shape { words: 0, bits: 36, address_digits: 4 }
    }

    fn read(&self, _address: Address) -> Word {
        Word::default()
    }

    fn write(&mut self, _address: Address, _word: Word) {}

    fn disassemble(&self, address: Address) -> Order {
        Order { octal: String::new(), text: self.plan.describe(address, &self.source).to_owned() }
    }

    fn finish(&mut self, devices: &mut Devices) {
        self.processor.results.writers.close(&mut devices.output);
    }

    fn take_faults(&mut self) -> Vec<RunFault> {
        std::mem::take(&mut self.processor.results.faults)
    }
}
