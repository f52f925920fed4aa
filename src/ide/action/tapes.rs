//! Handling the tapes, the paper and the teletype's own controls.

use super::context::Context;
use super::saving::save_bytes;
use crate::device::Reader;
use crate::ide::command::Command;
use crate::ide::overlay::Purpose;
use crate::ide::pane::Deck;
use crate::language::Kind;
use crate::session::{DeviceAction, Knob, Peripherals, SPOOL_LIMIT, Station};
use crate::source::count;
use crate::workspace::explain;

fn peripherals<'a>(cx: &'a Context) -> &'a Peripherals {
    cx.workbench.runner().session().peripherals()
}

/// Puts a tape in the reader of whichever station is shown.
fn mount_frames(cx: &mut Context, frames: &[u8]) {
    let station = cx.panes.tape().deck().station();
    cx.workbench.runner_mut().handle(DeviceAction::Mount(station, Reader::with_tape(frames)));
    cx.panes.tape_mut().show(Deck::Reader(station));
    let stopped = station == Station::Teletype && !peripherals(cx).devices.keyboard.reader_started;
    let lever =
        stopped.then(|| format!(" {} moves its lever to START.", cx.advice(Command::ReaderLever)));
    cx.say(format!("Mounted {}.{}", count(frames.len(), "frame"), lever.unwrap_or_default()));
}

pub fn offer_tapes(cx: &mut Context) {
    cx.pick("Mount a tape", Purpose::Read, |cx, path| {
        match cx.workbench.host().workspace.load(&path) {
            Ok(frames) => mount_frames(cx, &frames),
            Err(error) => {
                cx.complain(format!("Cannot read {}: {}.", path.display(), explain(&error)))
            }
        }
    });
}

pub fn mount_program(cx: &mut Context) {
    let project = cx.workbench.project_mut();
    let about = project.language().about();
    let tape = match project.analyse().emitter(Kind::Tape) {
        _ if !about.kinds.contains(&Kind::Tape) => {
            Err(format!("{} makes no binary tape", about.title))
        }
        Some(program) => program.emit(Kind::Tape),
        None => Err("the program has faults".to_owned()),
    };
    match tape {
        Ok(frames) => mount_frames(cx, &frames),
        Err(why) => cx.complain(format!("Not mounted: {why}.")),
    }
}

pub fn mount_punched(cx: &mut Context) {
    match peripherals(cx).punched(cx.panes.tape().deck().station()).kept().to_vec() {
        frames if frames.is_empty() => cx.say("Nothing has been punched."),
        frames => mount_frames(cx, &frames),
    }
}

pub fn rewind(cx: &mut Context) {
    let station = cx.panes.tape().deck().station();
    let mut reader = peripherals(cx).reader(station).clone();
    reader.rewind();
    cx.workbench.runner_mut().handle(DeviceAction::Mount(station, reader));
    cx.panes.tape_mut().show(Deck::Reader(station));
}

pub fn unmount(cx: &mut Context) {
    match cx.panes.tape().deck() {
        Deck::Reader(station) => {
            cx.workbench.runner_mut().handle(DeviceAction::Mount(station, Reader::default()))
        }
        Deck::Punch(station) => cx.confirm("Throw away the punched tape?".into(), move |cx| {
            cx.workbench.runner_mut().handle(DeviceAction::TearOffTape(station))
        }),
    }
}

pub fn save_tape(cx: &mut Context) {
    let deck = cx.panes.tape().deck();
    if matches!(deck, Deck::Punch(station) if peripherals(cx).punched(station).has_overflowed()) {
        return cx.complain(format!("The punch ran out of tape after {SPOOL_LIMIT} frames; use `retro8 run --punch` for so much."));
    }
    let frames = deck.frames(cx.workbench.runner().session()).to_vec();
    save_bytes(cx, "Save the tape", "tape", frames, Box::new(|_| {}));
}

pub fn save_paper(cx: &mut Context) {
    let printed = peripherals(cx).roll.text().into_bytes();
    save_bytes(cx, "Save the paper", "txt", printed, Box::new(|_| {}));
}

pub fn tear_off(cx: &mut Context) {
    cx.workbench.runner_mut().tear_off_paper();
    cx.panes.teletype_mut().show_carriage();
}

pub fn turn_knob(cx: &mut Context) {
    let words = match cx.workbench.runner_mut().turn_knob() {
        Knob::Local => "LOCAL: the keys print and punch, and the machine hears nothing.",
        Knob::Line => "LINE: the keys go to the machine, and only it prints.",
    };
    cx.say(words);
}

pub fn move_reader_lever(cx: &mut Context) {
    let started = !peripherals(cx).devices.keyboard.reader_started;
    cx.workbench.runner_mut().handle(DeviceAction::ReaderLever(started));
    cx.panes.tape_mut().show(Deck::Reader(Station::Teletype));
    cx.say(format!("The teletype's reader is at {}.", if started { "START" } else { "STOP" }));
}

pub fn press_punch_button(cx: &mut Context) {
    let on = !peripherals(cx).teletype_punch_on;
    cx.workbench.runner_mut().handle(DeviceAction::PunchButton(on));
    cx.panes.tape_mut().show(Deck::Punch(Station::Teletype));
    cx.say(format!("The teletype's punch is {}.", if on { "ON" } else { "OFF" }));
}

pub fn send_next_key(cx: &mut Context) {
    cx.panes.teletype_mut().await_literal();
    cx.say("The next key goes to the machine.");
}
