//! The part of a text that shows.

use ratatui::layout::Rect;

use super::line::screen_column;
use crate::editor::Editor;

#[derive(Clone, Copy, Debug, Default)]
pub struct Viewport {
    pub top: usize,
    pub left: usize,
    /// The editor's attention and the pane's height when the cursor was last brought into view.
    followed: Option<(u64, u16)>,
}

impl Viewport {
    /// Brings the cursor into view if it has moved. After a long jump it goes to the middle.
    pub fn follow(&mut self, editor: &Editor, area: Rect) {
        let now = Some((editor.attention(), area.height));
        let (height, width) = (usize::from(area.height).max(1), usize::from(area.width).max(1));
        if std::mem::replace(&mut self.followed, now) != now {
            let (row, column) = (editor.cursor().row, screen_column(editor, editor.cursor()));
            let margin = usize::from(height > 2);
            let nearest = self
                .top
                .clamp((row + margin + 1).saturating_sub(height), row.saturating_sub(margin));
            self.top = if nearest.abs_diff(self.top) > height {
                row.saturating_sub(height / 2)
            } else {
                nearest
            };
            if column < self.left || column >= self.left + width {
                self.left = if column < width { 0 } else { column - width / 2 };
            }
            self.top = self.top.min(editor.lines().len().saturating_sub(height));
        }
        self.top = self.top.min(editor.lines().len() - 1);
    }
}
