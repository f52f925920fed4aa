//! The data words, and what they and the stack can hold.

use std::cell::Cell;

use super::faults::Trouble;
use super::{Code, Number};
use crate::machine::Word;
use crate::source::Address;

/// The width of an [`Item`] as a word: one octal digit for its kind, and nine for its size.
pub const WORD_BITS: u32 = 30;
const SIZE_BITS: u32 = 27;

const UNDEFINED: u64 = 0;
const POSITIVE: u64 = 1;
const NEGATIVE: u64 = 2;
const ADDRESS: u64 = 3;
const EXIT: u64 = 4;
const FLAG: u64 = 5;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Item {
    #[default]
    Undefined,
    Number(Number),
    Address(Address),
    /// Where a procedure returns to.
    Exit(Address),
    /// What the flag register held before this flag was set.
    Flag(u32),
}

impl Item {
    pub const fn word(self) -> Word {
        let (kind, size) = match self {
            Self::Undefined => (UNDEFINED, 0),
            Self::Number(number) if number.parts() >= 0 => {
                (POSITIVE, number.parts().unsigned_abs())
            }
            Self::Number(number) => (NEGATIVE, number.parts().unsigned_abs()),
            Self::Address(address) => (ADDRESS, address.0 as u64),
            Self::Exit(address) => (EXIT, address.0 as u64),
            Self::Flag(flag) => (FLAG, flag as u64),
        };
        Word(kind << SIZE_BITS | size)
    }

    /// The item that an operator may put in a data word.
    pub(super) fn from_word(Word(word): Word) -> Option<Self> {
        let size = (word & ((1 << SIZE_BITS) - 1)) as u32;
        match word >> SIZE_BITS {
            UNDEFINED if size == 0 => Some(Self::Undefined),
            POSITIVE => Number::from_parts(size.into()).map(Self::Number),
            NEGATIVE => Number::from_parts(-i64::from(size)).map(Self::Number),
            ADDRESS => Some(Self::Address(Address(size))),
            _ => None,
        }
    }

    pub fn describe(self, code: &Code) -> String {
        match self {
            Self::Undefined => "undefined".to_owned(),
            Self::Number(number) => number.to_string(),
            Self::Address(address) => format!("@{}", code.name(address)),
            Self::Exit(_) => "exit".to_owned(),
            Self::Flag(_) => "flag".to_owned(),
        }
    }

    pub(super) const fn address(self) -> Result<Address, Trouble> {
        match self {
            Self::Address(address) => Ok(address),
            other => Err(Trouble::NoAddress(other)),
        }
    }
}

/// An item for every address. Those of orders stay undefined.
#[derive(Clone, Debug, Default)]
pub struct Store {
    words: Vec<Item>,
    /// How many addresses have led on to another.
    links_followed: Cell<u64>,
    was_written: bool,
}

impl Store {
    pub(super) fn new(code: &Code) -> Self {
        let words = vec![Item::Undefined; code.assembly.words.len()];
        Self { words, links_followed: Cell::new(0), was_written: false }
    }

    pub(super) const fn links_followed(&self) -> u64 {
        self.links_followed.get()
    }

    pub(super) const fn take_written(&mut self) -> bool {
        std::mem::replace(&mut self.was_written, false)
    }

    pub(super) const fn size(&self) -> usize {
        self.words.len()
    }

    pub fn get(&self, address: Address) -> Item {
        self.words.get(address.index()).copied().unwrap_or_default()
    }

    pub(super) fn put(&mut self, code: &Code, address: Address, item: Item) -> Result<(), Trouble> {
        let word = self.words.get_mut(address.index()).filter(|_| code.is_data(address));
        *word.ok_or(Trouble::NoData(address))? = item;
        self.was_written = true;
        Ok(())
    }

    /// Goes through any number of addresses, to that of a word which holds none.
    pub(super) fn follow(&self, first: Address) -> Result<Address, Trouble> {
        let mut address = first;
        for _ in 0..=self.words.len() {
            let Item::Address(next) = self.get(address) else { return Ok(address) };
            address = next;
            self.links_followed.update(|links| links + 1);
        }
        Err(Trouble::Ring(first))
    }

    /// The number that `item` is, or is the address of.
    pub(super) fn value(&self, code: &Code, item: Item) -> Result<Number, Trouble> {
        let (contents, place) = match item {
            Item::Address(address) => {
                let address = self.follow(address)?;
                (self.get(address), Some(address))
            }
            other => (other, None),
        };
        match (contents, place) {
            (Item::Number(number), _) => Ok(number),
            (_, Some(address)) if !code.is_data(address) => Err(Trouble::NoData(address)),
            (Item::Undefined, _) => Err(Trouble::Undefined(place)),
            (other, _) => Err(Trouble::NoNumber(other)),
        }
    }
}
