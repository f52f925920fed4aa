//! Two lists whose items wrap: side by side if there is room, and else one above the other.

use std::ops::Range;

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::page::{Canvas, Words};
use crate::source::printable;
use crate::widget::{self, Role, Theme};

/// The first pane holds a teletype's line and its number.
const FIRST_WIDTH: u16 = 80;
const LEAST_SECOND_WIDTH: u16 = 36;

pub struct Pane {
    pub title: String,
    pub items: Vec<Vec<Paragraph>>,
    pub chosen: usize,
    pub has_focus: bool,
}

/// Its text wraps clear of its margin.
pub struct Paragraph {
    pub margin: Words,
    pub text: Vec<Words>,
}

pub fn draw([first, second]: &[Pane; 2], canvas: &mut Canvas, area: Rect) {
    let layout = if area.width >= FIRST_WIDTH + LEAST_SECOND_WIDTH {
        Layout::horizontal([Constraint::Length(FIRST_WIDTH), Constraint::Fill(1)]).spacing(1)
    } else {
        let [upper, lower] =
            [first, second].map(|pane| pane.lines(canvas.theme(), area.width).0.len() + 1);
        let height = usize::from(area.height);
        let share = if second.has_focus { height * 2 / 3 } else { height / 3 };
        let lower = lower.min(share.max(height.saturating_sub(upper)));
        Layout::vertical([Constraint::Fill(1), Constraint::Length(lower as u16)])
    };
    let [one, other] = layout.areas(area);
    first.draw(canvas, one);
    second.draw(canvas, other);
}

impl Pane {
    /// All of its lines, and which of them are the chosen item's.
    fn lines(&self, theme: &Theme, width: u16) -> (Vec<Line<'static>>, Range<usize>) {
        let (mut lines, mut chosen) = (Vec::new(), 0..0);
        for (index, item) in self.items.iter().enumerate() {
            let start = lines.len();
            lines.extend(item.iter().flat_map(|paragraph| paragraph.lines(theme, width.into())));
            if index == self.chosen {
                chosen = start..lines.len();
            }
        }
        if let Some([marker, margin, ..]) = lines.get_mut(chosen.start).map(|it| &mut it.spans[..])
            && self.has_focus
        {
            *marker = theme.span(Role::Focus, "▶");
            margin.style = theme[Role::Selection];
        }
        (lines, chosen)
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let (theme, inside) = (canvas.theme(), widget::below(area, 1));
        let (lines, chosen) = self.lines(theme, area.width);
        let height = usize::from(inside.height);
        let middle = chosen.start + chosen.len().min(height) / 2;
        let shown = widget::around(middle, height, lines.len());
        let (role, rule) =
            if self.has_focus { (Role::Focus, "━") } else { (Role::Border, "─") };
        canvas.span(area, &theme.span(role, rule.repeat(area.width.into())));
        canvas.span(area, &theme.span(role, format!("{rule} {} ", self.title)));
        if shown.end < lines.len() {
            canvas.right(area, &[theme.span(role, format!(" ↓ more {rule}")).into()]);
        }
        canvas.lines(inside, &lines[shown]);
    }
}

impl Paragraph {
    /// Each begins with a blank for the marker, and then the margin.
    fn lines(&self, theme: &Theme, width: usize) -> Vec<Line<'static>> {
        let Words(margin_role, margin) = &self.margin;
        let (mut whole, mut pieces) = (String::new(), Vec::new());
        for Words(role, text) in &self.text {
            let start = whole.len();
            whole += &printable(text);
            pieces.push((*role, start..whole.len()));
        }
        let indent = margin.width();
        let options = textwrap::Options::new(width.saturating_sub(indent + 2).max(1))
            .word_splitter(textwrap::WordSplitter::NoHyphenation);
        let (mut lines, mut end) = (Vec::new(), 0);
        for row in textwrap::wrap(&whole, options) {
            // Only blanks are dropped between one row and the next.
            let start = end + whole[end..].find(&*row).unwrap_or_default();
            end = start + row.len();
            let margin = match lines[..] {
                [] => theme.span(*margin_role, margin),
                _ => Span::from(" ".repeat(indent)),
            };
            let spans = pieces.iter().filter_map(|(role, piece)| {
                Some(theme.span(*role, whole.get(piece.start.max(start)..piece.end.min(end))?))
            });
            lines.push(Line::from_iter([" ".into(), margin, " ".into()].into_iter().chain(spans)));
        }
        lines
    }
}
