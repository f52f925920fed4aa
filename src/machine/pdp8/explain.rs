//! The next order in plain words.

use super::decode::skips;
use super::interrupt::{CAF, IOF, SKON};
use super::order::{
    CLA, CLL, CMA, CML, Device, Group, HLT, IAC, INDIRECT, IOP1, IOP2, IOP4, Instruction, LINK,
    MASK, MQA, MQL, OSR, Opcode, RAL, RAR, REVERSE, SMA, SNL, SZA, TWICE, is_auto_index, join,
    split,
};
use super::registers::Registers;
use super::{Pdp8, SHAPE};
use crate::device::Devices;
use crate::machine::wording::{Names, character, foresee, place, skip, yes_or_no};
use crate::machine::{Machine, Until, Word};
use crate::source::Address;

const fn signed(word: u16) -> i64 {
    Word(word as u64).signed(SHAPE.bits)
}

/// The phrases of those parts that an order has.
fn parts<const N: usize>(all: [(bool, String); N]) -> Vec<String> {
    all.into_iter().filter_map(|(is_there, phrase)| is_there.then_some(phrase)).collect()
}

fn joined(phrases: &[String], separator: &str) -> String {
    if phrases.is_empty() { "do nothing".to_owned() } else { phrases.join(separator) }
}

impl Pdp8 {
    pub fn explain(&self, names: Names) -> String {
        let order = self.instruction();
        let action = match (order.opcode(), order.group()) {
            (Opcode::Iot, _) => self.explain_transfer(order),
            (Opcode::Operate, Group::One) => self.explain_change(order),
            (Opcode::Operate, Group::Two) => self.explain_skip(order),
            (Opcode::Operate, Group::Three) => self.explain_quotient(order),
            _ => self.explain_reference(order, names),
        };
        if self.is_interrupted_after(order) { action + "; then interrupt" } else { action }
    }

    /// Whether a flag that is up, or that rises during `order`, will bring an interrupt at its end.
    fn is_interrupted_after(&self, order: Instruction) -> bool {
        let is_off =
            |after: &dyn Machine| after.downcast::<Self>().is_some_and(|it| !it.interrupt.on);
        self.interrupt.on
            && !matches!(order, SKON | IOF | CAF)
            && foresee(self, 1, is_off).is_some()
    }

    /// The word that the next order acts on or jumps to, if it is a memory reference.
    pub fn effective_address(&self) -> Address {
        let (order, (field, here)) = (self.instruction(), split(self.next_order()));
        let (named, is_indirect) = (order.names(here), order.has(INDIRECT));
        let within = if is_indirect { self.store.deferred(join(field, named)) } else { named };
        match order.opcode() {
            Opcode::Jms | Opcode::Jmp => join(self.fields.buffer.unwrap_or(field), within),
            _ => join(if is_indirect { self.fields.data } else { field }, within),
        }
    }

    fn explain_reference(&self, order: Instruction, names: Names) -> String {
        let (field, here) = split(self.next_order());
        let (pointer, address) = (join(field, order.names(here)), self.effective_address());
        let steps = order.has(INDIRECT) && is_auto_index(order.names(here));
        let operand = (self.store.read(address) + u16::from(steps && address == pointer)) & MASK;
        let (place, accumulator) = (place(names, SHAPE, address), self.accumulator());
        let action = match order.opcode() {
            Opcode::And => {
                let result = signed(accumulator & operand);
                format!("mask by {operand:#o} from {place}: AC = {result}")
            }
            Opcode::Tad => {
                let link_accumulator = (self.registers.link_accumulator + operand) & (LINK | MASK);
                let result = self.result(Registers { link_accumulator, ..self.registers });
                format!("add {} from {place}: {result}", signed(operand))
            }
            Opcode::Isz => {
                format!("add 1 to {place}: {}, {}", signed(operand + 1), skip(operand == MASK))
            }
            Opcode::Dca => format!("store {} in {place}; clear AC", signed(accumulator)),
            Opcode::Jms => format!("call {place}"),
            _ => format!("jump to {place}"),
        };
        if steps {
            format!("step {}; {action}", names(pointer).unwrap_or_else(|| SHAPE.address(pointer)))
        } else {
            action
        }
    }

    /// The accumulator as it will be, and the link if that changes.
    fn result(&self, after: Registers) -> String {
        let accumulator = format!("AC = {}", signed(after.accumulator()));
        match after.link() {
            link if link == self.registers.link() => accumulator,
            link => format!("{accumulator}, L = {link}"),
        }
    }

    /// What an operate instruction leaves, found by obeying it on a machine that nothing interrupts.
    fn after_operate(&self, order: Instruction) -> Registers {
        let here = join(0, self.registers.program_counter);
        let mut scratch = Self::new([(here, Word(order.0.into()))], here);
        scratch.registers = self.registers;
        scratch.console.switch_register = self.console.switch_register;
        scratch.run(&mut Devices::default(), &Until::orders(1));
        scratch.registers
    }

    fn explain_change(&self, order: Instruction) -> String {
        let (clears, complements, adds) = (order.has(CLA), order.has(CMA), order.has(IAC));
        let rotation = match (order.has(RAL), order.has(RAR), order.has(TWICE)) {
            (false, false, false) => "",
            (false, false, true) => "swap halves",
            (true, false, false) => "rotate left",
            (true, false, true) => "rotate left twice",
            (false, true, false) => "rotate right",
            (false, true, true) => "rotate right twice",
            (true, true, _) => "rotate both ways",
        };
        let link = match (order.has(CLL), order.has(CML)) {
            (true, true) => "set L",
            (true, false) => "clear L",
            (false, _) => "complement L",
        };
        let phrases = parts([
            (clears, "clear AC".into()),
            (order.has(CLL | CML), link.into()),
            (complements, if adds { "negate" } else { "complement" }.into()),
            (adds && !complements, "add 1".into()),
            (!rotation.is_empty(), rotation.into()),
        ]);
        let actions = joined(&phrases, ", ");
        if order.has(CMA | IAC | RAL | RAR | TWICE) || order.has(CML) && !order.has(CLL) {
            format!("{actions}: {}", self.result(self.after_operate(order)))
        } else {
            actions
        }
    }

    fn explain_skip(&self, order: Instruction) -> String {
        let is_reversed = order.has(REVERSE);
        let relation = match (order.has(SMA), order.has(SZA), is_reversed) {
            (true, true, false) => "<=",
            (true, true, true) => ">",
            (true, false, false) => "<",
            (true, false, true) => ">=",
            (false, _, false) => "=",
            (false, _, true) => "is not",
        };
        let tests = parts([
            (order.has(SMA | SZA), format!("AC ({}) {relation} 0", signed(self.accumulator()))),
            (order.has(SNL), format!("L = {}", u8::from(!is_reversed))),
        ]);
        let condition = tests.join(if is_reversed { " and " } else { " or " });
        let answer = yes_or_no(skips(order, self.registers.link_accumulator));
        let switches = if order.has(CLA) { "read the switches" } else { "OR in the switches" };
        let phrases = parts([
            (!tests.is_empty(), format!("skip if {condition}: {answer}")),
            (tests.is_empty() && is_reversed, "skip".into()),
            (order.has(CLA) && !order.has(OSR), "clear AC".into()),
            (order.has(OSR), format!("{switches}: {}", self.result(self.after_operate(order)))),
            (order.has(HLT), "halt".into()),
        ]);
        joined(&phrases, "; ")
    }

    fn explain_quotient(&self, order: Instruction) -> String {
        let transfer = match (order.has(MQA), order.has(MQL)) {
            (true, true) => "swap AC and MQ",
            (true, false) => "OR in MQ",
            (false, _) => "move AC to MQ",
        };
        let moves = order.has(MQA | MQL);
        let phrases = parts([(order.has(CLA), "clear AC".into()), (moves, transfer.into())]);
        let (actions, after) = (joined(&phrases, ", "), self.after_operate(order));
        if moves {
            format!("{actions}: {}, MQ = {}", self.result(after), signed(after.multiplier_quotient))
        } else {
            actions
        }
    }

    fn explain_transfer(&self, order: Instruction) -> String {
        let frame = self.accumulator() as u8;
        let test =
            |what: &str, is_up| (order.has(IOP1), format!("skip if {what}: {}", yes_or_no(is_up)));
        // Every order that starts a transfer clears its flag too, which then goes without saying.
        let clear = |device: &str| {
            (order.has(IOP2) && !order.has(IOP4), format!("clear the {device}'s flag"))
        };
        let phrases = match (order.device(), order.pulses()) {
            (Device::Interrupt, _) => vec![self.explain_interrupt(order)],
            (Device::MemoryExtension, _) => self.explain_extension(order),
            (Device::Absent, _) => {
                vec![format!("do nothing: no device {:02o}", order.0 >> 3 & 0o77)]
            }
            (Device::Reader, 0) => vec!["let the reader and punch interrupt".into()],
            (Device::Punch, 0) => vec!["stop the reader and punch interrupting".into()],
            (Device::Keyboard, 0) => vec!["clear the keyboard's flag".into()],
            (Device::Printer, 0) => vec!["set the printer's flag".into()],
            (Device::Keyboard, 5) if frame & 1 == 1 => vec!["let the teletype interrupt".into()],
            (Device::Keyboard, 5) => vec!["stop the teletype interrupting".into()],
            (Device::Printer, 5) => parts([test("the teletype asks", self.teletype.asks())]),
            (Device::Reader, _) => parts([
                test("a frame has come", self.reader.flag.up),
                (order.has(IOP2), format!("OR frame {:#o} into AC", self.reader.buffer())),
                (order.has(IOP4), "fetch the next frame".into()),
            ]),
            (Device::Punch, _) => parts([
                test("the punch is ready", self.punch.flag.up),
                clear("punch"),
                (order.has(IOP4), format!("punch frame {frame:#o}")),
            ]),
            (Device::Keyboard, _) => self.explain_keyboard(order),
            (Device::Printer, _) => parts([
                test("the printer is ready", self.teletype.printer_flag.up),
                clear("printer"),
                (order.has(IOP4), format!("print {}", character(frame))),
            ]),
        };
        joined(&phrases, "; ")
    }

    /// While the flag is down a key may yet come before the order, so no outcome is promised.
    fn explain_keyboard(&self, order: Instruction) -> Vec<String> {
        let (answer, key) = match (self.teletype.keyboard_flag, self.teletype.buffer()) {
            (true, key) => (": yes", format!("{} ({key:#o})", character(key))),
            (false, _) => ("", "the last key".to_owned()),
        };
        let verb = if order.has(IOP2) { "read" } else { "OR" };
        parts([
            (order.has(IOP1), format!("skip if a key has come{answer}")),
            (order.has(IOP2) && !order.has(IOP4), "clear AC and the keyboard's flag".into()),
            (order.has(IOP4), format!("{verb} {key} into AC")),
        ])
    }

    fn explain_interrupt(&self, order: Instruction) -> String {
        match order.pulses() {
            0 => format!("skip if interrupt on: {}; turn it off", yes_or_no(self.interrupt.on)),
            1 => "turn the interrupt on after next order".into(),
            2 => "turn the interrupt off".into(),
            3 => format!("skip if a device asks: {}", yes_or_no(self.device_asks())),
            4 => format!("get the flags: AC = {:#o}", self.flags()),
            5 => "restore L and the fields; interrupt on".into(),
            6 => "never skip: there is no EAE".into(),
            _ => "clear AC, L and all flags; interrupt off".into(),
        }
    }

    fn explain_extension(&self, order: Instruction) -> Vec<String> {
        let field = order.field();
        match (order.pulses(), field) {
            (1..=3, _) => parts([
                (order.has(IOP1), format!("use data field {field}")),
                (order.has(IOP2), format!("next jump enters field {field}")),
            ]),
            (4, 1) => vec![format!("OR the data field ({}) into AC", self.fields.data)],
            (4, 2) => {
                vec![format!("OR the instruction field ({}) into AC", self.fields.instruction)]
            }
            (4, 3) => vec![format!("OR the saved fields ({:#o}) into AC", self.fields.saved)],
            (4, 4) => vec!["restore the fields that were saved".into()],
            _ => Vec::new(),
        }
    }
}
