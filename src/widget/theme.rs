//! Themes: a style for each part that something plays on the screen.

use std::collections::BTreeMap;
use std::ops::Index;
use std::path::PathBuf;

use ratatui::style::{Color, Modifier, Style};
use serde::Deserialize;
use serde::de::IgnoredAny;
use toml::Spanned;

use crate::source::unknown;
use crate::terminal::Depth;
use crate::workspace::{Entry, Home, TomlFile, Workspace};

const BUILT_IN: [(&str, &str); 6] = [
    ("1968", include_str!("../../themes/1968.toml")),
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
    Tab,
    Message,
    Complaint,
    Value,
    Typed,
    Edge,
    Tape,
    Panel,
    Legend,
    Unlit,
    Switch,
    OtherSwitch,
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

/// The rest of [`Role`]. A theme that leaves one out gets another of its own styles, with an effect.
const DERIVED: [(&str, Role, Modifier); 12] = [
    ("tab", Role::Text, Modifier::BOLD),
    ("message", Role::Selection, Modifier::empty()),
    ("complaint", Role::Fault, Modifier::REVERSED),
    ("value", Role::Routine, Modifier::ITALIC),
    ("typed", Role::Paper, Modifier::BOLD),
    ("edge", Role::Paper, Modifier::DIM),
    ("tape", Role::Paper, Modifier::empty()),
    ("panel", Role::Text, Modifier::empty()),
    ("legend", Role::Faint, Modifier::empty()),
    ("unlit", Role::Faint, Modifier::empty()),
    ("switch", Role::Text, Modifier::empty()),
    ("other-switch", Role::Key, Modifier::empty()),
];
const COUNT: usize = ROLES.len() + DERIVED.len();

type Styles = [Style; COUNT];
/// The styles that a theme gives, by role.
type Given = [Option<Style>; COUNT];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Theme {
    styles: Styles,
    in_sixteen: Styles,
}

type Spellings = BTreeMap<String, Spanned<String>>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    /// [`TomlFile::parse`] has checked it.
    #[serde(rename = "version")]
    _version: Option<IgnoredAny>,
    styles: Spellings,
    #[serde(default)]
    sixteen: Spellings,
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
        &self.styles[role as usize]
    }
}

impl Theme {
    pub fn colourless() -> Self {
        let styles = completed([None; COUNT]);
        Self { styles, in_sixteen: styles }
    }

    /// The theme as a terminal of that depth is to have it.
    pub fn at_depth(&self, depth: Depth) -> Self {
        match depth {
            Depth::NoColour => Self::colourless(),
            Depth::Sixteen => Self { styles: self.in_sixteen, ..*self },
            Depth::Indexed | Depth::Direct => self.clone(),
        }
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
        let given = overlaid([None; COUNT], &written.styles, file)?;
        let in_sixteen = overlaid(given, &written.sixteen, file)?;
        Ok(Self { styles: completed(given), in_sixteen: completed(in_sixteen) })
    }
}

fn overlaid(mut given: Given, spellings: &Spellings, file: &TomlFile) -> Result<Given, String> {
    let names = || ROLES.iter().map(|role| role.0).chain(DERIVED.iter().map(|role| role.0));
    for (name, spelling) in spellings {
        let role = names().position(|known| known.eq_ignore_ascii_case(name));
        let role = role.ok_or_else(|| unknown("style", name, names()));
        let styled = role.and_then(|role| Ok((role, style(spelling.get_ref())?)));
        let (role, style) = styled.map_err(|why| file.blame(spelling.span(), &why))?;
        given[role] = Some(style);
    }
    Ok(given)
}

fn completed(given: Given) -> Styles {
    let plain = |role: usize| given[role].unwrap_or(Style::new().add_modifier(ROLES[role].1));
    std::array::from_fn(|role| match role.checked_sub(ROLES.len()).map(|later| DERIVED[later]) {
        Some((_, from, effect)) => given[role].unwrap_or(plain(from as usize).add_modifier(effect)),
        None => plain(role),
    })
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
    fn a_theme_from_before_a_style_existed_gets_one_to_match() {
        let file = TomlFile::new("old", "[styles]\npaper = \"black on yellow\"");
        let expected = Style::new().fg(Color::Black).bg(Color::Yellow).add_modifier(Modifier::BOLD);
        assert_eq!(Theme::parse(&file).unwrap()[Role::Typed], expected);
    }

    #[test]
    fn the_default_names_every_colour_that_it_has_in_sixteen() {
        let styles = Theme::default().at_depth(Depth::Sixteen).styles;
        let mut colours = styles.iter().flat_map(|style| [style.fg, style.bg]).flatten();
        assert!(colours.all(|colour| !matches!(colour, Color::Rgb(..) | Color::Indexed(_))));
    }

    #[test]
    fn a_theme_that_sets_the_ink_sets_the_ground_too() {
        for name in Theme::names(None) {
            let text = Theme::named(&name, None).unwrap().unwrap()[Role::Text];
            assert_eq!(text.fg.is_some(), text.bg.is_some(), "{name}");
        }
    }
}
