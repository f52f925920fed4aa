//! Titan, the Cambridge Atlas 2, as an Autocode program saw it: the orders that the compiler
//! plants, the extracodes, and the Autocode package.

pub mod allocation;
mod disassemble;
mod explain;
mod faults;
mod floating;
mod halfword;
mod input;
mod magnetic_tape;
mod order;
mod output;
mod package;
mod panel;
mod processor;
mod store;
mod supervisor;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use floating::{Floating, decimal, value_of};
pub use halfword::{Halfword, halfwords};
pub use order::{BLine, Function, Order};
pub use output::track_mask;
pub use package::{Entry, read_number};
pub use supervisor::END_OF_BLOCK;

use super::{
    Clock, Control, Effect, Intake, Machine, MemoryLimit, Origin, Panel, Shape, Stop, Until,
    WatchedWord, Word,
};
use crate::device::{Devices, Time};
use crate::source::Address;
use allocation::{Home, LINE_NUMBER, LineNumber};

const ORDER_TIME: Time = Time(5_000);
pub const WORD_BITS: u32 = 48;
/// The Inspector reaches the B-lines from here on, past all that an order can address.
const B_STORE: u32 = 1 << 21;

/// An assembled program. The arrays end where it starts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Binary {
    pub origin: Address,
    pub words: Vec<Word>,
    pub start: Address,
}

#[derive(Clone)]
pub struct Titan {
    processor: processor::Processor,
    input: input::Input,
    output: output::Output,
    tape: magnetic_tape::MagneticTape,
    package: package::Package,
    orders: u64,
    /// The work of the package and the supervisor, beyond the orders that they are counted as.
    extra_work: u64,
    /// How the job ended, once it has.
    ending: Option<Stop>,
}

impl Titan {
    /// A job: its program, the titles that head its output, and the data that came with it.
    pub fn new(binary: &Binary, titles: Arc<str>, data: Arc<[u8]>) -> Self {
        let mut processor =
            processor::Processor::new(store::Store::new(binary.origin, &binary.words));
        processor.jump(binary.start.into());
        Self {
            package: package::Package::bring_down(titles, &mut processor),
            processor,
            input: input::Input::new(data),
            output: output::Output::new(),
            tape: magnetic_tape::MagneticTape::default(),
            orders: 0,
            extra_work: 0,
            ending: None,
        }
    }

    /// Where [`Machine::read`] and [`Machine::write`] find a variable. An index is the second half.
    pub const fn address_of(home: Home) -> Address {
        match home {
            Home::Index(line) => Address(B_STORE + line.number() as u32),
            Home::Floating(address) => address,
        }
    }

    /// The first order of the instruction being obeyed, if one has been reached.
    pub const fn head(&self) -> Option<Address> {
        self.processor.head
    }

    pub fn line_number(&self) -> Option<LineNumber> {
        self.head().map(|_| LineNumber::unpack(self.processor.line(LINE_NUMBER)))
    }

    /// Where each open subroutine will return, outermost first.
    pub fn links(&self) -> &[Halfword] {
        &self.package.links
    }

    fn line_at(address: Address) -> Option<BLine> {
        let number = address.0.checked_sub(B_STORE)? as usize;
        (number < BLine::COUNT).then(|| BLine::new(number))
    }
}

impl Machine for Titan {
    fn run(&mut self, devices: &mut Devices, until: &Until) -> Stop {
        if let Some(ending) = &self.ending {
            return ending.clone();
        }
        match (until.breakpoints, until.watched) {
            (None, []) => self.obey_many(until, |_| false, |_| false, devices),
            (Some(set), []) => self.obey_many(until, |at| set.contains(at), |_| false, devices),
            // One word alone is compared as it is held, which is much quicker than reading it.
            (None, &[WatchedWord { address, holds }]) => match Self::line_at(address) {
                Some(line) => {
                    let holds = self.processor.line(line);
                    self.obey_many(until, |_| false, |it| it.processor.line(line) != holds, devices)
                }
                None => {
                    let has_changed = |it: &Self| it.processor.store.read(address) != holds;
                    self.obey_many(until, |_| false, has_changed, devices)
                }
            },
            _ => {
                let breaks_at = |address| until.breaks_at(address);
                self.obey_many(until, breaks_at, |it| until.sees_change_in(it), devices)
            }
        }
    }

    fn clock(&self) -> Clock {
        let time = Time(self.orders.saturating_mul(ORDER_TIME.0));
        Clock { orders: self.orders, time, work: self.orders + self.extra_work }
    }

    fn next_order(&self) -> Address {
        self.processor.control()
    }

    fn snapshot(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn footprint(&self) -> usize {
        size_of::<Self>() + self.processor.store.size() * size_of::<Word>() + self.tape.footprint()
    }

    fn limit_memory(&mut self, limit: MemoryLimit) {
        // The tape is counted as full, so that nothing need be checked while the program runs.
        if self.processor.store.size() * size_of::<Word>() + magnetic_tape::BYTES > limit.bytes() {
            self.ending = Some(limit.fault(Origin::Statement, "the program and its arrays").into());
        }
    }

    fn intake(&self) -> Intake {
        Intake::Lines
    }

    fn panel(&self) -> Panel {
        panel::panel(self)
    }

    fn operate(&mut self, control: Control, _devices: &mut Devices) -> Effect {
        match control {
            Control::Key { index, .. } => panel::effect(index),
            Control::Switches { .. } => Effect::Nothing,
        }
    }

    fn registers(&self) -> Vec<(&'static str, String)> {
        panel::registers(self)
    }

    fn set_register(&mut self, name: &str, word: Word) -> bool {
        let half = (word.0 >> Halfword::BITS == 0).then(|| Halfword::second_of(word));
        let number = Floating::nearest(value_of(word)).filter(|_| word.0 >> WORD_BITS == 0);
        let line = name.strip_prefix('B').and_then(|number| number.parse().ok());
        match (name, number, half, line) {
            ("A", Some(number), ..) => self.processor.accumulator = number,
            ("BT", _, Some(half), _) => self.processor.test = half,
            (_, _, Some(half), Some(line @ 1..BLine::COUNT)) => {
                self.processor.set(BLine::new(line), half);
            }
            _ => return false,
        }
        true
    }

    fn shape(&self) -> Shape {
        Shape { words: self.processor.store.size() as u32, bits: WORD_BITS, address_digits: 6 }
    }

    #[inline]
    fn read(&self, address: Address) -> Word {
        match Self::line_at(address) {
            Some(line) => self.processor.line(line).word(),
            None => self.processor.store.read(address),
        }
    }

    fn write(&mut self, address: Address, word: Word) {
        match Self::line_at(address) {
            Some(line) => self.processor.set(line, Halfword::second_of(word)),
            None if word.0 >> WORD_BITS == 0 => self.processor.store.write(address, word),
            None => {}
        }
    }

    fn disassemble(&self, address: Address) -> super::Order {
        let octal = self.read(address).octal(WORD_BITS);
        super::Order { octal, text: disassemble::disassemble(self, address) }
    }
}
