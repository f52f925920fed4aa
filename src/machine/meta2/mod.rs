//! The META II machine (D. V. Schorre, 1964, Figure 6): it tests an input string and punches cards.

mod code;
mod explain;
mod faults;
mod order;
mod panel;
mod processor;
mod punch;
mod shortcuts;

pub use code::Code;
pub use order::Order;
pub use processor::Meta2Processor;
