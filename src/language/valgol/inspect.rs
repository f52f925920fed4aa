//! The variables and the store of a VALGOL machine, as the Inspector shows them.

use std::collections::HashMap;

use crate::language::meta_common::inspect::add_label;
use crate::language::symbols::Notation;
use crate::language::view::MOST_CALLS;
use crate::language::{
    Array, Call, Declared, Provider, Region, Scope, Subscripts, Symbol, Symbols, Value, Variable,
};
use crate::machine::Machine;
use crate::machine::interpreter::{Assembly, Instruction, Interpreter, shorten};
use crate::machine::valgol::{Code, Item, Order, ValgolProcessor};
use crate::source::{Address, NameKind, Span};

pub type ValgolMachine = Interpreter<ValgolProcessor>;

/// The most that are shown of one call.
const MOST_ARGUMENTS: usize = 20;

fn is_data(word: &Instruction<Order>) -> bool {
    word.operation == Order::Block
}

pub fn data_words(assembly: &Assembly<Order>) -> impl Iterator<Item = Address> {
    let words = (0..).map(Address).zip(&assembly.words);
    words.filter(|(_, word)| is_data(word)).map(|(address, _)| address)
}

/// What the label of `address` names.
pub fn kind(code: &Code, address: Address) -> NameKind {
    match (code.is_data(address), code.formals(address), code.element(address)) {
        (false, ..) => NameKind::Label,
        (true, Some(_), _) => NameKind::Routine,
        (true, None, Some(_)) => NameKind::Array,
        (true, None, None) => NameKind::Variable,
    }
}

/// `places` has, for each card, its address and the name in the source that is its operand.
pub fn symbols(code: &Code, places: &[(Address, Span)]) -> Symbols {
    let assembly = &*code.assembly;
    let mut mentions: HashMap<Address, Vec<Span>> = HashMap::new();
    for &(address, place) in places {
        let word = assembly.at(address);
        if matches!(word.operation, Order::Load | Order::LoadContents | Order::StoreAt) {
            mentions.entry(Address(word.operand)).or_default().push(place);
        }
    }
    let mut symbols = Symbols::new(Notation::USUAL);
    for &(first, ref label) in assembly.labels.iter() {
        let name = shorten(&label.to_string());
        let symbol = match kind(code, first) {
            NameKind::Array => {
                let end = assembly.labels.stretch(first, assembly.end()).end;
                let words = (first.0..end.0).take_while(|&word| code.is_data(Address(word)));
                let (length, subscripts) = (words.count() as u32, Subscripts::FromZero);
                Symbol::of_array(Array { name, first, length, subscripts })
            }
            kind => Symbol::new(name, kind, first),
        };
        add_label(&mut symbols, label, symbol, mentions.get(&first).cloned().unwrap_or_default());
    }
    symbols
}

/// A call's own are its formals and its function word. The variables come before the arrays.
pub fn scope(machine: &ValgolMachine, symbols: &Symbols, call: usize) -> Scope {
    let frame = machine.processor.frames.iter().nth_back(call);
    let local: Vec<Address> = (frame.iter())
        .flat_map(|frame| formals(machine.code(), frame.procedure).chain([frame.procedure]))
        .collect();
    let single = |address| Declared::Single(variable(machine, address));
    // A generated label may stand with one of the source's own.
    let mut labels: Vec<&Symbol> =
        symbols.iter().filter(|label| machine.code().is_data(label.address)).collect();
    labels.sort_by_key(|label| {
        (label.array.is_some(), label.address, label.provider == Provider::System)
    });
    labels.dedup_by_key(|label| label.address);
    let others = labels.into_iter().filter(|label| !local.contains(&label.address));
    let outer = others
        .map(|label| label.array.clone().map_or_else(|| single(label.address), Declared::Array));
    Scope {
        registers: Vec::new(),
        outer: outer.collect(),
        own: local.into_iter().map(single).collect(),
    }
}

/// Formals are ordinary words, so every open call of one procedure shows its latest arguments.
pub fn calls(machine: &ValgolMachine) -> Vec<Call> {
    let frames = machine.processor.frames.iter().rev().take(MOST_CALLS);
    let calls = frames.map(|frame| {
        let formals = formals(machine.code(), frame.procedure).take(MOST_ARGUMENTS);
        let arguments = formals.map(|formal| variable(machine, formal)).collect();
        Call::new(machine.code().name(frame.procedure), Some(frame.from))
            .with_arguments(arguments, machine.shape().bits)
    });
    calls.collect()
}

fn variable(machine: &ValgolMachine, address: Address) -> Variable {
    let (name, value) = (machine.code().name(address), value_at(machine, address));
    Variable { name, value, address: Some(address) }
}

pub fn value_at(machine: &ValgolMachine, address: Address) -> Value {
    Value::Text(shown(machine, machine.processor.store.get(address)))
}

/// The words of the formals of `procedure`.
fn formals(code: &Code, procedure: Address) -> impl Iterator<Item = Address> + use<> {
    (1..=code.formals(procedure).unwrap_or(0)).map(move |formal| Address(procedure.0 + formal))
}

/// An address is shown with what it leads to.
fn shown(machine: &ValgolMachine, item: Item) -> String {
    let (code, store) = (machine.code(), &machine.processor.store);
    match item {
        Item::Address(address) if code.is_data(address) => {
            format!("{} = {}", item.describe(code), store.get(address).describe(code))
        }
        _ => item.describe(code),
    }
}

/// Each run of data words, and each run of orders.
pub fn regions(assembly: &Assembly<Order>) -> Vec<Region> {
    let (mut regions, mut start) = (Vec::new(), Address(0));
    for run in assembly.words.chunk_by(|word, next| is_data(word) == is_data(next)) {
        let end = Address(start.0 + run.len() as u32);
        let name = if run.first().is_some_and(is_data) { "data" } else { "orders" };
        regions.push(Region { name, addresses: start..end });
        start = end;
    }
    regions
}
