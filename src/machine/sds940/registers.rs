//! The central registers, and the arithmetic, shifts and changes done among them.

use super::order::{COUNT, INDEX, SIGN, WORD, signed, wrapped};

/// A and B together are a double word, with A on the left.
const DOUBLE_BITS: u32 = 48;
const DOUBLE: u64 = (1 << DOUBLE_BITS) - 1;
/// The bits of a `u64` that lie above a double word.
const SPARE_BITS: u32 = u64::BITS - DOUBLE_BITS;
/// The nine bits of a floating-point exponent.
const EXPONENT: u32 = 0o777;

// The top three bits of a shift's address say what kind it is.
pub const SHIFT_KIND: u32 = 0o3_4000;
const ARITHMETIC: u32 = 0;
const NORMALISE: u32 = 0o1_0000;
const CYCLE: u32 = 0o2_0000;
const LOGICAL: u32 = 0o2_4000;

// The paths of a register change.
const CLEAR_A: u32 = 0o1;
const CLEAR_B: u32 = 0o2;
const CLEAR_X: u32 = INDEX;
const A_TO_B: u32 = 0o4;
const B_TO_A: u32 = 0o10;
const B_TO_X: u32 = 0o20;
const X_TO_B: u32 = 0o40;
const EXPONENTS_ONLY: u32 = 0o100;
const X_TO_A: u32 = 0o200;
const A_TO_X: u32 = 0o400;
const NEGATE_A: u32 = 0o1000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Registers {
    pub a: u32,
    pub b: u32,
    pub x: u32,
    pub p: u32,
    pub overflow: bool,
}

impl Registers {
    /// The sum of two words and a carry, which may set overflow.
    #[inline]
    pub fn sum(&mut self, augend: u32, addend: u32, carry: u32) -> u32 {
        let sum = augend + addend + carry;
        self.overflow |= (augend ^ sum) & (addend ^ sum) & SIGN != 0;
        sum & WORD
    }

    /// Adds to A. The carry out goes to the top bit of X.
    #[inline]
    pub fn add(&mut self, addend: u32, carry: u32) {
        self.x = self.x & !SIGN | ((self.a + addend + carry) >> 1) & SIGN;
        self.a = self.sum(self.a, addend, carry);
    }

    #[inline]
    pub fn add_with_carry(&mut self, addend: u32) {
        self.overflow = false;
        self.add(addend, self.x >> 23);
    }

    /// The machine multiplies fractions, so the product of two integers comes out doubled.
    #[inline]
    pub fn multiply(&mut self, multiplier: u32) {
        self.overflow |= self.a == SIGN && multiplier == SIGN;
        let product = 2 * i64::from(signed(self.a)) * i64::from(signed(multiplier));
        self.set_double(product.cast_unsigned());
    }

    /// Divides the top 47 bits of AB.
    #[inline]
    pub fn divide(&mut self, divisor: u32) {
        let (dividend, divisor) = (self.signed_double() >> 1, signed(divisor));
        let (numerator, denominator) = (dividend.unsigned_abs(), u64::from(divisor.unsigned_abs()));
        let negative = (dividend < 0) != (divisor < 0);
        let (quotient, remainder) = if numerator < denominator << 23 {
            ((numerator / denominator) as u32, (numerator % denominator) as u32)
        } else {
            // The one quotient of this size that fits is the most negative number.
            self.overflow |= !(negative && numerator == denominator << 23 && self.b & 1 == 0);
            divide_without_restoring(numerator, divisor.unsigned_abs())
        };
        self.a = if negative { quotient.wrapping_neg() } else { quotient } & WORD;
        self.b = if dividend < 0 { remainder.wrapping_neg() } else { remainder } & WORD;
    }

    /// `None` if `address` asks for no kind of right shift that the machine has.
    #[inline]
    pub fn shift_right(&mut self, address: u32) -> Option<()> {
        let (double, count) = (self.double(), places(address));
        self.set_double(match address & SHIFT_KIND {
            ARITHMETIC => (self.signed_double() >> count).cast_unsigned(),
            CYCLE => double >> count | double << (DOUBLE_BITS - count),
            LOGICAL => double >> count,
            _ => return None,
        });
        Some(())
    }

    /// As [`Self::shift_right`].
    #[inline]
    pub fn shift_left(&mut self, address: u32) -> Option<()> {
        let (double, count) = (self.double(), places(address));
        // How far AB can go before its sign changes.
        let room = match double << SPARE_BITS {
            0 => DOUBLE_BITS,
            bits => bits.leading_zeros().max(bits.leading_ones()) - 1,
        };
        match address & SHIFT_KIND {
            ARITHMETIC => {
                self.overflow |= count > room;
                self.set_double(double << count);
            }
            NORMALISE => {
                self.x = self.x.wrapping_sub(count.min(room)) & WORD;
                self.set_double(double << count.min(room));
            }
            CYCLE => self.set_double(double << count | double >> (DOUBLE_BITS - count)),
            _ => return None,
        }
        Some(())
    }

    /// RCH. Each bit of the order opens a path; all act at once, and paths that meet are or-ed.
    #[inline]
    pub fn change(&mut self, order: u32) {
        let Self { a, b, x, .. } = *self;
        let path = |bit: u32, source: u32| if order & bit == 0 { 0 } else { source };
        let exponents_only = order & EXPONENTS_ONLY != 0;
        let width = if exponents_only { EXPONENT } else { WORD };
        if order & (CLEAR_A | B_TO_A | X_TO_A | NEGATE_A) != 0 {
            let new = path(B_TO_A, b) | path(X_TO_A, x) | path(NEGATE_A, a.wrapping_neg());
            self.a = a & !width | new & width;
        }
        if order & (CLEAR_B | A_TO_B | X_TO_B) != 0 {
            self.b = b & !width | (path(A_TO_B, a) | path(X_TO_B, x)) & width;
        }
        if order & (CLEAR_X | B_TO_X | A_TO_X) != 0 {
            let new = path(B_TO_X, b) | path(A_TO_X, a);
            self.x = if exponents_only { wrapped(exponent(new)) } else { new };
        }
    }

    /// SKD. Leaves the difference in X, and says whether B's exponent is the smaller.
    #[inline]
    pub fn difference_exponents(&mut self, operand: u32) -> bool {
        let smaller = exponent(self.b) < exponent(operand);
        let difference = self.b.wrapping_sub(operand);
        self.x = if smaller { difference.wrapping_neg() } else { difference } & WORD;
        smaller
    }

    fn double(&self) -> u64 {
        u64::from(self.a) << 24 | u64::from(self.b)
    }

    fn signed_double(&self) -> i64 {
        (self.double() << SPARE_BITS).cast_signed() >> SPARE_BITS
    }

    const fn set_double(&mut self, double: u64) {
        self.a = ((double & DOUBLE) >> 24) as u32;
        self.b = double as u32 & WORD;
    }
}

/// No shift goes further than the whole of AB.
fn places(address: u32) -> u32 {
    (address & COUNT).min(DOUBLE_BITS)
}

/// The low nine bits, signed.
const fn exponent(word: u32) -> i32 {
    (word << 23).cast_signed() >> 23
}

/// The hardware's own steps, which decide what a division that overflows leaves behind.
#[cold]
fn divide_without_restoring(dividend: u64, divisor: u32) -> (u32, u32) {
    let mut partial = ((dividend >> 23) as u32).wrapping_sub(divisor);
    let mut quotient = u32::from(partial & SIGN == 0);
    for place in (0..23).rev() {
        let doubled = partial << 1 | (dividend >> place) as u32 & 1;
        let went = quotient & 1 == 1;
        partial = if went { doubled.wrapping_sub(divisor) } else { doubled.wrapping_add(divisor) };
        quotient = quotient << 1 | u32::from(partial & SIGN == 0);
    }
    (quotient, if quotient & 1 == 1 { partial } else { partial.wrapping_add(divisor) })
}
