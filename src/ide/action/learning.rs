//! Choosing a lesson, checking the answer, and what follows from that.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::opening::Opened;
use crate::device::Reader;
use crate::ide::Ide;
use crate::ide::command::Command;
use crate::ide::manuscript::{Manuscript, file_name};
use crate::ide::overlay::{Chooser, Offer, Overlay};
use crate::ide::pane::Pane;
use crate::language::Options;
use crate::lesson::{self, Answer, Checking, Course, Feedback, Lesson, Progress};
use crate::machine::Word;
use crate::session::{Document, Goal};

/// The lesson that is open, and how the student stands with it.
pub struct Exercise {
    pub lesson: Arc<Lesson>,
    pub hints_given: usize,
    pub marking: Option<Checking>,
    pub verdict: Option<Feedback>,
    pub scrolled: usize,
}

impl Ide {
    /// A teacher's lessons, read afresh, and then the built-in ones.
    fn course(&self) -> Course {
        let folder = self.host.home.as_ref().map(|home| home.configuration.join("lessons"));
        let own = folder.and_then(|folder| lesson::in_folder(&folder).ok());
        own.unwrap_or_default().before(lesson::built_in())
    }

    fn passed(&self) -> BTreeSet<String> {
        self.host
            .home
            .as_ref()
            .and_then(|home| Progress::read(home).ok())
            .unwrap_or_default()
            .passed
    }

    pub(super) fn offer_lessons(&mut self) {
        let (course, passed) = (self.course(), self.passed());
        let next = course.lessons.iter().position(|lesson| !passed.contains(&lesson.name));
        let offers = course.lessons.into_iter().map(|lesson| {
            let tag = if passed.contains(&lesson.name) { "passed" } else { "" };
            Offer::new(lesson.name.clone(), tag, lesson.title.clone(), |ide| {
                ide.guard(|ide| ide.open_lesson(lesson))
            })
        });
        let mut chooser = Chooser::new("Lessons", offers);
        chooser.chosen = next.unwrap_or_default();
        self.overlay = Some(Overlay::Chooser(chooser));
        if let Some(why) = course.troubles.first() {
            self.complain(format!("A lesson is left out. {why}"));
        }
    }

    fn open_lesson(&mut self, lesson: Arc<Lesson>) {
        let path = lesson.file().into();
        self.open_answer(lesson, path);
        self.offer_recovery();
    }

    /// Opens the answer so far, or the starter if there is none.
    fn open_answer(&mut self, lesson: Arc<Lesson>, path: PathBuf) {
        let largest = self.host.largest_text;
        let source = if self.host.workspace.exists(&path) {
            Manuscript::open(&self.host.workspace, &path, largest)
        } else {
            Manuscript::unfiled(&lesson.file(), &lesson.starter, largest)
        };
        match source {
            Ok(mut source) => {
                source.path = Some(path);
                self.install(Opened {
                    language: lesson.language,
                    options: Options::default(),
                    source,
                    tape: None,
                });
                self.set_switches(Word(0));
                self.begin_exercise(lesson);
            }
            Err(why) => self.complain(format!("Cannot open {}: {why}.", lesson.file())),
        }
    }

    /// A file that is named for a lesson is opened with it.
    pub(super) fn begin_lesson_of(&mut self, path: &Path) {
        let answers = |lesson: &Arc<Lesson>| {
            lesson.file().eq_ignore_ascii_case(&file_name(path))
                && lesson.language.about().name == self.language.about().name
        };
        match self.course().lessons.into_iter().find(answers) {
            Some(lesson) if self.host.workspace.exists(path) => self.begin_exercise(lesson),
            Some(lesson) => self.open_answer(lesson, path.to_owned()),
            None => {}
        }
    }

    fn begin_exercise(&mut self, lesson: Arc<Lesson>) {
        if self.input.as_ref().is_some_and(|input| input.text().as_str().is_empty()) {
            self.give_input(lesson.example_input());
        }
        self.exercise =
            Some(Exercise { lesson, hints_given: 0, marking: None, verdict: None, scrolled: 0 });
        self.panes.zoomed = false;
        self.make_room_for_lesson();
    }

    /// Closes the Inspector, which comes back at the next step.
    const fn make_room_for_lesson(&mut self) {
        self.panes.extra = None;
        self.panes.inspector.introduced = false;
    }

    fn give_input(&mut self, text: &str) {
        if let Some(mut old) = self.input.take() {
            old.let_go();
            self.input =
                Manuscript::unfiled(&old.name, text, self.host.largest_text).ok().or(Some(old));
        }
    }

    /// The open lesson, with the focus on its pane and that at its top.
    fn turn_to_lesson(&mut self) -> Option<&mut Exercise> {
        if self.exercise.is_none() {
            self.say(format!("No lesson is open. {} has them.", self.advice(Command::Lessons)));
        }
        let exercise = self.exercise.as_mut()?;
        (self.panes.focus, exercise.scrolled) = (Pane::Lesson, 0);
        Some(exercise)
    }

    pub(super) fn check_answer(&mut self) {
        let Some(lesson) = self.turn_to_lesson().map(|exercise| Arc::clone(&exercise.lesson))
        else {
            return;
        };
        self.make_room_for_lesson();
        let mut answer = Answer::new(self.source.text().as_str());
        if let Some(run) = self.session.run().filter(|_| lesson.keyed_in && self.run_is_current()) {
            answer = answer.with_store_of(&*run.machine);
        }
        if let Some(exercise) = &mut self.exercise {
            exercise.verdict = None;
            exercise.marking = Some(Checking::new(&lesson, &answer));
        }
    }

    /// Does one slice of the check that is under way, if one is.
    pub(in crate::ide) fn go_on_marking(&mut self) {
        let Some(exercise) = &mut self.exercise else { return };
        let Some(verdict) = exercise.marking.as_mut().and_then(Checking::advance) else { return };
        let passed = self.host.home.as_ref().filter(|_| verdict.passed());
        let recorded = passed.map_or(Ok(()), |home| Progress::record(home, &exercise.lesson.name));
        if verdict.passed() {
            exercise.hints_given = 0;
        }
        (exercise.marking, exercise.verdict, self.needs_drawing) = (None, Some(verdict), true);
        if let Err(why) = recorded {
            self.complain(format!("Your progress cannot be kept: {why}."));
        }
    }

    pub(super) fn give_hint(&mut self) {
        let Some(exercise) = self.turn_to_lesson() else { return };
        if exercise.hints_given == exercise.lesson.hints.len() {
            return self.say("There are no more hints.");
        }
        (exercise.hints_given, exercise.verdict) = (exercise.hints_given + 1, None);
    }

    /// Sets up the run that failed, and stops at its first statement.
    pub(super) fn debug_check(&mut self) {
        let Some(exercise) = self.turn_to_lesson() else { return };
        let failure = exercise.verdict.as_ref().and_then(Feedback::first_failure);
        let Some(check) = failure.and_then(|failure| failure.setup.clone()) else {
            return self.say("No check has been run and failed.");
        };
        self.guard_each(
            self.input.iter().map(|_| Document::Input).collect(),
            Box::new(move |ide| {
                ide.give_input(&check.input);
                ide.set_switches(check.switches);
                ide.mount(check.tape.map(Reader::with_tape).unwrap_or_default());
                ide.set_options(check.options);
                check
                    .keyed
                    .into_iter()
                    .for_each(|(address, word)| ide.session.write(address, word));
                ide.focus(Pane::Source);
                ide.step(Goal::Statement);
                ide.session.paste(&check.input);
                if ide.session.run().is_some() {
                    ide.say(format!(
                        "This is the run that failed, with its input typed ahead. {} steps.",
                        ide.advice(Command::Step)
                    ));
                }
            }),
        );
    }

    pub(super) fn next_lesson(&mut self) {
        let present = self.exercise.as_ref().map(|exercise| &exercise.lesson.name);
        match self
            .course()
            .lessons
            .into_iter()
            .skip_while(|lesson| Some(&lesson.name) != present)
            .nth(1)
        {
            Some(lesson) => self.guard(|ide| ide.open_lesson(lesson)),
            None => self.offer_lessons(),
        }
    }

    pub(super) fn start_lesson_again(&mut self) {
        let Some(starter) = self.turn_to_lesson().map(|exercise| exercise.lesson.starter.clone())
        else {
            return;
        };
        self.focus(Pane::Source);
        self.say(format!(
            "This is the starter again. {} brings your own text back.",
            self.advice(Command::Undo)
        ));
        self.edit(|editor| editor.rewrite(&editor.text(), &starter));
    }
}
