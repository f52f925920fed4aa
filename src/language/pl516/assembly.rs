//! The object code as DAP would have it, with the program's own names.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fmt::Write;

use super::generator::{Planted, Role};
use super::names::Meaning;
use super::object::Object;
use crate::machine::ddp516::disassemble_with;
use crate::machine::ddp516::order::named_address;
use crate::source::{Address, Span, Text};

/// `--emit asm`.
pub fn source(object: &Object) -> String {
    let namer = Namer::new(object);
    let (mut source, mut next) = (String::new(), None);
    for (&address, planted) in &namer.words {
        if next != Some(address) {
            let _ = writeln!(source, "{:8}ORG '{address:o}", "");
        }
        let label = namer.names.get(&address).map_or("", String::as_str);
        let _ = writeln!(source, "{label:7} {}", namer.text(planted));
        next = Some(address + planted.size());
    }
    let _ = writeln!(source, "{:8}END '{:o}", "", object.start);
    source
}

/// For `--emit listing`: each word, with the line that first laid it or set it aside.
pub fn rows(object: &Object, text: &Text) -> Vec<(usize, String)> {
    let namer = Namer::new(object);
    let mut rows = Vec::new();
    for first in first_laid(object) {
        let planted = namer.words.get(&first.address).unwrap_or(first);
        let octal = match planted.role {
            Role::Undefined(_) => String::new(),
            _ => format!("{:06o}", planted.word),
        };
        let row = format!("{:05o} {octal:6} {}", planted.address, namer.text(planted));
        rows.push((text.line_of(first.offset), row));
    }
    rows
}

/// What was planted first at each address.
fn first_laid(object: &Object) -> impl Iterator<Item = &Planted> {
    let mut listed = HashSet::new();
    object.planted.iter().filter(move |planted| listed.insert(planted.address))
}

/// Writes words with the names of those that they refer to.
pub struct Namer {
    /// What was planted last at each address.
    words: BTreeMap<u16, Planted>,
    names: HashMap<u16, String>,
    /// Each address, by the place in the text at which it was first laid or set aside.
    by_offset: Vec<(usize, u16)>,
}

impl Namer {
    pub fn new(object: &Object) -> Self {
        let words = object.planted.iter().map(|planted| (planted.address, *planted)).collect();
        let named = object.names.declared().filter_map(|name| {
            let address = match name.meaning {
                Meaning::Label { home: None, place } => place,
                other => other.home().map(|home| home.address),
            };
            Some((address?, name.spelling.clone()))
        });
        let mut by_offset = Vec::from_iter(first_laid(object).map(|it| (it.offset, it.address)));
        by_offset.sort_by_key(|&(offset, _)| offset);
        Self { words, names: named.collect(), by_offset }
    }

    /// What the word at `address` was planted as. Of those set aside together, the first stands for all.
    pub fn role_of(&self, address: u16) -> Option<Role> {
        match self.words.range(..=address).next_back()? {
            (&first, planted) if first == address => Some(planted.role),
            (&first, planted) => (address - first < planted.size()).then_some(Role::Data),
        }
    }

    /// The words that `line` laid or set aside.
    pub fn addresses_from(&self, line: Span) -> impl Iterator<Item = Address> {
        let earlier = self.by_offset.partition_point(|&(offset, _)| offset < line.start);
        let words =
            self.by_offset[earlier..].iter().take_while(move |(offset, _)| *offset <= line.end);
        words.map(|&(_, address)| Address(address.into()))
    }

    pub fn text(&self, planted: &Planted) -> String {
        match planted.role {
            Role::Order => disassemble_with(planted.word, &self.operand(planted)),
            Role::Literal => format!("DEC {}", planted.word.cast_signed()),
            Role::Data | Role::Working => format!("OCT {:o}", planted.word),
            Role::Undefined(words) => format!("BSS {words}"),
        }
    }

    fn operand(&self, order: &Planted) -> String {
        let address = named_address(order.word, order.address);
        match (self.names.get(&address), self.words.get(&address)) {
            (Some(name), _) => name.clone(),
            (None, Some(Planted { role: Role::Literal, word, .. })) => {
                format!("={}", word.cast_signed())
            }
            (None, _) if address == 0 => "0".to_owned(),
            (None, _) => format!("'{address:o}"),
        }
    }
}
