//! The class folder: where everything is, and the reading and writing of the server's own files.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use russh::keys::ssh_key::LineEnding;
use russh::keys::ssh_key::private::Ed25519Keypair;
use russh::keys::{PrivateKey, PublicKey};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::limits::QUOTA;
use super::name::Name;
use crate::workspace::{self, Home, Workspace, explain};

/// Of every TOML file in `private/`.
const VERSION: u32 = 1;

pub struct Folder {
    root: PathBuf,
    pub handouts: Workspace,
    /// Held while the server runs.
    _lock: File,
}

#[derive(Serialize, Deserialize)]
struct Versioned<T> {
    version: u32,
    #[serde(flatten)]
    contents: T,
}

fn cannot(verb: &str, path: &Path) -> impl Fn(io::Error) -> String {
    move |error| format!("cannot {verb} {}: {}", path.display(), explain(&error))
}

pub fn random<const BYTES: usize>() -> Result<[u8; BYTES], String> {
    let mut bytes = [0; BYTES];
    getrandom::fill(&mut bytes).map_err(|why| format!("there are no random numbers: {why}"))?;
    Ok(bytes)
}

impl Folder {
    pub fn open(root: &Path) -> Result<Self, String> {
        let root = std::path::absolute(root).map_err(cannot("find", root))?;
        for part in ["handouts", "keys", "students", "teacher", "private"] {
            fs::create_dir_all(root.join(part)).map_err(cannot("make", &root.join(part)))?;
        }
        let private = root.join("private");
        #[cfg(unix)]
        fs::set_permissions(&private, std::os::unix::fs::PermissionsExt::from_mode(0o700))
            .map_err(cannot("protect", &private))?;
        let lock = File::create(private.join("lock")).map_err(cannot("write in", &private))?;
        if matches!(lock.try_lock(), Err(fs::TryLockError::WouldBlock)) {
            return Err(format!("another retro8 is serving {} already", root.display()));
        }
        Ok(Self { handouts: Workspace::confined(&root.join("handouts"), QUOTA), root, _lock: lock })
    }

    pub fn secrets(&self) -> PathBuf {
        self.root.join("private/class.toml")
    }

    pub fn work(&self, name: &Name) -> PathBuf {
        if name.is_teacher() { self.root.join(name) } else { self.root.join("students").join(name) }
    }

    /// The configuration is the whole class's, and the teacher's to write.
    pub fn home(&self, name: &Name) -> Home {
        Home { configuration: self.root.clone(), state: self.root.join("private/seats").join(name) }
    }

    pub fn login(&self, name: &Name) -> PathBuf {
        self.home(name).state.join("login.toml")
    }

    pub fn students(&self) -> Vec<Name> {
        let found = fs::read_dir(self.root.join("students")).into_iter().flatten().flatten();
        let names = found.filter_map(|entry| Name::parse(entry.file_name().to_str()?));
        names.filter(|name| !name.is_teacher() && self.work(name).is_dir()).collect()
    }

    /// `None` if `name` has no file of keys, in any letter case. It is read afresh at each login.
    pub fn keys(&self, name: &Name) -> Option<Vec<PublicKey>> {
        let wanted = format!("{name}.pub");
        let mut files = fs::read_dir(self.root.join("keys")).ok()?.flatten();
        let file = files.find(|file| file.file_name().eq_ignore_ascii_case(&wanted))?;
        let bytes = workspace::read(&file.path()).unwrap_or_default();
        let text = crate::source::decode(&bytes).map(|(text, _)| text).unwrap_or_default();
        Some(text.lines().filter_map(|line| PublicKey::from_openssh(line.trim()).ok()).collect())
    }

    pub fn host_key(&self) -> Result<PrivateKey, String> {
        let path = self.root.join("private/host-key");
        let unfit = |why| format!("{} is no host key: {why}", path.display());
        if !path.exists() {
            let key = PrivateKey::from(Ed25519Keypair::from_seed(&random()?));
            let text = key.to_openssh(LineEnding::LF).map_err(unfit)?;
            write_privately(&path, &text).map_err(cannot("write", &path))?;
        }
        PrivateKey::from_openssh(fs::read(&path).map_err(cannot("read", &path))?).map_err(unfit)
    }
}

/// `None` if there is no such file. An error does not name it, so a student may be shown it.
pub fn read<T: DeserializeOwned>(path: &Path) -> Result<Option<T>, String> {
    let text = match fs::read_to_string(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        read => read.map_err(|error| explain(&error))?,
    };
    let unfit = |error: toml::de::Error| error.message().trim_end().to_owned();
    if toml::from_str::<Versioned<toml::Table>>(&text).map_err(unfit)?.version != VERSION {
        return Err(format!("this retro8 reads only version {VERSION}"));
    }
    Ok(Some(toml::from_str::<Versioned<T>>(&text).map_err(unfit)?.contents))
}

/// An error does not name the file.
pub fn write(path: &Path, contents: &impl Serialize) -> Result<(), String> {
    let text = toml::to_string(&Versioned { version: VERSION, contents });
    write_privately(path, &text.map_err(|why| why.to_string())?).map_err(|error| explain(&error))
}

/// Whole or not at all. A temporary file is its owner's alone from the start, and stays so.
fn write_privately(path: &Path, text: &str) -> io::Result<()> {
    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder)?;
    let mut new = tempfile::NamedTempFile::new_in(folder)?;
    new.write_all(text.as_bytes())?;
    new.as_file().sync_all()?;
    new.persist(path).map(drop).map_err(|failure| failure.error)
}
