//! The generic orders on A and C, 140000 to 141777.
//!
//! Their bits work gates around the adder, so every pattern does something. Honeywell named sixteen.

use super::order::SIGN;

/// Whether the order sends A through the adder twice, which takes half a cycle more.
pub const fn adds_twice(word: u16) -> bool {
    word & 0o402 == 0o402
}

/// A and C after the generic order `word`.
#[inline]
pub fn generic(word: u16, a: u16, c: bool) -> (u16, bool) {
    // Honeywell numbers bits from 1, the sign, to 16.
    let bit = |number: u32| word >> (16 - number) & 1 == 1;
    let gate = |open: bool, value: u16| if open { value } else { 0 };

    let without_carries = bit(12) || bit(16);
    let adds_nothing = bit(9) || bit(11);
    let carry_in = u16::from(bit(15) && (c || !bit(13)));
    let first = gate(without_carries || adds_nothing, a);
    let second = gate(!adds_nothing, 0o177777);
    let (mut sum, mut overflow) = add(first, second, carry_in);
    if without_carries {
        (sum, overflow) = (first ^ second, false);
    }
    if adds_twice(word) {
        (sum, overflow) = add(sum, 0, carry_in);
    }

    let whole_sum = bit(15) || bit(16);
    let kept = gate(!(bit(11) || whole_sum), a) & !gate(bit(10) || bit(14), SIGN);
    let direct = gate(whole_sum || bit(11) && bit(14), 0o177400)
        | gate(whole_sum || bit(11) && bit(13), 0o000377)
        | gate(bit(14) || bit(8) && bit(10), SIGN);
    let crossed = gate(bit(11) && bit(9), 0o177400) | gate(bit(11) && bit(10), 0o000377);
    let c = if bit(9) && !bit(11) { overflow } else { c };
    let sets_c = bit(8) && bit(9) || bit(10) && bit(12) && sum & SIGN != 0;
    (kept | sum & direct | sum.swap_bytes() & crossed, c || sets_c)
}

fn add(first: u16, second: u16, carry: u16) -> (u16, bool) {
    let sum = i32::from(first.cast_signed()) + i32::from(second.cast_signed()) + i32::from(carry);
    (sum as u16, i16::try_from(sum).is_err())
}
