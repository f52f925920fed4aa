//! Showing students their marks. What they see is a copy, so that a version handed in afterwards
//! tells them nothing of the hidden checks, and the teacher's later changes wait for the next release.

use super::grade::{Grade, Outcome};
use super::student::Student;
use crate::lesson::{Lesson, ReleasedMark};

/// What came of a release. One student's trouble does not hold back the rest.
#[derive(Default)]
pub struct Release {
    /// The logins of those who now see something else.
    pub changed: Vec<String>,
    pub troubles: Vec<String>,
}

impl Release {
    pub fn of<'a>(lesson: &Lesson, grades: impl Iterator<Item = (&'a Student, &'a Grade)>) -> Self {
        let mut release = Self::default();
        for (student, grade) in grades {
            match (grade.for_release(), &grade.outcome) {
                (None, Outcome::Unreadable(why)) => release.blame(student, why),
                (mark, _) => release.show(lesson, student, mark.as_ref()),
            }
        }
        release
    }

    pub fn withdraw<'a>(lesson: &Lesson, students: impl IntoIterator<Item = &'a Student>) -> Self {
        let mut release = Self::default();
        students.into_iter().for_each(|student| release.show(lesson, student, None));
        release
    }

    fn show(&mut self, lesson: &Lesson, student: &Student, mark: Option<&ReleasedMark>) {
        match student.record(lesson).map(|record| record.release(mark)) {
            Ok(Ok(true)) => self.changed.push(student.login.clone()),
            Ok(Ok(false)) => {}
            Err(_) if mark.is_none() => {}
            Ok(Err(why)) | Err(why) => self.blame(student, &why),
        }
    }

    fn blame(&mut self, student: &Student, why: &str) {
        self.troubles.push(format!("{}: {why}", student.login));
    }
}
