//! Confinement to one folder, and a quota within it.
//!
//! Nobody inside a sandbox can make a symbolic link, so a path that was checked stays safe to use.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use super::disk::{explain, read};
use super::names::objection;
use super::save::{HardLinks, save};
use super::temporary::{Keeper, is_temporary, sweep};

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

/// Where `path` is on disk. No symbolic link is followed, wherever it leads.
pub fn locate(folder: &Path, path: &Path) -> io::Result<PathBuf> {
    let mut place = folder.to_owned();
    for name in &inside(path)? {
        place.push(name);
        if place.is_symlink() {
            return Err(refusal("it is a symbolic link, and those are not followed here"));
        }
    }
    Ok(place)
}

/// The size of everything under `folder`, one for each file or folder. Temporary files take up
/// none of the quota, and those that a kill left behind are removed on the way.
fn sizes(folder: &Path) -> Vec<u64> {
    let (mut sizes, mut folders) = (Vec::new(), vec![folder.to_owned()]);
    while let Some(folder) = folders.pop() {
        sweep(&folder, Keeper::Retro8);
        let entries = fs::read_dir(folder).into_iter().flatten().flatten();
        for entry in entries.filter(|entry| !is_temporary(&entry.file_name(), Keeper::Retro8)) {
            let Ok(found) = entry.metadata() else { continue };
            sizes.push(if found.is_file() { found.len() } else { 0 });
            folders.extend(found.is_dir().then(|| entry.path()));
        }
    }
    sizes
}

impl Sandbox {
    pub const fn new(quota: Quota) -> Self {
        Self { quota, writing: Mutex::new(()) }
    }

    fn check_size(&self, bytes: u64) -> io::Result<()> {
        if bytes <= self.quota.file_bytes {
            return Ok(());
        }
        let words = format!("a file may hold at most {} KiB", self.quota.file_bytes >> 10);
        Err(io::Error::new(ErrorKind::FileTooLarge, words))
    }

    pub fn load(&self, place: &Path) -> io::Result<Vec<u8>> {
        self.check_size(fs::metadata(place)?.len())?;
        read(place)
    }

    /// Writes the file at `place` within `folder`, and makes the folders on the way to it.
    pub fn store(&self, folder: &Path, place: &Path, bytes: &[u8]) -> io::Result<()> {
        let _writing = self.writing.lock().unwrap_or_else(PoisonError::into_inner);
        let (Quota { total_bytes, files, .. }, size) = (self.quota, bytes.len() as u64);
        self.check_size(size)?;
        let full = |words: String| Err(io::Error::new(ErrorKind::QuotaExceeded, words));
        let old_size = fs::metadata(place).map_or(0, |old| old.len());
        let new_entries = place.ancestors().take_while(|place| !place.exists()).count();
        let sizes = sizes(folder);
        if new_entries > 0 && sizes.len() + new_entries > files {
            return full(format!("your folder may hold at most {files} files"));
        } else if size > old_size && sizes.iter().sum::<u64>() + size - old_size > total_bytes {
            return full(format!("your folder may hold at most {} KiB", total_bytes >> 10));
        }
        let made = place.parent().map_or(Ok(()), fs::create_dir_all);
        // A hard link may lead out of the sandbox, as to a handout that every student has.
        let saved = made.and_then(|()| save(place, bytes, HardLinks::Split));
        // The error of a temporary file names it in full.
        saved.map_err(|error| io::Error::new(error.kind(), explain(&error)))
    }
}

#[cfg(test)]
mod tests {
    use super::super::Workspace;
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
