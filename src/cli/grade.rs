//! `retro8 grade`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use unicode_width::UnicodeWidthStr;

use super::{Refusal, Result, files, lessons};
use crate::classroom::home_of_student;
use crate::language::Outcome;
use crate::lesson::{self, Answer, Lesson, Marking, Progress};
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

/// One folder of work.
struct Student {
    name: String,
    folder: PathBuf,
    files: Vec<String>,
    /// What the class's server saw them pass; nothing, outside a class folder.
    progress: Progress,
}

enum Mark {
    Passed,
    /// The server saw it pass, and the answer was in a machine's store and not in a file.
    KeyedIn,
    Failed(String),
    Unreadable(String),
    Missing,
}

pub fn main(Arguments { dir, lessons: chosen, csv }: &Arguments) -> Result {
    let mut course = match chosen {
        Some(folder) => lessons::read(folder)?,
        None => {
            lesson::in_folder(&dir.join("lessons")).unwrap_or_default().before(lesson::built_in())
        }
    };
    if let Some(trouble) = course.troubles.into_iter().next() {
        return Err(Refusal(trouble.why));
    }
    let folder = Some(dir.join("students")).filter(|within| within.is_dir()).unwrap_or(dir.clone());
    let students = students(dir, &folder)?;
    if chosen.is_none() {
        course.lessons.retain(|lesson| students.iter().any(|student| student.has_tried(lesson)));
    }
    if students.is_empty() || course.lessons.is_empty() {
        return Err(Refusal(format!(
            "no answers in {}: each is STUDENT/LESSON.EXT, such as ada/03-loops.ac",
            folder.display()
        )));
    }
    let mut rows: Vec<Row> = vec![HEADINGS.map(String::from)];
    for student in &students {
        for lesson in &course.lessons {
            let mark = student.mark(lesson);
            let [result, detail] = mark.cells();
            rows.push([&student.name, &lesson.name, result, detail].map(printable));
        }
    }
    files::print(&if *csv { as_csv(&rows)? } else { as_table(&rows).into_bytes() })?;
    Ok(Outcome::Done)
}

/// Each folder in `folder`, but for hidden ones and the lessons of `class`.
fn students(class: &Path, folder: &Path) -> Result<Vec<Student>> {
    let entries = Workspace::default().list(folder).map_err(|error| {
        Refusal(format!("cannot read {}: {}", folder.display(), explain(&error)))
    })?;
    let names = entries.into_iter().filter_map(|entry| match entry {
        Entry::Folder(name) if !name.starts_with('.') => Some(name),
        _ => None,
    });
    let students = names.map(|name| Student::new(class, folder.join(&name), name));
    Ok(students.filter(|student| student.folder != class.join("lessons")).collect())
}

impl Student {
    fn new(class: &Path, folder: PathBuf, name: String) -> Self {
        let entries = Workspace::default().list(&folder).unwrap_or_default();
        let files = entries.into_iter().filter_map(|entry| match entry {
            Entry::File(name) => Some(name),
            Entry::Folder(_) => None,
        });
        let progress = home_of_student(class, &name).and_then(|home| Progress::read(&home).ok());
        Self { name, folder, files: files.collect(), progress: progress.unwrap_or_default() }
    }

    /// Their file for a lesson: the one that the IDE saves, or else one in another letter case.
    fn answer(&self, lesson: &Lesson) -> Option<PathBuf> {
        let wanted = lesson.file();
        let alike = self.files.iter().filter(|file| file.eq_ignore_ascii_case(&wanted));
        alike.min_by_key(|&file| *file != wanted).map(|file| self.folder.join(file))
    }

    fn has_keyed_in(&self, lesson: &Lesson) -> bool {
        lesson.keyed_in && self.progress.passed.contains(&lesson.name)
    }

    fn has_tried(&self, lesson: &Lesson) -> bool {
        self.answer(lesson).is_some() || self.has_keyed_in(lesson)
    }

    fn mark(&self, lesson: &Arc<Lesson>) -> Mark {
        match self.answer(lesson).map_or(Mark::Missing, |path| Mark::of_file(&path, lesson)) {
            Mark::Passed => Mark::Passed,
            _ if self.has_keyed_in(lesson) => Mark::KeyedIn,
            other => other,
        }
    }
}

impl Mark {
    fn of_file(path: &Path, lesson: &Arc<Lesson>) -> Self {
        let bytes = Workspace::default().load(path).map_err(|error| explain(&error));
        match bytes.and_then(|bytes| decode(&bytes).map_err(|why| why.to_string())) {
            Ok((text, _)) => match Marking::new(lesson, &Answer::new(text)).finish() {
                mark if mark.passed() => Self::Passed,
                mark => Self::Failed(mark.brief()),
            },
            Err(why) => Self::Unreadable(why),
        }
    }

    /// The result and the detail.
    fn cells(&self) -> [&str; 2] {
        match self {
            Self::Passed => ["passed", ""],
            Self::KeyedIn => ["passed", "checked in class, on the machine"],
            Self::Failed(why) => ["failed", why],
            Self::Unreadable(why) => ["unreadable", why],
            Self::Missing => ["missing", ""],
        }
    }
}

fn as_table(rows: &[Row]) -> String {
    let widest = |column: usize| rows.iter().map(|row| row[column].width()).max();
    let widths: Vec<usize> = (0..HEADINGS.len()).filter_map(widest).collect();
    let padded =
        |(cell, width): (&String, &usize)| format!("{cell}{}", " ".repeat(width - cell.width()));
    let line = |row: &Row| row.iter().zip(&widths).map(padded).collect::<Vec<_>>().join("  ");
    rows.iter().map(|row| format!("{}\n", line(row).trim_end())).collect()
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
