//! A cursor among things that are set out in rows, and the look of a name with its value.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::ide::intent::{PaneId, Target};
use crate::ide::scene::{Canvas, Scene};
use crate::widget::{Role, draw_scrollbar, moved, page_of};

#[derive(Clone, Copy, Default)]
pub struct Grid {
    pub chosen: usize,
    /// As last drawn: how many things there were, and how many to a row.
    pub length: usize,
    pub across: usize,
}

/// A variable, a register, or some elements of an array.
pub struct Cell {
    pub name: String,
    pub value: String,
    pub has_changed: bool,
    pub is_watched: bool,
}

impl Grid {
    pub fn move_by(&mut self, things: isize) {
        self.chosen = moved(self.chosen, things, self.length);
    }

    pub fn move_rows(&mut self, rows: isize) {
        self.move_by(rows.saturating_mul(self.across.max(1).cast_signed()));
    }

    /// Without the focus, it turns to the first thing that has changed.
    pub fn draw(&mut self, canvas: &mut Canvas, area: Rect, cells: &[Cell], scene: Scene) {
        let (theme, columns) = (canvas.theme(), usize::from(area.width));
        let name_width =
            cells.iter().map(|cell| cell.name.chars().count()).max().unwrap_or_default();
        let value_width =
            cells.iter().map(|cell| cell.value.chars().count()).max().unwrap_or_default();
        let width = (name_width + value_width + 4).min(columns + 1);
        self.length = cells.len();
        self.across = (columns + 1) / width;
        self.move_by(0);

        let has_focus = scene.focus == PaneId::Inspector;
        let changed = cells.iter().position(|cell| cell.has_changed).filter(|_| !has_focus);
        let rows = cells.len().div_ceil(self.across);
        let shown = page_of(changed.unwrap_or(self.chosen) / self.across, area.height.into(), rows);
        draw_scrollbar(canvas, Rect { width: area.width + 1, ..area }, shown.start, rows);
        for (row, place) in shown.zip(area.rows()) {
            for (index, cell) in cells.iter().enumerate().skip(row * self.across).take(self.across)
            {
                let x = place.x + (index % self.across * width) as u16;
                let place = Rect { x, width: width as u16 - 1, ..place };
                let name =
                    if has_focus && index == self.chosen { Role::Selection } else { Role::Label };
                let (star, role) =
                    if cell.has_changed { ("*", Role::Current) } else { (" ", Role::Text) };
                let line = Line::from(vec![
                    theme.span(Role::Fault, if cell.is_watched { "◆" } else { " " }),
                    theme.span(name, format!("{:name_width$}", cell.name)),
                    theme.span(Role::Key, format!(" {star}")),
                    theme.span(role, cell.value.trim_end()),
                ]);
                canvas.words(place, line);
                canvas.target(place, Target::Item(index));
            }
        }
    }
}
