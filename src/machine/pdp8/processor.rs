//! The processor's inner loop: the orders that touch only the accumulator and the store.

use std::cell::Cell;

use super::decode::{Action, DECODED, LINK};
use super::store::Field;
use super::word::{MASK, is_auto_index};

#[derive(Clone, Copy, Default)]
pub struct Registers {
    pub program_counter: u16,
    /// The link is the thirteenth bit, so that a carry turns it over.
    pub link_accumulator: u16,
    pub multiplier_quotient: u16,
}

impl Registers {
    pub const fn accumulator(&self) -> u16 {
        self.link_accumulator & MASK
    }

    pub const fn link(&self) -> u16 {
        self.link_accumulator >> 12
    }

    pub const fn set_accumulator(&mut self, word: u16) {
        self.link_accumulator = self.link_accumulator & LINK | word & MASK;
    }

    pub const fn advance(&mut self) {
        self.program_counter = (self.program_counter + 1) & MASK;
    }
}

/// A number of orders and a number of memory cycles.
#[derive(Clone, Copy)]
pub struct Effort {
    pub orders: u64,
    pub cycles: u64,
}

/// Counts orders in its high half and cycles in its low half, so that each order costs one addition
/// and one test. A half has run out when its top bit comes up.
#[derive(Clone, Copy)]
struct Meter(u32);

impl Meter {
    const FULL: u64 = 0x8000;

    fn allowing(most: Effort) -> Self {
        let half = |count: u64| (Self::FULL - count.clamp(1, Self::FULL)) as u32;
        Self(half(most.orders) << 16 | half(most.cycles))
    }

    #[inline(always)]
    const fn count(&mut self, cycles: u32) {
        self.0 += 1 << 16 | cycles;
    }

    #[inline(always)]
    const fn has_run_out(self) -> bool {
        self.0 & 0x8000_8000 != 0
    }

    fn since(self, start: Self) -> Effort {
        let used = u64::from(self.0 - start.0);
        Effort { orders: used >> 16, cycles: used & 0xFFFF }
    }
}

/// Looks on while the processor sprints. The loop is compiled for each, and `()` costs it nothing.
pub trait Watch {
    /// The word at `address` is being given a new value, or the same one.
    #[inline(always)]
    fn stores(&mut self, _address: u16, _changed: bool) {}

    /// Whether to stop, now that the order at `obeyed` is done.
    #[inline(always)]
    fn stops(&mut self, _obeyed: u16, _next: u16, _code: &Field) -> bool {
        false
    }
}

impl Watch for () {}

#[inline(always)]
fn word(field: &Field, address: u16) -> &Cell<u16> {
    &field[usize::from(address & MASK)]
}

#[inline(always)]
fn put(field: &Field, address: u16, value: u16, watch: &mut impl Watch) -> u16 {
    watch.stores(address, word(field, address).replace(value) != value);
    value
}

#[inline(always)]
fn increment(field: &Field, address: u16, watch: &mut impl Watch) -> u16 {
    put(field, address, (word(field, address).get() + 1) & MASK, watch)
}

/// The DEFER cycle: the address that `pointer` holds.
#[inline(always)]
fn defer(code: &Field, pointer: u16, watch: &mut impl Watch) -> u16 {
    if is_auto_index(pointer) { increment(code, pointer, watch) } else { word(code, pointer).get() }
}

/// Obeys orders until `most` of either kind is reached, `watch` stops it, or the next order is an
/// [`Action::Other`]. Says what it did.
#[inline(never)]
pub fn sprint(
    registers: &mut Registers,
    (code, data): (&Field, &Field),
    most: Effort,
    watch: &mut impl Watch,
) -> Effort {
    let start = Meter::allowing(most);
    let mut meter = start;
    let (mut here, mut sum) = (registers.program_counter, registers.link_accumulator);
    loop {
        let order = &DECODED[usize::from(word(code, here).get() & MASK)];
        let named = here & order.keep | order.flip;
        let mut next = here + 1;
        match order.action {
            Action::And => {
                sum &= word(code, named).get() | LINK;
                meter.count(2);
            }
            Action::AndIndirect => {
                sum &= word(data, defer(code, named, watch)).get() | LINK;
                meter.count(3);
            }
            Action::Tad => {
                sum = (sum + word(code, named).get()) & (LINK | MASK);
                meter.count(2);
            }
            Action::TadIndirect => {
                sum = (sum + word(data, defer(code, named, watch)).get()) & (LINK | MASK);
                meter.count(3);
            }
            Action::Isz => {
                next += u16::from(increment(code, named, watch) == 0);
                meter.count(2);
            }
            Action::IszIndirect => {
                next += u16::from(increment(data, defer(code, named, watch), watch) == 0);
                meter.count(3);
            }
            Action::Dca => {
                put(code, named, sum & MASK, watch);
                sum &= LINK;
                meter.count(2);
            }
            Action::DcaIndirect => {
                put(data, defer(code, named, watch), sum & MASK, watch);
                sum &= LINK;
                meter.count(3);
            }
            Action::Jms => {
                put(code, named, next & MASK, watch);
                next = named + 1;
                meter.count(2);
            }
            Action::JmsIndirect => {
                let entry = defer(code, named, watch);
                put(code, entry, next & MASK, watch);
                next = entry + 1;
                meter.count(3);
            }
            Action::Jmp => {
                next = named;
                meter.count(1);
            }
            Action::JmpIndirect => {
                next = defer(code, named, watch);
                meter.count(2);
            }
            Action::Change => {
                sum = order.change(sum);
                meter.count(1);
            }
            Action::Rotate => {
                let turned = u32::from(order.change(sum)) << order.detail;
                sum = (turned | turned >> 13) as u16 & (LINK | MASK);
                meter.count(1);
            }
            Action::Skip => {
                next += u16::from(order.skips(sum));
                sum &= order.keep;
                meter.count(1);
            }
            Action::Other => break,
        }
        let obeyed = std::mem::replace(&mut here, next & MASK);
        if watch.stops(obeyed, here, code) || meter.has_run_out() {
            break;
        }
    }
    (registers.program_counter, registers.link_accumulator) = (here, sum);
    meter.since(start)
}
