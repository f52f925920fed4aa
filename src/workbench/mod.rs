//! What a person is working on, and the rules of working on it. Nothing here can draw.
//!
//! There are several [`Project`]s, one of which is in front, and one [`Runner`], which belongs to
//! the project that last had it. Methods return outcomes, and leave the wording to the caller.

mod analysis;
mod buffer;
mod earlier;
mod exercise;
mod fingerprint;
mod handing_in;
mod host;
mod keeping;
mod names;
mod pace;
mod places;
mod project;
mod runner;
mod running;
mod seat;
mod stops;
mod tabs;
#[cfg(test)]
mod tests;

use std::time::Instant;

pub use buffer::{Buffer, BufferId, SaveError, file_name};
pub use exercise::Exercise;
pub use host::Host;
pub use names::{Completion, completes};
pub use pace::Speed;
pub use places::Listed;
pub use project::{Project, new_name};
use runner::Advanced;
pub use runner::{Runner, Stroke};
pub use running::{Control, Refusal};
pub use seat::{Company, Seat};

use crate::device::Typing;
use crate::editor::{Editor, TooLarge};
use crate::language::{self, Options};
use crate::session::{Document, Goal, Status};
use crate::source::Text;

/// Enough, as the slices grow, to replay from the snapshot before last.
const SLICES_TO_STEP_BACK: usize = 10;

pub struct Workbench {
    host: Host,
    /// Never empty.
    projects: Vec<Project>,
    front: usize,
    /// The one that was in front before that.
    previous: Option<BufferId>,
    runner: Runner,
    seat: Option<Seat>,
    clipboard: String,
    /// What was last looked for.
    sought: String,
    now: Instant,
}

/// Something that has happened by itself, and should be shown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum News {
    /// Lamps, paper, faults or text have changed.
    Changed,
    /// The machine has stopped, ended, begun to wait or gone on.
    NewStatus,
    Remark(String),
    Trouble(String),
}

/// Why a text was not changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unedited {
    Disassembly,
    /// An on-line session is taking the source down.
    OnLine,
    TooLarge(TooLarge),
}

impl Workbench {
    /// Starts on an empty program in the first language.
    pub fn new(host: Host, speed: Speed, typing: Typing, now: Instant) -> Self {
        let mut workbench = Self {
            projects: vec![Project::empty(&host, language::LANGUAGES[0], Options::default())],
            front: 0,
            previous: None,
            runner: Runner::new(host.history_budget, speed, typing, now),
            seat: None,
            clipboard: String::new(),
            sought: String::new(),
            now,
            host,
        };
        workbench.take_machine();
        workbench
    }

    pub const fn host(&self) -> &Host {
        &self.host
    }

    pub const fn now(&self) -> Instant {
        self.now
    }

    /// The one in front.
    pub fn project(&self) -> &Project {
        &self.projects[self.front]
    }

    pub fn project_mut(&mut self) -> &mut Project {
        &mut self.projects[self.front]
    }

    pub const fn runner(&self) -> &Runner {
        &self.runner
    }

    pub const fn runner_mut(&mut self) -> &mut Runner {
        &mut self.runner
    }

    pub const fn seat(&self) -> Option<&Seat> {
        self.seat.as_ref()
    }

    pub const fn seat_mut(&mut self) -> Option<&mut Seat> {
        self.seat.as_mut()
    }

    pub fn become_seat(&mut self) {
        self.seat = Some(Seat::default());
    }

    pub fn clipboard(&self) -> &str {
        &self.clipboard
    }

    pub fn set_clipboard(&mut self, text: String) {
        self.clipboard = text;
    }

    pub fn sought(&self) -> &str {
        &self.sought
    }

    pub fn set_sought(&mut self, text: &str) {
        text.clone_into(&mut self.sought);
    }

    /// Changes a text of the project in front, if it may be changed.
    pub fn edit<T>(
        &mut self,
        document: Document,
        change: impl FnOnce(&mut Editor) -> Result<T, TooLarge>,
    ) -> Result<T, Unedited> {
        if self.project().is_disassembly(document) {
            return Err(Unedited::Disassembly);
        } else if document == Document::Source && self.has_machine() && self.runner.is_dictating() {
            return Err(Unedited::OnLine);
        }
        let (now, project) = (self.now, self.project_mut());
        let changed = change(project.buffer_mut(document).editor_mut());
        project.refresh(now);
        changed.map_err(Unedited::TooLarge)
    }

    /// Gives a step its chance to end before the next key, so that a key held down counts each time.
    pub fn finish_step(&mut self, now: Instant) -> Vec<News> {
        self.now = now;
        let slices = match self.runner.goal() {
            Goal::Run => 0,
            Goal::BackOrder | Goal::BackStatement | Goal::BackOver => SLICES_TO_STEP_BACK,
            _ => 1,
        };
        let mut news = Vec::new();
        for _ in 0..slices {
            if *self.runner.status() == Status::Running {
                self.advance(&mut news);
            }
        }
        news
    }

    /// Catches up with all that a key has done. `before` is how the machine stood until then.
    pub fn settle(&mut self, before: &Status) {
        self.projects.iter_mut().for_each(|project| project.refresh(self.now));
        self.runner.settle(*before == Status::Running, self.now);
    }

    /// When [`Self::tick`] next has something to do; `None` if not until something happens.
    pub fn wake(&self) -> Option<Instant> {
        let projects = self.projects.iter().filter_map(|project| project.wake(self.now));
        projects.chain(self.runner.wake()).chain(self.recovery_due()).min()
    }

    /// Does what is due. It takes a few milliseconds at most.
    pub fn tick(&mut self, now: Instant) -> Vec<News> {
        self.now = now;
        let mut news = Vec::new();
        for project in &mut self.projects {
            news.extend(project.tick(now).then_some(News::Changed));
            let checked = project.exercise_mut().and_then(|it| it.advance(self.host.home.as_ref()));
            news.extend(checked.map(|recorded| match recorded {
                Ok(()) => News::Changed,
                Err(why) => News::Trouble(format!("Your progress cannot be kept: {why}.")),
            }));
        }
        if !news.is_empty() {
            self.send_breakpoints();
        }
        if self.recovery_due().is_some_and(|due| due <= now) {
            news.extend(self.write_recovery().err().map(News::Trouble));
        }
        if self.runner.status().is_awake() {
            self.advance(&mut news);
        }
        news
    }

    fn advance(&mut self, news: &mut Vec<News>) {
        let advanced = self.runner.advance(self.now, &self.host.workspace);
        self.follow_dialogue(news);
        news.extend(match advanced {
            Advanced::Quietly => None,
            Advanced::Visibly => Some(News::Changed),
            Advanced::ToNewStatus => Some(News::NewStatus),
        });
    }

    /// Passes on the dialogue's advice, and makes each of its changes to the source one edit.
    fn follow_dialogue(&mut self, news: &mut Vec<News>) {
        let remarks = self.runner.take_remarks();
        news.extend((!remarks.is_empty()).then(|| News::Remark(remarks.join(" "))));
        let was_dictating = self.runner.is_dictating();
        let owner = self.projects.iter_mut().find(|it| Some(it.id()) == self.runner.owner());
        if let (Some(new), Some(project)) = (self.runner.take_dictation(), owner) {
            let source = project.buffer_mut(Document::Source);
            let old = std::sync::Arc::clone(source.text());
            news.push(match source.editor_mut().rewrite(old.as_str(), Text::new(new).as_str()) {
                Ok(()) => News::Changed,
                Err(why) => News::Trouble(format!("The source cannot take that: {why}.")),
            });
            project.refresh(self.now);
        }
        if let Some(span) = self.being_corrected() {
            self.project_mut().buffer_mut(Document::Source).show(span);
        }
        if was_dictating && !self.runner.is_dictating() {
            self.send_breakpoints();
        }
    }
}
