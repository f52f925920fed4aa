//! What an action is given: the workbench, the panes, and ways to ask and to report.

use std::path::PathBuf;

use crate::ide::command::Command;
use crate::ide::keymap::Keymap;
use crate::ide::overlay::{Answer, Chooser, Item, Overlay, Picker, Prompt, Purpose, Question};
use crate::ide::pane::Panes;
use crate::ide::scene::Scene;
use crate::session::Document;
use crate::terminal::Request;
use crate::workbench::Workbench;

/// What is done with an overlay's answer. It is dropped if the overlay is closed without one.
pub type Callback = Box<dyn FnOnce(&mut Context, Answer)>;

/// The rest of an action, which waits for a question to be answered.
pub type Then = Box<dyn FnOnce(&mut Context)>;

/// What an action asks the IDE to do once it has finished.
pub enum Effect {
    Say(String),
    Complain(String),
    Open(Box<Overlay>, Option<Callback>),
    Request(Request),
    Perform(Command),
    Theme(String),
    Quit,
}

/// A row of a list, and what choosing it does.
pub struct Offer(Item, Then);

impl Offer {
    pub fn new(
        name: impl Into<String>,
        tag: impl Into<String>,
        detail: impl Into<String>,
        chosen: impl FnOnce(&mut Context) + 'static,
    ) -> Self {
        Self(Item { name: name.into(), tag: tag.into(), detail: detail.into() }, Box::new(chosen))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum YesOrNo {
    Yes,
    No,
}

impl YesOrNo {
    pub const fn labelled(yes: &'static str, no: &'static str) -> [(char, &'static str, Self); 2] {
        [('y', yes, Self::Yes), ('n', no, Self::No)]
    }
}

pub struct Context<'a> {
    pub workbench: &'a mut Workbench,
    pub panes: &'a mut Panes,
    keymap: &'a Keymap,
    last_command: Option<Command>,
    effects: Vec<Effect>,
}

impl<'a> Context<'a> {
    pub const fn new(
        workbench: &'a mut Workbench,
        panes: &'a mut Panes,
        keymap: &'a Keymap,
        last_command: Option<Command>,
    ) -> Self {
        Self { workbench, panes, keymap, last_command, effects: Vec::new() }
    }

    pub fn into_effects(self) -> Vec<Effect> {
        self.effects
    }

    pub const fn keymap(&self) -> &'a Keymap {
        self.keymap
    }

    /// The command before this one, if no other key has come between.
    pub const fn last_command(&self) -> Option<Command> {
        self.last_command
    }

    /// The text that editing commands act on.
    pub const fn document(&self) -> Document {
        self.panes.focus().document()
    }

    pub fn bring_forward(&mut self, tab: usize) {
        if tab != self.workbench.front() {
            self.workbench.bring_forward(tab);
            self.panes.turn_to(self.workbench.project());
        }
    }

    /// What the panes see.
    pub const fn scene(&self) -> Scene<'_> {
        self.panes.scene(self.workbench, self.keymap)
    }

    /// How to tell someone to give `command`.
    pub fn advice(&self, command: Command) -> String {
        self.keymap.advice(command)
    }

    pub fn effect(&mut self, effect: Effect) {
        self.effects.push(effect);
    }

    pub fn say(&mut self, words: impl Into<String>) {
        self.effect(Effect::Say(words.into()));
    }

    pub fn complain(&mut self, words: impl Into<String>) {
        self.effect(Effect::Complain(words.into()));
    }

    /// Shows an overlay that gives no answer.
    pub fn show(&mut self, overlay: Overlay) {
        self.effect(Effect::Open(Box::new(overlay), None));
    }

    pub fn choose(&mut self, title: &str, offers: impl IntoIterator<Item = Offer>) {
        self.choose_in(offers, |items| Chooser::new(title, items));
    }

    /// As [`Self::choose`], in a list that `build` makes.
    pub fn choose_in(
        &mut self,
        offers: impl IntoIterator<Item = Offer>,
        build: impl FnOnce(Vec<Item>) -> Chooser,
    ) {
        let (items, mut actions): (_, Vec<Then>) =
            offers.into_iter().map(|Offer(item, then)| (item, then)).unzip();
        self.open(Overlay::Chooser(build(items)), move |cx, answer| {
            if let Answer::Index(index) = answer {
                actions.swap_remove(index)(cx);
            }
        });
    }

    /// Each answer has the letter that gives it, a label, and a meaning.
    pub fn ask<M: Copy + 'static, const COUNT: usize>(
        &mut self,
        words: String,
        answers: [(char, &'static str, M); COUNT],
        answered: impl FnOnce(&mut Context, M) + 'static,
    ) {
        let question =
            Question::new(words, answers.map(|(letter, label, _)| (letter, label)).into());
        self.open(Overlay::Question(question), move |cx, answer| {
            if let Answer::Index(index) = answer {
                answered(cx, answers[index].2);
            }
        });
    }

    pub fn confirm(&mut self, words: String, yes: impl FnOnce(&mut Context) + 'static) {
        self.ask(words, YesOrNo::labelled("Yes", "No"), |cx, answer| {
            if answer == YesOrNo::Yes {
                yes(cx);
            }
        });
    }

    pub fn prompt(&mut self, label: &str, accepted: impl FnOnce(&mut Context, &str) + 'static) {
        self.prompt_in(Prompt::new(label), accepted);
    }

    pub fn prompt_in(
        &mut self,
        prompt: Prompt,
        accepted: impl FnOnce(&mut Context, &str) + 'static,
    ) {
        self.open(Overlay::Prompt(prompt), |cx, answer| {
            if let Answer::Text(text) = answer {
                accepted(cx, &text);
            }
        });
    }

    /// Asks until `take` accepts the answer. What it refuses comes back, with the reason.
    pub fn insist(
        &mut self,
        prompt: Prompt,
        take: impl Fn(&mut Context, &str) -> Result<(), String> + 'static,
    ) {
        self.prompt_in(prompt.clone(), move |cx, typed| {
            if let Err(why) = take(cx, typed) {
                cx.complain(why);
                cx.insist(prompt.suggesting(typed), take);
            }
        });
    }

    pub fn pick(
        &mut self,
        title: &str,
        purpose: Purpose,
        picked: impl FnOnce(&mut Context, PathBuf) + 'static,
    ) {
        self.open(Overlay::Picker(Picker::new(title, purpose, self.workbench)), |cx, answer| {
            if let Answer::Text(path) = answer {
                picked(cx, path.into());
            }
        });
    }

    fn open(&mut self, overlay: Overlay, answered: impl FnOnce(&mut Context, Answer) + 'static) {
        self.effect(Effect::Open(Box::new(overlay), Some(Box::new(answered))));
    }
}
