//! What happens by itself as time goes by: the machine runs, faults are found, text is kept safe.

use std::time::{Duration, Instant};

use super::Ide;
use super::pace::Load;
use super::settings::Bell;
use crate::device::Time;
use crate::machine::LampRow;
use crate::session::{Glow, Goal, Status};
use crate::terminal::Request;

/// A running machine is drawn no more often than this.
const FRAME: Duration = Duration::from_millis(40);
/// Enough, as the slices grow, to replay from the snapshot before last.
const SLICES_TO_STEP_BACK: usize = 10;
const FLASH: Duration = Duration::from_millis(400);

/// The lamps and the clock as last looked at. They hold still while the machine only waits.
#[derive(Default)]
pub struct Reading {
    pub lamps: Vec<LampRow>,
    pub glow: Glow,
    pub time: Time,
    taken: Option<Instant>,
}

impl Ide {
    /// When [`Self::tick`] next has something to do; `None` if not until something happens.
    pub fn wake(&self) -> Option<Instant> {
        let machine = self.session.status().is_awake().then(|| self.pace.due());
        let recoveries = self.documents().map(|document| self.manuscript(document).recovery_due());
        let colouring = self.source.highlighter.borrow().is_wanted().then_some(self.now);
        let marking =
            self.exercise.as_ref().and_then(|exercise| exercise.marking.as_ref()).map(|_| self.now);
        [machine, marking, colouring, self.analysis.due, self.panes.teletype.flash_until]
            .into_iter()
            .chain(recoveries)
            .flatten()
            .min()
    }

    /// Does what is due. It takes a few milliseconds at most.
    pub fn tick(&mut self, now: Instant) {
        self.now = now;
        let is_due = |moment: Option<Instant>| moment.is_some_and(|moment| moment <= now);
        if is_due(self.analysis.due) {
            self.analyse();
        }
        if self.documents().any(|document| is_due(self.manuscript(document).recovery_due()))
            && let Err(why) = self.keep_safe()
        {
            self.complain(why);
        }
        if is_due(self.panes.teletype.flash_until) {
            (self.panes.teletype.flash_until, self.needs_drawing) = (None, true);
        }
        self.needs_drawing |= self.source.highlighter.get_mut().build();
        self.go_on_marking();
        if self.session.status().is_awake() {
            self.advance();
        }
    }

    /// Gives a step its chance to end before the next key, so that a key held down counts each time.
    pub(super) fn finish_step(&mut self) {
        let slices = match self.goal {
            Goal::Run => 0,
            Goal::BackStatement => SLICES_TO_STEP_BACK,
            _ => 1,
        };
        for _ in 0..slices {
            if *self.session.status() == Status::Running {
                self.advance();
            }
        }
    }

    fn advance(&mut self) {
        let before = self.session.status().clone();
        let load = if before == Status::Idle { Load::Idling } else { Load::Working };
        let fed = self.session.peripherals().roll.carriage().fed;
        self.pace.run(self.now, load, |slice| self.session.advance(slice, &self.host.workspace));
        self.panes
            .teletype
            .hold_place(self.session.peripherals().roll.carriage().fed.saturating_sub(fed));
        self.follow_dialogue();
        let frame_due = self.reading.taken.is_none_or(|taken| self.now >= taken + FRAME);
        if *self.session.status() != before {
            self.take_reading();
            self.announce();
        } else if before == Status::Running && (frame_due || self.pace.due() > self.now + FRAME) {
            self.take_reading();
        }
    }

    /// Looks at the machine, for the next frame.
    pub(super) fn take_reading(&mut self) {
        let machine = self.session.in_view().map(|run| &run.machine);
        let lamps =
            machine.map_or_else(|| self.standby.lamps.clone(), |machine| machine.panel().lamps);
        let time = machine.map_or(Time::ZERO, |machine| machine.clock().time);
        let glow = Some(self.session.take_glow()).filter(|_| self.session.status().is_awake());
        self.reading =
            Reading { lamps, glow: glow.unwrap_or_default(), time, taken: Some(self.now) };
        self.panes.tape.follow(&self.session);
        self.needs_drawing = true;

        let teletype = &mut self.panes.teletype;
        let bells = self.session.peripherals().roll.bells();
        if std::mem::replace(&mut teletype.bells, bells) != bells && teletype.flash_until.is_none()
        {
            teletype.flash_until = Some(self.now + FLASH);
            self.requests.extend((self.settings.bell == Bell::Ring).then_some(Request::Bell));
        }
    }
}
