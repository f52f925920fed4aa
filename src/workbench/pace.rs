//! The clock: how much of the machine's time is due, and how many orders make a short slice.

use std::time::{Duration, Instant};

use crate::device::Time;
use crate::session::Slice;

/// How far a paced machine runs ahead of the wall clock, and so how often it is woken.
const STRIDE: Duration = Duration::from_millis(25);
const IDLE_STRIDE: Duration = Duration::from_millis(250);
/// A machine that falls further behind than this does not try to catch up.
const MOST_LAG: Duration = Duration::from_millis(200);
/// Slices are kept about this long, so that a key never waits much longer.
const SLICE_LENGTH: Duration = Duration::from_millis(4);
const FIRST_ORDERS: u64 = 20_000;
const ORDERS: std::ops::RangeInclusive<u64> = 500..=8_000_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Speed {
    #[default]
    Real,
    #[value(name = "10x")]
    TenTimes,
    Max,
}

impl Speed {
    pub const fn next(self) -> Self {
        match self {
            Self::Real => Self::TenTimes,
            Self::TenTimes => Self::Max,
            Self::Max => Self::Real,
        }
    }

    pub const fn name(self) -> &'static str {
        match self {
            Self::Real => "real",
            Self::TenTimes => "10 times",
            Self::Max => "flat out",
        }
    }

    /// How long `time` lasts at this speed.
    pub fn host_time(self, time: Time) -> Duration {
        match self {
            Self::Real => time.duration(),
            Self::TenTimes => time.duration() / 10,
            Self::Max => Duration::ZERO,
        }
    }
}

/// Whether the machine is working, or only waiting in a loop of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Load {
    Working,
    /// It is run at its own pace whatever the speed, and seldom woken, so that it costs little.
    Idling,
}

#[derive(Debug)]
pub struct Pace {
    pub speed: Speed,
    /// The wall-clock moment that the machine has reached.
    due: Instant,
    orders: u64,
    /// When the last slice began, if the next was to follow it without a pause.
    hurried_since: Option<Instant>,
}

impl Pace {
    pub const fn new(speed: Speed, now: Instant) -> Self {
        Self { speed, due: now, orders: FIRST_ORDERS, hurried_since: None }
    }

    pub const fn due(&self) -> Instant {
        self.due
    }

    /// Forgets what is owed either way, as when the machine starts or wakes.
    pub const fn restart(&mut self, now: Instant) {
        *self = Self::new(self.speed, now);
    }

    /// Gives `run` the slice that is due, if one is. It returns the machine time that it used.
    pub fn run(&mut self, now: Instant, load: Load, run: impl FnOnce(Slice) -> Time) {
        if now < self.due {
            return;
        }
        if let Some(began) = self.hurried_since {
            let orders =
                if now - began > SLICE_LENGTH { self.orders * 2 / 3 } else { self.orders * 3 / 2 };
            self.orders = orders.clamp(*ORDERS.start(), *ORDERS.end());
        }
        let (speed, stride) =
            if load == Load::Idling { (Speed::Real, IDLE_STRIDE) } else { (self.speed, STRIDE) };
        if now - self.due > MOST_LAG {
            self.due = now;
        }
        let owed = now + stride - self.due;
        let time = match speed {
            Speed::Real => owed.into(),
            Speed::TenTimes => (owed * 10).into(),
            Speed::Max => Time::NEVER,
        };
        let spent = run(Slice { orders: self.orders, time });
        self.due = if speed == Speed::Max { now } else { self.due + speed.host_time(spent) };
        self.hurried_since = (self.due <= now).then_some(now);
    }
}
