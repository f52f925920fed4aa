//! Every one of the 4096 words, decoded once for all.
//!
//! The table goes by the word and not by its address, so a program may rewrite itself freely.

use super::word::{INDIRECT, Instruction, MASK, Opcode, PAGE, THIS_PAGE, WITHIN_PAGE};

pub const LINK: u16 = 0o10000;
pub const SIGN: u16 = 0o4000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    And,
    Tad,
    Isz,
    Dca,
    Jms,
    Jmp,
    AndIndirect,
    TadIndirect,
    IszIndirect,
    DcaIndirect,
    JmsIndirect,
    JmpIndirect,
    /// Group 1, with no rotation.
    Change,
    /// Group 1, with a rotation.
    Rotate,
    /// Group 2, with neither OSR nor HLT.
    Skip,
    /// Anything rare, or that reaches beyond the accumulator and the store.
    Other,
}

#[derive(Clone, Copy)]
pub struct Decoded {
    pub action: Action,
    /// IAC: 0 or 1.
    pub increment: u8,
    /// How far link and accumulator turn to the left, or a skip's truth table.
    pub detail: u8,
    /// The bits that are kept: of the order's own address, or of link and accumulator.
    pub keep: u16,
    /// The bits that are then turned over: the word within its page, or CMA and CML.
    pub flip: u16,
}

impl Decoded {
    /// Group 1 as far as its rotation.
    #[inline(always)]
    pub const fn change(&self, link_accumulator: u16) -> u16 {
        ((link_accumulator & self.keep ^ self.flip) + self.increment as u16) & (LINK | MASK)
    }

    /// Whether group 2 skips.
    #[inline(always)]
    pub const fn skips(&self, link_accumulator: u16) -> bool {
        let zero = (link_accumulator & MASK == 0) as u16;
        self.detail >> (link_accumulator >> 11 | zero << 2) & 1 != 0
    }
}

pub static DECODED: [Decoded; 0o10000] = {
    let mut table = [PLAIN; 0o10000];
    let mut word = 0;
    while word <= MASK {
        table[word as usize] = decode(Instruction(word));
        word += 1;
    }
    table
};

const PLAIN: Decoded = Decoded { action: Action::Other, increment: 0, detail: 0, keep: 0, flip: 0 };

const fn decode(order: Instruction) -> Decoded {
    let (direct, indirect) = match order.opcode() {
        Opcode::And => (Action::And, Action::AndIndirect),
        Opcode::Tad => (Action::Tad, Action::TadIndirect),
        Opcode::Isz => (Action::Isz, Action::IszIndirect),
        Opcode::Dca => (Action::Dca, Action::DcaIndirect),
        Opcode::Jms => (Action::Jms, Action::JmsIndirect),
        Opcode::Jmp => (Action::Jmp, Action::JmpIndirect),
        Opcode::Iot => return PLAIN,
        Opcode::Operate if order.has(0o400) => return group_two(order),
        Opcode::Operate => return group_one(order),
    };
    Decoded {
        action: if order.has(INDIRECT) { indirect } else { direct },
        keep: chosen(order, THIS_PAGE, PAGE),
        flip: order.0 & WITHIN_PAGE,
        ..PLAIN
    }
}

/// CLA 200, CLL 100; CMA 40, CML 20; IAC 1; RAR 10, RAL 4, twice 2.
const fn group_one(order: Instruction) -> Decoded {
    let (action, detail) = match order.0 & 0o16 {
        0 => (Action::Change, 0),
        0o04 => (Action::Rotate, 1),
        0o06 => (Action::Rotate, 2),
        0o10 => (Action::Rotate, 12),
        0o12 => (Action::Rotate, 11),
        _ => (Action::Other, 0),
    };
    Decoded {
        action,
        increment: order.has(1) as u8,
        detail,
        keep: !(chosen(order, 0o200, MASK) | chosen(order, 0o100, LINK)),
        flip: chosen(order, 0o40, MASK) | chosen(order, 0o20, LINK),
    }
}

/// SMA 100, SZA 40, SNL 20, or the reverse 10; CLA 200; OSR 4, HLT 2. Group 3 shares the CLA.
const fn group_two(order: Instruction) -> Decoded {
    // A bit for each state: 1 is a minus accumulator, 2 a set link, and 4 a zero accumulator.
    let any = chosen(order, 0o100, 0b1010_1010)
        | chosen(order, 0o20, 0b1100_1100)
        | chosen(order, 0o40, 0b1111_0000);
    Decoded {
        action: if order.has(7) { Action::Other } else { Action::Skip },
        detail: (any ^ chosen(order, 0o10, 0b1111_1111)) as u8,
        keep: !chosen(order, 0o200, MASK),
        ..PLAIN
    }
}

const fn chosen(order: Instruction, bit: u16, value: u16) -> u16 {
    if order.has(bit) { value } else { 0 }
}
