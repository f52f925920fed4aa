//! A compiled grammar, and how the debugger reads one that is running.

use std::sync::{Arc, OnceLock};

use super::checks;
use super::picture;
use crate::language::meta_common::inspect::{self, register};
use crate::language::symbols::Notation;
use crate::language::{
    Call, Caller, Constructs, Declared, Kind, Picture, Program, Scope, Symbol, Symbols, Translation,
};
use crate::machine::Machine;
use crate::machine::interpreter::{Interpreter, input};
use crate::machine::treemeta::{Cell, Code, Rule, TreeMetaProcessor};
use crate::source::{NameKind, SourceMap, Span, count};

type TreeMetaMachine = Interpreter<TreeMetaProcessor>;

const MOST_BRANCHES: usize = 20;

pub struct TreeMetaProgram {
    code: Arc<Code>,
    map: SourceMap,
    symbols: OnceLock<Symbols>,
}

impl TreeMetaProgram {
    pub fn new(code: Code, map: SourceMap) -> Self {
        Self { code: Arc::new(code), map, symbols: OnceLock::new() }
    }
}

impl Program for TreeMetaProgram {
    fn map(&self) -> &SourceMap {
        &self.map
    }

    fn summary(&self) -> String {
        let defined = |rules: &[Rule]| rules.iter().filter(|rule| rule.entry.is_some()).count();
        let parse = count(defined(&self.code.parse_rules), "parse rule");
        format!("{parse}, {}", count(defined(&self.code.unparse_rules), "unparse rule"))
    }

    fn load(&self) -> Box<dyn Machine> {
        TreeMetaMachine::load(Arc::clone(&self.code))
    }

    fn emit(&self, kind: Kind) -> Result<Vec<u8>, String> {
        Err(format!("a Tree Meta grammar is run as it stands, and has no {kind}"))
    }

    /// A parse rule hides an unparse rule of the same name.
    fn symbols(&self) -> &Symbols {
        self.symbols.get_or_init(|| {
            let mut symbols = Symbols::new(Notation::USUAL);
            for Rule { name, entry } in self.code.parse_rules.iter().chain(&self.code.unparse_rules)
            {
                if let Some(entry) = *entry {
                    symbols.add(Symbol::new(name, NameKind::Rule, entry), []);
                }
            }
            symbols
        })
    }

    /// A call's own are the branches of the node that it unparses, and its labels.
    fn scope(&self, machine: &dyn Machine, call: usize) -> Scope {
        let Some(machine) = machine.downcast::<TreeMetaMachine>() else { return Scope::default() };
        let (processor, code) = (&machine.processor, &*self.code);
        let branches = processor.unparsing().skip(call).take(1).flat_map(|node| &node.branches);
        let branches = (1..=MOST_BRANCHES).zip(branches);
        let branches = branches.map(|(n, tree)| register(format!("*{n}"), tree.written(code, 2)));
        let cells = (0..).map(Cell).zip(processor.labels(call));
        let labels =
            cells.filter_map(|(cell, &label)| Some(register(cell.to_string(), label?.to_string())));
        let name = processor.node_name.map_or("", |name| code.node_name(name));
        let others = [register("node name", name), register("w", processor.work.to_string())];
        Scope {
            registers: Vec::new(),
            own: branches.chain(labels).map(Declared::Single).collect(),
            outer: others.map(Declared::Single).into(),
        }
    }

    fn explain(&self, machine: &dyn Machine) -> String {
        inspect::explain::<TreeMetaProcessor>(machine)
    }

    fn calls(&self, machine: &dyn Machine) -> Vec<Call> {
        inspect::calls::<TreeMetaProcessor>(machine)
    }

    fn depth(&self, machine: &dyn Machine) -> usize {
        inspect::depth::<TreeMetaProcessor>(machine)
    }

    fn picture(&self, machine: &dyn Machine, width: usize) -> Option<Picture> {
        Some(picture::draw(&machine.downcast::<TreeMetaMachine>()?.processor, &self.code, width))
    }

    fn input_place(&self, machine: &dyn Machine) -> Option<Span> {
        let machine = machine.downcast::<TreeMetaMachine>()?;
        Some(input::symbol(machine.input(), machine.processor.place(&self.code, machine.input())))
    }

    fn constructs(&self) -> Constructs {
        checks::constructs(&self.code, &self.map)
    }

    fn caller(&self, routine: &str, arguments: &[String]) -> Result<Caller, String> {
        checks::caller(&self.code, routine, arguments)
    }

    fn translation(&self, machine: &dyn Machine) -> Option<Translation> {
        Some(inspect::translation::<TreeMetaProcessor>(
            machine.downcast()?,
            self.input_place(machine)?,
        ))
    }
}
