//! The lines round panes and boxes. Where two meet they are joined.

use ratatui::layout::{Margin, Position, Rect};
use ratatui::widgets::{Scrollbar, ScrollbarOrientation, ScrollbarState};

use super::canvas::Canvas;
use super::theme::Role;

/// The characters at the two ends of a rule.
#[derive(Clone, Copy)]
pub struct Ends {
    left: &'static str,
    right: &'static str,
}

impl Ends {
    pub const TOP: Self = Self { left: "┌", right: "┐" };
    pub const BETWEEN: Self = Self { left: "├", right: "┤" };
    pub const BOTTOM: Self = Self { left: "└", right: "┘" };
}

/// Whatever has the focus has a heavy rule, so that no colour is needed to see it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Weight {
    Light,
    Heavy,
}

/// Draws a rule across the top of `area`.
pub fn draw_rule<T: Copy>(
    canvas: &mut Canvas<T>,
    area: Rect,
    ends: Ends,
    title: &str,
    weight: Weight,
) {
    if area.is_empty() {
        return;
    }
    let theme = canvas.theme();
    let (line, line_role, title_role) = match weight {
        Weight::Light => ("─", Role::Border, Role::Text),
        Weight::Heavy => ("━", Role::Focus, Role::Focus),
    };
    let room = Rect { height: 1, ..area }.inner(Margin::new(1, 0));
    canvas.span(room, &theme.span(line_role, line.repeat(room.width.into())));
    canvas.join(area.as_position(), ends.left);
    canvas.join(Position::new(area.right() - 1, area.y), ends.right);
    if !title.is_empty() {
        canvas.words(room, theme.line(title_role, format!(" {title} ")));
    }
}

pub fn draw_sides<T: Copy>(canvas: &mut Canvas<T>, area: Rect) {
    for row in area.rows().filter(|row| !row.is_empty()) {
        canvas.join(row.as_position(), "│");
        canvas.join(Position::new(row.right() - 1, row.y), "│");
    }
}

/// Thickens the border at the right of `inside` to show which of `length` rows are in view.
pub fn draw_scrollbar<T: Copy>(canvas: &mut Canvas<T>, inside: Rect, top: usize, length: usize) {
    let height = usize::from(inside.height);
    if length > height && height > 2 {
        let bar = Scrollbar::new(ScrollbarOrientation::VerticalRight)
            .begin_symbol(None)
            .end_symbol(None)
            .track_symbol(None)
            .thumb_symbol("┃")
            .thumb_style(canvas.theme()[Role::Border]);
        let state = ScrollbarState::new(length - height + 1).viewport_content_length(height);
        let border = Rect { x: inside.right(), width: 1, ..inside };
        canvas.render_with(border, bar, state.position(top.min(length - height)));
    }
}
