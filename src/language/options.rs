//! Options that belong to one language. The command line and the IDE offer whatever is declared.

use std::collections::BTreeMap;

use crate::source::Address;

#[derive(Debug)]
pub struct OptionSpec {
    /// The long flag, without its dashes.
    pub name: &'static str,
    pub takes: Takes,
    pub help: &'static str,
}

#[derive(Debug)]
pub enum Takes {
    Nothing,
    /// One of these words; the first is the default.
    Choice(&'static [&'static str]),
    Number {
        default: u64,
        most: u64,
    },
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// `--start`.
    pub start: Option<Address>,
    /// A flag is 1, a choice is its index, and a number is itself.
    given: BTreeMap<&'static str, u64>,
}

impl Options {
    /// Sets an option from its spelling, which a flag ignores. An error says what it takes.
    pub fn set(&mut self, spec: &OptionSpec, spelling: &str) -> Result<(), String> {
        let value = match spec.takes {
            Takes::Nothing => 1,
            Takes::Choice(words) => (0..)
                .zip(words)
                .find_map(|(index, word)| word.eq_ignore_ascii_case(spelling).then_some(index))
                .ok_or_else(|| format!("--{} takes {}", spec.name, words.join(" or ")))?,
            Takes::Number { most, .. } => (spelling.parse().ok())
                .filter(|&number| number <= most)
                .ok_or_else(|| format!("--{} takes a number from 0 to {most}", spec.name))?,
        };
        self.given.insert(spec.name, value);
        Ok(())
    }

    /// Turns a flag over, or a choice on to its next word.
    pub fn cycle(&mut self, spec: &OptionSpec) {
        let count = if let Takes::Choice(words) = spec.takes { words.len() as u64 } else { 2 };
        self.given.insert(spec.name, (self.number(spec) + 1) % count);
    }

    pub fn flag(&self, spec: &OptionSpec) -> bool {
        self.number(spec) != 0
    }

    pub fn choice(&self, spec: &OptionSpec) -> &'static str {
        let Takes::Choice(words) = spec.takes else { return "" };
        words.get(self.number(spec) as usize).copied().unwrap_or_default()
    }

    pub fn number(&self, spec: &OptionSpec) -> u64 {
        let default = if let Takes::Number { default, .. } = spec.takes { default } else { 0 };
        self.given.get(spec.name).copied().unwrap_or(default)
    }
}
