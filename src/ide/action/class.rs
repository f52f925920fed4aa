//! What only a seat in a class does.

use std::path::PathBuf;

use super::context::Context;
use super::{opening, recovering, running};
use crate::ide::command::Command;
use crate::ide::intent::PaneId;
use crate::language::{self, Options};
use crate::lesson::Setup;
use crate::session::Goal;
use crate::workbench::{Project, Seat};

/// Opens the first of `files` that can be opened.
pub fn take_seat(cx: &mut Context, files: impl IntoIterator<Item = PathBuf>) {
    let host = cx.workbench.host();
    let opened = files.into_iter().filter(|path| host.workspace.exists(path)).find_map(|path| {
        Project::open(host, &path, language::for_file(&path.to_string_lossy())?, Options::default())
            .ok()
    });
    let Some(project) = opened else { return recovering::welcome(cx) };
    opening::show(cx, project);
    if !recovering::offer_for_project(cx) && !recovering::offer_any(cx, recovering::welcome) {
        let [run, hand] = [Command::Run, Command::Hand].map(|command| cx.advice(command));
        cx.say(format!("{run} runs it. {hand} calls the teacher."));
    }
}

pub fn examine(cx: &mut Context, setup: Option<&Setup>) {
    cx.panes.set_focus(PaneId::Source);
    let [run, step] = [Command::Run, Command::Step].map(|command| cx.advice(command));
    cx.say(format!("This is a copy, and no change to it is kept. {run} runs, and {step} steps."));
    if let Some(setup) = setup.cloned() {
        running::start(cx, Goal::Statement, move |workbench, _| workbench.debug_check(&setup));
    }
}

pub fn open_handout(cx: &mut Context) {
    match cx.workbench.seat().and_then(Seat::handout).map(PathBuf::from) {
        Some(path) => {
            cx.workbench.seat_mut().map(Seat::take_down_notice);
            opening::open_file(cx, &path);
        }
        None => opening::offer_files(cx),
    }
}

pub fn move_hand(cx: &mut Context) {
    let now = cx.workbench.now();
    if let Some(seat) = cx.workbench.seat_mut() {
        seat.move_hand(now);
    }
}
