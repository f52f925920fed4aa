//! Setting the machine going, stopping it, and working its keyboard and console.

use super::announcing::{announce, report};
use super::context::Context;
use super::unsaved::confirm_taking_machine;
use super::{faults, online};
use crate::ide::command::Command;
use crate::ide::intent::PaneId;
use crate::ide::overlay::Prompt;
use crate::ide::pane::{switch_for, switch_numbers};
use crate::session::{Goal, Typed};
use crate::source::count;
use crate::workbench::{Control, Refusal, Stroke, Workbench};

/// Sets the machine going towards `goal` by one of the workbench's rules, and shows the result.
pub fn start(
    cx: &mut Context,
    goal: Goal,
    rule: impl FnOnce(&mut Workbench, Goal) -> Result<(), Refusal> + 'static,
) {
    confirm_taking_machine(cx, |cx| start_now(cx, goal, rule));
}

fn start_now(
    cx: &mut Context,
    goal: Goal,
    rule: impl FnOnce(&mut Workbench, Goal) -> Result<(), Refusal>,
) {
    let runs = goal == Goal::Run;
    match rule(cx.workbench, goal) {
        Ok(()) => {
            if runs {
                cx.panes.set_focus(PaneId::Teletype);
            } else {
                cx.panes.introduce_inspector();
            }
            cx.panes.teletype_mut().show_carriage();
            announce(cx);
        }
        Err(Refusal::Faulty) if cx.workbench.error_count() == 0 => {
            cx.say("There is no program to run yet. Type one in Source.");
        }
        Err(Refusal::Faulty) if runs && cx.workbench.can_correct_on_line() => offer_correction(cx),
        Err(refusal) => explain(cx, refusal),
    }
}

/// Run, given twice on a source with faults, takes it on-line.
fn offer_correction(cx: &mut Context) {
    if cx.last_command() == Some(Command::Run)
        && cx.workbench.runner().session().dialogue().is_none()
    {
        return online::go_on_line(cx);
    }
    let (errors, run) = (go_to_first_error(cx), cx.advice(Command::Run));
    cx.complain(format!(
        "{errors}. Mend here, or press {run} again to correct on-line, as in 1968."
    ));
}

/// Gives how many there are, in words.
fn go_to_first_error(cx: &mut Context) -> String {
    let first = cx.workbench.faults().iter().position(|listed| listed.fault.is_error());
    faults::go_to(cx, first.unwrap_or_default());
    count(cx.workbench.error_count(), "fault")
}

pub fn explain(cx: &mut Context, refusal: Refusal) {
    let [run, stop, back, next, quit] =
        [Command::Run, Command::Stop, Command::StepBack, Command::NextFault, Command::Quit]
            .map(|command| cx.advice(command));
    match refusal {
        Refusal::Faulty => {
            let errors = go_to_first_error(cx);
            cx.complain(format!("{errors} to mend before it can run. {next} goes to the next."));
        }
        Refusal::OnLine => {
            cx.say(format!("An on-line session has the teletype; {stop} leaves it."))
        }
        Refusal::AtFault => {
            cx.say(format!("It cannot go on from a fault. {back} steps back; {run} starts again."))
        }
        Refusal::NoCall => cx.say("No call is open, so there is nothing to step out of."),
        Refusal::NoStatement => cx.say("There is no statement at the cursor or after it."),
        Refusal::NothingRun => {
            cx.say("Nothing has been run, so there is nothing to go back through.")
        }
        Refusal::NothingRunning => cx.say(format!("Nothing is running. {quit} leaves retro8.")),
        Refusal::NoProgram => cx.say("The machine has no program in it yet."),
    }
}

pub fn stop(cx: &mut Context) {
    match cx.workbench.stop() {
        Ok(news) => {
            report(cx, news);
            announce(cx);
        }
        Err(refusal) => explain(cx, refusal),
    }
}

pub fn change_speed(cx: &mut Context) {
    let (now, runner) = (cx.workbench.now(), cx.workbench.runner_mut());
    runner.set_speed(runner.speed().next(), now);
}

pub fn work(cx: &mut Context, control: Control) {
    let work = move |cx: &mut Context| {
        cx.panes.console_mut().show_worked(control, cx.workbench.now());
        if let Err(refusal) = cx.workbench.work(control) {
            explain(cx, refusal);
        }
    };
    if cx.workbench.panel_takes_machine() { confirm_taking_machine(cx, work) } else { work(cx) }
}

pub fn move_switches(cx: &mut Context) {
    let Some(numbers) = switch_numbers(&cx.workbench.runner().panel()) else {
        return cx.say("This machine has no switches.");
    };
    cx.insist(Prompt::new(&format!("Switches to move ({numbers})")), move |cx, typed| {
        let panel = cx.workbench.runner().panel();
        let digits = typed.chars().filter(|digit| !matches!(digit, ' ' | ','));
        let switches: Option<Vec<Control>> = digits.map(|it| switch_for(&panel, it)).collect();
        let switches = switches.ok_or(format!("The switches are {numbers}."))?;
        switches.into_iter().for_each(|switch| work(cx, switch));
        Ok(())
    });
}

pub fn clear_typed_ahead(cx: &mut Context) {
    let waiting = cx.workbench.runner().session().typed_ahead().chars().count();
    cx.workbench.runner_mut().clear_typed_ahead();
    cx.say(format!("Cleared {} that the program had not read.", count(waiting, "key")));
}

pub fn type_in(cx: &mut Context, stroke: &Stroke) {
    cx.panes.teletype_mut().show_carriage();
    match cx.workbench.runner_mut().type_in(stroke) {
        Typed::Taken => {}
        Typed::TooFarAhead => cx.complain(
            "Not typed: that is too far ahead of the program. Mount a long text as a tape.",
        ),
        Typed::NobodyListens if cx.workbench.project().is_translator() => {
            cx.say("A translator reads the Input pane, not the keyboard.")
        }
        Typed::NobodyListens => cx.say(format!(
            "Nothing is listening. {} runs the program; Esc goes back to Source.",
            cx.advice(Command::Run)
        )),
    }
}
