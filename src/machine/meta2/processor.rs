//! Obeys the orders of Figure 6.

use std::ops::Range;

use super::faults::Trouble;
use super::punch::{LONG, Punch};
use super::{Code, Order};
use crate::device::Devices;
use crate::machine::interpreter::{
    Generated, Instruction, MOST_CALLS, MOST_IDLE, OpenCall, Processor, Tried, input,
};
use crate::machine::{Intake, LampRow, MemoryLimit, Stop};
use crate::source::Address;

/// By how many bytes a card may be longer than the whole input.
pub(super) const LONGEST_CARD: usize = 16 << 20;

/// The three cells that a call pushes.
#[derive(Clone, Copy, Debug, Default)]
struct Frame {
    exit: Address,
    labels: [Option<Generated>; 2],
}

/// What every order changes. It is apart from the rest so that the host can keep it in registers.
#[derive(Clone, Copy, Debug)]
pub struct Control {
    pub counter: Address,
    pub switch: bool,
    pub(super) orders: u64,
}

#[derive(Clone, Debug)]
pub struct Meta2Processor {
    pub control: Control,
    /// The first character not yet deleted. Blanks are deleted as soon as they come to the front.
    pub cursor: usize,
    /// What the latest successful test deleted.
    symbol: Range<usize>,
    pub(super) punch: Punch,
    /// Never empty: the first is the main equation's.
    stack: Vec<Frame>,
    /// How many labels have been made.
    generated: u64,
    pub(super) tried: Tried,
    /// The count of orders at which the machine is taken to have run away.
    pub(super) deadline: u64,
    pub(super) memory_limit: MemoryLimit,
    /// The most bytes on a card, once the input has come.
    pub(super) longest_card: usize,
}

impl Meta2Processor {
    /// The two label cells of a call, 0 being the innermost. Each is empty until it is first output.
    pub fn labels(&self, call: usize) -> [String; 2] {
        let cells = self.stack.iter().nth_back(call).map(|frame| frame.labels).unwrap_or_default();
        cells.map(|cell| cell.map(|label| label.to_string()).unwrap_or_default())
    }

    /// What `*` would copy.
    pub fn symbol<'a>(&self, text: &'a str) -> &'a str {
        text.get(self.symbol.clone()).unwrap_or_default()
    }

    /// The start of the card being made up.
    pub fn card(&self) -> String {
        const MOST_SHOWN: usize = 200;
        let card = self.punch.card();
        String::from_utf8_lossy(&card[..card.len().min(MOST_SHOWN)]).trim().to_owned()
    }

    /// Obeys one order, and gives the control after it.
    #[inline(always)]
    pub(super) fn step(
        &mut self,
        Instruction { operation, operand }: Instruction<Order>,
        control: Control,
        code: &Code,
        text: &str,
    ) -> Result<Control, Trouble> {
        let Control { counter, mut switch, orders } = control;
        let mut next = Address(counter.0 + 1);
        match operation {
            Order::Test => {
                let wanted = code.assembly.string(operand).as_bytes();
                let rest = text.as_bytes().get(self.cursor..).unwrap_or_default();
                if wanted.len() > LONG {
                    self.punch.charge(wanted.len());
                }
                // Strings are short, and a call of `memcmp` costs more than this.
                switch = wanted.len() <= rest.len() && wanted.iter().zip(rest).all(|(a, b)| a == b);
                self.end_test(switch.then_some(self.cursor + wanted.len()), control, text);
            }
            Order::Identifier => switch = self.recognise(input::identifier, control, text),
            Order::Number => switch = self.recognise(input::number, control, text),
            Order::String => {
                switch = self.recognise(|text, at| input::string(text, at, b'\''), control, text);
                if !switch && text.as_bytes().get(self.cursor) == Some(&b'\'') {
                    // The rest of the line was searched for a closing quote, and may be again.
                    self.punch.charge(input::rest_of_line(text, self.cursor));
                }
            }
            Order::Call if self.stack.len() >= MOST_CALLS => return Err(Trouble::TooDeep),
            Order::Call => {
                self.stack.push(Frame { exit: next, labels: [None; 2] });
                next = Address(operand);
            }
            Order::Return if self.stack.len() == 1 => return Err(Trouble::MainEquationEnds),
            Order::Return => next = self.stack.pop().unwrap_or_default().exit,
            Order::Set => switch = true,
            Order::Branch => next = Address(operand),
            Order::BranchIfTrue if switch => next = Address(operand),
            Order::BranchIfFalse if !switch => next = Address(operand),
            Order::BranchToError if !switch => return Err(Trouble::SyntaxError),
            Order::BranchIfTrue | Order::BranchIfFalse | Order::BranchToError => {}
            Order::CopyLiteral => {
                self.require_room()?;
                let literal = code.literals.get(operand as usize).cloned().unwrap_or_default();
                self.punch.copy(&code.literal_bytes, literal);
            }
            Order::CopyInput => {
                self.require_room()?;
                self.punch.copy(text.as_bytes(), self.symbol.clone());
            }
            Order::Generate1 | Order::Generate2 => {
                self.require_room()?;
                self.generate(usize::from(operation == Order::Generate2));
            }
            Order::Label => self.punch.go_to_column_one(),
            Order::Output => self.punch.punch(),
            Order::Address | Order::End => return Err(Trouble::NoOrder),
        }
        Ok(Control { counter: next, switch, orders: orders + 1 })
    }

    /// Tests for a symbol that cannot be empty.
    #[inline(always)]
    fn recognise(
        &mut self,
        find: impl Fn(&str, usize) -> usize,
        control: Control,
        text: &str,
    ) -> bool {
        let end = Some(find(text, self.cursor)).filter(|&end| end > self.cursor);
        self.end_test(end, control, text);
        end.is_some()
    }

    /// Deletes the input up to `end`, or notes that the test has failed.
    #[inline(always)]
    fn end_test(&mut self, end: Option<usize>, control: Control, text: &str) {
        let Some(end) = end else { return self.tried.add(control.counter) };
        if end > self.cursor {
            self.tried.clear();
            self.deadline = control.orders + 1 + MOST_IDLE;
        }
        self.symbol = self.cursor..end;
        self.cursor = input::blanks(text, end);
    }

    #[inline(always)]
    fn require_room(&self) -> Result<(), Trouble> {
        if self.punch.card_length() > self.longest_card {
            Err(Trouble::CardTooLong)
        } else {
            Ok(())
        }
    }

    fn generate(&mut self, cell: usize) {
        let Some(frame) = self.stack.last_mut() else { return };
        let label = frame.labels[cell].get_or_insert_with(|| {
            self.generated += 1;
            Generated::after(self.generated - 1)
        });
        self.punch.label(*label);
    }
}

impl Processor for Meta2Processor {
    type Code = Code;

    const INTAKE: Intake = Intake::Text;

    fn new(code: &Code) -> Self {
        Self {
            control: Control { counter: code.start(), switch: true, orders: 0 },
            cursor: 0,
            symbol: 0..0,
            punch: Punch::default(),
            stack: vec![Frame::default()],
            generated: 0,
            tried: Tried::default(),
            deadline: MOST_IDLE,
            memory_limit: MemoryLimit::default(),
            longest_card: 0,
        }
    }

    fn limit_memory(&mut self, limit: MemoryLimit) -> Result<(), Stop> {
        self.memory_limit = limit;
        Ok(())
    }

    fn extra_work(&self) -> u64 {
        self.punch.extra_work()
    }

    fn begin(&mut self, _: &Code, text: &str) {
        self.cursor = input::blanks(text, 0);
        let room = self.memory_limit.bytes().saturating_sub(MOST_CALLS * size_of::<Frame>());
        // A card that is punched is held twice for a while.
        self.longest_card = (LONGEST_CARD + text.len()).min(room / 2);
    }

    fn obey(&mut self, code: &Code, text: &str, devices: &mut Devices) -> Result<(), Stop> {
        let order = code.assembly.at(self.control.counter);
        let result = if self.control.orders < self.deadline {
            self.step(order, self.control, code, text)
        } else {
            Err(Trouble::Runaway)
        };
        self.punch.hand_over(&mut devices.output);
        self.control = result.map_err(|trouble| self.explain(trouble, code, text))?;
        Ok(())
    }

    fn obey_many(&mut self, code: &Code, text: &str, devices: &mut Devices, most: u64) -> u64 {
        let obeyed = self.obey_in_rounds(code, text, most);
        self.punch.hand_over(&mut devices.output);
        obeyed
    }

    fn next_order(&self) -> Address {
        self.control.counter
    }

    fn calls(&self, code: &Code) -> impl Iterator<Item = OpenCall> {
        self.stack.iter().rev().map(|frame| {
            let from = frame.exit.0.checked_sub(1).map(Address);
            let entry = from.map_or(code.start(), |call| Address(code.assembly.at(call).operand));
            OpenCall { name: code.assembly.labels.name(entry), from }
        })
    }

    fn depth(&self) -> usize {
        self.stack.len()
    }

    fn footprint(&self) -> usize {
        self.punch.card_length() + size_of_val(self.stack.as_slice())
    }

    fn lamps(&self, code: &Code, text: &str) -> Vec<LampRow> {
        super::panel::lamps(self, code, text)
    }

    fn registers(&self) -> Vec<(&'static str, u64)> {
        vec![
            ("COUNTER", self.control.counter.0.into()),
            ("SWITCH", self.control.switch.into()),
            ("INPUT", self.cursor as u64),
            ("CALLS", self.depth() as u64),
            ("LABELS", self.generated),
        ]
    }

    fn next_in_words(&self, code: &Code, text: &str) -> String {
        self.in_words(code, text)
    }

    fn disassemble(code: &Code, address: Address) -> String {
        code.assembly.order(address)
    }
}
