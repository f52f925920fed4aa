//! What a workbench is given to work in.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::lesson::{self, Assignments, Course, Progress};
use crate::workspace::{Home, Workspace};

pub struct Host {
    pub workspace: Workspace,
    /// `None` if there is nowhere for configuration and recovery files.
    pub home: Option<Home>,
    /// In bytes.
    pub history_budget: usize,
    pub largest_text: usize,
    /// Only a seat in a class has them.
    pub assignments: Option<Arc<dyn Assignments>>,
}

impl Host {
    /// A teacher's lessons, read afresh, and then the built-in ones. A seat has only those that are
    /// open, and is told of none that is broken.
    pub fn course(&self) -> Course {
        if let Some(assignments) = &self.assignments {
            return Course { lessons: assignments.lessons(), troubles: Vec::new() };
        }
        lesson::of_home(self.home.as_ref())
    }

    /// The names of the lessons that have been passed.
    pub fn passed(&self) -> BTreeSet<String> {
        self.home.as_ref().and_then(|home| Progress::read(home).ok()).unwrap_or_default().passed
    }
}
