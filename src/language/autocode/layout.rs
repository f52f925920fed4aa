//! Gives the object program its addresses and words.
//!
//! In 1968 this was always the assembler's work. Here it is called on only for symbolic machine
//! code, since all else is one known word to an order.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::ops::Range;

use super::compiler::Object;
use super::faults::Listed;
use super::names::Belated;
use super::order::Order;
use super::parser::MOST_ORDERS;
use super::system::{self, LOADERS, System};
use super::{Settings, Version};
use crate::language::pal::{OffPage, Planted, Role, assemble};
use crate::source::{Address, Fault, Span, Text};

/// Where R6's Linking Binary Loader begins.
const LINKING_LOADER: u16 = 0o7400;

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

    pub fn address_of(&self, order: usize) -> Option<Address> {
        self.words_of(order..order + 1).first().map(|placed| placed.address)
    }
}

/// `--emit asm`.
pub fn symbolic(object: &Object) -> String {
    let mut code = String::new();
    for order in &object.orders {
        let _ = writeln!(code, "{order}");
    }
    code + "AX0,0\n$\n"
}

/// `known` are the faults so far, whose statements are missing from `object`.
pub fn lay_out(object: &Object, settings: Settings, known: &[Fault]) -> (Layout, Vec<Belated>) {
    let system = System::of(settings);
    let layout = direct(object, system);
    if let Some(fault) = too_large(object, &layout, settings) {
        return (layout, vec![fault]);
    }
    if !object.orders.iter().any(is_symbolic) {
        return (layout, Vec::new());
    }
    let (layout, mut faults) = assembled(object, system, known.iter().any(Fault::is_error));
    faults.extend(too_large(object, &layout, settings));
    (layout, faults)
}

const fn is_symbolic(order: &Order) -> bool {
    matches!(order, Order::MachineCode(_, None))
}

/// Symbolic machine code is left out, and a label that is not set is 0.
fn direct(object: &Object, system: &System) -> Layout {
    let (mut words, mut labels) = (Vec::new(), BTreeMap::new());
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

fn assembled(object: &Object, system: &System, is_faulty: bool) -> (Layout, Vec<Belated>) {
    let (mut source, mut starts) = (system.source.clone(), Vec::new());
    for order in &object.orders {
        starts.push(source.len());
        let _ = writeln!(source, "{order}");
    }
    let program = system.source.len()..source.len();
    let order_at =
        |span: Span| starts.partition_point(|&start| start <= span.start).saturating_sub(1);
    let assembly = assemble(&Text::new(source + "AX0,0\n$\n"), OffPage::Fault);

    let (literals, words): (Vec<&Planted>, Vec<&Planted>) = (assembly.words.iter())
        .filter(|planted| program.contains(&planted.span.start))
        .partition(|planted| planted.role == Role::Literal);
    let words = words.into_iter().filter_map(|planted| {
        Some(Placed { order: order_at(planted.span), address: planted.loaded?, word: planted.word })
    });
    let layout = Layout { words: words.collect(), ax0: system::value_of("AX0", &assembly) };

    let literals = literals.into_iter().map(|literal| {
        let fault = Fault::new(literal.span, "", "PAL III has no literals");
        fault.with_hint("add a constant into the clear accumulator with *JMS_SETAC~1000")
    });
    // A fault in a line of ours is the doing of machine code, unless a statement was left out.
    let suspects: Vec<usize> =
        (0..starts.len()).filter(|&at| is_symbolic(&object.orders[at])).collect();
    let mut faults = BTreeMap::new();
    for fault in assembly.faults.iter().cloned().chain(literals) {
        let order = order_at(fault.span);
        let is_direct = program.contains(&fault.span.start) && is_symbolic(&object.orders[order]);
        let nearest = suspects.partition_point(|&suspect| suspect <= order).saturating_sub(1);
        if is_direct || !is_faulty {
            let statement = object.statement_of(suspects[nearest]);
            faults.entry(statement).or_insert_with(|| will_not_assemble(fault, statement));
        }
    }
    (layout, faults.into_iter().map(|(statement, fault)| Belated { fault, statement }).collect())
}

fn will_not_assemble(fault: Fault, statement: Span) -> Fault {
    let message = format!("this machine code will not assemble: {}", fault.headline());
    let hint = fault.hint.unwrap_or_else(|| "spaces are dropped: write *TAD_N1".into());
    *Listed::NotRecognised.at(statement, message, hint)
}

/// Reported at the statement that fills the store.
fn too_large(object: &Object, layout: &Layout, settings: Settings) -> Option<Belated> {
    let limit = if settings.version == Version::R6 { LINKING_LOADER } else { LOADERS };
    let room = usize::from(limit - 1 - System::of(settings).origin);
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
