//! Setting breakpoints, with their conditions and counts, and listing them with the watches.

use super::context::Context;
use crate::editor::Breakpoint;
use crate::ide::command::Command;
use crate::ide::intent::PaneId;
use crate::ide::overlay::Prompt;
use crate::ide::pane::{Page, Stop};
use crate::session::Condition;

/// The row of the breakpoint that is chosen in the list, or else the cursor's.
fn row(cx: &Context) -> usize {
    match cx.panes.inspector().chosen_stop(cx.workbench) {
        Some(Stop::Breakpoint(row)) if cx.panes.focus() == PaneId::Inspector => row,
        _ => cx.workbench.project().source().editor().cursor().row,
    }
}

fn breakpoint_at(cx: &Context, row: usize) -> Breakpoint {
    cx.workbench.project().source().editor().breakpoints().get(row).cloned().unwrap_or_default()
}

pub fn toggle_breakpoint(cx: &mut Context) {
    cx.workbench.toggle_breakpoint(row(cx));
}

pub fn clear(cx: &mut Context) {
    cx.workbench.clear_stops();
    cx.say("Every breakpoint and watch is cleared.");
}

pub fn list(cx: &mut Context) {
    cx.panes.set_focus(PaneId::Inspector);
    cx.panes.inspector_mut().show(Page::Stops, cx.workbench);
}

pub fn ask_condition(cx: &mut Context) {
    let row = row(cx);
    let old = breakpoint_at(cx, row).condition.unwrap_or_default();
    cx.say(format!("Such as {}. With none, it always stops.", Condition::EXAMPLES));
    cx.insist(
        Prompt::new(&format!("Stop at line {} if", row + 1)).suggesting(&old),
        move |cx, typed| {
            cx.workbench.set_condition(row, typed).map_err(|why| format!("Not set: {why}."))
        },
    );
}

pub fn ask_count(cx: &mut Context) {
    let row = row(cx);
    let old = breakpoint_at(cx, row).count.map(|count| count.to_string()).unwrap_or_default();
    let prompt = Prompt::new(&format!("Stop at line {} from hit number", row + 1));
    cx.insist(prompt.suggesting(&old), move |cx, typed| {
        cx.workbench.set_count(row, typed).map_err(|why| format!("Not set: {why}."))
    });
}

pub fn remove(cx: &mut Context) {
    match cx.panes.inspector().chosen_stop(cx.workbench) {
        Some(Stop::Breakpoint(row)) => cx.workbench.toggle_breakpoint(row),
        Some(Stop::Watch(watch)) => {
            cx.workbench.runner_mut().toggle_watch(watch);
        }
        None => {
            cx.say(format!("Choose a breakpoint or a watch first: {}.", cx.advice(Command::Stops)))
        }
    }
}
