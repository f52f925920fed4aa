//! Reads a reference to a variable, as it is typed at a prompt or written in a line of source.

use super::symbols::{Notation, Precedence};
use super::{Array, Declared, Program, Subscripts, Symbol, Value, Variable};
use crate::machine::Machine;
use crate::source::{NameKind, Scanner, Span, Text};

/// How many subscripts and brackets may lie one within another.
const DEEPEST: usize = 8;
/// No screen shows more of one line's variables than this.
pub const MOST_NAMED: usize = 32;

/// A symbol's variable as it now stands, or its array.
pub fn declared<P: Program + ?Sized>(
    program: &P,
    machine: &dyn Machine,
    symbol: &Symbol,
) -> Option<Declared> {
    let Symbol { name, kind, address, array, .. } = symbol;
    let single = || Variable {
        name: name.clone(),
        value: program.value_at(machine, *address),
        address: Some(*address),
    };
    let single = (*kind == NameKind::Variable).then(single).map(Declared::Single);
    single.or_else(|| array.clone().map(Declared::Array))
}

/// `SUM`, `a[3]`, `a[i]`, `T[-1,-2]` or `TABLE+3`. What is in scope hides what is not.
pub fn typed<P: Program + ?Sized>(
    program: &P,
    machine: &dyn Machine,
    typed: &str,
) -> Option<Variable> {
    let (symbols, typed) = (program.symbols(), typed.trim());
    let notation = symbols.notation();
    let key = notation.key(typed);
    let all = symbols.iter().filter_map(|symbol| declared(program, machine, symbol));
    program.scope(machine, 0).into_declared().chain(all).find_map(|declared| match declared {
        Declared::Single(variable) => (notation.key(&variable.name) == key).then_some(variable),
        Declared::Array(array) => {
            let subscripts = typed_subscripts(program, machine, notation, &array, typed)?;
            Some(program.element(machine, &array, array.index_of(&subscripts)?))
        }
    })
}

/// The subscripts in `typed`, if it is an element of `array`.
fn typed_subscripts<P: Program + ?Sized>(
    program: &P,
    machine: &dyn Machine,
    notation: Notation,
    array: &Array,
    text: &str,
) -> Option<Vec<i64>> {
    let (name, list) = match array.subscripts {
        Subscripts::Offset => text.split_once('+').unwrap_or((text, "0")),
        _ => text.strip_suffix(']')?.split_once('[')?,
    };
    if notation.key(name) != notation.key(&array.name) || list.contains('[') {
        return None;
    } else if array.subscripts == Subscripts::Offset {
        return Some(vec![i64::from_str_radix(list.trim(), 8).ok()?]);
    }
    let subscript = |text: &str| {
        text.trim().parse().ok().or_else(|| integer(&typed(program, machine, text)?, machine))
    };
    list.splitn(3, ',').map(subscript).collect()
}

/// The value of a variable, as a subscript.
fn integer(variable: &Variable, machine: &dyn Machine) -> Option<i64> {
    match &variable.value {
        Value::Word(word) => Some(word.signed(machine.shape().bits)),
        // A parameter is shown as what it stands for, and then its value.
        Value::Text(text) => Some(text.rsplit(' ').next()?.parse::<f64>().ok()?.round() as i64),
    }
}

/// The variables that `line` of the program's source names, each once.
pub fn on_line<P: Program + ?Sized>(
    program: &P,
    machine: &dyn Machine,
    source: &Text,
    line: Span,
) -> Vec<Variable> {
    let mentions = program.symbols().mentions(line).take(8 * MOST_NAMED);
    distinct(mentions.filter_map(|(span, symbol)| {
        let scanner = Scanner::within(source.as_str(), Span::new(span.end, line.end));
        Reader { program, machine, scanner, depth: 0 }.reference(symbol)
    }))
}

/// The first of each name, up to [`MOST_NAMED`].
pub fn distinct(variables: impl Iterator<Item = Variable>) -> Vec<Variable> {
    let mut distinct: Vec<Variable> = Vec::new();
    for variable in variables {
        if distinct.len() == MOST_NAMED {
            break;
        } else if distinct.iter().all(|earlier| earlier.name != variable.name) {
            distinct.push(variable);
        }
    }
    distinct
}

/// Works out subscripts that are sums and products of numbers and variables. It gives up at
/// anything else, such as a call, so an element that it names is the right one.
struct Reader<'a, P: ?Sized> {
    program: &'a P,
    machine: &'a dyn Machine,
    scanner: Scanner<'a>,
    depth: usize,
}

impl<P: Program + ?Sized> Reader<'_, P> {
    fn eat(&mut self, wanted: &str) -> bool {
        self.scanner.take_while(char::is_whitespace);
        self.scanner.eat(wanted)
    }

    /// The variable or element meant by `symbol`, whose name has just been read.
    fn reference(&mut self, symbol: &Symbol) -> Option<Variable> {
        let array = match declared(self.program, self.machine, symbol)? {
            Declared::Single(variable) => return Some(variable),
            Declared::Array(array) => array,
        };
        let subscripts = match array.subscripts {
            Subscripts::Offset => vec![self.offset()?],
            _ => self.subscripts()?,
        };
        Some(self.program.element(self.machine, &array, array.index_of(&subscripts)?))
    }

    /// offset = ["+" octal]
    fn offset(&mut self) -> Option<i64> {
        let offset = if self.eat("+") {
            i64::from_str_radix(self.scanner.take_while(char::is_alphanumeric), 8).ok()?
        } else {
            0
        };
        (!self.eat("+") && !self.eat("-")).then_some(offset)
    }

    /// subscripts = ("[" | "(.") sum {"," sum} ("]" | ".)")
    fn subscripts(&mut self) -> Option<Vec<i64>> {
        (self.eat("[") || self.eat("(.")).then_some(())?;
        let mut subscripts = vec![self.sum()?];
        while self.eat(",") {
            subscripts.push(self.sum()?);
        }
        (self.eat("]") || self.eat(".)")).then_some(subscripts)
    }

    /// sum = ["-"] factor {("+" | "-" | ["*"]) factor}
    fn sum(&mut self) -> Option<i64> {
        self.depth = Some(self.depth + 1).filter(|&depth| depth <= DEEPEST)?;
        let precedence = self.program.symbols().notation().precedence;
        let mut before = 0_i64;
        let mut term = if self.eat("-") { self.factor()?.checked_neg()? } else { self.factor()? };
        loop {
            let sign = if self.eat("+") { 1 } else { -i64::from(self.eat("-")) };
            if sign != 0 {
                before = before.checked_add(term)?;
                term = self.factor()?.checked_mul(sign)?;
            } else if self.mention().is_some() || self.eat("*") {
                if precedence == Precedence::LeftToRight {
                    term = term.checked_add(std::mem::take(&mut before))?;
                }
                term = term.checked_mul(self.factor()?)?;
            } else {
                self.depth -= 1;
                return before.checked_add(term);
            }
        }
    }

    /// factor = "(" sum ")" | reference | digits
    fn factor(&mut self) -> Option<i64> {
        if self.eat("(") {
            return self.sum().filter(|_| self.eat(")"));
        } else if let Some((span, symbol)) = self.mention() {
            while self.scanner.offset() < span.end && self.scanner.advance().is_some() {}
            return integer(&self.reference(&symbol)?, self.machine);
        }
        self.scanner.take_while(|next| next.is_ascii_digit()).parse().ok()
    }

    /// The name that is next, if one is.
    fn mention(&self) -> Option<(Span, Symbol)> {
        let next = Span::new(self.scanner.offset(), self.scanner.offset() + 1);
        let (span, symbol) = self.program.symbols().mentions(next).next()?;
        Some((span, symbol.clone()))
    }
}
