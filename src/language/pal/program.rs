//! An assembled program: its words, with the names and lines that made them.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use super::checks;
use super::layout::{Planted, Role};
use super::{Annotations, Assembly};
use crate::language::pdp8_tape::BinaryProgram;
use crate::language::products::{self, Image};
use crate::language::{
    Call, Caller, Constructs, Kind, NamedOrder, Program, Provider, Region, Scope, Symbols,
    references,
};
use crate::machine::pdp8::{PAGE_WORDS, SHAPE, split};
use crate::machine::{Machine, Word};
use crate::source::{Address, SourceMap, Span, Statement, Text};

pub struct PalProgram {
    text: Arc<Text>,
    assembly: Assembly,
    binary: BinaryProgram,
    /// Which of the assembly's words is at each address.
    occupants: BTreeMap<Address, usize>,
    annotations: OnceLock<Annotations>,
}

impl PalProgram {
    pub fn new(text: &Arc<Text>, assembly: Assembly, start: Address) -> Self {
        let occupants = assembly.occupants();
        let statements = occupants.iter().filter_map(|(&address, &index)| {
            let Planted { span, role, .. } = assembly.words[index];
            let code = address..Address(address.0 + 1);
            (role != Role::Literal).then_some(Statement { span, code })
        });
        let map = SourceMap::new(statements.collect());
        let binary = BinaryProgram::new(Image { start, ..assembly.image() }, map);
        Self { text: Arc::clone(text), assembly, binary, occupants, annotations: OnceLock::new() }
    }

    fn role_at(&self, address: Address) -> Option<Role> {
        self.occupants.get(&address).map(|&index| self.assembly.words[index].role)
    }

    fn annotations(&self) -> &Annotations {
        let provider = |_: &_| Provider::Source;
        self.annotations.get_or_init(|| Annotations::new(&self.assembly, &self.text, provider))
    }

    /// Each line's own words come before its literals and links.
    fn listing(&self) -> String {
        let (literals, own): (Vec<&Planted>, _) =
            self.assembly.words.iter().partition(|planted| planted.role == Role::Literal);
        let rows = own.into_iter().chain(literals).map(|planted| {
            let row = SHAPE.row(planted.address, Word(planted.word.into()));
            (self.text.line_of(planted.span.start), row)
        });
        products::listing(&self.text, rows)
    }
}

impl Program for PalProgram {
    fn map(&self) -> &SourceMap {
        self.binary.map()
    }

    fn summary(&self) -> String {
        self.binary.summary()
    }

    fn load(&self) -> Box<dyn Machine> {
        self.binary.load()
    }

    fn emit(&self, kind: Kind) -> Result<Vec<u8>, String> {
        match kind {
            Kind::Listing => Ok(self.listing().into()),
            Kind::Xref => Ok(products::xref(&self.text, &self.assembly.definitions()).into()),
            _ => self.binary.emit(kind),
        }
    }

    fn ends_by_halting(&self) -> bool {
        true
    }

    fn takes_control_c(&self) -> bool {
        self.binary.takes_control_c()
    }

    fn stuck_hint(&self, machine: &dyn Machine) -> Option<String> {
        self.binary.stuck_hint(machine)
    }

    fn marks_time(&self, machine: &dyn Machine) -> bool {
        self.binary.marks_time(machine)
    }

    fn symbols(&self) -> &Symbols {
        &self.annotations().symbols
    }

    fn order(&self, machine: &dyn Machine, address: Address) -> NamedOrder {
        self.annotations().order(machine, address)
    }

    fn explain(&self, machine: &dyn Machine) -> String {
        self.annotations().explain(machine, &|address| self.symbols().name_of(address))
    }

    fn addresses_from(&self, line: Span) -> Box<dyn Iterator<Item = Address> + '_> {
        Box::new(self.map().addresses_from(line).chain(self.annotations().literals_from(line)))
    }

    /// Each label of data, with the words up to the next label as its elements.
    fn scope(&self, machine: &dyn Machine, call: usize) -> Scope {
        let labels = self.symbols().iter().filter(|label| !self.binary.is_entry(label.address));
        let outer = labels.filter_map(|label| references::declared(self, machine, label));
        Scope { outer: outer.collect(), ..self.binary.scope(machine, call) }
    }

    fn calls(&self, machine: &dyn Machine) -> Vec<Call> {
        self.binary.named_calls(machine, |entry| self.symbols().label_at(entry).map(str::to_owned))
    }

    fn depth(&self, machine: &dyn Machine) -> usize {
        self.binary.depth(machine)
    }

    fn regions(&self, _machine: &dyn Machine) -> Vec<Region> {
        self.binary.named_regions(|address| match self.role_at(address) {
            Some(Role::Literal) => "literals",
            _ if split(address).1 < PAGE_WORDS => "page 0",
            _ => "program",
        })
    }

    fn constructs(&self) -> Constructs {
        checks::constructs(&self.assembly)
    }

    fn caller(&self, routine: &str, arguments: &[String]) -> Result<Caller, String> {
        checks::caller(&self.assembly, self, routine, arguments)
    }
}
