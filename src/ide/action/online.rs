//! Starting on-line sessions in the Teletype pane.

use super::context::Context;
use crate::ide::command::Command;
use crate::ide::intent::PaneId;

pub fn go_on_line(cx: &mut Context) {
    if cx.workbench.go_on_line() {
        cx.panes.set_focus(PaneId::Teletype);
        cx.say(format!("On-line. {} leaves.", cx.advice(Command::Stop)));
    } else {
        let language = cx.workbench.project().language().about().title;
        cx.say(format!("{language} has no on-line session."));
    }
}

pub fn edit_at_teletype(cx: &mut Context) {
    if cx.workbench.edit_at_teletype() {
        cx.panes.set_focus(PaneId::Teletype);
        let (help, leave) = (cx.advice(Command::Help), cx.advice(Command::Stop));
        cx.say(format!("W writes the text out; {help} lists the instructions; {leave} leaves."));
    } else {
        cx.say("A binary tape has no source to edit.");
    }
}
