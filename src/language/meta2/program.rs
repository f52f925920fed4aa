//! A compiler for the META II machine, and how the debugger reads one that is running.

use std::sync::{Arc, OnceLock};

use super::checks;
use crate::language::meta_common::Assembled;
use crate::language::meta_common::inspect::{self, register};
use crate::language::symbols::Notation;
use crate::language::{
    Call, Caller, Compilation, Constructs, Declared, Kind, NamedOrder, Program, Scope, Symbol,
    Symbols, Translation,
};
use crate::machine::Machine;
use crate::machine::interpreter::{Assembly, Interpreter, Label, input, shorten};
use crate::machine::meta2::{Code, Meta2Processor, Order};
use crate::source::{Address, NameKind, SourceMap, Span, Text, count, printable};

type Meta2Machine = Interpreter<Meta2Processor>;

pub struct Meta2Program {
    assembly: Arc<Assembly<Order>>,
    map: SourceMap,
    source: Arc<Text>,
    /// Gives the order text of the source.
    cards: fn(&str) -> String,
    symbols: OnceLock<Symbols>,
}

impl Meta2Program {
    pub fn compilation(
        assembled: Assembled<Order>,
        source: &Arc<Text>,
        cards: fn(&str) -> String,
    ) -> Compilation {
        let Assembled { assembly, map, faults, mut definitions, addresses, .. } = assembled;
        let kind = kinds(&assembly);
        definitions.iter_mut().zip(addresses).for_each(|(name, address)| name.kind = kind(address));
        let (assembly, source) = (Arc::new(assembly), Arc::clone(source));
        let program = || Self { assembly, map, source, cards, symbols: OnceLock::new() };
        Compilation::of(faults, definitions, program)
    }
}

/// A label names a rule unless it is only branched to.
fn kinds(assembly: &Assembly<Order>) -> impl Fn(Address) -> NameKind + use<> {
    let mut kinds = vec![NameKind::Rule; assembly.words.len()];
    let branches = [Order::Branch, Order::BranchIfTrue, Order::BranchIfFalse];
    let calls = [Order::Call, Order::Address];
    for (orders, kind) in [(&branches[..], NameKind::Label), (&calls[..], NameKind::Rule)] {
        for word in assembly.words.iter().filter(|word| orders.contains(&word.operation)) {
            if let Some(named) = kinds.get_mut(word.operand as usize) {
                *named = kind;
            }
        }
    }
    move |address| kinds.get(address.index()).copied().unwrap_or(NameKind::Rule)
}

impl Program for Meta2Program {
    fn map(&self) -> &SourceMap {
        &self.map
    }

    fn summary(&self) -> String {
        // The first word, `ADR`, is no order.
        count(self.assembly.words.len().saturating_sub(1), "order")
    }

    fn load(&self) -> Box<dyn Machine> {
        Meta2Machine::load(Arc::new(Code::new(Arc::clone(&self.assembly))))
    }

    fn emit(&self, _: Kind) -> Result<Vec<u8>, String> {
        Ok((self.cards)(self.source.as_str()).into_bytes())
    }

    fn symbols(&self) -> &Symbols {
        self.symbols.get_or_init(|| {
            let (mut symbols, kind) = (Symbols::new(Notation::USUAL), kinds(&self.assembly));
            for (address, label) in self.assembly.labels.iter() {
                let is_written = matches!(label, Label::Written(_));
                let kind = if is_written { kind(*address) } else { NameKind::Label };
                let symbol = Symbol::new(label.to_string(), kind, *address);
                inspect::add_label(&mut symbols, label, symbol, Vec::new());
            }
            symbols
        })
    }

    /// Each call has its own two label cells.
    fn scope(&self, machine: &dyn Machine, call: usize) -> Scope {
        let Some(machine) = machine.downcast::<Meta2Machine>() else { return Scope::default() };
        let processor = &machine.processor;
        let registers = vec![
            register("switch", if processor.control.switch { "on" } else { "off" }),
            register("last symbol", shorten(processor.symbol(machine.input()))),
        ];
        let cells = ["label 1", "label 2"].into_iter().zip(processor.labels(call));
        let own = cells.map(|(name, label)| Declared::Single(register(name, label))).collect();
        Scope { registers, own, outer: Vec::new() }
    }

    fn order(&self, _machine: &dyn Machine, address: Address) -> NamedOrder {
        let note = Some(self.assembly.at(address).operation.purpose().to_owned());
        NamedOrder { note, ..inspect::order(&self.assembly, address) }
    }

    fn explain(&self, machine: &dyn Machine) -> String {
        inspect::explain::<Meta2Processor>(machine)
    }

    fn calls(&self, machine: &dyn Machine) -> Vec<Call> {
        inspect::calls::<Meta2Processor>(machine)
    }

    fn depth(&self, machine: &dyn Machine) -> usize {
        inspect::depth::<Meta2Processor>(machine)
    }

    fn input_place(&self, machine: &dyn Machine) -> Option<Span> {
        let machine = machine.downcast::<Meta2Machine>()?;
        Some(input::symbol(machine.input(), machine.processor.cursor))
    }

    fn constructs(&self) -> Constructs {
        checks::constructs(&self.assembly, &self.map)
    }

    fn caller(&self, routine: &str, arguments: &[String]) -> Result<Caller, String> {
        checks::caller(&self.assembly, self.symbols(), routine, arguments)
    }

    fn translation(&self, machine: &dyn Machine) -> Option<Translation> {
        let (place, machine) = (self.input_place(machine)?, machine.downcast::<Meta2Machine>()?);
        let pending = printable(&machine.processor.card());
        Some(Translation { pending, ..inspect::translation(machine, place) })
    }
}
