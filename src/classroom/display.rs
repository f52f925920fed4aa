//! What is waiting to be painted on one terminal.
//!
//! A new frame replaces one that has not been sent, so output never queues and drawing never waits.

use std::sync::{Arc, Mutex};

use ratatui::layout::Size;
use tokio::sync::Notify;

use super::lock;
use crate::terminal::{Capabilities, Frame, Painter, Request};

/// A session's last words, which are a refusal if they are an error.
pub type ExitMessage = Result<String, String>;

#[derive(Default)]
pub struct Display {
    waiting: Mutex<Waiting>,
    changed: Notify,
}

#[derive(Default)]
struct Waiting {
    frame: Option<Frame>,
    /// At most one of each kind.
    requests: Vec<Request>,
    /// What the terminal shows is not known, as after a change of size.
    needs_clearing: bool,
    exit: Option<ExitMessage>,
    /// Counts leases. Only the newest is good.
    lease: u64,
}

/// Leave to draw on a display, until it is lent to another.
#[derive(Clone)]
pub struct Lease {
    display: Arc<Display>,
    number: u64,
}

/// What a terminal has to do with the seat that it shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Whoever's seat it is.
    Owner,
    /// A teacher who is only looking.
    Watcher,
    /// A teacher who has taken the keyboard.
    Driver,
    /// A student to whom it is being shown.
    Audience,
}

/// A terminal, as a seat draws for it.
pub struct Window {
    pub lease: Lease,
    pub size: Size,
    pub look: Capabilities,
    pub role: Role,
    pub caption: Option<String>,
}

impl Display {
    pub fn lend(self: &Arc<Self>) -> Lease {
        let mut waiting = lock(&self.waiting);
        waiting.lease += 1;
        Lease { display: Arc::clone(self), number: waiting.lease }
    }

    /// Makes the next frame start from a cleared screen.
    pub fn forget(&self) {
        let mut waiting = lock(&self.waiting);
        (waiting.frame, waiting.needs_clearing) = (None, true);
        waiting.lease += 1;
    }

    /// The first exit message stands.
    pub fn dismiss(&self, exit: ExitMessage) {
        lock(&self.waiting).exit.get_or_insert(exit);
        self.changed.notify_one();
    }

    pub fn is_dismissed(&self) -> bool {
        lock(&self.waiting).exit.is_some()
    }

    /// The next bytes for the terminal that shows `screen`, or why there will be no more.
    pub async fn next(&self, screen: &mut Painter) -> Result<String, ExitMessage> {
        self.changed.notified().await;
        let mut waiting = lock(&self.waiting);
        if let Some(exit) = &waiting.exit {
            return Err(exit.clone());
        }
        if std::mem::take(&mut waiting.needs_clearing) {
            screen.forget();
        }
        let (frame, requests) = (waiting.frame.take(), std::mem::take(&mut waiting.requests));
        drop(waiting);
        let painting = frame.map(|frame| screen.paint(frame));
        Ok(painting
            .into_iter()
            .chain(requests.iter().map(|request| screen.request(request)))
            .collect())
    }
}

impl Lease {
    /// Says whether the lease was still good.
    fn change(&self, change: impl FnOnce(&mut Waiting)) -> bool {
        let mut waiting = lock(&self.display.waiting);
        let is_good = waiting.lease == self.number && waiting.exit.is_none();
        if is_good {
            change(&mut waiting);
        }
        is_good
    }

    pub fn is_good(&self) -> bool {
        self.change(|_| {})
    }

    pub fn end(&self) {
        self.change(|waiting| waiting.lease += 1);
    }

    pub fn show(&self, frame: Frame) {
        self.change(|waiting| waiting.frame = Some(frame));
        self.display.changed.notify_one();
    }

    pub fn request(&self, request: Request) {
        let kind = std::mem::discriminant(&request);
        self.change(|waiting| {
            waiting.requests.retain(|old| std::mem::discriminant(old) != kind);
            waiting.requests.push(request);
        });
        self.display.changed.notify_one();
    }
}
