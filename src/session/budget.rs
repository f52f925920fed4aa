//! What a run may cost the host: the work of one slice, and memory.

use crate::machine::MemoryLimit;

/// The most work in any one slice, whoever asks for more: some 20 ms at the very worst.
pub const MOST_WORK: u64 = 1 << 21;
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
}
