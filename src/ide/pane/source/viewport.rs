//! The part of a text that shows.

use ratatui::layout::Rect;

use super::line::screen_column;
use crate::editor::Editor;

/// The rows that are kept round the cursor. Twice as many may be blank after the text, so that it
/// holds still while Faults opens and folds beneath it.
const MARGIN: usize = 2;

#[derive(Clone, Copy, Debug, Default)]
pub struct Viewport {
    pub top: usize,
    pub left: usize,
    /// The editor's attention, the row reached and the pane's height, when it last moved.
    attention: Option<u64>,
    reached: Option<usize>,
    height: usize,
    /// The row that it is keeping in view.
    row: usize,
}

impl Viewport {
    /// Brings the cursor into view if it has moved, or else the row that the machine has `reached`.
    /// After a long jump that goes to the middle.
    pub fn follow(&mut self, editor: &Editor, reached: Option<usize>, area: Rect) {
        let (height, width) = (usize::from(area.height).max(1), usize::from(area.width).max(1));
        let has_moved = self.attention.replace(editor.attention()) != Some(editor.attention());
        let newly_reached = reached.filter(|_| self.reached != reached);
        self.reached = reached;
        let is_resized = std::mem::replace(&mut self.height, height) != height;
        if has_moved || is_resized {
            let column = screen_column(editor, editor.cursor());
            if column < self.left || column >= self.left + width {
                self.left = if column < width { 0 } else { column - width / 2 };
            }
        }
        let row = has_moved.then(|| editor.cursor().row).or(newly_reached);
        if row.is_some() || is_resized {
            self.row = row.unwrap_or(self.row);
            let margin = ((height - 1) / 3).min(MARGIN);
            let lowest = (self.row + margin + 1).saturating_sub(height);
            let nearest = self.top.clamp(lowest, self.row.saturating_sub(margin));
            let is_far = nearest.abs_diff(self.top) > height;
            self.top = if is_far { self.row.saturating_sub(height / 2) } else { nearest };
            self.top = self.top.min((editor.lines().len() + 2 * margin).saturating_sub(height));
        }
        self.top = self.top.min(editor.lines().len() - 1);
    }
}
