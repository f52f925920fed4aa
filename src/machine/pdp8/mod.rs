//! The PDP-8: the orders of an 8/E with eight fields, at the pace of the machine of 1965.
//!
//! - The orders: [`order`] is their code and [`decode`] takes it apart. [`processor`] obeys the
//!   usual ones in its inner loop, under a [`meter`] and an [`observer`]; [`rare_orders`] obeys
//!   the rest.
//! - The devices: [`input_output`] hands each IOT to [`interrupt`], [`extension`], [`teletype`],
//!   [`reader`] or [`punch`].
//! - The front panel: [`console`] is its keys and switches, and [`panel`] its lamps.
//! - For people: [`disassemble`] spells an order, and [`explain`] says what the next will do.
//! - [`run`] puts these together. [`flag_loop`] and [`waiting`] tell it when a program waits, and
//!   [`guard`] when Autocode's stack has gone out of bounds.

mod console;
mod decode;
mod disassemble;
mod explain;
mod extension;
mod flag_loop;
mod guard;
mod input_output;
mod interrupt;
mod meter;
mod observer;
mod order;
mod panel;
mod processor;
mod punch;
mod rare_orders;
mod reader;
mod registers;
mod run;
mod store;
mod teletype;
#[cfg(test)]
mod tests;
mod waiting;

pub use disassemble::{MEMORY_REFERENCE, MNEMONICS, disassemble, disassemble_with};
pub use guard::{Breach, Guard};
pub use order::{
    INDIRECT, Instruction, MASK, Opcode, PAGE, PAGE_WORDS, THIS_PAGE, WITHIN_PAGE, join, split,
};

use super::{Clock, Control, Effect, Intake, Machine, Order, Panel, Shape, Stop, Until, Word};
use crate::device::{Devices, KeyCode, Time};
use crate::source::Address;

pub const SHAPE: Shape = Shape { words: 0o100000, bits: 12, address_digits: 4 };

/// One memory cycle.
const CYCLE: Time = Time(1500);
/// What an IOT takes when it sends pulses to a device: two and a half cycles.
const PAUSE: Time = Time(CYCLE.0 * 5 / 2);

#[derive(Clone)]
pub struct Pdp8 {
    registers: registers::Registers,
    fields: extension::Fields,
    interrupt: interrupt::Interrupt,
    store: store::Store,
    teletype: teletype::Teletype,
    reader: reader::Reader,
    punch: punch::Punch,
    console: console::Console,
    idle_detector: waiting::IdleDetector,
    guard: Option<guard::ActiveGuard>,
    clock: Clock,
}

impl Pdp8 {
    /// A machine with these words in an otherwise empty store, ready to obey the order at `start`.
    pub fn new(words: impl IntoIterator<Item = (Address, Word)>, start: Address) -> Self {
        let (field, program_counter) = split(start);
        let mut machine = Self {
            registers: registers::Registers { program_counter, ..Default::default() },
            fields: extension::Fields { instruction: field, data: field, ..Default::default() },
            interrupt: interrupt::Interrupt::default(),
            store: store::Store::default(),
            teletype: teletype::Teletype::default(),
            reader: reader::Reader::default(),
            punch: punch::Punch::default(),
            console: console::Console::default(),
            idle_detector: waiting::IdleDetector::default(),
            guard: None,
            clock: Clock::default(),
        };
        words.into_iter().for_each(|(address, word)| machine.write(address, word));
        machine
    }

    /// The keyboard sends [`KeyCode::Capitals`] unless this says otherwise.
    pub const fn with_key_code(mut self, spelling: KeyCode) -> Self {
        self.teletype.spelling = spelling;
        self
    }

    pub fn with_guard(self, guard: Guard) -> Self {
        Self { guard: Some(guard::ActiveGuard::new(guard)), ..self }
    }

    /// The last order obeyed within [`Guard::program`].
    pub fn last_in_program(&self) -> Option<Address> {
        self.guard.as_ref()?.last_in_program()
    }

    pub const fn accumulator(&self) -> u16 {
        self.registers.accumulator()
    }
}

impl Machine for Pdp8 {
    fn run(&mut self, devices: &mut Devices, until: &Until) -> Stop {
        self.run_slice(devices, until)
    }

    fn clock(&self) -> Clock {
        self.clock
    }

    fn next_order(&self) -> Address {
        join(self.fields.instruction, self.registers.program_counter)
    }

    fn snapshot(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn footprint(&self) -> usize {
        size_of::<Self>() + self.store.footprint()
    }

    fn intake(&self) -> Intake {
        Intake::Keys
    }

    fn panel(&self) -> Panel {
        self.panel_at_rest()
    }

    fn cycles(&self) -> Vec<Panel> {
        self.panel_by_cycle()
    }

    fn operate(&mut self, control: Control, _devices: &mut Devices) -> Effect {
        self.work_console(control)
    }

    fn registers(&self) -> Vec<(&'static str, String)> {
        let octal = |word: u16| format!("{word:04o}");
        vec![
            ("PC", octal(self.registers.program_counter)),
            ("AC", octal(self.accumulator())),
            ("L", self.registers.link().to_string()),
            ("MQ", octal(self.registers.multiplier_quotient)),
            ("IF", self.fields.instruction.to_string()),
            ("DF", self.fields.data.to_string()),
            ("ION", u8::from(self.interrupt.on).to_string()),
            ("SR", octal(self.console.switch_register)),
        ]
    }

    fn flags(&self) -> Vec<(&'static str, bool)> {
        vec![
            ("KEYBOARD", self.teletype.keyboard_flag),
            ("PRINTER", self.teletype.printer_flag.up),
            ("READER", self.reader.flag.up),
            ("PUNCH", self.punch.flag.up),
        ]
    }

    fn set_register(&mut self, name: &str, word: Word) -> bool {
        let (registers, Ok(word @ ..=MASK)) = (&mut self.registers, u16::try_from(word.0)) else {
            return false;
        };
        match (name, word) {
            ("PC", _) => registers.program_counter = word,
            ("AC", _) => registers.set_accumulator(word),
            ("L", 0 | 1) => {
                registers.link_accumulator = word * order::LINK + registers.accumulator()
            }
            ("MQ", _) => registers.multiplier_quotient = word,
            ("IF", 0..8) => self.fields.instruction = word,
            ("DF", 0..8) => self.fields.data = word,
            ("ION", 0 | 1) => self.interrupt.on = word == 1,
            ("KEYBOARD", 0 | 1) => self.teletype.keyboard_flag = word == 1,
            ("PRINTER", 0 | 1) => self.teletype.printer_flag.up = word == 1,
            ("READER", 0 | 1) => self.reader.flag.up = word == 1,
            ("PUNCH", 0 | 1) => self.punch.flag.up = word == 1,
            _ => return false,
        }
        self.idle_detector.disturb();
        true
    }

    fn shape(&self) -> Shape {
        SHAPE
    }

    fn read(&self, address: Address) -> Word {
        Word(self.store.read(address).into())
    }

    fn write(&mut self, address: Address, word: Word) {
        if address.0 < SHAPE.words && word.0 <= MASK.into() {
            self.store.write(address, word.0 as u16);
            self.idle_detector.disturb();
        }
    }

    fn disassemble(&self, address: Address) -> Order {
        let text = disassemble(address, self.store.read(address));
        Order { octal: self.read(address).octal(SHAPE.bits), text }
    }
}
