//! `private/roster.toml`: who each login is, in the registrar's order.

use std::fs::File;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::{cannot, wait_for_lock};
use crate::classroom::name::Name;
use crate::workspace::{TomlFile, write_private};

/// What the registrar says of a student. Whatever was not said is empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Person {
    #[serde(skip_serializing_if = "String::is_empty")]
    pub id: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub name: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub email: String,
    /// Their login at the school, which may be unfit for a seat.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub username: String,
    /// Canvas's own number for them.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub canvas_id: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub sections: Vec<String>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Entry {
    pub login: Name,
    #[serde(flatten)]
    pub person: Person,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Roster {
    #[serde(default, rename = "student")]
    pub entries: Vec<Entry>,
}

impl Roster {
    pub fn path(root: &Path) -> PathBuf {
        root.join("private").join("roster.toml")
    }

    /// Held from reading it to writing it.
    pub fn lock(root: &Path) -> Result<File, String> {
        let path = Self::path(root).with_extension("lock");
        wait_for_lock(&path).map_err(cannot("write", &path))
    }

    /// It is empty for a class into which none has been imported.
    pub fn read(root: &Path) -> Result<Self, String> {
        let path = Self::path(root);
        Ok(if path.is_file() { TomlFile::parse_at(&path)? } else { None }.unwrap_or_default())
    }

    pub fn write(&self, root: &Path) -> Result<(), String> {
        let path = Self::path(root);
        write_private(&path, self).map_err(cannot("write", &path))
    }
}

/// Takes a student off the roster, if they are on it.
pub fn strike_off(root: &Path, login: &Name) -> Result<(), String> {
    let _lock = Roster::lock(root)?;
    let mut roster = Roster::read(root)?;
    let Some(place) = roster.entries.iter().position(|entry| entry.login == *login) else {
        return Ok(());
    };
    roster.entries.remove(place);
    roster.write(root)
}

impl Person {
    /// Whether both are one student, by the surest thing that is known of both. Spreadsheets drop
    /// the zeros at the start of an ID, and scripts add `.0` at its end, so those do not count.
    pub fn is(&self, other: &Self) -> bool {
        let id = |person: &Self| match person.id.trim_start_matches('0').trim_end_matches(".0") {
            // Canvas's own number stands in for a missing ID, and is comparable only to its like.
            _ if person.id == person.canvas_id => String::new(),
            "" => person.id.clone(),
            digits => digits.to_owned(),
        };
        let pairs = [
            (&*id(self), &*id(other)),
            (&self.canvas_id, &other.canvas_id),
            (&self.username, &other.username),
            (&self.email, &other.email),
        ];
        match pairs.into_iter().find(|(one, other)| !one.is_empty() && !other.is_empty()) {
            Some((one, other)) => one.eq_ignore_ascii_case(other),
            None => !self.name.is_empty() && self.has_name_of(other),
        }
    }

    /// `One, Student` has the name of `STUDENT ONE`.
    pub fn has_name_of(&self, other: &Self) -> bool {
        let words = |name: &str| {
            let small = name.to_lowercase();
            let mut words: Vec<String> = small.split([' ', ',']).map(String::from).collect();
            words.retain(|word| !word.is_empty());
            words.sort();
            words
        };
        words(&self.name) == words(&other.name)
    }

    /// Whether nothing but the name tells them from another student.
    pub fn has_only_a_name(&self) -> bool {
        [&self.id, &self.email, &self.username].iter().all(|known| known.is_empty())
    }

    pub fn is_in(&self, section: &str) -> bool {
        self.sections.iter().any(|own| own.eq_ignore_ascii_case(section))
    }
}
