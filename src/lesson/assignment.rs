//! Lessons as work that counts: what a student of a class is told of deadlines, receipts and marks.
//!
//! Nothing here can hold any part of a hidden check or a model answer, or a path of the server.

use std::fmt;
use std::sync::Arc;

use jiff::{SignedDuration, ZonedDateTime};
use serde::{Deserialize, Serialize};

use super::{Answer, Lesson, Points};
use crate::machine::Word;
use crate::source::{Address, count};

/// One student's dealings with their class. Each error is a sentence that is fit to show them.
pub trait Assignments: Send + Sync {
    /// Those that are open now, in order. A seat takes its lessons from nowhere else.
    fn lessons(&self) -> Vec<Arc<Lesson>>;

    /// It reads the disk, so it is not for every frame.
    fn assignment(&self, lesson: &Lesson) -> Result<Assignment, String>;

    /// Keeps `file` byte for byte, and for a `keyed-in` lesson the words of store too. They are on
    /// the disk before this returns. What is the same as the last version gets its receipt again.
    fn hand_in(
        &self,
        lesson: &Lesson,
        file: &[u8],
        keyed: &[(Address, Word)],
    ) -> Result<Receipt, String>;
}

/// How one student stands with one lesson.
#[derive(Clone, Debug, Default)]
pub struct Assignment {
    pub due: Option<Due>,
    /// The oldest first.
    pub receipts: Vec<Receipt>,
    /// What the last receipt is for.
    pub last_answer: Option<Answer>,
    pub released: Option<ReleasedMark>,
}

#[derive(Clone, Debug)]
pub struct Due {
    /// The last second that is on time.
    pub time: ZonedDateTime,
    pub is_extended: bool,
    pub stage: Stage,
    /// What becomes of late work, in a sentence.
    pub late_rule: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    InTime,
    /// Work is still taken, as late.
    Overdue,
    Closed,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Receipt {
    /// The versions of one student's answer to one lesson count from 1.
    pub number: u32,
    pub time: ZonedDateTime,
    /// SHA-256, in hexadecimal.
    pub hash: String,
    pub keyed_words: usize,
    /// The teacher took it from the student's folder.
    pub is_collected: bool,
    /// By the deadline as it stands now, so an extension mends it.
    pub late: Option<Late>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Late {
    pub by: SignedDuration,
    /// The share of the points earned that it costs.
    pub percent: u32,
}

/// A mark as it stood when the teacher released it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub struct ReleasedMark {
    /// The version that was marked; `None` for the file in the student's folder.
    pub hand_in: Option<u32>,
    pub points: Points,
    pub possible: Points,
    pub late_penalty: Points,
    pub adjustment: Option<Adjustment>,
    #[serde(default, rename = "check")]
    pub checks: Vec<ReleasedCheck>,
    #[serde(default, rename = "comment")]
    pub comments: Vec<Comment>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ReleasedCheck {
    pub name: String,
    pub possible: Points,
    pub passed: bool,
    /// Why a visible check failed.
    pub why: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Adjustment {
    pub points: Points,
    pub reason: String,
}

/// The teacher's remark on one line of one version.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub struct Comment {
    pub hand_in: u32,
    /// From 1.
    pub line: usize,
    /// The line as it was handed in, for the student's file may have changed since.
    pub source: String,
    pub text: String,
}

/// `Mon 12 Oct 2026 17:00 BST`.
pub fn in_words(time: &ZonedDateTime) -> String {
    time.strftime("%a %-d %b %Y %H:%M %Z").to_string()
}

impl Assignment {
    /// A few words for a list: `7 of 10`, `handed in`, `overdue`.
    /// `None` while nothing has been handed in, and there is still time.
    pub fn standing(&self) -> Option<String> {
        let last = self.receipts.last();
        let is_current = |mark: &&ReleasedMark| mark.hand_in >= last.map(|last| last.number);
        Some(match (self.released.as_ref().filter(is_current), last, &self.due) {
            (Some(mark), ..) => format!("{} of {}", mark.points, mark.possible),
            (_, Some(Receipt { late: Some(_), .. }), _) => "handed in late".into(),
            (_, Some(_), _) => "handed in".into(),
            (_, _, Some(Due { stage: Stage::Closed, .. })) => "closed".into(),
            (_, _, Some(Due { stage: Stage::Overdue, .. })) => "overdue".into(),
            _ => return None,
        })
    }
}

impl fmt::Display for Due {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let verb = if self.stage == Stage::InTime { "Due" } else { "Was due" };
        let extension = if self.is_extended { ", with your extension" } else { "" };
        let rule =
            if self.stage == Stage::Closed { "No more is taken." } else { self.late_rule.as_str() };
        write!(out, "{verb} {}{extension}. {rule}", in_words(&self.time))
    }
}

/// One sentence, without the hash.
impl fmt::Display for Receipt {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let how = if self.is_collected { "collected by the teacher" } else { "handed in" };
        let time = self.time.strftime("%a %-d %b %Y %H:%M:%S %Z");
        write!(out, "Version {} was {how} {time}", self.number)?;
        if self.keyed_words > 0 {
            write!(out, ", with {} of store", count(self.keyed_words, "word"))?;
        }
        match self.late {
            Some(late @ Late { percent: 0, .. }) => write!(out, ", {late} late."),
            Some(late) => write!(out, ", {late} late, which costs {}%.", late.percent),
            None => write!(out, "."),
        }
    }
}

/// How long, in its two largest units. A minute that has begun counts.
impl fmt::Display for Late {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let minutes = self.by.as_secs().unsigned_abs().div_ceil(60);
        match (minutes / (24 * 60), minutes / 60 % 24, minutes % 60) {
            (0, 0, minutes) => write!(out, "{minutes} min"),
            (0, hours, minutes) => write!(out, "{hours} h {minutes} min"),
            (days, hours, _) => write!(out, "{days} d {hours} h"),
        }
    }
}

impl ReleasedMark {
    /// The mark and how it was reached, a line each. The comments are not among them.
    pub fn lines(&self) -> Vec<String> {
        let version = self.hand_in.map(|number| format!(", for version {number}"));
        let mut lines = vec![format!(
            "Mark: {} of {}{}",
            self.points,
            self.possible,
            version.unwrap_or_default()
        )];
        for ReleasedCheck { name, possible, passed, why } in &self.checks {
            let earned = if *passed { *possible } else { Points::ZERO };
            let why = why.as_ref().map(|why| format!(": {why}")).unwrap_or_default();
            lines.push(format!("{earned} of {possible}  {name}{why}"));
        }
        if self.late_penalty > Points::ZERO {
            lines.push(format!("-{}  late", self.late_penalty));
        }
        lines.extend(self.adjustment.iter().map(|it| format!("{}  {}", it.signed(), it.reason)));
        lines
    }
}

impl Adjustment {
    /// Its points, as `+2` or `-0.5`.
    pub fn signed(&self) -> String {
        format!("{}{}", if self.points > Points::ZERO { "+" } else { "" }, self.points)
    }
}
