//! META II (D. V. Schorre, 1964): syntax equations, and the orders that they compile to.

mod checks;
mod faults;
mod parser;
mod program;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::about::sample;
use super::meta_common::order_text::{self, OrderList};
use super::meta_common::{Punch, Scanner};
use super::{About, Comment, Compilation, Exercise, Kind, Language, Medium, Options, Resemblance};
use crate::machine::meta2::Order;
use crate::source::Text;
use program::Meta2Program;

pub struct Meta2;

/// Order text, such as a compiler written in META II punches for another.
pub struct Meta2Orders;

const EQUATIONS: About = About {
    name: "meta2",
    title: "META II",
    extensions: &["meta", "m2"],
    medium: Medium::Text,
    kinds: &[Kind::Asm],
    options: &[],
    switches: 0,
    highest_start: None,
    syntax: include_str!("meta2.sublime-syntax"),
    comment: Some(Comment::Between('[', ']')),
    keywords: || {
        ".SYNTAX .END .ID .NUMBER .STRING .EMPTY .OUT .LABEL".split(' ').map(String::from).collect()
    },
    page: include_str!("../../../docs/meta2.md"),
    samples: &[
        sample!("formulas.meta", "Compiles formulas for a stack machine", input),
        sample!("metacompiler.meta", "META II in META II: it reproduces itself", input),
        sample!("abacus.meta", "Compiles a small language to VALGOL II orders", input),
        sample!("to-pal.meta", "Compiles a small language to PAL for the PDP-8", input),
    ],
};

const ORDERS: About = About {
    name: "meta2-orders",
    title: "META II orders",
    extensions: &["masm"],
    syntax: order_text::SYNTAX,
    comment: None,
    keywords: || order_text::keywords(Order::LIST),
    samples: &[],
    ..EQUATIONS
};

impl Language for Meta2 {
    fn about(&self) -> &'static About {
        &EQUATIONS
    }

    fn compile(&self, text: &Arc<Text>, _: &Options) -> Compilation {
        let cards = |source: &str| parser::compile(source, Punch::AsWritten).cards;
        Meta2Program::compilation(parser::compile(text.as_str(), Punch::Nothing), text, cards)
            .explained(&faults::SLIPS, text)
    }

    fn resemblance(&self, text: &str) -> Resemblance {
        Resemblance::by_hallmark(Scanner::new(text, Some(('[', ']'))).sees(".SYNTAX"))
    }

    fn exercise(&self) -> Option<Exercise> {
        Some(checks::EXERCISE)
    }
}

impl Language for Meta2Orders {
    fn about(&self) -> &'static About {
        &ORDERS
    }

    fn compile(&self, text: &Arc<Text>, _: &Options) -> Compilation {
        let first = Some(Order::Address);
        let list = OrderList { machine: "META II", operations: Order::LIST, first };
        Meta2Program::compilation(order_text::assemble(text.as_str(), list), text, str::to_owned)
            .explained(&order_text::SLIPS, text)
    }

    fn resemblance(&self, text: &str) -> Resemblance {
        order_text::resemblance(text, Order::LIST)
    }

    fn exercise(&self) -> Option<Exercise> {
        Some(checks::ORDERS_EXERCISE)
    }
}
