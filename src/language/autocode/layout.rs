//! Gives the object program its addresses and words.
//!
//! In 1968 this was always the assembler's work. Here [`machine_code`] calls on it only when
//! it must, since all else is one known word to an order.

use foldhash::HashMap;
use std::ops::Range;

use super::names::Belated;
use super::object::{MOST_ORDERS, Object};
use super::order::Order;
use super::system::{LOADERS, System};
use super::{Settings, Version, machine_code};
use crate::language::pdp8_tape::LINKING_LOADER;
use crate::source::{Address, Fault};

#[derive(Default)]
pub struct Layout {
    /// In the order of the orders that made them.
    pub words: Vec<Placed>,
    /// The address of X0, which follows the program.
    pub ax0: u16,
}

#[derive(Clone, Copy, Debug)]
pub struct Placed {
    /// Its index in [`Object::orders`].
    pub order: usize,
    pub address: Address,
    pub word: u16,
}

impl Layout {
    /// The words that these orders made.
    pub fn words_of(&self, orders: Range<usize>) -> &[Placed] {
        let index = |order| self.words.partition_point(|placed| placed.order < order);
        &self.words[index(orders.start)..index(orders.end)]
    }

    /// The word at `address`. They are consecutive unless machine code has set an origin.
    pub fn placed_at(&self, address: Address) -> Option<&Placed> {
        let is_there = |placed: &&Placed| placed.address == address;
        let offset = address.0.checked_sub(self.words.first()?.address.0);
        let usual = offset.and_then(|offset| self.words.get(offset as usize)).filter(is_there);
        usual.or_else(|| self.words.iter().rfind(is_there))
    }

    pub fn address_of(&self, order: usize) -> Option<Address> {
        self.words_of(order..order + 1).first().map(|placed| placed.address)
    }
}

/// `known` are the faults so far, whose statements are missing from `object`.
pub fn lay_out(object: &Object, settings: Settings, known: &[Fault]) -> (Layout, Vec<Belated>) {
    let system = System::of(settings);
    let layout = direct(object, system);
    if let Some(fault) = too_large(object, &layout, settings) {
        return (layout, vec![fault]);
    }
    if !object.orders.iter().any(Order::is_symbolic) {
        return (layout, Vec::new());
    }
    let (layout, mut faults) =
        machine_code::lay_out(object, system, known.iter().any(Fault::is_error));
    faults.extend(too_large(object, &layout, settings));
    (layout, faults)
}

/// Symbolic machine code is left out, and a label that is not set is 0.
fn direct(object: &Object, system: &System) -> Layout {
    let (mut words, mut labels) = (Vec::with_capacity(object.orders.len()), HashMap::default());
    let mut address = Address(system.origin.into());
    for (order, planted) in object.orders.iter().enumerate() {
        let word = match *planted {
            Order::Fixed(fixed) => system.word(fixed),
            Order::Number(word) | Order::MachineCode(_, Some(word)) => word,
            Order::Address(_) => 0,
            Order::Set(name) => {
                labels.insert(name, address.0 as u16);
                continue;
            }
            Order::MachineCode(_, None) => continue,
        };
        words.push(Placed { order, address, word });
        address.0 += 1;
    }
    for placed in &mut words {
        if let Order::Address(name) = &object.orders[placed.order] {
            placed.word = labels.get(name).copied().unwrap_or_default();
        }
    }
    Layout { words, ax0: u16::try_from(address.0).unwrap_or(u16::MAX) }
}

/// Reported at the statement that fills the store.
fn too_large(object: &Object, layout: &Layout, settings: Settings) -> Option<Belated> {
    let limit = if settings.version == Version::R6 { LINKING_LOADER.start } else { LOADERS };
    let room = usize::from(limit - 1 - System::of(settings).origin);
    // Machine code may move the origin, and so reach the limit with fewer words than that.
    let beyond = |placed: &&Placed| layout.ax0 >= limit && placed.address.0 + 1 >= limit.into();
    let first = layout.words.get(room).or_else(|| layout.words.iter().find(beyond));
    let is_cut_short = object.orders.len() >= MOST_ORDERS;
    let order = first.map(|placed| placed.order).or(is_cut_short.then_some(MOST_ORDERS - 1))?;
    let statement = object.statement_of(order);
    let needed = if is_cut_short { "far more".into() } else { layout.words.len().to_string() };
    let message = format!(
        "the store is full here: it has room for {room} words, and the program needs {needed}"
    );
    let fault = Fault::new(statement, "PROGRAM TOO LARGE", message).with_hint(
        "make repeated statements a subroutine, and shorten TEXT: each symbol takes a word",
    );
    Some(Belated { fault, statement })
}
