//! Recursive descent over the syntax of the report's sections 5 and 6, widened by its section 9.

mod declarations;
mod expressions;
mod places;
mod statements;

use std::collections::HashMap;

use super::arpas::Line;
use super::arpas::reader::read_arpas;
use super::constants::{self, Number};
use super::faults::Complaint;
use super::faults::syntax::{Impasse, Parsed, Wanted, syntax_error};
use super::names::{Meaning, Name, Names, Role};
use super::scanner::{Symbol, Token, Word, next_token};
use super::tree::{Formals, Mention, Part, Procedure};
use crate::machine::sds940::order::{OPCODE_SHIFT, POP_OPCODES};
use crate::source::{Fault, FaultList, NameKind, Scanner, Span};

/// Of statements and expressions together.
pub const DEEPEST_NESTING: usize = 100;
/// Even the plainest line is a statement with an expression in it, so those are not counted.
const FREE_LEVELS: usize = 2;

/// What has been read so far, of one file or of several that are compiled as one.
#[derive(Default)]
pub struct Reading {
    /// A procedure with a syntax error is left out.
    pub parts: Vec<Part>,
    /// Every procedure's name, faulty or not.
    pub headings: Vec<Mention>,
    pub names: Names,
    /// After each of these, some text was skipped.
    pub syntax_errors: Vec<Fault>,
    /// All the others.
    pub faults: Vec<Fault>,
    /// The programmed operators, by their opcodes.
    pops: HashMap<u32, Name>,
}

impl Reading {
    pub fn new(names: Names) -> Self {
        Self { names, ..Self::default() }
    }

    pub fn read(&mut self, text: &str, file: Span) {
        let mut scanner = Scanner::within(text, file);
        let last_close = scanner.rest().rfind('>').map(|offset| file.start + offset);
        let next = next_token(&mut scanner);
        let previous = Token { symbol: Symbol::EndOfText, span: Span::at(file.start) };
        Parser { text, scanner, previous, next, last_close, depth: 0, reading: self }.file();
    }
}

struct Parser<'a> {
    text: &'a str,
    /// It stands just after `next`.
    scanner: Scanner<'a>,
    previous: Token,
    next: Token,
    /// The last `>` of the file, after which no inline ARPAS can be closed.
    last_close: Option<usize>,
    depth: usize,
    reading: &'a mut Reading,
}

impl<'a> Parser<'a> {
    /// file = [name] { part } ["finish"]
    fn file(&mut self) {
        if self.next.symbol == Symbol::Name {
            self.take_name(Role::Title);
        }
        while !matches!(self.next.symbol, Symbol::EndOfText | Symbol::Word(Word::Finish)) {
            match self.part() {
                Ok(part) => self.reading.parts.push(part),
                Err(fault) => {
                    self.reading.syntax_errors.record(*fault);
                    self.recover();
                }
            }
        }
    }

    /// part = arpas ";" | procedure [";"]
    fn part(&mut self) -> Parsed<Part> {
        if self.next.symbol == Symbol::Mark('<') {
            let lines = self.arpas()?;
            self.expect_mark(';')?;
            return Ok(Part::Arpas(lines));
        }
        let procedure = self.procedure()?;
        self.eat_mark(';');
        Ok(Part::Procedure(Box::new(procedure)))
    }

    /// Goes on after the next `endp.` (7B1B).
    fn recover(&mut self) {
        while !matches!(self.advance().symbol, Symbol::Word(Word::Endp) | Symbol::EndOfText) {}
        self.eat_mark(';');
    }

    /// procedure = "(" name ")" [pop] "procedure" [formals] ";" declarations statements "endp."
    fn procedure(&mut self) -> Parsed<Procedure> {
        let start = self.next.span;
        self.expect(Symbol::Mark('('), Wanted::Heading)?;
        let mention = self.name(Role::Definition)?;
        self.reading.names.classify(mention.name, NameKind::Routine);
        self.reading.headings.push(mention);
        self.expect_mark(')')?;
        let pop = if self.eat_name("pop") { self.pop(mention.name)? } else { None };
        self.expect_word(Word::Procedure)?;
        let formals = self.formals()?;
        let heading = self.span_from(start);
        self.expect_mark(';')?;
        let declarations = self.declarations()?;
        let body = self.statements()?;
        let end = self.expect_closing(Word::Endp)?;
        Ok(Procedure { name: mention.name, heading, pop, formals, declarations, body, end })
    }

    /// pop = "pop" "(" number "," number "," number ")"
    ///
    /// Gives the opcode, if it is a good one. The other two numbers are ignored.
    fn pop(&mut self, name: Name) -> Parsed<Option<u32>> {
        self.expect_mark('(')?;
        let (span, Number { value, .. }) = (self.next.span, self.number()?);
        for _ in 0..2 {
            self.expect_mark(',')?;
            self.number()?;
        }
        self.expect_mark(')')?;
        let Reading { names, faults, pops, .. } = &mut *self.reading;
        let opcode = if value % (1 << OPCODE_SHIFT) == 0 { value >> OPCODE_SHIFT } else { value };
        names.mean(name, Meaning::Pop(opcode));
        let complaint = match pops.get(&opcode) {
            Some(&other) => Complaint::PopTakenBy(names[other].spelling),
            None if !POP_OPCODES.contains(&opcode) => Complaint::PopOutOfRange,
            None => {
                pops.insert(opcode, name);
                return Ok(Some(opcode));
            }
        };
        faults.record(complaint.at(span));
        Ok(None)
    }

    /// formals = "(" [name] ["," [name] ["," [name]]] ")"
    fn formals(&mut self) -> Parsed<Formals> {
        self.for_registers(|parser| parser.name(Role::Use))
    }

    /// Up to three items in brackets, any of which may be left out, as may the brackets.
    fn for_registers<T>(&mut self, item: fn(&mut Self) -> Parsed<T>) -> Parsed<[Option<T>; 3]> {
        let mut items = [None, None, None];
        if !self.eat_mark('(') {
            return Ok(items);
        }
        for (place, slot) in items.iter_mut().enumerate() {
            if place > 0 && !self.eat_mark(',') {
                break;
            }
            if !matches!(self.next.symbol, Symbol::Mark(',' | ')')) {
                *slot = Some(item(self)?);
            }
        }
        if self.next.symbol == Symbol::Mark(',') {
            let hint = "arguments travel in the registers A, B and X, so there are at most three";
            return Err(syntax_error(self.next.span, "expected `)`", Some(hint)));
        }
        self.expect_mark(')')?;
        Ok(items)
    }

    /// arpas = "<" text ">"
    fn arpas(&mut self) -> Parsed<Vec<Line>> {
        let open = self.next.span;
        if self.last_close.is_none_or(|close| close < open.start) {
            return Err(syntax_error(open, "this inline ARPAS has no `>` to end it", None));
        }
        let Reading { names, faults, .. } = &mut *self.reading;
        let lines = read_arpas(self.text, &mut self.scanner, names, faults);
        // All that was read counts as the one symbol `<`.
        self.next.span = self.scanner.span_from(open.start);
        self.advance();
        lines
    }

    /// item { "," item }
    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat_mark(',') {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Applies a rule that can come round to itself.
    fn nested<T>(&mut self, rule: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == DEEPEST_NESTING + FREE_LEVELS {
            let message = format!("this is nested more than {DEEPEST_NESTING} deep");
            let hint = "give some of it a variable or a procedure of its own";
            return Err(syntax_error(self.next.span, message, Some(hint)));
        }
        self.depth += 1;
        let parsed = rule(self);
        self.depth -= 1;
        parsed
    }

    fn name(&mut self, role: Role) -> Parsed<Mention> {
        if self.next.symbol != Symbol::Name {
            return Err(self.expected(Wanted::Name));
        }
        Ok(self.take_name(role))
    }

    fn take_name(&mut self, role: Role) -> Mention {
        let span = self.advance().span;
        Mention { name: self.reading.names.enter(self.slice(span), span, role), span }
    }

    fn number(&mut self) -> Parsed<Number> {
        let span = self.expect(Symbol::Number, Wanted::Other("a number"))?;
        constants::number(self.slice(span), span, &mut self.reading.faults)
    }

    fn advance(&mut self) -> Token {
        self.previous = std::mem::replace(&mut self.next, next_token(&mut self.scanner));
        self.previous
    }

    fn eat(&mut self, symbol: Symbol) -> bool {
        let found = self.next.symbol == symbol;
        if found {
            self.advance();
        }
        found
    }

    fn eat_mark(&mut self, mark: char) -> bool {
        self.eat(Symbol::Mark(mark))
    }

    fn eat_word(&mut self, word: Word) -> bool {
        self.eat(Symbol::Word(word))
    }

    /// A word that is a keyword only here.
    fn eat_name(&mut self, word: &str) -> bool {
        self.slice(self.next.span).eq_ignore_ascii_case(word) && self.eat(Symbol::Name)
    }

    fn expect(&mut self, symbol: Symbol, wanted: Wanted) -> Parsed<Span> {
        if self.eat(symbol) { Ok(self.previous.span) } else { Err(self.expected(wanted)) }
    }

    fn expect_mark(&mut self, mark: char) -> Parsed<Span> {
        self.expect(Symbol::Mark(mark), Wanted::Mark(mark))
    }

    fn expect_word(&mut self, word: Word) -> Parsed<Span> {
        self.expect(Symbol::Word(word), Wanted::Word(word))
    }

    /// The word that closes a run of statements.
    fn expect_closing(&mut self, word: Word) -> Parsed<Span> {
        self.expect(Symbol::Word(word), Wanted::SemicolonOr(word))
    }

    /// The syntax error for finding the next symbol where `wanted` should be.
    #[cold]
    fn expected(&self, wanted: Wanted) -> Box<Fault> {
        let &Self { text, previous, next, .. } = self;
        Impasse { text, names: &self.reading.names, previous, next, wanted }.fault()
    }

    /// The symbol after `next`.
    fn peek(&self) -> Token {
        let mut ahead = self.scanner;
        next_token(&mut ahead)
    }

    /// From `start` to the end of the last symbol taken.
    const fn span_from(&self, start: Span) -> Span {
        start.to(self.previous.span)
    }

    fn slice(&self, span: Span) -> &'a str {
        &self.text[span.start..span.end]
    }
}
