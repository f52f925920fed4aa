//! Breakpoints, watches, and changing what the Inspector shows.

use super::context::Context;
use crate::ide::intent::PaneId;
use crate::ide::pane::{Chosen, Notation};
use crate::language::Run;
use crate::machine::Word;
use crate::session::Watch;
use crate::source::Address;

pub fn toggle_breakpoint(cx: &mut Context) {
    cx.workbench.toggle_breakpoint(cx.workbench.project().source().editor().cursor().row);
}

pub fn clear_stops(cx: &mut Context) {
    cx.workbench.clear_stops();
    cx.say("Every breakpoint and watch is cleared.");
}

pub fn toggle_profile(cx: &mut Context) {
    if cx.panes.source_mut().toggle_profile() {
        cx.say("Beside each line is its share of the machine's time in this run.");
    }
}

/// The chosen variable or word, if it is one that can be changed and watched.
fn chosen(cx: &mut Context) -> Option<Chosen> {
    cx.panes.set_focus(PaneId::Inspector);
    let session = cx.workbench.runner().session();
    let Some(run) = session.run() else {
        if session.in_view().is_some() {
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
    let Some(Chosen { variable, address, notation }) = chosen(cx) else { return };
    let in_octal = if notation == Notation::Octal { ", in octal" } else { "" };
    cx.prompt(&format!("New value of {}{in_octal}", variable.name), move |cx, typed| {
        let Some(Run { program, machine, .. }) = cx.workbench.runner().session().run() else {
            return;
        };
        let word = match notation {
            Notation::Octal => parse_octal(typed, machine.shape().bits),
            Notation::Language => program.parse_value(&**machine, &variable, typed),
        };
        match word {
            Ok(word) => cx.workbench.runner_mut().write(address, word),
            Err(why) => cx.complain(format!("Not changed: {why}.")),
        }
    });
}

pub fn toggle_watch(cx: &mut Context) {
    let Some(Chosen { variable, address, .. }) = chosen(cx) else { return };
    let name = variable.name;
    if cx.workbench.runner_mut().toggle_watch(Watch { name: name.clone(), address }) {
        cx.say(format!("The machine will stop when {name} changes."));
    } else {
        cx.say(format!("No longer watching {name}."));
    }
}

pub fn go_to_address(cx: &mut Context) {
    let shape = cx.workbench.runner().session().in_view().map(|run| run.machine.shape());
    let Some(shape) = shape.filter(|shape| shape.words > 0) else {
        return cx.say("There is no store to show.");
    };
    cx.prompt("Octal address", move |cx, typed| match parse_octal(typed, u32::BITS) {
        Ok(Word(address)) if address < u64::from(shape.words) => {
            cx.panes.set_focus(PaneId::Inspector);
            cx.panes.inspector_mut().show_store(Address(address as u32));
        }
        _ => cx.complain(format!("Addresses are octal, from 0 to {:o}.", shape.words - 1)),
    });
}

fn parse_octal(typed: &str, bits: u32) -> Result<Word, String> {
    let word = u64::from_str_radix(typed.trim(), 8).ok();
    let word = word.filter(|word| word.checked_shr(bits).is_none_or(|over| over == 0));
    word.map(Word).ok_or_else(|| format!("type at most {bits} bits, in the octal digits 0 to 7"))
}
