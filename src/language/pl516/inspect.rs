//! Reads a running machine in the program's own terms.

use super::generator::{Home, Role, SECTOR};
use super::names::{Meaning, Name, PROGRAM, ScopeId};
use super::object::{Object, Procedure};
use super::symbols::array;
use crate::language::view::MOST_CALLS;
use crate::language::{Declared, Region, Scope, Value, Variable};
use crate::machine::ddp516::order::NORMAL_ADDRESS;
use crate::machine::ddp516::{Ddp516, SHAPE};
use crate::machine::{Machine, Word};
use crate::source::Address;

/// The procedures now open, innermost first, each with the address of its call.
pub fn open_calls<'a>(
    object: &'a Object,
    machine: &'a dyn Machine,
) -> impl Iterator<Item = (&'a Procedure, u16)> {
    let mut address = machine.next_order().0 as u16;
    let mut seen = Vec::new();
    std::iter::from_fn(move || {
        let procedure = object.procedure_at(address)?;
        // A procedure has one link, so recursion has lost all that lay beyond it.
        if seen.contains(&procedure.link) {
            return None;
        }
        seen.push(procedure.link);
        let link = machine.read(Address(procedure.link.into())).0 as u16;
        address = link.wrapping_sub(1) & NORMAL_ADDRESS;
        Some((procedure, address))
    })
    .take(MOST_CALLS)
}

/// The two registers that the language names, and what the procedure of `call` can see.
pub fn scope(object: &Object, machine: &dyn Machine, call: usize) -> Scope {
    let accumulator = machine.downcast::<Ddp516>().map_or(0, Ddp516::accumulator);
    let value = Value::Word(Word(accumulator.into()));
    let accumulator = Variable { name: "@".to_owned(), value, address: None };
    let registers =
        vec![accumulator, Variable::word("#", machine, Address(Home::X.address.into()))];
    let innermost = open_calls(object, machine).nth(call).map(|(procedure, _)| procedure.scope);
    let mut scopes = object.names.outwards(innermost.unwrap_or(PROGRAM));
    let declared = |scope| declared(object, machine, scope);
    let own = innermost.and_then(|_| scopes.next()).map(declared).unwrap_or_default();
    Scope { registers, own, outer: scopes.flat_map(declared).collect() }
}

/// The integers of one scope, and then its arrays.
fn declared(object: &Object, machine: &dyn Machine, scope: ScopeId) -> Vec<Declared> {
    let word = |name: String, home: Home| {
        Declared::Single(Variable::word(name, machine, Address(home.address.into())))
    };
    let mut declared = Vec::new();
    for Name { spelling, meaning, .. } in object.names.declared_in(scope) {
        declared.extend(meaning.integer().map(|home| word(spelling.clone(), home)));
        if let Meaning::Double(home) = meaning {
            declared.push(word(format!("{spelling}+1"), home.next()));
        }
    }
    declared.extend(object.names.declared_in(scope).filter_map(array).map(Declared::Array));
    declared
}

pub fn regions(object: &Object) -> Vec<Region> {
    let mut regions: Vec<Region> = Vec::new();
    let mut roles = object.roles();
    roles.resize(SHAPE.words as usize, None);
    for (address, role) in (0..).zip(roles) {
        let name = match role {
            None => Region::FREE,
            Some(Role::Order | Role::Working) => "code",
            Some(Role::Literal) => "literals",
            Some(_) if address < u32::from(SECTOR) => "globals",
            Some(_) => "data",
        };
        match regions.last_mut() {
            Some(last) if last.name == name => last.addresses.end = Address(address + 1),
            _ => regions.push(Region { name, addresses: Address(address)..Address(address + 1) }),
        }
    }
    regions
}
