//! All that is done to a machine before one trial.

use std::sync::Arc;

use crate::language::{Options, Program};
use crate::machine::{Machine, Word};
use crate::source::Address;

/// Enough to run the trial again in the debugger.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Setup {
    pub input: String,
    pub switches: Word,
    pub tape: Option<Arc<[u8]>>,
    pub options: Options,
    /// Words from the front panel, which are written over the loaded program.
    pub keyed: Vec<(Address, Word)>,
}

impl Setup {
    /// The machine as the trial begins.
    pub fn load(&self, program: &dyn Program) -> Result<Box<dyn Machine>, String> {
        let mut machine = program.load();
        self.keyed.iter().for_each(|&(address, word)| machine.write(address, word));
        Ok(machine)
    }
}
