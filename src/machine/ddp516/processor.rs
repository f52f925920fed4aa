//! The inner loop, which obeys the orders that need only the registers and the store.
//!
//! Devices, interrupts and changes of mode happen outside it, so none costs anything here.

use std::hint::{black_box, cold_path};

use super::generic::{adds_twice, generic};
use super::lookout::Lookout;
use super::meter::{CYCLE, Meter, Tally, Undone};
use super::order::{
    ADD, ANA, AOA, CAS, CRA, DISPLACEMENT, DIV, ERA, GENERIC, GROUP, IAB, IMA, INDEXED, INDIRECT,
    IRS, JMP, JST, LDA, LDX, LLS, LRL, LRS, MPY, NORMAL_ADDRESS, OCP, OPERATION, SIGN, SKIP_IF_ANY,
    SKP, STA, STX, SUB, THIS_SECTOR, half_cycles, is_indexed, shift_field,
};
use super::registers::{Addressing, Interrupts, Precision, Registers, double};
use super::shift::shift;
use super::store::{self, FIRST_UNPROTECTED, Store};

/// What the machine obeys when it is interrupted.
const INTERRUPT_ORDER: u16 = JST | INDIRECT | 0o63;

/// Obeys orders until `half_cycles` are spent, or `lookout` stops it.
#[inline]
pub fn obey_many<L: Lookout>(
    registers: &mut Registers,
    store: &mut Store,
    half_cycles: u32,
    lookout: L,
) -> Tally {
    let plain = registers.addressing == Addressing::Normal
        && registers.precision == Precision::Single
        && registers.p <= NORMAL_ADDRESS;
    if plain {
        Processor::<L, true>::obey_many(registers, store, half_cycles, lookout)
    } else {
        Processor::<L, false>::obey_many(registers, store, half_cycles, lookout)
    }
}

/// Takes an interrupt, which counts as one order.
pub fn interrupt(registers: &mut Registers, store: &mut Store) -> Tally {
    let mut processor = Processor::<(), false>::new(*registers, store, 0, ());
    processor.registers.interrupts = Interrupts::Inhibited;
    processor.registers.extended_before_interrupt = registers.is_extended();
    processor.registers.addressing = Addressing::Extended;
    let target = processor.effective_address::<{ INTERRUPT_ORDER & GROUP }>(INTERRUPT_ORDER);
    if let Ok(link) = target {
        processor.memory_reference::<JST>(link);
        processor.meter.count_order();
        *registers = processor.registers;
    }
    processor.meter.tally(0, processor.links, target.err())
}

/// `PLAIN` promises normal mode, single precision and the lower half of the store, which is where
/// nearly all time is spent. P may then run on past 37777 until the loop ends.
struct Processor<'a, L, const PLAIN: bool> {
    registers: Registers,
    store: &'a mut Store,
    meter: Meter,
    lookout: L,
    /// As [`Tally::links`].
    links: u64,
}

/// Goes in one jump to a copy of `obey` made for the word's top seven bits.
macro_rules! decode {
    ($processor:ident, $word:ident, $($top:literal)+) => {
        match $word >> 9 {
            $($top => $processor.obey::<{ $top << 9 }>($word),)+
            _ => Err(Undone::Rare),
        }
    };
}

/// Goes straight on to the next order if it is one of these, and the meter is not spent.
macro_rules! go_on_to {
    ($processor:ident, $($order:expr),+) => {{
        let word = $processor.fetch();
        $(if word & !DISPLACEMENT == $order && !$processor.meter.is_spent() {
            return $processor.obey::<{ $order }>(word);
        })+
    }};
}

impl<'a, L: Lookout, const PLAIN: bool> Processor<'a, L, PLAIN> {
    const fn new(registers: Registers, store: &'a mut Store, half_cycles: u32, lookout: L) -> Self {
        Self { registers, store, meter: Meter::new(half_cycles), lookout, links: 0 }
    }

    #[inline(never)]
    fn obey_many(
        registers: &mut Registers,
        store: &'a mut Store,
        half_cycles: u32,
        lookout: L,
    ) -> Tally {
        let mut processor = Self::new(*registers, store, half_cycles, lookout);
        let undone = loop {
            let obeyed = processor.next_order();
            if obeyed.is_err() || processor.meter.is_spent() {
                break obeyed.err();
            }
        };
        *registers =
            Registers { p: processor.within(processor.registers.p), ..processor.registers };
        processor.meter.tally(half_cycles, processor.links, undone)
    }

    #[inline(always)]
    fn next_order(&mut self) -> Result<(), Undone> {
        let word = self.fetch();
        decode!(self, word,
            0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30
            31 32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58
            59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86
            87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110
            111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127
        )
    }

    /// `ORDER` is the top seven bits of `word`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn obey<const ORDER: u16>(&mut self, word: u16) -> Result<(), Undone> {
        let has_changed = match const { ORDER & OPERATION } {
            OCP => return Err(Undone::Rare),
            0 => self.addressless::<ORDER>(word).map(|()| false)?,
            _ => {
                let address = self.effective_address::<ORDER>(word)?;
                self.advance(1);
                self.memory_reference::<ORDER>(address);
                let written = if const { ORDER & (INDEXED | OPERATION) == LDX } {
                    self.within(0)
                } else {
                    address
                };
                (const { matches!(ORDER & OPERATION, STA | JST | IRS | IMA | STX) })
                    && self.lookout.stops_after_write(self.store, written)
            }
        };
        self.meter.count_order();
        if has_changed || self.lookout.stops_at(self.store, self.within(self.registers.p)) {
            return Err(Undone::Spotted);
        }
        // Testing for an order's usual successors costs the host far less than decoding afresh.
        if PLAIN {
            match const { ORDER & if ORDER & OPERATION == 0 { GROUP } else { INDEXED | OPERATION } }
            {
                LDX => go_on_to!(self, LDA | INDIRECT),
                LDA => go_on_to!(self, ADD, STA, STA | INDIRECT, SKP | SKIP_IF_ANY),
                ADD | SUB | GENERIC => go_on_to!(self, STA, STA | INDIRECT, STA | THIS_SECTOR),
                STA => go_on_to!(self, JMP | THIS_SECTOR, IRS),
                IRS | CAS | SKP => go_on_to!(self, JMP | THIS_SECTOR),
                _ => {}
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn addressless<const ORDER: u16>(&mut self, word: u16) -> Result<(), Undone> {
        match const { ORDER & GROUP } {
            0 if word == IAB => self.registers.interchange(),
            0 => return Err(Undone::Rare),
            LRL => self.shift(word),
            SKP => self.skip_if(self.any_is_true(word) == (ORDER & SKIP_IF_ANY != 0)),
            _ => self.generic(word),
        }
        self.advance(1);
        self.meter.spend(CYCLE);
        Ok(())
    }

    #[inline(always)]
    fn effective_address<const ORDER: u16>(&mut self, word: u16) -> Result<u16, Undone> {
        let Registers { x, p, .. } = self.registers;
        let index = if const { is_indexed(ORDER) } { x } else { 0 };
        // Extended mode indexes last; normal mode indexes first, and again as each word asks.
        let extended = !PLAIN && self.registers.is_extended();
        let (first, last) = if extended { (0, index) } else { (index, 0) };
        let sector = if const { ORDER & THIS_SECTOR != 0 } { p & !DISPLACEMENT } else { 0 };
        let mut address = self.within((sector | word & DISPLACEMENT).wrapping_add(first));
        if const { ORDER & INDIRECT != 0 } {
            let before = self.meter;
            while self.follow(&mut address, extended) & INDIRECT != 0 {
                cold_path();
                self.links += 1;
                // A chain with more links than there are words has met one twice.
                if before.left() - self.meter.left() > CYCLE * store::WORDS as i64 {
                    self.meter = before;
                    return Err(Undone::EndlessIndirection);
                }
            }
        }
        Ok(self.within(address.wrapping_add(last)))
    }

    /// Takes one step of an indirect chain, and gives the word that it went through.
    #[inline(always)]
    fn follow(&mut self, address: &mut u16, extended: bool) -> u16 {
        let pointer = self.store[*address];
        let index =
            if predicted(pointer & INDEXED == 0 || extended) { 0 } else { self.registers.x };
        *address = self.within(pointer.wrapping_add(index));
        self.meter.spend(CYCLE);
        pointer
    }

    #[inline(always)]
    fn memory_reference<const ORDER: u16>(&mut self, address: u16) {
        let (a, operand) = (self.registers.a, self.store[address]);
        let is_double = !PLAIN && self.registers.precision == Precision::Double;
        match const { ORDER & OPERATION } {
            JMP => {
                self.registers.p = address;
                if !PLAIN && self.registers.addressing == Addressing::Leaving {
                    self.registers.addressing = Addressing::Normal;
                }
            }
            LDA | STA | ADD | SUB if is_double => self.double_precision(ORDER & OPERATION, address),
            LDA => self.registers.a = operand,
            ANA => self.registers.a = a & operand,
            ERA => self.registers.a = a ^ operand,
            ADD => self.load_sum(a.cast_signed().overflowing_add(operand.cast_signed())),
            SUB => self.load_sum(a.cast_signed().overflowing_sub(operand.cast_signed())),
            STA => self.write(address, a),
            JST => {
                let bits = self.address_bits();
                self.write(address, operand & !bits | self.registers.p & bits);
                self.registers.p = self.within(address.wrapping_add(1));
            }
            CAS => {
                self.skip_if(a.cast_signed() <= operand.cast_signed());
                self.skip_if(a.cast_signed() < operand.cast_signed());
            }
            IRS => {
                self.write(address, operand.wrapping_add(1));
                self.skip_if(operand == u16::MAX);
            }
            IMA => {
                self.write(address, a);
                self.registers.a = operand;
            }
            STX if const { ORDER & INDEXED == 0 } => self.write(address, self.registers.x),
            // LDX: X is word 0.
            STX => self.write(self.within(0), operand),
            MPY => {
                let product = i32::from(a.cast_signed()) * i32::from(operand.cast_signed());
                self.registers.set_double(product);
                self.registers.shift_count = 0;
            }
            DIV => self.divide(operand.cast_signed().into()),
            _ => {}
        }
        self.meter.spend(const { half_cycles(ORDER) });
    }

    #[inline(always)]
    const fn load_sum(&mut self, (sum, overflow): (i16, bool)) {
        (self.registers.a, self.registers.c) = (sum.cast_unsigned(), overflow);
    }

    /// DLD, DST, DAD and DSB, which take a cycle more for their second word.
    #[inline]
    fn double_precision(&mut self, operation: u16, address: u16) {
        let (high, low) = (self.store[address & !1], self.store[address | 1]);
        match operation {
            LDA => (self.registers.a, self.registers.b) = (high, low),
            STA => {
                self.write(address, self.registers.a);
                self.write(address | 1, self.registers.b);
            }
            _ => {
                let operand = if operation == ADD { double(high, low) } else { -double(high, low) };
                let sum = self.registers.double() + operand;
                self.registers.set_double(sum);
                self.registers.c = sum != self.registers.double();
            }
        }
        self.registers.shift_count = 0;
        self.meter.spend(CYCLE);
    }

    #[inline(always)]
    fn divide(&mut self, divisor: i32) {
        let registers = &mut self.registers;
        let dividend = registers.double();
        let quotient = dividend.checked_div(divisor);
        registers.c = quotient.is_none_or(|quotient| i16::try_from(quotient).is_err());
        if let Some(quotient) = quotient {
            (registers.a, registers.b) = (quotient as u16, (dividend - quotient * divisor) as u16);
            registers.shift_count = 0;
        }
    }

    #[inline(always)]
    fn shift(&mut self, word: u16) {
        let registers = &mut self.registers;
        let Registers { a, b, .. } = *registers;
        // These two go with every multiplication and division.
        (registers.a, registers.b, registers.c) = match word {
            _ if word == LLS | shift_field(15) => shift(LLS | shift_field(15), a, b),
            _ if word == LRS | shift_field(15) => shift(LRS | shift_field(15), a, b),
            _ => shift(word, a, b),
        };
        registers.shift_count = 0;
        self.meter.spend(shift_field(word).into());
    }

    #[inline(always)]
    fn generic(&mut self, word: u16) {
        let Registers { a, c, .. } = self.registers;
        // The two commonest are worked out when this is compiled.
        (self.registers.a, self.registers.c) = match word {
            CRA => generic(CRA, a, c),
            AOA => generic(AOA, a, c),
            _ => generic(word, a, c),
        };
        if adds_twice(word) {
            self.registers.shift_count = 0;
            self.meter.spend(1);
        }
    }

    /// Whether any of the things that a skip order asks about is true.
    #[inline(always)]
    fn any_is_true(&self, word: u16) -> bool {
        let Registers { a, c, sense, .. } = self.registers;
        match word & DISPLACEMENT {
            0 => false,
            0o040 => a != 0,
            0o400 => a & SIGN != 0,
            asked => {
                // Each thing is put in the bit that asks about it.
                let of_a = u16::from(a != 0) << 5 | (a & 1) << 6 | a >> 15 << 8;
                asked & (u16::from(c) | sense << 1 | of_a) != 0
            }
        }
    }

    #[inline(always)]
    fn skip_if(&mut self, skip: bool) {
        if predicted(skip) {
            self.advance(1);
        }
    }

    #[inline(always)]
    fn advance(&mut self, count: u16) {
        let next = self.registers.p.wrapping_add(count);
        self.registers.p = if PLAIN { next } else { self.within(next) };
    }

    #[inline(always)]
    fn address_bits(&self) -> u16 {
        if PLAIN { NORMAL_ADDRESS } else { self.registers.address_bits() }
    }

    /// `address` cut to size, and in normal mode put in the half of the store that P is in.
    #[inline(always)]
    fn within(&self, address: u16) -> u16 {
        let bits = self.address_bits();
        if PLAIN { address & bits } else { self.registers.p & !bits | address & bits }
    }

    #[inline(always)]
    fn fetch(&self) -> u16 {
        self.store[self.within(self.registers.p)]
    }

    /// Writes as a program does: word 0 is also X, and the key-in loader is left alone.
    #[inline(always)]
    fn write(&mut self, address: u16, word: u16) {
        if address >= FIRST_UNPROTECTED && address != self.within(0) {
            self.store[address] = word;
        } else if address == self.within(0) {
            let x_word = self.within(0);
            self.store[x_word] = word;
            self.registers.x = word;
        }
    }
}

/// Gives `condition`, but keeps it a branch, which the host can guess its way past.
/// As arithmetic it would hold up every later order until it was known.
#[inline(always)]
fn predicted(condition: bool) -> bool {
    if condition {
        black_box(());
        return true;
    }
    false
}
