//! A compiled program: what it loads, what it emits, and how a machine running it is read.

use super::listing::MOST_LISTED;
use super::{
    Array, Call, Caller, Constructs, Kind, NamedOrder, Picture, Region, Scope, Symbols,
    Translation, Value, Variable, references,
};
use crate::machine::{Machine, Stop, Word};
use crate::source::{Address, SourceMap, Span, Text};

/// The methods that take a machine are given one that this program loaded, in any state at all: its
/// store may have been overwritten. They must neither panic nor loop.
pub trait Program: Send + Sync {
    fn map(&self) -> &SourceMap;

    /// Its size, for the Faults pane: `214 words, 3277 free`.
    fn summary(&self) -> String;

    /// A fresh machine, ready to obey the first order.
    fn load(&self) -> Box<dyn Machine>;

    /// One of the kinds that its language lists. An error says why this program has none.
    fn emit(&self, kind: Kind) -> Result<Vec<u8>, String>;

    /// What someone who emits `kind` should know about it.
    fn caution(&self, _kind: Kind) -> Option<String> {
        None
    }

    /// Says what a stop means to this language, such as which halt is a fault.
    fn judge(&self, _machine: &dyn Machine, stop: Stop) -> Stop {
        stop
    }

    /// Whether Control-C on a bare terminal is the program's, as it is FOCAL's, and does not leave.
    fn takes_control_c(&self) -> bool {
        false
    }

    /// Whether a plain halt is how such a program ends, so that running it again starts it afresh.
    fn ends_by_halting(&self) -> bool {
        false
    }

    /// A likely cause, when `--limit` has ended the run.
    fn stuck_hint(&self, _machine: &dyn Machine) -> Option<String> {
        None
    }

    /// Whether the machine is only going round a loop until a device is ready. Steps pass over that.
    fn marks_time(&self, _machine: &dyn Machine) -> bool {
        false
    }

    /// An address in the statement being obeyed, also while the machine is in a run-time routine.
    fn position(&self, machine: &dyn Machine) -> Address {
        machine.next_order()
    }

    /// Its labels, routines and variables, and those that the language supplies. They are worked out
    /// at the first need.
    fn symbols(&self) -> &Symbols {
        Symbols::none()
    }

    /// Where a typed name leads: any [`Self::variable`], or else any of the [`Self::symbols`].
    fn address_of(&self, machine: &dyn Machine, name: &str) -> Option<Address> {
        let variable = self.variable(machine, name).and_then(|variable| variable.address);
        variable.or_else(|| Some(self.symbols().find(name)?.address))
    }

    /// The word at `address` as it now stands, written with the program's names.
    fn order(&self, machine: &dyn Machine, address: Address) -> NamedOrder {
        NamedOrder::new(address, machine.disassemble(address), self.symbols().label_at(address))
    }

    /// What the next order will do, with its effective address and values, in about 40 columns.
    /// Addresses are in octal, and values in decimal unless they begin with `0o`. It may try the
    /// order on a copy of the machine, so ask only when that has stopped.
    fn explain(&self, _machine: &dyn Machine) -> String {
        String::new()
    }

    /// The addresses of the words that a line of its source planted.
    fn addresses_from(&self, line: Span) -> Box<dyn Iterator<Item = Address> + '_> {
        Box::new(self.map().addresses_from(line))
    }

    /// The words that a line of its `source` planted, counted from 1, up to [`MOST_LISTED`].
    fn planted_by(&self, machine: &dyn Machine, source: &Text, line: usize) -> Vec<NamedOrder> {
        if !(1..=source.line_count()).contains(&line) {
            return Vec::new();
        }
        let addresses = self.addresses_from(source.line_span(line)).take(MOST_LISTED);
        addresses.map(|address| self.order(machine, address)).collect()
    }

    /// What one of the [`Self::calls`] can see, 0 being the innermost. After the last of them comes
    /// the main program.
    fn scope(&self, _machine: &dyn Machine, _call: usize) -> Scope {
        Scope::default()
    }

    /// The innermost [`Self::scope`] with each array spelt out, as far as a test could want.
    #[cfg(test)]
    fn variables(&self, machine: &dyn Machine) -> Vec<Variable> {
        let spelt = self.scope(machine, 0).into_declared().flat_map(|declared| match declared {
            super::Declared::Single(variable) => vec![variable],
            super::Declared::Array(array) => {
                let indices = 0..array.length.min(1 << 14);
                indices.map(|index| self.element(machine, &array, index)).collect()
            }
        });
        spelt.collect()
    }

    /// The variable or element that `name` spells, such as `sum`, `A[i]` or `X(Y0)`.
    fn variable(&self, machine: &dyn Machine, name: &str) -> Option<Variable> {
        references::typed(self, machine, name)
    }

    /// The variables that a line of its `source` names, counted from 1, each once and in the order
    /// of the text. An element is the one that its subscript picks now.
    fn variables_on(&self, machine: &dyn Machine, source: &Text, line: usize) -> Vec<Variable> {
        references::on_line(self, machine, source, source.line_span(line))
    }

    fn element(&self, machine: &dyn Machine, array: &Array, index: u32) -> Variable {
        let address = array.address(index);
        let value = self.value_at(machine, address);
        Variable { name: array.element_name(index), value, address: Some(address) }
    }

    /// The word at `address`, as a variable there would be shown.
    fn value_at(&self, machine: &dyn Machine, address: Address) -> Value {
        Value::Word(machine.read(address))
    }

    /// The word that gives `variable` the value typed for it.
    fn parse_value(
        &self,
        machine: &dyn Machine,
        _variable: &Variable,
        typed: &str,
    ) -> Result<Word, String> {
        super::view::parse_word(typed, machine.shape().bits)
    }

    /// The calls now open, innermost first, and no more than [`super::view::MOST_CALLS`].
    fn calls(&self, _machine: &dyn Machine) -> Vec<Call> {
        Vec::new()
    }

    /// Grows with each call opened. Stepping over a call asks at every statement, so keep it quick.
    fn depth(&self, machine: &dyn Machine) -> usize {
        self.calls(machine).len()
    }

    /// How the store is shared out, in address order.
    fn regions(&self, _machine: &dyn Machine) -> Vec<Region> {
        Vec::new()
    }

    /// A drawing of the machine's state, such as a tree or lists, at most `width` columns wide.
    fn picture(&self, _machine: &dyn Machine, _width: usize) -> Option<Picture> {
        None
    }

    /// The part of a translator's input that it has reached.
    fn input_place(&self, _machine: &dyn Machine) -> Option<Span> {
        None
    }

    /// A translator's open rules, input and output, together.
    fn translation(&self, _machine: &dyn Machine) -> Option<Translation> {
        None
    }

    /// All that a lesson's check may require or forbid.
    fn constructs(&self) -> Constructs {
        Constructs::default()
    }

    /// In place of [`Self::load`]. The arguments are decimal. An error says what the program lacks.
    fn caller(&self, _routine: &str, _arguments: &[String]) -> Result<Caller, String> {
        Err("its language has no routines to call".into())
    }
}
