//! Saving, asking before text is lost, and getting back text that was.

use std::path::{Path, PathBuf};

use super::opening::Opened;
use crate::ide::Ide;
use crate::ide::manuscript::Manuscript;
use crate::ide::overlay::{Deed, Purpose};
use crate::language::{self, Medium, Options};
use crate::session::Document;
use crate::workspace::{Recovery, Unsaved, explain};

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
        let answers = &[
            ('o', "Overwrite it"),
            ('a', "Save as another file"),
            ('l', "Load it (undo brings yours back)"),
        ];
        self.ask(words, answers, move |ide, answer| match answer {
            'o' => ide.write(document, &path, Box::new(then)),
            'a' => ide.save_as(document, then),
            _ => {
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

    fn write(&mut self, document: Document, path: &Path, then: Deed) {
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

    pub(super) fn guard_each(&mut self, mut documents: Vec<Document>, then: Deed) {
        documents.retain(|&document| self.manuscript(document).is_modified());
        let Some(document) = documents.pop() else { return then(self) };
        let words = format!(
            "{} has changes that are not saved. Save them?",
            self.manuscript(document).name
        );
        self.ask(words, &[('y', "Yes, save"), ('n', "No, lose them")], move |ide, answer| {
            let rest = move |ide: &mut Self| ide.guard_each(documents, then);
            if answer == 'y' { ide.save(document, rest) } else { rest(ide) }
        });
    }

    pub(super) fn quit(&mut self) {
        self.guard(|ide| {
            ide.documents().for_each(|document| ide.manuscript_mut(document).let_go());
            ide.has_quit = true;
        });
    }

    /// Puts all unsaved text in recovery files now. Call it before ending in any way but a quit.
    pub fn keep_safe(&mut self) -> Result<(), String> {
        let (home, workspace) = (self.host.home.as_ref(), &self.host.workspace);
        let source = self.source.keep_safe(home, workspace, Some(self.language.about().name));
        let input =
            self.input.as_mut().map_or(Ok(()), |input| input.keep_safe(home, workspace, None));
        source.and(input).map_err(|error| {
            format!("Cannot keep a recovery file: {}. Save often.", explain(&error))
        })
    }

    pub fn has_unsaved_text(&self) -> bool {
        self.documents().any(|document| self.manuscript(document).is_modified())
    }

    /// Offers text that an earlier run left for one of the open files.
    pub(super) fn offer_recovery(&mut self) {
        let left_for = |document| {
            let file = self.host.workspace.identify(self.manuscript(document).path.as_ref()?);
            Some((
                document,
                Recovery::find(self.host.home.as_ref()?, |unsaved| {
                    unsaved.file.as_ref() == Some(&file)
                })?,
            ))
        };
        let Some((document, (recovery, unsaved))) = self.documents().find_map(left_for) else {
            return;
        };
        if unsaved.text == self.manuscript(document).editor.text() {
            return recovery.discard();
        }
        self.ask_to_restore(
            recovery,
            unsaved,
            Self::offer_recovery,
            move |ide, recovery, unsaved| {
                if ide.restore(document, recovery, &unsaved) {
                    ide.offer_recovery();
                }
            },
        );
    }

    /// Offers any text that an earlier run left, and says whether there was one.
    pub(in crate::ide) fn offer_any_recovery(&mut self) -> bool {
        let Some((recovery, unsaved)) =
            self.host.home.as_ref().and_then(|home| Recovery::find(home, |_| true))
        else {
            return false;
        };
        self.ask_to_restore(recovery, unsaved, Self::welcome, |ide, recovery, unsaved| {
            let language = unsaved
                .language
                .as_deref()
                .and_then(language::named)
                .filter(|language| language.about().medium == Medium::Text);
            let (workspace, largest) = (&ide.host.workspace, ide.host.largest_text);
            let filed = unsaved.file.as_ref().and_then(|file| {
                Manuscript::open(workspace, &workspace.relative(file), largest).ok()
            });
            let source = filed.unwrap_or_else(|| Manuscript::empty(&unsaved.name, largest));
            ide.install(Opened {
                language: language.unwrap_or(ide.language),
                options: Options::default(),
                source,
                tape: None,
            });
            ide.restore(Document::Source, recovery, &unsaved);
        });
        true
    }

    /// If the question is only put aside, the recovery file stays for another time.
    fn ask_to_restore(
        &mut self,
        recovery: Recovery,
        unsaved: Unsaved,
        discarded: fn(&mut Self),
        wanted: impl FnOnce(&mut Self, Recovery, Unsaved) + Send + 'static,
    ) {
        let words = format!(
            "Unsaved changes to {} were recovered from an earlier run. Restore them?",
            unsaved.name
        );
        self.ask(
            words,
            &[('y', "Yes, restore"), ('n', "No, throw them away")],
            move |ide, answer| {
                if answer == 'y' {
                    return wanted(ide, recovery, unsaved);
                }
                recovery.discard();
                discarded(ide);
            },
        );
    }

    fn restore(&mut self, document: Document, recovery: Recovery, unsaved: &Unsaved) -> bool {
        let manuscript = self.manuscript_mut(document);
        let restored = manuscript.editor.rewrite(&manuscript.editor.text(), &unsaved.text);
        match restored {
            Ok(()) => {
                manuscript.adopt(recovery);
                self.say("Restored, and not yet saved.");
            }
            Err(why) => self.complain(format!("Not restored: {why}.")),
        }
        restored.is_ok()
    }
}
