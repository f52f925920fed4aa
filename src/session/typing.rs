//! What the teletype's keys do, which depends on who is listening.

use super::debugger::Debugger;
use super::{DeviceAction, Session, Station, Status};
use crate::device::{Channel, KeyCode, Keyboard};
use crate::language::Dialogue;
use crate::machine::Intake;
use crate::source::ascii::{CONTROL_D, EIGHTH_HOLE, RUB_OUT, without_parity};

/// The most bytes that may be typed or pasted ahead of the program.
const MOST_AHEAD: usize = 1 << 18;

/// The knob on the front of the teletype.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Knob {
    #[default]
    Line,
    /// The keyboard works the printer and punch, and the machine hears nothing.
    Local,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Typed {
    Taken,
    NobodyListens,
    TooFarAhead,
}

impl Session {
    pub const fn knob(&self) -> Knob {
        self.knob
    }

    pub const fn turn_knob(&mut self, knob: Knob) {
        self.knob = knob;
    }

    /// The line being typed for a system that takes whole lines.
    pub fn draft(&self) -> &str {
        &self.draft
    }

    /// What has been typed or pasted, and the program has yet to take; `\n` is Return.
    pub fn typed_ahead(&self) -> String {
        self.peripherals.devices.keyboard.waiting()
    }

    pub fn clear_typed_ahead(&mut self) {
        if self.peripherals.devices.keyboard.backlog() > 0 {
            self.handle(DeviceAction::ClearKeys);
        }
    }

    /// Strikes one key; `\n` is Return.
    pub fn strike(&mut self, key: char) -> Typed {
        if self.knob == Knob::Line && self.intake() == Some(Intake::Lines) && key == CONTROL_D {
            if self.draft.pop().is_none() {
                self.handle(DeviceAction::EndInput);
            }
            return Typed::Taken;
        }
        self.enter(key.encode_utf8(&mut [0; 4]), DeviceAction::Strike(key))
    }

    pub fn paste(&mut self, text: &str) -> Typed {
        self.enter(text, DeviceAction::Feed(text.into()))
    }

    /// Backspace, as the listening system spells it.
    pub fn erase(&mut self) -> Typed {
        if self.draft.pop().is_some() || self.intake() == Some(Intake::Lines) {
            return Typed::Taken;
        }
        let dialogue = self.dialogue().filter(|_| self.run().is_none());
        self.strike(dialogue.map_or(RUB_OUT, |dialogue| dialogue.erase_key()))
    }

    /// With the knob at LOCAL, the teletype's reader prints its tape.
    pub fn read_locally(&mut self) {
        let keyboard = &self.peripherals.devices.keyboard;
        if self.knob == Knob::Local && keyboard.reader_started {
            let mut reader = keyboard.reader.clone();
            let frames: Vec<u8> = std::iter::from_fn(|| reader.read()).collect();
            self.handle(DeviceAction::Mount(Station::Teletype, reader));
            self.handle(DeviceAction::Echo(Channel::Printer, frames.into()));
        }
    }

    /// How whoever is listening takes input; `None` if nobody is.
    fn intake(&self) -> Option<Intake> {
        let is_away = self.debugger.as_ref().is_some_and(Debugger::is_travelling);
        let listening = self.status != Status::Ready && !self.status.is_over() && !is_away;
        let machine = self.run().map(|run| run.machine.intake());
        machine.or(self.dialogue().map(Dialogue::intake)).filter(|_| listening)
    }

    fn enter(&mut self, text: &str, as_keys: DeviceAction) -> Typed {
        if self.peripherals.devices.keyboard.backlog() + self.draft.len() + text.len() > MOST_AHEAD
        {
            return Typed::TooFarAhead;
        }
        match (self.knob, self.intake()) {
            (Knob::Local, _) => {
                let mut keyboard = Keyboard::default();
                keyboard.feed(text.as_bytes());
                let codes = std::iter::from_fn(|| keyboard.take_code(KeyCode::BothCases));
                let capitals =
                    codes.map(|code| without_parity(code).to_ascii_uppercase() | EIGHTH_HOLE);
                self.handle(DeviceAction::Echo(Channel::Printer, capitals.collect()));
            }
            (Knob::Line, Some(Intake::Keys)) => self.handle(as_keys),
            (Knob::Line, Some(Intake::Lines)) => {
                self.draft.push_str(text);
                if let Some(last) = self.draft.rfind('\n') {
                    let lines: String = self.draft.drain(..=last).collect();
                    self.handle(DeviceAction::Echo(Channel::Text, lines.as_bytes().into()));
                    self.handle(DeviceAction::Feed(lines.into()));
                }
            }
            (Knob::Line, Some(Intake::Text) | None) => return Typed::NobodyListens,
        }
        Typed::Taken
    }
}
