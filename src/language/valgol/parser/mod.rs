//! What the two compilers have in common. Each punches, card for card, what Schorre's equations
//! for it would (Figures 1 and 7), and finds a syntax error where they would halt. Both are one
//! pass: each rule punches its cards as it reads.

mod expression;
mod one;
mod two;

use super::faults;
use crate::language::meta_common::{Assembled, Deck, Descent, LabelCell, Parsed, Punch, Scanner};
use crate::machine::interpreter::found;
use crate::machine::valgol::{Model, Order};

/// Each sign, and the orders that are punched after its right operand.
type Operators = &'static [(&'static str, &'static [Order])];

const ADDING: Operators = &[("+", &[Order::Add]), ("-", &[Order::Subtract])];

struct Parser<'a> {
    model: Model,
    deck: Deck<'a, Order>,
}

pub fn compile(model: Model, text: &str, punch: Punch) -> Assembled<Order> {
    let mut parser = Parser { model, deck: Deck::new(Scanner::new(text, None), "name", punch) };
    if parser.program().is_err() {
        let source = &mut parser.deck.source;
        source.hint(faults::hint(model, source));
        while source.skip(b'\'') {}
        source.spoil(0);
    }
    parser.deck.finish("declare it after .BEGIN, as in .REAL X .,")
}

impl<'a> Descent<'a> for Parser<'a> {
    /// A statement, and an expression in it.
    const FREE_LEVELS: usize = 2;

    fn source(&mut self) -> &mut Scanner<'a> {
        &mut self.deck.source
    }
}

impl Parser<'_> {
    fn test(&mut self, word: &str) -> bool {
        self.deck.source.test(word)
    }

    fn expect(&mut self, word: &str, purpose: &str) -> Parsed<()> {
        self.deck.source.expect(word, purpose)
    }

    /// Obeys `rule` where it must succeed.
    fn need(&mut self, rule: fn(&mut Self) -> Parsed, wanted: &str) -> Parsed<()> {
        let found = rule(self)?;
        self.deck.source.require(found, wanted)
    }

    /// program = block
    fn program(&mut self) -> Parsed<()> {
        self.need(Self::block, "`.BEGIN` first")?;
        self.deck.step(Order::Halt);
        self.deck.one_word(Order::Space);
        let source = &mut self.deck.source;
        if source.rest().is_empty() {
            return Ok(());
        }
        let found = found(source.text(), source.at());
        let halt = source.halt("TEXT LEFT OVER", format!("the program has ended before {found}"));
        source.hint(Some("nothing follows the last .END; is there one .END too many?"));
        Err(halt)
    }

    fn block(&mut self) -> Parsed {
        match self.model {
            Model::One => self.block_one(),
            Model::Two => self.block_two(),
        }
    }

    /// Compiles a statement, which must be there.
    fn statement(&mut self) -> Parsed<()> {
        let found = self.nested(match self.model {
            Model::One => Self::statement_one,
            Model::Two => Self::statement_two,
        })?;
        self.deck.source.require(found, "a statement")
    }

    fn maybe_expression(&mut self) -> Parsed {
        self.nested(match self.model {
            Model::One => Self::expression_one,
            Model::Two => Self::expression_two,
        })
    }

    /// Compiles an expression, which must be there.
    fn expression(&mut self) -> Parsed<()> {
        self.need(Self::maybe_expression, "an expression")
    }

    /// Obeys `rule`, which reads up to a `.,` or an `.END`. After a fault it goes on to one itself.
    fn recovering(&mut self, rule: fn(&mut Self) -> Parsed<()>) {
        let start = self.deck.source.at();
        if rule(self).is_ok() {
            return;
        }
        let source = &mut self.deck.source;
        source.hint(faults::hint(self.model, source));
        // The blocks that have begun, and not ended, in what is passed over.
        let mut blocks = 0_usize;
        loop {
            let ends = source.sees(".END");
            if blocks == 0 && (ends || source.sees_semicolon()) {
                break;
            }
            blocks = blocks + usize::from(source.sees(".BEGIN")) - usize::from(ends);
            if !source.skip(b'\'') {
                break;
            }
        }
        source.spoil(start);
    }

    /// statements = statement { ".," statement } ".END"
    fn statements(&mut self) -> Parsed<()> {
        loop {
            self.recovering(|parser| {
                parser.statement()?;
                let source = &mut parser.deck.source;
                let ended = source.sees_semicolon() || source.sees(".END");
                source.require(ended, "`.,` or `.END` after the statement")
            });
            if !self.deck.source.semicolon() {
                return self.expect(".END", "to close the block");
            }
        }
    }

    /// Looks for the `.,` after a declaration, and leaves it to be read.
    fn end_of_declaration(&mut self) -> Parsed<()> {
        let source = &mut self.deck.source;
        source.require(source.sees_semicolon(), "`.,` after the declaration")
    }

    /// until = ".UNTIL" expression ".DO" statement
    fn until(&mut self) -> Parsed {
        let step = self.deck.begin_step();
        if !self.test(".UNTIL") {
            return Ok(false);
        }
        let (mut again, mut done) = (None, None);
        self.deck.place(&mut again);
        self.expression()?;
        self.expect(".DO", "after the condition")?;
        self.deck.with_label(Order::BranchTrueAndPop, &mut done);
        self.deck.end_step(step);
        self.statement()?;
        self.deck.with_label(Order::Branch, &mut again);
        self.deck.place(&mut done);
        Ok(true)
    }

    /// condition = ".IF" expression ".THEN"
    fn condition(&mut self, otherwise: &mut LabelCell) -> Parsed {
        if !self.test(".IF") {
            return Ok(false);
        }
        self.expression()?;
        self.expect(".THEN", "after the condition")?;
        self.deck.with_label(Order::BranchFalseAndPop, otherwise);
        Ok(true)
    }

    /// printing = "EDIT" "(" expression "," string ")" | "PRINT"
    fn printing(&mut self) -> Parsed {
        if self.test("PRINT") {
            self.deck.order(Order::Print);
        } else if self.test("EDIT") {
            self.expect("(", "after EDIT")?;
            self.expression()?;
            self.expect(",", "after the print position")?;
            let string = self.deck.source.string(b'\'');
            let string = string.ok_or_else(|| self.deck.source.fail("a 'string' to be printed"))?;
            self.deck.with_string(Order::Edit, string);
            self.expect(")", "after the string")?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// variables = name { "," name }
    fn variables(&mut self) -> Parsed<()> {
        loop {
            self.declared_name()?;
            self.deck.one_word(Order::Block);
            if !self.test(",") {
                return Ok(());
            }
        }
    }

    fn declared_name(&mut self) -> Parsed<()> {
        let name = self.deck.source.expect_name("a name to declare")?;
        self.deck.label(name, "all names are global, formals too: rename one of the two");
        Ok(())
    }

    /// Compiles a name as an operand of `load`, if one is next.
    fn name(&mut self, load: Order) -> bool {
        self.deck.source.identifier().map(|name| self.deck.with_name(load, name)).is_some()
    }

    /// number or bracket = number | "(" expression ")"
    fn number_or_bracket(&mut self) -> Parsed {
        if let Some(number) = self.deck.source.number() {
            self.deck.with_number(Order::LoadLiteral, number);
        } else if self.test("(") {
            self.expression()?;
            self.expect(")", "to close the bracket")?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// series = operand { operator operand }
    fn series(&mut self, operators: Operators, operand: fn(&mut Self) -> Parsed) -> Parsed {
        let found = operand(self)?;
        while found && self.operation(operators, operand)? {}
        Ok(found)
    }

    /// comparison = sum [ relation sum ]
    fn comparison(&mut self, relations: Operators, sum: fn(&mut Self) -> Parsed) -> Parsed {
        let found = sum(self)?;
        if found {
            self.operation(relations, sum)?;
        }
        Ok(found)
    }

    /// Compiles one of `operators` and the `operand` after it, if one is next.
    fn operation(&mut self, operators: Operators, operand: fn(&mut Self) -> Parsed) -> Parsed {
        let Some(orders) = self.deck.source.one_of(operators) else { return Ok(false) };
        self.need(operand, "an operand")?;
        orders.iter().for_each(|&order| self.deck.order(order));
        Ok(true)
    }
}
