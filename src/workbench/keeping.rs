//! Keeping work safe with nobody to ask: recovery files, and a seat's saving and reloading.

use std::path::Path;
use std::time::Instant;

use super::{News, Project, SaveError, Workbench};
use crate::session::Document;
use crate::workspace::{Recovery, Unsaved, explain};

impl Workbench {
    pub fn has_unsaved_text(&self) -> bool {
        self.projects.iter().any(Project::is_modified)
    }

    pub fn save(&mut self, document: Document, path: &Path) -> Result<(), SaveError> {
        self.projects[self.front].buffer_mut(document).save(&self.host.workspace, path)
    }

    /// Takes the text that is now on disk, as an edit that can be undone.
    pub fn revert(&mut self, document: Document) -> Result<(), String> {
        self.projects[self.front].buffer_mut(document).revert(&self.host.workspace)
    }

    pub fn open_input(&mut self, path: &Path) -> Result<(), String> {
        self.projects[self.front].open_input(&self.host, path)
    }

    /// Saves every changed text without a question.
    pub fn save_all(&mut self) -> Vec<News> {
        let mut news = Vec::new();
        for project in &mut self.projects {
            for document in project.documents() {
                let buffer = project.buffer_mut(document);
                if buffer.is_modified() {
                    news.push(match buffer.save_unasked(&self.host.workspace) {
                        Ok(path) => News::Remark(format!("Saved {} for you.", path.display())),
                        Err(why) => News::Trouble(format!("Not saved: {why}.")),
                    });
                }
            }
        }
        news
    }

    /// Takes up what has been written to the open files from outside, unless they are being edited.
    pub fn follow_files(&mut self) -> Vec<News> {
        self.read_assignments();
        let (workspace, mut news) = (&self.host.workspace, Vec::new());
        for project in &mut self.projects {
            for document in project.documents() {
                let is_text = !project.is_disassembly(document);
                let buffer = project.buffer_mut(document);
                if is_text && !buffer.is_modified() && buffer.changed_on_disk(workspace) {
                    let name = buffer.name().to_owned();
                    news.push(match buffer.revert(workspace) {
                        Ok(()) => News::Remark(format!("Loaded the new {name}.")),
                        Err(why) => News::Trouble(format!("Cannot load the new {name}: {why}.")),
                    });
                }
            }
            project.refresh(self.now);
        }
        news
    }

    /// Puts all unsaved text in recovery files now.
    pub fn write_recovery(&mut self) -> Result<(), String> {
        let written: Vec<_> =
            self.projects.iter_mut().map(|it| it.write_recovery(&self.host)).collect();
        written.into_iter().collect::<std::io::Result<()>>().map_err(|error| {
            format!("Cannot keep a recovery file: {}. Save often.", explain(&error))
        })
    }

    /// For a deliberate end, at which whatever is unsaved is not wanted.
    pub fn discard_recovery(&mut self) {
        self.projects.iter_mut().for_each(Project::discard_recovery);
    }

    /// Text that an earlier run left for a file of the project in front, and that differs from it.
    pub fn left_for_project(&self) -> Option<(Document, Recovery, Unsaved)> {
        let (project, home) = (self.project(), self.host.home.as_ref()?);
        project.documents().find_map(|document| {
            let buffer = project.buffer(document);
            let file = self.host.workspace.identify(buffer.path()?);
            let (recovery, unsaved) = Recovery::find(home, |it| it.file.as_ref() == Some(&file))?;
            if unsaved.text == buffer.editor().text() {
                recovery.discard();
                return None;
            }
            Some((document, recovery, unsaved))
        })
    }

    /// Any text that an earlier run left.
    pub fn left_behind(&self) -> Option<(Recovery, Unsaved)> {
        Recovery::find(self.host.home.as_ref()?, |_| true)
    }

    pub(super) fn recovery_due(&self) -> Option<Instant> {
        let buffers = self.projects.iter().flat_map(|it| it.documents().map(|d| it.buffer(d)));
        buffers.filter_map(|buffer| buffer.recovery_due()).min()
    }
}
