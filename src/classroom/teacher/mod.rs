//! The teacher's terminal: the roster, and all that is done from it.

mod page;
mod roster;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::aside;
use super::class::{Class, STOPPED};
use super::decoder::Typed;
use super::display::{Farewell, Part};
use super::name::Name;
use super::seat::Seat;
use super::sitting::Sitting;
use super::terminal::{Input, Terminal, is_quit};
use crate::ide::{Code, Event, Ide, Key};
use crate::source::count;
use crate::workspace::{Workspace, explain};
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
    /// What this terminal put on the stage, and must take off again.
    showing: Option<Sitting>,
}

pub async fn attend(class: &Arc<Class>, terminal: Terminal) -> Farewell {
    let (roster, remark) = Default::default();
    let mut console = Console { class, terminal, roster, remark, showing: None };
    while console.command().await.is_ok() {}
    if let Some(own) = class.teacher.sitting() {
        own.hang_up().await;
    }
    Ok(if class.is_dismissed() { STOPPED.into() } else { String::new() })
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
        if self.class.is_dismissed() {
            return Err(Left);
        } else if self.showing.as_ref().is_some_and(Sitting::is_over) {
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
            Some(Input::Typed(Typed::Event(event))) => Some(event),
            _ => None,
        })
    }

    async fn command(&mut self) -> Result<(), Left> {
        let page = self.roster.page(self.class, &self.remark);
        let Some(key) = self.offer(page).await?.and_then(key_of) else { return Ok(()) };
        self.remark.clear();
        let seat = self.roster.chosen(self.class);
        match key.code {
            Code::Char('q') => return Err(Left),
            Code::Char('c') if key.held.control => return Err(Left),
            _ if key.text().is_none() && key.code != Code::Enter => self.roster.move_by(key),
            Code::Enter | Code::Char('w') => self.visit(&seat, Part::Watcher).await?,
            Code::Char('k') => self.visit(&seat, Part::Driver).await?,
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

    /// Shows a seat until the teacher comes back from it, or its sitting ends.
    async fn visit(&mut self, seat: &Seat, mut part: Part) -> Result<(), Left> {
        let sitting = match seat.sit(self.class) {
            Ok(sitting) => sitting,
            Err(why) => {
                self.remark = why;
                return Ok(());
            }
        };
        if seat.name.is_teacher() {
            part = Part::Owner;
        }
        loop {
            let _visit = sitting.visit(self.terminal.window(part, caption(&seat.name, part)));
            if part == Part::Driver {
                sitting.tell(Ide::lower_hand);
            }
            let next = self.follow(&sitting, part).await?;
            match next {
                Some(next) => part = next,
                None => return Ok(()),
            }
        }
    }

    /// Gives the part to be played next, if any.
    async fn follow(&mut self, sitting: &Sitting, part: Part) -> Result<Option<Part>, Left> {
        while !sitting.is_over() {
            let typed = match self.listen().await? {
                Some(Input::Typed(typed)) => typed,
                Some(Input::Resized) => return Ok(Some(part)),
                None => continue,
            };
            match (part, typed) {
                (_, Typed::Event(event)) if is_quit(&event) => {
                    return Ok((part == Part::Driver).then_some(Part::Watcher));
                }
                (Part::Owner, typed) => sitting.strike(typed).await,
                // What is under the mouse is known only for the student's own screen.
                (Part::Driver, Typed::Event(event @ (Event::Key(_) | Event::Paste(_)))) => {
                    sitting.tell(|ide| ide.update(event, Instant::now()));
                }
                (Part::Watcher, Typed::Event(Event::Key(key))) => match key.text() {
                    Some('k') => return Ok(Some(Part::Driver)),
                    Some('s') => self.put_on_stage(sitting.clone()),
                    letter if letter == Some('q') || cancels(key) => break,
                    _ => {}
                },
                _ => {}
            }
        }
        Ok(None)
    }

    fn show(&mut self, seat: &Seat) {
        match seat.sit(self.class) {
            Ok(sitting) => self.put_on_stage(sitting),
            Err(why) => self.remark = why,
        }
    }

    /// Or takes it off, if it is there.
    fn put_on_stage(&mut self, sitting: Sitting) {
        let is_there = self.class.stage.borrow().as_ref().is_some_and(|shown| shown.is(&sitting));
        self.showing = Some(sitting).filter(|_| !is_there);
        self.class.stage.send_replace(self.showing.clone());
    }

    fn end_show(&mut self) {
        if let Some(own) = self.showing.take() {
            self.class.stage.send_if_modified(|shown| shown.take_if(|it| it.is(&own)).is_some());
        }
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

    async fn find(&mut self) -> Result<(), Left> {
        if let Some(start) = self.ask("Find the name:").await?
            && !self.roster.find(&start)
        {
            self.remark = format!("No name begins with {start}.");
        }
        Ok(())
    }

    async fn send_message(&mut self) -> Result<(), Left> {
        let Some(words) = self.ask("Message to all:").await? else { return Ok(()) };
        let mut present = self.class.students();
        present.retain(|seat| seat.is_occupied());
        for seat in &present {
            let notice = format!("Teacher: {words}");
            seat.tell(move |ide| ide.post_notice(&notice));
        }
        self.remark = format!("Sent to {}.", count(present.len(), "student"));
        Ok(())
    }

    async fn send_handout(&mut self) -> Result<(), Left> {
        let class = self.class;
        let folders = [("handouts", &class.folder.handouts), ("teacher", &class.teacher.workspace)];
        let within = |(folder, workspace): (&'static str, &Workspace)| {
            let (files, workspace) = (workspace.files(), workspace.clone());
            files.into_iter().map(move |path| (folder, workspace.clone(), path))
        };
        let files: Vec<(&str, Workspace, PathBuf)> = folders.into_iter().flat_map(within).collect();
        let names: Vec<String> =
            files.iter().map(|(folder, _, path)| format!("{folder}/{}", path.display())).collect();
        let mut chosen = 0;
        loop {
            match self.offer(Page::of_files(&names, chosen)).await?.and_then(key_of) {
                Some(key) if cancels(key) => return Ok(()),
                Some(key) if key.code == Code::Enter => break,
                Some(key) => chosen = page::moved(chosen, key, names.len()),
                None => {}
            }
        }
        let Some((_, workspace, path)) = files.into_iter().nth(chosen) else { return Ok(()) };
        let (class, name) = (Arc::clone(class), path.display().to_string());
        let send =
            move || class.hand_out(&path, &workspace.load(&path).map_err(|error| explain(&error))?);
        self.remark = match aside(send).await.as_deref() {
            Ok([]) => format!("Sent {name} to everyone."),
            Ok(missed @ [(first, why), ..]) => {
                format!("Sent {name} to all but {}. For {first}: {why}.", missed.len())
            }
            Err(why) => format!("Cannot send {name}: {why}."),
        };
        Ok(())
    }

    async fn reset(&mut self, seat: &Seat) -> Result<(), Left> {
        let name = &seat.name;
        let question = format!("Log {name} out and forget the password? Files stay. Type yes:");
        if self.ask(&question).await?.is_some_and(|answer| answer.eq_ignore_ascii_case("yes")) {
            self.remark = match self.class.reset(seat).await {
                Ok(code) => format!("Give {name} this code, which works once: {code}"),
                Err(why) => format!("Cannot reset {name}: {why}."),
            };
        }
        Ok(())
    }

    async fn switch_enrolment(&mut self) {
        let (class, is_closed) =
            (Arc::clone(self.class), self.class.register.class_code().is_none());
        if let Err(why) =
            aside(move || class.register.set_enrolling(&class.folder, is_closed)).await
        {
            self.remark = format!("Cannot change enrolment: {why}.");
        }
    }
}

fn caption(name: &Name, part: Part) -> Option<String> {
    match part {
        Part::Watcher => Some(format!("Watching {name}.  k Keyboard  s Show to all  Esc Roster")),
        Part::Driver => Some(format!("You have the keyboard of {name}.  ^Q Give it back")),
        Part::Owner | Part::Audience => None,
    }
}
