//! The words of store, variables and registers that a check sets and tests.

use std::fmt;

use crate::language::{Program, Value, Variable, parse_word};
use crate::machine::{Machine, Word};
use crate::source::{Address, printable};

/// Floating numbers this close, for their size, are equal: the order of the arithmetic is free.
const TOLERANCE: f64 = 1e-6;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Place {
    Address(Address),
    /// A label or a variable.
    Name(String),
    Register(String),
}

/// A value as a lesson writes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Datum {
    Decimal(String),
    /// Octal for a word; for anything else, as the Inspector shows it.
    Quoted(String),
}

/// What a place holds.
#[derive(Clone, Debug)]
pub enum Reading {
    Word { word: Word, bits: u32 },
    Text(String),
}

impl Place {
    /// An error says what the program or its machine lacks.
    pub fn read(&self, program: &dyn Program, machine: &dyn Machine) -> Result<Reading, String> {
        let shape = machine.shape();
        match self {
            Self::Address(address) if address.0 < shape.words => {
                Ok(Reading::Word { word: machine.read(*address), bits: shape.bits })
            }
            Self::Address(_) => Err(format!(
                "the lesson asks for {}, which this machine lacks",
                self.title(machine)
            )),
            Self::Name(name) => Ok(Reading::of(variable(program, machine, name)?.value, machine)),
            Self::Register(name) => {
                let word = machine.register(name).ok_or_else(|| no_register(machine, name))?;
                Ok(Reading::Word { word, bits: shape.bits })
            }
        }
    }

    pub fn set(
        &self,
        program: &dyn Program,
        machine: &mut dyn Machine,
        datum: &Datum,
    ) -> Result<(), String> {
        let refusal = format!("{} cannot be set to {datum}", self.title(machine));
        let word = match (self.read(program, machine)?, self) {
            (Reading::Word { bits, .. }, _) => datum.word(bits)?,
            (Reading::Text(_), Self::Name(name)) => {
                program.parse_value(machine, &variable(program, machine, name)?, datum.text())?
            }
            (Reading::Text(_), _) => return Err(refusal),
        };
        match self {
            Self::Address(address) => machine.write(*address, word),
            Self::Name(name) => {
                let address = variable(program, machine, name)?.address.ok_or(refusal)?;
                machine.write(address, word);
            }
            Self::Register(name) if machine.set_register(name, word) => {}
            Self::Register(_) => return Err(refusal),
        }
        Ok(())
    }

    pub fn title(&self, machine: &dyn Machine) -> String {
        match self {
            Self::Address(address) => format!("word {}", machine.shape().address(*address)),
            _ => self.to_string(),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Address(address) => write!(out, "word {:04o}", address.0),
            Self::Name(name) | Self::Register(name) => out.write_str(name),
        }
    }
}

fn variable(program: &dyn Program, machine: &dyn Machine, name: &str) -> Result<Variable, String> {
    let found = program.variable(machine, name).or_else(|| labelled(program, machine, name));
    found.ok_or_else(|| format!("it has nothing called `{name}`"))
}

/// The word at any label, or so many after it in octal, on a machine whose orders are in its store.
fn labelled(program: &dyn Program, machine: &dyn Machine, name: &str) -> Option<Variable> {
    let (label, distance) = name.split_once('+').unwrap_or((name, "0"));
    let first = program.symbols().find(label.trim())?.address;
    let address = Address(first.0.checked_add(octal(distance, u32::MAX.into()).ok()? as u32)?);
    let is_word = address.0 < machine.shape().words && !machine.disassemble(first).octal.is_empty();
    let value = Value::Word(machine.read(address));
    is_word.then(|| Variable { name: name.to_owned(), value, address: Some(address) })
}

fn no_register(machine: &dyn Machine, name: &str) -> String {
    let known: Vec<&str> = machine.registers().into_iter().map(|(name, _)| name).take(12).collect();
    format!("its machine has no register `{name}`, but has {}", known.join(", "))
}

impl Datum {
    pub fn text(&self) -> &str {
        let (Self::Decimal(text) | Self::Quoted(text)) = self;
        text
    }

    pub fn word(&self, bits: u32) -> Result<Word, String> {
        match self {
            Self::Decimal(number) if number.contains('.') => {
                Err(format!("{number} is not a whole number"))
            }
            Self::Decimal(number) => parse_word(number, bits),
            Self::Quoted(digits) => octal(digits, u64::MAX >> (u64::BITS - bits)).map(Word),
        }
    }
}

impl fmt::Display for Datum {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Decimal(number) => out.write_str(number),
            Self::Quoted(text) => write!(out, "\"{text}\""),
        }
    }
}

pub fn octal(digits: &str, highest: u64) -> Result<u64, String> {
    let number = u64::from_str_radix(digits.trim(), 8).ok().filter(|&number| number <= highest);
    number.ok_or_else(|| format!("`{digits}` is not an octal number from 0 to {highest:o}"))
}

impl Reading {
    pub fn of(value: Value, machine: &dyn Machine) -> Self {
        match value {
            Value::Word(word) => Self::Word { word, bits: machine.shape().bits },
            Value::Text(text) => Self::Text(text),
        }
    }

    /// What the same place would hold if it held `datum`.
    pub fn holding(&self, datum: &Datum) -> Result<Self, String> {
        match *self {
            Self::Word { bits, .. } => Ok(Self::Word { word: datum.word(bits)?, bits }),
            Self::Text(_) => Ok(Self::Text(datum.text().to_owned())),
        }
    }

    pub fn agrees_with(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Word { word, .. }, Self::Word { word: other, .. }) => word == other,
            (Self::Text(one), Self::Text(other)) => {
                match (one.parse::<f64>(), other.parse::<f64>()) {
                    (Ok(one), Ok(other)) if one.fract() != 0.0 || other.fract() != 0.0 => {
                        (one - other).abs() <= TOLERANCE * one.abs().max(other.abs())
                    }
                    (Ok(one), Ok(other)) => one == other,
                    _ => one.eq_ignore_ascii_case(other),
                }
            }
            _ => false,
        }
    }

    /// A word in octal alone, as befits one that is known by its address.
    pub fn octal(&self) -> String {
        match self {
            Self::Word { word, bits } => word.octal(*bits),
            Self::Text(_) => self.to_string(),
        }
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Word { word: Word(small @ ..8), .. } => small.fmt(out),
            Self::Word { word, bits } => {
                write!(out, "{} (octal {})", word.signed(bits), word.octal(bits))
            }
            Self::Text(ref text) => out.write_str(&printable(text)),
        }
    }
}
