//! MOL940, the Machine-Oriented Language of the SDS 940 at Stanford Research Institute (1968).
//!
//! The parser makes a tree, the generator turns that into lines of ARPAS, and the assembler turns
//! those into words; `translation.rs` takes a text through all three.
//!
//! Numbers in brackets, such as (5E10B), are paragraphs of its report.

mod arpas;
mod checks;
mod constants;
mod cross_reference;
mod dialogue;
mod editing;
mod explain;
mod faults;
mod generator;
mod inspect;
mod library;
mod names;
mod parser;
mod products;
mod program;
mod scanner;
mod symbols;
#[cfg(test)]
mod tests;
mod translation;
mod tree;

use std::sync::Arc;

use super::about::sample;
use super::{
    About, Comment, Compilation, Dialogue, Exercise, Kind, Language, Medium, Options, Resemblance,
    Source,
};
use crate::machine::sds940::BREAKPOINT_SWITCHES;
use crate::source::{Span, Text};
use dialogue::Executive;
use translation::Translation;

pub struct Mol940;

static ABOUT: About = About {
    name: "mol940",
    title: "MOL940",
    extensions: &["mol"],
    medium: Medium::Text,
    kinds: &[Kind::Asm, Kind::Listing, Kind::Words, Kind::Simh, Kind::Map, Kind::Xref],
    options: &[],
    switches: BREAKPOINT_SWITCHES,
    highest_start: None,
    syntax: include_str!("mol940.sublime-syntax"),
    comment: Some(Comment::Between('%', '%')),
    keywords: editing::keywords,
    page: include_str!("../../../docs/mol940.md"),
    samples: &[
        sample!("roman.mol", "Roman numerals: procedures, arrays and loops"),
        sample!("automaton.mol", "A cellular automaton in one word: shifts and masks"),
        sample!("tally.mol", "Counts the letters that you type, and draws a chart"),
        sample!("stack.mol", "Programmed operators and inline ARPAS: a stack"),
    ],
};

impl Language for Mol940 {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn compile(&self, text: &Arc<Text>, _options: &Options) -> Compilation {
        let whole = Span::new(0, text.as_str().len());
        program::compilation(Translation::new(Arc::clone(text), vec![whole]))
    }

    fn dialogue(&self, text: Option<Source>, _options: &Options) -> Option<Box<dyn Dialogue>> {
        Some(Box::new(Executive::new(text)))
    }

    fn resemblance(&self, text: &str) -> Resemblance {
        editing::resemblance(text)
    }

    fn exercise(&self) -> Option<Exercise> {
        Some(checks::EXERCISE)
    }
}
