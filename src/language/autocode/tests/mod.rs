//! Tests of Autocode, a file to each feature.

mod bootstrap;
mod code;
mod dialogue;
mod faults;
mod inspect;
mod random;
mod running;
mod samples;
mod tapes;

use super::{ABOUT, Autocode, CHECKED, COMPILER};
use crate::device::{Devices, Reader};
use crate::language::testing::{self, Ran};
use crate::language::{Options, Program, Sample};
use crate::machine::{Control, Word};

fn r5() -> Options {
    Options::default()
}

fn r6() -> Options {
    let mut options = r5();
    options.set(&COMPILER, "r6").unwrap();
    options
}

fn checked() -> Options {
    let mut options = r5();
    options.set(&CHECKED, "").unwrap();
    options
}

fn sample(name: &str) -> &'static Sample {
    ABOUT.samples.iter().find(|sample| sample.name() == name).unwrap()
}

/// What a run is given.
#[derive(Clone, Copy, Default)]
struct Given<'a> {
    typed: &'a str,
    tape: &'a [u8],
    switches: u64,
}

impl<'a> Given<'a> {
    fn typed(typed: &'a str) -> Self {
        Self { typed, ..Self::default() }
    }

    fn devices(self) -> Devices {
        let reader =
            if self.tape.is_empty() { Reader::default() } else { Reader::with_tape(self.tape) };
        Devices { reader, ..testing::devices(self.typed) }
    }

    fn run_program(self, program: &dyn Program) -> Ran {
        let (mut machine, mut devices) = (program.load(), self.devices());
        machine.operate(Control::Switches { row: 0, value: Word(self.switches) }, &mut devices);
        testing::run_machine(program, machine, &mut devices)
    }

    #[track_caller]
    fn run(self, source: &str) -> Ran {
        self.run_program(&*testing::program(&Autocode, source, &r5()))
    }
}

/// A punched tape without its parity, returns and blanks.
fn tape_text(frames: &[u8]) -> String {
    let codes = frames.iter().map(|frame| char::from(frame & 0o177));
    codes.filter(|code| !matches!(code, '\0' | '\r')).collect()
}
