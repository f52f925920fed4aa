//! Device 4, the ASR-33. It is half duplex: what is typed is printed without the program's help.

use crate::device::{Channel, Devices, KeyCode, Time};
use crate::source::ascii::without_parity;

const X_OFF: u8 = 0o023;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Input,
    Output,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Teletype {
    pub mode: Mode,
    /// When the character now being printed will be done.
    pub busy_until: Time,
    /// A key that has been typed, and that the program has yet to take.
    key: Option<u8>,
    last_character: u8,
}

impl Teletype {
    pub fn is_ready(&self, now: Time) -> bool {
        match self.mode {
            Mode::Input => self.key.is_some(),
            Mode::Output => !self.is_busy(now),
        }
    }

    /// For input, it is made ready with the last character that it had.
    pub fn set_ready(&mut self, ready: bool, now: Time) {
        match self.mode {
            Mode::Input => self.key = ready.then_some(self.key.unwrap_or(self.last_character)),
            Mode::Output => self.busy_until = if ready { now } else { now + Time::CHARACTER },
        }
    }

    pub fn is_busy(&self, now: Time) -> bool {
        now < self.busy_until
    }

    /// X-OFF ends a record of input. One that is being printed does not count.
    pub fn has_read_x_off(&self) -> bool {
        self.mode == Mode::Input && without_parity(self.last_character) == X_OFF
    }

    pub fn has_room_for_key(&self, now: Time) -> bool {
        self.mode == Mode::Input && self.key.is_none() && !self.is_busy(now)
    }

    /// Types the next key if there is room. Keys wait until they are asked for, so none is lost.
    pub fn invite_key(&mut self, now: Time, devices: &mut Devices) {
        if self.has_room_for_key(now)
            && let Some(key) = devices.keyboard.take_code(KeyCode::Capitals)
        {
            self.key = Some(key);
            devices.output.echo(Channel::Printer, &[key]);
            self.strike(key, now);
        }
    }

    pub fn take_key(&mut self) -> Option<u8> {
        self.key.take_if(|_| self.mode == Mode::Input)
    }

    /// Prints `code` if it can, and says whether it did.
    pub fn print(&mut self, code: u8, now: Time, devices: &mut Devices) -> bool {
        let ready = self.mode == Mode::Output && !self.is_busy(now);
        if ready {
            devices.output.print(code);
            self.strike(code, now);
        }
        ready
    }

    fn strike(&mut self, code: u8, now: Time) {
        self.last_character = code;
        self.busy_until = now + Time::CHARACTER;
    }
}
