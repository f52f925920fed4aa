//! A compiled program: what it loads and emits, and what its halts mean.

use std::sync::{Arc, OnceLock};

use super::assembly::Namer;
use super::checks;
use super::explain::Explainer;
use super::generator::REACH;
use super::object::Object;
use super::{assembly, inspect, symbols};
use crate::language::{
    Call, Caller, Constructs, Kind, NamedOrder, Program, Region, Scope, Symbols, products,
};
use crate::machine::ddp516::{Ddp516, SHAPE};
use crate::machine::{Machine, Stop};
use crate::source::{Address, SourceMap, Span, Text, count};

/// SIMH stops at the orders behind `.ONE` and `.INC2` unless it is told not to.
const SIMH_SETUP: &str = "d stop_inst 0\n";

#[derive(Clone)]
pub struct Compiled {
    pub object: Arc<Object>,
    pub text: Arc<Text>,
    /// The halt after a statement typed on-line, while one is being obeyed.
    pub statement_end: Option<u16>,
    /// Shared, as the object is.
    pub symbols: Arc<OnceLock<Symbols>>,
    pub namer: Arc<OnceLock<Namer>>,
}

impl Compiled {
    pub fn new(object: Object, text: &Arc<Text>) -> Self {
        let (object, text) = (Arc::new(object), Arc::clone(text));
        Self { object, text, statement_end: None, symbols: Arc::default(), namer: Arc::default() }
    }

    fn namer(&self) -> &Namer {
        self.namer.get_or_init(|| Namer::new(&self.object))
    }

    fn explainer<'a>(&'a self, machine: &'a dyn Machine) -> Explainer<'a> {
        Explainer { object: &self.object, namer: self.namer(), symbols: self.symbols(), machine }
    }
}

impl Program for Compiled {
    fn map(&self) -> &SourceMap {
        &self.object.map
    }

    fn summary(&self) -> String {
        let used = self.object.roles().iter().flatten().count();
        format!("{}, {} free", count(used, "word"), usize::from(REACH) - used)
    }

    fn load(&self) -> Box<dyn Machine> {
        Box::new(Ddp516::new(self.object.words(), self.object.start))
    }

    fn emit(&self, kind: Kind) -> Result<Vec<u8>, String> {
        let object = &*self.object;
        let text = match kind {
            Kind::Asm => assembly::source(object),
            Kind::Listing => products::listing(&self.text, assembly::rows(object, &self.text)),
            Kind::Words => object.image().words(SHAPE),
            Kind::Simh => object.image().simh(SHAPE, SIMH_SETUP, "p"),
            Kind::Xref => products::xref(&self.text, &object.names.definitions()),
            Kind::Tape => return object.tape(),
            _ => return Err(format!("PL516 cannot emit {kind}")),
        };
        Ok(text.into_bytes())
    }

    fn judge(&self, machine: &dyn Machine, stop: Stop) -> Stop {
        let is_past = |halt: u16| machine.next_order().0 == u32::from((halt + 1) % REACH);
        match stop {
            Stop::Halted(_) if self.statement_end.is_some_and(is_past) => Stop::Finished(None),
            Stop::Halted(halt) if is_past(self.object.end) => Stop::Finished(Some(halt)),
            _ => stop,
        }
    }

    fn stuck_hint(&self, machine: &dyn Machine) -> Option<String> {
        machine.downcast::<Ddp516>()?.why_stuck().map(str::to_owned)
    }

    fn symbols(&self) -> &Symbols {
        self.symbols.get_or_init(|| symbols::symbols(&self.object))
    }

    fn order(&self, machine: &dyn Machine, address: Address) -> NamedOrder {
        self.explainer(machine).order(address)
    }

    fn explain(&self, machine: &dyn Machine) -> String {
        self.explainer(machine).next()
    }

    fn addresses_from(&self, line: Span) -> Box<dyn Iterator<Item = Address> + '_> {
        Box::new(self.namer().addresses_from(line))
    }

    fn scope(&self, machine: &dyn Machine, call: usize) -> Scope {
        inspect::scope(&self.object, machine, call)
    }

    fn calls(&self, machine: &dyn Machine) -> Vec<Call> {
        let calls = inspect::open_calls(&self.object, machine).map(|(procedure, from)| {
            Call::new(&self.object.names[procedure.name].spelling, Some(Address(from.into())))
        });
        calls.collect()
    }

    fn depth(&self, machine: &dyn Machine) -> usize {
        inspect::open_calls(&self.object, machine).count()
    }

    fn regions(&self, _machine: &dyn Machine) -> Vec<Region> {
        inspect::regions(&self.object)
    }

    fn constructs(&self) -> Constructs {
        checks::constructs(&self.object, self.text.as_str())
    }

    fn caller(&self, routine: &str, arguments: &[String]) -> Result<Caller, String> {
        checks::caller(&self.object, routine, arguments)
    }
}
