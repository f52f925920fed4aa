//! What a workbench has only as a seat in a class: a hand to raise, company, and notices.

use std::path::{Path, PathBuf};
use std::time::Instant;

#[derive(Default)]
pub struct Seat {
    /// When it went up.
    hand: Option<Instant>,
    company: Company,
    notice: Option<String>,
    handout: Option<PathBuf>,
}

/// What others are doing with the seat that its student should know of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Company {
    #[default]
    Alone,
    Shown,
    TeacherTyping,
}

impl Seat {
    pub const fn hand(&self) -> Option<Instant> {
        self.hand
    }

    pub const fn company(&self) -> Company {
        self.company
    }

    pub fn notice(&self) -> Option<&str> {
        self.notice.as_deref()
    }

    /// The file that the teacher last sent.
    pub fn handout(&self) -> Option<&Path> {
        self.handout.as_deref()
    }

    pub fn move_hand(&mut self, now: Instant) {
        self.hand = self.hand.xor(Some(now));
    }

    pub const fn lower_hand(&mut self) {
        self.hand = None;
    }

    /// Says whether that is a change.
    pub fn keep_company(&mut self, company: Company) -> bool {
        std::mem::replace(&mut self.company, company) != company
    }

    pub fn post_notice(&mut self, words: String) {
        self.notice = Some(words);
    }

    /// Says whether there was one.
    pub fn take_down_notice(&mut self) -> bool {
        self.notice.take().is_some()
    }

    pub fn receive_handout(&mut self, path: PathBuf) {
        self.handout = Some(path);
    }
}
