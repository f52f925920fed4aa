//! The variables that a call can see. An array is described and not listed, so its size costs nothing.

use std::ops::Range;

use super::Variable;
use crate::machine::Machine;
use crate::source::Address;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Scope {
    /// The registers that the language lets a program name, or that a translator works with.
    pub registers: Vec<Variable>,
    /// The call's parameters and local variables.
    pub own: Vec<Declared>,
    /// All else that it can see, the nearest first.
    pub outer: Vec<Declared>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Declared {
    Single(Variable),
    /// `Program::element` reads its elements.
    Array(Array),
}

impl Scope {
    /// Everything in it, the registers and then the most local first.
    pub fn into_declared(self) -> impl Iterator<Item = Declared> {
        self.registers.into_iter().map(Declared::Single).chain(self.own).chain(self.outer)
    }
}

/// Consecutive words of store. An *index* counts them from 0, whatever their subscripts are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Array {
    pub name: String,
    pub first: Address,
    pub length: u32,
    pub subscripts: Subscripts,
}

/// How a language writes an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subscripts {
    /// `X0`, `X1`.
    Appended,
    /// `TABLE`, `TABLE+1`, in octal.
    Offset,
    /// `A[0]`, `A[1]`.
    FromZero,
    /// `A[-2]`, `A[-1]`.
    UpToMinusOne,
    /// `T[-2,-2]` to `T[-1,-1]`, row by row.
    Table { columns: u32 },
}

impl Array {
    pub const fn address(&self, index: u32) -> Address {
        Address(self.first.0.saturating_add(index))
    }

    pub fn index_at(&self, address: Address) -> Option<u32> {
        address.0.checked_sub(self.first.0).filter(|&index| index < self.length)
    }

    /// The subscript alone, such as `3` or `-2,-1`.
    pub fn subscript(&self, index: u32) -> String {
        let (index, length) = (i64::from(index), i64::from(self.length));
        match self.subscripts {
            Subscripts::Appended | Subscripts::FromZero => index.to_string(),
            Subscripts::Offset => format!("{index:o}"),
            Subscripts::UpToMinusOne => (index - length).to_string(),
            Subscripts::Table { columns } => {
                let columns = i64::from(columns.max(1));
                format!("{},{}", index / columns - length / columns, index % columns - columns)
            }
        }
    }

    /// `X3`, `A[3]` or `TABLE+3`.
    pub fn element_name(&self, index: u32) -> String {
        let (name, subscript) = (&self.name, self.subscript(index));
        match self.subscripts {
            Subscripts::Appended => format!("{name}{subscript}"),
            Subscripts::Offset if index == 0 => name.clone(),
            Subscripts::Offset => format!("{name}+{subscript}"),
            _ => format!("{name}[{subscript}]"),
        }
    }

    /// The element that has these subscripts, if one does.
    pub fn index_of(&self, subscripts: &[i64]) -> Option<u32> {
        let length = i64::from(self.length);
        let index = match (self.subscripts, subscripts) {
            (Subscripts::Table { columns }, &[row, column]) => {
                let columns = i64::from(columns);
                (-columns..0).contains(&column).then_some(())?;
                row.checked_mul(columns)?.checked_add(length + columns + column)?
            }
            (Subscripts::Table { .. }, _) => return None,
            (Subscripts::UpToMinusOne, &[subscript]) => subscript.checked_add(length)?,
            (_, &[subscript]) => subscript,
            _ => return None,
        };
        u32::try_from(index).ok().filter(|&index| index < self.length)
    }

    /// The indices of each run of equal elements. It reads only as far as it is taken.
    pub fn runs<'a>(&'a self, machine: &'a dyn Machine) -> impl Iterator<Item = Range<u32>> + 'a {
        let mut start = 0;
        std::iter::from_fn(move || {
            let word = (start < self.length).then(|| machine.read(self.address(start)))?;
            let differs = |&index: &u32| machine.read(self.address(index)) != word;
            let end = (start + 1..self.length).find(differs).unwrap_or(self.length);
            Some(std::mem::replace(&mut start, end)..end)
        })
    }
}
