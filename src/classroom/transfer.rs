//! `ls`, `get FILE` and `put FILE`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::blocking;
use super::display::ExitMessage;
use super::exchange::Exchange;
use super::limits::QUOTA;
use super::seat::Seat;
use crate::ide::Ide;
use crate::source::count;
use crate::workspace::explain;

pub const USAGE: &str =
    "There is no shell. For files: `ls`, `get FILE > COPY`, `put FILE < COPY`, or SFTP.";

pub async fn run(seat: Arc<Seat>, command: &str, mut exchange: Exchange<'_>) -> ExitMessage {
    let (verb, file) = command.trim().split_once(' ').unwrap_or((command.trim(), ""));
    let file = file.trim_start();
    let (path, cannot) = (PathBuf::from(file), |why| format!("Cannot {verb} {file}: {why}."));
    match (verb, file) {
        ("ls", _) => {
            exchange.close_input();
            exchange.send_lines(blocking(move || list(&seat, &path)).await.map_err(cannot)?).await
        }
        (_, "") => Err(USAGE.into()),
        ("get", _) => {
            exchange.close_input();
            let load = move || seat.files.load(&path).map_err(|error| explain(&error));
            exchange.send(&blocking(load).await.map_err(cannot)?).await
        }
        ("put", _) => put(seat, path, exchange).await.map_err(cannot),
        _ => Err(USAGE.into()),
    }
}

/// Every file at or under `path`, with its size in bytes.
fn list(seat: &Seat, path: &Path) -> Result<Vec<String>, String> {
    // Habit adds `-l`, and no name can begin so.
    let path = if path.to_string_lossy().starts_with('-') { Path::new("") } else { path };
    seat.files.metadata(path).map_err(|error| explain(&error))?;
    let (under, files) = (seat.workspace.identify(path), seat.workspace.files());
    let line = |file: &PathBuf| {
        Some(format!("{:7}  {}", seat.files.metadata(file).ok()?.len(), file.display()))
    };
    Ok(files.iter().filter(|file| file.starts_with(&under)).filter_map(line).collect())
}

/// Nothing is written unless the whole file comes.
async fn put(seat: Arc<Seat>, path: PathBuf, mut exchange: Exchange<'_>) -> ExitMessage {
    let bytes = exchange.receive(QUOTA.file_bytes as usize, "Send a file with `< COPY`.").await?;
    blocking(move || {
        // Nothing is what ssh sends when `< COPY` is forgotten, or what should feed it has failed.
        let is_empty = || seat.workspace.load(&path).is_ok_and(|old| old.is_empty());
        if bytes.is_empty() && seat.workspace.exists(&path) && !is_empty() {
            return Err("nothing came, so the file is kept; send one with `< COPY`".into());
        }
        seat.workspace.store(&path, &bytes).map_err(|error| explain(&error))?;
        seat.tell(Ide::follow_files);
        Ok(format!("Put {} in {}.", count(bytes.len(), "byte"), path.display()))
    })
    .await
}
