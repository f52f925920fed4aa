//! SIMCMP and BASCMP, the two macro compilers by which Wisp is carried to a new machine (R. J.
//! Orgass, H. Schorr, W. M. Waite and M. V. Wilkes, *WISP: A Self Compiling List Processing
//! Language*, 1967).

mod checks;
mod picture;
mod program;
mod survey;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::about::sample;
use super::resemblance::opening;
use super::{About, Compilation, Exercise, Language, Medium, Options, Resemblance};
use crate::machine::macros::{Basic, Simple};
use crate::source::Text;

static SIMCMP: About = About {
    name: "simcmp",
    title: "SIMCMP",
    extensions: &["simcmp"],
    medium: Medium::Text,
    kinds: &[],
    options: &[],
    switches: 0,
    highest_start: None,
    syntax: include_str!("simcmp.sublime-syntax"),
    comment: None,
    keywords: Vec::new,
    page: include_str!("../../../docs/macro-compilers.md"),
    samples: &[sample!("counters.simcmp", "Macros that compile a counting language for the PDP-8")],
};

static BASCMP: About = About {
    name: "bascmp",
    title: "BASCMP",
    extensions: &["bascmp"],
    syntax: include_str!("bascmp.sublime-syntax"),
    samples: &[sample!("phrases.bascmp", "Macros that give Wisp statements in plain English")],
    ..SIMCMP
};

pub struct Simcmp;

impl Language for Simcmp {
    fn about(&self) -> &'static About {
        &SIMCMP
    }

    fn compile(&self, text: &Arc<Text>, _options: &Options) -> Compilation {
        program::compile::<Simple>(text)
    }

    fn resemblance(&self, text: &str) -> Resemblance {
        resemblance(text, 4)
    }

    fn exercise(&self) -> Option<Exercise> {
        Some(checks::SIMCMP_EXERCISE)
    }
}

pub struct Bascmp;

impl Language for Bascmp {
    fn about(&self) -> &'static About {
        &BASCMP
    }

    fn compile(&self, text: &Arc<Text>, _options: &Options) -> Compilation {
        program::compile::<Basic>(text)
    }

    fn resemblance(&self, text: &str) -> Resemblance {
        resemblance(text, 3)
    }

    fn exercise(&self) -> Option<Exercise> {
        Some(checks::BASCMP_EXERCISE)
    }
}

/// Almost any text can be read as a deck. One looks like it only if it begins with so many different
/// marks and a digit, and has a card that the third mark begins, as one that ends a macro is.
fn resemblance(text: &str, flags: usize) -> Resemblance {
    let (marks, rest) = opening(text).as_bytes().split_at_checked(flags).unwrap_or_default();
    let is_flag =
        |(index, mark): (usize, &u8)| mark.is_ascii_punctuation() && !marks[..index].contains(mark);
    Resemblance::by_hallmark(
        rest.first().is_some_and(u8::is_ascii_digit)
            && marks.iter().enumerate().all(is_flag)
            && rest.windows(2).any(|pair| pair == [b'\n', marks[2]]),
    )
}
