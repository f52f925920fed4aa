//! The shift orders.

use super::order::{SIGN, shift_field};

const LEFT: u16 = 0o1000;
const SINGLE: u16 = 0o400;
const CYCLIC: u16 = 0o200;
const ARITHMETIC: u16 = 0o100;

/// A, B and C after the shift order `word`.
#[inline(always)]
pub fn shift(word: u16, a: u16, b: u16) -> (u16, u16, bool) {
    let (high, low) = (u64::from(a), u64::from(b));
    if word & SINGLE != 0 {
        let (value, c) = shift_bits::<16>(word, high);
        (value as u16, b, c)
    } else if word & ARITHMETIC != 0 {
        // B's top bit is no part of a double number.
        let (value, c) = shift_bits::<31>(word, high << 15 | low & 0o77777);
        ((value >> 15) as u16, b & SIGN | value as u16 & !SIGN, c)
    } else {
        let (value, c) = shift_bits::<32>(word, high << 16 | low);
        ((value >> 16) as u16, value as u16, c)
    }
}

/// `shift signed AB left 15`.
pub fn in_words(word: u16) -> String {
    let either = |bit: u16, set, clear| if word & bit == 0 { clear } else { set };
    let (verb, sign) = (either(CYCLIC, "rotate", "shift"), either(ARITHMETIC, "signed ", ""));
    let (register, way) = (either(SINGLE, "A", "AB"), either(LEFT, "left", "right"));
    format!("{verb} {sign}{register} {way} {}", shift_field(word))
}

/// Shifts a register of `WIDTH` bits, and gives C too. Higher bits of the result mean nothing.
#[inline(always)]
fn shift_bits<const WIDTH: u32>(word: u16, value: u64) -> (u64, bool) {
    let places = u32::from(shift_field(word));
    if places == 0 {
        return (value, false);
    }
    let signed = |value: u64| (value << (64 - WIDTH)).cast_signed() >> (64 - WIDTH);
    let turned = |left: u32| value << left | value >> (WIDTH - left);
    let bit = |value: u64, number: u32| value >> number & 1 == 1;
    let sign_changes = || {
        let places = places.min(WIDTH);
        signed(value << places) >> places != signed(value)
    };
    match (word & LEFT != 0, word & CYCLIC != 0, word & ARITHMETIC != 0) {
        (false, false, false) => (value >> places, bit(value, places - 1)),
        (false, false, true) => {
            let last = (signed(value) >> (places - 1)).cast_unsigned();
            (last >> 1, bit(last, 0))
        }
        (false, true, false) => {
            let value = turned(WIDTH - places % WIDTH);
            (value, bit(value, WIDTH - 1))
        }
        // No manual has the cyclic arithmetic shifts, but the logic does both things at once.
        (false, true, true) => (0..places).fold((value, false), |(value, _), _| {
            let sign = 1 << (WIDTH - 1);
            (value >> 1 | (value | value << (WIDTH - 1)) & sign, bit(value, 0))
        }),
        (true, false, false) => (value << places, bit(value << places, WIDTH)),
        (true, false, true) => (value << places, sign_changes()),
        (true, true, false) => {
            let value = turned(places % WIDTH);
            (value, bit(value, 0))
        }
        (true, true, true) => (turned(places % WIDTH), sign_changes() && signed(value) != -1),
    }
}
