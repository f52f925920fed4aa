//! Saving, as Vim does it. A new file is renamed over the old one where nobody could tell the
//! difference, for then even a power cut leaves one or the other. Otherwise the old one is written
//! over, and so keeps its owner and its other names.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::disk::{folder_of, refuse_folder};
use super::identity;
use super::temporary::{Keeper, Readers, Temporary, sweep};

/// Gives the file these bytes, or on failure leaves it as it was. Nothing else about it changes.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    refuse_folder(path)?;
    let found = fs::metadata(path).ok();
    if found.as_ref().is_some_and(|found| !found.is_file()) {
        // A device or a pipe cannot be renamed over.
        return fs::write(path, bytes);
    } else if found.as_ref().is_some_and(|found| found.permissions().readonly()) {
        return Err(io::Error::new(ErrorKind::PermissionDenied, "it is read-only"));
    }
    let path = &behind_links(path)?;
    sweep(folder_of(path), Keeper::User);
    if found.is_none() {
        return rename_over(path, Temporary::create_in(folder_of(path), Readers::Usual)?, bytes);
    }
    // A rename asks only the folder's permission, so the file's own is asked here.
    let old = File::options().write(true).open(path)?;
    let in_place = || write_over(&old, File::open(path), bytes);
    if identity::has_hard_links(&old)? {
        return in_place();
    }
    match stand_in(path, &old).and_then(|new| rename_over(path, new, bytes)) {
        Err(error) if forbids_only_renaming(&error) => in_place(),
        result => result,
    }
}

/// An empty file that is like `old` in every other way.
fn stand_in(path: &Path, old: &File) -> io::Result<Temporary> {
    let new = Temporary::create_in(folder_of(path), Readers::OwnerOnly)?;
    let unlike = |error| io::Error::new(ErrorKind::PermissionDenied, error);
    identity::copy(old, new.file()).map_err(unlike)?;
    Ok(new)
}

fn rename_over(path: &Path, new: Temporary, bytes: &[u8]) -> io::Result<()> {
    new.file().write_all(bytes)?;
    new.put_in_place_durably(path)
}

/// The folder is not ours to write in, the file is another's, or it is mounted where it stands.
fn forbids_only_renaming(error: &io::Error) -> bool {
    use ErrorKind::{CrossesDevices, PermissionDenied, ReadOnlyFilesystem, ResourceBusy};
    matches!(error.kind(), PermissionDenied | ReadOnlyFilesystem | ResourceBusy | CrossesDevices)
}

/// Writes in place, and on failure puts back what `reader` found there.
pub fn write_over(file: &File, reader: io::Result<File>, bytes: &[u8]) -> io::Result<()> {
    let old_size = file.metadata()?.len();
    let (over_old, beyond_old) = bytes.split_at(old_size.min(bytes.len() as u64) as usize);
    let mut covered = Vec::new();
    // A file that may be written but not read is saved all the same.
    let _ = reader.and_then(|it| it.take(over_old.len() as u64).read_to_end(&mut covered));

    // The file grows first, so that a full disk is met before any old byte has gone.
    let written = write_at(file, old_size, beyond_old)
        .and_then(|()| write_at(file, 0, over_old))
        .and_then(|()| file.sync_data())
        .and_then(|()| file.set_len(bytes.len() as u64));
    if written.is_err() {
        let _ = file.set_len(old_size);
        let _ = write_at(file, 0, &covered);
    }
    written.and_then(|()| file.sync_all())
}

fn write_at(mut file: &File, offset: u64, bytes: &[u8]) -> io::Result<()> {
    file.seek(SeekFrom::Start(offset))?;
    file.write_all(bytes)
}

/// Where `path` leads, even if nothing is there yet.
pub fn behind_links(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(next) = fs::read_link(&path) else { return Ok(path) };
        path.pop();
        path.push(next);
    }
    Err(io::Error::other("its symbolic links lead round in a ring"))
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};

    use super::*;

    #[test]
    fn every_name_of_a_file_gets_its_new_bytes() {
        let scratch = tempfile::tempdir().unwrap();
        let [file, hard, soft] = ["file", "hard", "soft"].map(|name| scratch.path().join(name));
        fs::write(&file, "old text").unwrap();
        fs::hard_link(&file, &hard).unwrap();
        std::os::unix::fs::symlink("file", &soft).unwrap();
        for text in ["a longer text", "short", "", "again"] {
            replace(&soft, text.as_bytes()).unwrap();
            assert_eq!(fs::read_to_string(&hard).unwrap(), text);
        }
        assert!(soft.is_symlink());
    }

    #[test]
    fn a_lone_file_is_replaced_at_one_stroke_and_keeps_its_permissions() {
        let scratch = tempfile::tempdir().unwrap();
        let path = scratch.path().join("file");
        fs::write(&path, "old").unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(0o751)).unwrap();
        let reader = File::open(&path).unwrap();
        replace(&path, b"new").unwrap();
        assert_eq!(io::read_to_string(reader).unwrap(), "old");
        assert_eq!(fs::read_to_string(&path).unwrap(), "new");
        assert_eq!(fs::metadata(&path).unwrap().mode() & 0o7777, 0o751);
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn extended_attributes_are_kept() {
        use rustix::fs::{XattrFlags, getxattr, setxattr};
        let scratch = tempfile::tempdir().unwrap();
        let path = scratch.path().join("file");
        fs::write(&path, "old").unwrap();
        if setxattr(&path, "user.tag", b"red", XattrFlags::empty()).is_err() {
            return writeln!(io::stderr(), "SKIPPED: this file system has no extended attributes")
                .unwrap();
        }
        replace(&path, b"new").unwrap();
        let mut tag = [0; 3];
        getxattr(&path, "user.tag", &mut tag[..]).unwrap();
        assert_eq!(&tag, b"red");
    }
}
