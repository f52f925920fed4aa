//! Going to faults, and correcting them.

use super::context::Context;
use super::editing;
use crate::ide::command::Command;
use crate::ide::intent::PaneId;
use crate::session::Document;
use crate::widget::moved;
use crate::workbench::Listed;

/// Chooses a fault and puts the cursor at it. Gives the document that holds it.
pub fn show(cx: &mut Context, index: usize) -> Option<Document> {
    cx.workbench.project_mut().analyse();
    let index = moved(index, 0, cx.workbench.faults().len());
    cx.panes.faults_mut().choose(index);
    cx.workbench.show_fault(index)
}

pub fn go_to(cx: &mut Context, index: usize) {
    if let Some(document) = show(cx, index) {
        cx.panes.set_focus(PaneId::of(document));
    }
}

/// The fault after the one last gone to, or else the first from the cursor on.
pub fn next(cx: &mut Context) {
    cx.workbench.project_mut().analyse();
    let (faults, document, chosen) =
        (cx.workbench.faults(), cx.document(), cx.panes.faults().chosen());
    let cursor = cx.workbench.project().buffer(document).cursor_offset();
    let start = |listed: &Listed| {
        listed.document.filter(|&it| it == document).map(|_| listed.fault.span.start)
    };
    let index = match faults.len() {
        0 => return cx.say("There are no faults."),
        _ if !cx.panes.focus().is_text() => chosen,
        length if faults.get(chosen).and_then(start) == Some(cursor) => (chosen + 1) % length,
        _ => faults.iter().position(|listed| start(listed) >= Some(cursor)).unwrap_or_default(),
    };
    go_to(cx, index);
}

/// Corrects the fault that the Faults pane shows first.
pub fn fix(cx: &mut Context) {
    cx.workbench.project_mut().analyse();
    let faults = cx.workbench.faults();
    if faults.is_empty() {
        return cx.say("There are no faults.");
    }
    let index = cx.panes.faults().leading(&faults, cx.scene());
    match cx.workbench.apply_fix(index) {
        Ok(true) => {
            cx.panes.set_focus(PaneId::Source);
            cx.say(format!("Corrected. {} undoes it.", cx.advice(Command::Undo)));
        }
        Ok(false) => {
            go_to(cx, index);
            cx.say("This fault has no exact correction, so it is yours to mend.");
        }
        Err(why) => editing::explain(cx, why),
    }
}
