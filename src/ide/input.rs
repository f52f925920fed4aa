//! Where each key, paste and click goes.

use std::time::Instant;

use ratatui::layout::Position;

use super::Ide;
use super::canvas::Target;
use super::command::{Command, Scope};
use super::pane::Pane;
use crate::session::{Document, Status};
use crate::terminal::{Code, Event, Gesture, Held, Key};

const CONTROL_J: Key =
    Key { code: Code::Char('j'), held: Held { control: true, alt: false, shift: false } };
/// Rows for one notch of the wheel.
const NOTCH: isize = 3;

impl Ide {
    pub fn update(&mut self, event: Event, now: Instant) {
        self.now = now;
        self.finish_step();
        let was_running = *self.session.status() == Status::Running;
        match event {
            Event::KeyOrPaste { text, .. }
                if self.overlay.is_none()
                    && matches!(self.panes.focus, Pane::Source | Pane::Input) =>
            {
                self.paste(text)
            }
            Event::Key(key) | Event::KeyOrPaste { key, .. } => self.key(key),
            Event::Paste(text) => self.paste(&text.replace("\r\n", "\n").replace('\r', "\n")),
            Event::OverlongPaste => {
                let most = self.host.largest_text >> 10;
                self.complain(format!("Not pasted: a paste is at most {most} KiB."));
            }
            Event::Mouse(gesture, at) => self.mouse(gesture, at),
        }
        self.catch_up();
        if !was_running && *self.session.status() != Status::Idle {
            self.pace.restart(now);
            self.take_reading();
        } else if !self.session.status().is_under_way() {
            self.take_reading();
        }
        self.needs_drawing = true;
    }

    /// Notices what has been edited.
    pub(super) fn catch_up(&mut self) {
        if self.source.refresh(self.now) {
            self.invalidate();
        }
        if let Some(input) = &mut self.input {
            input.refresh(self.now);
        }
    }

    fn key(&mut self, mut key: Key) {
        let last_key = self.last_key.replace(key);
        if std::mem::take(&mut self.panes.teletype.literal) {
            self.message = None;
            return self.strike_literally(key);
        }
        if key == CONTROL_J {
            // The line feed of an unmarked paste's CR LF.
            if last_key == Some(Key::plain(Code::Enter)) {
                return;
            }
            key = Key::plain(Code::Enter);
        }
        // Advice on a faulty line stays while it is retyped.
        if self.panes.focus != Pane::Teletype
            || self.session.dialogue().is_none()
            || key.code == Code::Enter
        {
            self.message = None;
        }
        if self.overlay.is_some() {
            return self.overlay_key(key);
        }
        if let Some(command) = self.command_for(key) {
            return self.perform(command);
        }
        self.last_command = None;
        match self.panes.focus {
            Pane::Source | Pane::Input => self.source_key(key),
            _ if key.code == Code::Esc => {
                (self.panes.focus, self.panes.zoomed) = (Pane::Source, false)
            }
            Pane::Lesson => self.lesson_key(key),
            Pane::Faults => self.faults_key(key),
            Pane::Teletype => self.teletype_key(key),
            Pane::Console => self.console_key(key),
            Pane::Inspector => self.inspector_key(key),
            Pane::Tape => self.tape_key(key),
        }
    }

    /// A pane's own keys come first. With nothing selected, Copy gives way, and in a lesson Cut too.
    fn command_for(&self, key: Key) -> Option<Command> {
        let selected = self.manuscript(self.document()).editor.selection().is_some();
        let applies = |command: &Command| match command {
            Command::Copy => selected,
            Command::Cut => selected || self.exercise.is_none(),
            Command::Check => self.exercise.is_some(),
            _ => self.has_scope(command.entry().scope),
        };
        let scopes = [Scope::of(self.panes.focus), Scope::Anywhere, Scope::Class];
        scopes
            .into_iter()
            .filter_map(|scope| self.settings.keymap.command(scope, key))
            .find(applies)
    }

    fn paste(&mut self, text: &str) {
        match self.panes.focus {
            _ if self.overlay.is_some() => self.overlay_paste(text),
            Pane::Source | Pane::Input => self.edit(|editor| editor.insert(text)),
            Pane::Teletype => self.type_with(|session| session.paste(text)),
            _ => self.say("Paste goes into Source or the Teletype; move to one of them first."),
        }
    }

    fn mouse(&mut self, gesture: Gesture, at: Position) {
        let rows = if gesture == Gesture::WheelUp { -NOTCH } else { NOTCH };
        match (gesture, self.view.target_at(at)) {
            (Gesture::Click, Some(target)) if self.overlay.is_some() => self.overlay_click(target),
            (Gesture::WheelUp | Gesture::WheelDown, _) if self.overlay.is_some() => {
                self.overlay_scroll(rows)
            }
            (Gesture::Click, Some(target)) => self.click(target, at),
            (Gesture::Drag, _) if self.overlay.is_none() => self.drag(at),
            (Gesture::WheelUp | Gesture::WheelDown, _) => self.scroll(self.view.pane_at(at), rows),
            (Gesture::Click | Gesture::Drag, _) => {}
        }
    }

    fn click(&mut self, target: Target, at: Position) {
        self.message = None;
        if let Some(pane) = self.view.pane_at(at).filter(|&pane| self.is_open(pane)) {
            self.panes.focus = pane;
        }
        match target {
            Target::Command(command) => self.perform(command),
            Target::Text(document) => {
                let spot = self.spot_at(document, at);
                self.manuscript_mut(document).editor.go_to(spot);
            }
            Target::Gutter(row) => self.toggle_breakpoint(row),
            Target::Fault(index) => self.go_to_fault(index),
            Target::Control(control) => self.work(control),
            Target::Tab(index) => self.choose_tab(index),
            Target::Item(index) => self.panes.inspector.chosen = index,
            Target::Pane(_) | Target::Choice(_) => {}
        }
    }

    fn drag(&mut self, at: Position) {
        if matches!(self.panes.focus, Pane::Source | Pane::Input) {
            let (document, spot) = (self.document(), self.spot_at(self.document(), at));
            self.manuscript_mut(document).editor.extend_to(spot);
        }
    }

    fn scroll(&mut self, pane: Option<Pane>, rows: isize) {
        match pane {
            Some(Pane::Source) => self.scroll_text(Document::Source, rows),
            Some(Pane::Input) => self.scroll_text(Document::Input, rows),
            Some(Pane::Lesson) => self.scroll_lesson(rows),
            Some(Pane::Faults) => self.choose_fault(rows.signum()),
            Some(Pane::Teletype) => self.scroll_paper(rows),
            Some(Pane::Inspector) => self.move_choice(rows),
            Some(Pane::Tape) => self.wind_tape(rows),
            Some(Pane::Console) | None => {}
        }
    }
}
