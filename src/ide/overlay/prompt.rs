//! One line typed at the foot of the screen.

use ratatui::layout::Rect;

use super::Overlay;
use super::parts::{draw_field, edit_field};
use crate::ide::Ide;
use crate::ide::canvas::Canvas;
use crate::ide::editor::{Cursor, Direction};
use crate::terminal::{Code, Key};

type Accepted = Box<dyn FnOnce(&mut Ide, &str) + Send>;

enum Use {
    Answer(Accepted),
    /// Finding as it is typed, from where the cursor was.
    Search(Cursor),
}

pub struct Prompt {
    label: String,
    typed: String,
    purpose: Use,
}

impl Prompt {
    pub fn search(from: Cursor) -> Self {
        Self { label: "Find".into(), typed: String::new(), purpose: Use::Search(from) }
    }

    pub(super) const fn searches(&self) -> bool {
        matches!(self.purpose, Use::Search(_))
    }

    pub(super) fn key(mut self, ide: &mut Ide, key: Key) {
        let edited = edit_field(&mut self.typed, key);
        match (self.purpose, key.code) {
            (Use::Answer(_), Code::Esc) => {}
            (Use::Answer(accepted), Code::Enter) => accepted(ide, &self.typed),
            (Use::Search(from), Code::Esc) => ide.find_from("", from, Direction::Forward),
            (Use::Search(_), Code::Enter) if self.typed.is_empty() => {
                ide.find_again(Direction::Forward)
            }
            (Use::Search(_), Code::Enter) => {}
            (purpose, code) => {
                match (&purpose, code) {
                    (&Use::Search(from), _) if edited => {
                        ide.find_from(&self.typed, from, Direction::Forward)
                    }
                    (Use::Search(_), Code::Up) => ide.find_again(Direction::Backward),
                    (Use::Search(_), Code::Down | Code::F(3) | Code::Char('f')) => {
                        ide.find_again(Direction::Forward)
                    }
                    _ => {}
                }
                ide.overlay = Some(Overlay::Prompt(Self { purpose, ..self }));
            }
        }
    }

    pub(super) fn draw(&self, canvas: &mut Canvas, area: Rect) {
        draw_field(canvas, area, &format!("{}:", self.label), &self.typed);
    }
}

impl Ide {
    pub(in crate::ide) fn prompt(
        &mut self,
        label: &str,
        accepted: impl FnOnce(&mut Self, &str) + Send + 'static,
    ) {
        let purpose = Use::Answer(Box::new(accepted));
        self.overlay = Some(Overlay::Prompt(Prompt {
            label: label.to_owned(),
            typed: String::new(),
            purpose,
        }));
    }
}
