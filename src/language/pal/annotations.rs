//! What an assembly knows of each word of store: its name, and what it was planted as.

use std::collections::{BTreeMap, BTreeSet};

use super::layout::{Planted, Role};
use super::{Assembly, scanner};
use crate::language::symbols::{Notation, Precedence};
use crate::language::{Array, Provider, Subscripts, Symbol, Symbols};
use crate::source::{Address, Definition, NameKind, Span, Text};

const NOTATION: Notation =
    Notation { significant: scanner::Name::SIGNIFICANT, precedence: Precedence::LeftToRight };

pub struct Annotations {
    pub symbols: Symbols,
    purposes: BTreeMap<Address, Purpose>,
    /// Each literal, by the place in the text where it is first used.
    literals: BTreeSet<(usize, Address)>,
}

/// What a word was planted as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Order,
    Number,
    /// It was written as the name of a label.
    Pointer,
    /// Where a subroutine keeps its return address.
    Entry,
    Literal,
    /// A literal that was written as the name of a label, or made to reach one.
    Link,
}

impl Annotations {
    /// `text` is what was assembled.
    pub fn new(
        assembly: &Assembly,
        text: &Text,
        provider: impl Fn(&Definition) -> Provider,
    ) -> Self {
        let labelled: BTreeMap<Address, &Definition> = (assembly.symbols.iter())
            .filter_map(|symbol| Some((symbol.labels?, &symbol.definition)))
            .collect();
        let purpose = |address: Address, planted: &Planted| {
            let pointee = Address(address.0 & !0o7777 | u32::from(planted.word));
            let is_written =
                |label: &&Definition| NOTATION.key(text.slice(planted.span)) == label.name;
            let is_used = |label: &&Definition| {
                label.uses.iter().any(|used| planted.span.contains(used.start))
            };
            match (planted.role, labelled.get(&address).map(|label| label.kind)) {
                (Role::Order, _) => Purpose::Order,
                (Role::Literal, _) if labelled.get(&pointee).is_some_and(is_used) => Purpose::Link,
                (Role::Literal, _) => Purpose::Literal,
                (Role::Data, Some(NameKind::Routine)) => Purpose::Entry,
                (Role::Data, _) if labelled.get(&pointee).is_some_and(is_written) => {
                    Purpose::Pointer
                }
                (Role::Data, _) => Purpose::Number,
            }
        };
        let occupants = assembly.occupants().into_iter();
        let purposes: BTreeMap<Address, Purpose> = occupants
            .map(|(address, index)| (address, purpose(address, &assembly.words[index])))
            .collect();

        let is_element = |address: &Address| {
            matches!(purposes.get(address), Some(Purpose::Number | Purpose::Pointer))
                && !labelled.contains_key(address)
        };
        let mut symbols = Symbols::new(NOTATION);
        for defined in &assembly.symbols {
            let Definition { name, kind, span, uses } = &defined.definition;
            let address = defined.labels.unwrap_or(Address(defined.value.into()));
            let symbol = if *kind == NameKind::Array {
                let length =
                    1 + (address.0 + 1..).map(Address).take_while(is_element).count() as u32;
                let subscripts = Subscripts::Offset;
                Symbol::of_array(Array { name: name.clone(), first: address, length, subscripts })
            } else {
                Symbol::new(name, *kind, address)
            };
            let symbol = symbol.provided_by(provider(&defined.definition));
            match defined.labels {
                Some(_) => symbols.add(symbol, uses.iter().chain([span]).copied()),
                None => symbols.add_name(symbol),
            }
        }
        let literals = assembly.words.iter().filter(|planted| planted.role == Role::Literal);
        let literals = literals.map(|planted| (planted.span.start, planted.address)).collect();
        Self { symbols, purposes, literals }
    }

    /// The literals and links that `line` is the first to use.
    pub fn literals_from(&self, line: Span) -> impl Iterator<Item = Address> {
        let onwards = self.literals.range((line.start, Address(0))..);
        onwards.take_while(move |(start, _)| *start <= line.end).map(|&(_, address)| address)
    }

    pub fn purpose_of(&self, address: Address) -> Option<Purpose> {
        self.purposes.get(&address).copied()
    }
}
