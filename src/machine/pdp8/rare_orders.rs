//! The orders that the inner loop leaves to be obeyed one at a time.

use super::decode::{Decoded, skips};
use super::order::{
    CLA, Group, HLT, IAC, INDIRECT, Instruction, LINK, MASK, MQA, MQL, OSR, Opcode, PAGE, TWICE,
    WITHIN_PAGE, join, split,
};
use super::{CYCLE, PAUSE, Pdp8};
use crate::device::{Devices, Time};
use crate::source::Address;

impl Pdp8 {
    /// An IOT, or an operate instruction that is seldom used.
    pub(super) fn obey_rare(&mut self, order: Instruction, devices: &mut Devices) {
        let here = self.registers.program_counter;
        self.registers.advance();
        self.count(1, if order.pauses() { PAUSE } else { CYCLE });
        match (order.opcode(), order.group()) {
            (Opcode::Iot, _) => self.transfer(order, devices),
            (_, Group::One) => self.rotate_both_ways(order, here),
            (_, Group::Two) => self.read_switches_or_halt(order, here),
            (_, Group::Three) => self.move_quotient(order),
        }
    }

    /// RAL with RAR has no use, but programs tell the models apart by it. This is the 8/E's result.
    fn rotate_both_ways(&mut self, order: Instruction, here: u16) {
        let (decoded, registers) = (Decoded::at(here, order), &mut self.registers);
        let changed = registers.link_accumulator & decoded.keep ^ decoded.operand;
        registers.link_accumulator = (changed + (order.0 & IAC)) & (LINK | MASK);
        registers.set_accumulator(if order.has(TWICE) {
            here & PAGE | order.0 & WITHIN_PAGE
        } else {
            registers.accumulator() & order.0
        });
    }

    fn read_switches_or_halt(&mut self, order: Instruction, here: u16) {
        if skips(order, self.registers.link_accumulator) {
            self.registers.advance();
        }
        if order.has(CLA) {
            self.registers.set_accumulator(0);
        }
        if order.has(OSR) {
            self.registers.merge(self.console.switch_register);
        }
        if order.has(HLT) {
            self.halt(here, order);
        }
    }

    /// MQA and MQL act at the same moment, so together they swap.
    fn move_quotient(&mut self, order: Instruction) {
        let (quotient, registers) = (self.registers.multiplier_quotient, &mut self.registers);
        if order.has(CLA) {
            registers.set_accumulator(0);
        }
        if order.has(MQL) {
            registers.multiplier_quotient = registers.accumulator();
            registers.set_accumulator(0);
        }
        if order.has(MQA) {
            registers.merge(quotient);
        }
    }

    /// The JMP or JMS after a CIF. Its pointer is in the old field, and its entry in the new.
    pub(super) fn enter_field(&mut self, field: u16, order: Instruction) {
        let here = self.registers.program_counter;
        let (mut target, mut cycles) = (order.names(here), 1);
        if order.has(INDIRECT) {
            let pointer = join(self.fields.instruction, target);
            target = self.store.deferred(pointer);
            self.deposit(pointer, target);
            cycles += 1;
        }
        self.registers.program_counter = target;
        if order.opcode() == Opcode::Jms {
            self.deposit(join(field, target), (here + 1) & MASK);
            self.registers.advance();
            cycles += 1;
        }
        (self.fields.instruction, self.fields.buffer) = (field, None);
        self.count(1, Time(cycles * CYCLE.0));
    }

    /// Stores a word, in sight of the idle detector.
    fn deposit(&mut self, address: Address, word: u16) {
        if self.store.read(address) != word
            && let Some(changes) = self.idle_detector.changes()
        {
            changes.note(split(address).1);
        }
        self.store.write(address, word);
    }
}
