//! The list processing machine for which Basic Wisp is "a rudimentary symbolic assembly language"
//! (Orgass, Schorr, Waite and Wilkes, *WISP: A Self Compiling List Processing Language*, 1967).
//!
//! The processor obeys the orders that need only the store, and traps to the environment routines
//! for input, output and a new supply of elements.

mod collector;
mod disassemble;
mod dump;
mod environment;
mod faults;
mod order;
mod panel;
mod processor;
mod store;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use dump::Dump;
pub use environment::Collection;
use faults::Trouble;
pub use order::{
    Code, Field, Instruction, LARGEST_INTEGER, NumberStore, Operand, Operator, Quantity, Sense,
    Service, Test, Writer, fits_number_store,
};
use processor::{Processor, Trap};
pub use store::{
    BASE_REGISTERS, Element, Entry, FIRST_ELEMENTS, LIST_SPACE, Pointer, Register, Store, registers,
};

use super::{
    Clock, Intake, Machine, MemoryLimit, Order, Panel, Shape, Stop, Until, WatchedWord, Word,
};
use crate::device::{CardReader, Devices, LineWriters, Time};
use crate::source::Address;

/// About five instructions of an IBM 7090. The collector spends as long on each element.
const ORDER_TIME: Time = Time(20_000);

#[derive(Clone, Debug)]
pub struct WispMachine {
    code: Arc<Code>,
    processor: Processor,
    reader: CardReader,
    writers: LineWriters,
    /// The base registers that `TRACE` has noted for the next dump.
    noted: Vec<Register>,
    collections: Vec<Collection>,
    /// The elements that all collections have looked at.
    swept: u64,
    /// The work of the environment routines, beyond the orders that call them.
    extra_work: u64,
    /// What the next order, a `SNAP`, has still to print.
    dump: Option<Dump>,
    /// With none, the length of the free list is the only limit.
    memory_limit: Option<MemoryLimit>,
    /// It has obeyed `STOP`, or read past the last card.
    ended: bool,
}

impl WispMachine {
    pub fn new(code: Arc<Code>, cells: u32) -> Self {
        Self {
            code,
            processor: Processor::new(cells),
            reader: CardReader::default(),
            writers: LineWriters::default(),
            noted: Vec::new(),
            collections: Vec::new(),
            swept: 0,
            extra_work: 0,
            dump: None,
            memory_limit: None,
            ended: false,
        }
    }

    pub const fn store(&self) -> &Store {
        &self.processor.store
    }

    pub const fn number(&self, store: NumberStore) -> i64 {
        self.processor.number(store)
    }

    /// Whether a conditional transfer would be made now.
    pub fn jumps(&self, test: &Test, sense: Sense) -> bool {
        self.processor.holds(test) == (sense == Sense::Holds)
    }

    pub const fn writers(&self) -> &LineWriters {
        &self.writers
    }

    /// The last few, latest first.
    pub fn collections(&self) -> &[Collection] {
        &self.collections
    }

    pub fn last_order(&self) -> Option<Instruction> {
        let order = self.code.orders.get(self.processor.previous.index());
        order.copied().filter(|_| self.processor.obeyed > 0)
    }

    /// Obeys orders up to and including the next that needs the environment.
    fn proceed(&mut self, devices: &mut Devices, until: &Until) -> Result<(), Stop> {
        let (allowance, orders) = (until.allowance(self.clock(), ORDER_TIME), &self.code.orders);
        let processor = &mut self.processor;
        let mut result = match (until.breakpoints, until.watched) {
            (None, []) => processor.obey_many(orders, allowance, |_, _| false),
            (Some(set), []) => processor.obey_many(orders, allowance, |_, next| set.contains(next)),
            // One word alone is compared as it is held, which is much quicker than examining it.
            (None, &[WatchedWord { address, .. }]) => match NumberStore::at(address) {
                Some(number) => {
                    let holds = processor.number(number);
                    processor.obey_many(orders, allowance, |it, _| it.number(number) != holds)
                }
                None => {
                    let at = Pointer(address.0);
                    let holds = processor.store.element(at);
                    processor.obey_many(orders, allowance, |it, _| it.store.element(at) != holds)
                }
            },
            _ => processor.obey_many(orders, allowance, |it, next| {
                until.breaks_at(next) || until.sees_change(|address| it.examine(address))
            }),
        };
        // An order that found the free list empty has changed nothing, and is obeyed again.
        if result == Err(Trap::Trouble(Trouble::Exhausted)) {
            self.replenish().map_err(|trouble| self.fault(trouble))?;
            result = self.processor.obey_many(&self.code.orders, 1, |_, _| false);
        }
        match result {
            Ok(()) | Err(Trap::Breakpoint) => Ok(()),
            Err(Trap::Service(service)) => self.serve(service, devices),
            Err(Trap::ListToNumber(to, list)) => {
                self.processor.list_to_number(to, list).map_err(|trouble| self.fault(trouble))?;
                self.extra_work += environment::LINE_WORK;
                Ok(())
            }
            Err(Trap::Trouble(trouble)) => Err(self.fault(trouble)),
        }
    }

    fn fault(&self, trouble: Trouble) -> Stop {
        trouble.fault(&self.code, self.store()).into()
    }

    const fn end(&mut self) -> Stop {
        self.ended = true;
        Stop::Finished(None)
    }
}

impl Machine for WispMachine {
    fn run(&mut self, devices: &mut Devices, until: &Until) -> Stop {
        if self.ended {
            return Stop::Finished(None);
        }
        while !until.is_reached(self.clock()) {
            if let Err(stop) = self.proceed(devices, until) {
                return stop;
            } else if self.dump.is_none() && until.breaks_at(self.processor.counter) {
                return Stop::Breakpoint;
            } else if devices.output.is_full() || until.sees_change_in(self) {
                break;
            }
        }
        Stop::SliceUsed
    }

    fn clock(&self) -> Clock {
        let orders = self.processor.obeyed;
        let working = Time(ORDER_TIME.0.saturating_mul(orders + self.swept));
        Clock { orders, time: working + self.writers.time(), work: orders + self.extra_work }
    }

    fn next_order(&self) -> Address {
        self.processor.counter
    }

    fn snapshot(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn footprint(&self) -> usize {
        size_of::<Self>()
            + size_of_val(self.store().elements.as_slice())
            + self.dump.as_ref().map_or(0, Dump::footprint)
    }

    fn limit_memory(&mut self, limit: MemoryLimit) {
        self.memory_limit = Some(limit);
    }

    fn intake(&self) -> Intake {
        Intake::Lines
    }

    fn panel(&self) -> Panel {
        self.console()
    }

    fn registers(&self) -> Vec<(&'static str, String)> {
        let (counter, store) = (self.processor.counter, self.store());
        let own = [("ORDER", counter.0), ("FREE", store.free_list.0), ("LPRIME", store.stack.0)];
        own.map(|(name, address)| (name, self.shape().address(Address(address)))).into()
    }

    fn set_register(&mut self, name: &str, word: Word) -> bool {
        let is_order = name == "ORDER" && word.0 < self.code.orders.len() as u64;
        if is_order {
            self.processor.counter = Address(word.0 as u32);
        }
        is_order
    }

    fn shape(&self) -> Shape {
        Shape {
            words: LIST_SPACE + self.store().cells(),
            bits: panel::WORD_BITS,
            address_digits: 4,
        }
    }

    fn read(&self, address: Address) -> Word {
        self.processor.examine(address)
    }

    fn write(&mut self, address: Address, word: Word) {
        self.deposit(address, word);
    }

    fn disassemble(&self, address: Address) -> Order {
        Order { octal: String::new(), text: self.code.disassemble(address, &|_| None) }
    }

    fn finish(&mut self, devices: &mut Devices) {
        self.writers.close(&mut devices.output);
    }
}
