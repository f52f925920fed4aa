//! What a lesson's checks ask of VALGOL: its constructs, and a call of one procedure.

use std::sync::Arc;

use super::inspect::ValgolMachine;
use crate::language::checks::is_same_name;
use crate::language::flow::{Flow, span_at};
use crate::language::{Caller, Constructs, Data, Exercise, Return, Value};
use crate::machine::interpreter::{Assembly, Instruction, Operation};
use crate::machine::valgol::{Code, Item, Model, Order};
use crate::source::{Address, SourceMap};

const TWICE: Exercise = Exercise {
    task: "leave twice N in ANSWER.",
    starter: ".BEGIN .REAL N, ANSWER .,\n    N = ANSWER\n.END\n",
    answer: ".BEGIN .REAL N, ANSWER .,\n    N + N = ANSWER\n.END\n",
    data: Data::Variable { given: "N", result: "ANSWER" },
};

pub const fn exercise(model: Model) -> Exercise {
    match model {
        Model::One => TWICE,
        Model::Two => Exercise {
            starter: ".BEGIN .REAL N, ANSWER .,\n    ANSWER = N\n.END\n",
            answer: ".BEGIN .REAL N, ANSWER .,\n    ANSWER = N + N\n.END\n",
            ..TWICE
        },
    }
}

/// Order text: these orders, and then a halt and the two variables.
macro_rules! cards {
    ($($order:literal)+) => {
        concat!($("       ", $order, "\n",)+ "       HLT\nN\n       BLK 1\nANSWER\n       BLK 1\n       END\n")
    };
}

pub const fn orders_exercise(model: Model) -> Exercise {
    match model {
        Model::One => Exercise {
            starter: cards!("LD N" "ST ANSWER"),
            answer: cards!("LD N" "LD N" "ADD" "ST ANSWER"),
            ..TWICE
        },
        Model::Two => Exercise {
            starter: cards!("LD ANSWER" "LD N" "SST"),
            answer: cards!("LD ANSWER" "LD N" "LD N" "ADD" "SST"),
            ..TWICE
        },
    }
}

pub fn constructs(model: Model, assembly: &Assembly<Order>, map: &SourceMap) -> Constructs {
    let found = flow(assembly).constructs(map);
    let mut constructs = Constructs::default();
    // VALGOL I has no procedures.
    for name in found.names().filter(|&name| model == Model::Two || name == Constructs::LOOP) {
        constructs.add(name, found.uses(name).unwrap_or_default().iter().copied());
    }
    for &order in model.order_list() {
        let uses = || {
            let words = (0..).zip(&assembly.words).filter(|(_, word)| word.operation == order);
            words.filter_map(|(address, _)| span_at(map, address))
        };
        match order {
            Order::Block | Order::Space | Order::End => continue,
            Order::Multiply => constructs.add(Constructs::MULTIPLICATION, uses()),
            Order::Divide => constructs.add(Constructs::DIVISION, uses()),
            Order::AddToStorage => constructs.add(".FOR", uses()),
            _ => {}
        }
        constructs.add(order.mnemonic(), uses());
    }
    constructs
}

/// A procedure is called by loading its address and then the flag.
fn flow(assembly: &Assembly<Order>) -> Flow {
    use Order::*;
    let mut flow = Flow::default();
    for (address, &Instruction { operation, operand }) in (0..).zip(&assembly.words) {
        match operation {
            Load if assembly.at(Address(address + 1)).operation == LoadFlag => {
                flow.call(address, operand)
            }
            Branch | BranchTrue | BranchFalse | BranchTrueAndPop | BranchFalseAndPop => {
                flow.step(address, operand);
            }
            _ => {}
        }
        if !matches!(operation, Branch | Return | Halt) {
            flow.run_on(address);
        }
    }
    flow
}

/// The call goes after the program, whose first order is made a branch to it.
pub fn caller(
    model: Model,
    assembly: &Assembly<Order>,
    name: &str,
    arguments: &[String],
) -> Result<Caller, String> {
    let returns = assembly.words.iter().filter(|word| word.operation == Order::Return);
    let mut procedures = returns.map(|word| Address(word.operand));
    let procedure = procedures.find(|&at| is_same_name(&assembly.labels.name(at), name));
    let procedure = procedure.ok_or_else(|| format!("it has no procedure `{name}`"))?;

    let word = |operation, operand| Instruction { operation, operand };
    let mut calling = assembly.clone();
    calling.words[0] = word(Order::Branch, assembly.end().0);
    calling.words.extend([word(Order::Load, procedure.0), word(Order::LoadFlag, 0)]);
    for argument in arguments {
        let size = Order::LoadLiteral.encode(argument.strip_prefix('-').unwrap_or(argument))?;
        calling.words.push(word(Order::LoadLiteral, size));
        calling.words.extend(argument.starts_with('-').then(|| word(Order::Negate, 0)));
    }
    calling.words.extend([word(Order::Call, 0), word(Order::Halt, 0)]);
    let machine = ValgolMachine::load(Arc::new(Code::new(model, Arc::new(calling))));
    Ok(Caller::new(machine, move |machine| {
        let returned =
            machine.downcast::<ValgolMachine>().filter(|it| it.processor.frames.is_empty());
        returned.map_or(Return::Never, |machine| match machine.processor.store.get(procedure) {
            Item::Number(number) => Return::With(Value::Text(number.to_string())),
            _ => Return::Plain,
        })
    }))
}
