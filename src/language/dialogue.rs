//! An on-line session at the teletype, as a state machine: characters in, characters out.

use super::Run;
use crate::device::Devices;
use crate::machine::{Intake, Machine, Stop, Word};
use crate::source::ascii::RUB_OUT;

pub trait Dialogue: Send {
    /// [`Intake::Keys`] if it echoes for itself, else [`Intake::Lines`].
    fn intake(&self) -> Intake {
        Intake::Keys
    }

    /// The key that Backspace stands for.
    fn erase_key(&self) -> char {
        RUB_OUT
    }

    /// Takes what it can use from `desk.devices.keyboard` and prints its answer. A turn should do
    /// no more than one line's work, so that printing paces it and Stop can act between turns.
    fn turn(&mut self, desk: &mut Desk) -> Turn;

    /// The run begun by [`Turn::Run`] is over; `stop` is `None` if the operator ended it.
    /// Whatever stopped it has been reported. Further turns follow only if this says `true`.
    fn resume(
        &mut self,
        _machine: Box<dyn Machine>,
        _stop: Option<&Stop>,
        _desk: &mut Desk,
    ) -> bool {
        false
    }

    /// What its turns have cost since the last call, in plain orders, besides their output.
    fn take_work(&mut self) -> u64 {
        0
    }

    /// Roughly the bytes that it holds or works in, besides its [`Self::source`].
    fn footprint(&self) -> usize {
        0
    }

    /// The source as the dialogue now has it, if it takes down or corrects one.
    fn source(&self) -> Option<String> {
        None
    }

    /// The statement that it is waiting to have retyped.
    fn correction(&self) -> Option<Correction<'_>> {
        None
    }

    /// A copy of the program that it keeps loaded between runs, to be looked at.
    fn resting(&self) -> Option<Run> {
        None
    }

    /// Its title and its page of the manual, if it belongs to no language.
    fn help(&self) -> Option<(&'static str, &'static str)> {
        None
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Correction<'a> {
    /// Where it belongs in [`Dialogue::source`].
    pub offset: usize,
    /// The faulty statement, and the rest of its line.
    pub faulty: &'a str,
    /// What has been typed in its place so far.
    pub typed: &'a str,
}

pub enum Turn {
    /// It has more to do without another key.
    Busy,
    /// It has used all that was typed, and wants more.
    Listening,
    /// The teletype is handed to this, which reads on from the same keyboard and tape.
    Run(Run),
    Finished(Outcome),
}

/// What it costs to compile one byte of source, for [`Dialogue::take_work`].
pub const COMPILING_WORK: u64 = 8;

/// How a run or a dialogue ended, as the exit status tells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Done = 0,
    SourceFaults = 1,
    /// Wrong usage, or a file that cannot be read, written or understood.
    Refused = 2,
    RunFault = 3,
    /// The limit was reached, or input ended too soon.
    CutShort = 4,
}

/// All that a dialogue can reach.
pub struct Desk<'a> {
    pub devices: &'a mut Devices,
    /// The first row of the console's switches, as they stand now.
    pub switches: Word,
    pub files: &'a dyn Files,
    pub surface: Surface,
    /// Plain-words help, which is not for the paper: standard error, or the IDE's message line.
    pub remarks: &'a mut Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Surface {
    /// Someone is watching, so prompts are wanted.
    Terminal,
    Pipe,
}

/// The files that a dialogue may name. In class these are only the seat's own. An error is
/// the reason, in plain words.
pub trait Files {
    fn read(&self, name: &str) -> Result<Vec<u8>, String>;

    /// Replaces the whole file, or leaves it as it was.
    fn write(&self, name: &str, bytes: &[u8]) -> Result<(), String>;

    /// Whether two names are those of one file. Different ones can be known so only once it exists.
    fn same(&self, one: &str, other: &str) -> bool {
        one == other
    }
}
