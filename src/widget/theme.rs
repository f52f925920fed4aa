//! Themes: a style for each part that something plays on the screen.

use std::collections::BTreeMap;
use std::ops::Index;
use std::path::PathBuf;

use ratatui::style::{Color, Modifier, Style};
use serde::Deserialize;
use serde::de::IgnoredAny;
use toml::Spanned;

use crate::source::unknown;
use crate::workspace::{Entry, Home, TomlFile, Workspace};

const BUILT_IN: [(&str, &str); 5] = [
    ("terminal", include_str!("../../themes/terminal.toml")),
    ("paper", include_str!("../../themes/paper.toml")),
    ("green", include_str!("../../themes/green.toml")),
    ("amber", include_str!("../../themes/amber.toml")),
    ("high-contrast", include_str!("../../themes/high-contrast.toml")),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Text,
    Faint,
    Border,
    Focus,
    Bar,
    Key,
    Selection,
    Current,
    Fault,
    Warning,
    Good,
    Paper,
    Lamp,
    Comment,
    String,
    Constant,
    Keyword,
    Operator,
    Label,
    Variable,
    Routine,
}

/// Each role's name in a theme file, in the order of [`Role`], and what marks it without colour.
const ROLES: [(&str, Modifier); 21] = [
    ("text", Modifier::empty()),
    ("faint", Modifier::DIM),
    ("border", Modifier::empty()),
    ("focus", Modifier::BOLD),
    ("bar", Modifier::REVERSED),
    ("key", Modifier::BOLD),
    ("selection", Modifier::REVERSED),
    ("current", Modifier::REVERSED.union(Modifier::BOLD)),
    ("fault", Modifier::BOLD),
    ("warning", Modifier::empty()),
    ("good", Modifier::empty()),
    ("paper", Modifier::empty()),
    ("lamp", Modifier::empty()),
    ("comment", Modifier::DIM),
    ("string", Modifier::empty()),
    ("constant", Modifier::empty()),
    ("keyword", Modifier::BOLD),
    ("operator", Modifier::empty()),
    ("label", Modifier::empty()),
    ("variable", Modifier::empty()),
    ("routine", Modifier::empty()),
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Theme([Style; ROLES.len()]);

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    /// [`TomlFile::parse`] has checked it.
    #[serde(rename = "version")]
    _version: Option<IgnoredAny>,
    styles: BTreeMap<String, Spanned<String>>,
}

impl Default for Theme {
    fn default() -> Self {
        let (name, text) = BUILT_IN[0];
        Self::parse(&TomlFile::new(name, text)).unwrap_or_else(|_| Self::colourless())
    }
}

impl Index<Role> for Theme {
    type Output = Style;

    fn index(&self, role: Role) -> &Style {
        &self.0[role as usize]
    }
}

impl Theme {
    /// For a terminal that is to have no colour, and for the roles that a theme leaves out.
    pub fn colourless() -> Self {
        Self(ROLES.map(|(_, modifier)| Style::new().add_modifier(modifier)))
    }

    /// The built-in themes, then the user's.
    pub fn names(home: Option<&Home>) -> Vec<String> {
        let mut names: Vec<String> = BUILT_IN.iter().map(|(name, _)| (*name).to_owned()).collect();
        let listed = home.and_then(|home| Workspace::default().list(&folder(home)).ok());
        let stem = |entry| match entry {
            Entry::File(name) => name.strip_suffix(".toml").map(String::from),
            Entry::Folder(_) => None,
        };
        let mut own: Vec<String> = listed.into_iter().flatten().filter_map(stem).collect();
        own.retain(|name| !names.contains(name));
        own.sort();
        names.append(&mut own);
        names
    }

    /// A user's theme hides a built-in one of the same name. An error names the file and the line.
    pub fn named(wanted: &str, home: Option<&Home>) -> Result<Option<Self>, String> {
        let wanted = wanted.trim();
        let alike = |name: &String| {
            name.eq_ignore_ascii_case(wanted)
                || name.eq_ignore_ascii_case(&wanted.replace(' ', "-"))
        };
        let Some(name) = Self::names(home).into_iter().find(alike) else { return Ok(None) };
        let path = home.map(|home| folder(home).join(format!("{name}.toml")));
        let own = path.map(|path| TomlFile::read(&path)).transpose()?.flatten();
        let built_in = || {
            BUILT_IN
                .iter()
                .find(|(known, _)| *known == name)
                .map(|(_, text)| TomlFile::new(&name, text))
        };
        own.or_else(built_in).map(|file| Self::parse(&file)).transpose()
    }

    fn parse(file: &TomlFile) -> Result<Self, String> {
        let written: Written = file.parse()?;
        let mut theme = Self::colourless();
        for (name, spelling) in &written.styles {
            let role = ROLES.iter().position(|(known, _)| known.eq_ignore_ascii_case(name));
            let role = role.ok_or_else(|| unknown("style", name, ROLES.map(|(known, _)| known)));
            let styled = role.and_then(|role| Ok((role, style(spelling.get_ref())?)));
            let (role, style) = styled.map_err(|why| file.blame(spelling.span(), &why))?;
            theme.0[role] = style;
        }
        Ok(theme)
    }
}

fn folder(home: &Home) -> PathBuf {
    home.configuration.join("themes")
}

/// style = { "bold" | "dim" | "italic" | "underline" | "reverse" | colour | "on" colour }
fn style(spelling: &str) -> Result<Style, String> {
    let colour = |word: &str| {
        let wrong =
            |_| format!("`{word}` is no colour; write one like red, lightblue, 208 or #ffb000");
        if word.is_ascii() {
            word.parse::<Color>().map_err(wrong)
        } else {
            Err(format!("`{word}` is no colour"))
        }
    };
    let spelling = spelling.to_lowercase();
    let mut words = spelling.split_whitespace();
    let mut style = Style::new();
    while let Some(word) = words.next() {
        style = match word {
            "bold" => style.add_modifier(Modifier::BOLD),
            "dim" => style.add_modifier(Modifier::DIM),
            "italic" => style.add_modifier(Modifier::ITALIC),
            "underline" => style.add_modifier(Modifier::UNDERLINED),
            "reverse" => style.add_modifier(Modifier::REVERSED),
            "on" => style.bg(colour(words.next().ok_or("`on` needs a colour after it")?)?),
            _ => style.fg(colour(word)?),
        };
    }
    Ok(style)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_built_in_theme_is_read() {
        for name in Theme::names(None) {
            let theme = Theme::named(&name, None).unwrap().unwrap();
            assert_ne!(theme, Theme::colourless(), "{name}");
        }
    }

    #[test]
    fn a_theme_that_sets_the_ink_sets_the_ground_too() {
        for name in Theme::names(None) {
            let text = Theme::named(&name, None).unwrap().unwrap()[Role::Text];
            assert_eq!(text.fg.is_some(), text.bg.is_some(), "{name}");
        }
    }
}
