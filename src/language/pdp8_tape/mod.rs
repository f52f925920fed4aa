//! The PDP-8's binary paper tapes, BIN and RIM, and what its languages share of them.

mod calls;
mod explanation;
mod frames;
mod loader;
mod program;
mod punch;
#[cfg(test)]
mod tests;

use std::fmt::Write;
use std::sync::Arc;

pub use explanation::explain;
pub use loader::LINKING_LOADER;
pub use program::{BinaryProgram, emit};
pub use punch::Punch;

use super::products::Image;
use super::{About, Compilation, Kind, Language, Medium, Options};
use crate::machine::pdp8::{SHAPE, disassemble};
use crate::source::{Address, Fault, SourceMap, Span, Statement, Text};

/// Where a program starts unless it is told otherwise.
pub const USUAL_START: Address = Address(0o200);

pub struct Pdp8Tape;

static ABOUT: About = About {
    name: "pdp8-tape",
    title: "PDP-8 paper tape",
    extensions: &["bin", "bn", "rim", "pt"],
    medium: Medium::Tape,
    kinds: &[Kind::Words, Kind::Tape, Kind::Simh],
    options: &[],
    switches: SHAPE.bits,
    highest_start: Some(SHAPE.words - 1),
    syntax: include_str!("pdp8-tape.sublime-syntax"),
    comment: None,
    keywords: Vec::new,
    page: include_str!("../../../docs/pdp8.md"),
    samples: &[],
};

impl Language for Pdp8Tape {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn compile(&self, _text: &Arc<Text>, _options: &Options) -> Compilation {
        let fault = Fault::new(Span::at(0), "", "a binary tape cannot be made from text");
        let faults =
            vec![fault.with_hint("write the program in PAL, and build it with --emit tape")];
        Compilation { faults, ..Compilation::default() }
    }

    fn read_tape(
        &self,
        frames: &[u8],
        options: &Options,
    ) -> Result<(Arc<Text>, Compilation), String> {
        let loader::Loaded { mut image, description, warning } = loader::load(frames)?;
        image.start = options.start.unwrap_or(image.start);
        let heading = format!("/ {description}; starts at {}", SHAPE.address(image.start));
        let warning = warning.map(|words| Fault::warning(Span::new(0, heading.len()), words));
        let (text, map) = disassembly(heading, &image);
        let program = || BinaryProgram::new(image, map);
        Ok((Arc::new(text), Compilation::of(Vec::from_iter(warning), Vec::new(), program)))
    }

    fn explain_tape(&self, frames: &[u8]) -> Option<Vec<String>> {
        explain(frames)
    }
}

/// A line for each word, and an empty one wherever the addresses break off.
fn disassembly(heading: String, image: &Image) -> (Text, SourceMap) {
    let (mut text, mut statements, mut following) = (heading + "\n", Vec::new(), None);
    for (&address, &word) in &image.words {
        if following != Some(address) {
            text.push('\n');
        }
        let (start, end) = (text.len(), Address(address.0 + 1));
        let order = disassemble(address, word.0 as u16);
        let _ = writeln!(text, "{}  {order}", SHAPE.row(address, word));
        statements.push(Statement { span: Span::new(start, text.len() - 1), code: address..end });
        following = Some(end);
    }
    (Text::new(text), SourceMap::new(statements))
}
