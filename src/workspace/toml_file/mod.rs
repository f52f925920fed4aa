//! The reading of any TOML file that people write.

mod error;
mod syntax;
#[cfg(test)]
mod tests;
mod value;

use std::io::ErrorKind;
use std::marker::PhantomData;
use std::ops::Range;
use std::path::Path;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use self::error::{Error, Problem};
use self::value::Value;
use super::{explain, read};
use crate::source::{Form, Text, decode};

/// Every format of ours is still in its first version.
pub const VERSION: u32 = 1;
const MISREAD: &str = "this line cannot be read, and the file is not in UTF-8; save it as UTF-8";

/// A TOML file, which words what is wrong with it as `FILE:LINE: why`.
pub struct TomlFile {
    name: String,
    text: String,
    form: Form,
}

#[derive(Deserialize)]
struct Stated {
    version: Option<Spanned<u32>>,
}

impl TomlFile {
    /// Curly quotes are straightened only if it is no TOML with them, for a string may hold some.
    pub fn new(name: &str, text: &str) -> Self {
        let is_sound = text.is_ascii() || text.parse::<toml::Table>().is_ok();
        let text = if is_sound { text.to_owned() } else { Text::new(text).as_str().to_owned() };
        Self { name: name.to_owned(), text, form: Form::default() }
    }

    pub fn decode(name: &str, bytes: &[u8]) -> Result<Self, String> {
        let (text, form) = decode(bytes).map_err(|error| format!("{name}: {error}"))?;
        Ok(Self { form, ..Self::new(name, &text) })
    }

    /// `None` if there is no such file.
    pub fn read(path: &Path) -> Result<Option<Self>, String> {
        let name = path.display().to_string();
        let bytes = match read(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
            read => read.map_err(|error| format!("{name}: {}", explain(&error)))?,
        };
        Self::decode(&name, &bytes).map(Some)
    }

    /// The contents of the file at `path`; `None` if there is no such file.
    pub fn parse_at<T: DeserializeOwned>(path: &Path) -> Result<Option<T>, String> {
        Self::read(path)?.map(|file| file.parse()).transpose()
    }

    /// The version is looked at first, for a later one explains whatever else is not understood.
    pub fn parse<T: DeserializeOwned>(&self) -> Result<T, String> {
        let table = DeTable::parse(&self.text).map_err(|error| self.report(&self.slip(&error)))?;
        let whole = Spanned::new(table.span(), DeValue::Table(table.into_inner()));
        let report = |error| self.report(&error);
        let stated: Stated = Value(&whole).read(PhantomData).map_err(report)?;
        self.check_version(stated.version.as_ref())?;
        Value(&whole).read(PhantomData).map_err(report)
    }

    fn slip(&self, error: &toml::de::Error) -> Error {
        let span = error.span().unwrap_or(0..0);
        let unusual = || Problem::Other(error.message().to_owned());
        let problem = syntax::slip_at(&self.text, span.start).map_or_else(unusual, Problem::Syntax);
        Error::from(problem).at(span)
    }

    fn report(&self, error: &Error) -> String {
        let span = error.span();
        let why = if self.may_be_misread(span.start) { MISREAD.into() } else { error.to_string() };
        self.blame(span, &why)
    }

    /// In Shift-JIS or Big5, half of a character may be taken for `\` or a bracket.
    fn may_be_misread(&self, offset: usize) -> bool {
        let before = self.text.get(..offset).unwrap_or_default();
        let line = before.rsplit('\n').next().unwrap_or_default();
        self.form.is_guessed() && !line.is_ascii()
    }

    pub fn blame(&self, span: Range<usize>, why: &str) -> String {
        let line = self.text.bytes().take(span.start).filter(|&byte| byte == b'\n').count() + 1;
        format!("{}:{line}: {}", self.name, why.trim_end())
    }

    /// A file that states no version is taken to be of the first.
    fn check_version(&self, version: Option<&Spanned<u32>>) -> Result<(), String> {
        let Some(other) = version.filter(|version| *version.get_ref() != VERSION) else {
            return Ok(());
        };
        Err(self.blame(other.span(), &format!("this retro8 reads only version {VERSION}")))
    }

    /// The value of whichever of `choices` is written, in any letter case.
    pub fn choose<T: Copy>(
        &self,
        written: Option<&Spanned<String>>,
        choices: &[(&str, T)],
    ) -> Result<Option<T>, String> {
        let Some(written) = written else { return Ok(None) };
        let found =
            choices.iter().find(|(word, _)| word.eq_ignore_ascii_case(written.get_ref().trim()));
        let words: Vec<String> = choices.iter().map(|(word, _)| format!("\"{word}\"")).collect();
        let wrong = || self.blame(written.span(), &format!("it must be {}", words.join(" or ")));
        found.map(|&(_, value)| Some(value)).ok_or_else(wrong)
    }
}
