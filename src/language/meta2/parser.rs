//! Compiles syntax equations, card for card as the equations of Schorre's Figure 5 would. It is
//! one pass: each rule punches its cards as it reads.

use super::faults::hint;
use crate::language::meta_common::{
    Assembled, Deck, Descent, Outline, Parsed, Part, Punch, Scanner,
};
use crate::machine::meta2::Order;
use crate::source::FaultList;

const AN_ITEM: &str = "a 'string', a rule's name, `.ID`, `.NUMBER`, `.STRING`, `.EMPTY` or `(`";

struct Parser<'a> {
    deck: Deck<'a, Order>,
    outline: Outline,
}

/// One alternative, as the search for endless loops sees it.
struct Alternative {
    part: Part,
    only_output: bool,
}

pub fn compile(text: &str, punch: Punch) -> Assembled<Order> {
    let deck = Deck::new(Scanner::new(text, Some(('[', ']'))), "rule", punch);
    let mut parser = Parser { deck, outline: Outline::default() };
    parser.grammar();
    let Parser { mut deck, outline } = parser;
    deck.source.faults.record_all(outline.faults(&deck.names));
    deck.finish("write an equation for it; text to be matched goes in 'quotes'")
}

impl<'a> Descent<'a> for Parser<'a> {
    fn source(&mut self) -> &mut Scanner<'a> {
        &mut self.deck.source
    }
}

impl Parser<'_> {
    /// grammar = heading { equation } ".END"
    fn grammar(&mut self) {
        if self.heading().is_err() {
            self.deck.source.hint(Some("a grammar begins .SYNTAX NAME, naming its main rule"));
            self.recover(0);
        }
        while !self.deck.source.test(".END") {
            let start = self.deck.source.at();
            if self.equation().is_err() && !self.recover(start) {
                return;
            }
        }
    }

    /// heading = ".SYNTAX" name
    fn heading(&mut self) -> Parsed<()> {
        self.deck.source.expect(".SYNTAX", "first")?;
        let main = self.deck.source.expect_name("the name of the main rule")?;
        self.deck.with_name(Order::Address, main);
        Ok(())
    }

    /// Passes over the rest of a faulty equation. False if the text ends first.
    fn recover(&mut self, start: usize) -> bool {
        let source = &mut self.deck.source;
        source.hint(hint(source));
        while !source.semicolon() && !source.sees(".END") && source.skip(b'\'') {}
        source.spoil(start);
        !source.rest().is_empty()
    }

    /// equation = name "=" choice ".,"
    fn equation(&mut self) -> Parsed<()> {
        let span = self.deck.source.expect_name("the name of a rule, or `.END`")?;
        let name = self.deck.label(span, "join the two into one equation with `/`");
        self.deck.source.expect("=", "after the rule's name")?;
        let body = self.choice()?;
        let ended = self.deck.source.semicolon();
        self.deck.source.require(ended, "another item, `/`, or `.,` to end the equation")?;
        self.deck.step(Order::Return);
        if let Some(name) = name {
            self.outline.rule(name, body);
        }
        Ok(())
    }

    /// choice = alternative { "/" alternative }
    fn choice(&mut self) -> Parsed<Part> {
        let mut done = None;
        let mut parts = vec![self.alternative()?.part];
        while self.deck.source.test("/") {
            self.deck.with_label(Order::BranchIfTrue, &mut done);
            let alternative = self.alternative()?;
            // Output leaves the switch off, as the alternative before it did.
            parts.extend((!alternative.only_output).then_some(alternative.part));
        }
        self.deck.place(&mut done);
        Ok(self.outline.choice(parts))
    }

    /// alternative = (test | output) { test | output }
    fn alternative(&mut self) -> Parsed<Alternative> {
        let (mut failed, mut parts, mut only_output) = (None, Vec::new(), true);
        loop {
            if let Some(part) = self.test()? {
                match parts.len() {
                    0 => self.deck.with_label(Order::BranchIfFalse, &mut failed),
                    _ => self.deck.order(Order::BranchToError),
                }
                only_output = false;
                parts.push(part);
            } else if self.output()? {
                parts.push(Part::MATCHES_NOTHING);
            } else {
                break;
            }
        }
        self.deck.source.require(!parts.is_empty(), AN_ITEM)?;
        self.deck.place(&mut failed);
        Ok(Alternative { part: self.outline.sequence(parts), only_output })
    }

    /// test = group | repetition | simple
    fn test(&mut self) -> Parsed<Option<Part>> {
        if self.deck.source.test("(") {
            self.nested(Self::group).map(Some)
        } else if self.deck.source.test("$") {
            self.nested(Self::repetition).map(Some)
        } else {
            Ok(self.simple())
        }
    }

    /// group = "(" choice ")"
    fn group(&mut self) -> Parsed<Part> {
        let part = self.choice()?;
        self.deck.source.expect(")", "to close the bracket")?;
        Ok(part)
    }

    /// repetition = "$" test
    fn repetition(&mut self) -> Parsed<Part> {
        let (dollar, mut again) = (self.deck.source.last(), None);
        self.deck.place(&mut again);
        let item = self.test()?.ok_or_else(|| self.deck.source.fail(AN_ITEM))?;
        self.deck.with_label(Order::BranchIfTrue, &mut again);
        self.deck.order(Order::Set);
        self.outline.endless(dollar, item);
        Ok(self.outline.optional(item))
    }

    /// simple = name | string | ".ID" | ".NUMBER" | ".STRING" | ".EMPTY"
    fn simple(&mut self) -> Option<Part> {
        const WORDS: &[(&str, Order)] = &[
            (".ID", Order::Identifier),
            (".NUMBER", Order::Number),
            (".STRING", Order::String),
            (".EMPTY", Order::Set),
        ];
        let step = self.deck.begin_step();
        let part = if let Some(span) = self.deck.source.identifier() {
            let rule = self.deck.with_name(Order::Call, span);
            self.outline.call(rule, span)
        } else if let Some(string) = self.deck.source.string(b'\'') {
            self.deck.with_string(Order::Test, string);
            let is_empty = self.deck.source.slice(string) == "''";
            if is_empty { Part::MATCHES_NOTHING } else { Part::TAKES_INPUT }
        } else {
            let order = self.deck.source.one_of(WORDS)?;
            self.deck.order(order);
            if order == Order::Set { Part::MATCHES_NOTHING } else { Part::TAKES_INPUT }
        };
        self.deck.end_step(step);
        Some(part)
    }

    /// output = ".OUT" "(" { field } ")" | ".LABEL" field
    fn output(&mut self) -> Parsed {
        let step = self.deck.begin_step();
        if self.deck.source.test(".OUT") {
            self.deck.source.expect("(", "after `.OUT`")?;
            while self.field() {}
            let closed = self.deck.source.test(")");
            self.deck.source.require(closed, "a 'string', `*`, `*1`, `*2` or `)`")?;
        } else if self.deck.source.test(".LABEL") {
            self.deck.order(Order::Label);
            let found = self.field();
            self.deck.source.require(found, "a 'string', `*`, `*1` or `*2`")?;
        } else {
            return Ok(false);
        }
        self.deck.order(Order::Output);
        self.deck.end_step(step);
        Ok(true)
    }

    /// field = "*1" | "*2" | "*" | string
    fn field(&mut self) -> bool {
        let stars = [("*1", Order::Generate1), ("*2", Order::Generate2), ("*", Order::CopyInput)];
        if let Some(order) = self.deck.source.one_of(&stars) {
            self.deck.order(order);
        } else if let Some(string) = self.deck.source.string(b'\'') {
            self.deck.with_string(Order::CopyLiteral, string);
        } else {
            return false;
        }
        true
    }
}
