//! The teacher's screen: a title, a table with one row chosen, a remark, and the keys.

use ratatui::layout::{Constraint, Layout, Size};
use ratatui::style::{Style, Stylize};
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{Row, StatefulWidget, Table, TableState, Widget};

use crate::source::printable;
use crate::terminal::{Capabilities, Frame, Key};
use crate::widget;

/// The rows that a paging key moves.
const LEAP: usize = 15;

pub struct Page {
    pub title: String,
    /// Each heading, with its width.
    pub columns: Vec<(&'static str, u16)>,
    pub rows: Vec<Vec<String>>,
    pub chosen: usize,
    pub remark: String,
    pub keys: &'static [(&'static str, &'static str)],
    /// Whether the remark is being typed.
    pub is_asking: bool,
}

/// The row of `length` that is chosen after `key`.
pub fn moved(chosen: usize, key: Key, length: usize) -> usize {
    widget::moved(chosen, widget::rows_moved(key, LEAP).unwrap_or_default(), length)
}

impl Page {
    pub fn of_files(names: &[String], chosen: usize) -> Self {
        let remark = match names {
            [] => "There is no file in handouts/, or in your own seat.",
            _ => "A student who has another file of that name gets this one beside it.",
        };
        Self {
            title: "Send a handout to all".into(),
            columns: vec![("File", 120)],
            rows: names.iter().map(|name| vec![name.clone()]).collect(),
            chosen,
            remark: remark.into(),
            keys: &[("↑↓", "Choose"), ("Enter", "Send"), ("Esc", "Cancel")],
            is_asking: false,
        }
    }

    pub fn asking(self) -> Self {
        Self { keys: &[("Enter", "Accept"), ("Esc", "Cancel")], is_asking: true, ..self }
    }

    pub fn draw(&self, size: Size, look: Capabilities) -> Frame {
        let mut frame = Frame::blank(size);
        let (remark, keys) = (self.remark_lines(size.width), self.key_lines(size.width));
        let fitting = |lines: &[Line]| Constraint::Length(lines.len() as u16);
        let heights =
            [Constraint::Length(1), Constraint::Fill(1), fitting(&remark), fitting(&keys)];
        let [top, body, words, foot] = Layout::vertical(heights).areas(frame.buffer.area);
        let buffer = &mut frame.buffer;
        Line::from(format!(" retro8   {}", printable(&self.title))).reversed().render(top, buffer);

        let rows = self.rows.iter().map(|cells| Row::new(cells.iter().map(|cell| printable(cell))));
        let table = Table::new(rows, self.columns.iter().map(|&(_, width)| Constraint::Max(width)))
            .header(Row::new(self.columns.iter().map(|&(heading, _)| heading)).bold())
            .row_highlight_style(Style::new().reversed())
            .highlight_symbol("▶ ");
        let mut state = TableState::new().with_selected(self.chosen);
        StatefulWidget::render(table, body, buffer, &mut state);

        let end = remark.last().map_or(0, Line::width) as u16;
        frame.cursor = Some((end, words.bottom().saturating_sub(1)).into())
            .filter(|&at| self.is_asking && words.contains(at));
        Text::from(remark).render(words, buffer);
        Text::from(keys).render(foot, buffer);
        look.adapt(buffer);
        frame
    }

    /// There is always one.
    fn remark_lines(&self, width: u16) -> Vec<Line<'static>> {
        // The blank before the cursor would be trimmed if nothing followed it.
        let text = printable(&self.remark) + if self.is_asking { "_" } else { "" };
        let mut lines = textwrap::wrap(&text, usize::from(width.saturating_sub(2)).max(1));
        if let Some(last) = lines.last_mut().filter(|_| self.is_asking) {
            last.to_mut().pop();
        }
        lines.iter().map(|line| Line::from(format!(" {line}"))).collect()
    }

    fn key_lines(&self, width: u16) -> Vec<Line<'static>> {
        let mut lines: Vec<Line> = Vec::new();
        for (key, label) in self.keys {
            let item = Line::from(vec![format!(" {key}").bold(), Span::from(format!(" {label} "))]);
            match lines.last_mut().filter(|line| line.width() + item.width() <= width.into()) {
                Some(line) => line.extend(item),
                None => lines.push(item),
            }
        }
        lines
    }
}
