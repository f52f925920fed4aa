//! A question that one letter answers.

use ratatui::layout::{Margin, Rect};

use super::Overlay;
use crate::ide::Ide;
use crate::ide::border::{Ends, Weight, draw_rule};
use crate::ide::canvas::{Canvas, Row, Target, below};
use crate::ide::theme::{Role, Theme};
use crate::terminal::Key;

const MOST_ROWS: usize = 6;

/// Takes the index of the answer that was given.
type Answered = Box<dyn FnOnce(&mut Ide, usize) + Send>;

/// The letter that gives an answer, its label, and its meaning.
pub type Answer<M> = (char, &'static str, M);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reply {
    Yes,
    No,
}

impl Reply {
    pub const fn labelled(yes: &'static str, no: &'static str) -> [Answer<Self>; 2] {
        [('y', yes, Self::Yes), ('n', no, Self::No)]
    }
}

pub struct Question {
    words: String,
    answers: Vec<(char, &'static str)>,
    answered: Answered,
}

impl Question {
    pub(super) fn key(self, ide: &mut Ide, key: Key) {
        let letter = key.text().map(|letter| letter.to_ascii_lowercase());
        match self.answers.iter().position(|&(known, _)| Some(known) == letter) {
            Some(index) => self.take(ide, index),
            None => ide.overlay = Some(Overlay::Question(self)),
        }
    }

    pub(super) fn take(self, ide: &mut Ide, index: usize) {
        if index < self.answers.len() {
            (self.answered)(ide, index);
        } else {
            ide.overlay = Some(Overlay::Question(self));
        }
    }

    fn rows(&self, theme: &Theme, width: u16) -> Vec<Row> {
        let mut rows =
            theme.wrapped(Role::Text, &self.words, usize::from(width.saturating_sub(2)), 0);
        rows.truncate(MOST_ROWS);
        let answers = self.answers.iter().enumerate().flat_map(|(index, (letter, label))| {
            [
                theme.piece(Role::Key, format!("{letter} ")),
                theme.piece(Role::Text, format!("{label}   ")),
            ]
            .map(|piece| piece.to(Target::Choice(index)))
        });
        rows.push(answers.collect());
        rows
    }

    pub(super) fn height(&self, width: u16) -> u16 {
        self.rows(&Theme::colourless(), width).len() as u16 + 1
    }

    pub(super) fn draw(&self, canvas: &mut Canvas, area: Rect) {
        draw_rule(canvas, area, Ends::BOTTOM, "", Weight::Heavy);
        canvas.rows(below(area, 1).inner(Margin::new(1, 0)), &self.rows(canvas.theme, area.width));
    }
}

impl Ide {
    /// `answered` is given the answer's meaning, and is not called if the question is cancelled.
    pub(in crate::ide) fn ask<M: Copy + Send + 'static, const COUNT: usize>(
        &mut self,
        words: String,
        answers: [Answer<M>; COUNT],
        answered: impl FnOnce(&mut Self, M) + Send + 'static,
    ) {
        self.overlay = Some(Overlay::Question(Question {
            words,
            answers: answers.map(|(letter, label, _)| (letter, label)).into(),
            answered: Box::new(move |ide, index| answered(ide, answers[index].2)),
        }));
    }

    pub(in crate::ide) fn confirm(
        &mut self,
        words: String,
        yes: impl FnOnce(&mut Self) + Send + 'static,
    ) {
        self.ask(words, Reply::labelled("Yes", "No"), |ide, answer| {
            if answer == Reply::Yes {
                yes(ide);
            }
        });
    }
}
