//! The Inspector: a page each for variables, calls, object code, the store and any picture.

mod code;
mod store;
mod variables;

use std::collections::HashMap;

use ratatui::layout::Rect;

use super::{Pane, tabs};
use crate::ide::Ide;
use crate::ide::canvas::{Canvas, Row, Target};
use crate::ide::command::Command;
use crate::ide::list::{moved, rows_moved};
use crate::ide::theme::{Role, Theme};
use crate::language::{Ink, Run, Value, Variable};
use crate::session::Watch;
use crate::source::Address;
use crate::terminal::{Code, Key};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Page {
    #[default]
    Variables,
    Calls,
    Code,
    Store,
    Picture,
}

#[derive(Default)]
pub struct State {
    page: Page,
    /// The pages that the loaded program has.
    pages: Vec<(Page, &'static str)>,
    /// The variable or address that is chosen, or the row scrolled to.
    pub chosen: usize,
    /// Each variable's value before the machine last moved.
    before: HashMap<String, Value>,
    /// It opens by itself at the first step, but not again if it is closed.
    pub introduced: bool,
}

/// A page that is only read.
struct Sheet {
    rows: Vec<Row>,
    /// The row that matters most.
    marked: usize,
}

impl Sheet {
    fn note(theme: &Theme, words: &str) -> Self {
        Self { rows: vec![vec![theme.piece(Role::Faint, words)]], marked: 0 }
    }
}

impl Ide {
    /// Finds which pages a newly loaded program has, and keeps to the present one if it can.
    pub(in crate::ide) fn furnish_inspector(&mut self) {
        let Some(Run { program, machine, .. }) = self.session.in_view() else { return };
        let picture = program.picture(&**machine, 40).map(|picture| (Page::Picture, picture.title));
        let variables = (self.input.is_none() || !program.variables(&**machine).is_empty())
            .then_some((Page::Variables, "Variables"));
        let store = (machine.shape().words > 0).then_some((Page::Store, "Store"));
        let pages: Vec<_> =
            [picture, variables, Some((Page::Calls, "Calls")), Some((Page::Code, "Code")), store]
                .into_iter()
                .flatten()
                .collect();
        let state = &mut self.panes.inspector;
        state.before.clear();
        if state.pages != pages {
            (state.page, state.chosen, state.pages) = (pages[0].0, 0, pages);
        }
    }

    /// Notes the variables, so that those which the coming move changes can be marked.
    pub(in crate::ide) fn note_variables(&mut self) {
        let shown = self.is_open(Pane::Inspector);
        let variables = self.session.run().filter(|_| shown).map(variables_of).unwrap_or_default();
        self.panes.inspector.before =
            variables.into_iter().map(|variable| (variable.name, variable.value)).collect();
    }

    pub(in crate::ide) fn inspector_key(&mut self, key: Key) {
        let (shown, count) = (self.shown_page(), self.panes.inspector.pages.len().max(1));
        match key.code {
            Code::Left if self.view.across > 1 => self.move_choice_by(-1),
            Code::Right if self.view.across > 1 => self.move_choice_by(1),
            Code::Tab if key.held.shift => self.turn_to_page((shown + count - 1) % count),
            Code::Left => self.turn_to_page((shown + count - 1) % count),
            Code::Right | Code::Tab => self.turn_to_page((shown + 1) % count),
            _ => self
                .move_choice(rows_moved(key, self.view.page(Pane::Inspector)).unwrap_or_default()),
        }
    }

    /// A picture needs more rows than a list does.
    pub(in crate::ide) fn shows_picture(&self) -> bool {
        self.panes.inspector.page == Page::Picture
    }

    fn shown_page(&self) -> usize {
        let state = &self.panes.inspector;
        state.pages.iter().position(|&(page, _)| page == state.page).unwrap_or_default()
    }

    pub(super) fn turn_to_page(&mut self, index: usize) {
        let Some(&(page, _)) = self.panes.inspector.pages.get(index) else { return };
        let next_order = self
            .session
            .in_view()
            .filter(|_| page == Page::Store)
            .map(|run| run.machine.next_order().index());
        (self.panes.inspector.page, self.panes.inspector.chosen) =
            (page, next_order.unwrap_or_default());
    }

    pub(in crate::ide) fn move_choice(&mut self, rows: isize) {
        self.move_choice_by(rows.saturating_mul(self.view.across.max(1).cast_signed()));
    }

    fn move_choice_by(&mut self, items: isize) {
        let Some(run) = self.session.in_view() else { return };
        let area = self.view.area_of(Target::Pane(Pane::Inspector));
        let length = match self.panes.inspector.page {
            Page::Variables => variables_of(run).len(),
            Page::Store => run.machine.shape().words as usize,
            _ => {
                let columns = area.width.saturating_sub(4).into();
                self.sheet(&self.settings.theme, run, columns)
                    .rows
                    .len()
                    .saturating_sub(self.view.page(Pane::Inspector))
            }
        };
        self.panes.inspector.chosen = moved(self.panes.inspector.chosen, items, length);
    }

    /// The chosen variable or word, if it is one that can be changed and watched.
    fn chosen_place(&mut self) -> Option<(Variable, Address)> {
        self.focus(Pane::Inspector);
        if self.session.run().is_none() && self.session.in_view().is_some() {
            self.say("The on-line session has the machine; type a statement at the teletype to change it.");
        }
        let (run, chosen) = (self.session.run()?, self.panes.inspector.chosen);
        let variable = match self.panes.inspector.page {
            Page::Variables => variables_of(run).into_iter().take(chosen + 1).next_back(),
            Page::Store => {
                let address = Address(chosen as u32);
                let name = format!("word {}", run.machine.shape().address(address));
                Some(Variable {
                    name,
                    value: Value::Word(run.machine.read(address)),
                    address: Some(address),
                })
            }
            _ => None,
        };
        let place =
            variable.and_then(|variable| variable.address.map(|address| (variable, address)));
        if place.is_none() {
            self.say("Choose a word of store, or a variable that is kept in one; Tab turns the Inspector's pages.");
        }
        place
    }

    pub(in crate::ide) fn change_value(&mut self) {
        let Some((variable, address)) = self.chosen_place() else { return };
        let is_word = self.panes.inspector.page == Page::Store;
        let label =
            format!("New value of {}{}", variable.name, if is_word { ", in octal" } else { "" });
        self.prompt(&label, move |ide, typed| {
            let Some(Run { program, machine, .. }) = ide.session.run() else { return };
            let word = if is_word {
                store::parse_octal(typed, machine.shape().bits)
            } else {
                program.parse_value(&**machine, &variable, typed)
            };
            match word {
                Ok(word) => {
                    ide.note_variables();
                    ide.session.write(address, word);
                }
                Err(why) => ide.complain(format!("Not changed: {why}.")),
            }
        });
    }

    pub(in crate::ide) fn toggle_watch(&mut self) {
        let Some((Variable { name, .. }, address)) = self.chosen_place() else { return };
        let mut watches = self.session.watches().to_vec();
        if self.is_watched(Some(address)) {
            watches.retain(|watch| watch.address != address);
            self.say(format!("No longer watching {name}."));
        } else {
            self.say(format!("The machine will stop when {name} changes."));
            watches.push(Watch { name, address });
        }
        self.session.set_watches(watches);
    }

    fn is_watched(&self, address: Option<Address>) -> bool {
        self.session.watches().iter().any(|watch| Some(watch.address) == address)
    }

    pub(super) fn inspector_tabs(&self, theme: &Theme) -> Row {
        tabs(theme, self.panes.inspector.pages.iter().map(|&(_, name)| name), self.shown_page())
    }

    pub(super) fn draw_inspector(&self, canvas: &mut Canvas, area: Rect) {
        canvas.view.across = 1;
        let Some(run) = self.session.in_view() else {
            return canvas.note(
                area,
                &format!(
                    "No program is loaded. {} loads and steps one.",
                    self.advice(Command::Step)
                ),
            );
        };
        match self.panes.inspector.page {
            Page::Variables => self.draw_variables(canvas, area, run),
            Page::Store => self.draw_store(canvas, area, run),
            _ => {
                let Sheet { rows, marked } = self.sheet(canvas.theme, run, area.width.into());
                let (height, scrolled) = (usize::from(area.height), self.panes.inspector.chosen);
                // Until it is scrolled by hand, the marked row is kept in view.
                let top =
                    if scrolled > 0 || marked < height { scrolled } else { marked - height / 2 };
                canvas.rows(area, rows.iter().skip(top.min(rows.len().saturating_sub(height))));
            }
        }
    }

    fn sheet(&self, theme: &Theme, run: &Run, columns: usize) -> Sheet {
        match self.panes.inspector.page {
            Page::Code => self.code_sheet(theme, run),
            Page::Picture => picture_sheet(theme, run, columns),
            _ => calls_sheet(theme, run),
        }
    }
}

fn variables_of(run: &Run) -> Vec<Variable> {
    run.program.variables(&*run.machine)
}

fn calls_sheet(theme: &Theme, run: &Run) -> Sheet {
    let calls = run.program.calls(&*run.machine);
    if calls.is_empty() {
        return Sheet::note(theme, "No call is open.");
    }
    let rows = calls.into_iter().map(|call| {
        let span = call.from.and_then(|from| run.statement_at(from));
        let from =
            span.map(|span| format!("  called from line {}", run.source.text.line_of(span.start)));
        vec![
            theme.piece(Role::Label, call.name),
            theme.piece(Role::Faint, from.unwrap_or_default()),
        ]
    });
    Sheet { rows: rows.collect(), marked: 0 }
}

fn picture_sheet(theme: &Theme, run: &Run, columns: usize) -> Sheet {
    let role = |ink| match ink {
        Ink::Plain => Role::Text,
        Ink::Faint => Role::Faint,
        Ink::Name => Role::Label,
        Ink::Value => Role::Constant,
        Ink::Marked => Role::Current,
    };
    let lines = run.program.picture(&*run.machine, columns).unwrap_or_default().lines;
    let marked = lines.iter().position(|line| line.iter().any(|(ink, _)| *ink == Ink::Marked));
    let rows = lines
        .iter()
        .map(|line| line.iter().map(|(ink, text)| theme.piece(role(*ink), text)).collect());
    Sheet { rows: rows.collect(), marked: marked.unwrap_or_default() }
}
