//! What the IDE asks of every pane.

use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use crate::ide::intent::{Intent, Target};
use crate::ide::scene::{Canvas, Hint, Piece, Scene};
use crate::terminal::Key;
use crate::widget::{Role, Theme};

/// A pane owns its cursor and its scrolling. It reads the workbench, and never changes it.
pub trait Pane {
    /// Draws inside its border.
    fn draw(&mut self, canvas: &mut Canvas, area: Rect, scene: Scene);

    /// What follows its title when it is folded to its rule.
    fn headline(&self, _theme: &Theme, _scene: Scene) -> Option<Line<'static>> {
        None
    }

    /// What stands at the right of its rule, in so many columns at most.
    fn remark(&self, _theme: &Theme, _columns: usize, _scene: Scene) -> Vec<Piece> {
        Vec::new()
    }

    /// Its own keys, for the bottom line.
    fn hints(&self, scene: Scene) -> Vec<Hint>;

    /// Takes a key that is no command's.
    fn key(&mut self, key: Key, scene: Scene) -> Option<Intent>;

    fn paste(&mut self, _text: &str) -> Intent {
        Intent::Say("Paste goes into Source or the Teletype; move to one of them first.")
    }

    /// Takes a click on something that it drew.
    fn click(&mut self, _target: Target, _at: Position, _scene: Scene) -> Option<Intent> {
        None
    }

    fn drag(&mut self, _at: Position, _scene: Scene) -> Option<Intent> {
        None
    }

    /// Takes a turn of the wheel, of so many rows down.
    fn scroll(&mut self, _rows: isize, _scene: Scene) -> Option<Intent> {
        None
    }
}

/// A remark that is only words.
pub fn plain_remark(theme: &Theme, words: &str) -> Vec<Piece> {
    Vec::from_iter(
        (!words.is_empty()).then(|| theme.span(Role::Faint, format!(" {words} ")).into()),
    )
}

/// The rows that a paging key moves in `area`.
pub fn page(area: Rect) -> usize {
    usize::from(area.height.saturating_sub(1)).max(1)
}
