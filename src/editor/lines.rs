//! Changes to whole lines: the cursor's, or all that the selection touches.

use std::ops::RangeInclusive;

use super::undo::EditKind;
use super::{Cursor, Editor, INDENT, TooLarge};
use crate::language::Comment;

impl Editor {
    pub fn indent(&mut self) -> Result<(), TooLarge> {
        let indentation = self.indentation(0);
        self.change_each(|line| format!("{indentation}{line}"))
    }

    pub fn outdent(&mut self) -> Result<(), TooLarge> {
        self.change_each(|line| {
            let blanks = line.bytes().take(INDENT).take_while(|&byte| byte == b' ').count();
            line.strip_prefix('\t').unwrap_or(&line[blanks..]).to_owned()
        })
    }

    /// Makes the lines comments or, if they all are, plain again.
    pub fn toggle_comment(&mut self, comment: Comment) -> Result<(), TooLarge> {
        let mut written = self.lines[self.chosen_rows()].iter().filter(|line| !is_blank(line));
        if written.all(|line| comment.remove(line).is_some()) {
            self.change_each(|line| comment.remove(line).unwrap_or_default())
        } else {
            self.change_each(|line| comment.add(line))
        }
    }

    /// The cursor and the selection go to the copy.
    pub fn duplicate_lines(&mut self) -> Result<(), TooLarge> {
        let (rows, held) = (self.chosen_rows(), (self.anchor, self.cursor));
        let (copy, end) = (self.lines[rows.clone()].join("\n"), self.end_of(*rows.end()));
        self.change(end, end, &format!("\n{copy}"), EditKind::Action)?;
        self.hold(held, |cursor| Cursor { row: cursor.row + rows.clone().count(), ..cursor });
        Ok(())
    }

    pub fn move_lines_up(&mut self) -> Result<(), TooLarge> {
        let rows = self.chosen_rows();
        rows.start().checked_sub(1).map_or(Ok(()), |above| self.rotate(above..=*rows.end(), -1))
    }

    pub fn move_lines_down(&mut self) -> Result<(), TooLarge> {
        let rows = self.chosen_rows();
        // What follows the text's last line end is no line to go past.
        let count = self.lines.len() - usize::from(self.lines.last().is_some_and(String::is_empty));
        if rows.end() + 1 < count { self.rotate(*rows.start()..=rows.end() + 1, 1) } else { Ok(()) }
    }

    fn rotate(&mut self, rows: RangeInclusive<usize>, down: isize) -> Result<(), TooLarge> {
        let (mut lines, held) = (self.lines[rows.clone()].to_vec(), (self.anchor, self.cursor));
        if down < 0 {
            lines.rotate_left(1)
        } else {
            lines.rotate_right(1)
        }
        self.replace_rows(&rows, &lines, EditKind::Rotation(down))?;
        self.breakpoints.rotate(rows, down);
        self.hold(held, |cursor| Cursor { row: cursor.row.saturating_add_signed(down), ..cursor });
        Ok(())
    }

    /// Blank lines are left as they are.
    fn change_each(&mut self, change: impl Fn(&str) -> String) -> Result<(), TooLarge> {
        let (rows, held) = (self.chosen_rows(), (self.anchor, self.cursor));
        let old = self.lines[rows.clone()].to_vec();
        let changed = |line: &String| if is_blank(line) { line.clone() } else { change(line) };
        let new: Vec<String> = old.iter().map(changed).collect();
        if new != old {
            self.replace_rows(&rows, &new, EditKind::Action)?;
            self.hold(held, |Cursor { row, column }| {
                let length = |lines: &[String]| lines[row - rows.start()].chars().count();
                let moves = column > 0 && rows.contains(&row);
                let column = if moves {
                    (column + length(&new)).saturating_sub(length(&old))
                } else {
                    column
                };
                Cursor { row, column }
            });
        }
        Ok(())
    }

    fn replace_rows(
        &mut self,
        rows: &RangeInclusive<usize>,
        lines: &[String],
        kind: EditKind,
    ) -> Result<(), TooLarge> {
        let start = Cursor { row: *rows.start(), column: 0 };
        self.change(start, self.end_of(*rows.end()), &lines.join("\n"), kind)
    }

    /// Brings back the selection and the cursor from before a change.
    fn hold(
        &mut self,
        (anchor, cursor): (Option<Cursor>, Cursor),
        moved: impl Fn(Cursor) -> Cursor,
    ) {
        let within = |cursor: Cursor| {
            let moved = moved(cursor);
            if moved.row < self.lines.len() { self.within(moved) } else { self.end_of(moved.row) }
        };
        let (anchor, cursor) = (anchor.map(within), within(cursor));
        self.anchor = anchor;
        self.cursor = cursor;
    }

    /// A selection that ends at the start of a line does not touch that line.
    fn chosen_rows(&self) -> RangeInclusive<usize> {
        match self.selection() {
            Some((from, to)) => from.row..=to.row - usize::from(to.column == 0),
            None => self.cursor.row..=self.cursor.row,
        }
    }

    fn end_of(&self, row: usize) -> Cursor {
        self.within(Cursor { row, column: usize::MAX })
    }
}

fn is_blank(line: &str) -> bool {
    line.trim().is_empty()
}
