//! Showing where the machine has stopped, and saying why.

use super::context::Context;
use crate::ide::command::Command;
use crate::ide::intent::PaneId;
use crate::machine::{Halt, Want};
use crate::session::{Change, Goal, Pause, Status, Writer};
use crate::source::{Span, count};
use crate::workbench::News;

/// Tells of what has happened by itself.
pub fn report(cx: &mut Context, news: Vec<News>) {
    for item in news {
        match item {
            News::Changed => {}
            News::NewStatus => announce(cx),
            News::Remark(words) => cx.say(words),
            News::Trouble(words) => cx.complain(words),
        }
    }
}

/// Shows where the machine has come to, and says why it is there if that is not plain.
pub fn announce(cx: &mut Context) {
    let runner = cx.workbench.runner();
    // The keys belong to the tab in front, so another's run neither comes forward nor moves them.
    if let Some(owner) = cx.workbench.owner().filter(|_| !cx.workbench.has_machine()) {
        if !runner.status().is_under_way() {
            cx.say(format!("The run of {} has stopped.", owner.source().name()));
        }
        return;
    }
    let (status, stepping) = (runner.status().clone(), *runner.goal() != Goal::Run);
    // A program that has merely ended leaves the cursor where its writer had it.
    let ends_by_halting = runner.session().run().is_some_and(|run| run.program.ends_by_halting());
    if stepping || !ends_by_halting || !matches!(status, Status::Halted(_)) {
        cx.workbench.show_reached();
    }
    if stepping && matches!(status, Status::Waiting(Want::Key) | Status::Idle) {
        cx.panes.set_focus(PaneId::Teletype);
    }
    match (&status, explanation(cx)) {
        (Status::Fault(_), Some(words)) => {
            cx.panes.faults_mut().choose(cx.workbench.runner().session().reports().count() - 1);
            cx.complain(words);
        }
        (_, Some(words)) => cx.say(words),
        (_, None) => {}
    }
}

fn explanation(cx: &Context) -> Option<String> {
    let (workbench, runner) = (&*cx.workbench, cx.workbench.runner());
    let run = runner.session().run()?;
    let line = |span: Option<Span>| {
        span.map(|span| format!(" at line {}", run.source.text.line_of(span.start)))
            .unwrap_or_default()
    };
    let here = line(runner.session().statement());
    let in_line = here.replace(" at", ", in");
    let by = |writer: Writer| match writer {
        Writer::Order { statement: None, address } => {
            format!(" by the order at {}", run.machine.shape().address(address))
        }
        Writer::Order { statement, .. } => line(statement),
        Writer::Operator => " by you".to_owned(),
    };
    let changed = |Change { name, from, to, writer }: &Change| {
        let [from, to] = [from, to].map(|value| value.brief(run.machine.shape().bits));
        format!("{name} was changed{}, from {from} to {to}.", by(*writer))
    };
    let (again, back) = (cx.advice(Command::Run), cx.advice(Command::StepBack));
    Some(match runner.status() {
        Status::Fault(report) if !workbench.run_is_current() => {
            format!("In the older text: {}", report.fault.headline())
        }
        Status::Stopped(_) if !workbench.run_is_current() => {
            format!("This run is of older text, so no line is marked. {again} runs the new.")
        }
        Status::Fault(_) => {
            format!("The run has stopped at a fault{here}. {back} steps back from it.")
        }
        Status::Stopped(Pause::Breakpoint) => format!("Breakpoint{here}."),
        Status::Stopped(Pause::BadCondition(why)) => {
            format!("The condition{here} cannot be worked out: {why}.")
        }
        Status::Stopped(Pause::Changed(change)) => changed(change),
        Status::Stopped(Pause::Wrote(change)) => {
            format!(
                "{} This is just before; {} looks further back.",
                changed(change),
                cx.advice(Command::WhoWrote)
            )
        }
        Status::Stopped(Pause::Printed { by: Writer::Operator }) => {
            "You had just typed that.".into()
        }
        Status::Stopped(Pause::Printed { by: writer }) => {
            format!("That has just been printed{}.", by(*writer))
        }
        Status::Stopped(Pause::NotFound) => match runner.goal() {
            Goal::LastChange(watch) => {
                format!("Nothing changed {} before this moment.", watch.name)
            }
            _ => "This run did not print that.".to_owned(),
        },
        Status::Stopped(Pause::Beginning) => "This is the beginning of the run.".to_owned(),
        Status::Stopped(Pause::Asked) => {
            run.program.stuck_hint(&*run.machine).map(|hint| format!("Hint: {hint}"))?
        }
        Status::Halted(Halt(words)) if run.program.ends_by_halting() => {
            format!("{words}{in_line}. CONT goes on; {again} starts again.")
        }
        Status::Halted(Halt(words)) => format!("{words}{in_line}. {again} goes on."),
        Status::Finished(_) if workbench.project().is_translator() => {
            format!("Translated. {} runs what it wrote.", cx.advice(Command::RunOutput))
        }
        Status::Finished(_) if !runner.punched().is_empty() => {
            format!(
                "It has ended, and punched {}. {} shows them.",
                count(runner.punched().len(), "frame"),
                cx.advice(Command::Tape)
            )
        }
        Status::Finished(_) => {
            format!("The program has ended. {again} runs it again; Esc goes back to Source.")
        }
        Status::Waiting(Want::Tape) => {
            format!(
                "It waits for tape in the reader: {} \"{}\".",
                cx.advice(Command::Palette),
                Command::Mount.entry().title
            )
        }
        Status::Waiting(Want::Text) => {
            "The input ended before the translator had finished.".to_owned()
        }
        _ => return None,
    })
}
