//! Device 1, the paper tape reader.

use crate::device::{Devices, Reader, Time};

/// Three hundred frames a second.
const FRAME: Time = Time(Time::seconds(1).0 / 300);

#[derive(Clone, Debug, Default)]
pub struct TapeReader {
    running: bool,
    /// When the next frame is, or was, under the head.
    pub frame_at: Option<Time>,
    /// The self-loading tape, which is read before any that the operator has mounted.
    pub first_tape: Reader,
}

impl TapeReader {
    pub fn start(&mut self, now: Time) {
        self.running = true;
        self.frame_at.get_or_insert(now + FRAME);
    }

    pub fn stop(&mut self, now: Time) {
        self.running = false;
        self.frame_at.take_if(|moment| now < *moment);
    }

    pub fn is_ready(&self, now: Time, devices: &Devices) -> bool {
        self.frame_at.is_some_and(|moment| moment <= now) && !self.is_empty(devices)
    }

    pub fn is_empty(&self, devices: &Devices) -> bool {
        self.first_tape.peek().or(devices.reader.peek()).is_none()
    }

    pub fn take_frame(&mut self, now: Time, devices: &mut Devices) -> Option<u8> {
        if !self.is_ready(now, devices) {
            return None;
        }
        self.frame_at = self.running.then_some(now + FRAME);
        self.first_tape.read().or_else(|| devices.reader.read())
    }
}
