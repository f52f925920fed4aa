//! A class's lessons with their deadlines, and keeping up with the teacher's changes to them.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use jiff::Timestamp;

use super::deadlines::Deadlines;
use super::student::Student;
use crate::lesson::{self, Course, Lesson, Stage, Trouble};
use crate::source::unknown;

#[derive(Clone)]
pub struct Syllabus {
    /// The teacher's own, then the built-in ones.
    pub lessons: Vec<Arc<Lesson>>,
    pub deadlines: Deadlines,
    /// The teacher's lessons that cannot be read. Like `warnings`, they are not for students.
    pub broken: Vec<Trouble>,
    pub warnings: Vec<String>,
    /// The names of the teacher's lessons.
    own: Vec<String>,
}

impl Syllabus {
    /// A broken lesson is left out, but broken deadlines are an error: without them no mark is right.
    pub fn read(root: &Path) -> Result<Self, String> {
        let own = lesson::in_folder(&root.join("lessons")).unwrap_or_default();
        let mut syllabus = Self::of(own, Deadlines::read(root)?);
        let students = Student::all(root).unwrap_or_default();
        let logins: Vec<&str> = students.iter().map(|student| &*student.login).collect();
        let mut lessons: Vec<&str> = syllabus.lessons.iter().map(|lesson| &*lesson.name).collect();
        lessons.extend(syllabus.broken.iter().map(|trouble| &*trouble.lesson));
        syllabus.warnings = syllabus.deadlines.unknown_names(&lessons, &logins);
        Ok(syllabus)
    }

    /// A built-in lesson does not stand in for a broken one of its name.
    pub fn of(course: Course, deadlines: Deadlines) -> Self {
        let own = course.lessons.iter().map(|lesson| lesson.name.clone()).collect();
        let Course { mut lessons, troubles: broken } = course.before(lesson::built_in());
        lessons.retain(|lesson| broken.iter().all(|trouble| trouble.lesson != lesson.name));
        Self { lessons, deadlines, broken, warnings: Vec::new(), own }
    }

    pub fn is_own(&self, lesson: &Lesson) -> bool {
        self.own.contains(&lesson.name)
    }

    /// Whether the teacher wrote it or gave it a date, and did not just leave it on offer.
    pub fn is_assigned(&self, lesson: &Lesson) -> bool {
        self.is_own(lesson) || self.deadlines.mentions(&lesson.name)
    }

    pub fn open_lessons(&self, now: Timestamp) -> Vec<Arc<Lesson>> {
        let is_open = |lesson: &&Arc<Lesson>| self.deadlines.is_open(&lesson.name, now);
        self.lessons.iter().filter(is_open).cloned().collect()
    }

    /// How many of `students` the lesson is not closed to.
    pub fn can_still_hand_in(
        &self,
        lesson: &Lesson,
        students: &[Student],
        now: Timestamp,
    ) -> usize {
        let deadlines =
            students.iter().map(|it| self.deadlines.of_student(&lesson.name, &it.login));
        deadlines
            .filter(|deadline| deadline.is_none_or(|it| it.stage(now) != Stage::Closed))
            .count()
    }

    /// For the teacher, who is told why if it is broken.
    pub fn lesson(&self, name: &str) -> Result<Arc<Lesson>, String> {
        let found = self.lessons.iter().find(|lesson| lesson.name == name);
        found.cloned().ok_or_else(|| match self.broken.iter().find(|it| it.lesson == name) {
            Some(trouble) => trouble.to_string(),
            None => unknown("lesson", name, self.lessons.iter().map(|lesson| &*lesson.name)),
        })
    }
}

/// The size and time of each thing in a folder, which change when it is written.
type Stamp = BTreeMap<OsString, (u64, Option<SystemTime>)>;

#[derive(Clone, PartialEq)]
struct Stamps {
    /// Of the deadlines, and of the folder of students, whom they may name.
    class: Stamp,
    lessons: BTreeMap<String, Stamp>,
}

fn stamp(paths: impl IntoIterator<Item = PathBuf>) -> Stamp {
    let of_path = |path: PathBuf| {
        let found = fs::metadata(&path).ok()?;
        Some((path.into_os_string(), (found.len(), found.modified().ok())))
    };
    paths.into_iter().filter_map(of_path).collect()
}

fn paths_in(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}

impl Stamps {
    fn of(root: &Path) -> Self {
        // `lessons/` may itself be a lesson.
        let top = root.join("lessons");
        let lessons = paths_in(&top).chain([top]).map(|folder| {
            let name = folder.file_name().unwrap_or_default().to_string_lossy().into_owned();
            (name, stamp(paths_in(&folder)))
        });
        let class = stamp([Deadlines::path(root), root.join("students")]);
        Self { class, lessons: lessons.collect() }
    }
}

/// Rereads a running class's syllabus when its files change. What is broken changes nothing: the
/// class goes on with the last version that was sound.
pub struct SyllabusWatcher {
    root: PathBuf,
    syllabus: Arc<Syllabus>,
    /// As the files were when `syllabus` was read, and when they were last looked at.
    loaded: Stamps,
    seen: Stamps,
    broken_deadlines: Option<String>,
    /// Whether each of the teacher's lessons verifies.
    verified: Vec<(Arc<Lesson>, bool)>,
}

impl SyllabusWatcher {
    pub fn new(root: &Path) -> Result<Self, String> {
        let seen = Stamps::of(root);
        Ok(Self {
            root: root.to_owned(),
            syllabus: Arc::new(Syllabus::read(root)?),
            loaded: seen.clone(),
            seen,
            broken_deadlines: None,
            verified: Vec::new(),
        })
    }

    pub fn syllabus(&self) -> Arc<Syllabus> {
        Arc::clone(&self.syllabus)
    }

    pub fn refresh(&mut self) {
        let stamps = Stamps::of(&self.root);
        if stamps == self.seen {
            return;
        }
        self.seen = stamps;
        match Syllabus::read(&self.root) {
            Ok(fresh) => {
                self.syllabus = Arc::new(self.merged(fresh));
                self.loaded = self.seen.clone();
                self.broken_deadlines = None;
            }
            // The lessons wait too, for a new one's opening time may be in that file.
            Err(why) => self.broken_deadlines = Some(why),
        }
    }

    /// A lesson that has not changed stays the same `Arc`, by which its marks are remembered.
    fn merged(&self, mut fresh: Syllabus) -> Syllabus {
        let old = |name: &str| self.syllabus.lessons.iter().find(|lesson| lesson.name == name);
        for lesson in &mut fresh.lessons {
            let name = &lesson.name;
            let is_unchanged = self.loaded.lessons.get(name) == self.seen.lessons.get(name);
            if let Some(old) = old(name).filter(|_| is_unchanged) {
                *lesson = Arc::clone(old);
            }
        }
        let last_sound = fresh.broken.iter().filter_map(|trouble| old(&trouble.lesson));
        for lesson in last_sound.filter(|lesson| self.syllabus.is_own(lesson)) {
            let place = fresh.own.partition_point(|name| *name < lesson.name);
            fresh.own.insert(place, lesson.name.clone());
            fresh.lessons.insert(place, Arc::clone(lesson));
        }
        fresh
    }

    /// One of the teacher's lessons that is new or changed since it was verified.
    pub fn unverified(&mut self) -> Option<Arc<Lesson>> {
        let Self { syllabus, verified, .. } = self;
        verified.retain(|(old, _)| syllabus.lessons.iter().any(|lesson| Arc::ptr_eq(lesson, old)));
        let is_new = |lesson: &&Arc<Lesson>| {
            syllabus.is_own(lesson) && !verified.iter().any(|(old, _)| Arc::ptr_eq(lesson, old))
        };
        syllabus.lessons.iter().find(is_new).cloned()
    }

    pub fn record_verified(&mut self, lesson: Arc<Lesson>, is_sound: bool) {
        self.verified.push((lesson, is_sound));
    }

    /// All that is wrong, for the teacher alone.
    pub fn troubles(&self) -> Vec<String> {
        let Syllabus { broken, warnings, own, .. } = &*self.syllabus;
        let deadlines = self.broken_deadlines.iter().map(|why| {
            format!("{why} (until it is mended, the lessons and dates stay as they were)")
        });
        let lessons = broken.iter().map(|trouble| {
            let effect = if own.contains(&trouble.lesson) {
                "still have it as it was"
            } else {
                "are not offered it"
            };
            format!("{trouble} (students {effect})")
        });
        // The reason would quote a hidden check, and these words may be on a projector.
        let unverified =
            self.verified.iter().filter(|(_, is_sound)| !is_sound).map(|(lesson, _)| {
                let folder = self.root.join("lessons").join(&lesson.name);
                format!(
                    "{} does not verify; `retro8 lessons verify` on it says why",
                    folder.display()
                )
            });
        let all = deadlines.chain(lessons).chain(unverified).chain(warnings.iter().cloned());
        // On a narrow screen the class folder's own path would crowd out the cause.
        let root = format!("{}{MAIN_SEPARATOR}", self.root.display());
        all.map(|trouble| trouble.strip_prefix(&root).map_or(trouble.clone(), String::from))
            .collect()
    }
}
