//! The [`Machine`] trait, and a folder for each machine.

pub mod ccv3;
pub mod ddp516;
pub mod interpreter;
pub mod macros;
mod memory;
pub mod meta2;
mod panel;
pub mod pdp8;
pub mod sds940;
mod stop;
pub mod titan;
pub mod treemeta;
pub mod valgol;
pub mod wisp;
pub mod wording;

use std::any::Any;

pub use memory::MemoryLimit;
pub use panel::{Control, Effect, LampRow, Lamps, Panel, PanelKey, SwitchRow, Switches};
pub use stop::{
    AddressSet, Blame, Clock, Halt, Origin, RunFault, Stop, Until, Want, WatchedRange, WatchedWord,
};

use crate::device::{Devices, Reader};
use crate::source::Address;
use crate::source::ascii::without_parity;

/// The contents of a register or a word of store, as wide as any machine's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Word(pub u64);

impl Word {
    /// As many octal digits as a word of `bits` needs.
    pub fn octal(self, bits: u32) -> String {
        format!("{:01$o}", self.0, bits.div_ceil(3) as usize)
    }

    /// The value in two's complement.
    pub const fn signed(self, bits: u32) -> i64 {
        let spare = u64::BITS - bits;
        (self.0 << spare).cast_signed() >> spare
    }
}

/// The size of a store, and how its addresses and words are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    /// 0 for a machine that has no store worth showing.
    pub words: u32,
    pub bits: u32,
    /// The fewest octal digits in an address.
    pub address_digits: usize,
}

impl Shape {
    pub fn address(self, address: Address) -> String {
        format!("{:01$o}", address.0, self.address_digits)
    }

    /// `ADDRESS OCTAL`, as in `--emit words` and `--dump`.
    pub fn row(self, address: Address, word: Word) -> String {
        format!("{} {}", self.address(address), word.octal(self.bits))
    }
}

/// One order, disassembled.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Order {
    /// Its word in octal; empty on a machine whose orders have no words.
    pub octal: String,
    pub text: String,
}

/// How a machine takes its input, which decides how the caller's keyboard behaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Intake {
    /// Key by key from `Devices::keyboard`. Any echo is the machine's own.
    Keys,
    /// From `Devices::keyboard`, without echo: the caller lets a line be seen and mended first.
    Lines,
    /// All at once from `Devices::text`.
    Text,
}

/// A deterministic computer whose state is a plain value.
///
/// What it does must not depend on where its slices end: stepping back replays it in other slices.
pub trait Machine: Any + Send {
    /// Obeys orders until `until` is reached or something stops it sooner.
    ///
    /// It looks for a breakpoint on arriving at an order, never before the first of a call, and a
    /// breakpoint takes precedence over the end of the slice. An order that must wait for input is
    /// not counted, and is tried again by the next call. After [`Stop::Halted`] it goes on from the
    /// next order.
    fn run(&mut self, devices: &mut Devices, until: &Until) -> Stop;

    fn clock(&self) -> Clock;

    /// The address of the order that it will obey next.
    fn next_order(&self) -> Address;

    /// A second address at which a breakpoint stops it now: that of the macro about to be used.
    fn also_at(&self) -> Option<Address> {
        None
    }

    fn snapshot(&self) -> Box<dyn Machine>;

    /// Roughly the bytes that it holds, which a snapshot may come to hold for itself alone.
    fn footprint(&self) -> usize;

    /// From now on, to grow past `limit` is a fault. A machine whose store is small ignores it.
    fn limit_memory(&mut self, _limit: MemoryLimit) {}

    fn intake(&self) -> Intake;

    /// The console as it now stands. It always has the same rows.
    fn panel(&self) -> Panel;

    /// The console during each memory cycle of the last order, from which lamps take their glow.
    fn cycles(&self) -> Vec<Panel> {
        vec![self.panel()]
    }

    /// Moves a switch or presses a key of the console.
    fn operate(&mut self, _control: Control, _devices: &mut Devices) -> Effect {
        Effect::Nothing
    }

    /// Presses CONT, if the program is marking time and that would interrupt it. Says whether it did.
    fn rouse(&mut self) -> bool {
        false
    }

    /// The registers as `--dump` writes them: each name, and its value in octal.
    fn registers(&self) -> Vec<(&'static str, String)>;

    /// The flags and modes of its devices, each with a name that no register has.
    fn flags(&self) -> Vec<(&'static str, bool)> {
        Vec::new()
    }

    /// Changes a register or a flag. Says whether it can be changed, and can hold `word`.
    fn set_register(&mut self, _name: &str, _word: Word) -> bool {
        false
    }

    fn shape(&self) -> Shape;

    /// The word at `address`; 0 outside the store.
    fn read(&self, address: Address) -> Word;

    /// Changes the word at `address`, if there is one and it can hold `word`.
    fn write(&mut self, address: Address, word: Word);

    fn disassemble(&self, address: Address) -> Order;

    /// The ASCII character that `word` stands for, if it is the code of one.
    fn character(&self, word: Word) -> Option<u8> {
        u8::try_from(word.0).ok().map(without_parity)
    }

    /// The tape that it is loading itself from, which is in the reader ahead of any other.
    fn boot_tape(&self) -> Option<&Reader> {
        None
    }

    /// Puts out any unfinished line, when the run is over for whatever reason.
    fn finish(&mut self, _devices: &mut Devices) {}

    /// Hands over faults that were met since the last call and did not stop the run.
    fn take_faults(&mut self) -> Vec<RunFault> {
        Vec::new()
    }
}

impl dyn Machine {
    /// One of [`Machine::registers`].
    pub fn register(&self, name: &str) -> Option<Word> {
        let (_, octal) = self.registers().into_iter().find(|(known, _)| *known == name)?;
        u64::from_str_radix(&octal, 8).ok().map(Word)
    }

    /// Every address at which a breakpoint stops it now.
    pub fn places(&self) -> impl Iterator<Item = Address> + use<> {
        std::iter::once(self.next_order()).chain(self.also_at())
    }

    /// The machine as its own type, for the language that loaded it.
    pub fn downcast<M: Machine>(&self) -> Option<&M> {
        (self as &dyn Any).downcast_ref()
    }
}
