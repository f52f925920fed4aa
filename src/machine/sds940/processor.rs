//! Fetches and obeys the orders that a program in user mode may use.

use super::faults::Complaint::{self, EndlessIndirection, Illegal, UndefinedPop};
use super::order::{ADDRESS, INDIRECT, Mnemonic, SIGN, SYSTEM, WORD};
use super::order::{is_system_call, opcode, signed};
use super::registers::Registers;
use super::store::{MOST_INDIRECTIONS, Store};
use crate::device::Time;
use crate::machine::Clock;

const ORDER_TIME: Time = Time(3_500);
const MULTIPLY_TIME: Time = Time(7_000);
pub const DIVIDE_TIME: Time = Time(17_500);

/// The longest chain of indirect words, or of `exu`s, that an order follows at the plain cost.
const SHORT_CHAIN: usize = 3;
/// The work of an order with longer chains, which may read a thousand words.
const LONG_CHAIN_WORK: u64 = 200;

/// Where a programmed operator leaves its link.
pub const POP_LINK: u32 = 0;

/// Why the processor left an order undone. P still points at it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trap {
    Halt,
    SystemCall(u32),
    Fault(Complaint),
}

impl From<Complaint> for Trap {
    fn from(complaint: Complaint) -> Self {
        Self::Fault(complaint)
    }
}

/// Why the processor came to rest between two orders.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pause {
    AllowanceUsed,
    Stopped,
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
    /// Obeys up to `allowance` orders, or fewer if it `stops` on coming to an address, or a word
    /// `has_changed` when an address is written to. An order
    /// with a long chain is left to [`Self::obey_long_chain`], as if the chain were endless.
    pub fn obey_many(
        &mut self,
        allowance: u64,
        stops: impl Fn(u32) -> bool,
        has_changed: impl Fn(&Store, u32) -> bool,
    ) -> Result<Pause, Trap> {
        // A copy that nothing else can reach stays in the host's registers.
        let mut registers = self.registers;
        let mut left = allowance;
        let ending = loop {
            if left == 0 {
                break Ok(Pause::AllowanceUsed);
            }
            let mut is_changed = false;
            let note = |store: &Store, address| is_changed = has_changed(store, address);
            match self.obey::<SHORT_CHAIN>(&mut registers, note) {
                Ok(next) => registers.p = next & ADDRESS,
                Err(trap) => break Err(trap),
            }
            left -= 1;
            if is_changed || stops(registers.p) {
                break Ok(Pause::Stopped);
            }
        };
        self.registers = registers;
        self.count(allowance - left);
        ending
    }

    pub fn obey_long_chain(&mut self) -> Result<(), Trap> {
        let mut registers = self.registers;
        let next = self.obey::<MOST_INDIRECTIONS>(&mut registers, |_, _| {})?;
        self.registers = Registers { p: next & ADDRESS, ..registers };
        self.count(1);
        self.clock.work += LONG_CHAIN_WORK;
        Ok(())
    }

    pub fn count(&mut self, orders: u64) {
        self.clock.orders += orders;
        self.clock.work += orders;
        self.clock.time += Time(ORDER_TIME.0.saturating_mul(orders));
    }

    /// Counts an order that trapped as done, and goes on from the next.
    pub fn pass_on(&mut self) {
        self.count(1);
        self.registers.p = (self.registers.p + 1) & ADDRESS;
    }

    /// Obeys the order at P, and gives the address of the next. No chain may pass `CHAIN` words.
    /// It must `note` the address that it writes to.
    #[inline(always)]
    fn obey<const CHAIN: usize>(
        &mut self,
        r: &mut Registers,
        mut note: impl FnMut(&Store, u32),
    ) -> Result<u32, Trap> {
        let store = &mut self.store;
        let (here, mut order) = (r.p, store.read(r.p));
        let skip_if = |condition: bool| {
            // As a branch, which the host foresees, and not as a sum that it must wait for.
            if condition { Ok(here + 2) } else { Ok(here + 1) }
        };
        macro_rules! address {
            () => {
                store.effective_address::<CHAIN>(order, r.x)?
            };
        }
        macro_rules! operand {
            () => {
                store.read(address!())
            };
        }
        macro_rules! put {
            ($address:expr, $word:expr) => {{
                let (address, word) = ($address, $word);
                store.write(address, word);
                note(store, address);
            }};
        }
        macro_rules! add_to_memory {
            ($addend:expr) => {{
                let (address, addend) = (address!(), $addend);
                let sum = r.sum(store.read(address), addend, 0);
                put!(address, sum);
                sum
            }};
        }
        let mut executes = 0;
        loop {
            match opcode(order) {
                0o76 => r.a = operand!(),                    // LDA
                0o75 => r.b = operand!(),                    // LDB
                0o71 => r.x = operand!(),                    // LDX
                0o35 => put!(address!(), r.a),               // STA
                0o36 => put!(address!(), r.b),               // STB
                0o37 => put!(address!(), r.x),               // STX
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
                    put!(address, std::mem::replace(&mut r.a, operand));
                }
                // ADM, MIN: add A, or 1, to memory
                0o63 => _ = add_to_memory!(r.a),
                0o61 => _ = add_to_memory!(1),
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
                0o66 => r
                    .shift_right(store.shift_address::<CHAIN>(order, r.x)?)
                    .ok_or(Illegal(order))?,
                0o67 => {
                    r.shift_left(store.shift_address::<CHAIN>(order, r.x)?).ok_or(Illegal(order))?
                }

                0o50 => return skip_if(r.a == operand!()), // SKE
                0o73 => return skip_if(signed(r.a) > signed(operand!())), // SKG
                0o70 => return skip_if((r.a ^ operand!()) & r.b == 0), // SKM
                0o72 => return skip_if(r.a & operand!() == 0), // SKA
                0o52 => return skip_if(r.b & operand!() == 0), // SKB
                0o53 => return skip_if(operand!() & SIGN != 0), // SKN
                0o74 => return skip_if(r.difference_exponents(operand!())), // SKD
                // SKR: reduce memory, and skip if it is negative
                0o60 => return skip_if(add_to_memory!(WORD) & SIGN != 0),
                0o22 if order & !SYSTEM == Mnemonic::Rov.word() => r.overflow = false,
                0o22 if order & !SYSTEM == Mnemonic::Ovt.word() => {
                    return skip_if(!std::mem::take(&mut r.overflow));
                }
                // BPT: skip if a breakpoint switch is off
                0o40 => return skip_if(self.switches & switch_tested(order)? == 0),

                0o01 => return Ok(address!()), // BRU
                // BRX: increment index, and branch if the bit above its address is set
                0o41 => {
                    let address = address!();
                    r.x = (r.x + 1) & WORD;
                    return Ok(if r.x & INDIRECT == 0 { here + 1 } else { address });
                }
                // BRM: mark place and branch
                0o43 => {
                    let address = address!();
                    put!(address, link(here, r.overflow));
                    return Ok(address + 1);
                }
                // BRR: return branch
                0o51 => {
                    let link = operand!();
                    r.overflow |= link & SIGN != 0;
                    return Ok(link + 1);
                }
                // EXU
                0o23 if executes == CHAIN => return Err(EndlessIndirection.into()),
                0o23 => {
                    (order, executes) = (operand!(), executes + 1);
                    continue;
                }
                0o00 => return Err(Trap::Halt),
                0o100.. if is_system_call(order) => return Err(Trap::SystemCall(order)),
                pop @ 0o100.. if store.read(pop) == 0 => return Err(UndefinedPop(order).into()),
                // The indirect bit lets the routine reach the order's operand through location 0.
                pop @ 0o100.. => {
                    put!(POP_LINK, link(here, std::mem::take(&mut r.overflow)) | INDIRECT);
                    return Ok(pop);
                }
                _ => return Err(Illegal(order).into()),
            }
            return Ok(here + 1);
        }
    }
}

/// The word that a call leaves to mark its place. Overflow is kept in the top bit.
#[inline]
fn link(here: u32, overflow: bool) -> u32 {
    u32::from(overflow) << 23 | here
}

/// The breakpoint tests are the only forms of SKS that a program is allowed here.
fn switch_tested(order: u32) -> Result<u32, Complaint> {
    let tests = [Mnemonic::Bpt4, Mnemonic::Bpt3, Mnemonic::Bpt2, Mnemonic::Bpt1];
    let place = tests.iter().position(|test| test.word() == order & !SYSTEM);
    place.map(|place| 1 << place).ok_or(Illegal(order))
}
