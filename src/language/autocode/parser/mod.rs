//! The rules of the grammar, in [`statement`] and [`expression`], and here what they share.
//!
//! This is a one-pass compiler: each rule plants its code as it goes, and there is no tree.

mod expression;
mod statement;

use std::ops::RangeInclusive;

use crate::language::autocode::Settings;
use crate::language::autocode::faults::{self, Listed, Parsed, hints};
use crate::language::autocode::keywords;
use crate::language::autocode::names::Names;
use crate::language::autocode::object::{CallSite, MOST_ORDERS};
use crate::language::autocode::order::{Fixed, Name, Order, Scope};
use crate::language::autocode::scanner::{Number, Scanner, written};
use crate::source::{Fault, Hint, Span};

/// All that a statement leaves behind. It is thrown away if the statement is faulty.
#[derive(Default)]
pub struct Planted {
    pub orders: Vec<Order>,
    /// Labels, switches and routines that it refers to.
    pub mentions: Vec<(Name, Span)>,
    pub calls: Vec<CallSite>,
    pub elements: Vec<Element>,
    pub warnings: Vec<Fault>,
}

/// A variable with a constant index.
#[derive(Clone, Copy, Debug)]
pub struct Element {
    pub letter: Letter,
    pub index: u16,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Letter {
    X,
    Y,
    Z,
}

impl Letter {
    pub fn take(scanner: &mut Scanner) -> Option<Self> {
        let letter = match scanner.peek()? {
            b'X' => Self::X,
            b'Y' => Self::Y,
            b'Z' => Self::Z,
            _ => return None,
        };
        scanner.advance();
        Some(letter)
    }

    pub const fn symbol(self) -> char {
        match self {
            Self::X => 'X',
            Self::Y => 'Y',
            Self::Z => 'Z',
        }
    }
}

/// The highest index that a declaration gives its array.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Bound {
    Constant(u16),
    /// Only a run would tell, so it counts as above any constant.
    Unknown,
}

/// What a statement is, as far as anything outside it cares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    Plain,
    Comment,
    /// Control does not go on to the next statement.
    Leaves,
    /// It declares the local array.
    Declares(Bound),
    Stacks,
    MachineCode,
    Switch(Name, Span),
    Heading(Scope, Span),
    End,
    Dollar,
}

pub struct Parser<'a> {
    pub scanner: Scanner<'a>,
    pub text: &'a str,
    pub settings: Settings,
    pub scope: Scope,
    pub names: &'a Names,
    /// R6 has met a routine, and so has forgotten the main coding's labels.
    pub main_is_closed: bool,
    pub planted: &'a mut Planted,
    /// A statement of the kind being read, for hints.
    pub example: &'static str,
    /// How many operands are open.
    pub nesting: usize,
    /// How many words the code so far leaves on the stack.
    pub held: usize,
}

pub const LABELS: RangeInclusive<u32> = 0..=999;
const ROUTINES: RangeInclusive<u32> = 1..=49;

pub fn main_coding_too_late(span: Span) -> Box<Fault> {
    let message = "R6 allows no main coding after the first routine";
    Listed::NotRecognised.at(span, message, "move it above the routines, or use compiler R5")
}

pub fn in_range(number: Number, range: RangeInclusive<u32>, what: &str) -> Parsed<u16> {
    if range.contains(&number.value) {
        return Ok(number.value as u16);
    }
    let hint = format!("it must be from {} to {}", range.start(), range.end());
    Err(Listed::OutOfRange.at(number.span, format!("this {what} is out of range"), hint))
}

impl Parser<'_> {
    /// `#[N]`
    fn hash_and_number(&mut self) -> Parsed<Number> {
        self.require("#")?;
        self.scanner.number().ok_or_else(|| self.missing("a number"))
    }

    /// `#[N]`, for a switch or a routine.
    fn numbered(&mut self, what: &str) -> Parsed<(u8, Span)> {
        let start = self.scanner.position();
        let number = in_range(self.hash_and_number()?, ROUTINES, what)?;
        Ok((number as u8, self.scanner.span_from(start)))
    }

    /// Takes a sign that belongs to the statement itself.
    fn require(&mut self, sign: &str) -> Parsed {
        if self.scanner.eat(sign) {
            return Ok(());
        }
        let mut fault = self.missing(&format!("`{sign}`"));
        if let Some(hint) = hints::unclosed(sign, self.scanner).filter(|_| sign == ")") {
            fault.replace_hint(hint);
        }
        Err(fault)
    }

    fn missing(&self, wanted: &str) -> Box<Fault> {
        let message = faults::expected(wanted, self.scanner, self.text);
        Listed::NotRecognised.at(self.scanner.here(), message, self.hint())
    }

    /// For a statement that has begun well: the likely slip, or else how it is written.
    fn hint(&self) -> Hint {
        let mut start = self.scanner.rewound();
        let word = start.letters();
        let is_inside_word = start.position() > self.scanner.position();
        // `PRINT X0` has its keyword right, though PRINTX is nearer to that than to any other.
        let is_other = keywords::nearest(&word).is_some_and(|meant| meant != self.keyword_taken());
        let slip =
            (is_inside_word && is_other).then(|| keywords::guess(self.text, start.span_from(0)));
        slip.flatten().unwrap_or_else(|| format!("write it like this: {}", self.example).into())
    }

    /// The keyword that the statement was taken to begin with, in full.
    fn keyword_taken(&self) -> &'static str {
        keywords::take(&mut self.scanner.rewound()).map_or("", |spelling| spelling.full)
    }

    /// For a character that the teletype lacks.
    fn foreign(&self, fault: Listed) -> Box<Fault> {
        let span = self.scanner.here();
        let message = format!("the teletype has no {}", faults::quoted(self.text, span));
        fault.at(span, message, "outside comments, keep to ASCII")
    }

    /// Warns of the first space within `span`, unless it only lays out a continued line.
    fn warn_of_space(&mut self, span: Span, message: &str, hint: impl FnOnce(&str) -> Hint) {
        let written = written(self.text, span);
        if let Some(column) = written.find(' ').filter(|_| !written.contains('\n')) {
            let space = Span::new(span.start + column, span.start + column + 1);
            self.planted.warnings.push(Fault::warning(space, message).with_hint(hint(written)));
        }
    }

    fn put(&mut self, order: Order) {
        if self.planted.orders.len() < MOST_ORDERS {
            self.planted.orders.push(order);
        }
    }

    fn plant(&mut self, order: Fixed) {
        self.put(Order::Fixed(order));
    }

    fn plant_address(&mut self, name: Name, span: Span) {
        self.put(Order::Address(name));
        self.planted.mentions.push((name, span));
    }
}
