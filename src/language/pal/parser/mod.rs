//! One pass over the text. PAL has no tree: each statement plants its words as it is read.
//!
//! Here are labels, `=` and `*`. The rest are in [`expression`] and [`pseudo_orders`].

mod expression;
pub mod pseudo_orders;

use std::collections::BTreeMap;

use expression::Made;

use super::assembler::OffPage;
use super::faults::{Code, out_of_place};
use super::layout::{Layout, Role};
use super::names::{Kind, Symbols};
use super::scanner::{Name, PalScanner};
use crate::source::ascii::CONTROL_Z;
use crate::source::{Fault, MOST_FAULTS, Scanner, Span, Text};

/// Eight times the store: a program may overlay itself, but ZBLOCK must not eat our memory.
const MOST_WORDS: usize = 1 << 18;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pass {
    /// It only learns names, and reports nothing.
    Early,
    /// If all are defined, one that is still not settled must depend on itself.
    Last { all_defined: bool },
}

/// A fault here abandons the statement.
type Parsed<T = ()> = Result<T, Fault>;

pub struct Parser<'a> {
    pub symbols: Symbols,
    pub layout: Layout,
    /// By line.
    pub faults: BTreeMap<usize, Fault>,
    /// Each use of a name whose value is not settled.
    pub unsettled: Vec<Span>,
    /// How many `=` statements made such a use.
    pub waiting: usize,
    /// One of those names has no definition at all.
    pub met_undefined: bool,
    text: &'a Text,
    scanner: Scanner<'a>,
    off_page: OffPage,
    pass: Pass,
    radix: u16,
    /// Numbers are making two words each, after DUBL.
    doubling: bool,
    carriage: Carriage,
}

/// The column that a teletype would have reached at an offset of the text.
#[derive(Clone, Copy, Default)]
struct Carriage {
    offset: usize,
    column: usize,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a Text, off_page: OffPage, mut symbols: Symbols, pass: Pass) -> Self {
        symbols.begin_pass();
        Self {
            text,
            scanner: Scanner::new(text.as_str().split(CONTROL_Z).next().unwrap_or_default()),
            off_page,
            pass,
            symbols,
            layout: Layout::default(),
            radix: 8,
            doubling: false,
            unsettled: Vec::new(),
            met_undefined: false,
            carriage: Carriage::default(),
            faults: BTreeMap::new(),
            waiting: 0,
        }
    }

    /// program = { statement | ";" | newline | "/" comment } [ "$" ]
    pub fn run(mut self) -> Self {
        loop {
            self.scanner.skip_blanks();
            let start = self.scanner.offset();
            match self.scanner.peek() {
                None | Some('$') => return self,
                Some('\n' | ';') => drop(self.scanner.advance()),
                Some('/') => self.scanner.skip_line(),
                Some(_) => {
                    if let Err(fault) = self.statement() {
                        self.abandon(fault);
                    }
                }
            }
            if self.layout.words.len() > MOST_WORDS {
                let message = format!("the program makes more than {MOST_WORDS} words");
                // The rest is not read, so what it would have defined is not held against it.
                self.faults.clear();
                self.report(Some(Code::PageExceeded.at(self.scanner.span_from(start), message)));
                return self;
            }
        }
    }

    /// Keeps the first fault of each line.
    fn report(&mut self, fault: Option<Fault>) {
        let Some(fault) = fault.filter(|_| self.pass != Pass::Early) else { return };
        let line = self.text.line_of(fault.span.start);
        if self.faults.len() < MOST_FAULTS {
            self.faults.entry(line).or_insert(fault);
        } else if self.faults.len() == MOST_FAULTS
            || fault.is_error() && !self.faults.values().rev().any(Fault::is_error)
        {
            self.faults.entry(line).or_insert_with(|| fault.and_the_rest());
        }
    }

    /// Reports `fault`, and passes over the rest of its statement.
    fn abandon(&mut self, fault: Fault) {
        // In `TAD X=2` the `=` is the mistake, and the undefined X only its symptom.
        let line = self.text.line_of(fault.span.start);
        if Code::IllegalEquals.is(&fault)
            && self.faults.get(&line).is_some_and(|first| Code::UndefinedAddress.is(first))
        {
            self.faults.remove(&line);
        }
        self.report(Some(fault));
        self.scanner.take_while(|next| !matches!(next, '\n' | ';' | '/'));
    }

    /// statement = name "," | name "=" expression | "*" term | pseudo-order | expression
    fn statement(&mut self) -> Parsed {
        let (before, start) = (self.scanner, self.scanner.offset());
        if self.doubling && self.double_word()? {
            return Ok(());
        }
        self.doubling = false;
        if self.scanner.eat("*") {
            self.scanner.skip_blanks();
            let here = self.term(0)?.value;
            self.layout.move_to(here);
            return Ok(());
        }
        if let Some(name) = self.scanner.name() {
            let span = self.scanner.span_from(start);
            if self.scanner.eat(",") {
                let fault = self.label(name, span).err();
                self.report(fault);
                return Ok(());
            }
            if self.scanner.eat("=") {
                return self.assignment(name, span, Kind::Number);
            }
            if let Some(order) = self.symbols.pseudo_order(name) {
                return self.pseudo_order(order, span);
            }
        }
        self.scanner = before;
        self.word()
    }

    /// A faulty expression still takes its word, so that later labels are where they were meant.
    fn word(&mut self) -> Parsed {
        let start = self.scanner.offset();
        let parsed = self.whole_expression();
        let written = self.text.slice(self.scanner.span_from(start));
        let span = Span::new(start, start + written.trim_end_matches([' ', '\t', '>']).len());
        let Made { word, role } = *parsed.as_ref().unwrap_or(&Made { word: 0, role: Role::Data });
        self.plant(word, span, role);
        parsed.map(drop)
    }

    fn plant(&mut self, word: u16, span: Span, role: Role) {
        let fault = self.layout.plant(word, span, role);
        self.report(fault);
    }

    /// An expression that is all the rest of its statement.
    fn whole_expression(&mut self) -> Parsed<Made> {
        let made = self.expression(0)?;
        self.end_of_statement().map(|()| made)
    }

    fn end_of_statement(&mut self) -> Parsed {
        self.scanner.skip_blanks();
        let stray = self.scanner.peek().filter(|_| !self.scanner.at_end_of_statement());
        stray.map_or(Ok(()), |stray| Err(out_of_place(stray, self.scanner.offset())))
    }

    /// name ","
    fn label(&mut self, name: Name, span: Span) -> Parsed {
        let (here, text) = (self.layout.here(), self.text);
        if self.symbols.is_reserved(name) {
            let message = format!("{name} is part of the order code, and cannot be a label");
            return Err(Code::DuplicateTag.at(span, message).with_hint("choose another name"));
        }
        if let Some(first) = self.symbols.own_above(name).filter(|first| first.value != here) {
            let line = text.line_of(first.span.start);
            let fault =
                Code::DuplicateTag.at(span, format!("{name} is already defined, at line {line}"));
            let spelt_alike = text.slice(first.span).eq_ignore_ascii_case(text.slice(span));
            return Err(fault.with_hint(if spelt_alike {
                "give one of the two another name"
            } else {
                "only the first six characters of a name count"
            }));
        }
        let earlier = self.symbols.own(name).filter(|entry| matches!(entry.kind, Kind::Label(_)));
        let first = earlier.map_or(here, |entry| entry.value);
        self.symbols.define(name, span, Kind::Label(self.layout.address()), first, true);
        if first == here {
            return Ok(());
        }
        let message = format!("{name} moved from {first:04o} to {here:04o} between the passes");
        let hint = "a `*`, ZBLOCK or conditional above uses a name that is defined below it";
        Err(Code::Phase.at(span, message).with_hint(hint))
    }

    /// The part after the `=`.
    fn assignment(&mut self, name: Name, span: Span, kind: Kind) -> Parsed {
        let before = self.unsettled.len();
        self.scanner.skip_blanks();
        let parsed = self.whole_expression();
        let value = parsed.as_ref().map_or(0, |made| made.word);
        let doubtful = self.unsettled[before..].last().copied();
        self.waiting += usize::from(doubtful.is_some());
        if self.pass == (Pass::Last { all_defined: true }) {
            self.report(doubtful.map(|used| {
                let message = format!("{} never gets a value", self.text.slice(used));
                let hint = "its `=` leads round in a circle, or through too many later ones";
                Code::UndefinedAddress.at(used, message).with_hint(hint)
            }));
        }
        match self.symbols.own_above(name).filter(|entry| matches!(entry.kind, Kind::Label(_))) {
            Some(label) if label.value != value && parsed.is_ok() => {
                let line = self.text.line_of(label.span.start);
                let message = format!("{name} is the label at line {line}, and cannot be changed");
                return Err(Code::Redefinition.at(span, message).with_hint("choose another name"));
            }
            Some(_) => {}
            None => self.symbols.define(name, span, kind, value, doubtful.is_none()),
        }
        parsed.map(drop)
    }
}
