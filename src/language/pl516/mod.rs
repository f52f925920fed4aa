//! PL516, from B. A. Wichmann, "PL516, An Algol-like assembly language for the DDP-516" (1970),
//! with the additions that NPL's compiler had by 1973. Section numbers in comments are the paper's.

mod assembly;
mod checks;
mod dialogue;
mod editing;
mod explain;
mod faults;
mod generator;
mod inspect;
mod names;
mod object;
mod parser;
mod program;
mod scanner;
mod slips;
mod symbol;
mod symbols;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use self::dialogue::TestingSystem;
use self::program::Compiled;
use super::about::sample;
use super::{
    About, Comment, Compilation, Dialogue, Exercise, Kind, Language, Medium, Options, Resemblance,
    Sample, Source,
};
use crate::machine::ddp516::SENSE_KEYS;
use crate::source::Text;

pub struct Pl516;

/// What the testing system loads when it is given no program.
const WORKBENCH: Sample = sample!("workbench.pl516", "Procedures to try on-line, at the -> prompt");

static ABOUT: About = About {
    name: "pl516",
    title: "PL516",
    extensions: &["pl516"],
    medium: Medium::Text,
    kinds: &[Kind::Asm, Kind::Listing, Kind::Words, Kind::Tape, Kind::Simh, Kind::Xref],
    options: &[],
    switches: SENSE_KEYS,
    highest_start: None,
    syntax: include_str!("pl516.sublime-syntax"),
    comment: Some(Comment::ToEndOfLine("&")),
    keywords: editing::keywords,
    page: include_str!("../../../docs/pl516.md"),
    samples: &[
        sample!("shellsort.pl516", "Sorts typed numbers, with its own input and output"),
        sample!("desk-calculator.pl516", "A desk calculator with brackets and a memory"),
        sample!("string-editor.pl516", "Edits lines of text by rules that you type"),
        sample!("ticker.pl516", "Prints by interrupt, and obeys the sense keys"),
        WORKBENCH,
    ],
};

impl Language for Pl516 {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn compile(&self, text: &Arc<Text>, _options: &Options) -> Compilation {
        let (object, faults) = parser::program(text.as_str());
        Compilation::of(faults, object.names.definitions(), || Compiled::new(object, text))
            .explained(&slips::SLIPS, text)
    }

    fn dialogue(&self, text: Option<Source>, _options: &Options) -> Option<Box<dyn Dialogue>> {
        Some(Box::new(TestingSystem::new(text)))
    }

    fn resemblance(&self, text: &str) -> Resemblance {
        editing::resemblance(text)
    }

    fn exercise(&self) -> Option<Exercise> {
        Some(checks::EXERCISE)
    }
}
