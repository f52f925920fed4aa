//! PAL, the PDP-8's assembly language: PAL III, with the parts of PAL8 and MACRO-8 that sources use.

mod annotations;
mod assembler;
mod checks;
mod disassemble;
mod editing;
mod faults;
mod kinds;
mod layout;
mod names;
mod parser;
mod program;
mod scanner;
mod slips;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use annotations::Annotations;
pub use assembler::{Assembly, OffPage, assemble};
pub use faults::Code;
pub use layout::Role;

use super::about::sample;
use super::pdp8_tape::{self, USUAL_START};
use super::{
    About, Comment, Compilation, Exercise, Kind, Language, Medium, OptionSpec, Options,
    Resemblance, Takes,
};
use crate::machine::pdp8::SHAPE;
use crate::source::Text;

pub struct Pal;

const NO_LINKS: OptionSpec = OptionSpec {
    name: "no-links",
    takes: Takes::Nothing,
    help: "Make an off-page reference the fault IR, as PAL III did",
};

static ABOUT: About = About {
    name: "pal",
    title: "PAL (PDP-8 assembly language)",
    extensions: &["pal", "pa"],
    medium: Medium::Text,
    kinds: &[Kind::Listing, Kind::Words, Kind::Tape, Kind::Simh, Kind::Xref],
    options: &[NO_LINKS],
    switches: SHAPE.bits,
    highest_start: Some(SHAPE.words - 1),
    syntax: include_str!("pal.sublime-syntax"),
    comment: Some(Comment::ToEndOfLine("/")),
    keywords: editing::keywords,
    page: include_str!("../../../docs/pal.md"),
    samples: &[
        sample!("greeting.pal", "Asks your name: subroutines, literals and the teletype"),
        sample!("lamps.pal", "A light sweeps the panel at the pace the switches set"),
        sample!("rim-punch.pal", "Punches a tape to boot with a hand-keyed RIM loader"),
        sample!("autocode-system.pal", "The Operating System under Autocode programs"),
    ],
};

impl Language for Pal {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn compile(&self, text: &Arc<Text>, options: &Options) -> Compilation {
        let off_page = if options.flag(&NO_LINKS) { OffPage::Fault } else { OffPage::Link };
        let mut assembly = assemble(text, off_page);
        let (faults, definitions) = (std::mem::take(&mut assembly.faults), assembly.definitions());
        let start = options.start.unwrap_or(USUAL_START);
        Compilation::of(faults, definitions, || program::PalProgram::new(text, assembly, start))
            .explained(&slips::SLIPS, text)
    }

    fn explain_tape(&self, frames: &[u8]) -> Option<Vec<String>> {
        pdp8_tape::explain(frames)
    }

    fn resemblance(&self, text: &str) -> Resemblance {
        editing::resemblance(text)
    }

    fn exercise(&self) -> Option<Exercise> {
        Some(checks::EXERCISE)
    }
}
