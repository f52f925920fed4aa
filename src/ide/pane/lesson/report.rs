//! What the Lesson pane says, the newest first: the verdict, the mark, the hints, and the text.

use ratatui::text::Line;

use crate::ide::command::Command;
use crate::ide::scene::Scene;
use crate::lesson::{Assignment, CheckFeedback, Failure, Feedback, Points, Stage, Standing};
use crate::source::count;
use crate::widget::{Role, Theme, markdown};
use crate::workbench::Exercise;

type Lines = Vec<Line<'static>>;

const LABEL: usize = 9;

struct Writer<'a> {
    theme: &'a Theme,
    columns: usize,
    scene: Scene<'a>,
}

pub fn lines(theme: &Theme, columns: usize, scene: Scene) -> Lines {
    let Some(exercise) = scene.project().exercise() else { return Vec::new() };
    let (writer, lesson) = (Writer { theme, columns, scene }, exercise.lesson());
    let hints = exercise.hints().iter().enumerate().rev().map(|(index, hint)| {
        writer
            .words(Role::Warning, &format!("Hint {} of {}: {hint}", index + 1, lesson.hints.len()))
    });
    // What failed stays in view while it is mended; what passed is not vouched for after an edit.
    let is_current = exercise.has_checked(scene.project().source().text().as_str());
    let feedback = exercise.feedback().filter(|it| is_current || it.first_failure().is_some());
    let mut parts = vec![
        writer.verdict(exercise),
        feedback.map(|feedback| writer.checks(feedback)).unwrap_or_default(),
        exercise.trouble().map(|why| writer.words(Role::Fault, why)).unwrap_or_default(),
    ];
    parts.extend(hints);
    parts.extend(
        exercise.assignment().into_iter().flat_map(|it| [writer.mark(it), writer.standing(it)]),
    );
    parts.push(
        [writer.words(Role::Focus, &lesson.title), markdown::rows(theme, &lesson.text, columns)]
            .concat(),
    );
    parts.extend(feedback.is_none().then(|| writer.checks(&lesson.outline())));
    parts.retain(|part| !part.is_empty());
    parts.join(&Line::default())
}

impl Writer<'_> {
    fn words(&self, role: Role, words: &str) -> Lines {
        self.theme.wrapped(role, words, self.columns, 0)
    }

    fn item(&self, role: Role, words: &str) -> Lines {
        self.theme.wrapped(role, words, self.columns, 2)
    }

    fn verdict(&self, exercise: &Exercise) -> Lines {
        let [hint, debug, next, hand_in] =
            [Command::Hint, Command::DebugCheck, Command::NextLesson, Command::HandIn]
                .map(|command| self.scene.advice(command));
        let Some(feedback) = exercise.feedback() else {
            return if exercise.is_checking() {
                self.words(Role::Faint, "Checking...")
            } else {
                Vec::new()
            };
        };
        let is_stale = !exercise.has_checked(self.scene.project().source().text().as_str());
        if is_stale && feedback.first_failure().is_none() {
            let check = self.scene.advice(Command::Check);
            return self.words(
                Role::Faint,
                &format!("Edited since it was checked. {check} checks it again."),
            );
        }
        let hidden = count(feedback.unmarked(), "hidden check");
        let (verdict, advice) = match feedback.first_failure() {
            Some(failure) => {
                let debug =
                    failure.setup.as_ref().map(|_| format!(" {debug} steps through this run."));
                let advice = format!(
                    "{hint} gives a hint.{} Esc goes back to Source.",
                    debug.unwrap_or_default()
                );
                (self.failure(failure), advice)
            }
            None => {
                let (role, words) = match (feedback.passed(), feedback.unmarked()) {
                    (true, 0) => (Role::Good, "Right! It passes every check.".to_owned()),
                    (true, _) => (
                        Role::Good,
                        format!(
                            "Right! It passes every check that you can see; marking adds {hidden}."
                        ),
                    ),
                    (false, 0) => (Role::Fault, "Not yet: it fails a hidden check.".to_owned()),
                    (false, _) => (Role::Text, format!("Only marking tells: it has {hidden}.")),
                };
                let is_owed = exercise.assignment().is_some_and(|it| !self.is_handed_in(it));
                let owed = is_owed.then(|| format!("{hand_in} hands it in. "));
                (
                    self.words(role, &words),
                    format!("{}{next} opens the next lesson.", owed.unwrap_or_default()),
                )
            }
        };
        [verdict, self.words(Role::Key, &advice)].concat()
    }

    /// A lone check is told of by the verdict.
    fn checks(&self, feedback: &Feedback) -> Lines {
        if feedback.checks().len() < 2 {
            return Vec::new();
        }
        let heading = match feedback.unmarked() == feedback.checks().len() {
            true => format!("Checks, worth {}", points(feedback.possible())),
            false => format!("Checks: {} of {}", feedback.earned(), points(feedback.possible())),
        };
        let each =
            feedback.checks().iter().flat_map(|CheckFeedback { name, possible, standing }| {
                let (role, sign, remark) = match standing {
                    Standing::Untried => (Role::Text, '·', ""),
                    Standing::Passed | Standing::HiddenPassed => (Role::Good, '✓', ""),
                    Standing::Failed(_) => (Role::Fault, '✗', ""),
                    Standing::HiddenFailed => (Role::Fault, '✗', ", hidden"),
                    Standing::Hidden => (Role::Faint, '?', ", hidden"),
                };
                self.item(role, &format!("{sign} {name} ({possible}{remark})"))
            });
        self.words(Role::Keyword, &heading).into_iter().chain(each).collect()
    }

    fn is_handed_in(&self, assignment: &Assignment) -> bool {
        let text = self.scene.project().source().text().as_str();
        assignment.last_answer.as_ref().is_some_and(|answer| answer.text == text)
    }

    /// What is due, and what has been handed in.
    fn standing(&self, assignment: &Assignment) -> Lines {
        let mut lines = Vec::new();
        if let Some(due) = &assignment.due {
            let role = if due.stage == Stage::InTime { Role::Text } else { Role::Warning };
            lines.extend(self.words(role, &due.to_string()));
        }
        let is_closed = assignment.due.as_ref().is_some_and(|due| due.stage == Stage::Closed);
        let [hand_in, here] = [Command::HandIn, Command::ToLesson].map(|it| self.scene.advice(it));
        let how =
            if is_closed { String::new() } else { format!(" {here} then {hand_in} hands it in.") };
        match assignment.receipts.last() {
            Some(receipt) => {
                lines.extend(self.words(Role::Good, &receipt.to_string()));
                // In groups, so that it can be read out and so that it folds between them.
                let digits: Vec<char> = receipt.hash.chars().collect();
                let groups: Vec<String> = digits.chunks(16).map(String::from_iter).collect();
                lines.extend(self.words(Role::Faint, &format!("SHA-256 {}", groups.join(" "))));
                if !self.is_handed_in(assignment) {
                    lines.extend(
                        self.words(Role::Warning, &format!("Your text has changed since.{how}")),
                    );
                }
            }
            None => lines.extend(self.words(Role::Faint, &format!("Not handed in.{how}"))),
        }
        lines
    }

    /// The teacher's own words come before the account of each check.
    fn mark(&self, assignment: &Assignment) -> Lines {
        let Some(mark) = &assignment.released else { return Vec::new() };
        let mut account = mark.lines().into_iter();
        let mut lines = self.item(Role::Focus, &account.next().unwrap_or_default());
        for comment in &mark.comments {
            lines.extend(
                self.item(
                    Role::Routine,
                    &format!("Line {}: {}", comment.line, comment.source.trim()),
                ),
            );
            lines.extend(self.item(Role::Warning, &format!("  {}", comment.text)));
        }
        lines.extend(account.flat_map(|line| self.item(Role::Text, &line)));
        lines
    }

    fn failure(&self, failure: &Failure) -> Lines {
        let (theme, room) = (self.theme, self.columns.saturating_sub(LABEL).max(1));
        let label = |label: &str| theme.span(Role::Faint, format!("{label:LABEL$}"));
        let labelled = |name: &str, text: &str| {
            let names = [name].into_iter().chain(std::iter::repeat(""));
            let lines = names.zip(theme.wrapped(Role::Text, text, room, 0));
            lines
                .map(|(name, line)| [label(name)].into_iter().chain(line).collect())
                .collect::<Lines>()
        };
        let mut rows = self.words(Role::Fault, &format!("Not yet: {}.", failure.why));
        if let Some(setup) = &failure.setup {
            rows.extend(setup.input.lines().take(4).flat_map(|line| labelled("Input", line)));
            if setup.switches.0 != 0 {
                rows.extend(labelled("Switches", &format!("{:04o}", setup.switches.0)));
            }
            rows.extend(setup.given().iter().flat_map(|given| labelled("Given", given)));
        }
        if let Some(difference) = &failure.difference {
            // A long line is shown from a little before the place.
            let skipped = difference.column.saturating_sub(room.saturating_sub(6).max(1));
            for (name, line) in [("Wanted", &difference.wanted), ("Printed", &difference.printed)] {
                let shown = match line {
                    Some(line) => theme
                        .span(Role::Text, String::from_iter(line.chars().skip(skipped).take(room))),
                    None => theme.span(Role::Faint, "(no such line)"),
                };
                rows.push(vec![label(name), shown].into());
            }
            let caret = format!("{:>1$}", "^", difference.column - skipped);
            rows.push(vec![label(""), theme.span(Role::Fault, caret)].into());
        }
        rows
    }
}

fn points(points: Points) -> String {
    let number = points.to_string();
    let noun = if number == "1" { "point" } else { "points" };
    format!("{number} {noun}")
}
