//! The loop with which a program waits for a device: a test of its flag, and `JMP .-1`.

use super::order::{INDIRECT, Instruction, KSF, MASK, Opcode, PSF, RSF, TSF, join};
use super::{CYCLE, PAUSE, Pdp8};
use crate::device::Time;
use crate::machine::Until;

/// Once round the loop.
const TURN: Time = Time(PAUSE.0 + CYCLE.0);

impl Pdp8 {
    /// The test at `here`, if its flag is down and a `JMP .-1` follows it.
    pub(super) fn flag_loop(&self, here: u16) -> Option<Instruction> {
        let word = |within| Instruction(self.store.read(join(self.fields.instruction, within)));
        let up = match word(here) {
            RSF => self.reader.flag.up,
            PSF => self.punch.flag.up,
            KSF => self.teletype.keyboard_flag,
            TSF => self.teletype.printer_flag.up,
            _ => return None,
        };
        let after = (here + 1) & MASK;
        let jump = word(after);
        let back = jump.opcode() == Opcode::Jmp && !jump.has(INDIRECT) && jump.names(after) == here;
        (back && !up && self.fields.buffer.is_none()).then(|| word(here))
    }

    /// Goes round the loop by arithmetic. Says whether there was room to.
    #[inline(never)]
    pub(super) fn skip_flag_loop(&mut self, until: &Until) -> bool {
        let (field, here) = (self.fields.instruction, self.registers.program_counter);
        let Some(test) = self.flag_loop(here) else { return false };
        let room = self.room(until);
        let turns = (room.orders / 2).min(room.time.0 / TURN.0);
        let watched = until.breaks_at(join(field, here)) || until.breaks_at(join(field, here + 1));
        if turns == 0 || watched {
            return false;
        }
        self.count(turns * 2, Time(turns * TURN.0));
        self.idle_detector.note_transfers(test, turns, self.clock.time);
        self.note_obeyed(here);
        self.note_obeyed((here + 1) & MASK);
        true
    }

    /// The test of the loop that the program is in, whichever of its two orders is next.
    fn present_loop(&self) -> Option<Instruction> {
        let here = self.registers.program_counter;
        self.flag_loop(here).or_else(|| self.flag_loop(here.wrapping_sub(1) & MASK))
    }

    /// Whether the program is going round a loop on a flag that can be expected to rise.
    pub fn marks_time(&self) -> bool {
        self.present_loop().is_some() && self.hopeless_loop().is_none()
    }

    /// Why the program is going round a loop on a flag that nothing will ever raise, if it is.
    pub fn hopeless_loop(&self) -> Option<&'static str> {
        match self.present_loop()? {
            TSF if !self.teletype.printer_flag.is_coming() => Some(
                "TSF waits for the printer's flag, which rises only after a character is printed: \
                 put the TLS before the TSF, or begin the program with a TLS",
            ),
            PSF if !self.punch.flag.is_coming() => Some(
                "PSF waits for the punch's flag, which rises only after a frame is punched: \
                 put the PLS before the PSF, or begin the program with a PLS",
            ),
            RSF if !self.reader.fetching => Some(
                "RSF waits for the reader's flag, which rises only after a frame is fetched: \
                 put an RFC before the RSF",
            ),
            _ => None,
        }
    }
}
