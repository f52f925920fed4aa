//! Titan Autocode, compiled to IIT by the rules of H. P. F. Swinnerton-Dyer's *The Planning of an
//! Autocode Compiler* (1965). That plans a compiler and is no manual, so the language is a
//! reconstruction.

mod assembler;
mod checks;
mod compiler;
mod editing;
mod faults;
mod formula;
mod generator;
mod iit;
mod inspect;
mod keywords;
mod labels;
mod names;
mod parser;
mod program;
mod scanner;
mod slips;
mod symbols;
#[cfg(test)]
mod tests;
mod tree;

use std::sync::Arc;

use super::about::sample;
use super::{About, Compilation, Exercise, Kind, Language, Medium, Options, Resemblance};
use crate::source::Text;

pub struct TitanAutocode;

static ABOUT: About = About {
    name: "titan",
    title: "Titan Autocode (a reconstruction)",
    extensions: &["tac"],
    medium: Medium::Text,
    kinds: &[Kind::Asm, Kind::Listing],
    options: &[],
    switches: 0,
    highest_start: None,
    syntax: include_str!("titan.sublime-syntax"),
    comment: Some(editing::COMMENT),
    keywords: editing::keywords,
    page: include_str!("../../../docs/titan.md"),
    samples: &[
        sample!("simpson.tac", "The error function, tabulated by Simpson's rule"),
        sample!("kepler.tac", "A comet's orbit, by Newton's method in a subroutine"),
        sample!("curve-fit.tac", "A least-squares parabola, by a library routine"),
        sample!("chords.tac", "A root-finder that goes too far: a post-mortem"),
    ],
};

impl Language for TitanAutocode {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn compile(&self, text: &Arc<Text>, _options: &Options) -> Compilation {
        compiler::compile(text).explained(&slips::SLIPS, text)
    }

    fn resemblance(&self, text: &str) -> Resemblance {
        editing::resemblance(text)
    }

    fn exercise(&self) -> Option<Exercise> {
        Some(checks::EXERCISE)
    }
}
