//! Work that counts, from a registrar's list to released marks. It knows no SSH and no screen.
//!
//! The class folder is the only state, so the server and the command line may both be at work on it.
//! `import` fills the `roster`. The `syllabus` is the lessons with their `deadlines`. Each student
//! has a `record` for each lesson, and `grade` turns what counts of it into points.

mod dates;
mod deadlines;
mod grade;
mod import;
mod marker;
mod record;
mod release;
mod roster;
mod student;
mod syllabus;
#[cfg(test)]
mod tests;

use std::io;
use std::path::Path;

pub use deadlines::{Deadlines, extend};
pub use grade::{CheckTally, Grade, Outcome, Publicity, Submission, Work, tally};
pub use import::{Imported, import};
pub use marker::{Marker, Progress, grade_all};
pub use record::{Origin, Record, Review};
pub use release::Release;
pub use roster::{Person, strike_off};
pub use student::Student;
pub use syllabus::{Syllabus, SyllabusWatcher};

use super::folder::cannot;

/// Waits until no other thread or process holds the lock file `path`, and holds it until what is
/// given is dropped. Where the file system has no locks, nobody waits.
fn wait_for_lock(path: &Path) -> io::Result<std::fs::File> {
    let file = std::fs::File::options().write(true).create(true).truncate(false).open(path)?;
    let _ = file.lock();
    Ok(file)
}
