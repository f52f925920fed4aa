//! The ways to complete a word, listed at the cursor while typing goes on.

use ratatui::layout::Rect;

use super::reply::Reply;
use crate::editor::Motion;
use crate::ide::intent::{Edit, Intent, Target};
use crate::ide::scene::Canvas;
use crate::terminal::{Code, Key};
use crate::widget::{Role, moved, page_of, rows_moved};
use crate::workbench::{Completion, completes};

const MOST_ROWS: usize = 8;

#[derive(Clone)]
pub struct Completing {
    all: Vec<Completion>,
    begun: String,
    /// How much of the word there was when the list was made.
    least: usize,
    chosen: usize,
}

impl Completing {
    pub const fn new(begun: String, all: Vec<Completion>) -> Self {
        Self { least: begun.len(), all, begun, chosen: 0 }
    }

    /// Any other key closes the list, and then does what it usually does.
    pub fn takes(&self, key: Key) -> bool {
        match (key.text(), key.code) {
            (Some(character), _) => {
                let longer = format!("{}{character}", self.begun);
                character.is_alphanumeric()
                    && self.all.iter().any(|it| completes(&it.word, &longer))
            }
            (_, Code::Backspace) => key == Key::plain(key.code) && self.begun.len() > self.least,
            (_, code) => matches!(
                code,
                Code::Enter
                    | Code::Tab
                    | Code::Esc
                    | Code::Up
                    | Code::Down
                    | Code::PageUp
                    | Code::PageDown
            ),
        }
    }

    fn fitting(&self) -> Vec<&Completion> {
        self.all.iter().filter(|completion| completes(&completion.word, &self.begun)).collect()
    }

    pub(super) fn key(&mut self, key: Key) -> Reply {
        if let Some(rows) = rows_moved(key, MOST_ROWS) {
            self.chosen = moved(self.chosen, rows, self.fitting().len());
            return Reply::Stay;
        }
        let edit = match (key.text(), key.code) {
            (Some(character), _) => {
                self.begun.push(character);
                Edit::Type(character)
            }
            (_, Code::Backspace) => {
                self.begun.pop();
                Edit::Erase(Motion::Left)
            }
            _ => return self.take(self.chosen),
        };
        self.chosen = 0;
        Reply::Do(Intent::Edit(edit))
    }

    pub(super) fn take(&self, row: usize) -> Reply {
        let complete =
            |it: &&Completion| Reply::CloseAnd(Intent::Edit(Edit::Complete(it.word.clone())));
        self.fitting().get(row).map_or(Reply::Close, complete)
    }

    /// Under the word, or over it where there is more room.
    pub(super) fn draw(&self, canvas: &mut Canvas, body: Rect) {
        let (Some(cursor), fitting, theme) = (canvas.cursor(), self.fitting(), canvas.theme())
        else {
            return;
        };
        let widest = fitting.iter().map(|it| it.word.chars().count()).max().unwrap_or_default();
        let lines: Vec<String> =
            fitting.iter().map(|it| format!(" {:widest$}  {:8} ", it.word, it.kind)).collect();
        let (width, height) = (widest as u16 + 12, lines.len().min(MOST_ROWS) as u16);
        let fits_under = cursor.y + height < body.bottom();
        let y = if fits_under { cursor.y + 1 } else { cursor.y.saturating_sub(height) };
        let x = cursor.x.saturating_sub(self.begun.len() as u16 + 1);
        let area = Rect { x, y, width, height }.clamp(body);
        canvas.fill(area, Role::Message);
        for (index, row) in page_of(self.chosen, height.into(), lines.len()).zip(area.rows()) {
            let role = if index == self.chosen { Role::Current } else { Role::Message };
            let line = if index == self.chosen {
                lines[index].replacen(' ', "▶", 1)
            } else {
                lines[index].clone()
            };
            canvas.span(row, &theme.span(role, line));
            canvas.target(row, Target::Choice(index));
        }
    }
}
