//! Changing and watching what the Inspector shows.

use super::context::Context;
use super::stops;
use crate::ide::command::Command;
use crate::ide::intent::PaneId;
use crate::ide::overlay::Prompt;
use crate::ide::pane::{Chosen, Notation, Page, Stop};
use crate::language::Run;
use crate::machine::Word;
use crate::session::Watch;
use crate::source::Address;

pub fn toggle_profile(cx: &mut Context) {
    let is_shown = cx.panes.source_mut().toggle_profile();
    cx.workbench.runner_mut().set_profiling(is_shown);
    if is_shown {
        cx.say("Beside each line is its share of the machine's time in this run.");
    }
}

/// Opens the Inspector, and leaves the focus where it is.
pub fn show_page(cx: &mut Context, page: Page) {
    cx.panes.open_inspector();
    cx.panes.inspector_mut().show(page, cx.workbench);
}

pub fn fold(cx: &mut Context) {
    cx.panes.set_focus(PaneId::Inspector);
    let run = cx.workbench.runner().session().in_view();
    if !run.is_some_and(|run| cx.panes.inspector_mut().fold_chosen(run)) {
        cx.say("Choose an array on the Variables page, to fold it or open it.");
    }
}

/// The chosen variable or word, if it is one that can be changed and watched.
fn chosen(cx: &mut Context) -> Option<Chosen> {
    cx.panes.set_focus(PaneId::Inspector);
    let session = cx.workbench.runner().session();
    let Some(run) = session.run().filter(|_| cx.workbench.has_machine()) else {
        if session.in_view().is_some() && cx.workbench.has_machine() {
            cx.say("The on-line session has the machine; type a statement at the teletype to change it.");
        }
        return None;
    };
    let chosen = cx.panes.inspector().chosen(run);
    if chosen.is_none() {
        cx.say("Choose a word of store, or a variable that is kept in one; Tab turns the Inspector's pages.");
    }
    chosen
}

pub fn change_value(cx: &mut Context) {
    if let Some(Stop::Breakpoint(_)) = cx.panes.inspector().chosen_stop(cx.workbench) {
        cx.panes.set_focus(PaneId::Inspector);
        return stops::ask_condition(cx);
    }
    if let Some(name) =
        cx.panes.inspector().chosen_register(cx.workbench).filter(|_| cx.workbench.has_machine())
    {
        return cx.insist(
            Prompt::new(&format!("New value of {name}, in octal")),
            move |cx, typed| {
                let is_octal = typed.trim().starts_with(|first: char| first.is_ascii_digit())
                    && !typed.contains('o');
                let typed = if is_octal { format!("0o{}", typed.trim()) } else { typed.to_owned() };
                let set = cx.workbench.runner_mut().set_register(name, &typed);
                set.map_err(|why| format!("Not changed: {why}."))
            },
        );
    }
    let run = cx.workbench.runner().session().in_view();
    if run.is_some_and(|run| cx.panes.inspector_mut().open_chosen(run)) {
        return cx.panes.set_focus(PaneId::Inspector);
    }
    let Some(Chosen { variable, address, notation }) = chosen(cx) else { return };
    let in_octal = if notation == Notation::Octal { ", in octal" } else { "" };
    cx.insist(
        Prompt::new(&format!("New value of {}{in_octal}", variable.name)),
        move |cx, typed| {
            let Some(Run { program, machine, .. }) = cx.workbench.runner().session().run() else {
                return Ok(());
            };
            let word = match notation {
                Notation::Octal => parse_octal(typed, machine.shape().bits),
                Notation::Language => program.parse_value(&**machine, &variable, typed),
            };
            let word = word.map_err(|why| format!("Not changed: {why}."))?;
            cx.workbench.runner_mut().write(address, word);
            Ok(())
        },
    );
}

pub fn toggle_watch(cx: &mut Context) {
    if let Some(Chosen { variable, address, .. }) = chosen(cx) {
        toggle(cx, Watch { name: variable.name, address });
    }
}

pub fn watch_by_name(cx: &mut Context) {
    ask_for_word(cx, "Watch", toggle);
}

fn toggle(cx: &mut Context, watch: Watch) {
    let name = watch.name.clone();
    if cx.workbench.runner_mut().toggle_watch(watch) {
        cx.say(format!("The machine will stop when {name} changes."));
    } else {
        cx.say(format!("No longer watching {name}."));
    }
}

/// Asks for a name or an address, and suggests the first variable of the cursor's line.
pub fn ask_for_word(cx: &mut Context, label: &str, then: fn(&mut Context, Watch)) {
    let run = cx.workbench.runner().session().run().filter(|_| cx.workbench.has_machine());
    let Some(run) = run else {
        return cx.say(format!(
            "No program is loaded. {} loads and steps one.",
            cx.advice(Command::Step)
        ));
    };
    let line = cx.workbench.project().source().editor().cursor().row + 1;
    let named = run.program.variables_on(&*run.machine, &run.source.text, line);
    let first = named.into_iter().next().map(|variable| variable.name).unwrap_or_default();
    let prompt = Prompt::new(&format!("{label} (a name or an octal address)"));
    cx.insist(prompt.suggesting(&first), move |cx, typed| {
        let word = cx.workbench.runner().session().run().and_then(|run| word_named(run, typed));
        then(cx, word.ok_or(format!("No word of store is called \"{}\" just now.", typed.trim()))?);
        Ok(())
    });
}

/// Digits are an address, even in a language whose labels are numbers.
fn word_named(Run { program, machine, .. }: &Run, typed: &str) -> Option<Watch> {
    let (typed, shape) = (typed.trim(), machine.shape());
    if let Ok(address) = u32::from_str_radix(typed, 8).map(Address) {
        let name = format!("word {}", shape.address(address));
        return (address.0 < shape.words).then_some(Watch { name, address });
    }
    let name = program.variable(&**machine, typed).map_or(typed.to_owned(), |it| it.name);
    Some(Watch { name, address: program.address_of(&**machine, typed)? })
}

pub fn go_to_address(cx: &mut Context) {
    let shape = cx.workbench.runner().session().in_view().map(|run| run.machine.shape());
    let Some(shape) = shape.filter(|shape| shape.words > 0) else {
        return cx.say("There is no store to show.");
    };
    cx.insist(Prompt::new("Name or octal address"), move |cx, typed| {
        let run = cx.workbench.runner().session().in_view();
        let address = run.and_then(|run| word_named(run, typed)).map(|word| word.address);
        let address = address.filter(|address| address.0 < shape.words);
        let address = address.ok_or_else(|| {
            format!("No word is called that. Addresses are octal, from 0 to {:o}.", shape.words - 1)
        })?;
        cx.panes.set_focus(PaneId::Inspector);
        cx.panes.inspector_mut().show_store(address);
        Ok(())
    });
}

fn parse_octal(typed: &str, bits: u32) -> Result<Word, String> {
    let word = u64::from_str_radix(typed.trim(), 8).ok();
    let word = word.filter(|word| word.checked_shr(bits).is_none_or(|over| over == 0));
    word.map(Word).ok_or_else(|| format!("type at most {bits} bits, in the octal digits 0 to 7"))
}
