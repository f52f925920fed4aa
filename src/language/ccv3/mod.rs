//! CCV3, R. W. Keeling's on-line compiler-compiler, as B. S. Read describes it (1968).

mod checks;
mod faults;
mod names;
mod parser;
mod program;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::about::sample;
use super::{
    About, Comment, Compilation, Exercise, Language, Medium, Options, Resemblance, resemblance,
};
use crate::source::Text;

pub struct Ccv3;

const ABOUT: About = About {
    name: "ccv3",
    title: "CCV3",
    extensions: &["ccv3"],
    medium: Medium::Text,
    kinds: &[],
    options: &[],
    switches: 0,
    highest_start: None,
    syntax: include_str!("ccv3.sublime-syntax"),
    comment: Some(Comment::ToEndOfLine("/")),
    keywords: || {
        "[R] [W] [C] [M] [D] [A] [ST] [TF] [RI] [0] [P] [RB] [EB] [PR]"
            .split(' ')
            .map(String::from)
            .collect()
    },
    page: include_str!("../../../docs/ccv3.md"),
    samples: &[sample!("polish.ccv3", "Turns assignments into reverse Polish", input)],
};

impl Language for Ccv3 {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn compile(&self, text: &Arc<Text>, _: &Options) -> Compilation {
        parser::compile(text).explained(&faults::SLIPS, text)
    }

    fn resemblance(&self, text: &str) -> Resemblance {
        let first = resemblance::lines(text).find(|line| !line.starts_with('/'));
        Resemblance::by_hallmark(first.is_some_and(|line| {
            let line = line.replace(' ', "");
            line.starts_with("P[") && line.contains("]=")
        }))
    }

    fn exercise(&self) -> Option<Exercise> {
        Some(checks::EXERCISE)
    }
}
