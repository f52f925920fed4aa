//! One seat's view of the coursework. All that a student learns of it passes through here, whether
//! in the IDE or by a command.

use std::sync::Arc;

use jiff::Timestamp;

use super::coursework::{Origin, Record};
use super::limits::LARGEST_TEXT;
use super::live_syllabus::LiveSyllabus;
use super::log::Log;
use super::name::Name;
use crate::lesson::{Assignment, Assignments, Lesson, Receipt, Stage, in_words};
use crate::machine::Word;
use crate::source::{Address, decode, unknown};
use crate::workspace::{Home, explain};

/// The cause names a path of the server. `retro8 grade` and the teacher's screen give it.
const DAMAGED: &str = "Your record for this lesson cannot be read. Tell the teacher.";

pub struct SeatAssignments {
    syllabus: Arc<LiveSyllabus>,
    name: Name,
    home: Home,
    log: Log,
}

impl SeatAssignments {
    pub const fn new(syllabus: Arc<LiveSyllabus>, name: Name, home: Home, log: Log) -> Self {
        Self { syllabus, name, home, log }
    }

    /// By its name, or its file's. One that is not open yet is not known to exist.
    pub fn lesson(&self, wanted: &str) -> Result<Arc<Lesson>, String> {
        let lessons = self.lessons();
        let is_meant = |lesson: &&Arc<Lesson>| {
            lesson.name.eq_ignore_ascii_case(wanted) || lesson.file().eq_ignore_ascii_case(wanted)
        };
        let found = lessons.iter().find(|lesson| lesson.name == wanted);
        found.or_else(|| lessons.iter().find(is_meant)).cloned().ok_or_else(|| {
            unknown("open lesson", wanted, lessons.iter().map(|lesson| &*lesson.name))
        })
    }

    /// The open lessons that the teacher has set, or for which something has been handed in.
    pub fn assigned(&self) -> Vec<Arc<Lesson>> {
        let (syllabus, mut lessons) = (self.syllabus.current(), self.lessons());
        lessons.retain(|lesson| syllabus.is_assigned(lesson) || self.record(lesson).exists());
        lessons
    }

    fn record(&self, lesson: &Lesson) -> Record {
        Record::new(&self.home, lesson)
    }

    /// The file of one version, or of the last.
    pub fn handed_in(&self, lesson: &Lesson, number: Option<u32>) -> Result<Vec<u8>, String> {
        let record = self.record(lesson);
        let hand_ins = record.hand_ins().map_err(|_| DAMAGED)?;
        let found = hand_ins.iter().rfind(|it| number.is_none_or(|number| it.number == number));
        let found = found.ok_or_else(|| match number {
            Some(number) => format!("You have handed in no version {number} of {}.", lesson.name),
            None => format!("You have handed in nothing for {}.", lesson.name),
        })?;
        Ok(record.bytes(found).map_err(|_| DAMAGED)?)
    }
}

impl Assignments for SeatAssignments {
    /// The teacher's own seat has every lesson, to try before it opens.
    fn lessons(&self) -> Vec<Arc<Lesson>> {
        let now = if self.name.is_teacher() { Timestamp::MAX } else { Timestamp::now() };
        self.syllabus.current().open_lessons(now)
    }

    fn assignment(&self, lesson: &Lesson) -> Result<Assignment, String> {
        let (syllabus, record) = (self.syllabus.current(), self.record(lesson));
        let deadlines = &syllabus.deadlines;
        let deadline = deadlines.of_student(&lesson.name, &self.name.to_string());
        let hand_ins = record.hand_ins().map_err(|_| DAMAGED)?;
        Ok(Assignment {
            due: deadline.map(|deadline| deadlines.explain(deadline, Timestamp::now())),
            receipts: hand_ins.iter().map(|hand_in| hand_in.receipt(deadlines, deadline)).collect(),
            last_answer: hand_ins.last().and_then(|last| record.answer(last).ok()),
            released: record.released().map_err(|_| DAMAGED)?,
        })
    }

    fn hand_in(
        &self,
        lesson: &Lesson,
        file: &[u8],
        keyed: &[(Address, Word)],
    ) -> Result<Receipt, String> {
        let (text, _) = decode(file).map_err(|why| format!("Not handed in: {why}."))?;
        let (syllabus, now) = (self.syllabus.current(), Timestamp::now());
        let deadlines = &syllabus.deadlines;
        let deadline = deadlines.of_student(&lesson.name, &self.name.to_string());
        let keyed = if lesson.keyed_in { keyed } else { &[] };
        let due = deadline.map(|deadline| deadlines.explain(deadline, now));
        let kept = if !self.lessons().iter().any(|open| open.name == lesson.name) {
            Err("this lesson is not open".into())
        } else if let Some(due) = due.filter(|due| due.stage == Stage::Closed) {
            let time = in_words(&due.time);
            Err(format!("it was due {time}, and no more is taken without an extension"))
        } else if file.len() > LARGEST_TEXT {
            Err(format!("an answer may have at most {} KiB", LARGEST_TEXT >> 10))
        } else if text.trim().is_empty() && keyed.is_empty() {
            Err("the answer is empty".into())
        } else {
            let added = self.record(lesson).add(file, keyed, Origin::Student, now);
            added.map_err(|error| explain(&error))
        };
        let (name, lesson) = (&self.name, &lesson.name);
        self.log.record(&match &kept {
            Ok(it) => {
                format!("{name} handed in {lesson}, version {}, SHA-256 {}", it.number, it.sha256)
            }
            Err(why) => format!("refused {name}'s {lesson}: {why}"),
        });
        let receipt = kept.map(|hand_in| hand_in.receipt(deadlines, deadline));
        receipt.map_err(|why| format!("Not handed in: {why}."))
    }
}
