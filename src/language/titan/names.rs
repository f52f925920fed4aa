//! The compiler's three tables: index identifiers, floating identifiers, and arrays.

use std::collections::BTreeMap;
use std::ops::Range;

use super::faults::{Error, Result};
use crate::language::{self, Subscripts};
use crate::machine::titan::BLine;
use crate::machine::titan::allocation::{ARRAYS, Home, NAMED_FLOATING, NAMED_INDICES};
use crate::source::{Address, Definition, Fault, Hint, NameKind, Span};

const LETTERS: usize = 26;
/// Of a multicharacter identifier, after its point or asterisk.
pub const SIGNIFICANT: usize = 8;
/// Of its spelling, in messages and the Inspector.
const MOST_SHOWN: usize = 32;
/// In all the arrays of a block.
pub const MOST_ELEMENTS: u32 = 100_000;

/// A place in the table of identifiers, which starts with the single letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name(usize);

impl Name {
    pub const fn of_letter(capital: u8) -> Self {
        Self(capital.saturating_sub(b'A') as usize % LETTERS)
    }
}

struct Identifier {
    /// As it was first written.
    spelling: String,
    home: Home,
    /// Where it stands as a simple variable.
    uses: Vec<Span>,
    /// Where it is first given a value, or handed to a routine that may give it one.
    set: Option<Span>,
}

/// A simple variable, as the Inspector shows it.
#[derive(Clone)]
pub struct Simple {
    pub spelling: String,
    pub home: Home,
}

pub struct Array {
    pub block: u8,
    pub base: Address,
    pub length: u32,
    pub definition: Definition,
}

impl Array {
    pub fn elements(&self) -> language::Array {
        let name = self.definition.name.trim_end_matches("[]").to_owned();
        let subscripts = Subscripts::FromZero;
        language::Array { name, first: self.base, length: self.length, subscripts }
    }
}

pub struct Names {
    identifiers: Vec<Identifier>,
    /// By the point or asterisk, and the significant characters as capitals.
    multicharacter: BTreeMap<(u8, u64), Name>,
    /// The B-lines and words that no name has been given yet.
    free_lines: Range<usize>,
    free_words: Range<u32>,
    /// Those of every block so far.
    pub arrays: Vec<Array>,
    /// This block's, by the simple variable of the same name, which allows for EQUATE.
    declared: BTreeMap<Home, usize>,
    /// The first word that this block's arrays leave free.
    pub arrays_end: Address,
}

impl Names {
    pub fn new() -> Self {
        let letters = (b'A'..=b'Z').map(|letter| Identifier {
            spelling: char::from(letter).into(),
            home: Home::of_letter(letter),
            uses: Vec::new(),
            set: None,
        });
        Self {
            identifiers: letters.collect(),
            multicharacter: BTreeMap::new(),
            free_lines: NAMED_INDICES,
            free_words: NAMED_FLOATING,
            arrays: Vec::new(),
            declared: BTreeMap::new(),
            arrays_end: ARRAYS,
        }
    }

    /// Finds `.name` or `*name`, and gives it the next B-line or word if it is new.
    pub fn find(&mut self, spelling: &str, span: Span) -> Result<Name> {
        let mut capitals = spelling.bytes().map(|byte| byte.to_ascii_uppercase());
        let prefix = capitals.next().unwrap_or_default();
        let packed = capitals.take(SIGNIFICANT).fold(0, |key, byte| key << 8 | u64::from(byte));
        if let Some(&name) = self.multicharacter.get(&(prefix, packed)) {
            return Ok(name);
        }
        let too_many = |most: usize, kind: &str| {
            Error::TooManyIdentifiers
                .at(span, format!("a program may have only {most} {kind} names"))
                .hint("use a name again, or keep the numbers in an array")
        };
        let home = if prefix == b'.' {
            let line =
                self.free_lines.next().ok_or_else(|| too_many(NAMED_INDICES.len(), "index"))?;
            Home::Index(BLine::new(line))
        } else {
            let word =
                self.free_words.next().ok_or_else(|| too_many(NAMED_FLOATING.len(), "floating"))?;
            Home::Floating(Address(word))
        };
        let name = Name(self.identifiers.len());
        let spelling = spelling.chars().take(MOST_SHOWN).collect();
        self.identifiers.push(Identifier { spelling, home, uses: Vec::new(), set: None });
        self.multicharacter.insert((prefix, packed), name);
        Ok(name)
    }

    pub fn home(&self, name: Name) -> Home {
        self.identifiers[name.0].home
    }

    pub fn spelling(&self, name: Name) -> &str {
        &self.identifiers[name.0].spelling
    }

    pub fn note_use(&mut self, name: Name, span: Span) {
        self.identifiers[name.0].uses.push(span);
    }

    /// Notes that its last use gives it a value.
    pub fn note_setting(&mut self, name: Name) {
        let identifier = &mut self.identifiers[name.0];
        identifier.set = identifier.set.or(identifier.uses.last().copied());
    }

    pub fn equate(&mut self, name: Name, home: Home) {
        self.identifiers[name.0].home = home;
    }

    /// A new block has no arrays.
    pub fn forget_arrays(&mut self) {
        self.declared.clear();
        self.arrays_end = ARRAYS;
    }

    pub fn is_array(&self, name: Name) -> bool {
        self.declared.contains_key(&self.home(name))
    }

    pub fn declare(&mut self, name: Name, span: Span, block: u8, length: u32) {
        let base = self.arrays_end;
        let spelling = format!("{}[]", self.spelling(name));
        let definition =
            Definition { name: spelling, kind: NameKind::Array, span, uses: Vec::new() };
        self.declared.insert(self.home(name), self.arrays.len());
        self.arrays.push(Array { block, base, length, definition });
        self.arrays_end = Address(base.0 + length);
    }

    /// The base address of an array of this block, whose use at `span` is noted.
    pub fn base(&mut self, name: Name, span: Span) -> Option<Address> {
        let place = *self.declared.get(&self.home(name))?;
        let array = self.arrays.get_mut(place)?;
        array.definition.uses.push(span);
        Some(array.base)
    }

    /// The simple variables that the program names.
    pub fn variables(&self) -> Vec<Simple> {
        let used = self.identifiers.iter().filter(|identifier| !identifier.uses.is_empty());
        used.map(|it| Simple { spelling: it.spelling.clone(), home: it.home }).collect()
    }

    /// A warning for each multicharacter variable that is used but never given a value.
    pub fn never_set(&self) -> Vec<Fault> {
        let named = &self.identifiers[LETTERS..];
        let set = || named.iter().filter(|identifier| identifier.set.is_some());
        let warning = |identifier: &Identifier| {
            let Identifier { spelling, uses, .. } = identifier;
            let first = *uses.first()?;
            let meant = Hint::guess(spelling, first, set().map(|other| other.spelling.as_str()));
            let hint = match (meant, identifier.home) {
                (Some(guess), _) => guess,
                (None, Home::Floating(_)) => {
                    "* begins a name and does not multiply: write ABC, not A*BC".into()
                }
                (None, Home::Index(_)) => "an index holds 0.1 until it is given a value".into(),
            };
            Some(Fault::warning(first, format!("{spelling} is never set")).with_hint(hint))
        };
        // EQUATE may have given its home to a name that is set.
        let unset = named.iter().filter(|one| set().all(|other| other.home != one.home));
        unset.filter_map(warning).collect()
    }

    /// A variable is defined where it is first set, and an array where it is declared.
    pub fn take_definitions(&mut self) -> Vec<Definition> {
        let variables = self.identifiers.iter_mut().filter_map(|identifier| {
            let mut uses = std::mem::take(&mut identifier.uses);
            let span = identifier.set.or(uses.first().copied())?;
            uses.retain(|&used| used != span);
            let name = identifier.spelling.clone();
            Some(Definition { name, kind: NameKind::Variable, span, uses })
        });
        let arrays = self.arrays.iter_mut().map(|Array { definition, .. }| Definition {
            uses: std::mem::take(&mut definition.uses),
            ..definition.clone()
        });
        variables.chain(arrays).collect()
    }
}
