//! The SDS 940, as one user of its time-sharing system sees it.

pub mod characters;
mod disassemble;
mod explain;
mod faults;
mod monitor;
pub mod order;
mod panel;
mod processor;
mod registers;
mod store;
mod teletype;
#[cfg(test)]
mod tests;

pub use explain::purpose;
pub use panel::BREAKPOINT_SWITCHES;
pub use processor::POP_LINK;
pub use store::STORE_SIZE;

use super::{Clock, Control, Effect, Halt, Intake, Machine, Order, Panel};
use super::{Shape, Stop, Until, Want, WatchedRange, Word};
use crate::device::Devices;
use crate::source::Address;
use faults::Complaint;
use monitor::{Monitor, Progress};
use processor::{DIVIDE_TIME, Pause, Processor, Trap};
use store::Store;

pub const SHAPE: Shape = Shape { words: STORE_SIZE, bits: 24, address_digits: 5 };

/// What a turn at a system call costs beyond a plain order.
const SYSTEM_CALL_WORK: u64 = 8;

#[derive(Clone, Default)]
pub struct Sds940 {
    processor: Processor,
    monitor: Monitor,
}

impl Sds940 {
    /// A machine with each word at its address, about to obey the order at `start`.
    pub fn loaded(words: impl IntoIterator<Item = (u32, u32)>, start: u32) -> Self {
        let mut machine = Self::default();
        for (address, word) in words {
            machine.processor.store.write(address, word & order::WORD);
        }
        machine.processor.registers.p = start & order::ADDRESS;
        machine
    }

    /// Whether the program has left its last line of printing unfinished.
    pub const fn line_begun(&self) -> bool {
        self.monitor.teletype.line_begun()
    }

    /// Deals with an order that the processor left undone. `None` lets the run go on.
    fn trapped(&mut self, trap: Trap, devices: &mut Devices, until: &Until) -> Option<Stop> {
        let here = self.processor.registers.p;
        let progress = match trap {
            Trap::Halt => {
                self.processor.pass_on();
                let a = self.processor.registers.a;
                return Some(Stop::Halted(Halt(format!("HALTED AT {here:05o}, A {a:08o}"))));
            }
            Trap::SystemCall(order) => self.monitor.serve(order, &mut self.processor, devices),
            Trap::Fault(complaint) => Err(complaint),
        };
        if matches!(progress, Ok(Progress::Done | Progress::Unfinished)) {
            self.processor.clock.work += SYSTEM_CALL_WORK;
        }
        match progress {
            Ok(Progress::Done) => {
                self.processor.pass_on();
                until.breaks_at(self.next_order()).then_some(Stop::Breakpoint)
            }
            Ok(Progress::Unfinished) => {
                self.processor.count(1);
                None
            }
            Ok(Progress::Exit) => {
                self.processor.count(1);
                Some(Stop::Finished(None))
            }
            Ok(Progress::WaitingForKey) => Some(Stop::Waiting(Want::Key)),
            Err(complaint) => Some(complaint.at(here).into()),
        }
    }
}

impl Machine for Sds940 {
    fn run(&mut self, devices: &mut Devices, until: &Until) -> Stop {
        while !until.is_reached(self.clock())
            && !devices.output.is_full()
            && !until.sees_change_in(self)
        {
            let allowance = until.allowance(self.clock(), DIVIDE_TIME);
            let (processor, range) = (&mut self.processor, WatchedRange::of(until.watched, !0));
            let has_changed = |store: &Store, written| {
                range.contains(written) && {
                    std::hint::cold_path();
                    until.sees_change(|address| Word(store.read(address.0).into()))
                }
            };
            let ending = match (until.breakpoints, until.watched) {
                (None, []) => processor.obey_many(allowance, |_| false, |_, _| false),
                (None, _) => processor.obey_many(allowance, |_| false, has_changed),
                (Some(set), _) => {
                    processor.obey_many(allowance, |p| set.contains(Address(p)), has_changed)
                }
            };
            let stop = match ending {
                Ok(Pause::AllowanceUsed) => None,
                Ok(Pause::Stopped) => {
                    until.breaks_at(self.next_order()).then_some(Stop::Breakpoint)
                }
                Err(Trap::Fault(Complaint::EndlessIndirection)) => {
                    match self.processor.obey_long_chain() {
                        Ok(()) => until.breaks_at(self.next_order()).then_some(Stop::Breakpoint),
                        Err(trap) => self.trapped(trap, devices, until),
                    }
                }
                Err(trap) => self.trapped(trap, devices, until),
            };
            if let Some(stop) = stop {
                return stop;
            }
        }
        Stop::SliceUsed
    }

    fn clock(&self) -> Clock {
        self.processor.clock
    }

    fn next_order(&self) -> Address {
        Address(self.processor.registers.p)
    }

    fn snapshot(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn footprint(&self) -> usize {
        size_of::<Self>() + STORE_SIZE as usize * size_of::<u32>()
    }

    fn intake(&self) -> Intake {
        Intake::Lines
    }

    fn panel(&self) -> Panel {
        panel::show(&self.processor)
    }

    fn operate(&mut self, control: Control, _devices: &mut Devices) -> Effect {
        panel::operate(&mut self.processor, control)
    }

    fn registers(&self) -> Vec<(&'static str, String)> {
        let registers::Registers { a, b, x, p, overflow } = self.processor.registers;
        vec![
            ("A", format!("{a:08o}")),
            ("B", format!("{b:08o}")),
            ("X", format!("{x:08o}")),
            ("P", format!("{p:05o}")),
            ("OV", u8::from(overflow).to_string()),
        ]
    }

    fn set_register(&mut self, name: &str, word: Word) -> bool {
        let registers = &mut self.processor.registers;
        match (name, u32::try_from(word.0)) {
            ("A", Ok(word @ ..=order::WORD)) => registers.a = word,
            ("B", Ok(word @ ..=order::WORD)) => registers.b = word,
            ("X", Ok(word @ ..=order::WORD)) => registers.x = word,
            ("P", Ok(address @ ..=order::ADDRESS)) => registers.p = address,
            ("OV", Ok(bit @ (0 | 1))) => registers.overflow = bit == 1,
            _ => return false,
        }
        true
    }

    fn shape(&self) -> Shape {
        SHAPE
    }

    fn read(&self, Address(address): Address) -> Word {
        Word(if address < STORE_SIZE { self.processor.store.read(address).into() } else { 0 })
    }

    fn write(&mut self, Address(address): Address, word: Word) {
        if address < STORE_SIZE && word.0 <= order::WORD.into() {
            self.processor.store.write(address, word.0 as u32);
        }
    }

    /// Not the blank, or every word that is 0 would be shown as one.
    fn character(&self, word: Word) -> Option<u8> {
        (1..0o200).contains(&word.0).then(|| characters::to_ascii(word.0 as u8))
    }

    fn disassemble(&self, address: Address) -> Order {
        let word = self.read(address);
        Order { octal: word.octal(SHAPE.bits), text: disassemble::disassemble(word.0 as u32) }
    }
}
