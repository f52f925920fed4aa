//! Tells when a program waits for a key or for tape.
//!
//! Programs that take keys under interrupt lose those that come early, and some throw away what
//! they find while they work. So a queued key is typed only when a sample of orders shows a wait.

use super::order::{Device, IOP1, IOP4, Instruction};
use super::teletype::{KIE, TSK};
use crate::device::Time;
use crate::machine::{Clock, Want};

const SAMPLE_ORDERS: u64 = 1000;
const BETWEEN_SAMPLES: Time = Time::milliseconds(10);
/// A sample that tests a flag this often is waiting for it.
const MANY_TESTS: u64 = 30;
/// A program that is never seen to wait is offered a key after this long a silence.
const SILENCE: Time = Time::seconds(1);
/// DEC's programs find the end of a tape by timing out, so a shorter wait must go on.
const PATIENCE: Time = Time::seconds(100);

/// The words that a sample has changed. Idle loops often count, so two are allowed.
#[derive(Clone, Copy, Default)]
pub struct Changes {
    addresses: [Option<u16>; 2],
    too_many: bool,
}

impl Changes {
    pub fn note(&mut self, address: u16) {
        match self.addresses.iter_mut().find(|held| held.is_none_or(|held| held == address)) {
            Some(place) => *place = Some(address),
            None => self.too_many = true,
        }
    }

    pub const fn are_too_many(&self) -> bool {
        self.too_many
    }
}

/// A stretch of orders that is being watched.
#[derive(Clone, Copy)]
struct Sample {
    /// The count of orders at which it ends.
    ends: u64,
    key_tests: u64,
    tape_tests: u64,
    /// Kept while the interrupt has stayed on and the changes are few.
    changes: Option<Changes>,
}

/// What the machine looks like at the end of an order.
#[derive(Clone, Copy)]
pub struct Scene {
    pub interrupt_on: bool,
    pub keyboard_flag: bool,
    pub device_at_work: bool,
    pub tape_left: bool,
}

/// Takes the samples, and says what they show.
#[derive(Clone, Default)]
pub struct IdleDetector {
    next_sample: Time,
    sample: Option<Sample>,
    /// What every sample has waited for, since when.
    wait: Option<(Want, Time)>,
    ever_waited: bool,
    /// The keyboard's flag has been tested since the last key.
    tested_since_key: bool,
    last_key_or_print: Time,
    /// The sample just ended would have a key typed before the next order.
    pub invites_key: bool,
    /// The sample just ended has outlasted our patience.
    pub gives_up: Option<Want>,
}

impl IdleDetector {
    pub const fn sees_a_wait(&self) -> bool {
        self.wait.is_some()
    }

    /// The readings of the clock at which it must next [`Self::look`].
    pub const fn next_look(&self) -> Clock {
        match self.sample {
            Some(sample) => Clock::plain(sample.ends, Time::NEVER),
            None => Clock::plain(u64::MAX, self.next_sample),
        }
    }

    /// Whether [`Self::look`] has anything to do, while no device is at work.
    #[inline]
    pub fn must_look(&self, clock: Clock) -> bool {
        match &self.sample {
            Some(sample) => sample.changes.is_some() || clock.orders >= sample.ends,
            None => clock.time >= self.next_sample,
        }
    }

    /// Where to note the words that change, while that matters.
    pub fn changes(&mut self) -> Option<&mut Changes> {
        self.sample.as_mut()?.changes.as_mut()
    }

    /// Something has happened that ends any wait.
    pub const fn disturb(&mut self) {
        (self.wait, self.invites_key, self.gives_up) = (None, false, None);
    }

    pub const fn note_key(&mut self, now: Time) {
        (self.last_key_or_print, self.tested_since_key, self.sample) = (now, false, None);
        self.disturb();
    }

    /// The program is in a loop that only a key can end, so no sample is needed to say so.
    pub const fn note_plain_wait(&mut self) {
        self.ever_waited = true;
    }

    /// The IOT `order` has been obeyed so many `times`.
    pub fn note_transfers(&mut self, order: Instruction, times: u64, now: Time) {
        if self.next_sample == Time::NEVER {
            self.next_sample = now;
        }
        match (order.device(), &mut self.sample) {
            (Device::Keyboard, sample) if order.has(IOP1) && order != KIE => {
                self.tested_since_key = true;
                if let Some(sample) = sample {
                    sample.key_tests += times;
                }
            }
            (Device::Reader, Some(sample)) if order.has(IOP1) => sample.tape_tests += times,
            (Device::Printer, _) if order.has(IOP4) && order != TSK => {
                // No sample could show a wait before the character is printed.
                (self.last_key_or_print, self.next_sample) = (now, now + Time::CHARACTER);
                self.sample = None;
            }
            _ => {}
        }
    }

    /// Begins, follows or ends a sample.
    pub fn look(&mut self, clock: Clock, scene: Scene) {
        if scene.device_at_work {
            self.wait = None;
        }
        if self.sample.is_none() && clock.time >= self.next_sample {
            self.next_sample = clock.time + BETWEEN_SAMPLES;
            let (ends, changes) = (clock.orders + SAMPLE_ORDERS, Some(Changes::default()));
            self.sample = Some(Sample { ends, key_tests: 0, tape_tests: 0, changes });
        }
        let Some(sample) = &mut self.sample else { return };
        if scene.device_at_work {
            (sample.key_tests, sample.tape_tests, sample.changes) = (0, 0, None);
        }
        sample.changes.take_if(|changes| changes.too_many || !scene.interrupt_on);
        if let Some(sample) = self.sample.take_if(|sample| clock.orders >= sample.ends) {
            self.conclude(sample, clock.time, scene);
        }
    }

    fn conclude(&mut self, sample: Sample, now: Time, scene: Scene) {
        let for_key =
            !scene.keyboard_flag && (sample.key_tests >= MANY_TESTS || sample.changes.is_some());
        let for_tape = !scene.tape_left && sample.tape_tests >= MANY_TESTS;
        let since = self.wait.map_or(now, |(_, since)| since);
        let want = if for_tape { Want::Tape } else { Want::Key };
        self.wait = (for_key || for_tape).then_some((want, since));
        self.ever_waited |= for_key;
        let might_listen = !self.ever_waited && (scene.interrupt_on || self.tested_since_key);
        self.invites_key = for_key || might_listen && now - self.last_key_or_print >= SILENCE;
        self.gives_up = self.wait.filter(|_| now - since >= PATIENCE).map(|(want, _)| want);
        if self.wait.is_none() && !scene.interrupt_on && !might_listen {
            // Until its next IOT, no sample could show anything.
            self.next_sample = Time::NEVER;
        }
    }
}
