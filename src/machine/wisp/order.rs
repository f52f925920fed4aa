//! The orders of the list machine. Each is one statement of Basic Wisp.

use super::{Pointer, Register};
use crate::source::Address;

/// The largest magnitude in an IBM 7090's word.
pub const LARGEST_INTEGER: i64 = (1 << 35) - 1;

/// Whether a number store can hold `value`.
#[inline]
pub const fn fits_number_store(value: i64) -> bool {
    value.unsigned_abs() <= LARGEST_INTEGER.unsigned_abs()
}

/// What is loaded into the machine.
#[derive(Debug, Default)]
pub struct Code {
    pub orders: Vec<Instruction>,
    /// The names that `DEFINE LISTS` gave to base registers.
    pub names: Vec<(Register, String)>,
}

impl Code {
    /// A base register's character, or else the name that it was given.
    pub fn name(&self, register: Register) -> String {
        if let Some(character) = register.character() {
            return character.into();
        }
        let given = self.names.iter().find(|(named, _)| *named == register);
        given.map_or_else(|| register.decimal(), |(_, name)| name.clone())
    }

    /// `NIL`, or a quote and a name; nothing for a pointer to an element.
    pub fn atom(&self, pointer: Pointer) -> Option<String> {
        match pointer.register() {
            Some(register) => Some(format!("'{}", self.name(register))),
            None => (pointer == Pointer::NIL).then(|| "NIL".to_owned()),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Instruction {
    Assign(Field, Operand),
    /// Assigns the CDR of a list, which is first given a new element if it is empty.
    Extend(Field, Register),
    PushDown(Register),
    PopUp(Register),
    StartList(Register),
    Save(Register),
    Recall(Register),
    Jump(Address),
    /// Jumps if the test comes out as the sense says.
    JumpIf(Test, Sense, Address),
    /// `TO ** AND BACK`. The card is for `SNAP RETURN` to print.
    Call {
        routine: Address,
        card: u32,
    },
    Return,
    LevelDown,
    SetNumber(NumberStore, Quantity),
    Calculate(NumberStore, Quantity, Operator, Quantity),
    ListToNumber(NumberStore, Register),
    Nothing,
    Service(Service),
}

impl Instruction {
    /// The address that it may transfer to.
    pub const fn destination(&mut self) -> Option<&mut Address> {
        match self {
            Self::Jump(to) | Self::JumpIf(_, _, to) | Self::Call { routine: to, .. } => Some(to),
            _ => None,
        }
    }
}

/// An order that calls on the environment routines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Service {
    Input(Register),
    NextLine,
    Write(Writer, Operand),
    PunchDecimal(Register),
    FinishLine(Writer),
    NewPage,
    NumberToList(Register, NumberStore),
    Trace(Register),
    Snap(Register),
    SnapReturn,
    Stop,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Writer {
    Printer,
    Punch,
}

/// Somewhere that holds a pointer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    /// The CDR of the base register itself.
    List(Register),
    Car(Register),
    Cdr(Register),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Field(Field),
    Atom(Register),
    Nil,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Test {
    Same(Field, Operand),
    Atom(Field),
    Equal(NumberStore, Quantity),
    Less(NumberStore, Quantity),
    Greater(NumberStore, Quantity),
    CallPending,
    StackEmpty,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sense {
    Holds,
    Fails,
}

/// One of `N1` to `N10`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NumberStore(u8);

impl NumberStore {
    pub const NAMES: [&str; 10] = ["N1", "N2", "N3", "N4", "N5", "N6", "N7", "N8", "N9", "N10"];

    pub fn all() -> impl Iterator<Item = Self> {
        (0..Self::NAMES.len() as u8).map(Self)
    }

    /// Counted from 0.
    #[inline]
    pub(super) fn numbered(index: u32) -> Option<Self> {
        (index < Self::NAMES.len() as u32).then_some(Self(index as u8))
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|store| store.name() == name)
    }

    pub const fn name(self) -> &'static str {
        Self::NAMES[self.index()]
    }

    pub(super) const fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Store(NumberStore),
    Constant(i64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Operator {
    pub const fn sign(self) -> char {
        match self {
            Self::Add => '+',
            Self::Subtract => '-',
            Self::Multiply => '*',
            Self::Divide => '/',
        }
    }
}
