//! Saving, and asking before text is lost.

use std::path::{Path, PathBuf};

use crate::ide::Ide;
use crate::ide::overlay::{Callback, Purpose, Reply};
use crate::session::Document;
use crate::workspace::explain;

/// What to do about a file that something else has changed.
#[derive(Clone, Copy)]
enum Conflict {
    Overwrite,
    SaveElsewhere,
    Load,
}

impl Ide {
    /// `then` is done only if the text gets saved.
    pub(super) fn save(
        &mut self,
        document: Document,
        then: impl FnOnce(&mut Self) + Send + 'static,
    ) {
        let manuscript = self.manuscript(document);
        if document == Document::Source && self.tape.is_some() {
            return self.say("A binary tape has no text to save.");
        }
        let Some(path) = manuscript.path.clone() else { return self.save_as(document, then) };
        if !manuscript.changed_on_disk(&self.host.workspace) {
            return self.write(document, &path, Box::new(then));
        }
        let words = format!(
            "{} has been changed on disk since it was opened or saved here.",
            manuscript.name
        );
        let answers = [
            ('o', "Overwrite it", Conflict::Overwrite),
            ('a', "Save as another file", Conflict::SaveElsewhere),
            ('l', "Load it (undo brings yours back)", Conflict::Load),
        ];
        self.ask(words, answers, move |ide, answer| match answer {
            Conflict::Overwrite => ide.write(document, &path, Box::new(then)),
            Conflict::SaveElsewhere => ide.save_as(document, then),
            Conflict::Load => {
                let workspace = ide.host.workspace.clone();
                if let Err(why) = ide.manuscript_mut(document).revert(&workspace) {
                    ide.complain(format!("Cannot load {}: {why}.", path.display()));
                }
            }
        });
    }

    pub(super) fn save_as(
        &mut self,
        document: Document,
        then: impl FnOnce(&mut Self) + Send + 'static,
    ) {
        if document == Document::Source && self.tape.is_some() {
            return self.save(document, then);
        }
        let name = self.manuscript(document).name.clone();
        self.pick_to_write("Save as", name, move |ide, path| {
            ide.write(document, &path, Box::new(then))
        });
    }

    /// Picks a file to be written, asking before one that exists is replaced.
    pub(super) fn pick_to_write(
        &mut self,
        title: &str,
        name: String,
        picked: impl FnOnce(&mut Self, PathBuf) + Send + 'static,
    ) {
        self.pick(title, Purpose::Write(name), |ide, path| {
            if ide.host.workspace.exists(&path) {
                ide.confirm(format!("{} exists already. Replace it?", path.display()), |ide| {
                    picked(ide, path)
                });
            } else {
                picked(ide, path);
            }
        });
    }

    fn write(&mut self, document: Document, path: &Path, then: Callback) {
        let workspace = self.host.workspace.clone();
        let manuscript = self.manuscript_mut(document);
        let bytes = match manuscript.form.encode(&manuscript.editor.text()) {
            Ok(bytes) => bytes,
            Err(why) => {
                let path = path.to_owned();
                return self.confirm(
                    format!("Not saved: {why}. Save it as UTF-8 instead?"),
                    move |ide| {
                        let manuscript = ide.manuscript_mut(document);
                        manuscript.form = manuscript.form.in_utf8();
                        ide.write(document, &path, then);
                    },
                );
            }
        };
        match manuscript.save(&workspace, path, &bytes) {
            Ok(()) => {
                self.say(format!("Saved {}.", path.display()));
                then(self);
            }
            Err(error) => self.complain(format!(
                "Not saved: cannot write {}: {}. Your text is still here.",
                path.display(),
                explain(&error)
            )),
        }
    }

    /// Does `then`, once every text is saved or its writer has said to let it go.
    pub(in crate::ide) fn guard(&mut self, then: impl FnOnce(&mut Self) + Send + 'static) {
        self.guard_each(self.documents().collect(), Box::new(then));
    }

    pub(super) fn guard_each(&mut self, mut documents: Vec<Document>, then: Callback) {
        documents.retain(|&document| self.manuscript(document).is_modified());
        let Some(document) = documents.pop() else { return then(self) };
        let words = format!(
            "{} has changes that are not saved. Save them?",
            self.manuscript(document).name
        );
        self.ask(words, Reply::labelled("Yes, save", "No, lose them"), move |ide, answer| {
            let rest = move |ide: &mut Self| ide.guard_each(documents, then);
            if answer == Reply::Yes { ide.save(document, rest) } else { rest(ide) }
        });
    }

    pub(super) fn quit(&mut self) {
        self.guard(|ide| {
            ide.documents().for_each(|document| ide.manuscript_mut(document).let_go());
            ide.has_quit = true;
        });
    }

    pub fn has_unsaved_text(&self) -> bool {
        self.documents().any(|document| self.manuscript(document).is_modified())
    }
}
