//! Standard input as the keyboard, whether it is a pipe or a person.

use std::io::{self, IsTerminal, Read};
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::time::Duration;

use encoding_rs::{Decoder, Encoding};

use super::terminal::{self, RawMode};
use super::{Refusal, Result, signals};
use crate::device::{Keyboard, LINE_FEED, Supply};
use crate::machine::Intake;
use crate::source::ascii::{CONTROL_C, CONTROL_Q, RUB_OUT};

/// The most that a translator is given, in bytes.
const TEXT_LIMIT: usize = 1 << 30;

/// The keys that do not stand for themselves on a raw terminal.
#[derive(Clone, Copy)]
pub struct Manner {
    pub intake: Intake,
    pub erase_key: char,
    pub takes_control_c: bool,
}

impl Manner {
    /// The terminal's ordinary way: it gathers each line, and does its own erasing.
    pub const LINES: Self =
        Self { intake: Intake::Lines, erase_key: RUB_OUT, takes_control_c: false };
}

/// Whether the person at the terminal is still with us.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    Here,
    Left,
}

/// What the start of a piped stream said of its encoding.
enum Stream {
    /// These first bytes may yet be a byte-order mark.
    Opening(Vec<u8>),
    Bytes,
    Marked(Decoder),
}

impl Stream {
    const fn new() -> Self {
        Self::Opening(Vec::new())
    }

    /// A stream that opens with a byte-order mark is decoded; any other is passed as it is.
    fn pass(&mut self, mut chunk: Vec<u8>) -> Vec<u8> {
        if let Self::Opening(opening) = self {
            opening.append(&mut chunk);
            if matches!(opening[..], [0xFE | 0xFF | 0xEF] | [0xEF, 0xBB]) {
                return Vec::new();
            }
            chunk = std::mem::take(opening);
            let marked = Encoding::for_bom(&chunk).map(|(encoding, _)| encoding.new_decoder());
            *self = marked.map_or(Self::Bytes, Self::Marked);
        }
        let Self::Marked(decoder) = self else { return chunk };
        let mut text =
            String::with_capacity(decoder.max_utf8_buffer_length(chunk.len()).unwrap_or(0));
        let _ = decoder.decode_to_string(&chunk, &mut text, false);
        text.into_bytes()
    }

    /// What was held back, once no more will come.
    fn rest(&mut self) -> Vec<u8> {
        if let Self::Opening(opening) = self { std::mem::take(opening) } else { Vec::new() }
    }
}

pub struct Keys {
    /// Started at the first need, so that a program which reads nothing takes nothing from a pipe.
    chunks: Option<Receiver<Vec<u8>>>,
    stream: Stream,
    raw_mode: Option<RawMode>,
    manner: Manner,
    greeted: bool,
}

impl Keys {
    pub const fn new() -> Self {
        Self {
            chunks: None,
            stream: Stream::new(),
            raw_mode: None,
            manner: Manner::LINES,
            greeted: false,
        }
    }

    /// Makes a terminal raw for a system that echoes for itself, and ordinary for any other.
    pub fn suit(&mut self, manner: Manner, keyboard: &mut Keyboard) -> Result<()> {
        self.manner = manner;
        if manner.intake != Intake::Keys || !io::stdin().is_terminal() {
            self.raw_mode = None;
        } else if self.raw_mode.is_none() {
            if !std::mem::replace(&mut self.greeted, true) {
                signals::on_first(|signal| signal.obey())?;
                #[cfg(unix)]
                signals::on_each_change(|change| match change {
                    signals::Change::Suspend => terminal::suspend(),
                    signals::Change::Continued => terminal::resume(),
                    signals::Change::Resized => {}
                })?;
                let key = if manner.takes_control_c { "Ctrl-Q" } else { "Ctrl-C" };
                terminal::say(&format!("retro8: {key} leaves.\n"));
            }
            self.raw_mode = Some(RawMode::enter()?);
        }
        if keyboard.supply != Supply::Ended {
            keyboard.supply = if self.raw_mode.is_some() { Supply::Live } else { Supply::Piped };
        }
        Ok(())
    }

    /// Lets `pause` go by, or less if a key is struck. A pipe is left alone until it is wanted.
    pub fn pause(&mut self, pause: Duration, keyboard: &mut Keyboard) -> Presence {
        if keyboard.supply != Supply::Live {
            std::thread::sleep(pause);
            return Presence::Here;
        }
        match self.chunks().recv_timeout(pause) {
            Ok(chunk) => self.strike(&chunk, keyboard),
            Err(RecvTimeoutError::Timeout) => Presence::Here,
            Err(RecvTimeoutError::Disconnected) => Presence::Left,
        }
    }

    /// Sleeps until there is more to type, or the input ends.
    pub fn wait(&mut self, keyboard: &mut Keyboard) -> Presence {
        match (self.chunks().recv(), keyboard.supply) {
            (Ok(chunk), Supply::Live) => return self.strike(&chunk, keyboard),
            (Ok(chunk), _) if keyboard.raw => keyboard.feed(&chunk),
            (Ok(chunk), _) => keyboard.feed(&self.stream.pass(chunk)),
            (Err(_), _) => {
                keyboard.feed(&self.stream.rest());
                keyboard.end_pipe();
            }
        }
        Presence::Here
    }

    /// All the rest of standard input.
    pub fn read_to_end(&mut self) -> Result<Vec<u8>> {
        if io::stdin().is_terminal() {
            terminal::say(
                "retro8: type the text to translate, then Ctrl-D on a line of its own.\n",
            );
        }
        let mut bytes = Vec::new();
        match io::stdin().take(TEXT_LIMIT as u64 + 1).read_to_end(&mut bytes) {
            Ok(size) if size <= TEXT_LIMIT => Ok(bytes),
            Ok(_) => Err(Refusal("cannot read standard input: it is larger than 1 GiB".into())),
            Err(error) => Err(Refusal(format!("cannot read standard input: {error}"))),
        }
    }

    /// A line typed on an ordinary terminal, if there is one and it is not empty.
    pub fn ask(&mut self, question: &str) -> Option<String> {
        self.raw_mode = None;
        if !io::stdin().is_terminal() {
            return None;
        }
        self.chunks().try_iter().for_each(drop);
        terminal::say(question);
        let answer = String::from_utf8_lossy(&self.chunks().recv().ok()?).trim().to_owned();
        (!answer.is_empty()).then_some(answer)
    }

    fn chunks(&mut self) -> &Receiver<Vec<u8>> {
        self.chunks.get_or_insert_with(|| {
            let (sender, receiver) = sync_channel(1);
            std::thread::spawn(move || {
                let mut buffer = vec![0; 1 << 16];
                while let Ok(size @ 1..) = io::stdin().read(&mut buffer)
                    && sender.send(buffer[..size].to_vec()).is_ok()
                {}
            });
            receiver
        })
    }

    fn strike(&self, chunk: &[u8], keyboard: &mut Keyboard) -> Presence {
        let has = |key: char| chunk.contains(&(key as u8));
        if has(CONTROL_Q) || has(CONTROL_C) && !self.manner.takes_control_c {
            return Presence::Left;
        }
        if keyboard.raw {
            keyboard.feed(chunk);
            return Presence::Here;
        }
        let is_arrow_or_function_key = matches!(chunk, [0x1B, b'[' | b'O', ..]);
        if !is_arrow_or_function_key {
            // Only a system that takes every key for itself has a use for LINE FEED alone.
            for key in String::from_utf8_lossy(chunk).replace("\r\n", "\r").chars() {
                keyboard.strike(match key {
                    '\r' => '\n',
                    '\n' if chunk.len() == 1 && self.manner.takes_control_c => LINE_FEED,
                    '\x08' | RUB_OUT => self.manner.erase_key,
                    other => other,
                });
            }
        }
        Presence::Here
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn byte_by_byte(bytes: &[u8]) -> Vec<u8> {
        let mut stream = Stream::new();
        let passed: Vec<u8> = bytes.iter().flat_map(|&byte| stream.pass(vec![byte])).collect();
        [passed, stream.rest()].concat()
    }

    #[test]
    fn a_byte_order_mark_may_come_in_pieces() {
        assert_eq!(byte_by_byte(b"\xEF\xBB\xBF12"), b"12");
        assert_eq!(byte_by_byte(b"\xFF\xFE1\x002\0"), b"12");
        assert_eq!(byte_by_byte(b"\xFF12"), b"\xFF12");
        assert_eq!(byte_by_byte(b"\xEF\xBB"), b"\xEF\xBB");
    }
}
