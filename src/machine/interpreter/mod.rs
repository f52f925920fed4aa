//! What the compiler-compilers' machines share. Each was an interpreter on some real computer, so
//! each has code that never changes, a little state, and no timing of its own.

mod assembly;
mod chain;
mod faults;
pub mod input;
mod label;
mod panel;
mod words;

use std::sync::Arc;

pub use assembly::{Assembly, Instruction, Operand, Operation};
pub use chain::Chain;
pub use faults::{Furthest, SOMETHING_ELSE, Scene, Tried};
pub use label::{Generated, Label, Labels};
pub use panel::{reading, switch_lamp};
pub use words::{found, look_for, quote, shorten};

use super::{
    Clock, Intake, LampRow, Lamps, Machine, MemoryLimit, Order, Panel, Shape, Stop, Until, Want,
    Word,
};
use crate::device::{Devices, Time};
use crate::source::{Address, Text, printable};

/// The papers give no speeds. This one lets a short run be watched.
const ORDER_TIME: Time = Time(500_000);

/// The most calls that may be open at once.
pub const MOST_CALLS: usize = 100_000;

/// The most orders in a row that may take no input.
pub const MOST_IDLE: u64 = 5_000_000;

/// So many bytes of text are scanned, compared or copied for the work of one plain order.
pub const BYTES_A_UNIT: usize = 8;

/// A rule or procedure that has been entered and has yet to return.
pub struct OpenCall {
    pub name: String,
    /// The order that called it; `None` for a translator's main rule.
    pub from: Option<Address>,
}

/// The state of one such machine, and how it obeys its code.
pub trait Processor: Clone + Send + 'static {
    type Code: Send + Sync;

    const INTAKE: Intake;

    fn new(code: &Self::Code) -> Self;

    /// As [`Machine::limit_memory`]. An error is the fault of one that is too large already.
    fn limit_memory(&mut self, limit: MemoryLimit) -> Result<(), Stop>;

    /// The work that its orders have cost, beyond a unit each.
    fn extra_work(&self) -> u64;

    /// Called once, when a translator's input has come.
    fn begin(&mut self, _code: &Self::Code, _input: &str) {}

    /// Obeys one order. If it must wait, it will be asked to obey the same order again.
    fn obey(&mut self, code: &Self::Code, input: &str, devices: &mut Devices) -> Result<(), Stop>;

    /// Does what [`Self::obey`] would, up to `most` times and short of any stop, and says how often.
    fn obey_many(&mut self, _: &Self::Code, _input: &str, _: &mut Devices, _most: u64) -> u64 {
        0
    }

    fn next_order(&self) -> Address;

    /// Innermost first.
    fn calls(&self, code: &Self::Code) -> impl Iterator<Item = OpenCall>;

    /// How many [`Self::calls`] there are.
    fn depth(&self) -> usize;

    /// Roughly the bytes that a copy takes.
    fn footprint(&self) -> usize;

    fn lamps(&self, code: &Self::Code, input: &str) -> Vec<LampRow>;

    fn registers(&self) -> Vec<(&'static str, u64)>;

    fn disassemble(code: &Self::Code, address: Address) -> String;

    /// What the next order will do, in plain words.
    fn next_in_words(&self, _code: &Self::Code, _input: &str) -> String {
        String::new()
    }

    /// A translator has no store to show.
    fn shape(&self) -> Shape {
        Shape { words: 0, bits: 12, address_digits: 4 }
    }

    fn read(&self, _address: Address) -> Word {
        Word(0)
    }

    /// Whether its store has been written to since the last call.
    fn take_written(&mut self) -> bool {
        false
    }

    fn write(&mut self, _code: &Self::Code, _address: Address, _word: Word) {}
}

/// A [`Processor`] with its code, its input and a clock.
pub struct Interpreter<P: Processor> {
    pub processor: P,
    code: Arc<P::Code>,
    input: Option<Arc<Text>>,
    orders: u64,
    /// None of these machines can go on after its last stop.
    ended: Option<Stop>,
}

impl<P: Processor> Interpreter<P> {
    pub fn load(code: Arc<P::Code>) -> Box<dyn Machine> {
        Box::new(Self { processor: P::new(&code), code, input: None, orders: 0, ended: None })
    }

    pub fn code(&self) -> &P::Code {
        &self.code
    }

    /// The next order in plain words.
    pub fn explain(&self) -> String {
        match (&self.ended, &self.input) {
            (Some(_), _) => "nothing: the run is over".to_owned(),
            (None, None) if P::INTAKE == Intake::Text => "take the text, and begin".to_owned(),
            _ => printable(&self.processor.next_in_words(&self.code, self.input())),
        }
    }

    /// The text being translated, once it has come.
    pub fn text(&self) -> Option<&Text> {
        self.input.as_deref()
    }

    /// The text being translated; empty until it comes.
    pub fn input(&self) -> &str {
        self.input.as_deref().map_or("", Text::as_str)
    }
}

impl<P: Processor> Machine for Interpreter<P> {
    fn run(&mut self, devices: &mut Devices, until: &Until) -> Stop {
        if let Some(stop) = &self.ended {
            return stop.clone();
        }
        if P::INTAKE == Intake::Text && self.input.is_none() {
            let Some(text) = &devices.text else { return Stop::Waiting(Want::Text) };
            self.processor.begin(&self.code, text.as_str());
            self.input = Some(Arc::clone(text));
        }
        let mut last = self.orders + until.allowance(self.clock(), ORDER_TIME);
        let (code, input) = (&*self.code, self.input.as_deref().map_or("", Text::as_str));
        while self.orders < last {
            match self.processor.obey(code, input, devices) {
                Ok(()) => self.orders += 1,
                Err(waiting @ Stop::Waiting(_)) => return waiting,
                Err(stop) => {
                    self.orders += 1;
                    return self.ended.insert(stop).clone();
                }
            }
            if until.breakpoints.is_none() {
                let most = last.min(until.work.saturating_sub(self.processor.extra_work()));
                let most = most.saturating_sub(self.orders);
                self.orders += self.processor.obey_many(code, input, devices, most);
            } else if until.breaks_at(self.processor.next_order()) {
                return Stop::Breakpoint;
            }
            let has_changed = self.processor.take_written()
                && until.sees_change(|address| self.processor.read(address));
            if has_changed || devices.output.is_full() {
                break;
            }
            last = last.min(until.work.saturating_sub(self.processor.extra_work()));
        }
        Stop::SliceUsed
    }

    fn clock(&self) -> Clock {
        let time = Time(self.orders.saturating_mul(ORDER_TIME.0));
        Clock { orders: self.orders, time, work: self.orders + self.processor.extra_work() }
    }

    fn next_order(&self) -> Address {
        self.processor.next_order()
    }

    fn snapshot(&self) -> Box<dyn Machine> {
        Box::new(Self {
            processor: self.processor.clone(),
            code: Arc::clone(&self.code),
            input: self.input.clone(),
            orders: self.orders,
            ended: self.ended.clone(),
        })
    }

    fn footprint(&self) -> usize {
        size_of::<Self>() + self.processor.footprint()
    }

    fn limit_memory(&mut self, limit: MemoryLimit) {
        if let Err(fault) = self.processor.limit_memory(limit) {
            self.ended = Some(fault);
        }
    }

    fn intake(&self) -> Intake {
        P::INTAKE
    }

    fn panel(&self) -> Panel {
        let mut lamps = vec![LampRow { name: "RUN", brief: Some("RUN"), lamps: Lamps::Run }];
        lamps.extend(self.processor.lamps(&self.code, self.input()));
        Panel { lamps, ..Panel::default() }
    }

    fn registers(&self) -> Vec<(&'static str, String)> {
        let registers = self.processor.registers().into_iter();
        registers.map(|(name, value)| (name, format!("{value:o}"))).collect()
    }

    fn shape(&self) -> Shape {
        self.processor.shape()
    }

    fn read(&self, address: Address) -> Word {
        self.processor.read(address)
    }

    fn write(&mut self, address: Address, word: Word) {
        self.processor.write(&self.code, address, word);
    }

    fn disassemble(&self, address: Address) -> Order {
        Order { octal: String::new(), text: printable(&P::disassemble(&self.code, address)) }
    }
}
