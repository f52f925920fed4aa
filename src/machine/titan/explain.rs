//! What an order is for, and what the next will do, with the program's names.

use super::allocation::{Home, LINE_NUMBER, LineNumber, PACKAGE};
use super::processor::{Exit, Processor};
use super::{BLine, Entry, Function, Halfword, Order, Titan, decimal};
use crate::machine::Machine;
use crate::machine::wording::{FAULT, Names, character, place, yes_or_no};
use crate::source::Address;

/// The array that a modified order's address belongs to, and how far from its first element that is.
pub type ArrayNear<'a> = &'a dyn Fn(Address) -> Option<(String, i64)>;

/// A fraction to six figures, so that an explanation fits on a line.
fn rounded(value: f64) -> String {
    let six_figures = format!("{value:.5e}").parse().unwrap_or(value);
    decimal(if value.fract() == 0.0 { value } else { six_figures })
}

fn line_name(line: BLine, names: Names) -> String {
    let named = names(Titan::address_of(Home::Index(line)));
    named.unwrap_or_else(|| format!("B{}", line.number()))
}

/// `K+B68-2`.
fn sum(lines: &[BLine], constant: Halfword, names: Names) -> String {
    let lines = lines.iter().filter(|&&line| line != BLine::ZERO);
    let lines = Vec::from_iter(lines.map(|&line| line_name(line, names))).join("+");
    match constant.eighths() {
        _ if lines.is_empty() => constant.to_string(),
        0 => lines,
        ..0 => format!("{lines}{constant}"),
        _ => format!("{lines}+{constant}"),
    }
}

/// `meaning` with each of its small-letter names replaced, if `value` knows it.
fn substitute(meaning: &str, value: impl Fn(&str) -> Option<String>) -> String {
    let mut text = String::new();
    for piece in meaning.split_inclusive(|it: char| !it.is_ascii_lowercase()) {
        let name = piece.trim_end_matches(|it: char| !it.is_ascii_lowercase());
        text += value(name).as_deref().unwrap_or(name);
        text += &piece[name.len()..];
    }
    text
}

/// Whether it works on the accumulator, and so is modified by both its B-lines.
fn is_floating(function: Function) -> bool {
    matches!(function.code(), 0o300..0o400 | 0o1500..)
}

/// Whether it tests Bm, and so is not modified by it.
fn tests_modifier(function: Function) -> bool {
    matches!(function.code(), 0o200..0o220)
}

fn modifiers(Order { function, ba, bm, .. }: Order) -> [BLine; 2] {
    match function {
        _ if is_floating(function) => [ba, bm],
        _ if tests_modifier(function) => [BLine::ZERO; 2],
        _ => [BLine::ZERO, bm],
    }
}

fn line_number(packed: Halfword) -> String {
    match LineNumber::unpack(packed) {
        LineNumber { line, label: Some(label), block } => {
            format!("line {line} after label {label}/{block}")
        }
        unlabelled => unlabelled.to_string(),
    }
}

impl Titan {
    /// The order at `address`, unless it is among the variables, the package or the arrays.
    pub(super) fn order_at(&self, address: Address) -> Option<Order> {
        let store = &self.processor.store;
        Order::decode(store.read(address)).filter(|_| address >= store.arrays().end)
    }

    /// The order at `address` as an equation in the program's names: `a = a + V[K-2]`.
    pub fn purpose(&self, address: Address, names: Names, array: ArrayNear) -> Option<String> {
        let order = self.order_at(address)?;
        let (Order { function, ba, bm, address: constant }, lines) = (order, modifiers(order));
        let (named, is_plain) = (constant.address(), lines == [BLine::ZERO; 2]);
        let (n, meaning) = (sum(&lines, constant, names), function.meaning());
        // An order's address is in decimal, but the store is shown in octal.
        let target = || match (Entry::at(named), is_plain) {
            (_, false) => format!("-> {n}"),
            (Some(entry), _) => entry.purpose().to_owned(),
            (None, _) => {
                format!("-> {}", names(named).unwrap_or_else(|| self.shape().address(named)))
            }
        };
        let s = || match (is_plain, array(named)) {
            (true, _) => names(named).unwrap_or_else(|| self.unnamed(named)),
            (false, Some((name, offset))) => {
                format!("{name}[{}]", sum(&lines, Halfword::from_integer(offset), names))
            }
            (false, None) => format!("[{n}]"),
        };
        let needs_no_brackets = is_plain && constant.eighths() >= 0
            || !n.contains(['+', '-'])
            || meaning.ends_with("= n");
        let equation = substitute(meaning, |name| match name {
            "ba" => Some(line_name(ba, names)),
            "bm" => Some(line_name(bm, names)),
            "n" if needs_no_brackets => Some(n.clone()),
            "n" => Some(format!("({n})")),
            "s" => Some(match s() {
                s if s.starts_with('-') && meaning != "a = s" => format!("({s})"),
                s => s,
            }),
            _ => None,
        });
        Some(match (function, ba) {
            (Function::Set, LINE_NUMBER) if is_plain => line_number(constant),
            (Function::Set, BLine::CONTROL) | (Function::Enter, _) => target(),
            (Function::Fetch, BLine::CONTROL) => "switch".to_owned(),
            (Function::Character, _) if is_plain => {
                format!("print {}", character(constant.eighths() as u8))
            }
            (Function::CountDown, BLine::CONTROL) => format!("{equation}; {}", target()),
            (_, BLine::CONTROL) if meaning.starts_with("if") => format!("{} {equation}", target()),
            _ if meaning.starts_with("if") => format!("{} = {n} {equation}", line_name(ba, names)),
            _ => equation,
        })
    }

    /// A constant by its value, and a working word by its address as IIT writes it.
    fn unnamed(&self, address: Address) -> String {
        let store = &self.processor.store;
        let is_constant = address.0 >= PACKAGE && !store.arrays().contains(&address);
        if is_constant { decimal(store.value(address)) } else { format!("[{}]", address.0) }
    }

    pub fn explain(&self, names: Names) -> String {
        let (here, mut after) = (self.next_order(), self.processor.clone());
        let exit = after.step().err();
        let Some(order) = Order::decode(self.read(here)) else {
            let routine =
                Entry::at(here).map(|entry| format!("obey the package's {}", entry.purpose()));
            return routine.unwrap_or_else(|| format!("no order: {FAULT}"));
        };
        let (action, result) = self.action(order, &after, names);
        match (exit, result) {
            (Some(Exit::Fault(_) | Exit::Extracode(Function::ErrorExit, ..)), _) => {
                format!("{action}: {FAULT}")
            }
            (None, Some(result)) => format!("{action}: {result}"),
            _ => action,
        }
    }

    /// What `order` does to reach `after`, and the result.
    fn action(&self, order: Order, after: &Processor, names: Names) -> (String, Option<String>) {
        use Function as F;
        let (Order { function, ba, bm, .. }, before) = (order, &self.processor);
        let modifiers = modifiers(order).map(|line| before.line(line).eighths());
        let n = Halfword::from_eighths(order.address.eighths() + modifiers.iter().sum::<i64>());
        let named = |address| match Entry::at(address) {
            Some(entry) => format!("the package's {}", entry.purpose()),
            None => place(names, self.shape(), address),
        };
        let (a, meaning) = (rounded(before.accumulator.value()), function.meaning());
        let line = |line| format!("{} = {}", line_name(line, names), after.line(line));
        let value = |name: &str| match name {
            "a" => Some(format!("a ({a})")),
            "bt" => Some(format!("bt ({})", before.test)),
            "bm" => Some(format!("{} ({})", line_name(bm, names), before.line(bm))),
            "n" => Some(n.to_string()),
            _ => None,
        };
        let jump = |address| format!("jump to {}", named(address));
        let action = match function {
            F::Store => return (format!("store {a} in {}", named(n.address())), None),
            F::Set if ba == LINE_NUMBER => return (format!("begin {}", line_number(n)), None),
            F::Enter => return (format!("enter {}", named(n.address())), None),
            F::Character => return (format!("print {}", character(n.eighths() as u8)), None),
            F::Compare => {
                let action = format!("compare {n} with {}", before.line(ba));
                return (action, Some(format!("bt = {}", after.test)));
            }
            _ if is_floating(function) => {
                let result = format!("a = {}", rounded(after.accumulator.value()));
                return (self.floating_action(function, n, names), Some(result));
            }
            _ if function.code() >> 6 == 2 => {
                let action = match ba {
                    BLine::CONTROL => jump(n.address()),
                    _ => format!("set {} to {n}", line_name(ba, names)),
                };
                let (condition, counted) = match function {
                    F::CountDown => ("if bm ~ 0", format!(", {}", line(bm))),
                    _ => (meaning, String::new()),
                };
                let result = yes_or_no(before.test_holds(order)).to_owned() + &counted;
                return (format!("{action} {}", substitute(condition, value)), Some(result));
            }
            _ if ba == BLine::CONTROL => return (jump(after.control()), None),
            F::Fetch => format!("fetch half of {}", named(n.address())),
            F::Set => format!("take {n}"),
            F::SetNegative => format!("negate {n}"),
            F::Increase => format!("add {n}"),
            F::Decrease => format!("subtract {n}"),
            F::DecreaseReversed => format!("subtract {} from {n}", before.line(ba)),
            F::Mask => format!("mask by {n}"),
            F::Halve => format!("halve, and subtract {n}"),
            F::Product => format!("multiply by {n}"),
            F::NegativeProduct => format!("multiply by {n}, and negate"),
            F::Integer => format!("take the whole part of {a}"),
            F::FindOutput => format!("put the output's number in {}", line_name(ba, names)),
            _ => substitute(meaning, value),
        };
        (action, Some(line(ba)))
    }

    fn floating_action(&self, function: Function, n: Halfword, names: Names) -> String {
        let meaning = function.meaning().trim_start_matches("a = ");
        let operand = match meaning.trim_end_matches(')').rsplit(['(', ' ', '-', '/']).next() {
            Some("n") => rounded(n.value()),
            Some("a") if meaning.ends_with(')') => rounded(self.processor.accumulator.value()),
            _ => {
                let value = rounded(self.processor.store.value(n.address()));
                format!("{value} from {}", place(names, self.shape(), n.address()))
            }
        };
        match meaning {
            "s" | "n" => format!("take {operand}"),
            "-s" | "-n" => format!("negate {operand}"),
            "a + s" | "a + n" => format!("add {operand}"),
            "a - s" | "a - n" => format!("subtract {operand}"),
            "s - a" => format!("negate, and add {operand}"),
            "a s" | "a n" => format!("multiply by {operand}"),
            "-a s" | "-a n" => format!("negate, and multiply by {operand}"),
            "a/s" | "a/n" => format!("divide by {operand}"),
            _ => format!("{} of {operand}", meaning.split('(').next().unwrap_or(meaning)),
        }
    }
}

impl Processor {
    /// Whether the test `order` holds, if it is obeyed next.
    fn test_holds(&self, Order { function, bm, .. }: Order) -> bool {
        let tested = match function.code() >> 3 {
            0o20 | 0o21 => self.line(bm).value(),
            0o22 => self.test.value(),
            _ => self.accumulator.value(),
        };
        match function.code() & 7 {
            4 => tested == 0.0,
            6 => tested >= 0.0,
            7 => tested < 0.0,
            _ => tested != 0.0,
        }
    }
}
