//! The file system, as the IDE and the dialogues see it.

mod disk;
mod home;
mod identity;
mod names;
mod private;
mod recovery;
mod sandbox;
mod save;
mod temporary;
mod toml_file;

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fs, io};

pub use disk::{explain, read, read_limited};
pub use home::Home;
pub use names::is_device_name;
pub use private::{Lock, write_private, write_private_text};
pub use recovery::{Recovery, Unsaved};
pub use sandbox::{Quota, Sandbox};
pub use save::replace;
pub use toml_file::TomlFile;

use crate::language::Files;

/// The most names that are listed from one folder.
const MOST_ENTRIES: usize = 5000;

/// The files that someone may reach. Relative paths start from the working folder.
#[derive(Clone, Debug, Default)]
pub struct Workspace {
    folder: PathBuf,
    /// With one, nothing outside the folder can be reached or is ever named.
    sandbox: Option<Arc<Sandbox>>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Entry {
    Folder(String),
    File(String),
}

impl Workspace {
    #[cfg(test)]
    pub fn at(folder: &Path) -> Self {
        Self { folder: folder.to_owned(), sandbox: None }
    }

    pub fn confined(folder: &Path, quota: Quota) -> Self {
        Self::within(Arc::new(Sandbox::new(folder, quota)))
    }

    pub fn within(sandbox: Arc<Sandbox>) -> Self {
        Self { folder: PathBuf::new(), sandbox: Some(sandbox) }
    }

    /// The one name of the file at `path`, by which its unsaved text is found again.
    pub fn identify(&self, path: &Path) -> PathBuf {
        if self.sandbox.is_some() {
            return sandbox::inside(path).unwrap_or_else(|_| path.to_owned());
        }
        let path = self.folder.join(path);
        fs::canonicalize(&path).or_else(|_| std::path::absolute(&path)).unwrap_or(path)
    }

    pub fn exists(&self, path: &Path) -> bool {
        match &self.sandbox {
            Some(sandbox) => sandbox.metadata(path).is_ok(),
            None => self.folder.join(path).exists(),
        }
    }

    /// Whether two paths lead to one file, by whatever links.
    pub fn is_same_file(&self, one: &Path, other: &Path) -> bool {
        // Anything but an ordinary file could keep us waiting, and no source is lost in it.
        let handle = |path| match &self.sandbox {
            Some(sandbox) => same_file::Handle::from_file(sandbox.open(path)?),
            None => same_file::Handle::from_path(self.ordinary(path)?),
        };
        matches!([one, other].map(handle), [Ok(one), Ok(other)] if one == other)
    }

    /// `path`, or a name like it, to which `bytes` can be written and nothing be lost.
    pub fn vacancy(&self, path: &Path, bytes: &[u8]) -> PathBuf {
        let is_vacant =
            |path: &PathBuf| !self.exists(path) || self.load(path).is_ok_and(|old| old == bytes);
        names::namesakes(path).find(is_vacant).unwrap_or_default()
    }

    /// The shortest path to a file that [`Self::identify`] named.
    pub fn relative(&self, identity: &Path) -> PathBuf {
        identity.strip_prefix(self.identify(Path::new("."))).unwrap_or(identity).to_owned()
    }

    pub fn load(&self, path: &Path) -> io::Result<Vec<u8>> {
        match &self.sandbox {
            Some(sandbox) => sandbox.load(path),
            None => read(&self.ordinary(path)?),
        }
    }

    pub fn store(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        match &self.sandbox {
            Some(sandbox) => sandbox.store(path, bytes),
            None => replace(&self.ordinary(path)?, bytes),
        }
    }

    /// Folders first, then files, each in order of name.
    pub fn list(&self, folder: &Path) -> io::Result<Vec<Entry>> {
        let entry =
            |name, is_folder| if is_folder { Entry::Folder(name) } else { Entry::File(name) };
        let mut entries: Vec<Entry> = match &self.sandbox {
            Some(sandbox) => sandbox
                .list(folder)?
                .into_iter()
                .map(|(name, it)| entry(name, it.is_dir()))
                .collect(),
            None => fs::read_dir(self.folder.join(".").join(folder))?
                .flatten()
                .take(MOST_ENTRIES)
                .filter_map(|it| {
                    Some(entry(it.file_name().into_string().ok()?, it.path().is_dir()))
                })
                .collect(),
        };
        entries.sort();
        Ok(entries)
    }

    /// Every file of a confined workspace, in order of name, those in folders last.
    pub fn files(&self) -> Vec<PathBuf> {
        let (mut files, mut folders) = (Vec::new(), VecDeque::from([PathBuf::new()]));
        while let Some(folder) = folders.pop_front() {
            for entry in self.list(&folder).unwrap_or_default() {
                match entry {
                    Entry::Folder(name) => folders.push_back(folder.join(name)),
                    Entry::File(name) => files.push(folder.join(name)),
                }
            }
        }
        files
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
    fn read(&self, name: &str) -> Result<Vec<u8>, String> {
        self.load(Path::new(name)).map_err(|error| explain(&error))
    }

    fn write(&self, name: &str, bytes: &[u8]) -> Result<(), String> {
        self.store(Path::new(name), bytes).map_err(|error| explain(&error))
    }

    fn same(&self, one: &str, other: &str) -> bool {
        one == other || self.is_same_file(Path::new(one), Path::new(other))
    }
}
