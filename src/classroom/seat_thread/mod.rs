//! A seat's IDE while it lives, as the rest of the server reaches it.

mod bookmark;
mod viewers;
mod worker;

use std::sync::{Arc, Mutex};
use std::time::Instant;

use tokio::sync::{mpsc, watch};

use super::display::{ExitMessage, Lease, Window};
use super::limits::STACK;
use super::lock;
use super::name::Name;
use super::scheduler::Scheduler;
use crate::ide::{Ide, Summary};
use crate::terminal::Event;
use crate::workbench::Host;
use crate::workspace::{Workspace, explain};
pub use bookmark::Bookmark;
use worker::Inbox;

/// Beyond so many, a student's keys wait in the network.
const MOST_KEYS_WAITING: usize = 16;

/// What the server or the teacher wants. These never wait behind a student's keys.
enum Message {
    Show(Window),
    /// A window has gone, so the list of viewers must be brought up to date.
    ViewerLeft,
    Do(Box<dyn FnOnce(&mut Ide) + Send>),
    Close(&'static str),
}

/// What comes from the owner's terminal, in order.
enum OwnerInput {
    Typed(Event),
    HangUp,
}

/// How a seat stands, for the roster.
#[derive(Clone)]
pub struct Report {
    pub summary: Summary,
    pub last_key: Instant,
}

#[derive(Clone)]
pub struct SeatThread {
    pub name: Name,
    messages: mpsc::UnboundedSender<Message>,
    inputs: mpsc::Sender<OwnerInput>,
    report: Arc<Mutex<Option<Report>>>,
    ending: watch::Receiver<Option<ExitMessage>>,
}

/// A terminal shows the seat until this is dropped.
pub struct Visit {
    lease: Lease,
    messages: mpsc::UnboundedSender<Message>,
}

impl Drop for Visit {
    fn drop(&mut self) {
        self.lease.end();
        let _ = self.messages.send(Message::ViewerLeft);
    }
}

// What is sent to a thread that is over is lost, and its sender learns of that from `ending`.
impl SeatThread {
    pub fn spawn(
        name: Name,
        host: Host,
        bookmark: Bookmark,
        handouts: Workspace,
        scheduler: Arc<Scheduler>,
    ) -> Result<Self, String> {
        let (messages, received) = mpsc::unbounded_channel();
        let (inputs, typed) = mpsc::channel(MOST_KEYS_WAITING);
        let (ended, ending) = watch::channel(None);
        let report = Arc::default();
        let inbox = Inbox { messages: received, inputs: typed, report: Arc::clone(&report) };
        let runtime = tokio::runtime::Handle::current();
        let run = move || {
            ended.send(Some(worker::run(host, bookmark, &handouts, inbox, &scheduler, &runtime)))
        };
        let thread = std::thread::Builder::new().name(format!("seat {name}")).stack_size(STACK);
        thread.spawn(run).map_err(|error| format!("The server is full: {}.", explain(&error)))?;
        Ok(Self { name, messages, inputs, report, ending })
    }

    /// Shows the seat in `window`.
    pub fn visit(&self, window: Window) -> Visit {
        let visit = Visit { lease: window.lease.clone(), messages: self.messages.clone() };
        let _ = self.messages.send(Message::Show(window));
        visit
    }

    /// Has something done to the IDE, on its own thread.
    pub fn tell(&self, callback: impl FnOnce(&mut Ide) + Send + 'static) {
        let _ = self.messages.send(Message::Do(Box::new(callback)));
    }

    /// For the owner's terminal. It waits while the seat is behind.
    pub async fn send_input(&self, typed: Event) {
        let _ = self.inputs.send(OwnerInput::Typed(typed)).await;
    }

    /// Saves the seat, once the keys before it have been taken. The thread goes on.
    pub async fn hang_up(&self) {
        let _ = self.inputs.send(OwnerInput::HangUp).await;
    }

    /// Saves the seat and ends its thread.
    pub fn close(&self, why: &'static str) {
        let _ = self.messages.send(Message::Close(why));
    }

    pub fn report(&self) -> Option<Report> {
        lock(&self.report).clone()
    }

    pub fn is(&self, other: &Self) -> bool {
        self.messages.same_channel(&other.messages)
    }

    pub fn is_over(&self) -> bool {
        self.messages.is_closed()
    }

    /// Waits until it is over.
    pub async fn ending(&self) -> ExitMessage {
        let mut ending = self.ending.clone();
        let exit = ending.wait_for(Option::is_some).await.ok().and_then(|told| told.clone());
        exit.unwrap_or_else(|| Err(worker::BUG.into()))
    }
}
