//! Reads a reference to a variable, such as `X3`, `X(Y0+1)` or `Z1`, and finds its word.

use super::keywords::{self, Keyword};
use super::scanner::{Line, Scanner, symbol_value};
use crate::language::references::distinct;
use crate::language::{Value, Variable};
use crate::machine::pdp8::{MASK, SHAPE};
use crate::machine::{Machine, Word};
use crate::source::Address;

/// How many operands may lie one within another.
const DEEPEST: usize = 16;

/// Works out indices as the object code would, but gives up at a function call or the switches.
#[derive(Clone, Copy)]
pub struct Reader<'a> {
    pub machine: &'a dyn Machine,
    pub x0: u32,
    /// `None` if the routine that the text belongs to is not open.
    pub y0: Option<u32>,
}

impl Reader<'_> {
    /// The variable that is all of `typed`.
    pub fn typed(self, typed: &str) -> Option<Variable> {
        let mut line = Line::default();
        line.read(typed, 0);
        let mut scanner = line.next_statement()?.statement;
        self.variable(&mut scanner, 0).filter(|_| scanner.is_at_end())
    }

    /// The variables that one line names, each element before those in its index.
    pub fn on_line(self, text: &str) -> Vec<Variable> {
        let (mut line, mut named) = (Line::default(), Vec::new());
        line.read(text, 0);
        while let Some(labelled) = line.next_statement() {
            let mut scanner = labelled.statement;
            let keyword = keywords::take(&mut scanner).map(|spelling| spelling.keyword);
            if keyword == Some(Keyword::Text) || matches!(scanner.peek(), Some(b'/' | b'*')) {
                continue;
            }
            while !scanner.is_at_end() {
                if symbol(&mut scanner).is_none() {
                    named.extend(self.variable(&mut scanner.clone(), 0));
                    scanner.advance();
                }
            }
        }
        distinct(named.into_iter())
    }

    /// variable = ("X" | "Y" | "Z") operand
    fn variable(self, scanner: &mut Scanner, depth: usize) -> Option<Variable> {
        let letter = scanner.peek().filter(|letter| b"XYZ".contains(letter))?;
        scanner.advance();
        let index = self.operand(scanner, depth + 1)?;
        let base = if letter == b'X' { self.x0 } else { self.y0? };
        let mut address = wrapped_address(i64::from(base) + index);
        if letter == b'Z' {
            address = Address(self.machine.read(address).0 as u32);
        }
        let letter = char::from(letter);
        let name =
            if index < 0 { format!("{letter}({index})") } else { format!("{letter}{index}") };
        Some(Variable {
            name,
            value: Value::Word(self.machine.read(address)),
            address: Some(address),
        })
    }

    /// operand = number | symbol | variable | "(" expression ")" | "!" expression "!"
    fn operand(self, scanner: &mut Scanner, depth: usize) -> Option<i64> {
        if depth > DEEPEST {
            None
        } else if let Some(number) = scanner.number() {
            (number.value <= u32::from(MASK)).then(|| wrapped(number.value.into()))
        } else if let Some(code) = symbol(scanner) {
            Some(code.into())
        } else if scanner.eat("(") {
            self.expression(scanner, depth + 1).filter(|_| scanner.eat(")"))
        } else if scanner.eat("!") {
            let value = self.expression(scanner, depth + 1).filter(|_| scanner.eat("!"))?;
            Some(wrapped(value.abs()))
        } else {
            let address = self.variable(scanner, depth)?.address?;
            Some(self.machine.read(address).signed(SHAPE.bits))
        }
    }

    /// expression = ["-"] operand rest-of-term {("+" | "-") operand rest-of-term}
    fn expression(self, scanner: &mut Scanner, depth: usize) -> Option<i64> {
        let sign = if scanner.eat("-") { -1 } else { 1 };
        let first = wrapped(sign * self.operand(scanner, depth)?);
        let mut sum = self.rest_of_term(first, scanner, depth)?;
        loop {
            let sign = if scanner.eat("+") { 1 } else { -i64::from(scanner.eat("-")) };
            if sign == 0 {
                return Some(sum);
            }
            let first = self.operand(scanner, depth)?;
            sum = wrapped(sum + sign * self.rest_of_term(first, scanner, depth)?);
        }
    }

    /// rest-of-term = {("*" | "/" | "&") operand}
    fn rest_of_term(self, mut term: i64, scanner: &mut Scanner, depth: usize) -> Option<i64> {
        while let Some(operator) = scanner.peek().filter(|next| b"*/&".contains(next)) {
            scanner.advance();
            let right = self.operand(scanner, depth)?;
            term = wrapped(match operator {
                b'*' => term * right,
                b'&' => term & right,
                // Division rounds down, whatever the signs.
                _ => (term * right.signum()).checked_div_euclid(right.abs())?,
            });
        }
        Some(term)
    }
}

/// Takes a symbol between quotes, if one is next.
fn symbol(scanner: &mut Scanner) -> Option<u8> {
    let mut ahead = *scanner;
    let code = ahead.eat("'").then(|| ahead.advance())?.filter(|_| ahead.eat("'"))?;
    *scanner = ahead;
    Some(symbol_value(code))
}

const fn wrapped(value: i64) -> i64 {
    Word(value.cast_unsigned()).signed(SHAPE.bits)
}

const fn wrapped_address(value: i64) -> Address {
    Address(value as u32 & MASK as u32)
}
