//! The central registers, and the arithmetic, shifts and changes done among them.

use super::order::{COUNT, INDEX, SIGN, WORD, signed, wrapped};

const DOUBLE: u64 = (1 << 48) - 1;
/// The nine bits of a floating-point exponent.
const EXPONENT: u32 = 0o777;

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
        let (top, bottom) = (dividend.unsigned_abs(), u64::from(divisor.unsigned_abs()));
        let negative = (dividend < 0) != (divisor < 0);
        let (quotient, remainder) = if top < bottom << 23 {
            ((top / bottom) as u32, (top % bottom) as u32)
        } else {
            // The one quotient of this size that fits is the most negative number.
            self.overflow |= !(negative && top == bottom << 23 && self.b & 1 == 0);
            divide_without_restoring(top, divisor.unsigned_abs())
        };
        self.a = if negative { quotient.wrapping_neg() } else { quotient } & WORD;
        self.b = if dividend < 0 { remainder.wrapping_neg() } else { remainder } & WORD;
    }

    /// `None` if `address` asks for no kind of right shift that the machine has.
    #[inline]
    pub fn shift_right(&mut self, address: u32) -> Option<()> {
        let (double, count) = (self.double(), places(address));
        self.set_double(match address >> 11 {
            0 => (self.signed_double() >> count).cast_unsigned(), // RSH
            4 => double >> count | double << (48 - count),        // RCY
            5 => double >> count,                                 // LRSH
            _ => return None,
        });
        Some(())
    }

    #[inline]
    pub fn shift_left(&mut self, address: u32) -> Option<()> {
        let (double, count) = (self.double(), places(address));
        // How far AB can go before its sign changes.
        let room = match double {
            0 => 48,
            _ => (double << 16).leading_zeros().max((double << 16).leading_ones()) - 1,
        };
        match address >> 11 {
            // LSH
            0 => {
                self.overflow |= count > room;
                self.set_double(double << count);
            }
            // NOD
            2 => {
                self.x = self.x.wrapping_sub(count.min(room)) & WORD;
                self.set_double(double << count.min(room));
            }
            // LCY
            4 => self.set_double(double << count | double >> (48 - count)),
            _ => return None,
        }
        Some(())
    }

    /// RCH. Each bit of the order opens a path; all act at once, and paths that meet are or-ed.
    #[inline]
    pub fn change(&mut self, order: u32) {
        let Self { a, b, x, .. } = *self;
        let path = |bit: u32, source: u32| if order & bit == 0 { 0 } else { source };
        let exponents_only = order & 0o100 != 0;
        let width = if exponents_only { EXPONENT } else { WORD };
        if order & 0o1211 != 0 {
            let new = path(0o10, b) | path(0o200, x) | path(0o1000, a.wrapping_neg());
            self.a = a & !width | new & width;
        }
        if order & 0o46 != 0 {
            self.b = b & !width | (path(0o4, a) | path(0o40, x)) & width;
        }
        if order & (INDEX | 0o420) != 0 {
            let new = path(0o20, b) | path(0o400, a);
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
        (self.double() << 16).cast_signed() >> 16
    }

    const fn set_double(&mut self, double: u64) {
        self.a = ((double & DOUBLE) >> 24) as u32;
        self.b = double as u32 & WORD;
    }
}

/// No shift goes further than the 48 bits of AB.
fn places(address: u32) -> u32 {
    (address & COUNT).min(48)
}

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
