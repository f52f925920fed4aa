//! What a student offers for a lesson.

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

    /// Adds whatever is in this machine's store.
    pub fn with_store_of(self, machine: &dyn Machine) -> Self {
        let words = (0..machine.shape().words)
            .map(|address| (Address(address), machine.read(Address(address))));
        Self { keyed: words.filter(|&(_, word)| word != Word(0)).collect(), ..self }
    }
}
