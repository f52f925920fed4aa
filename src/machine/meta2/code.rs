//! A program made ready to run.

use std::ops::Range;
use std::sync::Arc;

use super::Order;
use super::punch::STRIDE;
use super::shortcuts::Shortcuts;
use crate::machine::interpreter::Assembly;
use crate::source::Address;

pub struct Code {
    pub assembly: Arc<Assembly<Order>>,
    pub(super) shortcuts: Shortcuts,
    /// Each string with a space after it, end to end, and where each lies.
    pub(super) literal_bytes: Vec<u8>,
    pub(super) literals: Vec<Range<usize>>,
}

impl Code {
    pub fn new(assembly: Arc<Assembly<Order>>) -> Self {
        let shortcuts = Shortcuts::new(&assembly);
        let (mut literal_bytes, mut literals) = (Vec::new(), Vec::new());
        for string in &assembly.strings {
            let start = literal_bytes.len();
            literal_bytes.extend(string.bytes().chain([b' ']));
            literals.push(start..literal_bytes.len());
        }
        // Even the last can then be copied in one stride.
        literal_bytes.extend([0; STRIDE]);
        Self { assembly, shortcuts, literal_bytes, literals }
    }

    /// The main equation: the first word of a program is its address.
    pub(super) fn start(&self) -> Address {
        Address(self.assembly.at(Address(0)).operand)
    }
}
