//! Saving texts and tapes.

use std::path::{Path, PathBuf};

use super::context::{Context, Then};
use crate::ide::overlay::Purpose;
use crate::session::Document;
use crate::workbench::SaveError;
use crate::workspace::explain;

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
    let extensions = project.language().about().extensions;
    let extension = extensions.first().copied().filter(|_| document == Document::Source);
    pick_to_write(cx, "Save as", Purpose::Write { name, extension }, move |cx, path| {
        if cx.workbench.tab_of(&path).is_some_and(|tab| tab != cx.workbench.front()) {
            return cx.complain(format!("Not saved: {} is open in another tab.", path.display()));
        }
        write(cx, document, &path, then);
    });
}

/// Picks a file to be written, asking before one that exists is replaced.
fn pick_to_write(
    cx: &mut Context,
    title: &str,
    purpose: Purpose,
    picked: impl FnOnce(&mut Context, PathBuf) + 'static,
) {
    cx.pick(title, purpose, |cx, path| {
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

/// Saves a tape or the paper under a name like the source's. `then` is done only if it gets saved.
pub fn save_bytes(cx: &mut Context, title: &str, extension: &str, bytes: Vec<u8>, then: Then) {
    if bytes.is_empty() {
        return cx.say("There is nothing on it to save.");
    }
    let project = cx.workbench.owner().unwrap_or(cx.workbench.project());
    let name = Path::new(project.source().name()).with_extension(extension).display().to_string();
    pick_to_write(cx, title, Purpose::Write { name, extension: None }, move |cx, path| {
        if cx.workbench.tab_of(&path).is_some() {
            return cx.complain("Not saved: that file is the one being edited.");
        }
        if let Err(error) = cx.workbench.host().workspace.store(&path, &bytes) {
            let (path, why) = (path.display(), explain(&error));
            return cx.complain(format!("Not saved: cannot write {path}: {why}."));
        }
        cx.workbench.runner_mut().settle_tape(&bytes);
        cx.say(format!("Saved {}.", path.display()));
        then(cx);
    });
}
