//! The input and output bus: which device answers an order, and which may interrupt.
//!
//! The numbers matched here are an order's last ten bits, as the manual writes them: 104 is
//! function 1 of device 4.

use super::order::{CLEAR_FIRST, GROUP, INA, MASK, OCP, SKS, SMK};
use super::punch::Punch;
use super::reader::TapeReader;
use super::teletype::{Mode, Teletype};
use crate::device::{Devices, Time};
use crate::machine::Want;

/// Each device's bit in the interrupt mask.
const READER_BIT: u16 = 0o200;
const PUNCH_BIT: u16 = 0o100;
const TELETYPE_BIT: u16 = 0o040;

#[derive(Clone, Debug, Default)]
pub struct Bus {
    teletype: Teletype,
    pub reader: TapeReader,
    punch: Punch,
    mask: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Done,
    Skip,
    /// The order could have skipped, and may if it is tried again.
    NotYet,
    /// It will not skip until this comes.
    Starved(Want),
}

impl Bus {
    pub fn obey(&mut self, word: u16, a: &mut u16, now: Time, devices: &mut Devices) -> Answer {
        match (word & GROUP, word & !GROUP) {
            (OCP, function) => {
                self.command(function, now);
                Answer::Done
            }
            (SKS, function) => self.sense(function, now, devices),
            (INA, function) => self.input(function, a, now, devices),
            (SMK, MASK) => {
                self.mask = *a;
                Answer::Done
            }
            (_, function) => skip_if(self.output(function, *a as u8, now, devices)),
        }
    }

    /// Whether any ready device has its bit in the mask.
    pub fn is_interrupting(&self, now: Time, devices: &Devices) -> bool {
        self.requests(now, devices) != 0
    }

    /// The next moment at which a device will finish something.
    pub fn next_event(&self, now: Time) -> Option<Time> {
        let frame = self.reader.frame_at.unwrap_or_default();
        let moments = [self.teletype.busy_until, self.punch.busy_until, frame];
        moments.into_iter().filter(|&moment| now < moment).min()
    }

    /// Offers a key to a program that listens by interrupt. Gives what it listens for in vain.
    pub fn listen(&mut self, now: Time, devices: &mut Devices) -> Option<Want> {
        if self.mask & TELETYPE_BIT != 0 {
            self.teletype.invite_key(now, devices);
            if self.teletype.has_room_for_key(now) {
                return Some(Want::Key);
            }
        }
        let reading = self.mask & READER_BIT != 0 && self.reader.frame_at.is_some();
        (reading && self.reader.is_empty(devices)).then_some(Want::Tape)
    }

    /// Whether the teletype is ready, and in output mode; and whether the other two are running.
    pub fn flags(&self, now: Time) -> [(&'static str, bool); 4] {
        [
            ("READY", self.teletype.is_ready(now)),
            ("OUTPUT", self.teletype.mode == Mode::Output),
            ("READER", self.reader.is_running()),
            ("PUNCH", self.punch.is_on),
        ]
    }

    /// Says whether `name` is one of the [`Self::flags`].
    pub fn set_flag(&mut self, name: &str, up: bool, now: Time) -> bool {
        match name {
            "READY" => self.teletype.set_ready(up, now),
            "OUTPUT" => self.command(if up { 0o104 } else { 0o004 }, now),
            "READER" => self.command(if up { 0o001 } else { 0o101 }, now),
            "PUNCH" => self.punch.is_on = up,
            _ => return false,
        }
        true
    }

    pub fn master_clear(&mut self) {
        let reader = TapeReader::holding(self.reader.take_out_boot_tape());
        *self = Self { reader, ..Self::default() };
    }

    fn requests(&self, now: Time, devices: &Devices) -> u16 {
        let ready = (u16::from(self.reader.is_ready(now, devices)) * READER_BIT)
            | (u16::from(self.punch.is_ready(now)) * PUNCH_BIT)
            | (u16::from(self.teletype.is_ready(now)) * TELETYPE_BIT);
        ready & self.mask
    }

    /// OCP.
    fn command(&mut self, function: u16, now: Time) {
        match function {
            0o001 => self.reader.start(now),
            0o101 => self.reader.stop(now),
            0o002 => self.punch.is_on = true,
            0o102 => self.punch.is_on = false,
            0o004 => self.teletype.mode = Mode::Input,
            0o104 => self.teletype.mode = Mode::Output,
            _ => {}
        }
    }

    /// SKS.
    fn sense(&mut self, function: u16, now: Time, devices: &mut Devices) -> Answer {
        match function {
            0o001 if self.reader.is_empty(devices) => Answer::Starved(Want::Tape),
            0o001 => skip_if(self.reader.is_ready(now, devices)),
            0o002 => skip_if(self.punch.is_ready(now)),
            0o102 => skip_if(self.punch.is_on),
            0o004 | 0o204 => self.ask_teletype(now, devices),
            0o104 => skip_if(!self.teletype.is_busy(now)),
            0o504 => skip_if(!self.teletype.has_read_x_off()),
            0o401 => skip_if(self.requests(now, devices) & READER_BIT == 0),
            0o402 => skip_if(self.requests(now, devices) & PUNCH_BIT == 0),
            0o404 => skip_if(self.requests(now, devices) & TELETYPE_BIT == 0),
            _ => Answer::NotYet,
        }
    }

    /// INA.
    fn input(&mut self, function: u16, a: &mut u16, now: Time, devices: &mut Devices) -> Answer {
        let code = match function & !CLEAR_FIRST {
            0o001 if self.reader.is_empty(devices) => return Answer::Starved(Want::Tape),
            0o001 => self.reader.take_frame(now, devices),
            form @ (0o004 | 0o204) => {
                if let starved @ Answer::Starved(_) = self.ask_teletype(now, devices) {
                    return starved;
                }
                let bits = if form == 0o204 { 0o077 } else { 0o377 };
                self.teletype.take_key().map(|key| key & bits)
            }
            _ => None,
        };
        if let Some(code) = code {
            *a = u16::from(code) | if function & CLEAR_FIRST == 0 { *a } else { 0 };
        }
        skip_if(code.is_some())
    }

    /// OTA.
    fn output(&mut self, function: u16, code: u8, now: Time, devices: &mut Devices) -> bool {
        match function {
            0o002 => self.punch.punch(code, now, devices),
            0o004 => self.teletype.print(code, now, devices),
            // Six-bit output: the seventh bit is made the opposite of the sixth.
            0o204 => self.teletype.print(code & !0o100 | (!code & 0o40) << 1, now, devices),
            _ => false,
        }
    }

    fn ask_teletype(&mut self, now: Time, devices: &mut Devices) -> Answer {
        self.teletype.invite_key(now, devices);
        if self.teletype.has_room_for_key(now) {
            Answer::Starved(Want::Key)
        } else {
            skip_if(self.teletype.is_ready(now))
        }
    }
}

const fn skip_if(skip: bool) -> Answer {
    if skip { Answer::Skip } else { Answer::NotYet }
}
