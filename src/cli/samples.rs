//! `retro8 samples`.

use super::{Refusal, Result, files};
use crate::language::{self, Outcome};
use crate::source::nearest;

#[derive(clap::Args)]
pub struct Arguments {
    /// The sample to print
    name: Option<String>,
    /// Print the sample's input instead, if it comes with one
    #[arg(long, requires = "name")]
    input: bool,
}

pub fn main(arguments: &Arguments) -> Result {
    let text = match &arguments.name {
        Some(name) => find(name, arguments.input)?.to_owned(),
        None => list(),
    };
    files::print(text.as_bytes()).map(|()| Outcome::Done)
}

fn list() -> String {
    let rows = language::samples().map(|(language, sample)| {
        format!("{:14} {:9} {}\n", sample.name(), language.about().name, sample.summary)
    });
    rows.collect()
}

fn find(name: &str, input: bool) -> Result<&'static str> {
    let samples = || language::samples().map(|(_, sample)| sample);
    let named = |known: &str| known.eq_ignore_ascii_case(name);
    match samples().find(|sample| named(sample.name()) || named(sample.file)) {
        Some(sample) if input => {
            sample.input.ok_or_else(|| Refusal(format!("{name} comes with no input")))
        }
        Some(sample) => Ok(sample.text),
        None => Err(Refusal(match nearest(name, samples().map(|sample| sample.name())) {
            Some(meant) => format!("there is no sample called {name}; did you mean {meant}?"),
            None => format!("there is no sample called {name}; `retro8 samples` lists them"),
        })),
    }
}
