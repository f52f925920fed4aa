//! The names of places in the code.

use std::fmt;
use std::num::NonZeroU64;
use std::ops::Range;

use crate::source::Address;

const PER_LETTER: u64 = 99;
const LETTERS: u64 = 26;

/// One of META II's own labels: `A01` to `A99`, `B01` to `Z99`, `AA01` and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Generated(NonZeroU64);

impl Generated {
    /// The label that follows `count` others.
    pub const fn after(count: u64) -> Self {
        Self(NonZeroU64::MIN.saturating_add(count))
    }

    /// How many come before it.
    pub const fn index(self) -> u64 {
        self.0.get() - 1
    }

    /// The label that is spelt as `name`, in either case.
    pub fn named(name: &str) -> Option<Self> {
        let (letters, digits) = name.split_at_checked(name.len().checked_sub(2)?)?;
        let number = digits.parse::<u64>().ok()?.checked_sub(1)?;
        let series = letters.bytes().try_fold(0_u64, |series, letter| {
            let place = letter.is_ascii_alphabetic().then(|| letter.to_ascii_uppercase() - b'A')?;
            series.checked_mul(LETTERS)?.checked_add(u64::from(place) + 1)
        })?;
        Some(Self::after(series.checked_sub(1)?.checked_mul(PER_LETTER)?.checked_add(number)?))
    }

    /// Adds its name to `card`. The letters count as a spreadsheet's columns do.
    pub fn spell(self, card: &mut Vec<u8>) {
        let start = card.len();
        let mut series = self.index() / PER_LETTER + 1;
        while series > 0 {
            card.insert(start, b'A' + ((series - 1) % LETTERS) as u8);
            series = (series - 1) / LETTERS;
        }
        let number = (self.index() % PER_LETTER + 1) as u8;
        card.extend([b'0' + number / 10, b'0' + number % 10]);
    }
}

impl fmt::Display for Generated {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut spelling = Vec::new();
        self.spell(&mut spelling);
        out.write_str(&String::from_utf8_lossy(&spelling))
    }
}

#[derive(Clone, Debug)]
pub enum Label {
    Written(Box<str>),
    Generated(Generated),
}

impl fmt::Display for Label {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Written(name) => out.write_str(name),
            Self::Generated(label) => label.fmt(out),
        }
    }
}

/// Every label of a program, in address order.
#[derive(Clone, Debug, Default)]
pub struct Labels(Vec<(Address, Label)>);

impl Labels {
    /// `address` is at or after that of every label so far.
    pub fn push(&mut self, address: Address, label: Label) {
        self.0.push((address, label));
    }

    /// The best name for `address`: the last that was written for it, else the first generated.
    pub fn at(&self, address: Address) -> Option<&Label> {
        let first = self.0.partition_point(|(place, _)| *place < address);
        let here = self.0[first..].iter().take_while(|(place, _)| *place == address);
        let mut labels = here.map(|(_, label)| label);
        let written = labels.clone().filter(|label| matches!(label, Label::Written(_)));
        written.last().or_else(|| labels.next())
    }

    /// The label of `address`, or else the address itself.
    pub fn name(&self, address: Address) -> String {
        self.at(address).map_or_else(|| format!("{:04o}", address.0), Label::to_string)
    }

    /// From the label at or before `address` to the next label, or to `end`.
    pub fn stretch(&self, address: Address, end: Address) -> Range<Address> {
        let (before, after) = self.0.split_at(self.0.partition_point(|(at, _)| *at <= address));
        before.last().map_or(Address(0), |(at, _)| *at)..after.first().map_or(end, |(at, _)| *at)
    }

    pub fn iter(&self) -> impl Iterator<Item = &(Address, Label)> {
        self.0.iter()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_generated_label_is_spelt_and_known_again() {
        let spellings = [(0, "A01"), (98, "A99"), (99, "B01"), (2573, "Z99"), (2574, "AA01")];
        for (count, name) in spellings.into_iter().chain([(2673, "AB01"), (69_498, "AAA01")]) {
            assert_eq!(Generated::after(count).to_string(), name);
            assert_eq!(Generated::named(&name.to_lowercase()), Some(Generated::after(count)));
        }
        for name in ["A00", "A1", "01", "A101", "ABC", "ZZZZZZZZZZZZZZZZZZZZ01"] {
            assert_eq!(Generated::named(name), None, "{name}");
        }
    }
}
