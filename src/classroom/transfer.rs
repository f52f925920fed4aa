//! `get FILE` and `put FILE`.

use std::path::PathBuf;
use std::sync::Arc;

use russh::{ChannelMsg, ChannelReadHalf};
use tokio::time::timeout;

use super::blocking;
use super::channel::Writer;
use super::display::ExitMessage;
use super::limits::{LONGEST_STALL, QUOTA};
use super::seat::Seat;
use crate::ide::Ide;
use crate::source::count;
use crate::workspace::explain;

pub const USAGE: &str = "There is no shell. For files: `get FILE > COPY` and `put FILE < COPY`.";
/// In bytes. A client is stalled only if it takes too long over one piece.
const PIECE: usize = 16 << 10;

pub async fn run(
    seat: Arc<Seat>,
    command: &str,
    reader: ChannelReadHalf,
    writer: &Writer,
) -> ExitMessage {
    let (verb, file) = command.trim().split_once(' ').ok_or(USAGE)?;
    let file = file.trim_start();
    let done = match verb {
        "get" => {
            drop(reader);
            get(seat, file.into(), writer).await
        }
        "put" => put(seat, file.into(), reader).await,
        _ => return Err(USAGE.into()),
    };
    done.map_err(|why| format!("Cannot {verb} {file}: {why}."))
}

async fn get(seat: Arc<Seat>, path: PathBuf, writer: &Writer) -> ExitMessage {
    let bytes =
        blocking(move || seat.workspace.load(&path).map_err(|error| explain(&error))).await?;
    for piece in bytes.chunks(PIECE) {
        let sent = timeout(LONGEST_STALL, writer.data_bytes(piece.to_vec())).await;
        sent.ok().and_then(Result::ok).ok_or("it was not taken")?;
    }
    Ok(String::new())
}

/// Nothing is written unless the whole file comes.
async fn put(seat: Arc<Seat>, path: PathBuf, mut reader: ChannelReadHalf) -> ExitMessage {
    let mut bytes = Vec::new();
    // A little more than the limit is enough for the workspace to refuse it.
    while bytes.len() as u64 <= QUOTA.file_bytes {
        match reader.wait().await {
            Some(ChannelMsg::Data { data }) => bytes.extend_from_slice(&data),
            Some(ChannelMsg::Eof) => break,
            Some(ChannelMsg::Close) | None => return Err("it did not all come".into()),
            Some(_) => {}
        }
    }
    drop(reader);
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
