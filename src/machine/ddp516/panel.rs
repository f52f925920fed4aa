//! The control panel. The real one shows one register at a time, on lamps that are also buttons.

use super::Ddp516;
use super::order::EXTENDED_ADDRESS;
use super::registers::{Interrupts, Precision};
use crate::machine::{Control, Effect, LampRow, Lamps, Panel, PanelKey, SwitchRow, Switches, Word};

pub const SENSE_KEYS: u32 = 4;

/// The rows of switches, in the order in which the panel has them.
const SENSE_ROW: usize = 0;
const BUTTONS_ROW: usize = 1;
const REGISTER_ROW: usize = 2;
const MODE_ROW: usize = 3;
const ACCESS_ROW: usize = 4;
const ADDRESS_ROW: usize = 5;

/// The places of the keys in [`KEYS`].
const START: usize = 0;
const MASTER_CLEAR: usize = 1;
const CLEAR: usize = 2;
const KEYS: &[PanelKey] = &[
    PanelKey { name: "START", letter: 's' },
    PanelKey { name: "MASTER CLEAR", letter: 'm' },
    PanelKey { name: "CLEAR", letter: 'c' },
];

/// A switch of several positions, as an enum that knows its legends.
macro_rules! selector {
    ($name:ident { $($(#[$default:meta])? $position:ident $legend:literal),+ }) => {
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        enum $name {
            $($(#[$default])? $position),+
        }

        impl $name {
            const LEGENDS: &[&str] = &[$($legend),+];

            fn row(self, name: &'static str) -> SwitchRow {
                let switches = Switches::Selector(Self::LEGENDS);
                SwitchRow { name, brief: name, switches, value: Word(self as u64) }
            }

            fn turn(&mut self, Word(value): Word) {
                let mut positions = [$(Self::$position),+].into_iter();
                *self = positions.find(|&position| position as u64 == value).unwrap_or(*self);
            }
        }
    };
}

selector!(Shown { X "X", #[default] A "A", B "B", Indicators "OP", P "P/Y", Buffer "M" });
selector!(Mode { MemoryAccess "MA", SingleInstruction "SI", #[default] Run "RUN" });
selector!(Access { #[default] Fetch "FETCH", Store "STORE" });
selector!(Stride { #[default] Same "P", Next "P+1" });

#[derive(Clone, Copy, Debug, Default)]
pub struct Console {
    shown: Shown,
    mode: Mode,
    access: Access,
    stride: Stride,
    /// The M register as the operator left it. Otherwise it holds the next order.
    pub buffer: Option<u16>,
}

impl Ddp516 {
    pub(super) fn describe_panel(&self) -> Panel {
        let (registers, console) = (self.registers, self.console);
        let word = |value: u16| Word(value.into());
        let bits = |name, brief, count, value| LampRow {
            name,
            brief,
            lamps: Lamps::Bits(count, word(value)),
        };
        let indicators = Lamps::Named(&["C", "PI", "EA", "DP"], word(self.indicators()));
        let shown = Shown::LEGENDS.get(console.shown as usize).copied();
        let row = |name, brief, switches, value| SwitchRow { name, brief, switches, value };
        Panel {
            title: "DDP-516",
            lamps: vec![
                bits("PROGRAM COUNTER", Some("P"), 15, registers.p),
                bits("SELECTED REGISTER", shown, 16, self.shown()),
                LampRow { name: "RUN", brief: Some("RUN"), lamps: Lamps::Run },
                LampRow { name: "INDICATORS", brief: None, lamps: indicators },
            ],
            switches: vec![
                row("SENSE", "SENSE", Switches::Sense(SENSE_KEYS), word(registers.sense)),
                row("BUTTONS", "SET", Switches::Bits(16), word(self.shown())),
                console.shown.row("REGISTER:"),
                console.mode.row("MODE:"),
                console.access.row("ACCESS:"),
                console.stride.row("ADDRESS:"),
            ],
            keys: KEYS,
        }
    }

    pub(super) fn work_panel(&mut self, control: Control) -> Effect {
        match control {
            Control::Switches { row: SENSE_ROW, value } => {
                self.registers.sense = value.0 as u16 % (1 << SENSE_KEYS)
            }
            Control::Switches { row: BUTTONS_ROW, value } => self.set_shown(value.0 as u16),
            Control::Switches { row: REGISTER_ROW, value } => self.console.shown.turn(value),
            Control::Switches { row: MODE_ROW, value } => {
                // There is no stop key: the operator moves this switch off RUN.
                self.console.mode.turn(value);
                if self.console.mode != Mode::Run {
                    return Effect::Stop;
                }
            }
            Control::Switches { row: ACCESS_ROW, value } => self.console.access.turn(value),
            Control::Switches { row: ADDRESS_ROW, value } => self.console.stride.turn(value),
            Control::Key { index: START, running } => return self.press_start(running),
            Control::Key { index: MASTER_CLEAR, .. } => {
                self.master_clear();
                return Effect::Stop;
            }
            Control::Key { index: CLEAR, .. } => self.set_shown(0),
            Control::Switches { .. } | Control::Key { .. } => {}
        }
        Effect::Nothing
    }

    fn press_start(&mut self, running: bool) -> Effect {
        match self.console.mode {
            Mode::Run => {
                self.start_pressed |= running;
                Effect::Run
            }
            Mode::SingleInstruction => Effect::OneOrder,
            Mode::MemoryAccess => {
                let buffer = self.buffer();
                if self.console.stride == Stride::Next {
                    self.registers.p = (self.registers.p + 1) & EXTENDED_ADDRESS;
                }
                if self.console.access == Access::Store {
                    self.deposit(self.registers.p, buffer);
                }
                self.console.buffer = Some(self.store[self.registers.p]);
                Effect::Nothing
            }
        }
    }

    fn shown(&self) -> u16 {
        match self.console.shown {
            Shown::X => self.registers.x,
            Shown::A => self.registers.a,
            Shown::B => self.registers.b,
            Shown::Indicators => self.indicators(),
            Shown::P => self.registers.p,
            Shown::Buffer => self.buffer(),
        }
    }

    fn set_shown(&mut self, value: u16) {
        match self.console.shown {
            Shown::X => self.deposit(0, value),
            Shown::A => self.registers.a = value,
            Shown::B => self.registers.b = value,
            Shown::Indicators => {}
            Shown::P => self.registers.p = value & EXTENDED_ADDRESS,
            Shown::Buffer => self.console.buffer = Some(value),
        }
    }

    fn buffer(&self) -> u16 {
        self.console.buffer.unwrap_or(self.store[self.registers.p])
    }

    /// C, interrupts permitted, extended addressing and double precision, a bit each.
    fn indicators(&self) -> u16 {
        let registers = self.registers;
        let lit = [
            registers.c,
            registers.interrupts != Interrupts::Inhibited,
            registers.is_extended(),
            registers.precision == Precision::Double,
        ];
        lit.into_iter().fold(0, |bits, lit| bits << 1 | u16::from(lit))
    }
}
