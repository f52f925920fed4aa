//! One `[[check]]` of a lesson.

use std::sync::OnceLock;

use regex_lite::Regex;

use super::Points;
use super::place::{Datum, Place};
use super::plan::Plan;
use super::trial::Record;
use crate::language::Options;

pub struct Check {
    pub name: String,
    pub points: Points,
    pub hidden: bool,
    /// `FILE:LINE: `, to begin a message to the teacher.
    pub origin: String,
    pub options: Options,
    pub rules: Rules,
    /// `None` if it only looks at the program.
    pub trials: Option<Trials>,
}

/// What is asked of the program itself.
#[derive(Default)]
pub struct Rules {
    pub required: Vec<String>,
    pub forbidden: Vec<String>,
    pub most_words: Option<Bound>,
}

#[derive(Clone, Copy, Debug)]
pub enum Bound {
    Fixed(u64),
    /// Of what the model answer takes.
    Percent(u64),
}

/// The runs that a check makes, all of which must pass.
pub struct Trials {
    pub plan: Plan,
    pub wanted: Wanted,
    pub most_orders: Option<Bound>,
    /// Waiting for more input is a good end, as it is for a loader.
    pub may_wait: bool,
    pub allow_faults: bool,
    /// One for each trial that all students meet: the model answer's run, once anyone has needed it.
    pub shared: Vec<OnceLock<Record>>,
    /// How many more are drawn from the answer's own text.
    pub own: usize,
}

/// What must come of each trial.
#[derive(Default)]
pub struct Wanted {
    pub paper: Option<Expected<String>>,
    pub words: Option<Expected<String>>,
    pub pattern: Option<Regex>,
    pub punch: Option<Expected<String>>,
    pub places: Vec<(Place, Expected<Datum>)>,
    pub returns: Option<Expected<Datum>>,
    /// No result was stated, so the punch counts if the model answer punches and prints nothing.
    pub is_unstated: bool,
}

pub enum Expected<T> {
    Stated(T),
    /// Whatever the model answer gives.
    Model,
}

impl Check {
    /// Whether it runs the answer, and asks nothing of its speed, size or constructs.
    pub fn tests_only_results(&self) -> bool {
        let Rules { required, forbidden, most_words } = &self.rules;
        let has_rules = !required.is_empty() || !forbidden.is_empty() || most_words.is_some();
        !has_rules && self.trials.as_ref().is_some_and(|trials| trials.most_orders.is_none())
    }
}

impl Bound {
    pub const fn given(self, model: u64) -> u64 {
        match self {
            Self::Fixed(most) => most,
            Self::Percent(percent) => model.saturating_mul(percent) / 100,
        }
    }
}

impl Trials {
    /// Whether a trial cannot be judged without the model answer's run.
    pub fn rests_on_model(&self) -> bool {
        let Wanted { paper, words, punch, places, returns, .. } = &self.wanted;
        let data = places.iter().map(|(_, expected)| expected).chain(returns);
        [paper, words, punch].into_iter().flatten().any(Expected::is_model)
            || { data }.any(Expected::is_model)
            || matches!(self.most_orders, Some(Bound::Percent(_)))
    }
}

impl<T> Expected<T> {
    const fn is_model(&self) -> bool {
        matches!(self, Self::Model)
    }
}
