//! What overlays are made of: a box, a one-line field, and a list.

use ratatui::layout::{Margin, Rect};

use crate::ide::border::{Ends, Weight, draw_rule, draw_sides};
use crate::ide::canvas::{Canvas, Row, Target, below, width};
use crate::ide::list::page_of;
use crate::ide::theme::Role;
use crate::terminal::{Code, Key};

/// The most characters that a one-line field holds.
pub const LONGEST_FIELD: usize = 1000;
/// The width of a box on a wide screen.
pub const WIDEST: u16 = 100;

/// Obeys `key` if it edits a one-line field, and says whether it did. Ctrl-D erases, as it does
/// in the source, and Ctrl-U clears.
pub fn edit_field(field: &mut String, key: Key) -> bool {
    match (key.text(), key.code, key.control_code()) {
        (Some(character), ..) if field.len() < LONGEST_FIELD => field.push(character),
        (_, Code::Backspace, _) | (.., Some('\x04')) => drop(field.pop()),
        (.., Some('\x15')) => field.clear(),
        _ => return false,
    }
    true
}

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
    draw_sides(canvas, area);
    draw_rule(canvas, area, Ends::TOP, title, Weight::Heavy);
    draw_rule(canvas, below(area, usize::from(height) - 1), Ends::BOTTOM, "", Weight::Light);
    area.inner(Margin::new(2, 1))
}

/// Draws a label and a field, with the cursor after it. A long field shows its end.
pub fn draw_field(canvas: &mut Canvas, area: Rect, label: &str, field: &str) {
    let label = canvas.theme.piece(Role::Key, format!("{label} "));
    let room = usize::from(area.width).saturating_sub(label.span.width() + 1);
    let end: String = field.chars().skip(field.chars().count().saturating_sub(room)).collect();
    let row = [label, canvas.theme.piece(Role::Text, end)];
    canvas.row(area, 0, &row);
    let column = (width(&row) as u16).min(area.width.saturating_sub(1));
    canvas.frame.cursor = Some((area.x + column, area.y).into());
}

/// Draws a page of a list under the field in the first row of `area`.
pub fn draw_list(
    canvas: &mut Canvas,
    area: Rect,
    chosen: usize,
    length: usize,
    parts: impl Fn(usize) -> Vec<(Role, String)>,
) {
    let (list, theme) = (below(area, 1), canvas.theme);
    canvas.view.overlay_height = list.height.into();
    if length == 0 {
        return canvas.note(list, "Nothing fits what you have typed.");
    }
    if length > usize::from(list.height) {
        canvas.right(area, &[theme.piece(Role::Faint, format!("{} of {length}", chosen + 1))]);
    }
    for (index, row) in page_of(chosen, list.height.into(), length).zip(list.rows()) {
        let role = |own| if index == chosen { Role::Selection } else { own };
        let pointer = (Role::Text, if index == chosen { "▶ " } else { "  " }.to_owned());
        canvas.fill(row, role(Role::Text));
        let pieces = [pointer]
            .into_iter()
            .chain(parts(index))
            .map(|(own, text)| theme.piece(role(own), text));
        canvas.row(row, 0, &pieces.collect::<Row>());
        canvas.target(row, Target::Choice(index));
    }
}
