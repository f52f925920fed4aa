//! PDP-8 Autocode, after B.S. Read, "An Autocode for the PDP-8" (1968).
//!
//! In the order in which a program meets them:
//!
//! 1. [`scanner`] cuts a line into statements.
//! 2. [`parser`] recognises each and plants its [`order`]s, or gives one of the [`faults`].
//! 3. [`compiler`] gathers those into the [`object`] program, keeping its [`names`] and warning of
//!    [`traps`]. [`dialogue`] drives it a line at a time from the teletype.
//! 4. [`layout`] gives the orders addresses, after the Operating System of [`system`].
//! 5. [`program`] loads and emits the result, and [`inspect`] reads its stack while it runs.

mod checks;
mod compiler;
mod dialogue;
mod editing;
mod explain;
mod faults;
mod inspect;
mod keywords;
mod layout;
mod machine_code;
mod names;
mod object;
mod order;
mod parser;
mod program;
mod references;
mod scanner;
mod symbols;
mod system;
mod tape;
#[cfg(test)]
mod tests;
mod traps;

use std::sync::Arc;

use super::about::sample;
use super::{
    About, Compilation, Dialogue, Exercise, Kind, Language, Medium, OptionSpec, Options,
    Resemblance, Sample, Source, Takes, pdp8_tape,
};
use crate::machine::pdp8::SHAPE;
use crate::source::{FaultList, Text};

pub struct Autocode;

const COMPILER: OptionSpec = OptionSpec {
    name: "compiler",
    takes: Takes::Choice(&["r5", "r6"]),
    help: "The full language (r5), or the subset that compiles to tape in one pass (r6)",
};

const CHECKED: OptionSpec = OptionSpec {
    name: "checked",
    takes: Takes::Nothing,
    help: "Make a sum that overflows a fault, and every comparison right",
};

/// Its tape for the reader is its own text.
const R5_COMPILER: Sample = sample!("r5-compiler.ac", "An Autocode compiler that compiles itself");

static ABOUT: About = About {
    name: "autocode",
    title: "PDP-8 Autocode",
    extensions: &["ac"],
    medium: Medium::Text,
    kinds: &[
        Kind::Asm,
        Kind::Pal,
        Kind::Listing,
        Kind::Words,
        Kind::Tape,
        Kind::Simh,
        Kind::Map,
        Kind::Xref,
    ],
    options: &[COMPILER, CHECKED],
    switches: SHAPE.bits,
    highest_start: None,
    syntax: include_str!("autocode.sublime-syntax"),
    comment: Some(editing::COMMENT),
    keywords: editing::keywords,
    page: include_str!("../../../docs/autocode.md"),
    samples: &[
        sample!("primes.ac", "The prime numbers below 500, by trial division"),
        sample!("e.ac", "The digits of e, to 150 places"),
        sample!("hanoi.ac", "The Towers of Hanoi, by recursion"),
        sample!("guess.ac", "A game: find the number that the machine chose"),
        sample!("lights.ac", "A wave that you steer with the switch register"),
        sample!("convert.ac", "Copies a paper tape in capitals, numbering lines", input),
        sample!("calendar.ac", "A month's calendar, with a switch and functions"),
        sample!("order.ac", "Sorts what you type, with reference variables"),
        sample!("faulty.ac", "Five faults for you to correct"),
        Sample { input: Some(R5_COMPILER.text), ..R5_COMPILER },
    ],
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Version {
    R5,
    R6,
}

#[derive(Clone, Copy, Debug)]
struct Settings {
    version: Version,
    checked: bool,
}

impl From<&Options> for Settings {
    fn from(options: &Options) -> Self {
        let version = if options.choice(&COMPILER) == "r6" { Version::R6 } else { Version::R5 };
        Self { version, checked: options.flag(&CHECKED) }
    }
}

impl Language for Autocode {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn compile(&self, text: &Arc<Text>, options: &Options) -> Compilation {
        let settings = Settings::from(options);
        let compiler::Compiled { object, mut faults, definitions } =
            compiler::compile(text.as_str(), settings);
        let (layout, belated) = layout::lay_out(&object, settings, &faults);
        faults.record_all(belated.into_iter().map(|belated| belated.fault));
        faults.sort_by_key(|fault| fault.span.start);
        Compilation::of(faults, definitions, || {
            program::AutocodeProgram::new(text, settings, object, layout)
        })
    }

    fn explain_tape(&self, frames: &[u8]) -> Option<Vec<String>> {
        pdp8_tape::explain(frames)
    }

    fn dialogue(&self, text: Option<Source>, options: &Options) -> Option<Box<dyn Dialogue>> {
        Some(Box::new(dialogue::OnLine::new(text, options.into())))
    }

    fn resemblance(&self, text: &str) -> Resemblance {
        editing::resemblance(text)
    }

    fn exercise(&self) -> Option<Exercise> {
        Some(checks::EXERCISE)
    }
}
