//! Showing how far the marking of a class has got.

use std::io::{IsTerminal, stderr};
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::{Refusal, Result, terminal};
use crate::classroom::coursework::{Grade, Progress, Student, Syllabus, grade_all};
use crate::lesson::Lesson;

const GAP_ON_A_TERMINAL: Duration = Duration::from_millis(100);
/// In a log each report is a line.
const GAP_IN_A_LOG: Duration = Duration::from_secs(2);

/// A row for each student, with a grade for each lesson. What is done at once shows nothing.
pub fn grade_with_progress(
    students: &[Student],
    lessons: &[Arc<Lesson>],
    syllabus: &Syllabus,
) -> Result<Vec<Vec<Grade>>> {
    let is_terminal = stderr().is_terminal();
    let (gap, end) = if is_terminal { (GAP_ON_A_TERMINAL, '\r') } else { (GAP_IN_A_LOG, '\n') };
    let (mut last, mut width) = (Instant::now(), 0);
    let grades = grade_all(students, lessons, syllabus, |Progress { done, total }| {
        if last.elapsed() >= gap {
            let words = format!("retro8: marked {done} of {total}{end}");
            terminal::say(&words);
            last = Instant::now();
            width = words.len();
        }
    });
    if is_terminal && width > 0 {
        terminal::say(&format!("{:width$}\r", ""));
    }
    grades.map_err(Refusal)
}
