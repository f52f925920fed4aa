//! What a student offers for a lesson.

use super::Setup;
use crate::machine::{Machine, Word};
use crate::source::Address;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Answer {
    pub text: String,
    /// Words put in the store from the front panel. They count only in a `keyed-in` lesson.
    pub keyed: Vec<(Address, Word)>,
}

impl Answer {
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), keyed: Vec::new() }
    }

    /// A run with the keyed words in the store, and no input.
    pub fn setup(&self) -> Setup {
        Setup { keyed: self.keyed.clone(), ..Setup::default() }
    }

    /// Adds whatever is in this machine's store.
    pub fn with_store_of(self, machine: &dyn Machine) -> Self {
        let words = (0..machine.shape().words)
            .map(|address| (Address(address), machine.read(Address(address))));
        Self { keyed: words.filter(|&(_, word)| word != Word(0)).collect(), ..self }
    }
}
