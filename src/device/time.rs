//! Machine time.

use std::ops::{Add, AddAssign, Sub};
use std::time::Duration;

/// A moment or a stretch of machine time, in nanoseconds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Time(pub u64);

impl Time {
    pub const ZERO: Self = Self(0);
    pub const NEVER: Self = Self(u64::MAX);
    /// What the ASR-33 takes over one character.
    pub const CHARACTER: Self = Self::milliseconds(100);

    pub const fn milliseconds(count: u64) -> Self {
        Self(count * 1_000_000)
    }

    pub const fn seconds(count: u64) -> Self {
        Self::milliseconds(count * 1000)
    }

    pub const fn duration(self) -> Duration {
        Duration::from_nanos(self.0)
    }
}

impl From<Duration> for Time {
    fn from(duration: Duration) -> Self {
        u64::try_from(duration.as_nanos()).map_or(Self::NEVER, Self)
    }
}

impl Add for Time {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl AddAssign for Time {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Time {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}
