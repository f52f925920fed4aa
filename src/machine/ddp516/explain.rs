//! What an order is for, and what the next will do, in plain words.

use std::cmp::Ordering;

use super::order::{self, *};
use super::registers::{Interrupts, Precision, Registers};
use super::store::{FIRST_UNPROTECTED, WORDS};
use super::{Ddp516, SHAPE, shift};
use crate::device::Devices;
use crate::machine::Stop;
use crate::machine::wording::{FAULT, Names, character, place, rehearse, results, skip, yes_or_no};
use crate::source::Address;

/// What the order `word` does whenever it is obeyed, in single precision.
pub fn purpose(word: u16) -> String {
    match order::form(word) {
        Form::MemoryReference => reference_purpose(word).to_owned(),
        Form::Shift => shift::in_words(word),
        Form::InputOutput => transfer_purpose(word),
        Form::Generic if word & GROUP == SKP => skip_purpose(word, "A"),
        Form::Generic => generic_purpose(word).to_owned(),
    }
}

const fn reference_purpose(word: u16) -> &'static str {
    match word & OPERATION {
        JMP => "jump",
        LDA => "load A",
        ANA => "AND into A",
        STA => "store A",
        ERA => "exclusive OR into A",
        ADD => "add to A",
        SUB => "subtract from A",
        JST => "call",
        CAS => "skip one if A =, two if A <",
        IRS => "add 1; skip if 0",
        IMA => "swap with A",
        STX if word & INDEXED == 0 => "store X",
        STX => "load X",
        MPY => "multiply A, into AB",
        _ => "divide AB",
    }
}

const fn generic_purpose(word: u16) -> &'static str {
    match word {
        SGL => "use single precision",
        DBL => "use double precision",
        DXA => "leave extended mode at the next jump",
        EXA => "use extended mode",
        SCA => "copy the shift count",
        INK => "copy the keys",
        NRM => "normalise AB",
        IAB => "swap A and B",
        ENB => "allow interrupts after the next order",
        INH => "bar interrupts",
        CHS => "flip the sign bit",
        CRA => "clear A",
        SSP => "clear the sign bit",
        SSM => "set the sign bit",
        RCB => "clear C",
        SCB => "set C",
        CSA => "move the sign bit to C",
        CMA => "complement",
        TCA => "negate",
        CAR => "clear the right half",
        CAL => "clear the left half",
        ICL => "move the left half right",
        ICR => "move the right half left",
        ICA => "swap halves",
        AOA => "add 1",
        ACA => "add C",
        ADD_TWO => "add 2",
        LOAD_ONE => "set A to 1",
        _ if word & GROUP == GENERIC => "work on A and C",
        _ if word & 1 == 0 => "halt",
        _ => "work the controls",
    }
}

/// `a` is how the accumulator is to be written.
fn skip_purpose(word: u16, a: &str) -> String {
    let if_any = word & SKIP_IF_ANY != 0;
    let either = |any: &'static str, none: &'static str| if if_any { any } else { none };
    let key = |number| format!("key {number} is {}", either("set", "not set"));
    let conditions = [
        (SPL, format!("{a} {} 0", either("<", ">="))),
        (SZE, format!("{a} {} 0", either("is not", "="))),
        (SLZ, format!("{a} is {}", either("odd", "even"))),
        (SRC, format!("C = {}", either("1", "0"))),
        (SPN, format!("parity is {}", either("bad", "good"))),
        (SR1, key(1)),
        (SR2, key(2)),
        (SR3, key(3)),
        (SR4, key(4)),
    ];
    let asked = conditions.into_iter().filter(|(order, _)| word & order & DISPLACEMENT != 0);
    match Vec::from_iter(asked.map(|(_, condition)| condition)).join(either(" or ", " and ")) {
        condition if condition.is_empty() => either("do nothing", "skip").to_owned(),
        condition => format!("skip if {condition}"),
    }
}

/// The numbers are those of [`super::bus`].
fn transfer_purpose(word: u16) -> String {
    let function = word & !GROUP;
    let words = match (word & GROUP, function) {
        _ if word == OTK => "set C and the modes by A",
        (SMK, MASK) => "set the interrupt mask",
        (OCP, 0o001) => "start the reader",
        (OCP, 0o101) => "stop the reader",
        (OCP, 0o002) => "turn the punch on",
        (OCP, 0o102) => "turn the punch off",
        (OCP, 0o004) => "set the teletype for input",
        (OCP, 0o104) => "set the teletype for output",
        (SKS, 0o001) => "skip if a frame has come",
        (SKS, 0o002) => "skip if the punch is ready",
        (SKS, 0o102) => "skip if the punch is on",
        (SKS, 0o004 | 0o204) => "skip if the teletype is ready",
        (SKS, 0o104) => "skip unless the teletype is busy",
        (SKS, 0o504) => "skip unless X-OFF was read",
        (SKS, 0o401) => "skip unless the reader interrupts",
        (SKS, 0o402) => "skip unless the punch interrupts",
        (SKS, 0o404) => "skip unless the teletype interrupts",
        (INA, 0o001 | 0o1001) => "skip with a frame in A, if one has come",
        (INA, 0o004 | 0o204 | 0o1004 | 0o1204) => "skip with a key in A, if one has come",
        (OTA, 0o002) => "punch A and skip, if ready",
        (OTA, 0o004 | 0o204) => "print A and skip, if ready",
        _ => return format!("do nothing: no device answers {function:o}"),
    };
    words.to_owned()
}

/// The registers whose names are `always` told, and any others that change.
fn outcome(before: &Registers, after: &Registers, always: &str) -> String {
    let values = |it: &Registers| {
        let signed = |word: u16| i64::from(word.cast_signed());
        [("A", signed(it.a)), ("B", signed(it.b)), ("X", signed(it.x)), ("C", it.c.into())]
    };
    results(&values(before), &values(after), always)
}

impl Ddp516 {
    pub fn explain(&self, names: Names) -> String {
        let (word, rehearsal) = (self.store[self.registers.p], rehearse(self));
        let Some(Self { registers: after, .. }) = rehearsal.after.downcast() else {
            return String::new();
        };
        let skips = after.p == self.registers.ahead(2);
        match order::form(word) {
            _ if matches!(rehearsal.stop, Stop::Fault(_)) => {
                format!("follow addresses for ever: {FAULT}")
            }
            _ if self.interrupt_is_due() => {
                let link = Address((after.p.wrapping_sub(1) & EXTENDED_ADDRESS).into());
                format!("take an interrupt; call {}", place(names, SHAPE, link))
            }
            Form::MemoryReference => self.explain_reference(word, after, names),
            Form::InputOutput => match (word & GROUP, word & DEVICE, rehearsal.output.first()) {
                (OTA, TELETYPE, Some(&code)) => format!("print {}; skip", character(code)),
                (OTA, PUNCH, Some(frame)) => format!("punch frame {frame:#o}; skip"),
                (OTA, TELETYPE | PUNCH, None) => "the device is not ready: no skip".to_owned(),
                _ => purpose(word),
            },
            Form::Generic if word & GROUP == SKP && word & DISPLACEMENT != 0 => {
                let a = format!("A ({})", self.registers.a.cast_signed());
                format!("{}: {}", skip_purpose(word, &a), yes_or_no(skips))
            }
            Form::Shift => purpose(word) + &outcome(&self.registers, after, "A"),
            Form::Generic => purpose(word) + &outcome(&self.registers, after, ""),
        }
    }

    /// The reader's interrupt is seen only while the tape is the machine's own.
    fn interrupt_is_due(&self) -> bool {
        self.registers.interrupts == Interrupts::Enabled
            && (self.start_pressed
                || self.bus.is_interrupting(self.clock.time, &Devices::default()))
    }

    /// The word that the memory reference `word` acts on, if it is obeyed next.
    fn effective_address(&self, word: u16) -> u16 {
        let (Registers { x, p, .. }, bits) = (self.registers, self.registers.address_bits());
        let within = |address: u16, index: u16| p & !bits | address.wrapping_add(index) & bits;
        let (index, is_extended) =
            (if is_indexed(word) { x } else { 0 }, self.registers.is_extended());
        let (first, last) = if is_extended { (0, index) } else { (index, 0) };
        let (mut address, mut pointer) = (within(named_address(word, p), first), word);
        for _ in 0..=WORDS {
            if pointer & INDIRECT == 0 {
                break;
            }
            pointer = self.store[address];
            address = within(pointer, if is_extended || pointer & INDEXED == 0 { 0 } else { x });
        }
        within(address, last)
    }

    fn explain_reference(&self, word: u16, after: &Registers, names: Names) -> String {
        let (before, address) = (&self.registers, self.effective_address(word));
        let named = |address: u16| place(names, SHAPE, Address(address.into()));
        let (place, operand) = (named(address), self.store[address].cast_signed());
        let (a, told) = (before.a.cast_signed(), |always| outcome(before, after, always));
        let is_double = before.precision == Precision::Double;
        let is_protected = (1..FIRST_UNPROTECTED).contains(&address);
        let (operation, is_ldx) = (word & OPERATION, word & (OPERATION | INDEXED) == LDX);
        match operation {
            JMP => format!("jump to {place}"),
            JST => format!("call {place}"),
            STX if is_ldx => format!("load from {place}{}", told("X")),
            IRS if is_protected => format!("leave protected {place}: {}", skip(operand == -1)),
            STA | STX | IMA if is_protected => format!("leave protected {place}{}", told("")),
            LDA if is_double => format!("load the pair {}{}", named(address & !1), told("AB")),
            STA if is_double => format!("store A and B in {place}"),
            ADD if is_double => format!("add the pair {}{}", named(address & !1), told("AB")),
            SUB if is_double => format!("subtract the pair {}{}", named(address & !1), told("AB")),
            LDA => format!("load from {place}{}", told("A")),
            STA => format!("store {a} in {place}"),
            STX => format!("store {} in {place}", before.x.cast_signed()),
            ANA => format!("mask by {operand:#o} from {place}{}", told("A")),
            ERA => format!("flip by {operand:#o} from {place}{}", told("A")),
            ADD => format!("add {operand} from {place}{}", told("A")),
            SUB => format!("subtract {operand} from {place}{}", told("A")),
            IMA => format!("swap {a} for {operand} from {place}{}", told("A")),
            IRS => {
                format!("add 1 to {place}: {}, {}", operand.wrapping_add(1), skip(operand == -1))
            }
            CAS => {
                let verdict = match a.cmp(&operand) {
                    Ordering::Less => "less, skip two",
                    Ordering::Equal => "equal, so skip",
                    Ordering::Greater => "more, no skip",
                };
                format!("compare {a} with {operand} from {place}: {verdict}")
            }
            MPY => format!("multiply by {operand} from {place}{}", told("AB")),
            _ => format!("divide by {operand} from {place}{}", told("AB")),
        }
    }
}
