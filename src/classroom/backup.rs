//! A class folder as a tar archive, made while the class runs.
//!
//! Every file that retro8 writes is replaced whole, so each is sound by itself. Files that belong
//! together, an import's or a record's, are read under the lock that their writers take.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind};
use std::path::Path;

use tar::{Builder, Header};
use tempfile::NamedTempFile;

use super::folder::cannot;

/// What only a running server has a use for.
const LEFT_OUT: [&str; 3] = ["private/lock", "private/scratch", "private/evictions"];

struct Archive<'a> {
    root: &'a Path,
    builder: Builder<BufWriter<NamedTempFile>>,
    files: usize,
}

/// Gives the number of files. `out` is replaced whole or not at all, and only its owner can read it.
pub fn back_up(root: &Path, out: &Path) -> Result<usize, String> {
    let beside = out.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let whole = |path: &Path| fs::canonicalize(path).map_err(cannot("find", path));
    if whole(beside)?.starts_with(whole(root)?) {
        return Err(format!("{} is inside the class folder; keep it elsewhere", out.display()));
    }
    let new = NamedTempFile::new_in(beside).map_err(cannot("write in", beside))?;
    let builder = Builder::new(BufWriter::new(new));
    let mut archive = Archive { root, builder, files: 0 };
    archive.add_class().map_err(|error| format!("no backup was made: {error}"))?;
    let Archive { builder, files, .. } = archive;
    let written = builder.into_inner().and_then(|it| it.into_inner().map_err(io::Error::from));
    let new = written.map_err(cannot("write", out))?;
    new.as_file().sync_all().map_err(cannot("write", out))?;
    new.persist(out).map_err(|failure| cannot("write", out)(failure.error))?;
    Ok(files)
}

/// In order.
fn names_in(folder: &Path) -> io::Result<Vec<OsString>> {
    let names = fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name()));
    let mut names = names.collect::<io::Result<Vec<_>>>()?;
    names.sort();
    Ok(names)
}

/// Waits for the lock file `path`, if there is one.
fn hold(path: &Path) -> Option<File> {
    File::open(path).ok().filter(|file| file.lock().is_ok())
}

impl Archive<'_> {
    /// Students' files come after `private/`, so that text which is saved meanwhile is in one or
    /// the other. They are listed before it, so that none who enrols meanwhile lacks a password.
    fn add_class(&mut self) -> Result<(), String> {
        let _no_import = hold(&self.root.join("private").join("roster.lock"));
        let names = |folder: &Path| names_in(folder).map_err(cannot("read", folder));
        let students = names(&self.root.join("students"))?;
        for name in names(self.root)?.iter().filter(|&name| name != "students") {
            self.add(Path::new(name))?;
        }
        let folder = self.root.join("students");
        self.builder.append_dir("students", &folder).map_err(cannot("archive", &folder))?;
        students.iter().try_for_each(|name| self.add(&Path::new("students").join(name)))
    }

    fn add(&mut self, name: &Path) -> Result<(), String> {
        let path = self.root.join(name);
        if LEFT_OUT.iter().any(|left_out| name == Path::new(left_out)) {
            return Ok(());
        }
        let is_record = name.parent().is_some_and(|parent| parent.ends_with("hand-ins"));
        let _no_hand_in =
            (is_record && name.starts_with("private")).then(|| hold(&path.join("lock")));
        match self.add_entry(name, &path) {
            Ok(inner) => inner.iter().try_for_each(|inner| self.add(&name.join(inner))),
            // It has gone since its folder was listed.
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
            Err(error) => Err(cannot("archive", &path)(error)),
        }
    }

    /// Gives the names in it, if it is a folder.
    fn add_entry(&mut self, name: &Path, path: &Path) -> io::Result<Vec<OsString>> {
        let (found, mut header) = (path.symlink_metadata()?, Header::new_gnu());
        header.set_metadata(&found);
        if found.is_dir() {
            self.builder.append_data(&mut header, name, io::empty())?;
            return names_in(path);
        } else if found.is_symlink() {
            self.builder.append_link(&mut header, name, fs::read_link(path)?)?;
        } else if found.is_file() {
            // Its size must be stated first, and the log may grow meanwhile.
            let bytes = fs::read(path)?;
            header.set_size(bytes.len() as u64);
            self.builder.append_data(&mut header, name, &bytes[..])?;
            self.files += 1;
        }
        Ok(Vec::new())
    }
}
