//! Choosing a lesson, checking the answer, and what follows from that.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::context::{Context, Offer};
use super::saving::save;
use super::unsaved::confirm_each;
use super::{editing, opening, running};
use crate::ide::command::Command;
use crate::ide::intent::PaneId;
use crate::ide::overlay::Chooser;
use crate::lesson::{Course, Lesson, Stage};
use crate::machine::Word;
use crate::session::{Document, Goal};
use crate::workbench::{Exercise, Project};

pub fn offer_lessons(cx: &mut Context) {
    let (course, passed) = (cx.workbench.host().course(), cx.workbench.host().passed());
    let next = course.lessons.iter().position(|lesson| !passed.contains(&lesson.name));
    let map = map_of(&course, &passed);
    let class = cx.workbench.host().assignments.clone();
    let offers = course.lessons.into_iter().map(|lesson| {
        let assignment =
            class.as_ref().and_then(|class| class.assignment(&lesson).ok()).unwrap_or_default();
        let passed = passed.contains(&lesson.name).then(|| "passed".to_owned());
        let tag = assignment.standing().or(passed).unwrap_or_default();
        let due = assignment.due.map(|due| format!("due {}: ", due.time.strftime("%-d %b")));
        let detail = due.unwrap_or_default() + &lesson.title;
        Offer::new(lesson.name.clone(), tag, detail, |cx| open_lesson(cx, lesson))
    });
    cx.choose_in(offers, |items| {
        Chooser::new("Lessons", items).with_preface(map).starting_at(next.unwrap_or_default())
    });
    // A trouble may quote a hidden check, so a seat in class is not told of it.
    if let Some(why) = course.troubles.first().filter(|_| cx.workbench.seat().is_none()) {
        cx.complain(format!("A lesson is left out. {why}"));
    }
}

/// A line for each track, with a lamp for each of its lessons.
fn map_of(course: &Course, passed: &BTreeSet<String>) -> String {
    let tracks = course.tracks();
    let width = tracks.iter().map(|(name, _)| name.chars().count()).max().unwrap_or_default();
    let lines = tracks.iter().map(|(name, lessons)| {
        let lamps: String =
            lessons.iter().map(|it| if passed.contains(&it.name) { '●' } else { '○' }).collect();
        format!("{name:width$}  {:2} of {:2}  {lamps}\n", lamps.matches('●').count(), lessons.len())
    });
    lines.collect::<String>() + " "
}

fn open_lesson(cx: &mut Context, lesson: Arc<Lesson>) {
    let (name, made) = (lesson.file(), Project::of_lesson(cx.workbench.host(), lesson));
    if opening::open_if_sound(cx, name, made) && cx.workbench.has_machine() {
        cx.workbench.runner_mut().set_switches(Word(0));
    }
}

/// From a tab that has none, such as a compiler's output, it goes to the lesson last opened.
pub fn go_to_lesson(cx: &mut Context) {
    let tab = cx.workbench.projects().iter().rposition(|project| project.exercise().is_some());
    if let Some(tab) = tab.filter(|_| cx.workbench.project().exercise().is_none()) {
        cx.bring_forward(tab);
    }
    turn_to_lesson(cx);
}

/// The open lesson, with the focus on its pane and that at its top.
fn turn_to_lesson<'a>(cx: &'a mut Context) -> Option<&'a mut Exercise> {
    if cx.workbench.project().exercise().is_some() {
        cx.workbench.read_assignments();
        cx.panes.show_lesson();
    } else {
        cx.say(format!("No lesson is open. {} has them.", cx.advice(Command::Lessons)));
    }
    cx.workbench.project_mut().exercise_mut()
}

/// The answer is saved first, so that what passes here is what a teacher finds.
pub fn check_answer(cx: &mut Context) {
    if turn_to_lesson(cx).is_some() {
        save_answer(cx, check_saved_answer);
    }
}

/// A late version takes the place of one that was in time, so that is asked about.
pub fn hand_in(cx: &mut Context) {
    let Some(exercise) = turn_to_lesson(cx) else { return };
    let overdue =
        exercise.assignment().filter(|it| !it.receipts.is_empty()).and_then(|it| it.due.clone());
    let send = |cx: &mut Context| {
        save_answer(cx, |cx| match cx.workbench.hand_in() {
            Ok(receipt) => {
                check_saved_answer(cx);
                cx.say(receipt.to_string());
            }
            Err(why) => cx.complain(format!("Not handed in. {why}")),
        });
    };
    match overdue.filter(|due| due.stage == Stage::Overdue) {
        Some(due) => cx.confirm(
            format!("{due} Hand in a late version, to be marked in place of the last?"),
            send,
        ),
        None => send(cx),
    }
}

fn save_answer(cx: &mut Context, then: impl FnOnce(&mut Context) + 'static) {
    let (source, workspace) = (cx.workbench.project().source(), &cx.workbench.host().workspace);
    if source.is_modified() || !source.path().is_some_and(|path| workspace.exists(path)) {
        save(cx, Document::Source, Box::new(then));
    } else {
        then(cx);
    }
}

fn check_saved_answer(cx: &mut Context) {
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
        running::start(cx, Goal::Statement, move |workbench, _| workbench.debug_check(&setup));
    };
    let inputs = cx.workbench.project().documents().filter(|&it| it == Document::Input);
    confirm_each(cx, inputs.collect(), Box::new(debug));
}

pub fn next_lesson(cx: &mut Context) {
    let present = cx.workbench.project().exercise().map(|exercise| &exercise.lesson().name);
    let lessons = cx.workbench.host().course().lessons.into_iter();
    match lessons.skip_while(|lesson| Some(&lesson.name) != present).nth(1) {
        Some(lesson) => {
            let finished = cx.workbench.front();
            open_lesson(cx, lesson);
            cx.workbench.close_if_spare(finished);
        }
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
