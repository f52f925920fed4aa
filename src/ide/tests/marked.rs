//! A lesson as work that counts, at a seat whose class is made up here.

use std::sync::{Arc, Mutex};

use tempfile::TempDir;

use super::Desk;
use crate::lesson::{
    self, Answer, Assignment, Assignments, Comment, Due, Lesson, Points, Receipt, ReleasedMark,
    Stage,
};
use crate::machine::Word;
use crate::source::Address;

#[derive(Default)]
struct Class(Mutex<Assignment>);

fn noon() -> jiff::ZonedDateTime {
    "2026-10-12T12:00[UTC]".parse().unwrap()
}

impl Assignments for Class {
    fn lessons(&self) -> Vec<Arc<Lesson>> {
        lesson::built_in().lessons
    }

    fn assignment(&self, _: &Lesson) -> Result<Assignment, String> {
        Ok(self.0.lock().unwrap().clone())
    }

    fn hand_in(&self, _: &Lesson, file: &[u8], _: &[(Address, Word)]) -> Result<Receipt, String> {
        let mut assignment = self.0.lock().unwrap();
        if assignment.due.as_ref().is_some_and(|due| due.stage == Stage::Closed) {
            return Err("No more is taken.".into());
        }
        let (number, hash) = (assignment.receipts.len() as u32 + 1, "0123456789abcdef".repeat(4));
        let receipt =
            Receipt { number, time: noon(), hash, keyed_words: 0, is_collected: false, late: None };
        assignment.receipts.push(receipt.clone());
        assignment.last_answer = Some(Answer::new(String::from_utf8_lossy(file)));
        Ok(receipt)
    }
}

impl Class {
    fn reach(&self, stage: Stage) {
        let due = Due {
            time: noon(),
            is_extended: false,
            stage,
            late_rule: "Late work loses 10%.".into(),
        };
        self.0.lock().unwrap().due = Some(due);
    }
}

fn seated() -> (Desk, Arc<Class>) {
    let class = Arc::new(Class::default());
    class.reach(Stage::InTime);
    let mut desk = Desk::in_class(TempDir::new().unwrap(), class.clone());
    desk.resize(132, 40).command("Lessons").shows("due 12 Oct: ").keys("\n");
    (desk, class)
}

#[test]
fn what_is_handed_in_is_the_saved_text_and_the_receipt_stays_in_view() {
    let (mut desk, class) = seated();
    desk.shows("Due Mon 12 Oct 2026 12:00").shows("Not handed in").keys("/ MINE\n{Alt-L}i");
    desk.shows("Version 1 was handed in").shows("SHA-256 0123456789abcdef").shows("Not yet");
    assert_eq!(class.0.lock().unwrap().last_answer.as_ref().unwrap().text, desk.text());
    desk.keys("{Esc}/").shows("Your text has changed since").command("Lessons").shows("handed in");
}

#[test]
fn a_late_version_is_asked_about_and_a_refusal_says_why() {
    let (mut desk, class) = seated();
    desk.command("Hand in");
    class.reach(Stage::Overdue);
    desk.command("Hand in").shows("Hand in a late version").keys("n").lacks("Version 2");
    desk.keys("iy").shows("Version 2");
    class.reach(Stage::Closed);
    desk.keys("i").shows("Not handed in. No more is taken.");
}

#[test]
fn a_released_mark_is_shown_with_each_comment_beside_its_line() {
    let (mut desk, class) = seated();
    desk.keys("X0 = 1\n");
    let comment =
        Comment { hand_in: 1, line: 1, source: "X0 = 1".into(), text: "Never used.".into() };
    class.0.lock().unwrap().released = Some(ReleasedMark {
        hand_in: Some(1),
        points: Points::ZERO,
        possible: lesson::built_in().lessons[0].points(),
        late_penalty: Points::ZERO,
        adjustment: None,
        checks: Vec::new(),
        comments: vec![comment],
    });
    desk.keys("{Alt-L}").shows("Mark: 0 of").shows("Line 1: X0 = 1").shows("◀ Never used.");
    desk.keys("{Esc}{Up}{End}2").lacks("◀ Never used.").shows("Never used.");
}

#[test]
fn checking_saves_and_only_a_class_has_handing_in() {
    let mut desk = Desk::new();
    desk.command("Lessons").keys("\n/ MINE\n{Ctrl-X}").keys("{Ctrl-P}hand in").lacks("receipt");
    assert!(desk.read(&lesson::built_in().lessons[0].file()).starts_with(b"/ MINE\n"));
}
