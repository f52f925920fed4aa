//! All that is done to a machine before one trial.

use std::sync::Arc;

use super::failure::quoted;
use super::place::{Datum, Place};
use crate::language::{Caller, Options, Program, Return};
use crate::machine::{Machine, Word};
use crate::source::{Address, printable};

/// Of a tape, when it is put in words.
const MOST_FRAMES_SHOWN: usize = 16;

/// Enough to run the trial again in the debugger.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Setup {
    pub input: String,
    pub switches: Word,
    pub tape: Option<Arc<[u8]>>,
    pub options: Options,
    /// Words from the front panel, which are written over the loaded program.
    pub keyed: Vec<(Address, Word)>,
    pub(super) presets: Vec<(Place, Datum)>,
    pub(super) call: Option<RoutineCall>,
    pub(super) sequel: Option<Sequel>,
}

/// The program that a translator writes. It is run in turn, and its results are the trial's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sequel {
    pub language: &'static str,
    pub input: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RoutineCall {
    pub routine: String,
    pub arguments: Vec<String>,
}

impl Setup {
    /// What is mounted, set and called, in words: `tape 200 102`, `A = 25`, `GCD(12, 18)`.
    pub fn given(&self) -> Vec<String> {
        let tape = self.tape.iter().map(|tape| {
            let frames = tape.iter().take(MOST_FRAMES_SHOWN).map(|frame| format!(" {frame:03o}"));
            let more = if tape.len() > MOST_FRAMES_SHOWN { " ..." } else { "" };
            format!("tape{}{more}", frames.collect::<String>())
        });
        let presets = self.presets.iter().map(|(place, datum)| format!("{place} = {datum}"));
        let call = self.call.iter().map(|RoutineCall { routine, arguments }| match arguments[..] {
            [] => routine.clone(),
            _ => format!("{routine}({})", arguments.join(", ")),
        });
        let sequel = self.sequel.iter().map(|Sequel { language, input }| match input.as_str() {
            "" => format!("its output run as {language}"),
            _ => format!("its output run as {language} on {}", quoted(input)),
        });
        tape.chain(presets).chain(call).chain(sequel).map(|words| printable(&words)).collect()
    }

    /// The input, the switches and what is [`Self::given`], in one line.
    pub fn brief(&self) -> String {
        let input = (!self.input.is_empty()).then(|| format!("input {}", quoted(&self.input)));
        let switches =
            (self.switches != Word(0)).then(|| format!("switches {:04o}", self.switches.0));
        input.into_iter().chain(switches).chain(self.given()).collect::<Vec<_>>().join(", ")
    }

    /// The machine as the trial begins. An error says what `program` lacks.
    pub fn load(&self, program: &dyn Program) -> Result<Box<dyn Machine>, String> {
        self.caller(program).map(|caller| caller.machine)
    }

    /// Where no routine is called, the main program stands for one that always returns.
    pub(super) fn caller(&self, program: &dyn Program) -> Result<Caller, String> {
        let mut caller = match &self.call {
            Some(RoutineCall { routine, arguments }) => program.caller(routine, arguments)?,
            None => Caller::new(program.load(), |_| Return::Plain),
        };
        self.keyed.iter().for_each(|&(address, word)| caller.machine.write(address, word));
        for (place, datum) in &self.presets {
            place.set(program, &mut *caller.machine, datum)?;
        }
        Ok(caller)
    }
}
