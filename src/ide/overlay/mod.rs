//! What lies over the panes and takes the keys until it is answered. None knows what it asks for.

mod chooser;
mod completing;
mod help;
mod parts;
mod picker;
mod prompt;
mod question;
mod reply;
mod search;
mod timeline;

pub use chooser::{Chooser, Item};
pub use completing::Completing;
pub use help::Help;
#[cfg(test)]
pub use help::keys_page;
pub use picker::{Picker, Purpose};
pub use prompt::Prompt;
pub use question::Question;
use ratatui::layout::{Margin, Rect};
pub use reply::{Answer, Reply};
pub use search::Search;
pub use timeline::Timeline;

use super::intent::{Edit, Intent, Target};
use super::scene::{Canvas, Hint, Scene};
use crate::terminal::{Code, Key};
use crate::widget::{Role, below};

#[derive(Clone)]
pub enum Overlay {
    Chooser(Chooser),
    Picker(Picker),
    Prompt(Prompt),
    Search(Search),
    Question(Question),
    Help(Help),
    Completing(Completing),
    Timeline(Timeline),
}

impl Overlay {
    pub fn key(&mut self, key: Key, scene: Scene) -> Reply {
        match self {
            Self::Search(search) => search.key(key),
            _ if key.code == Code::Esc => Reply::Close,
            Self::Chooser(chooser) => chooser.key(key),
            Self::Picker(picker) => picker.key(key, scene.workbench),
            Self::Prompt(prompt) => prompt.key(key),
            Self::Question(question) => question.key(key),
            Self::Help(help) => help.key(key),
            Self::Completing(completing) => completing.key(key),
            Self::Timeline(timeline) => timeline.key(key, scene),
        }
    }

    /// A paste's first line is typed into a field. It never answers a question.
    pub fn paste(&mut self, text: &str, scene: Scene) -> Reply {
        match self {
            Self::Search(search) => return search.paste(text),
            Self::Chooser(chooser) => chooser.paste(text),
            Self::Picker(picker) => picker.paste(text, scene.workbench),
            Self::Prompt(prompt) => prompt.paste(text),
            Self::Completing(_) => return Reply::CloseAnd(Intent::Edit(Edit::Insert(text.into()))),
            Self::Question(_) | Self::Help(_) | Self::Timeline(_) => {}
        }
        Reply::Stay
    }

    pub fn click(&mut self, target: Target, scene: Scene) -> Reply {
        match (self, target) {
            (Self::Chooser(chooser), Target::Choice(row)) => chooser.take(row),
            (Self::Picker(picker), Target::Choice(row)) => picker.take(row, scene.workbench),
            (Self::Question(question), Target::Choice(index)) => question.take(index),
            (Self::Help(help), Target::Choice(page)) => help.turn_to(page),
            (Self::Completing(completing), Target::Choice(row)) => completing.take(row),
            (Self::Timeline(timeline), Target::Choice(column)) => timeline.click(column, scene),
            (Self::Completing(_), _) => Reply::Close,
            _ => Reply::Stay,
        }
    }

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
            Self::Search(_) => {
                &[("↑↓", "Previous, next"), ("Enter", "Stay here"), ("Esc", "Go back")]
            }
            Self::Completing(_) => &[("↑↓", "Choose"), ("Enter", "Take it"), ("Esc", "Close")],
            Self::Timeline(_) => &[
                ("←→", "Earlier, later"),
                ("↑↓", "One order"),
                ("Home End", "The ends"),
                ("Enter", "Stay here"),
            ],
            Self::Prompt(_) => &[("Enter", "Accept"), ("Esc", "Cancel")],
            Self::Question(_) => &[("Esc", "Cancel")],
            Self::Help(_) => &[("↑↓ PgUp PgDn", "Scroll"), ("Tab", "Next page"), ("Esc", "Close")],
        };
        keys.iter().map(|&(keys, label)| Hint::Keys(keys, label)).collect()
    }

    /// The rows that it takes at the foot of the panes.
    pub fn foot_rows(&self, width: u16) -> u16 {
        match self {
            Self::Prompt(_) | Self::Search(_) => 1,
            Self::Timeline(_) => timeline::ROWS,
            Self::Question(question) => question.height(width),
            _ => 0,
        }
    }

    pub fn draw(&mut self, canvas: &mut Canvas, body: Rect, scene: Scene) {
        if !matches!(self, Self::Completing(_)) {
            canvas.set_cursor(None);
        }
        let foot = below(body, body.height.saturating_sub(self.foot_rows(body.width)).into());
        canvas.fill(foot, Role::Text);
        let line = foot.inner(Margin::new(1, 0));
        match self {
            Self::Chooser(chooser) => chooser.draw(canvas, body),
            Self::Picker(picker) => picker.draw(canvas, body),
            Self::Prompt(prompt) => prompt.draw(canvas, line),
            Self::Search(search) => search.draw(canvas, line),
            Self::Question(question) => question.draw(canvas, foot),
            Self::Help(help) => help.draw(canvas, body, scene),
            Self::Completing(completing) => completing.draw(canvas, body),
            Self::Timeline(timeline) => timeline.draw(canvas, foot, scene),
        }
    }
}
