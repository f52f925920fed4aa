//! Lessons that check themselves. `docs/lessons.md` gives the files' format.

mod answer;
mod assignment;
mod failure;
mod feedback;
mod folder;
mod mark;
mod marking;
mod points;
mod progress;
mod setup;
mod similarity;
#[cfg(test)]
mod tests;
mod trial;
mod written;

use std::sync::Arc;

pub use answer::Answer;
pub use assignment::{
    Adjustment, Assignment, Assignments, Comment, Due, Late, Receipt, ReleasedCheck, ReleasedMark,
    Stage, in_words,
};
pub use failure::Failure;
pub use feedback::{CheckFeedback, Feedback, Standing};
pub use folder::{built_in, in_folder};
pub use mark::{CheckMark, Mark, Verdict};
pub use marking::{Checking, Marking};
pub use points::Points;
pub use progress::Progress;
pub use setup::Setup;
pub use similarity::{Likeness, similar};

use crate::language::{Language, Options};
use crate::machine::Word;
use crate::source::Address;

pub struct Lesson {
    /// Its folder's name.
    pub name: String,
    pub title: String,
    pub language: &'static dyn Language,
    /// Markdown.
    pub text: String,
    pub starter: String,
    /// Only for [`Self::verify`]: it is never shown.
    answer: String,
    pub hints: Vec<String>,
    checks: Vec<Check>,
    most_words: Option<usize>,
    /// The answer may be put in the store from the front panel instead of written in the source.
    pub keyed_in: bool,
}

/// One run of an answer, and what must come of it.
#[derive(Clone, Debug, Default)]
struct Check {
    name: String,
    points: Points,
    hidden: bool,
    pub input: String,
    pub switches: Word,
    pub tape: Option<Arc<[u8]>>,
    pub options: Options,
    paper: Option<String>,
    store: Vec<(Address, Word)>,
    most_orders: u64,
    /// Waiting for more input is a good end, as it is for a loader.
    may_wait: bool,
}

impl Lesson {
    /// The name of the file that a student's answer is kept in.
    pub fn file(&self) -> String {
        format!("{}.{}", self.name, self.language.about().extensions.first().unwrap_or(&"txt"))
    }

    pub fn points(&self) -> Points {
        self.checks.iter().map(|check| check.points).sum()
    }

    /// The checks' names and points, before any is run.
    pub fn outline(&self) -> Feedback {
        let checks = self.checks.iter().map(|check| CheckFeedback {
            name: check.name.clone(),
            possible: check.points,
            standing: if check.hidden { Standing::Hidden } else { Standing::Untried },
        });
        Feedback::new(checks.collect())
    }

    /// The input of the first visible check.
    pub fn example_input(&self) -> &str {
        self.checks.iter().find(|check| !check.hidden).map_or("", |check| &check.input)
    }

    /// Whether the model answer passes and the starter does not.
    pub fn verify(self: &Arc<Self>) -> Result<(), String> {
        let mark = |text: &str| Marking::new(self, &Answer::new(text)).finish();
        let model = mark(&self.answer);
        if !model.passed() {
            return Err(format!("its model answer fails: {}", model.brief()));
        }
        if mark(&self.starter).passed() { Err("its starter passes already".into()) } else { Ok(()) }
    }
}

/// A lesson that could not be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{why}")]
pub struct Trouble {
    pub lesson: String,
    /// It names the file and line. It may quote a hidden check, so it is not for a student.
    pub why: String,
}

/// A set of lessons, in order, with what was wrong with those that could not be read.
#[derive(Default)]
pub struct Course {
    pub lessons: Vec<Arc<Lesson>>,
    pub troubles: Vec<Trouble>,
}

impl Course {
    /// These lessons, then those of `other` that have names of their own.
    pub fn before(mut self, mut other: Self) -> Self {
        other.lessons.retain(|lesson| self.lessons.iter().all(|own| own.name != lesson.name));
        self.lessons.append(&mut other.lessons);
        self.troubles.append(&mut other.troubles);
        self
    }
}

impl FromIterator<Result<Lesson, Trouble>> for Course {
    fn from_iter<I: IntoIterator<Item = Result<Lesson, Trouble>>>(read: I) -> Self {
        let mut course = Self::default();
        for lesson in read {
            match lesson {
                Ok(lesson) => course.lessons.push(Arc::new(lesson)),
                Err(why) => course.troubles.push(why),
            }
        }
        course
    }
}
