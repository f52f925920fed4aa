//! What a language says of itself.

use super::{Comment, OptionSpec};

#[derive(Debug)]
pub struct About {
    /// As `--lang` takes it.
    pub name: &'static str,
    /// As people say it, such as `PDP-8 Autocode`.
    pub title: &'static str,
    /// Without the dot; the first is the usual one.
    pub extensions: &'static [&'static str],
    pub medium: Medium,
    pub kinds: &'static [Kind],
    pub options: &'static [OptionSpec],
    /// How many of the machine's switches `--switches` sets.
    pub switches: u32,
    /// The highest address that `--start` may name; `None` if a program has its own start.
    pub highest_start: Option<u32>,
    /// A `.sublime-syntax`, or nothing. Themes colour the scopes `comment`, `string`, `constant`,
    /// `keyword`, `keyword.operator`, `entity` (labels and routines), `variable` and `support`.
    pub syntax: &'static str,
    /// How a line is made a comment; `None` if none can be.
    pub comment: Option<Comment>,
    /// The words to offer for completion, each as it is written, with any full stop before it.
    pub keywords: fn() -> Vec<String>,
    /// Its page of the manual, in Markdown, which is also its help in the IDE.
    pub page: &'static str,
    pub samples: &'static [Sample],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    Text,
    /// Frames of binary paper tape.
    Tape,
}

/// A product of a compilation, as `--emit` names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Kind {
    /// The symbolic code that the paper's compiler wrote
    Asm,
    /// PDP-8 Autocode's Operating System and the program, as one PAL III source
    Pal,
    /// Source lines with the addresses and words made from them
    Listing,
    /// The loaded image, as `ADDRESS OCTAL` lines
    Words,
    /// A binary paper tape that the real machine's loader takes
    Tape,
    /// A SIMH command file that deposits the image and runs it
    Simh,
    /// The program map
    Map,
    /// The cross-reference listing
    Xref,
}

impl std::fmt::Display for Kind {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// A file of `samples/`, compiled into the binary. Make one with [`sample!`].
#[derive(Debug)]
pub struct Sample {
    pub file: &'static str,
    /// What it does, in at most 56 characters.
    pub summary: &'static str,
    pub text: &'static str,
    /// A translator's input, or a tape for the reader.
    pub input: Option<&'static str>,
}

impl Sample {
    /// As `retro8 samples` takes it: the file without its extension. No two are alike.
    pub fn name(&self) -> &'static str {
        self.file.rsplit_once('.').map_or(self.file, |(name, _)| name)
    }
}

/// `sample!("primes.ac", "Summary")`. With a third argument, `input`, it also has the file of the
/// same name with `.input` added, which the IDE opens beside it.
macro_rules! sample {
    (@text $($file:literal),+) => {
        include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/samples/", $($file),+))
    };
    ($file:literal, $summary:literal) => {
        $crate::language::Sample {
            file: $file,
            summary: $summary,
            text: sample!(@text $file),
            input: None,
        }
    };
    ($file:literal, $summary:literal, input) => {
        $crate::language::Sample { input: Some(sample!(@text $file, ".input")), ..sample!($file, $summary) }
    };
}
pub(super) use sample;
