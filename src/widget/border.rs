//! The lines round panes and boxes.

use ratatui::layout::{Margin, Rect};

use super::canvas::Canvas;
use super::theme::Role;

/// The characters at the two ends of a rule.
#[derive(Clone, Copy)]
pub struct Ends {
    left: char,
    right: char,
}

impl Ends {
    pub const TOP: Self = Self { left: '┌', right: '┐' };
    pub const BETWEEN: Self = Self { left: '├', right: '┤' };
    pub const BOTTOM: Self = Self { left: '└', right: '┘' };

    /// For a pane that shares its left side with another.
    pub const fn joined(self) -> Self {
        Self { left: '┬', ..self }
    }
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
    let theme = canvas.theme();
    let (line, line_role, title_role) = match weight {
        Weight::Light => ("─", Role::Border, Role::Text),
        Weight::Heavy => ("━", Role::Focus, Role::Focus),
    };
    let rule = vec![
        theme.span(Role::Border, ends.left.to_string()),
        theme.span(line_role, line.repeat(usize::from(area.width.saturating_sub(2)))),
        theme.span(Role::Border, ends.right.to_string()),
    ];
    canvas.line(area, &rule.into());
    if !title.is_empty() {
        let room = Rect { height: 1, ..area }.inner(Margin::new(1, 0));
        let span = theme.span(title_role, format!(" {title} "));
        canvas.fill(Rect { width: room.width.min(span.width() as u16), ..room }, Role::Text);
        canvas.span(room, &span);
    }
}

pub fn draw_sides<T: Copy>(canvas: &mut Canvas<T>, area: Rect) {
    let side = [canvas.theme().span(Role::Border, "│").into()];
    for row in area.rows() {
        canvas.pieces(row, &side);
        canvas.right(row, &side);
    }
}
