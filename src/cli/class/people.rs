//! The commands of `retro8 class` that say who is in it.

use std::path::Path;

use super::require_class;
use crate::classroom::coursework::{Person, Student};
use crate::classroom::{Enrolment, Log, Office};
use crate::cli::table::{self, row};
use crate::cli::{Refusal, Result, files};
use crate::language::Outcome;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Switch {
    Open,
    Close,
}

fn office(dir: &Path) -> Result<Office> {
    require_class(dir)?;
    Office::open(dir).map_err(Refusal)
}

pub fn list(dir: &Path) -> Result {
    let (office, students) = (office(dir)?, Student::all(dir).map_err(Refusal)?);
    let rows = students.iter().map(|student| {
        let Person { id, name, sections, .. } = student.person.clone().unwrap_or_default();
        row([&student.login, &name, &id, &sections.join(", "), &office.way_in(student)])
    });
    let headings = row(["login", "name", "id", "section", "logs in with"]);
    let rows: Vec<_> = [headings].into_iter().chain(rows).collect();
    files::print(table::aligned(&rows).as_bytes()).map(|()| Outcome::Done)
}

pub fn reset(dir: &Path, student: &str) -> Result<String> {
    let (office, student) = (office(dir)?, Student::find(dir, student).map_err(Refusal)?);
    let code = office.reset(&student).map_err(Refusal)?;
    Log::of_class(dir).record(&format!("command: reset {}", student.login));
    Ok(format!("Give {} this code, which works once: {code}", student.login))
}

pub fn remove(dir: &Path, student: &str) -> Result<String> {
    let (office, student) = (office(dir)?, Student::find(dir, student).map_err(Refusal)?);
    let kept = office.remove(&student).map_err(Refusal)?;
    Log::of_class(dir).record(&format!("command: removed {}", student.login));
    Ok(format!("Removed {}. All that was theirs is in {}", student.login, kept.display()))
}

pub fn enrolment(dir: &Path, switch: Option<Switch>, wants_new_code: bool) -> Result<String> {
    let (office, log) = (office(dir)?, Log::of_class(dir));
    if wants_new_code {
        office.change_class_code().map_err(Refusal)?;
        log.record("command: changed the class code");
    }
    if let Some(switch) = switch {
        let (enrolment, words) = match switch {
            Switch::Open => (Enrolment::Open, "command: opened enrolment"),
            Switch::Close => (Enrolment::Closed, "command: closed enrolment"),
        };
        office.set_enrolment(enrolment).map_err(Refusal)?;
        log.record(words);
    }
    Ok(match office.class_code() {
        Some(code) => format!("Enrolment is open, with the class code {code}"),
        None => "Enrolment is closed.".into(),
    })
}
