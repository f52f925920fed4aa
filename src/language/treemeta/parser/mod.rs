//! Compiles a grammar in one pass, planting each item as it is read. Here are its heading, and the
//! symbols that both kinds of rule use.

mod parse_rules;
mod unparse_rules;

use std::sync::Arc;

use super::faults::hint;
use super::program::TreeMetaProgram;
use crate::language::Compilation;
use crate::language::meta_common::{Descent, Name, Names, Outline, Parsed, Scanner, Steps};
use crate::machine::interpreter::input;
use crate::machine::treemeta::{Cell, Code, Item, Link, Order, Recogniser, Rule, RuleNumber};
use crate::source::{Address, FaultList, NameKind, Span};

/// The most branches of a node, and the highest bound of a repetition.
const LARGEST_COUNT: usize = 1_000_000;

/// One of the two sets of rules, whose names are apart.
struct Rules<'a> {
    names: Names<'a>,
    entries: Vec<(Name, Address)>,
}

struct Parser<'a> {
    source: Scanner<'a>,
    parse: Rules<'a>,
    unparse: Rules<'a>,
    outline: Outline,
    /// False once a test has been seen to want a `%`.
    comments: bool,
    orders: Vec<Order>,
    steps: Steps,
}

/// A link that has been planted before its address is known.
struct Forward {
    at: Address,
    link: fn(Address) -> Link,
}

pub fn compile(text: &str) -> Compilation {
    let rules = |noun| Rules { names: Names::new(text, noun), entries: Vec::new() };
    let mut parser = Parser {
        source: Scanner::new(text, Some(('%', '%'))),
        parse: rules("parse rule"),
        unparse: rules("unparse rule"),
        outline: Outline::default(),
        comments: true,
        orders: Vec::new(),
        steps: Steps::default(),
    };
    parser.program();
    let end = parser.here();
    let Parser { mut source, parse, unparse, outline, comments, orders, steps } = parser;
    source.faults.record_all(outline.faults(&parse.names));
    let code =
        Code { orders, parse_rules: parse.table(), unparse_rules: unparse.table(), comments };
    let mut definitions =
        parse.names.close(NameKind::Rule, &mut source, "text to be matched goes in \"quotes\"");
    definitions.extend(unparse.names.close(
        NameKind::Rule,
        &mut source,
        "write one: name[patterns] => outs;",
    ));
    let program = || TreeMetaProgram::new(code, steps.into_map(end));
    Compilation::of(source.into_faults(), definitions, program)
}

impl Rules<'_> {
    /// The name of a node, which needs no rule unless it is unparsed.
    fn mention(&mut self, span: Span) -> RuleNumber {
        RuleNumber(self.names.mention(span).0)
    }

    /// Each name in the order of its number, with the start of its rule.
    fn table(&self) -> Vec<Rule> {
        let rule = |name| Rule { name: self.names.spelling(Name(name)).to_owned(), entry: None };
        let mut table: Vec<Rule> = (0..self.names.count()).map(rule).collect();
        self.entries.iter().for_each(|&(name, entry)| table[name.0].entry = Some(entry));
        table
    }
}

impl<'a> Descent<'a> for Parser<'a> {
    fn source(&mut self) -> &mut Scanner<'a> {
        &mut self.source
    }
}

impl Parser<'_> {
    /// program = heading { rule } [ ".end" ]
    fn program(&mut self) {
        if self.heading().is_err() {
            self.source.hint(Some("a grammar begins .meta name, naming its main rule"));
            self.recover(0);
        }
        while !self.source.rest().is_empty() && !self.word(".end") {
            let start = self.source.at();
            if self.rule().is_err() {
                self.recover(start);
            }
        }
    }

    /// heading = ".meta" name [ "(" sizes ")" ]
    fn heading(&mut self) -> Parsed<()> {
        let found = self.word(".meta");
        self.source.require(found, "`.meta` first")?;
        let main = self.source.expect_name("the name of the main rule")?;
        self.parse.names.need(main);
        if self.source.test("(") {
            // They were the sizes of tables, and ours have none.
            while !self.source.sees(")") && !self.source.sees(";") && self.source.skip(b'"') {}
            self.source.expect(")", "after the sizes")?;
        }
        Ok(())
    }

    /// Passes over the rest of a faulty rule.
    fn recover(&mut self, start: usize) {
        self.source.hint(hint(&self.source));
        while !self.source.test(";") && (self.text().is_some() || self.source.skip(b'"')) {}
        self.source.spoil(start);
    }

    /// rule = name "=" parse rule ";" | name unparse rule ";"
    fn rule(&mut self) -> Parsed<()> {
        let (span, entry) = (self.source.expect_name("the name of a rule")?, self.here());
        if !self.source.sees("=>") && self.source.test("=") {
            let name = self.parse.names.define(span, &mut self.source, "join the two with `/`");
            let body = self.parse_rule()?;
            if let Some(name) = name {
                self.parse.entries.push((name, entry));
                self.outline.rule(name, body);
            }
        } else {
            let is_unparse_rule = self.source.sees("[") || self.source.sees("/");
            self.source.require(is_unparse_rule, "`=`, `[` or `/` after the rule's name")?;
            let hint = "list all its outrules under one name, with one `;` at the end";
            let name = self.unparse.names.define(span, &mut self.source, hint);
            self.unparse.entries.extend(name.map(|name| (name, entry)));
            self.unparse_rule()?;
        }
        self.link(Link::Return);
        let ended = self.source.test(";");
        self.source.require(ended, "another item, `/`, or `;` to end the rule")
    }

    /// Reads `word`, unless it is only the start of a longer one.
    fn word(&mut self, word: &str) -> bool {
        let after = self.source.rest().as_bytes().get(word.len());
        !after.is_some_and(u8::is_ascii_alphanumeric) && self.source.test(word)
    }

    fn recogniser(&mut self) -> Option<Recogniser> {
        Recogniser::ALL.into_iter().find(|recogniser| self.word(recogniser.spelling()))
    }

    /// text = '"' characters '"' | "'" character
    fn text(&mut self) -> Option<Arc<str>> {
        self.text_after("")
    }

    /// Text with `sign` directly before it.
    fn text_after(&mut self, sign: &str) -> Option<Arc<str>> {
        let rest = self.source.rest().strip_prefix(sign)?;
        let (end, length) = if let Some(after_quote) = rest.strip_prefix('\'') {
            let end = 1 + after_quote.chars().next()?.len_utf8();
            (end, end)
        } else {
            let length = input::string(rest, 0, b'"');
            (length.checked_sub(1)?, length)
        };
        self.source.take(sign.len() + length);
        Some(rest[1..end].into())
    }

    /// The digits that follow `sign` directly, as a number from `least` to `most`.
    fn number_after(&mut self, sign: &str, least: usize, most: usize) -> Parsed<Option<usize>> {
        let Some(rest) = self.source.rest().strip_prefix(sign) else { return Ok(None) };
        let digits = &rest[..input::digits(rest, 0)];
        if digits.is_empty() {
            return Ok(None);
        }
        let Some(number) = digits.parse().ok().filter(|number| (least..=most).contains(number))
        else {
            let message = format!("this must be from {sign}{least} to {sign}{most}");
            return Err(self.source.halt("SYNTAX ERROR", message));
        };
        self.source.take(sign.len() + digits.len());
        Ok(Some(number))
    }

    /// label = "#" digit
    fn label(&mut self) -> Parsed<Option<Cell>> {
        Ok(self.number_after("#", 1, Cell::COUNT)?.map(|number| Cell(number - 1)))
    }

    fn here(&self) -> Address {
        Address(self.orders.len() as u32)
    }

    /// Plants the item that was read from `start` on, as a step of the debugger.
    fn plant(&mut self, start: usize, item: Item) {
        self.steps.push(self.here(), Span::new(start, self.source.last().end));
        self.orders.push(Order::Item(item));
    }

    fn link(&mut self, link: Link) {
        self.orders.push(Order::Link(link));
    }

    /// Plants a link to a place that is not yet known.
    fn forward(&mut self, link: fn(Address) -> Link) -> Forward {
        let at = self.here();
        self.link(link(at));
        Forward { at, link }
    }

    /// Makes `forward` lead to the next order.
    fn arrive(&mut self, forward: Forward) {
        self.orders[forward.at.index()] = Order::Link((forward.link)(self.here()));
    }

    /// Compiles `alternative { "/" alternative }`, of which the first that is true is the last tried.
    fn alternatives<T>(&mut self, alternative: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let (mut results, mut done) = (vec![alternative(self)?], Vec::new());
        while self.source.test("/") {
            done.push(self.forward(Link::BranchIfTrue));
            results.push(alternative(self)?);
        }
        done.into_iter().for_each(|branch| self.arrive(branch));
        Ok(results)
    }
}
