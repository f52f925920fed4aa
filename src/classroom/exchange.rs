//! The standard input and output of a command such as `put`, on a pipe or at a terminal.

use std::time::Duration;

use russh::{ChannelMsg, ChannelReadHalf};
use tokio::time::timeout;

use super::channel::{STANDARD_ERROR, Writer};
use super::display::ExitMessage;
use super::limits::LONGEST_STALL;
use crate::source::printable;

/// Someone who forgot `< FILE` is told so after this long.
const PATIENCE_FOR_INPUT: Duration = Duration::from_secs(2);
/// In bytes. A client is stalled only if it takes too long over one piece.
const PIECE: usize = 16 << 10;
const CTRL_C: u8 = 3;
const CTRL_D: u8 = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ClientTerminal {
    None,
    /// As after `ssh -t`: the client's terminal is raw, and its keys and line ends are left to us.
    Typed,
}

impl ClientTerminal {
    pub const fn newline(self) -> &'static str {
        match self {
            Self::None => "\n",
            Self::Typed => "\r\n",
        }
    }
}

pub struct Exchange<'a> {
    reader: Option<ChannelReadHalf>,
    writer: &'a Writer,
    terminal: ClientTerminal,
}

/// Says whether it was all taken.
pub async fn send_in_pieces(writer: &Writer, bytes: &[u8]) -> bool {
    for piece in bytes.chunks(PIECE) {
        if !matches!(timeout(LONGEST_STALL, writer.data_bytes(piece.to_vec())).await, Ok(Ok(()))) {
            return false;
        }
    }
    true
}

/// Writes a line to the client's standard error, if it will take one.
pub async fn remark(writer: &Writer, words: &str, terminal: ClientTerminal) {
    let line = format!("retro8: {}{}", printable(words), terminal.newline());
    let _ = timeout(LONGEST_STALL, writer.extended_data_bytes(STANDARD_ERROR, line)).await;
}

impl<'a> Exchange<'a> {
    pub const fn new(
        reader: ChannelReadHalf,
        writer: &'a Writer,
        terminal: ClientTerminal,
    ) -> Self {
        Self { reader: Some(reader), writer, terminal }
    }

    /// Unread input would hold up the whole connection, so this comes before any slow work.
    pub fn close_input(&mut self) {
        self.reader = None;
    }

    /// Byte for byte.
    pub async fn send(&mut self, bytes: &[u8]) -> ExitMessage {
        self.close_input();
        let is_taken = send_in_pieces(self.writer, bytes).await;
        if is_taken { Ok(String::new()) } else { Err("The output was not taken.".into()) }
    }

    pub async fn send_lines(&mut self, lines: impl IntoIterator<Item = String>) -> ExitMessage {
        let ended = |line: String| printable(line.trim_end()) + self.terminal.newline();
        let text: String = lines.into_iter().map(ended).collect();
        self.send(text.as_bytes()).await
    }

    /// All of the input, or a little more than `most` bytes, which is enough for it to be refused.
    /// `advice` says how a file is sent.
    pub async fn receive(&mut self, most: usize, advice: &str) -> Result<Vec<u8>, &'static str> {
        const CUT_SHORT: &str = "it did not all come";
        let mut reader = self.reader.take().ok_or(CUT_SHORT)?;
        let is_typed = self.terminal == ClientTerminal::Typed;
        let mut advice =
            Some(format!("Waiting for input: Ctrl-D ends it, and Ctrl-C gives up. {advice}"));
        let mut bytes = Vec::new();
        while bytes.len() <= most {
            match timeout(PATIENCE_FOR_INPUT, reader.wait()).await {
                Ok(Some(ChannelMsg::Data { data })) if is_typed => {
                    let end = data.iter().position(|key| [CTRL_C, CTRL_D].contains(key));
                    bytes.extend_from_slice(&data[..end.unwrap_or(data.len())]);
                    match end.map(|end| data[end]) {
                        Some(CTRL_C) => return Err("you gave up"),
                        Some(_) => break,
                        None => {}
                    }
                }
                Ok(Some(ChannelMsg::Data { data })) => bytes.extend_from_slice(&data),
                Ok(Some(ChannelMsg::Eof)) => break,
                Ok(Some(ChannelMsg::Close | ChannelMsg::Signal { .. }) | None) => {
                    return Err(CUT_SHORT);
                }
                Ok(Some(_)) => {}
                Err(_) => {
                    if let Some(advice) = advice.take_if(|_| bytes.is_empty()) {
                        remark(self.writer, &advice, self.terminal).await;
                    }
                }
            }
        }
        // A raw terminal sends a carriage return for each line's end.
        bytes.iter_mut().filter(|byte| is_typed && **byte == b'\r').for_each(|byte| *byte = b'\n');
        Ok(bytes)
    }
}
