//! One lesson's marks: a row for each student, in the roster's order.

use std::collections::BTreeSet;
use std::sync::Arc;

use jiff::Timestamp;

use super::{goes_back, sentence};
use crate::classroom::class::Class;
use crate::classroom::coursework::{self, CheckTally, Grade, Outcome, Publicity, Student, tally};
use crate::classroom::live_marks::Sheet;
use crate::classroom::teacher::page::{self, Body, Keys, Page, Table, Words};
use crate::classroom::teacher::{Console, Left};
use crate::lesson::{Lesson, in_words};
use crate::source::count;
use crate::terminal::Code;
use crate::widget::Role;

const KEYS: Keys = &[
    ("Enter", "Read"),
    ("/", "Find"),
    ("s", "Section"),
    ("x", "Extend"),
    ("R", "Release"),
    ("W", "Withdraw"),
    ("Esc", "Back"),
];
const HEADINGS: [&str; 6] = ["Login", "Name", "Answer", "Mark", "Remarks", "Release"];
/// So many of the most failed checks are named above the table.
const MOST_NAMED: usize = 3;

/// The rows that show just now.
struct Listing {
    lesson: Arc<Lesson>,
    section: Option<String>,
    students: Vec<Student>,
    sheet: Sheet,
    chosen: usize,
}

impl Console<'_> {
    pub(super) async fn browse_sheet(&mut self, name: &str, login: &str) -> Result<(), Left> {
        let (mut login, mut section) = (login.to_owned(), None);
        // A lesson that the teacher edits meanwhile is taken up, and one that is deleted is left.
        while let Ok(lesson) = self.class.syllabus.current().lesson(name) {
            let listing = Listing::new(self.class, lesson, section.clone(), &login);
            let Some(key) = self.offer(listing.page(self.class)).await? else { continue };
            let Listing { lesson, students, chosen, .. } = &listing;
            let mut next = *chosen;
            match (key.code, students.get(*chosen)) {
                _ if goes_back(key) => break,
                (Code::Char('s'), _) => section = self.next_section(section),
                (_, None) => {}
                (Code::Enter, _) => next = self.review(lesson, students, *chosen).await?,
                (Code::Char('/'), _) => next = self.find_among(students).await?.unwrap_or(next),
                (Code::Char('x'), Some(student)) => self.extend(lesson, student).await?,
                (Code::Char('R'), _) => self.release_all(lesson, students).await?,
                (Code::Char('W'), _) => self.withdraw_all(lesson, students).await?,
                _ => next = page::moved(next, key, students.len()),
            }
            login = students.get(next).map_or(login, |student| student.login.clone());
        }
        Ok(())
    }

    /// After the last comes the whole class.
    fn next_section(&mut self, present: Option<String>) -> Option<String> {
        let students = self.class.marks.students();
        let people = students.iter().flat_map(|student| &student.person);
        let sections: BTreeSet<&String> = people.flat_map(|person| &person.sections).collect();
        if sections.is_empty() {
            self.say("The imported list has no sections.");
        }
        sections.into_iter().find(|&section| Some(section) > present.as_ref()).cloned()
    }

    async fn extend(&mut self, lesson: &Lesson, student: &Student) -> Result<(), Left> {
        let (syllabus, login) = (self.class.syllabus.current(), &student.login);
        let Some(deadline) = syllabus.deadlines.of_student(&lesson.name, login) else {
            self.say(format!("deadlines.toml gives {} no deadline to extend.", lesson.name));
            return Ok(());
        };
        let due = syllabus.deadlines.local(deadline.due()).strftime("%Y-%m-%d %H:%M").to_string();
        let edited = self.edit(&format!("Give {login} until:"), std::slice::from_ref(&due)).await?;
        let Some(until) = edited.filter(|until| *until != due) else { return Ok(()) };
        let (name, student) = (lesson.name.clone(), student.clone());
        let extend = move |class: &Class| {
            let due = coursework::extend(class.folder.root(), &name, &student.login, &until)?;
            class.syllabus.refresh();
            Ok(due)
        };
        match self.wait_for(|| "Writing...".into(), extend).await {
            Ok(due) => {
                let words = format!("{login} has until {}.", in_words(&due));
                self.log(&format!("extended {}: {words}", lesson.name));
                self.say(words);
            }
            Err(why) => self.complain(sentence(&why)),
        }
        Ok(())
    }
}

impl Listing {
    fn new(class: &Class, lesson: Arc<Lesson>, section: Option<String>, login: &str) -> Self {
        class.marks.put_first(&lesson.name);
        let is_listed = |student: &&Student| section.as_ref().is_none_or(|it| student.is_in(it));
        let students: Vec<_> = class.marks.students().iter().filter(is_listed).cloned().collect();
        let chosen = students.iter().position(|it| it.login.eq_ignore_ascii_case(login));
        let sheet = class.marks.sheet(&lesson.name);
        Self { lesson, section, students, sheet, chosen: chosen.unwrap_or_default() }
    }

    fn grade(&self, student: &Student) -> Option<&Grade> {
        self.sheet.of(student).map(|live| &live.grade)
    }

    fn page(&self, class: &Class) -> Page {
        let Self { lesson, section, students, chosen, .. } = self;
        let (syllabus, now) = (class.syllabus.current(), Timestamp::now());
        let deadlines = &syllabus.deadlines;
        let due = match deadlines.usual(&lesson.name) {
            Some(deadline) => deadlines.explain(deadline, now).to_string(),
            None => "No deadline: for those who hand nothing in, their file is marked.".into(),
        };
        let student = students.get(*chosen);
        let extension = student
            .and_then(|student| deadlines.of_student(&lesson.name, &student.login))
            .map(|deadline| deadlines.explain(deadline, now))
            .filter(|due| due.is_extended)
            .map(|due| format!("Extended until {}. ", in_words(&due.time)));
        let detail = student.and_then(|student| self.grade(student)).map(Grade::detail);
        let section = section.as_ref().map(|section| format!(" in {section}")).unwrap_or_default();
        let rows = students.iter().map(|student| row(student, self.grade(student))).collect();
        Page {
            title: format!("{}   {}{section}", lesson.name, count(students.len(), "student")),
            heading: [due.into()].into_iter().chain(self.summary()).collect(),
            body: Body::Table(Table { headings: HEADINGS.into(), rows, chosen: *chosen }),
            note: extension.unwrap_or_default() + &detail.unwrap_or_default(),
            keys: KEYS,
        }
    }

    /// How far the marking has got, and after that the checks that most failed.
    fn summary(&self) -> Option<Words> {
        let grades: Vec<&Grade> = self.students.iter().filter_map(|it| self.grade(it)).collect();
        if grades.len() < self.students.len() {
            let words = format!("Marked {} of {}...", grades.len(), self.students.len());
            return Some(Words(Role::Faint, words));
        }
        let mut checks = tally(&self.lesson, grades);
        checks.retain(|check| check.failed > 0);
        checks.sort_by_key(|check| std::cmp::Reverse(check.failed));
        let words = |CheckTally { name, failed, marked, .. }: &CheckTally| {
            format!("{name} ({failed} of {marked})")
        };
        let named: Vec<String> = checks.iter().take(MOST_NAMED).map(words).collect();
        (!named.is_empty())
            .then(|| Words(Role::Warning, format!("Most failed: {}.", named.join(", "))))
    }
}

fn row(student: &Student, grade: Option<&Grade>) -> Vec<Words> {
    let mut cells: Vec<Words> = vec![(&student.login).into(), student.name().into()];
    let Some(grade) = grade else { return cells };
    let answer = match (&grade.outcome, &grade.submission.counted, grade.late()) {
        (Outcome::Unreadable(_), ..) => Words(Role::Fault, "unreadable".into()),
        (_, _, Some(late)) => Words(Role::Warning, format!("{late} late")),
        (_, Some(receipt), _) if receipt.is_collected => "collected".into(),
        (_, Some(receipt), _) => receipt.time.strftime("%-d %b %H:%M").to_string().into(),
        (Outcome::Missing(note), ..) if note.is_empty() => Words(Role::Faint, "none".into()),
        (Outcome::Missing(_), ..) => Words(Role::Warning, "not handed in".into()),
        (Outcome::PassedOnPanel, ..) => "on the panel".into(),
        (Outcome::Marked(_), ..) => "their file".into(),
    };
    let mark = grade.points().map(|points| format!("{points} of {}", grade.possible));
    let mark =
        Words(if grade.passed() { Role::Good } else { Role::Text }, mark.unwrap_or_default());
    let review = &grade.submission.review;
    let comments = Some(review.comments.len()).filter(|&comments| comments > 0);
    let remarks = comments.map(|comments| count(comments, "comment")).into_iter();
    let remarks: Vec<String> =
        remarks.chain(review.adjustment.iter().map(|it| it.signed())).collect();
    let release = match grade.publicity() {
        Publicity::Withheld => "".into(),
        Publicity::Released => Words(Role::Good, "released".into()),
        Publicity::Outdated => Words(Role::Warning, "outdated".into()),
    };
    cells.extend([answer, mark, remarks.join(", ").into(), release]);
    cells
}
