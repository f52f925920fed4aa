//! The teacher's screen: a title, a heading, a table or two panes, a remark or a prompt, and the keys.

use ratatui::layout::{Constraint, Layout, Margin, Rect, Size};
use ratatui::style::Stylize;
use ratatui::text::Line;
use ratatui::widgets::{self, Row, StatefulWidget, TableState};
use unicode_width::UnicodeWidthStr;

use super::panes::{self, Pane};
use crate::terminal::{Capabilities, Depth, Frame, Key};
use crate::widget::{self, Field, Role, Theme};

/// The rows that a paging key moves.
const LEAP: usize = 15;
const PROMPT_KEYS: Keys = &[("Enter", "Accept"), ("Esc", "Cancel")];

pub type Canvas<'a> = widget::Canvas<'a, ()>;
/// Each key, with what it does.
pub type Keys = &'static [(&'static str, &'static str)];

/// Some text, and the part that it plays.
#[derive(Clone)]
pub struct Words(pub Role, pub String);

impl<Text: Into<String>> From<Text> for Words {
    fn from(text: Text) -> Self {
        Self(Role::Text, text.into())
    }
}

pub struct Page {
    pub title: String,
    /// Paragraphs above the body.
    pub heading: Vec<Words>,
    pub body: Body,
    /// What stands under the body while there is nothing else to say.
    pub note: String,
    pub keys: Keys,
}

pub enum Body {
    Table(Table),
    Panes([Pane; 2]),
}

pub struct Table {
    pub headings: Vec<&'static str>,
    pub rows: Vec<Vec<Words>>,
    pub chosen: usize,
}

/// What stands under the body.
pub enum Foot<'a> {
    Remark(Option<&'a Words>),
    Prompt(&'a str, &'a mut Field),
}

/// The row of `length` that is chosen after `key`.
pub fn moved(chosen: usize, key: Key, length: usize) -> usize {
    widget::moved(chosen, widget::rows_moved(key, LEAP).unwrap_or_default(), length)
}

impl Page {
    pub fn of_files(names: &[String], chosen: usize) -> Self {
        let note = match names {
            [] => "There is no file in handouts/, or in your own seat.",
            _ => "A student who has another file of that name gets this one beside it.",
        };
        let rows = names.iter().map(|name| vec![name.into()]).collect();
        Self {
            title: "Send a handout to all".into(),
            heading: Vec::new(),
            body: Body::Table(Table { headings: vec!["File"], rows, chosen }),
            note: note.into(),
            keys: &[("↑↓", "Choose"), ("Enter", "Send"), ("Esc", "Cancel")],
        }
    }

    pub fn draw(&self, foot: Foot, size: Size, look: Capabilities, theme: &Theme) -> Frame {
        let colourless = Theme::colourless();
        let theme = if look.depth == Depth::NoColour { &colourless } else { theme };
        let mut canvas = Canvas::new(Frame::blank(size), theme);
        let columns = usize::from(size.width.saturating_sub(2));
        // However much there is to say, the body keeps some of the screen.
        let most_rows = usize::from(size.height / 4).max(1);
        let wrapped = |Words(role, text): &Words| theme.wrapped(*role, text, columns, 0);
        let heading: Vec<Line> = self.heading.iter().flat_map(wrapped).take(most_rows).collect();
        let (words, keys, field) = match foot {
            Foot::Prompt(question, field) => (question.into(), PROMPT_KEYS, Some(field)),
            Foot::Remark(Some(remark)) => (remark.clone(), self.keys, None),
            Foot::Remark(None) => (Words::from(&self.note), self.keys, None),
        };
        let remark: Vec<Line> = wrapped(&words).into_iter().take(most_rows).collect();
        let hint = |(key, label): &(&str, &str)| {
            Line::from(vec![
                theme.span(Role::Key, key),
                theme.span(Role::Text, format!(" {label}")),
            ])
        };
        let keys = theme.flow(keys.iter().map(hint), columns);

        let rows = |count: usize| Constraint::Length(count as u16);
        let [top, above, body, below, prompt, bottom] = Layout::vertical([
            rows(1),
            rows(heading.len()),
            Constraint::Fill(1),
            // A table would jump if its height followed the note on each row.
            rows(remark.len().max(if matches!(self.body, Body::Table(_)) { 2 } else { 1 })),
            rows(field.iter().len()),
            rows(keys.len()),
        ])
        .areas(canvas.area());
        let inset = |area: Rect| area.inner(Margin::new(1, 0));
        canvas.fill(top, Role::Bar);
        canvas.span(top, &theme.span(Role::Bar, format!(" retro8   {}", self.title)));
        canvas.lines(inset(above), &heading);
        match &self.body {
            Body::Table(table) => table.draw(&mut canvas, body),
            Body::Panes(both) => panes::draw(both, &mut canvas, body),
        }
        let spare = usize::from(below.height).saturating_sub(remark.len());
        canvas.lines(inset(widget::below(below, spare)), &remark);
        canvas.lines(inset(bottom), &keys);
        if let Some(field) = field.filter(|_| !inset(prompt).is_empty()) {
            field.draw(&mut canvas, inset(prompt), ">");
        }
        let (mut frame, _) = canvas.finish();
        look.adapt(&mut frame.buffer);
        frame
    }
}

/// With a mark where something is left off.
fn cut_to(width: u16, text: &str) -> String {
    let (mut cut, width) = (text.trim_end().to_owned(), usize::from(width));
    if cut.width() > width {
        cut = cut.chars().take(width).collect();
        while cut.width() >= width && cut.pop().is_some() {}
        cut.push('…');
    }
    cut
}

impl Table {
    const MARKER: &str = "▶ ";
    const GAP: u16 = 2;

    /// Each column is as wide as its widest cell, and the widest give way until all fit.
    fn widths(&self, room: u16) -> Vec<u16> {
        let widest = |(column, heading): (usize, &&str)| {
            let cells = self.rows.iter().filter_map(|row| row.get(column));
            let widths = cells.map(|Words(_, text)| text.width());
            widths.fold(heading.len(), usize::max).min(room.into()) as u16
        };
        let mut widths: Vec<u16> = self.headings.iter().enumerate().map(widest).collect();
        let room = room.saturating_sub(Self::GAP * widths.len() as u16 + 1);
        for _ in room..widths.iter().sum() {
            widths.iter_mut().max().into_iter().for_each(|widest| *widest -= 1);
        }
        widths
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let theme = canvas.theme();
        let height = area.height.saturating_sub(1).into();
        let shown = widget::around(self.chosen, height, self.rows.len());
        let widths = self.widths(area.width);
        let row = |index: usize| {
            // Under the bar, a cell's own colour would become a block of it.
            let role = |role| if index == self.chosen { Role::Text } else { role };
            let cell = |(Words(own, text), &width): (&Words, &u16)| {
                theme.span(role(*own), cut_to(width, text))
            };
            Row::new(self.rows[index].iter().zip(&widths).map(cell))
        };
        let table = widgets::Table::new(shown.clone().map(row), widths.iter().copied())
            .header(Row::new(self.headings.iter().copied()).bold())
            .column_spacing(Self::GAP)
            .row_highlight_style(theme[Role::Selection])
            .highlight_symbol(Self::MARKER)
            .highlight_spacing(widgets::HighlightSpacing::Always);
        let mut state = TableState::new().with_selected(self.chosen.checked_sub(shown.start));
        StatefulWidget::render(table, area, canvas.buffer(), &mut state);
    }
}
