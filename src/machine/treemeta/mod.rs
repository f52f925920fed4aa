//! The Tree Meta machine: parse rules build trees on a stack, and unparse rules write them out.

mod disassemble;
mod explain;
mod faults;
mod gap;
mod links;
mod order;
mod panel;
mod processor;
mod recognisers;
mod tree;
mod unparse;
mod usage;

pub use order::{Argument, Cell, Code, Item, Link, Order, Path, Pattern, Rule, RuleNumber, Work};
pub use processor::TreeMetaProcessor;
pub use recognisers::Recogniser;
pub use tree::{Label, Node, Tree};
