//! What is done from the roster without visiting a seat: messages, handouts, resets and enrolment.

use std::path::PathBuf;
use std::sync::Arc;

use super::page::{self, Page};
use super::{Console, Left, cancels};
use crate::classroom::blocking;
use crate::classroom::class::Class;
use crate::classroom::coursework::Student;
use crate::classroom::credentials::Enrolment;
use crate::classroom::seat::Seat;
use crate::source::count;
use crate::terminal::Code;
use crate::workspace::{Workspace, explain};

const LONGEST_MESSAGE: usize = 200;

impl Console<'_> {
    pub(super) async fn find_among(&mut self, students: &[Student]) -> Result<Option<usize>, Left> {
        let Some(wanted) = self.ask("Find the login, name or ID:").await? else { return Ok(None) };
        let found = Student::search(students, &wanted);
        if found.is_none() {
            self.say(format!("Nobody here has {wanted} in their login, name or ID."));
        }
        Ok(found)
    }

    pub(super) async fn find(&mut self) -> Result<(), Left> {
        let all = |class: &Class| Student::all(class.folder.root());
        let students = self.wait_for(|| "Reading...".into(), all).await.unwrap_or_default();
        if let Some(place) = self.find_among(&students).await? {
            self.roster.choose_login(&students[place].login);
        }
        Ok(())
    }

    pub(super) async fn send_message(&mut self) -> Result<(), Left> {
        let Some(words) = self.ask("Message to all:").await? else { return Ok(()) };
        self.log(&format!("sent a message of {}", count(words.chars().count(), "character")));
        let mut present = self.class.students();
        present.retain(|seat| seat.is_occupied());
        for seat in &present {
            let notice = format!("Teacher: {words:.LONGEST_MESSAGE$}");
            seat.tell(move |ide| ide.post_notice(&notice));
        }
        self.say(format!("Sent to {}.", count(present.len(), "student")));
        Ok(())
    }

    /// A file of the handouts or of the teacher's own seat; `None` if it is cancelled.
    async fn choose_file(&mut self) -> Result<Option<(Workspace, PathBuf)>, Left> {
        let class = self.class;
        let (mut files, mut names) = (Vec::new(), Vec::new());
        for (folder, workspace) in
            [("handouts", &class.folder.handouts), ("teacher", &class.teacher.workspace)]
        {
            for path in workspace.files() {
                names.push(format!("{folder}/{}", path.display()));
                files.push((workspace.clone(), path));
            }
        }
        let mut chosen = 0;
        loop {
            match self.offer(Page::of_files(&names, chosen)).await? {
                Some(key) if cancels(key) => return Ok(None),
                Some(key) if key.code == Code::Enter => return Ok(files.into_iter().nth(chosen)),
                Some(key) => chosen = page::moved(chosen, key, names.len()),
                None => {}
            }
        }
    }

    pub(super) async fn send_handout(&mut self) -> Result<(), Left> {
        let Some((workspace, path)) = self.choose_file().await? else { return Ok(()) };
        let (class, name) = (Arc::clone(self.class), path.display().to_string());
        self.log(&format!("handed out {name}"));
        let send =
            move || class.hand_out(&path, &workspace.load(&path).map_err(|error| explain(&error))?);
        match blocking(send).await.as_deref() {
            Ok([]) => self.say(format!("Sent {name} to everyone.")),
            Ok(missed @ [(first, why), ..]) => {
                self.complain(format!(
                    "Sent {name} to all but {}. For {first}: {why}.",
                    missed.len()
                ));
            }
            Err(why) => self.complain(format!("Cannot send {name}: {why}.")),
        }
        Ok(())
    }

    pub(super) async fn reset(&mut self, seat: &Seat) -> Result<(), Left> {
        let name = &seat.name;
        if self.confirm(&format!("Log {name} out and forget the password? Files stay.")).await? {
            match self.class.reset(seat).await {
                Ok(code) => {
                    self.log(&format!("reset {name}"));
                    self.say(format!("Give {name} this code, which works once: {code}"));
                }
                Err(why) => self.complain(format!("Cannot reset {name}: {why}.")),
            }
        }
        Ok(())
    }

    pub(super) async fn switch_enrolment(&mut self) {
        let class = Arc::clone(self.class);
        let (enrolment, deed) = match class.credentials.class_code() {
            Some(_) => (Enrolment::Closed, "closed enrolment"),
            None => (Enrolment::Open, "opened enrolment"),
        };
        match blocking(move || class.credentials.set_enrolment(&class.folder, enrolment)).await {
            Ok(()) => self.log(deed),
            Err(why) => self.complain(format!("Cannot change enrolment: {why}.")),
        }
    }
}
