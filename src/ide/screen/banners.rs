//! The lines that a class, or the tour, adds to the screen.

use ratatui::layout::{Margin, Rect};

use crate::ide::scene::Canvas;
use crate::widget::{Role, below};
use crate::workbench::{Company, Seat};

const MOST_ROWS: usize = 4;

/// Draws the banners at the top of `body`, and gives what is left of it.
pub fn draw(canvas: &mut Canvas, body: Rect, seat: Option<&Seat>, tour: Option<&str>) -> Rect {
    let company = match seat.map(Seat::company).unwrap_or_default() {
        Company::Alone => None,
        Company::Shown => Some("This screen is being shown to the class."),
        Company::TeacherTyping => Some("The teacher has the keyboard."),
    };
    let banners = [
        company,
        seat.and_then(Seat::notice),
        seat.and_then(Seat::hand).map(|_| "Your hand is up."),
        tour,
    ];
    let wrapped =
        |words| canvas.theme().wrapped(Role::Current, words, usize::from(body.width) - 2, 0);
    let lines: Vec<_> = banners.into_iter().flatten().flat_map(wrapped).take(MOST_ROWS).collect();
    let area = Rect { height: lines.len() as u16, ..body };
    canvas.fill(area, Role::Current);
    canvas.lines(area.inner(Margin::new(1, 0)), &lines);
    below(body, lines.len())
}

/// A watcher's own keys are not the seat's, so its caption stands in for the bottom line.
pub fn draw_caption(canvas: &mut Canvas, foot: Rect, caption: &str) {
    canvas.fill(foot, Role::Bar);
    canvas.span(foot, &canvas.theme().span(Role::Bar, format!(" {caption}")));
}
