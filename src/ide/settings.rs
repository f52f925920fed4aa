//! `config.toml`.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::IgnoredAny;
use toml::Spanned;

use super::chosen_theme;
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
    /// The one that `config.toml` names.
    configured_theme: Option<String>,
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
            configured_theme: written.theme.as_ref().map(|name| name.get_ref().clone()),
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

    /// Takes up the theme that was last chosen, if it is still there.
    pub fn recall_theme(&mut self, home: &Home) {
        if let Some(name) = chosen_theme::recall(home, self.configured_theme.as_deref()) {
            let _ = self.use_theme(&name, Some(home));
        }
    }

    pub fn use_theme(&mut self, name: &str, home: Option<&Home>) -> Result<(), String> {
        self.theme =
            Theme::named(name, home)?.ok_or_else(|| format!("No theme is called {name}."))?;
        self.chosen_theme = Some(name.to_owned());
        Ok(())
    }

    pub fn remember_theme(&self, home: &Home) -> Result<(), String> {
        let remember = |name| chosen_theme::remember(home, name, self.configured_theme.as_deref());
        self.chosen_theme.as_deref().map_or(Ok(()), remember)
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
