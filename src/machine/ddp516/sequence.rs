//! What happens outside the inner loop: interrupts, halts, input and output, and waiting.

use super::bus::Answer;
use super::lookout::{Breakpoints, EmptyLoop, Words};
use super::meter::{Meter, Tally, Undone};
use super::order::{self, ENB, ERM, Form, GROUP, NOP, OCP, OTK, READER, STOP, jumps_to};
use super::registers::{Addressing, Interrupts};
use super::store::Store;
use super::{Ddp516, faults, loader, processor};
use crate::device::{Devices, Supply, Time};
use crate::machine::{Halt, Stop, Until, Want};
use crate::source::Address;

/// In nanoseconds.
const HALF_CYCLE: u64 = 480;
/// The half-cycles of a halt, and of an input or output order.
const HALT: u64 = 3;
const INPUT_OUTPUT: u64 = 4;
/// The half-cycles of one turn of a wait loop: an input or output order, and a JMP.
const TURN: u64 = INPUT_OUTPUT + order::half_cycles(order::JMP).cast_unsigned();
/// For one call of the inner loop, and for marking time before the machine says that it is idle.
const MOST_HALF_CYCLES: u64 = Meter::CAPACITY;

/// Either the run goes on, or it stops.
type Progress = Result<(), Stop>;

impl Ddp516 {
    pub(super) fn run_until(&mut self, devices: &mut Devices, until: &Until) -> Stop {
        while !until.is_reached(self.clock) && !devices.output.is_full() {
            let progress = self.advance(devices, until);
            if matches!(progress, Ok(()) | Err(Stop::Idle)) && self.is_at_breakpoint(until) {
                return Stop::Breakpoint;
            }
            if let Err(stop) = progress {
                return stop;
            } else if until.sees_change_in(self) {
                break;
            }
        }
        Stop::SliceUsed
    }

    /// Whether it is in an empty loop that only an interrupt can end.
    pub(super) fn awaits_interrupt(&self) -> bool {
        self.registers.interrupts == Interrupts::Enabled
            && is_empty_loop(&self.store, self.registers.p)
    }

    /// Going round a wait loop is not arriving at it, or nobody could step past one.
    fn is_at_breakpoint(&self, until: &Until) -> bool {
        let p = self.registers.p;
        let waiting = self.wait_loop.is_some_and(|first| p == first || p == first + 1);
        !waiting && until.breaks_at(Address(p.into()))
    }

    /// Obeys at least one order, or says why it cannot.
    fn advance(&mut self, devices: &mut Devices, until: &Until) -> Progress {
        match self.registers.interrupts {
            Interrupts::Inhibited => self.obey(devices, until, Watch::Nothing),
            Interrupts::Enabling => self.advance_enabling(devices, until),
            Interrupts::Enabled => self.advance_enabled(devices, until),
        }
    }

    /// Obeys the one order that follows ENB. If that is another ENB, the delay begins again.
    fn advance_enabling(&mut self, devices: &mut Devices, until: &Until) -> Progress {
        let is_enb = self.store[self.registers.p] & (GROUP | ERM) == ENB;
        let one_order = Until { orders: self.clock.orders + 1, ..*until };
        let progress = self.obey(devices, &one_order, Watch::Nothing);
        let was_obeyed = self.clock.orders == one_order.orders;
        if was_obeyed && !is_enb && self.registers.interrupts == Interrupts::Enabling {
            self.registers.interrupts = Interrupts::Enabled;
        }
        progress
    }

    /// Takes an interrupt, or else runs no further than the next moment that could bring one.
    fn advance_enabled(&mut self, devices: &mut Devices, until: &Until) -> Progress {
        let now = self.clock.time;
        let want = self.bus.listen(now, devices);
        if self.start_pressed || self.bus.is_interrupting(now, devices) {
            (self.start_pressed, self.wait_loop) = (false, None);
            let tally = processor::interrupt(&mut self.registers, &mut self.store);
            return self.account(tally);
        }
        match (self.bus.next_event(now), want) {
            (_, Some(want)) if must_fetch(want, devices) => Err(Stop::Waiting(want)),
            (Some(event), _) => {
                self.obey(devices, &Until { time: until.time.min(event), ..*until }, Watch::Nothing)
            }
            (None, _) if !self.awaits_interrupt() => self.obey(devices, until, Watch::EmptyLoop),
            (None, Some(want)) => Err(Stop::Waiting(want)),
            (None, None) => self.obey(devices, until, Watch::Nothing).and(Err(Stop::Idle)),
        }
    }

    fn obey(&mut self, devices: &mut Devices, until: &Until, watch: Watch) -> Progress {
        let word = self.store[self.registers.p];
        if order::form(word) == Form::InputOutput {
            return self.input_output(word, devices, until);
        }
        if word & GROUP != 0 {
            return self.obey_many(until, watch);
        }
        // A control order if it is odd, and otherwise a halt.
        let address = self.registers.p;
        self.registers.p = self.registers.ahead(1);
        if word & 1 == 0 {
            self.tick(1, HALT);
            return self.halt(address);
        }
        let half_cycles = self.registers.control(word);
        self.tick(1, half_cycles);
        Ok(())
    }

    fn obey_many(&mut self, until: &Until, watch: Watch) -> Progress {
        // No order takes less than two half-cycles, and nor does a link, so this meets every bound.
        let by_orders = until.orders_left(self.clock).saturating_mul(2);
        let by_time = (until.time - self.clock.time).0.div_ceil(HALF_CYCLE);
        let half_cycles = by_orders.min(by_time).min(MOST_HALF_CYCLES) as u32;
        let (registers, store) = (&mut self.registers, &mut self.store);
        let tally = match (watch, until.breakpoints, until.watched) {
            (Watch::Nothing, None, []) => processor::obey_many(registers, store, half_cycles, ()),
            (Watch::Nothing, None, _) => {
                processor::obey_many(registers, store, half_cycles, Words::new(until))
            }
            (Watch::Nothing, Some(set), _) => {
                let lookout = (Breakpoints(set), Words::new(until));
                processor::obey_many(registers, store, half_cycles, lookout)
            }
            (Watch::EmptyLoop, ..) => {
                let lookout = (EmptyLoop(until), Words::new(until));
                processor::obey_many(registers, store, half_cycles, lookout)
            }
        };
        self.account(tally)
    }

    fn account(&mut self, tally: Tally) -> Progress {
        self.tick(tally.orders, tally.half_cycles);
        self.clock.work += tally.links;
        match tally.undone {
            Some(Undone::EndlessIndirection) => {
                Err(faults::endless_indirection(self.registers.p).into())
            }
            Some(Undone::Rare | Undone::Spotted) | None => Ok(()),
        }
    }

    /// The halt that ends a tape's loading is followed by the operator's restart, if there is one.
    fn halt(&mut self, address: u16) -> Progress {
        self.halts += 1;
        self.start_pressed = false;
        if let Some(start) = self.restart.take()
            && !loader::is_checksum_halt(self.bus.reader.boot_tape().frames(), address)
        {
            self.bus.reader.take_out_boot_tape();
            self.master_clear();
            self.registers.p = start;
            return Ok(());
        }
        Err(Stop::Halted(Halt(format!("HALTED AT {address:o}"))))
    }

    fn input_output(&mut self, word: u16, devices: &mut Devices, until: &Until) -> Progress {
        let (now, first, second) = (self.clock.time, self.registers.p, self.registers.ahead(1));
        let in_loop = jumps_to(self.store[second], second, first);
        let answer = if word == OTK {
            self.registers.output_keys();
            Answer::Done
        } else {
            self.bus.obey(word, &mut self.registers.a, now, devices)
        };
        let event = self.bus.next_event(now);
        if let Answer::Starved(want) = answer {
            let may_be_interrupted = self.registers.interrupts != Interrupts::Inhibited
                && (event.is_some() || self.registers.interrupts == Interrupts::Enabling);
            if must_fetch(want, devices) || in_loop && !may_be_interrupted {
                return Err(Stop::Waiting(want));
            }
        }
        if word == OCP | STOP | READER && self.restart.is_none() {
            self.bus.reader.change_tapes(devices);
        }
        self.registers.p = if answer == Answer::Skip { self.registers.ahead(2) } else { second };
        self.tick(1, INPUT_OUTPUT);
        let waits = in_loop && matches!(answer, Answer::NotYet | Answer::Starved(_));
        self.wait_loop = waits.then_some(first);
        if waits { self.mark_time(event, until) } else { Ok(()) }
    }

    /// Counts, without obeying them, the turns of a wait loop that will end before `event`.
    fn mark_time(&mut self, event: Option<Time>, until: &Until) -> Progress {
        if self.registers.addressing == Addressing::Leaving {
            return Ok(());
        }
        let left = until.time.min(event.unwrap_or(Time::NEVER)) - self.clock.time;
        let by_orders = until.orders_left(self.clock) / 2;
        let turns = (left.0 / HALF_CYCLE).min(MOST_HALF_CYCLES) / TURN;
        let turns = turns.min(by_orders);
        self.tick(2 * turns, TURN * turns);
        if event.is_none() && turns > 0 { Err(Stop::Idle) } else { Ok(()) }
    }

    fn tick(&mut self, orders: u64, half_cycles: u64) {
        self.clock.orders += orders;
        self.clock.work += orders;
        self.clock.time += Time(half_cycles * HALF_CYCLE);
    }
}

/// What the inner loop looks out for, besides breakpoints.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Watch {
    Nothing,
    EmptyLoop,
}

/// A pipe is read only when the machine stops to ask.
fn must_fetch(want: Want, devices: &Devices) -> bool {
    want == Want::Key && devices.keyboard.supply == Supply::Piped
}

/// Whether `p` is in `JMP *`, or in `NOP; JMP *-1`.
pub(super) fn is_empty_loop(store: &Store, p: u16) -> bool {
    let is_pair = |first: u16| store[first] == NOP && jumps_to(store[first + 1], first + 1, first);
    jumps_to(store[p], p, p) || is_pair(p) || is_pair(p.saturating_sub(1))
}
