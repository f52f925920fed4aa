//! `retro8 grade`.

mod gradebook;
mod gradescope;
mod json;
mod results;
mod similar;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::progress::grade_with_progress;
use super::{Refusal, Result, files, lessons, table, terminal};
use crate::classroom::coursework::{Deadlines, Grade, Student, Syllabus};
use crate::language::Outcome;
use crate::lesson::{Course, Lesson};
use crate::source::unknown;

#[derive(clap::Args)]
pub struct Arguments {
    /// A class folder, or any folder that holds a folder for each student
    dir: PathBuf,
    /// Mark only these lessons: one, or a folder of them
    #[arg(long, value_name = "DIR")]
    lessons: Option<PathBuf>,
    /// Mark only the lesson of this name; it may be given more than once
    #[arg(long, value_name = "LESSON")]
    only: Vec<String>,
    /// Mark only the students of this section
    #[arg(long, value_name = "NAME")]
    section: Option<String>,
    /// What to write
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
    /// The same as --format csv
    #[arg(long, conflicts_with = "format")]
    csv: bool,
    /// Mark nothing, and list pairs of answers that are alike after renaming
    #[arg(long)]
    similar: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// A row for each answer, to read
    Table,
    /// The same, for a spreadsheet
    Csv,
    /// CSV with a row for each student and a column for each lesson
    Gradebook,
    /// The gradebook as Canvas imports it
    Canvas,
    /// The gradebook as Moodle imports it
    Moodle,
    /// Each check, the most failed first
    Checks,
    /// Everything, check by check
    Json,
    /// Gradescope's results.json, where DIR holds one student's files
    Gradescope,
}

/// Who and what is to be marked.
struct Selection {
    syllabus: Syllabus,
    students: Vec<Student>,
    lessons: Vec<Arc<Lesson>>,
}

struct Marks {
    students: Vec<Student>,
    lessons: Vec<Arc<Lesson>>,
    /// A row for each student, with a grade for each lesson.
    grades: Vec<Vec<Grade>>,
}

/// A broken lesson is reported and left out. The rest are marked, and the status says that not all was.
pub fn main(arguments: &Arguments) -> Result {
    let format = if arguments.csv { Format::Csv } else { arguments.format };
    let selection = arguments.select(format)?;
    let outcome =
        if selection.syllabus.broken.is_empty() { Outcome::Done } else { Outcome::Refused };
    if arguments.similar {
        return files::print(&similar::pairs(&selection, format)?).map(|()| outcome);
    }
    let Selection { syllabus, students, lessons } = selection;
    warn_of_failing_models(&syllabus, &lessons);
    let grades = grade_with_progress(&students, &lessons, &syllabus)?;
    let marks = Marks { students, lessons, grades };
    files::print(&match format {
        Format::Table => results::as_table(&marks).into_bytes(),
        Format::Csv => results::as_csv(&marks)?,
        Format::Gradebook => table::exact_csv(&gradebook::plain(&marks))?,
        Format::Canvas => table::exact_csv(&gradebook::canvas(&marks))?,
        Format::Moodle => table::exact_csv(&gradebook::moodle(&marks))?,
        Format::Checks => table::aligned(&results::checks(&marks)).into_bytes(),
        Format::Json => json::everything(&marks, &syllabus)?,
        Format::Gradescope => gradescope::results(&marks)?,
    })?;
    match format {
        Format::Gradebook | Format::Canvas | Format::Moodle => gradebook::warn_of_gaps(&marks),
        Format::Table => results::most_failed(&marks).iter().for_each(|words| remark(words)),
        _ => {}
    }
    Ok(outcome)
}

fn remark(words: &str) {
    terminal::say(&terminal::remark(words));
}

/// If the model answer fails, a right answer probably does too.
fn warn_of_failing_models(syllabus: &Syllabus, lessons: &[Arc<Lesson>]) {
    for lesson in lessons.iter().filter(|lesson| syllabus.is_own(lesson)) {
        if let Err(why) = lesson.verify() {
            remark(&format!("lesson {} does not verify: {why}", lesson.name));
        }
    }
}

impl Arguments {
    fn select(&self, format: Format) -> Result<Selection> {
        let (mut syllabus, students) = self.read(format)?;
        if !self.only.is_empty() {
            syllabus.broken.retain(|trouble| self.only.contains(&trouble.lesson));
        }
        syllabus.broken.iter().for_each(|trouble| remark(&format!("{trouble} (not marked)")));
        syllabus.warnings.iter().for_each(|warning| remark(warning));

        // The table of every answer would only be lengthened by a lesson that nobody has begun.
        let is_of_answers = matches!(format, Format::Table | Format::Csv);
        let is_wanted = |lesson: &&Arc<Lesson>| {
            let has_begun = |student: &Student| {
                student.has_tried(lesson) || student.near_miss(lesson, &syllabus.lessons).is_some()
            };
            match &self.lessons {
                Some(_) => syllabus.is_own(lesson),
                None => {
                    !is_of_answers && syllabus.is_assigned(lesson) || students.iter().any(has_begun)
                }
            }
        };
        let lessons: Vec<Arc<Lesson>> = if self.only.is_empty() {
            syllabus.lessons.iter().filter(is_wanted).cloned().collect()
        } else {
            let is_sound = |name: &&String| syllabus.broken.iter().all(|it| it.lesson != **name);
            let named = self.only.iter().filter(is_sound).map(|name| syllabus.lesson(name));
            named.collect::<std::result::Result<_, _>>().map_err(Refusal)?
        };
        if students.is_empty() || lessons.is_empty() {
            return Err(self.nothing_to_mark(format, &syllabus));
        }
        Ok(Selection { students: self.of_section(students)?, syllabus, lessons })
    }

    /// For Gradescope the folder is a student's own, so no lesson or date is taken from it.
    fn read(&self, format: Format) -> Result<(Syllabus, Vec<Student>)> {
        let chosen = self.lessons.as_deref().map(lessons::read).transpose()?;
        if format == Format::Gradescope {
            let syllabus =
                Syllabus::of(chosen.unwrap_or_else(Course::default), Deadlines::default());
            return Ok((syllabus, vec![Student::alone(&self.dir).map_err(Refusal)?]));
        }
        let students = Student::all(&self.dir).map_err(Refusal)?;
        let syllabus = match chosen {
            Some(course) => Deadlines::read(&self.dir).map(|dates| Syllabus::of(course, dates)),
            None => Syllabus::read(&self.dir),
        };
        Ok((syllabus.map_err(Refusal)?, students))
    }

    fn nothing_to_mark(&self, format: Format, syllabus: &Syllabus) -> Refusal {
        let place = |folder: &Path| folder.display().to_string();
        Refusal(if !syllabus.broken.is_empty() {
            "no other lesson has an answer to mark".into()
        } else if format == Format::Gradescope {
            format!(
                "no answers in {}: name the lessons that were set with --lessons",
                place(&self.dir)
            )
        } else {
            let folder = place(&Student::parent_folder(&self.dir));
            format!("no answers in {folder}: each is STUDENT/LESSON.EXT, such as ada/03-loops.ac")
        })
    }

    fn of_section(&self, students: Vec<Student>) -> Result<Vec<Student>> {
        let Some(section) = &self.section else { return Ok(students) };
        let is_in = |student: &Student| student.is_in(section);
        let (within, others): (Vec<Student>, Vec<Student>) = students.into_iter().partition(is_in);
        if within.is_empty() {
            let known =
                others.iter().flat_map(|student| &student.person).flat_map(|it| &it.sections);
            return Err(Refusal(unknown("section", section, known.map(String::as_str))));
        }
        Ok(within)
    }
}

impl Marks {
    fn by_student(&self) -> impl Iterator<Item = (&Student, &[Grade])> {
        self.students.iter().zip(self.grades.iter().map(Vec::as_slice))
    }

    /// Student by student.
    fn each(&self) -> impl Iterator<Item = (&Student, &Lesson, &Grade)> {
        self.by_student().flat_map(|(student, grades)| {
            self.lessons.iter().zip(grades).map(move |(lesson, grade)| (student, &**lesson, grade))
        })
    }

    /// Every student's, for the lesson at `index`.
    fn of_lesson(&self, index: usize) -> impl Iterator<Item = &Grade> {
        self.grades.iter().map(move |grades| &grades[index])
    }
}
