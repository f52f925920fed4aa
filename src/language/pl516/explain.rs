//! The object code with the program's names and a note on each word, and the next order in words.

use super::assembly::Namer;
use super::generator::{Planted, Role};
use super::object::Object;
use crate::language::{NamedOrder, Symbols};
use crate::machine::Machine;
use crate::machine::ddp516::order::{GROUP, INDIRECT, JMP, named_address};
use crate::machine::ddp516::{Ddp516, SHAPE, purpose};
use crate::source::Address;

pub struct Explainer<'a> {
    pub object: &'a Object,
    pub namer: &'a Namer,
    pub symbols: &'a Symbols,
    pub machine: &'a dyn Machine,
}

impl Explainer<'_> {
    /// A word of data is shown as an order only when it is about to be obeyed as one.
    pub fn order(&self, at: Address) -> NamedOrder {
        let octal = self.machine.read(at).octal(SHAPE.bits);
        let (address, word) = (at.0 as u16, self.machine.read(at).0 as u16);
        let planted_as = self.namer.role_of(address).filter(|_| at != self.machine.next_order());
        let role = planted_as.unwrap_or(Role::Order);
        let label = self.symbols.label_at(at);
        let note = match role {
            Role::Order if self.is_return(address, word) => Some("return".to_owned()),
            Role::Order => Some(purpose(word)),
            Role::Working if self.is_link(address) => Some("return address".to_owned()),
            Role::Working => Some("temporary".to_owned()),
            Role::Literal => Some("literal".to_owned()),
            Role::Data if label.is_some_and(|label| self.stands_apart(label, at)) => {
                label.map(|label| format!("leads to {label}"))
            }
            Role::Data => (word > 7).then(|| format!("= {}", word.cast_signed())),
            Role::Undefined(_) => None,
        };
        let text = self.namer.text(&Planted { address, word, role, offset: 0 });
        let label = label.map(str::to_owned);
        NamedOrder { address: at, octal, label, text, note }
    }

    pub fn next(&self) -> String {
        let Some(machine) = self.machine.downcast::<Ddp516>() else { return String::new() };
        let here = machine.next_order();
        let told = machine.explain(&|address| self.symbols.name_of(address));
        if self.is_return(here.0 as u16, machine.read(here).0 as u16) {
            told.replacen("jump", "return", 1)
        } else {
            told
        }
    }

    /// Whether the word that bears `name` is not the thing itself, as with an array or a procedure.
    fn stands_apart(&self, name: &str, address: Address) -> bool {
        !self.symbols.iter().any(|symbol| symbol.name == name && symbol.address == address)
    }

    fn is_link(&self, address: u16) -> bool {
        self.object.procedure_at(address).is_some_and(|procedure| procedure.link == address)
    }

    fn is_return(&self, address: u16, word: u16) -> bool {
        word & GROUP == JMP | INDIRECT && self.is_link(named_address(word, address))
    }
}
