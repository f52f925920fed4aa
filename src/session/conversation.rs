//! The one way in which a dialogue is held: for the IDE's teletype and the bare one alike.

use crate::device::{Devices, Supply};
use crate::language::{Desk, Dialogue, Files, Outcome, Surface, Turn};
use crate::machine::{Machine, Stop, Word};

/// What a dialogue is given besides the devices, and the remarks that it has made.
pub struct Conversation<'a> {
    switches: Word,
    files: &'a dyn Files,
    surface: Surface,
    remarks: Vec<String>,
}

impl<'a> Conversation<'a> {
    pub const fn new(switches: Word, files: &'a dyn Files, surface: Surface) -> Self {
        Self { switches, files, surface, remarks: Vec::new() }
    }

    /// Gives the dialogue a turn. The caller then prints `devices.output`.
    ///
    /// [`Turn::Listening`] means that nothing is left to do until a key comes, and that one can.
    pub fn turn(&mut self, dialogue: &mut dyn Dialogue, devices: &mut Devices) -> Turn {
        match dialogue.turn(&mut self.desk(devices)) {
            // Keys may come while the answer is printed, so the dialogue is asked again afterwards.
            Turn::Listening if !devices.output.is_empty() => Turn::Busy,
            Turn::Listening if devices.keyboard.supply == Supply::Ended => {
                Turn::Finished(Outcome::CutShort)
            }
            turn => turn,
        }
    }

    /// Hands back the machine of a run that is over, and says whether the dialogue goes on.
    pub fn resume(
        &mut self,
        dialogue: &mut dyn Dialogue,
        devices: &mut Devices,
        machine: Box<dyn Machine>,
        stop: Option<&Stop>,
    ) -> bool {
        dialogue.resume(machine, stop, &mut self.desk(devices))
    }

    /// The dialogue's plain-words help, which is not for the paper.
    pub fn into_remarks(self) -> Vec<String> {
        self.remarks
    }

    fn desk<'d>(&'d mut self, devices: &'d mut Devices) -> Desk<'d> {
        let Self { switches, files, surface, remarks } = self;
        Desk { devices, switches: *switches, files: *files, surface: *surface, remarks }
    }
}
