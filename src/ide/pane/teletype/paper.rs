//! The roll as it is drawn: its edges, what is struck on it, and the platen with the print head.

use ratatui::layout::{Margin, Rect};
use ratatui::style::Modifier;
use ratatui::text::Span;

use crate::device::{COLUMNS, Striker, Strikes};
use crate::ide::scene::{Canvas, Scene};
use crate::session::Place;
use crate::widget::{Role, Theme, below};

/// An edge and a blank at each side.
const MARGINS: u16 = 4;
/// A pane of so many rows gives one to the platen.
const TALL: u16 = 6;

/// The rows of `area` that the paper has.
pub fn height(area: Rect) -> u16 {
    area.height - u16::from(area.height >= TALL)
}

/// The paper rises from the foot of `area`, or has been pulled down by so many lines. Gives each
/// row that was drawn, with the place on the roll at which it starts.
pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    scrolled: usize,
    chosen: Option<Place>,
    scene: Scene,
) -> Vec<(Rect, Place)> {
    let (roll, theme, rows) = (&scene.session().peripherals().roll, canvas.theme(), height(area));
    // A line printer's longer lines get wider paper, as far as there is room.
    let mut in_view = roll.lines().rev().skip(scrolled).take(rows.into());
    let is_wide = in_view.any(|line| line.strikes.len() > COLUMNS);
    let width = if is_wide { area.width } else { area.width.min(COLUMNS as u16 + MARGINS) };
    let sheet = Rect { x: area.x + (area.width - width) / 2, width, height: rows, ..area };
    canvas.fill(sheet, Role::Paper);
    let has_margins = width >= COLUMNS as u16 + MARGINS;
    let printed = if has_margins { sheet.inner(Margin::new(MARGINS / 2, 0)) } else { sheet };
    for row in sheet.rows().filter(|_| has_margins) {
        let edge = [theme.span(Role::Edge, "┊").into()];
        canvas.pieces(row, &edge);
        canvas.right(row, &edge);
    }

    let fold = usize::from(printed.width).max(COLUMNS);
    let (last, carriage) = carriage_line(scene, fold);
    // A window narrower than the paper slides to keep the carriage in view.
    let left = (carriage.min(fold - 1) + 1).saturating_sub(printed.width.into());
    let earlier = roll.lines().rev().skip(1).map(|line| line.strikes.as_slice());
    let head = Place { line: roll.carriage().fed, column: carriage };
    let lines = [last.as_slice()].into_iter().chain(earlier).zip((0..=head.line).rev());
    let upwards = lines.skip(scrolled).flat_map(|(strikes, line)| {
        let starts = (0..strikes.len().max(1)).step_by(fold).rev();
        starts.map(move |start| (strikes, Place { line, column: start + left }, start + fold))
    });
    let mut drawn = Vec::new();
    for (row, (strikes, first, end)) in printed.rows().rev().zip(upwards) {
        let spans = (first.column..strikes.len().min(end)).map(|column| {
            let place = Place { column, ..first };
            let span = struck(theme, strikes[column], place == head);
            if Some(place) == chosen { span.style(theme[Role::Selection]) } else { span }
        });
        canvas.line(row, &spans.collect());
        drawn.push((row, first));
    }

    let platen = below(area, rows.into());
    canvas.fill(platen, Role::Panel);
    let scale = (left..fold).map(|column| match column {
        _ if column == carriage % fold => theme.span(Role::Lamp, "▲"),
        _ if column % 10 == 9 => theme.span(Role::Unlit, "┴"),
        _ => theme.span(Role::Unlit, "─"),
    });
    canvas.line(Rect { y: platen.y, height: platen.height, ..printed }, &scale.collect());
    drawn
}

/// The line under the carriage with whatever is being typed on it, and the carriage's column.
fn carriage_line(scene: Scene, fold: usize) -> (Vec<Strikes>, usize) {
    let (carriage, draft) =
        (scene.session().peripherals().roll.carriage(), scene.session().draft());
    let column = match carriage.column + draft.chars().count() {
        // At the margin it rests against its stop.
        column if column == fold && draft.is_empty() => fold - 1,
        column => column,
    };
    let mut line = carriage.line.strikes.clone();
    line.resize(line.len().max(column + 1), Strikes::BLANK);
    line.iter_mut()
        .skip(carriage.column)
        .zip(draft.chars())
        .for_each(|(place, top)| *place = Strikes { top, striker: Striker::Operator, ..*place });
    (line, column)
}

/// A terminal has one character to a place, so the strike underneath shows as weight or a line.
fn struck(
    theme: &Theme,
    Strikes { top, under, striker }: Strikes,
    at_carriage: bool,
) -> Span<'static> {
    let (shown, modifier) = match (top, under) {
        (' ', _) if at_carriage => ('█', Modifier::empty()),
        _ if at_carriage => (top, Modifier::REVERSED),
        (_, ' ') => (top, Modifier::empty()),
        _ if top == under => (top, Modifier::BOLD),
        ('_' | '←', letter) | (letter, '_' | '←') => (letter, Modifier::UNDERLINED),
        _ => (top, Modifier::BOLD | Modifier::UNDERLINED),
    };
    let role = if striker == Striker::Operator { Role::Typed } else { Role::Paper };
    theme.span(role, shown.to_string()).patch_style(modifier)
}
