//! What may look on during the inner loop: breakpoints, the guard and the idle detector.

use super::guard::ActiveGuard;
use super::order::join;
use super::waiting::Changes;
use crate::machine::AddressSet;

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

/// Every observer at once, for when the guard is not the only one.
pub struct Observers<'a> {
    /// The instruction field.
    pub field: u16,
    pub breakpoints: Option<&'a AddressSet>,
    pub changes: Option<&'a mut Changes>,
    pub guard: Option<&'a mut ActiveGuard>,
}

impl Observer for Observers<'_> {
    #[inline(always)]
    fn stops_at_store(&mut self, address: u16, old: u16, new: u16) -> bool {
        if old != new
            && let Some(changes) = &mut self.changes
        {
            changes.note(address);
            if changes.are_too_many() {
                return true;
            }
        }
        self.guard.as_mut().is_some_and(|guard| guard.stops_at_store(address, old, new))
    }

    #[inline(always)]
    fn stops_between(&mut self, obeyed: u16, next: u16) -> bool {
        if let Some(guard) = &mut self.guard {
            guard.note(obeyed);
        }
        self.breakpoints.is_some_and(|set| set.contains(join(self.field, next)))
    }
}
