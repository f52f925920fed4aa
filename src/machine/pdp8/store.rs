//! The core store and the memory extension control.

use std::cell::Cell;

use super::word::split;
use crate::source::Address;

const FIELD_SIZE: usize = 0o10000;

/// A field as the processor has it. Cells let the instruction and data fields be the same one.
pub type Field = [Cell<u16>; FIELD_SIZE];

/// Only the fields that have been reached are held, so most snapshots copy just one.
#[derive(Clone, Default)]
pub struct Store(Vec<[u16; FIELD_SIZE]>);

impl Store {
    pub fn read(&self, address: Address) -> u16 {
        self.0.as_flattened().get(address.index()).copied().unwrap_or(0)
    }

    pub fn write(&mut self, address: Address, word: u16) {
        let (field, within) = split(address);
        self.reach(field);
        self.0[usize::from(field)][usize::from(within)] = word;
    }

    /// The instruction field and the data field.
    pub fn open(&mut self, fields: Fields) -> (&Field, &Field) {
        self.reach(fields.instruction.max(fields.data));
        let held = Cell::from_mut(self.0.as_mut_slice()).as_slice_of_cells();
        let field = |number: u16| held[usize::from(number)].as_array_of_cells();
        (field(fields.instruction), field(fields.data))
    }

    pub fn footprint(&self) -> usize {
        size_of_val(self.0.as_slice())
    }

    fn reach(&mut self, field: u16) {
        while self.0.len() <= usize::from(field) {
            self.0.push([0; FIELD_SIZE]);
        }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Fields {
    pub instruction: u16,
    pub data: u16,
    /// The instruction field that the next JMP or JMS enters. It holds off the interrupt till then.
    pub buffer: Option<u16>,
    /// The instruction and data fields at the last interrupt, a digit each.
    pub saved: u16,
}

impl Fields {
    /// Takes the buffer and the data field from the two low digits of `digits`.
    pub const fn restore(&mut self, digits: u16) {
        self.buffer = Some(digits >> 3 & 7);
        self.data = digits & 7;
    }
}
