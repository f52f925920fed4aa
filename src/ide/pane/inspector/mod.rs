//! The Inspector: a page each for variables, calls, object code, the store and any picture.

mod code;
mod sheet;
mod store;
mod variables;

use std::sync::{Arc, Weak};

use ratatui::layout::{Margin, Position, Rect};
use sheet::Sheet;

use super::interface::{Pane, page};
use crate::ide::command::Command;
use crate::ide::intent::{Intent, Target};
use crate::ide::scene::{Canvas, Hint, Piece, Scene, tabs};
use crate::language::{Program, Run, Value, Variable};
use crate::source::Address;
use crate::terminal::{Code, Key};
use crate::widget::{Theme, moved, rows_moved};
use crate::workbench::Workbench;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Page {
    #[default]
    Variables,
    Calls,
    Code,
    Store,
    Picture,
}

/// A variable or word that can be changed and watched.
pub struct Chosen {
    pub variable: Variable,
    pub address: Address,
    pub notation: Notation,
}

/// How a new value is typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Octal,
    Language,
}

#[derive(Clone, Default)]
pub struct Inspector {
    page: Page,
    /// The pages that `program` has.
    pages: Vec<(Page, &'static str)>,
    program: Option<Weak<dyn Program>>,
    /// The variable or address that is chosen, or the row scrolled to.
    chosen: usize,
    /// As last drawn: how many items there were, how many to a row, and the rows of a page.
    length: usize,
    across: usize,
    height: usize,
}

impl Inspector {
    /// Finds which pages a newly loaded program has, and keeps to the present one if it can.
    pub fn follow(&mut self, workbench: &Workbench) {
        let Some(Run { program, machine, .. }) = workbench.runner().session().in_view() else {
            return;
        };
        let weak = Arc::downgrade(program);
        if self.program.replace(weak.clone()).is_some_and(|old| old.ptr_eq(&weak)) {
            return;
        }
        let picture = program.picture(&**machine, 40).map(|picture| (Page::Picture, picture.title));
        let variables = (!workbench.project().is_translator()
            || !program.variables(&**machine).is_empty())
        .then_some((Page::Variables, "Variables"));
        let store = (machine.shape().words > 0).then_some((Page::Store, "Store"));
        let pages: Vec<_> =
            [picture, variables, Some((Page::Calls, "Calls")), Some((Page::Code, "Code")), store]
                .into_iter()
                .flatten()
                .collect();
        if self.pages != pages {
            self.page = pages[0].0;
            self.chosen = 0;
            self.pages = pages;
        }
    }

    /// A picture needs more rows than a list does.
    pub fn shows_picture(&self) -> bool {
        self.page == Page::Picture
    }

    pub const fn show_store(&mut self, address: Address) {
        self.page = Page::Store;
        self.chosen = address.index();
    }

    pub fn chosen(&self, Run { program, machine, .. }: &Run) -> Option<Chosen> {
        let (variable, notation) = match self.page {
            Page::Variables => (
                program.variables(&**machine).into_iter().take(self.chosen + 1).next_back()?,
                Notation::Language,
            ),
            Page::Store => {
                let address = Address(self.chosen as u32);
                let name = format!("word {}", machine.shape().address(address));
                (
                    Variable {
                        name,
                        value: Value::Word(machine.read(address)),
                        address: Some(address),
                    },
                    Notation::Octal,
                )
            }
            _ => return None,
        };
        Some(Chosen { address: variable.address?, variable, notation })
    }

    fn shown_page(&self) -> usize {
        self.pages.iter().position(|&(page, _)| page == self.page).unwrap_or_default()
    }

    fn turn_to_page(&mut self, index: usize, scene: Scene) {
        let Some(&(page, _)) = self.pages.get(index) else { return };
        let run = scene.session().in_view().filter(|_| page == Page::Store);
        self.page = page;
        self.chosen = run.map_or(0, |run| run.machine.next_order().index());
    }
}

impl Pane for Inspector {
    fn key(&mut self, key: Key, scene: Scene) -> Option<Intent> {
        let (shown, count) = (self.shown_page(), self.pages.len().max(1));
        match (key.code, key.held.shift) {
            (Code::Left, _) if self.across > 1 => self.chosen = moved(self.chosen, -1, self.length),
            (Code::Right, _) if self.across > 1 => self.chosen = moved(self.chosen, 1, self.length),
            (Code::Left, _) | (Code::Tab, true) => {
                self.turn_to_page((shown + count - 1) % count, scene)
            }
            (Code::Right | Code::Tab, _) => self.turn_to_page((shown + 1) % count, scene),
            _ => return self.scroll(rows_moved(key, self.height)?, scene),
        }
        None
    }

    fn click(&mut self, target: Target, _: Position, scene: Scene) -> Option<Intent> {
        match target {
            Target::Tab(index) => self.turn_to_page(index, scene),
            Target::Item(index) => self.chosen = index,
            _ => {}
        }
        None
    }

    fn scroll(&mut self, rows: isize, _: Scene) -> Option<Intent> {
        self.chosen =
            moved(self.chosen, rows.saturating_mul(self.across.max(1).cast_signed()), self.length);
        None
    }

    fn hints(&self, _: Scene) -> Vec<Hint> {
        vec![
            Hint::Keys("Tab", "Page"),
            Hint::Command(Command::Change, "Set"),
            Hint::Command(Command::Watch, "Watch"),
        ]
    }

    fn remark(&self, theme: &Theme, _: Scene) -> Vec<Piece> {
        tabs(theme, self.pages.iter().map(|&(_, name)| name), self.shown_page())
    }

    fn draw(&mut self, canvas: &mut Canvas, area: Rect, scene: Scene) {
        let (theme, area) = (canvas.theme(), area.inner(Margin::new(1, 0)));
        self.across = 1;
        self.height = page(area);
        let Some(run) = scene.session().in_view() else {
            let step = scene.advice(Command::Step);
            return canvas
                .note(area, &format!("No program is loaded. {step} loads and steps one."));
        };
        let Sheet { rows, marked } = match self.page {
            Page::Variables => {
                self.length = run.program.variables(&*run.machine).len();
                return self.across = variables::draw(canvas, area, run, self.chosen, scene);
            }
            Page::Store => {
                self.length = run.machine.shape().words as usize;
                return self.across = store::draw(canvas, area, run, self.chosen, scene);
            }
            Page::Code => code::sheet(theme, run, scene),
            Page::Picture => sheet::picture_sheet(theme, run, area.width.into()),
            Page::Calls => sheet::calls_sheet(theme, run),
        };
        let (height, scrolled) = (usize::from(area.height), self.chosen);
        self.length = rows.len().saturating_sub(self.height);
        // Until it is scrolled by hand, the marked row is kept in view.
        let top = if scrolled > 0 || marked < height { scrolled } else { marked - height / 2 };
        canvas.lines(area, rows.iter().skip(top.min(rows.len().saturating_sub(height))));
    }
}
