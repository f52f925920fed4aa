//! Hands each IOT to its device, and keeps the flags by which devices say that they are ready.

use super::Pdp8;
use super::interrupt::Interrupt;
use super::order::{Device, IOP1, IOP2, Instruction};
use super::registers::Registers;
use crate::device::{Devices, Time};

const RPE: Instruction = Instruction(0o6010);
const PCE: Instruction = Instruction(0o6020);

/// A device's flag, which rises when its work is done.
#[derive(Clone, Copy)]
pub struct Flag {
    pub up: bool,
    pub rises: Time,
}

impl Default for Flag {
    fn default() -> Self {
        Self { up: false, rises: Time::NEVER }
    }
}

impl Flag {
    pub fn is_coming(self) -> bool {
        self.rises != Time::NEVER
    }

    pub fn is_due(self, now: Time) -> bool {
        self.is_coming() && now >= self.rises
    }

    pub fn settle(&mut self, now: Time) {
        if self.is_due(now) {
            *self = Self { up: true, rises: Time::NEVER };
        }
    }

    /// What most devices do with the first two pulses: skip if the flag is up, and clear it.
    pub const fn test_and_clear(&mut self, order: Instruction, registers: &mut Registers) {
        if order.has(IOP1) && self.up {
            registers.advance();
        }
        self.up &= !order.has(IOP2);
    }
}

impl Pdp8 {
    /// Obeys an IOT whose time has been counted.
    pub(super) fn transfer(&mut self, order: Instruction, devices: &mut Devices) {
        let (registers, now) = (&mut self.registers, self.clock.time);
        match order.device() {
            _ if matches!(order, RPE | PCE) => self.interrupt.tape_barred = order == PCE,
            Device::Interrupt => self.control_interrupt(order),
            Device::Reader => self.reader.obey(order, registers),
            Device::Punch => self.punch.obey(order, registers, &mut devices.output, now),
            Device::Keyboard => self.teletype.keyboard(order, registers),
            Device::Printer => self.teletype.printer(order, registers, &mut devices.output, now),
            Device::MemoryExtension => self.fields.obey(order, registers),
            Device::Absent => {}
        }
        self.idle_detector.note_transfers(order, 1, now);
    }

    /// What CAF and the START key do.
    pub(super) fn clear_all_flags(&mut self) {
        self.registers.link_accumulator = 0;
        self.interrupt = Interrupt::default();
        (self.teletype.keyboard_flag, self.teletype.may_interrupt) = (false, true);
        self.reader.fetching = false;
        for flag in [&mut self.teletype.printer_flag, &mut self.reader.flag, &mut self.punch.flag] {
            *flag = Flag::default();
        }
    }

    /// When the next flag rises; never, if no device is at work.
    pub(super) fn next_flag(&self) -> Time {
        self.teletype.printer_flag.rises.min(self.reader.flag.rises).min(self.punch.flag.rises)
    }

    pub(super) fn raise_flags(&mut self, devices: &mut Devices) {
        self.teletype.printer_flag.settle(self.clock.time);
        self.punch.flag.settle(self.clock.time);
        self.reader.settle(&mut devices.reader, self.clock.time);
    }
}
