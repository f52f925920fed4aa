//! Asking before a text or a punched tape is lost.

use super::context::{Context, Effect, Then, YesOrNo};
use super::saving::{save, save_bytes};
use crate::session::{Document, Station};
use crate::source::count;

/// Does `then`, once every text in front is saved or its writer has said to lose it.
pub fn confirm_unsaved(cx: &mut Context, then: impl FnOnce(&mut Context) + 'static) {
    confirm_each(cx, cx.workbench.project().documents().collect(), Box::new(then));
}

pub fn confirm_each(cx: &mut Context, mut documents: Vec<Document>, then: Then) {
    let project = cx.workbench.project();
    documents.retain(|&document| project.buffer(document).is_modified());
    let Some(document) = documents.pop() else { return then(cx) };
    let words =
        format!("{} has changes that are not saved. Save them?", project.buffer(document).name());
    cx.ask(words, YesOrNo::labelled("Yes, save", "No, lose them"), move |cx, answer| {
        let rest = move |cx: &mut Context| confirm_each(cx, documents, then);
        if answer == YesOrNo::Yes { save(cx, document, Box::new(rest)) } else { rest(cx) }
    });
}

/// Does `then`, once the tapes in these punches are saved or given up.
pub fn confirm_tapes(cx: &mut Context, mut stations: Vec<Station>, then: Then) {
    stations.retain(|&station| cx.workbench.runner().has_unsaved_tape(station));
    let Some(station) = stations.pop() else { return then(cx) };
    let frames = |cx: &Context, station| {
        cx.workbench.runner().session().peripherals().punched(station).kept().to_vec()
    };
    let punch = if station == Station::Teletype { "teletype's punch" } else { "punch" };
    let length = count(frames(cx, station).len(), "frame");
    let words = format!("The tape in the {punch}, of {length}, is not saved. Save it?");
    cx.ask(words, YesOrNo::labelled("Yes, save", "No, lose it"), move |cx, answer| {
        let (frames, rest) =
            (frames(cx, station), |cx: &mut Context| confirm_tapes(cx, stations, then));
        if answer == YesOrNo::Yes {
            save_bytes(cx, "Save the tape", "tape", frames, Box::new(rest));
        } else {
            rest(cx);
        }
    });
}

/// Does `then`, which gives the machine to the project in front, once that would lose no tape.
pub fn confirm_taking_machine(cx: &mut Context, then: impl FnOnce(&mut Context) + 'static) {
    let stations = Vec::from_iter((!cx.workbench.has_machine()).then_some(Station::HighSpeed));
    confirm_tapes(cx, stations, Box::new(then));
}

pub fn quit(cx: &mut Context) {
    quit_from(cx, 0);
}

/// Each tab that is asked about is first brought to the front, so that it can be seen.
fn quit_from(cx: &mut Context, first: usize) {
    let projects = cx.workbench.projects();
    if let Some(tab) = (first..projects.len()).find(|&tab| projects[tab].is_modified()) {
        cx.bring_forward(tab);
        return confirm_unsaved(cx, move |cx| quit_from(cx, tab + 1));
    }
    let leave = |cx: &mut Context| {
        cx.workbench.discard_recovery();
        cx.effect(Effect::Quit);
    };
    confirm_tapes(cx, cx.workbench.runner().punches_lost_at_end(), Box::new(leave));
}
