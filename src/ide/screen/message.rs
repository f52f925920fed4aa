//! What the last action had to say, until the next key.

use ratatui::layout::{Margin, Rect};

use crate::ide::scene::Canvas;
use crate::widget::{Role, below};

const MOST_ROWS: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Plain,
    Complaint,
}

/// Draws at the foot of `area`, or at its head if the cursor is in the way.
pub fn draw(canvas: &mut Canvas, area: Rect, tone: Tone, words: &str) {
    let role = match tone {
        Tone::Plain => Role::Message,
        Tone::Complaint => Role::Complaint,
    };
    let mut rows =
        canvas.theme().wrapped(role, words, usize::from(area.width).saturating_sub(2), 0);
    rows.truncate(MOST_ROWS);
    let foot = below(area, usize::from(area.height).saturating_sub(rows.len()));
    let hides_cursor = canvas.cursor().is_some_and(|cursor| foot.contains(cursor));
    let area = if hides_cursor { Rect { y: area.y, ..foot } } else { foot };
    canvas.fill(area, role);
    canvas.lines(area.inner(Margin::new(1, 0)), &rows);
}
