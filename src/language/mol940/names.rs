//! The symbol table. Every name belongs to the whole file (5C), and its every appearance is kept.

use std::collections::HashMap;
use std::fmt;
use std::ops::{Index, IndexMut};

use super::faults::Complaint;
use crate::source::{Definition, Fault, FaultList, Hint, MOST_GUESSES, NameKind, Span};

pub const LONGEST_NAME: usize = 6;

/// A place in the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Name(u32);

/// The characters of a name that count, in small letters and padded with zeros.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Spelling([u8; LONGEST_NAME]);

impl Spelling {
    pub fn of(word: &str) -> Self {
        let mut letters = word.bytes().map(|byte| byte.to_ascii_lowercase());
        Self(std::array::from_fn(|_| letters.next().unwrap_or(0)))
    }

    pub fn as_str(&self) -> &str {
        str::from_utf8(&self.0).unwrap_or_default().trim_end_matches('\0')
    }

    pub fn capitals(self) -> String {
        self.as_str().to_ascii_uppercase()
    }
}

impl fmt::Display for Spelling {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.as_str())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Undefined,
    /// A variable, a label or a procedure: MOL makes no distinction (5B2A2A).
    Word,
    Constant(u32),
    /// Whatever this other name turns out to be.
    Alias(Name),
    /// A programmed operator, with its opcode.
    Pop(u32),
}

impl Meaning {
    pub const fn constant(self) -> Option<u32> {
        if let Self::Constant(value) = self { Some(value) } else { None }
    }
}

/// Why a name stands where it does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Definition,
    Use,
    /// An item of `external`.
    External,
    /// An item of `virtual` or `frozen`.
    Virtual,
    /// In inline ARPAS, as is the next.
    InlineDefinition,
    InlineUse,
    /// The name of the file, which names nothing in it.
    Title,
}

impl Role {
    const fn defines(self) -> bool {
        matches!(self, Self::Definition | Self::InlineDefinition)
    }

    const fn uses(self) -> bool {
        matches!(self, Self::Use | Self::InlineUse)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Appearance {
    pub name: Name,
    pub span: Span,
    pub role: Role,
}

#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub spelling: Spelling,
    pub meaning: Meaning,
    /// What it was declared as, which only the editor and the debugger care about.
    pub kind: NameKind,
    pub definition: Option<Span>,
    pub first_use: Option<Span>,
}

/// Something for each name.
#[derive(Clone, Debug)]
pub struct ByName<T>(Vec<T>);

impl<T> Default for ByName<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Index<Name> for ByName<T> {
    type Output = T;

    fn index(&self, name: Name) -> &T {
        &self.0[name.0 as usize]
    }
}

impl<T> IndexMut<Name> for ByName<T> {
    fn index_mut(&mut self, name: Name) -> &mut T {
        &mut self.0[name.0 as usize]
    }
}

#[derive(Clone, Debug, Default)]
pub struct Names {
    by_spelling: HashMap<Spelling, Name>,
    entries: ByName<Entry>,
    appearances: Vec<Appearance>,
}

impl Index<Name> for Names {
    type Output = Entry;

    fn index(&self, name: Name) -> &Entry {
        &self.entries[name]
    }
}

impl Names {
    /// A table in which the same spellings are the same names, but none has appeared yet.
    pub fn afresh(&self) -> Self {
        let mut names = Self::default();
        self.iter().for_each(|(_, entry)| _ = names.intern(entry.spelling));
        names
    }

    pub fn find(&self, word: &str) -> Option<Name> {
        self.by_spelling.get(&Spelling::of(word)).copied()
    }

    pub fn iter(&self) -> impl Iterator<Item = (Name, &Entry)> {
        (0..).map(Name).zip(&self.entries.0)
    }

    pub fn map<T>(&self, each: impl FnMut(&Entry) -> T) -> ByName<T> {
        ByName(self.entries.0.iter().map(each).collect())
    }

    pub fn appearances(&self) -> &[Appearance] {
        &self.appearances
    }

    /// Notes an appearance of `word`.
    pub fn enter(&mut self, word: &str, span: Span, role: Role) -> Name {
        let name = self.intern(Spelling::of(word));
        self.appearances.push(Appearance { name, span, role });
        let entry = &mut self.entries[name];
        if role.defines() && entry.definition.is_none() {
            (entry.definition, entry.meaning) = (Some(span), Meaning::Word);
        } else if role.uses() {
            entry.first_use.get_or_insert(span);
        }
        name
    }

    /// Says that a name just defined is more than a word.
    pub fn mean(&mut self, name: Name, meaning: Meaning) {
        self.entries[name].meaning = meaning;
    }

    /// Says that a name just defined is no label.
    pub fn classify(&mut self, name: Name, kind: NameKind) {
        self.entries[name].kind = kind;
    }

    /// Makes each alias a constant or a word, now that the whole file has been read.
    pub fn settle_aliases(&mut self) {
        for mut name in (0..self.entries.0.len() as u32).map(Name) {
            // Each becomes a word as it is passed, so that a circle of them comes to an end.
            let mut chain = Vec::new();
            while let Meaning::Alias(other) = self[name].meaning {
                self.mean(name, Meaning::Word);
                chain.push(std::mem::replace(&mut name, other));
            }
            if let constant @ Meaning::Constant(_) = self[name].meaning {
                chain.into_iter().for_each(|alias| self.mean(alias, constant));
            }
        }
    }

    /// A warning at each name that is too long (7B2), and a fault at each second definition.
    pub fn faults(&self, line_of: impl Fn(usize) -> usize) -> Vec<Fault> {
        let mut faults = Vec::new();
        for &Appearance { name, span, role } in &self.appearances {
            let Entry { spelling, definition, .. } = self[name];
            if span.end - span.start > LONGEST_NAME {
                faults.record(Complaint::LongName(spelling).at(span));
            }
            if let Some(first) = definition.filter(|&first| role.defines() && first != span) {
                let first_line = line_of(first.start);
                faults.record(Complaint::DefinedTwice { name: spelling, first_line }.at(span));
            }
        }
        faults
    }

    /// A fault at the first use of each name that neither the file nor `supplied` defines.
    pub fn undefined(&self, supplied: impl Fn(Name) -> bool) -> Vec<Fault> {
        let is_known = |name: Name| self[name].definition.is_some() || supplied(name);
        let mut faults = Vec::new();
        for (name, &Entry { spelling, first_use, .. }) in self.iter() {
            let Some(span) = first_use.filter(|_| !is_known(name)) else { continue };
            let meant = if faults.len() < MOST_GUESSES {
                let known = self.iter().filter(|&(other, _)| is_known(other));
                Hint::guess(
                    spelling.as_str(),
                    span,
                    known.map(|(_, entry)| entry.spelling.as_str()),
                )
            } else {
                None
            };
            faults.record(Complaint::Undefined { name: spelling, meant: meant.as_ref() }.at(span));
        }
        faults
    }

    pub fn definitions(&self) -> Vec<Definition> {
        let mut found = self.map(|entry| {
            let name = entry.spelling.as_str().to_owned();
            entry.definition.map(|span| Definition {
                name,
                kind: entry.kind,
                span,
                uses: Vec::new(),
            })
        });
        for &Appearance { name, span, role } in &self.appearances {
            if let Some(definition) = &mut found[name]
                && span != definition.span
                && role != Role::Title
            {
                definition.uses.push(span);
            }
        }
        found.0.into_iter().flatten().collect()
    }

    fn intern(&mut self, spelling: Spelling) -> Name {
        *self.by_spelling.entry(spelling).or_insert_with(|| {
            let (meaning, kind) = (Meaning::Undefined, NameKind::Label);
            self.entries.0.push(Entry {
                spelling,
                meaning,
                kind,
                definition: None,
                first_use: None,
            });
            Name(self.entries.0.len() as u32 - 1)
        })
    }
}
