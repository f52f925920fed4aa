//! Running an answer through a lesson's checks, a slice at a time so that it holds nobody up.

use std::sync::Arc;

use super::examination::Examination;
use super::{Answer, Feedback, Lesson, Mark, Standing};

/// Puts an answer through every check, for the teacher.
pub struct Marking(Examination);

/// Puts an answer through the visible checks, for its student. Hidden checks are not run, since
/// their passing or failing, asked often enough, would spell out their input.
pub struct Checking(Examination);

impl Marking {
    pub fn new(lesson: &Arc<Lesson>, answer: &Answer) -> Self {
        Self(Examination::new(lesson, answer, |_| true))
    }

    /// Does a millisecond or so of the work.
    pub fn advance(&mut self) -> Option<Mark> {
        Some(Mark { checks: self.0.advance()?.into_iter().flatten().collect() })
    }

    pub fn finish(mut self) -> Mark {
        loop {
            if let Some(mark) = self.advance() {
                return mark;
            }
        }
    }
}

impl Checking {
    pub fn new(lesson: &Arc<Lesson>, answer: &Answer) -> Self {
        Self(Examination::new(lesson, answer, |check| !check.hidden))
    }

    /// Does a millisecond or so of the work.
    pub fn advance(&mut self) -> Option<Feedback> {
        let marks = self.0.advance()?;
        let mut checks = self.0.lesson().outline().checks().to_vec();
        for (check, mark) in checks.iter_mut().zip(marks) {
            if let Some(mark) = mark {
                check.standing = Standing::of(&mark.verdict);
            }
        }
        Some(Feedback::new(checks))
    }

    #[cfg(test)]
    pub fn finish(mut self) -> Feedback {
        loop {
            if let Some(feedback) = self.advance() {
                return feedback;
            }
        }
    }
}
