//! Common slips, known by how the text around a fault looks, each with its hint and its correction.
//!
//! A compiler stops where the text stops making sense, which is often not where the writer went
//! wrong, and it knows nothing of the languages that they learnt first. Each language's table does.

use std::sync::OnceLock;

use regex_lite::{Captures, Regex, RegexBuilder};

use super::{Fault, Hint, MOST_GUESSES, Span, Text};

/// Stands in a pattern for the place where the fault starts.
const CARET: char = '‸';
/// Stands in a pattern for any white space, and lets it see the lines around the fault's.
const ANY_SPACE: char = '⏎';
/// How many such lines there are on either side.
const LINES_AROUND: usize = 4;
/// The name of the group that `«` and `»` make.
const EDIT: &str = "edit";
/// In bytes. What is longer was not typed by hand, and would be slow to search.
const LONGEST: usize = 800;

/// The pattern is a regular expression in which letter case is ignored, a space is any blanks or
/// none, `⏎` any white space, and `‸` is where the fault starts. The correction replaces what is
/// between `«` and `»`, or else all that matched. In it and in the hint, `$1` is the first group in
/// round brackets.
pub struct Slip {
    /// The start of the headline of the faults that it may explain.
    fault: &'static str,
    pattern: &'static str,
    correction: Option<&'static str>,
    hint: &'static str,
}

impl Slip {
    pub const fn fix(pattern: &'static str, correction: &'static str, hint: &'static str) -> Self {
        Self { fault: "", pattern, correction: Some(correction), hint }
    }

    /// For a slip that no one edit is sure to put right.
    pub const fn hint(pattern: &'static str, hint: &'static str) -> Self {
        Self { fault: "", pattern, correction: None, hint }
    }

    /// Keeps it to faults whose headline starts so. Otherwise it explains any error, but no warning.
    pub const fn of(self, fault: &'static str) -> Self {
        Self { fault, ..self }
    }

    fn suits(&self, fault: &Fault) -> bool {
        if self.fault.is_empty() {
            fault.is_error()
        } else {
            fault.headline().starts_with(self.fault)
        }
    }

    fn compile(&self) -> Regex {
        let pattern = self.pattern.replace(' ', r"[ \t]*").replace(ANY_SPACE, r"\s*");
        let pattern = pattern.replace('«', &format!("(?<{EDIT}>")).replace('»', ")");
        let mut builder = RegexBuilder::new(&pattern);
        builder.case_insensitive(true).multi_line(true).build().expect("a slip's pattern is sound")
    }
}

/// A language's slips. The first that matches is taken.
pub struct Slips {
    table: &'static [Slip],
    /// Made at the first fault, so that a sound program pays nothing.
    patterns: OnceLock<Vec<Regex>>,
}

impl Slips {
    pub const fn new(table: &'static [Slip]) -> Self {
        Self { table, patterns: OnceLock::new() }
    }

    /// Explains the first few faults, each by the line that it is on.
    pub fn explain_all(&self, faults: &mut [Fault], text: &Text) {
        for fault in faults.iter_mut().take(MOST_GUESSES) {
            let line = text.line_of(fault.span.start);
            let first = text.line_span(line.saturating_sub(LINES_AROUND).max(1));
            let around = first.to(text.line_span(line + LINES_AROUND));
            self.explain_by(fault, text.as_str(), text.line_span(line), around);
        }
    }

    /// Replaces the fault's hint, if the `statement` of `text` is a known slip.
    pub fn explain(&self, fault: &mut Fault, text: &str, statement: Span) {
        self.explain_by(fault, text, statement, statement);
    }

    fn explain_by(&self, fault: &mut Fault, text: &str, near: Span, around: Span) {
        let [near, around] = [near, around].map(|span| Excerpt::new(text, span, fault.span.start));
        let patterns = self.patterns.get_or_init(|| self.table.iter().map(Slip::compile).collect());
        let mut suitable = self.table.iter().zip(patterns).filter(|(slip, _)| slip.suits(fault));
        let hint = suitable.find_map(|(slip, pattern)| {
            let excerpt = if slip.pattern.contains(ANY_SPACE) { &around } else { &near };
            excerpt.as_ref()?.recognise(slip, pattern)
        });
        if let Some(hint) = hint {
            fault.replace_hint(hint);
        }
    }
}

/// The text that a pattern is matched against.
struct Excerpt<'a> {
    start: usize,
    plain: &'a str,
    /// With the caret at the fault.
    marked: String,
}

impl<'a> Excerpt<'a> {
    fn new(text: &'a str, span: Span, fault: usize) -> Option<Self> {
        let plain = text.get(span.start..span.end);
        let plain = plain.filter(|plain| plain.len() <= LONGEST && !plain.contains(CARET))?;
        let (before, after) = plain.split_at_checked(fault.checked_sub(span.start)?)?;
        Some(Self { start: span.start, plain, marked: format!("{before}{CARET}{after}") })
    }

    fn recognise(&self, slip: &Slip, pattern: &Regex) -> Option<Hint> {
        let searched = if slip.pattern.contains(CARET) { &self.marked } else { self.plain };
        let found = pattern.captures(searched)?;
        let hint = Hint::from(expand(slip.hint, pattern, &found));
        let Some(correction) = slip.correction else { return Some(hint) };
        let edit = found.name(EDIT).or(found.get(0))?;
        let offset = |end| self.start + searched[..end].replace(CARET, "").len();
        let replacement = expand(&in_case_of(self.plain, correction), pattern, &found);
        // Text that is already as the correction would leave it is not this slip.
        let is_change = !edit.as_str().replace(CARET, "").eq_ignore_ascii_case(&replacement);
        let span = Span::new(offset(edit.start()), offset(edit.end()));
        is_change.then(|| hint.fixed_by(span, replacement))
    }
}

/// `template`, with what each group matched in place of its `$1`.
fn expand(template: &str, pattern: &Regex, found: &Captures) -> String {
    let named = pattern.capture_names().zip(found.iter());
    let groups: Vec<_> = named.filter(|(name, _)| name.is_none()).map(|(_, group)| group).collect();
    let mut pieces = template.split('$');
    let mut expanded = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece.chars().next().and_then(|digit| groups.get(digit.to_digit(10)? as usize)) {
            Some(group) => expanded.extend([group.map_or("", |it| it.as_str()), &piece[1..]]),
            None => expanded.extend(["$", piece]),
        }
    }
    expanded.replace(CARET, "")
}

/// `word` in small letters or in capitals, if `written` has only the one kind.
pub fn in_case_of(written: &str, word: &str) -> String {
    match (written.contains(char::is_lowercase), written.contains(char::is_uppercase)) {
        (true, false) => word.to_lowercase(),
        (false, true) => word.to_uppercase(),
        _ => word.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    static SLIPS: Slips = Slips::new(&[
        Slip::fix(r"(\d) «‸(\w)O»", "$2 ZERO $", "after $1, O is no digit"),
        Slip::hint("^odd", "it is odd").of("warning"),
    ]);

    fn explained(mut fault: Fault, source: &str) -> Fault {
        SLIPS.explain_all(std::slice::from_mut(&mut fault), &Text::new(source));
        fault
    }

    #[test]
    fn a_correction_is_placed_in_the_whole_text_and_keeps_the_writers_case() {
        let fault = explained(Fault::new(Span::at(7), "", ""), "é\né1 xo.");
        assert_eq!(fault.hint.as_deref(), Some("after 1, O is no digit"));
        let fix = fault.fix.unwrap();
        assert_eq!((fix.span, fix.replacement.as_str()), (Span::new(7, 9), "x zero $"));
    }

    #[test]
    fn a_slip_explains_only_its_own_faults_at_their_own_place() {
        assert_eq!(explained(Fault::new(Span::at(0), "", ""), "odd 1 xo").hint, None);
        assert_eq!(
            explained(Fault::warning(Span::at(6), ""), "odd 1 xo").hint.unwrap(),
            "it is odd"
        );
    }
}
