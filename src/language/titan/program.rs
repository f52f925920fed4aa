//! A compiled Autocode program, and how a Titan that runs it is read.

use std::sync::{Arc, OnceLock};

use super::assembler::assemble;
use super::iit::{self, Item};
use super::names::Array;
use crate::language::{Call, Kind, Program, Region, Value, Variable, products};
use crate::machine::titan::allocation::{ARRAYS, Home, LineNumber, NAMED_FLOATING, UNSET_INDEX};
use crate::machine::titan::{
    Binary, Floating, Halfword, Order, Titan, decimal, read_number, value_of,
};
use crate::machine::{Machine, Origin, Stop, Word};
use crate::source::{Address, SourceMap, Span, Text, count};

/// Of each array, in the Inspector.
const MOST_SHOWN: u32 = 500;
const NOT_SET: &str = "not set";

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
    text: Arc<Text>,
    items: Vec<Item>,
    map: SourceMap,
    variables: Vec<(String, Home)>,
    arrays: Vec<Array>,
    job: Job,
    /// Assembled when it is first wanted, since the editor compiles at every key.
    binary: OnceLock<Result<Binary, String>>,
}

impl TitanProgram {
    pub const fn new(
        text: Arc<Text>,
        items: Vec<Item>,
        map: SourceMap,
        variables: Vec<(String, Home)>,
        arrays: Vec<Array>,
        job: Job,
    ) -> Self {
        Self { text, items, map, variables, arrays, job, binary: OnceLock::new() }
    }

    fn binary(&self) -> Result<&Binary, String> {
        self.binary
            .get_or_init(|| assemble(&iit::text(&self.items)))
            .as_ref()
            .map_err(String::clone)
    }

    /// Where the arrays end and the program starts.
    fn origin(&self) -> Address {
        let origin =
            |item: &Item| if let Item::Origin(origin) = item { Some(*origin) } else { None };
        self.items.iter().find_map(origin).unwrap_or(ARRAYS)
    }

    /// Each word's address in decimal, as IIT has it, its contents in octal, and its item.
    fn listing(&self) -> Result<String, String> {
        let binary = self.binary()?;
        let items = self.items.iter().filter(|item| item.is_word());
        let mut line = 1;
        let rows =
            (binary.origin.0..).zip(&binary.words).zip(items).map(|((address, word), item)| {
                if let Some(statement) = self.map.statement_at(Address(address)) {
                    line = self.text.line_of(statement.span.start);
                } else if address >= binary.start.0 {
                    line = self.text.line_of(self.job.start.start);
                }
                (line, format!("{address:6} {} {item}", word.octal(48)))
            });
        Ok(products::listing(&self.text, rows))
    }

    /// The place of the instruction whose first order is at `address`.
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
        let words = count(self.items.iter().filter(|item| item.is_word()).count(), "word");
        match self.origin().0 - ARRAYS.0 {
            0 => words,
            elements => format!("{words}, and {elements} for arrays"),
        }
    }

    fn load(&self) -> Box<dyn Machine> {
        let mut data = self.text.as_str().get(self.job.data..).unwrap_or_default().to_owned();
        if !data.is_empty() && !data.ends_with('\n') {
            // Its last number must not run into the first that is typed.
            data.push('\n');
        }
        let empty = Binary::default();
        let (binary, titles) = (self.binary().unwrap_or(&empty), self.job.titles.as_str());
        Box::new(Titan::new(binary, titles.into(), data.into_bytes().into()))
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
        let (name, _) = self.variables.iter().find(|&&(_, home)| {
            let value = Halfword::second_of(machine.read(address_of(home)));
            matches!(home, Home::Index(_)) && !value.is_whole() && value != UNSET_INDEX
        })?;
        Some(format!("{name} is not a whole number: an index holds 0.1 until it is first set"))
    }

    fn position(&self, machine: &dyn Machine) -> Address {
        let next = machine.next_order();
        let head = || machine.downcast::<Titan>()?.head();
        if self.map.statement_at(next).is_some() { next } else { head().unwrap_or(next) }
    }

    fn variables(&self, machine: &dyn Machine) -> Vec<Variable> {
        let variable = |name: String, home: Home| {
            let address = address_of(home);
            let value = Value::Text(shown(home, machine.read(address)));
            Variable { name, value, address: Some(address) }
        };
        let place = self.line_number(machine, self.position(machine));
        let block = place.map(|place| place.block).or(self.arrays.first().map(|array| array.block));
        let arrays = self.arrays.iter().filter(|array| Some(array.block) == block);
        let elements = arrays.flat_map(|array| {
            let name = array.definition.name.trim_end_matches("[]");
            (0..array.length.min(MOST_SHOWN)).map(move |subscript| {
                (format!("{name}[{subscript}]"), Home::Floating(Address(array.base.0 + subscript)))
            })
        });
        let all = self.variables.iter().cloned().chain(elements);
        all.map(|(name, home)| variable(name, home)).collect()
    }

    fn parse_value(
        &self,
        _machine: &dyn Machine,
        variable: &Variable,
        typed: &str,
    ) -> Result<Word, String> {
        let value = read_number(typed.trim());
        let is_index = self.variables.iter().any(|&(_, home)| {
            matches!(home, Home::Index(_)) && variable.address == Some(address_of(home))
        });
        if is_index {
            let index = value.filter(|value| value.fract() == 0.0).and_then(Halfword::from_value);
            let word = index.map(|index| Word(index.bits()));
            return word.ok_or_else(|| "an index is a whole number, -1048576 to 1048575".into());
        }
        let number = Floating::nearest(value.ok_or("type a number such as 12, -0.5 or 1.5&-3")?);
        Ok(number.ok_or("floating numbers stop short of 4.9&114")?.word())
    }

    fn calls(&self, machine: &dyn Machine) -> Vec<Call> {
        let links = machine.downcast::<Titan>().map(Titan::links).unwrap_or_default();
        let call = |link: &Halfword| {
            // The order before the link is the jump to the subroutine.
            let jump = Address(link.address().0.saturating_sub(1));
            let statement = self.map.statement_at(jump);
            let written = statement.map_or("", |statement| self.text.slice(statement.span));
            let label: String = written.matches(|c: char| c.is_ascii_digit() || c == '/').collect();
            Call { name: format!("label {label}"), from: Some(jump) }
        };
        links.iter().rev().map(call).collect()
    }

    fn depth(&self, machine: &dyn Machine) -> usize {
        machine.downcast::<Titan>().map_or(0, |titan| titan.links().len())
    }

    fn regions(&self, machine: &dyn Machine) -> Vec<Region> {
        let (package, origin) = (Address(NAMED_FLOATING.end), self.origin());
        let regions = [
            ("variables", Address(0)..package),
            ("package", package..ARRAYS),
            ("arrays", ARRAYS..origin),
            ("program", origin..Address(machine.shape().words)),
        ];
        let filled = regions.into_iter().filter(|(_, addresses)| !addresses.is_empty());
        filled.map(|(name, addresses)| Region { name, addresses }).collect()
    }
}

const fn address_of(home: Home) -> Address {
    match home {
        Home::Index(line) => Titan::address_of(line),
        Home::Floating(address) => address,
    }
}

fn shown(home: Home, word: Word) -> String {
    match (home, Halfword::second_of(word)) {
        (Home::Index(_), UNSET_INDEX) => NOT_SET.into(),
        (Home::Index(_), value) => value.to_string(),
        (Home::Floating(_), _) if word == Word(0) => NOT_SET.into(),
        (Home::Floating(_), _) => decimal(value_of(word)),
    }
}
