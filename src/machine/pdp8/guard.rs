//! A check from outside on one word, for a language whose run-time system has no check.

use std::ops::{Range, RangeInclusive};

use super::observer::Observer;
use super::order::MASK;
use super::store::Store;
use crate::machine::RunFault;
use crate::source::Address;

/// All its addresses are in field 0.
#[derive(Clone)]
pub struct Guard {
    /// The machine remembers the last order that it obeyed among these.
    pub program: Range<u16>,
    pub word: u16,
    /// An order that moves the word to any other value is a fault. Its first value is not judged.
    pub bounds: RangeInclusive<u16>,
    pub fault: fn(Breach) -> RunFault,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Breach {
    Below,
    Above,
}

/// A guard in use, with its ranges in the form that is quickest to test.
#[derive(Clone, Copy)]
pub struct ActiveGuard {
    first: u16,
    length: u16,
    /// Outside the program until an order of the program has been obeyed.
    last: u16,
    word: u16,
    lowest: u16,
    highest: u16,
    fault: fn(Breach) -> RunFault,
}

impl ActiveGuard {
    pub fn new(Guard { program, word, bounds, fault }: Guard) -> Self {
        let (first, length) = (program.start, program.end.saturating_sub(program.start));
        let (lowest, highest) = bounds.into_inner();
        Self { first, length, last: program.end, word: word & MASK, lowest, highest, fault }
    }

    pub fn last_in_program(&self) -> Option<Address> {
        self.in_program(self.last).then_some(Address(self.last.into()))
    }

    #[inline(always)]
    pub const fn note(&mut self, obeyed: u16) {
        self.last = if self.in_program(obeyed) { obeyed } else { self.last };
    }

    pub fn value(&self, store: &Store) -> u16 {
        store.read(Address(self.word.into()))
    }

    #[inline(always)]
    pub const fn allows(&self, value: u16) -> bool {
        self.lowest <= value && value <= self.highest
    }

    /// The fault, if the word has been moved out of bounds since it held `before`.
    pub fn judge(&self, before: u16, store: &Store) -> Option<RunFault> {
        let value = self.value(store);
        let breach = if value > self.highest { Breach::Above } else { Breach::Below };
        (value != before && !self.allows(value)).then(|| (self.fault)(breach))
    }

    #[inline(always)]
    const fn in_program(&self, address: u16) -> bool {
        address.wrapping_sub(self.first) < self.length
    }
}

impl Observer for ActiveGuard {
    #[inline(always)]
    fn stops_at_store(&mut self, address: u16, _old: u16, new: u16) -> bool {
        address == self.word && !self.allows(new)
    }

    #[inline(always)]
    fn stops_between(&mut self, obeyed: u16, _next: u16) -> bool {
        self.note(obeyed);
        false
    }
}
