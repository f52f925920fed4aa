//! What may look on during the inner loop: breakpoints and watches, the guard and the idle detector.

use super::guard::ActiveGuard;
use super::order::{FIELD_WORDS, MASK, join};
use super::waiting::Changes;
use crate::machine::{Until, WatchedRange, WatchedWord};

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

/// Two at once.
impl<A: Observer, B: Observer> Observer for (A, &mut B) {
    #[inline(always)]
    fn stops_at_store(&mut self, address: u16, old: u16, new: u16) -> bool {
        self.0.stops_at_store(address, old, new) || self.1.stops_at_store(address, old, new)
    }

    #[inline(always)]
    fn stops_between(&mut self, obeyed: u16, next: u16) -> bool {
        self.1.stops_between(obeyed, next) || self.0.stops_between(obeyed, next)
    }
}

/// The watched words.
pub struct Words<'a>(&'a [WatchedWord], WatchedRange);

impl<'a> Words<'a> {
    pub fn new(until: &Until<'a>) -> Self {
        Self(until.watched, WatchedRange::of(until.watched, MASK.into()))
    }
}

impl Observer for Words<'_> {
    /// It stops for the same address in another field too, and the caller then finds no change.
    #[inline(always)]
    fn stops_at_store(&mut self, address: u16, old: u16, new: u16) -> bool {
        self.1.contains(address.into()) && {
            std::hint::cold_path();
            old != new && self.0.iter().any(|word| word.address.0 as u16 & MASK == address)
        }
    }
}

/// The breakpoints of the instruction field, and the watched words.
pub struct Lookout<'a>(&'a [bool; FIELD_WORDS], Words<'a>);

impl<'a> Lookout<'a> {
    pub fn new(field: u16, until: &Until<'a>) -> Self {
        let page = until.breakpoints.and_then(|set| set.page(join(field, 0)));
        Self(page.unwrap_or(&[false; FIELD_WORDS]), Words::new(until))
    }
}

impl Observer for Lookout<'_> {
    #[inline(always)]
    fn stops_at_store(&mut self, address: u16, old: u16, new: u16) -> bool {
        self.1.stops_at_store(address, old, new)
    }

    #[inline(always)]
    fn stops_between(&mut self, _obeyed: u16, next: u16) -> bool {
        self.0[usize::from(next & MASK)]
    }
}

/// Every observer at once, for while the idle detector looks on.
pub struct Observers<'a> {
    pub lookout: Lookout<'a>,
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
            || self.lookout.stops_at_store(address, old, new)
    }

    #[inline(always)]
    fn stops_between(&mut self, obeyed: u16, next: u16) -> bool {
        if let Some(guard) = &mut self.guard {
            guard.note(obeyed);
        }
        self.lookout.stops_between(obeyed, next)
    }
}
