//! Where the machine's time goes, from samples that thin out as the run grows. A statement that no
//! sample falls in is still known to have been obeyed, since the run pauses on first meeting each.
//!
//! Looking out for statements slows a machine by a quarter or more. So it is done early in a run,
//! and after that only while the profile is wanted; a replay then surveys what went unseen.

use std::collections::BTreeMap;

use crate::device::Time;
use crate::language::Run;
use crate::machine::AddressSet;
use crate::source::Address;

/// Every order is sampled up to this many; after that, about this many for each e-fold of the run.
const DENSITY: u64 = 2048;

/// So many orders at the start of a run are always surveyed.
const EARLY: u64 = 1 << 24;

struct Sample {
    orders: u64,
    time: Time,
    position: Address,
}

pub struct Profile {
    samples: Vec<Sample>,
    /// When the machine first came to each statement, in order, even if that is now in the future.
    met: Vec<(u64, Address)>,
    unmet: AddressSet,
    /// Up to this moment no statement has gone by unseen.
    surveyed: u64,
    is_wanted: bool,
}

/// Somewhere about `mean`, and the same for the same `seed`. Even steps would beat with a loop.
pub fn jittered(mean: u64, seed: u64) -> u64 {
    let scrambled = (seed ^ seed >> 7).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 16;
    (mean / 2 + scrambled % (mean + 1)).max(1)
}

impl Profile {
    pub fn new(run: &Run) -> Self {
        let unmet = run.program.map().statements().iter().map(|it| it.code.start).collect();
        let mut profile =
            Self { samples: Vec::new(), met: Vec::new(), unmet, surveyed: 0, is_wanted: false };
        profile.sample(run);
        profile.meet(run);
        profile
    }

    pub const fn set_wanted(&mut self, is_wanted: bool) {
        self.is_wanted = is_wanted;
    }

    /// Whether a machine that runs on from `now` should pause at each statement that is unmet.
    pub const fn looks_out_at(&self, now: u64) -> bool {
        now <= self.surveyed && (self.is_wanted || now < EARLY)
    }

    /// The moment from which a replay must survey a run that has been to `furthest`, if one must.
    pub fn survey_due(&self, furthest: u64) -> Option<u64> {
        Some(self.surveyed).filter(|&surveyed| self.is_wanted && surveyed < furthest)
    }

    /// The machine has run to `now` from a moment that was surveyed, looking out all the way.
    pub fn note_surveyed(&mut self, now: u64) {
        self.surveyed = self.surveyed.max(now);
    }

    /// The starts of the statements that the machine has never been seen to come to.
    pub const fn unmet(&self) -> &AddressSet {
        &self.unmet
    }

    /// Notes the statement that the machine has come to, if it is at the start of one.
    pub fn meet(&mut self, run: &Run) {
        for address in run.machine.places() {
            if self.unmet.contains(address) {
                self.unmet.set(address, false);
                self.met.push((run.machine.clock().orders, address));
            }
        }
    }

    /// For when the future is given up, or is to be surveyed afresh.
    pub fn forget_after(&mut self, orders: u64) {
        self.surveyed = self.surveyed.min(orders);
        while let Some((_, address)) = self.met.pop_if(|&mut (moment, _)| moment > orders) {
            self.unmet.set(address, true);
        }
    }

    pub fn sample_due(&self) -> u64 {
        self.samples
            .last()
            .map_or(0, |last| last.orders + jittered(last.orders / DENSITY, last.orders))
    }

    pub fn sample(&mut self, run: &Run) {
        let clock = run.machine.clock();
        let position = run.program.position(&*run.machine);
        self.samples.push(Sample { orders: clock.orders, time: clock.time, position });
    }

    pub fn return_to(&mut self, orders: u64) {
        self.samples.truncate(self.samples.partition_point(|sample| sample.orders <= orders));
    }

    /// Each source line's share of the time so far, from 0 to 1.
    pub fn shares(&self, run: &Run) -> BTreeMap<usize, f64> {
        let now = run.machine.clock();
        let ends = self.samples.iter().skip(1).map(|sample| sample.time).chain([now.time]);
        let mut by_position: BTreeMap<Address, Time> = BTreeMap::new();
        for (sample, end) in self.samples.iter().zip(ends) {
            *by_position.entry(sample.position).or_default() += end - sample.time;
        }
        let total: u64 = by_position.values().map(|time| time.0).sum();
        let line = |address| Some(run.source.text.line_of(run.statement_at(address)?.start));
        let begun = self.met.iter().filter(|&&(moment, _)| moment < now.orders);
        let mut shares: BTreeMap<usize, f64> =
            begun.filter_map(|&(_, address)| Some((line(address)?, 0.0))).collect();
        for (position, time) in by_position.into_iter().filter(|(_, time)| *time > Time::ZERO) {
            if let Some(line) = line(position) {
                *shares.entry(line).or_default() += time.0 as f64 / total as f64;
            }
        }
        shares
    }
}
