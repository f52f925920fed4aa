//! Where the panes go, and the drawing of a whole frame.

use ratatui::layout::{Margin, Rect, Size};

use super::Ide;
use super::border::{Ends, Weight, draw_rule, draw_sides};
use super::canvas::{Canvas, Target, View, below};
use super::pane::{Extent, Pane};
use super::seat::draw_caption;
use super::theme::{Role, Theme};
use crate::device::COLUMNS;
use crate::terminal::{Depth, Frame};

const SMALLEST: Size = Size::new(40, 16);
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
    pane: Pane,
    rows: u16,
    share: u16,
}

impl Ide {
    pub fn draw(&mut self, size: Size) -> Frame {
        let mut view = std::mem::take(&mut self.view);
        let frame = self.draw_for(&mut view, size);
        self.view = view;
        frame
    }

    /// Draws it for any terminal, which need not be the one that it is worked from.
    pub fn draw_for(&self, view: &mut View, size: Size) -> Frame {
        let mut frame = Frame::blank(size);
        let (area, look) = (frame.buffer.area, view.look);
        let colourless = Theme::colourless();
        let theme = if look.depth == Depth::NoColour { &colourless } else { &self.settings.theme };
        view.targets.clear();
        let canvas = &mut Canvas { frame: &mut frame, view, theme };
        canvas.fill(area, Role::Text);
        if area.width < SMALLEST.width || area.height < SMALLEST.height {
            let words = format!(
                "The window is too small: retro8 needs {}x{}.",
                SMALLEST.width, SMALLEST.height
            );
            canvas.rows(area, &theme.wrapped(Role::Text, &words, area.width.into(), 0));
        } else {
            let body = self.draw_banners(canvas, area.inner(Margin::new(0, 1)));
            self.draw_top_line(canvas, area);
            self.draw_panes(canvas, body);
            self.draw_overlay(canvas, body);
            self.draw_message(canvas, body);
            self.draw_hints(canvas, below(area, usize::from(area.height) - 1));
            draw_caption(canvas, area);
        }
        look.adapt(&mut frame.buffer);
        frame
    }

    fn draw_panes(&self, canvas: &mut Canvas, body: Rect) {
        if self.panes.zoomed {
            return self.draw_column(
                canvas,
                body,
                &[Claim { pane: self.panes.focus, rows: 1, share: 1 }],
                Extent::Full,
            );
        }
        if body.width < WIDE {
            let claims: Vec<Claim> = self
                .open_panes()
                .filter(|&pane| pane != Pane::Lesson)
                .map(|pane| self.stacked_claim(pane, canvas.theme, body))
                .collect();
            return self.draw_column(canvas, body, &claims, Extent::Brief);
        }
        let width = MACHINE_WIDTH + body.width.saturating_sub(VERY_WIDE) / 2;
        let left = Rect { width: body.width - width, ..body };
        let right = Rect { x: left.right(), width, ..body };
        let full = self.console_height(canvas.theme, width, Extent::Full);
        let reading = self.exercise.is_some() && self.panes.focus != Pane::Console;
        let others = if reading { BESIDE_CONSOLE_IN_LESSON } else { BESIDE_CONSOLE };
        let extent = if full + others <= body.height { Extent::Full } else { Extent::Brief };
        let console = self.console_height(canvas.theme, width, extent);
        let claims = self.open_panes().map(|pane| self.wide_claim(pane, console));
        let (machine, texts): (Vec<Claim>, Vec<Claim>) = claims.partition(|claim| {
            matches!(claim.pane, Pane::Lesson | Pane::Teletype | Pane::Console | Pane::Tape)
        });
        self.draw_column(canvas, left, &texts, extent);
        self.draw_column(canvas, right, &machine, extent);
    }

    /// Faults keeps one height while text is typed, so that a key never moves the whole screen.
    fn stacked_claim(&self, pane: Pane, theme: &Theme, body: Rect) -> Claim {
        let focus = if self.panes.focus == Pane::Lesson { Pane::Source } else { self.panes.focus };
        let editing =
            focus == Pane::Source && self.panes.extra.is_none() && self.exercise.is_none();
        let (rows, share) = match pane {
            Pane::Console => (self.console_height(theme, body.width, Extent::Brief), 0),
            Pane::Source if self.exercise.is_some() => (6, 3),
            Pane::Faults if self.exercise.is_some() && focus != pane => (2, 0),
            Pane::Faults if editing || focus == pane || !self.faults().is_empty() => (3, 0),
            Pane::Faults => (1, 0),
            Pane::Source if self.is_paused() || focus == Pane::Faults => (3, 2),
            Pane::Teletype if focus == Pane::Console => (3, 2),
            Pane::Source | Pane::Lesson | Pane::Teletype => (3, 0),
            Pane::Input => (2, 0),
            Pane::Inspector if self.shows_picture() => (6, 1),
            Pane::Inspector | Pane::Tape => (4, 0),
        };
        Claim { pane, rows, share: if pane == focus && pane != Pane::Console { 3 } else { share } }
    }

    fn wide_claim(&self, pane: Pane, console: u16) -> Claim {
        let (rows, share) = match pane {
            Pane::Console => return Claim { pane, rows: console, share: 0 },
            Pane::Faults => (5, 0),
            Pane::Source | Pane::Teletype => (3, 2),
            Pane::Lesson => (12, 2),
            Pane::Input => (2, 1),
            Pane::Inspector | Pane::Tape => (6, 1),
        };
        Claim { pane, rows, share: share + u16::from(pane == self.panes.focus) }
    }

    fn draw_column(&self, canvas: &mut Canvas, column: Rect, claims: &[Claim], extent: Extent) {
        let titles = claims.len() as u16;
        let mut rest = column;
        for (claim, rows) in
            claims.iter().zip(allot(column.height.saturating_sub(titles + 1), claims))
        {
            let area = Rect { height: rest.height.min(rows + 1), ..rest };
            let ends = if rest == column { Ends::TOP } else { Ends::BETWEEN };
            let beside = claim.pane == Pane::Source
                && self.exercise.is_some()
                && claims.len() > 1
                && column.width == canvas.frame.buffer.area.width;
            if beside {
                // The two share the border between them.
                let (half, right) = (area.width / 2, area.right());
                let lesson = Rect { x: right - half, width: half, ..area };
                self.draw_framed(
                    canvas,
                    Pane::Source,
                    Rect { width: area.width - half + 1, ..area },
                    ends,
                    extent,
                );
                self.draw_framed(canvas, Pane::Lesson, lesson, ends.joined(), extent);
            } else {
                self.draw_framed(canvas, claim.pane, area, ends, extent);
            }
            rest = below(rest, area.height.into());
        }
        draw_rule(canvas, rest, Ends::BOTTOM, "", Weight::Light);
    }

    fn draw_framed(&self, canvas: &mut Canvas, pane: Pane, area: Rect, ends: Ends, extent: Extent) {
        let focused = pane == self.panes.focus && self.overlay.is_none();
        let weight = if focused { Weight::Heavy } else { Weight::Light };
        draw_rule(canvas, area, ends, &pane.title(), weight);
        let width = area.width.saturating_sub(TITLE_WIDTH + 2);
        let room = Rect { x: area.x + TITLE_WIDTH, width, ..area };
        canvas.right(room, &self.pane_remark(pane, canvas.theme));
        draw_sides(canvas, below(area, 1));
        canvas.view.targets.insert(0, (area, Target::Pane(pane)));
        self.draw_pane(canvas, pane, below(area, 1).inner(Margin::new(1, 0)), extent);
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
