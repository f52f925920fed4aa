//! The Lesson pane: the verdict, the hints given so far, and the text.

use ratatui::layout::Rect;

use super::Pane;
use crate::ide::action::Exercise;
use crate::ide::canvas::{Canvas, Row, Target};
use crate::ide::command::Command;
use crate::ide::list::{moved, rows_moved};
use crate::ide::theme::{Role, Theme};
use crate::ide::{Ide, markdown};
use crate::lesson::{Failure, Feedback, Setup};
use crate::terminal::{Code, Key};

impl Ide {
    pub(in crate::ide) fn lesson_key(&mut self, key: Key) {
        match key.code {
            Code::Enter => self.focus(Pane::Source),
            _ => self
                .scroll_lesson(rows_moved(key, self.view.page(Pane::Lesson)).unwrap_or_default()),
        }
    }

    pub(in crate::ide) fn scroll_lesson(&mut self, rows: isize) {
        let columns = self.view.area_of(Target::Pane(Pane::Lesson)).width.saturating_sub(4);
        let length = self.lesson_rows(&self.settings.theme, columns.into()).len();
        if let Some(exercise) = &mut self.exercise {
            exercise.scrolled =
                moved(exercise.scrolled, rows, length.saturating_sub(self.view.page(Pane::Lesson)));
        }
    }

    pub(super) fn draw_lesson(&self, canvas: &mut Canvas, area: Rect) {
        let rows = self.lesson_rows(canvas.theme, area.width.into());
        let beyond = rows.len().saturating_sub(area.height.into());
        let scrolled = self.exercise.as_ref().map_or(0, |exercise| exercise.scrolled).min(beyond);
        canvas.rows(area, &rows[scrolled..]);
        if scrolled < beyond {
            let words = if self.panes.focus == Pane::Lesson {
                " ↓ more ".to_owned()
            } else {
                format!(" more: {}, ↓ ", self.advice(Command::NextPane))
            };
            let title = Rect { y: area.y.saturating_sub(1), height: 1, ..area };
            canvas.right(title, &[canvas.theme.piece(Role::Key, words)]);
        }
    }

    fn lesson_rows(&self, theme: &Theme, columns: usize) -> Vec<Row> {
        let Some(Exercise { lesson, hints_given, marking, verdict, .. }) = &self.exercise else {
            return Vec::new();
        };
        let words = |role, words: &str| theme.wrapped(role, words, columns, 0);
        let [hint, debug, next] = [Command::Hint, Command::DebugCheck, Command::NextLesson]
            .map(|command| self.advice(command));
        let report = match verdict.as_ref().map(Feedback::first_failure) {
            _ if marking.is_some() => words(Role::Faint, "Checking..."),
            Some(None) => [
                words(Role::Good, "Right! It passes every check."),
                words(Role::Key, &format!("{next} opens the next lesson.")),
            ]
            .concat(),
            Some(Some(failure)) => {
                let check = failure.setup.as_ref();
                let debug = check.map(|_| format!(" {debug} steps through this run."));
                [
                    failure_rows(theme, failure, check, columns),
                    words(
                        Role::Key,
                        &format!(
                            "{hint} gives a hint.{} Esc goes back to Source.",
                            debug.unwrap_or_default()
                        ),
                    ),
                ]
                .concat()
            }
            None => Vec::new(),
        };
        let hints = lesson.hints.iter().enumerate().take(*hints_given).rev();
        let hints = hints.map(|(index, hint)| {
            words(Role::Warning, &format!("Hint {} of {}: {hint}", index + 1, lesson.hints.len()))
        });
        let text =
            [words(Role::Focus, &lesson.title), markdown::rows(theme, &lesson.text, columns)]
                .concat();
        let parts: Vec<Vec<Row>> = [report]
            .into_iter()
            .chain(hints)
            .chain([text])
            .filter(|part| !part.is_empty())
            .collect();
        parts.join(&Row::new())
    }
}

fn failure_rows(
    theme: &Theme,
    failure: &Failure,
    check: Option<&Setup>,
    columns: usize,
) -> Vec<Row> {
    let mut rows = theme.wrapped(Role::Fault, &format!("Not yet: {}.", failure.why), columns, 0);
    let labelled = |label: &str, role, text: &str| {
        vec![theme.piece(Role::Faint, format!("{label:9}")), theme.piece(role, text)]
    };
    if let Some(check) = check {
        rows.extend(check.input.lines().take(4).map(|line| labelled("Input", Role::Text, line)));
        rows.extend(
            (check.switches.0 != 0)
                .then(|| labelled("Switches", Role::Text, &format!("{:04o}", check.switches.0))),
        );
    }
    if let Some(difference) = &failure.difference {
        // A long line is shown from a little before the place.
        let skipped = difference.column.saturating_sub(columns.saturating_sub(15).max(1));
        for (label, line) in [("Wanted", &difference.wanted), ("Printed", &difference.printed)] {
            rows.push(match line {
                Some(line) => labelled(
                    label,
                    Role::Text,
                    &line.chars().skip(skipped).take(columns).collect::<String>(),
                ),
                None => labelled(label, Role::Faint, "(no such line)"),
            });
        }
        rows.push(labelled("", Role::Fault, &format!("{:>1$}", "^", difference.column - skipped)));
    }
    rows
}
