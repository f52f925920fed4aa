//! The card punch, and the card being made up.

use std::ops::Range;

use crate::device::{Channel, Output};
use crate::machine::interpreter::{BYTES_A_UNIT, Generated};

/// The card up to column 8, where the operation code goes.
const MARGIN: &[u8; 7] = b"       ";
/// A copy of this fixed size is one instruction of the host, where any other is a call.
pub const STRIDE: usize = 16;
/// How many bytes of cards are worth handing over.
const STACKER_SIZE: usize = 1 << 16;
/// An order that goes through more bytes than this is charged for them.
pub const LONG: usize = 32;

#[derive(Clone, Debug)]
pub struct Punch {
    /// Finished cards that have yet to be handed over, then the present card.
    bytes: Vec<u8>,
    card_start: usize,
    /// The `card_start` at which the inner loop must end; 0 once it has done something costly.
    stop_at: usize,
    extra_work: u64,
}

impl Default for Punch {
    fn default() -> Self {
        Self { bytes: MARGIN.to_vec(), card_start: 0, stop_at: STACKER_SIZE, extra_work: 0 }
    }
}

impl Punch {
    #[inline]
    pub const fn card_length(&self) -> usize {
        self.bytes.len() - self.card_start
    }

    pub fn card(&self) -> &[u8] {
        &self.bytes[self.card_start..]
    }

    /// Adds the `part` of `source`.
    #[inline(always)]
    pub fn copy(&mut self, source: &[u8], part: Range<usize>) {
        let length = self.bytes.len() + part.len();
        match source.get(part.start..).and_then(<[u8]>::first_chunk::<STRIDE>) {
            Some(stride) if part.len() <= STRIDE => {
                self.bytes.extend_from_slice(stride);
                self.bytes.truncate(length);
            }
            _ => {
                self.charge(part.len());
                self.bytes.extend_from_slice(source.get(part).unwrap_or_default());
            }
        }
    }

    /// Counts the work of going through `bytes`. The punch keeps the count because the inner loop
    /// asks it at every round whether to go on, and so need ask nothing more.
    #[cold]
    pub const fn charge(&mut self, bytes: usize) {
        if bytes > LONG {
            self.extra_work += (bytes / BYTES_A_UNIT) as u64;
            self.stop_at = 0;
        }
    }

    pub const fn extra_work(&self) -> u64 {
        self.extra_work
    }

    pub fn label(&mut self, label: Generated) {
        label.spell(&mut self.bytes);
        self.bytes.push(b' ');
    }

    #[inline]
    pub fn go_to_column_one(&mut self) {
        self.bytes.truncate(self.card_start);
    }

    #[inline(always)]
    pub fn punch(&mut self) {
        while self.bytes.last() == Some(&b' ') {
            self.bytes.pop();
        }
        self.bytes.push(b'\n');
        self.card_start = self.bytes.len();
        self.bytes.extend_from_slice(MARGIN);
    }

    #[inline]
    pub const fn needs_attention(&self) -> bool {
        self.card_start >= self.stop_at
    }

    pub fn hand_over(&mut self, output: &mut Output) {
        self.stop_at = STACKER_SIZE;
        if self.card_start > 0 {
            output.put(Channel::Text, &self.bytes[..self.card_start]);
            self.bytes.drain(..std::mem::take(&mut self.card_start));
        }
    }
}
