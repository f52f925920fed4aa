//! An answer's result as its student may see it.

use super::{Failure, Mark, Points, Verdict};

/// Of a hidden check it can hold the name, the points and whether it passed, and nothing else.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Feedback {
    checks: Vec<CheckFeedback>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CheckFeedback {
    pub name: String,
    pub possible: Points,
    pub standing: Standing,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Standing {
    /// A visible check that has not been run.
    Untried,
    Passed,
    Failed(Box<Failure>),
    /// A hidden check, before marks are released.
    Hidden,
    HiddenPassed,
    HiddenFailed,
}

impl Feedback {
    pub(super) fn new(checks: Vec<CheckFeedback>) -> Self {
        Self { checks }
    }

    pub(super) fn of_mark(mark: &Mark) -> Self {
        let checks = mark.checks.iter().map(|check| CheckFeedback {
            name: check.name.clone(),
            possible: check.possible,
            standing: Standing::of(&check.verdict),
        });
        Self { checks: checks.collect() }
    }

    /// One for each check of the lesson, in order.
    pub fn checks(&self) -> &[CheckFeedback] {
        &self.checks
    }

    /// Whether some check passed, and all did but for hidden ones that have yet to be marked.
    pub fn passed(&self) -> bool {
        self.checks.iter().any(CheckFeedback::passed)
            && self.checks.iter().all(|check| check.passed() || check.standing == Standing::Hidden)
    }

    pub fn earned(&self) -> Points {
        self.checks.iter().filter(|check| check.passed()).map(|check| check.possible).sum()
    }

    pub fn possible(&self) -> Points {
        self.checks.iter().map(|check| check.possible).sum()
    }

    /// How many checks have not been run.
    pub fn unmarked(&self) -> usize {
        let standings = self.checks.iter().map(|check| &check.standing);
        standings
            .filter(|standing| matches!(standing, Standing::Untried | Standing::Hidden))
            .count()
    }

    /// The first visible check's failure.
    pub fn first_failure(&self) -> Option<&Failure> {
        self.checks.iter().find_map(|check| match &check.standing {
            Standing::Failed(failure) => Some(&**failure),
            _ => None,
        })
    }
}

impl CheckFeedback {
    pub const fn passed(&self) -> bool {
        matches!(self.standing, Standing::Passed | Standing::HiddenPassed)
    }
}

impl Standing {
    pub(super) fn of(verdict: &Verdict) -> Self {
        match verdict {
            Verdict::Visible(Ok(())) => Self::Passed,
            Verdict::Visible(Err(failure)) => Self::Failed(Box::new(failure.clone())),
            Verdict::Hidden(Ok(())) => Self::HiddenPassed,
            Verdict::Hidden(Err(_)) => Self::HiddenFailed,
        }
    }
}
