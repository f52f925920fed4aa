//! A translator at work: its open rules, its place in the input, and its output so far.

use ratatui::text::{Line, Span};

use super::sheet::Sheet;
use crate::ide::scene::Scene;
use crate::language::{Run, Translation};
use crate::session::Station;
use crate::source::printable;
use crate::widget::{Role, Theme};

const LABEL: usize = 7;
/// How much of the end of the output is looked at, in bytes.
const TAIL: usize = 4000;

pub fn sheet(theme: &Theme, run: &Run, columns: usize, height: usize, scene: Scene) -> Sheet {
    let Some(Translation { rules, line, read, unread, pending, .. }) =
        run.program.translation(&*run.machine)
    else {
        return Sheet::default();
    };
    let room = columns.saturating_sub(LABEL).max(1);
    let labelled = |label: &str, lines: Vec<Line<'static>>| -> Vec<Line<'static>> {
        let labels = [label].into_iter().chain(std::iter::repeat(""));
        let lead = |label| theme.span(Role::Faint, format!("{label:LABEL$}"));
        labels
            .zip(lines)
            .map(|(label, line)| [lead(label)].into_iter().chain(line).collect())
            .collect()
    };

    // The innermost rule comes first, so that it is the last to be left out.
    let names: Vec<&str> = rules.iter().map(|rule| rule.name.as_str()).collect();
    let chain = if names.is_empty() { "none is open".to_owned() } else { names.join(" in ") };
    let mut rules = theme.wrapped(Role::Label, &chain, room, 0);
    rules.truncate((height / 3).max(1));

    let place = format!("line {line}: ");
    let before = ending(&printable(&read), room.saturating_sub(place.len()) / 2);
    let input: Vec<Span> = vec![
        theme.span(Role::Faint, place),
        theme.span(Role::Faint, before),
        theme.span(Role::Key, "▶"),
        theme.span(Role::Text, unread),
    ];

    let mut rows = [labelled("Rules", rules), labelled("Input", vec![input.into()])].concat();
    rows.extend(labelled(
        "Output",
        output(theme, &pending, height.saturating_sub(rows.len()).max(1), scene),
    ));
    Sheet { rows, marked: 0 }
}

/// The last whole words of `text` that fit in `columns`.
fn ending(text: &str, columns: usize) -> String {
    let starts = text.match_indices(' ').map(|(blank, _)| blank + 1);
    let fits = |&start: &usize| text[start..].chars().count() < columns;
    match [0].into_iter().chain(starts).find(fits) {
        Some(0) => text.to_owned(),
        start => format!("…{}", &text[start.unwrap_or(text.len())..]),
    }
}

/// The last lines that were put out, and then what is made but not yet put out.
fn output(theme: &Theme, pending: &str, rows: usize, scene: Scene) -> Vec<Line<'static>> {
    let peripherals = scene.session().peripherals();
    let punched = Some(peripherals.punched(Station::HighSpeed).kept()).filter(|it| !it.is_empty());
    let bytes = punched.unwrap_or(peripherals.transcript.kept());
    let text = String::from_utf8_lossy(&bytes[bytes.len().saturating_sub(TAIL)..]);
    let line = |text: &str| theme.line(Role::Text, text.replace('\t', "  ").trim_end());
    let mut lines: Vec<Line> = text.lines().map(line).collect();
    if !pending.is_empty() {
        if text.ends_with('\n') || lines.is_empty() {
            lines.push(Line::default());
        }
        lines
            .last_mut()
            .into_iter()
            .for_each(|last| last.push_span(theme.span(Role::Current, pending)));
    }
    if lines.is_empty() {
        lines.push(theme.line(Role::Faint, "none yet"));
    }
    lines.split_off(lines.len().saturating_sub(rows))
}
