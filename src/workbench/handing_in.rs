//! A seat's dealings with its class: handing in, and reading what is due and what is marked.

use super::Workbench;
use crate::lesson::Receipt;
use crate::workspace::explain;

impl Workbench {
    /// Reads afresh how each open lesson stands.
    pub fn read_assignments(&mut self) {
        for exercise in self.projects.iter_mut().filter_map(|project| project.exercise_mut()) {
            exercise.read_assignment(self.host.assignments.as_deref());
        }
    }

    /// Hands in the file of the lesson in front, which must have been saved. An error is a sentence.
    pub fn hand_in(&mut self) -> Result<Receipt, String> {
        let (project, host) = (self.project(), &self.host);
        let (Some(class), Some(exercise), Some(path)) =
            (&host.assignments, project.exercise(), project.source().path())
        else {
            return Err("Only a lesson of a class can be handed in.".into());
        };
        let file = host.workspace.load(path);
        let file =
            file.map_err(|error| format!("Cannot read {}: {}.", path.display(), explain(&error)))?;
        let receipt = class.hand_in(exercise.lesson(), &file, &self.answer().keyed);
        self.read_assignments();
        receipt
    }
}
