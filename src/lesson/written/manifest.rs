//! The shape of `lesson.toml`.

use std::fmt;

use serde::Deserialize;
use serde::de::{Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use toml::{Spanned, Value};

use crate::lesson::Points;
use crate::lesson::place::octal;

/// A key that may be left out, and that knows its line.
pub type Key<T> = Option<Spanned<T>>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct Manifest {
    /// `TomlFile::parse` has checked it.
    #[serde(rename = "version")]
    _version: Option<IgnoredAny>,
    pub title: String,
    pub language: Spanned<String>,
    pub track: Option<String>,
    #[serde(default)]
    pub hints: Vec<String>,
    pub most_words: Key<Value>,
    #[serde(default)]
    pub keyed_in: bool,
    pub seed: Option<String>,
    #[serde(default)]
    pub check: Vec<Spanned<WrittenCheck>>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case", default)]
pub struct WrittenCheck {
    pub name: Option<String>,
    pub points: Key<Points>,
    pub hidden: bool,

    pub options: Entries,
    pub start: Key<String>,
    pub input: Option<String>,
    pub random_input: Key<String>,
    pub trials: Key<usize>,
    pub switches: Key<String>,
    pub reader: Key<String>,
    pub frames: Key<String>,
    pub set: Entries,
    pub set_registers: Entries,
    pub call: Key<String>,
    pub arguments: Key<Vec<Spanned<Value>>>,
    pub then_run: Key<String>,
    pub then_input: Key<String>,

    pub paper: Key<Value>,
    pub words: Key<Value>,
    pub pattern: Key<String>,
    pub punch: Key<Value>,
    pub store: Entries,
    pub registers: Entries,
    pub returns: Key<Value>,
    pub most_orders: Key<Value>,
    pub may_wait: bool,
    pub allow_faults: bool,

    pub require: Vec<Spanned<String>>,
    pub forbid: Vec<Spanned<String>>,
    pub most_words: Key<Value>,
}

impl Manifest {
    /// Whether it has only the keys that lessons began with: fixed input, and stated paper or store.
    pub fn is_plain(&self) -> bool {
        self.seed.is_none()
            && self.most_words.as_ref().is_none_or(|most| most.get_ref().is_integer())
            && self.check.iter().all(|check| check.get_ref().is_plain())
    }
}

impl WrittenCheck {
    pub fn states_a_result(&self) -> bool {
        let keys = [&self.paper, &self.words, &self.punch, &self.returns];
        keys.into_iter().any(Option::is_some)
            || self.pattern.is_some()
            || !self.store.0.is_empty()
            || !self.registers.0.is_empty()
    }

    pub const fn has_rules(&self) -> bool {
        !self.require.is_empty() || !self.forbid.is_empty() || self.most_words.is_some()
    }

    /// Whether it has a key that only a run can use.
    pub fn describes_a_run(&self) -> bool {
        let keys = [
            &self.start,
            &self.random_input,
            &self.switches,
            &self.reader,
            &self.frames,
            &self.call,
            &self.then_run,
            &self.then_input,
        ];
        self.states_a_result()
            || keys.into_iter().any(Option::is_some)
            || self.input.is_some()
            || self.arguments.is_some()
            || self.most_orders.is_some()
            || !self.set.0.is_empty()
            || !self.set_registers.0.is_empty()
    }

    fn is_plain(&self) -> bool {
        let is_word = |(name, value): &Entry| {
            octal(name, u32::MAX.into()).is_ok() && value.get_ref().is_str()
        };
        let is_fixed =
            |key: &Key<String>| key.as_ref().is_none_or(|it| !it.get_ref().contains('{'));
        let others = [&self.options, &self.set, &self.set_registers, &self.registers];
        let values = [&self.words, &self.punch, &self.returns];
        let texts = [&self.random_input, &self.call, &self.pattern, &self.then_run];
        self.states_a_result()
            && self.name.is_none()
            && self.points.is_none()
            && self.trials.is_none()
            && !self.hidden
            && !self.allow_faults
            && !self.has_rules()
            && self.paper.as_ref().is_none_or(|paper| paper.get_ref().is_str())
            && self.most_orders.as_ref().is_none_or(|most| most.get_ref().is_integer())
            && self.store.0.iter().all(is_word)
            && is_fixed(&self.switches)
            && is_fixed(&self.frames)
            && others.into_iter().all(|entries| entries.0.is_empty())
            && values.into_iter().all(Option::is_none)
            && texts.into_iter().all(Option::is_none)
    }
}

pub type Entry = (String, Spanned<Value>);

/// A table of names and values, in order of name. A list of names stands for each with `true`.
#[derive(Default)]
pub struct Entries(pub Vec<Entry>);

impl<'de> Deserialize<'de> for Entries {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self::default())
    }
}

impl<'de> Visitor<'de> for Entries {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a table, such as { name = value }")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut table: A) -> Result<Self, A::Error> {
        while let Some(entry) = table.next_entry()? {
            self.0.push(entry);
        }
        self.0.sort_by(|(one, _), (other, _)| one.cmp(other));
        Ok(self)
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<Self, A::Error> {
        while let Some(name) = list.next_element::<Spanned<String>>()? {
            let value = Spanned::new(name.span(), Value::Boolean(true));
            self.0.push((name.into_inner(), value));
        }
        Ok(self)
    }
}
