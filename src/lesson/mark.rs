//! An answer's result on every check, for the teacher.

use super::{Failure, Feedback, Points, Setup};

/// It tells of hidden checks, so a student is given only its [`Self::feedback`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mark {
    /// One for each check of the lesson, in order.
    pub checks: Vec<CheckMark>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CheckMark {
    pub name: String,
    pub possible: Points,
    pub verdict: Verdict,
    /// Obeyed in the longest trial.
    pub orders: u64,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    Visible(Result<(), Failure>),
    Hidden(Result<(), Secret>),
}

/// Why a hidden check failed. No part of a [`Feedback`] can hold one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Secret(Failure);

impl Mark {
    pub fn earned(&self) -> Points {
        self.checks.iter().map(CheckMark::earned).sum()
    }

    pub fn possible(&self) -> Points {
        self.checks.iter().map(|check| check.possible).sum()
    }

    pub fn passed(&self) -> bool {
        self.checks.iter().all(CheckMark::passed)
    }

    /// The first failure in one line, or nothing. What fails every check unrun names none of them.
    pub fn brief(&self) -> String {
        let failed = self.checks.iter().find_map(|check| Some((check, check.failure()?)));
        let Some((check, failure)) = failed else { return String::new() };
        let is_general = failure.setup.is_none()
            && self.checks.iter().all(|other| other.failure() == Some(failure));
        if is_general { failure.brief() } else { format!("{}: {}", check.name, failure.brief()) }
    }

    /// [`Self::brief`], and what the failed run was given.
    pub(super) fn brief_with_setup(&self) -> String {
        let setup =
            self.checks.iter().find_map(CheckMark::failure).and_then(|it| it.setup.as_ref());
        match setup.map(Setup::brief).filter(|given| !given.is_empty()) {
            Some(given) => format!("{}, given {given}", self.brief()),
            None => self.brief(),
        }
    }

    /// What the student is shown once marks are released.
    pub fn feedback(&self) -> Feedback {
        Feedback::of_mark(self)
    }
}

impl CheckMark {
    pub fn earned(&self) -> Points {
        if self.passed() { self.possible } else { Points::ZERO }
    }

    pub const fn passed(&self) -> bool {
        self.failure().is_none()
    }

    pub const fn is_hidden(&self) -> bool {
        matches!(self.verdict, Verdict::Hidden(_))
    }

    /// For the teacher alone: the check may be hidden.
    pub const fn failure(&self) -> Option<&Failure> {
        match &self.verdict {
            Verdict::Visible(Err(failure)) | Verdict::Hidden(Err(Secret(failure))) => Some(failure),
            Verdict::Visible(Ok(())) | Verdict::Hidden(Ok(())) => None,
        }
    }
}

impl Verdict {
    pub(super) fn hidden(result: Result<(), Failure>) -> Self {
        Self::Hidden(result.map_err(Secret))
    }
}
