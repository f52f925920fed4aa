//! `retro8 grade`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Refusal, Result, files, lessons};
use crate::language::Outcome;
use crate::lesson::{self, Course, Lesson, Marking};
use crate::source::{decode, printable};
use crate::workspace::{Entry, Workspace, explain};

const HEADINGS: [&str; 4] = ["student", "lesson", "result", "detail"];

type Row = [String; HEADINGS.len()];

#[derive(clap::Args)]
pub struct Arguments {
    /// A class folder, or any folder that holds a folder for each student
    dir: PathBuf,
    /// Mark only these lessons: one, or a folder of them
    #[arg(long, value_name = "DIR")]
    lessons: Option<PathBuf>,
    /// Write CSV for a spreadsheet, instead of a table
    #[arg(long)]
    csv: bool,
}

pub fn main(Arguments { dir, lessons, csv }: &Arguments) -> Result {
    let course = match lessons {
        Some(folder) => lessons::read(folder)?,
        None => {
            lesson::in_folder(&dir.join("lessons")).unwrap_or_default().before(lesson::built_in())
        }
    };
    let Course { lessons: mut set, troubles } = course;
    if let Some(why) = troubles.into_iter().next() {
        return Err(Refusal(why));
    }
    let folder =
        Some(dir.join("students")).filter(|students| students.is_dir()).unwrap_or(dir.clone());
    let listed = Workspace::default().list(&folder).map_err(|error| {
        Refusal(format!("cannot read {}: {}", folder.display(), explain(&error)))
    })?;
    let students: Vec<String> = listed
        .into_iter()
        .filter_map(|entry| if let Entry::Folder(name) = entry { Some(name) } else { None })
        .collect();
    if lessons.is_none() {
        set.retain(|lesson| {
            students.iter().any(|student| answer_in(&folder.join(student), lesson).is_some())
        });
    }
    if students.is_empty() || set.is_empty() {
        return Err(Refusal(format!(
            "no answers in {}: each is STUDENT/LESSON.EXT, such as ada/03-loops.ac",
            folder.display()
        )));
    }
    let mut rows: Vec<Row> = vec![HEADINGS.map(String::from)];
    for (student, lesson) in
        students.iter().flat_map(|student| set.iter().map(move |lesson| (student, lesson)))
    {
        let (result, detail) = mark(&folder.join(student), lesson);
        rows.push([student, &lesson.name, result, &detail].map(printable));
    }
    files::print(&if *csv { as_csv(&rows)? } else { as_table(&rows).into_bytes() })
        .map(|()| Outcome::Done)
}

/// The student's file for a lesson, in whatever letter case it was saved.
fn answer_in(folder: &Path, lesson: &Lesson) -> Option<PathBuf> {
    let entries = Workspace::default().list(folder).ok()?;
    entries.into_iter().find_map(|entry| match entry {
        Entry::File(name) if name.eq_ignore_ascii_case(&lesson.file()) => Some(folder.join(name)),
        _ => None,
    })
}

fn mark(folder: &Path, lesson: &Arc<Lesson>) -> (&'static str, String) {
    let Some(path) = answer_in(folder, lesson) else { return ("missing", String::new()) };
    let bytes = Workspace::default().load(&path).map_err(|error| explain(&error));
    match bytes.and_then(|bytes| decode(&bytes).map_err(|why| why.to_string())) {
        Ok((text, _)) => match Marking::new(lesson, &text).finish() {
            Ok(()) => ("passed", String::new()),
            Err(failure) => ("failed", failure.brief()),
        },
        Err(why) => ("unreadable", why),
    }
}

fn as_table(rows: &[Row]) -> String {
    let width = |column: usize| {
        rows.iter().map(|row| row[column].chars().count()).max().unwrap_or_default()
    };
    let (a, b, c) = (width(0), width(1), width(2));
    let lines = rows.iter().map(|[student, lesson, result, detail]| {
        format!("{student:a$}  {lesson:b$}  {result:c$}  {detail}")
    });
    lines.map(|line| format!("{}\n", line.trim_end())).collect()
}

/// It opens with a byte-order mark, without which Excel does not take it for UTF-8.
fn as_csv(rows: &[Row]) -> Result<Vec<u8>> {
    let mut writer = csv::WriterBuilder::new()
        .quote_style(csv::QuoteStyle::Always)
        .from_writer(Vec::from("\u{FEFF}"));
    let written =
        rows.iter().try_for_each(|row| writer.write_record(row.iter().map(|cell| as_text(cell))));
    written.map_err(|why| Refusal(why.to_string()))?;
    writer.into_inner().map_err(|why| Refusal(why.to_string()))
}

/// An apostrophe stops a spreadsheet from taking a cell for a formula, number, date or truth value.
fn as_text(cell: &str) -> String {
    const MONTHS: [&str; 12] =
        ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
    let small = cell.to_lowercase();
    let is_date = MONTHS.iter().any(|month| small.starts_with(month))
        && small.ends_with(|last: char| last.is_ascii_digit());
    let is_plain = cell.chars().next().is_none_or(char::is_alphabetic)
        && !is_date
        && small != "true"
        && small != "false";
    // Where cells are parted by semicolons, what follows one would begin a cell of its own.
    format!("{}{}", if is_plain { "" } else { "'" }, cell.replace(';', ";'"))
}
