//! Text in a theme's styles, made safe to show, and set in lines.

use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthChar;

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

/// `line`, or as many of its words as fit in `columns` with a sign that there are more.
pub fn fitted(mut line: Line<'static>, columns: usize) -> Line<'static> {
    let (mut column, mut was_blank) = (0, true);
    // The span and the byte at which the last word that fits ends.
    let mut end = None;
    let characters = line.spans.iter().enumerate().flat_map(|(index, span)| {
        span.content.char_indices().map(move |(byte, character)| (index, byte, character))
    });
    let mut overflows = false;
    for (index, byte, character) in characters {
        let is_blank = character == ' ';
        if is_blank && !was_blank && column < columns {
            end = Some((index, byte));
        }
        column += character.width().unwrap_or_default();
        was_blank = is_blank;
        if column > columns && !is_blank {
            overflows = true;
            break;
        }
    }
    if overflows {
        let (index, byte) = end.unwrap_or_default();
        line.spans.truncate(index + 1);
        let last = line.spans[index].content.to_mut();
        last.truncate(byte);
        last.push('…');
    }
    line
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_cut_between_words() {
        let cut = |columns| {
            fitted(Line::from(vec!["one t".into(), "wo three ".into()]), columns).to_string()
        };
        assert_eq!(
            [13, 12, 8, 7, 3].map(cut),
            ["one two three ", "one two…", "one two…", "one…", "…"]
        );
    }
}
