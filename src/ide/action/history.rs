//! Asking the past: who wrote a word, who printed a character, and the timeline.

use super::context::Context;
use super::inspecting::ask_for_word;
use super::running;
use crate::ide::command::Command;
use crate::ide::intent::PaneId;
use crate::ide::overlay::{Overlay, Timeline};
use crate::ide::pane::Chosen;
use crate::session::{Goal, Status, Watch};
use crate::workbench::{Refusal, Workbench};

/// Stops the machine if it is running, and says whether it has a past to go into.
fn has_past(cx: &mut Context) -> bool {
    let session = cx.workbench.runner().session();
    if session.run().is_none() || *session.status() == Status::Ready || !cx.workbench.has_machine()
    {
        running::explain(cx, Refusal::NothingRun);
        return false;
    }
    if session.status().is_under_way() {
        running::stop(cx);
    }
    true
}

/// Asks about what the Inspector has chosen, or what was just asked about, or else for a name.
pub fn who_wrote(cx: &mut Context) {
    if !has_past(cx) {
        return;
    }
    let runner = cx.workbench.runner();
    let Some(run) = runner.session().run() else { return };
    let chosen = cx.panes.inspector().chosen(run).filter(|_| cx.panes.focus() == PaneId::Inspector);
    match (chosen, runner.goal()) {
        (_, Goal::LastChange(watch)) if cx.last_command() == Some(Command::WhoWrote) => {
            go_to_last_change(cx, watch.clone());
        }
        (Some(Chosen { variable, address, .. }), _) => {
            go_to_last_change(cx, Watch { name: variable.name, address });
        }
        _ => ask_for_word(cx, "Who wrote", go_to_last_change),
    }
}

fn go_to_last_change(cx: &mut Context, watch: Watch) {
    running::start(cx, Goal::LastChange(watch), Workbench::go_back);
}

pub fn choose_character(cx: &mut Context) {
    if has_past(cx) && !cx.panes.teletype_mut().start_choosing(cx.workbench.runner().session()) {
        cx.say("Nothing has been printed.");
    }
}

pub fn show_timeline(cx: &mut Context) {
    if has_past(cx) {
        cx.panes.introduce_inspector();
        cx.show(Overlay::Timeline(Timeline::default()));
    }
}
