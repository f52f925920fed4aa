//! `retro8 class`. Each of its commands may be given while the class is being served.

mod people;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use jiff::Timestamp;

use super::progress::grade_with_progress;
use super::table::{self, row};
use super::{Refusal, Result, files, terminal};
use crate::classroom::coursework::{
    self, Grade, Imported, Release, Student, Submission, Syllabus, Work,
};
use crate::classroom::{Log, back_up};
use crate::language::Outcome;
use crate::lesson::{Lesson, Points, in_words};
use crate::source::{count, printable};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Give each student of a CSV list a seat, and print their logins and codes
    Import {
        /// The class folder, which is made if need be
        dir: PathBuf,
        /// As a registrar, Canvas or Moodle saves it; - is standard input
        roster: PathBuf,
    },
    /// List the students, and what each logs in with
    List {
        /// The class folder
        dir: PathBuf,
    },
    /// Log a student out, forget their password, and print a code that works once
    Reset {
        /// The class folder
        dir: PathBuf,
        /// A login, ID or email
        student: String,
    },
    /// Take a student out of the class, and put all that was theirs aside
    Remove {
        /// The class folder
        dir: PathBuf,
        /// A login, ID or email
        student: String,
    },
    /// Show, open or close enrolment by the class code
    Enrolment {
        /// The class folder
        dir: PathBuf,
        switch: Option<people::Switch>,
        /// Change the class code
        #[arg(long)]
        new_code: bool,
    },
    /// Write the whole class to a tar archive
    Backup {
        /// The class folder
        dir: PathBuf,
        /// It holds the class's secrets, so only you can read it
        archive: PathBuf,
    },
    /// Show each lesson's dates as retro8 understands them, and how many have handed it in
    Status {
        /// The class folder
        dir: PathBuf,
    },
    /// Give one student a later deadline
    Extend {
        #[command(flatten)]
        answer: OneAnswer,
        /// Such as 2026-10-14 17:00
        #[arg(required = true)]
        until: Vec<String>,
    },
    /// Hand in the files of those who have handed in nothing, or of the students named
    Collect {
        #[command(flatten)]
        lesson: OneLesson,
        students: Vec<String>,
    },
    /// Make an earlier version the one that is marked, or with no VERSION the last again
    Choose {
        #[command(flatten)]
        answer: OneAnswer,
        version: Option<u32>,
    },
    /// Comment on a line of the version that counts; an empty comment takes one away
    Comment {
        #[command(flatten)]
        answer: OneAnswer,
        line: usize,
        #[arg(allow_hyphen_values = true)]
        text: String,
    },
    /// Add points to a mark, or take some off; 0 takes the adjustment away
    Adjust {
        #[command(flatten)]
        answer: OneAnswer,
        #[arg(allow_negative_numbers = true)]
        points: Points,
        /// The student will read it
        reason: Vec<String>,
    },
    /// Show students their marks and comments, as they now stand
    Release {
        #[command(flatten)]
        lesson: OneLesson,
        /// Only these students
        students: Vec<String>,
        /// Hide them again
        #[arg(long)]
        withdraw: bool,
    },
}

#[derive(clap::Args)]
struct OneLesson {
    /// The class folder
    dir: PathBuf,
    /// The lesson's name
    lesson: String,
}

#[derive(clap::Args)]
struct OneAnswer {
    #[command(flatten)]
    lesson: OneLesson,
    /// A login, ID or email
    student: String,
}

/// A lesson of a class, and some of its students.
struct Chosen {
    syllabus: Syllabus,
    lesson: Arc<Lesson>,
    students: Vec<Student>,
}

pub fn main(Arguments { action }: &Arguments) -> Result {
    let words = match action {
        Action::Import { dir, roster } => return import(dir, roster),
        Action::List { dir } => return people::list(dir),
        Action::Reset { dir, student } => people::reset(dir, student),
        Action::Remove { dir, student } => people::remove(dir, student),
        Action::Enrolment { dir, switch, new_code } => people::enrolment(dir, *switch, *new_code),
        Action::Backup { dir, archive } => backup(dir, archive),
        Action::Status { dir } => return status(dir),
        Action::Extend { answer, until } => {
            answer.lesson.logged("extended", extend(answer, &until.join(" ")))
        }
        Action::Collect { lesson, students } => {
            lesson.logged("collected", collect(lesson, students))
        }
        Action::Choose { answer, version } => {
            answer.lesson.logged("chose a version of", choose(answer, *version))
        }
        Action::Comment { answer, line, text } => {
            answer.lesson.logged("commented on", comment(answer, *line, text))
        }
        Action::Adjust { answer, points, reason } => {
            answer.lesson.logged("adjusted", adjust(answer, *points, &reason.join(" ")))
        }
        Action::Release { lesson, students, withdraw: false } => {
            lesson.logged("released", release(lesson, students))
        }
        Action::Release { lesson, students, withdraw: true } => {
            lesson.logged("withdrew", withdraw(lesson, students))
        }
    };
    files::print(format!("{}\n", printable(&words?)).as_bytes())?;
    Ok(Outcome::Done)
}

fn remark(words: &str) {
    terminal::say(&terminal::remark(words));
}

/// Records would otherwise be written into any folder that was named by mistake.
fn require_class(dir: &Path) -> Result<()> {
    if !dir.join("students").is_dir() {
        let why = "is no class folder; `retro8 class import` or `retro8 serve` makes one";
        return Err(Refusal(format!("{} {why}", dir.display())));
    }
    Ok(())
}

fn syllabus_of(dir: &Path) -> Result<Syllabus> {
    require_class(dir)?;
    Syllabus::read(dir).map_err(Refusal)
}

impl OneLesson {
    fn logged(&self, verb: &str, done: Result<String>) -> Result<String> {
        let log = Log::of_class(&self.dir);
        done.inspect(|words| log.record(&format!("command: {verb} {}: {words}", self.lesson)))
    }

    /// With no `names`, every student.
    fn choose(&self, names: &[String]) -> Result<Chosen> {
        let syllabus = syllabus_of(&self.dir)?;
        let lesson = syllabus.lesson(&self.lesson).map_err(Refusal)?;
        let students = match names {
            [] => Student::all(&self.dir),
            _ => names.iter().map(|name| Student::find(&self.dir, name)).collect(),
        };
        Ok(Chosen { syllabus, lesson, students: students.map_err(Refusal)? })
    }
}

impl OneAnswer {
    fn choose(&self) -> Result<(Chosen, Student)> {
        let chosen = self.lesson.choose(std::slice::from_ref(&self.student))?;
        let student = chosen.students[0].clone();
        Ok((chosen, student))
    }
}

impl Chosen {
    fn grades(&self) -> Result<Vec<Grade>> {
        let lessons = std::slice::from_ref(&self.lesson);
        Ok(grade_with_progress(&self.students, lessons, &self.syllabus)?.concat())
    }

    /// For when `student` alone is chosen.
    fn new_mark(&self, Student { login, .. }: &Student) -> Result<String> {
        Ok(match self.grades()?.iter().find_map(Grade::points) {
            Some(points) => format!("{login} now has {points} of {}.", self.lesson.points()),
            None => format!("{login} now has no mark."),
        })
    }
}

fn import(dir: &Path, roster: &Path) -> Result {
    let Imported { seats, newcomers, notes } =
        coursework::import(dir, &files::name(roster), &files::read(roster)?).map_err(Refusal)?;
    let rows =
        seats.iter().map(|seat| row([&seat.login, &seat.name, seat.code.as_deref().unwrap_or("")]));
    let rows: Vec<_> = [row(["login", "name", "code"])].into_iter().chain(rows).collect();
    files::print(&table::exact_csv(&rows)?)?;
    notes.iter().for_each(|note| remark(note));
    let words = format!("{}, {newcomers} of them new", count(seats.len(), "student"));
    Log::of_class(dir).record(&format!("command: imported {words}"));
    remark(&words);
    Ok(Outcome::Done)
}

fn backup(dir: &Path, archive: &Path) -> Result<String> {
    require_class(dir)?;
    let files = back_up(dir, archive).map_err(Refusal)?;
    let words = format!("{} holds {}.", archive.display(), count(files, "file"));
    Log::of_class(dir).record(&format!("command: made a backup: {words}"));
    Ok(words)
}

fn status(dir: &Path) -> Result {
    let (syllabus, students) = (syllabus_of(dir)?, Student::all(dir).map_err(Refusal)?);
    let (deadlines, now) = (&syllabus.deadlines, Timestamp::now());
    let mut lines = vec![count(students.len(), "student")];
    for lesson in &syllabus.lessons {
        let (name, mut details) = (&lesson.name, Vec::new());
        if !syllabus.is_assigned(lesson)
            && !students.iter().any(|student| student.has_tried(lesson))
        {
            continue;
        }
        let opens = deadlines.opens(name).map(|opens| in_words(&deadlines.local(opens)));
        let verb = if deadlines.is_open(name, now) { "Opened" } else { "Opens" };
        details.extend(opens.map(|opens| format!("{verb} {opens}.")));
        details.push(match deadlines.usual(name) {
            Some(deadline) => deadlines.explain(deadline, now).to_string(),
            None => "No deadline: for those who hand nothing in, their file is marked.".into(),
        });
        details.extend(deadlines.extensions(name).into_iter().map(|(login, deadline)| {
            format!("{login} has until {}.", in_words(&deadlines.local(deadline.due())))
        }));
        let work: Vec<_> =
            students.iter().map(|it| Submission::read(it, lesson, &syllabus).0).collect();
        let counted = work.iter().filter_map(|submission| submission.counted.as_ref());
        let (handed_in, late) =
            (counted.clone().count(), counted.filter(|it| it.late.is_some()).count());
        let released = work.iter().filter(|submission| submission.released.is_some()).count();
        details.push(format!("{handed_in} handed in, {late} late, {released} released."));
        lines.extend([
            String::new(),
            format!("{name}: {}, out of {}", lesson.title, lesson.points()),
        ]);
        lines.extend(details.iter().map(|detail| format!("  {detail}")));
    }
    files::print(lines.iter().map(|line| printable(line) + "\n").collect::<String>().as_bytes())?;
    syllabus.warnings.iter().for_each(|warning| remark(warning));
    let reports = syllabus.broken.iter().map(|trouble| Refusal(trouble.to_string()).report());
    Ok(reports.fold(Outcome::Done, Outcome::max))
}

fn extend(answer: &OneAnswer, until: &str) -> Result<String> {
    let (Chosen { lesson, .. }, Student { login, .. }) = answer.choose()?;
    let due =
        coursework::extend(&answer.lesson.dir, &lesson.name, &login, until).map_err(Refusal)?;
    Ok(format!("{login} has until {}.", in_words(&due)))
}

fn collect(lesson: &OneLesson, names: &[String]) -> Result<String> {
    let (Chosen { syllabus, lesson, students }, now) = (lesson.choose(names)?, Timestamp::now());
    let mut collected = 0;
    for student in &students {
        if names.is_empty() && !Submission::read(student, &lesson, &syllabus).0.receipts.is_empty()
        {
            continue;
        }
        match student.collect(&lesson, now) {
            Ok(Some(_)) => collected += 1,
            Ok(None) if names.is_empty() => {}
            Ok(None) => remark(&format!("{} has no {}", student.login, lesson.file())),
            Err(why) => remark(&format!("not collected from {}: {why}", student.login)),
        }
    }
    Ok(format!("Collected {} from {}.", lesson.file(), count(collected, "student")))
}

fn comment(answer: &OneAnswer, line: usize, text: &str) -> Result<String> {
    let (Chosen { syllabus, lesson, .. }, student) = answer.choose()?;
    let login = &student.login;
    let number = match Submission::read(&student, &lesson, &syllabus) {
        (_, Work::Unreadable(why)) => Err(why),
        (Submission { counted: Some(receipt), .. }, _) => Ok(receipt.number),
        _ => Err(format!("{login} has handed nothing in; `retro8 class collect` takes their file")),
    };
    let number = number.map_err(Refusal)?;
    student
        .record(&lesson)
        .and_then(|record| record.comment(number, line, text))
        .map_err(Refusal)?;
    let has = if text.trim().is_empty() { "has no comment" } else { "has your comment" };
    Ok(format!("Line {line} of version {number} by {login} {has}."))
}

fn adjust(answer: &OneAnswer, points: Points, reason: &str) -> Result<String> {
    let (chosen, student) = answer.choose()?;
    student
        .record(&chosen.lesson)
        .and_then(|record| record.adjust(points, reason))
        .map_err(Refusal)?;
    chosen.new_mark(&student)
}

fn choose(answer: &OneAnswer, version: Option<u32>) -> Result<String> {
    let (chosen, student) = answer.choose()?;
    student.record(&chosen.lesson).and_then(|record| record.choose(version)).map_err(Refusal)?;
    chosen.new_mark(&student)
}

fn release(lesson: &OneLesson, names: &[String]) -> Result<String> {
    let chosen = lesson.choose(names)?;
    let grades = chosen.grades()?;
    let release = Release::of(&chosen.lesson, chosen.students.iter().zip(&grades));
    let still_open =
        chosen.syllabus.can_still_hand_in(&chosen.lesson, &chosen.students, Timestamp::now());
    if still_open > 0 {
        remark(&format!("{} can still hand it in", count(still_open, "student")));
    }
    finish(&release, "Released")
}

fn withdraw(lesson: &OneLesson, names: &[String]) -> Result<String> {
    let Chosen { lesson, students, .. } = lesson.choose(names)?;
    finish(&Release::withdraw(&lesson, &students), "Withdrew")
}

fn finish(Release { changed, troubles }: &Release, verb: &str) -> Result<String> {
    troubles.iter().for_each(|why| remark(why));
    let done = format!("{verb} {}", count(changed.len(), "mark"));
    match troubles.len() {
        0 => Ok(format!("{done}.")),
        failed => Err(Refusal(format!("{}, but not {failed} more", done.to_lowercase()))),
    }
}
