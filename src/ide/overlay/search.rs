//! Finding text as it is typed.

use ratatui::layout::Rect;

use super::reply::Reply;
use crate::editor::{Cursor, Direction, Motion, Selection};
use crate::ide::intent::Intent;
use crate::ide::scene::Canvas;
use crate::terminal::{Code, Key};
use crate::widget::Field;

#[derive(Clone)]
pub struct Search {
    /// Where the cursor was when it began.
    from: Cursor,
    field: Field,
}

impl Search {
    pub fn new(from: Cursor) -> Self {
        Self { from, field: Field::default() }
    }

    pub(super) fn key(&mut self, key: Key) -> Reply {
        let onward = Intent::FindAgain(Direction::Forward);
        match key.code {
            _ if self.field.key(key) => self.find(),
            Code::Esc => Reply::CloseAnd(Intent::Move(Motion::To(self.from), Selection::Drop)),
            Code::Enter if self.field.text().is_empty() => Reply::CloseAnd(onward),
            Code::Enter => Reply::Close,
            Code::Up => Reply::Do(Intent::FindAgain(Direction::Backward)),
            Code::Down | Code::F(3) | Code::Char('f') => Reply::Do(onward),
            _ => Reply::Stay,
        }
    }

    pub(super) fn paste(&mut self, text: &str) -> Reply {
        self.field.paste(text);
        self.find()
    }

    fn find(&self) -> Reply {
        Reply::Do(Intent::Find { wanted: self.field.text().to_owned(), from: self.from })
    }

    pub(super) fn draw(&mut self, canvas: &mut Canvas, area: Rect) {
        self.field.draw(canvas, area, "Find:");
    }
}
