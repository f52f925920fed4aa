//! The files that retro8 keeps for itself: only their owner can read them, and some are locked.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::disk::folder_of;
use super::identity;
use super::save::behind_links;
use super::temporary::{Keeper, Readers, Temporary, sweep};
use super::toml_file::VERSION;

/// The contents of a TOML file, after a line that gives its version.
#[derive(Serialize, Deserialize)]
pub struct Versioned<T> {
    pub version: u32,
    #[serde(flatten)]
    pub contents: T,
}

/// A file's next text, which replaces it whole or not at all, and which only its owner can read.
/// It is never written in place, for nobody could mend half of such a file.
pub struct Draft {
    temporary: Temporary,
    path: PathBuf,
}

impl Draft {
    fn of_text(path: &Path, text: &str) -> io::Result<Self> {
        fs::create_dir_all(folder_of(path))?;
        sweep(folder_of(path), Keeper::Retro8);
        let path = behind_links(path)?;
        let temporary = Temporary::create_in(folder_of(&path), Readers::OwnerOnly)?;
        // What root rewrites must stay its owner's to read. Nobody else can give a file away, and
        // it is better written than not.
        let _ = File::open(&path).and_then(|old| identity::copy_owner(&old, temporary.file()));
        temporary.file().write_all(text.as_bytes())?;
        Ok(Self { temporary, path })
    }

    pub fn of_toml(path: &Path, contents: &impl Serialize) -> io::Result<Self> {
        let text = toml::to_string(&Versioned { version: VERSION, contents });
        Self::of_text(path, &text.map_err(io::Error::other)?)
    }

    fn put_in_place_durably(self) -> io::Result<()> {
        self.temporary.put_in_place_durably(&self.path)
    }

    pub fn put_in_place(self) -> io::Result<()> {
        self.temporary.put_in_place(&self.path)
    }
}

/// Writes `contents` as TOML with a version, and makes the folders on the way to it.
pub fn write_private(path: &Path, contents: &impl Serialize) -> io::Result<()> {
    Draft::of_toml(path, contents)?.put_in_place_durably()
}

pub fn write_private_text(path: &Path, text: &str) -> io::Result<()> {
    Draft::of_text(path, text)?.put_in_place_durably()
}

/// A claim on an empty file, which ends when it is dropped or the process dies.
#[derive(Debug)]
pub struct Lock {
    _file: File,
}

impl Lock {
    /// `None` if another has it. Where the file system has no locks, everyone is given it.
    pub fn take(path: &Path) -> io::Result<Option<Self>> {
        // It is not truncated, for on Windows a lock forbids changes.
        let file = File::options().write(true).create(true).truncate(false).open(path)?;
        let is_taken = matches!(file.try_lock(), Err(TryLockError::WouldBlock));
        Ok((!is_taken).then_some(Self { _file: file }))
    }
}
