//! What the classroom asks of an IDE that is one of its seats.

use std::path::PathBuf;

use super::command::Command;
use super::screen::status_word;
use super::{Ide, Summary, action};
use crate::lesson::Setup;
use crate::terminal::Capabilities;
use crate::workbench::{Company, Seat};

impl Ide {
    /// Makes this a seat, open on the first of `files` that can be opened.
    pub fn take_seat(&mut self, theme: Option<String>, files: impl IntoIterator<Item = PathBuf>) {
        if let Some(name) = theme {
            // A theme that the teacher has since taken away leaves the usual one.
            let _ = self.settings.use_theme(&name, self.workbench.host().home.as_ref());
        }
        self.workbench.become_seat();
        let trouble = self.screen.take_message();
        self.act(|cx| action::take_seat(cx, files));
        if let Some(why) = trouble {
            self.complain(why);
        }
    }

    /// For a teacher who has a student's answer open: starts it as `setup` says, if there is one,
    /// and stops at its first statement.
    pub fn examine(&mut self, setup: Option<&Setup>) {
        self.act(|cx| action::examine(cx, setup));
    }

    /// What a terminal can show, with what the configuration says of it.
    pub fn configured(&self, capabilities: Capabilities) -> Capabilities {
        self.settings.adjust(capabilities)
    }

    /// The student has come back at another terminal.
    pub fn move_to(&mut self, capabilities: Capabilities) {
        self.view = super::View::new(self.configured(capabilities));
    }

    pub fn summary(&self) -> Summary {
        let (workbench, source) = (&self.workbench, self.workbench.project().source());
        Summary {
            name: source.name().to_owned(),
            path: source.path().map(PathBuf::from),
            is_modified: workbench.has_unsaved_text(),
            faults: workbench.error_count(),
            state: status_word(workbench.runner().status()),
            hand: workbench.seat().and_then(Seat::hand),
            theme: self.settings.chosen_theme.clone(),
        }
    }

    /// Saves every changed text without a question, and never over a file that it has not seen.
    /// What cannot be saved goes to a recovery file; only if that fails too is there an error.
    pub fn save_all(&mut self) -> Result<(), String> {
        let news = self.workbench.save_all();
        self.report(news);
        self.keep_safe()
    }

    /// Takes up what has been written to the open files from outside, unless they are being edited.
    pub fn follow_files(&mut self) {
        let news = self.workbench.follow_files();
        self.needs_drawing |= self.workbench.project().exercise().is_some();
        self.report(news);
    }

    pub fn keep_company(&mut self, company: Company) {
        self.needs_drawing |=
            self.workbench.seat_mut().is_some_and(|seat| seat.keep_company(company));
    }

    /// Unlike a message it stays through typing, until [`Self::take_down_notice`].
    pub fn post_notice(&mut self, words: &str) {
        self.change_seat(|seat| seat.post_notice(format!("{words}  (Esc clears this.)")));
    }

    /// Says whether there was one.
    pub fn take_down_notice(&mut self) -> bool {
        self.change_seat(Seat::take_down_notice).unwrap_or_default()
    }

    /// A question would be answered by whatever the student was typing, so it is only a notice.
    pub fn announce_handout(&mut self, path: PathBuf) {
        let (name, advice) = (path.display(), self.settings.keymap.advice(Command::Handout));
        self.post_notice(&format!("New handout: {name}. {advice} opens it."));
        self.change_seat(|seat| seat.receive_handout(path));
    }

    pub fn lower_hand(&mut self) {
        self.change_seat(Seat::lower_hand);
    }

    fn change_seat<T>(&mut self, change: impl FnOnce(&mut Seat) -> T) -> Option<T> {
        self.needs_drawing = true;
        self.workbench.seat_mut().map(change)
    }
}
