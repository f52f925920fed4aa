//! The Lesson pane.

mod report;

use ratatui::layout::{Margin, Rect};

use super::interface::{Pane, page};
use crate::ide::command::Command;
use crate::ide::intent::{Intent, PaneId};
use crate::ide::scene::{Canvas, Hint, Piece, Scene};
use crate::terminal::{Code, Key};
use crate::widget::{Role, Theme, draw_scrollbar, rows_moved};

#[derive(Clone, Default)]
pub struct Lesson {
    top: usize,
    page: usize,
    has_more: bool,
}

impl Lesson {
    pub const fn show_top(&mut self) {
        self.top = 0;
    }
}

impl Pane for Lesson {
    fn key(&mut self, key: Key, scene: Scene) -> Option<Intent> {
        if key.code == Code::Enter {
            return Some(Intent::Focus(PaneId::Source));
        }
        self.scroll(rows_moved(key, self.page)?, scene)
    }

    fn scroll(&mut self, rows: isize, _: Scene) -> Option<Intent> {
        self.top = self.top.saturating_add_signed(rows);
        None
    }

    fn hints(&self, scene: Scene) -> Vec<Hint> {
        let class = scene.workbench.host().assignments.as_ref();
        let hand_in = class.map(|_| Hint::Command(Command::HandIn, "Hand in"));
        let always = [Hint::Keys("Esc", "Source"), Hint::Command(Command::Hint, "Hint")];
        hand_in.into_iter().chain(always).collect()
    }

    fn remark(&self, theme: &Theme, _: usize, scene: Scene) -> Vec<Piece> {
        let words = match scene.focus {
            PaneId::Lesson => " ↓ more ".to_owned(),
            _ => format!(" more: {}, ↓ ", scene.advice(Command::NextPane)),
        };
        Vec::from_iter(self.has_more.then(|| theme.span(Role::Key, words).into()))
    }

    fn draw(&mut self, canvas: &mut Canvas, whole: Rect, scene: Scene) {
        let area = whole.inner(Margin::new(1, 0));
        let lines = report::lines(canvas.theme(), area.width.into(), scene);
        let beyond = lines.len().saturating_sub(area.height.into());
        self.top = self.top.min(beyond);
        self.page = page(area);
        self.has_more = self.top < beyond;
        canvas.lines(area, &lines[self.top..]);
        draw_scrollbar(canvas, whole, self.top, lines.len());
    }
}
