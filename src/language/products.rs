//! The products of `--emit` that look alike in every language.

use std::collections::BTreeMap;
use std::fmt::Write;

use crate::machine::{Shape, Word};
use crate::source::{Address, Definition, Text};

/// The words that a program loads, and where it starts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Image {
    pub words: BTreeMap<Address, Word>,
    pub start: Address,
}

impl Image {
    /// `--emit words`.
    pub fn words(&self, shape: Shape) -> String {
        let rows = self.words.iter().map(|(&address, &word)| shape.row(address, word) + "\n");
        rows.chain([format!("start {}\n", shape.address(self.start))]).collect()
    }

    /// `--emit simh`: the `setup` lines, the deposits, and a start through the register `counter`.
    pub fn simh(&self, shape: Shape, setup: &str, counter: &str) -> String {
        let rows =
            self.words.iter().map(|(&address, &word)| format!("d {}\n", shape.row(address, word)));
        let deposits: String = rows.collect();
        format!("{setup}{deposits}d {counter} {}\ngo\n", shape.address(self.start))
    }
}

/// `--emit listing`. Each row of `code` is what one word shows, and the source line that made it.
/// A line's first row stands beside it, and the others follow.
pub fn listing(text: &Text, code: impl IntoIterator<Item = (usize, String)>) -> String {
    let mut by_line: BTreeMap<usize, Vec<String>> = BTreeMap::new();
    let mut width = 0;
    for (line, row) in code {
        width = width.max(row.chars().count());
        by_line.entry(line.clamp(1, text.line_count())).or_default().push(row);
    }
    let mut listing = String::new();
    for line in 1..=text.line_count() {
        let rows = by_line.remove(&line).unwrap_or_default();
        if rows.is_empty() && line == text.line_count() && text.line(line).is_empty() {
            break;
        }
        let first =
            format!("{:width$}  {}", rows.first().map_or("", String::as_str), text.line(line));
        for row in [&first].into_iter().chain(rows.iter().skip(1)) {
            let _ = writeln!(listing, "{}", row.trim_end());
        }
    }
    listing
}

/// `--emit xref`: each name in order, the line that defines it, and the lines that use it.
pub fn xref(text: &Text, definitions: &[Definition]) -> String {
    let mut sorted: Vec<&Definition> = definitions.iter().collect();
    sorted.sort_by_key(|definition| (&definition.name, definition.span));
    let width = sorted.iter().map(|definition| definition.name.len()).max().unwrap_or(0).min(24);
    let mut table = String::new();
    for Definition { name, span, uses, .. } in sorted {
        let mut lines: Vec<usize> = uses.iter().map(|used| text.line_of(used.start)).collect();
        lines.sort_unstable();
        lines.dedup();
        let uses: String = lines.iter().map(|line| format!(" {line}")).collect();
        let _ = writeln!(table, "{name:width$} {:5}:{uses}", text.line_of(span.start));
    }
    table
}
