//! The IDE: [`Ide::update`], [`Ide::tick`] and [`Ide::draw`].
//!
//! [`Ide`] only routes. A key goes to a pane or an overlay, which answers with an intent; an action
//! carries that out on the workbench; and the screen is drawn from the workbench as it then stands.
//! It does not know whether its terminal is local, remote or a test's, and is told the time.

mod action;
mod chosen_theme;
mod class;
mod command;
mod input;
mod intent;
mod keymap;
mod overlay;
mod pane;
mod scene;
mod screen;
mod settings;
#[cfg(test)]
mod tests;
mod tour;

use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::time::Instant;

use ratatui::layout::Size;

use crate::device::Reader;
use crate::language::{Language, Options};
use crate::machine::Word;
use crate::terminal::{Capabilities, Frame, Key, Request};
use crate::workbench::{Host, News, Project, Speed, Workbench};
use action::{Callback, Context, Effect};
use command::Command;
pub use screen::View;
use screen::{Screen, Tone};
use settings::{Bell, Settings};

pub struct Ide {
    workbench: Workbench,
    screen: Screen,
    settings: Settings,
    /// The terminal that it is worked from.
    view: View,
    /// What is to be done with the answer to the overlay.
    on_answer: Option<Callback>,
    last_key: Option<Key>,
    last_command: Option<Command>,
    requests: Vec<Request>,
    needs_drawing: bool,
    has_quit: bool,
}

/// How a seat stands, for the roster and to take it up again.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Summary {
    pub name: String,
    pub path: Option<PathBuf>,
    pub is_modified: bool,
    pub faults: usize,
    pub state: &'static str,
    pub hand: Option<Instant>,
    pub theme: Option<String>,
}

impl Ide {
    /// Starts on an empty program in the first language.
    pub fn new(host: Host, capabilities: Capabilities, now: Instant) -> Self {
        let read = host.home.as_ref().map_or_else(|| Ok(Settings::default()), Settings::read);
        let trouble = read.as_ref().err().cloned();
        let mut settings = read.unwrap_or_default();
        host.home.iter().for_each(|home| settings.recall_theme(home));
        let mut ide = Self {
            workbench: Workbench::new(host, settings.speed, settings.typing, now),
            screen: Screen::default(),
            view: View::new(settings.adjust(capabilities)),
            settings,
            on_answer: None,
            last_key: None,
            last_command: None,
            requests: Vec::new(),
            needs_drawing: true,
            has_quit: false,
        };
        ide.act(|cx| {
            if let Some(why) = trouble {
                let stop = if why.ends_with('?') { "" } else { "." };
                cx.complain(format!("{why}{stop} Using the defaults."));
            }
        });
        ide
    }

    pub const fn workbench(&self) -> &Workbench {
        &self.workbench
    }

    /// An error says what is wrong with the file; the IDE is then as it was.
    pub fn open(
        &mut self,
        path: &Path,
        language: &'static dyn Language,
        options: Options,
    ) -> Result<(), String> {
        let project = Project::open(self.workbench.host(), path, language, options)?;
        self.act(|cx| action::open(cx, project));
        Ok(())
    }

    pub fn start_new(&mut self, language: &'static dyn Language, options: Options) {
        let project = Project::empty(self.workbench.host(), language, options);
        self.act(|cx| action::open(cx, project));
    }

    /// The first screen, when no file is named.
    pub fn welcome(&mut self) {
        self.act(action::welcome);
    }

    pub fn set_speed(&mut self, speed: Speed) {
        let now = self.workbench.now();
        self.workbench.runner_mut().set_speed(speed, now);
    }

    pub fn set_switches(&mut self, switches: Word) {
        self.workbench.runner_mut().set_switches(switches);
    }

    pub fn mount(&mut self, reader: Reader) {
        self.workbench.runner_mut().mount(reader);
    }

    /// Says that the caller saves the high-speed punch's tape at the end, so nobody need be asked.
    pub const fn punch_to_file(&mut self) {
        self.workbench.runner_mut().punch_to_file();
    }

    /// Puts all unsaved text in recovery files now. Call it before ending in any way but a quit.
    pub fn keep_safe(&mut self) -> Result<(), String> {
        self.workbench.write_recovery()
    }

    /// Puts a message at the foot of the screen, until the next thing is done.
    pub fn say(&mut self, words: impl Into<String>) {
        self.act(|cx| cx.say(words));
    }

    pub fn complain(&mut self, words: impl Into<String>) {
        self.act(|cx| cx.complain(words));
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

    /// When [`Self::tick`] next has something to do; `None` if not until something happens.
    pub fn wake(&self) -> Option<Instant> {
        self.workbench.wake().into_iter().chain(self.screen.panes().wake()).min()
    }

    /// Does what is due. It takes a few milliseconds at most.
    pub fn tick(&mut self, now: Instant) {
        let mut news = self.workbench.tick(now);
        news.extend(self.screen.panes().wake().filter(|&due| due <= now).map(|_| News::Changed));
        self.report(news);
    }

    pub fn draw(&mut self, size: Size) -> Frame {
        self.screen.draw(&self.workbench, &self.settings, &mut self.view, size)
    }

    /// Draws it for a terminal that only watches, and whose size must not scroll the panes.
    pub fn draw_for(&self, view: &mut View, size: Size) -> Frame {
        self.screen.clone().draw(&self.workbench, &self.settings, view, size)
    }

    fn report(&mut self, news: Vec<News>) {
        if !news.is_empty() {
            let held = self.screen.overlay().map(|_| self.screen.panes().focus());
            self.act(|cx| action::report(cx, news));
            // An overlay works on the pane that it was opened from.
            held.into_iter().for_each(|focus| self.screen.panes_mut().set_focus(focus));
        }
    }

    fn perform(&mut self, command: Command) {
        self.act(|cx| action::perform(cx, command));
        self.last_command = Some(command);
    }

    /// Carries out an action, and then whatever it asked for.
    fn act<T>(&mut self, action: impl FnOnce(&mut Context) -> T) -> T {
        let panes = self.screen.panes_mut();
        let mut cx =
            Context::new(&mut self.workbench, panes, &self.settings.keymap, self.last_command);
        let result = action(&mut cx);
        for effect in cx.into_effects() {
            self.apply(effect);
        }
        let rang = self.screen.panes_mut().follow(&self.workbench);
        self.requests.extend((rang && self.settings.bell == Bell::Ring).then_some(Request::Bell));
        self.needs_drawing = true;
        result
    }

    fn apply(&mut self, effect: Effect) {
        match effect {
            Effect::Say(words) => self.screen.show_message(Tone::Plain, words),
            Effect::Complain(words) => {
                self.screen.show_message(Tone::Complaint, self.redact_paths(words))
            }
            Effect::Open(overlay, on_answer) => {
                self.screen.open_overlay(*overlay);
                self.on_answer = on_answer;
            }
            Effect::Request(request) => self.requests.push(request),
            Effect::Perform(command) => self.perform(command),
            Effect::Theme(name) => self.change_theme(&name),
            Effect::Quit => self.has_quit = true,
        }
    }

    fn change_theme(&mut self, name: &str) {
        let home = self.workbench.host().home.as_ref();
        let remembered = self.settings.use_theme(name, home).and_then(|()| {
            let kept = home.map_or(Ok(()), |home| self.settings.remember_theme(home));
            kept.map_err(|why| format!("The theme cannot be remembered: {why}."))
        });
        if let Err(why) = remembered {
            self.complain(why);
        }
    }

    /// `words` without where a class's server keeps things, which is no business of a student's.
    fn redact_paths(&self, words: String) -> String {
        let home = self.workbench.seat().and(self.workbench.host().home.as_ref());
        let folders = home.into_iter().flat_map(|home| [&home.state, &home.configuration]);
        folders.fold(words, |words, folder| {
            words.replace(&format!("{}{MAIN_SEPARATOR}", folder.display()), "")
        })
    }
}
