//! Obeys the orders that need nothing but the store.

use super::faults::Trouble;
use super::{
    Element, Entry, Instruction, NumberStore, Operator, Pointer, Quantity, Register, Sense,
    Service, Store, Test, fits_number_store,
};
use crate::machine::Word;
use crate::source::Address;

/// The most digits in the list form of an integer: a card, less the sign.
const MOST_DIGITS: usize = 79;

/// Why the processor has handed back control. Except at a breakpoint, the order is not yet obeyed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trap {
    Breakpoint,
    Service(Service),
    /// It may go through a long list, so it is obeyed by itself and charged for.
    ListToNumber(NumberStore, Register),
    Trouble(Trouble),
}

impl From<Trouble> for Trap {
    fn from(trouble: Trouble) -> Self {
        Self::Trouble(trouble)
    }
}

#[derive(Clone, Debug)]
pub struct Processor {
    pub store: Store,
    numbers: [i64; NumberStore::NAMES.len()],
    pub counter: Address,
    /// The order obeyed last, once there is one.
    pub previous: Address,
    pub obeyed: u64,
}

impl Processor {
    pub fn new(cells: u32) -> Self {
        let (counter, previous) = Default::default();
        Self { store: Store::new(cells), numbers: Default::default(), counter, previous, obeyed: 0 }
    }

    pub const fn number(&self, store: NumberStore) -> i64 {
        self.numbers[store.index()]
    }

    pub const fn set_number(&mut self, store: NumberStore, value: i64) -> Result<(), Trouble> {
        if !fits_number_store(value) {
            return Err(Trouble::Overflow);
        }
        self.numbers[store.index()] = value;
        Ok(())
    }

    /// A number store, or an element of the list store.
    #[inline]
    pub fn examine(&self, address: Address) -> Word {
        match NumberStore::at(address) {
            Some(number) => NumberStore::word(self.number(number)),
            None => self.store.element(Pointer(address.0)).word(),
        }
    }

    /// Obeys `allowance` orders, unless a trap comes first or it `stops` on coming to one.
    pub fn obey_many(
        &mut self,
        orders: &[Instruction],
        allowance: u64,
        stops: impl Fn(&Self, Address) -> bool,
    ) -> Result<(), Trap> {
        let (mut counter, mut previous, mut left) = (self.counter, self.previous, allowance);
        let result = loop {
            if left == 0 {
                break Ok(());
            }
            let Some(order) = orders.get(counter.index()) else {
                break Err(Trap::Service(Service::Stop));
            };
            match self.obey(order, counter) {
                Ok(next) => (previous, counter) = (counter, next),
                Err(trap) => break Err(trap),
            }
            left -= 1;
            if stops(self, counter) {
                break Err(Trap::Breakpoint);
            }
        };
        (self.counter, self.previous) = (counter, previous);
        self.obeyed += allowance - left;
        result
    }

    /// Counts an order that the environment has obeyed, and moves on.
    pub const fn pass(&mut self) {
        self.previous = self.counter;
        self.counter.0 += 1;
        self.obeyed += 1;
    }

    /// Gives the address of the next order.
    #[inline(always)]
    fn obey(&mut self, order: &Instruction, here: Address) -> Result<Address, Trap> {
        let store = &mut self.store;
        match *order {
            Instruction::Assign(field, operand) => store.assign(field, store.value(operand))?,
            Instruction::Extend(field, list) => {
                let second = store.extend(list)?;
                store.assign(field, second)?;
            }
            Instruction::PushDown(list) => store.push_down(list)?,
            Instruction::PopUp(list) => store.pop_up(list)?,
            Instruction::StartList(list) => {
                let first = store.claim(Element::EMPTY)?;
                store.point(list, first);
            }
            Instruction::Save(list) => store.push(Entry::Saved(store.list(list)))?,
            Instruction::Recall(list) => {
                let saved = store.recall()?;
                store.point(list, saved);
            }
            Instruction::Jump(to) => return Ok(to),
            Instruction::JumpIf(ref test, sense, to) => {
                if self.holds(test) == (sense == Sense::Holds) {
                    return Ok(to);
                }
                // Keeps the jump a branch that the host can predict, rather than a data dependency.
                std::hint::cold_path();
            }
            Instruction::Call { routine, .. } => {
                store.push(Entry::Call(here))?;
                return Ok(routine);
            }
            Instruction::Return => return Ok(Address(store.level_down()?.0 + 1)),
            Instruction::LevelDown => drop(store.level_down()?),
            Instruction::SetNumber(to, from) => self.set_number(to, self.quantity(from))?,
            Instruction::Calculate(to, left, operator, right) => {
                let result = calculate(self.quantity(left), operator, self.quantity(right))?;
                self.set_number(to, result)?;
            }
            Instruction::ListToNumber(to, list) => return Err(Trap::ListToNumber(to, list)),
            Instruction::Nothing => {}
            Instruction::Service(service) => return Err(Trap::Service(service)),
        }
        Ok(Address(here.0 + 1))
    }

    #[inline(always)]
    pub fn holds(&self, test: &Test) -> bool {
        match *test {
            Test::Same(field, operand) => self.store.fetch(field) == self.store.value(operand),
            Test::Atom(field) => self.store.fetch(field).is_atom(),
            Test::Equal(left, right) => self.number(left) == self.quantity(right),
            Test::Less(left, right) => self.number(left) < self.quantity(right),
            Test::Greater(left, right) => self.number(left) > self.quantity(right),
            Test::CallPending => self.store.calls() > 0,
            Test::StackEmpty => self.store.saved().is_none(),
        }
    }

    #[inline(always)]
    const fn quantity(&self, quantity: Quantity) -> i64 {
        match quantity {
            Quantity::Store(store) => self.number(store),
            Quantity::Constant(value) => value,
        }
    }

    pub fn list_to_number(&mut self, to: NumberStore, list: Register) -> Result<(), Trouble> {
        let number = self.spelt(list).ok_or(Trouble::NotAnInteger(list))?;
        self.set_number(to, number)?;
        self.pass();
        Ok(())
    }

    /// The integer whose sign and digits are on `list`.
    fn spelt(&self, list: Register) -> Option<i64> {
        let cars = self.store.chain(self.store.list(list)).map(|at| self.store.element(at).car);
        let mut characters =
            cars.take_while(|&car| car != Pointer::NIL).map(|car| car.register()?.character());
        let sign = match characters.next()?? {
            '+' => 1,
            '-' => -1,
            _ => return None,
        };
        let (mut magnitude, mut digits) = (0_i64, 0);
        for character in characters.take(MOST_DIGITS + 1) {
            magnitude =
                magnitude.saturating_mul(10).saturating_add(character?.to_digit(10)?.into());
            digits += 1;
        }
        (1..=MOST_DIGITS).contains(&digits).then_some(sign * magnitude)
    }
}

#[inline(always)]
fn calculate(left: i64, operator: Operator, right: i64) -> Result<i64, Trouble> {
    match operator {
        Operator::Add => Ok(left + right),
        Operator::Subtract => Ok(left - right),
        Operator::Multiply => left.checked_mul(right).ok_or(Trouble::Overflow),
        Operator::Divide => left.checked_div(right).ok_or(Trouble::DivideCheck),
    }
}
