//! Marking many answers: each distinct one once, and a whole class on every core.

use std::collections::HashMap;
use std::num::NonZero;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, OnceLock, mpsc};
use std::thread;

use super::grade::{Grade, Submission};
use super::record::{hash, words_as_text};
use super::student::Student;
use super::syllabus::Syllabus;
use crate::classroom::limits::STACK;
use crate::classroom::lock;
use crate::lesson::{Answer, Lesson, Mark, Marking};

type Remembered = Arc<OnceLock<Result<Arc<Mark>, String>>>;

/// Remembers marks, since the same answer always gets the same one.
#[derive(Default)]
pub struct Marker {
    /// By the address of the lesson, which is held so that no other can come to have it, and the
    /// hash of the answer.
    marks: Mutex<HashMap<(usize, String), Entry>>,
}

struct Entry {
    _lesson: Arc<Lesson>,
    mark: Remembered,
    is_wanted: bool,
}

impl Marker {
    /// `run` takes a marking to its end, at whatever pace suits the caller.
    pub fn mark(
        &self,
        lesson: &Arc<Lesson>,
        answer: &Answer,
        run: impl FnOnce(Marking) -> Result<Mark, String>,
    ) -> Result<Arc<Mark>, String> {
        let new = || Entry { _lesson: Arc::clone(lesson), mark: Arc::default(), is_wanted: true };
        let hash = hash([answer.text.as_bytes(), b"\xFF", words_as_text(&answer.keyed).as_bytes()]);
        let mut marks = lock(&self.marks);
        let entry = marks.entry((Arc::as_ptr(lesson).addr(), hash)).or_insert_with(new);
        entry.is_wanted = true;
        let remembered = Arc::clone(&entry.mark);
        drop(marks);
        let mark = remembered.get_or_init(|| {
            let marked = catch_unwind(AssertUnwindSafe(|| run(Marking::new(lesson, answer))));
            marked.map_err(|_| "retro8 has a bug, which this answer meets")?.map(Arc::new)
        });
        mark.clone()
    }

    /// Forgets each mark that has not been asked for since this was last done.
    pub fn forget_unwanted(&self) {
        lock(&self.marks).retain(|_, entry| std::mem::take(&mut entry.is_wanted));
    }
}

#[derive(Clone, Copy)]
pub struct Progress {
    pub done: usize,
    pub total: usize,
}

/// A row for each student, with a grade for each lesson. `report` is called after each.
pub fn grade_all(
    students: &[Student],
    lessons: &[Arc<Lesson>],
    syllabus: &Syllabus,
    mut report: impl FnMut(Progress),
) -> Result<Vec<Vec<Grade>>, String> {
    let (marker, next) = (Marker::default(), AtomicUsize::new(0));
    let total = students.len() * lessons.len();
    let grade_next = || {
        let index = Some(next.fetch_add(1, Ordering::Relaxed)).filter(|&index| index < total)?;
        let (student, lesson) = (&students[index / lessons.len()], &lessons[index % lessons.len()]);
        let (submission, work) = Submission::read(student, lesson, syllabus);
        let mark = |answer: &Answer| marker.mark(lesson, answer, |marking| Ok(marking.finish()));
        Some((index, Grade::new(submission, work, lesson, mark)))
    };
    let mut grades = Vec::with_capacity(total);
    thread::scope(|scope| {
        let (sender, finished) = mpsc::channel();
        for _ in 0..thread::available_parallelism().map_or(1, NonZero::get) {
            let sender = sender.clone();
            let work =
                move || std::iter::from_fn(grade_next).try_for_each(|it| sender.send(it).ok());
            // With fewer threads it is only slower, and with none the count below falls short.
            let _ = thread::Builder::new().stack_size(STACK).spawn_scoped(scope, work);
        }
        drop(sender);
        for grade in finished {
            grades.push(grade);
            report(Progress { done: grades.len(), total });
        }
    });
    if grades.len() < total {
        return Err("the system would start no thread to mark on".into());
    }
    grades.sort_by_key(|&(index, _)| index);
    let mut grades = grades.into_iter().map(|(_, grade)| grade);
    Ok(students.iter().map(|_| grades.by_ref().take(lessons.len()).collect()).collect())
}
