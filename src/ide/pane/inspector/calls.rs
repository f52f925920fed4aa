//! The open calls, innermost first, and the chosen one's own variables.

use ratatui::layout::{Margin, Rect};
use ratatui::text::Line;

use super::grid::Grid;
use crate::ide::intent::{PaneId, Target};
use crate::ide::scene::{Canvas, Scene};
use crate::language::{Call, Declared, Run};
use crate::widget::{Role, Theme, around};

/// Of one array. The Variables page has the rest.
const MOST_ELEMENTS: u32 = 12;

pub fn draw(canvas: &mut Canvas, area: Rect, run: &Run, grid: &mut Grid, scene: Scene) {
    let (calls, theme) = (run.program.calls(&*run.machine), canvas.theme());
    grid.length = calls.len() + 1;
    grid.move_by(0);
    if calls.is_empty() {
        return canvas.note(area, "No call is open.");
    }
    let (mut rows, mut marked) = (Vec::new(), 0);
    for index in 0..grid.length {
        let is_chosen = index == grid.chosen;
        let role = if is_chosen && scene.focus == PaneId::Inspector {
            Role::Selection
        } else {
            Role::Label
        };
        let mut line = described(theme, run, calls.get(index), role);
        line.spans.insert(0, theme.span(Role::Key, if is_chosen { "▶ " } else { "  " }));
        rows.push((index, line));
        if is_chosen {
            marked = rows.len() - 1;
            rows.extend(
                own_variables(theme, run, index, area.width.into())
                    .into_iter()
                    .map(|line| (index, line)),
            );
        }
    }
    let shown = around(marked, area.height.into(), rows.len());
    for (row, (index, line)) in area.rows().zip(rows.drain(shown)) {
        canvas.words(row, line);
        canvas.target(row, Target::Item(index));
    }
}

/// The calls alone, under a heading, if there are any and there is room.
pub fn draw_beneath(canvas: &mut Canvas, area: Rect, run: &Run) {
    let calls = if area.height > 2 { run.program.calls(&*run.machine) } else { Vec::new() };
    let theme = canvas.theme();
    let heading = calls.first().map(|_| theme.line(Role::Faint, "Open calls"));
    let lines = calls.iter().map(|call| described(theme, run, Some(call), Role::Label));
    for (row, line) in area.inner(Margin::new(1, 0)).rows().zip(heading.into_iter().chain(lines)) {
        canvas.words(row, line);
    }
}

/// `None` is what made the first call.
pub fn described(theme: &Theme, run: &Run, call: Option<&Call>, role: Role) -> Line<'static> {
    let span = call.and_then(|call| run.statement_at(call.from?));
    let from =
        span.map(|span| format!("  called from line {}", run.source.text.line_of(span.start)));
    let name = call.map_or("the main program", |call| &call.name);
    vec![theme.span(role, name), theme.span(Role::Faint, from.unwrap_or_default())].into()
}

fn own_variables(theme: &Theme, run: &Run, call: usize, columns: usize) -> Vec<Line<'static>> {
    const INDENT: &str = "    ";
    let bits = run.machine.shape().bits;
    let own =
        run.program.scope(&*run.machine, call).own.into_iter().flat_map(
            |declared| match declared {
                Declared::Single(variable) => vec![variable],
                Declared::Array(array) => {
                    let indices = 0..array.length.min(MOST_ELEMENTS);
                    indices.map(|index| run.program.element(&*run.machine, &array, index)).collect()
                }
            },
        );
    let own = own.map(|variable| theme.line(Role::Value, variable.with_value(bits)));
    let mut lines = theme.flow(own, columns.saturating_sub(INDENT.len()));
    lines.iter_mut().for_each(|line| line.spans.insert(0, theme.span(Role::Text, INDENT)));
    lines
}
