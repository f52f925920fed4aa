//! The file system, as the IDE and the dialogues see it.

mod disk;

use std::io;
use std::path::Path;

pub use disk::{explain, read, read_limited, replace};

use crate::language::Files;

/// The files that someone may reach.
#[derive(Clone, Debug, Default)]
pub struct Workspace;

impl Files for Workspace {
    fn read(&self, name: &str) -> io::Result<Vec<u8>> {
        read(Path::new(name))
    }

    fn write(&self, name: &str, bytes: &[u8]) -> io::Result<()> {
        replace(Path::new(name), bytes)
    }
}
