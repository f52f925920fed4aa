//! Watching a seat, taking its keyboard, and showing it to the class.

use std::time::Instant;

use super::{Console, Left, cancels};
use crate::classroom::display::Role;
use crate::classroom::name::Name;
use crate::classroom::seat::Seat;
use crate::classroom::seat_thread::SeatThread;
use crate::classroom::terminal::{Input, is_quit};
use crate::ide::Ide;
use crate::terminal::Event;

impl Console<'_> {
    pub(super) async fn visit(&mut self, seat: &Seat, role: Role) -> Result<(), Left> {
        let role = if seat.name.is_teacher() { Role::Owner } else { role };
        match seat.start_thread(self.class) {
            Ok(thread) => self.stay_at(&thread, role).await?,
            Err(why) => self.complain(why),
        }
        Ok(())
    }

    /// Shows an IDE until the teacher comes back from it, or its thread ends.
    pub(super) async fn stay_at(
        &mut self,
        thread: &SeatThread,
        mut role: Role,
    ) -> Result<(), Left> {
        let mut last = None;
        loop {
            let _visit = thread.visit(self.terminal.window(role, caption(&thread.name, role)));
            if last.replace(role) != Some(role) && role != Role::Owner {
                let verb = if role == Role::Driver { "took the keyboard of" } else { "watched" };
                self.log(&format!("{verb} {}", thread.name));
            }
            if role == Role::Driver {
                thread.tell(Ide::lower_hand);
            }
            match self.follow(thread, role).await? {
                Some(next) => role = next,
                None => return Ok(()),
            }
        }
    }

    /// Passes on the teacher's keys. Gives the next role, or `None` for the roster.
    async fn follow(&mut self, thread: &SeatThread, role: Role) -> Result<Option<Role>, Left> {
        while !thread.is_over() {
            let typed = match self.listen().await? {
                Some(Input::Typed(typed)) => typed,
                Some(Input::Resized) => return Ok(Some(role)),
                None => continue,
            };
            match (role, typed) {
                (_, event) if is_quit(&event) => {
                    return Ok((role == Role::Driver).then_some(Role::Watcher));
                }
                (Role::Owner, typed) => thread.send_input(typed).await,
                // What is under the mouse is known only for the student's own screen.
                (
                    Role::Driver,
                    event @ (Event::Key(_) | Event::KeyOrPaste { .. } | Event::Paste(_)),
                ) => {
                    thread.tell(|ide| ide.update(event, Instant::now()));
                }
                (Role::Watcher, Event::Key(key)) => match key.text() {
                    Some('k') => return Ok(Some(Role::Driver)),
                    Some('s') => self.toggle_showing(thread.clone()),
                    letter if letter == Some('q') || cancels(key) => break,
                    _ => {}
                },
                _ => {}
            }
        }
        Ok(None)
    }

    pub(super) fn show(&mut self, seat: &Seat) {
        match seat.start_thread(self.class) {
            Ok(thread) => self.toggle_showing(thread),
            Err(why) => self.complain(why),
        }
    }

    /// Shows a seat to the class, or stops if it is being shown.
    fn toggle_showing(&mut self, thread: SeatThread) {
        let is_there = self.class.shown.borrow().as_ref().is_some_and(|shown| shown.is(&thread));
        if !is_there {
            self.log(&format!("showed {} to the class", thread.name));
        }
        self.showing = Some(thread).filter(|_| !is_there);
        self.class.shown.send_replace(self.showing.clone());
    }

    pub(super) fn end_show(&mut self) {
        if let Some(own) = self.showing.take() {
            self.class.shown.send_if_modified(|shown| shown.take_if(|it| it.is(&own)).is_some());
        }
    }
}

fn caption(name: &Name, role: Role) -> Option<String> {
    match role {
        Role::Watcher => Some(format!("Watching {name}.  k Keyboard  s Show to all  Esc Roster")),
        Role::Driver => Some(format!("You have the keyboard of {name}.  ^Q Give it back")),
        Role::Owner | Role::Audience => None,
    }
}
