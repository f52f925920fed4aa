//! Running and stepping an answer, in an IDE of its own on a copy that is then thrown away.

use std::path::Path;
use std::sync::Arc;

use tempfile::TempDir;

use super::answer::Reading;
use super::sentence;
use crate::classroom::class::Class;
use crate::classroom::coursework::Student;
use crate::classroom::display::Role;
use crate::classroom::limits::{LARGEST_TEXT, QUOTA};
use crate::classroom::name::Name;
use crate::classroom::seat_thread::{Bookmark, SeatThread};
use crate::classroom::teacher::{Console, Left};
use crate::lesson::Setup;
use crate::workbench::Host;
use crate::workspace::{Home, Workspace, explain};

/// It ends when it is dropped, as when the teacher's line is cut.
struct Examination {
    thread: SeatThread,
    folder: Option<TempDir>,
}

impl Examination {
    fn begin(class: &Class, file: &str, text: &str) -> Result<Self, String> {
        let explained = |error| explain(&error);
        let folder = class.folder.scratch().map_err(explained)?;
        let files = folder.path().join("files");
        std::fs::create_dir(&files).map_err(explained)?;
        let workspace = Workspace::confined(&files, QUOTA);
        workspace.store(Path::new(file), text.as_bytes()).map_err(explained)?;
        let own = class.folder.home(&Name::teacher());
        let home = Home { state: folder.path().join("state"), ..own.clone() };
        let bookmark = Bookmark::read(&own).lent_to(&home, file.into());
        let host = Host {
            workspace: workspace.clone(),
            home: Some(home),
            history_budget: class.history_budget(),
            largest_text: LARGEST_TEXT,
            assignments: None,
        };
        let scheduler = Arc::clone(&class.scheduler);
        let thread = SeatThread::spawn(Name::teacher(), host, bookmark, workspace, scheduler)?;
        Ok(Self { thread, folder: Some(folder) })
    }
}

impl Drop for Examination {
    fn drop(&mut self) {
        let (thread, folder) = (self.thread.clone(), self.folder.take());
        thread.close("");
        // A thread that is closing still writes in its folder.
        tokio::spawn(async move {
            let _ = thread.ending().await;
            drop(folder);
        });
    }
}

impl Console<'_> {
    pub(super) async fn run_answer(&mut self, reading: &Reading) -> Result<(), Left> {
        let keyed = reading.answer().filter(|answer| !answer.keyed.is_empty());
        self.examine(reading, keyed.map(|answer| answer.setup())).await
    }

    pub(super) async fn step_through_check(&mut self, reading: &Reading) -> Result<(), Left> {
        let Some(setup) = reading.failed_run() else {
            self.say("This check has no failed run to step through. r runs the answer.");
            return Ok(());
        };
        self.examine(reading, Some(setup.clone())).await
    }

    async fn examine(&mut self, reading: &Reading, setup: Option<Setup>) -> Result<(), Left> {
        let Some(answer) = reading.answer() else {
            self.say("There is nothing here to run.");
            return Ok(());
        };
        let (file, text) = (reading.lesson.file(), answer.text.clone());
        let begin = move |class: &Class| Examination::begin(class, &file, &text);
        let examination = match self.wait_for(|| "Copying...".into(), begin).await {
            Ok(examination) => examination,
            Err(why) => {
                self.complain(sentence(&why));
                return Ok(());
            }
        };
        let (Student { login, .. }, version) = (&reading.student, reading.version_name());
        let notice = format!("{login}, {version}. ^Q goes back to marking.");
        examination.thread.tell(move |ide| {
            ide.post_notice(&notice);
            ide.examine(setup.as_ref());
        });
        self.stay_at(&examination.thread, Role::Owner).await
    }
}
