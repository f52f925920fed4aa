//! The panes, and which of them show and have the focus.

mod console;
mod faults;
mod inspector;
mod interface;
mod lesson;
mod source;
mod tape;
mod teletype;

use std::time::Instant;

use console::Console;
pub use console::{Extent, switch_for, switch_numbers};
use faults::Faults;
pub use inspector::{Chosen, Notation, Page, Stop};
use inspector::{Code, Inspector};
pub use interface::Pane;
use lesson::Lesson;
use source::Source;
pub use tape::Deck;
use tape::Tape;
use teletype::Teletype;

use super::intent::PaneId;
use super::keymap::Keymap;
use super::scene::Scene;
use super::tour::Tour;
use crate::session::Document;
use crate::workbench::{Project, Workbench};

#[derive(Clone)]
pub struct Panes {
    focus: PaneId,
    zoomed: bool,
    /// The Inspector or the Tape pane: a small screen has room for only one.
    extra: Option<PaneId>,
    /// The Inspector opens by itself at the first step, but not again if it is closed.
    inspector_introduced: bool,
    tour: Option<Tour>,

    source: Source,
    lesson: Lesson,
    input: Source,
    faults: Faults,
    teletype: Teletype,
    console: Console,
    inspector: Inspector,
    tape: Tape,
    code: Code,
}

impl Default for Panes {
    fn default() -> Self {
        Self {
            focus: PaneId::Source,
            zoomed: false,
            extra: None,
            inspector_introduced: false,
            tour: None,
            source: Source::new(Document::Source),
            lesson: Lesson::default(),
            input: Source::new(Document::Input),
            faults: Faults::default(),
            teletype: Teletype::default(),
            console: Console::default(),
            inspector: Inspector::default(),
            tape: Tape::default(),
            code: Code::default(),
        }
    }
}

impl Panes {
    pub fn get_mut(&mut self, id: PaneId) -> &mut dyn Pane {
        match id {
            PaneId::Source => &mut self.source,
            PaneId::Lesson => &mut self.lesson,
            PaneId::Input => &mut self.input,
            PaneId::Faults => &mut self.faults,
            PaneId::Teletype => &mut self.teletype,
            PaneId::Console => &mut self.console,
            PaneId::Inspector => &mut self.inspector,
            PaneId::Tape => &mut self.tape,
            PaneId::Code => &mut self.code,
        }
    }

    pub const fn source_mut(&mut self) -> &mut Source {
        &mut self.source
    }

    pub const fn faults(&self) -> &Faults {
        &self.faults
    }

    pub const fn faults_mut(&mut self) -> &mut Faults {
        &mut self.faults
    }

    pub const fn teletype(&self) -> &Teletype {
        &self.teletype
    }

    pub const fn console(&self) -> &Console {
        &self.console
    }

    pub const fn teletype_mut(&mut self) -> &mut Teletype {
        &mut self.teletype
    }

    pub const fn console_mut(&mut self) -> &mut Console {
        &mut self.console
    }

    pub const fn inspector(&self) -> &Inspector {
        &self.inspector
    }

    pub const fn inspector_mut(&mut self) -> &mut Inspector {
        &mut self.inspector
    }

    pub const fn tape(&self) -> &Tape {
        &self.tape
    }

    pub const fn tape_mut(&mut self) -> &mut Tape {
        &mut self.tape
    }

    pub const fn tour(&self) -> Option<Tour> {
        self.tour
    }

    /// The Inspector stays shut meanwhile, so that the paper has its rows.
    pub const fn begin_tour(&mut self, tour: Tour) {
        self.tour = Some(tour);
        self.extra = None;
        self.zoomed = false;
    }

    pub const fn focus(&self) -> PaneId {
        self.focus
    }

    pub const fn scene<'a>(&self, workbench: &'a Workbench, keymap: &'a Keymap) -> Scene<'a> {
        Scene { workbench, keymap, focus: self.focus, zoomed: self.zoomed }
    }

    /// Whether it is there to take the focus.
    pub fn is_open(&self, id: PaneId, workbench: &Workbench) -> bool {
        match id {
            PaneId::Input => workbench.project().is_translator(),
            PaneId::Lesson => workbench.project().exercise().is_some(),
            PaneId::Inspector | PaneId::Tape => self.extra == Some(id),
            PaneId::Code => false,
            _ => true,
        }
    }

    pub fn open(&self, workbench: &Workbench) -> Vec<PaneId> {
        PaneId::ALL.into_iter().filter(|&id| self.is_open(id, workbench)).collect()
    }

    pub const fn set_focus(&mut self, id: PaneId) {
        if matches!(id, PaneId::Inspector | PaneId::Tape) {
            self.extra = Some(id);
        }
        self.focus = id;
    }

    pub fn move_focus(&mut self, steps: isize, workbench: &Workbench) {
        let open = self.open(workbench);
        let here = open.iter().position(|&id| id == self.focus).unwrap_or_default();
        self.focus = open[(here + open.len()).saturating_add_signed(steps) % open.len()];
    }

    /// Opens a pane and goes to it; if the focus is there already, closes it.
    pub fn toggle(&mut self, id: PaneId) {
        if self.focus == id {
            self.extra = None;
            self.escape();
        } else {
            self.set_focus(id);
        }
    }

    pub const fn toggle_zoom(&mut self) {
        self.zoomed = !self.zoomed;
    }

    /// Goes back to Source, and puts the tapes away.
    pub fn escape(&mut self) {
        self.extra.take_if(|&mut extra| extra == PaneId::Tape);
        self.teletype.stop_choosing();
        self.focus = PaneId::Source;
        self.zoomed = false;
    }

    pub fn open_inspector(&mut self) {
        self.extra = Some(PaneId::Inspector);
        if self.focus == PaneId::Tape || self.zoomed {
            self.focus = PaneId::Inspector;
        }
    }

    pub fn introduce_inspector(&mut self) {
        if self.tour.is_none() && !std::mem::replace(&mut self.inspector_introduced, true) {
            self.extra.get_or_insert(PaneId::Inspector);
        }
    }

    /// Goes to the top of the Lesson pane.
    pub fn show_lesson(&mut self) {
        self.focus = PaneId::Lesson;
        self.lesson.show_top();
    }

    /// Closes the Inspector, which comes back at the next step.
    pub const fn make_room_for_lesson(&mut self) {
        self.extra = None;
        self.inspector_introduced = false;
    }

    /// Forgets what belonged to the project that was in front before this one.
    pub fn turn_to(&mut self, project: &Project) {
        self.focus = PaneId::Source;
        self.lesson = Lesson::default();
        self.faults = Faults::default();
        self.console = Console::default();
        if project.exercise().is_some() {
            self.zoomed = false;
            self.inspector = Inspector::default();
            self.make_room_for_lesson();
        }
    }

    /// Lets the panes notice what the machine has done, and says whether its bell has rung.
    pub fn follow(&mut self, workbench: &Workbench) -> bool {
        if self.focus != PaneId::Teletype {
            self.teletype.stop_choosing();
        }
        self.tour = self.tour.and_then(|tour| tour.follow(workbench));
        self.inspector.follow(workbench);
        self.tape.follow(workbench.runner().session());
        self.console.follow(workbench.now());
        self.teletype.follow(workbench)
    }

    /// When a pane next changes by itself.
    pub fn wake(&self) -> Option<Instant> {
        self.teletype.wake().into_iter().chain(self.console.wake()).min()
    }
}
