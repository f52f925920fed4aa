//! The processor's inner loop, which obeys the orders that touch only the accumulator and the store.
//!
//! Start at [`InnerLoop::obey`], which says what each does. The rest is there to make that quick.

use super::decode::{Action, skips};
use super::meter::{Effort, Meter};
use super::observer::Observer;
use super::order::{IAC, Instruction, LINK, MASK, is_auto_index};
use super::registers::Registers;
use super::store::{Field, OpenFields};

const WORD: u32 = MASK as u32;
const CARRY: u32 = LINK as u32;

/// The most that a phrase takes before its last order.
const PHRASE: Effort = Effort { orders: 3, cycles: 6 };

/// Obeys orders until `meter` runs out, `observer` stops it, or the next order is an
/// [`Action::Other`]. Says what it did.
#[inline(never)]
pub fn obey_many(
    registers: &mut Registers,
    OpenFields { code, data }: OpenFields,
    meter: Meter,
    observer: &mut impl Observer,
) -> Effort {
    let (here, sum) = (registers.program_counter.into(), registers.link_accumulator.into());
    let mut inner = InnerLoop { here, sum, meter, code, data, observer, is_stopped: false };
    inner.run();
    registers.program_counter = inner.here as u16 & MASK;
    registers.link_accumulator = inner.sum as u16 & (LINK | MASK);
    inner.meter.since(meter)
}

/// All of it is inlined, so that this lives in the host's registers. Each method that obeys orders
/// says whether the loop may go on.
struct InnerLoop<'a, W> {
    /// The program counter. It is wrapped at 7777 only between phrases, as [`Field`] explains.
    here: u32,
    /// The link and accumulator. Its higher bits mean nothing.
    sum: u32,
    meter: Meter,
    code: &'a Field,
    data: &'a Field,
    observer: &'a mut W,
    /// The observer has objected to something that this order stored.
    is_stopped: bool,
}

impl<W: Observer> InnerLoop<'_, W> {
    /// Goes by phrases while there is room for the longest, and then an order at a time.
    #[inline(always)]
    fn run(&mut self) {
        let mut goes_on = true;
        self.meter = self.meter.plus(PHRASE);
        while goes_on && !self.meter.has_run_out() {
            self.here &= WORD;
            goes_on = self.phrase();
        }
        self.meter = self.meter.minus(PHRASE);
        while goes_on && !self.meter.has_run_out() {
            self.here &= WORD;
            goes_on = self.obey(self.action());
        }
    }

    /// A few orders in the way that PDP-8 programs usually put them together. Asking whether the
    /// likely order is next costs the host much less than jumping through a table.
    #[inline(always)]
    fn phrase(&mut self) -> bool {
        use Action::*;
        self.maybe(Tad)
            && match self.action() {
                Tad => self.obey(Tad) && self.maybe(Dca),
                And => self.obey(And) && self.maybe(Tad) && self.maybe(Dca),
                Rotate => self.obey(Rotate) && self.maybe(Rotate) && self.maybe(Dca),
                Isz => self.obey(Isz) && self.maybe(Isz) && self.maybe(Jmp),
                IszIndirect => self.test_and_jump(IszIndirect),
                Skip => self.test_and_jump(Skip),
                SkipEither => self.test_and_jump(SkipEither),
                Decode => self.obey(Decode) && self.obey(self.action()),
                // Spelt out, since one arm for them all would jump through a second table.
                Dca => self.obey(Dca),
                Jms => self.obey(Jms),
                Jmp => self.obey(Jmp),
                AndIndirect => self.obey(AndIndirect),
                TadIndirect => self.obey(TadIndirect),
                DcaIndirect => self.obey(DcaIndirect),
                JmsIndirect => self.obey(JmsIndirect),
                JmpIndirect => self.obey(JmpIndirect),
                Change => self.obey(Change),
                Swap => self.obey(Swap),
                Other => false,
            }
    }

    /// An order that may skip, and the JMP that it is there to skip.
    #[inline(always)]
    fn test_and_jump(&mut self, test: Action) -> bool {
        let unskipped = self.here + 1;
        self.obey(test) && (self.here != unskipped || self.maybe(Action::Jmp))
    }

    /// That of the next order.
    #[inline(always)]
    const fn action(&self) -> Action {
        self.code.order(self.here).action()
    }

    /// Obeys the next order only if this is its action.
    #[inline(always)]
    fn maybe(&mut self, action: Action) -> bool {
        self.action() != action || self.obey(action)
    }

    /// Obeys the next order, whose action this is. The figures are its memory cycles.
    #[inline(always)]
    fn obey(&mut self, action: Action) -> bool {
        let (code, data, obeyed) = (self.code, self.data, self.here);
        let order = code.order(obeyed);
        self.is_stopped = false;
        // CLA, CLL, CMA and CML; and then IAC.
        let cleared_and_complemented = |sum: u32| sum & order.keep() ^ order.operand();
        let incremented = |sum| cleared_and_complemented(sum) + u32::from(order.word() & IAC);
        match action {
            Action::Decode => {
                order.decode(obeyed as u16);
                return true;
            }
            Action::And => self.and(code, order.operand(), 2),
            Action::Tad => self.tad(code, order.operand(), 2),
            Action::Isz => self.isz(code, order.operand(), 2),
            Action::Dca => self.dca(code, order.operand(), 2),
            Action::Jms => self.jms(code, order.operand(), 2),
            Action::Jmp => self.jump(order.operand(), 1),
            Action::AndIndirect => self.defer(order.operand(), |me, at| me.and(data, at, 3)),
            Action::TadIndirect => self.defer(order.operand(), |me, at| me.tad(data, at, 3)),
            Action::IszIndirect => self.defer(order.operand(), |me, at| me.isz(data, at, 3)),
            Action::DcaIndirect => self.defer(order.operand(), |me, at| me.dca(data, at, 3)),
            Action::JmsIndirect => self.defer(order.operand(), |me, at| me.jms(code, at, 3)),
            Action::JmpIndirect => self.defer(order.operand(), |me, at| me.jump(at, 2)),
            Action::Change => {
                self.operate(cleared_and_complemented(self.sum) + order.detail());
            }
            Action::Rotate => {
                let turned = (incremented(self.sum) & (CARRY | WORD)) << order.detail();
                self.operate(turned | turned >> 13);
            }
            Action::Swap => {
                let sum = incremented(self.sum);
                self.operate(sum & CARRY | (sum & 0o77) << 6 | sum >> 6 & 0o77);
            }
            Action::Skip => {
                self.skip_if(u32::from(self.sum & order.operand() != 0) != order.detail());
                self.operate(self.sum & order.keep());
            }
            Action::SkipEither => {
                self.skip_if(skips(Instruction(order.word()), self.sum as u16));
                self.operate(self.sum & order.keep());
            }
            Action::Other => return false,
        }
        !self.observer.stops_between(obeyed as u16 & MASK, self.here as u16 & MASK)
            && !self.is_stopped
    }

    /// The DEFER cycle: goes on to `execute` with the address that `pointer` holds.
    #[inline(always)]
    fn defer(&mut self, pointer: u32, execute: impl FnOnce(&mut Self, u32)) {
        let mut address = self.code.at(pointer).word().into();
        if is_auto_index(pointer as u16) {
            address += 1;
            self.put(self.code, pointer, address);
        }
        execute(self, address);
    }

    #[inline(always)]
    fn and(&mut self, field: &Field, address: u32, cycles: u32) {
        self.sum &= u32::from(field.at(address).word()) | CARRY;
        self.jump(self.here + 1, cycles);
    }

    #[inline(always)]
    fn tad(&mut self, field: &Field, address: u32, cycles: u32) {
        self.sum += u32::from(field.at(address).word());
        self.jump(self.here + 1, cycles);
    }

    #[inline(always)]
    fn isz(&mut self, field: &Field, address: u32, cycles: u32) {
        let count = u32::from(field.at(address).word()) + 1;
        self.put(field, address, count);
        self.skip_if(count & WORD == 0);
        self.jump(self.here + 1, cycles);
    }

    #[inline(always)]
    fn dca(&mut self, field: &Field, address: u32, cycles: u32) {
        self.put(field, address, self.sum);
        self.sum &= CARRY;
        self.jump(self.here + 1, cycles);
    }

    #[inline(always)]
    fn jms(&mut self, field: &Field, entry: u32, cycles: u32) {
        self.put(field, entry, self.here + 1);
        self.jump(entry + 1, cycles);
    }

    #[inline(always)]
    const fn operate(&mut self, sum: u32) {
        self.sum = sum;
        self.jump(self.here + 1, 1);
    }

    /// Ends an order.
    #[inline(always)]
    const fn jump(&mut self, next: u32, cycles: u32) {
        self.here = next;
        self.meter = self.meter.plus(Effort { orders: 1, cycles });
    }

    #[inline(always)]
    const fn skip_if(&mut self, skips: bool) {
        if skips {
            // This keeps it a branch, which the host can guess past, and not a sum to wait for.
            std::hint::black_box(());
            self.here += 1;
        }
    }

    #[inline(always)]
    fn put(&mut self, field: &Field, address: u32, value: u32) {
        let (location, word) = (field.at(address), value as u16 & MASK);
        self.is_stopped |=
            self.observer.stops_at_store(address as u16 & MASK, location.word(), word);
        location.store(word);
    }
}
