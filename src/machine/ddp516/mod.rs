//! The Honeywell DDP-516, with 32K words, high-speed arithmetic and extended addressing.
//!
//! It follows Honeywell's "DDP-516 Programmers Reference Manual" (130071585A).

mod bus;
mod disassemble;
mod explain;
mod faults;
mod generic;
pub mod loader;
mod lookout;
mod meter;
pub mod order;
mod panel;
mod processor;
mod punch;
mod reader;
mod registers;
mod sequence;
mod shift;
mod store;
mod teletype;
#[cfg(test)]
mod tests;

pub use disassemble::{disassemble, disassemble_with};
pub use explain::purpose;
pub use panel::SENSE_KEYS;

use self::bus::Bus;
use self::order::EXTENDED_ADDRESS;
use self::panel::Console;
use self::reader::TapeReader;
use self::registers::{Interrupts, Registers};
use self::store::Store;
use super::{Clock, Control, Effect, Intake, Machine, Order, Panel, Shape, Stop, Until, Word};
use crate::device::{Devices, Reader};
use crate::source::Address;

pub const SHAPE: Shape = Shape { words: store::WORDS as u32, bits: 16, address_digits: 5 };

#[derive(Clone, Default)]
pub struct Ddp516 {
    registers: Registers,
    store: Box<Store>,
    bus: Bus,
    console: Console,
    clock: Clock,
    /// START was pressed while it ran, which asks for one interrupt.
    start_pressed: bool,
    /// The input or output order that it is now trying again and again.
    wait_loop: Option<u16>,
    /// Where the operator will start it when its tape has loaded and halted.
    restart: Option<u16>,
    halts: u64,
}

impl Ddp516 {
    /// A machine that holds `words`, each an address and its contents, and nothing else.
    pub fn new(words: impl IntoIterator<Item = (u16, u16)>, start: u16) -> Self {
        let mut machine = Self::default();
        machine.enter(words, start);
        machine
    }

    /// A machine about to read `tape` with the key-in loader, and then to go on from `restart`.
    pub fn loading(tape: Reader, restart: Option<u16>) -> Self {
        let words = (loader::KEY_IN_START..).zip(loader::KEY_IN_LOADER.map(|(word, _)| word));
        let mut machine = Self::new(words, loader::KEY_IN_START);
        machine.bus.reader = TapeReader::holding(tape);
        Self { restart: restart.map(|address| address & EXTENDED_ADDRESS), ..machine }
    }

    /// Adds `words` to the store, and makes ready to obey them from `start` in the ordinary modes.
    pub fn enter(&mut self, words: impl IntoIterator<Item = (u16, u16)>, start: u16) {
        words.into_iter().for_each(|(address, word)| self.deposit(address, word));
        let Registers { a, b, x, c, sense, .. } = self.registers;
        let p = start & EXTENDED_ADDRESS;
        self.registers = Registers { a, b, x, c, sense, p, ..Registers::default() };
        self.wait_loop = None;
    }

    /// Clears all but the store, X and the switches.
    pub fn master_clear(&mut self) {
        let Registers { x, sense, .. } = self.registers;
        self.registers = Registers { x, sense, ..Registers::default() };
        self.bus.master_clear();
        (self.start_pressed, self.wait_loop, self.console.buffer) = (false, None, None);
    }

    pub const fn accumulator(&self) -> u16 {
        self.registers.a
    }

    /// How many times it has halted.
    pub const fn halts(&self) -> u64 {
        self.halts
    }

    /// Writes as the panel does, to the key-in loader's words too.
    fn deposit(&mut self, address: u16, word: u16) {
        self.store[address] = word;
        if address == 0 {
            self.registers.x = word;
        }
    }
}

impl Machine for Ddp516 {
    fn run(&mut self, devices: &mut Devices, until: &Until) -> Stop {
        let before = self.clock;
        let stop = self.run_until(devices, until);
        self.console.buffer.take_if(|_| self.clock != before);
        stop
    }

    fn clock(&self) -> Clock {
        self.clock
    }

    fn next_order(&self) -> Address {
        Address(self.registers.p.into())
    }

    fn snapshot(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn footprint(&self) -> usize {
        size_of::<Self>() + size_of::<Store>()
    }

    fn intake(&self) -> Intake {
        Intake::Keys
    }

    fn panel(&self) -> Panel {
        self.describe_panel()
    }

    fn operate(&mut self, control: Control, _devices: &mut Devices) -> Effect {
        self.work_panel(control)
    }

    fn rouse(&mut self) -> bool {
        let is_idle = self.awaits_interrupt();
        self.start_pressed |= is_idle;
        is_idle
    }

    fn boot_tape(&self) -> Option<&Reader> {
        Some(self.bus.reader.boot_tape()).filter(|tape| tape.is_loaded())
    }

    fn registers(&self) -> Vec<(&'static str, String)> {
        let Registers { a, b, x, p, c, .. } = self.registers;
        let values = [("A", a), ("B", b), ("X", x), ("P", p), ("C", c.into())];
        values.map(|(name, value)| (name, format!("{value:06o}"))).into()
    }

    fn flags(&self) -> Vec<(&'static str, bool)> {
        let enabled = self.registers.interrupts != Interrupts::Inhibited;
        [("PI", enabled)].into_iter().chain(self.bus.flags(self.clock.time)).collect()
    }

    fn set_register(&mut self, name: &str, word: Word) -> bool {
        match (name, u16::try_from(word.0)) {
            ("A", Ok(word)) => self.registers.a = word,
            ("B", Ok(word)) => self.registers.b = word,
            ("X", Ok(word)) => self.deposit(0, word),
            ("P", Ok(address @ ..=EXTENDED_ADDRESS)) => self.registers.p = address,
            ("C", Ok(bit @ (0 | 1))) => self.registers.c = bit == 1,
            ("PI", Ok(0)) => self.registers.interrupts = Interrupts::Inhibited,
            ("PI", Ok(1)) => self.registers.interrupts = Interrupts::Enabled,
            (_, Ok(bit @ (0 | 1))) if self.bus.set_flag(name, bit == 1, self.clock.time) => {}
            _ => return false,
        }
        self.wait_loop = None;
        true
    }

    fn shape(&self) -> Shape {
        SHAPE
    }

    fn read(&self, address: Address) -> Word {
        in_store(address).map_or(Word(0), |address| Word(self.store[address].into()))
    }

    fn write(&mut self, address: Address, word: Word) {
        if let (Some(address), Ok(word)) = (in_store(address), u16::try_from(word.0)) {
            self.deposit(address, word);
        }
    }

    fn disassemble(&self, address: Address) -> Order {
        let word = self.read(address);
        Order { octal: word.octal(SHAPE.bits), text: disassemble(word.0 as u16, address.0 as u16) }
    }
}

fn in_store(address: Address) -> Option<u16> {
    u16::try_from(address.0).ok().filter(|&address| address <= EXTENDED_ADDRESS)
}
