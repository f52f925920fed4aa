//! A running Titan in Autocode's terms: variables, open subroutines, and the parts of the store.

use super::names::{Array, Simple};
use crate::language::{Call, Declared, Region, Scope, Value, Variable};
use crate::machine::titan::allocation::{
    ARRAYS, Home, Mode, NAMED_FLOATING, UNSET_FLOATING, UNSET_INDEX,
};
use crate::machine::titan::{BLine, Floating, Halfword, Titan, decimal, read_number, value_of};
use crate::machine::{Machine, Word};
use crate::source::{Address, SourceMap, Text};

/// Those that a program names.
pub struct Variables {
    pub simple: Vec<Simple>,
    /// Of every block.
    pub arrays: Vec<Array>,
}

impl Variables {
    /// The simple variables, and then the arrays of `block`, or else of the first that has any.
    pub fn scope(&self, machine: &dyn Machine, block: Option<u8>) -> Scope {
        let block = block.or(self.arrays.first().map(|array| array.block));
        let arrays = self.arrays.iter().filter(|array| Some(array.block) == block);
        let simple = self.simple.iter().map(|Simple { spelling, home }| {
            let address = Titan::address_of(*home);
            let value = value_at(machine, address);
            Declared::Single(Variable { name: spelling.clone(), value, address: Some(address) })
        });
        let outer = simple.chain(arrays.map(|array| Declared::Array(array.elements())));
        Scope { outer: outer.collect(), ..Scope::default() }
    }

    pub fn parse_value(&self, variable: &Variable, typed: &str) -> Result<Word, String> {
        let value = read_number(typed.trim());
        if self.indices().any(|index| variable.address == Some(Titan::address_of(index.home))) {
            let index = value.filter(|value| value.fract() == 0.0).and_then(Halfword::from_value);
            return Ok(index.ok_or("an index is a whole number, -1048576 to 1048575")?.word());
        }
        let value = value.ok_or("type a number such as 12, -0.5 or 1.5&-3")?;
        Ok(Floating::nearest(value).ok_or(Floating::LIMIT_IN_WORDS)?.word())
    }

    /// The name of an index whose value has been worked out from one that was not set.
    pub fn fractional_index(&self, machine: &dyn Machine) -> Option<&str> {
        let index = self.indices().find(|index| {
            let value = Halfword::second_of(machine.read(Titan::address_of(index.home)));
            !value.is_whole() && value != UNSET_INDEX
        })?;
        Some(&index.spelling)
    }

    fn indices(&self) -> impl Iterator<Item = &Simple> {
        self.simple.iter().filter(|simple| simple.home.mode() == Mode::Index)
    }
}

/// An index if `address` is a B-line's, and otherwise a floating number.
pub fn value_at(machine: &dyn Machine, address: Address) -> Value {
    let is_index = address >= Titan::address_of(Home::Index(BLine::ZERO));
    let word = machine.read(address);
    Value::Text(match is_index {
        true if word != UNSET_INDEX.word() => Halfword::second_of(word).to_string(),
        false if word != UNSET_FLOATING => decimal(value_of(word)),
        _ => "not set".into(),
    })
}

pub fn links(machine: &dyn Machine) -> &[Halfword] {
    machine.downcast::<Titan>().map(Titan::links).unwrap_or_default()
}

/// Each is named by the label in the `-> L ->` that entered it.
pub fn calls(machine: &dyn Machine, map: &SourceMap, text: &Text) -> Vec<Call> {
    let call = |link: &Halfword| {
        // The order before the link is the jump to the subroutine.
        let jump = Address(link.address().0.saturating_sub(1));
        let written = map.statement_at(jump).map_or("", |statement| text.slice(statement.span));
        let label: String = written.matches(|c: char| c.is_ascii_digit() || c == '/').collect();
        Call::new(format!("label {label}"), Some(jump))
    };
    links(machine).iter().rev().map(call).collect()
}

/// `origin` is where the program starts.
pub fn regions(machine: &dyn Machine, origin: Address) -> Vec<Region> {
    let package = Address(NAMED_FLOATING.end);
    let regions = [
        ("variables", Address(0)..package),
        ("package", package..ARRAYS),
        ("arrays", ARRAYS..origin),
        ("program", origin..Address(machine.shape().words)),
    ];
    let filled = regions.into_iter().filter(|(_, addresses)| !addresses.is_empty());
    filled.map(|(name, addresses)| Region { name, addresses }).collect()
}
