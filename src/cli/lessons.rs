//! `retro8 lessons`.

use std::path::{Path, PathBuf};

use super::{Refusal, Result, files};
use crate::language::Outcome;
use crate::lesson::{self, Course};
use crate::source::printable;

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
}

pub fn main(Arguments { action, dir }: &Arguments) -> Result {
    let folder = action.as_ref().map_or(dir, |Action::Verify { dir }| dir);
    let course = folder.as_deref().map_or_else(|| Ok(lesson::built_in()), read)?;
    let width =
        course.lessons.iter().map(|lesson| lesson.name.chars().count()).max().unwrap_or_default();
    let mut outcome = Outcome::Done;
    for lesson in &course.lessons {
        let words = match action.as_ref().map(|Action::Verify { .. }| lesson.verify()) {
            None => format!("{:9} {}", lesson.language.about().name, lesson.title),
            Some(Ok(())) => "ok".to_owned(),
            Some(Err(why)) => {
                outcome = Outcome::SourceFaults;
                why
            }
        };
        let line = printable(&format!("{:width$}  {words}", lesson.name));
        files::print(format!("{line}\n").as_bytes())?;
    }
    Ok(course
        .troubles
        .into_iter()
        .map(|trouble| Refusal(trouble.why).report())
        .fold(outcome, Outcome::max))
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
