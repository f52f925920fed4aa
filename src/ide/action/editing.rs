//! Changing the focused text, and the clipboard.

use super::context::{Context, Effect};
use crate::editor::{Cursor, Editor, TooLarge};
use crate::ide::command::Command;
use crate::ide::intent::Edit;
use crate::ide::overlay::{Completing, Overlay};
use crate::session::Document;
use crate::terminal::Request;
use crate::workbench::Unedited;

/// Terminals drop a longer OSC 52, and some stall over it.
const LONGEST_SHARED: usize = 70_000;

/// The focused text's editor, for its cursor and selection. Changes go through [`edit`].
pub fn editor<'a>(cx: &'a mut Context) -> &'a mut Editor {
    let document = cx.document();
    cx.workbench.project_mut().buffer_mut(document).editor_mut()
}

/// Changes the focused text, or says why it may not be changed.
pub fn edit<T>(
    cx: &mut Context,
    change: impl FnOnce(&mut Editor) -> Result<T, TooLarge>,
) -> Option<T> {
    cx.workbench.edit(cx.document(), change).map_err(|why| explain(cx, why)).ok()
}

pub fn explain(cx: &mut Context, why: Unedited) {
    match why {
        Unedited::Disassembly => {
            cx.say("This is the disassembly of a binary tape, and cannot be edited.")
        }
        Unedited::OnLine => cx.say(format!(
            "The on-line session has the source; {} leaves it.",
            cx.advice(Command::Stop)
        )),
        Unedited::TooLarge(why) => cx.complain(format!("Not done: {why}.")),
    }
}

pub fn apply(cx: &mut Context, change: &Edit) {
    edit(cx, |editor| match change {
        Edit::Type(character) => editor.type_character(*character),
        Edit::Insert(text) => editor.insert(text),
        Edit::NewLine => editor.new_line(),
        Edit::Tab => editor.tab(),
        Edit::Erase(motion) => editor.erase(*motion),
        Edit::Complete(word) => {
            let (to, begun) = (editor.cursor(), editor.word_before_cursor().chars().count());
            editor.replace(Cursor { column: to.column - begun, ..to }, to, word)
        }
    });
}

pub fn complete(cx: &mut Context) {
    let begun = editor(cx).word_before_cursor().to_owned();
    let is_source = cx.document() == Document::Source;
    let completions = if is_source { cx.workbench.completions(&begun) } else { Vec::new() };
    match &completions[..] {
        [] => cx.say(format!("No keyword or name completes \"{begun}\".")),
        [only] => apply(cx, &Edit::Complete(only.word.clone())),
        _ => cx.show(Overlay::Completing(Completing::new(begun, completions))),
    }
}

pub fn toggle_comment(cx: &mut Context) {
    let about = cx.workbench.project().language().about();
    match about.comment {
        _ if cx.document() == Document::Input => cx.say("Only the source has comments."),
        Some(comment) => drop(edit(cx, |editor| editor.toggle_comment(comment))),
        None => cx.say(format!("{} has no comments.", about.title)),
    }
}

pub fn undo_with(cx: &mut Context, undo: fn(&mut Editor) -> bool, otherwise: &str) {
    if edit(cx, |editor| Ok(undo(editor))) == Some(false) {
        cx.say(otherwise);
    }
}

pub fn copy(cx: &mut Context) {
    let Some(text) = editor(cx).selected_text() else {
        return cx.say("Select some text first, with Shift and the arrows or with the mouse.");
    };
    if text.len() <= LONGEST_SHARED {
        cx.effect(Effect::Request(Request::Clipboard(text.clone())));
    } else {
        cx.say("Copied within retro8; it is too long for the terminal's clipboard.");
    }
    cx.workbench.set_clipboard(text);
    // So that the same key, pressed again, stops the machine.
    let cursor = editor(cx).cursor();
    editor(cx).go_to(cursor);
}

pub fn cut(cx: &mut Context) {
    if editor(cx).selection().is_none() {
        editor(cx).select_line();
    }
    if let Some((from, to)) = editor(cx).selection() {
        copy(cx);
        editor(cx).select(from, to);
        edit(cx, |editor| editor.insert(""));
    }
}

pub fn paste(cx: &mut Context) {
    let text = cx.workbench.clipboard().to_owned();
    if text.is_empty() {
        return cx.say(
            "Nothing has been copied here. Use the terminal's own paste for text from elsewhere.",
        );
    }
    edit(cx, |editor| editor.insert(&text));
}
