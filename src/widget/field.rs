//! One line of input, with a cursor that moves and words that can be deleted.

use ratatui::layout::{Constraint, Layout, Position, Rect};
use ratatui::style::Style;
use tui_textarea::{CursorMove, TextArea};

use super::canvas::Canvas;
use super::theme::Role;
use crate::terminal::{Code, Key};

/// In bytes.
const LONGEST: usize = 1000;

#[derive(Clone, Debug)]
pub struct Field(TextArea<'static>);

impl Default for Field {
    fn default() -> Self {
        Self::holding("")
    }
}

impl Field {
    pub fn holding(text: &str) -> Self {
        let mut area = TextArea::new(vec![text.to_owned()]);
        area.set_max_histories(0);
        // The terminal's own cursor is shown instead.
        area.set_cursor_style(Style::new());
        area.set_cursor_line_style(Style::new());
        area.move_cursor(CursorMove::End);
        Self(area)
    }

    pub fn text(&self) -> &str {
        self.0.lines().first().map_or("", String::as_str)
    }

    /// So that typing replaces the text, and an arrow keeps it.
    pub fn select_all(&mut self) {
        self.0.select_all();
    }

    /// Takes the first line of `text`, and says whether that changed anything.
    pub fn paste(&mut self, text: &str) -> bool {
        let line = text.lines().next().unwrap_or_default().chars().filter(|c| !c.is_control());
        let room = LONGEST.saturating_sub(self.text().len());
        self.0.insert_str(line.take(room).collect::<String>())
    }

    /// Says whether `key` changed the text. Ctrl-D erases, as it does in Source; Ctrl-U clears.
    pub fn key(&mut self, key: Key) -> bool {
        if let Some(character) = key.text() {
            return self.paste(character.encode_utf8(&mut [0; 4]));
        }
        let by_word = key.held.control || key.held.alt;
        let motion = match (key.code, by_word) {
            (Code::Backspace, false) => return self.0.delete_char(),
            (Code::Char('d'), _) if key.held.control => return self.0.delete_char(),
            (Code::Backspace, true) => return self.0.delete_word(),
            (Code::Char('w'), _) if key.held.control => return self.0.delete_word(),
            (Code::Char('u'), _) if key.held.control => return self.0.clear(),
            (Code::Delete, false) => return self.0.delete_next_char(),
            (Code::Delete, true) => return self.0.delete_next_word(),
            (Code::Left, false) => CursorMove::Back,
            (Code::Left, true) => CursorMove::WordBack,
            (Code::Right, false) => CursorMove::Forward,
            (Code::Right, true) => CursorMove::WordForward,
            (Code::Home, _) => CursorMove::Head,
            (Code::End, _) => CursorMove::End,
            _ => return false,
        };
        if !key.held.shift {
            self.0.cancel_selection();
        } else if !self.0.is_selecting() {
            self.0.start_selection();
        }
        self.0.move_cursor(motion);
        false
    }

    /// Draws `label` and the text on the first row of `area`, and puts the cursor there.
    pub fn draw<T: Copy>(&mut self, canvas: &mut Canvas<T>, area: Rect, label: &str) {
        let theme = canvas.theme();
        let label = theme.span(Role::Key, format!("{label} "));
        let columns = [Constraint::Max(label.width() as u16), Constraint::Min(10)];
        let [left, rest] = Layout::horizontal(columns).areas(Rect { height: 1, ..area });
        canvas.span(left, &label);
        self.0.set_selection_style(theme[Role::Selection]);
        canvas.render(rest, &self.0);
        let column = (self.0.screen_cursor().col as u16).saturating_sub(self.0.scroll_offset().1);
        canvas.set_cursor(Some(Position::new(rest.x + column, rest.y)));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn after(keys: &str) -> String {
        let mut field = Field::holding("one two");
        for key in keys.split(' ') {
            field.key(key.parse().unwrap());
        }
        field.text().to_owned()
    }

    #[test]
    fn the_cursor_moves_and_words_are_deleted() {
        assert_eq!(after("Left Left x"), "one txwo");
        assert_eq!(after("Ctrl-W"), "one ");
        assert_eq!(after("Ctrl-Left Alt-Backspace"), "two");
        assert_eq!(after("Home Delete End Ctrl-D"), "ne tw");
        assert_eq!(after("Shift-Home x"), "x");
        assert_eq!(after("Left Ctrl-U"), "");
    }

    #[test]
    fn a_paste_gives_one_line_without_controls() {
        let mut field = Field::default();
        field.paste("a\x1Bb\nc");
        assert_eq!(field.text(), "ab");
    }
}
