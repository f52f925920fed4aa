//! The theme that was last chosen in the IDE, kept from one run to the next.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::workspace::{self, Home, TomlFile};

#[derive(Deserialize, Serialize)]
struct Written {
    #[serde(default)]
    version: u32,
    theme: String,
    /// What `config.toml` named at the time. Once that is changed, it is the later choice.
    configured: Option<String>,
}

fn path(home: &Home) -> PathBuf {
    home.state.join("theme.toml")
}

/// A file that cannot be read costs only the choice, so it is passed over.
pub fn recall(home: &Home, configured: Option<&str>) -> Option<String> {
    let written: Written = TomlFile::parse_at(&path(home)).ok()??;
    (written.configured.as_deref() == configured).then_some(written.theme)
}

pub fn remember(home: &Home, theme: &str, configured: Option<&str>) -> Result<(), String> {
    let (theme, configured) = (theme.to_owned(), configured.map(String::from));
    let text = toml::to_string(&Written { version: 1, theme, configured });
    let text = text.map_err(|why| why.to_string())?;
    let written = std::fs::create_dir_all(&home.state)
        .and_then(|()| workspace::replace(&path(home), text.as_bytes()));
    written.map_err(|error| workspace::explain(&error))
}
