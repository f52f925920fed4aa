//! Turns phrase definitions into the syntax table, in one pass.

use std::ops::Range;

use super::faults::{Faults, lacks_operand, malformed};
use super::names::Names;
use super::program::Ccv3Program;
use crate::language::Compilation;
use crate::language::meta_common::Steps;
use crate::machine::ccv3::{Code, Item, plain};
use crate::source::{Address, Fault, Scanner, Span, Text};

struct Parser<'a> {
    scanner: Scanner<'a>,
    items: Vec<Item>,
    names: Names,
    steps: Steps,
    /// Where the present definition begins.
    start: usize,
    faults: Faults<'a>,
}

pub fn compile(text: &Text) -> Compilation {
    let mut parser = Parser {
        scanner: Scanner::new(text.as_str()),
        items: Vec::new(),
        names: Names::default(),
        steps: Steps::default(),
        start: 0,
        faults: Faults::new(text),
    };
    parser.grammar();
    let end = parser.here();
    let Parser { items, names, steps, mut faults, .. } = parser;
    let definitions = names.close(&mut faults);
    Compilation::of(faults.in_order(), definitions, || {
        Ccv3Program::new(Code { items, phrases: names.into_phrases() }, steps.into_map(end))
    })
}

fn is_space(character: char) -> bool {
    character != '\n' && character.is_ascii_whitespace()
}

impl Parser<'_> {
    /// grammar = { comment | definition }
    fn grammar(&mut self) {
        while self.skip_blank_lines() {
            self.start = self.scanner.offset();
            if self.scanner.eat("/") {
                self.scanner.take_while(|next| next != '\n');
            } else if let Err(fault) = self.definition() {
                self.faults.report(fault, self.start);
                // Pass over the rest of the definition, on all its lines.
                while self.scanner.take_while(|next| next != '\n').trim_end().ends_with(',') {
                    self.skip_blank_lines();
                }
            }
        }
        if self.items.is_empty() && self.faults.so_far().is_empty() {
            let hint = "the first is the goal, as in P[LINE] = [C][D][ST]";
            self.faults.report(malformed(Span::at(0), "there are no definitions", hint), 0);
        }
    }

    /// definition = "P" "[" name "]" "=" alternative { "," alternative }
    fn definition(&mut self) -> Result<(), Fault> {
        const FORM: &str = "write P[NAME] = ...; a line runs on only after a comma";
        if !(self.eat("P") && self.peek() == Some('[')) {
            let line = Span::new(self.start, self.scanner.offset() + 1);
            return Err(malformed(line, "this line is no definition, and no / comment", FORM));
        }
        let (name, span) = self.bracketed()?;
        let phrase = self.names.define(&name, span, &mut self.faults);
        if !self.eat("=") {
            return Err(malformed(span, "expected `=` after the phrase's name", FORM));
        }
        let mut alternatives = vec![self.alternative()?];
        while self.eat(",") {
            self.skip_blank_lines();
            alternatives.push(self.alternative()?);
        }
        if let Some(phrase) = phrase {
            self.names.complete(phrase, alternatives);
        }
        Ok(())
    }

    /// alternative = item { item }
    fn alternative(&mut self) -> Result<Range<Address>, Fault> {
        let (first, mut last) = (self.here(), Span::at(self.scanner.offset()));
        // The `[P]` or `[PR]` whose operand must come next.
        let mut waiting = None;
        while let Some((item, span)) = self.item()? {
            match (waiting.take(), item) {
                (Some(Item::PrintCode), Item::Literal(_)) | (Some(Item::Plant), _) => {}
                (Some(_), _) => return Err(lacks_operand(last)),
                (None, Item::Star) if self.here() == first => {
                    let hint = "put it after the item to be repeated, as in [D][ST]";
                    return Err(malformed(span, "[ST] has nothing to repeat", hint));
                }
                (None, Item::Plant | Item::PrintCode) => waiting = Some(item),
                (None, _) => {}
            }
            self.steps.push(self.here(), span);
            self.items.push(item);
            last = span;
        }
        if self.here() == first {
            let hint = "write [] for one that matches nothing, and [,] for a comma";
            return Err(malformed(last, "an alternative is empty", hint));
        }
        waiting.map_or(Ok(first..self.here()), |_| Err(lacks_operand(last)))
    }

    /// item = "[" name "]" | any other character
    fn item(&mut self) -> Result<Option<(Item, Span)>, Fault> {
        Ok(match self.peek() {
            None | Some(',' | '\n') => None,
            Some('[') => {
                let (name, span) = self.bracketed()?;
                let item = Item::built_in(&name)
                    .unwrap_or_else(|| Item::Phrase(self.names.need(&name, span, self.start)));
                Some((item, span))
            }
            Some(literal) => {
                let start = self.scanner.offset();
                self.scanner.advance();
                Some((Item::Literal(plain(literal)), self.scanner.span_from(start)))
            }
        })
    }

    /// The name in the brackets that come next: in capitals, and without its spaces.
    fn bracketed(&mut self) -> Result<(String, Span), Fault> {
        let start = self.scanner.offset();
        self.scanner.advance();
        let name = self.scanner.take_while(|next| next != ']' && next != '\n');
        if !self.scanner.eat("]") {
            let hint = "a literal `[` is written [[]";
            return Err(malformed(Span::new(start, start + 1), "this `[` is never closed", hint));
        }
        let name = name.chars().filter(|&next| !is_space(next)).map(plain);
        Ok((name.flat_map(char::to_uppercase).collect(), self.scanner.span_from(start)))
    }

    /// The next character but for spaces, which count nowhere.
    fn peek(&mut self) -> Option<char> {
        self.scanner.take_while(is_space);
        self.scanner.peek()
    }

    fn eat(&mut self, wanted: &str) -> bool {
        self.peek().is_some() && self.scanner.eat(wanted)
    }

    /// False at the end of the text.
    fn skip_blank_lines(&mut self) -> bool {
        self.scanner.take_while(|next| next.is_ascii_whitespace());
        self.scanner.peek().is_some()
    }

    fn here(&self) -> Address {
        Address(self.items.len() as u32)
    }
}
