//! What goes in an order's address (9C3).

use super::Generator;
use super::registers::Held;
use crate::language::mol940::arpas::{Atom, Expression, Operand};
use crate::language::mol940::constants::Number;
use crate::language::mol940::faults::Complaint;
use crate::language::mol940::tree::{Element, Exp, Mention, Place, Register};
use crate::machine::sds940::order::{ADDRESS, Mnemonic, signed};
use crate::source::FaultList;

/// `*+2`
pub fn over_next() -> Operand {
    Operand::at(Expression::from(Atom::Here).plus(2))
}

pub fn literal(value: i32) -> Operand {
    Operand::literal(Number::decimal(value))
}

/// What it takes for an order to have a value as its operand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    Direct,
    /// X must be loaded first.
    Indexed,
    /// It must be worked out in A.
    Computed,
}

impl Exp {
    pub(super) fn reach(&self) -> Reach {
        match self {
            Self::Place(place) => place.reach(),
            _ if self.is_token() => Reach::Direct,
            _ => Reach::Computed,
        }
    }

    /// The authors' word for what can be reached without changing A or B (9C3E).
    pub(super) fn is_token(&self) -> bool {
        match self {
            Self::Place(place) => place.is_token(),
            _ => self.is_fixed() || Held::by(self).is_some(),
        }
    }

    /// A token that is in store already, as a register is not.
    pub(super) fn is_in_store(&self) -> bool {
        self.is_token() && Held::by(self).is_none()
    }

    /// A number or an address, which nothing can change.
    pub(super) const fn is_fixed(&self) -> bool {
        matches!(self, Self::Number(_) | Self::Address(Element { index: None, .. }))
    }

    const fn is_indirect(&self) -> bool {
        matches!(self, Self::Place(Place::Indirect(_)))
    }
}

impl Place {
    // Keep the recursion in plain questions. Rust 1.95, when it optimises, gets a recursive
    // `index.reach().max(Reach::Indexed)` wrong, and no unoptimised test can show that.
    pub(super) fn reach(&self) -> Reach {
        if !self.is_token() {
            Reach::Computed
        } else if self.has_index() {
            Reach::Indexed
        } else {
            Reach::Direct
        }
    }

    fn is_token(&self) -> bool {
        match self {
            Self::Name(_) => true,
            Self::Element(element) => element.index.as_deref().is_none_or(Exp::is_token),
            Self::Indirect(pointer) => !pointer.is_indirect() && pointer.is_token(),
        }
    }

    fn has_index(&self) -> bool {
        match self {
            Self::Name(_) => false,
            Self::Element(element) => element.index.is_some(),
            Self::Indirect(pointer) => matches!(&**pointer, Exp::Place(place) if place.has_index()),
        }
    }
}

impl Element {
    /// The address, but for the index.
    fn fixed_part(&self) -> Expression {
        Expression::from(self.base).plus(self.offset)
    }
}

impl Generator<'_> {
    /// The value of a number, or of a name that is set to one.
    pub(super) fn constant(&self, exp: &Exp) -> Option<i32> {
        match exp {
            Exp::Number(number) => Some(signed(number.value)),
            Exp::Place(Place::Name(mention)) => {
                self.names[mention.name].meaning.constant().map(signed)
            }
            _ => None,
        }
    }

    /// Plants what is needed for the next order to have `exp` as its operand.
    pub(super) fn operand(&mut self, exp: &Exp) -> Operand {
        match exp {
            Exp::Number(number) => Operand::literal(*number),
            Exp::Place(Place::Name(mention)) if self.constant(exp).is_some() => {
                Operand::literal(mention.name)
            }
            Exp::Place(place) if exp.is_token() => self.address(place),
            Exp::Address(element @ Element { index: None, .. }) => {
                Operand::literal(element.fixed_part())
            }
            Exp::Register(register) => self.holdings.copy(Held::Register(*register)),
            Exp::Subject => self.holdings.copy(Held::Subject),
            _ => {
                self.load(exp);
                self.set_aside()
            }
        }
    }

    /// Plants `order` with a token as its operand.
    pub(super) fn apply(&mut self, order: Mnemonic, token: &Exp) {
        let operand = self.operand(token);
        self.order(order, operand);
    }

    /// Plants `order` with `right` as its operand and `left` in A, whatever they are.
    pub(super) fn combine(&mut self, left: &Exp, order: Mnemonic, right: &Exp) {
        let early = (!right.is_token()).then(|| self.operand(right));
        self.load(left);
        let operand = early.unwrap_or_else(|| self.operand(right));
        self.order(order, operand);
    }

    /// Plants what is needed for the next order to address `place`. A constant is a location here.
    pub(super) fn address(&mut self, place: &Place) -> Operand {
        match place {
            Place::Name(mention) => Operand::at(mention.name),
            Place::Element(element) => {
                if let Some(index) = &element.index {
                    self.load_into(Register::X, index);
                }
                Operand { indexed: element.index.is_some(), ..Operand::at(element.fixed_part()) }
            }
            Place::Indirect(pointer) if pointer.is_indirect() => {
                self.load(pointer);
                self.set_aside().indirect()
            }
            Place::Indirect(pointer) => self.operand(pointer).indirect(),
        }
    }

    /// As [`Self::address`], for an order that will change the word.
    pub(super) fn destination(&mut self, place: &Place) -> Operand {
        if let Place::Name(mention) = place { self.variable(*mention) } else { self.address(place) }
    }

    /// The operand of an order that will change a named word.
    pub(super) fn variable(&mut self, Mention { name, span }: Mention) -> Operand {
        if self.names[name].meaning.constant().is_some() {
            self.faults.record(Complaint::ChangesConstant(self.names[name].spelling).at(span));
        }
        Operand::at(name)
    }

    /// An operand for `place` that needs no register, and stays put whatever is changed.
    pub(super) fn pinned(&mut self, place: &Place) -> Operand {
        match place {
            Place::Indirect(pointer) => self.load(pointer),
            Place::Element(element) if element.index.is_some() => {
                self.load_address(element);
                self.order(Mnemonic::Etr, Operand::literal(Number::octal(ADDRESS)));
            }
            _ => return self.destination(place),
        }
        self.set_aside().indirect()
    }

    pub(super) fn load_address(&mut self, element: &Element) {
        let fixed_part = Operand::literal(element.fixed_part());
        if let Some(index) = &element.index {
            self.load(index);
            self.order(Mnemonic::Add, fixed_part);
        } else {
            self.order(Mnemonic::Lda, fixed_part);
        }
    }
}
