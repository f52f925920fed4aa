//! The one way in which a slice of a run is run: for the IDE, the command line and lessons alike.

use super::budget::{MOST_WORK, MemoryBudget};
use crate::device::{Devices, Supply};
use crate::language::Run;
use crate::machine::{Clock, RunFault, Stop, Until, Want};

/// Who looks after a run, which decides what ends it.
#[derive(Clone, Copy, Debug)]
pub enum Driver {
    /// A person, who may press CONT or bring any input at any time.
    Attended,
    /// Nobody: a halt, or a wait for what cannot come, is the end.
    Unattended {
        /// Where the run is cut short.
        limit: Until<'static>,
        /// It is cut short too once its work is this much more than any ordinary orders need.
        spare_work: u64,
        /// How many more times CONT is pressed.
        presses: u64,
    },
}

/// What the caller must do after a slice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Next {
    /// Run another slice.
    Slice,
    /// CONT has been pressed. Run another slice.
    Continued,
    /// Bring this, then run another slice.
    Supply(Want),
    /// The machine has halted, and goes on only when the person says so.
    AwaitCont,
    /// The run is over, and its last line has been put out.
    End,
}

pub struct Sliced {
    pub stop: Stop,
    pub next: Next,
    /// The faults that the run met in this slice and went on from.
    pub survived: Vec<RunFault>,
}

impl Driver {
    /// `run` may obey `orders` more, if there is a limit.
    pub fn unattended(run: &Run, orders: Option<u64>, presses: u64) -> Self {
        let limit = Until::limit(run.machine.clock(), orders.unwrap_or(u64::MAX));
        Self::Unattended { limit, spare_work: u64::MAX, presses }
    }

    /// For one check of a lesson, which has `orders` and a check's memory. A whole class is marked
    /// at once, so a loop of very costly orders is given up early.
    pub fn checking(run: &mut Run, orders: u64) -> Self {
        run.machine.limit_memory(MemoryBudget::CHECK.machine);
        let limit = Until::limit(run.machine.clock(), orders);
        Self::Unattended { limit, spare_work: (orders / 5).max(20_000_000), presses: 0 }
    }

    /// Runs as far as `until` and the limit allow, or less far if the orders cost more than as many
    /// plain ones would. The caller then collects `devices.output`.
    pub fn slice(&mut self, run: &mut Run, devices: &mut Devices, until: &Until) -> Sliced {
        let now = run.machine.clock();
        let limit = self.limit(now);
        let until = Until {
            orders: until.orders.min(limit.orders),
            work: until.work.min(limit.work),
            ..*until
        };
        let stop = run.advance(devices, &until.within(now, until.orders_left(now).min(MOST_WORK)));
        let next = self.after(&stop, run, devices);
        if next == Next::End {
            run.machine.finish(devices);
        }
        Sliced { stop, next, survived: run.machine.take_faults() }
    }

    fn limit(self, now: Clock) -> Until<'static> {
        match self {
            Self::Attended => Until::orders(u64::MAX),
            Self::Unattended { limit, spare_work, .. } => {
                let ordinary = now.orders.saturating_mul(Clock::ORDINARY_WORK);
                Until { work: limit.work.min(ordinary.saturating_add(spare_work)), ..limit }
            }
        }
    }

    fn after(&mut self, stop: &Stop, run: &mut Run, devices: &Devices) -> Next {
        if let Self::Unattended { presses: presses @ 1.., .. } = self {
            let pressed = match stop {
                Stop::Halted(_) => true,
                Stop::Idle | Stop::Waiting(_) => run.machine.rouse(),
                _ => false,
            };
            if pressed {
                *presses -= 1;
                return Next::Continued;
            }
        }
        let attended = matches!(self, Self::Attended);
        let now = run.machine.clock();
        let within_limit = !self.limit(now).is_reached(now);
        match stop {
            Stop::SliceUsed | Stop::Idle | Stop::Breakpoint if within_limit => Next::Slice,
            Stop::Waiting(want) if attended || can_come(*want, devices) => Next::Supply(*want),
            Stop::Halted(_) if attended => Next::AwaitCont,
            _ => Next::End,
        }
    }
}

fn can_come(want: Want, devices: &Devices) -> bool {
    match want {
        Want::Key => devices.keyboard.supply != Supply::Ended,
        Want::Text => devices.text.is_none(),
        Want::Tape => false,
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::language::{self, Options, Source, testing};
    use crate::source::Text;

    /// What follows each slice of 100 orders, until something but another slice does.
    fn course(source: &str, supply: Supply, driver: impl Fn(&Run) -> Driver) -> (Vec<Next>, u64) {
        let program =
            testing::program(language::named("pal").unwrap(), source, &Options::default());
        let source = Source { name: "test".into(), text: Arc::new(Text::new(source)) };
        let (mut run, mut devices) = (Run::new(program, source), Devices::default());
        devices.keyboard.supply = supply;
        let (mut driver, mut course) = (driver(&run), Vec::new());
        while matches!(course.last(), None | Some(Next::Slice | Next::Continued)) {
            let until = Until::orders(run.machine.clock().orders + 100);
            course.push(driver.slice(&mut run, &mut devices, &until).next);
        }
        (course, run.machine.clock().orders)
    }

    #[test]
    fn a_limit_is_met_exactly() {
        let limited = |run: &Run| Driver::unattended(run, Some(150), 0);
        let endless = "ISZ 20\nNOP\nJMP .-2\n";
        assert_eq!(course(endless, Supply::Ended, limited), (vec![Next::Slice, Next::End], 150));
    }

    #[test]
    fn a_halt_ends_a_run_only_when_nobody_will_press_cont() {
        let halts = |driver: fn(&Run) -> Driver| course("HLT\nHLT\nHLT\n", Supply::Live, driver).0;
        assert_eq!(halts(|run| Driver::unattended(run, None, 1)), [Next::Continued, Next::End]);
        assert_eq!(halts(|_| Driver::Attended), [Next::AwaitCont]);
    }

    #[test]
    fn a_wait_ends_a_run_only_when_no_key_can_come() {
        let waits =
            |supply| course("KSF\nJMP .-1\n", supply, |run| Driver::unattended(run, None, 0));
        assert_eq!(waits(Supply::Piped).0.last(), Some(&Next::Supply(Want::Key)));
        assert_eq!(waits(Supply::Ended).0.last(), Some(&Next::End));
    }
}
