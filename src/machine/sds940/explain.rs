//! What an order is for, and what the next will do, in plain words.

use super::characters::to_ascii;
use super::monitor::{
    AWAIT_OUTPUT, CLEAR_INPUT, EXIT, KEYBOARD, PRINTER, READ_NUMBER, SET_ECHO_TABLE, WRITE_MESSAGE,
    WRITE_NUMBER, WRITE_STRING,
};
use super::order::{
    ADDRESS, COUNT, Field, INDEX, INDIRECT, Mnemonic, PROGRAMMED, SYSTEM, is_system_call, opcode,
    signed,
};
use super::registers::{Registers, SHIFT_KIND};
use super::store::MOST_INDIRECTIONS;
use super::{SHAPE, Sds940};
use crate::machine::Stop;
use crate::machine::wording::{FAULT, Names, character, place, rehearse, results, skip, yes_or_no};
use crate::source::Address;

/// The processor heeds the top bit only in a system call.
fn mnemonic(order: u32) -> Option<Mnemonic> {
    Mnemonic::of(if is_system_call(order) { order } else { order & !SYSTEM })
}

/// What `order` does whenever it is obeyed.
pub fn purpose(order: u32) -> &'static str {
    use Mnemonic::*;
    let Some(mnemonic) = mnemonic(order) else {
        return if order & (SYSTEM | PROGRAMMED) == PROGRAMMED {
            "programmed operator"
        } else {
            "no order"
        };
    };
    match mnemonic {
        Cla => "clear A",
        Clb => "clear B",
        Clx => "clear X",
        Clab => "clear A and B",
        Clear => "clear A, B and X",
        Cab => "copy A to B",
        Cba => "copy B to A",
        Cbx => "copy B to X",
        Cxb => "copy X to B",
        Cxa => "copy X to A",
        Cax => "copy A to X",
        Abc => "move A to B",
        Bac => "move B to A",
        Xab => "swap A and B",
        Xxb => "swap X and B",
        Xxa => "swap X and A",
        Cna => "negate A",
        Ste => "move B's exponent to X",
        Lde => "copy X to B's exponent",
        Xee => "swap X and B's exponent",
        Rch => "change registers",
        Rov => "clear overflow",
        Ovt => "skip unless overflow",
        Bpt1 => "skip unless switch 1",
        Bpt2 => "skip unless switch 2",
        Bpt3 => "skip unless switch 3",
        Bpt4 => "skip unless switch 4",
        Lrsh => "shift AB right",
        Rsh => "shift signed AB right",
        Lsh => "shift AB left",
        Rcy => "rotate AB right",
        Lcy => "rotate AB left",
        Nod => "normalise AB",
        Hlt | Zro => "halt",
        Nop => "do nothing",
        Eom | Sks => "work a device",
        Exu => "execute that order",
        Bru => "jump",
        Brx => "add 1 to X; jump while negative",
        Brm => "call",
        Brr => "return",
        Lda => "load A",
        Ldb => "load B",
        Ldx => "load X",
        Eax => "put the address in X",
        Sta => "store A",
        Stb => "store B",
        Stx => "store X",
        Xma => "swap with A",
        Etr => "AND into A",
        Mrg => "OR into A",
        Eor => "exclusive OR into A",
        Add => "add to A",
        Sub => "subtract from A",
        Adc => "add, with the carry",
        Suc => "subtract, with the carry",
        Adm => "add A to it",
        Min => "add 1 to it",
        Mul => "multiply A, doubled, into AB",
        Div => "divide AB, halved",
        Ske => "skip if A equals it",
        Skg => "skip if A is greater",
        Skn => "skip if it is negative",
        Skr => "take 1 from it; skip if negative",
        Ska => "skip if A shares no bit",
        Skb => "skip if B shares no bit",
        Skm => "skip if A equals it under B",
        Skd => "skip if B's exponent is less",
        Tci => "read a character",
        Tco => "print a character",
        Cio => "read or write a character",
        Brs if order & (INDEX | INDIRECT) == 0 => system_call(order & ADDRESS),
        Brs => "ask the system",
    }
}

const fn system_call(number: u32) -> &'static str {
    match number {
        EXIT => "end the run",
        CLEAR_INPUT | SET_ECHO_TABLE | AWAIT_OUTPUT => "ask the system, to no effect",
        WRITE_MESSAGE => "write a message",
        WRITE_STRING => "write a string",
        WRITE_NUMBER => "write A as a number",
        READ_NUMBER => "read a number into A",
        _ => "ask the system",
    }
}

/// The registers whose names are `always` told, and any others that change.
fn outcome(before: &Registers, after: &Registers, always: &str) -> String {
    let values = |it: &Registers| {
        let number = |word| i64::from(signed(word));
        [("A", number(it.a)), ("B", number(it.b)), ("X", number(it.x)), ("OV", it.overflow.into())]
    };
    results(&values(before), &values(after), always)
}

impl Sds940 {
    pub fn explain(&self, names: Names) -> String {
        let (store, rehearsal) = (&self.processor.store, rehearse(self));
        let (mut order, mut executed) = (store.read(self.processor.registers.p), None);
        if matches!(rehearsal.stop, Stop::Fault(_)) {
            return format!("{}: {FAULT}", purpose(order));
        }
        // There is no fault, so the chain has an end.
        while mnemonic(order) == Some(Mnemonic::Exu) {
            let address = self.effective_address(order);
            (order, executed) = (store.read(address), Some(address));
        }
        let Some(after) = rehearsal.after.downcast::<Self>() else { return String::new() };
        let action = self.explain_order(order, after, rehearsal.output.first().copied(), names);
        match executed {
            Some(address) => format!("execute {}; {action}", place(names, SHAPE, Address(address))),
            None => action,
        }
    }

    fn effective_address(&self, order: u32) -> u32 {
        let (store, x) = (&self.processor.store, self.processor.registers.x);
        store.effective_address::<MOST_INDIRECTIONS>(order, x).unwrap_or_default()
    }

    fn explain_order(&self, order: u32, then: &Self, printed: Option<u8>, names: Names) -> String {
        use Mnemonic::*;
        let (before, after) = (&self.processor.registers, &then.processor.registers);
        let (store, address) = (&self.processor.store, self.effective_address(order));
        let named = |address| place(names, SHAPE, Address(address));
        let (place, bits, a) = (named(address), store.read(address), signed(before.a));
        let (operand, stored) = (signed(bits), signed(then.processor.store.read(address)));
        let told = |always| outcome(before, after, always);
        // The carry, in the top bit of X, would only distract.
        let sum = outcome(&Registers { x: after.x, ..*before }, after, "A");
        let skips = after.p == (before.p + 2) & ADDRESS;
        let answer = yes_or_no(skips);
        let Some(mnemonic) = mnemonic(order) else {
            return match opcode(order) {
                pop if order & PROGRAMMED != 0 => {
                    format!("programmed operator; enter {}", named(pop))
                }
                _ => self.explain_shift(order) + &told(""),
            };
        };
        match mnemonic {
            Lda => format!("load from {place}{}", told("A")),
            Ldb => format!("load from {place}{}", told("B")),
            Ldx => format!("load from {place}{}", told("X")),
            Eax => format!("point X at {place}{}", told("X")),
            Sta | Stb | Stx => format!("store {stored} in {place}"),
            Xma => format!("swap {a} for {operand} from {place}{}", told("A")),
            Etr => format!("mask by {bits:#o} from {place}{}", told("A")),
            Mrg => format!("OR in {bits:#o} from {place}{}", told("A")),
            Eor => format!("flip by {bits:#o} from {place}{}", told("A")),
            Add => format!("add {operand} from {place}{sum}"),
            Sub => format!("subtract {operand} from {place}{sum}"),
            Adc => format!("add the carry and {operand} from {place}{sum}"),
            Suc => format!("subtract the borrow and {operand} from {place}{sum}"),
            Mul => format!("multiply by twice {operand} from {place}{}", told("AB")),
            Div => format!("divide by twice {operand} from {place}{}", told("AB")),
            Adm => format!("add {a} to {place}: {stored}"),
            Min => format!("add 1 to {place}: {stored}"),
            Skr => format!("add -1 to {place}: {stored}, {}", skip(skips)),
            Ske => format!("skip if A ({a}) = {operand} from {place}: {answer}"),
            Skg => format!("skip if A ({a}) > {operand} from {place}: {answer}"),
            Skn => format!("skip if 0 > {operand} from {place}: {answer}"),
            Ska => format!("skip if A has none of {bits:#o} from {place}: {answer}"),
            Skb => format!("skip if B has none of {bits:#o} from {place}: {answer}"),
            Skm => format!("skip if A under B = {bits:#o} from {place}: {answer}"),
            Skd => format!("skip if B's exponent is below {place}: {answer}"),
            Ovt | Bpt1 | Bpt2 | Bpt3 | Bpt4 => format!("{}: {answer}", purpose(order)),
            Bru => format!("jump to {place}"),
            Brm => format!("call {place}"),
            Brr => format!("return to {}", named(after.p)),
            Brx if after.x & INDIRECT == 0 => format!("count X up{}; go on", told("X")),
            Brx => format!("count X up{}; jump to {place}", told("X")),
            Tco => format!("print {}", character(to_ascii(bits as u8))),
            Tci => format!("read a character into {place}"),
            Cio if bits == KEYBOARD => "read a character into A".to_owned(),
            Cio if bits == PRINTER => format!("print {}", character(to_ascii(before.a as u8))),
            Cio => "write a character to nothing".to_owned(),
            Brs => match printed {
                Some(code) => format!("{}; print {}", system_call(address), character(code)),
                None => system_call(address).to_owned(),
            },
            _ if mnemonic.field() == Field::Count => self.explain_shift(order) + &told(""),
            _ => purpose(order).to_owned() + &told(""),
        }
    }

    /// An indirect word chooses the kind of shift as well as its count.
    fn explain_shift(&self, order: u32) -> String {
        let (store, x) = (&self.processor.store, self.processor.registers.x);
        let address = store.shift_address::<MOST_INDIRECTIONS>(order, x).unwrap_or_default();
        let plain = order & !(INDEX | INDIRECT | ADDRESS) | address & SHIFT_KIND;
        format!("{} {}", purpose(plain), address & COUNT)
    }
}
