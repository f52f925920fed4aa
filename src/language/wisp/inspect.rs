//! Reads a running machine in the program's own terms, and reads the values typed for it.

use super::program::WispProgram;
use crate::device::CardCode;
use crate::language::references::distinct;
use crate::language::symbols::Notation;
use crate::language::view::MOST_CALLS;
use crate::language::{Call, Region, Symbol, Symbols, Value, Variable};
use crate::machine::Word;
use crate::machine::wisp::{
    BASE_REGISTERS, Code, Element, Entry, FIRST_ELEMENTS, LARGEST_INTEGER, LIST_SPACE, NumberStore,
    Pointer, Register, Store, WispMachine, fits_number_store,
};
use crate::source::{Address, NameKind, Span};

/// The most characters of a list that are spelt out as its value.
const LONGEST_VALUE: usize = 60;

/// The lists in use, then the number stores that the program names.
pub fn variables(program: &WispProgram, machine: &WispMachine) -> Vec<Variable> {
    let (code, store) = (&*program.code, machine.store());
    let variable =
        |name, value, address| Variable { name, value: Value::Text(value), address: Some(address) };
    let lists = program.lists_in_use(store).map(|list| {
        variable(code.name(list), spelt(code, store, list), Pointer::atom(list).address())
    });
    let named = NumberStore::all().filter(|number| program.mentions.numbers.contains(number));
    let numbers = named.map(|number| {
        variable(number.name().into(), machine.number(number).to_string(), number.address())
    });
    lists.chain(numbers).collect()
}

/// A label's address is that of an order. A list's or a number store's is in the store.
pub fn symbols(program: &WispProgram) -> Symbols {
    let (mut symbols, statements) = (Symbols::new(Notation::USUAL), program.map.statements());
    let variable = |name: &str, address| Symbol::new(name, NameKind::Variable, address);
    for label in program.definitions.iter().filter(|definition| definition.kind.is_code()) {
        let before = statements.partition_point(|step| step.span.start < label.span.start);
        symbols.add(Symbol::new(&label.name, label.kind, Address(before as u32)), []);
    }
    for &list in &program.mentions.lists {
        symbols.add_name(variable(&program.code.name(list), Pointer::atom(list).address()));
    }
    for number in &program.mentions.numbers {
        symbols.add_name(variable(number.name(), number.address()));
    }
    symbols
}

/// The lists and number stores that the statements of `line` name.
pub fn variables_on(program: &WispProgram, machine: &WispMachine, line: Span) -> Vec<Variable> {
    let variables = variables(program, machine);
    let words = program.map.statements_from(line).flat_map(|statement| {
        let words = program.text.slice(statement.span).split_whitespace();
        // A label may be spelt as a list is.
        let is_transfer =
            words.clone().next().is_some_and(|first| first.eq_ignore_ascii_case("TO"));
        words.skip(if is_transfer { 2 } else { 0 })
    });
    // The signs of a statement name no list, though each of them could.
    let names = words.filter(|word| !matches!(*word, "=" | "+" | "-" | "*" | "/" | "<" | ">"));
    distinct(names.filter_map(|word| {
        variables.iter().find(|variable| variable.name.eq_ignore_ascii_case(word)).cloned()
    }))
}

/// The value of a list: an atom, or its elements.
pub fn spelt(code: &Code, store: &Store, list: Register) -> String {
    let mut value = code.atom(store.list(list)).unwrap_or_default();
    if value.is_empty() {
        spell(code, store, store.list(list), &mut value);
    }
    value
}

/// Adds the list at `first` in the paper's notation, such as `[+[*AB]C]`, with `_` for an empty CAR.
fn spell(code: &Code, store: &Store, first: Pointer, spelling: &mut String) {
    spelling.push('[');
    let mut passed = Vec::new();
    for at in store.chain(first) {
        if passed.contains(&at) || spelling.len() > LONGEST_VALUE {
            spelling.push_str("...");
            break;
        }
        passed.push(at);
        let Element { car, cdr } = store.element(at);
        match car.register() {
            Some(atom) => spelling.push_str(&code.name(atom)),
            None if car == Pointer::NIL => spelling.push('_'),
            None => spell(code, store, car, spelling),
        }
        if let Some(atom) = cdr.register() {
            spelling.push_str(&format!(" . '{}", code.name(atom)));
        }
    }
    spelling.push(']');
}

pub fn parse_value(
    code: &Code,
    store: &Store,
    variable: &Variable,
    typed: &str,
) -> Result<Word, String> {
    let typed = typed.trim().to_ascii_uppercase();
    if NumberStore::named(&variable.name).is_some() {
        let value = typed.parse().ok().filter(|&value| fits_number_store(value));
        let refusal = || format!("type an integer no further from 0 than {LARGEST_INTEGER}");
        return value.map(NumberStore::word).ok_or_else(refusal);
    }
    let cdr = parse_pointer(code, store, &typed)
        .ok_or("type NIL, an atom such as 'A, or the name of a list to share")?;
    Ok(Element { cdr, ..Element::EMPTY }.word())
}

/// `NIL`, an atom, or the name of another list.
fn parse_pointer(code: &Code, store: &Store, typed: &str) -> Option<Pointer> {
    let named = |name: &str| {
        let given = code.names.iter().find(|(_, given)| given == name);
        given.map(|&(register, _)| register).or(name.parse().ok().map(CardCode::of))
    };
    match typed.strip_prefix('\'') {
        Some("") => Some(Pointer::atom(CardCode::of(' '))),
        Some(name) => named(name).map(Pointer::atom),
        None if typed == "NIL" => Some(Pointer::NIL),
        None => named(typed).map(|list| store.list(list)),
    }
}

/// Each pending `TO ** AND BACK`, by its label.
pub fn calls(program: &WispProgram, store: &Store) -> Vec<Call> {
    let call = |from| {
        let statement = program.text.slice(program.map.statement_at(from)?.span);
        let name = statement.split_whitespace().nth(1)?.to_ascii_uppercase();
        Some(Call::new(name, Some(from)))
    };
    store.entries().filter_map(Entry::call).filter_map(call).take(MOST_CALLS).collect()
}

pub fn regions(store: &Store) -> Vec<Region> {
    let region = |name, start, end| Region { name, addresses: Address(start)..Address(end) };
    vec![
        region("base registers", 0, BASE_REGISTERS.end),
        region("number stores", BASE_REGISTERS.end, FIRST_ELEMENTS.start),
        region("first elements", FIRST_ELEMENTS.start, LIST_SPACE),
        region("list space", LIST_SPACE, store.top()),
        region(Region::FREE, store.top(), LIST_SPACE + store.cells()),
    ]
}
