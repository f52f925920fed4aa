//! The console, and the store as the operator sees it: words of 60 bits, as on the CDC 6400.

use super::store::BASE_REGISTERS;
use super::{Element, NumberStore, Pointer, WispMachine};
use crate::machine::{LampRow, Lamps, Panel, Word};
use crate::source::Address;

pub const WORD_BITS: u32 = 60;
const FIELD_BITS: u32 = WORD_BITS / 2;

impl Element {
    /// The CAR is the left half.
    pub const fn word(self) -> Word {
        Word((self.car.0 as u64) << FIELD_BITS | self.cdr.0 as u64)
    }

    const fn of(word: Word) -> Self {
        let cdr = word.0 % (1 << FIELD_BITS);
        Self { car: Pointer((word.0 >> FIELD_BITS) as u32), cdr: Pointer(cdr as u32) }
    }
}

impl NumberStore {
    /// They lie in the gap after the base registers.
    pub const fn address(self) -> Address {
        Address(BASE_REGISTERS.end + self.index() as u32)
    }

    pub const fn word(value: i64) -> Word {
        Word(value.cast_unsigned() % (1 << WORD_BITS))
    }

    #[inline]
    pub fn at(address: Address) -> Option<Self> {
        Self::numbered(address.0.wrapping_sub(BASE_REGISTERS.end))
    }
}

impl WispMachine {
    pub(super) fn console(&self) -> Panel {
        let row = |name, brief, lamps| LampRow { name, brief, lamps };
        let reading = |name, brief, value: u64| row(name, brief, Lamps::Text(value.to_string()));
        let line = |name, text: &str| row(name, None, Lamps::Text(format!("[{text}]")));
        let (store, counter) = (self.store(), Word(self.processor.counter.0.into()));
        let needed = usize::BITS - self.code.orders.len().leading_zeros();
        let collections = self.collections.first().map_or(0, |last| last.number);
        let lamps = vec![
            row("ORDER", Some("ORDER"), Lamps::Bits(needed.next_multiple_of(3).max(9), counter)),
            row("RUN", Some("RUN"), Lamps::Run),
            reading("FREE LIST", Some("FREE"), store.free().into()),
            reading("COLLECTIONS", Some("COLLECTIONS"), collections),
            reading("CALLS PENDING", Some("CALLS"), store.calls().into()),
            reading("CARD COLUMN", None, self.reader.column() as u64),
            line("PRINT LINE", self.writers.printer.line()),
            line("PUNCH LINE", self.writers.punch.line()),
        ];
        Panel { lamps, ..Panel::default() }
    }

    /// Allows only what a program could have done, so the free list and the stack stay sound.
    pub(super) fn deposit(&mut self, address: Address, word: Word) {
        if word.0 >> WORD_BITS != 0 {
            return;
        }
        if let Some(number) = NumberStore::at(address) {
            // A number that is too large leaves the store as it was.
            let _ = self.processor.set_number(number, word.signed(WORD_BITS));
            return;
        }
        let (store, at, new) = (&mut self.processor.store, Pointer(address.0), Element::of(word));
        let marks = store.mark();
        if at != Pointer::NIL && [at, new.car, new.cdr].into_iter().all(|it| marks.reached(it)) {
            store.change(at, |element| *element = new);
        }
    }
}
