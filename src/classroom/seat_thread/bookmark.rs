//! Where a student takes up again: their last file, and their theme.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::workspace::{Home, TomlFile, write_private};

/// `private/seats/NAME/seat.toml`.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Place {
    pub file: Option<PathBuf>,
    pub theme: Option<String>,
}

/// If its file cannot be read or written, the student only has to open their work for themselves.
pub struct Bookmark {
    path: PathBuf,
    place: Place,
}

impl Bookmark {
    pub fn read(home: &Home) -> Self {
        let path = home.state.join("seat.toml");
        Self { place: TomlFile::parse_at(&path).ok().flatten().unwrap_or_default(), path }
    }

    /// One that is kept in `home`, and opens `file` in this one's theme.
    pub fn lent_to(self, home: &Home, file: PathBuf) -> Self {
        Self { place: Place { file: Some(file), ..self.place }, ..Self::read(home) }
    }

    pub const fn place(&self) -> &Place {
        &self.place
    }

    pub fn move_to(&mut self, place: Place) {
        if place != self.place {
            let _ = write_private(&self.path, &place);
            self.place = place;
        }
    }
}
