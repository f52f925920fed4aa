//! Where one person's configuration, themes and recovery files are kept.

use std::path::{Path, PathBuf};

use directories::ProjectDirs;

#[derive(Clone, Debug)]
pub struct Home {
    /// Holds `config.toml` and `themes/`, which people write.
    pub configuration: PathBuf,
    /// Holds what retro8 writes.
    pub state: PathBuf,
}

impl Home {
    /// The folder that `RETRO8_HOME` names, or else the system's usual places.
    pub fn of_user() -> Option<Self> {
        if let Some(folder) = std::env::var_os("RETRO8_HOME").filter(|folder| !folder.is_empty()) {
            return Some(Self::within(Path::new(&folder)));
        }
        let folders = ProjectDirs::from("", "", "retro8")?;
        let state = folders.state_dir().unwrap_or(folders.data_local_dir());
        Some(Self { configuration: folders.config_dir().to_owned(), state: state.to_owned() })
    }

    pub fn within(folder: &Path) -> Self {
        Self { configuration: folder.to_owned(), state: folder.to_owned() }
    }
}
