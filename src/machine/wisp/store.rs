//! The list structure: base registers, elements, the free list and the return stack.

use std::iter::successors;
use std::ops::Range;

use super::faults::Trouble;
use super::{Field, Operand};
use crate::device::CardCode;
use crate::machine::MemoryLimit;
use crate::source::Address;

/// A base register is known by its atom's code.
pub type Register = CardCode;

/// NIL is at 0, and the base registers follow in order of code.
pub const BASE_REGISTERS: Range<u32> = 0o1..0o401;
/// The element that each base register starts with. These never join the free list.
pub const FIRST_ELEMENTS: Range<u32> = 0o1000..0o1400;
pub const LIST_SPACE: u32 = FIRST_ELEMENTS.end;
/// What an element is reckoned at against a [`MemoryLimit`]: itself, and its number in a dump.
const BYTES_AN_ELEMENT: usize = 16;
/// Tells a return address on the stack from a saved pointer.
const RETURN_FLAG: u32 = 1 << 29;

pub fn registers() -> impl Iterator<Item = Register> {
    (0..=u8::MAX).map(CardCode)
}

/// The address of an element. An atom is the address of its base register.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Pointer(pub(super) u32);

impl Pointer {
    pub const NIL: Self = Self(0);

    pub const fn atom(register: Register) -> Self {
        Self(BASE_REGISTERS.start + register.0 as u32)
    }

    pub(super) const fn first_element(register: Register) -> Self {
        Self(FIRST_ELEMENTS.start + register.0 as u32)
    }

    /// NIL is an atom too.
    pub const fn is_atom(self) -> bool {
        self.0 < BASE_REGISTERS.end
    }

    pub fn register(self) -> Option<Register> {
        u8::try_from(self.0.checked_sub(BASE_REGISTERS.start)?).ok().map(CardCode)
    }

    pub const fn address(self) -> Address {
        Address(self.0)
    }

    pub(super) const fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Element {
    pub car: Pointer,
    pub cdr: Pointer,
}

impl Element {
    pub const EMPTY: Self = Self { car: Pointer::NIL, cdr: Pointer::NIL };
}

/// What an element of the return stack holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    Saved(Pointer),
    /// The address of a `TO ** AND BACK`.
    Call(Address),
}

impl Entry {
    pub const fn saved(self) -> Option<Pointer> {
        if let Self::Saved(pointer) = self { Some(pointer) } else { None }
    }

    pub const fn call(self) -> Option<Address> {
        if let Self::Call(address) = self { Some(address) } else { None }
    }

    const fn in_car(car: Pointer) -> Self {
        match car.0.checked_sub(RETURN_FLAG) {
            Some(address) => Self::Call(Address(address)),
            None => Self::Saved(car),
        }
    }

    const fn as_car(self) -> Pointer {
        match self {
            Self::Saved(pointer) => pointer,
            Self::Call(address) => Pointer(RETURN_FLAG + address.0),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Store {
    /// It grows as the list space is first used, so a small program has small snapshots.
    pub(super) elements: Vec<Element>,
    /// The length of the free list at the start.
    cells: u32,
    pub(super) free_list: Pointer,
    /// The length of the free list, with the part of the list space that is yet to be used.
    pub(super) free: u32,
    /// The return stack, which holds the saved values too.
    pub(super) stack: Pointer,
    calls: u32,
}

impl Store {
    pub fn new(cells: u32) -> Self {
        let (free_list, stack) = (Pointer::NIL, Pointer::NIL);
        let elements = vec![Element::EMPTY; LIST_SPACE as usize];
        let mut store = Self { elements, cells, free_list, free: cells, stack, calls: 0 };
        registers().for_each(|register| store.point(register, Pointer::first_element(register)));
        store
    }

    pub const fn cells(&self) -> u32 {
        self.cells
    }

    pub const fn free(&self) -> u32 {
        self.free
    }

    /// The calls that are pending.
    pub const fn calls(&self) -> u32 {
        self.calls
    }

    /// The first address of the list space that has never been used.
    pub const fn top(&self) -> u32 {
        self.elements.len() as u32
    }

    #[inline]
    pub fn element(&self, at: Pointer) -> Element {
        self.elements.get(at.index()).copied().unwrap_or_default()
    }

    /// What a base register points to.
    #[inline]
    pub fn list(&self, register: Register) -> Pointer {
        self.element(Pointer::atom(register)).cdr
    }

    /// Whether a list still has only the empty element that it started with.
    pub fn is_as_new(&self, register: Register) -> bool {
        let first = Pointer::first_element(register);
        self.list(register) == first && self.element(first) == Element::EMPTY
    }

    /// The elements that CDRs lead through from `first`. A ring has no end.
    pub fn chain(&self, first: Pointer) -> impl Iterator<Item = Pointer> {
        successors(Some(first), |&at| Some(self.element(at).cdr)).take_while(|at| !at.is_atom())
    }

    /// The return stack, latest first.
    pub fn entries(&self) -> impl Iterator<Item = Entry> {
        self.chain(self.stack).map(|at| self.entry(at))
    }

    #[inline]
    pub(super) fn entry(&self, at: Pointer) -> Entry {
        Entry::in_car(self.element(at).car)
    }

    #[inline]
    pub(super) fn change(&mut self, at: Pointer, change: impl FnOnce(&mut Element)) {
        if let Some(element) = self.elements.get_mut(at.index()) {
            change(element);
        }
    }

    #[inline]
    pub(super) fn point(&mut self, register: Register, to: Pointer) {
        self.change(Pointer::atom(register), |element| element.cdr = to);
    }

    #[inline(always)]
    pub(super) fn fetch(&self, field: Field) -> Pointer {
        match field {
            Field::List(register) => self.list(register),
            Field::Car(register) => self.element(self.list(register)).car,
            Field::Cdr(register) => self.element(self.list(register)).cdr,
        }
    }

    #[inline(always)]
    pub fn value(&self, operand: Operand) -> Pointer {
        match operand {
            Operand::Field(field) => self.fetch(field),
            Operand::Atom(register) => Pointer::atom(register),
            Operand::Nil => Pointer::NIL,
        }
    }

    /// What `register` points to, which is about to be changed.
    #[inline]
    pub(super) fn alterable(&self, register: Register) -> Result<Pointer, Trouble> {
        match self.list(register) {
            Pointer::NIL => Err(Trouble::ChangesNil(register)),
            first => Ok(first),
        }
    }

    #[inline(always)]
    pub(super) fn assign(&mut self, field: Field, value: Pointer) -> Result<(), Trouble> {
        match field {
            Field::List(register) => self.point(register, value),
            Field::Car(register) => self.change(self.alterable(register)?, |at| at.car = value),
            Field::Cdr(register) => self.change(self.alterable(register)?, |at| at.cdr = value),
        }
        Ok(())
    }

    /// The CDR of a list, which is given a new element if it is empty.
    #[inline(always)]
    pub(super) fn extend(&mut self, register: Register) -> Result<Pointer, Trouble> {
        let first = self.alterable(register)?;
        let mut second = self.element(first).cdr;
        if second == Pointer::NIL {
            second = self.claim(Element::EMPTY)?;
            self.change(first, |element| element.cdr = second);
        }
        Ok(second)
    }

    /// The top of a stack stays where it is, so that all pointers to it are preserved.
    #[inline(always)]
    pub(super) fn push_down(&mut self, register: Register) -> Result<(), Trouble> {
        let top = self.top_of_stack(register)?;
        let cdr = self.claim(self.element(top))?;
        self.change(top, |element| *element = Element { car: Pointer::NIL, cdr });
        Ok(())
    }

    /// The second element is left to the collector, since something else may point to it.
    #[inline(always)]
    pub(super) fn pop_up(&mut self, register: Register) -> Result<(), Trouble> {
        let top = self.top_of_stack(register)?;
        let second = self.element(top).cdr;
        let contents = if second.is_atom() { Element::EMPTY } else { self.element(second) };
        self.change(top, |element| *element = contents);
        Ok(())
    }

    #[inline]
    fn top_of_stack(&self, register: Register) -> Result<Pointer, Trouble> {
        let top = self.list(register);
        if top.is_atom() { Err(Trouble::NoStack(register)) } else { Ok(top) }
    }

    /// Takes an element from the free list. If that fails nothing has changed.
    #[inline(always)]
    pub(super) fn claim(&mut self, contents: Element) -> Result<Pointer, Trouble> {
        let claimed = self.free_list;
        if claimed == Pointer::NIL {
            return Err(Trouble::Exhausted);
        }
        self.free_list = self.element(claimed).cdr;
        self.free -= 1;
        self.change(claimed, |element| *element = contents);
        Ok(claimed)
    }

    #[inline(always)]
    pub(super) fn release(&mut self, at: Pointer) {
        let cdr = std::mem::replace(&mut self.free_list, at);
        self.change(at, |element| *element = Element { car: Pointer::NIL, cdr });
        self.free += 1;
    }

    /// Hangs an element that has never been used on the empty free list.
    pub(super) fn grow(&mut self, limit: Option<MemoryLimit>) -> Result<(), Trouble> {
        let used = self.elements.len();
        let most = limit.map_or(usize::MAX, |limit| limit.bytes() / BYTES_AN_ELEMENT);
        if used >= most {
            return Err(Trouble::OutOfMemory(limit));
        }
        if used == self.elements.capacity() {
            let more = used.min(self.free as usize).min(most - used);
            self.elements.try_reserve_exact(more).map_err(|_| Trouble::OutOfMemory(None))?;
        }
        self.free_list = Pointer(self.top());
        self.elements.push(Element::EMPTY);
        Ok(())
    }

    #[inline(always)]
    pub(super) fn push(&mut self, entry: Entry) -> Result<(), Trouble> {
        self.stack = self.claim(Element { car: entry.as_car(), cdr: self.stack })?;
        self.calls += u32::from(matches!(entry, Entry::Call(_)));
        Ok(())
    }

    /// The latest value that the present call has saved.
    #[inline(always)]
    pub(super) fn saved(&self) -> Option<Pointer> {
        self.entries().next()?.saved()
    }

    #[inline(always)]
    pub(super) fn recall(&mut self) -> Result<Pointer, Trouble> {
        let pointer = self.saved().ok_or(Trouble::StackEmpty)?;
        self.pop();
        Ok(pointer)
    }

    /// Ends the present call, with all that it saved, and gives the address of the call.
    #[inline(always)]
    pub(super) fn level_down(&mut self) -> Result<Address, Trouble> {
        self.calls = self.calls.checked_sub(1).ok_or(Trouble::NoReturnsLeft)?;
        loop {
            if let Entry::Call(address) = self.pop() {
                return Ok(address);
            }
        }
    }

    /// No program can point to an element of the stack, so it is free again at once.
    #[inline(always)]
    fn pop(&mut self) -> Entry {
        let Element { car, cdr } = self.element(self.stack);
        self.release(self.stack);
        self.stack = cdr;
        Entry::in_car(car)
    }
}
