//! What drawing writes to: a frame, and a record of what can be clicked in it.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::{Modifier, Style};
use ratatui::symbols::merge::MergeStrategy;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, StatefulWidget, Widget, Wrap};

use super::text::fitted;
use super::theme::{Role, Theme};
use crate::terminal::Frame;

/// Where each thing that can be clicked was drawn, from the back to the front.
#[derive(Clone, Debug)]
pub struct Targets<T>(Vec<(Rect, T)>);

impl<T> Default for Targets<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Copy> Targets<T> {
    /// What is drawn at `position`, from the front to the back.
    pub fn at(&self, position: Position) -> impl Iterator<Item = T> {
        let under = self.0.iter().rev().filter(move |(area, _)| area.contains(position));
        under.map(|&(_, target)| target)
    }

    pub fn all(&self) -> impl Iterator<Item = (Rect, T)> {
        self.0.iter().copied()
    }
}

/// Some text in one style, which may be something to click.
#[derive(Clone, Debug)]
pub struct Piece<T> {
    pub span: Span<'static>,
    pub target: Option<T>,
}

impl<T> Piece<T> {
    pub const fn new(span: Span<'static>, target: T) -> Self {
        Self { span, target: Some(target) }
    }
}

impl<T> From<Span<'static>> for Piece<T> {
    fn from(span: Span<'static>) -> Self {
        Self { span, target: None }
    }
}

pub fn width<T>(pieces: &[Piece<T>]) -> usize {
    pieces.iter().map(|piece| piece.span.width()).sum()
}

/// `T` is what a click can mean. All drawing is cut to the frame.
pub struct Canvas<'a, T> {
    frame: Frame,
    targets: Targets<T>,
    theme: &'a Theme,
}

impl<'a, T: Copy> Canvas<'a, T> {
    /// `frame` is blank.
    pub fn new(frame: Frame, theme: &'a Theme) -> Self {
        let mut canvas = Self { frame, targets: Targets::default(), theme };
        if theme[Role::Text] != Style::new() {
            canvas.fill(canvas.area(), Role::Text);
        }
        canvas
    }

    pub fn finish(self) -> (Frame, Targets<T>) {
        (self.frame, self.targets)
    }

    pub const fn theme(&self) -> &'a Theme {
        self.theme
    }

    pub const fn area(&self) -> Rect {
        self.frame.buffer.area
    }

    pub const fn targets(&self) -> &Targets<T> {
        &self.targets
    }

    /// For a widget whose state outlives the frame.
    pub const fn buffer(&mut self) -> &mut Buffer {
        &mut self.frame.buffer
    }

    pub const fn cursor(&self) -> Option<Position> {
        self.frame.cursor
    }

    pub const fn set_cursor(&mut self, cursor: Option<Position>) {
        self.frame.cursor = cursor;
    }

    pub fn target(&mut self, area: Rect, target: T) {
        self.targets.0.push((area, target));
    }

    pub fn render(&mut self, area: Rect, widget: impl Widget) {
        widget.render(area.intersection(self.area()), &mut self.frame.buffer);
    }

    pub fn render_with<W: StatefulWidget<State: Sized>>(
        &mut self,
        area: Rect,
        widget: W,
        mut state: W::State,
    ) {
        let area = area.intersection(self.area());
        if !area.is_empty() {
            widget.render(area, &mut self.frame.buffer, &mut state);
        }
    }

    /// Draws a piece of border, joined to any that is there.
    pub fn join(&mut self, at: Position, symbol: &str) {
        if let Some(cell) = self.frame.buffer.cell_mut(at) {
            cell.merge_symbol(symbol, MergeStrategy::Fuzzy).set_style(self.theme[Role::Border]);
        }
    }

    /// Blanks `area`.
    pub fn fill(&mut self, area: Rect, role: Role) {
        let style = self.theme[Role::Text].patch(self.theme[role]);
        for at in area.intersection(self.area()).positions() {
            self.frame.buffer[at].reset();
            self.frame.buffer[at].set_style(style);
        }
    }

    /// Draws `span` at the left of the first row of `area`, and gives the cells that it took.
    pub fn span(&mut self, area: Rect, span: &Span) -> Rect {
        let area = area.intersection(self.area());
        if area.is_empty() {
            return Rect::ZERO;
        }
        // Only the ground shows through from whatever was drawn there before.
        let ink = self.theme[Role::Text].fg.unwrap_or_default();
        let style = Style::new().fg(ink).remove_modifier(Modifier::all()).patch(span.style);
        let buffer = &mut self.frame.buffer;
        // Most of a screen is ASCII and lines, one character to a cell, and need not be segmented.
        let end = if span.content.chars().all(|it| matches!(it, ' '..='~' | '─'..='◕')) {
            let first = buffer.index_of(area.x, area.y);
            let cells = buffer.content[first..][..area.width.into()].iter_mut();
            cells.zip(span.content.chars()).fold(area.x, |x, (cell, character)| {
                cell.set_char(character).set_style(style);
                x + 1
            })
        } else {
            buffer.set_stringn(area.x, area.y, &span.content, area.width.into(), style).0
        };
        Rect { width: end - area.x, height: 1, ..area }
    }

    /// Draws on the first row of `area`.
    pub fn line(&mut self, mut area: Rect, line: &Line) {
        for span in line {
            area = beside(area, self.span(area, span));
        }
    }

    /// As [`Self::line`], but what does not fit is left off a word at a time.
    pub fn words(&mut self, area: Rect, line: Line<'static>) {
        self.line(area, &fitted(line, area.width.into()));
    }

    pub fn lines<'l>(&mut self, area: Rect, lines: impl IntoIterator<Item = &'l Line<'l>>) {
        area.rows().zip(lines).for_each(|(row, line)| self.line(row, line));
    }

    /// Draws on the first row of `area`, and notes what can be clicked.
    pub fn pieces(&mut self, mut area: Rect, pieces: &[Piece<T>]) {
        for piece in pieces {
            let taken = self.span(area, &piece.span);
            self.targets.0.extend(piece.target.map(|target| (taken, target)));
            area = beside(area, taken);
        }
    }

    /// Draws against the right of the first row of `area`, if it all fits.
    pub fn right(&mut self, area: Rect, pieces: &[Piece<T>]) {
        if let Some(spare) = usize::from(area.width).checked_sub(width(pieces)) {
            self.pieces(beside(area, Rect { width: spare as u16, ..area }), pieces);
        }
    }

    /// Faint words, in place of what there is none of.
    pub fn note(&mut self, area: Rect, words: &str) {
        let words = self.theme.span(Role::Faint, words);
        self.render(area, Paragraph::new(words).wrap(Wrap { trim: true }));
    }
}

/// `area` without as many columns at its left as `taken` has.
const fn beside(area: Rect, taken: Rect) -> Rect {
    Rect { x: area.x + taken.width, width: area.width - taken.width, ..area }
}

/// `area` without its first `rows`.
pub fn below(area: Rect, rows: usize) -> Rect {
    let rows = u16::try_from(rows).unwrap_or(u16::MAX).min(area.height);
    Rect { y: area.y + rows, height: area.height - rows, ..area }
}
