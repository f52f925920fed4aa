//! The faults that every translator can meet, and the record of failed tests that explains them.

use super::input::symbol;
use super::{MOST_CALLS, MOST_IDLE, found};
use crate::machine::{MemoryLimit, Origin, RunFault, Stop};
use crate::source::Address;

/// What a message says was wanted, where no test has failed that could say better.
pub const SOMETHING_ELSE: &str = "something else";

/// The latest tests to fail at the place that the input has reached.
#[derive(Clone, Debug, Default)]
pub struct Tried {
    tests: [Address; 32],
    count: usize,
}

impl Tried {
    #[inline]
    pub const fn clear(&mut self) {
        self.count = 0;
    }

    #[inline]
    pub const fn add(&mut self, test: Address) {
        self.tests[self.count % self.tests.len()] = test;
        self.count = self.count.wrapping_add(1);
    }

    /// `a, b or c`, where `describe` says what a test looks for. `None` if none has failed.
    pub fn in_words(&self, describe: impl Fn(Address) -> Option<String>) -> Option<String> {
        const MOST_LISTED: usize = 14;
        let mut wanted: Vec<String> = Vec::new();
        for words in self.tests.iter().take(self.count).filter_map(|&test| describe(test)) {
            if !wanted.contains(&words) {
                wanted.push(words);
            }
        }
        if wanted.len() > MOST_LISTED {
            wanted.splice(MOST_LISTED - 1.., ["one of several others".to_owned()]);
        }
        let last = wanted.pop()?;
        Some(if wanted.is_empty() { last } else { format!("{} or {last}", wanted.join(", ")) })
    }
}

/// How far into the input a translator came before it backed up, and what it tried there.
#[derive(Clone, Debug, Default)]
pub struct Furthest {
    pub offset: usize,
    pub tried: Tried,
}

impl Furthest {
    pub const fn restart_at(&mut self, offset: usize) {
        self.offset = offset;
        self.tried.clear();
    }
}

/// The place in the input at which a translator stopped, and the rule that it was in.
pub struct Scene<'a> {
    pub text: &'a str,
    pub at: usize,
    pub rule: String,
}

impl Scene<'_> {
    pub fn fault(&self, name: &str, message: String) -> RunFault {
        RunFault::new(Origin::Input(symbol(self.text, self.at)), name, message)
    }

    pub fn syntax_error(&self, wanted: Option<&str>) -> RunFault {
        let wanted = wanted.unwrap_or(SOMETHING_ELSE);
        let (rule, found) = (&self.rule, found(self.text, self.at));
        let message = format!("rule {rule} looked for {wanted}, but found {found}");
        self.fault("SYNTAX ERROR", message).blaming_text()
    }

    /// What it means that the main rule has returned here.
    pub fn ending(&self, succeeded: bool, wanted: Option<&str>) -> Stop {
        if !succeeded {
            return self.syntax_error(wanted).into();
        }
        if self.at >= self.text.len() {
            return Stop::Finished(None);
        }
        let (rule, found) = (&self.rule, found(self.text, self.at));
        let message = format!("the main rule, {rule}, ended before {found}");
        let hint = match wanted {
            Some(wanted) => format!("to go on here, it needed {wanted}"),
            None => {
                "the main rule is tried only once; to repeat a phrase, put `$` before it".into()
            }
        };
        self.fault("TEXT LEFT OVER", message).with_hint(hint).blaming_text().into()
    }

    pub fn too_deep(&self) -> RunFault {
        let message = format!("more than {MOST_CALLS} calls are open, in rule {}", self.rule);
        self.fault("TOO DEEP", message)
            .with_hint("look for a rule that calls itself for ever; a long list needs `$` instead")
    }

    /// `what` has grown to `limit`.
    pub fn out_of_memory(&self, limit: MemoryLimit, what: &str) -> RunFault {
        let origin = Origin::Input(symbol(self.text, self.at));
        limit.fault(origin, &format!("in rule {}, {what}", self.rule))
    }

    pub fn runaway(&self) -> RunFault {
        let message = format!("rule {} took no input in {MOST_IDLE} orders", self.rule);
        self.fault("RUNAWAY", message).with_hint("look for a loop in which no test must succeed")
    }
}
