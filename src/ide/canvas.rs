//! What drawing writes to: the frame, and one viewer's memory of where things are.

use ratatui::layout::{Position, Rect};
use ratatui::style::{Modifier, Style};
use ratatui::text::Span;

use super::command::Command;
use super::pane::{Control, Pane};
use super::theme::{Role, Theme};
use crate::session::Document;
use crate::source::printable;
use crate::terminal::{Capabilities, Frame};

/// Something that can be clicked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Pane(Pane),
    Command(Command),
    Text(Document),
    /// Beside this row of the source.
    Gutter(usize),
    Fault(usize),
    Control(Control),
    /// Of the Inspector or the Tape pane.
    Tab(usize),
    /// A variable or word in the Inspector.
    Item(usize),
    /// A row, answer or page of whatever is over the panes.
    Choice(usize),
}

/// The part of a text that shows.
#[derive(Clone, Copy, Debug, Default)]
pub struct Viewport {
    pub top: usize,
    pub left: usize,
    /// The editor's attention and the pane's height when the cursor was last brought into view.
    pub followed: Option<(u64, u16)>,
}

/// One terminal's view of the IDE. Someone who watches over a shoulder has their own.
#[derive(Default)]
pub struct View {
    pub(super) look: Capabilities,
    /// Shown in place of the bottom line of keys.
    pub caption: Option<String>,
    /// From the back to the front.
    pub(super) targets: Vec<(Rect, Target)>,
    pub(super) viewports: [Viewport; 2],
    /// How many variables or words the Inspector has to a row.
    pub(super) across: usize,
    /// The rows of a list or of the help that show at once.
    pub(super) overlay_height: usize,
    pub(super) help_length: usize,
}

impl View {
    pub fn new(look: Capabilities) -> Self {
        Self { look, ..Self::default() }
    }

    pub(super) const fn viewport(&self, document: Document) -> Viewport {
        self.viewports[document as usize]
    }

    pub(super) const fn viewport_mut(&mut self, document: Document) -> &mut Viewport {
        &mut self.viewports[document as usize]
    }

    pub(super) fn target_at(&self, at: Position) -> Option<Target> {
        self.targets.iter().rev().find(|(area, _)| area.contains(at)).map(|&(_, target)| target)
    }

    pub(super) fn pane_at(&self, at: Position) -> Option<Pane> {
        self.targets.iter().find_map(|(area, target)| match target {
            Target::Pane(pane) if area.contains(at) => Some(*pane),
            _ => None,
        })
    }

    pub(super) fn area_of(&self, wanted: Target) -> Rect {
        self.targets
            .iter()
            .find(|(_, target)| *target == wanted)
            .map(|&(area, _)| area)
            .unwrap_or_default()
    }

    /// The rows that a paging key moves in `pane`.
    pub(super) fn page(&self, pane: Pane) -> usize {
        usize::from(self.area_of(Target::Pane(pane)).height.saturating_sub(2)).max(1)
    }
}

/// Some text in one style, which may be something to click.
#[derive(Clone, Debug)]
pub struct Piece {
    pub span: Span<'static>,
    pub target: Option<Target>,
}

impl Piece {
    pub fn to(self, target: Target) -> Self {
        Self { target: Some(target), ..self }
    }

    pub fn patched(self, style: Style) -> Self {
        Self { span: self.span.patch_style(style), ..self }
    }
}

pub type Row = Vec<Piece>;

pub fn width(row: &[Piece]) -> usize {
    row.iter().map(|piece| piece.span.width()).sum()
}

impl Theme {
    pub fn piece(&self, role: Role, text: impl AsRef<str>) -> Piece {
        Piece { span: Span::styled(printable(text.as_ref()), self[role]), target: None }
    }

    /// Sets groups side by side, two blanks apart, as many to a row as fit.
    pub fn flow(&self, groups: impl IntoIterator<Item = Row>, columns: usize) -> Vec<Row> {
        const GAP: &str = "  ";
        let mut rows: Vec<Row> = Vec::new();
        for group in groups {
            match rows.last_mut().filter(|row| width(row) + GAP.len() + width(&group) <= columns) {
                Some(row) => row.extend([self.piece(Role::Text, GAP)].into_iter().chain(group)),
                None => rows.push(group),
            }
        }
        rows
    }

    /// `text` in as many rows as it needs; those after the first are indented by `hanging`.
    pub fn wrapped(&self, role: Role, text: &str, columns: usize, hanging: usize) -> Vec<Row> {
        let indent = " ".repeat(hanging.min(columns / 2));
        let options = textwrap::Options::new(columns.max(1))
            .subsequent_indent(&indent)
            .word_splitter(textwrap::WordSplitter::NoHyphenation);
        textwrap::wrap(&printable(text), options)
            .iter()
            .map(|line| vec![self.piece(role, line)])
            .collect()
    }
}

pub struct Canvas<'a> {
    pub frame: &'a mut Frame,
    pub view: &'a mut View,
    pub theme: &'a Theme,
}

impl Canvas<'_> {
    /// Blanks `area`.
    pub fn fill(&mut self, area: Rect, role: Role) {
        let style = self.theme[Role::Text].patch(self.theme[role]);
        for at in area.intersection(self.frame.buffer.area).positions() {
            self.frame.buffer[at].reset();
            self.frame.buffer[at].set_style(style);
        }
    }

    /// Draws one row of `area`, cut to fit.
    pub fn row(&mut self, area: Rect, index: usize, row: &[Piece]) {
        let Some(mut rest) = area.intersection(self.frame.buffer.area).rows().nth(index) else {
            return;
        };
        let plain = Style::new()
            .fg(self.theme[Role::Text].fg.unwrap_or_default())
            .remove_modifier(Modifier::all());
        for piece in row {
            // Only the ground shows through from whatever was drawn there before.
            let span = Span::styled(&*piece.span.content, plain.patch(piece.span.style));
            let (end, _) = self.frame.buffer.set_span(rest.x, rest.y, &span, rest.width);
            let taken = Rect { width: end - rest.x, ..rest };
            self.view.targets.extend(piece.target.map(|target| (taken, target)));
            rest = Rect { x: end, width: rest.width - taken.width, ..rest };
        }
    }

    pub fn rows<'r>(&mut self, area: Rect, rows: impl IntoIterator<Item = &'r Row>) {
        for (index, row) in rows.into_iter().take(area.height.into()).enumerate() {
            self.row(area, index, row);
        }
    }

    /// Draws `row` against the right of the first row of `area`, if it fits.
    pub fn right(&mut self, area: Rect, row: &[Piece]) {
        if let Some(spare) =
            u16::try_from(width(row)).ok().and_then(|width| area.width.checked_sub(width))
        {
            self.row(Rect { x: area.x + spare, width: area.width - spare, ..area }, 0, row);
        }
    }

    pub fn note(&mut self, area: Rect, words: &str) {
        self.rows(area, &self.theme.wrapped(Role::Faint, words, area.width.into(), 0));
    }

    pub fn target(&mut self, area: Rect, target: Target) {
        self.view.targets.push((area, target));
    }
}

/// `area` without its first `rows`.
pub fn below(area: Rect, rows: usize) -> Rect {
    let rows = u16::try_from(rows).unwrap_or(u16::MAX).min(area.height);
    Rect { y: area.y + rows, height: area.height - rows, ..area }
}
