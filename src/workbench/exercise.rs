//! A lesson that is open, and how the student stands with it.

use std::sync::Arc;

use crate::lesson::{Answer, Assignment, Assignments, Checking, Feedback, Lesson, Progress, Setup};
use crate::workspace::Home;

pub struct Exercise {
    lesson: Arc<Lesson>,
    hints_given: usize,
    checking: Option<Checking>,
    feedback: Option<Feedback>,
    /// The text that was last checked.
    checked: String,
    /// In a class: what is due, handed in and marked, as it was last read.
    assignment: Option<Result<Assignment, String>>,
}

impl Exercise {
    pub const fn new(lesson: Arc<Lesson>) -> Self {
        Self {
            lesson,
            hints_given: 0,
            checking: None,
            feedback: None,
            checked: String::new(),
            assignment: None,
        }
    }

    pub const fn lesson(&self) -> &Arc<Lesson> {
        &self.lesson
    }

    /// The hints that have been asked for, in order.
    pub fn hints(&self) -> &[String] {
        &self.lesson.hints[..self.hints_given]
    }

    pub const fn is_checking(&self) -> bool {
        self.checking.is_some()
    }

    pub const fn feedback(&self) -> Option<&Feedback> {
        self.feedback.as_ref()
    }

    pub fn has_checked(&self, text: &str) -> bool {
        self.checked == text
    }

    pub fn assignment(&self) -> Option<&Assignment> {
        self.assignment.as_ref()?.as_ref().ok()
    }

    /// Why the assignment could not be read.
    pub fn trouble(&self) -> Option<&str> {
        self.assignment.as_ref()?.as_ref().err().map(String::as_str)
    }

    pub(super) fn read_assignment(&mut self, class: Option<&dyn Assignments>) {
        self.assignment = class.map(|class| class.assignment(&self.lesson));
    }

    /// How the first run that failed was set up.
    pub fn failed_run(&self) -> Option<&Setup> {
        self.feedback()?.first_failure()?.setup.as_ref()
    }

    /// Says whether there was another.
    pub fn give_hint(&mut self) -> bool {
        let has_more = self.hints_given < self.lesson.hints.len();
        if has_more {
            self.hints_given += 1;
            self.feedback = None;
        }
        has_more
    }

    pub fn check(&mut self, answer: &Answer) {
        self.feedback = None;
        self.checked.clone_from(&answer.text);
        self.checking = Some(Checking::new(&self.lesson, answer));
    }

    /// Does one slice of the check. When it ends, gives whether a pass could be recorded in `home`.
    pub fn advance(&mut self, home: Option<&Home>) -> Option<Result<(), String>> {
        let feedback = self.checking.as_mut()?.advance()?;
        let passed = feedback.passed();
        self.checking = None;
        self.feedback = Some(feedback);
        if passed {
            self.hints_given = 0;
        }
        Some(
            home.filter(|_| passed)
                .map_or(Ok(()), |home| Progress::record(home, &self.lesson.name)),
        )
    }
}
