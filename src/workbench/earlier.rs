//! The values at the last stop, so that what has changed since can be marked.

use std::collections::HashMap;
use std::ops::Range;

use crate::language::{Array, Declared, Run, Value, Variable};
use crate::machine::{Machine, Word};
use crate::session::{Register, Session};

/// The most elements that are remembered, of all arrays together.
const MOST_ELEMENTS: usize = 1 << 15;

#[derive(Default)]
pub struct Earlier {
    variables: HashMap<String, Value>,
    arrays: Vec<(Array, Vec<Word>)>,
    registers: Vec<Register>,
}

impl Earlier {
    pub fn of(session: &Session) -> Self {
        let mut earlier = Self { registers: session.registers(), ..Self::default() };
        let Some(Run { program, machine, .. }) = session.run() else { return earlier };
        let mut room = MOST_ELEMENTS;
        for declared in program.scope(&**machine, 0).into_declared() {
            match declared {
                Declared::Single(Variable { name, value, .. }) => {
                    earlier.variables.entry(name).or_insert(value);
                }
                Declared::Array(array) => {
                    let words = (0..array.length).map(|index| machine.read(array.address(index)));
                    let words: Vec<Word> = words.take(room).collect();
                    room -= words.len();
                    earlier.arrays.push((array, words));
                }
            }
        }
        earlier
    }

    pub fn has_changed(&self, variable: &Variable, machine: &dyn Machine) -> bool {
        if let Some(value) = self.variables.get(&variable.name) {
            return *value != variable.value;
        }
        let Some(address) = variable.address else { return false };
        let mut arrays = self.arrays.iter();
        let word = arrays.find_map(|(array, words)| words.get(array.index_at(address)? as usize));
        word.is_some_and(|&word| word != machine.read(address))
    }

    /// Whether any of these elements of `array` has changed.
    pub fn have_changed(&self, array: &Array, indices: Range<u32>, machine: &dyn Machine) -> bool {
        let known = self.arrays.iter().find(|(known, _)| known == array);
        known.is_some_and(|(_, words)| {
            let mut pairs = indices.clone().zip(words.iter().skip(indices.start as usize));
            pairs.any(|(index, &word)| word != machine.read(array.address(index)))
        })
    }

    pub fn register_has_changed(&self, register: &Register) -> bool {
        self.registers.iter().any(|old| old.name == register.name && old != register)
    }
}
