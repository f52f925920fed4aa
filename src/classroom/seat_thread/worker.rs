//! The thread that owns one seat's IDE.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use tokio::runtime::Handle;
use tokio::sync::mpsc;

use super::bookmark::{Bookmark, Place};
use super::viewers::Viewers;
use super::{Message, OwnerInput, Report};
use crate::classroom::display::{ExitMessage, Role};
use crate::classroom::lock;
use crate::classroom::scheduler::{Allowance, Scheduler, TURN, Turn};
use crate::ide::Ide;
use crate::terminal::{Capabilities, Code, Event, Key};
use crate::workbench::Host;
use crate::workspace::Workspace;

pub const BUG: &str = "retro8 has a bug. Log in again, and your unsaved text will be offered back.";

pub struct Inbox {
    pub messages: mpsc::UnboundedReceiver<Message>,
    pub inputs: mpsc::Receiver<OwnerInput>,
    pub report: Arc<Mutex<Option<Report>>>,
}

/// Why the thread has woken.
enum Cause<'a> {
    Message(Message),
    OwnerInput(OwnerInput),
    /// The IDE or a watcher was due, and the scheduler has given a turn.
    Due(Turn<'a>),
}

struct Worker {
    ide: Ide,
    inbox: Inbox,
    viewers: Viewers,
    bookmark: Bookmark,
    last_key: Instant,
    last_frame: Instant,
}

/// Runs the IDE until it quits, is closed or panics.
pub fn run(
    host: Host,
    bookmark: Bookmark,
    handouts: &Workspace,
    inbox: Inbox,
    scheduler: &Scheduler,
    runtime: &Handle,
) -> ExitMessage {
    let now = Instant::now();
    let (ide, viewers) = (Ide::new(host, Capabilities::default(), now), Viewers::new(now));
    let mut worker = Worker { ide, inbox, viewers, bookmark, last_key: now, last_frame: now };
    let result = catch_unwind(AssertUnwindSafe(|| {
        let Place { file, theme } = worker.bookmark.place().clone();
        worker.ide.take_seat(theme, file.into_iter().chain(handouts.files()));
        runtime.block_on(worker.serve(scheduler))
    }));
    result.unwrap_or_else(|_| {
        // If that file is the cause, opening it at every login would shut the student out.
        worker.bookmark.move_to(Place { file: None, ..worker.bookmark.place().clone() });
        worker.ide.keep_safe()?;
        Err(BUG.into())
    })
}

impl Worker {
    /// A machine runs only in its turn. Keys and messages are taken at once, until a flood of them
    /// has spent the allowance; then they too wait for a turn.
    async fn serve(&mut self, scheduler: &Scheduler) -> ExitMessage {
        let mut allowance = Allowance::new(Instant::now());
        while !self.ide.has_quit() {
            let cause = self.wait(scheduler).await;
            let is_due = matches!(cause, Cause::Due(_));
            let must_wait = !is_due && allowance.is_spent(Instant::now());
            let mut turn = if must_wait { Some(scheduler.turn().await) } else { None };
            let began = Instant::now();
            let mut next = Some(cause);
            while let Some(cause) = next {
                match cause {
                    Cause::Message(Message::Close(why)) => return self.close(why),
                    Cause::Message(Message::Show(window)) => {
                        self.viewers.admit(window, &mut self.ide)
                    }
                    Cause::Message(Message::Do(callback)) => callback(&mut self.ide),
                    Cause::Message(Message::ViewerLeft) => {}
                    Cause::OwnerInput(input) => self.take(input),
                    Cause::Due(given) => turn = Some(given),
                }
                next = if began.elapsed() < TURN { self.waiting() } else { None };
            }
            match &turn {
                Some(turn) if is_due => self.work(began + TURN, turn.frame_gap()),
                _ => self.work(began, Duration::ZERO),
            }
            if turn.is_none() {
                allowance.charge(began, Instant::now());
            }
        }
        Ok(String::new())
    }

    async fn wait<'a>(&mut self, scheduler: &'a Scheduler) -> Cause<'a> {
        // A machine that nobody can see stands still until they are back.
        let wake = self.ide.wake().filter(|_| !self.viewers.is_empty());
        let due = wake.into_iter().chain(self.viewers.due()).min();
        let turn = async {
            match due {
                None => std::future::pending().await,
                Some(due) if due > Instant::now() => tokio::time::sleep_until(due.into()).await,
                Some(_) => {}
            }
            scheduler.turn().await
        };
        tokio::select! {
            biased;
            message = self.inbox.messages.recv() => Cause::Message(message.unwrap_or(Message::Close(""))),
            Some(input) = self.inbox.inputs.recv() => Cause::OwnerInput(input),
            turn = turn => Cause::Due(turn),
        }
    }

    /// What has come already, if anything.
    fn waiting<'a>(&mut self) -> Option<Cause<'a>> {
        let Inbox { messages, inputs, .. } = &mut self.inbox;
        messages
            .try_recv()
            .map(Cause::Message)
            .or_else(|_| inputs.try_recv().map(Cause::OwnerInput))
            .ok()
    }

    fn take(&mut self, input: OwnerInput) {
        let (ide, now) = (&mut self.ide, Instant::now());
        if ide.has_quit() {
            return;
        }
        let OwnerInput::Typed(typed) = input else {
            return ide.save_all().unwrap_or_else(|why| ide.complain(why));
        };
        self.last_key = now;
        if self.viewers.has(Role::Driver) {
            return;
        }
        match typed {
            Event::Key(key) if key == Key::plain(Code::Esc) && ide.take_down_notice() => {}
            event => ide.update(event, now),
        }
    }

    /// Does what is due, starting no second slice after `end`, and shows the result.
    /// A frame within `frame_gap` of the last is left out, if there is soon to be another chance.
    fn work(&mut self, end: Instant, frame_gap: Duration) {
        self.viewers.update_company(&mut self.ide);
        if self.viewers.is_empty() {
            self.ide.keep_safe().unwrap_or_else(|why| self.ide.complain(why));
        } else if !self.ide.has_quit() {
            let mut now = Instant::now();
            loop {
                self.ide.tick(now);
                now = Instant::now();
                if now >= end || self.ide.wake().is_none_or(|wake| wake > now) {
                    break;
                }
            }
            let next_frame = self.last_frame + frame_gap;
            if next_frame <= now || self.ide.wake().is_none_or(|wake| wake > next_frame) {
                self.viewers.draw(&mut self.ide);
                self.last_frame = now;
            }
        }
        self.report();
    }

    fn report(&mut self) {
        let summary = self.ide.summary();
        let file = summary.path.clone().or_else(|| self.bookmark.place().file.clone());
        self.bookmark.move_to(Place { file, theme: summary.theme.clone() });
        *lock(&self.inbox.report) = Some(Report { summary, last_key: self.last_key });
    }

    fn close(&mut self, why: &str) -> ExitMessage {
        self.inbox.inputs.close();
        while let Ok(input) = self.inbox.inputs.try_recv() {
            self.take(input);
        }
        if self.ide.has_quit() {
            return Ok(why.into());
        }
        self.ide.save_all()?;
        self.report();
        if self.ide.workbench().has_unsaved_text() {
            return Err(format!("{why} A text could not be saved, and will be offered back."));
        }
        Ok(format!("{why} Your work is saved."))
    }
}
