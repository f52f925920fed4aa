//! The class folder: where everything is.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use russh::keys::PrivateKey;
use russh::keys::ssh_key::LineEnding;
use russh::keys::ssh_key::private::Ed25519Keypair;

use super::keys::Keys;
use super::limits::QUOTA;
use super::name::Name;
use super::random;
use crate::workspace::{self, Home, Lock, Workspace, explain};

const SCRATCH: &str = "scratch";

pub struct Folder {
    root: PathBuf,
    pub handouts: Workspace,
    /// Held while the server runs.
    _lock: Option<Lock>,
}

pub fn cannot(verb: &str, path: &Path) -> impl Fn(io::Error) -> String {
    move |error| format!("cannot {verb} {}: {}", path.display(), explain(&error))
}

/// What is called `name` in `folder`, in any letter case, whether or not the system ignores that.
fn find(folder: &Path, name: &str) -> Option<PathBuf> {
    let in_other_case = || {
        let entries = fs::read_dir(folder).ok()?.flatten();
        let alike = entries.filter(|entry| entry.file_name().eq_ignore_ascii_case(name));
        alike.map(|entry| entry.path()).min()
    };
    Some(folder.join(name)).filter(|path| path.exists()).or_else(in_other_case)
}

/// The configuration is the whole class's, and the teacher's to write.
fn home(root: &Path, name: &Name) -> Home {
    Home { configuration: root.to_owned(), state: root.join("private").join("seats").join(name) }
}

/// Where the class kept in `root` would have the progress of `student`, served just now or not.
pub fn home_of_student(root: &Path, student: &str) -> Option<Home> {
    Some(home(root, &Name::parse(student).ok()?))
}

impl Folder {
    /// For a server: it refuses a folder that is being served already.
    pub fn open(root: &Path) -> Result<Self, String> {
        let folder = Self::create(root)?;
        let private = folder.root.join("private");
        match Lock::take(&private.join("lock")).map_err(cannot("write in", &private))? {
            None => Err(format!("another retro8 is serving {} already", folder.root.display())),
            lock => {
                // A server that was killed has left its copies of answers there.
                let _ = fs::remove_dir_all(private.join(SCRATCH));
                Ok(Self { _lock: lock, ..folder })
            }
        }
    }

    /// Makes whatever is missing.
    pub fn create(root: &Path) -> Result<Self, String> {
        let root = std::path::absolute(root).map_err(cannot("find", root))?;
        for part in ["handouts", "keys", "students", "teacher", "private"] {
            fs::create_dir_all(root.join(part)).map_err(cannot("make", &root.join(part)))?;
        }
        #[cfg(unix)]
        fs::set_permissions(
            root.join("private"),
            std::os::unix::fs::PermissionsExt::from_mode(0o700),
        )
        .map_err(cannot("protect", &root.join("private")))?;
        Ok(Self { handouts: Workspace::confined(&root.join("handouts"), QUOTA), root, _lock: None })
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    /// An empty folder, which no seat can reach.
    pub fn scratch(&self) -> io::Result<tempfile::TempDir> {
        let parent = self.root.join("private").join(SCRATCH);
        fs::create_dir_all(&parent)?;
        tempfile::tempdir_in(parent)
    }

    /// Whether some other process is its server.
    pub fn is_served(&self) -> bool {
        matches!(Lock::take(&self.root.join("private").join("lock")), Ok(None))
    }

    /// It holds a file for each name that the server is asked to put out.
    pub fn evictions(&self) -> PathBuf {
        self.root.join("private").join("evictions")
    }

    pub fn secrets(&self) -> PathBuf {
        self.root.join("private").join("class.toml")
    }

    /// The folder of a seat's files, which the teacher may have made with capitals in its name.
    pub fn work(&self, name: &Name) -> PathBuf {
        if name.is_teacher() {
            return self.root.join(name);
        }
        let students = self.root.join("students");
        find(&students, &name.to_string()).unwrap_or_else(|| students.join(name))
    }

    pub fn home(&self, name: &Name) -> Home {
        home(&self.root, name)
    }

    pub fn login(&self, name: &Name) -> PathBuf {
        self.home(name).state.join("login.toml")
    }

    /// Everyone who has a folder of work.
    pub fn students(&self) -> Vec<Name> {
        let entries = fs::read_dir(self.root.join("students")).into_iter().flatten().flatten();
        let folders = entries.filter(|entry| entry.path().is_dir());
        let names = folders.filter_map(|entry| Name::parse(entry.file_name().to_str()?).ok());
        names.filter(|name| !name.is_teacher()).collect()
    }

    /// `None` if `name` has no file of keys. It is read afresh at each login.
    pub fn keys(&self, name: &Name) -> Option<Keys> {
        Some(Keys::parse(&workspace::read(&self.key_file(name)?).unwrap_or_default()))
    }

    pub fn key_file(&self, name: &Name) -> Option<PathBuf> {
        find(&self.root.join("keys"), &format!("{name}.pub"))
    }

    /// Each file of keys, in order of name.
    pub fn key_files(&self) -> Vec<PathBuf> {
        let entries = fs::read_dir(self.root.join("keys")).into_iter().flatten().flatten();
        let shown = entries.filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
        let mut files: Vec<PathBuf> = shown.map(|entry| entry.path()).collect();
        files.sort();
        files
    }

    /// It is made the first time.
    pub fn host_key(&self) -> Result<PrivateKey, String> {
        let path = self.root.join("private").join("host-key");
        let unfit = |why| format!("{} is no host key: {why}", path.display());
        if !path.exists() {
            let key = PrivateKey::from(Ed25519Keypair::from_seed(&random()?));
            let text = key.to_openssh(LineEnding::LF).map_err(unfit)?;
            workspace::write_private_text(&path, &text).map_err(cannot("write", &path))?;
        }
        PrivateKey::from_openssh(fs::read(&path).map_err(cannot("read", &path))?).map_err(unfit)
    }
}
