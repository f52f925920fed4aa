//! Recovery files: unsaved text, kept where a kill, a hang-up or a panic cannot lose it.
//!
//! Each is `NAME.toml` beside a `NAME.lock`, which its writer holds locked for as long as it lives.
//! That is how another retro8 tells text that was left behind from text still being edited.

use std::path::{Path, PathBuf};
use std::{fs, io};

use serde::{Deserialize, Serialize};

use super::Home;
use super::private::{Draft, Lock, Versioned};
use super::temporary::{Keeper, sweep};
use super::toml_file::VERSION;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Unsaved {
    /// The file that the text belongs in, if it has one.
    pub file: Option<PathBuf>,
    pub name: String,
    /// As `--lang` names it; none for a translator's input.
    pub language: Option<String>,
    pub text: String,
}

/// One recovery file, held. Dropping it leaves the file to be found again.
#[derive(Debug)]
pub struct Recovery {
    path: PathBuf,
    _lock: Lock,
}

fn folder(home: &Home) -> PathBuf {
    home.state.join("recovery")
}

fn files(home: &Home, extension: &str) -> impl Iterator<Item = PathBuf> {
    let paths = fs::read_dir(folder(home)).into_iter().flatten().flatten().map(|it| it.path());
    paths.filter(move |path| path.extension().is_some_and(|kind| kind == extension))
}

/// Removes what a kill has left that holds no text: temporary files, and locks on nothing.
fn tidy(home: &Home) {
    sweep(&folder(home), Keeper::Retro8);
    for path in files(home, "lock") {
        if !path.with_extension("toml").exists()
            && let Ok(Some(_held)) = Lock::take(&path)
        {
            let _ = fs::remove_file(&path);
        }
    }
}

/// A recovery file is not read as other files are: with its escapes it may pass their limit of size.
fn read(path: &Path) -> Option<Unsaved> {
    let stored: Versioned<Unsaved> = toml::from_str(&fs::read_to_string(path).ok()?).ok()?;
    (stored.version == VERSION).then_some(stored.contents)
}

impl Recovery {
    pub fn create(home: &Home) -> io::Result<Self> {
        fs::create_dir_all(folder(home))?;
        loop {
            let mut builder = tempfile::Builder::new();
            let fresh = builder.prefix("text-").suffix(".lock").tempfile_in(folder(home))?;
            let (_, path) = fresh.keep().map_err(|failure| failure.error)?;
            // Another retro8 may be tidying, and have taken it for one that was left behind.
            if let Some(lock) = Lock::take(&path)?
                && path.try_exists()?
            {
                return Ok(Self { path: path.with_extension("toml"), _lock: lock });
            }
        }
    }

    /// The newest text that was left behind and is `wanted`.
    pub fn find(home: &Home, wanted: impl Fn(&Unsaved) -> bool) -> Option<(Self, Unsaved)> {
        tidy(home);
        let mut paths: Vec<PathBuf> = files(home, "toml").collect();
        paths.sort_by_cached_key(|path| fs::metadata(path).and_then(|found| found.modified()).ok());
        paths.into_iter().rev().find_map(|path| {
            let unsaved = read(&path).filter(&wanted)?;
            let lock = Lock::take(&path.with_extension("lock")).ok()??;
            Some((Self { path, _lock: lock }, unsaved))
        })
    }

    pub fn write(&self, mut unsaved: Unsaved) -> io::Result<()> {
        // TOML cannot hold a path that is not Unicode; the text is then offered as an unnamed one.
        unsaved.file.take_if(|file| file.to_str().is_none());
        // This is done while someone types, so it does not wait for the disk.
        Draft::of_toml(&self.path, &unsaved)?.put_in_place()
    }

    /// A file that cannot be removed is merely offered again.
    pub fn discard(self) {
        let _ = fs::remove_file(&self.path);
        let _ = fs::remove_file(self.path.with_extension("lock"));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_offered_only_once_its_writer_has_gone() {
        let scratch = tempfile::tempdir().unwrap();
        let home = Home::within(scratch.path());
        let unsaved =
            Unsaved { file: None, name: "a".into(), language: None, text: "\"\"\"\n\x1B".into() };
        let live = Recovery::create(&home).unwrap();
        live.write(unsaved.clone()).unwrap();
        assert!(Recovery::find(&home, |_| true).is_none());
        drop(live);
        let (found, text) = Recovery::find(&home, |_| true).unwrap();
        assert_eq!(text, unsaved);
        found.discard();
        assert_eq!(fs::read_dir(folder(&home)).unwrap().count(), 0);
    }

    #[test]
    fn what_a_kill_left_without_text_is_removed() {
        let scratch = tempfile::tempdir().unwrap();
        let home = Home::within(scratch.path());
        let live = Recovery::create(&home).unwrap();
        drop(Recovery::create(&home).unwrap());
        fs::write(folder(&home).join(".tmpAb3dE9"), "vers").unwrap();
        assert!(Recovery::find(&home, |_| true).is_none());
        let left = fs::read_dir(folder(&home)).unwrap().map(|entry| entry.unwrap().path());
        assert_eq!(left.collect::<Vec<_>>(), [live.path.with_extension("lock")]);
    }

    #[test]
    fn version_1_is_read() {
        let scratch = tempfile::tempdir().unwrap();
        let home = Home::within(scratch.path());
        fs::create_dir(folder(&home)).unwrap();
        let stored =
            "version = 1\nfile = '/p.ac'\nname = 'p.ac'\nlanguage = 'autocode'\ntext = 'X0 = 1'\n";
        fs::write(folder(&home).join("old.toml"), stored).unwrap();
        let (_, unsaved) = Recovery::find(&home, |unsaved| unsaved.name == "p.ac").unwrap();
        assert_eq!((unsaved.text.as_str(), unsaved.file), ("X0 = 1", Some("/p.ac".into())));
    }
}
