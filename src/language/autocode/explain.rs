//! The object code in the compiler's terms: a call on the Operating System is told as one action.

use super::inspect::Stack;
use super::layout::Layout;
use super::object::Object;
use super::order::{Fixed, Order};
use super::system::{ASS, AX, AY, STP};
use crate::language::pal::Annotations;
use crate::language::{NamedOrder, Provider};
use crate::machine::pdp8::{MASK, Pdp8, SHAPE};
use crate::machine::wording::{FAULT, character, foresee, place};
use crate::machine::{Machine, Word};
use crate::source::Address;

/// More orders than any routine but those of input and output takes.
const LONGEST_ROUTINE: u64 = 500;

pub struct Explainer<'a> {
    pub machine: &'a dyn Machine,
    pub stack: Stack<'a>,
    pub object: &'a Object,
    pub layout: &'a Layout,
    pub annotations: &'a Annotations,
}

fn signed(word: Word) -> i64 {
    word.signed(SHAPE.bits)
}

fn accumulator(machine: &dyn Machine) -> Word {
    Word(machine.downcast::<Pdp8>().map_or(0, Pdp8::accumulator).into())
}

impl Explainer<'_> {
    pub fn order(&self, address: Address) -> NamedOrder {
        let (order, word) =
            (self.annotations.order(self.machine, address), self.machine.read(address));
        match self.planted_at(address) {
            Some((_, Order::Fixed(fixed))) => {
                NamedOrder { note: Some(fixed.purpose().to_owned()), ..order }
            }
            Some((_, Order::Address(name))) => {
                NamedOrder { text: name.to_string(), note: Some(name.in_words()), ..order }
            }
            Some((index, Order::Number(_))) if address != self.machine.next_order() => {
                let note = self.is_text(index).then(|| match word.0 {
                    0 => "end of the text".to_owned(),
                    code => character(code as u8),
                });
                NamedOrder { text: word.0.to_string(), note, ..order }
            }
            Some((_, Order::MachineCode(_, Some(_)))) => {
                NamedOrder { text: self.machine.disassemble(address).text, note: None, ..order }
            }
            _ => order,
        }
    }

    pub fn next(&self) -> String {
        let told = match self.planted_at(self.machine.next_order()) {
            Some((_, &Order::Fixed(fixed))) => self.fixed(fixed),
            _ => None,
        };
        told.unwrap_or_else(|| self.annotations.explain(self.machine, &|at| self.name_of(at)))
    }

    /// What the compiler planted at `address`, and its index, unless the word has been changed.
    fn planted_at(&self, address: Address) -> Option<(usize, &Order)> {
        let placed = self.layout.placed_at(address)?;
        let is_intact = self.machine.read(address).0 == u64::from(placed.word);
        is_intact.then(|| (placed.order, &self.object.orders[placed.order]))
    }

    /// Whether the number with this index is one of those that follow a call on MSGE.
    fn is_text(&self, index: usize) -> bool {
        let earlier = &self.object.orders[..index];
        let call = earlier.iter().rfind(|order| !matches!(order, Order::Number(_)));
        call == Some(&Order::Fixed(Fixed::Message))
    }

    /// The programmer's name comes before the compiler's.
    fn name_of(&self, address: Address) -> Option<String> {
        let symbols = &self.annotations.symbols;
        let own = symbols.iter().find(|symbol| {
            symbol.address == address
                && symbol.provider == Provider::Source
                && symbol.kind.is_code()
        });
        let own = own.map(|symbol| symbol.name.clone());
        own.or_else(|| self.stack.name_of(address)).or_else(|| symbols.name_of(address))
    }

    fn place(&self, address: Address) -> String {
        place(&|address| self.name_of(address), SHAPE, address)
    }

    fn pointee(&self, pointer: Address) -> Address {
        Address(self.machine.read(pointer).0 as u32)
    }

    /// The machine when the routine that is being called has come back, past `arguments` words.
    fn on_return(&self, arguments: u32) -> Option<Box<dyn Machine>> {
        let back = Address(self.machine.next_order().0 + 1 + arguments);
        foresee(self.machine, LONGEST_ROUTINE, |machine| machine.next_order() == back)
    }

    /// `None` where the machine's own words for the order are the best.
    fn fixed(&self, fixed: Fixed) -> Option<String> {
        use Fixed::*;
        let (word, following) =
            (accumulator(self.machine), Address(self.machine.next_order().0 + 1));
        let (value, top) = (signed(word), self.pointee(STP));
        let beyond = |base: Address, by: u64| Address((base.0 + by as u32) & u32::from(MASK));
        let result = |arguments| match self.on_return(arguments) {
            Some(after) => format!("AC = {}", signed(accumulator(&*after))),
            None => FAULT.to_owned(),
        };
        let pick_up = |address| format!("pick up {}: {}", self.place(address), result(0));
        let binary = |sign| {
            format!("stacked {} {sign} {value}: {}", signed(self.machine.read(top)), result(0))
        };
        let aim = |arguments| {
            let target = Address(self.on_return(arguments)?.read(ASS).0 as u32);
            Some(format!("set ASS for {}", self.place(target)))
        };
        let read = |what| format!("{what} into {}", self.place(self.pointee(ASS)));
        let back = || self.place(self.pointee(beyond(self.pointee(AY), u64::from(MASK) - 1)));
        Some(match fixed {
            SetAccumulator => format!("add the next word: {}", result(1)),
            PickUpX => pick_up(beyond(self.pointee(AX), word.0)),
            PickUpY => pick_up(beyond(self.pointee(AY), word.0)),
            PickUpZ => pick_up(self.pointee(beyond(self.pointee(AY), word.0))),
            Indirect => pick_up(Address(word.0 as u32)),
            AddressX | AddressY | AddressZ | AddressAbsolute => aim(0)?,
            AddressLabel | AddressFromSwitch => aim(1)?,
            Stack => format!("stack {value} at {}; clear AC", SHAPE.address(beyond(top, 1))),
            Unstack => format!("unstack from {}: {}", SHAPE.address(top), result(0)),
            SetStackPointer => {
                format!("end the array at {}", SHAPE.address(Address(word.0 as u32)))
            }
            Add => binary("+"),
            Subtract => binary("-"),
            And => binary("&"),
            Multiply => binary("*"),
            Divide => binary("/"),
            Compare => binary("against"),
            Call => format!("enter {}", self.place(self.pointee(following))),
            EndFunctionCall => format!("take the function's value: {}", result(0)),
            Return => format!("return to {}", back()),
            Value => format!("return the value {value} to {}", back()),
            Read => read("read a number"),
            ReadSymbol => read("read a symbol"),
            NextSymbol => read("copy the next symbol"),
            Print => format!("print {value} in five places"),
            Write => format!("write {}", word.0),
            PrintSymbol => format!("print {}", character(word.0 as u8)),
            PunchBinary => format!("punch frame {:#o}", word.0 as u8),
            BeginCall | BeginFunctionCall | Fault | SkipSymbol | ReadBinary | Message
            | ChooseInput | ChooseOutput => fixed.purpose().to_owned(),
            _ => return None,
        })
    }
}
