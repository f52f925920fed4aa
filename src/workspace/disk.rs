//! Bounded reads, and the wording of the system's errors.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use crate::source::SIZE_LIMIT;

/// An error in plain words, without the system's number.
pub fn explain(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "there is no such file or folder".into(),
        ErrorKind::IsADirectory => "it is a folder".into(),
        ErrorKind::BrokenPipe => "its reader has closed the pipe".into(),
        _ => {
            let words = error.to_string();
            match words.split_once(" (os error") {
                // Windows words its errors as sentences.
                Some((sentence, _)) => sentence.trim_end_matches('.').to_lowercase(),
                None => words,
            }
        }
    }
}

fn too_large() -> io::Error {
    io::Error::new(ErrorKind::FileTooLarge, format!("it is larger than {} MiB", SIZE_LIMIT >> 20))
}

/// Windows would say only that access is denied.
pub fn refuse_folder(path: &Path) -> io::Result<()> {
    if path.is_dir() { Err(ErrorKind::IsADirectory.into()) } else { Ok(()) }
}

/// The folder that holds `path`, even if that is a bare name.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    refuse_folder(path)?;
    let file = File::open(path)?;
    if file.metadata()?.len() > SIZE_LIMIT as u64 {
        return Err(too_large());
    }
    read_limited(file)
}

pub fn read_limited(from: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    from.take(SIZE_LIMIT as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > SIZE_LIMIT { Err(too_large()) } else { Ok(bytes) }
}
