//! The Faults pane.

use ratatui::layout::{Margin, Position, Rect};
use ratatui::text::Line;

use super::interface::{Pane, plain_remark};
use crate::ide::command::Command;
use crate::ide::intent::{Intent, PaneId, Target};
use crate::ide::scene::{Canvas, Hint, Piece, Scene};
use crate::session::Document;
use crate::source::count;
use crate::terminal::{Code, Key};
use crate::widget::{Role, Theme, moved, rows_moved};
use crate::workbench::Listed;

const FAULTS_TO_A_PAGE: usize = 5;
/// A fault and its hint.
const FEWEST_ROWS: usize = 2;
const MOST_ROWS: usize = 8;

#[derive(Clone, Default)]
pub struct Faults {
    chosen: usize,
}

impl Faults {
    pub const fn chosen(&self) -> usize {
        self.chosen
    }

    pub const fn choose(&mut self, index: usize) {
        self.chosen = index;
    }

    /// While someone types it asks only for one fault and a row of its hint, so that the other panes
    /// hold still.
    pub fn rows_wanted(&self, theme: &Theme, columns: u16, scene: Scene) -> u16 {
        let faults = scene.workbench.faults();
        let editor = scene.project().buffer(scene.focus.document()).editor();
        let (leading, columns) = (self.leading(&faults, scene), usize::from(columns));
        let rows = match faults.get(leading) {
            None => 0,
            Some(&first) if scene.focus.is_text() && editor.is_typing() => {
                theme.wrapped(Role::Text, &heading(first), columns, 2).len() + 1
            }
            Some(_) => {
                let each = faults.iter().cycle().skip(leading).take(faults.len().min(MOST_ROWS));
                let rows = each.map(|&listed| described(theme, listed, columns, "").len());
                rows.sum::<usize>().clamp(FEWEST_ROWS, MOST_ROWS)
            }
        };
        rows as u16
    }

    /// The one that is chosen, or on the line being edited, or else the first error.
    pub fn leading(&self, faults: &[Listed], scene: Scene) -> usize {
        let (document, chosen) = (scene.focus.document(), moved(self.chosen, 0, faults.len()));
        let line = scene.project().buffer(document).editor().cursor().row + 1;
        // The run's faults and the compiler's are each of one text, and there may be thousands.
        let lines = [faults.first(), faults.last()]
            .map(|it| it.map(|it| (it.text, it.text.line_span(line))));
        let on_line = |listed: &Listed| {
            let own = lines.iter().flatten().find(|(text, _)| std::ptr::eq(*text, listed.text));
            listed.document == Some(document)
                && own.map_or_else(
                    || listed.line() == line,
                    |(_, span)| (span.start..=span.end).contains(&listed.fault.span.start),
                )
        };
        if scene.focus == PaneId::Faults || faults.get(chosen).is_some_and(on_line) {
            return chosen;
        }
        let error = || faults.iter().position(|listed| listed.fault.is_error());
        faults.iter().position(on_line).or_else(error).unwrap_or_default()
    }
}

impl Pane for Faults {
    fn key(&mut self, key: Key, _: Scene) -> Option<Intent> {
        if key.code == Code::Enter {
            return Some(Intent::GoToFault(self.chosen));
        }
        rows_moved(key, FAULTS_TO_A_PAGE)
            .map(|rows| Intent::ShowFault(self.chosen.saturating_add_signed(rows)))
    }

    fn click(&mut self, target: Target, _: Position, _: Scene) -> Option<Intent> {
        if let Target::Item(index) = target { Some(Intent::GoToFault(index)) } else { None }
    }

    fn scroll(&mut self, rows: isize, _: Scene) -> Option<Intent> {
        Some(Intent::ShowFault(self.chosen.saturating_add_signed(rows.signum())))
    }

    fn hints(&self, _: Scene) -> Vec<Hint> {
        vec![Hint::Keys("↑↓", "Choose"), Hint::Keys("Enter", "Go there")]
    }

    fn headline(&self, theme: &Theme, scene: Scene) -> Option<Line<'static>> {
        let faults = scene.workbench.faults();
        Some(match faults.get(self.leading(&faults, scene)) {
            Some(&listed) => theme.line(role_of(listed), heading(listed)),
            None => all_clear(theme, scene),
        })
    }

    fn remark(&self, theme: &Theme, _: usize, scene: Scene) -> Vec<Piece> {
        let (all, errors) = (scene.workbench.faults().len(), scene.workbench.error_count());
        let counts = [(errors, "fault"), (all - errors, "warning")].into_iter();
        let counts =
            counts.filter(|(number, _)| *number > 0).map(|(number, noun)| count(number, noun));
        let faults = scene.workbench.faults();
        let leading = faults.get(self.leading(&faults, scene));
        let leading = leading.filter(|_| !scene.workbench.runner().is_dictating());
        let fix = leading.and_then(|listed| listed.fault.fix.as_ref()).map(|_| {
            let offer =
                theme.span(Role::Key, format!(" {} corrects it ", scene.advice(Command::Fix)));
            Piece::new(offer, Target::Command(Command::Fix))
        });
        fix.into_iter().chain(plain_remark(theme, &counts.collect::<Vec<_>>().join(", "))).collect()
    }

    fn draw(&mut self, canvas: &mut Canvas, area: Rect, scene: Scene) {
        let (faults, theme, area) =
            (scene.workbench.faults(), canvas.theme(), area.inner(Margin::new(1, 0)));
        if faults.is_empty() {
            return canvas.words(area, all_clear(theme, scene));
        }
        let (first, focused) = (self.leading(&faults, scene), scene.focus == PaneId::Faults);
        let block = |index: usize| -> Vec<(usize, Line<'static>)> {
            let pointer = if focused && index == first { "▶ " } else { "" };
            let lines = described(theme, faults[index], area.width.into(), pointer);
            lines.into_iter().map(|line| (index, line)).collect()
        };
        let mut rows: Vec<_> =
            (first..faults.len()).take(area.height.into()).flat_map(block).collect();
        // Earlier faults take whatever room is left, but never any of the leading one's.
        let reserved = if focused { rows.len().min(block(first).len() * 2) } else { rows.len() };
        let mut spare = usize::from(area.height).saturating_sub(reserved);
        for earlier in (0..first).rev().map(block) {
            let Some(left) = spare.checked_sub(earlier.len()) else { break };
            rows.splice(0..0, earlier);
            spare = left;
        }
        let height = usize::from(area.height);
        if rows.get(height).is_some_and(|(index, _)| *index == rows[height - 1].0) {
            rows[height - 1].1.push_span(theme.span(Role::Faint, " …"));
        }
        for (row, (index, line)) in area.rows().zip(&rows) {
            canvas.words(row, line.clone());
            canvas.target(row, Target::Item(*index));
        }
    }
}

fn all_clear(theme: &Theme, scene: Scene) -> Line<'static> {
    let analysis = scene.project().analysis();
    if analysis.text().as_str().trim_start().is_empty() {
        let help = scene.advice(Command::Help);
        return theme.line(
            Role::Faint,
            format!("Type a program above. {help} has the language's reference."),
        );
    }
    let summary = analysis.compilation().runnable().map(|program| program.summary());
    let summary = theme.span(Role::Text, format!(": {}", summary.unwrap_or_default()));
    vec![theme.span(Role::Good, "none"), summary].into()
}

fn role_of(listed: Listed) -> Role {
    if listed.fault.is_error() { Role::Fault } else { Role::Warning }
}

fn heading(listed: Listed) -> String {
    let place = match listed.document {
        Some(Document::Source) => format!("line {}: ", listed.line()),
        Some(Document::Input) => format!("input line {}: ", listed.line()),
        None => String::new(),
    };
    place + &listed.fault.headline()
}

fn described(theme: &Theme, listed: Listed, columns: usize, pointer: &str) -> Vec<Line<'static>> {
    let mut lines =
        theme.wrapped(role_of(listed), &format!("{pointer}{}", heading(listed)), columns, 2);
    if let Some(hint) = &listed.fault.hint {
        lines.extend(theme.wrapped(Role::Text, &format!("  hint: {hint}"), columns, 2));
    }
    lines
}
