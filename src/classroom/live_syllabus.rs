//! The syllabus of a class that is being served, as every thread sees it.

use std::path::Path;
use std::sync::{Arc, Mutex};

use super::coursework::{Syllabus, SyllabusWatcher};
use super::lock;

/// Reading it never waits for a lesson to be reread or verified.
pub struct LiveSyllabus {
    watcher: Mutex<SyllabusWatcher>,
    current: Mutex<Arc<Syllabus>>,
    troubles: Mutex<Vec<String>>,
}

impl LiveSyllabus {
    pub fn open(root: &Path) -> Result<Self, String> {
        let watcher = SyllabusWatcher::new(root)?;
        let current = Mutex::new(watcher.syllabus());
        Ok(Self { watcher: Mutex::new(watcher), current, troubles: Mutex::default() })
    }

    pub fn current(&self) -> Arc<Syllabus> {
        Arc::clone(&lock(&self.current))
    }

    /// What is wrong with the lessons and deadlines, for the teacher alone.
    pub fn troubles(&self) -> Vec<String> {
        lock(&self.troubles).clone()
    }

    /// Takes up whatever has changed on the disk.
    pub fn refresh(&self) {
        let mut watcher = lock(&self.watcher);
        watcher.refresh();
        *lock(&self.current) = watcher.syllabus();
        *lock(&self.troubles) = watcher.troubles();
    }

    /// Tries the model answer of one lesson that is new or changed.
    pub fn verify_next(&self) {
        let Some(lesson) = lock(&self.watcher).unverified() else { return };
        let is_sound = lesson.verify().is_ok();
        lock(&self.watcher).record_verified(lesson, is_sound);
        self.refresh();
    }
}
