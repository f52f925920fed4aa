//! The pages that are only read: calls, and a language's own picture.

use ratatui::text::Line;

use crate::language::{Ink, Run};
use crate::widget::{Role, Theme};

pub struct Sheet {
    pub rows: Vec<Line<'static>>,
    /// The row that matters most.
    pub marked: usize,
}

impl Sheet {
    pub fn note(theme: &Theme, words: &str) -> Self {
        Self { rows: vec![theme.line(Role::Faint, words)], marked: 0 }
    }
}

pub fn calls_sheet(theme: &Theme, run: &Run) -> Sheet {
    let calls = run.program.calls(&*run.machine);
    if calls.is_empty() {
        return Sheet::note(theme, "No call is open.");
    }
    let rows = calls.into_iter().map(|call| {
        let span = call.from.and_then(|from| run.statement_at(from));
        let from =
            span.map(|span| format!("  called from line {}", run.source.text.line_of(span.start)));
        vec![theme.span(Role::Label, call.name), theme.span(Role::Faint, from.unwrap_or_default())]
    });
    Sheet { rows: rows.map(Line::from).collect(), marked: 0 }
}

pub fn picture_sheet(theme: &Theme, run: &Run, columns: usize) -> Sheet {
    let role = |ink| match ink {
        Ink::Plain => Role::Text,
        Ink::Faint => Role::Faint,
        Ink::Name => Role::Label,
        Ink::Value => Role::Constant,
        Ink::Marked => Role::Current,
    };
    let lines = run.program.picture(&*run.machine, columns).unwrap_or_default().lines;
    let marked = lines.iter().position(|line| line.iter().any(|(ink, _)| *ink == Ink::Marked));
    let rows = lines
        .iter()
        .map(|line| line.iter().map(|(ink, text)| theme.span(role(*ink), text)).collect());
    Sheet { rows: rows.collect(), marked: marked.unwrap_or_default() }
}
