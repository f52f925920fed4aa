//! What may stop the inner loop between two orders.

use super::sequence::is_empty_loop;
use super::store::Store;
use crate::machine::{AddressSet, Until, WatchedRange, Word};
use crate::source::Address;

/// The inner loop is compiled afresh for each kind of lookout, so `()` costs it nothing.
pub trait Lookout {
    /// Whether to stop after an order that may have written to `address`, or to the word that
    /// makes a pair with it.
    #[inline(always)]
    fn stops_after_write(&self, _store: &Store, _address: u16) -> bool {
        false
    }

    /// Whether to stop before the order at `p`.
    #[inline(always)]
    fn stops_at(&self, _store: &Store, _p: u16) -> bool {
        false
    }
}

impl Lookout for () {}

/// The first looks at addresses, and the second at what is written.
impl<A: Lookout> Lookout for (A, Words<'_>) {
    #[inline(always)]
    fn stops_after_write(&self, store: &Store, address: u16) -> bool {
        self.1.stops_after_write(store, address)
    }

    #[inline(always)]
    fn stops_at(&self, store: &Store, p: u16) -> bool {
        self.0.stops_at(store, p)
    }
}

/// The watched words, and the range of their pairs.
pub struct Words<'a>(&'a Until<'a>, WatchedRange);

impl<'a> Words<'a> {
    pub fn new(until: &'a Until<'a>) -> Self {
        Self(until, WatchedRange::of(until.watched, !1))
    }
}

impl Lookout for Words<'_> {
    #[inline(always)]
    fn stops_after_write(&self, store: &Store, address: u16) -> bool {
        self.1.contains((address & !1).into()) && {
            std::hint::cold_path();
            self.0.sees_change(|address| Word(store[address.0 as u16].into()))
        }
    }
}

pub struct Breakpoints<'a>(pub &'a AddressSet);

impl Lookout for Breakpoints<'_> {
    #[inline(always)]
    fn stops_at(&self, _store: &Store, p: u16) -> bool {
        self.0.contains(Address(p.into()))
    }
}

/// A loop that only an interrupt can end, or any breakpoint.
pub struct EmptyLoop<'a>(pub &'a Until<'a>);

impl Lookout for EmptyLoop<'_> {
    fn stops_at(&self, store: &Store, p: u16) -> bool {
        self.0.breaks_at(Address(p.into())) || is_empty_loop(store, p)
    }
}
