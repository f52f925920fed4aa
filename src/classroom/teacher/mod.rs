//! The teacher's terminal: the roster, its keys, and the line of text beneath it.

mod commands;
mod page;
mod roster;
mod visiting;

use std::sync::Arc;
use std::time::Duration;

use super::class::{Class, STOPPED};
use super::display::{ExitMessage, Role};
use super::seat_thread::SeatThread;
use super::terminal::{Input, Terminal};
use crate::ide::Ide;
use crate::terminal::{Code, Event, Key};
use page::Page;
use roster::Roster;

const REFRESH: Duration = Duration::from_millis(200);
const LONGEST_MESSAGE: usize = 200;

/// The teacher has gone, or the server is stopping.
struct Left;

struct Console<'a> {
    class: &'a Arc<Class>,
    terminal: Terminal,
    roster: Roster,
    /// What came of the last thing done.
    remark: String,
    /// What this terminal is showing to the class, and must stop showing when it closes.
    showing: Option<SeatThread>,
}

pub async fn serve(class: &Arc<Class>, terminal: Terminal) -> ExitMessage {
    let (roster, remark) = Default::default();
    let mut console = Console { class, terminal, roster, remark, showing: None };
    while console.command().await.is_ok() {}
    if let Some(own) = class.teacher.thread() {
        own.hang_up().await;
    }
    Ok(if class.is_stopping() { STOPPED.into() } else { String::new() })
}

impl Drop for Console<'_> {
    fn drop(&mut self) {
        self.end_show();
    }
}

/// Whether it is Esc, Ctrl-C or Ctrl-Q.
fn cancels(key: Key) -> bool {
    key.code == Code::Esc || matches!(key.control_code(), Some('\x03' | '\x11'))
}

fn key_of(event: Event) -> Option<Key> {
    if let Event::Key(key) = event { Some(key) } else { None }
}

impl Console<'_> {
    /// Waits a little while for something to be typed.
    async fn listen(&mut self) -> Result<Option<Input>, Left> {
        if self.class.is_stopping() {
            return Err(Left);
        } else if self.showing.as_ref().is_some_and(SeatThread::is_over) {
            self.end_show();
        }
        match tokio::time::timeout(REFRESH, self.terminal.next()).await {
            Ok(input) => input.map(Some).ok_or(Left),
            Err(_) => Ok(None),
        }
    }

    /// Shows `page`, and gives what is typed before it is time to draw again.
    async fn offer(&mut self, page: Page) -> Result<Option<Event>, Left> {
        self.terminal.display.lend().show(page.draw(self.terminal.size(), self.terminal.look));
        Ok(match self.listen().await? {
            Some(Input::Typed(event)) => Some(event.outside_editor()),
            _ => None,
        })
    }

    /// Draws the roster, and obeys a key if one comes.
    async fn command(&mut self) -> Result<(), Left> {
        let page = self.roster.page(self.class, &self.remark);
        let Some(key) = self.offer(page).await?.and_then(key_of) else { return Ok(()) };
        self.remark.clear();
        let seat = self.roster.chosen(self.class);
        match key.code {
            Code::Char('q') => return Err(Left),
            Code::Char('c') if key.held.control => return Err(Left),
            _ if key.text().is_none() && key.code != Code::Enter => self.roster.move_by(key),
            Code::Enter | Code::Char('w') => self.visit(&seat, Role::Watcher).await?,
            Code::Char('k') => self.visit(&seat, Role::Driver).await?,
            Code::Char('s') => self.show(&seat),
            Code::Char('l') => seat.tell(Ide::lower_hand),
            Code::Char('m') => self.send_message().await?,
            Code::Char('h') => self.send_handout().await?,
            Code::Char('r') if !seat.name.is_teacher() => self.reset(&seat).await?,
            Code::Char('e') => self.switch_enrolment().await,
            Code::Char('/') => self.find().await?,
            _ => {}
        }
        Ok(())
    }

    /// A line of text, asked for beneath the roster; `None` if it is cancelled or empty.
    async fn ask(&mut self, question: &str) -> Result<Option<String>, Left> {
        let mut line = String::new();
        loop {
            let page = self.roster.page(self.class, &format!("{question} {line}")).asking();
            match self.offer(page).await? {
                Some(Event::Key(key)) if cancels(key) => return Ok(None),
                Some(Event::Key(key)) if key.code == Code::Enter => {
                    return Ok(Some(line.trim().to_owned()).filter(|line| !line.is_empty()));
                }
                Some(Event::Key(key)) if key.code == Code::Backspace => drop(line.pop()),
                Some(Event::Key(key)) => line.extend(key.text()),
                Some(Event::Paste(text)) => line.push_str(&text.replace(['\r', '\n'], " ")),
                _ => {}
            }
            line = line.chars().take(LONGEST_MESSAGE).collect();
        }
    }
}
