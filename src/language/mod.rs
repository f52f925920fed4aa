//! The [`Language`] trait, the table of languages, and a folder for each.

mod about;
mod autocode;
mod ccv3;
mod checks;
mod comment;
mod ddp516_tape;
mod dialogue;
mod editor;
mod flow;
#[cfg(test)]
mod limit_tests;
mod listing;
mod macros;
mod meta2;
mod meta_common;
mod mol940;
mod options;
mod pal;
mod pdp8_tape;
mod pl516;
mod products;
mod program;
mod references;
mod resemblance;
mod run;
mod scope;
mod symbols;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
mod titan;
mod treemeta;
mod valgol;
mod view;
mod wisp;

use std::sync::Arc;

pub use about::{About, Kind, Medium, Sample};
pub use checks::{Caller, Constructs, Data, Exercise, Return, ReturnReader};
pub use comment::Comment;
pub use dialogue::{Correction, Desk, Dialogue, Files, Outcome, Surface, Turn};
pub use editor::SymbolicEditor;
pub use listing::{Listing, NamedOrder};
pub use options::{OptionSpec, Options, Takes};
pub use program::Program;
pub use resemblance::Resemblance;
pub use run::Run;
pub use scope::{Array, Declared, Scope, Subscripts};
pub use symbols::{Provider, Symbol, Symbols};
pub use view::{Call, Ink, Picture, Region, Translation, Value, Variable, parse_word};

use crate::source::{Definition, Fault, FaultList, MOST_FAULTS, Slips, Text, decode};

/// Every language, in the order in which people are shown them.
pub static LANGUAGES: &[&dyn Language] = &[
    &autocode::Autocode,
    &pal::Pal,
    &pdp8_tape::Pdp8Tape,
    &pl516::Pl516,
    &ddp516_tape::Ddp516Tape,
    &meta2::Meta2,
    &meta2::Meta2Orders,
    &valgol::ONE,
    &valgol::ONE_ORDERS,
    &valgol::TWO,
    &valgol::TWO_ORDERS,
    &treemeta::TreeMeta,
    &ccv3::Ccv3,
    &wisp::Wisp,
    &macros::Simcmp,
    &macros::Bascmp,
    &mol940::Mol940,
    &titan::TitanAutocode,
];

/// The language that `--lang` calls `name`.
pub fn named(name: &str) -> Option<&'static dyn Language> {
    LANGUAGES.iter().copied().find(|language| language.about().name.eq_ignore_ascii_case(name))
}

/// The language that a file's extension picks.
pub fn for_file(name: &str) -> Option<&'static dyn Language> {
    let (_, extension) = name.rsplit_once('.')?;
    LANGUAGES.iter().copied().find(|language| {
        language.about().extensions.iter().any(|known| known.eq_ignore_ascii_case(extension))
    })
}

/// The language that a translator's `output` is most likely in, whether or not it has faults.
pub fn likeliest(output: &[u8]) -> Option<&'static dyn Language> {
    let text = decode(output).ok().map(|(text, _)| Arc::new(Text::new(text)));
    // A short tape can be decoded as text, but it resembles no language.
    text.and_then(|text| likeliest_for_text(&text)).or_else(|| {
        let readers = LANGUAGES.iter().copied();
        let readers = readers.filter(|it| it.read_tape(output, &Options::default()).is_ok());
        readers.min_by_key(|language| language.explain_tape(output).is_none())
    })
}

/// Only those that it resembles compile it. One that finds no error in it comes first.
fn likeliest_for_text(text: &Arc<Text>) -> Option<&'static dyn Language> {
    let (languages, options) = (LANGUAGES.iter().copied(), Options::default());
    let judged = languages.map(|language| (language, language.resemblance(text.as_str())));
    let claimants = judged.filter(|&(_, resemblance)| resemblance > Resemblance::NONE);
    let best = claimants.min_by_key(|&(language, resemblance)| {
        let faults = language.compile(text, &options).faults;
        let errors = faults.iter().filter(|fault| fault.is_error()).count();
        (errors > 0, std::cmp::Reverse(resemblance), errors)
    });
    best.map(|(language, _)| language)
}

/// Every built-in sample, with its language.
pub fn samples() -> impl Iterator<Item = (&'static dyn Language, &'static Sample)> {
    LANGUAGES
        .iter()
        .flat_map(|&language| language.about().samples.iter().map(move |s| (language, s)))
}

/// Turns text into a program. It finds every fault that it can, and never panics.
pub trait Language: Sync {
    fn about(&self) -> &'static About;

    fn compile(&self, text: &Arc<Text>, options: &Options) -> Compilation;

    /// How much `text` looks like a program in this language, faulty or not. It is cheap.
    fn resemblance(&self, _text: &str) -> Resemblance {
        Resemblance::NONE
    }

    /// For a language whose [`Medium`] is tape, in place of [`Self::compile`].
    ///
    /// It gives a text to stand where the source would, and the spans of the compilation are in
    /// that text. An error says why these frames are no tape.
    fn read_tape(
        &self,
        _frames: &[u8],
        _options: &Options,
    ) -> Result<(Arc<Text>, Compilation), String> {
        Err(format!("{} is not read from binary tape", self.about().title))
    }

    /// What each frame means, if these frames are a binary tape for this language's machine.
    fn explain_tape(&self, _frames: &[u8]) -> Option<Vec<String>> {
        None
    }

    /// The on-line session, working on `text` if there is one.
    fn dialogue(&self, _text: Option<Source>, _options: &Options) -> Option<Box<dyn Dialogue>> {
        None
    }

    /// What a new lesson in this language begins as.
    fn exercise(&self) -> Option<Exercise> {
        None
    }
}

/// A text, and the name of its file.
#[derive(Clone, Debug)]
pub struct Source {
    pub name: String,
    pub text: Arc<Text>,
}

/// A result together with all its faults.
#[derive(Clone, Default)]
pub struct Compilation {
    pub product: Product,
    /// Errors and warnings, in the order in which they are reported.
    pub faults: Vec<Fault>,
    /// Given even where there are faults, so that the editor can still go to them.
    pub definitions: Vec<Definition>,
}

#[derive(Clone, Default)]
pub enum Product {
    #[default]
    Nothing,
    /// It cannot run, but its faults do not stop these kinds being emitted.
    Partial(Arc<dyn Program>, &'static [Kind]),
    /// It can run. If there are errors too, the run meets and reports them again.
    Runnable(Arc<dyn Program>),
}

impl Compilation {
    /// The usual result: `program` is made, and can run, only if no fault is an error.
    pub fn of<P: Program + 'static>(
        mut faults: Vec<Fault>,
        definitions: Vec<Definition>,
        program: impl FnOnce() -> P,
    ) -> Self {
        let excess = faults.split_off(faults.len().min(MOST_FAULTS + 1));
        faults.record_all(excess);
        let product = if faults.iter().any(Fault::is_error) {
            Product::Nothing
        } else {
            Product::Runnable(Arc::new(program()))
        };
        Self { product, faults, definitions }
    }

    /// Gives a better hint to each fault that is one of the language's common `slips`.
    pub fn explained(mut self, slips: &Slips, text: &Text) -> Self {
        slips.explain_all(&mut self.faults, text);
        self
    }

    pub fn has_errors(&self) -> bool {
        self.faults.iter().any(Fault::is_error)
    }

    pub const fn runnable(&self) -> Option<&Arc<dyn Program>> {
        match &self.product {
            Product::Runnable(program) => Some(program),
            Product::Nothing | Product::Partial(..) => None,
        }
    }

    /// The program, if it is fit to emit `kind`.
    pub fn emitter(&self, kind: Kind) -> Option<&Arc<dyn Program>> {
        match &self.product {
            Product::Partial(program, kinds) if kinds.contains(&kind) => Some(program),
            _ => self.runnable(),
        }
    }
}
