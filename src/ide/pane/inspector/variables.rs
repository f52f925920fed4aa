//! Variables by name. An array folds to one cell, and a run of equal elements shares one.

use std::collections::HashSet;
use std::ops::Range;

use super::grid::Cell;
use crate::ide::scene::Scene;
use crate::language::{Array, Declared, Run, Value, Variable};
use crate::machine::Machine;
use crate::source::{Address, count};

/// An array starts folded if it has more elements than this, and more runs of them too.
const SMALL: u32 = 64;
const FEW_RUNS: usize = 12;
/// Fewer equal elements than this are shown one by one.
const SHORTEST_RUN: usize = 4;
/// The most cells of one array. The Store page has the rest.
const MOST_CELLS: usize = 2000;

#[derive(Clone)]
pub enum Item {
    Variable(Variable),
    Folded(Array),
    /// One element, or a run of equal ones.
    Elements(Array, Range<u32>),
}

/// What has been folded or opened by hand.
#[derive(Clone, Default)]
pub struct Folds {
    /// The arrays that are not as they started, by name.
    toggled: HashSet<String>,
    /// The first words of the runs that are shown one by one.
    split: HashSet<Address>,
}

impl Folds {
    /// What the `call`th open call can see.
    pub fn items(&self, Run { program, machine, .. }: &Run, call: usize) -> Vec<Item> {
        let mut items = Vec::new();
        for declared in program.scope(&**machine, call).into_declared() {
            match declared {
                Declared::Single(variable) => items.push(Item::Variable(variable)),
                Declared::Array(array) if self.is_folded(&array, &**machine) => {
                    items.push(Item::Folded(array))
                }
                Declared::Array(array) => {
                    let cells = array.runs(&**machine).flat_map(|run| {
                        let is_whole = run.len() >= SHORTEST_RUN
                            && !self.split.contains(&array.address(run.start));
                        let step = if is_whole { run.end - run.start } else { 1 };
                        run.step_by(step as usize).map(move |start| start..start + step)
                    });
                    items.extend(
                        cells.take(MOST_CELLS).map(|run| Item::Elements(array.clone(), run)),
                    );
                }
            }
        }
        items
    }

    fn is_folded(&self, array: &Array, machine: &dyn Machine) -> bool {
        let is_large = array.length > SMALL && array.runs(machine).nth(FEW_RUNS).is_some();
        is_large != self.toggled.contains(&array.name)
    }

    /// Folds or opens the array that `item` belongs to.
    pub fn toggle(&mut self, item: &Item) {
        if let Item::Folded(array) | Item::Elements(array, _) = item {
            self.split.retain(|&address| array.index_at(address).is_none());
            if !self.toggled.remove(&array.name) {
                self.toggled.insert(array.name.clone());
            }
        }
    }

    /// Opens `item` if it stands for more than one word, and says whether it did.
    pub fn open(&mut self, item: &Item) -> bool {
        match item {
            Item::Folded(_) => self.toggle(item),
            Item::Elements(array, run) if run.len() > 1 => {
                self.split.insert(array.address(run.start));
            }
            _ => return false,
        }
        true
    }
}

impl Item {
    /// The variable, or else the first of the elements.
    pub fn variable(&self, Run { program, machine, .. }: &Run) -> Variable {
        match self {
            Self::Variable(variable) => variable.clone(),
            Self::Folded(array) => program.element(&**machine, array, 0),
            Self::Elements(array, run) => program.element(&**machine, array, run.start),
        }
    }

    /// The words that it stands for, if it is in the store.
    pub fn addresses(&self) -> Option<Range<Address>> {
        Some(match self {
            Self::Variable(variable) => {
                variable.address.map(|first| first..Address(first.0 + 1))?
            }
            Self::Folded(array) => array.first..array.address(array.length),
            Self::Elements(array, run) => array.address(run.start)..array.address(run.end),
        })
    }

    /// Only the innermost call's variables were noted at the last stop.
    pub fn cell(&self, run: &Run, call: usize, scene: Scene) -> Cell {
        let (machine, earlier) = (&*run.machine, scene.workbench.runner().earlier());
        let first = self.variable(run);
        let (name, has_changed) = match self {
            Self::Variable(_) => {
                (first.name.clone(), call == 0 && earlier.has_changed(&first, machine))
            }
            Self::Folded(array) => {
                (format!("▸{}", array.name), earlier.have_changed(array, 0..array.length, machine))
            }
            Self::Elements(array, run) => {
                let last = (run.len() > 1).then(|| format!("..{}", array.subscript(run.end - 1)));
                let name = match (first.name.strip_suffix(']'), last) {
                    (Some(open), Some(last)) => format!("{open}{last}]"),
                    (_, last) => first.name.clone() + &last.unwrap_or_default(),
                };
                (name, earlier.have_changed(array, run.clone(), machine))
            }
        };
        let value = match self {
            Self::Folded(array) => count(array.length as usize, "word"),
            _ => spelling(&first.value, machine),
        };
        let watches = scene.session().watches();
        let is_watched = self
            .addresses()
            .is_some_and(|words| watches.iter().any(|it| words.contains(&it.address)));
        Cell { name, value, has_changed, is_watched }
    }
}

/// A word is shown signed, in octal, and as the character that it is in the machine's code.
fn spelling(value: &Value, machine: &dyn Machine) -> String {
    match value {
        Value::Text(text) => text.clone(),
        Value::Word(word) => {
            let bits = machine.shape().bits;
            let code = machine.character(*word).filter(|code| (b' '..=b'~').contains(code));
            let character = code.map_or("   ".to_owned(), |code| format!("'{}'", char::from(code)));
            let digits = (1_u64 << (bits - 1)).to_string().len() + 1;
            format!("{:digits$}  {} {character}", word.signed(bits), word.octal(bits))
        }
    }
}
