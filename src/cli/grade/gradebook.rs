//! The formats that have a row for each student and a column for each lesson.

use super::{Marks, remark};
use crate::classroom::coursework::{Grade, Outcome, Person, Student};
use crate::cli::table::{Row, row};
use crate::lesson::Points;
use crate::source::count;

fn headings<const CELLS: usize>(first: [&str; CELLS], marks: &Marks) -> Row {
    [row(first), marks.lessons.iter().map(|lesson| lesson.name.clone()).collect()].concat()
}

fn points(grades: &[Grade]) -> Row {
    let cell = |grade: &Grade| grade.points().map(|points| points.to_string()).unwrap_or_default();
    grades.iter().map(cell).collect()
}

pub fn total(grades: &[Grade]) -> Points {
    grades.iter().filter_map(Grade::points).sum()
}

pub fn plain(marks: &Marks) -> Vec<Row> {
    let rows = marks.by_student().map(|(student, grades)| {
        let Person { id, name, email, .. } = student.person.clone().unwrap_or_default();
        let who = row([&id, &name, &email, &student.login]);
        [who, points(grades), vec![total(grades).to_string()]].concat()
    });
    let headings = [headings(["id", "name", "email", "login"], marks), row(["total"])].concat();
    [headings].into_iter().chain(rows).collect()
}

/// Canvas and Moodle balk at a student whom they do not know, so a class that has a roster sends
/// only those on it. With none, each login is taken for the school's own.
fn known_to_the_school(marks: &Marks) -> Vec<(Person, &[Grade])> {
    let has_roster = marks.students.iter().any(|student| student.person.is_some());
    let person = |Student { login, person, .. }: &Student| {
        if has_roster && person.is_none() {
            remark(&format!("{login} is on no roster, and is left out"));
        }
        let by_login =
            || Person { username: login.clone(), name: login.clone(), ..Person::default() };
        person.clone().or_else(|| (!has_roster).then(by_login))
    };
    marks.by_student().filter_map(|(student, grades)| Some((person(student)?, grades))).collect()
}

pub fn canvas(marks: &Marks) -> Vec<Row> {
    let headings = headings(["Student", "ID", "SIS User ID", "SIS Login ID", "Section"], marks);
    let mut possible = row(["Points Possible", "", "", "", ""]);
    possible.extend(marks.lessons.iter().map(|lesson| lesson.points().to_string()));
    let rows = known_to_the_school(marks).into_iter().map(|(person, grades)| {
        let Person { id, name, email, username, canvas_id, sections } = &person;
        let school_id = if id == canvas_id { "" } else { id };
        let login = if username.is_empty() && id.is_empty() { email } else { username };
        [row([name, canvas_id, school_id, login, &sections.join(" and ")]), points(grades)].concat()
    });
    [headings, possible].into_iter().chain(rows).collect()
}

pub fn moodle(marks: &Marks) -> Vec<Row> {
    let headings = headings(["ID number", "Email address", "Username", "Full name"], marks);
    let rows = known_to_the_school(marks).into_iter().map(|(person, grades)| {
        [row([&person.id, &person.email, &person.username, &person.name]), points(grades)].concat()
    });
    [headings].into_iter().chain(rows).collect()
}

/// A gradebook has no room for reasons, so a cell that may not be the student's due is spoken of.
pub fn warn_of_gaps(marks: &Marks) {
    const MOST_NAMED: usize = 10;
    let is_doubtful = |grade: &Grade| match &grade.outcome {
        Outcome::Unreadable(why) | Outcome::Missing(why) => !why.is_empty(),
        Outcome::Marked(_) | Outcome::PassedOnPanel => false,
    };
    let doubtful: Vec<_> = marks.each().filter(|(.., grade)| is_doubtful(grade)).collect();
    for (student, lesson, grade) in doubtful.iter().take(MOST_NAMED) {
        remark(&format!("{}, {}: {}", student.login, lesson.name, grade.detail()));
    }
    if let Some(rest @ 1..) = doubtful.len().checked_sub(MOST_NAMED) {
        remark(&format!("and {}; --format table gives each", count(rest, "such answer")));
    }
}
