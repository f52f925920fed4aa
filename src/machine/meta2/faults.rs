//! What can stop the machine, and how it is put into words.

use super::processor::LONGEST_CARD;
use super::{Code, Meta2Processor, Order};
use crate::machine::Stop;
use crate::machine::interpreter::{Processor, Scene, quote};
use crate::source::Address;

/// Why an order cannot be obeyed. It has then changed nothing.
#[derive(Clone, Copy, Debug)]
pub enum Trouble {
    MainEquationEnds,
    SyntaxError,
    TooDeep,
    Runaway,
    CardTooLong,
    NoOrder,
}

impl Meta2Processor {
    #[cold]
    pub(super) fn explain(&self, trouble: Trouble, code: &Code, text: &str) -> Stop {
        let rule = self.calls(code).next().map(|call| call.name).unwrap_or_default();
        let scene = Scene { text, at: self.cursor, rule };
        let wanted = self.tried.in_words(|test| looked_for(code, test));
        let fault = match trouble {
            Trouble::MainEquationEnds => {
                return scene.ending(self.control.switch, wanted.as_deref());
            }
            Trouble::SyntaxError => scene.syntax_error(wanted.as_deref()),
            Trouble::TooDeep => scene.too_deep(),
            Trouble::Runaway => scene.runaway(),
            Trouble::CardTooLong if self.longest_card < LONGEST_CARD + text.len() => scene
                .out_of_memory(self.memory_limit, "one card")
                .with_hint("OUT punches a card and clears it"),
            Trouble::CardTooLong => {
                let (rule, size) = (&scene.rule, LONGEST_CARD >> 20);
                let message = format!("rule {rule} has put more than {size} MiB on one card");
                scene.fault("CARD TOO LONG", message).with_hint("OUT punches a card and clears it")
            }
            Trouble::NoOrder => {
                let (rule, word) = (&scene.rule, code.assembly.order(self.control.counter));
                let message = format!("rule {rule} ran into `{word}`, which is no order");
                scene.fault("BAD ADDRESS", message).with_hint("end each rule with R")
            }
        };
        fault.into()
    }
}

fn looked_for(code: &Code, test: Address) -> Option<String> {
    let order = code.assembly.at(test);
    match order.operation {
        Order::Test => Some(quote(code.assembly.string(order.operand))),
        Order::Identifier => Some("an identifier".to_owned()),
        Order::Number => Some("a number".to_owned()),
        Order::String => Some("a 'string'".to_owned()),
        _ => None,
    }
}
