//! What a run may cost the host: the work of one slice, and memory.

use crate::device::Output;
use crate::machine::{Clock, Machine, MemoryLimit, Until};

/// The most work in any one slice, whoever asks for more: some 50 ms at the very worst.
pub const MOST_WORK: u64 = 1 << 21;
/// What it costs to start and stop the machine, and to put a byte on the paper or a tape.
const STOP_WORK: u64 = 20;
const BYTE_WORK: u64 = 2;
/// So many bytes of a machine are copied for the work of one plain order.
const BYTES_COPIED: usize = 16;
/// The bytes of history that one person at their own computer is given.
pub const HISTORY_BUDGET: usize = 48 << 20;

/// The memory of one seat or one check, and how it is shared out.
///
/// Output has a share too, which needs no check here: the roll, the punches and the keyboard's
/// queue each have a fixed limit, and together they come to under 8 MiB.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MemoryBudget {
    /// A machine or a dialogue that grows past this ends with a fault, whatever its options ask.
    pub machine: MemoryLimit,
    /// In bytes. History that grows past this is thinned.
    pub history: usize,
}

impl MemoryBudget {
    /// No more than the smallest seat's, so that a mark is the same wherever it is given.
    pub const CHECK: Self = Self::with_history(0);

    /// The budget of a seat that is given `history` bytes of that.
    pub const fn with_history(history: usize) -> Self {
        let mebibytes = if history >= HISTORY_BUDGET { 40 } else { 8 };
        Self { machine: MemoryLimit::mebibytes(mebibytes), history }
    }
}

impl Default for MemoryBudget {
    fn default() -> Self {
        Self::with_history(HISTORY_BUDGET)
    }
}

/// The work that a slice has left, in the units of [`Clock::work`](crate::machine::Clock::work).
///
/// It pays for all that the session does: orders, replays, output, snapshots and stops.
#[derive(Clone, Copy, Debug)]
pub struct Allowance(u64);

impl Allowance {
    pub fn of(work: u64) -> Self {
        Self(work.clamp(1, MOST_WORK))
    }

    pub const fn left(self) -> u64 {
        self.0
    }

    pub const fn is_spent(self) -> bool {
        self.0 == 0
    }

    pub const fn spend(&mut self, work: u64) {
        self.0 = self.0.saturating_sub(work);
    }

    /// `until`, but no further from `now` than can be paid for. One order always can.
    pub fn bound(self, until: Until<'_>, now: Clock) -> Until<'_> {
        until.within(now, self.0.max(1))
    }

    /// Pays for one call of a machine, whose `output` is still to be collected.
    pub const fn pay_for_stretch(&mut self, before: Clock, after: Clock, output: &Output) {
        self.spend(STOP_WORK + after.work - before.work + output.backlog() as u64 * BYTE_WORK);
    }

    pub fn pay_for_copy(&mut self, machine: &dyn Machine) {
        self.spend((machine.footprint() / BYTES_COPIED) as u64);
    }
}
