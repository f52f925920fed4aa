//! VALGOL I and VALGOL II (D. V. Schorre, 1964), and the orders that they compile to.

mod checks;
mod faults;
mod inspect;
mod parser;
mod program;
mod slips;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::about::sample;
use super::meta_common::order_text::{self, OrderList};
use super::meta_common::{Punch, Scanner};
use super::resemblance::opening;
use super::{About, Compilation, Exercise, Kind, Language, Medium, Options, Resemblance};
use crate::machine::valgol::Model;
use crate::source::Text;
use program::ValgolProgram;

pub struct Valgol(Model);

/// Order text, such as a student's own compiler punches.
pub struct ValgolOrders(Model);

pub const ONE: Valgol = Valgol(Model::One);
pub const TWO: Valgol = Valgol(Model::Two);
pub const ONE_ORDERS: ValgolOrders = ValgolOrders(Model::One);
pub const TWO_ORDERS: ValgolOrders = ValgolOrders(Model::Two);

const WORDS_1: &str = ".BEGIN .END .REAL .IF .THEN .ELSE .UNTIL .DO EDIT PRINT";
/// Those that VALGOL II adds.
const WORDS_2: &str =
    ".ARRAY .PROCEDURE .FOR .STEP .WHILE .TRUE .FALSE .EQ .IMP READ WRITE EJECT WHOLE";

const VALGOL_1: About = About {
    name: "valgol1",
    title: "VALGOL I",
    extensions: &["valgol1"],
    medium: Medium::Text,
    kinds: &[Kind::Asm],
    options: &[],
    switches: 0,
    highest_start: None,
    syntax: include_str!("valgol.sublime-syntax"),
    comment: None,
    keywords: || WORDS_1.split(' ').map(String::from).collect(),
    page: include_str!("../../../docs/valgol1.md"),
    samples: &[sample!("spring.valgol1", "Plots a weight bouncing on a spring")],
};

const VALGOL_2: About = About {
    name: "valgol2",
    title: "VALGOL II",
    extensions: &["valgol2"],
    keywords: || WORDS_1.split(' ').chain(WORDS_2.split(' ')).map(String::from).collect(),
    page: include_str!("../../../docs/valgol2.md"),
    samples: &[sample!("determinant.valgol2", "Takes a determinant by elimination")],
    ..VALGOL_1
};

const ORDERS_1: About = About {
    name: "valgol1-orders",
    title: "VALGOL I orders",
    extensions: &["v1asm"],
    keywords: || order_text::keywords(Model::One.order_list()),
    syntax: order_text::SYNTAX,
    samples: &[],
    ..VALGOL_1
};

const ORDERS_2: About = About {
    name: "valgol2-orders",
    title: "VALGOL II orders",
    extensions: &["v2asm"],
    keywords: || order_text::keywords(Model::Two.order_list()),
    page: VALGOL_2.page,
    ..ORDERS_1
};

impl Language for Valgol {
    fn about(&self) -> &'static About {
        match self.0 {
            Model::One => &VALGOL_1,
            Model::Two => &VALGOL_2,
        }
    }

    fn compile(&self, text: &Arc<Text>, _: &Options) -> Compilation {
        let cards =
            |model, source: &str| parser::compile(model, source, Punch::NamesInCapitals).cards;
        let assembled = parser::compile(self.0, text.as_str(), Punch::Nothing);
        let own = if self.0 == Model::One { &slips::ONE } else { &slips::TWO };
        let compilation = ValgolProgram::compilation(self.0, assembled, text, cards);
        compilation.explained(&slips::BOTH, text).explained(own, text)
    }

    fn resemblance(&self, text: &str) -> Resemblance {
        // PL516 may begin so too, but it assigns with an arrow.
        let has_arrow = opening(text).contains(['_', '←']);
        Resemblance::by_hallmark(Scanner::new(text, None).sees(".BEGIN") && !has_arrow)
    }

    fn exercise(&self) -> Option<Exercise> {
        Some(checks::exercise(self.0))
    }
}

impl Language for ValgolOrders {
    fn about(&self) -> &'static About {
        match self.0 {
            Model::One => &ORDERS_1,
            Model::Two => &ORDERS_2,
        }
    }

    fn compile(&self, text: &Arc<Text>, _: &Options) -> Compilation {
        let machine = Valgol(self.0).about().title;
        let list = OrderList { machine, operations: self.0.order_list(), first: None };
        let assembled = order_text::assemble(text.as_str(), list);
        ValgolProgram::compilation(self.0, assembled, text, |_, source| source.to_owned())
            .explained(&order_text::SLIPS, text)
    }

    fn resemblance(&self, text: &str) -> Resemblance {
        order_text::resemblance(text, self.0.order_list())
    }

    fn exercise(&self) -> Option<Exercise> {
        Some(checks::orders_exercise(self.0))
    }
}
