//! The clipboard, finding and replacing, and going to places in the text.

use crate::ide::Ide;
use crate::ide::editor::{Cursor, Direction, Editor};
use crate::ide::overlay::{Overlay, Prompt};
use crate::session::Document;
use crate::source::{Span, count};
use crate::terminal::Request;

/// Terminals drop a longer OSC 52, and some stall over it.
const LONGEST_SHARED: usize = 70_000;

/// A replacement under way, from the cursor round to it again.
struct Replacing {
    wanted: String,
    with: String,
    /// The places that are still to be asked about.
    left: usize,
}

#[derive(Clone, Copy)]
enum Replace {
    This,
    NotThis,
    All,
}

impl Ide {
    fn editor(&mut self) -> &mut Editor {
        &mut self.manuscript_mut(self.document()).editor
    }

    pub(super) fn undo_with(&mut self, undo: fn(&mut Editor) -> bool, otherwise: &str) {
        let mut done = true;
        self.edit(|editor| {
            done = undo(editor);
            Ok(())
        });
        if !done {
            self.say(otherwise);
        }
    }

    pub(super) fn copy(&mut self) {
        let Some(text) = self.editor().selected_text() else {
            return self
                .say("Select some text first, with Shift and the arrows or with the mouse.");
        };
        if text.len() <= LONGEST_SHARED {
            self.requests.push(Request::Clipboard(text.clone()));
        } else {
            self.say("Copied within retro8; it is too long for the terminal's clipboard.");
        }
        self.clipboard = text;
        // So that the same key, pressed again, stops the machine.
        let cursor = self.editor().cursor();
        self.editor().go_to(cursor);
    }

    pub(super) fn cut(&mut self) {
        if self.editor().selection().is_none() {
            self.editor().select_line();
        }
        if let Some((from, to)) = self.editor().selection() {
            self.copy();
            self.editor().select(from, to);
            self.edit(|editor| editor.insert(""));
        }
    }

    pub(super) fn paste_clipboard(&mut self) {
        let text = self.clipboard.clone();
        if text.is_empty() {
            return self.say("Nothing has been copied here. Use the terminal's own paste for text from elsewhere.");
        }
        self.edit(|editor| editor.insert(&text));
    }

    pub(super) fn begin_finding(&mut self) {
        self.overlay = Some(Overlay::Prompt(Prompt::search(self.editor().cursor())));
    }

    pub(in crate::ide) fn find_from(&mut self, wanted: &str, from: Cursor, direction: Direction) {
        if wanted.is_empty() {
            return self.editor().go_to(from);
        }
        self.sought = wanted.to_owned();
        if !self.editor().find(wanted, from, direction) {
            self.editor().go_to(from);
            self.complain(format!("\"{wanted}\" is not in the text."));
        }
    }

    pub(in crate::ide) fn find_again(&mut self, direction: Direction) {
        if self.sought.is_empty() {
            return self.begin_finding();
        }
        let start = self
            .editor()
            .selection()
            .map(|(start, _)| start)
            .filter(|_| direction == Direction::Backward);
        let from = start.unwrap_or(self.editor().cursor());
        self.find_from(&self.sought.clone(), from, direction);
    }

    pub(super) fn begin_replacing(&mut self) {
        self.prompt("Replace", |ide, wanted| {
            let (wanted, places) = (wanted.to_owned(), ide.editor().matches(wanted).count());
            if places == 0 {
                return ide.complain(format!("\"{wanted}\" is not in the text."));
            }
            ide.prompt(&format!("Replace \"{wanted}\" with"), move |ide, with| {
                let from =
                    ide.editor().selection().map_or(ide.editor().cursor(), |(start, _)| start);
                ide.editor().go_to(from);
                ide.offer_replacement(Replacing { wanted, with: with.to_owned(), left: places });
            });
        });
    }

    fn offer_replacement(&mut self, replacing: Replacing) {
        let (from, left) = (self.editor().cursor(), replacing.left);
        if left == 0 || !self.editor().find(&replacing.wanted, from, Direction::Forward) {
            return self.say("That was the last.");
        }
        let words =
            format!("Replace this with \"{}\"? {} left.", replacing.with, count(left, "place"));
        let answers = [
            ('y', "Yes", Replace::This),
            ('n', "No", Replace::NotThis),
            ('a', "All that are left", Replace::All),
        ];
        self.ask(words, answers, move |ide, answer| {
            let Replacing { wanted, with, .. } = &replacing;
            match answer {
                Replace::This => ide.edit(|editor| editor.insert(with)),
                Replace::NotThis => {}
                Replace::All => {
                    ide.say(format!("Replaced in {}.", count(left, "place")));
                    return ide.edit(|editor| editor.replace_next(left, wanted, with));
                }
            }
            ide.offer_replacement(Replacing { left: left - 1, ..replacing });
        });
    }

    pub(super) fn go_to_line(&mut self) {
        self.prompt("Go to line", |ide, typed| match typed.trim().parse::<usize>() {
            Ok(line) => ide.editor().go_to(Cursor { row: line.saturating_sub(1), column: 0 }),
            Err(_) => ide.complain(format!("\"{typed}\" is not a line's number.")),
        });
    }

    /// Goes to what is named at the cursor, or else to the next thing that its line names.
    pub(super) fn go_to_definition(&mut self) {
        self.analyse();
        let cursor = self.source.cursor_offset();
        let line = self.source.cursor_line();
        let uses = self
            .analysis
            .compilation
            .definitions
            .iter()
            .flat_map(|definition| definition.uses.iter().map(|used| (*used, definition.span)));
        let on_line = uses
            .filter(|(used, _)| line.contains(used.start) && self.document() == Document::Source);
        let distance = |used: Span| (used.end < cursor, used.start.abs_diff(cursor));
        match on_line.min_by_key(|&(used, _)| distance(used)) {
            Some((_, definition)) => self.source.show(definition),
            None => self.say("This line names no label or routine that is defined here."),
        }
    }
}
