//! The list dump routine. Elements are numbered afresh each time, so a dump can be foreseen.

use std::sync::Arc;

use super::{Code, Element, Instruction, Pointer, Register, Store};

/// A dump that is being printed. It may have millions of lines, so it goes an element at a time.
#[derive(Clone, Debug)]
pub enum Dump {
    /// `SNAP *`: every element that some base registers reach.
    Lists { numbering: Arc<Numbering>, printed: usize },
    /// `SNAP RETURN`: the card of each pending call, from this entry of the stack down.
    Returns(Pointer),
}

impl Dump {
    /// The dump of the `noted` base registers, and its heading.
    pub fn of_lists(code: &Code, store: &Store, noted: &[Register]) -> (Self, Vec<String>) {
        let numbering = Numbering::of(store, noted);
        let base = |&list: &Register| {
            format!("{} {}", code.name(list), numbering.field(code, store.list(list)))
        };
        let mut heading = vec!["*BR".to_owned()];
        heading.extend(noted.iter().map(base).chain(["*EL".to_owned()]));
        (Self::Lists { numbering: Arc::new(numbering), printed: 0 }, heading)
    }

    pub fn of_returns(store: &Store) -> (Self, Vec<String>) {
        (Self::Returns(store.stack), vec!["*RS".to_owned()])
    }

    pub fn is_finished(&self) -> bool {
        match self {
            Self::Lists { numbering, printed } => *printed == numbering.elements.len(),
            Self::Returns(next) => next.is_atom(),
        }
    }

    /// Passes one element, and gives its line if it has one.
    pub fn advance(&mut self, code: &Code, store: &Store) -> Option<String> {
        match self {
            Self::Lists { numbering, printed } => {
                let at = *numbering.elements.get(*printed)?;
                *printed += 1;
                let Element { car, cdr } = store.element(at);
                let [at, car, cdr] = [at, car, cdr].map(|pointer| numbering.field(code, pointer));
                Some(format!("{at}: {car} {cdr}"))
            }
            Self::Returns(next) => {
                let at = std::mem::replace(next, store.element(*next).cdr);
                match code.orders.get(store.entry(at).call()?.index())? {
                    Instruction::Call { card, .. } => Some(format!("LINE {card}")),
                    _ => None,
                }
            }
        }
    }

    /// What it cost the host to number the elements.
    pub fn numbering_work(&self) -> u64 {
        let Self::Lists { numbering, .. } = self else { return 0 };
        (numbering.elements.len() + numbering.numbers.len() / 64) as u64
    }

    pub fn footprint(&self) -> usize {
        let Self::Lists { numbering, .. } = self else { return 0 };
        size_of_val(numbering.numbers.as_slice()) + size_of_val(numbering.elements.as_slice())
    }
}

#[derive(Debug)]
pub struct Numbering {
    /// By address; 0 for an element that is not reached.
    numbers: Vec<u32>,
    /// In order of number.
    elements: Vec<Pointer>,
}

impl Numbering {
    fn of(store: &Store, noted: &[Register]) -> Self {
        let mut numbering = Self { numbers: vec![0; store.top() as usize], elements: Vec::new() };
        noted.iter().for_each(|&register| numbering.chain(store, store.list(register)));
        let mut scanned = 0;
        while let Some(&at) = numbering.elements.get(scanned) {
            numbering.chain(store, store.element(at).car);
            scanned += 1;
        }
        numbering
    }

    /// Follows CDRs as far as an atom, or an element that has its number.
    fn chain(&mut self, store: &Store, first: Pointer) {
        for at in store.chain(first) {
            let Some(number @ 0) = self.numbers.get_mut(at.index()) else { break };
            self.elements.push(at);
            *number = self.elements.len() as u32;
        }
    }

    fn field(&self, code: &Code, pointer: Pointer) -> String {
        match self.numbers.get(pointer.index()) {
            Some(number @ 1..) => format!("{number:06o}"),
            _ => code.atom(pointer).unwrap_or_default(),
        }
    }
}
