//! Basic Wisp (R. J. Orgass, H. Schorr, W. M. Waite and M. V. Wilkes, *WISP: A Self Compiling List
//! Processing Language*, 1967), compiled for the list machine.

mod checks;
mod editing;
mod explain;
mod faults;
mod generator;
mod inspect;
mod names;
mod parser;
mod picture;
mod program;
mod scanner;
mod slips;
#[cfg(test)]
mod tests;

use std::sync::{Arc, OnceLock};

use generator::{Generated, generate};
use program::WispProgram;

use super::about::sample;
use super::{
    About, Compilation, Exercise, Kind, Language, Medium, OptionSpec, Options, Resemblance, Takes,
};
use crate::source::Text;

const CELLS: OptionSpec = OptionSpec {
    name: "cells",
    takes: Takes::Number { default: 100_000, most: 100_000_000 },
    help: "Wisp: the length of the free list at the start (100000)",
};

static ABOUT: About = About {
    name: "wisp",
    title: "Wisp",
    extensions: &["wisp"],
    medium: Medium::Text,
    kinds: &[Kind::Listing, Kind::Xref],
    options: &[CELLS],
    switches: 0,
    highest_start: None,
    syntax: include_str!("wisp.sublime-syntax"),
    comment: Some(editing::COMMENT),
    keywords: editing::keywords,
    page: include_str!("../../../docs/wisp.md"),
    samples: &[
        sample!("boxes.wisp", "Lists, sharing, a ring and garbage, to step through"),
        sample!("cipher.wisp", "Enciphers cards by looking letters up indirectly"),
        sample!("towers.wisp", "The Tower of Hanoi, with a stack for each pin"),
        sample!("calculus.wisp", "Differentiates formulae and tidies the result"),
    ],
};

pub struct Wisp;

impl Language for Wisp {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn compile(&self, text: &Arc<Text>, options: &Options) -> Compilation {
        let Generated { code, map, mentions, definitions, mut faults } = generate(text);
        slips::SLIPS.explain_all(&mut faults, text);
        let (text, code, cells) = (Arc::clone(text), Arc::new(code), options.number(&CELLS) as u32);
        Compilation::of(faults, definitions.clone(), || WispProgram {
            text,
            code,
            map,
            mentions,
            definitions,
            cells,
            symbols: OnceLock::new(),
        })
    }

    fn resemblance(&self, text: &str) -> Resemblance {
        editing::resemblance(text)
    }

    fn exercise(&self) -> Option<Exercise> {
        Some(checks::EXERCISE)
    }
}
