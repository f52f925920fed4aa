//! Reads the calls and variables of a running program from its stack.

use std::collections::BTreeMap;

use super::object::CallSite;
use super::order;
use super::references::Reader;
use super::system::{AX, AY, LOADERS, STP, SUBROUTINE_LINK};
use super::traps::{ASSUMED_BOUND, Globals};
use crate::language::view::MOST_CALLS;
use crate::language::{Array, Call, Declared, Scope, Subscripts, Variable};
use crate::machine::Machine;
use crate::machine::pdp8::SHAPE;
use crate::source::Address;

/// The stack of a machine, which may be in any state at all.
pub struct Stack<'a> {
    pub machine: &'a dyn Machine,
    /// By return address.
    pub sites: &'a BTreeMap<Address, CallSite>,
}

/// An open call.
#[derive(Clone, Copy)]
struct Frame {
    y0: u32,
    return_address: Address,
}

impl Stack<'_> {
    fn word(&self, address: Address) -> u32 {
        self.machine.read(address).0 as u32
    }

    /// Innermost first. Under each Y0 lie the return address and the caller's own AY.
    fn frames(&self) -> impl Iterator<Item = Frame> {
        let x0 = self.word(AX);
        let caller = |&y0: &u32| Some(self.word(Address(y0.checked_sub(1)?))).filter(|&ay| ay < y0);
        let bases = std::iter::successors(Some(self.word(AY)), caller);
        let open = bases.take_while(move |&y0| y0 >= x0 + 2);
        open.map(|y0| Frame { y0, return_address: Address(self.word(Address(y0 - 2))) })
    }

    pub fn depth(&self) -> usize {
        self.frames().count()
    }

    /// The address after the last entry.
    pub fn top(&self) -> u32 {
        (self.word(STP) + 1).min(LOADERS.into())
    }

    pub fn calls(&self) -> Vec<Call> {
        let call = |Frame { y0, return_address }| {
            let Some(site) = self.sites.get(&return_address) else {
                let name = format!("a call that returns to {}", SHAPE.address(return_address));
                return Call::new(name, None);
            };
            let call = Call::new(site.routine.to_string(), Some(Address(return_address.0 - 1)));
            let parameter = |index| {
                Variable::word(format!("Y{index}"), self.machine, Address(y0 + index as u32))
            };
            match site.parameters {
                0 => call,
                count => call.with_arguments((0..count).map(parameter).collect(), SHAPE.bits),
            }
        };
        self.frames().take(MOST_CALLS).map(call).collect()
    }

    /// Where the caller's own array ends, under what it stacked to make this call.
    fn below(&self, frame: Frame) -> u32 {
        let held = self.sites.get(&frame.return_address).map_or(SUBROUTINE_LINK, |site| site.held);
        frame.y0.saturating_sub(held as u32)
    }

    /// The Y array of one call, and the X array. Of the 128 X's that are assumed when none are
    /// declared, it leaves out those at the end that are neither named nor in use.
    pub fn scope(&self, globals: Globals, call: usize) -> Scope {
        let x0 = self.word(AX);
        let mut x_end = self.frames().last().map_or(self.top(), |outermost| self.below(outermost));
        if let Globals::Assumed { named } = globals {
            x_end = x_end.min(x0 + u32::from(ASSUMED_BOUND) + 1);
            let in_use = (x0..x_end).rfind(|&address| self.word(Address(address)) != 0);
            x_end = (x0 + u32::from(named)).max(in_use.map_or(0, |address| address + 1));
        }
        let ends = std::iter::once(self.top()).chain(self.frames().map(|frame| self.below(frame)));
        let own =
            self.frames().zip(ends).nth(call).and_then(|(frame, end)| array("Y", frame.y0, end));
        Scope {
            registers: Vec::new(),
            own: Vec::from_iter(own),
            outer: Vec::from_iter(array("X", x0, x_end)),
        }
    }

    /// The Y of the innermost call, or else the X, that is at `address`.
    pub fn name_of(&self, address: Address) -> Option<String> {
        self.scope(Globals::Declared, 0).into_declared().find_map(|declared| match declared {
            Declared::Array(array) => Some(array.element_name(array.index_at(address)?)),
            Declared::Single(_) => None,
        })
    }

    /// For text that is read as the next statement would read it.
    pub fn reader(&self) -> Reader<'_> {
        Reader { machine: self.machine, x0: self.word(AX), y0: Some(self.word(AY)) }
    }

    /// For the text of `routine`, whose Y array is that of its innermost call.
    pub fn reader_in(&self, routine: order::Scope) -> Reader<'_> {
        let is_its = |frame: &Frame| {
            self.sites.get(&frame.return_address).is_some_and(|site| site.routine == routine)
        };
        let y0 = match routine {
            order::Scope::Main => Some(self.word(AX)),
            _ => self.frames().find(is_its).map(|frame| frame.y0),
        };
        Reader { y0, ..self.reader() }
    }
}

/// The words from `start` to `end`, if there are any.
fn array(letter: &str, start: u32, end: u32) -> Option<Declared> {
    let (name, first, length) = (letter.to_owned(), Address(start), end.saturating_sub(start));
    let array = Array { name, first, length, subscripts: Subscripts::Appended };
    (length > 0).then_some(Declared::Array(array))
}
