//! The options that several subcommands share.

use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser};

use super::language_options::LanguageOptions;
use super::{Refusal, Result, files};
use crate::device::Reader;
use crate::language::{self, LANGUAGES, Language, Options};
use crate::machine::Word;
use crate::source::Address;
use crate::workbench::Speed;

/// Which language a file is in, and how it is compiled.
#[derive(Args)]
pub struct Compiling {
    /// The language, where the file's extension does not say
    #[arg(long, value_name = "NAME", value_parser = language_names(), ignore_case = true)]
    pub lang: Option<String>,
    /// The start address of a tape or an assembly program
    #[arg(long, value_name = "OCTAL", value_parser = octal)]
    start: Option<u32>,
    #[command(flatten)]
    own: LanguageOptions,
}

fn language_names() -> PossibleValuesParser {
    let abouts = LANGUAGES.iter().map(|language| language.about());
    PossibleValuesParser::new(abouts.map(|about| PossibleValue::new(about.name).help(about.title)))
}

fn octal(digits: &str) -> std::result::Result<u32, &'static str> {
    if digits.is_empty() || !digits.bytes().all(|digit| matches!(digit, b'0'..=b'7')) {
        return Err("it must be octal: digits 0 to 7 only");
    }
    u32::from_str_radix(digits, 8).map_err(|_| "it has too many digits")
}

impl Compiling {
    pub fn language(&self, path: &Path) -> Result<&'static dyn Language> {
        let found = match &self.lang {
            Some(name) => language::named(name),
            None => language::for_file(&path.to_string_lossy()),
        };
        found.ok_or_else(|| {
            let known = LANGUAGES.iter().filter_map(|language| language.about().extensions.first());
            let known: Vec<String> = known.map(|extension| format!(".{extension}")).collect();
            Refusal(format!(
                "cannot tell the language of {}: name it with --lang, or end the file's name in one of {}",
                files::name(path),
                known.join(" ")
            ))
        })
    }

    /// Refuses an option that none of `languages` has.
    pub fn check_against(&self, languages: &[&dyn Language]) -> Result<()> {
        let abouts = || languages.iter().map(|language| language.about());
        let known = |name| abouts().flat_map(|about| about.options).any(|spec| spec.name == name);
        let strange = self.own.0.iter().map(|(name, _)| *name).find(|&name| !known(name));
        let no_start = self.start.is_some() && abouts().all(|about| about.highest_start.is_none());
        match (strange.or(no_start.then_some("start")), abouts().next()) {
            (Some(name), Some(about)) => {
                Err(Refusal(format!("{} has no option --{name}", about.title)))
            }
            _ => Ok(()),
        }
    }

    /// Those of the given options that `language` has.
    pub fn options(&self, language: &dyn Language) -> Result<Options> {
        let about = language.about();
        let mut options = Options::default();
        if let Some((start, highest)) = self.start.zip(about.highest_start) {
            if start > highest {
                return Err(Refusal(format!(
                    "--start {start:o} is above the last address, {highest:o}"
                )));
            }
            options.start = Some(Address(start));
        }
        for (name, spelling) in &self.own.0 {
            if let Some(spec) = about.options.iter().find(|spec| spec.name == *name) {
                options.set(spec, spelling).map_err(Refusal)?;
            }
        }
        Ok(options)
    }
}

/// How the machine is set up before it starts.
#[derive(Args, Default)]
pub struct Setting {
    /// The console switches; with A,B,... they take the next value at each CONT
    #[arg(long, value_name = "OCTAL", value_parser = octal, value_delimiter = ',')]
    switches: Vec<u32>,
    /// Mount FILE in the high-speed paper tape reader
    #[arg(long, value_name = "FILE")]
    pub reader: Option<PathBuf>,
    /// Where punched output goes; - is standard output
    #[arg(long, value_name = "FILE")]
    pub punch: Option<PathBuf>,
    /// The machine's and teletype's own pace, ten times that, or flat out
    #[arg(long, value_enum)]
    pub speed: Option<Speed>,
}

impl Setting {
    /// Each setting of the switches in turn, for a machine that has `bits` of them.
    pub fn switches(&self, bits: u32) -> Result<Vec<Word>> {
        let highest = (1 << bits) - 1;
        let fit = |&value: &u32| match u64::from(value) {
            value if value <= highest => Ok(Word(value)),
            _ if bits == 0 => {
                Err(Refusal("this machine has no switches for --switches to set".into()))
            }
            _ => Err(Refusal(format!("--switches {value:o} is above this machine's {highest:o}"))),
        };
        self.switches.iter().map(fit).collect()
    }

    /// Refuses to write the punched tape, or one `other` file, over `source` or the reader's tape.
    pub fn keep_inputs_from(&self, source: Option<&Path>, other: Option<&Path>) -> Result<()> {
        let outputs = || self.punch.as_deref().into_iter().chain(other);
        let mut inputs = source.into_iter().chain(self.reader.as_deref());
        inputs.try_for_each(|input| files::keep_apart(input, outputs()))
    }

    pub fn reader(&self) -> Result<Reader> {
        let tape = self.reader.as_deref().map(files::read).transpose()?;
        Ok(tape.map(Reader::with_tape).unwrap_or_default())
    }
}

/// How a run without the IDE is conducted.
#[derive(Args, Default)]
pub struct Running {
    #[command(flatten)]
    pub setting: Setting,
    /// Press CONT after a halt, up to N times
    #[arg(long, value_name = "N", default_value_t = 0, hide_default_value = true)]
    pub cont: u64,
    /// Stop after N machine instructions
    #[arg(long, value_name = "N")]
    pub limit: Option<u64>,
    /// Bytes in and out exactly as the machine sees them
    #[arg(long)]
    pub raw: bool,
    /// Print the instructions obeyed, the machine's time and this computer's
    #[arg(long)]
    pub stats: bool,
    /// When the run ends, write the registers and the store to FILE
    #[arg(long, value_name = "FILE")]
    pub dump: Option<PathBuf>,
}
