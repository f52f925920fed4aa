//! The run from its beginning to the furthest that it has been, as a slider.

use std::cmp::Ordering;

use ratatui::layout::{Margin, Rect};

use super::reply::Reply;
use crate::ide::intent::{Intent, Target};
use crate::ide::scene::{Canvas, Piece, Scene};
use crate::session::{Extent, Goal};
use crate::terminal::{Code, Key};
use crate::widget::{Field, Role, below};

pub const ROWS: u16 = 2;
/// An arrow moves by one of so many parts of the run, and a paging key by five.
const PARTS: u64 = 50;

#[derive(Clone, Default)]
pub struct Timeline {
    /// The moment last asked for, which the machine may still be on its way to.
    wanted: Option<u64>,
    field: Field,
    /// Of the slider, as last drawn.
    width: u16,
}

impl Timeline {
    pub(super) fn key(&mut self, key: Key, scene: Scene) -> Reply {
        let Extent { beginning, now, furthest } = scene.session().extent().unwrap_or_default();
        let (from, part) = (self.wanted.unwrap_or(now), (furthest - beginning).div_ceil(PARTS));
        let moment = match key.code {
            Code::Left => from.saturating_sub(part),
            Code::Right => from + part,
            Code::PageUp => from.saturating_sub(5 * part),
            Code::PageDown => from + 5 * part,
            Code::Up => from.saturating_sub(1),
            Code::Down => from + 1,
            Code::Home => beginning,
            Code::End => furthest,
            Code::Enter if self.field.text().is_empty() => return Reply::Close,
            // Only digits are typed, so it can fail only by being too large.
            Code::Enter => std::mem::take(&mut self.field).text().parse().unwrap_or(furthest),
            _ => {
                if key.text().is_none_or(|character| character.is_ascii_digit()) {
                    self.field.key(key);
                }
                return Reply::Stay;
            }
        };
        self.go_to(moment.clamp(beginning, furthest))
    }

    pub(super) fn click(&mut self, column: usize, scene: Scene) -> Reply {
        let Extent { beginning, furthest, .. } = scene.session().extent().unwrap_or_default();
        let last = u128::from(self.width.max(2) - 1);
        self.go_to(beginning + (u128::from(furthest - beginning) * column as u128 / last) as u64)
    }

    const fn go_to(&mut self, moment: u64) -> Reply {
        self.wanted = Some(moment);
        Reply::Do(Intent::Travel(Goal::Moment(moment)))
    }

    pub(super) fn draw(&mut self, canvas: &mut Canvas, foot: Rect, scene: Scene) {
        let (area, theme) = (foot.inner(Margin::new(1, 0)), canvas.theme());
        let Extent { beginning, now, furthest } = scene.session().extent().unwrap_or_default();
        self.width = area.width;
        let along = u128::from(now.saturating_sub(beginning)) * u128::from(area.width - 1);
        let knob = (along / u128::from((furthest - beginning).max(1))) as usize;
        let cells = (0..usize::from(area.width)).map(|column| {
            let span = match column.cmp(&knob) {
                Ordering::Less => theme.span(Role::Key, "━"),
                Ordering::Equal => theme.span(Role::Key, "●"),
                Ordering::Greater => theme.span(Role::Faint, "─"),
            };
            Piece::new(span, Target::Choice(column))
        });
        canvas.pieces(area, &cells.collect::<Vec<_>>());
        self.field.draw(
            canvas,
            below(area, 1),
            &format!("After {now} of {furthest} orders. Go to:"),
        );
    }
}
