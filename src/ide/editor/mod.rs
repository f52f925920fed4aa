//! The text being edited. Every change is one splice, so that undo and breakpoints can follow it.

mod highlight;
mod motion;
mod search;
mod undo;

use std::collections::BTreeSet;

pub use highlight::Highlighter;
pub use search::Direction;
use tui_textarea::{CursorMove, TextArea};
use undo::{Edit, Manner, Undo};

use crate::source::{Place, SIZE_LIMIT};

/// The text area counts rows and screen columns in sixteen bits, and a tab may be eight columns.
const MOST_LINES: usize = 60_000;
const LONGEST_LINE: usize = 8_000;
pub const TAB_STOP: usize = 8;
const INDENT: usize = 4;

/// A place between two characters, counted from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cursor {
    pub row: usize,
    pub column: usize,
}

impl Cursor {
    /// Where `text` ends if it begins here.
    fn after(self, text: &str) -> Self {
        match text.rsplit_once('\n') {
            Some((before, last)) => {
                Self { row: self.row + before.split('\n').count(), column: last.chars().count() }
            }
            None => Self { row: self.row, column: self.column + text.chars().count() },
        }
    }
}

impl From<Place> for Cursor {
    fn from(place: Place) -> Self {
        Self { row: place.line.saturating_sub(1), column: place.column.saturating_sub(1) }
    }
}

impl From<Cursor> for Place {
    fn from(spot: Cursor) -> Self {
        Self { line: spot.row + 1, column: spot.column + 1 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TooLarge {
    #[error("the editor holds at most {MOST_LINES} lines")]
    Lines,
    #[error("the editor holds at most {LONGEST_LINE} characters to a line")]
    Line,
    #[error("the editor holds at most {} KiB", .0 >> 10)]
    Bytes(usize),
}

pub struct Editor {
    area: TextArea<'static>,
    undo: Undo,
    /// Rows.
    pub breakpoints: BTreeSet<usize>,
    pub most_bytes: usize,
    /// Counts changes to the text.
    revision: u64,
    /// Counts the times that the cursor should be brought into view.
    attention: u64,
}

impl Default for Editor {
    fn default() -> Self {
        let mut area = TextArea::default();
        area.set_max_histories(0);
        area.set_tab_length(TAB_STOP as u8);
        Self {
            area,
            undo: Undo::default(),
            breakpoints: BTreeSet::new(),
            most_bytes: SIZE_LIMIT,
            revision: 0,
            attention: 0,
        }
    }
}

impl Editor {
    pub fn new(text: &str, most_bytes: usize) -> Result<Self, TooLarge> {
        let mut editor = Self { most_bytes, ..Self::default() };
        editor.admit(Cursor::default(), Cursor::default(), text)?;
        editor.splice(Cursor::default(), Cursor::default(), text);
        editor.go_to(Cursor::default());
        Ok(editor)
    }

    pub fn lines(&self) -> &[String] {
        self.area.lines()
    }

    pub fn line(&self, row: usize) -> &str {
        self.lines().get(row).map_or("", String::as_str)
    }

    pub fn text(&self) -> String {
        self.lines().join("\n")
    }

    pub const fn revision(&self) -> u64 {
        self.revision
    }

    pub const fn attention(&self) -> u64 {
        self.attention
    }

    pub fn cursor(&self) -> Cursor {
        let cursor = self.area.cursor();
        Cursor { row: cursor.0, column: cursor.1 }
    }

    pub fn selection(&self) -> Option<(Cursor, Cursor)> {
        let spot = |(row, column)| Cursor { row, column };
        self.area
            .selection_range()
            .map(|(from, to)| (spot(from), spot(to)))
            .filter(|(from, to)| from != to)
    }

    pub fn selected_text(&self) -> Option<String> {
        self.selection().map(|(from, to)| self.between(from, to))
    }

    pub fn toggle_breakpoint(&mut self, row: usize) {
        if !self.breakpoints.remove(&row) {
            self.breakpoints.insert(row);
        }
    }

    pub fn type_character(&mut self, character: char) -> Result<(), TooLarge> {
        self.replace_selection(character.encode_utf8(&mut [0; 4]), Manner::Typing)
    }

    /// A new line, indented as this one is.
    pub fn new_line(&mut self) -> Result<(), TooLarge> {
        let (head, _) = self.halves(self.cursor());
        let indent = &head[..head.len() - head.trim_start().len()];
        self.replace_selection(&format!("\n{indent}"), Manner::Action)
    }

    /// A tab where the text has tabs already, and otherwise blanks.
    pub fn tab(&mut self) -> Result<(), TooLarge> {
        let blanks = " ".repeat(INDENT - self.cursor().column % INDENT);
        let has_tabs = self.lines().iter().any(|line| line.contains('\t'));
        self.replace_selection(if has_tabs { "\t" } else { &blanks }, Manner::Typing)
    }

    /// Puts `text` in place of the selection, as one action.
    pub fn insert(&mut self, text: &str) -> Result<(), TooLarge> {
        self.replace_selection(text, Manner::Action)
    }

    /// Deletes the selection, or else from the cursor to where `motion` would take it.
    pub fn erase(&mut self, motion: CursorMove) -> Result<(), TooLarge> {
        if self.selection().is_some() {
            return self.insert("");
        }
        let cursor = self.cursor();
        self.area.cancel_selection();
        self.area.move_cursor(motion);
        let other = self.cursor();
        self.jump(cursor);
        self.change(cursor.min(other), cursor.max(other), "", Manner::Erasing)
    }

    /// Makes the change that turns `old` into `new`, as one action. `old` is the present text, or
    /// has a character for each of its characters.
    pub fn rewrite(&mut self, old: &str, new: &str) -> Result<(), TooLarge> {
        let shared = |pairs: &mut dyn Iterator<Item = (char, char)>| -> usize {
            pairs.take_while(|(one, other)| one == other).map(|(one, _)| one.len_utf8()).sum()
        };
        let head = shared(&mut old.chars().zip(new.chars()));
        let tail = shared(&mut old[head..].chars().rev().zip(new[head..].chars().rev()));
        let from = Cursor::default().after(&old[..head]);
        let to = from.after(&old[head..old.len() - tail]);
        self.change(from, to, &new[head..new.len() - tail], Manner::Action)
    }

    /// Says whether there was anything to undo.
    pub fn undo(&mut self) -> bool {
        let Some(edit) = self.undo.undo() else { return false };
        self.splice(edit.at, edit.at.after(&edit.inserted), &edit.removed);
        if !edit.breakpoints.is_empty() {
            let rows = edit.at.row..=edit.at.after(&edit.removed).row;
            self.breakpoints.retain(|row| !rows.contains(row));
            self.breakpoints.extend(edit.breakpoints);
        }
        self.go_to(edit.cursor);
        true
    }

    pub fn redo(&mut self) -> bool {
        let Some(edit) = self.undo.redo() else { return false };
        self.splice(edit.at, edit.at.after(&edit.removed), &edit.inserted);
        true
    }

    fn replace_selection(&mut self, text: &str, manner: Manner) -> Result<(), TooLarge> {
        let (from, to) = self.selection().unwrap_or((self.cursor(), self.cursor()));
        self.change(from, to, text, manner)
    }

    fn change(
        &mut self,
        from: Cursor,
        to: Cursor,
        text: &str,
        manner: Manner,
    ) -> Result<(), TooLarge> {
        if from == to && text.is_empty() {
            return Ok(());
        }
        self.admit(from, to, text)?;
        let at_risk =
            self.breakpoints.range(from.row..=to.row).copied().filter(|_| from.row != to.row);
        let (removed, inserted) = (self.between(from, to), text.to_owned());
        let edit = Edit {
            at: from,
            removed,
            inserted,
            manner,
            cursor: self.cursor(),
            breakpoints: at_risk.collect(),
        };
        self.undo.record(edit);
        self.splice(from, to, text);
        Ok(())
    }

    fn admit(&self, from: Cursor, to: Cursor, text: &str) -> Result<(), TooLarge> {
        let joined = format!("{}{text}{}", self.halves(from).0, self.halves(to).1);
        let size = |lines: &[String]| lines.iter().map(|line| line.len() + 1).sum::<usize>();
        let replaced = self.lines().get(from.row..=to.row).unwrap_or_default();
        if self.lines().len() - replaced.len() + joined.split('\n').count() > MOST_LINES {
            Err(TooLarge::Lines)
        } else if joined.split('\n').any(|line| line.chars().count() > LONGEST_LINE) {
            Err(TooLarge::Line)
        } else if size(self.lines()) - size(replaced) + joined.len() > self.most_bytes {
            Err(TooLarge::Bytes(self.most_bytes))
        } else {
            Ok(())
        }
    }

    fn splice(&mut self, from: Cursor, to: Cursor, text: &str) {
        self.move_breakpoints(from, to, from.after(text).row);
        self.area.cancel_selection();
        self.jump(from);
        if from != to {
            self.area.start_selection();
            self.jump(to);
        }
        self.area.insert_str(text);
        self.area.cancel_selection();
        self.revision += 1;
        self.attention += 1;
    }

    /// A breakpoint stays with whatever is left of its line, and goes if nothing is.
    fn move_breakpoints(&mut self, from: Cursor, to: Cursor, last_row: usize) {
        if last_row == to.row {
            return;
        }
        let head_stays = !self.halves(from).0.trim().is_empty();
        let tail_stays = !self.halves(to).1.trim().is_empty();
        let moved = self.breakpoints.iter().filter_map(|&row| match row {
            _ if row < from.row || row == from.row && head_stays => Some(row),
            _ if row > to.row || row == to.row && tail_stays => Some(row - to.row + last_row),
            _ => (from.row == to.row).then_some(row),
        });
        self.breakpoints = moved.collect();
    }

    /// The line of `spot`, before it and after it.
    fn halves(&self, spot: Cursor) -> (&str, &str) {
        let line = self.line(spot.row);
        line.split_at(line.char_indices().nth(spot.column).map_or(line.len(), |(offset, _)| offset))
    }

    fn between(&self, from: Cursor, to: Cursor) -> String {
        let whole = self.lines().get(from.row..=to.row).unwrap_or_default().join("\n");
        let range = self.halves(from).0.len()..whole.len().saturating_sub(self.halves(to).1.len());
        whole.get(range).unwrap_or_default().to_owned()
    }

    fn jump(&mut self, spot: Cursor) {
        let narrow = |count: usize| u16::try_from(count).unwrap_or(u16::MAX);
        self.area.move_cursor(CursorMove::Jump(narrow(spot.row), narrow(spot.column)));
    }
}
