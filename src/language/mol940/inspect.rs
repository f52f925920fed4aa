//! Reads a running machine in MOL's terms: its calls, its variables and its store.

use std::ops::Range;

use super::arpas::Label;
use super::arpas::assembler::ORIGIN;
use super::generator::{self, Outline};
use super::library::LIBRARY;
use super::names::Name;
use super::translation::Translation;
use crate::language::view::MOST_CALLS;
use crate::language::{Array, Call, Declared, Region, Scope, Subscripts, Variable};
use crate::machine::Machine;
use crate::machine::sds940::order::{ADDRESS, POP_OPCODES};
use crate::machine::sds940::{POP_LINK, SHAPE, STORE_SIZE};
use crate::source::Address;

/// The start-up orders are a call and a halt.
pub const FIRST_PROCEDURE: u32 = ORIGIN + 2;

/// A procedure, or a routine of the library, as it lies in store.
pub struct Routine {
    name: Name,
    code: Range<u32>,
    /// The word that holds the address of the order that called it.
    link: u32,
    /// Its place among the program's procedures, unless it is the library's.
    procedure: Option<usize>,
}

/// Those of an assembled program, in address order.
pub fn routines(Translation { code, names, assembly, .. }: &Translation) -> Vec<Routine> {
    let address = |label| assembly.values.of(label).unwrap_or(0);
    let procedures = code.procedures.iter().enumerate().map(|(index, procedure)| {
        let (name, start) = (procedure.name, address(Label::Name(procedure.name)));
        let link = if procedure.is_pop { POP_LINK } else { start };
        Routine { name, code: start..address(procedure.end), link, procedure: Some(index) }
    });
    let library = LIBRARY.wanted(names).map(|routine| {
        let link = address(Label::Name(routine.name));
        Routine { name: routine.name, code: link..link + routine.size(), link, procedure: None }
    });
    procedures.chain(library).collect()
}

pub struct Inspection<'a> {
    pub translation: &'a Translation,
    pub routines: &'a [Routine],
    pub machine: &'a dyn Machine,
}

impl<'a> Inspection<'a> {
    /// In the library, it is the order that called.
    pub fn position(&self) -> Address {
        let here = self.order_in_hand();
        let in_library = self.routine_at(here).filter(|routine| routine.procedure.is_none());
        Address(in_library.map_or(here, |routine| self.address_in(routine.link)))
    }

    /// All names are in scope. A procedure's own are its formals and what it declares; the library
    /// has none, and shows its caller's. Single words come before arrays.
    pub fn scope(&self, call: usize) -> Scope {
        let present = self.open_routines().into_iter().skip(call).find_map(|it| self.outline(it));
        let mut scope = Scope::default();
        for procedure in &self.translation.code.procedures {
            for &variable in &procedure.variables {
                let is_own = present.is_some_and(|present| {
                    present.name == procedure.name || present.formals.contains(&variable.name)
                });
                let list = if is_own { &mut scope.own } else { &mut scope.outer };
                list.push(self.declared(variable));
            }
        }
        for list in [&mut scope.own, &mut scope.outer] {
            list.sort_by_key(|declared| matches!(declared, Declared::Array(_)));
        }
        scope
    }

    fn declared(&self, generator::Declared { name, words }: generator::Declared) -> Declared {
        if words == 1 {
            return Declared::Single(self.variable(name));
        }
        let (name, first) = (self.spelling(name).to_owned(), Address(self.address_of(name)));
        Declared::Array(Array { name, first, length: words, subscripts: Subscripts::FromZero })
    }

    fn variable(&self, name: Name) -> Variable {
        Variable::word(self.spelling(name), self.machine, Address(self.address_of(name)))
    }

    fn outline(&self, routine: &Routine) -> Option<&'a Outline> {
        self.translation.code.procedures.get(routine.procedure?)
    }

    pub fn calls(&self) -> Vec<Call> {
        let call = |routine: &Routine| {
            let formals = self.outline(routine).into_iter().flat_map(|outline| &outline.formals);
            let arguments = formals.map(|&formal| self.variable(formal)).collect();
            let from = Some(self.address_in(routine.link)).filter(|&from| from >= FIRST_PROCEDURE);
            Call::new(self.spelling(routine.name), from.map(Address))
                .with_arguments(arguments, SHAPE.bits)
        };
        self.open_routines().into_iter().map(call).collect()
    }

    pub fn depth(&self) -> usize {
        self.open_routines().len()
    }

    /// Names a routine that was called while it was open, so that its first link was written over.
    pub fn recursion(&self) -> Option<String> {
        let open = self.open_routines();
        let outermost = open.last()?;
        let caller = self.caller(outermost)?;
        let again = open.iter().find(|routine| routine.name == caller.name)?;
        let name = self.spelling(again.name);
        let through = if again.name == outermost.name {
            String::new()
        } else {
            format!(" through {}", self.spelling(outermost.name))
        };
        Some(format!(
            "{name} has called itself{through} and lost its way back; MOL is not recursive"
        ))
    }

    pub fn regions(&self) -> Vec<Region> {
        let assembly = &self.translation.assembly;
        let library = self.routines.iter().find(|routine| routine.procedure.is_none());
        let starts = [
            ("low store", 0),
            ("program", ORIGIN),
            ("library", library.map_or(assembly.literals, |routine| routine.code.start)),
            ("literals", assembly.literals),
            (Region::FREE, assembly.end),
        ];
        let ends = starts.iter().skip(1).map(|&(_, start)| start).chain([STORE_SIZE]);
        let region =
            |(&(name, start), end)| Region { name, addresses: Address(start)..Address(end) };
        starts.iter().zip(ends).map(region).filter(|region| !region.addresses.is_empty()).collect()
    }

    /// Innermost first, and none twice. Nothing is recursive, so the links are the whole story.
    fn open_routines(&self) -> Vec<&'a Routine> {
        let mut open: Vec<&Routine> = Vec::new();
        let mut next = self.routine_at(self.order_in_hand());
        while let Some(routine) = next
            && open.len() < MOST_CALLS
            && open.iter().all(|inner| inner.name != routine.name)
        {
            open.push(routine);
            next = self.caller(routine);
        }
        open
    }

    fn caller(&self, routine: &Routine) -> Option<&'a Routine> {
        self.routine_at(self.address_in(routine.link))
    }

    fn routine_at(&self, address: u32) -> Option<&'a Routine> {
        let index = self.routines.partition_point(|routine| routine.code.end <= address);
        self.routines.get(index).filter(|routine| routine.code.contains(&address))
    }

    /// The next order, or the programmed operator that is on its way to its routine.
    fn order_in_hand(&self) -> u32 {
        let Address(next) = self.machine.next_order();
        if POP_OPCODES.contains(&next) { self.address_in(POP_LINK) } else { next }
    }

    fn word_at(&self, address: u32) -> u32 {
        self.machine.read(Address(address)).0 as u32
    }

    /// The address part of the word at `address`.
    fn address_in(&self, address: u32) -> u32 {
        self.word_at(address) & ADDRESS
    }

    fn address_of(&self, name: Name) -> u32 {
        self.translation.assembly.values.of(Label::Name(name)).unwrap_or(0) & ADDRESS
    }

    fn spelling(&self, name: Name) -> &'a str {
        self.translation.names[name].spelling.as_str()
    }
}
