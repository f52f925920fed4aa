//! Lessons that check themselves. `docs/lessons.md` gives the files' format.
//!
//! - [`written`] reads a lesson's files into its [`check`]s, and [`scaffold`] writes a new one.
//! - [`marking`] is the way in. An [`examination`] takes an answer through the checks: first each
//!   one's [`rules`], then its [`series`] of runs.
//! - For each run the [`plan`] is drawn as a [`setup`], a [`trial`] makes a record, and the [`judge`]
//!   holds that against what is wanted.
//! - The teacher gets a [`mark`], and the student only [`feedback`].

mod answer;
mod assignment;
mod check;
mod compiled;
mod examination;
mod failure;
mod feedback;
mod folder;
mod judge;
mod mark;
mod marking;
mod place;
mod plan;
mod points;
mod progress;
mod rules;
mod scaffold;
mod series;
mod setup;
mod similarity;
mod template;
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
pub use folder::{built_in, in_folder, of_home};
pub use mark::{CheckMark, Mark, Verdict};
pub use marking::{Checking, Marking};
pub use points::Points;
pub use progress::Progress;
pub use scaffold::scaffold;
pub use setup::Setup;
pub use similarity::{Likeness, similar};

use self::check::{Bound, Check};
use self::compiled::Compiled;
use self::series::Patience;
use self::template::Dice;
use crate::language::Language;

pub struct Lesson {
    /// Its folder's name.
    pub name: String,
    pub title: String,
    /// Its heading on the map.
    pub track: String,
    pub language: &'static dyn Language,
    /// Markdown.
    pub text: String,
    pub starter: String,
    pub hints: Vec<String>,
    /// The answer may be put in the store from the front panel instead of written in the source.
    pub keyed_in: bool,
    /// The model answer, which is never shown.
    model: Compiled,
    /// What the hidden trials are drawn from.
    secret: String,
    checks: Vec<Check>,
    most_words: Option<Bound>,
    patience: Patience,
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

    /// The input of the first trial of the first visible check that has one.
    pub fn example_input(&self) -> String {
        let mut visible = self.checks.iter().filter(|check| !check.hidden);
        let trials = visible.find_map(|check| check.trials.as_ref());
        trials.map(|trials| trials.plan.input.draw(&mut Dice::new("", 0))).unwrap_or_default()
    }

    /// The words that an answer's statements plant, as `most-words` counts them.
    pub fn size_of(&self, answer: &str) -> Option<usize> {
        let program =
            Compiled::new(self.language, self.file(), answer).program(&Default::default());
        program.ok().map(|program| rules::size(&*program))
    }

    /// Whether the model answer passes and the starter does not. An error is for the teacher alone.
    pub fn verify(self: &Arc<Self>) -> Result<(), String> {
        let mark = |text: &str| Marking::new(self, &Answer::new(text)).finish();
        let model = mark(self.model.text().as_str());
        if let Some((check, _)) = self.checks.iter().zip(&model.checks).find(|(_, it)| !it.passed())
        {
            return Err(format!(
                "{}its model answer fails: {}",
                check.origin,
                model.brief_with_setup()
            ));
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
#[derive(Clone, Default)]
pub struct Course {
    pub lessons: Vec<Arc<Lesson>>,
    pub troubles: Vec<Trouble>,
}

impl Course {
    /// Each track's name and lessons, in order of first mention.
    pub fn tracks(&self) -> Vec<(&str, Vec<&Arc<Lesson>>)> {
        let mut tracks: Vec<(&str, Vec<_>)> = Vec::new();
        for lesson in &self.lessons {
            match tracks.iter_mut().find(|(name, _)| *name == lesson.track) {
                Some((_, lessons)) => lessons.push(lesson),
                None => tracks.push((&lesson.track, vec![lesson])),
            }
        }
        tracks
    }

    /// These lessons, then those of `other` that have names of their own. A broken lesson keeps its
    /// name, so that nobody's answer to it is marked against another.
    pub fn before(mut self, mut other: Self) -> Self {
        let sound = self.lessons.iter().map(|lesson| &lesson.name);
        let taken: Vec<_> = sound.chain(self.troubles.iter().map(|it| &it.lesson)).collect();
        other.lessons.retain(|lesson| !taken.contains(&&lesson.name));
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
