//! A class over SSH: logins, a seat for every student, and the teacher's view.
//!
//! Connections are tasks on a few threads. Each seat's IDE has a thread of its own,
//! which never waits for a terminal: it leaves its newest frame in that terminal's *display*.
//!
//! A client connects at `connection`, is questioned by `login`, and opens sessions in `channel`. Each
//! session is a `student`'s terminal, the `teacher`'s, `sftp`, a `transfer` or one of
//! the `student_commands`. `class` is what they share, and `coursework` keeps what is marked.
//! The command line reaches a class through `coursework`, the `office` and `backup`.

mod assignments;
mod backup;
mod channel;
mod class;
mod connection;
pub mod coursework;
mod credentials;
mod display;
mod exchange;
mod folder;
mod keys;
mod limits;
mod live_marks;
mod live_syllabus;
mod log;
mod login;
mod name;
mod office;
mod open_connections;
mod scheduler;
mod seat;
mod seat_thread;
mod sftp;
mod student;
mod student_commands;
mod teacher;
mod terminal;
#[cfg(test)]
mod tests;
mod transfer;
mod watching;

use std::net::SocketAddr;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use russh::keys::{HashAlg, PrivateKey};
use tokio::net::TcpListener;

use crate::workspace::explain;
pub use backup::back_up;
use class::Class;
pub use credentials::Enrolment;
use folder::Folder;
pub use limits::{SEATS, STACK};
pub use log::Log;
pub use office::Office;

/// Time for last words to reach a terminal before its connection is cut.
const TIME_TO_FLUSH: Duration = Duration::from_millis(300);

pub struct Server {
    listener: TcpListener,
    host_key: PrivateKey,
    class: Arc<Class>,
}

/// What the teacher needs in order to begin.
pub struct Invitation {
    pub address: SocketAddr,
    pub fingerprint: String,
    /// `None` while enrolment is closed.
    pub code: Option<String>,
    /// The file that holds the teacher's password.
    pub secrets: PathBuf,
}

impl Server {
    /// Opens the class kept in `folder`, making it if need be, and listens.
    pub async fn open(folder: &Path, address: SocketAddr, seats: usize) -> Result<Self, String> {
        keep_freed_memory();
        let folder = Folder::open(folder)?;
        let host_key = folder.host_key()?;
        let class = Arc::new(Class::open(folder, seats)?);
        let listener = TcpListener::bind(address).await.map_err(|error| {
            format!("cannot listen on {address}: {}; --listen names another", explain(&error))
        })?;
        Ok(Self { listener, host_key, class })
    }

    pub fn invitation(&self) -> Result<Invitation, String> {
        Ok(Invitation {
            address: self.listener.local_addr().map_err(|error| explain(&error))?,
            fingerprint: self.host_key.fingerprint(HashAlg::Sha256).to_string(),
            code: self.class.credentials.class_code(),
            secrets: self.class.folder.secrets(),
        })
    }

    /// Serves until `stop`, then saves every seat. Gives what went wrong in saving, a seat a line.
    /// `warn` is told of whatever the teacher should mend, when it breaks.
    pub async fn run(self, stop: impl Future<Output = ()>, warn: impl Fn(&str)) -> Vec<String> {
        let Self { listener, host_key, class } = self;
        class.log.record("the server started");
        tokio::select! {
            () = connection::accept_all(listener, host_key, &class) => {}
            () = watching::watch_folder(&class, &warn) => {}
            () = live_marks::follow_files(&class, &warn) => {}
            () = stop => {}
        }
        let troubles = class.shut_down().await;
        troubles.iter().for_each(|trouble| class.log.record(trouble));
        class.log.record("the server stopped");
        tokio::time::sleep(TIME_TO_FLUSH).await;
        troubles
    }
}

/// glibc returns freed memory to the system eagerly until it has seen a large block freed. With
/// every frame of every seat allocated afresh, that costs page faults enough to delay the echo.
///
/// The direct way to say so, `mallopt`, needs `unsafe`, and `GLIBC_TUNABLES` is read only before
/// `main`. Freeing one block is the documented way to raise the same thresholds (mallopt(3), under
/// `M_MMAP_THRESHOLD`). Its pages are never touched, so it costs nothing under other allocators.
fn keep_freed_memory() {
    drop(std::hint::black_box(Vec::<u8>::with_capacity(16 << 20)));
}

/// A panic at one seat must not shut the others out of what they share.
fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Does slow work, on the disk or a hash, where it holds up no connection.
async fn blocking<T: Send + 'static>(
    work: impl FnOnce() -> Result<T, String> + Send + 'static,
) -> Result<T, String> {
    tokio::task::spawn_blocking(work).await.unwrap_or_else(|_| Err("retro8 has a bug".into()))
}

/// From the system, and fit for a secret.
fn random<const BYTES: usize>() -> Result<[u8; BYTES], String> {
    let mut bytes = [0; BYTES];
    getrandom::fill(&mut bytes).map_err(|why| format!("there are no random numbers: {why}"))?;
    Ok(bytes)
}
