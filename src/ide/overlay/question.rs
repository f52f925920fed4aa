//! A question that one letter answers.

use ratatui::layout::{Margin, Rect};
use ratatui::text::Line;

use super::reply::{Answer, Reply};
use crate::ide::intent::Target;
use crate::ide::scene::{Canvas, Piece};
use crate::terminal::Key;
use crate::widget::{Ends, Role, Theme, Weight, below, draw_rule};

const MOST_ROWS: usize = 6;

#[derive(Clone)]
pub struct Question {
    words: String,
    /// Each with the letter that gives it.
    answers: Vec<(char, &'static str)>,
}

impl Question {
    pub const fn new(words: String, answers: Vec<(char, &'static str)>) -> Self {
        Self { words, answers }
    }

    pub(super) fn key(&self, key: Key) -> Reply {
        let letter = key.text().map(|letter| letter.to_ascii_lowercase());
        let given = self.answers.iter().position(|&(known, _)| Some(known) == letter);
        given.map_or(Reply::Stay, |index| self.take(index))
    }

    pub(super) const fn take(&self, index: usize) -> Reply {
        if index < self.answers.len() { Reply::Answer(Answer::Index(index)) } else { Reply::Stay }
    }

    fn lines(&self, theme: &Theme, width: u16) -> Vec<Line<'static>> {
        let mut lines = theme.wrapped(Role::Text, &self.words, width.saturating_sub(2).into(), 0);
        lines.truncate(MOST_ROWS);
        lines
    }

    /// With its rule and its answers.
    pub(super) fn height(&self, width: u16) -> u16 {
        self.lines(&Theme::colourless(), width).len() as u16 + 2
    }

    pub(super) fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let (theme, inside) = (canvas.theme(), below(area, 1).inner(Margin::new(1, 0)));
        let lines = self.lines(theme, area.width);
        draw_rule(canvas, area, Ends::BOTTOM, "", Weight::Heavy);
        canvas.lines(inside, &lines);
        let answers = self.answers.iter().enumerate().flat_map(|(index, (letter, label))| {
            [
                theme.span(Role::Key, format!("{letter} ")),
                theme.span(Role::Text, format!("{label}   ")),
            ]
            .map(|span| Piece::new(span, Target::Choice(index)))
        });
        canvas.pieces(below(inside, lines.len()), &answers.collect::<Vec<_>>());
    }
}
