//! As much of the time-sharing system as a program needs to use its teletype.

use super::characters::{CHARACTERS_IN_WORD, from_ascii, to_ascii, unpack};
use super::faults::Complaint;
use super::order::{Mnemonic, WORD, signed, wrapped};
use super::processor::Processor;
use super::registers::Registers;
use super::store::{MOST_INDIRECTIONS, STORE_SIZE};
use super::teletype::Teletype;
use crate::device::Devices;

const CHARACTERS_IN_STORE: i32 = first_character(STORE_SIZE as i32);

// The files that a program has open.
pub const KEYBOARD: u32 = 0;
pub const PRINTER: u32 = 1;
const NOTHING: u32 = 2;

// The numbers that follow BRS.
pub const EXIT: u32 = 10;
pub const CLEAR_INPUT: u32 = 11;
pub const SET_ECHO_TABLE: u32 = 12;
pub const AWAIT_OUTPUT: u32 = 14;
pub const WRITE_MESSAGE: u32 = 34;
pub const WRITE_STRING: u32 = 35;
pub const WRITE_NUMBER: u32 = 36;
pub const READ_NUMBER: u32 = 38;

/// How far a system call has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    Done,
    /// It writes a character each time that it is obeyed, so the printer paces it. There are more.
    Unfinished,
    WaitingForKey,
    Exit,
}

/// A file that can be written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sink {
    Printer,
    Nothing,
}

impl Sink {
    const fn numbered(file: u32) -> Result<Self, Complaint> {
        match file {
            PRINTER => Ok(Self::Printer),
            NOTHING => Ok(Self::Nothing),
            _ => Err(Complaint::CannotWrite(file)),
        }
    }
}

/// A number of which BRS 38 has read the sign or some digits.
#[derive(Clone, Copy, Default)]
struct Numeral {
    negative: bool,
    magnitude: u32,
}

#[derive(Clone, Default)]
pub struct Monitor {
    pub teletype: Teletype,
    /// How many characters the present call has written.
    written: i32,
    numeral: Option<Numeral>,
}

/// One turn at a system call.
struct Service<'a> {
    monitor: &'a mut Monitor,
    processor: &'a mut Processor,
    devices: &'a mut Devices,
}

impl Monitor {
    /// Takes the system call `order` as far as it can go in one turn.
    pub fn serve(
        &mut self,
        order: u32,
        processor: &mut Processor,
        devices: &mut Devices,
    ) -> Result<Progress, Complaint> {
        let progress = Service { monitor: self, processor, devices }.obey(order);
        self.written = if progress == Ok(Progress::Unfinished) { self.written + 1 } else { 0 };
        progress
    }
}

impl Service<'_> {
    fn obey(&mut self, order: u32) -> Result<Progress, Complaint> {
        let Processor { registers, store, .. } = &*self.processor;
        let address = store.effective_address::<MOST_INDIRECTIONS>(order, registers.x)?;
        let operand = store.read(address);
        match Mnemonic::of(order) {
            Some(Mnemonic::Tco) => self.write(Sink::Printer, operand as u8),
            Some(Mnemonic::Cio) if operand != KEYBOARD => {
                self.write(Sink::numbered(operand)?, registers.a as u8);
            }
            Some(call @ (Mnemonic::Tci | Mnemonic::Cio)) => {
                let Some(code) = self.read() else { return Ok(Progress::WaitingForKey) };
                self.processor.registers.a = code.into();
                if call == Mnemonic::Tci {
                    self.processor.store.write(address, code.into());
                }
            }
            Some(Mnemonic::Brs) => return self.branch_to_system(address),
            _ => return Err(Complaint::Illegal(order)),
        }
        Ok(Progress::Done)
    }

    fn branch_to_system(&mut self, number: u32) -> Result<Progress, Complaint> {
        let Registers { a, b, x, .. } = self.processor.registers;
        let (a, b) = (signed(a), signed(b));
        match number {
            EXIT => Ok(Progress::Exit),
            CLEAR_INPUT | SET_ECHO_TABLE | AWAIT_OUTPUT => Ok(Progress::Done),
            WRITE_MESSAGE if b == -1 => self.write_message(Sink::numbered(x)?, first_character(a)),
            WRITE_MESSAGE => Ok(self.write_string(Sink::numbered(x)?, first_character(a), b)),
            WRITE_STRING => Ok(self.write_string(Sink::numbered(x)?, a + 1, b - a)),
            WRITE_NUMBER => self.write_number(Sink::numbered(x)?, a, b),
            READ_NUMBER if x == KEYBOARD => self.read_number(b),
            READ_NUMBER => Err(Complaint::CannotRead(x)),
            _ => Err(Complaint::NoSuchCall(number)),
        }
    }

    /// Up to a `/`, with `$` for a new line.
    fn write_message(&mut self, sink: Sink, first: i32) -> Result<Progress, Complaint> {
        if self.monitor.written == CHARACTERS_IN_STORE {
            return Err(Complaint::EndlessMessage);
        }
        let code = self.character(first + self.monitor.written);
        match to_ascii(code) {
            b'/' => return Ok(Progress::Done),
            b'$' => [b'\r', b'\n'].into_iter().for_each(|end| self.write(sink, from_ascii(end))),
            _ => self.write(sink, code),
        }
        Ok(Progress::Unfinished)
    }

    fn write_string(&mut self, sink: Sink, first: i32, length: i32) -> Progress {
        if self.monitor.written < length {
            self.write(sink, self.character(first + self.monitor.written));
        }
        self.progress_through(length)
    }

    /// A negative radix asks for a signed number.
    fn write_number(&mut self, sink: Sink, value: i32, radix: i32) -> Result<Progress, Complaint> {
        let base = base(radix.abs()).ok_or(Complaint::BadRadix(radix))?;
        let negative = radix < 0 && value < 0;
        let magnitude = if negative { value.unsigned_abs() } else { wrapped(value) };
        let quotients = std::iter::successors(Some(magnitude), |&n| (n >= base).then(|| n / base));
        let digits = quotients.map(|quotient| b'0' + (quotient % base) as u8);
        let backwards: Vec<u8> = digits.chain(negative.then_some(b'-')).collect();
        if let Some(&next) = backwards.iter().rev().nth(self.monitor.written as usize) {
            self.write(sink, from_ascii(next));
        }
        Ok(self.progress_through(backwards.len() as i32))
    }

    fn read_number(&mut self, radix: i32) -> Result<Progress, Complaint> {
        let base = base(radix).ok_or(Complaint::BadRadix(radix))?;
        while let Some(code) = self.read() {
            let (key, begun) = (char::from(to_ascii(code)), self.monitor.numeral.take());
            let Numeral { negative, magnitude } = begun.unwrap_or_default();
            self.monitor.numeral = match (key, begun, key.to_digit(base)) {
                (' ' | '\t' | '\r' | '\n', None, _) => None,
                ('+' | '-', None, _) => Some(Numeral { negative: key == '-', magnitude }),
                (_, _, Some(digit)) => {
                    Some(Numeral { negative, magnitude: (magnitude * base + digit) & WORD })
                }
                _ => {
                    let value = if negative { magnitude.wrapping_neg() } else { magnitude };
                    self.processor.registers.a = value & WORD;
                    self.processor.registers.b = code.into();
                    return Ok(Progress::Done);
                }
            };
        }
        Ok(Progress::WaitingForKey)
    }

    const fn progress_through(&self, length: i32) -> Progress {
        if self.monitor.written + 1 < length { Progress::Unfinished } else { Progress::Done }
    }

    /// Characters are numbered through the store, three to a word from the left.
    fn character(&self, number: i32) -> u8 {
        let number = number.rem_euclid(CHARACTERS_IN_STORE).cast_unsigned();
        let address = number / CHARACTERS_IN_WORD as u32;
        unpack(self.processor.store.read(address))[number as usize % CHARACTERS_IN_WORD]
    }

    fn read(&mut self) -> Option<u8> {
        self.monitor.teletype.read(&mut self.devices.keyboard)
    }

    fn write(&mut self, sink: Sink, code: u8) {
        if sink == Sink::Printer {
            self.processor.clock.time +=
                self.monitor.teletype.print(code, &mut self.devices.output);
        }
    }
}

/// The number of the leftmost character in the word at `address`.
const fn first_character(address: i32) -> i32 {
    address * CHARACTERS_IN_WORD as i32
}

fn base(radix: i32) -> Option<u32> {
    (2..=10).contains(&radix).then_some(radix.cast_unsigned())
}
