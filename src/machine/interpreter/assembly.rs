//! Code for one of Schorre's machines. They have one format, and differ in their operation codes.

use super::Labels;
use crate::source::Address;

/// What follows an operation code on its card.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Nothing,
    Name,
    String,
    Number,
}

pub trait Operation: Copy + PartialEq + Send + Sync + 'static {
    /// The code that ends a deck of cards.
    const END: Self;

    /// Its mnemonic, and its kind of operand.
    fn form(self) -> (&'static str, Operand);

    fn mnemonic(self) -> &'static str {
        self.form().0
    }

    /// A number on its card as the machine holds it. An error says why it cannot.
    fn encode(self, digits: &str) -> Result<u32, String> {
        Err(format!("{} takes no number such as {digits}", self.mnemonic()))
    }

    /// The reverse of [`Self::encode`].
    fn decode(self, operand: u32) -> String {
        operand.to_string()
    }

    /// How many words its card fills.
    fn words(self, _operand: u32) -> u32 {
        1
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instruction<O> {
    pub operation: O,
    /// An address, an index of [`Assembly::strings`] or a number, as [`Operation::form`] says.
    pub operand: u32,
}

#[derive(Clone, Debug)]
pub struct Assembly<O> {
    pub words: Vec<Instruction<O>>,
    /// Without their quotes.
    pub strings: Vec<Box<str>>,
    pub labels: Labels,
}

impl<O: Operation> Assembly<O> {
    /// The word at `address`, with the end of the deck beyond the last.
    #[inline]
    pub fn at(&self, address: Address) -> Instruction<O> {
        let end = Instruction { operation: O::END, operand: 0 };
        self.words.get(address.index()).copied().unwrap_or(end)
    }

    /// The address after the last word.
    pub fn end(&self) -> Address {
        Address(self.words.len() as u32)
    }

    #[inline]
    pub fn string(&self, operand: u32) -> &str {
        self.strings.get(operand as usize).map_or("", |string| string)
    }

    /// The order as its card would have it.
    pub fn order(&self, address: Address) -> String {
        let Instruction { operation, operand } = self.at(address);
        let (mnemonic, kind) = operation.form();
        match kind {
            Operand::Nothing => mnemonic.to_owned(),
            Operand::Name => format!("{mnemonic:3} {}", self.labels.name(Address(operand))),
            Operand::String => format!("{mnemonic:3} '{}'", self.string(operand)),
            Operand::Number => format!("{mnemonic:3} {}", operation.decode(operand)),
        }
    }
}
