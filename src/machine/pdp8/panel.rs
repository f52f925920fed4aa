//! The lamps of the front panel of 1965.

use super::Pdp8;
use super::console::LEGENDS;
use super::order::{INDIRECT, Instruction, MASK, Opcode, join};
use crate::machine::{LampRow, Lamps, Panel, Word};

const ORDER_LAMPS: &[&str] = &["AND", "TAD", "ISZ", "DCA", "JMS", "JMP", "IOT", "OPR"];
const AND_LAMP: u16 = 1 << (ORDER_LAMPS.len() - 1);
const STATE_LAMPS: &[&str] = &["FETCH", "EXECUTE", "DEFER", "BREAK"];

/// A major state, as its lamp among [`STATE_LAMPS`]. No device of ours asks for a data break.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum State {
    Fetch = 0b1000,
    Execute = 0b0100,
    Defer = 0b0010,
}

/// What one memory cycle shows.
#[derive(Clone, Copy)]
pub struct Cycle {
    /// The order and its major state; none for the cycle of a console key.
    pub work: Option<(Instruction, State)>,
    pub program_counter: u16,
    pub memory_address: u16,
    pub memory_buffer: u16,
}

impl Pdp8 {
    /// Keeping MA and MB would slow every order, so unless a halt or a key has set them they show
    /// the fetch to come.
    pub(super) fn panel_at_rest(&self) -> Panel {
        let (here, order) = (self.registers.program_counter, self.instruction());
        let fetch = Cycle {
            work: Some((order, State::Fetch)),
            program_counter: here,
            memory_address: here,
            memory_buffer: order.0,
        };
        self.panel_during(self.held_cycle().unwrap_or(fetch), false)
    }

    /// The cycles of the coming order, which over many slices glow as those of the last one would.
    pub(super) fn panel_by_cycle(&self) -> Vec<Panel> {
        let cycles = self.coming_cycles();
        let pause = cycles.first().filter(|_| self.instruction().pauses());
        let paused = pause.map(|&cycle| self.panel_during(cycle, true));
        cycles.iter().map(|&cycle| self.panel_during(cycle, false)).chain(paused).collect()
    }

    /// FETCH, then DEFER if the order is indirect, then EXECUTE unless it is JMP, IOT or OPR.
    pub(super) fn coming_cycles(&self) -> Vec<Cycle> {
        let (here, order) = (self.registers.program_counter, self.instruction());
        let program_counter = (here + 1) & MASK;
        let cycle = |state, memory_address, memory_buffer| Cycle {
            work: Some((order, state)),
            program_counter,
            memory_address,
            memory_buffer,
        };
        let mut cycles = vec![cycle(State::Fetch, here, order.0)];
        let (mut field, mut address) = (self.fields.instruction, order.names(here));
        if order.refers_to_memory() && order.has(INDIRECT) {
            let pointer = address;
            (field, address) = (self.fields.data, self.store.deferred(join(field, pointer)));
            cycles.push(cycle(State::Defer, pointer, address));
        }
        let operand = self.store.read(join(field, address));
        let buffer = match order.opcode() {
            Opcode::And | Opcode::Tad => operand,
            Opcode::Isz => (operand + 1) & MASK,
            Opcode::Dca => self.accumulator(),
            Opcode::Jms => program_counter,
            Opcode::Jmp | Opcode::Iot | Opcode::Operate => return cycles,
        };
        cycles.push(cycle(State::Execute, address, buffer));
        cycles
    }

    fn panel_during(&self, cycle: Cycle, pause: bool) -> Panel {
        let row = |name, brief, lamps| LampRow { name, brief, lamps };
        let bits = |count, value: u16| Lamps::Bits(count, Word(value.into()));
        let named = |names, value: u16| Lamps::Named(names, Word(value.into()));
        let (order, state) = cycle
            .work
            .map_or((0, 0), |(order, state)| (AND_LAMP >> order.opcode() as u16, state as u16));
        let lamps = vec![
            row("DATA FIELD", None, bits(3, self.fields.data)),
            row("INST FIELD", None, bits(3, self.fields.instruction)),
            row("PROGRAM COUNTER", Some("PC"), bits(12, cycle.program_counter)),
            row("MEMORY ADDRESS", None, bits(12, cycle.memory_address)),
            row("MEMORY BUFFER", None, bits(12, cycle.memory_buffer)),
            row("LINK", Some("L"), bits(1, self.registers.link())),
            row("ACCUMULATOR", Some("AC"), bits(12, self.accumulator())),
            row("MULTIPLIER QUOTIENT", None, bits(12, self.registers.multiplier_quotient)),
            row("INSTRUCTION", None, named(ORDER_LAMPS, order)),
            row("MAJOR STATE", None, named(STATE_LAMPS, state)),
            row("RUN", Some("RUN"), Lamps::Run),
            row("ION", Some("ION"), bits(1, self.interrupt.on.into())),
            row("PAUSE", None, bits(1, pause.into())),
        ];
        Panel { title: "PDP-8", lamps, switches: self.console.rows(), keys: LEGENDS }
    }
}
