//! The marks of a class that is being served. While a teacher is looking, they follow the files.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use tokio::runtime::Handle;

use super::class::{Class, STOPPED};
use super::coursework::{Grade, Marker, Student, Submission, Syllabus};
use super::{blocking, lock};
use crate::lesson::{Answer, Lesson, Mark, Marking};

/// The files are reread only if the marks have been looked at within this time.
const ATTENTION: Duration = Duration::from_secs(2);
/// The rest between two readings is [`REST`] times what the last took, within these bounds.
const SHORTEST_REST: Duration = Duration::from_millis(300);
const LONGEST_REST: Duration = Duration::from_secs(3);
const REST: u32 = 8;

/// How one student stands with one lesson.
pub struct LiveGrade {
    pub grade: Grade,
    /// Whether the file in their folder passes now, handed in or not. Where no file can say, it is
    /// whether `grade` does.
    pub passes: bool,
}

/// One lesson's grades, by login in small letters.
#[derive(Clone, Default)]
pub struct Sheet(BTreeMap<String, Arc<LiveGrade>>);

impl Sheet {
    pub fn grades(&self) -> impl Iterator<Item = &Grade> {
        self.0.values().map(|live| &live.grade)
    }

    /// `None` while they are yet to be marked.
    pub fn of(&self, student: &Student) -> Option<&LiveGrade> {
        self.0.get(&student.login.to_ascii_lowercase()).map(Arc::as_ref)
    }
}

#[derive(Default)]
pub struct LiveMarks {
    marker: Marker,
    known: Mutex<Known>,
}

#[derive(Default)]
struct Known {
    students: Arc<[Student]>,
    /// By the name of each lesson that is set, or that someone has begun.
    sheets: BTreeMap<String, Sheet>,
    last_look: Option<Instant>,
    /// The lesson that a teacher has open, which is not kept waiting for the rest.
    urgent: Option<String>,
}

impl LiveMarks {
    fn look<T>(&self, read: impl FnOnce(&mut Known) -> T) -> T {
        let mut known = lock(&self.known);
        known.last_look = Some(Instant::now());
        read(&mut known)
    }

    /// In the roster's order.
    pub fn students(&self) -> Arc<[Student]> {
        self.look(|known| Arc::clone(&known.students))
    }

    /// As the imported list has it.
    pub fn name_of(&self, login: &str) -> Option<String> {
        let student = |it: &&Student| it.login.eq_ignore_ascii_case(login);
        self.look(|known| Some(known.students.iter().find(student)?.name().to_owned()))
    }

    pub fn is_begun(&self, lesson: &str) -> bool {
        self.look(|known| known.sheets.contains_key(lesson))
    }

    pub fn sheet(&self, lesson: &str) -> Sheet {
        self.look(|known| known.sheets.get(lesson).cloned().unwrap_or_default())
    }

    /// Has `lesson` marked before the others.
    pub fn put_first(&self, lesson: &str) {
        self.look(|known| known.urgent = Some(lesson.to_owned()));
    }

    /// The names of the lessons that `login` passes.
    pub fn passes(&self, login: &str) -> Vec<String> {
        self.look(|known| {
            let passed =
                known.sheets.iter().filter(|(_, it)| it.0.get(login).is_some_and(|it| it.passes));
            passed.map(|(lesson, _)| lesson.clone()).collect()
        })
    }
}

/// Each of these blocks its thread.
impl Class {
    /// Runs every check, taking turns with the seats' machines.
    pub fn mark(&self, lesson: &Arc<Lesson>, answer: &Answer) -> Result<Arc<Mark>, String> {
        let run = |mut marking: Marking| self.run_in_turns(|| marking.advance());
        self.marks.marker.mark(lesson, answer, run)
    }

    /// Does `step` until it gives a result, or the server is stopped.
    pub fn run_in_turns<T>(&self, mut step: impl FnMut() -> Option<T>) -> Result<T, String> {
        let step = || if self.is_stopping() { Some(Err(STOPPED.into())) } else { step().map(Ok) };
        self.scheduler.run_in_turns(&Handle::current(), step)
    }

    /// Reads and marks one student's work afresh.
    pub fn regrade(
        &self,
        student: &Student,
        lesson: &Arc<Lesson>,
        syllabus: &Syllabus,
    ) -> Result<Arc<LiveGrade>, String> {
        let (submission, work) = Submission::read(student, lesson, syllabus);
        let grade = Grade::new(submission, work, lesson, |answer| self.mark(lesson, answer));
        let file_passes = student.draft(lesson).map(|draft| {
            draft.and_then(|answer| self.mark(lesson, &answer)).is_ok_and(|mark| mark.passed())
        });
        let passes = match file_passes {
            Some(passes) => passes || lesson.keyed_in && grade.passed(),
            None => grade.passed(),
        };
        if self.is_stopping() {
            return Err(STOPPED.into());
        }
        let live = Arc::new(LiveGrade { grade, passes });
        let mut known = lock(&self.marks.known);
        let sheet = known.sheets.entry(lesson.name.clone()).or_default();
        sheet.0.insert(student.login.to_ascii_lowercase(), Arc::clone(&live));
        Ok(live)
    }

    fn regrade_all(&self) -> Result<(), String> {
        let syllabus = self.syllabus.current();
        let students: Arc<[Student]> = Student::all(self.folder.root())?.into();
        let is_begun = |lesson: &Lesson| students.iter().any(|student| student.has_tried(lesson));
        let mut lessons: Vec<&Arc<Lesson>> = syllabus.lessons.iter().collect();
        lessons.retain(|lesson| syllabus.is_assigned(lesson) || is_begun(lesson));
        {
            let mut known = lock(&self.marks.known);
            let sheets = lessons.iter().map(|lesson| {
                (lesson.name.clone(), known.sheets.remove(&lesson.name).unwrap_or_default())
            });
            known.sheets = sheets.collect();
            known.students = Arc::clone(&students);
        }
        while !lessons.is_empty() {
            let urgent = lock(&self.marks.known).urgent.clone();
            let next = lessons.iter().position(|lesson| Some(&lesson.name) == urgent.as_ref());
            let lesson = lessons.remove(next.unwrap_or_default());
            for student in students.iter() {
                self.regrade(student, lesson, &syllabus)?;
            }
        }
        self.marks.marker.forget_unwanted();
        Ok(())
    }
}

/// Keeps the marks up to date, for ever. `warn` is told why, if the class cannot be read.
pub async fn follow_files(class: &Arc<Class>, warn: impl Fn(&str)) {
    let mut told = None;
    loop {
        let began = Instant::now();
        if lock(&class.marks.known).last_look.is_some_and(|look| look.elapsed() < ATTENTION) {
            let class = Arc::clone(class);
            let trouble = blocking(move || class.regrade_all()).await.err();
            trouble.iter().filter(|&why| Some(why) != told.as_ref()).for_each(|why| warn(why));
            told = trouble;
        }
        tokio::time::sleep((began.elapsed() * REST).clamp(SHORTEST_REST, LONGEST_REST)).await;
    }
}
