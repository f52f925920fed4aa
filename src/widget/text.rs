//! Text in a theme's styles, made safe to show, and set in lines.

use ratatui::text::{Line, Span};

use super::theme::{Role, Theme};
use crate::source::printable;

impl Theme {
    pub fn span(&self, role: Role, text: impl AsRef<str>) -> Span<'static> {
        Span::styled(printable(text.as_ref()), self[role])
    }

    pub fn line(&self, role: Role, text: impl AsRef<str>) -> Line<'static> {
        self.span(role, text).into()
    }

    /// `text` in as many lines as it needs; those after the first are indented by `hanging`.
    pub fn wrapped(
        &self,
        role: Role,
        text: &str,
        columns: usize,
        hanging: usize,
    ) -> Vec<Line<'static>> {
        let indent = " ".repeat(hanging.min(columns / 2));
        let options = textwrap::Options::new(columns.max(1))
            .subsequent_indent(&indent)
            .word_splitter(textwrap::WordSplitter::NoHyphenation);
        textwrap::wrap(&printable(text), options).iter().map(|line| self.line(role, line)).collect()
    }

    /// Sets groups side by side, two blanks apart, as many to a line as fit.
    pub fn flow(
        &self,
        groups: impl IntoIterator<Item = Line<'static>>,
        columns: usize,
    ) -> Vec<Line<'static>> {
        const GAP: &str = "  ";
        let mut lines: Vec<Line> = Vec::new();
        for group in groups {
            match lines
                .last_mut()
                .filter(|line| line.width() + GAP.len() + group.width() <= columns)
            {
                Some(line) => line.extend([self.span(Role::Text, GAP)].into_iter().chain(group)),
                None => lines.push(group),
            }
        }
        lines
    }
}
