//! Device 2, the paper tape punch.

use crate::device::{Devices, Time};

/// A hundred and ten frames a second.
const FRAME: Time = Time(Time::seconds(1).0 / 110);

#[derive(Clone, Copy, Debug, Default)]
pub struct Punch {
    pub is_on: bool,
    /// When the frame now being punched will be done.
    pub busy_until: Time,
}

impl Punch {
    pub fn is_ready(&self, now: Time) -> bool {
        self.is_on && self.busy_until <= now
    }

    /// Punches `frame` if it can, and says whether it did.
    pub fn punch(&mut self, frame: u8, now: Time, devices: &mut Devices) -> bool {
        let ready = self.is_ready(now);
        if ready {
            devices.output.punch(frame);
            self.busy_until = now + FRAME;
        }
        ready
    }
}
