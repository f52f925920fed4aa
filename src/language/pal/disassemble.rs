//! A word of store written with the names of the assembly that planted it.

use super::Annotations;
use super::annotations::Purpose;
use crate::language::NamedOrder;
use crate::machine::pdp8::{
    INDIRECT, Instruction, Opcode, PAGE_WORDS, Pdp8, SHAPE, disassemble_with, join, split,
};
use crate::machine::wording::{Names, place};
use crate::machine::{Machine, Word};
use crate::source::Address;

/// How far from an order its operand may be, to be written as `.+3`.
const NEAR: i32 = 7;

/// A number as PAL takes it, with a sign if it is a small negative one.
fn octal(word: Word) -> String {
    match word.signed(SHAPE.bits) {
        value @ -0o777..0 => format!("-{:o}", -value),
        _ => format!("{:o}", word.0),
    }
}

/// The value in decimal, where the octal does not say it.
fn decimal(word: Word) -> Option<String> {
    let value = word.signed(SHAPE.bits);
    (value.abs() > 7).then(|| format!("= {value}"))
}

impl Annotations {
    /// A word of data is shown as an order only when it is about to be obeyed as one.
    pub fn order(&self, machine: &dyn Machine, address: Address) -> NamedOrder {
        let word = machine.read(address);
        let purpose = self.purpose_of(address).filter(|_| address != machine.next_order());
        let (text, note) = match purpose {
            None | Some(Purpose::Order) => self.instruction(machine, address),
            Some(Purpose::Entry) => (octal(word), Some("return address".to_owned())),
            Some(Purpose::Pointer) => (self.pointee(machine, address), None),
            Some(Purpose::Link) => (self.pointee(machine, address), Some("literal".to_owned())),
            Some(Purpose::Number) => (octal(word), decimal(word)),
            Some(Purpose::Literal) => {
                let value = decimal(word).map(|value| format!(" {value}")).unwrap_or_default();
                (octal(word), Some(format!("literal{value}")))
            }
        };
        let label = self.symbols.label_at(address).map(str::to_owned);
        NamedOrder { address, octal: word.octal(SHAPE.bits), label, text, note }
    }

    /// The next order in plain words.
    pub fn explain(&self, machine: &dyn Machine, names: Names) -> String {
        let Some(pdp8) = machine.downcast::<Pdp8>() else { return String::new() };
        let order = Instruction(machine.read(machine.next_order()).0 as u16);
        let (field, here) = split(machine.next_order());
        let named = join(field, order.names(here));
        match (order.opcode(), order.has(INDIRECT), self.purpose_of(named)) {
            (Opcode::Jmp, true, Some(Purpose::Entry)) => {
                format!("return to {}", place(names, SHAPE, pdp8.effective_address()))
            }
            _ => pdp8.explain(names),
        }
    }

    fn instruction(&self, machine: &dyn Machine, address: Address) -> (String, Option<String>) {
        let order = Instruction(machine.read(address).0 as u16);
        let (field, here) = split(address);
        let within = order.names(here);
        let named = join(field, within);
        let literal = |value: String| {
            if within < PAGE_WORDS { format!("[{value}]") } else { format!("({value})") }
        };
        let distance = i32::from(within) - i32::from(here);
        let (operand, note) = match (self.purpose_of(named), self.symbols.name_of(named)) {
            (Some(Purpose::Literal), _) if !order.has(INDIRECT) => {
                (literal(octal(machine.read(named))), decimal(machine.read(named)))
            }
            (Some(Purpose::Literal | Purpose::Link), _) => {
                (literal(self.pointee(machine, named)), None)
            }
            (_, Some(name)) => (name, None),
            _ if distance == 0 => (".".to_owned(), None),
            _ if distance.abs() <= NEAR => (format!(".{distance:+}"), None),
            _ => (format!("{within:04o}"), None),
        };
        (disassemble_with(order.0, &operand), note.filter(|_| order.refers_to_memory()))
    }

    /// The name of the word that the one at `pointer` leads to, or else its number.
    fn pointee(&self, machine: &dyn Machine, pointer: Address) -> String {
        let word = machine.read(pointer);
        let name = self.symbols.name_of(join(split(pointer).0, word.0 as u16));
        name.unwrap_or_else(|| format!("{:o}", word.0))
    }
}
