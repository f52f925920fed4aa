//! A question that one letter answers.

use ratatui::layout::{Margin, Rect};

use super::Overlay;
use crate::ide::Ide;
use crate::ide::canvas::{Canvas, Row, Target, below};
use crate::ide::event::Key;
use crate::ide::layout::draw_rule;
use crate::ide::theme::{Role, Theme};

type Answered = Box<dyn FnOnce(&mut Ide, char) + Send>;

pub struct Question {
    words: String,
    answers: &'static [(char, &'static str)],
    answered: Answered,
}

impl Question {
    pub(super) fn key(self, ide: &mut Ide, key: Key) {
        let letter = key.text().map(|letter| letter.to_ascii_lowercase());
        let index = self.answers.iter().position(|&(known, _)| Some(known) == letter);
        self.take(ide, index.unwrap_or(usize::MAX));
    }

    pub(super) fn take(self, ide: &mut Ide, index: usize) {
        match self.answers.get(index) {
            Some(&(letter, _)) => (self.answered)(ide, letter),
            None => ide.overlay = Some(Overlay::Question(self)),
        }
    }

    fn rows(&self, theme: &Theme, width: u16) -> Vec<Row> {
        let mut rows =
            theme.wrapped(Role::Text, &self.words, usize::from(width.saturating_sub(2)), 0);
        rows.truncate(6);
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
        draw_rule(canvas, area, ['└', '┘'], "", true);
        canvas.rows(below(area, 1).inner(Margin::new(1, 0)), &self.rows(canvas.theme, area.width));
    }
}

impl Ide {
    /// `answered` is given the letter, and is not called if the question is cancelled.
    pub(in crate::ide) fn ask(
        &mut self,
        words: String,
        answers: &'static [(char, &'static str)],
        answered: impl FnOnce(&mut Self, char) + Send + 'static,
    ) {
        self.overlay =
            Some(Overlay::Question(Question { words, answers, answered: Box::new(answered) }));
    }

    pub(in crate::ide) fn confirm(
        &mut self,
        words: String,
        yes: impl FnOnce(&mut Self) + Send + 'static,
    ) {
        self.ask(words, &[('y', "Yes"), ('n', "No")], |ide, answer| {
            if answer == 'y' {
                yes(ide);
            }
        });
    }
}
