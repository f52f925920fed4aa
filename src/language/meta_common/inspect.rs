//! What the Inspector is told of any of these machines.

use crate::language::view::MOST_CALLS;
use crate::language::{Call, Provider, Symbol, Symbols, Value, Variable};
use crate::machine::Machine;
use crate::machine::interpreter::{Interpreter, Label, OpenCall, Processor};
use crate::source::Span;

/// The innermost of the calls that are open.
pub fn calls<P: Processor>(machine: &dyn Machine) -> Vec<Call> {
    let Some(machine) = machine.downcast::<Interpreter<P>>() else { return Vec::new() };
    let open = machine.processor.calls(machine.code()).take(MOST_CALLS);
    open.map(|OpenCall { name, from }| Call::new(name, from)).collect()
}

pub fn depth<P: Processor>(machine: &dyn Machine) -> usize {
    machine.downcast::<Interpreter<P>>().map_or(0, |machine| machine.processor.depth())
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
