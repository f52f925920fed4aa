//! The IDE: state, [`Ide::update`], [`Ide::tick`] and [`Ide::draw`].
//!
//! It does not know whether its terminal is local, remote or a test's, and is told the time.

mod action;
mod analysis;
mod announce;
mod bars;
mod border;
mod canvas;
mod command;
mod editor;
mod input;
mod keymap;
mod layout;
mod list;
mod manuscript;
mod markdown;
mod overlay;
mod pace;
mod pane;
mod seat;
mod settings;
#[cfg(test)]
mod tests;
mod theme;
mod tick;

use std::sync::Arc;
use std::time::Instant;

pub use canvas::View;
pub use list::{moved, rows_moved};
pub use pace::Speed;
pub use seat::{Company, Summary};

use crate::device::Reader;
use crate::language::{self, Language, Options};
use crate::machine::{Panel, Word};
use crate::session::{DeviceAction, Document, Goal, Session, Station};
use crate::terminal::{Capabilities, Key, Request};
use crate::workspace::{Home, Workspace};
use action::Exercise;
use analysis::Analysis;
use command::Command;
use manuscript::Manuscript;
use overlay::Overlay;
use pace::Pace;
use pane::{Pane, Panes};
use seat::Seat;
use settings::Settings;
use theme::Role;
use tick::Reading;

/// What the IDE is given to work in.
pub struct Host {
    pub workspace: Workspace,
    /// `None` if there is nowhere for configuration and recovery files.
    pub home: Option<Home>,
    /// In bytes.
    pub history_budget: usize,
    pub largest_text: usize,
}

pub struct Ide {
    host: Host,
    settings: Settings,
    now: Instant,
    /// Only in a class.
    seat: Option<Seat>,

    language: &'static dyn Language,
    options: Options,
    source: Manuscript,
    /// The binary tape of which the source is only a disassembly.
    tape: Option<Arc<[u8]>>,
    /// A translator's second text.
    input: Option<Manuscript>,
    analysis: Analysis,

    session: Session,
    pace: Pace,
    /// What the machine was last set to do.
    goal: Goal,
    reading: Reading,
    /// The console that is shown while no program is loaded.
    standby: Panel,
    /// The source as a dialogue last gave it, while one is taking it down.
    dictated: Option<String>,

    exercise: Option<Exercise>,

    panes: Panes,
    overlay: Option<Overlay>,
    message: Option<(Role, String)>,
    view: View,
    clipboard: String,
    sought: String,
    last_key: Option<Key>,
    last_command: Option<Command>,

    requests: Vec<Request>,
    needs_drawing: bool,
    has_quit: bool,
}

impl Ide {
    /// Starts on an empty program in the first language.
    pub fn new(host: Host, look: Capabilities, now: Instant) -> Self {
        let read = host.home.as_ref().map_or_else(|| Ok(Settings::default()), Settings::read);
        let (settings, trouble) =
            read.map_or_else(|why| (Settings::default(), Some(why)), |read| (read, None));
        let mut session = Session::new(host.history_budget);
        session.peripherals_mut().roll.typing = settings.typing;
        let source = Manuscript::empty("", host.largest_text);
        let mut ide = Self {
            now,
            seat: None,
            language: language::LANGUAGES[0],
            options: Options::default(),
            analysis: Analysis::default(),
            source,
            tape: None,
            input: None,
            session,
            pace: Pace::new(settings.speed, now),
            goal: Goal::Run,
            reading: Reading::default(),
            standby: Panel::default(),
            dictated: None,
            exercise: None,
            panes: Panes::default(),
            overlay: None,
            message: None,
            view: View::new(settings.look(look)),
            clipboard: String::new(),
            sought: String::new(),
            last_key: None,
            last_command: None,
            requests: Vec::new(),
            needs_drawing: true,
            has_quit: false,
            host,
            settings,
        };
        ide.start_new(ide.language);
        ide.message = trouble.map(|why| {
            let stop = if why.ends_with('?') { "" } else { "." };
            (Role::Fault, format!("{why}{stop} Using the defaults."))
        });
        ide
    }

    pub const fn set_speed(&mut self, speed: Speed) {
        self.pace.speed = speed;
    }

    pub fn set_switches(&mut self, switches: Word) {
        self.session.set_switches(0, switches);
    }

    pub fn mount(&mut self, reader: Reader) {
        self.session.handle(DeviceAction::Mount(Station::HighSpeed, reader));
    }

    /// The tape in the high-speed punch.
    pub fn punched(&self) -> &[u8] {
        self.session.peripherals().punched(Station::HighSpeed).kept()
    }

    pub const fn has_quit(&self) -> bool {
        self.has_quit
    }

    /// Whether the screen may have changed since this was last asked.
    pub fn take_needs_drawing(&mut self) -> bool {
        std::mem::take(&mut self.needs_drawing)
    }

    pub fn take_requests(&mut self) -> Vec<Request> {
        std::mem::take(&mut self.requests)
    }

    /// The text that editing commands act on.
    const fn document(&self) -> Document {
        if matches!(self.panes.focus, Pane::Input) { Document::Input } else { Document::Source }
    }

    fn manuscript(&self, document: Document) -> &Manuscript {
        self.input.as_ref().filter(|_| document == Document::Input).unwrap_or(&self.source)
    }

    fn manuscript_mut(&mut self, document: Document) -> &mut Manuscript {
        self.input.as_mut().filter(|_| document == Document::Input).unwrap_or(&mut self.source)
    }

    fn documents(&self) -> impl Iterator<Item = Document> + use<> {
        [Document::Source].into_iter().chain(self.input.as_ref().map(|_| Document::Input))
    }

    /// Puts a message at the foot of the screen, until the next thing is done.
    pub fn say(&mut self, words: impl Into<String>) {
        self.message = Some((Role::Text, words.into()));
        self.needs_drawing = true;
    }

    pub fn complain(&mut self, words: impl Into<String>) {
        self.message = Some((Role::Fault, self.discreet(words.into())));
        self.needs_drawing = true;
    }

    fn advice(&self, command: Command) -> String {
        self.settings.keymap.advice(command)
    }
}
