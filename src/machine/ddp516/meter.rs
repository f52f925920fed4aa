//! How the inner loop's orders are counted and timed.

/// Why the order at P was left undone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Undone {
    /// It is a halt, a control order, or input or output, which the inner loop never obeys.
    Rare,
    EndlessIndirection,
    /// The lookout stopped the loop before it.
    Spotted,
}

/// The half-cycles in one cycle of the store.
pub const CYCLE: i64 = 2;

/// What the inner loop did.
#[derive(Clone, Copy, Debug)]
pub struct Tally {
    pub orders: u64,
    pub half_cycles: u64,
    /// The indirect words that led on to another.
    pub links: u64,
    pub undone: Option<Undone>,
}

/// The half-cycles left and the orders obeyed, in one word, so that one addition moves both.
#[derive(Clone, Copy)]
pub struct Meter(i64);

impl Meter {
    const ORDER_BITS: u32 = 24;
    /// The most half-cycles that it can be given.
    pub const CAPACITY: u64 = 1 << 20;

    pub const fn new(half_cycles: u32) -> Self {
        Self((half_cycles as i64) << Self::ORDER_BITS)
    }

    #[inline(always)]
    pub const fn count_order(&mut self) {
        self.0 += 1;
    }

    #[inline(always)]
    pub const fn spend(&mut self, half_cycles: i64) {
        self.0 -= half_cycles << Self::ORDER_BITS;
    }

    #[inline(always)]
    pub const fn is_spent(self) -> bool {
        self.0 < 1 << Self::ORDER_BITS
    }

    #[inline(always)]
    pub const fn left(self) -> i64 {
        self.0 >> Self::ORDER_BITS
    }

    /// What has been done, if it was `given` so many half-cycles.
    pub const fn tally(self, given: u32, links: u64, undone: Option<Undone>) -> Tally {
        let orders = self.0.cast_unsigned() % (1 << Self::ORDER_BITS);
        Tally { orders, half_cycles: self.left().abs_diff(given as i64), links, undone }
    }
}
