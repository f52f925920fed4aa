//! A program's names, with their addresses and the places in the source that mention them.

use std::collections::{BTreeMap, HashMap};
use std::sync::LazyLock;

use super::Array;
use crate::source::{Address, NameKind, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    pub name: String,
    pub kind: NameKind,
    /// Where its code starts, or its first word is. A machine whose orders are not in its store
    /// numbers them apart, so there the kind says which is meant.
    pub address: Address,
    pub provider: Provider,
    /// The elements, if it is an array.
    pub array: Option<Array>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Provider {
    /// The source defines the name.
    Source,
    /// The name comes with the language: with its operating system, library or compiler.
    System,
}

impl Symbol {
    pub fn new(name: impl Into<String>, kind: NameKind, address: Address) -> Self {
        Self { name: name.into(), kind, address, provider: Provider::Source, array: None }
    }

    pub fn of_array(array: Array) -> Self {
        let symbol = Self::new(&array.name, NameKind::Array, array.first);
        Self { array: Some(array), ..symbol }
    }

    pub fn provided_by(self, provider: Provider) -> Self {
        Self { provider, ..self }
    }
}

/// What a language's text must be read by, to find its variables. No language here tells names
/// apart by letter case.
#[derive(Clone, Copy, Debug)]
pub struct Notation {
    /// How many characters of a name count.
    pub significant: usize,
    pub precedence: Precedence,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precedence {
    ProductsFirst,
    LeftToRight,
}

impl Notation {
    pub const USUAL: Self = Self { significant: usize::MAX, precedence: Precedence::ProductsFirst };

    /// The same for all spellings of one name.
    pub fn key(self, name: &str) -> String {
        // Only a plain name is cut short: `TABLE1+1` is not `TABLE1`.
        let is_plain = name.trim().bytes().skip(1).all(|byte| byte.is_ascii_alphanumeric());
        let characters = name.chars().filter(|character| !character.is_whitespace());
        let counted = characters.take(if is_plain { self.significant } else { usize::MAX });
        counted.map(|character| character.to_ascii_uppercase()).collect()
    }
}

/// Where two symbols have one name or one address, the first to be added has it.
#[derive(Debug)]
pub struct Symbols {
    notation: Notation,
    all: Vec<Symbol>,
    by_key: HashMap<String, usize>,
    labels: BTreeMap<Address, String>,
    /// By the address of the first element.
    arrays: BTreeMap<Address, usize>,
    /// Where the source names a variable or an array: by the start, the end and the symbol.
    mentions: BTreeMap<usize, (usize, usize)>,
}

impl Symbols {
    pub fn new(notation: Notation) -> Self {
        Self {
            notation,
            all: Vec::new(),
            by_key: HashMap::new(),
            labels: BTreeMap::new(),
            arrays: BTreeMap::new(),
            mentions: BTreeMap::new(),
        }
    }

    /// Those of a program that has no names.
    pub fn none() -> &'static Self {
        static NONE: LazyLock<Symbols> = LazyLock::new(|| Symbols::new(Notation::USUAL));
        &NONE
    }

    pub fn iter(&self) -> impl Iterator<Item = &Symbol> {
        self.all.iter()
    }

    /// The symbol that `name` spells, in either letter case and as far as the language reads it.
    pub fn find(&self, name: &str) -> Option<&Symbol> {
        self.by_key.get(&self.notation.key(name)).map(|&index| &self.all[index])
    }

    /// The name that a listing sets against `address`.
    pub fn label_at(&self, address: Address) -> Option<&str> {
        self.labels.get(&address).map(String::as_str)
    }

    /// The array that holds `address`, and how far along it that is.
    pub fn element_at(&self, address: Address) -> Option<(&Array, u32)> {
        let (_, &index) = self.arrays.range(..=address).next_back()?;
        let array = self.all[index].array.as_ref()?;
        Some((array, array.index_at(address)?))
    }

    /// What the program calls the word at `address`: `SUM`, or an element such as `A[3]`.
    pub fn name_of(&self, address: Address) -> Option<String> {
        let element = self.element_at(address).map(|(array, index)| array.element_name(index));
        element.or_else(|| self.label_at(address).map(str::to_owned))
    }

    pub(super) const fn notation(&self) -> Notation {
        self.notation
    }

    /// The variables and arrays that are named within `span`, in the order of the text.
    pub(super) fn mentions(&self, span: Span) -> impl Iterator<Item = (Span, &Symbol)> {
        let within = self.mentions.range(span.start..span.end.max(span.start));
        within.map(|(&start, &(end, index))| (Span::new(start, end), &self.all[index]))
    }

    /// Adds a symbol that labels its address, and that the source names at each of `mentions`.
    pub(super) fn add(&mut self, symbol: Symbol, mentions: impl IntoIterator<Item = Span>) {
        let index = self.all.len();
        if matches!(symbol.kind, NameKind::Variable | NameKind::Array) {
            self.mentions.extend(mentions.into_iter().map(|span| (span.start, (span.end, index))));
        }
        if symbol.array.is_some() {
            self.arrays.entry(symbol.address).or_insert(index);
        }
        self.add_label(&symbol.name, symbol.address);
        self.add_name(symbol);
    }

    /// Adds a symbol that can be looked up, but is no label of its address.
    pub(super) fn add_name(&mut self, symbol: Symbol) {
        self.by_key.entry(self.notation.key(&symbol.name)).or_insert(self.all.len());
        self.all.push(symbol);
    }

    /// Adds another spelling by which the last symbol can be looked up.
    pub(super) fn add_spelling(&mut self, spelling: &str) {
        if let Some(last) = self.all.len().checked_sub(1) {
            self.by_key.entry(self.notation.key(spelling)).or_insert(last);
        }
    }

    /// Adds a label that is only for listings.
    pub(super) fn add_label(&mut self, name: &str, address: Address) {
        self.labels.entry(address).or_insert_with(|| name.to_owned());
    }
}
