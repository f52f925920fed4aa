//! Finding and replacing, and going to places in the text.

use super::context::{Context, Offer};
use super::editing::{edit, editor};
use crate::editor::{Cursor, Direction};
use crate::ide::intent::PaneId;
use crate::ide::overlay::{Chooser, Overlay, Prompt, Search};
use crate::session::Document;
use crate::source::count;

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

pub fn begin_finding(cx: &mut Context) {
    let from = editor(cx).cursor();
    cx.show(Overlay::Search(Search::new(from)));
}

pub fn find(cx: &mut Context, wanted: &str, from: Cursor, direction: Direction) {
    if wanted.is_empty() {
        return editor(cx).go_to(from);
    }
    cx.workbench.set_sought(wanted);
    if !editor(cx).find(wanted, from, direction) {
        editor(cx).go_to(from);
        cx.complain(format!("\"{wanted}\" is not in the text."));
    }
}

pub fn find_again(cx: &mut Context, direction: Direction) {
    let wanted = cx.workbench.sought().to_owned();
    if wanted.is_empty() {
        return begin_finding(cx);
    }
    let start =
        editor(cx).selection().map(|(start, _)| start).filter(|_| direction == Direction::Backward);
    let from = start.unwrap_or(editor(cx).cursor());
    find(cx, &wanted, from, direction);
}

pub fn begin_replacing(cx: &mut Context) {
    cx.prompt("Replace", |cx, wanted| {
        let (wanted, places) = (wanted.to_owned(), editor(cx).matches(wanted).count());
        if places == 0 {
            return cx.complain(format!("\"{wanted}\" is not in the text."));
        }
        cx.prompt(&format!("Replace \"{wanted}\" with"), move |cx, with| {
            let from = editor(cx).selection().map_or(editor(cx).cursor(), |(start, _)| start);
            editor(cx).go_to(from);
            offer_replacement(cx, Replacing { wanted, with: with.to_owned(), left: places });
        });
    });
}

fn offer_replacement(cx: &mut Context, replacing: Replacing) {
    let (from, left) = (editor(cx).cursor(), replacing.left);
    if left == 0 || !editor(cx).find(&replacing.wanted, from, Direction::Forward) {
        return cx.say("That was the last.");
    }
    let words = format!("Replace this with \"{}\"? {} left.", replacing.with, count(left, "place"));
    let answers = [
        ('y', "Yes", Replace::This),
        ('n', "No", Replace::NotThis),
        ('a', "All that are left", Replace::All),
    ];
    cx.ask(words, answers, move |cx, answer| {
        let Replacing { wanted, with, .. } = &replacing;
        match answer {
            Replace::This => drop(edit(cx, |editor| editor.insert(with))),
            Replace::NotThis => {}
            Replace::All => {
                cx.say(format!("Replaced in {}.", count(left, "place")));
                edit(cx, |editor| editor.replace_next(left, wanted, with));
                return;
            }
        }
        offer_replacement(cx, Replacing { left: left - 1, ..replacing });
    });
}

pub fn go_to_line(cx: &mut Context) {
    cx.insist(Prompt::new("Go to line"), |cx, typed| {
        let line = typed.trim().parse::<usize>();
        let line = line.map_err(|_| format!("\"{typed}\" is not a line's number."))?;
        editor(cx).jump_to(Cursor { row: line.saturating_sub(1), column: 0 });
        Ok(())
    });
}

pub fn go_to_definition(cx: &mut Context) {
    match cx.workbench.definition_at_cursor().filter(|_| cx.document() == Document::Source) {
        Some(span) => cx.workbench.project_mut().buffer_mut(Document::Source).jump_to(span),
        None => cx.say("This line names no label or routine that is defined here."),
    }
}

pub fn jump_back(cx: &mut Context) {
    if !editor(cx).jump_back() {
        cx.say("There is no jump to go back from.");
    }
}

pub fn offer_outline(cx: &mut Context) {
    let outline = cx.workbench.outline();
    if outline.is_empty() {
        return cx.say("The source has no labels or routines.");
    }
    let source = cx.workbench.project().source();
    let passed = outline.partition_point(|it| it.span.start <= source.cursor_line().end);
    let offers = outline.into_iter().map(|definition| {
        let (span, row) = (definition.span, source.place_of(definition.span.start).row);
        let line =
            format!("{:4}  {}", row + 1, source.editor().line(row).trim().replace('\t', " "));
        Offer::new(definition.name, definition.kind.noun(), line, move |cx| {
            cx.panes.set_focus(PaneId::Source);
            cx.workbench.project_mut().buffer_mut(Document::Source).jump_to(span);
        })
    });
    let offers: Vec<Offer> = offers.collect();
    cx.choose_in(offers, |items| {
        Chooser::new("Outline", items).starting_at(passed.saturating_sub(1))
    });
}
