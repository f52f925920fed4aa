//! The table of phrases, by their names.

use std::collections::HashMap;
use std::ops::Range;

use super::faults::Faults;
use crate::machine::ccv3::{Item, Phrase, PhraseNumber};
use crate::machine::interpreter::shorten;
use crate::source::{Address, Definition, Fault, Hint, MOST_GUESSES, NameKind, Span};

struct Use {
    span: Span,
    /// Where the definition that holds it begins.
    within: usize,
}

struct Entry {
    phrase: Phrase,
    definition: Option<Span>,
    uses: Vec<Use>,
}

/// Phrases are numbered in the order of their first appearance, so the goal is the first.
#[derive(Default)]
pub struct Names {
    entries: Vec<Entry>,
    numbers: HashMap<String, PhraseNumber>,
}

impl Names {
    fn number(&mut self, name: &str) -> PhraseNumber {
        if let Some(&number) = self.numbers.get(name) {
            return number;
        }
        let number = PhraseNumber(self.entries.len() as u32);
        self.numbers.insert(name.to_owned(), number);
        let phrase = Phrase { name: name.to_owned(), alternatives: Vec::new() };
        self.entries.push(Entry { phrase, definition: None, uses: Vec::new() });
        number
    }

    /// A call of the phrase, in the definition that begins at `within`.
    pub fn need(&mut self, name: &str, span: Span, within: usize) -> PhraseNumber {
        let number = self.number(name);
        self.entries[number.index()].uses.push(Use { span, within });
        number
    }

    /// `None`, and a fault, if the name is taken.
    pub fn define(&mut self, name: &str, span: Span, faults: &mut Faults) -> Option<PhraseNumber> {
        let (wrong, hint) = if Item::built_in(name).is_some() {
            ("is built in", "choose another name")
        } else {
            let number = self.number(name);
            let definition = &mut self.entries[number.index()].definition;
            if definition.is_none() {
                *definition = Some(span);
                return Some(number);
            }
            ("is defined twice", "join the two into one definition with a comma")
        };
        let message = format!("[{}] {wrong}", shorten(name));
        faults.report(Fault::new(span, "DUPLICATE NAME", message).with_hint(hint), span.start);
        None
    }

    pub fn complete(&mut self, number: PhraseNumber, alternatives: Vec<Range<Address>>) {
        self.entries[number.index()].phrase.alternatives = alternatives;
    }

    /// Reports each phrase that is not defined, once for each definition that calls it, and gives
    /// the others.
    pub fn close(&self, faults: &mut Faults) -> Vec<Definition> {
        let definitions: Vec<Definition> = self.entries.iter().filter_map(Entry::defined).collect();
        for entry in self.entries.iter().filter(|entry| entry.definition.is_none()) {
            let message = format!("[{}] is never defined", shorten(&entry.phrase.name));
            let by_definition = entry.uses.chunk_by(|one, next| one.within == next.within);
            for &Use { span, within } in by_definition.filter_map(<[Use]>::first) {
                let known = definitions.iter().map(|known| known.name.as_str());
                let inside = Span::new(span.start + 1, span.end - 1);
                let guess = (faults.so_far().len() < MOST_GUESSES).then(|| {
                    Hint::guess_shown(&entry.phrase.name, inside, known, |it| format!("[{it}]"))
                });
                let hint = guess.flatten().unwrap_or_else(|| {
                    "define it with P[NAME] = ...; a literal `[` is written [[]".into()
                });
                faults.report(Fault::new(span, "UNDEFINED NAME", &message).with_hint(hint), within);
            }
        }
        definitions
    }

    pub fn into_phrases(self) -> Vec<Phrase> {
        self.entries.into_iter().map(|entry| entry.phrase).collect()
    }
}

impl Entry {
    fn defined(&self) -> Option<Definition> {
        let span = self.definition?;
        let uses = self.uses.iter().map(|used| used.span).collect();
        Some(Definition { name: self.phrase.name.clone(), kind: NameKind::Rule, span, uses })
    }
}
