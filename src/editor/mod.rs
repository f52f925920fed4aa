//! The text being edited. Every change is one splice, so that undo and breakpoints can follow it.

mod breakpoints;
mod highlight;
mod lines;
mod motion;
mod search;
mod undo;

use std::ops::Range;

pub use breakpoints::{Breakpoint, Breakpoints};
pub use highlight::{Highlighter, Roles};
pub use motion::{Motion, Selection};
pub use search::Direction;
use tui_textarea::{CursorMove, TextArea};
use undo::{Edit, EditKind, Undo};

use crate::source::Place;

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
    fn from(cursor: Cursor) -> Self {
        Self { line: cursor.row + 1, column: cursor.column + 1 }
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

/// A text area lays out all of its lines again at every edit, which is too slow for a long text.
/// So the lines are kept here, and a text area is lent the few that an edit or a motion touches.
pub struct Editor {
    /// Never empty.
    lines: Vec<String>,
    cursor: Cursor,
    /// Where the selection began.
    anchor: Option<Cursor>,
    undo: Undo,
    breakpoints: Breakpoints,
    /// The places that jumps have left, the latest last.
    jumps: Vec<Cursor>,
    most_bytes: usize,
    /// Counts changes to the text.
    revision: u64,
    /// Counts the times that the cursor should be brought into view.
    attention: u64,
}

impl Editor {
    pub fn empty(most_bytes: usize) -> Self {
        Self {
            lines: vec![String::new()],
            cursor: Cursor::default(),
            anchor: None,
            undo: Undo::default(),
            breakpoints: Breakpoints::default(),
            jumps: Vec::new(),
            most_bytes,
            revision: 0,
            attention: 0,
        }
    }

    pub fn new(text: &str, most_bytes: usize) -> Result<Self, TooLarge> {
        let empty = Self::empty(most_bytes);
        empty.admit(Cursor::default(), Cursor::default(), text)?;
        Ok(Self { lines: text.split('\n').map(String::from).collect(), ..empty })
    }

    pub fn lines(&self) -> &[String] {
        &self.lines
    }

    pub const fn most_bytes(&self) -> usize {
        self.most_bytes
    }

    pub const fn breakpoints(&self) -> &Breakpoints {
        &self.breakpoints
    }

    pub const fn breakpoints_mut(&mut self) -> &mut Breakpoints {
        &mut self.breakpoints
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

    pub const fn cursor(&self) -> Cursor {
        self.cursor
    }

    pub fn selection(&self) -> Option<(Cursor, Cursor)> {
        let anchor = self.anchor.filter(|&anchor| anchor != self.cursor)?;
        Some((anchor.min(self.cursor), anchor.max(self.cursor)))
    }

    pub fn selected_text(&self) -> Option<String> {
        self.selection().map(|(from, to)| self.between(from, to))
    }

    /// Whether the last thing done was to type or erase.
    pub fn is_typing(&self) -> bool {
        self.undo.is_typing()
    }

    /// The part of a name or keyword that stands before the cursor.
    pub fn word_before_cursor(&self) -> &str {
        let (head, _) = self.halves(self.cursor);
        let rest = head.trim_end_matches(|it: char| it.is_alphanumeric());
        &head[rest.strip_suffix(['.', '#']).unwrap_or(rest).len()..]
    }

    /// Puts `text` in place of what lies between two places, as one action.
    pub fn replace(&mut self, from: Cursor, to: Cursor, text: &str) -> Result<(), TooLarge> {
        self.change(from, to, text, EditKind::Action)
    }

    pub fn type_character(&mut self, character: char) -> Result<(), TooLarge> {
        self.replace_selection(character.encode_utf8(&mut [0; 4]), EditKind::Typing)
    }

    /// A new line, indented as this one is.
    pub fn new_line(&mut self) -> Result<(), TooLarge> {
        let (head, _) = self.halves(self.cursor());
        let indent = &head[..head.len() - head.trim_start().len()];
        self.replace_selection(&format!("\n{indent}"), EditKind::Action)
    }

    /// Indents a selection. Otherwise types a tab where the text has tabs already, or else blanks.
    pub fn tab(&mut self) -> Result<(), TooLarge> {
        if self.selection().is_some() {
            return self.indent();
        }
        self.replace_selection(&self.indentation(self.cursor.column), EditKind::Typing)
    }

    /// What reaches the next indentation from `column`.
    fn indentation(&self, column: usize) -> String {
        let has_tabs = self.lines().iter().any(|line| line.contains('\t'));
        if has_tabs { "\t".into() } else { " ".repeat(INDENT - column % INDENT) }
    }

    /// Puts `text` in place of the selection, as one action.
    pub fn insert(&mut self, text: &str) -> Result<(), TooLarge> {
        self.replace_selection(text, EditKind::Action)
    }

    /// Deletes the selection, or else from the cursor to where `motion` would take it.
    pub fn erase(&mut self, motion: Motion) -> Result<(), TooLarge> {
        if self.selection().is_some() {
            return self.insert("");
        }
        let (cursor, other) = (self.cursor, self.destination(motion));
        self.change(cursor.min(other), cursor.max(other), "", EditKind::Erasing)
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
        self.change(from, to, &new[head..new.len() - tail], EditKind::Action)
    }

    /// Says whether there was anything to undo.
    pub fn undo(&mut self) -> bool {
        let Some(edit) = self.undo.undo() else { return false };
        self.splice(edit.at, edit.at.after(&edit.inserted), &edit.removed);
        let rows = edit.at.row..=edit.at.after(&edit.removed).row;
        match edit.kind {
            EditKind::Rotation(down) => self.breakpoints.rotate(rows, -down),
            _ => self.breakpoints.restore(rows, edit.breakpoints),
        }
        self.go_to(edit.cursor);
        true
    }

    pub fn redo(&mut self) -> bool {
        let Some(edit) = self.undo.redo() else { return false };
        self.splice(edit.at, edit.at.after(&edit.removed), &edit.inserted);
        if let EditKind::Rotation(down) = edit.kind {
            self.breakpoints.rotate(edit.at.row..=edit.at.after(&edit.inserted).row, down);
        }
        true
    }

    fn replace_selection(&mut self, text: &str, kind: EditKind) -> Result<(), TooLarge> {
        let (from, to) = self.selection().unwrap_or((self.cursor(), self.cursor()));
        self.change(from, to, text, kind)
    }

    fn change(
        &mut self,
        from: Cursor,
        to: Cursor,
        text: &str,
        kind: EditKind,
    ) -> Result<(), TooLarge> {
        if from == to && text.is_empty() {
            return Ok(());
        }
        self.admit(from, to, text)?;
        let at_risk = self.breakpoints.within(from.row..=to.row).filter(|_| from.row != to.row);
        let (removed, inserted) = (self.between(from, to), text.to_owned());
        let edit = Edit {
            at: from,
            removed,
            inserted,
            kind,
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
        let (from, to) = (self.within(from), self.within(to));
        self.move_marks(from, to, from.after(text).row);
        let mut area = self.text_area(from.row..to.row + 1, from);
        if from != to {
            area.start_selection();
            area.move_cursor(jump(from.row, to));
        }
        area.insert_str(text);
        self.cursor = Cursor { row: from.row + area.cursor().0, column: area.cursor().1 };
        self.anchor = None;
        self.lines.splice(from.row..=to.row, area.into_lines());
        self.revision += 1;
        self.attention += 1;
    }

    /// A breakpoint or a jump stays with whatever is left of its line, and goes if nothing is.
    fn move_marks(&mut self, from: Cursor, to: Cursor, last_row: usize) {
        if last_row == to.row {
            return;
        }
        let head_stays = !self.halves(from).0.trim().is_empty();
        let tail_stays = !self.halves(to).1.trim().is_empty();
        let moved = |row: usize| match row {
            _ if row < from.row || row == from.row && head_stays => Some(row),
            _ if row > to.row || row == to.row && tail_stays => Some(row - to.row + last_row),
            _ => (from.row == to.row).then_some(row),
        };
        self.breakpoints.move_rows(moved);
        self.jumps.retain_mut(|jump| moved(jump.row).map(|row| jump.row = row).is_some());
    }

    /// The line of `cursor`, before it and after it.
    fn halves(&self, cursor: Cursor) -> (&str, &str) {
        let line = self.line(cursor.row);
        line.split_at(
            line.char_indices().nth(cursor.column).map_or(line.len(), |(offset, _)| offset),
        )
    }

    fn between(&self, from: Cursor, to: Cursor) -> String {
        let whole = self.lines().get(from.row..=to.row).unwrap_or_default().join("\n");
        let range = self.halves(from).0.len()..whole.len().saturating_sub(self.halves(to).1.len());
        whole.get(range).unwrap_or_default().to_owned()
    }

    fn text_area(&self, rows: Range<usize>, cursor: Cursor) -> TextArea<'static> {
        let mut area = TextArea::new(self.lines.get(rows.clone()).unwrap_or_default().to_vec());
        area.set_max_histories(0);
        area.set_tab_length(TAB_STOP as u8);
        area.move_cursor(jump(rows.start, cursor));
        area
    }
}

/// The move to `cursor`, in a text area whose first line is `first_row`.
fn jump(first_row: usize, cursor: Cursor) -> CursorMove {
    let narrow = |count: usize| u16::try_from(count).unwrap_or(u16::MAX);
    CursorMove::Jump(narrow(cursor.row - first_row), narrow(cursor.column))
}
