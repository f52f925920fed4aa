//! What a lesson's checks ask of Titan Autocode: its constructs, and a call of one subroutine.

use super::iit::Item;
use super::keywords::{KEYWORDS, Word as Keyword};
use super::program::TitanProgram;
use crate::language::checks::{at_most, routine};
use crate::language::flow::{Flow, span_at};
use crate::language::{Caller, Constructs, Data, Exercise, Program, Return};
use crate::machine::titan::allocation::LINK;
use crate::machine::titan::{BLine, Binary, Entry, Function, Halfword, Order};
use crate::source::Address;

pub const EXERCISE: Exercise = Exercise {
    task: "read a number, and print twice that.",
    starter: "PROGRAM 1\n1: A = INPUT\nPRINT (A) 4:1\nSTOP\nSTART 1/1\n",
    answer: "PROGRAM 1\n1: A = INPUT\nPRINT (2A) 4:1\nSTOP\nSTART 1/1\n",
    data: Data::Input("{1..999}\n"),
};

/// Each construct, and the orders that it plants.
const PLANTED: &[(&str, &[Function])] = {
    use Function::*;
    &[
        (Constructs::MULTIPLICATION, &[Multiply, MultiplyNegative, Product, NegativeProduct]),
        (Constructs::MULTIPLICATION, &[MultiplyNumber, MultiplyNegativeNumber]),
        (Constructs::DIVISION, &[Divide, DivideNumber]),
        ("MOD", &[Modulus, ModulusOfStore]),
        ("LOG", &[Log, LogOfStore]),
        ("EXP", &[Exp, ExpOfStore]),
        ("INTPT", &[Intpt, IntptOfStore]),
        ("SQRT", &[Sqrt, SqrtOfStore]),
        ("SIN", &[Sin, SinOfStore]),
        ("COS", &[Cos, CosOfStore]),
        ("TAN", &[Tan, TanOfStore]),
        ("ARCSIN", &[Arcsin, ArcsinOfStore]),
        ("ARCCOS", &[Arccos, ArccosOfStore]),
        ("ARCTAN", &[Arctan, ArctanOfStore]),
    ]
};

pub fn constructs(program: &TitanProgram, binary: &Binary) -> Constructs {
    let words = (binary.origin.0..).zip(&binary.words).zip(program.words());
    let orders: Vec<(u32, Order)> = words
        .filter_map(|((address, &word), item)| match item {
            Item::Order { .. } => Some((address, Order::decode(word)?)),
            // An entry of a switch is as good as a conditional jump.
            Item::Pair(_) => {
                Some((address, jump(Function::IfZero, Halfword::first_of(word).address())))
            }
            _ => None,
        })
        .collect();
    let mut constructs = flow(&orders).constructs(&program.map);
    for &(name, functions) in PLANTED {
        let found = orders.iter().filter(|(_, order)| functions.contains(&order.function));
        constructs.add(name, found.filter_map(|&(address, _)| span_at(&program.map, address)));
    }
    let statements = || {
        let spans = program.map.statements().iter().map(|statement| statement.span);
        spans.map(|span| (span, program.text.slice(span)))
    };
    for keyword in KEYWORDS.iter().filter(|keyword| matches!(keyword.word, Keyword::Command(_))) {
        let is_it = |text: &str| {
            let word = text.split(|next: char| !next.is_ascii_alphabetic()).next();
            word.is_some_and(|word| word.eq_ignore_ascii_case(keyword.spelling))
        };
        let found = statements().filter(|(_, text)| is_it(text));
        constructs.add(keyword.spelling, found.map(|(span, _)| span));
    }
    let is_jump = |text: &str| text.starts_with(['-', '→']) && !text.ends_with(['>', '→']);
    let jumps = statements().filter(|(_, text)| is_jump(text.trim_end()));
    constructs.add(Constructs::JUMP, jumps.map(|(span, _)| span));
    constructs
}

fn flow(orders: &[(u32, Order)]) -> Flow {
    let enters = |order: Order, entry: Entry| {
        order.function == Function::Enter && order.address.address() == entry.address()
    };
    let (mut flow, mut previous) = (Flow::default(), None);
    for &(address, order) in orders {
        let follows = |entry| previous.is_some_and(|previous| enters(previous, entry));
        let target = order.address.address().0;
        match order.function {
            Function::ErrorExit => {}
            Function::Enter if enters(order, Entry::Return) => {}
            _ if order.ba != BLine::CONTROL => flow.run_on(address),
            Function::Set if follows(Entry::Subroutine) => {
                flow.call(address, target);
                flow.run_on(address);
            }
            Function::Set if follows(Entry::DropLink) => {}
            Function::Set => flow.step(address, target),
            // RUNOUT's count is no loop of the program's.
            Function::CountDown => flow.run_on(address),
            _ => {
                flow.step(address, target);
                flow.run_on(address);
            }
        }
        previous = Some(order);
    }
    flow
}

fn jump(function: Function, to: Address) -> Order {
    Order { function, ba: BLine::CONTROL, bm: BLine::ZERO, address: to.into() }
}

/// `-> L ->` and `STOP` go after the program, and START leads to them.
pub fn caller(
    program: &TitanProgram,
    binary: &Binary,
    name: &str,
    arguments: &[String],
) -> Result<Caller, String> {
    at_most(0, arguments)?;
    let label = routine(program.symbols(), name)?;
    let start = Address(binary.origin.0 + binary.words.len() as u32);
    let orders = [
        Order { ba: LINK, ..jump(Function::Set, Address(start.0 + 2)) },
        jump(Function::Set, Entry::Initialize.address()),
        Order { ba: BLine::ZERO, ..jump(Function::Enter, Entry::Subroutine.address()) },
        jump(Function::Set, label),
        jump(Function::Set, Entry::Stop.address()),
    ];
    let words = binary.words.iter().copied().chain(orders.map(Order::word)).collect();
    let machine = program.job_of(&Binary { origin: binary.origin, words, start });
    Ok(Caller::new(machine, |machine| match super::inspect::links(machine) {
        [] => Return::Plain,
        _ => Return::Never,
    }))
}
