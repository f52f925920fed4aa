//! Changing who is in a class from the command line, whether or not it is being served.
//!
//! A running server rereads the secrets for itself. To have it put a student out, a file of their
//! name is left in `private/evictions/`, which it deletes once the seat is saved and closed.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use jiff::Timestamp;

use super::coursework::{Student, strike_off};
use super::credentials::{Challenge, Credentials, Enrolment};
use super::folder::{Folder, cannot};
use super::limits::TIME_TO_SAVE;
use super::name::Name;

const POLL_GAP: Duration = Duration::from_millis(50);

pub struct Office {
    folder: Folder,
    credentials: Credentials,
}

impl Office {
    pub fn open(root: &Path) -> Result<Self, String> {
        let folder = Folder::create(root)?;
        Ok(Self { credentials: Credentials::open(&folder, Enrolment::Closed)?, folder })
    }

    /// What a student logs in with, in a word or two.
    pub fn way_in(&self, student: &Student) -> String {
        let Ok(name) = Name::parse(&student.login) else { return "nothing".into() };
        let secret = match self.credentials.challenge(&self.folder, &name) {
            Challenge::Password(_) => Some("password"),
            Challenge::Reset(_) => Some("unused code"),
            _ => None,
        };
        let ways: Vec<&str> =
            secret.into_iter().chain(self.folder.keys(&name).map(|_| "key")).collect();
        if ways.is_empty() { "nothing".into() } else { ways.join(", ") }
    }

    /// `None` while enrolment is closed.
    pub fn class_code(&self) -> Option<String> {
        self.credentials.class_code()
    }

    pub fn set_enrolment(&self, enrolment: Enrolment) -> Result<(), String> {
        self.credentials.set_enrolment(&self.folder, enrolment)
    }

    pub fn change_class_code(&self) -> Result<(), String> {
        self.credentials.change_class_code(&self.folder)
    }

    /// Forgets their password, puts them out, and gives the code that claims the seat once more.
    pub fn reset(&self, student: &Student) -> Result<String, String> {
        let name = seat_name(student)?;
        let code = self.credentials.reset(&self.folder, &name)?;
        self.evict(&name).map(|()| code)
    }

    /// Nothing is deleted. Gives the folder to which all that was theirs has been moved.
    pub fn remove(&self, student: &Student) -> Result<PathBuf, String> {
        let (name, time) = (seat_name(student)?, Timestamp::now().strftime("%Y%m%dT%H%M%SZ"));
        let kept =
            self.folder.root().join("private").join("removed").join(format!("{name}-{time}"));
        fs::create_dir_all(&kept).map_err(cannot("make", &kept))?;
        let put_away = |path: PathBuf, new_name: &str| match path.exists() {
            true => fs::rename(&path, kept.join(new_name)).map_err(cannot("move", &path)),
            false => Ok(()),
        };
        // Their ways in go first, so that they cannot come back between being put out and removed.
        put_away(self.folder.login(&name), "login.toml")?;
        self.folder.key_file(&name).map_or(Ok(()), |keys| put_away(keys, "keys.pub"))?;
        self.evict(&name)?;
        put_away(self.folder.home(&name).state, "seat")?;
        put_away(self.folder.work(&name), "files")?;
        strike_off(self.folder.root(), &name)?;
        Ok(kept)
    }

    fn evict(&self, name: &Name) -> Result<(), String> {
        let (request, began) = (self.folder.evictions().join(name), Instant::now());
        let written =
            fs::create_dir_all(self.folder.evictions()).and_then(|()| fs::write(&request, ""));
        written.map_err(cannot("write", &request))?;
        while request.exists() {
            if !self.folder.is_served() {
                let _ = fs::remove_file(&request);
                break;
            } else if began.elapsed() > 2 * TIME_TO_SAVE {
                return Err(format!("the server has not put {name} out; give the command again"));
            }
            std::thread::sleep(POLL_GAP);
        }
        Ok(())
    }
}

fn seat_name(student: &Student) -> Result<Name, String> {
    let name = Name::parse(&student.login).ok().filter(|name| !name.is_teacher());
    name.ok_or_else(|| format!("{} is only a folder, and no seat can have its name", student.login))
}
