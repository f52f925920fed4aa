//! Which of a student's answers counts, and what it comes to in points.

use std::sync::Arc;

use super::deadlines::{Deadline, Deadlines};
use super::record::{HandIn, Origin, Record, Review};
use super::student::Student;
use super::syllabus::Syllabus;
use crate::lesson::{
    Answer, CheckFeedback, Late, Lesson, Mark, Points, Receipt, ReleasedCheck, ReleasedMark, Stage,
    Standing,
};

/// What a student has offered for a lesson, before it is marked.
#[derive(Clone)]
pub struct Submission {
    /// Of every version, the oldest first.
    pub receipts: Vec<Receipt>,
    /// The receipt of the answer that counts; `None` if that is the file in their folder.
    pub counted: Option<Receipt>,
    pub review: Review,
    pub released: Option<ReleasedMark>,
    has_passed_on_panel: bool,
}

/// The answer that counts.
pub enum Work {
    Found(Answer),
    Unreadable(String),
    /// With what was found instead, if anything.
    Missing(String),
}

#[derive(Clone)]
pub struct Grade {
    pub submission: Submission,
    pub outcome: Outcome,
    pub possible: Points,
}

#[derive(Clone)]
pub enum Outcome {
    Marked(Arc<Mark>),
    /// The server saw it pass, and the answer was in a machine's store and was not handed in.
    PassedOnPanel,
    Unreadable(String),
    Missing(String),
}

/// What the student has been shown of a grade.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Publicity {
    Withheld,
    Released,
    /// It has changed since it was released.
    Outdated,
}

impl HandIn {
    pub fn receipt(&self, deadlines: &Deadlines, deadline: Option<Deadline>) -> Receipt {
        let is_collected = self.by == Origin::Teacher;
        Receipt {
            number: self.number,
            time: deadlines.local(self.time),
            hash: self.sha256.clone(),
            keyed_words: self.keyed_words,
            is_collected,
            late: deadline.filter(|_| !is_collected).and_then(|it| it.lateness(self.time)),
        }
    }
}

impl Submission {
    /// The version that counts is the teacher's choice, or else the last that came in time to be
    /// taken. Only a lesson with no deadline falls back on the file in the student's folder.
    pub fn read(student: &Student, lesson: &Lesson, syllabus: &Syllabus) -> (Self, Work) {
        let deadline = syllabus.deadlines.of_student(&lesson.name, &student.login);
        let mut submission = Self {
            receipts: Vec::new(),
            counted: None,
            review: Review::default(),
            released: None,
            has_passed_on_panel: false,
        };
        let record = student.record(lesson).ok().filter(Record::exists);
        let handed_in =
            record.map(|record| submission.read_record(&record, &syllabus.deadlines, deadline));
        let work = match handed_in.transpose().map(Option::flatten) {
            Ok(Some(answer)) => Work::Found(answer),
            Err(why) => Work::Unreadable(why),
            Ok(None) => {
                submission.has_passed_on_panel =
                    deadline.is_none() && student.has_passed_on_panel(lesson);
                Work::in_folder(student, lesson, syllabus, deadline)
            }
        };
        (submission, work)
    }

    fn read_record(
        &mut self,
        record: &Record,
        deadlines: &Deadlines,
        deadline: Option<Deadline>,
    ) -> Result<Option<Answer>, String> {
        let hand_ins = record.hand_ins()?;
        self.receipts = hand_ins.iter().map(|it| it.receipt(deadlines, deadline)).collect();
        self.review = record.review()?;
        // One that cannot be read is as good as none, and the next release replaces it.
        self.released = record.released().unwrap_or_default();
        let is_taken = |hand_in: &&HandIn| {
            hand_in.by == Origin::Teacher
                || deadline.is_none_or(|deadline| deadline.stage(hand_in.time) != Stage::Closed)
        };
        let chosen = hand_ins.iter().find(|hand_in| Some(hand_in.number) == self.review.counts);
        let counted = chosen.or_else(|| hand_ins.iter().rfind(is_taken)).or(hand_ins.last());
        self.counted = counted.map(|hand_in| hand_in.receipt(deadlines, deadline));
        counted.map(|hand_in| record.answer(hand_in)).transpose()
    }
}

impl Work {
    fn in_folder(
        student: &Student,
        lesson: &Lesson,
        syllabus: &Syllabus,
        deadline: Option<Deadline>,
    ) -> Self {
        let file = lesson.file();
        match student.draft(lesson) {
            Some(_) if deadline.is_some() => {
                Self::Missing(format!("{file} is in their folder, but was not handed in"))
            }
            Some(Ok(answer)) => Self::Found(answer),
            Some(Err(why)) => Self::Unreadable(why),
            None => {
                let near = student.near_miss(lesson, &syllabus.lessons);
                Self::Missing(
                    near.map(|near| format!("found {near}, but the answer must be called {file}"))
                        .unwrap_or_default(),
                )
            }
        }
    }
}

impl Grade {
    /// `mark` is called if there is an answer to be marked.
    pub fn new(
        submission: Submission,
        work: Work,
        lesson: &Lesson,
        mark: impl FnOnce(&Answer) -> Result<Arc<Mark>, String>,
    ) -> Self {
        let outcome = match work {
            Work::Found(answer) => mark(&answer).map_or_else(Outcome::Unreadable, Outcome::Marked),
            Work::Unreadable(why) => Outcome::Unreadable(why),
            Work::Missing(note) => Outcome::Missing(note),
        };
        let outcome = match outcome {
            Outcome::Marked(mark) if mark.passed() => Outcome::Marked(mark),
            _ if submission.has_passed_on_panel => Outcome::PassedOnPanel,
            other => other,
        };
        Self { submission, outcome, possible: lesson.points() }
    }

    pub fn mark(&self) -> Option<&Mark> {
        if let Outcome::Marked(mark) = &self.outcome { Some(mark) } else { None }
    }

    pub fn passed(&self) -> bool {
        self.mark().is_some_and(Mark::passed) || matches!(self.outcome, Outcome::PassedOnPanel)
    }

    /// One word.
    pub fn result(&self) -> &'static str {
        match &self.outcome {
            Outcome::Marked(mark) if !mark.passed() => "failed",
            Outcome::Marked(_) | Outcome::PassedOnPanel => "passed",
            Outcome::Unreadable(_) => "unreadable",
            Outcome::Missing(_) => "missing",
        }
    }

    /// The reason for the result, for the teacher alone: it may quote a hidden check.
    pub fn detail(&self) -> String {
        match &self.outcome {
            Outcome::Marked(mark) => mark.brief(),
            Outcome::PassedOnPanel => "checked in class, on the machine".into(),
            Outcome::Unreadable(words) | Outcome::Missing(words) => words.clone(),
        }
    }

    /// By the checks alone.
    pub fn earned(&self) -> Points {
        match &self.outcome {
            Outcome::Marked(mark) => mark.earned(),
            Outcome::PassedOnPanel => self.possible,
            Outcome::Unreadable(_) | Outcome::Missing(_) => Points::ZERO,
        }
    }

    pub const fn has_answer(&self) -> bool {
        !matches!(self.outcome, Outcome::Missing(_))
    }

    pub fn late(&self) -> Option<Late> {
        self.submission.counted.as_ref()?.late
    }

    pub fn late_penalty(&self) -> Points {
        self.earned().percent(self.late().map_or(0, |late| late.percent))
    }

    pub fn publicity(&self) -> Publicity {
        match &self.submission.released {
            None => Publicity::Withheld,
            released if *released == self.for_release() => Publicity::Released,
            Some(_) => Publicity::Outdated,
        }
    }

    /// What goes in the gradebook, which is never below 0. `None` if nothing was offered, and the
    /// teacher has given nothing either.
    pub fn points(&self) -> Option<Points> {
        let adjustment = self.submission.review.adjustment.as_ref().map(|it| it.points);
        let points = self.earned() - self.late_penalty() + adjustment.unwrap_or_default();
        (self.has_answer() || adjustment.is_some()).then_some(points.max(Points::ZERO))
    }

    /// What releasing it now would show the student. An answer that cannot be read is for the
    /// teacher to look into, and is not released as a 0.
    pub fn for_release(&self) -> Option<ReleasedMark> {
        let Submission { counted, review, .. } = &self.submission;
        if matches!(self.outcome, Outcome::Unreadable(_)) && review.adjustment.is_none() {
            return None;
        }
        let released = |check: &CheckFeedback| ReleasedCheck {
            name: check.name.clone(),
            possible: check.possible,
            passed: check.passed(),
            why: match &check.standing {
                Standing::Failed(failure) => Some(failure.brief()),
                _ => None,
            },
        };
        let feedback = self.mark().map(Mark::feedback);
        Some(ReleasedMark {
            hand_in: counted.as_ref().map(|receipt| receipt.number),
            points: self.points()?,
            possible: self.possible,
            late_penalty: self.late_penalty(),
            adjustment: review.adjustment.clone(),
            checks: feedback.iter().flat_map(|feedback| feedback.checks()).map(released).collect(),
            comments: review.comments.clone(),
        })
    }
}

/// How a class did on one check.
pub struct CheckTally {
    pub name: String,
    pub possible: Points,
    pub failed: usize,
    /// The answers that were put to it.
    pub marked: usize,
}

/// One for each check of the lesson that `grades` are for, in order.
pub fn tally<'a>(lesson: &Lesson, grades: impl IntoIterator<Item = &'a Grade>) -> Vec<CheckTally> {
    let marks: Vec<&Mark> = grades.into_iter().filter_map(Grade::mark).collect();
    let of_check = |(index, check): (usize, &CheckFeedback)| {
        let has_failed = |mark: &&&Mark| mark.checks.get(index).is_some_and(|it| !it.passed());
        CheckTally {
            name: check.name.clone(),
            possible: check.possible,
            failed: marks.iter().filter(has_failed).count(),
            marked: marks.len(),
        }
    };
    lesson.outline().checks().iter().enumerate().map(of_check).collect()
}
