//! The Lesson pane: the verdict, the hints given so far, and the text.

use ratatui::layout::{Margin, Rect};
use ratatui::text::Line;

use super::interface::{Pane, page};
use crate::ide::command::Command;
use crate::ide::intent::{Intent, PaneId};
use crate::ide::scene::{Canvas, Hint, Scene};
use crate::lesson::{Failure, Feedback, Setup};
use crate::terminal::{Code, Key};
use crate::widget::{Role, Theme, markdown, rows_moved};

#[derive(Clone, Default)]
pub struct Lesson {
    top: usize,
    page: usize,
}

impl Lesson {
    pub const fn show_top(&mut self) {
        self.top = 0;
    }
}

impl Pane for Lesson {
    fn key(&mut self, key: Key, scene: Scene) -> Option<Intent> {
        if key.code == Code::Enter {
            return Some(Intent::Focus(PaneId::Source));
        }
        self.scroll(rows_moved(key, self.page)?, scene)
    }

    fn scroll(&mut self, rows: isize, _: Scene) -> Option<Intent> {
        self.top = self.top.saturating_add_signed(rows);
        None
    }

    fn hints(&self, _: Scene) -> Vec<Hint> {
        vec![Hint::Keys("Esc", "Source"), Hint::Command(Command::Hint, "Hint")]
    }

    fn draw(&mut self, canvas: &mut Canvas, area: Rect, scene: Scene) {
        let area = area.inner(Margin::new(1, 0));
        let lines = lines(canvas.theme(), area.width.into(), scene);
        let beyond = lines.len().saturating_sub(area.height.into());
        self.top = self.top.min(beyond);
        self.page = page(area);
        canvas.lines(area, &lines[self.top..]);
        if self.top < beyond {
            let words = if scene.focus == PaneId::Lesson {
                " ↓ more ".to_owned()
            } else {
                format!(" more: {}, ↓ ", scene.advice(Command::NextPane))
            };
            let title = Rect { y: area.y.saturating_sub(1), height: 1, ..area };
            canvas.right(title, &[canvas.theme().span(Role::Key, words).into()]);
        }
    }
}

fn lines(theme: &Theme, columns: usize, scene: Scene) -> Vec<Line<'static>> {
    let Some(exercise) = scene.project().exercise() else { return Vec::new() };
    let lesson = exercise.lesson();
    let words = |role, words: &str| theme.wrapped(role, words, columns, 0);
    let [hint, debug, next] = [Command::Hint, Command::DebugCheck, Command::NextLesson]
        .map(|command| scene.advice(command));
    let report = match exercise.feedback().map(Feedback::first_failure) {
        _ if exercise.is_checking() => words(Role::Faint, "Checking..."),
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
    let hints = exercise.hints().iter().enumerate().rev();
    let hints = hints.map(|(index, hint)| {
        words(Role::Warning, &format!("Hint {} of {}: {hint}", index + 1, lesson.hints.len()))
    });
    let text =
        [words(Role::Focus, &lesson.title), markdown::rows(theme, &lesson.text, columns)].concat();
    let parts: Vec<Vec<Line<'static>>> =
        [report].into_iter().chain(hints).chain([text]).filter(|part| !part.is_empty()).collect();
    parts.join(&Line::default())
}

fn failure_rows(
    theme: &Theme,
    failure: &Failure,
    check: Option<&Setup>,
    columns: usize,
) -> Vec<Line<'static>> {
    let mut rows = theme.wrapped(Role::Fault, &format!("Not yet: {}.", failure.why), columns, 0);
    let labelled = |label: &str, role, text: &str| {
        Line::from(vec![theme.span(Role::Faint, format!("{label:9}")), theme.span(role, text)])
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
