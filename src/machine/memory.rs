//! How much of the host's memory a machine may take.

use super::{Origin, RunFault};

/// The most bytes of a machine's [`footprint`](super::Machine::footprint).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct MemoryLimit(usize);

impl Default for MemoryLimit {
    /// For a run that is given no budget, so that a runaway cannot take the host down.
    fn default() -> Self {
        Self::mebibytes(256)
    }
}

impl MemoryLimit {
    pub const fn mebibytes(count: usize) -> Self {
        Self(count << 20)
    }

    pub const fn bytes(self) -> usize {
        self.0
    }

    /// The fault of a run in which `what`, such as `the trees`, would pass the limit.
    pub fn fault(self, origin: Origin, what: &str) -> RunFault {
        let message = format!("{what} would pass this run's limit of {} MiB", self.0 >> 20);
        RunFault::new(origin, "OUT OF MEMORY", message)
    }
}
