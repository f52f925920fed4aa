//! On-line sessions in the Teletype pane.

use super::context::Context;
use super::unsaved::confirm_taking_machine;
use crate::ide::command::Command;
use crate::ide::intent::PaneId;
use crate::ide::overlay::Prompt;
use crate::workbench::Stroke;

pub fn go_on_line(cx: &mut Context) {
    confirm_taking_machine(cx, |cx| {
        if cx.workbench.go_on_line() {
            cx.panes.set_focus(PaneId::Teletype);
            cx.say(format!("On-line. {} leaves.", cx.advice(Command::Stop)));
        } else {
            let language = cx.workbench.project().language().about().title;
            cx.say(format!("{language} has no on-line session."));
        }
    });
}

pub fn edit_at_teletype(cx: &mut Context) {
    confirm_taking_machine(cx, |cx| {
        if cx.workbench.edit_at_teletype() {
            cx.panes.set_focus(PaneId::Teletype);
            let (help, leave) = (cx.advice(Command::Help), cx.advice(Command::Stop));
            cx.say(format!(
                "W writes the text out; {help} lists the instructions; {leave} leaves."
            ));
        } else {
            cx.say("A binary tape has no source to edit.");
        }
    });
}

/// The editing is done off the paper, which shows only the line that is typed in the end.
pub fn recall(cx: &mut Context) {
    let Some(correction) = cx.workbench.correction() else {
        return cx.say("No statement is waiting to be retyped.");
    };
    cx.prompt_in(Prompt::new("RETYPE").holding(correction.faulty), |cx, line| {
        let Some(correction) = cx.workbench.correction() else { return };
        let erasures = std::iter::repeat_n(Stroke::Erase, correction.typed.chars().count());
        for stroke in erasures.chain([Stroke::Paste(format!("{line}\n"))]) {
            cx.workbench.runner_mut().type_in(&stroke);
        }
        cx.panes.teletype_mut().show_carriage();
    });
}
