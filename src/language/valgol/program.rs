//! A program for a VALGOL machine, and how the debugger reads one that is running.

use std::sync::{Arc, OnceLock};

use super::checks;
use super::inspect::{ValgolMachine, calls, data_words, kind, regions, scope, symbols, value_at};
use crate::language::meta_common::{Assembled, inspect};
use crate::language::{
    Call, Caller, Compilation, Constructs, Kind, NamedOrder, Program, Region, Scope, Symbols,
    Value, Variable,
};
use crate::machine::valgol::{Code, Item, Model, Number, Order, ValgolProcessor};
use crate::machine::{Machine, Origin, Stop, Word};
use crate::source::{Address, SourceMap, Span, Text, count};

pub struct ValgolProgram {
    code: Arc<Code>,
    /// For each word, the symbol that a fault there points at.
    places: Vec<(Address, Span)>,
    map: SourceMap,
    source: Arc<Text>,
    /// Gives the order text of the source.
    cards: fn(Model, &str) -> String,
    symbols: OnceLock<Symbols>,
}

impl ValgolProgram {
    pub fn compilation(
        model: Model,
        assembled: Assembled<Order>,
        source: &Arc<Text>,
        cards: fn(Model, &str) -> String,
    ) -> Compilation {
        let Assembled { assembly, places, map, faults, mut definitions, addresses, .. } = assembled;
        let (code, source) = (Arc::new(Code::new(model, Arc::new(assembly))), Arc::clone(source));
        for (definition, address) in definitions.iter_mut().zip(addresses) {
            definition.kind = kind(&code, address);
        }
        let program = || Self { code, places, map, source, cards, symbols: OnceLock::new() };
        Compilation::of(faults, definitions, program)
    }
}

impl Program for ValgolProgram {
    fn map(&self) -> &SourceMap {
        &self.map
    }

    fn summary(&self) -> String {
        let data = data_words(&self.code.assembly).count();
        format!("{}, {data} of them data", count(self.code.assembly.words.len(), "word"))
    }

    fn load(&self) -> Box<dyn Machine> {
        ValgolMachine::load(Arc::clone(&self.code))
    }

    fn emit(&self, _: Kind) -> Result<Vec<u8>, String> {
        Ok((self.cards)(self.code.model, self.source.as_str()).into_bytes())
    }

    /// A statement may fill many lines, so a fault points at the symbol that its order came from.
    fn judge(&self, _: &dyn Machine, mut stop: Stop) -> Stop {
        if let Stop::Fault(fault) = &mut stop
            && let Origin::Order(order) = fault.origin
        {
            let cards = &self.places[..self.places.partition_point(|&(first, _)| first <= order)];
            fault.origin = Origin::Source(cards.last().map(|&(_, span)| span).unwrap_or_default());
        }
        stop
    }

    fn stuck_hint(&self, _: &dyn Machine) -> Option<String> {
        let hint = "a loop that waits for .= never ends if its steps pass over the value";
        (self.code.model == Model::One).then(|| hint.to_owned())
    }

    fn symbols(&self) -> &Symbols {
        self.symbols.get_or_init(|| symbols(&self.code, &self.places))
    }

    fn order(&self, _machine: &dyn Machine, address: Address) -> NamedOrder {
        inspect::order(&self.code.assembly, address)
    }

    fn scope(&self, machine: &dyn Machine, call: usize) -> Scope {
        machine.downcast().map(|machine| scope(machine, self.symbols(), call)).unwrap_or_default()
    }

    fn value_at(&self, machine: &dyn Machine, address: Address) -> Value {
        let value = machine.downcast().map(|machine| value_at(machine, address));
        value.unwrap_or_else(|| Value::Word(machine.read(address)))
    }

    fn parse_value(&self, _: &dyn Machine, _: &Variable, typed: &str) -> Result<Word, String> {
        let item = match typed.trim() {
            "undefined" => Some(Item::Undefined),
            number => Number::parse(number).map(Item::Number),
        };
        item.map(Item::word).ok_or_else(|| "type a number such as -2.5, less than 10000".to_owned())
    }

    fn calls(&self, machine: &dyn Machine) -> Vec<Call> {
        machine.downcast().map(calls).unwrap_or_default()
    }

    fn depth(&self, machine: &dyn Machine) -> usize {
        inspect::depth::<ValgolProcessor>(machine)
    }

    fn regions(&self, _: &dyn Machine) -> Vec<Region> {
        regions(&self.code.assembly)
    }

    fn constructs(&self) -> Constructs {
        checks::constructs(self.code.model, &self.code.assembly, &self.map)
    }

    fn caller(&self, routine: &str, arguments: &[String]) -> Result<Caller, String> {
        checks::caller(self.code.model, &self.code.assembly, routine, arguments)
    }
}
