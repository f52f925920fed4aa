//! Each word as the ARPAS that planted it, with a note, and the line of source that it came from.

use std::collections::{BTreeSet, HashMap};

use super::arpas::Line;
use super::arpas::assembler::{ORIGIN, Planted};
use super::products::listed_lines;
use super::translation::Translation;
use crate::language::{NamedOrder, Symbols};
use crate::machine::Machine;
use crate::machine::sds940::characters::{to_ascii, unpack};
use crate::machine::sds940::order::{Mnemonic, signed};
use crate::machine::sds940::purpose;
use crate::source::{Address, printable};

/// What the assembly knows of each word that it planted.
pub struct Annotations {
    words: HashMap<Address, (u32, Written)>,
    /// By the line of source, and then the address.
    by_line: BTreeSet<(usize, Address)>,
    /// The first free word.
    end: u32,
}

enum Written {
    Order(String),
    /// `zro`, where a procedure keeps its link.
    Link,
    Number,
    Characters,
    Literal,
}

impl Annotations {
    pub fn new(translation: &Translation) -> Self {
        let writer = translation.writer();
        let lines = listed_lines(translation, &writer);
        let (mut words, mut by_line) = (HashMap::new(), BTreeSet::new());
        for &Planted { address, word, line } in &translation.assembly.words {
            let listed = line.and_then(|line| lines.get(line as usize));
            let written = match listed.map(|listed| listed.line) {
                None => Written::Literal,
                Some(line @ Line::Order(_)) => match writer.operation(line) {
                    text if text == Mnemonic::Zro.name() => Written::Link,
                    text => Written::Order(text),
                },
                Some(Line::PopEntry(name, _)) => {
                    Written::Order(format!("bru {}", translation.names[*name].spelling))
                }
                Some(Line::String(_)) => Written::Characters,
                Some(_) => Written::Number,
            };
            words.insert(Address(address), (word, written));
            by_line.extend(listed.and_then(|listed| Some((listed.source?, Address(address)))));
        }
        Self { words, by_line, end: translation.assembly.end }
    }

    pub fn addresses_of(&self, line: usize) -> impl Iterator<Item = Address> {
        let words = self.by_line.range((line, Address(0))..(line + 1, Address(0)));
        words.map(|&(_, address)| address)
    }

    /// A word of data is shown as an order only when it is about to be obeyed as one.
    pub fn order(&self, machine: &dyn Machine, symbols: &Symbols, address: Address) -> NamedOrder {
        let word = machine.read(address).0 as u32;
        let bare =
            NamedOrder::new(address, machine.disassemble(address), symbols.label_at(address));
        let (number, order) = (format!("data {}", signed(word)), Some(purpose(word)));
        let (text, note) = match self.words.get(&address) {
            Some((planted, Written::Order(text))) if *planted == word => (text.clone(), order),
            _ if address == machine.next_order() => (bare.text.clone(), order),
            Some((_, Written::Link)) if word == 0 => ("zro".to_owned(), Some("return address")),
            Some((_, Written::Link)) => (format!("data {word:o}b"), Some("return address")),
            Some((_, Written::Characters)) => {
                let characters = String::from_iter(unpack(word).map(to_ascii).map(char::from));
                (format!("asc '{}'", printable(&characters)), None)
            }
            Some((_, Written::Literal)) => (number, Some("literal")),
            Some((_, Written::Number)) => (number, None),
            None if (ORIGIN..self.end).contains(&address.0) => (number, None),
            Some((_, Written::Order(_))) | None => (bare.text.clone(), order),
        };
        NamedOrder { text, note: note.map(str::to_owned), ..bare }
    }
}
