//! The two-minute tour: a banner that says what to do next, and notices when that is done.

use super::command::Command;
use super::scene::Scene;
use crate::session::{Document, Goal};
use crate::workbench::{BufferId, Workbench};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    Typing,
    Erasing,
    Slipping,
    Retyping,
    Running,
    Switching,
    SteppingBack,
    Ended,
}

#[derive(Clone, Copy)]
pub struct Tour {
    project: BufferId,
    stage: Stage,
}

impl Tour {
    /// For an empty program that is being typed on-line.
    pub const fn new(project: BufferId) -> Self {
        Self { project, stage: Stage::Typing }
    }

    /// The tour as it now stands; `None` once it is over, or has been left.
    pub fn follow(self, workbench: &Workbench) -> Option<Self> {
        let (runner, project) = (workbench.runner(), workbench.project());
        let (session, lines) = (runner.session(), project.source().editor().lines().len() - 1);
        let has_gone_back = *runner.goal() == Goal::BackStatement;
        let stage = match self.stage {
            _ if project.id() != self.project => return None,
            Stage::Ended => {
                return has_gone_back.then_some(self).filter(|_| workbench.run_is_current());
            }
            _ if has_gone_back => match workbench.reached(Document::Source) {
                // The first step back only takes back the halt.
                Some(span) if project.source().text().slice(span) != "$" => Stage::Ended,
                _ => Stage::SteppingBack,
            },
            _ if session.run().is_some() && !runner.status().is_under_way() => Stage::SteppingBack,
            _ if session.run().is_some() => Stage::Switching,
            _ if session.dialogue().is_none() => return None,
            Stage::Typing if lines >= 1 => Stage::Erasing,
            Stage::Erasing if lines >= 2 => Stage::Slipping,
            Stage::Slipping if workbench.correction().is_some() => Stage::Retyping,
            Stage::Slipping | Stage::Retyping if lines >= 3 => Stage::Running,
            same => same,
        };
        Some(Self { stage, ..self })
    }

    pub fn words(self, scene: Scene) -> String {
        let [stop, recall, console, back, lessons] = [
            Command::Stop,
            Command::Recall,
            Command::NextPane,
            Command::StepBack,
            Command::Lessons,
        ]
        .map(|command| scene.advice(command));
        let task = match self.stage {
            Stage::Typing => format!("The compiler is listening at the teletype. Type TEXT(HELLO~) and press Enter. {stop} leaves the tour."),
            Stage::Erasing => "Type X0 = 8 and press Ctrl-D. Paper cannot be rubbed out, so the 8 is typed again as it is taken back. Now type 7 and press Enter.".into(),
            Stage::Slipping => "Now make a mistake. Type PRONT (X0) and press Enter.".into(),
            Stage::Retyping => format!("That is a fault, and you are asked to retype it. Type PRINT (X0) and press Enter; or press {recall} to edit what you typed."),
            Stage::Running => "Type these three lines, with Enter after each. The $ runs the program:  1: ->1 IF S = 0  then  PRINT (S)  then  $".into(),
            Stage::Switching => format!("It is going round line 4 until S, the switches, is not 0. Click a ▽ in the Console, or press {console} and then b."),
            Stage::SteppingBack => format!("It has printed the switches. Press {back} twice to step back, and watch the paper."),
            Stage::Ended => return format!("That is the tour. {lessons} begins the course."),
        };
        format!("Tour, {} of {}. {task}", self.stage as u8 + 1, Stage::Ended as u8)
    }
}
