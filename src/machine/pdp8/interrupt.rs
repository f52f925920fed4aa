//! The program interrupt, and the IOTs to device 00 that work it.

use super::order::{ION, Instruction, SIGN};
use super::{CYCLE, Pdp8};
use crate::source::Address;

pub const SKON: Instruction = Instruction(0o6000);
pub const IOF: Instruction = Instruction(0o6002);
const SRQ: Instruction = Instruction(0o6003);
const GTF: Instruction = Instruction(0o6004);
const RTF: Instruction = Instruction(0o6005);
pub const CAF: Instruction = Instruction(0o6007);

#[derive(Clone, Copy, Default)]
pub struct Interrupt {
    pub on: bool,
    /// PCE has barred the reader and the punch.
    pub tape_barred: bool,
}

impl Pdp8 {
    pub(super) fn control_interrupt(&mut self, order: Instruction) {
        match order {
            SKON if self.interrupt.on => {
                self.interrupt.on = false;
                self.registers.advance();
            }
            ION => self.interrupt.on = true,
            IOF => self.interrupt.on = false,
            SRQ if self.device_asks() => self.registers.advance(),
            GTF => self.registers.set_accumulator(self.flags()),
            RTF => {
                let flags = self.accumulator();
                self.registers.link_accumulator = (flags & SIGN) << 1 | flags;
                self.fields.restore(flags);
                self.interrupt.on = true;
            }
            CAF => self.clear_all_flags(),
            // SGT tests a flag of the extended arithmetic element, and so never skips.
            _ => {}
        }
    }

    /// What GTF gets.
    pub(super) fn flags(&self) -> u16 {
        let bit = |is_set, bit| if is_set { bit } else { 0 };
        bit(self.registers.link() == 1, SIGN)
            | bit(self.device_asks(), 0o1000)
            | bit(self.interrupt.on, 0o200)
            | self.fields.saved
    }

    pub(super) const fn device_asks(&self) -> bool {
        self.teletype.asks()
            || !self.interrupt.tape_barred && (self.reader.flag.up || self.punch.flag.up)
    }

    pub(super) const fn interrupt_is_due(&self) -> bool {
        self.interrupt.on && self.fields.buffer.is_none() && self.device_asks()
    }

    /// In effect a `JMS 0` into field 0, with the interrupt turned off.
    pub(super) fn take_interrupt(&mut self) {
        self.fields.save();
        self.store.write(Address(0), self.registers.program_counter);
        self.registers.program_counter = 1;
        self.interrupt.on = false;
        self.clock.time += CYCLE;
    }
}
