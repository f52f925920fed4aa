//! A slice of a run: the inner loop, and around it all that is too slow to look at in every order.
//!
//! Keys go in before an order; flags rise and the interrupt is taken at the end of one. Neither the
//! inner loop nor the skipping of a flag loop passes a moment at which any of that could happen, so
//! slices make no difference.

use super::decode::{Action, Decoded};
use super::meter::Meter;
use super::observer::{Lookout, Observers, Words};
use super::order::{ION, Instruction, KSF, Opcode, PSF, RSF, TSF};
use super::processor::obey_many;
use super::waiting::Scene;
use super::{CYCLE, Pdp8, SHAPE};
use crate::device::{Devices, Keyboard, Next, Supply, Time};
use crate::machine::{Clock, Halt, Machine, Stop, Until, Want};

impl Pdp8 {
    pub(super) fn run_slice(&mut self, devices: &mut Devices, until: &Until) -> Stop {
        while !until.is_reached(self.clock) && !devices.output.is_full() {
            // An interrupt that fell due at a halt comes with CONT.
            if std::mem::take(&mut self.console.halted) && self.interrupt_is_due() {
                self.take_interrupt();
            }
            let (here, order) = (self.next_order(), self.instruction());
            if self.may_need_attention(order, devices)
                && let Some(want) = self.attend(devices)
            {
                return Stop::Waiting(want);
            }
            let guarded_word = self.guard.as_ref().map(|guard| guard.value(&self.store));
            self.advance(order, devices, until);
            // The inner loop never obeys ION, which lets one more order go by.
            self.settle(devices, order != ION && !self.console.halted);

            if let (Some(guard), Some(before)) = (&self.guard, guarded_word)
                && let Some(fault) = guard.judge(before, &self.store)
            {
                return fault.into();
            }
            if self.console.halted {
                let (here, accumulator) = (SHAPE.address(here), self.accumulator());
                return Stop::Halted(Halt(format!("HALTED AT {here}, AC {accumulator:04o}")));
            }
            if until.breaks_at(self.next_order()) {
                return Stop::Breakpoint;
            } else if until.sees_change_in(self) {
                break;
            }
        }
        let idle = self.idle_detector.sees_a_wait() && devices.keyboard.next() == Next::Nothing;
        if idle { Stop::Idle } else { Stop::SliceUsed }
    }

    /// The order that is next to be obeyed.
    pub(super) fn instruction(&self) -> Instruction {
        Instruction(self.store.read(self.next_order()))
    }

    /// A quick test of whether [`Self::attend`] might have anything to do.
    #[inline]
    fn may_need_attention(&self, order: Instruction, devices: &Devices) -> bool {
        matches!(order, KSF | RSF)
            || self.reader.fetching
            || self.idle_detector.invites_key
            || self.idle_detector.gives_up.is_some()
            || devices.keyboard.next() == Next::Struck
    }

    /// Starts the reader and types a key, if it is time to. If the machine must wait instead,
    /// nothing is changed, so that the next call can take up the same moment.
    #[inline(never)]
    fn attend(&mut self, devices: &mut Devices) -> Option<Want> {
        if self.reader.start(&devices.reader, self.clock.time) {
            self.idle_detector.disturb();
        }
        // With no device at work, only a key or a tape can end such a loop.
        let stuck_on = self.flag_loop(self.registers.program_counter).filter(|_| self.is_at_rest());
        if let Some(want) = self.offer_key(&mut devices.keyboard, stuck_on == Some(KSF)) {
            return Some(want);
        }
        let starved = stuck_on == Some(RSF) && devices.reader.peek().is_none();
        if starved && !self.interrupt.on && !self.console.is_stepping() {
            return Some(Want::Tape);
        }
        if self.idle_detector.gives_up.is_none() {
            self.idle_detector.invites_key = false;
        }
        self.idle_detector.gives_up
    }

    /// Types the next key, if it was struck or the program waits for it. With none to type, the
    /// machine stops for a pipe to be read, or because it is `stuck` without one.
    fn offer_key(&mut self, keyboard: &mut Keyboard, stuck: bool) -> Option<Want> {
        let (now, invited) = (self.clock.time, self.idle_detector.invites_key || stuck);
        if !self.teletype.can_take_key(now) || !invited && keyboard.next() != Next::Struck {
            return None;
        }
        let Some(code) = keyboard.take_code(self.teletype.spelling) else {
            let reads_pipe = invited && keyboard.supply == Supply::Piped;
            return (reads_pipe || stuck && !self.console.is_stepping()).then_some(Want::Key);
        };
        self.teletype.take_key(code, now);
        self.idle_detector.note_key(now);
        if stuck {
            self.idle_detector.note_plain_wait();
        }
        None
    }

    fn is_at_rest(&self) -> bool {
        self.next_flag() == Time::NEVER && !self.interrupt_is_due()
    }

    /// Obeys `order`, and as many after it as need no attention.
    fn advance(&mut self, order: Instruction, devices: &mut Devices, until: &Until) {
        let here = self.registers.program_counter;
        if let Some(field) = self.fields.buffer
            && matches!(order.opcode(), Opcode::Jms | Opcode::Jmp)
        {
            self.note_obeyed(here);
            self.enter_field(field, order);
        } else if Decoded::at(here, order).action != Action::Other {
            self.obey_many(self.room(until), until);
        } else if !(matches!(order, RSF | PSF | KSF | TSF) && self.skip_flag_loop(until)) {
            self.note_obeyed(here);
            self.obey_rare(order, devices);
        }
    }

    /// How many orders and how much time may go by unattended.
    #[inline]
    pub(super) fn room(&self, until: &Until) -> Clock {
        let now = self.clock;
        // The guard sees only what is stored from field 0, and only a move out of bounds.
        let guard_needs_each_order = self.guard.as_ref().is_some_and(|guard| {
            self.fields.instruction != 0 || !guard.allows(guard.value(&self.store))
        });
        if self.interrupt_is_due() || self.fields.buffer.is_some() || guard_needs_each_order {
            return Clock::plain(1, CYCLE);
        }
        let look = self.idle_detector.next_look();
        let mut horizon = until.time.min(look.time).min(self.next_flag());
        if self.teletype.next_key > now.time {
            horizon = horizon.min(self.teletype.next_key);
        }
        Clock::plain(until.orders_left(now).min(look.orders - now.orders), horizon - now.time)
    }

    fn obey_many(&mut self, room: Clock, until: &Until) {
        let meter = Meter::allowing(room.orders, room.time.0.div_ceil(CYCLE.0));
        let (registers, field) = (&mut self.registers, self.fields.instruction);
        let fields = self.store.open(field, self.fields.data);
        let guard = self.guard.as_mut().filter(|_| field == 0);
        let lookout = || Lookout::new(field, until);
        let done = match (self.idle_detector.changes(), until.breakpoints, until.watched, guard) {
            (None, None, [], None) => obey_many(registers, fields, meter, &mut ()),
            (None, None, [], Some(guard)) => obey_many(registers, fields, meter, guard),
            (None, None, _, None) => obey_many(registers, fields, meter, &mut Words::new(until)),
            (None, None, _, Some(guard)) => {
                obey_many(registers, fields, meter, &mut (Words::new(until), guard))
            }
            (None, Some(_), _, None) => obey_many(registers, fields, meter, &mut lookout()),
            (None, Some(_), _, Some(guard)) => {
                obey_many(registers, fields, meter, &mut (lookout(), guard))
            }
            (Some(changes), _, _, guard) => {
                let mut observers = Observers { lookout: lookout(), changes, guard };
                obey_many(registers, fields, meter, &mut observers)
            }
        };
        self.count(done.orders.into(), Time(u64::from(done.cycles) * CYCLE.0));
    }

    /// The end of an order.
    fn settle(&mut self, devices: &mut Devices, may_interrupt: bool) {
        let device_at_work = self.next_flag() != Time::NEVER;
        if device_at_work {
            self.raise_flags(devices);
        }
        if may_interrupt && self.interrupt_is_due() {
            self.take_interrupt();
        }
        if device_at_work || self.idle_detector.must_look(self.clock) {
            let scene = Scene {
                interrupt_on: self.interrupt.on,
                keyboard_flag: self.teletype.keyboard_flag,
                device_at_work,
                tape_left: devices.reader.peek().is_some(),
            };
            self.idle_detector.look(self.clock, scene);
        }
    }

    /// Tells the guard of an order that is obeyed outside the inner loop.
    pub(super) fn note_obeyed(&mut self, address: u16) {
        if let Some(guard) = self.guard.as_mut().filter(|_| self.fields.instruction == 0) {
            guard.note(address);
        }
    }

    pub(super) fn count(&mut self, orders: u64, time: Time) {
        self.clock.orders += orders;
        self.clock.work += orders;
        self.clock.time += time;
    }
}
