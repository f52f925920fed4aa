//! What overlays are made of: a box, and a list under a field.

use ratatui::layout::{Margin, Rect};

use crate::ide::intent::Target;
use crate::ide::scene::Canvas;
use crate::widget::{Ends, Role, Weight, below, draw_rule, draw_sides, page_of};

/// The width of a box on a wide screen.
pub const WIDEST: u16 = 100;

/// Draws an empty box in the middle of `body`, and gives its inside.
pub fn draw_box(canvas: &mut Canvas, body: Rect, title: &str, rows: usize) -> Rect {
    let (width, height) =
        (body.width.min(WIDEST), body.height.min(u16::try_from(rows + 2).unwrap_or(u16::MAX)));
    // A sliver of the panes round a box as wide as they are would look like part of it.
    let height = if width == body.width && height + 6 > body.height { body.height } else { height };
    let area = Rect {
        x: body.x + (body.width - width) / 2,
        y: body.y + (body.height - height) / 3,
        width,
        height,
    };
    canvas.fill(area, Role::Text);
    draw_sides(canvas, area.inner(Margin::new(0, 1)));
    draw_rule(canvas, area, Ends::TOP, title, Weight::Heavy);
    draw_rule(canvas, below(area, usize::from(height) - 1), Ends::BOTTOM, "", Weight::Light);
    area.inner(Margin::new(2, 1))
}

/// Draws a page of a list under the field in the first row of `area`.
pub fn draw_list(
    canvas: &mut Canvas,
    area: Rect,
    chosen: usize,
    length: usize,
    parts: impl Fn(usize) -> Vec<(Role, String)>,
) {
    let (list, theme) = (below(area, 1), canvas.theme());
    if length == 0 {
        return canvas.note(list, "Nothing fits what you have typed.");
    }
    if length > usize::from(list.height) {
        canvas
            .right(area, &[theme.span(Role::Faint, format!("{} of {length}", chosen + 1)).into()]);
    }
    for (index, row) in page_of(chosen, list.height.into(), length).zip(list.rows()) {
        let role = |own| if index == chosen { Role::Selection } else { own };
        let pointer = (Role::Text, if index == chosen { "▶ " } else { "  " }.to_owned());
        canvas.fill(row, role(Role::Text));
        let pieces = [pointer]
            .into_iter()
            .chain(parts(index))
            .map(|(own, text)| theme.span(role(own), text));
        canvas.words(row, pieces.collect());
        canvas.target(row, Target::Choice(index));
    }
}
