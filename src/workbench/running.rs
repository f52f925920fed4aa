//! The rules of running: when the machine goes on, when it starts afresh, and when it does neither.

use std::sync::Arc;

use super::stops::Entries;
use super::{News, Workbench};
use crate::device::Reader;
use crate::language::{Dialogue, Medium, Options, Run, SymbolicEditor};
use crate::lesson::{Answer, Setup};
use crate::session::{Document, Goal, Status};

/// Why the machine was not set going.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The source has faults.
    Faulty,
    /// An on-line session has the teletype.
    OnLine,
    AtFault,
    NoCall,
    NoStatement,
    NothingRun,
    NothingRunning,
    NoProgram,
}

/// A switch of the console, counted from the left of its row, or one of its keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Control {
    Switch { row: usize, index: u32 },
    Key(usize),
}

type Outcome = Result<(), Refusal>;

impl Workbench {
    /// Runs the text as it stands, or goes on if the machine is stopped part-way through it.
    pub fn run(&mut self) -> Outcome {
        let session = self.runner.session();
        let goes_on = match session.status() {
            Status::Ready | Status::Stopped(_) => true,
            Status::Halted(_) => session.run().is_some_and(|run| !run.program.ends_by_halting()),
            Status::Finished(_) | Status::Fault(_) => false,
            // Part-way through a step.
            _ => *self.runner.goal() != Goal::Run,
        };
        if goes_on && self.run_is_current() { self.go(Goal::Run) } else { self.restart(Goal::Run) }
    }

    pub fn restart(&mut self, goal: Goal) -> Outcome {
        self.load()?;
        self.go(goal)
    }

    /// Goes on from where the machine stands, or from the beginning if it stands nowhere.
    pub fn step(&mut self, goal: Goal) -> Outcome {
        let session = self.runner.session();
        let has_ended = session.run().is_some_and(|run| run.program.ends_by_halting());
        match session.status() {
            _ if !self.has_machine() => self.restart(goal),
            _ if session.run().is_none() && session.dialogue().is_some() => Err(Refusal::OnLine),
            Status::Fault(_) if self.run_is_current() => Err(Refusal::AtFault),
            Status::Finished(_) | Status::Fault(_) => self.restart(goal),
            Status::Halted(_) if has_ended && goal != Goal::Run && !self.run_is_current() => {
                self.restart(goal)
            }
            Status::Ready if !self.run_is_current() => self.restart(goal),
            _ => self.go(goal),
        }
    }

    pub fn step_out(&mut self) -> Outcome {
        let run = self.runner.session().run().filter(|_| self.has_machine());
        let in_call = run.is_some_and(|run| !run.program.calls(&*run.machine).is_empty());
        if in_call { self.step(Goal::Out) } else { Err(Refusal::NoCall) }
    }

    pub fn run_to_cursor(&mut self) -> Outcome {
        if self.runner.status().is_over() || !self.run_is_current() {
            self.load()?;
        }
        let row = self.project().source().editor().cursor().row;
        let entries = self.runner.session().run().map(|run| Entries::of(run).at(row));
        self.go(Goal::To(
            entries.filter(|entries| !entries.is_empty()).ok_or(Refusal::NoStatement)?,
        ))
    }

    pub fn go_back(&mut self, goal: Goal) -> Outcome {
        let has_past =
            self.runner.session().run().is_some() && *self.runner.status() != Status::Ready;
        if has_past && self.has_machine() { self.go(goal) } else { Err(Refusal::NothingRun) }
    }

    /// Stops the machine, or leaves a dialogue, which may have a last word.
    pub fn stop(&mut self) -> Result<Vec<News>, Refusal> {
        if self.runner.session().dialogue().is_none() && !self.runner.status().is_under_way() {
            return Err(Refusal::NothingRunning);
        }
        self.runner.stop(&self.host.workspace);
        let mut news = Vec::new();
        self.follow_dialogue(&mut news);
        Ok(news)
    }

    /// The panel works another tab's run only while that is under way.
    pub fn panel_takes_machine(&self) -> bool {
        !self.has_machine() && !self.runner.status().is_under_way()
    }

    /// Moves a switch or presses a key. All but the first row of switches need a program.
    pub fn work(&mut self, control: Control) -> Outcome {
        if self.panel_takes_machine() {
            self.take_machine();
        }
        if !matches!(control, Control::Switch { row: 0, .. }) {
            if !self.runner.session().is_begun() && !self.run_is_current() {
                // A source with faults leaves the last good program in the machine.
                let _ = self.load();
            }
            self.runner.session().run().ok_or(Refusal::NoProgram)?;
        }
        match control {
            Control::Switch { row, index } => self.runner.move_switch(row, index),
            Control::Key(index) => self.runner.press(index),
        }
        Ok(())
    }

    /// Compiles and loads again under these options.
    pub fn set_options(&mut self, options: Options) {
        self.project_mut().set_options(options);
        if self.has_machine() {
            self.runner.unload();
            // With faults there is nothing to load, and the machine stays empty.
            let _ = self.load();
        }
    }

    /// Whether this language's on-line session gives back the source, corrected.
    pub fn can_correct_on_line(&self) -> bool {
        self.dialogue().is_some_and(|dialogue| dialogue.source().is_some())
    }

    /// Says whether the language has an on-line session.
    pub fn go_on_line(&mut self) -> bool {
        self.dialogue().map(|dialogue| self.converse(dialogue)).is_some()
    }

    /// Starts the Symbolic Editor, and says whether there is a source for it.
    pub fn edit_at_teletype(&mut self) -> bool {
        let has_source = self.project().language().about().medium == Medium::Text;
        if has_source {
            let text = self.project().source().text().as_str();
            self.converse(Box::new(SymbolicEditor::new(text, SymbolicEditor::USUAL_LINES)));
        }
        has_source
    }

    /// The source in front, with whatever has been keyed into the store if its lesson takes that.
    pub fn answer(&self) -> Answer {
        let answer = Answer::new(self.project().source().text().as_str());
        let keyed_in = self.project().exercise().is_some_and(|exercise| exercise.lesson().keyed_in);
        match self.run_of(Document::Source).filter(|_| keyed_in) {
            Some(run) => answer.with_store_of(&*run.machine),
            None => answer,
        }
    }

    /// Sets up a check's run, with its input typed ahead, and stops at its first statement.
    pub fn debug_check(&mut self, setup: &Setup) -> Outcome {
        let project = self.project_mut();
        project.give_input(&setup.input);
        project.set_options(setup.options.clone());
        let program = Arc::clone(project.analyse().runnable().ok_or(Refusal::Faulty)?);
        let machine = setup.load(&*program).map_err(|_| Refusal::NoProgram)?;
        let (source, input) = (project.as_source(), project.input_text());
        self.runner.turn_to(&self.projects[self.front]);
        self.runner.set_switches(setup.switches);
        self.runner.mount(setup.tape.clone().map(Reader::with_tape).unwrap_or_default());
        self.runner.load(Run { program, machine, source }, input);
        self.go(Goal::Statement)?;
        self.runner.type_in(&super::Stroke::Paste(setup.input.clone()));
        Ok(())
    }

    /// Gives the machine to the project in front, with its program loaded if it has no faults.
    pub(super) fn take_machine(&mut self) {
        self.runner.turn_to(&self.projects[self.front]);
        let _ = self.load();
        self.runner.take_reading(self.now);
    }

    /// Loads the text as it stands.
    fn load(&mut self) -> Outcome {
        let program = Arc::clone(self.project_mut().analyse().runnable().ok_or(Refusal::Faulty)?);
        let (had_machine, is_same) = (self.has_machine(), self.run_of(Document::Source).is_some());
        let mut watches = self.runner.session().watches().to_vec();
        self.claim_machine();
        let project = &self.projects[self.front];
        let run = Run::new(program, project.as_source());
        // After an edit a variable may be elsewhere, so a watch goes by its name.
        watches.retain_mut(|watch| {
            let named = || run.program.address_of(&*run.machine, &watch.name);
            let address =
                if is_same { Some(watch.address) } else { named().filter(|_| had_machine) };
            address.map(|address| watch.address = address).is_some()
        });
        self.runner.load(run, project.input_text());
        self.runner.set_watches(watches);
        self.send_breakpoints();
        Ok(())
    }

    fn claim_machine(&mut self) {
        if !self.has_machine() {
            self.runner.turn_to(&self.projects[self.front]);
        }
    }

    fn go(&mut self, goal: Goal) -> Outcome {
        self.send_breakpoints();
        self.runner.go(goal, self.now);
        Ok(())
    }

    fn dialogue(&self) -> Option<Box<dyn Dialogue>> {
        let project = self.project();
        let source = Some(project.as_source()).filter(|it| !it.text.as_str().trim().is_empty());
        project.language().dialogue(source, project.options())
    }

    fn converse(&mut self, dialogue: Box<dyn Dialogue>) {
        self.claim_machine();
        self.runner.converse(dialogue);
    }
}
