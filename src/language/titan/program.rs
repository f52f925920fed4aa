//! A compiled Autocode program: what it emits and loads, and where a Titan that runs it has got to.

use std::sync::{Arc, OnceLock};

use super::assembler::assemble;
use super::checks;
use super::iit::{self, Item};
use super::inspect::{self, Variables};
use super::symbols::symbols;
use crate::language::{
    Call, Caller, Constructs, Kind, NamedOrder, Program, Region, Scope, Symbols, Value, Variable,
    products,
};
use crate::machine::titan::allocation::{ARRAYS, LineNumber};
use crate::machine::titan::{Binary, Order, Titan, WORD_BITS};
use crate::machine::{Machine, Origin, Stop, Word};
use crate::source::{Address, SourceMap, Span, Text, count};

/// What a source gives its job besides the program.
#[derive(Default)]
pub struct Job {
    /// Each with its newline.
    pub titles: String,
    /// The label after START.
    pub start: Span,
    /// Where in the text the line after START begins.
    pub data: usize,
}

pub struct TitanProgram {
    pub text: Arc<Text>,
    pub items: Vec<Item>,
    /// Where the arrays end and the program starts.
    pub origin: Address,
    pub map: SourceMap,
    pub variables: Variables,
    pub job: Job,
    /// Assembled when it is first wanted, since the editor compiles at every key.
    pub binary: OnceLock<Result<Binary, String>>,
    pub symbols: OnceLock<Symbols>,
}

impl TitanProgram {
    fn binary(&self) -> Result<&Binary, String> {
        let binary = self.binary.get_or_init(|| assemble(&iit::text(&self.items)));
        binary.as_ref().map_err(String::clone)
    }

    /// A machine with `binary` for its program, and this source's titles and data.
    pub fn job_of(&self, binary: &Binary) -> Box<dyn Machine> {
        let mut data = self.text.as_str().get(self.job.data..).unwrap_or_default().to_owned();
        if !data.is_empty() && !data.ends_with('\n') {
            // Its last number must not run into the first that is typed.
            data.push('\n');
        }
        Box::new(Titan::new(binary, self.job.titles.as_str().into(), data.into_bytes().into()))
    }

    /// The items that take a word each.
    pub fn words(&self) -> impl Iterator<Item = &Item> {
        self.items.iter().filter(|item| item.is_word())
    }

    /// Each word's address in decimal, as IIT has it, its contents in octal, and its item.
    fn listing(&self) -> Result<String, String> {
        let binary = self.binary()?;
        let mut rows = Vec::with_capacity(binary.words.len());
        // A word that is part of no instruction stays with the line before it.
        let mut line = 1;
        for ((address, word), item) in (binary.origin.0..).zip(&binary.words).zip(self.words()) {
            if let Some(statement) = self.map.statement_at(Address(address)) {
                line = self.text.line_of(statement.span.start);
            } else if address >= binary.start.0 {
                line = self.text.line_of(self.job.start.start);
            }
            rows.push((line, format!("{address:6} {} {item}", word.octal(WORD_BITS))));
        }
        Ok(products::listing(&self.text, rows))
    }

    /// What the block that has the order at `order` calls `address`. The blocks' arrays overlap.
    fn name_in(&self, machine: &dyn Machine, order: Address, address: Address) -> Option<String> {
        if !(ARRAYS..self.origin).contains(&address) {
            return self.symbols().label_at(address).map(str::to_owned);
        }
        let block = self.line_number(machine, order)?.block;
        let arrays = self.variables.arrays.iter().filter(|array| array.block == block);
        let mut arrays = arrays.map(|array| array.elements());
        arrays.find_map(|array| Some(array.element_name(array.index_at(address)?)))
    }

    /// Of the arrays that the instruction with the order at `order` names, the one that begins nearest
    /// to `address`, and the distance. The compiler folds a subscript's constant into the address.
    fn array_near(&self, order: Address, address: Address) -> Option<(String, i64)> {
        let mentions = self.symbols().mentions(self.map.statement_at(order)?.span);
        let arrays = mentions.filter_map(|(_, symbol)| symbol.array.as_ref());
        let distances =
            arrays.map(|it| (it.name.clone(), i64::from(address.0) - i64::from(it.first.0)));
        distances.min_by_key(|(_, distance)| distance.abs())
    }

    /// The place of the instruction that has the order at `address`.
    fn line_number(&self, machine: &dyn Machine, address: Address) -> Option<LineNumber> {
        let head = self.map.statement_at(address)?.code.start;
        Order::decode(machine.read(head)).map(|order| LineNumber::unpack(order.address))
    }
}

impl Program for TitanProgram {
    fn map(&self) -> &SourceMap {
        &self.map
    }

    fn summary(&self) -> String {
        let words = count(self.words().count(), "word");
        match self.origin.0 - ARRAYS.0 {
            0 => words,
            elements => format!("{words}, and {elements} for arrays"),
        }
    }

    fn load(&self) -> Box<dyn Machine> {
        self.job_of(self.binary().unwrap_or(&Binary::default()))
    }

    fn emit(&self, kind: Kind) -> Result<Vec<u8>, String> {
        match kind {
            Kind::Asm => Ok(iit::text(&self.items).into_bytes()),
            Kind::Listing => self.listing().map(String::into_bytes),
            _ => Err(format!("Titan Autocode has no {kind}")),
        }
    }

    fn judge(&self, _machine: &dyn Machine, mut stop: Stop) -> Stop {
        // No instruction has been obeyed, so START named a label at the very end of a block.
        if let Stop::Fault(fault) = &mut stop
            && fault.origin == Origin::Statement
        {
            fault.origin = Origin::Source(self.job.start);
        }
        stop
    }

    fn stuck_hint(&self, machine: &dyn Machine) -> Option<String> {
        let name = self.variables.fractional_index(machine)?;
        Some(format!("{name} is not a whole number: an index holds 0.1 until it is first set"))
    }

    fn position(&self, machine: &dyn Machine) -> Address {
        let next = machine.next_order();
        let head = || machine.downcast::<Titan>()?.head();
        if self.map.statement_at(next).is_some() { next } else { head().unwrap_or(next) }
    }

    fn symbols(&self) -> &Symbols {
        self.symbols.get_or_init(|| symbols(self))
    }

    fn order(&self, machine: &dyn Machine, address: Address) -> NamedOrder {
        let names = |named| self.name_in(machine, address, named);
        let array = |named| self.array_near(address, named);
        let note =
            machine.downcast().and_then(|titan: &Titan| titan.purpose(address, &names, &array));
        let label = self.symbols().label_at(address);
        NamedOrder { note, ..NamedOrder::new(address, machine.disassemble(address), label) }
    }

    fn explain(&self, machine: &dyn Machine) -> String {
        let names = |named| self.name_in(machine, machine.next_order(), named);
        machine.downcast().map(|titan: &Titan| titan.explain(&names)).unwrap_or_default()
    }

    /// A subroutine has no variables of its own, but its block has arrays.
    fn scope(&self, machine: &dyn Machine, call: usize) -> Scope {
        let link =
            call.checked_sub(1).and_then(|call| inspect::links(machine).iter().nth_back(call));
        let jump = link.map(|link| Address(link.address().0.saturating_sub(1)));
        let place = self.line_number(machine, jump.unwrap_or_else(|| self.position(machine)));
        self.variables.scope(machine, place.map(|place| place.block))
    }

    fn value_at(&self, machine: &dyn Machine, address: Address) -> Value {
        inspect::value_at(machine, address)
    }

    fn parse_value(
        &self,
        _machine: &dyn Machine,
        variable: &Variable,
        typed: &str,
    ) -> Result<Word, String> {
        self.variables.parse_value(variable, typed)
    }

    fn calls(&self, machine: &dyn Machine) -> Vec<Call> {
        inspect::calls(machine, &self.map, &self.text)
    }

    fn depth(&self, machine: &dyn Machine) -> usize {
        inspect::links(machine).len()
    }

    fn regions(&self, machine: &dyn Machine) -> Vec<Region> {
        inspect::regions(machine, self.origin)
    }

    fn constructs(&self) -> Constructs {
        self.binary().map(|binary| checks::constructs(self, binary)).unwrap_or_default()
    }

    fn caller(&self, routine: &str, arguments: &[String]) -> Result<Caller, String> {
        checks::caller(self, self.binary()?, routine, arguments)
    }
}
