//! The teacher's terminal: the roster and its keys, and how any page is shown and asks.

mod commands;
mod marks;
mod page;
mod panes;
mod roster;
mod visiting;

use std::sync::Arc;
use std::time::Duration;

use super::blocking;
use super::class::{Class, STOPPED};
use super::display::{ExitMessage, Role};
use super::seat_thread::SeatThread;
use super::terminal::{Input, Terminal};
use crate::ide::Ide;
use crate::terminal::{Code, Event, Key};
use crate::widget::{self, Field, Theme};
use page::{Foot, Page, Words};
use roster::Roster;

const REFRESH: Duration = Duration::from_millis(200);

/// The teacher has gone, or the server is stopping.
struct Left;

struct Console<'a> {
    class: &'a Arc<Class>,
    terminal: Terminal,
    theme: Theme,
    roster: Roster,
    /// As last shown. It stays behind a question.
    page: Page,
    /// What came of the last key.
    remark: Option<Words>,
    /// What this terminal is showing to the class, and must stop showing when it closes.
    showing: Option<SeatThread>,
}

pub async fn serve(class: &Arc<Class>, terminal: Terminal) -> ExitMessage {
    let (mut roster, theme) = (Roster::default(), Theme::default());
    let page = roster.page(class);
    let mut console = Console { class, terminal, theme, roster, page, remark: None, showing: None };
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

impl Console<'_> {
    fn say(&mut self, words: impl Into<String>) {
        self.remark = Some(words.into().into());
    }

    fn complain(&mut self, words: impl Into<String>) {
        self.remark = Some(Words(widget::Role::Fault, words.into()));
    }

    fn log(&self, deed: &str) {
        self.class.log.record(&format!("teacher: {deed}"));
    }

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

    async fn next_event(&mut self) -> Result<Option<Event>, Left> {
        Ok(match self.listen().await? {
            Some(Input::Typed(event)) => Some(event.outside_editor()),
            _ => None,
        })
    }

    fn draw(&self, foot: Foot) {
        let frame = self.page.draw(foot, self.terminal.size(), self.terminal.look, &self.theme);
        self.terminal.display.lend().show(frame);
    }

    /// Shows `page`, and gives a key if one comes before it is time to draw again.
    async fn offer(&mut self, page: Page) -> Result<Option<Key>, Left> {
        self.page = page;
        self.draw(Foot::Remark(self.remark.as_ref()));
        let Some(Event::Key(key)) = self.next_event().await? else { return Ok(None) };
        self.remark = None;
        Ok(Some(key))
    }

    /// Draws the roster, and obeys a key if one comes.
    async fn command(&mut self) -> Result<(), Left> {
        let page = self.roster.page(self.class);
        let Some(key) = self.offer(page).await? else { return Ok(()) };
        let seat = self.roster.chosen(self.class);
        match key.code {
            Code::Char('q') => return Err(Left),
            Code::Char('c') if key.held.control => return Err(Left),
            _ if key.text().is_none() && key.code != Code::Enter => self.roster.move_by(key),
            Code::Enter | Code::Char('w') => self.visit(&seat, Role::Watcher).await?,
            Code::Char('k') => self.visit(&seat, Role::Driver).await?,
            Code::Char('s') => self.show(&seat),
            Code::Char('g') => self.browse_lessons(&seat.name.to_string()).await?,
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

    /// A line of text, which begins as the first of `offers`; Up and Down go through the rest.
    /// `None` if it is cancelled.
    async fn edit(&mut self, question: &str, offers: &[String]) -> Result<Option<String>, Left> {
        let (mut offers, mut place) = (offers.to_vec(), 0);
        let mut field = offers.first().map_or_else(Field::default, |start| Field::holding(start));
        loop {
            self.draw(Foot::Prompt(question, &mut field));
            match self.next_event().await? {
                Some(Event::Key(key)) if cancels(key) => return Ok(None),
                Some(Event::Key(key)) if key.code == Code::Enter => {
                    return Ok(Some(field.text().trim().to_owned()));
                }
                Some(Event::Key(Key { code: code @ (Code::Up | Code::Down), .. }))
                    if !offers.is_empty() =>
                {
                    field.text().clone_into(&mut offers[place]);
                    place =
                        widget::moved(place, if code == Code::Up { 1 } else { -1 }, offers.len());
                    field = Field::holding(&offers[place]);
                    continue;
                }
                Some(Event::Key(key)) => field.key(key),
                Some(Event::Paste(text)) => field.paste(&text.replace(['\r', '\n'], " ")),
                _ => continue,
            };
        }
    }

    /// `None` if it is cancelled or empty.
    async fn ask(&mut self, question: &str) -> Result<Option<String>, Left> {
        Ok(self.edit(question, &[]).await?.filter(|line| !line.is_empty()))
    }

    async fn confirm(&mut self, question: &str) -> Result<bool, Left> {
        let answer = self.ask(&format!("{question} Type yes:")).await?;
        Ok(answer.is_some_and(|answer| answer.eq_ignore_ascii_case("yes")))
    }

    /// Does slow work, and shows `progress` if it is not soon done. Keys wait for it.
    async fn wait_for<T: Send + 'static>(
        &self,
        progress: impl Fn() -> String,
        work: impl FnOnce(&Class) -> Result<T, String> + Send + 'static,
    ) -> Result<T, String> {
        let class = Arc::clone(self.class);
        let mut working = std::pin::pin!(blocking(move || work(&class)));
        loop {
            match tokio::time::timeout(REFRESH, &mut working).await {
                Ok(result) => return result,
                Err(_) => self.draw(Foot::Remark(Some(&progress().into()))),
            }
        }
    }
}
