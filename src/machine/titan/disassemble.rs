//! A word of store as IIT would write it.

use super::floating::value_of;
use super::{Entry, Titan, decimal};
use crate::source::Address;

pub fn disassemble(titan: &Titan, address: Address) -> String {
    match (Entry::at(address), titan.order_at(address)) {
        (Some(entry), _) => format!("package: {}", entry.purpose()),
        (None, Some(order)) => order.to_string(),
        (None, None) => decimal(value_of(titan.processor.store.read(address))),
    }
}
