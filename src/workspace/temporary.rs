//! The temporary file that holds a file's next contents, and the removal of those left by a kill.
//!
//! On Linux it has no name until it is whole, so a kill leaves nothing. Elsewhere, and in the
//! instant between naming and renaming, a kill can leave one. Its writer holds it locked, which is
//! how [`sweep`] tells one that was left from one still being written.

use std::ffi::OsStr;
use std::fs::{self, File, OpenOptions};
use std::io;
use std::path::Path;

use tempfile::{NamedTempFile, TempPath};

use super::disk::folder_of;

const PREFIX: &str = ".retro8-";
const SUFFIX: &str = ".tmp";
const RANDOM_LETTERS: usize = 6;

/// Who may read a new file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Readers {
    /// As the user's umask has it.
    Usual,
    OwnerOnly,
}

/// Whose files a folder holds, which decides how sure a name must make us before one is removed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keeper {
    /// Someone may well have a `.retro8-config` of their own there.
    User,
    /// Only retro8 makes hidden files there.
    Retro8,
}

pub struct Temporary {
    file: File,
    name: Option<TempPath>,
}

impl Temporary {
    pub fn create_in(folder: &Path, readers: Readers) -> io::Result<Self> {
        match unnamed::create_in(folder, options(readers)) {
            Some(file) => {
                // A file system without locks is never swept.
                let _ = file.try_lock();
                Ok(Self { file, name: None })
            }
            None => Self::named_in(folder, readers),
        }
    }

    fn named_in(folder: &Path, readers: Readers) -> io::Result<Self> {
        loop {
            let made = with_fresh_name(folder, |path| options(readers).create_new(true).open(path));
            let (file, name) = made?.into_parts();
            let _ = file.lock();
            // A sweep may have come between the making and the locking.
            if name.try_exists()? {
                return Ok(Self { file, name: Some(name) });
            }
        }
    }

    pub const fn file(&self) -> &File {
        &self.file
    }

    /// Renames it to `path`, without waiting for the disk.
    pub fn put_in_place(self, path: &Path) -> io::Result<()> {
        let link = |name: &Path| unnamed::link(&self.file, name);
        let name = match self.name {
            Some(name) => name,
            None if link(path).is_ok() => return Ok(()),
            // A link cannot take the place of another file, but a rename can.
            None => with_fresh_name(folder_of(path), link)?.into_temp_path(),
        };
        name.persist(path).map_err(|failure| failure.error)
    }

    /// Waits for the disk, so that both the bytes and the name outlast a power cut.
    pub fn put_in_place_durably(self, path: &Path) -> io::Result<()> {
        self.file.sync_all()?;
        self.put_in_place(path)?;
        // Not every system lets a folder be opened or synced, and the file is in place by now.
        let _ = File::open(folder_of(path)).and_then(|folder| folder.sync_all());
        Ok(())
    }
}

fn options(readers: Readers) -> OpenOptions {
    let mut options = File::options();
    options.write(true);
    if readers == Readers::OwnerOnly {
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    }
    options
}

fn with_fresh_name<T>(
    folder: &Path,
    make: impl FnMut(&Path) -> io::Result<T>,
) -> io::Result<NamedTempFile<T>> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(PREFIX).rand_bytes(RANDOM_LETTERS).suffix(SUFFIX).make_in(folder, make)
}

/// The first release named its temporary files `.retro8-XXXXXX` and `.tmpXXXXXX`.
pub fn is_temporary(name: &OsStr, keeper: Keeper) -> bool {
    let is_framed = |prefix, suffix| {
        let random = name.to_str().and_then(|name| name.strip_prefix(prefix)?.strip_suffix(suffix));
        random.is_some_and(|random| {
            random.len() == RANDOM_LETTERS && random.bytes().all(|it| it.is_ascii_alphanumeric())
        })
    };
    is_framed(PREFIX, SUFFIX)
        || keeper == Keeper::Retro8 && (is_framed(PREFIX, "") || is_framed(".tmp", ""))
}

/// Removes each temporary file in `folder` whose writer has died, as far as it may.
pub fn sweep(folder: &Path, keeper: Keeper) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if is_temporary(&entry.file_name(), keeper)
            && entry.file_type().is_ok_and(|kind| kind.is_file())
            && let Ok(file) = File::options().write(true).open(entry.path())
            && file.try_lock().is_ok()
        {
            let _ = fs::remove_file(entry.path());
        }
    }
}

#[cfg(target_os = "linux")]
mod unnamed {
    use std::fs::{File, OpenOptions};
    use std::io;
    use std::os::fd::AsRawFd;
    use std::os::unix::fs::OpenOptionsExt;
    use std::path::{Path, PathBuf};

    use rustix::fs::{AtFlags, CWD, OFlags, linkat};

    /// `None` if the file system has no such files, or one could not be given a name later.
    pub fn create_in(folder: &Path, mut options: OpenOptions) -> Option<File> {
        let file = options.custom_flags(OFlags::TMPFILE.bits().cast_signed()).open(folder).ok()?;
        handle(&file).exists().then_some(file)
    }

    pub fn link(file: &File, name: &Path) -> io::Result<()> {
        Ok(linkat(CWD, handle(file), CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }

    fn handle(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }
}

/// Only Linux has files that are given their names later.
#[cfg(not(target_os = "linux"))]
mod unnamed {
    use std::fs::{File, OpenOptions};
    use std::io;
    use std::path::Path;

    pub fn create_in(_: &Path, _: OpenOptions) -> Option<File> {
        None
    }

    pub fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    fn names(folder: &Path) -> Vec<String> {
        let entries = fs::read_dir(folder).unwrap().flatten();
        let mut names: Vec<_> = entries.map(|it| it.file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_file_being_written_has_no_name_to_leave_behind() {
        let scratch = tempfile::tempdir().unwrap();
        if unnamed::create_in(scratch.path(), options(Readers::Usual)).is_none() {
            return writeln!(io::stderr(), "SKIPPED: this file system has no unnamed files")
                .unwrap();
        }
        for (text, meanwhile) in [("new", &[][..]), ("replaced", &["a"])] {
            let temporary = Temporary::create_in(scratch.path(), Readers::Usual).unwrap();
            temporary.file().write_all(text.as_bytes()).unwrap();
            assert_eq!(names(scratch.path()), meanwhile);
            temporary.put_in_place(&scratch.path().join("a")).unwrap();
            assert_eq!(fs::read_to_string(scratch.path().join("a")).unwrap(), text);
        }
        assert_eq!(names(scratch.path()), ["a"]);
    }

    #[test]
    fn a_sweep_takes_only_what_a_dead_writer_left() {
        let scratch = tempfile::tempdir().unwrap();
        let folder = scratch.path();
        for name in [".retro8-Ab3dE9.tmp", ".retro8-config", ".tmpAb3dE9", "a.tmp"] {
            fs::write(folder.join(name), "").unwrap();
        }
        let live = Temporary::named_in(folder, Readers::Usual).unwrap();
        sweep(folder, Keeper::User);
        live.put_in_place(&folder.join("b")).unwrap();
        assert_eq!(names(folder), [".retro8-config", ".tmpAb3dE9", "a.tmp", "b"]);
        sweep(folder, Keeper::Retro8);
        assert_eq!(names(folder), ["a.tmp", "b"]);
    }
}
