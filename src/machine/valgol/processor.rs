//! Obeys the orders of Figures 2 and 8.

use super::calls::Frame;
use super::faults::Trouble;
use super::order::{Order, literal};
use super::printer::{self, PrintArea};
use super::store::{Store, WORD_BITS};
use super::{Code, Item, Number, cards};
use crate::device::Devices;
use crate::machine::interpreter::{BYTES_A_UNIT, Instruction, MOST_CALLS, OpenCall, Processor};
use crate::machine::{Intake, LampRow, MemoryLimit, Origin, Shape, Stop, Word};
use crate::source::Address;

/// What it costs the host to print a line, or to read or write a number.
const TRANSFER_WORK: u64 = 20;

#[derive(Clone, Debug)]
pub struct ValgolProcessor {
    pub(super) counter: Address,
    pub store: Store,
    pub(super) stack: Vec<Item>,
    /// The value last stored, for the other left parts of an assignment.
    pub(super) save: Item,
    /// How many items of the stack lie under the arguments of the call being made; 0 if none is.
    pub(super) flag: u32,
    pub(super) print_area: PrintArea,
    pub frames: Vec<Frame>,
    transfer_work: u64,
}

impl ValgolProcessor {
    fn step(&mut self, code: &Code, devices: &mut Devices) -> Result<(), Trouble> {
        let Instruction { operation, operand } = code.assembly.at(self.counter);
        let (named, mut next) = (Address(operand), Address(self.counter.0 + 1));
        match operation {
            Order::LoadContents => {
                self.push_number(self.store.value(code, Item::Address(named))?)?
            }
            Order::StoreAt => {
                let value = self.pop_value(code)?;
                self.store.put(code, named, Item::Number(value))?;
            }
            Order::Load => self.push(Item::Address(self.store.follow(named)?))?,
            Order::LoadLiteral => self.push_number(literal(operand))?,
            Order::Set => self.push_number(Number::truth(true))?,
            Order::Reset => self.push_number(Number::ZERO)?,
            Order::Store => {
                let address = self.pop()?.address()?;
                self.assign(code, address, self.store.value(code, self.save)?)?;
            }
            Order::SaveAndStore => {
                let (address, value) = self.address_and_value(code)?;
                self.assign(code, address, value)?;
                self.drop_two();
            }
            Order::AddToStorage => {
                let (address, step) = self.address_and_value(code)?;
                let old = self.store.value(code, Item::Address(address))?;
                let sum = old.plus(step).ok_or(Trouble::Overflow(old, '+', step))?;
                self.assign(code, address, sum)?;
                self.drop_two();
            }
            Order::Restore => self.push(self.save)?,
            Order::Add => self.arithmetic(code, '+', Number::plus)?,
            Order::Subtract => self.arithmetic(code, '-', Number::minus)?,
            Order::Multiply => self.arithmetic(code, '*', Number::times)?,
            Order::Divide => self.arithmetic(code, '/', Number::over)?,
            Order::LessOrEqual => self.compare(code, Number::le)?,
            Order::Less => self.compare(code, Number::lt)?,
            Order::Equal => self.compare(code, Number::eq)?,
            Order::Negate => self.change_top(code, Number::negated)?,
            Order::Whole => self.change_top(code, Number::whole)?,
            Order::Not => self.change_top(code, |top| Number::truth(!top.is_true()))?,
            Order::Branch => next = named,
            Order::BranchTrue | Order::BranchFalse => {
                let top = self.pop_value(code)?;
                self.push_number(top)?;
                if top.is_true() == (operation == Order::BranchTrue) {
                    next = named;
                }
            }
            Order::BranchTrueAndPop | Order::BranchFalseAndPop => {
                if self.pop_value(code)?.is_true() == (operation == Order::BranchTrueAndPop) {
                    next = named;
                }
            }
            Order::LoadFlag => self.load_flag()?,
            Order::Call => next = self.call(code)?,
            Order::Return => next = self.leave(code, named)?,
            Order::ArrayIncrement => self.subscript(code)?,
            Order::Flip => self.stack.last_chunk_mut::<2>().ok_or(Trouble::EmptyStack)?.reverse(),
            Order::Pop => self.pop().map(drop)?,
            Order::Edit => {
                let position = self.pop_value(code)?.nearest_integer();
                let string = code.assembly.string(operand);
                self.print_area.edit(position, string);
                self.transfer_work += (string.len() / BYTES_A_UNIT) as u64;
            }
            Order::Print => {
                self.print_area.print(&mut devices.output);
                self.transfer_work += TRANSFER_WORK;
            }
            Order::Eject => devices.output.write("\x0C"),
            Order::Read => self.read_card(code, devices)?,
            Order::Write => self.write_line(code, devices)?,
            Order::Halt => return Err(Trouble::Halt),
            Order::Space | Order::Block | Order::End => return Err(Trouble::NoOrder),
        }
        self.counter = next;
        Ok(())
    }

    pub(super) fn push(&mut self, item: Item) -> Result<(), Trouble> {
        if self.stack.len() >= MOST_CALLS {
            return Err(Trouble::TooDeep);
        }
        self.stack.push(item);
        Ok(())
    }

    fn push_number(&mut self, number: Number) -> Result<(), Trouble> {
        self.push(Item::Number(number))
    }

    pub(super) fn pop(&mut self) -> Result<Item, Trouble> {
        self.stack.pop().ok_or(Trouble::EmptyStack)
    }

    fn pop_value(&mut self, code: &Code) -> Result<Number, Trouble> {
        let top = self.pop()?;
        self.store.value(code, top)
    }

    fn drop_two(&mut self) {
        self.stack.truncate(self.stack.len().saturating_sub(2));
    }

    /// The top two items as numbers. They stay, so that the console shows what a fault met.
    fn two_values(&self, code: &Code) -> Result<(Number, Number), Trouble> {
        let &[left, right] = self.stack.last_chunk().ok_or(Trouble::EmptyStack)?;
        Ok((self.store.value(code, left)?, self.store.value(code, right)?))
    }

    /// The top two items as an address and a number. They stay too.
    fn address_and_value(&self, code: &Code) -> Result<(Address, Number), Trouble> {
        let &[address, value] = self.stack.last_chunk().ok_or(Trouble::EmptyStack)?;
        let value = self.store.value(code, value)?;
        Ok((address.address()?, value))
    }

    fn assign(&mut self, code: &Code, address: Address, value: Number) -> Result<(), Trouble> {
        self.save = Item::Number(value);
        self.store.put(code, address, self.save)
    }

    fn arithmetic(
        &mut self,
        code: &Code,
        sign: char,
        operate: impl Fn(Number, Number) -> Option<Number>,
    ) -> Result<(), Trouble> {
        let (left, right) = self.two_values(code)?;
        // With 0 on the right, only a division can fail.
        let result = operate(left, right).ok_or(match right {
            Number::ZERO => Trouble::DivisionByZero,
            _ => Trouble::Overflow(left, sign, right),
        })?;
        self.drop_two();
        self.push_number(result)
    }

    fn compare(&mut self, code: &Code, holds: fn(&Number, &Number) -> bool) -> Result<(), Trouble> {
        let (left, right) = self.two_values(code)?;
        self.drop_two();
        self.push_number(Number::truth(holds(&left, &right)))
    }

    fn change_top(&mut self, code: &Code, change: fn(Number) -> Number) -> Result<(), Trouble> {
        let top = self.pop_value(code)?;
        self.push_number(change(top))
    }

    fn subscript(&mut self, code: &Code) -> Result<(), Trouble> {
        let (base, subscript) = self.address_and_value(code)?;
        if !code.is_data(base) {
            return Err(Trouble::NoData(base));
        }
        let subscript = subscript.nearest_integer();
        let array = code.stretch(base);
        let element = u32::try_from(i64::from(base.0) + subscript).ok().map(Address);
        let element = element.filter(|word| array.contains(word) && code.is_data(*word));
        let element = element.ok_or(Trouble::Subscript { base, subscript })?;
        self.drop_two();
        self.push(Item::Address(element))
    }

    /// The data words that the top two items name for `RED` or `WRT`.
    fn transfer_words(&self, code: &Code) -> Result<Vec<Address>, Trouble> {
        let (first, count) = self.address_and_value(code)?;
        let count = count.nearest_integer();
        let count = u32::try_from(count).map_err(|_| Trouble::NegativeCount(count))?;
        let words = (first.0..first.0 + count).map(Address);
        words.map(|word| code.is_data(word).then_some(word).ok_or(Trouble::NoData(word))).collect()
    }

    fn read_card(&mut self, code: &Code, devices: &mut Devices) -> Result<(), Trouble> {
        let words = self.transfer_words(code)?;
        let numbers = cards::read(&mut devices.keyboard, words.len())?;
        self.transfer_work += words.len() as u64 * TRANSFER_WORK;
        for (word, number) in words.into_iter().zip(numbers) {
            self.store.put(code, word, Item::Number(number))?;
        }
        self.drop_two();
        Ok(())
    }

    fn write_line(&mut self, code: &Code, devices: &mut Devices) -> Result<(), Trouble> {
        let words = self.transfer_words(code)?.into_iter();
        self.transfer_work += words.len() as u64 * TRANSFER_WORK;
        let numbers = words.map(|word| self.store.value(code, Item::Address(word)));
        printer::write(&numbers.collect::<Result<Vec<_>, _>>()?, &mut devices.output);
        self.drop_two();
        Ok(())
    }
}

impl Processor for ValgolProcessor {
    type Code = Code;

    const INTAKE: Intake = Intake::Lines;

    fn new(code: &Code) -> Self {
        Self {
            counter: Address(0),
            store: Store::new(code),
            stack: Vec::new(),
            save: Item::Undefined,
            flag: 0,
            print_area: PrintArea::CLEAR,
            frames: Vec::new(),
            transfer_work: 0,
        }
    }

    /// The stack and the calls are counted as full, so that no order need check.
    fn limit_memory(&mut self, limit: MemoryLimit) -> Result<(), Stop> {
        if (self.store.size() + 2 * MOST_CALLS) * size_of::<Item>() <= limit.bytes() {
            return Ok(());
        }
        // It will never run, so its words need not be held, nor copied for history.
        self.store = Store::default();
        let fault = limit.fault(Origin::Statement, "the program and its arrays");
        Err(fault.with_hint("declare fewer or smaller arrays").into())
    }

    fn extra_work(&self) -> u64 {
        self.transfer_work + self.store.links_followed()
    }

    fn obey(&mut self, code: &Code, _: &str, devices: &mut Devices) -> Result<(), Stop> {
        self.step(code, devices).map_err(|trouble| trouble.explain(code, self.counter))
    }

    fn next_order(&self) -> Address {
        self.counter
    }

    fn calls(&self, code: &Code) -> impl Iterator<Item = OpenCall> {
        let frames = self.frames.iter().rev();
        frames.map(|frame| OpenCall { name: code.name(frame.procedure), from: Some(frame.from) })
    }

    fn depth(&self) -> usize {
        self.frames.len()
    }

    fn footprint(&self) -> usize {
        (self.store.size() + self.stack.len() + self.frames.len()) * size_of::<Item>()
    }

    fn lamps(&self, code: &Code, _: &str) -> Vec<LampRow> {
        super::panel::lamps(self, code)
    }

    fn registers(&self) -> Vec<(&'static str, u64)> {
        vec![
            ("COUNTER", self.counter.0.into()),
            ("STACK", self.stack.len() as u64),
            ("SAVE", self.save.word().0),
            ("FLAG", self.flag.into()),
        ]
    }

    fn disassemble(code: &Code, address: Address) -> String {
        code.assembly.order(address)
    }

    fn shape(&self) -> Shape {
        Shape { words: self.store.size() as u32, bits: WORD_BITS, address_digits: 4 }
    }

    fn read(&self, address: Address) -> Word {
        self.store.get(address).word()
    }

    fn take_written(&mut self) -> bool {
        self.store.take_written()
    }

    fn write(&mut self, code: &Code, address: Address, word: Word) {
        if let Some(item) = Item::from_word(word) {
            // An order's word cannot be changed.
            let _ = self.store.put(code, address, item);
        }
    }
}
