//! What a lesson's checks ask of Wisp: its constructs, and a call of one subroutine.

use std::sync::Arc;

use super::program::WispProgram;
use crate::language::checks::{at_most, routine};
use crate::language::flow::{Flow, span_at};
use crate::language::{Caller, Constructs, Data, Exercise, Program, Return};
use crate::machine::wisp::{Code, Instruction, Operator, Service, WispMachine};
use crate::machine::{Machine, Word};

pub const EXERCISE: Exercise = Exercise {
    task: "read a letter, and print it twice.",
    starter: "  CAR A = INPUT.\n  PRINT CAR A.\n  FINISH LINE ON PRINT.\n",
    answer: "  CAR A = INPUT.\n  PRINT CAR A, PRINT CAR A.\n  FINISH LINE ON PRINT.\n",
    data: Data::Input("{A..Z}\n"),
};

type Test = fn(&Instruction) -> bool;

const ORDERS: &[(&str, Test)] = {
    use Instruction::*;
    &[
        (Constructs::JUMP, |order| matches!(order, Jump(_) | JumpIf(..))),
        (Constructs::MULTIPLICATION, |order| {
            matches!(order, Calculate(_, _, Operator::Multiply, _))
        }),
        (Constructs::DIVISION, |order| matches!(order, Calculate(_, _, Operator::Divide, _))),
        ("IF", |order| matches!(order, JumpIf(..))),
        ("PUSH DOWN", |order| matches!(order, PushDown(_))),
        ("POP UP", |order| matches!(order, PopUp(_))),
        ("START LIST", |order| matches!(order, StartList(_))),
        ("SAVE", |order| matches!(order, Save(_))),
        ("RECALL", |order| matches!(order, Recall(_))),
        ("numbers", |order| matches!(order, SetNumber(..) | Calculate(..) | ListToNumber(..))),
    ]
};

pub fn constructs(WispProgram { code, map, .. }: &WispProgram) -> Constructs {
    let mut flow = Flow::default();
    for (address, order) in (0..).zip(&code.orders) {
        match *order {
            Instruction::Return | Instruction::Service(Service::Stop) => continue,
            Instruction::Jump(to) => {
                flow.step(address, to.0);
                continue;
            }
            Instruction::JumpIf(_, _, to) => flow.step(address, to.0),
            Instruction::Call { routine, .. } => flow.call(address, routine.0),
            _ => {}
        }
        flow.run_on(address);
    }
    let mut constructs = flow.constructs(map);
    for &(name, is_it) in ORDERS {
        let found = (0..).zip(&code.orders).filter(|(_, order)| is_it(order));
        constructs.add(name, found.filter_map(|(address, _)| span_at(map, address)));
    }
    constructs
}

/// `TO name AND BACK` and `STOP` go after the program.
pub fn caller(program: &WispProgram, name: &str, arguments: &[String]) -> Result<Caller, String> {
    at_most(0, arguments)?;
    let routine = routine(program.symbols(), name)?;
    let call = [Instruction::Call { routine, card: 0 }, Instruction::Service(Service::Stop)];
    let start = program.code.orders.len() as u32;
    let code = Code {
        orders: [&program.code.orders[..], &call].concat(),
        names: program.code.names.clone(),
    };
    let mut machine = WispMachine::new(Arc::new(code), program.cells);
    machine.set_register("ORDER", Word(start.into()));
    Ok(Caller::new(Box::new(machine), move |machine| {
        if machine.next_order().0 > start { Return::Plain } else { Return::Never }
    }))
}
