//! Moving the cursor and selecting.

use tui_textarea::CursorMove;

use super::{Cursor, Editor};

const MOST_JUMPS: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Stay,
    Left,
    Right,
    WordLeft,
    WordRight,
    /// So many lines down, or up if it is negative.
    Lines(isize),
    LineStart,
    LineEnd,
    Top,
    Bottom,
    To(Cursor),
}

/// What a motion does to the selection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Selection {
    Drop,
    Extend,
}

impl Editor {
    pub fn go_to(&mut self, cursor: Cursor) {
        self.move_by(Motion::To(cursor), Selection::Drop);
    }

    /// Goes somewhere, so that [`Self::jump_back`] can return.
    pub fn jump_to(&mut self, cursor: Cursor) {
        self.jumps.drain(..self.jumps.len().saturating_sub(MOST_JUMPS));
        self.jumps.push(self.cursor);
        self.go_to(cursor);
    }

    /// Says whether there was a jump to come back from.
    pub fn jump_back(&mut self) -> bool {
        self.jumps.pop().map(|cursor| self.go_to(cursor)).is_some()
    }

    pub fn select(&mut self, from: Cursor, to: Cursor) {
        self.go_to(from);
        self.move_by(Motion::To(to), Selection::Extend);
    }

    pub fn select_all(&mut self) {
        self.select(Cursor::default(), self.end());
    }

    /// Selects the cursor's line, with its newline.
    pub fn select_line(&mut self) {
        let row = self.cursor.row;
        self.select(Cursor { row, column: 0 }, self.end().min(Cursor { row: row + 1, column: 0 }));
    }

    pub fn move_by(&mut self, motion: Motion, selection: Selection) {
        self.anchor = (selection == Selection::Extend).then(|| self.anchor.unwrap_or(self.cursor));
        self.cursor = self.destination(motion);
        self.undo.close();
        self.attention += 1;
    }

    pub(super) fn destination(&self, motion: Motion) -> Cursor {
        match motion {
            Motion::Stay => self.cursor,
            Motion::Left => self.after_moves(CursorMove::Back, 1),
            Motion::Right => self.after_moves(CursorMove::Forward, 1),
            Motion::WordLeft => self.after_moves(CursorMove::WordBack, 1),
            Motion::WordRight => self.after_moves(CursorMove::WordForward, 1),
            Motion::Lines(up @ ..0) => self.after_moves(CursorMove::Up, up.unsigned_abs()),
            Motion::Lines(down) => self.after_moves(CursorMove::Down, down.unsigned_abs()),
            Motion::LineStart => self.after_moves(CursorMove::Head, 1),
            Motion::LineEnd => self.after_moves(CursorMove::End, 1),
            Motion::Top => Cursor::default(),
            Motion::Bottom => self.end(),
            Motion::To(cursor) => self.within(cursor),
        }
    }

    fn after_moves(&self, motion: CursorMove, times: usize) -> Cursor {
        let row = self.cursor.row;
        let rows = row.saturating_sub(times)..self.lines.len().min(row + times + 1);
        let mut area = self.text_area(rows.clone(), self.cursor);
        (0..times).for_each(|_| area.move_cursor(motion));
        Cursor { row: rows.start + area.cursor().0, column: area.cursor().1 }
    }

    /// The place in the text that is nearest to `cursor`.
    pub(super) fn within(&self, cursor: Cursor) -> Cursor {
        let row = cursor.row.min(self.lines.len() - 1);
        Cursor { row, column: cursor.column.min(self.line(row).chars().count()) }
    }

    fn end(&self) -> Cursor {
        self.within(Cursor { row: usize::MAX, column: usize::MAX })
    }
}
