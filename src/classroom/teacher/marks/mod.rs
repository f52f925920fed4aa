//! Marking at the teacher's screen. Enter goes from the lessons to one lesson's `sheet`, and from
//! there to one `answer`, on which the teacher is `reviewing`, and which `examining` runs.

mod answer;
mod examining;
mod releasing;
mod reviewing;
mod sheet;

use std::sync::Arc;

use jiff::Timestamp;

use super::page::{self, Body, Keys, Page, Table, Words};
use super::{Console, Left, cancels};
use crate::classroom::class::Class;
use crate::classroom::coursework::{Grade, Syllabus};
use crate::lesson::Lesson;
use crate::terminal::{Code, Key};
use crate::widget::Role;

const KEYS: Keys = &[("↑↓", "Choose"), ("Enter", "Open"), ("Esc", "Roster")];
const HEADINGS: [&str; 7] = ["Lesson", "Due", "Answers", "Late", "Passed", "Mean", "Released"];

fn goes_back(key: Key) -> bool {
    cancels(key) || key.text() == Some('q')
}

/// An error of the coursework, as a sentence.
fn sentence(why: &str) -> String {
    let stop = if why.ends_with(['.', '?']) { "" } else { "." };
    format!("Not done: {why}{stop}")
}

impl Console<'_> {
    /// Each lesson's sheet opens at `login`.
    pub(super) async fn browse_lessons(&mut self, login: &str) -> Result<(), Left> {
        let mut chosen: Option<String> = None;
        loop {
            let syllabus = self.class.syllabus.current();
            let mut lessons = syllabus.lessons.clone();
            lessons.retain(|it| syllabus.is_assigned(it) || self.class.marks.is_begun(&it.name));
            // The lessons that were set stay in place while others are found to have been begun.
            lessons.sort_by_key(|lesson| !syllabus.is_assigned(lesson));
            let is_chosen = |lesson: &Arc<Lesson>| Some(&lesson.name) == chosen.as_ref();
            let place = lessons.iter().position(is_chosen).unwrap_or_default();
            match self.offer(page(self.class, &syllabus, &lessons, place)).await? {
                Some(key) if goes_back(key) => return Ok(()),
                Some(key) if key.code == Code::Enter && !lessons.is_empty() => {
                    self.browse_sheet(&lessons[place].name, login).await?;
                }
                Some(key) => {
                    let next = lessons.get(page::moved(place, key, lessons.len()));
                    chosen = next.map(|lesson| lesson.name.clone());
                }
                None => {}
            }
        }
    }
}

fn page(class: &Class, syllabus: &Syllabus, lessons: &[Arc<Lesson>], chosen: usize) -> Page {
    let troubles = class.troubles().into_iter();
    let rows = lessons.iter().map(|lesson| row(class, syllabus, lesson)).collect();
    Page {
        title: "Marks".into(),
        heading: troubles.map(|trouble| Words(Role::Fault, trouble)).collect(),
        body: Body::Table(Table { headings: HEADINGS.into(), rows, chosen }),
        note: match lessons.get(chosen) {
            Some(lesson) => format!("{}, out of {}.", lesson.title, lesson.points()),
            None => {
                "A lesson is here once it is in lessons/ or deadlines.toml, or is begun.".into()
            }
        },
        keys: KEYS,
    }
}

fn row(class: &Class, syllabus: &Syllabus, lesson: &Lesson) -> Vec<Words> {
    let (deadlines, name) = (&syllabus.deadlines, &lesson.name);
    let brief = |time| deadlines.local(time).strftime("%-d %b %H:%M").to_string();
    let due = match deadlines.opens(name).filter(|&opens| opens > Timestamp::now()) {
        Some(opens) => Words(Role::Faint, format!("opens {}", brief(opens))),
        None => deadlines.usual(name).map(|it| brief(it.due())).unwrap_or_default().into(),
    };
    let (students, sheet) = (class.marks.students(), class.marks.sheet(name));
    let grades: Option<Vec<&Grade>> =
        students.iter().map(|student| Some(&sheet.of(student)?.grade)).collect();
    let Some(grades) = grades else {
        return vec![name.into(), due, Words(Role::Faint, "marking".into())];
    };
    let how_many = |is_so: fn(&Grade) -> bool| grades.iter().filter(|it| is_so(it)).count();
    let points: Vec<f64> = grades.iter().filter_map(|it| Some(it.points()?.as_f64())).collect();
    let mean = match points.len() {
        0 => String::new(),
        marked => format!("{:.1}", points.iter().sum::<f64>() / marked as f64),
    };
    let counts = [
        format!("{} of {}", how_many(Grade::has_answer), grades.len()),
        how_many(|grade| grade.late().is_some()).to_string(),
        how_many(Grade::passed).to_string(),
        mean,
        how_many(|grade| grade.submission.released.is_some()).to_string(),
    ];
    [name.into(), due].into_iter().chain(counts.map(Words::from)).collect()
}
