//! PAL declares nothing, so what a label names is judged from the words at it and that use it.

use super::layout::{Planted, Role};
use crate::machine::pdp8::{INDIRECT, Instruction, Opcode, SHAPE, join, split};
use crate::source::{Address, NameKind};

const DATA: u8 = 1;
const ORDER: u8 = 2;
const LABELLED: u8 = 4;
/// A JMS names it.
const CALLED: u8 = 8;
/// A `JMP I` goes through it.
const LEFT_BY: u8 = 16;

/// Those marks, for each address.
pub struct Kinds(Vec<u8>);

impl Kinds {
    pub fn new(words: &[Planted], labels: impl Iterator<Item = Address>) -> Self {
        let mut kinds = Self(vec![0; SHAPE.words as usize]);
        labels.for_each(|address| kinds.mark(address, LABELLED));
        for &Planted { address, loaded, word, role, .. } in words {
            let ((field, here), order) = (split(address), Instruction(word));
            let named = join(field, order.names(here));
            match (role, order.opcode(), order.has(INDIRECT)) {
                (Role::Order, Opcode::Jms, false) => kinds.mark(named, CALLED),
                (Role::Order, Opcode::Jmp, true) => kinds.mark(named, LEFT_BY),
                _ => {}
            }
            let mark = match role {
                Role::Order => ORDER,
                Role::Data => DATA,
                Role::Literal => 0,
            };
            kinds.mark(address, mark);
            kinds.mark(loaded.unwrap_or(address), mark);
        }
        kinds
    }

    fn mark(&mut self, address: Address, mark: u8) {
        if let Some(marks) = self.0.get_mut(address.index()) {
            *marks |= mark;
        }
    }

    pub fn of_label(&self, address: Address) -> NameKind {
        let [here, next] =
            [0, 1].map(|ahead| self.0.get(address.index() + ahead).copied().unwrap_or(0));
        if here & CALLED != 0 || here & LEFT_BY != 0 && next & ORDER != 0 {
            NameKind::Routine
        } else if here & DATA == 0 {
            NameKind::Label
        } else if next & (DATA | LABELLED) == DATA {
            NameKind::Array
        } else {
            NameKind::Variable
        }
    }
}
