//! Rows that are only read, of which one matters most.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::ide::scene::Canvas;
use crate::language::{Ink, Run};
use crate::widget::{Role, Theme};

#[derive(Default)]
pub struct Sheet {
    pub rows: Vec<Line<'static>>,
    pub marked: usize,
}

impl Sheet {
    pub fn note(theme: &Theme, words: &str, columns: usize) -> Self {
        Self { rows: theme.wrapped(Role::Faint, words, columns, 0), marked: 0 }
    }

    /// Shows the marked row and the next, and then goes so many rows on. Gives how far it could go.
    pub fn draw(self, canvas: &mut Canvas, area: Rect, scrolled: isize) -> isize {
        let height = usize::from(area.height);
        let last = self.rows.len().saturating_sub(height);
        let home =
            if self.marked + 1 < height { 0 } else { self.marked - (height - 1) / 2 }.min(last);
        let top = home.saturating_add_signed(scrolled).min(last);
        for (row, line) in area.rows().zip(self.rows.into_iter().skip(top)) {
            canvas.words(row, line);
        }
        top.cast_signed() - home.cast_signed()
    }
}

/// A language's own drawing of its machine.
pub fn picture(theme: &Theme, run: &Run, columns: usize) -> Sheet {
    let role = |ink| match ink {
        Ink::Plain => Role::Text,
        Ink::Faint => Role::Faint,
        Ink::Name => Role::Label,
        Ink::Value => Role::Constant,
        Ink::Marked => Role::Current,
    };
    let lines = run.program.picture(&*run.machine, columns).unwrap_or_default().lines;
    let marked = lines.iter().position(|line| line.iter().any(|(ink, _)| *ink == Ink::Marked));
    let rows = lines
        .iter()
        .map(|line| line.iter().map(|(ink, text)| theme.span(role(*ink), text)).collect());
    Sheet { rows: rows.collect(), marked: marked.unwrap_or_default() }
}
