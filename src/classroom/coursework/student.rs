//! The students of a class, or of any folder that holds a folder for each, and their files.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use jiff::Timestamp;

use super::cannot;
use super::record::{HandIn, Origin, Record};
use super::roster::{Person, Roster};
use crate::classroom::folder::home_of_student;
use crate::lesson::{Answer, Lesson, Progress, Standing};
use crate::source::{decode, unknown};
use crate::workspace::{Home, Workspace, explain};

/// The most files of one student that are looked at.
const MOST_FILES: usize = 5000;

#[derive(Clone)]
pub struct Student {
    /// Their folder's name. A byte that is not UTF-8 is written as `\xE9`.
    pub login: String,
    /// `None` for someone who is on no roster.
    pub person: Option<Person>,
    folder: PathBuf,
    /// The names in the folder, and as `FOLDER/NAME` those one level further down.
    files: Vec<String>,
    /// Where a class keeps what it knows of them; `None` if no seat could have their name.
    home: Option<Home>,
}

fn spelling(name: &OsStr) -> String {
    let pieces = name.as_encoded_bytes().utf8_chunks().map(|chunk| {
        let escapes = chunk.invalid().iter().map(|byte| format!("\\x{byte:02X}"));
        chunk.valid().to_owned() + &escapes.collect::<String>()
    });
    pieces.collect()
}

/// What is in `folder` and not hidden, in order of name.
fn entries(folder: &Path) -> std::io::Result<Vec<(String, PathBuf)>> {
    let found = fs::read_dir(folder)?.flatten();
    let mut entries: Vec<_> =
        found.map(|entry| (spelling(&entry.file_name()), entry.path())).collect();
    entries.retain(|(name, _)| !name.starts_with('.'));
    entries.sort();
    Ok(entries)
}

fn files_in(folder: &Path) -> Vec<String> {
    let files = entries(folder).unwrap_or_default().into_iter().flat_map(|(name, path)| {
        match entries(&path) {
            Ok(inner) => inner.into_iter().map(|(inner, _)| format!("{name}/{inner}")).collect(),
            Err(_) => vec![name],
        }
    });
    files.take(MOST_FILES).collect()
}

impl Student {
    /// `students/` in a class, or else `root` itself.
    pub fn parent_folder(root: &Path) -> PathBuf {
        Some(root.join("students")).filter(|within| within.is_dir()).unwrap_or(root.to_owned())
    }

    /// Those on the roster in its order, then whoever else has a folder.
    pub fn all(root: &Path) -> Result<Vec<Self>, String> {
        let parent = Self::parent_folder(root);
        let mut folders = entries(&parent).map_err(cannot("read", &parent))?;
        folders.retain(|(_, path)| path.is_dir() && *path != root.join("lessons"));
        let student = |login: String, folder: PathBuf, person| {
            let home = home_of_student(root, &login);
            Self { login, person, files: files_in(&folder), folder, home }
        };
        let mut students = Vec::new();
        for entry in Roster::read(root)?.entries {
            let login = entry.login.to_string();
            let place = folders.iter().position(|(name, _)| *name == login);
            let place = place
                .or_else(|| folders.iter().position(|(name, _)| name.eq_ignore_ascii_case(&login)));
            let folder = place.map_or_else(|| parent.join(&login), |place| folders.remove(place).1);
            students.push(student(login, folder, Some(entry.person)));
        }
        students.extend(folders.into_iter().map(|(name, folder)| student(name, folder, None)));
        Ok(students)
    }

    /// Someone whose files are all that is known of them. The folder is their own upload, so a link
    /// in it is not followed: it might lead to a model answer.
    pub fn alone(folder: &Path) -> Result<Self, String> {
        entries(folder).map_err(cannot("read", folder))?;
        let mut files = files_in(folder);
        files.retain(|file| !folder.join(file).is_symlink());
        Ok(Self {
            login: String::new(),
            person: None,
            folder: folder.to_owned(),
            files,
            home: None,
        })
    }

    /// By login, or else by ID or email.
    pub fn find(root: &Path, wanted: &str) -> Result<Self, String> {
        let students = Self::all(root)?;
        let is_listed_as = |person: &Person| {
            !wanted.is_empty() && (person.id == wanted || person.email.eq_ignore_ascii_case(wanted))
        };
        let by_login = students.iter().find(|student| student.login.eq_ignore_ascii_case(wanted));
        let found = by_login
            .or_else(|| students.iter().find(|it| it.person.as_ref().is_some_and(is_listed_as)));
        found
            .cloned()
            .ok_or_else(|| unknown("student", wanted, students.iter().map(|it| &*it.login)))
    }

    /// The place of the student whose login is `wanted`, or else of the first who has it in their
    /// login, name or ID.
    pub fn search(students: &[Self], wanted: &str) -> Option<usize> {
        let wanted = wanted.to_lowercase();
        let holds = |student: &Self| {
            let id = student.person.as_ref().map_or("", |person| &person.id);
            [&student.login, student.name(), id]
                .iter()
                .any(|it| it.to_lowercase().contains(&wanted))
        };
        let exact = students.iter().position(|student| student.login.to_lowercase() == wanted);
        exact.or_else(|| students.iter().position(holds))
    }

    /// With the files that their folder has now.
    pub fn afresh(&self) -> Self {
        Self { files: files_in(&self.folder), ..self.clone() }
    }

    pub fn is_in(&self, section: &str) -> bool {
        self.person.as_ref().is_some_and(|person| person.is_in(section))
    }

    /// Their name on the roster, or nothing.
    pub fn name(&self) -> &str {
        self.person.as_ref().map_or("", |person| &person.name)
    }

    pub fn record(&self, lesson: &Lesson) -> Result<Record, String> {
        let no_seat =
            || format!("no seat can be called {}, so no record is kept for it", self.login);
        Ok(Record::new(self.home.as_ref().ok_or_else(no_seat)?, lesson))
    }

    /// Their file for a lesson: the one that the IDE saves, or else one in another letter case.
    fn file(&self, lesson: &Lesson) -> Option<PathBuf> {
        let wanted = lesson.file();
        let alike = self.files.iter().filter(|file| file.eq_ignore_ascii_case(&wanted));
        alike.min_by_key(|&file| *file != wanted).map(|file| self.folder.join(file))
    }

    fn bytes(&self, lesson: &Lesson) -> Option<Result<Vec<u8>, String>> {
        Some(Workspace::default().load(&self.file(lesson)?).map_err(|error| explain(&error)))
    }

    /// What is in their folder for a lesson just now.
    pub fn draft(&self, lesson: &Lesson) -> Option<Result<Answer, String>> {
        let text = |bytes| decode(bytes).map_err(|why| why.to_string());
        Some(self.bytes(lesson)?.and_then(text).map(|(text, _)| Answer::new(text)))
    }

    /// Hands in their file for them, never as late, and makes it count; `None` if they have none.
    pub fn collect(&self, lesson: &Lesson, now: Timestamp) -> Result<Option<HandIn>, String> {
        let Some(bytes) = self.bytes(lesson).transpose()? else { return Ok(None) };
        let record = self.record(lesson)?;
        let added =
            record.add(&bytes, &[], Origin::Teacher, now).map_err(|error| explain(&error))?;
        if record.review()?.counts.is_some() {
            record.choose(None)?;
        }
        Ok(Some(added))
    }

    /// Whether a class's server saw them pass it from the front panel. It runs no hidden checks.
    pub fn has_passed_on_panel(&self, lesson: &Lesson) -> bool {
        let progress = || Progress::read(self.home.as_ref()?).ok();
        lesson.keyed_in
            && !lesson.outline().checks().iter().any(|check| check.standing == Standing::Hidden)
            && progress().is_some_and(|progress| progress.passed.contains(&lesson.name))
    }

    /// A file that seems meant for `lesson`, and is the answer to none of `lessons`: what browsers,
    /// editors and slips of the finger make of its name.
    pub fn near_miss(&self, lesson: &Lesson, lessons: &[Arc<Lesson>]) -> Option<&str> {
        let words = |name: &str| -> String {
            let small = name.to_lowercase();
            let words = small.split(|next: char| !next.is_alphanumeric());
            words.filter(|word| !word.is_empty()).fold(" ".into(), |all, word| all + word + " ")
        };
        let (name, wanted) = (words(&lesson.name), lesson.file().to_lowercase());
        let distance = |file: &str| strsim::damerau_levenshtein(&file.to_lowercase(), &wanted);
        let is_near = |file: &&String| {
            let is_slip =
                file.len().abs_diff(wanted.len()) <= 2 && distance(file) <= wanted.len() / 7;
            (is_slip || words(file).contains(&name))
                && !lessons.iter().any(|other| other.file().eq_ignore_ascii_case(file))
        };
        self.files.iter().filter(is_near).min_by_key(|file| distance(file)).map(String::as_str)
    }

    pub fn has_tried(&self, lesson: &Lesson) -> bool {
        self.file(lesson).is_some()
            || self.record(lesson).is_ok_and(|record| record.exists())
            || self.has_passed_on_panel(lesson)
    }
}
