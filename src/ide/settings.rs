//! `config.toml`, and the reading of any TOML file that people write.

use std::collections::BTreeMap;
use std::io::ErrorKind;
use std::ops::Range;
use std::path::Path;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use toml::Spanned;

use super::command::COMMANDS;
use super::keymap::Keymap;
use super::pace::Speed;
use super::theme::Theme;
use crate::device::Typing;
use crate::source::{Text, decode, nearest};
use crate::workspace::{self, Home};

/// The version of both the configuration's format and a theme's.
const VERSION: u32 = 1;

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub theme: Theme,
    pub speed: Speed,
    pub keymap: Keymap,
    pub typing: Typing,
    pub bell: Bell,
    /// Draw with ASCII alone; `None` leaves it to the terminal's locale.
    pub ascii: Option<bool>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Bell {
    #[default]
    Ring,
    Flash,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    version: Option<Spanned<u32>>,
    theme: Option<Spanned<String>>,
    speed: Option<Spanned<String>>,
    ascii: Option<bool>,
    #[serde(default)]
    teletype: WrittenTeletype,
    #[serde(default)]
    keys: BTreeMap<String, Spanned<OneOrMore>>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case", default)]
struct WrittenTeletype {
    show_case: bool,
    pile_up: bool,
    bell: Option<Spanned<String>>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "a key in quotes, or a list of them")]
enum OneOrMore {
    One(String),
    More(Vec<String>),
}

/// A TOML file, which words what is wrong with it as `FILE:LINE: why`.
pub struct TomlFile {
    name: String,
    text: Text,
}

impl TomlFile {
    pub fn new(name: &str, text: &str) -> Self {
        Self { name: name.to_owned(), text: Text::new(text) }
    }

    /// `None` if there is no such file.
    pub fn read(path: &Path) -> Result<Option<Self>, String> {
        let name = path.display().to_string();
        let bytes = match workspace::read(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
            read => read.map_err(|error| format!("{name}: {}", workspace::explain(&error)))?,
        };
        let (text, _) = decode(&bytes).map_err(|error| format!("{name}: {error}"))?;
        Ok(Some(Self::new(&name, &text)))
    }

    pub fn parse<T: DeserializeOwned>(&self) -> Result<T, String> {
        toml::from_str(self.text.as_str())
            .map_err(|error| self.blame(error.span().unwrap_or(0..0), error.message()))
    }

    pub fn blame(&self, span: Range<usize>, why: &str) -> String {
        format!("{}:{}: {}", self.name, self.text.line_of(span.start), why.trim_end())
    }

    /// A file that states no version is taken to be of the first.
    pub fn check_version(&self, version: Option<&Spanned<u32>>) -> Result<(), String> {
        match version.filter(|version| *version.get_ref() != VERSION) {
            Some(version) => {
                Err(self
                    .blame(version.span(), &format!("this retro8 reads only version {VERSION}")))
            }
            None => Ok(()),
        }
    }

    fn choose<T: Copy>(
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

/// `there is no KIND called NAME`, with a guess at what was meant.
pub fn unknown<'a>(kind: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let guess = nearest(name, known).map(|meant| format!("; did you mean `{meant}`?"));
    format!("there is no {kind} called `{name}`{}", guess.unwrap_or_default())
}

impl Settings {
    /// An error names the file and the line.
    pub fn read(home: &Home) -> Result<Self, String> {
        let Some(file) = TomlFile::read(&home.configuration.join("config.toml"))? else {
            return Ok(Self::default());
        };
        let written: Written = file.parse()?;
        file.check_version(written.version.as_ref())?;
        let speeds = [("real", Speed::Real), ("10x", Speed::TenTimes), ("max", Speed::Max)];
        let bells = [("ring", Bell::Ring), ("flash", Bell::Flash)];
        let mut settings = Self {
            speed: file.choose(written.speed.as_ref(), &speeds)?.unwrap_or_default(),
            bell: file.choose(written.teletype.bell.as_ref(), &bells)?.unwrap_or_default(),
            typing: Typing {
                show_case: written.teletype.show_case,
                pile_up: written.teletype.pile_up,
            },
            ascii: written.ascii,
            ..Self::default()
        };
        if let Some(name) = &written.theme {
            let names = Theme::names(Some(home));
            let missing = || {
                file.blame(
                    name.span(),
                    &unknown("theme", name.get_ref(), names.iter().map(String::as_str)),
                )
            };
            settings.theme = Theme::named(name.get_ref(), Some(home))?.ok_or_else(missing)?;
        }
        for (name, keys) in &written.keys {
            settings.bind(name, keys.get_ref()).map_err(|why| file.blame(keys.span(), &why))?;
        }
        Ok(settings)
    }

    fn bind(&mut self, name: &str, keys: &OneOrMore) -> Result<(), String> {
        let entry = COMMANDS.iter().find(|entry| entry.name.eq_ignore_ascii_case(name));
        let entry = entry
            .ok_or_else(|| unknown("command", name, COMMANDS.iter().map(|entry| entry.name)))?;
        let spellings = match keys {
            OneOrMore::One(key) => std::slice::from_ref(key),
            OneOrMore::More(keys) => keys,
        };
        let keys: Result<Vec<_>, _> = spellings.iter().map(|key| key.parse()).collect();
        self.keymap.bind(entry.command, &keys?)
    }
}
