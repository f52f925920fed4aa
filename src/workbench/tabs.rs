//! The list of open projects, and when the machine goes with the one in front.

use std::path::Path;

use super::{Project, Workbench};
use crate::language::Language;
use crate::session::{Station, Status};

const MOST_TABS: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{MOST_TABS} files are open, all with unsaved changes; save or close one first")]
pub struct TooManyTabs;

impl Workbench {
    pub fn projects(&self) -> &[Project] {
        &self.projects
    }

    pub const fn front(&self) -> usize {
        self.front
    }

    /// The project that has the machine.
    pub fn owner(&self) -> Option<&Project> {
        self.projects.iter().find(|project| Some(project.id()) == self.runner.owner())
    }

    /// The tab that has `path` open, as its source or its input.
    pub fn tab_of(&self, path: &Path) -> Option<usize> {
        let workspace = &self.host.workspace;
        self.projects.iter().position(|project| {
            let mut paths = project.documents().filter_map(|it| project.buffer(it).path());
            paths.any(|open| workspace.identify(open) == workspace.identify(path))
        })
    }

    /// Puts `project` in front, in a tab of its own. A file that is open already keeps its tab, and
    /// its text too if that is unsaved or the same.
    pub fn open(&mut self, project: Project) -> Result<(), TooManyTabs> {
        self.previous = Some(self.project().id());
        let same = self.projects.iter().position(|open| open.is_of(&project, &self.host));
        match same.or(self.project().is_blank().then_some(self.front)) {
            Some(index) if same.is_some() && !self.projects[index].gives_way_to(&project) => {
                self.front = index;
            }
            Some(index) => {
                std::mem::replace(&mut self.projects[index], project).discard_recovery();
                self.front = index;
            }
            None => {
                self.make_room()?;
                self.projects.push(project);
                self.front = self.projects.len() - 1;
            }
        }
        self.read_assignments();
        let has_ended = matches!(self.runner.status(), Status::Halted(_) | Status::Fault(_));
        // A lesson's steps begin from a machine that has its own program.
        self.bring_machine(has_ended || self.project().exercise().is_some());
        Ok(())
    }

    pub fn bring_forward(&mut self, index: usize) {
        if index < self.projects.len() {
            self.previous = Some(self.project().id());
            self.front = index;
            self.bring_machine(false);
        }
    }

    /// Closes the project in front, whose unsaved text is lost, and goes back to the one that was
    /// in front before it. The last gives way to an empty one.
    pub fn close(&mut self) {
        let mut closed = self.projects.remove(self.front);
        closed.discard_recovery();
        if self.projects.is_empty() {
            self.projects.push(Project::blank_after(&closed, &self.host));
        }
        let previous = self.projects.iter().position(|it| Some(it.id()) == self.previous);
        self.front = previous.unwrap_or(self.front.saturating_sub(1));
        if self.runner.owner() == Some(closed.id()) {
            self.take_machine();
        }
    }

    /// Closes a tab that is not in front, unless something would be lost.
    pub fn close_if_spare(&mut self, index: usize) {
        if index != self.front && self.is_spare(index) {
            self.projects.remove(index).discard_recovery();
            self.front -= usize::from(index < self.front);
        }
    }

    /// Takes the text in front as a program in another language.
    pub fn change_language(&mut self, language: &'static dyn Language) {
        let had_machine = self.has_machine();
        let project = self.projects.remove(self.front).in_language(&self.host, language);
        self.projects.insert(self.front, project);
        if had_machine {
            self.take_machine();
        }
    }

    /// Closes the oldest tab that can be spared, if no more may be open.
    fn make_room(&mut self) -> Result<(), TooManyTabs> {
        if self.projects.len() >= MOST_TABS {
            let spare = (0..MOST_TABS).find(|&index| index != self.front && self.is_spare(index));
            self.close_if_spare(spare.ok_or(TooManyTabs)?);
        }
        Ok(())
    }

    fn is_spare(&self, index: usize) -> bool {
        let project = self.projects.get(index).filter(|project| !project.is_modified());
        project.is_some_and(|project| Some(project.id()) != self.runner.owner())
    }

    /// The machine stays where it is while it holds a run to go on with, or a tape that is not saved.
    fn bring_machine(&mut self, is_done_with: bool) {
        let session = self.runner.session();
        let has_finished =
            matches!(session.status(), Status::Finished(_)) && session.dialogue().is_none();
        let is_free = is_done_with || has_finished || !session.is_begun();
        let is_wanted = !is_free || self.runner.has_unsaved_tape(Station::HighSpeed);
        if !self.has_machine() && (!is_wanted || self.owner().is_none()) {
            self.take_machine();
        }
    }
}
