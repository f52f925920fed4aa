//! Moving the cursor and selecting.

use tui_textarea::CursorMove;

use super::{Cursor, Editor};
use crate::terminal::{Code, Key};

impl Editor {
    pub fn go_to(&mut self, spot: Cursor) {
        self.prepare(false);
        self.jump(spot);
    }

    /// Selects from the cursor, or from where the selection began, to `spot`.
    pub fn extend_to(&mut self, spot: Cursor) {
        self.prepare(true);
        self.jump(spot);
    }

    pub fn select(&mut self, from: Cursor, to: Cursor) {
        self.go_to(from);
        self.extend_to(to);
    }

    pub fn select_all(&mut self) {
        self.select(Cursor::default(), self.end());
    }

    /// Selects the cursor's line, with its newline.
    pub fn select_line(&mut self) {
        let row = self.cursor().row;
        self.select(Cursor { row, column: 0 }, self.end().min(Cursor { row: row + 1, column: 0 }));
    }

    /// Obeys `key` if it is one that moves the cursor. With Shift it selects.
    pub fn move_by(&mut self, key: Key, page: usize) {
        let (motion, times) = match (key.code, key.held.control || key.held.alt) {
            (Code::Left, false) => (CursorMove::Back, 1),
            (Code::Right, false) => (CursorMove::Forward, 1),
            (Code::Left, true) => (CursorMove::WordBack, 1),
            (Code::Right, true) => (CursorMove::WordForward, 1),
            (Code::Up, _) => (CursorMove::Up, 1),
            (Code::Down, _) => (CursorMove::Down, 1),
            (Code::PageUp, _) => (CursorMove::Up, page),
            (Code::PageDown, _) => (CursorMove::Down, page),
            (Code::Home, false) => (CursorMove::Head, 1),
            (Code::End, false) => (CursorMove::End, 1),
            (Code::Home, true) => (CursorMove::Jump(0, 0), 1),
            (Code::End, true) => (CursorMove::Jump(u16::MAX, u16::MAX), 1),
            (Code::Esc, _) => (CursorMove::Head, 0),
            _ => return,
        };
        self.prepare(key.held.shift);
        (0..times).for_each(|_| self.area.move_cursor(motion));
    }

    fn end(&self) -> Cursor {
        let row = self.lines().len().saturating_sub(1);
        Cursor { row, column: self.line(row).chars().count() }
    }

    fn prepare(&mut self, selecting: bool) {
        if !selecting {
            self.area.cancel_selection();
        } else if !self.area.is_selecting() {
            self.area.start_selection();
        }
        self.undo.close();
        self.attention += 1;
    }
}
