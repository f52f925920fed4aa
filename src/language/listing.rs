//! Code with its names, and the words that each line of a source planted.

use std::sync::Arc;

use super::Program;
use crate::machine::{Machine, Order, Shape};
use crate::source::{Address, Text};

/// The most words that are listed for one line. A declaration may plant thousands.
pub const MOST_LISTED: usize = 512;

/// A word of code, as its language's assembler would have it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedOrder {
    pub address: Address,
    /// Empty on a machine whose orders have no words.
    pub octal: String,
    /// The name of its address.
    pub label: Option<String>,
    /// `TAD SEVEN`. A word that was planted as data is written as data.
    pub text: String,
    /// What it is for, which holds whenever it is obeyed.
    pub note: Option<String>,
}

impl NamedOrder {
    pub(super) fn new(address: Address, Order { octal, text }: Order, label: Option<&str>) -> Self {
        Self { address, octal, label: label.map(str::to_owned), text, note: None }
    }
}

/// A program's code as it is loaded, to be set beside its source before any run.
pub struct Listing {
    program: Arc<dyn Program>,
    machine: Box<dyn Machine>,
}

impl Listing {
    pub fn new(program: Arc<dyn Program>) -> Self {
        Self { machine: program.load(), program }
    }

    pub fn shape(&self) -> Shape {
        self.machine.shape()
    }

    /// The words that a line of the program's `source` planted, counted from 1.
    pub fn line(&self, source: &Text, line: usize) -> Vec<NamedOrder> {
        self.program.planted_by(&*self.machine, source, line)
    }
}
