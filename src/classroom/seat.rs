//! One name's place in the class, whether or not anyone is logged in to it.

use std::path::Path;
use std::sync::{Arc, Mutex};

use super::assignments::SeatAssignments;
use super::class::{Class, STOPPED};
use super::display::Display;
use super::folder::Folder;
use super::limits::{LARGEST_TEXT, QUOTA};
use super::live_syllabus::LiveSyllabus;
use super::lock;
use super::log::Log;
use super::name::Name;
use super::seat_thread::{Bookmark, Report, SeatThread};
use crate::ide::Ide;
use crate::workbench::Host;
use crate::workspace::{Sandbox, Workspace, explain};

pub struct Seat {
    pub name: Name,
    pub files: Arc<Sandbox>,
    /// The same files, as the IDE sees them.
    pub workspace: Workspace,
    pub assignments: Arc<SeatAssignments>,
    /// Held while a command runs checks, so that a seat has one share of the processor for them.
    pub checking: tokio::sync::Mutex<()>,
    thread: Mutex<Option<SeatThread>>,
    /// The student's terminal.
    display: Mutex<Option<Arc<Display>>>,
}

impl Seat {
    pub fn new(folder: &Folder, syllabus: &Arc<LiveSyllabus>, name: Name) -> Self {
        let assignments = SeatAssignments::new(
            Arc::clone(syllabus),
            name.clone(),
            folder.home(&name),
            Log::of_class(folder.root()),
        );
        let files = Arc::new(Sandbox::new(&folder.work(&name), QUOTA));
        Self {
            name,
            workspace: Workspace::within(Arc::clone(&files)),
            files,
            assignments: Arc::new(assignments),
            checking: tokio::sync::Mutex::default(),
            thread: Mutex::default(),
            display: Mutex::default(),
        }
    }

    /// Copies in each handout for whose name it has no file. One that does not fit waits for room.
    pub fn copy_missing_handouts(&self, folder: &Folder) {
        for path in folder.handouts.files().iter().filter(|path| !self.workspace.exists(path)) {
            let _ = folder.handouts.load(path).and_then(|bytes| self.workspace.store(path, &bytes));
        }
    }

    /// Delivers a handout now: beside the student's own file, if they have another of that name.
    pub fn deliver(&self, path: &Path, bytes: &[u8]) -> Result<(), String> {
        let path = self.workspace.vacancy(path, bytes);
        self.workspace.store(&path, bytes).map_err(|error| explain(&error))?;
        self.tell(move |ide| ide.announce_handout(path));
        Ok(())
    }

    /// The seat's running thread, or else a new one.
    pub fn start_thread(&self, class: &Class) -> Result<SeatThread, String> {
        let mut thread = lock(&self.thread);
        if class.is_stopping() {
            return Err(STOPPED.into());
        } else if let Some(thread) = thread.as_ref().filter(|thread| !thread.is_over()) {
            return Ok(thread.clone());
        }
        let home = class.folder.home(&self.name);
        let bookmark = Bookmark::read(&home);
        let host = Host {
            workspace: self.workspace.clone(),
            home: Some(home),
            history_budget: class.history_budget(),
            largest_text: LARGEST_TEXT,
            assignments: Some(self.assignments.clone()),
        };
        let (handouts, scheduler) = (class.folder.handouts.clone(), Arc::clone(&class.scheduler));
        let begun = SeatThread::spawn(self.name.clone(), host, bookmark, handouts, scheduler)?;
        Ok(thread.insert(begun).clone())
    }

    /// The latest, which may be over.
    pub fn thread(&self) -> Option<SeatThread> {
        lock(&self.thread).clone()
    }

    /// Does something to its IDE, if it has one just now.
    pub fn tell(&self, callback: impl FnOnce(&mut Ide) + Send + 'static) {
        if let Some(thread) = self.thread() {
            thread.tell(callback);
        }
    }

    pub fn report(&self) -> Option<Report> {
        self.thread().filter(|thread| !thread.is_over())?.report()
    }

    /// The newest login has the seat, for the last may have dropped without being noticed.
    pub fn occupy(&self, display: &Arc<Display>) {
        if let Some(old) = lock(&self.display).replace(Arc::clone(display)) {
            old.dismiss(Ok("Your seat has moved to where you have just logged in.".into()));
        }
    }

    pub fn send_away(&self, why: &str) {
        if let Some(display) = lock(&self.display).take() {
            display.dismiss(Ok(why.into()));
        }
    }

    pub fn is_occupied(&self) -> bool {
        lock(&self.display).as_ref().is_some_and(|display| !display.is_dismissed())
    }
}
