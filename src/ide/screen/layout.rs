//! Where the panes go.

use ratatui::layout::{Margin, Rect};

use crate::device::COLUMNS;
use crate::ide::intent::{PaneId, Target};
use crate::ide::pane::{Extent, Panes};
use crate::ide::scene::{Canvas, Scene};
use crate::widget::{Ends, Theme, Weight, below, draw_rule, draw_sides};

/// From this width the panes stand in two columns.
const WIDE: u16 = 128;
/// The Teletype's paper and its border.
const MACHINE_WIDTH: u16 = COLUMNS as u16 + 2;
/// Beyond this width the machine's column grows too.
const VERY_WIDE: u16 = 160;
/// The columns of a pane's rule that its remark leaves to its title.
const TITLE_WIDTH: u16 = 16;
/// The rows that the full console must leave to the paper, and to the paper and a lesson.
const BESIDE_CONSOLE: u16 = 12;
const BESIDE_CONSOLE_IN_LESSON: u16 = 32;

/// A pane's claim on a column: the rows that it wants, and its share of those left over.
#[derive(Clone, Copy)]
struct Claim {
    pane: PaneId,
    rows: u16,
    share: u16,
}

struct Placing<'a> {
    panes: &'a mut Panes,
    scene: Scene<'a>,
    has_keys: bool,
}

pub fn draw_panes(
    canvas: &mut Canvas,
    body: Rect,
    panes: &mut Panes,
    scene: Scene,
    has_keys: bool,
) {
    Placing { panes, scene, has_keys }.draw(canvas, body);
}

impl Placing<'_> {
    fn draw(&mut self, canvas: &mut Canvas, body: Rect) {
        let scene = self.scene;
        if scene.zoomed {
            return self.draw_column(
                canvas,
                body,
                &[Claim { pane: scene.focus, rows: 1, share: 1 }],
            );
        }
        if body.width < WIDE {
            let claims: Vec<Claim> = self
                .panes
                .open(scene.workbench)
                .into_iter()
                .filter(|&pane| pane != PaneId::Lesson)
                .map(|pane| self.stacked_claim(pane, canvas.theme(), body))
                .collect();
            return self.draw_column(canvas, body, &claims);
        }
        let width = MACHINE_WIDTH + body.width.saturating_sub(VERY_WIDE) / 2;
        let left = Rect { width: body.width - width, ..body };
        let right = Rect { x: left.right(), width, ..body };
        let full = self.panes.console_mut().height(scene, canvas.theme(), width, Extent::Full);
        let reading = scene.project().exercise().is_some() && scene.focus != PaneId::Console;
        let others = if reading { BESIDE_CONSOLE_IN_LESSON } else { BESIDE_CONSOLE };
        let extent = if full + others <= body.height { Extent::Full } else { Extent::Brief };
        let console = self.panes.console_mut().height(scene, canvas.theme(), width, extent);
        let claims =
            self.panes.open(scene.workbench).into_iter().map(|pane| self.wide_claim(pane, console));
        let (machine, texts): (Vec<Claim>, Vec<Claim>) = claims.partition(|claim| {
            matches!(claim.pane, PaneId::Lesson | PaneId::Teletype | PaneId::Console | PaneId::Tape)
        });
        self.draw_column(canvas, left, &texts);
        self.draw_column(canvas, right, &machine);
    }

    /// Faults keeps one height while text is typed, so that a key never moves the whole screen.
    fn stacked_claim(&mut self, pane: PaneId, theme: &Theme, body: Rect) -> Claim {
        let scene = self.scene;
        let focus = if scene.focus == PaneId::Lesson { PaneId::Source } else { scene.focus };
        let editing = focus == PaneId::Source
            && ![PaneId::Inspector, PaneId::Tape]
                .iter()
                .any(|&it| self.panes.is_open(it, scene.workbench))
            && scene.project().exercise().is_none();
        let (rows, share) = match pane {
            PaneId::Console => {
                (self.panes.console_mut().height(scene, theme, body.width, Extent::Brief), 0)
            }
            PaneId::Source if scene.project().exercise().is_some() => (6, 3),
            PaneId::Faults if scene.project().exercise().is_some() && focus != pane => (2, 0),
            PaneId::Faults if editing || focus == pane || !scene.workbench.faults().is_empty() => {
                (3, 0)
            }
            PaneId::Faults => (1, 0),
            PaneId::Source if scene.workbench.runner().is_paused() || focus == PaneId::Faults => {
                (3, 2)
            }
            PaneId::Teletype if focus == PaneId::Console => (3, 2),
            PaneId::Source | PaneId::Lesson | PaneId::Teletype => (3, 0),
            PaneId::Input => (2, 0),
            PaneId::Inspector if self.panes.inspector().shows_picture() => (6, 1),
            PaneId::Inspector | PaneId::Tape => (4, 0),
        };
        Claim {
            pane,
            rows,
            share: if pane == focus && pane != PaneId::Console { 3 } else { share },
        }
    }

    fn wide_claim(&mut self, pane: PaneId, console: u16) -> Claim {
        let scene = self.scene;
        let (rows, share) = match pane {
            PaneId::Console => return Claim { pane, rows: console, share: 0 },
            PaneId::Faults => (5, 0),
            PaneId::Source | PaneId::Teletype => (3, 2),
            PaneId::Lesson => (12, 2),
            PaneId::Input => (2, 1),
            PaneId::Inspector | PaneId::Tape => (6, 1),
        };
        Claim { pane, rows, share: share + u16::from(pane == scene.focus) }
    }

    fn draw_column(&mut self, canvas: &mut Canvas, column: Rect, claims: &[Claim]) {
        let scene = self.scene;
        let titles = claims.len() as u16;
        let mut rest = column;
        for (claim, rows) in
            claims.iter().zip(allot(column.height.saturating_sub(titles + 1), claims))
        {
            let area = Rect { height: rest.height.min(rows + 1), ..rest };
            let ends = if rest == column { Ends::TOP } else { Ends::BETWEEN };
            let beside = claim.pane == PaneId::Source
                && scene.project().exercise().is_some()
                && claims.len() > 1
                && column.width == canvas.area().width;
            if beside {
                // The two share the border between them.
                let (half, right) = (area.width / 2, area.right());
                let lesson = Rect { x: right - half, width: half, ..area };
                self.draw_framed(
                    canvas,
                    PaneId::Source,
                    Rect { width: area.width - half + 1, ..area },
                    ends,
                );
                self.draw_framed(canvas, PaneId::Lesson, lesson, ends.joined());
            } else {
                self.draw_framed(canvas, claim.pane, area, ends);
            }
            rest = below(rest, area.height.into());
        }
        draw_rule(canvas, rest, Ends::BOTTOM, "", Weight::Light);
    }

    fn draw_framed(&mut self, canvas: &mut Canvas, pane: PaneId, area: Rect, ends: Ends) {
        let scene = self.scene;
        let focused = pane == scene.focus && self.has_keys;
        canvas.target(area, Target::Pane(pane));
        let weight = if focused { Weight::Heavy } else { Weight::Light };
        draw_rule(canvas, area, ends, &pane.title(), weight);
        let width = area.width.saturating_sub(TITLE_WIDTH + 2);
        let room = Rect { x: area.x + TITLE_WIDTH, width, ..area };
        canvas.right(room, &self.panes.get_mut(pane).remark(canvas.theme(), scene));
        draw_sides(canvas, below(area, 1));
        self.panes.get_mut(pane).draw(canvas, below(area, 1).inner(Margin::new(1, 0)), scene);
    }
}

/// Gives each claim a row, then a row at a time until it has what it wants, then its share.
fn allot(mut spare: u16, claims: &[Claim]) -> Vec<u16> {
    let mut rows = vec![0; claims.len()];
    while spare > 0 {
        let wanting = (0..claims.len()).filter(|&index| rows[index] < claims[index].rows);
        let sharing = (0..claims.len()).filter(|&index| claims[index].share > 0);
        // Spare rows for each share. Every share divides 60, so nothing is lost in rounding.
        let had = |&index: &usize| {
            u32::from(rows[index] - claims[index].rows + 1) * 60 / u32::from(claims[index].share)
        };
        let Some(next) =
            wanting.min_by_key(|&index| rows[index]).or_else(|| sharing.min_by_key(had))
        else {
            break;
        };
        rows[next] += 1;
        spare -= 1;
    }
    rows
}
