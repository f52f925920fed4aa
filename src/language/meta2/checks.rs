//! What a lesson's checks ask of META II: its constructs, and a start from one rule.

use std::sync::Arc;

use crate::language::checks::{at_most, routine};
use crate::language::flow::{Flow, span_at};
use crate::language::{Caller, Constructs, Data, Exercise, Return, Symbols};
use crate::machine::interpreter::{Assembly, Interpreter};
use crate::machine::meta2::{Code, Meta2Processor, Order};
use crate::source::{Address, SourceMap};

pub const EXERCISE: Exercise = Exercise {
    task: "after loading the two numbers of a sum, write `ADD`.",
    starter: ".SYNTAX SUM\nSUM = TERM '+' TERM .,\nTERM = .NUMBER .OUT('LOAD' *) .,\n.END\n",
    answer: ".SYNTAX SUM\nSUM = TERM '+' TERM .OUT('ADD') .,\nTERM = .NUMBER .OUT('LOAD' *) .,\n.END\n",
    data: Data::Input("{1..999}+{1..999}\n"),
};

pub const ORDERS_EXERCISE: Exercise = Exercise {
    task: "read a number, and write `LOAD` before it.",
    starter: "       ADR TERM\nTERM\n       NUM\n       BE\n       CI\n       OUT\n       R\n       END\n",
    answer: "       ADR TERM\nTERM\n       NUM\n       BE\n       CL 'LOAD'\n       CI\n       OUT\n       R\n       END\n",
    data: Data::Input("{1..999}\n"),
};

/// Each construct, and the order that only it punches.
const PUNCHED: &[(&str, Order)] = &[
    (".ID", Order::Identifier),
    (".NUMBER", Order::Number),
    (".STRING", Order::String),
    (".LABEL", Order::Label),
    ("*1", Order::Generate1),
    ("*2", Order::Generate2),
];

pub fn constructs(assembly: &Assembly<Order>, map: &SourceMap) -> Constructs {
    let mut flow = Flow::default();
    for (address, word) in (0..).zip(&assembly.words) {
        match word.operation {
            Order::Call => flow.call(address, word.operand),
            Order::Branch | Order::BranchIfTrue | Order::BranchIfFalse => {
                flow.step(address, word.operand)
            }
            _ => {}
        }
        if !matches!(word.operation, Order::Branch | Order::Return | Order::Address) {
            flow.run_on(address);
        }
    }
    let mut constructs = flow.constructs(map);
    for &(name, order) in PUNCHED {
        let found = (0..).zip(&assembly.words).filter(|(_, word)| word.operation == order);
        constructs.add(name, found.filter_map(|(address, _)| span_at(map, address)));
    }
    constructs
}

/// The first word, `ADR`, is made to name the rule.
pub fn caller(
    assembly: &Assembly<Order>,
    symbols: &Symbols,
    name: &str,
    arguments: &[String],
) -> Result<Caller, String> {
    at_most(0, arguments)?;
    let Address(rule) = routine(symbols, name)?;
    let mut assembly = assembly.clone();
    if let Some(first) = assembly.words.first_mut() {
        first.operand = rule;
    }
    let machine = Interpreter::<Meta2Processor>::load(Arc::new(Code::new(Arc::new(assembly))));
    Ok(Caller::new(machine, |_| Return::Plain))
}
