//! A breakpoint's condition: comparisons of variables and registers, joined by `and` and `or`.

use std::cell::OnceCell;
use std::cmp::Ordering;
use std::fmt;

use super::budget::Allowance;
use super::registers::{Register, registers_of};
use crate::language::{Run, Value, Variable};
use crate::machine::Word;
use crate::source::Address;

const LONGEST: usize = 200;
/// What it costs to read a fixed word; and to look a name up, with more for each that a program has.
const READING_WORK: u64 = 20;
const LOOK_UP_WORK: u64 = 2000;
const SYMBOL_WORK: u64 = 20;

/// The longer spellings come first, so that `<=` is not read as `<`.
const RELATIONS: [(&str, Relation); 9] = [
    ("==", Relation::Equal),
    ("!=", Relation::Unequal),
    ("<>", Relation::Unequal),
    ("<=", Relation::AtMost),
    (">=", Relation::AtLeast),
    ("=", Relation::Equal),
    ("#", Relation::Unequal),
    ("<", Relation::Less),
    (">", Relation::Greater),
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition {
    text: String,
    /// It holds if all the comparisons of any one alternative do.
    alternatives: Vec<Vec<Comparison>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Comparison {
    name: String,
    relation: Relation,
    /// A second name, or a value.
    other: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Condition {
    /// For a prompt.
    pub const EXAMPLES: &str = "N = 5, A[I] > MOST, or AC # 0 and N <= 0o17";

    /// Reads the form alone. [`Self::check`] says whether it suits a program.
    pub fn parse(typed: &str) -> Result<Self, String> {
        if typed.len() > LONGEST {
            return Err(format!("a condition has at most {LONGEST} characters"));
        }
        let text = typed.trim().to_owned();
        let padded = format!(" {text} ");
        let alternative = |all| split_at_word(all, " and ").map(Comparison::parse).collect();
        let alternatives =
            split_at_word(&padded, " or ").map(alternative).collect::<Result<_, _>>()?;
        Ok(Self { text, alternatives })
    }

    /// Whether its names are the program's, and its values suit them. A name that the source has
    /// but that is out of scope just now, such as a routine's own, is judged at the breakpoint.
    pub fn check(&self, run: &Run) -> Result<(), String> {
        let is_out_of_scope = |name: &str| look_up(run, name).is_none() && is_in_source(run, name);
        let comparisons = self.alternatives.iter().flatten();
        let mut in_scope =
            comparisons.filter(|it| !is_out_of_scope(&it.name) && !is_out_of_scope(&it.other));
        in_scope.try_for_each(|comparison| comparison.bind(run).map(drop))
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

/// `word` is in small letters, and stands for either case.
fn split_at_word<'a>(text: &'a str, word: &'a str) -> impl Iterator<Item = &'a str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest.take()?;
        let Some(start) = text.to_ascii_lowercase().find(word) else { return Some(text) };
        rest = Some(&text[start + word.len()..]);
        Some(&text[..start])
    })
}

fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic)
}

/// Whether the source has `name` as a word, and not as that of a label or a routine.
fn is_in_source(run: &Run, name: &str) -> bool {
    let is_gap = |character: char| !character.is_alphanumeric();
    let stem = name.split(is_gap).next().unwrap_or_default();
    let mut words = run.source.text.as_str().split(is_gap);
    is_name(name)
        && !run.program.symbols().find(stem).is_some_and(|symbol| symbol.kind.is_code())
        && words.any(|word| word.eq_ignore_ascii_case(stem))
}

/// A variable, or else a register or a flag.
fn look_up(Run { program, machine, .. }: &Run, name: &str) -> Option<Variable> {
    program.variable(&**machine, name).or_else(|| {
        let mut registers = registers_of(&**machine);
        let Register { name, octal } = registers.find(|it| it.name.eq_ignore_ascii_case(name))?;
        let word = Word(u64::from_str_radix(&octal, 8).ok()?);
        Some(Variable { name: name.into(), value: Value::Word(word), address: None })
    })
}

fn unknown(name: &str) -> String {
    format!("there is no variable or register {name} here")
}

impl Comparison {
    fn parse(text: &str) -> Result<Self, String> {
        let text = text.trim();
        let found = text.char_indices().find_map(|(start, _)| {
            RELATIONS.iter().find_map(|&(sign, relation)| {
                Some((text[..start].trim(), relation, text[start..].strip_prefix(sign)?.trim()))
            })
        });
        match found {
            None | Some(("", ..) | (.., "")) => {
                Err(format!("a condition compares two things, as in {}", Condition::EXAMPLES))
            }
            Some((name, ..)) if !is_name(name) => {
                Err(format!("put a variable or a register first, where {name} is"))
            }
            Some((name, relation, other)) => {
                Ok(Self { name: name.into(), relation, other: other.into() })
            }
        }
    }

    fn bind(&self, run: &Run) -> Result<Bound, String> {
        let Self { name, relation, other } = self;
        let variable = look_up(run, name).ok_or_else(|| unknown(name))?;
        let mut reading = Reading::Signed;
        let right = match (is_name(other).then(|| look_up(run, other)).flatten(), &variable.value) {
            (Some(second), _) => Operand::of(run, other, &second),
            (None, Value::Word(_)) if is_name(other) => return Err(unknown(other)),
            (None, Value::Word(_)) => {
                let word = run.program.parse_value(&*run.machine, &variable, other)?;
                if word.signed(run.machine.shape().bits) < 0 && !other.starts_with('-') {
                    reading = Reading::Unsigned;
                }
                Operand::Constant(Value::Word(word))
            }
            (None, Value::Text(text)) => {
                let is_ordering = !matches!(relation, Relation::Equal | Relation::Unequal);
                if number(other).is_none() && (is_ordering || number(text).is_some()) {
                    let complaint = || format!("{other} is not a number");
                    return Err(if is_name(other) { unknown(other) } else { complaint() });
                }
                Operand::Constant(Value::Text(other.clone()))
            }
        };
        Ok(Bound { left: Operand::of(run, name, &variable), right, reading })
    }
}

fn number(text: &str) -> Option<f64> {
    let octal = text.strip_prefix("0o").and_then(|digits| u32::from_str_radix(digits, 8).ok());
    octal.map(f64::from).or_else(|| text.parse().ok().filter(|number: &f64| number.is_finite()))
}

/// A comparison whose names have been looked up.
struct Bound {
    left: Operand,
    right: Operand,
    reading: Reading,
}

/// A word is signed, unless it is compared with a positive value too large for a signed one.
#[derive(Clone, Copy)]
enum Reading {
    Signed,
    Unsigned,
}

enum Operand {
    Constant(Value),
    /// A variable that is always the same word.
    Fixed(Address),
    /// One that must be looked up each time: a register, a call's own, or `A[I]`.
    Named(String),
}

impl Operand {
    fn of(Run { program, machine, .. }: &Run, typed: &str, variable: &Variable) -> Self {
        // A word that has its name before the run begins belongs to no call.
        let is_fixed = |&address: &Address| {
            variable.name.eq_ignore_ascii_case(typed)
                && program.value_at(&**machine, address) == variable.value
                && program.variable(&*program.load(), typed).and_then(|it| it.address)
                    == Some(address)
        };
        variable.address.filter(is_fixed).map_or_else(|| Self::Named(typed.into()), Self::Fixed)
    }

    fn value(
        &self,
        run: &Run,
        grounds: &mut Grounds,
        allowance: &mut Allowance,
    ) -> Result<Value, String> {
        match self {
            Self::Constant(value) => Ok(value.clone()),
            Self::Fixed(address) => {
                let value = run.program.value_at(&*run.machine, *address);
                allowance.spend(READING_WORK);
                grounds.words.push(*address);
                // A parameter's word leads to another, which may change without it.
                grounds.are_all &= !matches!(&value, Value::Text(text) if text.contains('='));
                Ok(value)
            }
            Self::Named(name) => {
                let symbols = run.program.symbols().iter().count() as u64;
                allowance.spend(LOOK_UP_WORK + symbols * SYMBOL_WORK);
                grounds.are_all = false;
                look_up(run, name).map(|variable| variable.value).ok_or_else(|| unknown(name))
            }
        }
    }
}

impl Bound {
    fn order(
        &self,
        run: &Run,
        grounds: &mut Grounds,
        allowance: &mut Allowance,
    ) -> Result<Option<Ordering>, String> {
        let left = self.left.value(run, grounds, allowance)?;
        let right = self.right.value(run, grounds, allowance)?;
        let as_number = |value: &Value| match (value, self.reading) {
            (Value::Word(word), Reading::Signed) => {
                Some(word.signed(run.machine.shape().bits) as f64)
            }
            (Value::Word(word), Reading::Unsigned) => Some(word.0 as f64),
            // A parameter is shown as what it stands for, and then its value.
            (Value::Text(text), _) => number(text.rsplit(" = ").next()?),
        };
        Ok(match (as_number(&left).zip(as_number(&right)), left, right) {
            (Some((left, right)), ..) => left.partial_cmp(&right),
            (None, Value::Text(left), Value::Text(right)) => {
                left.eq_ignore_ascii_case(&right).then_some(Ordering::Equal)
            }
            (None, ..) => None,
        })
    }
}

impl Relation {
    /// Things that have no order, such as a number and `undefined`, are only unequal.
    fn admits(self, order: Option<Ordering>) -> bool {
        order.map_or(self == Self::Unequal, |order| match self {
            Self::Equal => order.is_eq(),
            Self::Unequal => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
        })
    }
}

/// The words of store that a verdict rests on.
pub struct Grounds {
    pub words: Vec<Address>,
    /// It rests on nothing else, and so stands until one of them changes.
    pub are_all: bool,
}

/// A condition at one breakpoint of one run. It looks each name up when that is first needed.
pub struct Evaluator(Vec<Vec<(Comparison, OnceCell<Bound>)>>);

impl Evaluator {
    pub fn new(condition: &Condition) -> Self {
        let unbound = |all: &Vec<Comparison>| {
            all.iter().map(|comparison| (comparison.clone(), OnceCell::new())).collect()
        };
        Self(condition.alternatives.iter().map(unbound).collect())
    }

    /// It reads no further than it must, so `I < 10 and A[I] = 0` is safe.
    pub fn holds(&self, run: &Run, allowance: &mut Allowance) -> Result<(bool, Grounds), String> {
        let mut grounds = Grounds { words: Vec::new(), are_all: true };
        'alternatives: for all in &self.0 {
            for (comparison, cell) in all {
                let bound = match cell.get() {
                    Some(bound) => bound,
                    None => comparison.bind(run).map(|bound| cell.get_or_init(|| bound))?,
                };
                if !comparison.relation.admits(bound.order(run, &mut grounds, allowance)?) {
                    continue 'alternatives;
                }
            }
            return Ok((true, grounds));
        }
        Ok((false, grounds))
    }
}
