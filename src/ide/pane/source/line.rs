//! One line of text as it is shown: its tabs, wide characters, colours and marks.

use std::ops::Range;

use ratatui::style::Style;
use ratatui::text::Line;
use unicode_width::UnicodeWidthChar;

use crate::editor::{Cursor, Editor, TAB_STOP};
use crate::source::printable_char;
use crate::widget::{Role, Theme};

/// Something drawn over the colouring.
pub struct Mark {
    pub range: Range<Cursor>,
    pub style: Style,
    /// What stands in the gutter beside its first line.
    pub sign: Option<(char, Role)>,
}

/// One character of a line as it is shown.
pub struct Glyph {
    byte: usize,
    pub columns: Range<usize>,
    shown: char,
}

/// A line's characters, and then a blank for the place after the last.
pub fn glyphs(line: &str) -> impl Iterator<Item = Glyph> {
    line.char_indices().chain([(line.len(), ' ')]).scan(0, |column, (byte, character)| {
        let printable = printable_char(character);
        let (shown, width) = match (character, printable.width()) {
            ('\t', _) => (' ', TAB_STOP - *column % TAB_STOP),
            (_, Some(width @ 1..)) => (printable, width),
            // It would be unseen, and a compiler would still object to it.
            _ => ('·', 1),
        };
        *column += width;
        Some(Glyph { byte, columns: *column - width..*column, shown })
    })
}

pub fn screen_column(editor: &Editor, cursor: Cursor) -> usize {
    glyphs(editor.line(cursor.row)).nth(cursor.column).map_or(0, |glyph| glyph.columns.start)
}

/// The part of a line that falls in `columns`.
pub fn styled(
    theme: &Theme,
    line: &str,
    row: usize,
    columns: &Range<usize>,
    roles: &[(usize, Role)],
    marks: &[Mark],
) -> Line<'static> {
    let marks: Vec<&Mark> = marks
        .iter()
        .filter(|mark| (mark.range.start.row..=mark.range.end.row).contains(&row))
        .collect();
    let mut shown = Line::default();
    for (column, glyph) in
        glyphs(line).enumerate().take_while(|(_, glyph)| glyph.columns.start < columns.end)
    {
        let seen = glyph.columns.start.max(columns.start)..glyph.columns.end.min(columns.end);
        if seen.is_empty() {
            continue;
        }
        let text = if seen == glyph.columns && glyph.shown != ' ' {
            glyph.shown.to_string()
        } else {
            " ".repeat(seen.len())
        };
        let role = roles[..roles.partition_point(|&(start, _)| start <= glyph.byte)]
            .last()
            .map_or(Role::Text, |&(_, role)| role);
        let over = marks.iter().filter(|mark| mark.range.contains(&Cursor { row, column }));
        let style = over.fold(theme[role], |style, mark| style.patch(mark.style));
        match shown.spans.last_mut().filter(|last| last.style == style) {
            Some(last) => last.content.to_mut().push_str(&text),
            None => shown.push_span(theme.span(role, text).patch_style(style)),
        }
    }
    shown
}
