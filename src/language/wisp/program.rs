//! A compiled Wisp program: what it loads and emits.

use std::sync::{Arc, OnceLock};

use super::checks;
use super::parser::Mentions;
use super::{explain, inspect, picture};
use crate::language::products::{listing, xref};
use crate::language::{
    Call, Caller, Constructs, Declared, Kind, NamedOrder, Picture, Program, Region, Scope, Symbols,
    Value, Variable,
};
use crate::machine::wisp::{Code, NumberStore, Register, Store, WispMachine, registers};
use crate::machine::{Machine, Word};
use crate::source::{Address, Definition, SourceMap, Text, count, printable};

pub struct WispProgram {
    pub text: Arc<Text>,
    pub code: Arc<Code>,
    pub map: SourceMap,
    pub mentions: Mentions,
    pub definitions: Vec<Definition>,
    pub cells: u32,
    pub symbols: OnceLock<Symbols>,
}

impl WispProgram {
    /// The lists that the program names, and those that it has reached indirectly.
    pub fn lists_in_use(&self, store: &Store) -> impl Iterator<Item = Register> {
        registers().filter(|&list| self.mentions.lists.contains(&list) || !store.is_as_new(list))
    }

    fn label(&self, address: Address) -> Option<String> {
        self.symbols().label_at(address).map(str::to_owned)
    }

    pub fn line_of(&self, address: Address) -> usize {
        self.map
            .statement_at(address)
            .map_or(0, |statement| self.text.line_of(statement.span.start))
    }
}

impl Program for WispProgram {
    fn map(&self) -> &SourceMap {
        &self.map
    }

    fn summary(&self) -> String {
        // The last order is the stop at the end of the text.
        let statements = count(self.code.orders.len().saturating_sub(1), "statement");
        format!("{statements}, {}", count(self.cells as usize, "free element"))
    }

    fn load(&self) -> Box<dyn Machine> {
        Box::new(WispMachine::new(Arc::clone(&self.code), self.cells))
    }

    fn emit(&self, kind: Kind) -> Result<Vec<u8>, String> {
        let row = |address| {
            (
                self.line_of(address),
                format!("{:04o} {}", address.0, self.code.disassemble(address, &|_| None)),
            )
        };
        let rows = self.map.statements().iter().map(|statement| row(statement.code.start));
        match kind {
            Kind::Listing => Ok(listing(&self.text, rows).into_bytes()),
            Kind::Xref => Ok(xref(&self.text, &self.definitions).into_bytes()),
            _ => Err(format!("Wisp has no {kind}")),
        }
    }

    fn symbols(&self) -> &Symbols {
        self.symbols.get_or_init(|| inspect::symbols(self))
    }

    fn order(&self, _machine: &dyn Machine, address: Address) -> NamedOrder {
        let text = printable(&self.code.disassemble(address, &|to| self.label(to)));
        NamedOrder { address, octal: String::new(), label: self.label(address), text, note: None }
    }

    fn explain(&self, machine: &dyn Machine) -> String {
        let told = |machine| explain::explain(&self.code, machine, &|to| self.label(to));
        printable(&machine.downcast().map(told).unwrap_or_default())
    }

    fn scope(&self, machine: &dyn Machine, _call: usize) -> Scope {
        let variables = machine.downcast().map(|machine| inspect::variables(self, machine));
        let outer = variables.into_iter().flatten().map(Declared::Single).collect();
        Scope { outer, ..Scope::default() }
    }

    fn variables_on(&self, machine: &dyn Machine, source: &Text, line: usize) -> Vec<Variable> {
        let named = |machine| inspect::variables_on(self, machine, source.line_span(line));
        machine.downcast().map(named).unwrap_or_default()
    }

    fn value_at(&self, machine: &dyn Machine, address: Address) -> Value {
        let word = machine.read(address);
        match NumberStore::at(address) {
            Some(_) => Value::Text(word.signed(machine.shape().bits).to_string()),
            None => Value::Word(word),
        }
    }

    fn parse_value(
        &self,
        machine: &dyn Machine,
        variable: &Variable,
        typed: &str,
    ) -> Result<Word, String> {
        let store = store(machine).ok_or("this is not the Wisp machine")?;
        inspect::parse_value(&self.code, store, variable, typed)
    }

    fn calls(&self, machine: &dyn Machine) -> Vec<Call> {
        store(machine).map(|store| inspect::calls(self, store)).unwrap_or_default()
    }

    fn depth(&self, machine: &dyn Machine) -> usize {
        store(machine).map_or(0, |store| store.calls() as usize)
    }

    fn regions(&self, machine: &dyn Machine) -> Vec<Region> {
        store(machine).map(inspect::regions).unwrap_or_default()
    }

    fn picture(&self, machine: &dyn Machine, width: usize) -> Option<Picture> {
        Some(picture::draw(self, machine.downcast()?, width))
    }

    fn constructs(&self) -> Constructs {
        checks::constructs(self)
    }

    fn caller(&self, routine: &str, arguments: &[String]) -> Result<Caller, String> {
        checks::caller(self, routine, arguments)
    }
}

fn store(machine: &dyn Machine) -> Option<&Store> {
    machine.downcast().map(WispMachine::store)
}
