//! `config.toml`.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::IgnoredAny;
use toml::Spanned;

use super::command::COMMANDS;
use super::keymap::Keymap;
use crate::device::Typing;
use crate::source::unknown;
use crate::terminal::Capabilities;
use crate::widget::Theme;
use crate::workbench::Speed;
use crate::workspace::{Home, TomlFile};

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub theme: Theme,
    /// The name of the theme, if it was chosen in the IDE.
    pub chosen_theme: Option<String>,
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
    /// [`TomlFile::parse`] has checked it.
    #[serde(rename = "version")]
    _version: Option<IgnoredAny>,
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

impl Settings {
    /// An error names the file and the line.
    pub fn read(home: &Home) -> Result<Self, String> {
        let Some(file) = TomlFile::read(&home.configuration.join("config.toml"))? else {
            return Ok(Self::default());
        };
        let written: Written = file.parse()?;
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

    /// What a terminal can show, with what the configuration says of it.
    pub fn adjust(&self, detected: Capabilities) -> Capabilities {
        Capabilities { ascii: self.ascii.unwrap_or(detected.ascii), ..detected }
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
