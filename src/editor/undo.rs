//! The record of changes, gathered into words and actions.

use std::collections::VecDeque;

use super::{Breakpoint, Cursor};

/// Only when the record passes this many bytes, and twice the newest change, is the oldest let go.
const BUDGET: usize = 4 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EditKind {
    Typing,
    Erasing,
    /// Always undone by itself.
    Action,
    /// Whole lines have gone round among themselves, by so many rows down.
    Rotation(isize),
}

#[derive(Clone, Debug)]
pub struct Edit {
    pub at: Cursor,
    pub removed: String,
    pub inserted: String,
    pub kind: EditKind,
    /// Where the cursor was before it.
    pub cursor: Cursor,
    /// Those on the rows that it joined or removed.
    pub breakpoints: Vec<(usize, Breakpoint)>,
}

impl Edit {
    const fn footprint(&self) -> usize {
        size_of::<Self>() + self.removed.len() + self.inserted.len()
    }

    /// Takes in `next` if it goes on with the same word, and otherwise gives it back.
    fn absorb(&mut self, next: Self) -> Option<Self> {
        let starts_word = |before: &str, after: &str| {
            before.ends_with(char::is_whitespace) && !after.starts_with(char::is_whitespace)
        };
        let one_line = !self.removed.contains('\n') && !next.removed.contains('\n');
        match (self.kind, next.kind) {
            (EditKind::Typing, EditKind::Typing)
                if next.removed.is_empty() && !starts_word(&self.inserted, &next.inserted) =>
            {
                self.inserted.push_str(&next.inserted);
            }
            (EditKind::Erasing, EditKind::Erasing)
                if one_line && next.at == self.at && !starts_word(&self.removed, &next.removed) =>
            {
                self.removed.push_str(&next.removed);
            }
            (EditKind::Erasing, EditKind::Erasing)
                if one_line && next.at < self.at && !starts_word(&next.removed, &self.removed) =>
            {
                self.removed.insert_str(0, &next.removed);
                self.at = next.at;
            }
            _ => return Some(next),
        }
        None
    }
}

#[derive(Default)]
pub struct Undo {
    done: VecDeque<Edit>,
    undone: Vec<Edit>,
    /// Whether the cursor has stayed where the last change left it.
    open: bool,
    footprint: usize,
}

impl Undo {
    pub fn record(&mut self, edit: Edit) {
        self.footprint -= self.undone.drain(..).map(|old| old.footprint()).sum::<usize>();
        self.footprint += edit.footprint();
        let budget = BUDGET.max(edit.footprint() * 2);
        let unabsorbed = match self.done.back_mut().filter(|_| self.open) {
            Some(last) => last.absorb(edit),
            None => Some(edit),
        };
        match unabsorbed {
            Some(edit) => self.done.push_back(edit),
            None => self.footprint -= size_of::<Edit>(),
        }
        while let Some(oldest) = self.done.pop_front_if(|_| self.footprint > budget) {
            self.footprint -= oldest.footprint();
        }
        self.open = true;
    }

    pub fn is_typing(&self) -> bool {
        let last = self.done.back().filter(|_| self.open);
        last.is_some_and(|edit| matches!(edit.kind, EditKind::Typing | EditKind::Erasing))
    }

    pub const fn close(&mut self) {
        self.open = false;
    }

    pub fn undo(&mut self) -> Option<Edit> {
        self.close();
        let edit = self.done.pop_back()?;
        self.undone.push(edit.clone());
        Some(edit)
    }

    pub fn redo(&mut self) -> Option<Edit> {
        self.close();
        let edit = self.undone.pop()?;
        self.done.push_back(edit.clone());
        Some(edit)
    }
}
