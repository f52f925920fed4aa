//! A syntax table, and how the debugger reads the interpreter that is obeying it.

use std::sync::{Arc, OnceLock};

use super::checks;
use crate::language::meta_common::inspect::{self, register};
use crate::language::symbols::Notation;
use crate::language::{
    Call, Caller, Constructs, Kind, NamedOrder, Program, Scope, Symbol, Symbols, Translation,
};
use crate::machine::Machine;
use crate::machine::ccv3::{Ccv3Processor, Code, Item, Phrase};
use crate::machine::interpreter::Interpreter;
use crate::source::{Address, NameKind, SourceMap, Span, count};

type Ccv3Machine = Interpreter<Ccv3Processor>;

pub struct Ccv3Program {
    code: Arc<Code>,
    map: SourceMap,
    symbols: OnceLock<Symbols>,
}

impl Ccv3Program {
    pub fn new(code: Code, map: SourceMap) -> Self {
        Self { code: Arc::new(code), map, symbols: OnceLock::new() }
    }
}

impl Program for Ccv3Program {
    fn map(&self) -> &SourceMap {
        &self.map
    }

    fn summary(&self) -> String {
        let phrases = count(self.code.phrases.len(), "phrase");
        format!("{phrases}, {}", count(self.code.items.len(), "item"))
    }

    fn load(&self) -> Box<dyn Machine> {
        Ccv3Machine::load(Arc::clone(&self.code))
    }

    fn emit(&self, kind: Kind) -> Result<Vec<u8>, String> {
        Err(format!("CCV3 definitions are run as they stand, and have no {kind}"))
    }

    fn symbols(&self) -> &Symbols {
        self.symbols.get_or_init(|| {
            let mut symbols = Symbols::new(Notation::USUAL);
            for Phrase { name, alternatives } in &self.code.phrases {
                if let Some(first) = alternatives.first() {
                    symbols.add(Symbol::new(name, NameKind::Rule, first.start), []);
                    symbols.add_spelling(&format!("[{name}]"));
                }
            }
            symbols
        })
    }

    fn scope(&self, machine: &dyn Machine, _call: usize) -> Scope {
        let Some(machine) = machine.downcast::<Ccv3Machine>() else { return Scope::default() };
        let registers = vec![
            register("mode", Item::Mode(machine.processor.mode()).written(&self.code)),
            register("buffer", machine.processor.buffer(&self.code)),
            register("put back", machine.processor.put_back()),
        ];
        Scope { registers, ..Scope::default() }
    }

    fn order(&self, machine: &dyn Machine, address: Address) -> NamedOrder {
        let purpose = self.code.items.get(address.index()).and_then(|item| item.purpose());
        let label = self.symbols().label_at(address);
        let order = NamedOrder::new(address, machine.disassemble(address), label);
        NamedOrder { note: purpose.map(str::to_owned), ..order }
    }

    fn explain(&self, machine: &dyn Machine) -> String {
        inspect::explain::<Ccv3Processor>(machine)
    }

    fn calls(&self, machine: &dyn Machine) -> Vec<Call> {
        inspect::calls::<Ccv3Processor>(machine)
    }

    fn depth(&self, machine: &dyn Machine) -> usize {
        inspect::depth::<Ccv3Processor>(machine)
    }

    /// It reads a character at a time.
    fn input_place(&self, machine: &dyn Machine) -> Option<Span> {
        let machine = machine.downcast::<Ccv3Machine>()?;
        let start = machine.processor.offset();
        Some(Span::new(start, machine.input().ceil_char_boundary(start + 1)))
    }

    fn constructs(&self) -> Constructs {
        checks::constructs(&self.code, &self.map)
    }

    fn caller(&self, routine: &str, arguments: &[String]) -> Result<Caller, String> {
        checks::caller(&self.code, routine, arguments)
    }

    fn translation(&self, machine: &dyn Machine) -> Option<Translation> {
        Some(inspect::translation::<Ccv3Processor>(machine.downcast()?, self.input_place(machine)?))
    }
}
