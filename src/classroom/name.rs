//! The name of a seat, which is safe as a file's name and on any screen.

use std::fmt;
use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::workspace::is_device_name;

pub const LONGEST: usize = 20;
const TEACHER: &str = "teacher";

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct Name(String);

impl Name {
    /// Letter case is ignored, as some file systems ignore it. An error is fit to show, and does
    /// not quote `spelling`.
    pub fn parse(spelling: &str) -> Result<Self, &'static str> {
        let is_letter = |character: char| character.is_ascii_alphanumeric();
        let is_well_formed = spelling.len() <= LONGEST
            && spelling.starts_with(is_letter)
            && !spelling.ends_with('.')
            && spelling.chars().all(|character| is_letter(character) || ".-_".contains(character));
        if !is_well_formed {
            Err("A name is up to 20 letters and digits, and may have . - or _ between.")
        } else if is_device_name(spelling) {
            Err("Windows keeps that name for a device, so no folder can have it. Choose another.")
        } else {
            Ok(Self(spelling.to_ascii_lowercase()))
        }
    }

    pub fn teacher() -> Self {
        Self(TEACHER.into())
    }

    pub fn is_teacher(&self) -> bool {
        self.0 == TEACHER
    }
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(&self.0)
    }
}

impl AsRef<Path> for Name {
    fn as_ref(&self) -> &Path {
        Path::new(&self.0)
    }
}

impl TryFrom<String> for Name {
    type Error = &'static str;

    fn try_from(spelling: String) -> Result<Self, Self::Error> {
        Self::parse(&spelling)
    }
}
