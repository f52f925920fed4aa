//! Where each key, paste and click goes.

use std::time::Instant;

use ratatui::layout::Position;

use super::command::{Command, Scope};
use super::intent::{Intent, PaneId, Target};
use super::overlay::{Overlay, Reply};
use super::pane::Pane;
use super::scene::Scene;
use super::{Ide, action};
use crate::terminal::{Code, Event, Gesture, Held, Key};

const CONTROL_J: Key =
    Key { code: Code::Char('j'), held: Held { control: true, alt: false, shift: false } };
/// Rows for one notch of the wheel.
const NOTCH: isize = 3;

impl Ide {
    pub fn update(&mut self, event: Event, now: Instant) {
        let news = self.workbench.finish_step(now);
        self.report(news);
        let before = self.workbench.runner().status().clone();
        match event {
            Event::KeyOrPaste { text, .. }
                if self.screen.overlay().is_none() && self.screen.panes().focus().is_text() =>
            {
                self.paste(text)
            }
            Event::Key(key) | Event::KeyOrPaste { key, .. } => self.key(key),
            Event::Paste(text) => self.paste(&text.replace("\r\n", "\n").replace('\r', "\n")),
            Event::OverlongPaste => {
                let most = self.workbench.host().largest_text >> 10;
                self.complain(format!("Not pasted: a paste is at most {most} KiB."));
            }
            Event::Mouse(gesture, at) => self.mouse(gesture, at),
        }
        self.act(|cx| cx.workbench.settle(&before));
    }

    fn key(&mut self, mut key: Key) {
        let last_key = self.last_key.replace(key);
        if let Some(intent) = self.screen.panes_mut().teletype_mut().take_literally(key) {
            self.screen.take_message();
            return self.follow(intent);
        }
        if key == CONTROL_J {
            // The line feed of an unmarked paste's CR LF.
            if last_key == Some(Key::plain(Code::Enter)) {
                return;
            }
            key = Key::plain(Code::Enter);
        }
        let focus = self.screen.panes().focus();
        let on_line = self.workbench.runner().session().dialogue().is_some();
        // Advice on a faulty line stays while it is retyped.
        if focus != PaneId::Teletype || !on_line || key.code == Code::Enter {
            self.screen.take_message();
        }
        if matches!(self.screen.overlay(), Some(Overlay::Completing(it)) if !it.takes(key)) {
            self.screen.close_overlay();
        }
        if self.screen.overlay().is_some() {
            return self.overlay_key(key);
        }
        if let Some(command) = self.command_for(key) {
            return self.perform(command);
        }
        self.last_command = None;
        if key.code == Code::Esc && !focus.is_text() {
            return self.screen.panes_mut().escape();
        }
        self.tell_pane(focus, |pane, scene| pane.key(key, scene));
    }

    /// A pane's own keys come first.
    fn command_for(&self, key: Key) -> Option<Command> {
        let focus = self.screen.panes().focus();
        let scopes = [focus.scope(), Scope::Anywhere, Scope::Class].into_iter();
        let mut bound = scopes.filter_map(|scope| self.settings.keymap.command(scope, key));
        bound.find(|&command| action::has_its_key(command, &self.workbench, focus))
    }

    fn overlay_key(&mut self, key: Key) {
        let is_help = matches!(self.screen.overlay(), Some(Overlay::Help(_)));
        let is_menu = is_help || matches!(self.screen.overlay(), Some(Overlay::Chooser(_)));
        let is_prompt =
            matches!(self.screen.overlay(), Some(Overlay::Prompt(_) | Overlay::Timeline(_)));
        // Whatever is showing, Quit and Stop still work; and Stop is how many people say "cancel".
        let key = match self.settings.keymap.command(Scope::Anywhere, key) {
            Some(Command::Stop) => {
                if self.workbench.runner().status().is_under_way() {
                    self.perform(Command::Stop);
                }
                Key::plain(Code::Esc)
            }
            Some(Command::Help) if is_help => Key::plain(Code::Esc),
            Some(command @ Command::Quit) => {
                return self.take(Reply::CloseAnd(Intent::Command(command)));
            }
            Some(command @ (Command::Run | Command::Step)) if is_prompt => {
                return self.take(Reply::CloseAnd(Intent::Command(command)));
            }
            Some(command @ (Command::Help | Command::Palette)) if is_menu => {
                return self.perform(command);
            }
            _ => key,
        };
        self.tell_overlay(|overlay, scene| overlay.key(key, scene));
    }

    fn paste(&mut self, text: &str) {
        if self.screen.overlay().is_some() {
            self.screen.take_message();
            self.tell_overlay(|overlay, scene| overlay.paste(text, scene));
        } else {
            self.tell_pane(self.screen.panes().focus(), |pane, _| Some(pane.paste(text)));
        }
    }

    fn mouse(&mut self, gesture: Gesture, at: Position) {
        let rows = if gesture == Gesture::WheelUp { -NOTCH } else { NOTCH };
        let (target, under) = (self.view.target_at(at), self.view.pane_at(at));
        match (gesture, self.screen.overlay()) {
            (Gesture::Click, Some(_)) => self.tell_overlay(|overlay, scene| {
                target.map_or(Reply::Stay, |it| overlay.click(it, scene))
            }),
            (Gesture::Drag, Some(_)) => {}
            (_, Some(_)) => {
                let key = Key::plain(if rows < 0 { Code::Up } else { Code::Down });
                (0..NOTCH).for_each(|_| self.overlay_key(key));
            }
            (Gesture::Click, None) => self.click(target, under, at),
            (Gesture::Drag, None) => {
                self.tell_pane(self.screen.panes().focus(), |pane, scene| pane.drag(at, scene))
            }
            (_, None) => under
                .into_iter()
                .for_each(|id| self.tell_pane(id, |pane, scene| pane.scroll(rows, scene))),
        }
    }

    fn click(&mut self, target: Option<Target>, under: Option<PaneId>, at: Position) {
        let Some(target) = target else { return };
        self.screen.take_message();
        let panes = self.screen.panes_mut();
        // A switch can be moved, or a fault corrected, without leaving what is being typed.
        let keeps_focus = match target {
            Target::Control(_) => panes.focus() == PaneId::Teletype,
            _ => matches!(target, Target::Command(_)),
        };
        let taker = under.filter(|&id| !keeps_focus && panes.is_open(id, &self.workbench));
        taker.into_iter().for_each(|id| panes.set_focus(id));
        match (target, under) {
            (Target::Command(command), _) => self.perform(command),
            (Target::File(index), _) => self.follow(Intent::BringForward(index)),
            (_, Some(id)) => self.tell_pane(id, |pane, scene| pane.click(target, at, scene)),
            (_, None) => {}
        }
    }

    fn tell_pane(&mut self, id: PaneId, tell: impl FnOnce(&mut dyn Pane, Scene) -> Option<Intent>) {
        let scene = self.screen.scene(&self.workbench, &self.settings.keymap);
        if let Some(intent) = tell(self.screen.panes_mut().get_mut(id), scene) {
            self.follow(intent);
        }
    }

    fn tell_overlay(&mut self, tell: impl FnOnce(&mut Overlay, Scene) -> Reply) {
        let scene = self.screen.scene(&self.workbench, &self.settings.keymap);
        if let Some(reply) = self.screen.overlay_mut().map(|overlay| tell(overlay, scene)) {
            self.take(reply);
        }
    }

    fn take(&mut self, reply: Reply) {
        let mut on_answer = None;
        if !matches!(reply, Reply::Stay | Reply::Do(_)) {
            self.screen.close_overlay();
            on_answer = self.on_answer.take();
        }
        match (reply, on_answer) {
            (Reply::Do(intent) | Reply::CloseAnd(intent), _) => self.follow(intent),
            (Reply::Answer(answer), Some(on_answer)) => self.act(|cx| on_answer(cx, answer)),
            _ => {}
        }
    }

    fn follow(&mut self, intent: Intent) {
        self.act(|cx| action::follow(cx, intent));
    }
}
