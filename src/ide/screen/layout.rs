//! Where the panes go. Source is served first, and a pane with nothing to say is only its rule.

use ratatui::layout::{Constraint, Layout, Rect, Spacing};

use crate::device::COLUMNS;
use crate::ide::intent::PaneId;
use crate::ide::pane::{Extent, Panes};
use crate::ide::scene::Scene;
use crate::widget::{Theme, below};

/// From this width the panes stand in two columns.
const WIDE: u16 = 128;
/// A full line of Source, with its gutter, the cursor after it, and the borders.
const MAIN_WIDTH: u16 = COLUMNS as u16 + 10;
/// The height between the bars of a screen of 24 rows.
const USUAL_HEIGHT: u16 = 22;
/// From this height there are rows for blank paper and for a border at the foot.
const TALL: u16 = 28;

/// The rows that Source has on a screen of 24: while writing, after a run, and with another pane open.
const WRITING_ROWS: u16 = 14;
const AFTER_RUN_ROWS: u16 = 12;
const SHARING_ROWS: u16 = 8;
const FEWEST_ROWS: u16 = 3;

/// A pane's place, with its rule and its sides.
#[derive(Clone, Copy)]
pub struct Placed {
    pub pane: PaneId,
    pub area: Rect,
}

#[derive(Default)]
pub struct Plan {
    pub panes: Vec<Placed>,
    /// The borders at the foot of the columns, where there is a row for them.
    pub feet: Vec<Rect>,
}

/// A pane's claim on a column: the rows that it must have, those that it wants, and its share of
/// any that are left.
#[derive(Clone, Copy)]
struct Claim {
    pane: PaneId,
    least: u16,
    wanted: u16,
    share: u16,
}

impl Claim {
    const fn new(pane: PaneId, wanted: u16, share: u16) -> Self {
        Self { pane, least: 0, wanted, share }
    }
}

struct Planner<'a> {
    panes: &'a Panes,
    scene: Scene<'a>,
    theme: &'a Theme,
    body: Rect,
}

pub fn plan(body: Rect, panes: &Panes, scene: Scene, theme: &Theme) -> Plan {
    let (planner, mut plan) = (Planner { panes, scene, theme, body }, Plan::default());
    if scene.zoomed {
        plan.stack(body, &[Claim::new(scene.focus, 0, 1)]);
    } else if body.width < WIDE {
        plan.stack(body, &planner.one_column());
        if planner.is_open(PaneId::Lesson) {
            plan.put_lesson_beside_source(scene.focus);
        }
    } else {
        let widths = [Constraint::Length(MAIN_WIDTH.max(body.width * 3 / 5)), Constraint::Fill(1)];
        let [main, side] = Layout::horizontal(widths).spacing(Spacing::Overlap(1)).areas(body);
        plan.stack(main, &planner.texts_and_paper(main.width, planner.promised_rows(false)));
        plan.stack(side, &planner.side_column(side.width));
    }
    plan
}

impl Plan {
    /// Source, with any lesson that shares its rows.
    pub fn writing_area(&self) -> Option<Rect> {
        let area = |pane| self.panes.iter().find(|placed| placed.pane == pane).map(|it| it.area);
        let source = area(PaneId::Source)?;
        let lesson = area(PaneId::Lesson).filter(|_| self.feet.len() == 1);
        Some(lesson.map_or(source, |lesson| lesson.union(source)))
    }

    fn stack(&mut self, column: Rect, claims: &[Claim]) {
        let rules = claims.len() as u16 + u16::from(column.height >= TALL);
        let mut rest = column;
        for (claim, rows) in claims.iter().zip(allot(column.height.saturating_sub(rules), claims)) {
            let area = Rect { height: rest.height.min(rows + 1), ..rest };
            self.panes.push(Placed { pane: claim.pane, area });
            rest = below(rest, area.height.into());
        }
        self.feet.push(rest);
    }

    fn put_lesson_beside_source(&mut self, focus: PaneId) {
        let Some(source) = self.panes.first_mut() else { return };
        let shares = if focus == PaneId::Lesson { [2, 3] } else { [1, 1] };
        let columns = Layout::horizontal(shares.map(Constraint::Fill)).spacing(Spacing::Overlap(1));
        let [left, area] = columns.areas(source.area);
        source.area = left;
        self.panes.insert(1, Placed { pane: PaneId::Lesson, area });
    }
}

impl Planner<'_> {
    fn is_open(&self, pane: PaneId) -> bool {
        self.panes.is_open(pane, self.scene.workbench)
    }

    fn extra(&self) -> Option<PaneId> {
        [PaneId::Inspector, PaneId::Tape].into_iter().find(|&pane| self.is_open(pane))
    }

    fn has_paper(&self) -> bool {
        self.scene.focus == PaneId::Teletype || self.panes.teletype().has_news(self.scene)
    }

    fn promised_rows(&self, is_sharing: bool) -> u16 {
        let rows = match self.panes.teletype().is_being_read() {
            true if self.scene.focus == PaneId::Teletype => FEWEST_ROWS,
            _ if is_sharing => SHARING_ROWS,
            _ if self.has_paper() => AFTER_RUN_ROWS,
            _ => WRITING_ROWS,
        };
        rows.saturating_sub(USUAL_HEIGHT.saturating_sub(self.body.height)).max(FEWEST_ROWS)
    }

    fn one_column(&self) -> Vec<Claim> {
        let (scene, width) = (self.scene, self.body.width);
        let mut claims = self.texts_and_paper(width, self.promised_rows(self.extra().is_some()));
        // A machine at rest has less to say than a fault that needs more than two rows.
        let gives_way = claims.iter().any(|claim| claim.pane == PaneId::Faults && claim.wanted > 2)
            && self.body.height < TALL
            && scene.focus != PaneId::Console
            && !scene.session().status().is_under_way();
        let console = if gives_way { 0 } else { self.console_rows(width, Extent::Brief) };
        if let Some(pane) = self.extra() {
            let paper = claims.last_mut().filter(|_| self.body.height < TALL);
            paper.into_iter().for_each(|paper| paper.wanted = paper.wanted.min(2 + paper.share));
            let is_wanted = scene.focus == pane || self.panes.inspector().wants_whole_column();
            claims.push(Claim::new(pane, if is_wanted { 8 } else { 5 }, 2));
        }
        claims.push(Claim::new(PaneId::Console, console, 0));
        claims
    }

    /// Source, any Input, Faults and the Teletype. The text that has the focus gets `promised`.
    fn texts_and_paper(&self, width: u16, promised: u16) -> Vec<Claim> {
        let (scene, height) = (self.scene, self.body.height);
        let text = |pane| match PaneId::of(scene.focus.document()) == pane {
            true => Claim { least: promised, ..Claim::new(pane, 0, 3) },
            false if promised <= SHARING_ROWS && height < TALL => Claim::new(pane, 1, 0),
            false => Claim::new(pane, FEWEST_ROWS, 1),
        };
        let mut claims = vec![text(PaneId::Source)];
        claims.extend(self.is_open(PaneId::Input).then(|| text(PaneId::Input)));
        // On-line, the paper and the message say what Faults would.
        let is_on_paper = scene.session().dialogue().is_some() && scene.focus == PaneId::Teletype;
        let faults = self.panes.faults().rows_wanted(self.theme, width.saturating_sub(4), scene);
        claims.push(Claim::new(PaneId::Faults, if is_on_paper { 0 } else { faults }, 0));
        let is_read = self.panes.teletype().is_being_read();
        let paper = match self.has_paper() {
            _ if is_read && scene.focus == PaneId::Teletype => height / 2,
            _ if height >= TALL => height * 3 / 10,
            true => 4,
            false => 0,
        };
        claims.push(Claim::new(
            PaneId::Teletype,
            paper,
            u16::from(scene.focus == PaneId::Teletype && height < TALL),
        ));
        claims
    }

    fn side_column(&self, width: u16) -> Vec<Claim> {
        let lesson = self.is_open(PaneId::Lesson).then_some(Claim::new(PaneId::Lesson, 8, 2));
        let mut claims = Vec::from_iter(lesson);
        claims.extend(self.extra().map(|pane| Claim::new(pane, 8, 1)));
        let full = (claims.is_empty() || self.scene.focus == PaneId::Console)
            .then(|| self.console_rows(width, Extent::Full))
            .filter(|full| full + 10 <= self.body.height);
        let has_code = match self.extra() {
            Some(PaneId::Inspector) => {
                !self.panes.inspector().wants_whole_column() && full.is_none()
            }
            extra => extra.is_none(),
        };
        claims.extend((has_code && lesson.is_none()).then_some(Claim::new(PaneId::Code, 8, 1)));
        let console = full.unwrap_or_else(|| self.console_rows(width, Extent::Brief));
        claims.push(Claim { least: console, ..Claim::new(PaneId::Console, 0, 0) });
        claims
    }

    fn console_rows(&self, width: u16, extent: Extent) -> u16 {
        self.panes.console().height(self.scene, self.theme, width.saturating_sub(2), extent)
    }
}

/// Gives each claim what it must have, then a row at a time what it wants, then its share.
fn allot(mut spare: u16, claims: &[Claim]) -> Vec<u16> {
    let mut rows = Vec::new();
    for claim in claims {
        rows.push(claim.least.min(spare));
        spare = spare.saturating_sub(claim.least);
    }
    for _ in 0..spare {
        let wanting = (0..claims.len()).filter(|&index| rows[index] < claims[index].wanted);
        let sharing = (0..claims.len()).filter(|&index| claims[index].share > 0);
        // Spare rows for each share. Every share divides 6, so nothing is lost in rounding.
        let had = |&index: &usize| {
            let Claim { least, wanted, share, .. } = claims[index];
            u32::from(rows[index] - least.max(wanted) + 1) * 6 / u32::from(share)
        };
        let next = wanting.min_by_key(|&index| rows[index]).or_else(|| sharing.min_by_key(had));
        next.into_iter().for_each(|index| rows[index] += 1);
    }
    rows
}
