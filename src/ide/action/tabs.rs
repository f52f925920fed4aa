//! Going between the open files, and closing one.

use super::context::{Context, Offer};
use super::unsaved::{confirm_tapes, confirm_unsaved};
use crate::ide::command::Command;
use crate::ide::overlay::Chooser;
use crate::session::Station;

pub fn turn(cx: &mut Context, steps: isize) {
    match cx.workbench.projects().len() {
        1 => cx.say(format!("No other file is open. {} opens one.", cx.advice(Command::Open))),
        count => {
            cx.bring_forward((cx.workbench.front() + count).saturating_add_signed(steps) % count)
        }
    }
}

pub fn offer(cx: &mut Context) {
    let offers = cx.workbench.projects().iter().enumerate().map(|(index, project)| {
        let (source, star) = (project.source(), if project.is_modified() { "*" } else { "" });
        let place = source.path().map_or("in no file yet".into(), |it| it.display().to_string());
        Offer::new(source.name(), star, place, move |cx| cx.bring_forward(index))
    });
    let (offers, front): (Vec<Offer>, _) = (offers.collect(), cx.workbench.front());
    cx.choose_in(offers, |items| Chooser::new("Tabs", items).starting_at(front));
}

pub fn close(cx: &mut Context) {
    confirm_unsaved(cx, |cx| {
        let stations = Vec::from_iter(cx.workbench.has_machine().then_some(Station::HighSpeed));
        let close = |cx: &mut Context| {
            cx.workbench.close();
            cx.panes.turn_to(cx.workbench.project());
        };
        confirm_tapes(cx, stations, Box::new(close));
    });
}
