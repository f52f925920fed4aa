//! Tree Meta, in the notation of the MOL940 report's compiler listing (1968).

mod checks;
mod faults;
mod parser;
mod picture;
mod program;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::about::sample;
use super::meta_common::Scanner;
use super::{About, Comment, Compilation, Exercise, Language, Medium, Options, Resemblance};
use crate::source::Text;

pub struct TreeMeta;

const ABOUT: About = About {
    name: "treemeta",
    title: "Tree Meta",
    extensions: &["tmeta"],
    medium: Medium::Text,
    kinds: &[],
    options: &[],
    switches: 0,
    highest_start: None,
    syntax: include_str!("treemeta.sublime-syntax"),
    comment: Some(Comment::Between('%', '%')),
    keywords: || {
        ".meta .end .empty .id .num .sr .let .dig .chr".split(' ').map(String::from).collect()
    },
    page: include_str!("../../../docs/treemeta.md"),
    samples: &[sample!(
        "derivative.tmeta",
        "Differentiates formulas by matching their trees",
        input
    )],
};

impl Language for TreeMeta {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn compile(&self, text: &Arc<Text>, _: &Options) -> Compilation {
        parser::compile(text.as_str()).explained(&faults::SLIPS, text)
    }

    fn resemblance(&self, text: &str) -> Resemblance {
        Resemblance::by_hallmark(Scanner::new(text, Some(('%', '%'))).sees(".meta"))
    }

    fn exercise(&self) -> Option<Exercise> {
        Some(checks::EXERCISE)
    }
}
