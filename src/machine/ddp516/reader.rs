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
    boot_tape: Reader,
    /// Where the blank end of the boot tape begins.
    trailer: usize,
}

impl TapeReader {
    pub fn holding(boot_tape: Reader) -> Self {
        let last = boot_tape.frames().iter().rposition(|&frame| frame != 0);
        Self { boot_tape, trailer: last.map_or(0, |last| last + 1), ..Self::default() }
    }

    pub const fn boot_tape(&self) -> &Reader {
        &self.boot_tape
    }

    pub fn take_out_boot_tape(&mut self) -> Reader {
        std::mem::take(&mut self.boot_tape)
    }

    /// The boot tape gives way to the operator's, if there is one, once only its trailer is left.
    pub fn change_tapes(&mut self, devices: &Devices) {
        if devices.reader.is_loaded() && self.boot_tape.position() >= self.trailer {
            self.take_out_boot_tape();
        }
    }

    pub const fn is_running(&self) -> bool {
        self.running
    }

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
        self.boot_tape.peek().or(devices.reader.peek()).is_none()
    }

    pub fn take_frame(&mut self, now: Time, devices: &mut Devices) -> Option<u8> {
        if !self.is_ready(now, devices) {
            return None;
        }
        self.frame_at = self.running.then_some(now + FRAME);
        self.boot_tape.read().or_else(|| devices.reader.read())
    }
}
