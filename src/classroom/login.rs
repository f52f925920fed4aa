//! The questions of a login, and the slowing of wrong answers.

use std::collections::HashMap;
use std::net::IpAddr;
use std::sync::{Arc, Mutex, Weak};

use tokio::sync::{OwnedMutexGuard, Semaphore};
use tokio::time::sleep;

use super::class::{Class, FULL};
use super::credentials::{Challenge, Hash};
use super::limits::{PASSWORD_LENGTH, WRONG_SECRET_DELAY};
use super::name::Name;
use super::{blocking, lock};

/// A lock that is given in the order of asking.
type Queue = tokio::sync::Mutex<()>;

/// A password can be guessed, so guesses at one name from one address are judged one at a time,
/// on however many connections they come. Other names, and other addresses, do not wait for them.
pub struct LoginThrottle {
    queues: Mutex<HashMap<(IpAddr, Name), Weak<Queue>>>,
    /// A hash takes a core and 46 MiB.
    hashing: Semaphore,
}

impl Default for LoginThrottle {
    fn default() -> Self {
        Self { queues: Mutex::default(), hashing: Semaphore::new(1) }
    }
}

impl LoginThrottle {
    async fn queue(&self, address: IpAddr, name: &Name) -> OwnedMutexGuard<()> {
        let queue = {
            let mut queues = lock(&self.queues);
            queues.retain(|_, queue| queue.strong_count() > 0);
            let known = queues.entry((address, name.clone())).or_default();
            let queue = known.upgrade().unwrap_or_default();
            *known = Arc::downgrade(&queue);
            queue
        };
        queue.lock_owned().await
    }

    async fn hash<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> Result<T, String> + Send + 'static,
    ) -> Result<T, String> {
        let _alone = self.hashing.acquire().await;
        blocking(work).await
    }
}

pub enum Reply {
    /// Words, then prompts for secrets.
    Ask(String, &'static [&'static str]),
    Admit(Name),
    /// They may try again.
    Wrong,
    /// They may not.
    Refuse,
}

#[derive(Default)]
enum Stage {
    #[default]
    Outside,
    Asked(Name),
    /// With the code that they gave.
    Choosing(Name, String),
}

/// One connection's way in.
pub struct Login {
    class: Arc<Class>,
    address: IpAddr,
    stage: Stage,
    has_erred: bool,
}

impl Login {
    pub fn new(class: Arc<Class>, address: IpAddr) -> Self {
        Self { class, address, stage: Stage::Outside, has_erred: false }
    }

    pub fn record_entry(&self, name: &Name) {
        self.class.log.record(&format!("{name} logged in from {}", self.address));
    }

    /// A name that has no seat is not written down, for it may be a password typed in its place.
    fn record_refusal(&self, name: Option<&Name>, why: &str) {
        let name = name.filter(|name| self.class.has_seat(name)).map(Name::to_string);
        let who = name.as_deref().unwrap_or("a name that has no seat");
        self.class.log.record(&format!("refused {who} from {}: {why}", self.address));
    }

    /// A client shows the words of a question that has no prompts, but never those of a refusal.
    fn refuse(&self, name: Option<&Name>, why: &str) -> Reply {
        self.record_refusal(name, why);
        Reply::Ask(why.to_owned(), &[])
    }

    /// The first question for someone who gives this name.
    pub async fn begin(&mut self, user: &str) -> Reply {
        self.stage = Stage::Outside;
        let name = match Name::parse(user) {
            Ok(name) => name,
            Err(why) => return self.refuse(None, why),
        };
        let (words, prompts): (_, &[_]) = match self.challenge(&name).await {
            Challenge::Refused(why) => return self.refuse(Some(&name), &why),
            Challenge::Unclaimed(_) if self.class.is_full() => {
                return self.refuse(Some(&name), FULL);
            }
            Challenge::Unclaimed(_) => (format!("{name} is a new name here."), &["Class code: "]),
            Challenge::Reset(_) => {
                (format!("{name} has no password yet."), &["Code from the teacher: "])
            }
            Challenge::Teacher(_) => (String::new(), &["Teacher's password: "]),
            Challenge::Password(_) if self.has_erred => {
                (format!("If you are not {name}, join under another name."), &["Password: "])
            }
            Challenge::Password(_) => (String::new(), &["Password: "]),
        };
        self.stage = Stage::Asked(name);
        let again = if self.has_erred { "That was not right. " } else { "" };
        Reply::Ask(format!("{again}{words}"), prompts)
    }

    pub async fn answer(&mut self, answers: &[String]) -> Reply {
        match (std::mem::take(&mut self.stage), answers) {
            (Stage::Asked(name), [guess]) => self.judge(name, guess).await,
            (Stage::Choosing(name, code), [password, again]) if password != again => {
                self.ask_for_password(name, code, "Those two differ.")
            }
            (Stage::Choosing(name, code), [password, _]) => self.claim(name, code, password).await,
            _ => Reply::Refuse,
        }
    }

    /// SSH's `password` method. A code only leads to more questions, so here it is never right.
    pub async fn by_password(&mut self, user: &str, guess: &str) -> Option<Name> {
        let verdict = self.judge(Name::parse(user).ok()?, guess).await;
        self.stage = Stage::Outside;
        if let Reply::Admit(name) = verdict { Some(name) } else { None }
    }

    async fn challenge(&self, name: &Name) -> Challenge {
        let (class, name) = (Arc::clone(&self.class), name.clone());
        let challenge =
            blocking(move || Ok(class.credentials.challenge(&class.folder, &name))).await;
        challenge.unwrap_or_else(|_| Challenge::Refused("The server is stopping.".into()))
    }

    async fn judge(&mut self, name: Name, guess: &str) -> Reply {
        match self.challenge(&name).await {
            Challenge::Teacher(code) if code.is(guess) => return Reply::Admit(name),
            Challenge::Unclaimed(code) | Challenge::Reset(code) if code.is(guess) => {
                return self.ask_for_password(name, guess.to_owned(), "Welcome.");
            }
            Challenge::Password(_) if self.is_password(&name, guess).await => {
                return Reply::Admit(name);
            }
            Challenge::Password(_) => {}
            // A random secret is too long to guess, so nobody need queue behind those who try.
            _ => sleep(WRONG_SECRET_DELAY).await,
        }
        self.has_erred = true;
        self.record_refusal(Some(&name), "a wrong secret");
        Reply::Wrong
    }

    async fn is_password(&self, name: &Name, guess: &str) -> bool {
        let place = self.class.throttle.queue(self.address, name).await;
        // Only now is the hash read, for the seat may have been reset during the wait.
        let Challenge::Password(hash) = self.challenge(name).await else { return false };
        let (class, guess) = (Arc::clone(&self.class), guess.to_owned());
        // A task of its own keeps the place in the queue even if the connection is cut.
        let judging = tokio::spawn(async move {
            let is_right = class.throttle.hash(move || Ok(hash.is_of(&guess))).await == Ok(true);
            if !is_right {
                sleep(WRONG_SECRET_DELAY).await;
            }
            drop(place);
            is_right
        });
        judging.await.unwrap_or(false)
    }

    fn ask_for_password(&mut self, name: Name, code: String, preface: &str) -> Reply {
        let least = PASSWORD_LENGTH.start();
        let words =
            format!("{preface} Choose a password for {name}, of {least} characters or more.");
        self.stage = Stage::Choosing(name, code);
        Reply::Ask(words, &["New password: ", "The same again: "])
    }

    async fn claim(&mut self, name: Name, code: String, password: &str) -> Reply {
        if !PASSWORD_LENGTH.contains(&password.chars().count()) {
            return self.ask_for_password(name, code, "That is too short, or far too long.");
        } else if matches!(self.challenge(&name).await, Challenge::Unclaimed(known) if known.is(password))
        {
            return self.ask_for_password(name, code, "The whole class knows that one.");
        }
        let (class, claimed, password) =
            (Arc::clone(&self.class), name.clone(), password.to_owned());
        let claim = move || {
            let enrol = || class.seat(&claimed).map(drop);
            class.credentials.claim(&class.folder, &claimed, &code, Hash::of(&password)?, enrol)
        };
        match self.class.throttle.hash(claim).await {
            Ok(()) => Reply::Admit(name),
            Err(why) => self.refuse(Some(&name), &why),
        }
    }
}
