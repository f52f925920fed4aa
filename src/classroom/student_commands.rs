//! What a student can do about coursework without the IDE: `ssh NAME@HOST due`, and the like.

use std::path::Path;
use std::sync::Arc;

use super::blocking;
use super::class::Class;
use super::display::ExitMessage;
use super::exchange::Exchange;
use super::limits::LARGEST_TEXT;
use super::seat::Seat;
use crate::lesson::{
    Answer, Assignment, Assignments, CheckFeedback, Checking, Comment, Due, Feedback, Lesson,
    Standing, in_words,
};
use crate::source::decode;
use crate::workspace::explain;

pub const USAGE: &str = "For coursework: `due`, `status LESSON`, `hand-in LESSON < FILE`, \
    `hand-in LESSON FILE-IN-YOUR-SEAT` and `handed-in LESSON [VERSION] > COPY`.";

#[derive(Clone, Copy)]
enum Verb {
    Due,
    Status,
    HandIn,
    HandedIn,
}

pub struct Command {
    verb: Verb,
    arguments: String,
}

impl Command {
    /// `None` if it is no command about coursework.
    pub fn parse(command: &str) -> Option<Self> {
        let (verb, arguments) = command.trim().split_once(' ').unwrap_or((command.trim(), ""));
        let verb = match verb {
            "due" => Verb::Due,
            "status" | "marks" => Verb::Status,
            "hand-in" | "handin" | "submit" => Verb::HandIn,
            "handed-in" => Verb::HandedIn,
            _ => return None,
        };
        Some(Self { verb, arguments: arguments.trim().to_owned() })
    }

    pub async fn run(
        self,
        class: &Arc<Class>,
        seat: Arc<Seat>,
        mut exchange: Exchange<'_>,
    ) -> ExitMessage {
        let Self { verb, arguments } = self;
        if let Verb::HandIn = verb {
            let (lesson, file) = lesson_and_rest(&seat, &arguments)?;
            return hand_in(class, seat, lesson, file, exchange).await;
        }
        exchange.close_input();
        if let Verb::HandedIn = verb {
            let file = blocking(move || {
                let (lesson, rest) = lesson_and_rest(&seat, &arguments)?;
                let number =
                    (!rest.is_empty()).then(|| rest.parse()).transpose().map_err(|_| USAGE)?;
                seat.assignments.handed_in(&lesson, number)
            });
            return exchange.send(&file.await?).await;
        }
        let lines = blocking(move || match &*arguments {
            "" => Ok(due(&seat)),
            _ => status(&seat, &lesson_and_rest(&seat, &arguments)?.0),
        });
        exchange.send_lines(lines.await?).await
    }
}

/// A lesson's name may have blanks in it, so the longest start that names one is taken.
fn lesson_and_rest(seat: &Seat, arguments: &str) -> Result<(Arc<Lesson>, String), String> {
    let blanks = arguments.match_indices(' ').map(|(index, _)| index).take(8);
    let ends: Vec<usize> = blanks.chain([arguments.len()]).collect();
    let mut why = USAGE.to_owned();
    for (name, rest) in ends.into_iter().rev().map(|end| arguments.split_at(end)) {
        match seat.assignments.lesson(&format!("{name:.200}")) {
            Ok(lesson) => return Ok((lesson, rest.trim().to_owned())),
            Err(unknown) if !name.is_empty() => why = unknown,
            Err(_) => {}
        }
    }
    Err(why)
}

fn due(seat: &Seat) -> Vec<String> {
    let mut rows = vec![["lesson", "due", "standing"].map(String::from)];
    for lesson in seat.assignments.assigned() {
        let name = lesson.name.clone();
        rows.push(match seat.assignments.assignment(&lesson) {
            Ok(assignment) => {
                let due = assignment.due.as_ref().map(|due| in_words(&due.time));
                [
                    name,
                    due.unwrap_or_default(),
                    assignment.standing().unwrap_or("not handed in".into()),
                ]
            }
            Err(why) => [name, String::new(), why],
        });
    }
    if rows.len() == 1 {
        return vec!["Nothing is set just now.".into()];
    }
    let [first, second] =
        [0, 1].map(|column| rows.iter().map(|row| row[column].chars().count()).fold(0, usize::max));
    let line =
        |[name, due, standing]: &[String; 3]| format!("{name:first$}  {due:second$}  {standing}");
    rows.iter().map(line).collect()
}

fn status(seat: &Seat, lesson: &Lesson) -> Result<Vec<String>, String> {
    let Assignment { due, receipts, last_answer, released } =
        seat.assignments.assignment(lesson)?;
    let mut lines = vec![format!("{}: {}", lesson.name, lesson.title)];
    lines.extend(due.iter().map(Due::to_string));
    for receipt in &receipts {
        lines.extend([receipt.to_string(), format!("  SHA-256 {}", receipt.hash)]);
    }
    if receipts.is_empty() {
        lines.push("Nothing has been handed in.".into());
    }
    let file = lesson.file();
    let draft = seat.workspace.load(Path::new(&file)).ok().and_then(|bytes| decode(bytes).ok());
    if draft.zip(last_answer).is_some_and(|((draft, _), last)| draft != last.text) {
        lines.push(format!("The {file} in your seat is not what you last handed in."));
    }
    let Some(mark) = released else { return Ok(lines) };
    lines.push(String::new());
    let indented = |(index, line)| if index == 0 { line } else { format!("  {line}") };
    lines.extend(mark.lines().into_iter().enumerate().map(indented));
    for Comment { hand_in, line, source, text } in &mark.comments {
        let place = format!("Version {hand_in}, line {line}: {}", source.trim());
        lines.extend([String::new(), place, format!("  {text}")]);
    }
    Ok(lines)
}

async fn hand_in(
    class: &Arc<Class>,
    seat: Arc<Seat>,
    lesson: Arc<Lesson>,
    file: String,
    mut exchange: Exchange<'_>,
) -> ExitMessage {
    let is_from_seat = !matches!(&*file, "" | "-");
    let bytes = if is_from_seat {
        exchange.close_input();
        let (seat, file) = (Arc::clone(&seat), file.clone());
        let cannot =
            |file, error| format!("Not handed in: {file} of your seat: {}.", explain(&error));
        blocking(move || seat.workspace.load(Path::new(&file)).map_err(|error| cannot(file, error)))
            .await?
    } else {
        let (name, file) = (&lesson.name, lesson.file());
        let advice = format!(
            "Send a file with `hand-in {name} < FILE`, or name one of your seat: `hand-in {name} {file}`."
        );
        match exchange.receive(LARGEST_TEXT, &advice).await {
            Ok(bytes) if bytes.is_empty() => {
                Err(format!("Not handed in: nothing was sent. {advice}"))
            }
            received => received.map_err(|why| format!("Not handed in: {why}.")),
        }?
    };
    let (own, set) = (Arc::clone(&seat), Arc::clone(&lesson));
    let answer = Answer::new(decode(&bytes).map(|(text, _)| text).unwrap_or_default());
    let receipt = blocking(move || own.assignments.hand_in(&set, &bytes, &[])).await?;

    let mut lines =
        vec![format!("{}: {receipt}", lesson.name), format!("SHA-256 {}", receipt.hash)];
    let is_edited = seat.report().is_some_and(|report| {
        report.summary.is_modified && report.summary.path.as_deref() == Some(Path::new(&file))
    });
    if is_edited {
        lines
            .push(format!("That is {file} as it was saved. Your editor has changes that are not."));
    }
    if lesson.keyed_in {
        lines.push("What is keyed in on the panel is handed in only from the IDE.".into());
    }
    exchange.send_lines(lines).await?;

    let _one_at_a_time = seat.checking.lock().await;
    let class = Arc::clone(class);
    let feedback = blocking(move || check(&class, &lesson, &answer)).await?;
    exchange.send_lines(feedback.checks().iter().map(result_of)).await
}

/// Runs the visible checks, taking turns with the seats' machines.
fn check(class: &Class, lesson: &Arc<Lesson>, answer: &Answer) -> Result<Feedback, String> {
    let mut checking = Checking::new(lesson, answer);
    class.run_in_turns(|| checking.advance())
}

fn result_of(CheckFeedback { name, standing, .. }: &CheckFeedback) -> String {
    match standing {
        Standing::Passed => format!("passed  {name}"),
        Standing::Failed(failure) => format!("failed  {name}: {}", failure.brief()),
        _ => format!("hidden  {name}"),
    }
}
