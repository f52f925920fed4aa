//! A table of names, which are the same in either letter case.

use std::collections::{HashMap, HashSet};

use super::Scanner;
use crate::machine::interpreter::shorten;
use crate::source::{Definition, Fault, FaultList, Hint, MOST_GUESSES, NameKind, Span};

/// Names are numbered from 0, in the order of their first appearance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name(pub usize);

struct Entry<'a> {
    spelling: &'a str,
    definition: Option<Span>,
    uses: Vec<Span>,
    /// The first use that needs a definition.
    needed: Option<Span>,
}

pub struct Names<'a> {
    text: &'a str,
    /// What a message calls one, such as `rule`.
    noun: &'static str,
    entries: Vec<Entry<'a>>,
    by_capitals: HashMap<String, Name>,
    /// Room to spell a name in capitals, so that looking one up allocates nothing.
    capitals: String,
}

impl<'a> Names<'a> {
    pub fn new(text: &'a str, noun: &'static str) -> Self {
        let (entries, by_capitals, capitals) = Default::default();
        Self { text, noun, entries, by_capitals, capitals }
    }

    pub const fn count(&self) -> usize {
        self.entries.len()
    }

    pub fn spelling(&self, name: Name) -> &'a str {
        self.entries[name.0].spelling
    }

    /// The name that is spelt at `span`, which is entered if it is new.
    fn find(&mut self, span: Span) -> Name {
        let spelling = &self.text[span.start..span.end];
        spelling.clone_into(&mut self.capitals);
        self.capitals.make_ascii_uppercase();
        if let Some(&name) = self.by_capitals.get(&self.capitals) {
            return name;
        }
        let name = Name(self.entries.len());
        self.by_capitals.insert(self.capitals.clone(), name);
        self.entries.push(Entry { spelling, definition: None, uses: Vec::new(), needed: None });
        name
    }

    /// A use that is in order even if the name is never defined.
    pub fn mention(&mut self, span: Span) -> Name {
        let name = self.find(span);
        self.entries[name.0].uses.push(span);
        name
    }

    /// A use that is a fault unless the name is defined somewhere.
    pub fn need(&mut self, span: Span) -> Name {
        let name = self.mention(span);
        self.entries[name.0].needed.get_or_insert(span);
        name
    }

    /// `None`, and a fault with this `hint`, if it is defined already.
    pub fn define(&mut self, span: Span, source: &mut Scanner, hint: &str) -> Option<Name> {
        let name = self.find(span);
        let entry = &mut self.entries[name.0];
        if entry.definition.is_some() {
            let message = format!("{} {} is defined twice", self.noun, shorten(entry.spelling));
            source.faults.record(Fault::new(span, "DUPLICATE NAME", message).with_hint(hint));
            return None;
        }
        (entry.spelling, entry.definition) = (&self.text[span.start..span.end], Some(span));
        Some(name)
    }

    /// Reports each name that is needed and never defined, and gives the others in the order of
    /// their numbers.
    pub fn close(self, kind: NameKind, source: &mut Scanner, hint: &str) -> Vec<Definition> {
        let excused: HashSet<String> = source.spoilt_words().map(str::to_uppercase).collect();
        let (defined, undefined): (Vec<_>, Vec<_>) =
            self.entries.into_iter().partition(|entry| entry.definition.is_some());
        for Entry { spelling, needed, .. } in undefined {
            let Some(span) = needed.filter(|_| !excused.contains(&spelling.to_uppercase())) else {
                continue;
            };
            let message = format!("{} `{}` is never defined", self.noun, shorten(spelling));
            let known = defined.iter().map(|entry| entry.spelling);
            let hint = meant(spelling, span, known, &source.faults).unwrap_or_else(|| hint.into());
            source.faults.record(Fault::new(span, "UNDEFINED NAME", message).with_hint(hint));
        }
        let definition = |Entry { spelling, definition, uses, .. }| {
            Some(Definition { name: spelling.to_owned(), kind, span: definition?, uses })
        };
        defined.into_iter().filter_map(definition).collect()
    }
}

/// The name that `word` may be a slip for. The search is slow, so only the first faults get one.
pub fn meant<'a>(
    word: &str,
    span: Span,
    known: impl IntoIterator<Item = &'a str>,
    earlier: &[Fault],
) -> Option<Hint> {
    if earlier.len() < MOST_GUESSES { Hint::guess(word, span, known) } else { None }
}
