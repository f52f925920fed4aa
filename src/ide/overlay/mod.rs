//! What lies over the panes and takes the keys until it is answered.

mod chooser;
mod help;
mod parts;
mod picker;
mod prompt;
mod question;

pub use chooser::{Chooser, Offer};
use help::Help;
#[cfg(test)]
pub use help::keys_page;
use parts::LONGEST_FIELD;
pub use picker::{Picker, Purpose};
pub use prompt::Prompt;
use question::Question;
pub use question::Reply;
use ratatui::layout::{Margin, Rect};

use super::Ide;
use super::bars::Hint;
use super::canvas::{Canvas, Target, below};
use super::command::{Command, Scope};
use super::theme::Role;
use crate::terminal::{Code, Key};

/// Something to be done when it is chosen.
pub type Callback = Box<dyn FnOnce(&mut Ide) + Send>;

pub enum Overlay {
    Chooser(Chooser),
    Picker(Picker),
    Prompt(Prompt),
    Question(Question),
    Help(Help),
}

impl Overlay {
    pub fn hints(&self) -> Vec<Hint> {
        let keys: &[_] = match self {
            Self::Chooser(_) => &[
                ("↑↓", "Choose"),
                ("Enter", "Take it"),
                ("Type", "to narrow the list"),
                ("Esc", "Close"),
            ],
            Self::Picker(_) => {
                &[("↑↓", "Choose"), ("Tab", "Complete"), ("Enter", "Take it"), ("Esc", "Cancel")]
            }
            Self::Prompt(prompt) if prompt.searches() => {
                &[("↑↓", "Previous, next"), ("Enter", "Stay here"), ("Esc", "Go back")]
            }
            Self::Prompt(_) => &[("Enter", "Accept"), ("Esc", "Cancel")],
            Self::Question(_) => &[("Esc", "Cancel")],
            Self::Help(_) => &[("↑↓ PgUp PgDn", "Scroll"), ("Tab", "Other page"), ("Esc", "Close")],
        };
        keys.iter().map(|&(keys, label)| Hint::Keys(keys, label)).collect()
    }

    /// The rows that it takes at the foot of the panes.
    pub fn foot_rows(&self, width: u16) -> u16 {
        match self {
            Self::Prompt(_) => 1,
            Self::Question(question) => question.height(width),
            _ => 0,
        }
    }
}

impl Ide {
    pub(super) fn overlay_key(&mut self, key: Key) {
        let command = self.settings.keymap.command(Scope::Anywhere, key);
        let Some(overlay) = self.overlay.take() else { return };
        // Whatever is showing, Quit and Stop still work; and Stop is how many people say "cancel".
        let key = match command {
            Some(Command::Quit) => return self.perform(Command::Quit),
            Some(Command::Stop) => {
                if self.session.status().is_under_way() {
                    self.perform(Command::Stop);
                }
                Key::plain(Code::Esc)
            }
            Some(Command::Help) if matches!(overlay, Overlay::Help(_)) => Key::plain(Code::Esc),
            Some(command @ (Command::Help | Command::Palette))
                if matches!(overlay, Overlay::Chooser(_) | Overlay::Help(_)) =>
            {
                return self.perform(command);
            }
            _ => key,
        };
        match overlay {
            Overlay::Prompt(prompt) => prompt.key(self, key),
            _ if key.code == Code::Esc => {}
            Overlay::Chooser(chooser) => chooser.key(self, key),
            Overlay::Picker(picker) => picker.key(self, key),
            Overlay::Question(question) => question.key(self, key),
            Overlay::Help(help) => help.key(self, key),
        }
    }

    /// A paste's first line is typed into a field. It never answers a question.
    pub(super) fn overlay_paste(&mut self, text: &str) {
        if matches!(
            self.overlay,
            Some(Overlay::Chooser(_) | Overlay::Picker(_) | Overlay::Prompt(_))
        ) {
            let line = text.lines().next().unwrap_or_default().chars().take(LONGEST_FIELD);
            line.for_each(|character| self.overlay_key(Key::plain(Code::Char(character))));
        }
    }

    pub(super) fn overlay_click(&mut self, target: Target) {
        let Target::Choice(index) = target else { return };
        match self.overlay.take() {
            Some(Overlay::Chooser(chooser)) => chooser.take(self, index),
            Some(Overlay::Picker(picker)) => picker.take(self, index),
            Some(Overlay::Question(question)) => question.take(self, index),
            Some(Overlay::Help(_)) => self.overlay = Some(Overlay::Help(Help::at_tab(index))),
            other => self.overlay = other,
        }
    }

    pub(super) fn overlay_scroll(&mut self, rows: isize) {
        let key = Key::plain(if rows < 0 { Code::Up } else { Code::Down });
        (0..rows.abs()).for_each(|_| self.overlay_key(key));
    }

    pub(super) fn draw_overlay(&self, canvas: &mut Canvas, body: Rect) {
        let Some(overlay) = &self.overlay else { return };
        canvas.frame.cursor = None;
        let foot =
            below(body, usize::from(body.height.saturating_sub(overlay.foot_rows(body.width))));
        canvas.fill(foot, Role::Text);
        match overlay {
            Overlay::Chooser(chooser) => chooser.draw(canvas, body),
            Overlay::Picker(picker) => picker.draw(canvas, body),
            Overlay::Prompt(prompt) => prompt.draw(canvas, foot.inner(Margin::new(1, 0))),
            Overlay::Question(question) => question.draw(canvas, foot),
            Overlay::Help(help) => help.draw(self, canvas, body),
        }
    }
}
