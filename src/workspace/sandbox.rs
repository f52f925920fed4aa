//! Confinement to one folder, and a quota within it.
//!
//! Every path is resolved from the open folder, held as a capability, so none can lead out of it
//! even if a link is made after the path was checked.

use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use cap_std::ambient_authority;
use cap_std::fs::{Dir, Metadata, OpenOptions};

use super::disk::read_limited;
use super::names::objection;
use super::save::write_over;
use super::temporary::{Keeper, is_temporary};
use super::{MOST_ENTRIES, identity};

/// Only one file of a sandbox is written at a time, so one name does for its next contents.
const TEMPORARY: &str = ".retro8-saving.tmp";
/// The most parts in a path.
const DEEPEST: usize = 4;

#[derive(Clone, Copy, Debug)]
pub struct Quota {
    pub file_bytes: u64,
    pub total_bytes: u64,
    /// A folder counts as one too.
    pub files: usize,
}

#[derive(Debug)]
pub struct Sandbox {
    /// It is opened for each use, so that a large class holds no file open for those who are away.
    folder: PathBuf,
    quota: Quota,
    /// Held from measuring to writing, so that two writers cannot both take the last of the room.
    writing: Mutex<()>,
}

fn refusal(words: impl Into<String>) -> io::Error {
    io::Error::new(ErrorKind::PermissionDenied, words.into())
}

/// `path` without its `.` and `..`, if it stays inside and has only harmless names.
pub fn inside(path: &Path) -> io::Result<PathBuf> {
    let mut plain = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if plain.pop() => {}
            Component::Normal(name) => match objection(&name.to_string_lossy()) {
                Some(why) => return Err(refusal(why)),
                None => plain.push(name),
            },
            _ => return Err(refusal("it is outside your own folder")),
        }
    }
    if plain.components().count() > DEEPEST {
        return Err(refusal(format!("a path may have at most {DEEPEST} parts")));
    }
    Ok(plain)
}

/// The size of everything under `folder`, one for each file or folder. Temporary files take up
/// none of the quota, and those that a kill left behind are removed on the way.
fn sizes(folder: &Dir) -> Vec<u64> {
    let (mut sizes, mut folders) = (Vec::new(), vec![PathBuf::from(".")]);
    while let Some(inner) = folders.pop() {
        for entry in folder.read_dir(&inner).into_iter().flatten().flatten() {
            let (name, Ok(found)) = (entry.file_name(), entry.metadata()) else { continue };
            if is_temporary(&name, Keeper::Retro8) && entry.remove_file().is_ok() {
                continue;
            }
            sizes.push(if found.is_file() { found.len() } else { 0 });
            folders.extend(found.is_dir().then(|| inner.join(name)));
        }
    }
    sizes
}

/// A path that may be used, and the capability through which it must be.
struct Place {
    folder: Dir,
    /// It begins with `.`, so that the folder itself has one.
    path: PathBuf,
}

impl Place {
    /// `None` if nothing is there. Opening a pipe or a terminal could wait for ever.
    fn ordinary_file(&self) -> io::Result<Option<Metadata>> {
        match self.folder.metadata(&self.path) {
            Ok(found) if found.is_file() => Ok(Some(found)),
            Ok(found) if found.is_dir() => Err(ErrorKind::IsADirectory.into()),
            Ok(_) => Err(io::Error::other("it is not an ordinary file")),
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            Err(error) => Err(error),
        }
    }

    fn open(&self, options: &OpenOptions) -> io::Result<File> {
        Ok(self.folder.open_with(&self.path, options)?.into_std())
    }

    /// A new file is renamed over the old, whose other names keep the old bytes: a hard link may
    /// lead out of the sandbox. Only a lone file that cannot be imitated is written in place.
    fn replace(&self, old: Option<&File>, bytes: &[u8]) -> io::Result<()> {
        let parent = self.path.parent().unwrap_or(Path::new("."));
        self.folder.create_dir_all(parent)?;
        let temporary = parent.join(TEMPORARY);
        let new =
            self.folder.open_with(&temporary, OpenOptions::new().write(true).create_new(true));
        let written = new.map(cap_std::fs::File::into_std).and_then(|mut new| {
            old.map_or(Ok(()), |old| identity::copy(old, &new))?;
            new.write_all(bytes)?;
            new.sync_all()?;
            self.folder.rename(&temporary, &self.folder, &self.path)
        });
        let Err(error) = written else {
            // Not every system lets a folder be opened or synced, and the file is in place by now.
            let _ = self.folder.open(parent).and_then(|parent| parent.sync_all());
            return Ok(());
        };
        let _ = self.folder.remove_file(&temporary);
        let is_unlike =
            matches!(error.kind(), ErrorKind::PermissionDenied | ErrorKind::Unsupported);
        match old {
            Some(old) if is_unlike && !identity::has_hard_links(old)? => {
                write_over(old, self.open(OpenOptions::new().read(true)), bytes)
            }
            _ => Err(error),
        }
    }
}

impl Sandbox {
    pub fn new(folder: &Path, quota: Quota) -> Self {
        Self { folder: folder.to_owned(), quota, writing: Mutex::new(()) }
    }

    /// No symbolic link is followed, even to a place inside.
    fn place(&self, path: &Path) -> io::Result<Place> {
        let (names, mut path) = (inside(path)?, PathBuf::from("."));
        let folder = Dir::open_ambient_dir(&self.folder, ambient_authority())?;
        for name in &names {
            path.push(name);
            if folder.symlink_metadata(&path).is_ok_and(|found| found.is_symlink()) {
                return Err(refusal("it is a symbolic link, and those are not followed here"));
            }
        }
        Ok(Place { folder, path })
    }

    fn writing(&self) -> MutexGuard<'_, ()> {
        self.writing.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn check_size(&self, bytes: u64) -> io::Result<()> {
        if bytes <= self.quota.file_bytes {
            return Ok(());
        }
        let words = format!("a file may hold at most {} KiB", self.quota.file_bytes >> 10);
        Err(io::Error::new(ErrorKind::FileTooLarge, words))
    }

    /// Whether the folder can take whatever is missing of `place`, and `growth` more bytes.
    fn check_room(&self, Place { folder, path }: &Place, growth: u64) -> io::Result<()> {
        let (Quota { total_bytes, files, .. }, sizes) = (self.quota, sizes(folder));
        let full = |words: String| Err(io::Error::new(ErrorKind::QuotaExceeded, words));
        let new_entries = path.ancestors().take_while(|path| !folder.exists(path)).count();
        if new_entries > 0 && sizes.len() + new_entries > files {
            full(format!("your folder may hold at most {files} files"))
        } else if growth > 0 && sizes.iter().sum::<u64>() + growth > total_bytes {
            full(format!("your folder may hold at most {} KiB", total_bytes >> 10))
        } else {
            Ok(())
        }
    }

    pub fn metadata(&self, path: &Path) -> io::Result<Metadata> {
        let Place { folder, path } = self.place(path)?;
        folder.metadata(path)
    }

    /// An ordinary file, to be read.
    pub fn open(&self, path: &Path) -> io::Result<File> {
        let place = self.place(path)?;
        place.ordinary_file()?;
        place.open(OpenOptions::new().read(true))
    }

    pub fn load(&self, path: &Path) -> io::Result<Vec<u8>> {
        let file = self.open(path)?;
        self.check_size(file.metadata()?.len())?;
        read_limited(file)
    }

    /// In order of name. What cannot be reached is not listed.
    pub fn list(&self, path: &Path) -> io::Result<Vec<(String, Metadata)>> {
        let place = self.place(path)?;
        let entries = place.folder.read_dir(&place.path)?.flatten().take(MOST_ENTRIES);
        let reachable = entries.filter_map(|entry| {
            let (name, found) = (entry.file_name().into_string().ok()?, entry.metadata().ok()?);
            (inside(&path.join(&name)).is_ok() && !found.is_symlink()).then_some((name, found))
        });
        let mut listed: Vec<_> = reachable.collect();
        listed.sort_by(|(one, _), (other, _)| one.cmp(other));
        Ok(listed)
    }

    /// Writes the file whole or not at all, and makes the folders on the way to it.
    pub fn store(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        let (_writing, place, size) = (self.writing(), self.place(path)?, bytes.len() as u64);
        let found = place.ordinary_file()?;
        self.check_size(size)?;
        if found.as_ref().is_some_and(|found| found.permissions().readonly()) {
            return Err(refusal("it is read-only"));
        }
        self.check_room(&place, size.saturating_sub(found.as_ref().map_or(0, Metadata::len)))?;
        // A rename asks only the folder's permission, so the file's own is asked here.
        let old = found.map(|_| place.open(OpenOptions::new().write(true))).transpose()?;
        place.replace(old.as_ref(), bytes)
    }

    pub fn create_folder(&self, path: &Path) -> io::Result<()> {
        let (_writing, place) = (self.writing(), self.place(path)?);
        self.check_room(&place, 0)?;
        place.folder.create_dir(place.path)
    }

    pub fn remove_file(&self, path: &Path) -> io::Result<()> {
        let (_writing, place) = (self.writing(), self.place(path)?);
        place.folder.remove_file(place.path)
    }

    /// It must be empty, and not the sandbox itself.
    pub fn remove_folder(&self, path: &Path) -> io::Result<()> {
        let (_writing, place) = (self.writing(), self.place(path)?);
        place.path.file_name().ok_or_else(|| refusal("it is your own folder"))?;
        place.folder.remove_dir(place.path)
    }

    /// Never over something else.
    pub fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        let (_writing, from, to) = (self.writing(), self.place(from)?, self.place(to)?);
        let is_deeper = to.path.components().count() > from.path.components().count();
        if to.folder.exists(&to.path) {
            Err(io::Error::new(ErrorKind::AlreadyExists, "something has that name already"))
        } else if is_deeper && from.folder.is_dir(&from.path) {
            Err(refusal("a folder may not be moved deeper, where its files might be out of reach"))
        } else {
            from.folder.rename(from.path, &to.folder, to.path)
        }
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::super::{Workspace, explain};
    use super::*;
    use crate::language::Files;

    /// A sandboxed folder `in`, beside a file `secret`.
    fn sandboxed() -> (tempfile::TempDir, Workspace) {
        let scratch = tempfile::tempdir().unwrap();
        fs::write(scratch.path().join("secret"), "secret").unwrap();
        fs::create_dir(scratch.path().join("in")).unwrap();
        let quota = Quota { file_bytes: 2 << 10, total_bytes: 3 << 10, files: 4 };
        let workspace = Workspace::confined(&scratch.path().join("in"), quota);
        (scratch, workspace)
    }

    fn check_refused(workspace: &Workspace, name: &str, why: &str) {
        let listed = workspace.list(Path::new(name)).err();
        for error in [
            workspace.read(name).err(),
            workspace.write(name, b"x").err(),
            listed.as_ref().map(explain),
        ] {
            let words = error.unwrap_or_else(|| panic!("{name:?} was let through"));
            assert!(words.contains(why), "{name:?}: {words}");
        }
        assert!(!workspace.exists(Path::new(name)), "{name:?}");
    }

    #[test]
    fn no_name_leads_out_or_does_harm() {
        let (scratch, workspace) = sandboxed();
        let absolute = scratch.path().join("secret").display().to_string();
        for name in ["../secret", "a/../../secret", "..", "../in/a", &absolute] {
            check_refused(&workspace, name, "outside your own folder");
        }
        for name in ["a\x1B[2J", "a\0", "a\u{9B}", "a\u{202E}", "a|b"] {
            check_refused(&workspace, name, "no control character");
        }
        check_refused(&workspace, ".git/config", "may not begin");
        check_refused(&workspace, "-rf", "may not begin");
        for name in ["com1.ac", "Nul", "aux .tar.gz", "LPT²", "a/con/b"] {
            check_refused(&workspace, name, "device");
        }
        check_refused(&workspace, &"a".repeat(101), "at most 100");
        check_refused(&workspace, "a/b/c/d/e", "at most 4");
        workspace.write("./a/../b/c.ac", b"x").unwrap();
        assert_eq!(workspace.identify(Path::new("b/./c.ac")), Path::new("b/c.ac"));
        assert_eq!(workspace.files(), [Path::new("b/c.ac")]);
    }

    #[cfg(unix)]
    #[test]
    fn no_link_is_followed_or_listed() {
        use super::super::Entry;
        let (scratch, workspace) = sandboxed();
        for (link, target) in [("file", "../secret"), ("folder", ".."), ("dangling", "../new")] {
            std::os::unix::fs::symlink(target, scratch.path().join("in").join(link)).unwrap();
        }
        for name in ["file", "folder", "folder/secret", "folder/new", "dangling"] {
            check_refused(&workspace, name, "symbolic link");
        }
        workspace.write("own", b"").unwrap();
        assert_eq!(workspace.list(Path::new("")).unwrap(), [Entry::File("own".into())]);
    }

    #[cfg(unix)]
    #[test]
    fn a_link_that_is_made_after_the_check_leads_nowhere() {
        let (scratch, _) = sandboxed();
        let quota = Quota { file_bytes: 9, total_bytes: 9, files: 9 };
        let sandbox = Sandbox::new(&scratch.path().join("in"), quota);
        let place = sandbox.place(Path::new("late/secret")).unwrap();
        std::os::unix::fs::symlink("..", scratch.path().join("in/late")).unwrap();
        assert!(place.open(OpenOptions::new().read(true)).is_err());
        assert!(place.replace(None, b"mine").is_err());
        assert_eq!(fs::read(scratch.path().join("secret")).unwrap(), b"secret");
    }

    #[test]
    fn the_quota_refuses_growth_but_never_a_file_made_smaller() {
        let (_scratch, workspace) = sandboxed();
        let write = |name, size| workspace.write(name, &vec![0; size]);
        assert_eq!(write("a", 2049).unwrap_err(), "a file may hold at most 2 KiB");
        write("a", 2048).unwrap();
        assert_eq!(write("b", 1025).unwrap_err(), "your folder may hold at most 3 KiB");
        write("b", 1024).unwrap();
        assert_eq!(write("c/d/e", 0).unwrap_err(), "your folder may hold at most 4 files");
        write("c/d", 0).unwrap();
        write("a", 2000).unwrap();
    }

    #[test]
    fn what_a_kill_left_behind_uses_no_quota_and_is_removed() {
        let (scratch, workspace) = sandboxed();
        workspace.write("a/b", b"").unwrap();
        let left = [".retro8-Ab3dE9", "a/.retro8-Ab3dE9.tmp"];
        let left = left.map(|name| scratch.path().join("in").join(name));
        left.iter().for_each(|path| fs::write(path, [0; 3000]).unwrap());
        workspace.write("c", &[0; 2048]).unwrap();
        assert!(!left.iter().any(|path| path.exists()));
    }

    #[test]
    fn a_hard_link_is_no_way_to_write_outside() {
        let (scratch, workspace) = sandboxed();
        fs::hard_link(scratch.path().join("secret"), scratch.path().join("in/copy")).unwrap();
        workspace.write("copy", b"mine").unwrap();
        assert_eq!(workspace.read("copy").unwrap(), b"mine");
        assert_eq!(fs::read(scratch.path().join("secret")).unwrap(), b"secret");
    }

    #[test]
    fn a_vacancy_is_never_other_work() {
        let (_scratch, workspace) = sandboxed();
        workspace.write("a.meta.input", b"old").unwrap();
        let vacancy = |bytes| workspace.vacancy(Path::new("a.meta.input"), bytes);
        assert_eq!(vacancy(b"old"), Path::new("a.meta.input"));
        assert_eq!(vacancy(b"new"), Path::new("a-2.meta.input"));
    }
}
