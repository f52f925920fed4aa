//! What is wrong with a text, and where.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::{Fix, Hint, Span, Text, printable};

/// The most bytes of a long line that are shown on either side of a fault's start.
const CONTEXT: usize = 120;

/// The most faults that are reported of one text. One more then stands for all the rest.
pub const MOST_FAULTS: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    /// Legal, but probably not what was meant.
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub severity: Severity,
    pub span: Span,
    /// The historical name or number, such as `FAULT 5`; empty where there is none.
    pub name: String,
    /// What is wrong, in plain words.
    pub message: String,
    /// What was probably meant, in plain words.
    pub hint: Option<String>,
    /// The hint as an edit, where it is exact. Boxed, because most faults have none.
    pub fix: Option<Box<Fix>>,
}

impl Fault {
    pub fn new(span: Span, name: impl Into<String>, message: impl Into<String>) -> Self {
        let (name, message) = (name.into(), message.into());
        Self { severity: Severity::Error, span, name, message, hint: None, fix: None }
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::new(span, "warning", message) }
    }

    pub fn with_hint(mut self, hint: impl Into<Hint>) -> Self {
        self.replace_hint(hint);
        self
    }

    /// The old hint's fix goes with it.
    pub fn replace_hint(&mut self, hint: impl Into<Hint>) {
        let Hint { words, fix } = hint.into();
        self.hint = Some(words);
        self.fix = fix;
    }

    pub fn with_fix(self, span: Span, replacement: impl Into<String>) -> Self {
        Self { fix: Some(Box::new(Fix { span, replacement: replacement.into() })), ..self }
    }

    /// What is reported in place of this fault and all after it, once there are too many.
    pub fn and_the_rest(&self) -> Self {
        let message = format!("only the first {MOST_FAULTS} are reported");
        Self { severity: self.severity, ..Self::new(self.span, "TOO MANY FAULTS", message) }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The name and the message, safe to show.
    pub fn headline(&self) -> String {
        let parts = [self.name.as_str(), self.message.as_str()];
        let parts: Vec<&str> = parts.into_iter().filter(|part| !part.is_empty()).collect();
        printable(&parts.join(": "))
    }

    /// `FILE:LINE:COLUMN: headline`, the line with the place marked, and the hint.
    pub fn render(&self, file: &str, text: &Text) -> String {
        let place = text.place(self.span.start);
        let line = text.line_span(place.line);
        let whole = text.as_str();
        let start = whole.floor_char_boundary(self.span.start.clamp(line.start, line.end));
        let from = whole.floor_char_boundary(start.saturating_sub(CONTEXT).max(line.start));
        let to = whole.floor_char_boundary((start + CONTEXT).min(line.end));
        let end = whole.floor_char_boundary(self.span.end.clamp(start, to));
        let [before, marked, after] =
            [from..start, start..end, end..to].map(|part| printable(&whole[part]));
        let shown = format!("{before}{marked}{after}");
        let mark = AnnotationKind::Primary.span(before.len()..before.len() + marked.len());
        let snippet = Snippet::source(shown.as_str()).line_start(place.line).annotation(mark);
        let drawn = Renderer::plain().render(&[Group::with_level(Level::ERROR).element(snippet)]);

        let (file, headline) = (printable(file), self.headline());
        let mut report = format!("{file}:{}:{}: {headline}\n", place.line, place.column);
        for row in drawn.lines().filter(|row| row.trim() != "|") {
            report.push_str(row);
            report.push('\n');
        }
        if let Some(hint) = &self.hint {
            report.push_str(&format!("  hint: {}\n", printable(hint)));
        }
        report
    }
}

/// Adds to a list of faults, which never grows past [`MOST_FAULTS`] and one more.
pub trait FaultList {
    fn record(&mut self, fault: Fault);

    fn record_all(&mut self, faults: impl IntoIterator<Item = Fault>) {
        faults.into_iter().for_each(|fault| self.record(fault));
    }
}

impl FaultList for Vec<Fault> {
    fn record(&mut self, fault: Fault) {
        match self.len() {
            ..MOST_FAULTS => self.push(fault),
            MOST_FAULTS => self.push(fault.and_the_rest()),
            // A flood of warnings must not hide the error that stops the program.
            _ if fault.is_error() && !self[MOST_FAULTS].is_error() => {
                self[MOST_FAULTS] = fault.and_the_rest();
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fault_marks_its_place_and_escapes_stay_text() {
        let text = Text::new("A\n\x1B¬ = XO\n");
        let fault = Fault::new(Span::new(8, 10), "FAULT 4", "no index").with_hint("write X0");
        let expected = "p.ac:2:6: FAULT 4: no index\n2 | ␛¬ = XO\n  |      ^^\n  hint: write X0\n";
        assert_eq!(fault.render("p.ac", &text), expected);
    }

    #[test]
    fn an_error_after_too_many_warnings_is_still_an_error() {
        let mut faults = Vec::new();
        faults.record_all((0..2 * MOST_FAULTS).map(|at| Fault::warning(Span::at(at), "odd")));
        assert!(!faults.iter().any(Fault::is_error));
        faults.record(Fault::new(Span::at(0), "", "wrong"));
        assert_eq!((faults.len(), faults[MOST_FAULTS].is_error()), (MOST_FAULTS + 1, true));
    }

    #[test]
    fn a_very_long_line_is_cut() {
        let text = Text::new("(".repeat(100_000));
        let report = Fault::new(Span::new(50_000, 90_000), "", "deep").render("p", &text);
        assert!(report.starts_with("p:1:50001: deep\n") && report.len() < 600, "{report}");
    }
}
