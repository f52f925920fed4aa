//! What a lesson's checks ask of Autocode: its constructs, and a call of one routine.

use foldhash::HashMap;

use super::layout::Layout;
use super::object::Object;
use super::order::{Fixed, Name, Order, Scope};
use super::system::{LOADERS, System};
use crate::language::checks::at_most;
use crate::language::flow::Flow;
use crate::language::view::parse_word;
use crate::language::{Caller, Constructs, Data, Exercise, Return, Value};
use crate::machine::pdp8::{Pdp8, SHAPE};
use crate::machine::{Machine, Word};
use crate::source::Address;

pub const EXERCISE: Exercise = Exercise {
    task: "read a number, and print twice that.",
    starter: "READ (X0)\nPRINT (X0)\n",
    answer: "READ (X0)\nPRINT (X0+X0)\n",
    data: Data::Input("{1..999}\n"),
};

/// The calling sequence must fit in the loaders' page.
const MOST_ARGUMENTS: usize = 32;

const SKIPS: &[Fixed] = &[
    Fixed::IfEqual,
    Fixed::IfUnequal,
    Fixed::IfLess,
    Fixed::IfNotLess,
    Fixed::IfGreater,
    Fixed::IfNotGreater,
];

/// Each construct, and the orders that only it plants.
const PLANTED: &[(&str, &[Fixed])] = &[
    (Constructs::JUMP, &[Fixed::Jump]),
    (Constructs::MULTIPLICATION, &[Fixed::Multiply]),
    (Constructs::DIVISION, &[Fixed::Divide]),
    ("&", &[Fixed::And]),
    ("IF", SKIPS),
    ("SWITCH", &[Fixed::AddressFromSwitch]),
    ("SUBROUTINE", &[Fixed::BeginCall]),
    ("FUNCTION", &[Fixed::BeginFunctionCall]),
    ("PRINT", &[Fixed::Print]),
    ("PRINT SYMBOL", &[Fixed::PrintSymbol]),
    ("WRITE", &[Fixed::Write]),
    ("TEXT", &[Fixed::Message]),
    ("READ", &[Fixed::Read]),
    ("READ SYMBOL", &[Fixed::ReadSymbol]),
    ("UNSTACK", &[Fixed::Unstack]),
    ("S", &[Fixed::SwitchRegister]),
    ("Z", &[Fixed::PickUpZ, Fixed::AddressZ]),
];

pub fn constructs(object: &Object) -> Constructs {
    let mut constructs =
        flow(object).constructs_at(|order| Some(object.statement_of(order as usize)));
    let planting = |is_it: &dyn Fn(&Order) -> bool| -> Vec<_> {
        let found = object.orders.iter().enumerate().filter(|(_, order)| is_it(order));
        found.map(|(index, _)| object.statement_of(index)).collect()
    };
    for &(name, orders) in PLANTED {
        constructs.add(name, planting(&|order| is_one_of(order, orders)));
    }
    constructs
        .add(Constructs::MACHINE_CODE, planting(&|order| matches!(order, Order::MachineCode(..))));
    constructs
}

fn is_one_of(order: &Order, orders: &[Fixed]) -> bool {
    matches!(order, Order::Fixed(fixed) if orders.contains(fixed))
}

/// A jump is taken to leave from the word that names its label. Machine code is not followed.
fn flow(object: &Object) -> Flow {
    const LEAVING: &[Fixed] = &[Fixed::Jump, Fixed::Return, Fixed::Value, Fixed::Fault];
    let numbered = || (0..).zip(&object.orders);
    let setting = |(index, order): (u32, &Order)| match order {
        Order::Set(name) => Some((*name, index)),
        _ => None,
    };
    let places: HashMap<Name, u32> = numbered().filter_map(setting).collect();
    let (mut flow, mut may_skip) = (Flow::default(), false);
    for (index, order) in numbered() {
        if let Order::Address(name) = order
            && let Some(&place) = places.get(name)
        {
            match name {
                Name::Routine(_) => flow.call(index, place),
                _ => flow.step(index, place),
            }
        }
        let next = object.orders.get(index as usize + 1);
        let is_barred = matches!(next, Some(Order::Set(Name::Routine(_) | Name::AfterSwitch(..))));
        if !is_barred && (may_skip || !is_one_of(order, LEAVING)) {
            flow.run_on(index);
        }
        may_skip = is_one_of(order, SKIPS);
    }
    flow
}

/// Plants the call in the loaders' page, after the main coding's declaration of X.
pub fn caller(
    (object, layout, system): (&Object, &Layout, &System),
    mut machine: Box<dyn Machine>,
    name: &str,
    arguments: &[String],
) -> Result<Caller, String> {
    at_most(MOST_ARGUMENTS, arguments)?;
    let routine = routine_named(name)
        .ok_or_else(|| format!("`{name}` is not a routine such as SUBROUTINE #1 or FUNCTION #1"))?;
    let heading =
        object.orders.iter().position(|order| *order == Order::Set(Name::Routine(routine)));
    let body = heading.and_then(|heading| layout.words_of(heading..object.orders.len()).first());
    let entry = body.ok_or_else(|| format!("it has no {routine}"))?.address;
    let is_function = matches!(routine, Scope::Function(_));

    let fixed = |order| Word(system.word(order).into());
    let mut words = declaration(object, layout);
    words.push(fixed(if is_function { Fixed::BeginFunctionCall } else { Fixed::BeginCall }));
    for argument in arguments {
        let value = parse_word(argument, SHAPE.bits)?;
        words.extend([fixed(Fixed::SetAccumulator), value, fixed(Fixed::Stack)]);
    }
    words.extend([fixed(Fixed::Call), Word(entry.0.into())]);
    words.extend(is_function.then(|| fixed(Fixed::EndFunctionCall)));
    words.push(fixed(Fixed::Halt));

    let end = Address(u32::from(LOADERS) + words.len() as u32);
    (LOADERS.into()..).zip(words).for_each(|(address, word)| machine.write(Address(address), word));
    machine.set_register("PC", Word(LOADERS.into()));
    Ok(Caller::new(machine, move |machine| match machine.downcast::<Pdp8>() {
        _ if machine.next_order() != end => Return::Never,
        Some(pdp8) if is_function => Return::With(Value::Word(Word(pdp8.accumulator().into()))),
        _ => Return::Plain,
    }))
}

fn routine_named(name: &str) -> Option<Scope> {
    let (kind, number) = name.split_once('#')?;
    let number = number.trim().parse().ok()?;
    match kind.trim().to_ascii_uppercase().as_str() {
        "" | "SR" | "SUBROUTINE" => Some(Scope::Subroutine(number)),
        "F" | "FUNCTION" => Some(Scope::Function(number)),
        _ => None,
    }
}

/// The words of the first `X->` that has a number for its bound.
fn declaration(object: &Object, layout: &Layout) -> Vec<Word> {
    let declaration =
        object.statements.iter().find(|coded| match &object.orders[coded.orders.clone()] {
            [bound @ .., Order::Fixed(Fixed::AddBaseOfX), Order::Fixed(Fixed::SetStackPointer)] => {
                matches!(bound, [] | [_] | [Order::Fixed(Fixed::SetAccumulator), _])
            }
            _ => false,
        });
    let placed = declaration.iter().flat_map(|coded| layout.words_of(coded.orders.clone()));
    placed.map(|placed| Word(placed.word.into())).collect()
}
