//! What the Inspector is told of any of these machines.

use crate::language::view::MOST_CALLS;
use crate::language::{Call, NamedOrder, Provider, Symbol, Symbols, Translation, Value, Variable};
use crate::machine::Machine;
use crate::machine::interpreter::{Assembly, Interpreter, Label, OpenCall, Operation, Processor};
use crate::source::{Address, Span, printable};

/// How many bytes of the input's line are given on each side of the place.
const CONTEXT: usize = 200;

/// The innermost of the calls that are open.
pub fn calls<P: Processor>(machine: &dyn Machine) -> Vec<Call> {
    let Some(machine) = machine.downcast::<Interpreter<P>>() else { return Vec::new() };
    let open = machine.processor.calls(machine.code()).take(MOST_CALLS);
    open.map(|OpenCall { name, from }| Call::new(name, from)).collect()
}

pub fn depth<P: Processor>(machine: &dyn Machine) -> usize {
    machine.downcast::<Interpreter<P>>().map_or(0, |machine| machine.processor.depth())
}

/// An order of one of Schorre's machines, with its label even if the compiler generated that.
pub fn order<O: Operation>(assembly: &Assembly<O>, address: Address) -> NamedOrder {
    let label = assembly.labels.at(address).map(ToString::to_string);
    let text = printable(&assembly.order(address));
    NamedOrder { address, octal: String::new(), label, text, note: None }
}

pub fn explain<P: Processor>(machine: &dyn Machine) -> String {
    machine.downcast().map(Interpreter::<P>::explain).unwrap_or_default()
}

/// A translator that has reached `place` in its input, and has nothing pending.
pub fn translation<P: Processor>(machine: &Interpreter<P>, place: Span) -> Translation {
    let (input, line) = (machine.input(), machine.text().map_or(1, |it| it.line_of(place.start)));
    let whole = machine.text().map(|text| text.line_span(line)).unwrap_or_default();
    let start = input.ceil_char_boundary(place.start.saturating_sub(CONTEXT).max(whole.start));
    let end = input.floor_char_boundary((place.start + CONTEXT).min(whole.end));
    let part = |part| printable(input.get(part).unwrap_or(""));
    let (read, unread) = (part(start..place.start.min(end)), part(place.start..end));
    Translation { rules: calls::<P>(machine), place, line, read, unread, pending: String::new() }
}

/// A register of a translator, shown as a variable; a dash if it is empty.
pub fn register(name: impl Into<String>, value: impl Into<String>) -> Variable {
    let value = value.into();
    let shown = if value.is_empty() { "-".to_owned() } else { value };
    Variable { name: name.into(), value: Value::Text(shown), address: None }
}

/// Adds a label to `symbols`. One that the compiler generated gives way to the source's own.
pub fn add_label(symbols: &mut Symbols, label: &Label, symbol: Symbol, mentions: Vec<Span>) {
    match label {
        Label::Written(_) => symbols.add(symbol, mentions),
        Label::Generated(_) => symbols.add_name(symbol.provided_by(Provider::System)),
    }
}
