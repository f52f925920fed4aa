//! Offering back the unsaved text that an earlier run left.

use super::context::{Context, Effect, YesOrNo};
use crate::ide::command::Command;
use crate::session::Document;
use crate::workbench::Project;
use crate::workspace::{Recovery, Unsaved};

/// The first screen, when no file is named.
pub fn welcome(cx: &mut Context) {
    if !offer_any(cx, welcome) {
        cx.effect(Effect::Perform(Command::Samples));
    }
}

/// Offers text that was left for a file of the project in front, and says whether there was any.
pub fn offer_for_project(cx: &mut Context) -> bool {
    let Some((document, recovery, unsaved)) = cx.workbench.left_for_project() else { return false };
    let next = |cx: &mut Context| {
        offer_for_project(cx);
    };
    ask_to_restore(cx, recovery, unsaved, next, move |cx, recovery, unsaved| {
        if restore(cx, document, recovery, &unsaved) {
            next(cx);
        }
    });
    true
}

/// Offers any text that was left, and says whether there was one.
pub fn offer_any(cx: &mut Context, discarded: fn(&mut Context)) -> bool {
    let Some((recovery, unsaved)) = cx.workbench.left_behind() else { return false };
    ask_to_restore(cx, recovery, unsaved, discarded, |cx, recovery, unsaved| {
        let language = cx.workbench.project().language();
        let project = Project::for_recovery(cx.workbench.host(), &unsaved, language);
        if let Err(why) = cx.workbench.open(project) {
            return cx.complain(format!("Not restored: {why}."));
        }
        cx.panes.turn_to(cx.workbench.project());
        if restore(cx, Document::Source, recovery, &unsaved) {
            offer_others(cx);
        }
    });
    true
}

/// Each tab leaves a recovery file of its own.
fn offer_others(cx: &mut Context) {
    offer_any(cx, offer_others);
}

/// If the question is only put aside, the recovery file stays for another time.
fn ask_to_restore(
    cx: &mut Context,
    recovery: Recovery,
    unsaved: Unsaved,
    discarded: fn(&mut Context),
    wanted: impl FnOnce(&mut Context, Recovery, Unsaved) + 'static,
) {
    let words = format!(
        "Unsaved changes to {} were recovered from an earlier run. Restore them?",
        unsaved.name
    );
    cx.ask(words, YesOrNo::labelled("Yes, restore", "No, throw them away"), move |cx, answer| {
        if answer == YesOrNo::Yes {
            return wanted(cx, recovery, unsaved);
        }
        recovery.discard();
        discarded(cx);
    });
}

fn restore(cx: &mut Context, document: Document, recovery: Recovery, unsaved: &Unsaved) -> bool {
    let restored = cx.workbench.project_mut().buffer_mut(document).restore(recovery, &unsaved.text);
    match restored {
        Ok(()) => cx.say("Restored, and not yet saved."),
        Err(why) => cx.complain(format!("Not restored: {why}.")),
    }
    restored.is_ok()
}
