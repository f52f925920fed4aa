//! BASCMP's reference table: the labels and list names that a program has mentioned.

use std::collections::HashMap;
use std::ops::{Index, IndexMut};

use super::deck::Place;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Defined,
    Undefined,
    Multiple,
    List,
}

#[derive(Clone, Debug)]
pub struct Reference {
    pub name: String,
    pub mark: Mark,
    /// A label's number, or a list's definition.
    pub value: String,
    /// The statement that first mentioned it.
    pub place: Place,
}

impl Reference {
    const fn characters(&self) -> usize {
        2 * self.name.len() + self.value.len()
    }

    /// Its line of the printed table.
    pub fn line(&self) -> String {
        let mark = match self.mark {
            Mark::Defined => ' ',
            Mark::Undefined => 'U',
            Mark::Multiple => 'M',
            Mark::List => 'D',
        };
        format!("{mark}  {} {}", self.value, self.name)
    }
}

/// A place in the table. A name keeps its place for good.
#[derive(Clone, Copy, Debug)]
pub struct Entry(usize);

#[derive(Clone, Debug, Default)]
pub struct Table {
    /// In order of first mention.
    references: Vec<Reference>,
    by_name: HashMap<String, Entry>,
    /// The characters of every name, twice, and of every value.
    characters: usize,
}

impl Table {
    pub fn references(&self) -> &[Reference] {
        &self.references
    }

    pub const fn footprint(&self) -> usize {
        2 * size_of::<Reference>() * self.references.len() + self.characters
    }

    pub fn find(&self, name: &str) -> Option<Entry> {
        self.by_name.get(name).copied()
    }

    /// Adds `reference`, or puts it in the place of one with the same name.
    pub fn set(&mut self, reference: Reference) -> Entry {
        let next = Entry(self.references.len());
        let entry = *self.by_name.entry(reference.name.clone()).or_insert(next);
        self.characters += reference.characters();
        match self.references.get_mut(entry.0) {
            Some(old) => self.characters -= std::mem::replace(old, reference).characters(),
            None => self.references.push(reference),
        }
        entry
    }
}

impl Index<Entry> for Table {
    type Output = Reference;

    fn index(&self, entry: Entry) -> &Reference {
        &self.references[entry.0]
    }
}

impl IndexMut<Entry> for Table {
    fn index_mut(&mut self, entry: Entry) -> &mut Reference {
        &mut self.references[entry.0]
    }
}
