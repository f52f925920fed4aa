//! `private/log`: who logged in or was refused, what was handed in, and what the teacher did.
//! No secret is ever given to it.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use jiff::Timestamp;

use super::limits::LOG_BYTES;
use super::lock;
use crate::source::printable;

/// In characters.
const LONGEST_ENTRY: usize = 500;

/// Held so that two threads do not both set a full log aside.
static WRITING: Mutex<()> = Mutex::new(());

#[derive(Clone)]
pub struct Log {
    path: PathBuf,
}

impl Log {
    pub fn of_class(root: &Path) -> Self {
        Self { path: root.join("private").join("log") }
    }

    /// A log that cannot be written stops nothing: the teacher is told of a full disk otherwise.
    pub fn record(&self, words: &str) {
        let time = Timestamp::now().strftime("%Y-%m-%dT%H:%M:%SZ");
        let _ = self.append(&format!("{time} {:.LONGEST_ENTRY$}\n", printable(words)));
    }

    fn append(&self, line: &str) -> io::Result<()> {
        let _writing = lock(&WRITING);
        if self.path.metadata().is_ok_and(|log| log.len() + line.len() as u64 > LOG_BYTES) {
            fs::rename(&self.path, self.path.with_extension("old"))?;
        }
        File::options().append(true).create(true).open(&self.path)?.write_all(line.as_bytes())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_entry_is_one_harmless_line_and_a_full_log_is_set_aside() {
        let class = tempfile::tempdir().unwrap();
        let (log, private) = (Log::of_class(class.path()), class.path().join("private"));
        fs::create_dir(&private).unwrap();
        File::create(&log.path).unwrap().set_len(LOG_BYTES - 10).unwrap();
        log.record(&format!("a\nb\x1B[2J{}", "c".repeat(9000)));
        let written = fs::read_to_string(&log.path).unwrap();
        assert!(written.contains("Z a␊b␛[2Jc") && written.len() < 600, "{written}");
        assert_eq!(private.join("log.old").metadata().unwrap().len(), LOG_BYTES - 10);
    }
}
