//! Why an answer failed, and where its paper first differs.

use super::Setup;
use crate::source::printable;

/// The most characters of a line of paper that a one-line report quotes.
const LONGEST_QUOTATION: usize = 80;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub why: String,
    pub difference: Option<Difference>,
    /// The run that failed, if the answer got so far.
    pub setup: Option<Setup>,
}

/// The first place where the paper is wrong, counted from 1. A line that is not there is `None`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    pub line: usize,
    pub column: usize,
    pub wanted: Option<String>,
    pub printed: Option<String>,
}

impl Failure {
    pub(super) fn new(why: impl Into<String>) -> Self {
        Self { why: why.into(), difference: None, setup: None }
    }

    /// In one line.
    pub fn brief(&self) -> String {
        let mut words = self.why.clone();
        if let Some(Difference { wanted, printed, .. }) = &self.difference {
            let [wanted, printed] = [wanted, printed].map(|line| match line {
                Some(line) => format!("\"{line:.LONGEST_QUOTATION$}\""),
                None => "nothing".to_owned(),
            });
            words += &format!(" (wanted {wanted}, got {printed})");
        }
        words
    }
}

impl std::fmt::Display for Difference {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "line {}, column {}", self.line, self.column)
    }
}

impl Difference {
    /// `None` if the two papers look the same.
    pub fn between(wanted: &str, printed: &str) -> Option<Self> {
        let (wanted, printed) = (visible_lines(wanted), visible_lines(printed));
        let longer = wanted.len().max(printed.len());
        let index = (0..longer).find(|&index| wanted.get(index) != printed.get(index))?;
        let (wanted, printed) = (wanted.get(index).copied(), printed.get(index).copied());
        let pairs = wanted.unwrap_or_default().chars().zip(printed.unwrap_or_default().chars());
        let alike = pairs.take_while(|(wanted, printed)| wanted == printed).count();
        Some(Self {
            line: index + 1,
            column: alike + 1,
            wanted: wanted.map(String::from),
            printed: printed.map(String::from),
        })
    }
}

/// Blanks at the ends of lines, and blank lines at either end, cannot be seen and do not count.
pub fn visible_lines(paper: &str) -> Vec<&str> {
    paper.trim_end().lines().map(str::trim_end).skip_while(|line| line.is_empty()).collect()
}

/// In quotes, cut short, and safe to show on one line.
pub fn quoted(text: &str) -> String {
    let more = if text.chars().count() > LONGEST_QUOTATION { "..." } else { "" };
    printable(&format!("\"{text:.LONGEST_QUOTATION$}{more}\"").replace('\n', "\\n"))
}
