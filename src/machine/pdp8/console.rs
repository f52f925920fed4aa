//! The keys and switches of the front panel, and what working them does.

use super::Pdp8;
use super::order::{Instruction, MASK};
use super::panel::{Cycle, State};
use crate::machine::{Control, Effect, Machine, PanelKey, SwitchRow, Switches, Word};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Key {
    Start,
    LoadAddress,
    Deposit,
    Examine,
    Continue,
    Stop,
}

/// From the left, as [`LEGENDS`] names them.
const KEYS: [Key; 6] =
    [Key::Start, Key::LoadAddress, Key::Deposit, Key::Examine, Key::Continue, Key::Stop];

pub const LEGENDS: &[PanelKey] = &[
    PanelKey { name: "START", letter: 's' },
    PanelKey { name: "LOAD ADD", letter: 'l' },
    PanelKey { name: "DEP", letter: 'd' },
    PanelKey { name: "EXAM", letter: 'e' },
    PanelKey { name: "CONT", letter: 'c' },
    PanelKey { name: "STOP", letter: 'h' },
];

const SINGLE_SWITCHES: &[&str] = &["SING STEP", "SING INST"];
const SINGLE_STEP: u16 = 0b10;

#[derive(Clone, Default)]
pub struct Console {
    pub switch_register: u16,
    data_field: u16,
    instruction_field: u16,
    /// [`SINGLE_SWITCHES`], a bit each.
    single: u16,
    /// The last order was a halt.
    pub halted: bool,
    /// The cycle that the lamps hold.
    held: ForOneOrder<Cycle>,
    /// How many cycles of the next order SING STEP has shown.
    stepped: ForOneOrder<usize>,
}

/// A value that lapses when the count of orders moves on, so that no order has to clear it.
#[derive(Clone, Copy)]
struct ForOneOrder<T>(Option<(u64, T)>);

impl<T> Default for ForOneOrder<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T> ForOneOrder<T> {
    const fn new(orders: u64, value: T) -> Self {
        Self(Some((orders, value)))
    }

    fn at(self, orders: u64) -> Option<T> {
        self.0.filter(|&(then, _)| then == orders).map(|(_, value)| value)
    }
}

impl Console {
    pub const fn is_stepping(&self) -> bool {
        self.single != 0
    }

    pub fn rows(&self) -> Vec<SwitchRow> {
        let row = |name, brief, switches, value: u16| SwitchRow {
            name,
            brief,
            switches,
            value: Word(value.into()),
        };
        vec![
            row("SWITCH REGISTER", "SR", Switches::Bits(12), self.switch_register),
            row("DATA FIELD", "DF", Switches::Bits(3), self.data_field),
            row("INST FIELD", "IF", Switches::Bits(3), self.instruction_field),
            row("SINGLE", "SING", Switches::Named(SINGLE_SWITCHES), self.single),
        ]
    }

    /// `row` counts as in [`Self::rows`].
    const fn move_switches(&mut self, row: usize, value: u16) -> Effect {
        match row {
            0 => self.switch_register = value & MASK,
            1 => self.data_field = value & 7,
            2 => self.instruction_field = value & 7,
            3 => {
                self.single = value & 0b11;
                if self.is_stepping() {
                    return Effect::Stop;
                }
            }
            _ => {}
        }
        Effect::Nothing
    }
}

impl Pdp8 {
    pub(super) fn work_console(&mut self, control: Control) -> Effect {
        self.idle_detector.disturb();
        match control {
            Control::Switches { row, value } => self.console.move_switches(row, value.0 as u16),
            Control::Key { index, running } => match KEYS.get(index) {
                // Only STOP is alive while the RUN lamp is lit.
                Some(&key) if key == Key::Stop || !running => self.press(key),
                _ => Effect::Nothing,
            },
        }
    }

    fn press(&mut self, key: Key) -> Effect {
        let switches = self.console.switch_register;
        if !matches!(key, Key::Continue | Key::Stop) {
            (self.console.stepped, self.console.halted) = (ForOneOrder::default(), false);
        }
        match key {
            Key::Start => {
                self.clear_all_flags();
                return self.go();
            }
            Key::Continue => return self.go(),
            Key::Stop => return Effect::Stop,
            Key::LoadAddress => {
                self.registers.program_counter = switches;
                self.fields.instruction = self.console.instruction_field;
                (self.fields.data, self.fields.buffer) = (self.console.data_field, None);
                return Effect::Nothing;
            }
            Key::Deposit => self.store.write(self.next_order(), switches),
            Key::Examine => self.registers.set_accumulator(self.instruction().0),
        }
        self.hold(None, self.registers.program_counter, self.instruction().0);
        self.registers.advance();
        Effect::Nothing
    }

    /// SING STEP shows an order's cycles one by one, and the order takes effect at the last.
    fn go(&mut self) -> Effect {
        if !self.console.is_stepping() {
            self.console.stepped = ForOneOrder::default();
            return Effect::Run;
        }
        let (cycles, orders) = (self.coming_cycles(), self.clock.orders);
        let (shown, last) = (self.console.stepped.at(orders).unwrap_or(0), cycles.len() - 1);
        if self.console.single & SINGLE_STEP != 0 && shown < last {
            self.console.stepped = ForOneOrder::new(orders, shown + 1);
            self.console.held = ForOneOrder::new(orders, cycles[shown]);
            return Effect::Nothing;
        }
        self.console.held = ForOneOrder::new(orders + 1, cycles[last]);
        Effect::OneOrder
    }

    pub(super) fn halt(&mut self, here: u16, order: Instruction) {
        self.console.halted = true;
        self.hold(Some((order, State::Fetch)), here, order.0);
    }

    fn hold(&mut self, work: Option<(Instruction, State)>, address: u16, word: u16) {
        let program_counter = self.registers.program_counter;
        let cycle = Cycle { work, program_counter, memory_address: address, memory_buffer: word };
        self.console.held = ForOneOrder::new(self.clock.orders, cycle);
    }

    /// The cycle that a halt, a key or a single step has left in the lamps.
    pub(super) fn held_cycle(&self) -> Option<Cycle> {
        let cycle = self.console.held.at(self.clock.orders)?;
        let is_mid_order = self.console.stepped.at(self.clock.orders).is_some();
        let program_counter = self.registers.program_counter;
        Some(if is_mid_order { cycle } else { Cycle { program_counter, ..cycle } })
    }
}
