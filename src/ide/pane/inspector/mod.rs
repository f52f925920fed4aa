//! The Inspector: a page for each way of looking at the machine.

mod calls;
mod code;
mod grid;
mod sheet;
mod stops;
mod store;
mod translation;
mod variables;

use std::sync::{Arc, Weak};

pub use code::Code;
use grid::{Cell, Grid};
use ratatui::layout::{Margin, Position, Rect};
pub use stops::Stop;
use variables::{Folds, Item};

use super::interface::{Pane, page};
use crate::editor::{Cursor, Motion, Selection};
use crate::ide::command::Command;
use crate::ide::intent::{Intent, Target};
use crate::ide::scene::{Canvas, Hint, Piece, Scene, tabs};
use crate::language::{Program, Run, Value, Variable};
use crate::session::Register;
use crate::source::Address;
use crate::terminal::{Code as KeyCode, Key};
use crate::widget::{Role, Theme, below, rows_moved};
use crate::workbench::Workbench;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Page {
    Rules,
    Picture,
    #[default]
    Variables,
    Calls,
    Code,
    Store,
    Listing,
    Registers,
    Stops,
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

#[derive(Clone)]
pub struct Inspector {
    page: Page,
    /// The pages that `program` has.
    pages: Vec<(Page, &'static str)>,
    program: Option<Weak<dyn Program>>,
    grid: Grid,
    /// The word that is chosen among the variables, which stays so while runs part and join.
    held: Option<Address>,
    folds: Folds,
    /// The open call whose variables are shown, and the count of orders when it was chosen.
    call: usize,
    orders: u64,
    code: Code,
    /// On the pages that are only read.
    scrolled: isize,
    height: usize,
}

impl Default for Inspector {
    fn default() -> Self {
        Self {
            page: Page::default(),
            pages: vec![
                (Page::Variables, "Variables"),
                (Page::Code, "Code"),
                (Page::Listing, "Listing"),
                (Page::Stops, "Stops"),
            ],
            program: None,
            grid: Grid::default(),
            held: None,
            folds: Folds::default(),
            call: 0,
            orders: 0,
            code: Code::default(),
            scrolled: 0,
            height: 0,
        }
    }
}

impl Inspector {
    /// Notices that the machine has moved, or has another program.
    pub fn follow(&mut self, workbench: &Workbench) {
        let Some(run) = workbench.runner().session().in_view() else { return };
        let orders = run.machine.clock().orders;
        if std::mem::replace(&mut self.orders, orders) != orders {
            self.choose_call(0);
        }
        let weak = Arc::downgrade(&run.program);
        if self.program.replace(weak.clone()).is_some_and(|old| old.ptr_eq(&weak)) {
            return;
        }
        let pages = pages_of(run, workbench);
        let keeps_page = self.pages == pages || matches!(self.page, Page::Listing | Page::Stops);
        self.pages = pages;
        if !keeps_page || self.page == Page::Store {
            self.show(if keeps_page { self.page } else { self.pages[0].0 }, workbench);
        }
    }

    /// Whether it shows code itself, or a picture that needs the rows.
    pub const fn wants_whole_column(&self) -> bool {
        matches!(self.page, Page::Code | Page::Listing | Page::Picture)
    }

    pub fn show(&mut self, page: Page, workbench: &Workbench) {
        let run = workbench.runner().session().in_view();
        let chosen = match page {
            Page::Store => run.map_or(0, |run| run.machine.next_order().index()),
            Page::Calls => self.call,
            _ => 0,
        };
        self.page = page;
        self.grid = Grid { chosen, ..Grid::default() };
        self.held = None;
        self.scrolled = 0;
    }

    pub const fn show_store(&mut self, address: Address) {
        self.page = Page::Store;
        self.grid.chosen = address.index();
    }

    pub fn chosen(&self, run: &Run) -> Option<Chosen> {
        let (variable, notation) = match self.page {
            Page::Variables => (self.chosen_item(run)?.variable(run), Notation::Language),
            Page::Store => {
                let address = Address(self.grid.chosen as u32);
                let name = format!("word {}", run.machine.shape().address(address));
                let value = Value::Word(run.machine.read(address));
                (Variable { name, value, address: Some(address) }, Notation::Octal)
            }
            _ => return None,
        };
        Some(Chosen { address: variable.address?, variable, notation })
    }

    pub fn chosen_stop(&self, workbench: &Workbench) -> Option<Stop> {
        let stops = stops::all(workbench);
        stops.get(self.grid.chosen).or(stops.last()).filter(|_| self.page == Page::Stops).cloned()
    }

    /// A language may show a register among its variables too.
    pub fn chosen_register(&self, workbench: &Workbench) -> Option<&'static str> {
        let session = workbench.runner().session();
        let mut names = session.registers().into_iter().map(|register| register.name);
        match session.run().and_then(|run| self.chosen_item(run)) {
            Some(Item::Variable(Variable { name, address: None, .. })) => {
                names.find(|&it| it == name)
            }
            _ => names.nth(self.grid.chosen).filter(|_| self.page == Page::Registers),
        }
    }

    /// Opens what is chosen if it stands for many words, and says whether it did.
    pub fn open_chosen(&mut self, run: &Run) -> bool {
        self.chosen_item(run).is_some_and(|item| self.folds.open(&item))
    }

    /// Says whether an array is chosen.
    pub fn fold_chosen(&mut self, run: &Run) -> bool {
        let item = self.chosen_item(run).filter(|item| !matches!(item, Item::Variable(_)));
        item.inspect(|item| self.folds.toggle(item)).is_some()
    }

    fn chosen_item(&self, run: &Run) -> Option<Item> {
        let mut items = self.folds.items(run, self.call);
        let index = self.chosen_among(&items).filter(|_| self.page == Page::Variables)?;
        Some(items.swap_remove(index))
    }

    fn chosen_among(&self, items: &[Item]) -> Option<usize> {
        let holds = |item: &Item| {
            self.held.zip(item.addresses()).is_some_and(|(held, words)| words.contains(&held))
        };
        let index = self.grid.chosen.min(items.len().checked_sub(1)?);
        Some(if holds(&items[index]) {
            index
        } else {
            items.iter().position(holds).unwrap_or(index)
        })
    }

    const fn choose_call(&mut self, call: usize) {
        self.call = call;
        if matches!(self.page, Page::Calls) {
            self.grid.chosen = call;
        }
    }

    /// What follows from a move of the cursor.
    fn moved(&mut self) -> Option<Intent> {
        self.held = None;
        (self.page == Page::Calls).then(|| {
            self.call = self.grid.chosen;
            Intent::ShowCall(self.call)
        })
    }

    fn shown_page(&self) -> usize {
        self.pages.iter().position(|&(page, _)| page == self.page).unwrap_or_default()
    }

    fn turn_to_page(&mut self, index: usize, scene: Scene) -> Option<Intent> {
        self.show(self.pages.get(index)?.0, scene.workbench);
        None
    }

    fn draw_variables(&mut self, canvas: &mut Canvas, mut area: Rect, run: &Run, scene: Scene) {
        if self.call > 0 {
            let calls = run.program.calls(&*run.machine);
            let mut heading =
                calls::described(canvas.theme(), run, calls.get(self.call), Role::Key);
            heading.spans.insert(0, canvas.theme().span(Role::Faint, " In "));
            canvas.words(area, heading);
            area = below(area, 1);
        }
        let items = self.folds.items(run, self.call);
        let Some(chosen) = self.chosen_among(&items) else {
            return canvas.note(
                area,
                "There are no variables here. In this pane, Tab turns to the other pages.",
            );
        };
        self.grid.chosen = chosen;
        self.held = self.held.or(items[chosen].addresses().map(|words| words.start));
        let cells: Vec<_> = items.iter().map(|item| item.cell(run, self.call, scene)).collect();
        self.grid.draw(canvas, area, &cells, scene);
        // Rows that the variables leave go to the open calls.
        let spare = below(area, cells.len().div_ceil(self.grid.across) + 1);
        calls::draw_beneath(canvas, spare, run);
    }
}

fn registers(scene: Scene) -> Vec<Cell> {
    let cell = |register: Register| Cell {
        has_changed: scene.workbench.runner().earlier().register_has_changed(&register),
        name: register.name.to_owned(),
        value: register.octal,
        is_watched: false,
    };
    scene.session().registers().into_iter().map(cell).collect()
}

fn pages_of(
    Run { program, machine, .. }: &Run,
    workbench: &Workbench,
) -> Vec<(Page, &'static str)> {
    let has_variables = !workbench.owner().is_some_and(|owner| owner.is_translator())
        || program.scope(&**machine, 0).into_declared().next().is_some();
    let pages = [
        program.picture(&**machine, 40).map(|picture| (Page::Picture, picture.title)),
        program.translation(&**machine).map(|_| (Page::Rules, "Rules")),
        has_variables.then_some((Page::Variables, "Variables")),
        Some((Page::Calls, "Calls")),
        Some((Page::Code, "Code")),
        (machine.shape().words > 0).then_some((Page::Store, "Store")),
        Some((Page::Listing, "Listing")),
        Some((Page::Registers, "Registers")),
        Some((Page::Stops, "Stops")),
    ];
    pages.into_iter().flatten().collect()
}

impl Pane for Inspector {
    fn key(&mut self, key: Key, scene: Scene) -> Option<Intent> {
        let (shown, count) = (self.shown_page(), self.pages.len());
        match (key.code, key.held.shift) {
            (KeyCode::Left | KeyCode::Right, _) if self.grid.across > 1 => {
                self.grid.move_by(if key.code == KeyCode::Left { -1 } else { 1 });
                self.moved()
            }
            (KeyCode::Left, _) | (KeyCode::Tab, true) => {
                self.turn_to_page((shown + count - 1) % count, scene)
            }
            (KeyCode::Right | KeyCode::Tab, _) => self.turn_to_page((shown + 1) % count, scene),
            _ => self.scroll(rows_moved(key, self.height)?, scene),
        }
    }

    fn click(&mut self, target: Target, _: Position, scene: Scene) -> Option<Intent> {
        match target {
            Target::Tab(index) => self.turn_to_page(index, scene),
            Target::Item(index) => {
                self.grid.chosen = index;
                self.moved()
            }
            _ => None,
        }
    }

    fn scroll(&mut self, rows: isize, scene: Scene) -> Option<Intent> {
        match self.page {
            Page::Code => self.code.scroll(rows, scene),
            Page::Listing => {
                let Cursor { row, column } = scene.project().source().editor().cursor();
                let row = row.saturating_add_signed(rows);
                Some(Intent::Move(Motion::To(Cursor { row, column }), Selection::Drop))
            }
            Page::Rules | Page::Picture => {
                self.scrolled = self.scrolled.saturating_add(rows);
                None
            }
            _ => {
                self.grid.move_rows(rows);
                self.moved()
            }
        }
    }

    fn hints(&self, _: Scene) -> Vec<Hint> {
        let own: &[Hint] = match self.page {
            Page::Variables => &[
                Hint::Command(Command::Change, "Set"),
                Hint::Command(Command::Watch, "Watch"),
                Hint::Command(Command::WhoWrote, "Who wrote"),
                Hint::Command(Command::Fold, "Fold"),
            ],
            Page::Store => &[
                Hint::Command(Command::Change, "Set"),
                Hint::Command(Command::Watch, "Watch"),
                Hint::Command(Command::GoToAddress, "Go to"),
            ],
            Page::Registers => &[Hint::Command(Command::Change, "Set")],
            Page::Stops => &[
                Hint::Command(Command::Change, "If"),
                Hint::Command(Command::BreakCount, "Count"),
                Hint::Command(Command::Remove, "Remove"),
            ],
            Page::Calls => &[Hint::Keys("↑↓", "Choose")],
            _ => &[],
        };
        [&[Hint::Keys("Tab", "Page")], own].concat()
    }

    fn remark(&self, theme: &Theme, columns: usize, _: Scene) -> Vec<Piece> {
        tabs(theme, self.pages.iter().map(|&(_, name)| name), self.shown_page(), columns)
    }

    fn draw(&mut self, canvas: &mut Canvas, whole: Rect, scene: Scene) {
        let (theme, area) = (canvas.theme(), whole.inner(Margin::new(1, 0)));
        let (columns, height) = (usize::from(area.width), usize::from(area.height));
        self.grid.across = 1;
        self.height = page(area);
        let sheet = match (self.page, scene.session().in_view()) {
            (Page::Code, _) => return self.code.draw(canvas, whole, scene),
            (Page::Stops, _) => return stops::draw(canvas, area, &mut self.grid, scene),
            (Page::Listing, _) => code::listing(theme, area, scene),
            _ if let Some(owner) =
                scene.workbench.owner().filter(|_| !scene.workbench.has_machine()) =>
            {
                let (name, step) = (owner.source().name(), scene.advice(Command::Step));
                return canvas.note(
                    area,
                    &format!(
                        "The machine holds the run of {name}. {step} loads and steps this program."
                    ),
                );
            }
            (_, None) => {
                let step = scene.advice(Command::Step);
                return canvas
                    .note(area, &format!("No program is loaded. {step} loads and steps one."));
            }
            (Page::Variables, Some(run)) => return self.draw_variables(canvas, area, run, scene),
            (Page::Calls, Some(run)) => {
                return calls::draw(canvas, area, run, &mut self.grid, scene);
            }
            (Page::Store, Some(run)) => {
                return store::draw(canvas, area, run, &mut self.grid, scene);
            }
            (Page::Registers, _) => return self.grid.draw(canvas, area, &registers(scene), scene),
            (Page::Rules, Some(run)) => translation::sheet(theme, run, columns, height, scene),
            (Page::Picture, Some(run)) => sheet::picture(theme, run, columns),
        };
        self.scrolled = sheet.draw(canvas, area, self.scrolled);
    }
}
