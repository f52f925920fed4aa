//! Markdown as rows of styled text, so that the manual's pages are also the help.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use ratatui::style::Modifier;
use ratatui::text::{Line, Span};

use super::theme::{Role, Theme};

type Row = Line<'static>;

const COLUMN_GAP: usize = 2;
const LIST_INDENT: usize = 3;

struct Writer<'a> {
    theme: &'a Theme,
    columns: usize,
    rows: Vec<Row>,
    /// The paragraph or cell being gathered, and the roles that are open in it.
    inline: Row,
    roles: Vec<Role>,
    /// Each open list's next number, if it has numbers.
    lists: Vec<Option<u64>>,
    bullet: String,
    /// Where the open link leads, and its first span in `inline`.
    link: Option<(String, usize)>,
    table: Vec<Vec<Row>>,
    in_code: bool,
    in_comment: bool,
}

pub fn rows(theme: &Theme, markdown: &str, columns: usize) -> Vec<Row> {
    let mut writer = Writer {
        theme,
        columns: columns.max(8),
        rows: Vec::new(),
        inline: Row::default(),
        roles: Vec::new(),
        lists: Vec::new(),
        bullet: String::new(),
        link: None,
        table: Vec::new(),
        in_code: false,
        in_comment: false,
    };
    Parser::new_ext(markdown, Options::ENABLE_TABLES).for_each(|event| writer.take(event));
    writer.rows.pop_if(|row| row.spans.is_empty());
    writer.rows
}

impl Writer<'_> {
    fn take(&mut self, event: Event) {
        match event {
            Event::Text(text) if self.in_code => text.lines().for_each(|line| self.code_line(line)),
            Event::Text(text) | Event::InlineHtml(text) => {
                self.write(self.roles.last().copied().unwrap_or(Role::Text), &text)
            }
            // A line that only looks like a tag, as a grammar's `<name>` does.
            Event::Html(text) if !self.in_comment && !text.trim_start().starts_with("<!--") => {
                text.lines().for_each(|line| self.code_line(line));
            }
            Event::Html(text) => self.in_comment = !text.contains("-->"),
            Event::Code(text) => self.write(Role::Routine, &text),
            Event::SoftBreak | Event::HardBreak => self.write(Role::Text, " "),
            Event::Start(tag) => self.open(&tag),
            Event::End(tag) => self.close(tag),
            _ => {}
        }
    }

    fn open(&mut self, tag: &Tag) {
        match tag {
            Tag::Heading { .. } => self.roles.push(Role::Focus),
            Tag::Strong | Tag::Emphasis => self.roles.push(Role::Keyword),
            Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. } => {
                self.link = Some((dest_url.to_string(), self.inline.spans.len()));
            }
            Tag::CodeBlock(_) => {
                self.paragraph();
                self.in_code = true;
            }
            Tag::List(first) => {
                self.paragraph();
                self.lists.push(*first);
            }
            Tag::Item => {
                let number = self
                    .lists
                    .last_mut()
                    .and_then(Option::as_mut)
                    .map(|next| std::mem::replace(next, *next + 1));
                self.bullet = number.map_or("•".into(), |number| format!("{number}."));
            }
            Tag::TableHead => {
                self.table.push(Vec::new());
                self.roles.push(Role::Faint);
            }
            Tag::TableRow => self.table.push(Vec::new()),
            _ => {}
        }
    }

    fn close(&mut self, tag: TagEnd) {
        if matches!(tag, TagEnd::Heading(_) | TagEnd::Strong | TagEnd::Emphasis | TagEnd::TableHead)
        {
            self.roles.pop();
        }
        match tag {
            TagEnd::TableCell => self
                .table
                .last_mut()
                .into_iter()
                .for_each(|row| row.push(std::mem::take(&mut self.inline))),
            TagEnd::Link | TagEnd::Image => self.end_link(),
            TagEnd::Table => self.table(),
            TagEnd::Item | TagEnd::Paragraph | TagEnd::Heading(_) => self.paragraph(),
            TagEnd::List(_) => drop(self.lists.pop()),
            TagEnd::CodeBlock => self.in_code = false,
            _ => {}
        }
        let ends_block = matches!(
            tag,
            TagEnd::Paragraph
                | TagEnd::Heading(_)
                | TagEnd::Table
                | TagEnd::List(_)
                | TagEnd::CodeBlock
                | TagEnd::HtmlBlock
        );
        let is_nested_list = matches!(tag, TagEnd::List(_)) && !self.lists.is_empty();
        if ends_block
            && !is_nested_list
            && self.rows.last().is_some_and(|row| !row.spans.is_empty())
        {
            self.rows.push(Row::default());
        }
    }

    /// A link's words are underlined, and where it leads is spelt out after them.
    fn end_link(&mut self) {
        let Some((target, first)) = self.link.take() else { return };
        let words = self.inline.spans.get_mut(first..).unwrap_or_default();
        words
            .iter_mut()
            .for_each(|span| span.style = span.style.add_modifier(Modifier::UNDERLINED));
        let is_spelt = words.iter().any(|span| span.content == target);
        if !is_spelt && !target.starts_with('#') {
            self.write(Role::Faint, &format!(" ({target})"));
        }
    }

    fn write(&mut self, role: Role, text: &str) {
        self.inline.push_span(self.theme.span(role, text));
    }

    fn blanks(&self, count: usize) -> Span<'static> {
        self.theme.span(Role::Text, " ".repeat(count))
    }

    fn indent(&self) -> usize {
        (self.lists.len() * LIST_INDENT).min(self.columns / 2)
    }

    fn code_line(&mut self, line: &str) {
        let code = self.theme.line(Role::Routine, format!("{:1}", line.replace('\t', "        ")));
        for part in wrap(&code, self.columns - self.indent() - 2) {
            self.rows.push([self.blanks(self.indent() + 2)].into_iter().chain(part).collect());
        }
    }

    fn paragraph(&mut self) {
        let (inline, indent) = (std::mem::take(&mut self.inline), self.indent());
        for line in wrap(&inline, self.columns - indent) {
            let bullet = format!("{:LIST_INDENT$}", std::mem::take(&mut self.bullet));
            let lead = if indent == 0 { String::new() } else { format!("{bullet:>indent$}") };
            let lead = self.theme.span(Role::Text, lead);
            self.rows.push([lead].into_iter().chain(line).collect());
        }
    }

    /// The widest column gives way, a character at a time, until the table fits.
    fn table(&mut self) {
        let table = std::mem::take(&mut self.table);
        let count = table.first().map_or(0, Vec::len);
        let widest = |column: usize| {
            table
                .iter()
                .filter_map(|row| row.get(column))
                .map(Line::width)
                .max()
                .unwrap_or_default()
        };
        let mut widths: Vec<usize> =
            (0..count).map(|column| widest(column).clamp(1, self.columns)).collect();
        while widths.iter().map(|width| width + COLUMN_GAP).sum::<usize>()
            > self.columns + COLUMN_GAP
            && let Some(widest @ 2..) = widths.iter_mut().max()
        {
            *widest -= 1;
        }
        for row in &table {
            let cells: Vec<Vec<Row>> =
                row.iter().zip(&widths).map(|(cell, &columns)| wrap(cell, columns)).collect();
            for line in 0..cells.iter().map(Vec::len).max().unwrap_or_default() {
                let padded = cells.iter().zip(&widths).flat_map(|(cell, columns)| {
                    let part = cell.get(line).cloned().unwrap_or_default();
                    let padding = self.blanks((columns + COLUMN_GAP).saturating_sub(part.width()));
                    part.into_iter().chain([padding])
                });
                self.rows.push(padded.collect());
            }
        }
    }
}

/// Breaks styled text at blanks, or within a word that is longer than a line.
fn wrap(line: &Row, columns: usize) -> Vec<Row> {
    let characters =
        line.iter().flat_map(|span| span.content.chars().map(move |character| (character, span)));
    let all: Vec<(char, &Span)> = characters.collect();
    let (mut rest, mut rows) = (all.as_slice(), Vec::new());
    while !rest.is_empty() {
        let blank = rest
            .get(..=columns)
            .and_then(|head| head.iter().rposition(|&(character, _)| character == ' '));
        let (line, after) = rest.split_at(blank.unwrap_or(columns.min(rest.len())));
        let runs = line.chunk_by(|one, other| std::ptr::eq(one.1, other.1)).map(|run| {
            let text: String = run.iter().map(|&(character, _)| character).collect();
            Span::styled(text, run[0].1.style)
        });
        rows.push(runs.collect());
        rest = &after[usize::from(blank.is_some())..];
    }
    rows
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(page: &str) -> String {
        let text = |row: &Row| {
            row.iter().map(|span| &*span.content).collect::<String>().trim_end().to_owned()
        };
        rows(&Theme::colourless(), page, 18).iter().map(text).collect::<Vec<_>>().join("|")
    }

    #[test]
    fn paragraphs_lists_code_and_tables_fit_the_width() {
        let page = "# T\n\nsome `code` and more words\n\n1. one two three four five\n\n| a | b |\n|-|-|\n| x | y is a long cell here |\n\n```\nX0 = 1\n```\n";
        let expected = "T||some code and more|words||1. one two three|   four five||a  b|x  y is a long|   cell here||  X0 = 1";
        assert_eq!(shown(page), expected);
    }

    #[test]
    fn links_keep_their_targets_and_lists_their_depth() {
        assert_eq!(shown("see [it](a.md), <ftp://b>"), "see it (a.md),|ftp://b");
        assert_eq!(shown("- a\n  1. b\n  2. c\n- d"), "•  a|   1. b|   2. c|•  d");
    }

    #[test]
    fn what_looks_like_a_tag_is_shown_and_a_comment_is_not() {
        assert_eq!(shown("<X0>\nis it\n\n<!-- for\nus -->\n\nend"), "  <X0>|  is it||end");
    }
}
