//! The high-speed reader, device 01.

use super::input_output::Flag;
use super::order::{IOP2, IOP4, Instruction};
use super::registers::Registers;
use crate::device::{self, Time};

const FRAME: Time = Time(Time::seconds(1).0 / 300);

#[derive(Clone, Default)]
pub struct Reader {
    pub flag: Flag,
    /// A frame has been asked for and has not come. It comes whenever there is tape.
    pub fetching: bool,
    buffer: u8,
}

impl Reader {
    /// The last frame that came.
    pub const fn buffer(&self) -> u8 {
        self.buffer
    }

    /// Its three pulses are RSF, RRB and RFC.
    pub fn obey(&mut self, order: Instruction, registers: &mut Registers) {
        self.flag.test_and_clear(order, registers);
        if order.has(IOP2) {
            registers.merge(self.buffer.into());
        }
        if order.has(IOP4) {
            (self.flag.up, self.fetching) = (false, true);
        }
    }

    /// Sets the tape moving, if a frame is wanted and there is one. Says whether it did.
    pub fn start(&mut self, tape: &device::Reader, now: Time) -> bool {
        let starts = self.fetching && !self.flag.is_coming() && tape.peek().is_some();
        if starts {
            self.flag.rises = now + FRAME;
        }
        starts
    }

    pub fn settle(&mut self, tape: &mut device::Reader, now: Time) {
        if self.flag.is_due(now) {
            self.flag.rises = Time::NEVER;
            if let Some(frame) = tape.read() {
                (self.buffer, self.flag.up, self.fetching) = (frame, true, false);
            }
        }
    }
}
