//! What an order is for, and what the next will do, in plain words.

use super::{Code, Meta2Processor, Order};
use crate::machine::interpreter::{Processor, look_for, quote};
use crate::machine::wording::{FAULT, yes_or_no};
use crate::source::Address;

impl Order {
    /// What it does whenever it is obeyed.
    pub const fn purpose(self) -> &'static str {
        match self {
            Self::Test => "look for that text",
            Self::Identifier => "look for an identifier",
            Self::Number => "look for a number",
            Self::String => "look for a string",
            Self::Call => "call",
            Self::Return => "return",
            Self::Set => "set the switch on",
            Self::Branch => "jump",
            Self::BranchIfTrue => "jump if on",
            Self::BranchIfFalse => "jump if off",
            Self::BranchToError => "syntax error if off",
            Self::CopyLiteral => "add that to the card",
            Self::CopyInput => "add the last symbol",
            Self::Generate1 => "add label 1",
            Self::Generate2 => "add label 2",
            Self::Label => "begin the card in column 1",
            Self::Output => "punch the card",
            Self::Address => "the main equation",
            Self::End => "the end of the deck",
        }
    }
}

impl Meta2Processor {
    pub(super) fn in_words(&self, code: &Code, text: &str) -> String {
        let (assembly, is_on) = (&code.assembly, self.control.switch);
        let (order, mut after) = (assembly.at(self.control.counter), self.clone());
        let stepped = after.step(order, self.control, code, text);
        let (label, purpose) =
            (|| assembly.labels.name(Address(order.operand)), order.operation.purpose());
        let add = |what: &str| format!("add {} to the card", quote(what));
        let test = |wanted: &str| {
            let taken =
                stepped.as_ref().is_ok_and(|control| control.switch).then(|| after.symbol(text));
            look_for(wanted, taken, text, self.cursor)
        };
        match order.operation {
            Order::Test => test(&quote(assembly.string(order.operand))),
            Order::Identifier => test("an identifier"),
            Order::Number => test("a number"),
            Order::String => test("a string"),
            Order::Return => {
                let verdict = if is_on { "succeed" } else { "fail" };
                match self.calls(code).nth(1) {
                    Some(caller) => format!("{verdict}, and return to {}", caller.name),
                    None => format!("{verdict}, and end the run"),
                }
            }
            Order::BranchToError => format!("{purpose}: {}", yes_or_no(!is_on)),
            _ if stepped.is_err() => format!("{purpose}: {FAULT}"),
            Order::Call => format!("call {}", label()),
            Order::Branch => format!("jump to {}", label()),
            Order::BranchIfTrue => format!("jump to {} if on: {}", label(), yes_or_no(is_on)),
            Order::BranchIfFalse => format!("jump to {} if off: {}", label(), yes_or_no(!is_on)),
            Order::CopyLiteral => add(assembly.string(order.operand)),
            Order::CopyInput => add(self.symbol(text)),
            Order::Generate1 => add(&after.labels(0)[0]),
            Order::Generate2 => add(&after.labels(0)[1]),
            Order::Output => format!("punch {}", quote(&self.card())),
            Order::Set | Order::Label | Order::Address | Order::End => purpose.to_owned(),
        }
    }
}
