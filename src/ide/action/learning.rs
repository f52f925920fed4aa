//! Choosing a lesson, checking the answer, and what follows from that.

use std::sync::Arc;

use super::context::{Context, Offer};
use super::saving::{confirm_each, confirm_unsaved};
use super::{editing, opening, running};
use crate::ide::command::Command;
use crate::ide::intent::PaneId;
use crate::ide::overlay::Chooser;
use crate::lesson::Lesson;
use crate::machine::Word;
use crate::session::{Document, Goal};
use crate::workbench::{Exercise, Project};

pub fn offer_lessons(cx: &mut Context) {
    let (course, passed) = (cx.workbench.host().course(), cx.workbench.host().passed());
    let next = course.lessons.iter().position(|lesson| !passed.contains(&lesson.name));
    let offers = course.lessons.into_iter().map(|lesson| {
        let tag = if passed.contains(&lesson.name) { "passed" } else { "" };
        Offer::new(lesson.name.clone(), tag, lesson.title.clone(), |cx| open_lesson(cx, lesson))
    });
    cx.choose_in(offers, |items| {
        Chooser::new("Lessons", items).starting_at(next.unwrap_or_default())
    });
    // A trouble may quote a hidden check, so a seat in class is not told of it.
    if let Some(why) = course.troubles.first().filter(|_| cx.workbench.seat().is_none()) {
        cx.complain(format!("A lesson is left out. {why}"));
    }
}

fn open_lesson(cx: &mut Context, lesson: Arc<Lesson>) {
    confirm_unsaved(cx, |cx| {
        if opening::open_if_sound(
            cx,
            lesson.file(),
            Project::of_lesson(cx.workbench.host(), lesson),
        ) {
            cx.workbench.runner_mut().set_switches(Word(0));
        }
    });
}

/// The open lesson, with the focus on its pane and that at its top.
fn turn_to_lesson<'a>(cx: &'a mut Context) -> Option<&'a mut Exercise> {
    if cx.workbench.project().exercise().is_some() {
        cx.panes.show_lesson();
    } else {
        cx.say(format!("No lesson is open. {} has them.", cx.advice(Command::Lessons)));
    }
    cx.workbench.project_mut().exercise_mut()
}

pub fn check_answer(cx: &mut Context) {
    let answer = cx.workbench.answer();
    if let Some(exercise) = turn_to_lesson(cx) {
        exercise.check(&answer);
        cx.panes.make_room_for_lesson();
    }
}

pub fn give_hint(cx: &mut Context) {
    if turn_to_lesson(cx).is_some_and(|exercise| !exercise.give_hint()) {
        cx.say("There are no more hints.");
    }
}

/// Sets up the run that failed, and stops at its first statement.
pub fn debug_check(cx: &mut Context) {
    let Some(exercise) = turn_to_lesson(cx) else { return };
    let Some(setup) = exercise.failed_run().cloned() else {
        return cx.say("No check has been run and failed.");
    };
    let debug = move |cx: &mut Context| {
        cx.panes.set_focus(PaneId::Source);
        let step = cx.advice(Command::Step);
        cx.say(format!("This is the run that failed, with its input typed ahead. {step} steps."));
        running::start(cx, Goal::Statement, |workbench, _| workbench.debug_check(&setup));
    };
    let inputs = cx.workbench.project().documents().filter(|&it| it == Document::Input);
    confirm_each(cx, inputs.collect(), Box::new(debug));
}

pub fn next_lesson(cx: &mut Context) {
    let present = cx.workbench.project().exercise().map(|exercise| &exercise.lesson().name);
    let lessons = cx.workbench.host().course().lessons.into_iter();
    match lessons.skip_while(|lesson| Some(&lesson.name) != present).nth(1) {
        Some(lesson) => open_lesson(cx, lesson),
        None => offer_lessons(cx),
    }
}

pub fn start_again(cx: &mut Context) {
    let Some(lesson) = turn_to_lesson(cx).map(|exercise| Arc::clone(exercise.lesson())) else {
        return;
    };
    cx.panes.set_focus(PaneId::Source);
    if editing::edit(cx, |editor| editor.rewrite(&editor.text(), &lesson.starter)).is_some() {
        let undo = cx.advice(Command::Undo);
        cx.say(format!("This is the starter again. {undo} brings your own text back."));
    }
}
