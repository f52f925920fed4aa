//! What may look on during the inner loop: breakpoints and watches, the guard and the idle detector.

use super::guard::ActiveGuard;
use super::order::{FIELD_WORDS, MASK, join};
use super::waiting::Changes;
use crate::machine::{Until, WatchedWord};

/// The inner loop is compiled afresh for each kind of observer, so `()` costs it nothing.
pub trait Observer {
    /// The word at `address` is going from `old` to `new`. Says whether to stop after this order.
    #[inline(always)]
    fn stops_at_store(&mut self, _address: u16, _old: u16, _new: u16) -> bool {
        false
    }

    /// The order at `obeyed` is done. Says whether to stop before the one at `next`.
    #[inline(always)]
    fn stops_between(&mut self, _obeyed: u16, _next: u16) -> bool {
        false
    }
}

impl Observer for () {}

/// The breakpoints of the instruction field, and the watched words.
pub struct Lookout<'a> {
    breakpoints: &'a [bool; FIELD_WORDS],
    watched: &'a [WatchedWord],
    /// Within their fields, no watched word is below `lowest` or more than `spread` above it.
    lowest: u16,
    spread: u16,
}

impl<'a> Lookout<'a> {
    pub fn new(field: u16, until: &Until<'a>) -> Self {
        let page = until.breakpoints.and_then(|set| set.page(join(field, 0)));
        let within = until.watched.iter().map(|word| word.address.0 as u16 & MASK);
        let lowest = within.clone().min().unwrap_or(u16::MAX);
        let spread = within.max().map_or(0, |highest| highest - lowest);
        let breakpoints = page.unwrap_or(&[false; FIELD_WORDS]);
        Self { breakpoints, watched: until.watched, lowest, spread }
    }
}

impl Observer for Lookout<'_> {
    /// It stops for the same address in another field too, and the caller then finds no change.
    #[inline(always)]
    fn stops_at_store(&mut self, address: u16, old: u16, new: u16) -> bool {
        address.wrapping_sub(self.lowest) <= self.spread
            && old != new
            && self.watched.iter().any(|word| word.address.0 as u16 & MASK == address)
    }

    #[inline(always)]
    fn stops_between(&mut self, _obeyed: u16, next: u16) -> bool {
        self.breakpoints[usize::from(next & MASK)]
    }
}

impl Observer for (Lookout<'_>, &mut ActiveGuard) {
    #[inline(always)]
    fn stops_at_store(&mut self, address: u16, old: u16, new: u16) -> bool {
        self.0.stops_at_store(address, old, new) || self.1.stops_at_store(address, old, new)
    }

    #[inline(always)]
    fn stops_between(&mut self, obeyed: u16, next: u16) -> bool {
        self.1.note(obeyed);
        self.0.stops_between(obeyed, next)
    }
}

/// Every observer at once, for while the idle detector looks on.
pub struct Observers<'a> {
    pub lookout: Option<Lookout<'a>>,
    pub changes: &'a mut Changes,
    pub guard: Option<&'a mut ActiveGuard>,
}

impl Observer for Observers<'_> {
    #[inline(always)]
    fn stops_at_store(&mut self, address: u16, old: u16, new: u16) -> bool {
        if old != new {
            self.changes.note(address);
            if self.changes.are_too_many() {
                return true;
            }
        }
        self.guard.as_mut().is_some_and(|guard| guard.stops_at_store(address, old, new))
            || self.lookout.as_mut().is_some_and(|it| it.stops_at_store(address, old, new))
    }

    #[inline(always)]
    fn stops_between(&mut self, obeyed: u16, next: u16) -> bool {
        if let Some(guard) = &mut self.guard {
            guard.note(obeyed);
        }
        self.lookout.as_mut().is_some_and(|lookout| lookout.stops_between(obeyed, next))
    }
}
