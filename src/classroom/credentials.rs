//! The secrets: the class code, the teacher's password, and what opens each seat.

use std::sync::{Mutex, MutexGuard};

use argon2::password_hash::{PasswordHasher, PasswordVerifier};
use argon2::{Argon2, Params};
use serde::{Deserialize, Serialize};

use super::folder::Folder;
use super::keys::Keys;
use super::lock;
use super::name::Name;
use super::random;
use crate::workspace::{TomlFile, explain, write_private};

/// Five bits each, and none that is easily read as another.
const LETTERS: &[u8; 32] = b"0123456789abcdefghjkmnpqrstvwxyz";
const CODE_LENGTH: usize = 8;
const TEACHER_LENGTH: usize = 16;
/// One pass over this much. The C library gives so large a block back to the system at once,
/// where it would keep the usual 19 MiB for each thread that had ever hashed.
const HASH_KIB: u32 = 46 << 10;

/// A random secret, which may be typed in either letter case and without its hyphens.
#[derive(Clone, Serialize, Deserialize)]
pub struct Code(String);

impl Code {
    fn random<const LENGTH: usize>() -> Result<Self, String> {
        let letters = random::<LENGTH>()?.map(|byte| LETTERS[usize::from(byte) % LETTERS.len()]);
        Ok(Self(letters.chunks(4).map(String::from_utf8_lossy).collect::<Vec<_>>().join("-")))
    }

    /// Its letters alone, with those that are easily misread put right.
    fn essence(spelling: &str) -> Vec<u8> {
        let letters = spelling.bytes().filter(|letter| !b"- ".contains(letter));
        let meant = letters.map(|letter| match letter.to_ascii_lowercase() {
            b'o' => b'0',
            b'i' | b'l' => b'1',
            other => other,
        });
        meant.collect()
    }

    /// It takes no longer over a guess that begins well.
    pub fn is(&self, guess: &str) -> bool {
        let (own, guess) = (Self::essence(&self.0), Self::essence(guess));
        let difference = own.iter().zip(&guess).fold(0, |found, (one, other)| found | one ^ other);
        own.len() == guess.len() && difference == 0
    }
}

/// A slow hash of a password that a student chose.
#[derive(Clone, Serialize, Deserialize)]
pub struct Hash(String);

impl Hash {
    pub fn of(password: &str) -> Result<Self, String> {
        let cost = Params::new(HASH_KIB, 1, 1, None).map_err(|why| why.to_string())?;
        let hash = Argon2::from(cost).hash_password(password.as_bytes());
        Ok(Self(hash.map_err(|why| why.to_string())?.to_string()))
    }

    pub fn is_of(&self, guess: &str) -> bool {
        // The cost is the one that the hash states.
        Argon2::default().verify_password(guess.as_bytes(), self.0.as_str()).is_ok()
    }
}

/// `private/class.toml`.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
struct Secrets {
    class_code: Code,
    teacher_password: Code,
    enrolling: bool,
}

impl Secrets {
    fn read(folder: &Folder) -> Result<Option<Self>, String> {
        let is_short = |Code(code): &Code, least| Code::essence(code).len() < least;
        match TomlFile::parse_at::<Self>(&folder.secrets())? {
            Some(Self { class_code, teacher_password, .. })
                if is_short(&class_code, CODE_LENGTH)
                    || is_short(&teacher_password, TEACHER_LENGTH) =>
            {
                Err(format!(
                    "{}: the code needs {CODE_LENGTH} letters and the password {TEACHER_LENGTH}; delete the file for new ones",
                    folder.secrets().display()
                ))
            }
            read => Ok(read),
        }
    }
}

/// `private/seats/NAME/login.toml`.
#[derive(Serialize, Deserialize)]
struct LoginFile {
    #[serde(flatten)]
    secret: SeatSecret,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum SeatSecret {
    Password(Hash),
    ResetCode(Code),
}

/// What someone must know to log in under a name.
pub enum Challenge {
    Teacher(Code),
    Password(Hash),
    /// The class code, after which they choose a password.
    Unclaimed(Code),
    /// The code that the teacher was given for this seat alone, and then a new password.
    Reset(Code),
    /// Nothing will do, for this reason.
    Refused(String),
}

/// Whether the class code lets anyone take a new name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Enrolment {
    Open,
    Closed,
}

pub struct Credentials {
    /// Also held while a login file is changed, so that a seat is claimed only once.
    secrets: Mutex<Secrets>,
}

impl Credentials {
    /// `enrolment` is for a class that is new.
    pub fn open(folder: &Folder, enrolment: Enrolment) -> Result<Self, String> {
        let path = folder.secrets();
        let blame = |why| format!("{}: {why}", path.display());
        let secrets = match Secrets::read(folder)? {
            Some(secrets) => secrets,
            None => {
                let secrets = Secrets {
                    class_code: Code::random::<CODE_LENGTH>()?,
                    teacher_password: Code::random::<TEACHER_LENGTH>()?,
                    enrolling: enrolment == Enrolment::Open,
                };
                write_private(&path, &secrets).map_err(|error| blame(explain(&error)))?;
                secrets
            }
        };
        Ok(Self { secrets: Mutex::new(secrets) })
    }

    /// `None` while enrolment is closed.
    pub fn class_code(&self) -> Option<String> {
        let secrets = lock(&self.secrets);
        secrets.enrolling.then(|| secrets.class_code.0.clone())
    }

    /// The secrets as their file has them now, for the command line may have changed it. If it has
    /// become unfit, they stay as they were.
    fn afresh(&self, folder: &Folder) -> MutexGuard<'_, Secrets> {
        let mut secrets = lock(&self.secrets);
        if let Ok(Some(read)) = Secrets::read(folder) {
            *secrets = read;
        }
        secrets
    }

    pub fn refresh(&self, folder: &Folder) {
        drop(self.afresh(folder));
    }

    fn change(
        &self,
        folder: &Folder,
        change: impl FnOnce(Secrets) -> Secrets,
    ) -> Result<(), String> {
        let mut secrets = self.afresh(folder);
        let changed = change(secrets.clone());
        write_private(&folder.secrets(), &changed).map_err(|error| explain(&error))?;
        *secrets = changed;
        Ok(())
    }

    pub fn set_enrolment(&self, folder: &Folder, enrolment: Enrolment) -> Result<(), String> {
        self.change(folder, |old| Secrets { enrolling: enrolment == Enrolment::Open, ..old })
    }

    pub fn change_class_code(&self, folder: &Folder) -> Result<(), String> {
        let class_code = Code::random::<CODE_LENGTH>()?;
        self.change(folder, |old| Secrets { class_code, ..old })
    }

    pub fn challenge(&self, folder: &Folder, name: &Name) -> Challenge {
        challenge(&self.afresh(folder), folder, name)
    }

    /// Gives the seat a password, if `code` still claims it and `enrol` finds room.
    pub fn claim(
        &self,
        folder: &Folder,
        name: &Name,
        code: &str,
        password: Hash,
        enrol: impl FnOnce() -> Result<(), String>,
    ) -> Result<(), String> {
        let secrets = self.afresh(folder);
        match challenge(&secrets, folder, name) {
            Challenge::Unclaimed(wanted) | Challenge::Reset(wanted) if wanted.is(code) => enrol()?,
            Challenge::Refused(why) => return Err(why),
            _ => return Err("Someone else has just taken that name.".into()),
        }
        write_login(folder, name, SeatSecret::Password(password))
            .map_err(|why| format!("The server cannot keep your password: {why}."))
    }

    /// The code that claims a seat for the first time, made if need be. `None` if its student has
    /// a way in already.
    pub fn invite(&self, folder: &Folder, name: &Name) -> Result<Option<String>, String> {
        match TomlFile::parse_at(&folder.login(name))? {
            Some(LoginFile { secret: SeatSecret::ResetCode(Code(code)) }) => Ok(Some(code)),
            None if folder.keys(name).is_none() => self.reset(folder, name).map(Some),
            Some(LoginFile { secret: SeatSecret::Password(_) }) | None => Ok(None),
        }
    }

    /// Forgets the seat's password, and gives the code that claims it once more.
    pub fn reset(&self, folder: &Folder, name: &Name) -> Result<String, String> {
        let _changing = lock(&self.secrets);
        let code = Code::random::<CODE_LENGTH>()?;
        write_login(folder, name, SeatSecret::ResetCode(code.clone()))?;
        Ok(code.0)
    }
}

fn write_login(folder: &Folder, name: &Name, secret: SeatSecret) -> Result<(), String> {
    write_private(&folder.login(name), &LoginFile { secret }).map_err(|error| explain(&error))
}

fn challenge(secrets: &Secrets, folder: &Folder, name: &Name) -> Challenge {
    if name.is_teacher() {
        return Challenge::Teacher(secrets.teacher_password.clone());
    }
    match TomlFile::parse_at(&folder.login(name)) {
        Ok(Some(LoginFile { secret: SeatSecret::Password(hash) })) => Challenge::Password(hash),
        Ok(Some(LoginFile { secret: SeatSecret::ResetCode(code) })) => Challenge::Reset(code),
        Ok(None) if folder.keys(name).is_some() => Challenge::Refused(Keys::rule()),
        Ok(None) if !folder.work(name).exists() => {
            if secrets.enrolling {
                Challenge::Unclaimed(secrets.class_code.clone())
            } else {
                Challenge::Refused("There is no seat of that name, and enrolment is closed.".into())
            }
        }
        // A folder of work is never given to whoever asks first.
        Ok(None) | Err(_) => {
            Challenge::Refused("That seat has no password. Ask the teacher to reset it.".into())
        }
    }
}
