//! The order code of the SDS 940 in user mode.

use super::order::{
    ADDRESS, COUNT, INDEX, INDIRECT, Mnemonic, SIGN, SYSTEM, WORD, is_system_call, opcode, signed,
};
use super::registers::Registers;
use crate::device::Time;
use crate::machine::Clock;

pub const STORE_SIZE: u32 = ADDRESS + 1;
/// The real machine would follow indirect words, or a chain of `exu`s, for ever.
pub const MOST_INDIRECTIONS: usize = 32;

const ORDER_TIME: Time = Time(3_500);
const MULTIPLY_TIME: Time = Time(7_000);
pub const DIVIDE_TIME: Time = Time(17_500);

/// Why the processor left an order undone. P still points at it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trap {
    Halt,
    SystemCall(u32),
    Illegal(u32),
    UndefinedPop(u32),
    EndlessIndirection,
}

#[derive(Clone)]
pub struct Store(Box<[u32; STORE_SIZE as usize]>);

impl Default for Store {
    fn default() -> Self {
        Self(Box::new([0; STORE_SIZE as usize]))
    }
}

impl Store {
    /// Like the machine, it heeds only the low 14 bits of an address.
    #[inline]
    pub fn read(&self, address: u32) -> u32 {
        self.0[(address & ADDRESS) as usize]
    }

    #[inline]
    pub fn write(&mut self, address: u32, word: u32) {
        self.0[(address & ADDRESS) as usize] = word;
    }

    /// Indexing comes before indirection, and both apply again to each indirect word.
    #[inline]
    pub fn effective_address(&self, order: u32, x: u32) -> Result<u32, Trap> {
        Ok(indexed(self.direct_word(order, x)?, x) & ADDRESS)
    }

    /// For a shift, the last indexing changes only the count.
    #[inline]
    fn shift_address(&self, order: u32, x: u32) -> Result<u32, Trap> {
        let word = self.direct_word(order, x)?;
        Ok(word & ADDRESS & !COUNT | indexed(word, x) & COUNT)
    }

    /// The word that ends the chain of indirect words from `order`.
    #[inline]
    fn direct_word(&self, order: u32, x: u32) -> Result<u32, Trap> {
        if order & INDIRECT == 0 {
            return Ok(order);
        }
        self.follow(order, x).ok_or(Trap::EndlessIndirection)
    }

    #[inline(never)]
    fn follow(&self, mut word: u32, x: u32) -> Option<u32> {
        for _ in 0..MOST_INDIRECTIONS {
            word = self.read(indexed(word, x));
            if word & INDIRECT == 0 {
                return Some(word);
            }
        }
        None
    }
}

#[inline]
const fn indexed(word: u32, x: u32) -> u32 {
    if word & INDEX == 0 { word } else { word + x }
}

#[derive(Clone, Default)]
pub struct Processor {
    pub registers: Registers,
    pub store: Store,
    /// Breakpoint switch 1 is the highest of four bits.
    pub switches: u32,
    pub clock: Clock,
}

impl Processor {
    /// Obeys up to `allowance` orders, and says whether it came to an address that `breaks`.
    pub fn obey_many(
        &mut self,
        allowance: u64,
        breaks: impl Fn(u32) -> bool,
    ) -> Result<bool, Trap> {
        // A copy that nothing else can reach stays in the host's registers.
        let mut registers = self.registers;
        let mut left = allowance;
        let ending = loop {
            if left == 0 {
                break Ok(false);
            }
            match self.obey(&mut registers) {
                Ok(next) => registers.p = next & ADDRESS,
                Err(trap) => break Err(trap),
            }
            left -= 1;
            if breaks(registers.p) {
                break Ok(true);
            }
        };
        self.registers = registers;
        self.count(allowance - left);
        ending
    }

    pub fn count(&mut self, orders: u64) {
        self.clock.orders += orders;
        self.clock.time += Time(ORDER_TIME.0.saturating_mul(orders));
    }

    /// Counts an order that trapped as done, and goes on from the next.
    pub fn pass_on(&mut self) {
        self.count(1);
        self.registers.p = (self.registers.p + 1) & ADDRESS;
    }

    /// Obeys the order at P, and gives the address of the next.
    #[inline(always)]
    fn obey(&mut self, r: &mut Registers) -> Result<u32, Trap> {
        let store = &mut self.store;
        let (here, mut order) = (r.p, store.read(r.p));
        let skip_if = |condition: bool| {
            // As a branch, which the host foresees, and not as a sum that it must wait for.
            if condition { Ok(here + 2) } else { Ok(here + 1) }
        };
        macro_rules! address {
            () => {
                store.effective_address(order, r.x)?
            };
        }
        macro_rules! operand {
            () => {
                store.read(address!())
            };
        }
        let mut executes = 0;
        loop {
            match opcode(order) {
                0o76 => r.a = operand!(),                    // LDA
                0o75 => r.b = operand!(),                    // LDB
                0o71 => r.x = operand!(),                    // LDX
                0o35 => store.write(address!(), r.a),        // STA
                0o36 => store.write(address!(), r.b),        // STB
                0o37 => store.write(address!(), r.x),        // STX
                0o77 => r.x = r.x & !ADDRESS | address!(),   // EAX
                0o14 => r.a &= operand!(),                   // ETR
                0o16 => r.a |= operand!(),                   // MRG
                0o17 => r.a ^= operand!(),                   // EOR
                0o55 => r.add(operand!(), 0),                // ADD
                0o54 => r.add(operand!() ^ WORD, 1),         // SUB
                0o57 => r.add_with_carry(operand!()),        // ADC
                0o56 => r.add_with_carry(operand!() ^ WORD), // SUC
                0o46 => r.change(order),                     // RCH
                0o20 => {}                                   // NOP
                // XMA: exchange memory and A
                0o62 => {
                    let address = address!();
                    let operand = store.read(address);
                    store.write(address, std::mem::replace(&mut r.a, operand));
                }
                // ADM, MIN: add A, or 1, to memory
                0o63 => _ = add_to_memory(r, address!(), r.a, store),
                0o61 => _ = add_to_memory(r, address!(), 1, store),
                // MUL
                0o64 => {
                    r.multiply(operand!());
                    self.clock.time += MULTIPLY_TIME - ORDER_TIME;
                }
                // DIV
                0o65 => {
                    r.divide(operand!());
                    self.clock.time += DIVIDE_TIME - ORDER_TIME;
                }
                // RSH, LRSH, RCY; LSH, LCY, NOD
                0o66 => {
                    r.shift_right(store.shift_address(order, r.x)?).ok_or(Trap::Illegal(order))?
                }
                0o67 => {
                    r.shift_left(store.shift_address(order, r.x)?).ok_or(Trap::Illegal(order))?
                }

                0o50 => return skip_if(r.a == operand!()), // SKE
                0o73 => return skip_if(signed(r.a) > signed(operand!())), // SKG
                0o70 => return skip_if((r.a ^ operand!()) & r.b == 0), // SKM
                0o72 => return skip_if(r.a & operand!() == 0), // SKA
                0o52 => return skip_if(r.b & operand!() == 0), // SKB
                0o53 => return skip_if(operand!() & SIGN != 0), // SKN
                0o74 => return skip_if(r.difference_exponents(operand!())), // SKD
                // SKR: reduce memory, and skip if it is negative
                0o60 => return skip_if(add_to_memory(r, address!(), WORD, store) & SIGN != 0),
                0o22 if order & !SYSTEM == Mnemonic::Rov.word() => r.overflow = false,
                0o22 if order & !SYSTEM == Mnemonic::Ovt.word() => {
                    return skip_if(!std::mem::take(&mut r.overflow));
                }
                // BPT: skip if a breakpoint switch is off
                0o40 => return skip_if(self.switches & switch_tested(order)? == 0),

                0o01 => return Ok(address!()), // BRU
                // BRX: increment index and branch
                0o41 => {
                    let address = address!();
                    r.x = (r.x + 1) & WORD;
                    return Ok(if r.x & INDIRECT == 0 { here + 1 } else { address });
                }
                // BRM: mark place and branch
                0o43 => {
                    let address = address!();
                    store.write(address, u32::from(r.overflow) << 23 | here);
                    return Ok(address + 1);
                }
                // BRR: return branch
                0o51 => {
                    let link = operand!();
                    r.overflow |= link & SIGN != 0;
                    return Ok(link + 1);
                }
                // EXU
                0o23 if executes == MOST_INDIRECTIONS => return Err(Trap::EndlessIndirection),
                0o23 => {
                    (order, executes) = (operand!(), executes + 1);
                    continue;
                }
                0o00 => return Err(Trap::Halt),
                0o100.. if is_system_call(order) => return Err(Trap::SystemCall(order)),
                pop @ 0o100.. if store.read(pop) == 0 => return Err(Trap::UndefinedPop(order)),
                // The indirect bit lets the routine reach the order's operand through location 0.
                pop @ 0o100.. => {
                    let overflow = std::mem::take(&mut r.overflow);
                    store.write(0, u32::from(overflow) << 23 | INDIRECT | here);
                    return Ok(pop);
                }
                _ => return Err(Trap::Illegal(order)),
            }
            return Ok(here + 1);
        }
    }
}

#[inline]
fn add_to_memory(registers: &mut Registers, address: u32, addend: u32, store: &mut Store) -> u32 {
    let sum = registers.sum(store.read(address), addend, 0);
    store.write(address, sum);
    sum
}

/// The breakpoint tests are the only forms of SKS that a user's program may obey.
fn switch_tested(order: u32) -> Result<u32, Trap> {
    let tests = [Mnemonic::Bpt4, Mnemonic::Bpt3, Mnemonic::Bpt2, Mnemonic::Bpt1];
    let place = tests.iter().position(|test| test.word() == order & !SYSTEM);
    place.map(|place| 1 << place).ok_or(Trap::Illegal(order))
}
