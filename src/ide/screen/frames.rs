//! Each pane in its border, with its title, its headline and its remark.

use ratatui::layout::{Margin, Rect};

use super::layout::{Placed, Plan};
use crate::ide::intent::{PaneId, Target};
use crate::ide::pane::Panes;
use crate::ide::scene::{Canvas, Scene};
use crate::widget::{Ends, Role, Weight, below, draw_rule, draw_sides, fitted, width};

/// `focus` is `None` while an overlay has the keys.
pub fn draw(
    canvas: &mut Canvas,
    plan: &Plan,
    panes: &mut Panes,
    scene: Scene,
    focus: Option<PaneId>,
) {
    let top = plan.panes.first().map(|placed| placed.area.y);
    // The borders go first, since a pane may draw on one that it shares with the next.
    for &Placed { pane, area } in &plan.panes {
        let ends = if Some(area.y) == top { Ends::TOP } else { Ends::BETWEEN };
        let weight = if Some(pane) == focus { Weight::Heavy } else { Weight::Light };
        draw_rule(canvas, area, ends, &pane.title(), weight);
        draw_sides(canvas, below(area, 1));
    }
    plan.feet.iter().for_each(|&foot| draw_rule(canvas, foot, Ends::BOTTOM, "", Weight::Light));
    for &Placed { pane, area } in &plan.panes {
        canvas.target(area, Target::Pane(pane));
        let (inside, theme) = (inside(area), canvas.theme());
        let title = pane.title().len() as u16 + 4;
        let pane = panes.get_mut(pane);
        if !inside.is_empty() {
            pane.draw(canvas, inside, scene);
        }
        let room = Rect { x: area.x + title, width: area.width.saturating_sub(title + 2), ..area };
        let remark = pane.remark(theme, room.width.into(), scene);
        canvas.right(room, &remark);
        if let Some(mut headline) = pane.headline(theme, scene).filter(|_| inside.is_empty()) {
            let blank = theme.span(Role::Text, " ");
            headline.spans.insert(0, blank.clone());
            let mut headline =
                fitted(headline, usize::from(room.width).saturating_sub(width(&remark) + 2));
            headline.push_span(blank);
            canvas.line(room, &headline);
        }
    }
}

pub fn inside(area: Rect) -> Rect {
    let area = below(area, 1);
    if area.is_empty() { area } else { area.inner(Margin::new(1, 0)) }
}
