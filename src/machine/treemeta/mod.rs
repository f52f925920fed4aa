//! The Tree Meta machine: parse rules build trees on a stack, and unparse rules write them out.

mod code;
mod disassemble;
mod faults;
mod panel;
mod processor;
mod recognisers;
mod tree;
mod unparse;

pub use code::{Argument, Cell, Code, Item, Link, Order, Path, Pattern, Rule, RuleNumber, Work};
pub use processor::TreeMetaProcessor;
pub use recognisers::Recogniser;
pub use tree::{Node, Tree};
