//! The file system, as the IDE and the dialogues see it.

mod disk;
mod home;
mod recovery;

use std::path::{Path, PathBuf};
use std::{fs, io};

pub use disk::{explain, read, read_limited, replace};
pub use home::Home;
pub use recovery::{Recovery, Unsaved};

use crate::language::Files;

/// The most names that are listed from one folder.
const MOST_ENTRIES: usize = 5000;

/// The files that someone may reach. Relative paths start from the working folder.
#[derive(Clone, Debug, Default)]
pub struct Workspace {
    folder: PathBuf,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Entry {
    Folder(String),
    File(String),
}

impl Workspace {
    #[cfg(test)]
    pub fn at(folder: &Path) -> Self {
        Self { folder: folder.to_owned() }
    }

    /// The one name of the file at `path`, by which its unsaved text is found again.
    pub fn identify(&self, path: &Path) -> PathBuf {
        let path = self.folder.join(path);
        fs::canonicalize(&path).or_else(|_| std::path::absolute(&path)).unwrap_or(path)
    }

    pub fn exists(&self, path: &Path) -> bool {
        self.folder.join(path).exists()
    }

    /// The shortest path to a file that [`Self::identify`] named.
    pub fn relative(&self, identity: &Path) -> PathBuf {
        identity.strip_prefix(self.identify(Path::new("."))).unwrap_or(identity).to_owned()
    }

    pub fn load(&self, path: &Path) -> io::Result<Vec<u8>> {
        read(&self.ordinary(path)?)
    }

    pub fn store(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        replace(&self.ordinary(path)?, bytes)
    }

    /// Folders first, then files, each in order of name.
    pub fn list(&self, folder: &Path) -> io::Result<Vec<Entry>> {
        let found = fs::read_dir(self.folder.join(".").join(folder))?.flatten().take(MOST_ENTRIES);
        let named = found.filter_map(|entry| {
            let name = entry.file_name().into_string().ok()?;
            Some(if entry.path().is_dir() { Entry::Folder(name) } else { Entry::File(name) })
        });
        let mut entries: Vec<Entry> = named.collect();
        entries.sort();
        Ok(entries)
    }

    /// Opening a pipe or a terminal could wait for ever, with nobody able to say Stop.
    fn ordinary(&self, path: &Path) -> io::Result<PathBuf> {
        let path = self.folder.join(path);
        match fs::metadata(&path) {
            Ok(found) if !found.is_file() && !found.is_dir() => {
                Err(io::Error::other("it is not an ordinary file"))
            }
            _ => Ok(path),
        }
    }
}

impl Files for Workspace {
    fn read(&self, name: &str) -> io::Result<Vec<u8>> {
        self.load(Path::new(name))
    }

    fn write(&self, name: &str, bytes: &[u8]) -> io::Result<()> {
        self.store(Path::new(name), bytes)
    }
}
