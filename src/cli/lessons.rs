//! `retro8 lessons`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Refusal, Result, files};
use crate::language::Outcome;
use crate::lesson::{self, Answer, CheckMark, Course, Lesson, Marking, Progress};
use crate::source::{count, decode, printable, unknown};
use crate::workspace::{Home, Workspace, explain};

#[derive(clap::Args)]
#[command(args_conflicts_with_subcommands = true)]
pub struct Arguments {
    #[command(subcommand)]
    action: Option<Action>,
    /// A lesson, or a folder of them, instead of the built-in ones
    dir: Option<PathBuf>,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Check that each model answer passes and each starter does not
    Verify {
        /// A lesson, or a folder of them, instead of the built-in ones
        dir: Option<PathBuf>,
    },
    /// Show the tracks, and which of their lessons you have passed
    Map,
    /// Make a small lesson that verifies, to be made your own
    New {
        /// The lesson's folder, which must be new or empty
        dir: PathBuf,
        /// Its language
        #[arg(long, value_name = "NAME", default_value = "autocode")]
        lang: String,
    },
    /// Mark one answer check by check, hidden ones too, with its size and speed
    Mark {
        /// A lesson's folder, or the name of a built-in one
        lesson: PathBuf,
        answer: PathBuf,
    },
}

pub fn main(Arguments { action, dir }: &Arguments) -> Result {
    match action {
        None => list(dir.as_deref(), |lesson| {
            Ok(format!("{:9} {}", lesson.language.about().name, lesson.title))
        }),
        Some(Action::Verify { dir }) => {
            list(dir.as_deref(), |lesson| lesson.verify().map(|()| "ok".into()))
        }
        Some(Action::Map) => map(),
        Some(Action::New { dir, lang }) => new(dir, lang),
        Some(Action::Mark { lesson, answer }) => mark(&one_lesson(lesson)?, answer),
    }
}

/// A line for each lesson. One that cannot be read is reported after the rest.
fn list(
    folder: Option<&Path>,
    describe: fn(&Arc<Lesson>) -> std::result::Result<String, String>,
) -> Result {
    let course = folder.map_or_else(|| Ok(lesson::built_in()), read)?;
    let width = name_width(&course);
    let mut outcome = Outcome::Done;
    for lesson in &course.lessons {
        let words = describe(lesson).unwrap_or_else(|why| {
            outcome = Outcome::SourceFaults;
            why
        });
        print_line(&format!("{:width$}  {words}", lesson.name))?;
    }
    Ok(report_troubles(course, outcome))
}

fn map() -> Result {
    let home = Home::of_user();
    let progress = home.as_ref().map(Progress::read).transpose().map_err(Refusal)?;
    let (course, passed) = (lesson::of_home(home.as_ref()), progress.unwrap_or_default().passed);
    let width = name_width(&course);
    for (track, lessons) in course.tracks() {
        let done = lessons.iter().filter(|lesson| passed.contains(&lesson.name)).count();
        print_line(&format!("{track}: {done} of {} passed", lessons.len()))?;
        for lesson in lessons {
            let tick = if passed.contains(&lesson.name) { 'x' } else { ' ' };
            print_line(&format!("  [{tick}] {:width$}  {}", lesson.name, lesson.title))?;
        }
    }
    Ok(report_troubles(course, Outcome::Done))
}

fn name_width(course: &Course) -> usize {
    course.lessons.iter().map(|lesson| lesson.name.chars().count()).max().unwrap_or_default()
}

fn report_troubles(course: Course, outcome: Outcome) -> Outcome {
    let reports = course.troubles.into_iter().map(|trouble| Refusal(trouble.why).report());
    reports.fold(outcome, Outcome::max)
}

fn print_line(line: &str) -> Result<()> {
    files::print(format!("{}\n", printable(line.trim_end())).as_bytes())
}

/// The lessons in `folder`, which must have some.
pub fn read(folder: &Path) -> Result<Course> {
    let course = lesson::in_folder(folder).map_err(Refusal)?;
    if course.lessons.is_empty() && course.troubles.is_empty() {
        return Err(Refusal(format!(
            "{} holds no lesson: no folder in it has a lesson.toml",
            folder.display()
        )));
    }
    Ok(course)
}

fn new(folder: &Path, language: &str) -> Result {
    let cannot = |why: String| Refusal(format!("cannot make {}: {why}", folder.display()));
    let title = folder.file_name().map_or("A new lesson".into(), |name| name.to_string_lossy());
    let seed = getrandom::u64().map_err(|why| cannot(why.to_string()))?;
    let scaffold = lesson::scaffold(&title, language, seed).map_err(Refusal)?;
    if folder.read_dir().is_ok_and(|mut entries| entries.next().is_some()) {
        return Err(cannot("it is there already, and is not empty".into()));
    }
    std::fs::create_dir_all(folder).map_err(|error| cannot(explain(&error)))?;
    for (name, text) in &scaffold {
        let stored = Workspace::default().store(&folder.join(name), text.as_bytes());
        stored.map_err(|error| cannot(explain(&error)))?;
    }
    let names = scaffold.map(|(name, _)| name).join(", ");
    print_line(&format!("Made {}: {names}.", folder.display()))?;
    print_line(&format!("Edit them, then: retro8 lessons verify {}", folder.display()))?;
    Ok(Outcome::Done)
}

fn one_lesson(named: &Path) -> Result<Arc<Lesson>> {
    if !named.exists() {
        let (name, course) = (named.to_string_lossy(), lesson::built_in());
        let names = course.lessons.iter().map(|lesson| lesson.name.as_str());
        let found = course.lessons.iter().find(|lesson| lesson.name == name);
        return found.cloned().ok_or_else(|| Refusal(unknown("lesson", &name, names)));
    }
    let Course { lessons, troubles } = read(named)?;
    match (&lessons[..], &troubles[..]) {
        ([lesson], []) => Ok(Arc::clone(lesson)),
        ([], [trouble]) => Err(Refusal(trouble.to_string())),
        _ => Err(Refusal(format!("{} holds several lessons: name one", named.display()))),
    }
}

fn mark(lesson: &Arc<Lesson>, path: &Path) -> Result {
    let bytes = Workspace::default().load(path).map_err(|error| explain(&error));
    let decoded = bytes.and_then(|bytes| decode(bytes).map_err(|why| why.to_string()));
    let (text, _) =
        decoded.map_err(|why| Refusal(format!("cannot read {}: {why}", path.display())))?;
    let mark = Marking::new(lesson, &Answer::new(text.as_str())).finish();
    mark.checks.iter().try_for_each(print_check)?;
    let size = lesson.size_of(&text).map(|words| format!(", in {}", count(words, "word")));
    print_line(&format!(
        "{} of {} points{}",
        mark.earned(),
        mark.possible(),
        size.unwrap_or_default()
    ))?;
    Ok(if mark.passed() { Outcome::Done } else { Outcome::SourceFaults })
}

fn print_check(check: &CheckMark) -> Result<()> {
    let result = if check.passed() { "passed" } else { "failed" };
    let points = format!("{}/{}", check.earned(), check.possible);
    let hidden = check.is_hidden().then(|| "hidden".to_owned());
    let orders = (check.passed() && check.orders > 0).then(|| format!("{} orders", check.orders));
    let notes: Vec<String> = hidden.into_iter().chain(orders).collect();
    let notes = if notes.is_empty() { String::new() } else { format!(" ({})", notes.join(", ")) };
    print_line(&format!("{result} {points:>5}  {}{notes}", check.name))?;
    let Some(failure) = check.failure() else { return Ok(()) };
    let given = failure.setup.as_ref().map(|setup| setup.brief()).filter(|given| !given.is_empty());
    let lines = given.map(|given| format!("given {given}")).into_iter().chain([failure.brief()]);
    lines.into_iter().try_for_each(|line| print_line(&format!("{:14}{line}", "")))
}
