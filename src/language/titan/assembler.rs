//! The IIT assembler. What runs is made from the text that `--emit asm` shows, and nothing else.

use std::collections::HashMap;

use crate::machine::Word;
use crate::machine::titan::{BLine, Binary, Function, Halfword, Order};
use crate::source::Address;

/// An error names the line that could not be assembled.
pub fn assemble(text: &str) -> Result<Binary, String> {
    let mut assembler = Assembler::default();
    for pass in [Pass::Parameters, Pass::Words] {
        assembler.row = 0;
        assembler.binary = Binary::default();
        for (number, line) in (1..).zip(text.lines()) {
            let assembled = assembler.item(line.trim(), pass);
            assembled.ok_or_else(|| format!("line {number} of the IIT is faulty: {line}"))?;
        }
    }
    Ok(assembler.binary)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    Parameters,
    Words,
}

#[derive(Default)]
struct Assembler {
    row: u8,
    /// By row and number.
    parameters: HashMap<(u8, u32), Address>,
    binary: Binary,
}

impl Assembler {
    /// item = "R" number | "(0) =" number | "->" number | number ")" | word
    fn item(&mut self, line: &str, pass: Pass) -> Option<()> {
        let label = line.strip_suffix(')').and_then(|number| number.parse().ok());
        if let Some(row) = line.strip_prefix("R ") {
            self.row = row.parse().ok()?;
        } else if let Some(origin) = line.strip_prefix("(0) = ") {
            self.binary.origin = number(origin).filter(|_| self.binary.words.is_empty())?.address();
        } else if let Some(start) = line.strip_prefix("-> ") {
            self.binary.start = number(start)?.address();
        } else if let Some(label) = label {
            let earlier = self.parameters.insert((self.row, label), self.here());
            if pass == Pass::Parameters && earlier.is_some() {
                return None;
            }
        } else {
            let word = if pass == Pass::Words { self.word(line)? } else { Word(0) };
            self.binary.words.push(word);
        }
        Some(())
    }

    /// word = "/" half "/" half | function b-line b-line address
    fn word(&self, line: &str) -> Option<Word> {
        if let Some(halves) = line.strip_prefix('/') {
            let (first, second) = halves.rsplit_once('/')?;
            return Some(self.half(first)?.joined(self.half(second)?));
        }
        let mut parts = line.split(' ');
        let order = Order {
            function: Function::from_code(u16::from_str_radix(parts.next()?, 8).ok()?)?,
            ba: b_line(parts.next()?)?,
            bm: b_line(parts.next()?)?,
            address: self.address(parts.next()?)?,
        };
        parts.next().is_none().then(|| order.word())
    }

    /// half = octal | address
    fn half(&self, text: &str) -> Option<Halfword> {
        match u32::from_str_radix(text, 8) {
            Ok(bits) => Some(Halfword::from_eighths(bits.into())),
            Err(_) => self.address(text),
        }
    }

    /// address = number | [number] "(" number ["/" row] ")"
    fn address(&self, text: &str) -> Option<Halfword> {
        let Some((offset, parameter)) = text.split_once('(') else { return number(text) };
        let offset = if offset.is_empty() { Halfword::ZERO } else { number(offset)? };
        let parameter = parameter.strip_suffix(')')?;
        let (parameter, row) = match parameter.split_once('/') {
            Some((parameter, row)) => (parameter, row.parse().ok()?),
            None => (parameter, self.row),
        };
        let value = match parameter.parse().ok()? {
            0 => self.here(),
            parameter => *self.parameters.get(&(row, parameter))?,
        };
        Some(Halfword::from_eighths(offset.eighths() + Halfword::from(value).eighths()))
    }

    const fn here(&self) -> Address {
        Address(self.binary.origin.0 + self.binary.words.len() as u32)
    }
}

/// b-line = "*" | number
fn b_line(text: &str) -> Option<BLine> {
    match text {
        "*" => Some(BLine::CONTROL),
        _ => text.parse().ok().filter(|&number| number < BLine::COUNT).map(BLine::new),
    }
}

/// number = ["-"] decimal ["." octal digit]
fn number(text: &str) -> Option<Halfword> {
    let (sign, size) = text.strip_prefix('-').map_or((1, text), |size| (-1, size));
    let (whole, place) = size.split_once('.').unwrap_or((size, "0"));
    let (whole, place) = (whole.parse::<u32>().ok()?, place.parse::<u8>().ok()?);
    (place < 8).then(|| Halfword::from_eighths(sign * (8 * i64::from(whole) + i64::from(place))))
}
