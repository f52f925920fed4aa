//! Saving, and asking before work is lost.

use std::path::{Path, PathBuf};

use super::context::{Context, Effect, Then, YesOrNo};
use crate::ide::overlay::Purpose;
use crate::session::Document;
use crate::workbench::SaveError;

/// What to do about a file that something else has changed.
#[derive(Clone, Copy)]
enum Conflict {
    Overwrite,
    SaveElsewhere,
    Load,
}

/// Saves the focused text, unless only the other has anything to save.
pub fn save_focused(cx: &mut Context) {
    let (project, focused) = (cx.workbench.project(), cx.document());
    let mut documents = [focused].into_iter().chain(project.documents());
    let changed = documents.find(|&document| project.buffer(document).is_modified());
    save(cx, changed.unwrap_or(focused), Box::new(|_| {}));
}

/// `then` is done only if the text gets saved.
pub fn save(cx: &mut Context, document: Document, then: Then) {
    let project = cx.workbench.project();
    let buffer = project.buffer(document);
    let Some(path) = buffer.path().filter(|_| !project.is_disassembly(document)).map(PathBuf::from)
    else {
        return save_as(cx, document, then);
    };
    if !buffer.changed_on_disk(&cx.workbench.host().workspace) {
        return write(cx, document, &path, then);
    }
    let words =
        format!("{} has been changed on disk since it was opened or saved here.", buffer.name());
    let answers = [
        ('o', "Overwrite it", Conflict::Overwrite),
        ('a', "Save as another file", Conflict::SaveElsewhere),
        ('l', "Load it (undo brings yours back)", Conflict::Load),
    ];
    cx.ask(words, answers, move |cx, answer| match answer {
        Conflict::Overwrite => write(cx, document, &path, then),
        Conflict::SaveElsewhere => save_as(cx, document, then),
        Conflict::Load => {
            if let Err(why) = cx.workbench.revert(document) {
                cx.complain(format!("Cannot load {}: {why}.", path.display()));
            }
        }
    });
}

pub fn save_as(cx: &mut Context, document: Document, then: Then) {
    let project = cx.workbench.project();
    if project.is_disassembly(document) {
        return cx.say("A binary tape has no text to save.");
    }
    let name = project.buffer(document).name().to_owned();
    pick_to_write(cx, "Save as", name, move |cx, path| write(cx, document, &path, then));
}

/// Picks a file to be written, asking before one that exists is replaced.
pub fn pick_to_write(
    cx: &mut Context,
    title: &str,
    name: String,
    picked: impl FnOnce(&mut Context, PathBuf) + 'static,
) {
    cx.pick(title, Purpose::Write(name), |cx, path| {
        if cx.workbench.host().workspace.exists(&path) {
            cx.confirm(format!("{} exists already. Replace it?", path.display()), |cx| {
                picked(cx, path)
            });
        } else {
            picked(cx, path);
        }
    });
}

fn write(cx: &mut Context, document: Document, path: &Path, then: Then) {
    match cx.workbench.save(document, path) {
        Ok(()) => {
            cx.say(format!("Saved {}.", path.display()));
            then(cx);
        }
        Err(SaveError::Encoding(why)) => {
            let path = path.to_owned();
            cx.confirm(format!("Not saved: {why}. Save it as UTF-8 instead?"), move |cx| {
                cx.workbench.project_mut().buffer_mut(document).use_utf8();
                write(cx, document, &path, then);
            });
        }
        Err(why) => cx.complain(format!(
            "Not saved: cannot write {}: {why}. Your text is still here.",
            path.display()
        )),
    }
}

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

pub fn quit(cx: &mut Context) {
    confirm_unsaved(cx, |cx| {
        cx.workbench.discard_recovery();
        cx.effect(Effect::Quit);
    });
}
