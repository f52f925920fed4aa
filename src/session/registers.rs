//! The machine's registers and its devices' flags, as the operator sees and changes them.

use super::Session;
use super::history::Action;
use crate::language::parse_word;
use crate::machine::{Machine, Word};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Register {
    pub name: &'static str,
    pub octal: String,
}

/// The registers, and then the flags.
pub fn registers_of(machine: &dyn Machine) -> impl Iterator<Item = Register> + use<> {
    let flags = machine.flags().into_iter().map(|(name, up)| (name, u8::from(up).to_string()));
    machine.registers().into_iter().chain(flags).map(|(name, octal)| Register { name, octal })
}

impl Session {
    pub fn registers(&self) -> Vec<Register> {
        self.in_view().into_iter().flat_map(|run| registers_of(&*run.machine)).collect()
    }

    /// `typed` is as for a word of store: `-5`, `0o17` or `'A'`. An error changes nothing.
    pub fn set_register(&mut self, name: &str, typed: &str) -> Result<(), String> {
        let debugger = self.debugger.as_ref().filter(|debugger| !debugger.is_travelling());
        let machine = &debugger.ok_or("there is no run to change just now")?.run().machine;
        let known = registers_of(&**machine).find(|it| it.name.eq_ignore_ascii_case(name));
        let Register { name, octal } =
            known.ok_or_else(|| format!("there is no register {name}"))?;
        let (typed, mut bits) = (typed.trim(), machine.shape().bits);
        if typed.starts_with('-') {
            bits = bits.min(3 * octal.len() as u32);
        }
        let word = parse_word(typed, bits)?;
        let mut copy = machine.snapshot();
        if !copy.set_register(name, word) {
            return Err(if copy.set_register(name, Word(0)) {
                format!("{name} cannot hold {typed}")
            } else {
                format!("{name} cannot be changed here")
            });
        }
        self.act(Action::SetRegister(name, word));
        Ok(())
    }
}
