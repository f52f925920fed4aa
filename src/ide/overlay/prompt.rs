//! One line typed at the foot of the screen.

use ratatui::layout::Rect;

use super::reply::{Answer, Reply};
use crate::ide::scene::Canvas;
use crate::terminal::{Code, Key};
use crate::widget::Field;

#[derive(Clone)]
pub struct Prompt {
    label: String,
    field: Field,
}

impl Prompt {
    pub fn new(label: &str) -> Self {
        Self { label: format!("{label}:"), field: Field::default() }
    }

    /// With `text` there to be edited.
    pub fn holding(self, text: &str) -> Self {
        Self { field: Field::holding(text), ..self }
    }

    /// With `text` selected, so that typing replaces it.
    pub fn suggesting(self, text: &str) -> Self {
        let mut prompt = self.holding(text);
        prompt.field.select_all();
        prompt
    }

    pub(super) fn key(&mut self, key: Key) -> Reply {
        if key.code == Code::Enter {
            return Reply::Answer(Answer::Text(self.field.text().to_owned()));
        }
        self.field.key(key);
        Reply::Stay
    }

    pub(super) fn paste(&mut self, text: &str) {
        self.field.paste(text);
    }

    pub(super) fn draw(&mut self, canvas: &mut Canvas, area: Rect) {
        self.field.draw(canvas, area, &self.label);
    }
}
