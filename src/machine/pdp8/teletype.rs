//! The teletype's control: the keyboard, device 03, and the printer, device 04.

use super::input_output::Flag;
use super::order::{IOP1, IOP2, IOP4, Instruction};
use super::registers::Registers;
use crate::device::{Channel, KeyCode, Output, Time};
use crate::source::ascii::without_parity;

const KCF: Instruction = Instruction(0o6030);
pub const KIE: Instruction = Instruction(0o6035);
const TFL: Instruction = Instruction(0o6040);
pub const TSK: Instruction = Instruction(0o6045);

#[derive(Clone)]
pub struct Teletype {
    pub spelling: KeyCode,
    pub may_interrupt: bool,
    pub keyboard_flag: bool,
    pub printer_flag: Flag,
    /// The line carries ten characters a second, so no key comes before this.
    pub next_key: Time,
    buffer: u8,
    /// The key that the program has read since it last printed. To print that next is to echo it.
    unechoed: Option<u8>,
}

impl Default for Teletype {
    fn default() -> Self {
        Self {
            spelling: KeyCode::Capitals,
            may_interrupt: true,
            keyboard_flag: false,
            printer_flag: Flag::default(),
            next_key: Time::ZERO,
            buffer: 0,
            unechoed: None,
        }
    }
}

impl Teletype {
    /// Whether it is asking to interrupt.
    pub const fn asks(&self) -> bool {
        self.may_interrupt && (self.keyboard_flag || self.printer_flag.up)
    }

    /// The last key that came.
    pub const fn buffer(&self) -> u8 {
        self.buffer
    }

    pub fn can_take_key(&self, now: Time) -> bool {
        !self.keyboard_flag && now >= self.next_key
    }

    pub fn take_key(&mut self, code: u8, now: Time) {
        (self.buffer, self.keyboard_flag, self.next_key) = (code, true, now + Time::CHARACTER);
    }

    /// Its three pulses are KSF, KCC and KRS. The 8/E gave two other codes a meaning.
    pub fn keyboard(&mut self, order: Instruction, registers: &mut Registers) {
        match order {
            KCF => self.keyboard_flag = false,
            KIE => self.may_interrupt = registers.accumulator() & 1 != 0,
            _ => {
                if order.has(IOP1) && self.keyboard_flag {
                    registers.advance();
                }
                if order.has(IOP2) {
                    self.keyboard_flag = false;
                    registers.set_accumulator(0);
                }
                if order.has(IOP4) {
                    registers.merge(self.buffer.into());
                    self.unechoed = Some(without_parity(self.buffer));
                }
            }
        }
    }

    /// Its three pulses are TSF, TCF and TPC. The 8/E gave two other codes a meaning.
    pub fn printer(
        &mut self,
        order: Instruction,
        registers: &mut Registers,
        paper: &mut Output,
        now: Time,
    ) {
        match order {
            TFL => self.printer_flag.up = true,
            TSK if self.asks() => registers.advance(),
            TSK => {}
            _ => {
                self.printer_flag.test_and_clear(order, registers);
                if order.has(IOP4) {
                    let code = registers.accumulator() as u8;
                    if self.unechoed.take() == Some(without_parity(code)) {
                        paper.echo(Channel::Printer, &[code]);
                    } else {
                        paper.print(code);
                    }
                    self.printer_flag.rises = now + Time::CHARACTER;
                }
            }
        }
    }
}
