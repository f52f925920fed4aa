//! One pass of recursive descent that plants code as it goes, as in section 7 of the paper.
//!
//! There is no tree. This file has what every rule needs, and the rules are in the files beside it.

mod array;
mod cell;
mod code_statement;
mod condition;
mod declaration;
mod expression;
mod label;
mod loops;
mod statement;

use super::faults::{Culprit, Failure};
use super::generator::{Code, Home};
use super::names::{Body, Heading, Meaning, NameId, Names, PROGRAM};
use super::object::{Object, Procedure};
use super::scanner::{Symbols, Token};
use super::symbol::Symbol;
use crate::machine::ddp516::order::HLT;
use crate::source::{Address, Fault, FaultList, Hint, MOST_GUESSES, SourceMap, Span, Statement};

/// How deep statements, terms, subscripts and procedures may be nested, all told.
pub const DEEPEST: usize = 250;
/// Even the plainest line is a statement with a term in it, so those are not counted.
const FREE_LEVELS: usize = 2;

/// program = declarations compound-statement
pub fn program(text: &str) -> (Object, Vec<Fault>) {
    let mut parser = Parser::new(text, Names::new(), Code::new());
    parser.declarations(Symbol::Begin);
    let (start, end) = parser.main_body(|parser| {
        parser.compound_statement()?;
        parser.look_beyond_end();
        Ok(())
    });
    parser.check_scope(Failure::GlobalLabelMissing);
    parser.finish(start, end)
}

/// A statement typed on-line, to be planted at `origin` beside `program`.
pub fn statement(text: &str, program: &Object, origin: u16) -> (Object, Vec<Fault>) {
    let mut code = Code::new();
    code.origin(Some(origin));
    let mut parser = Parser::new(text, program.names.clone(), code);
    parser.loaded = Some(program);
    let (start, end) = parser.main_body(|parser| {
        parser.statement()?;
        parser.expect(Symbol::Semicolon)
    });
    parser.finish(start, end)
}

/// A failure has been reported, and the rest of the statement or declaration is to be passed over.
struct Failed;

type Parsed<T = ()> = Result<T, Failed>;

struct Parser<'a> {
    text: &'a str,
    symbols: Symbols<'a>,
    token: Token,
    previous: Token,
    names: Names,
    code: Code,
    /// The program beside which a statement is being compiled on-line.
    loaded: Option<&'a Object>,
    /// The link and heading of the procedure whose body this is.
    body: Option<(Home, Heading)>,
    depth: usize,
    temporaries_in_use: usize,
    procedures: Vec<Procedure>,
    steps: Vec<Statement>,
    faults: Vec<Fault>,
    has_failed: bool,
    /// After a failure that leaves nothing sensible to say, the text seems to have ended.
    has_given_up: bool,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, names: Names, code: Code) -> Self {
        let token = Token { symbol: Symbol::Other, span: Span::default() };
        let mut parser = Self {
            text,
            symbols: Symbols::starting_at(text, 0),
            token,
            previous: token,
            names,
            code,
            loaded: None,
            body: None,
            depth: 0,
            temporaries_in_use: 0,
            procedures: Vec::new(),
            steps: Vec::new(),
            faults: Vec::new(),
            has_failed: false,
            has_given_up: false,
        };
        parser.advance();
        parser
    }

    /// Compiles `body` in a scope of its own, and ends it. Gives its start and its halt.
    fn main_body(&mut self, body: impl FnOnce(&mut Self) -> Parsed) -> (u16, u16) {
        let start = self.code.here();
        self.names.open_scope();
        let _ = body(self);
        let end = self.code.here();
        self.code.order(HLT);
        self.step(self.previous.span, end);
        self.code.lay_temporaries();
        self.code.origin(None);
        self.report_code_failures();
        self.check_scope(Failure::GlobalLabelMissing);
        self.names.close_scope();
        (start, end)
    }

    fn finish(mut self, start: u16, end: u16) -> (Object, Vec<Fault>) {
        self.procedures.sort_by_key(|procedure| procedure.link);
        let Self { code, names, procedures, steps, faults, .. } = self;
        let map = SourceMap::new(steps);
        (Object { planted: code.planted, start, end, names, procedures, map }, faults)
    }

    /// What follows the last `.END` is ignored, but another `.END` there suggests a slip.
    fn look_beyond_end(&mut self) {
        let (mut symbols, mut symbol) = (self.symbols, self.token.symbol);
        while !matches!(symbol, Symbol::End | Symbol::EndOfText) {
            symbol = symbols.next_token().symbol;
        }
        if symbol == Symbol::End {
            self.report(self.previous, Failure::TextAfterEnd);
        }
    }

    /// Reports what the scope promised and never gave.
    fn check_scope(&mut self, missing_label: Failure) {
        let promises = self.names.declared_in(self.names.scope()).filter_map(|name| {
            let failure = match name.meaning {
                Meaning::Array(_, _, None) => Failure::NeverSet,
                Meaning::Procedure(_, _, Body::Awaited) => Failure::NoBody,
                Meaning::Label { place: None, .. } => missing_label,
                _ => return None,
            };
            Some((name.span, failure))
        });
        for (span, failure) in promises.collect::<Vec<_>>() {
            self.report_at(span, failure);
        }
    }

    /// Whether the program has declared something at this word of sector 0.
    fn has_global_at(&self, address: u16) -> bool {
        match self.loaded {
            None => self.code.is_taken(address),
            Some(program) => (program.names.declared_in(PROGRAM))
                .any(|name| name.meaning.home().is_some_and(|home| home.address == address)),
        }
    }

    fn advance(&mut self) -> Token {
        self.report_code_failures();
        self.previous = self.token;
        self.code.offset = self.previous.span.start;
        self.token = self.symbols.next_token();
        if self.token.symbol == Symbol::EndOfText {
            self.token.span = Span::at(self.previous.span.end);
        }
        self.previous
    }

    fn is_at(&self, symbol: Symbol) -> bool {
        self.token.symbol == symbol
    }

    /// The symbol after the present one.
    fn peek(&self) -> Symbol {
        let mut ahead = self.symbols;
        ahead.next_token().symbol
    }

    fn accept(&mut self, symbol: Symbol) -> bool {
        let found = self.is_at(symbol);
        if found {
            self.advance();
        }
        found
    }

    fn expect(&mut self, symbol: Symbol) -> Parsed {
        if self.accept(symbol) { Ok(()) } else { self.fail(Failure::Missing(symbol)) }
    }

    /// item { "," item }
    fn list(&mut self, mut item: impl FnMut(&mut Self) -> Parsed) -> Parsed {
        item(self)?;
        while self.accept(Symbol::Comma) {
            item(self)?;
        }
        Ok(())
    }

    fn identifier(&mut self) -> Parsed<Token> {
        match self.token.symbol {
            Symbol::Name(_) => Ok(self.advance()),
            _ => self.fail(Failure::NoIdentifier),
        }
    }

    fn find(&self, token: Token) -> Option<NameId> {
        if let Symbol::Name(key) = token.symbol { self.names.find(key) } else { None }
    }

    /// What the present symbol means, if it is a declared name.
    fn meaning(&self) -> Option<Meaning> {
        self.find(self.token).map(|id| self.names[id].meaning)
    }

    /// Which kind of procedure the present symbol is the name of, if any.
    fn heading_here(&self) -> Option<Heading> {
        if let Meaning::Procedure(_, heading, _) = self.meaning()? { Some(heading) } else { None }
    }

    /// Reads a name, and gives what `wanted` makes of its meaning. Anything else is `failure`.
    fn name<T>(
        &mut self,
        failure: Failure,
        wanted: impl FnOnce(NameId, Meaning) -> Option<T>,
    ) -> Parsed<T> {
        let token = self.identifier()?;
        let id = self.find(token);
        if let Some(id) = id {
            self.names.mention(id, token.span);
        }
        let found = id.and_then(|id| wanted(id, self.names[id].meaning));
        found.map_or_else(|| self.fail_at(token, failure), Ok)
    }

    fn spelling(&self, token: Token) -> &'a str {
        self.text.get(token.span.start..token.span.end).unwrap_or_default()
    }

    /// Obeys `rule` one level deeper.
    fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == DEEPEST + FREE_LEVELS {
            self.report(self.token, Failure::TooDeep);
            self.give_up();
            return Err(Failed);
        }
        self.depth += 1;
        let result = rule(self);
        self.depth -= 1;
        result
    }

    /// Makes the code planted since `first` one step of the debugger.
    fn step(&mut self, span: Span, first: u16) {
        let code = Address(first.into())..Address(self.code.here().into());
        if !code.is_empty() {
            self.steps.push(Statement { span, code });
        }
    }

    /// Adds the jump just planted to the step before it, since no statement of its own stands there.
    fn prolong_step(&mut self) {
        if let Some(step) = self.steps.last_mut() {
            step.code.end = Address(self.code.here().into());
        }
    }

    fn fail<T>(&mut self, failure: Failure) -> Parsed<T> {
        self.fail_at(self.token, failure)
    }

    fn fail_at<T>(&mut self, token: Token, failure: Failure) -> Parsed<T> {
        self.report(token, failure);
        Err(Failed)
    }

    fn report(&mut self, token: Token, failure: Failure) {
        // After one failure, running into the end of the text is only its echo.
        if self.has_given_up || self.has_failed && token.symbol == Symbol::EndOfText {
            return;
        }
        let failure = match token.symbol {
            Symbol::Wrong(misspelling) => Failure::Misspelt(misspelling),
            _ => failure,
        };
        let (text, name) = (self.spelling(token), self.find(token).map(|id| &self.names[id]));
        let Token { span, symbol } = token;
        let is_undeclared = matches!(symbol, Symbol::Name(_)) && name.is_none();
        let is_a_use = !matches!(failure, Failure::Missing(_));
        let likely = if is_undeclared && is_a_use { self.likely_name(text, span) } else { None };
        let fault = failure.fault(&Culprit { span, text, symbol, name, likely });
        self.has_failed |= fault.is_error();
        self.faults.record(fault);
    }

    /// Reports a failure that is not the fault of the symbol at `span`.
    fn report_at(&mut self, span: Span, failure: Failure) {
        self.report(Token { symbol: Symbol::Other, span }, failure);
    }

    /// The name in scope that `text` is most likely a slip for.
    fn likely_name(&self, text: &str, span: Span) -> Option<Hint> {
        if self.faults.len() >= MOST_GUESSES {
            return None;
        }
        let scopes = self.names.outwards(self.names.scope());
        let known = scopes.flat_map(|scope| self.names.declared_in(scope));
        Hint::guess(text, span, known.map(|name| name.spelling.as_str()))
    }

    fn report_code_failures(&mut self) {
        for failure in std::mem::take(&mut self.code.failures) {
            self.report_at(self.previous.span, failure);
        }
        if self.code.is_exhausted() {
            self.report_at(self.previous.span, Failure::TooLarge);
            self.give_up();
        }
    }

    fn give_up(&mut self) {
        self.has_given_up = true;
        self.symbols = Symbols::starting_at(self.text, self.text.len());
        self.token.symbol = Symbol::EndOfText;
    }
}
