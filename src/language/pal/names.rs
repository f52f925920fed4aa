//! The symbol table: the built-in names, and the program's own.

use std::sync::LazyLock;

use foldhash::HashMap;

use super::parser::pseudo_orders::{PSEUDO_ORDERS, PseudoOrder};
use super::scanner::Name;
use crate::machine::pdp8::{INDIRECT, MEMORY_REFERENCE, MNEMONICS};
use crate::source::{Address, Span};

/// The orders of DEC's floating-point interpreter, which are addressed as the machine's own are.
const FLOATING: [&str; 6] = ["FADD", "FSUB", "FMPY", "FDIV", "FGET", "FPUT"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    Number(u16),
    /// A built-in order that takes no address.
    Order(u16),
    MemoryReference(u16),
    PseudoOrder(PseudoOrder),
}

static BUILT_IN: LazyLock<HashMap<Name, Meaning>> = LazyLock::new(|| {
    let references = (MEMORY_REFERENCE.into_iter().zip(0..).chain(FLOATING.into_iter().zip(1..)))
        .map(|(name, code)| (name, code << 9))
        .chain([("I", INDIRECT), ("Z", 0)])
        .map(|(name, word)| (name, Meaning::MemoryReference(word)));
    let orders = MNEMONICS.iter().chain(&[("FEXT", 0), ("FNOR", 0o7000)]);
    let orders = orders.map(|&(name, word)| (name, Meaning::Order(word)));
    let pseudo = PSEUDO_ORDERS.iter().map(|&(name, order)| (name, Meaning::PseudoOrder(order)));
    references
        .chain(orders)
        .chain(pseudo)
        .map(|(name, meaning)| (Name::new(name), meaning))
        .collect()
});

/// A name of the program's own.
pub struct Entry {
    pub name: Name,
    pub value: u16,
    pub kind: Kind,
    /// Its value does not rest on a name that had none yet.
    pub settled: bool,
    /// The last pass that defined it.
    pass: u32,
    /// Where that pass first defined it.
    pub span: Span,
    pub uses: Vec<Span>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// With the field that it is in, which is no part of its value.
    Label(Address),
    Number,
    MemoryReference,
}

impl Entry {
    /// The word that it labels, if it is a label.
    pub const fn labels(&self) -> Option<Address> {
        if let Kind::Label(address) = self.kind { Some(address) } else { None }
    }

    pub const fn meaning(&self) -> Meaning {
        match self.kind {
            Kind::MemoryReference => Meaning::MemoryReference(self.value),
            Kind::Label(_) | Kind::Number => Meaning::Number(self.value),
        }
    }
}

/// It lasts from pass to pass, which is how a name can be used above its definition.
#[derive(Default)]
pub struct Symbols {
    pub entries: Vec<Entry>,
    places: HashMap<Name, usize>,
    pass: u32,
    expunged: bool,
}

impl Symbols {
    pub fn begin_pass(&mut self) {
        (self.pass, self.expunged) = (self.pass + 1, false);
        self.entries.iter_mut().for_each(|entry| entry.uses.clear());
    }

    pub fn own(&mut self, name: Name) -> Option<&mut Entry> {
        self.entries.get_mut(*self.places.get(&name)?)
    }

    /// The program's own name, if this pass has come to its definition.
    pub fn own_above(&mut self, name: Name) -> Option<&mut Entry> {
        let pass = self.pass;
        self.own(name).filter(|entry| entry.pass == pass)
    }

    /// EXPUNGE leaves only `I`, `Z` and the pseudo-orders.
    pub fn built_in(&self, name: Name) -> Option<Meaning> {
        let meaning = *BUILT_IN.get(&name)?;
        let is_kept = || matches!(meaning, Meaning::PseudoOrder(_)) || name.is_among(["I", "Z"]);
        (!self.expunged || is_kept()).then_some(meaning)
    }

    pub fn pseudo_order(&self, name: Name) -> Option<PseudoOrder> {
        match BUILT_IN.get(&name) {
            Some(&Meaning::PseudoOrder(order)) if !self.places.contains_key(&name) => Some(order),
            _ => None,
        }
    }

    /// Whether `name` is one that no label may take.
    pub fn is_reserved(&self, name: Name) -> bool {
        matches!(self.built_in(name), Some(Meaning::MemoryReference(_)))
            && name.is_among(MEMORY_REFERENCE.into_iter().chain(["I"]))
    }

    pub fn define(&mut self, name: Name, span: Span, kind: Kind, value: u16, settled: bool) {
        let pass = self.pass;
        if let Some(entry) = self.own(name) {
            if entry.pass != pass {
                entry.span = span;
            }
            (entry.kind, entry.value, entry.settled, entry.pass) = (kind, value, settled, pass);
        } else {
            self.places.insert(name, self.entries.len());
            self.entries.push(Entry { name, value, kind, settled, pass, span, uses: Vec::new() });
        }
    }

    /// Only the first pass forgets the program's own names: later ones need those defined below.
    pub fn expunge(&mut self) {
        self.expunged = true;
        if self.pass == 1 {
            (self.entries, self.places) = Default::default();
        }
    }

    /// The names among which to look for a slip: the program's first few, and those built in.
    pub fn spellings(&self) -> Vec<String> {
        const MOST_OWN: usize = 200;
        let own = self.entries.iter().take(MOST_OWN).map(|entry| entry.name.to_string());
        own.chain(built_in_spellings().map(String::from)).collect()
    }
}

/// The orders and the pseudo-orders.
pub fn built_in_spellings() -> impl Iterator<Item = &'static str> {
    let orders = MEMORY_REFERENCE.into_iter().chain(MNEMONICS.iter().map(|&(name, _)| name));
    orders.chain(PSEUDO_ORDERS.iter().map(|&(name, _)| name))
}
