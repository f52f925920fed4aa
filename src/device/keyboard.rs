//! The teletype's keyboard and its own tape reader: a queue that is fed as the program reads.

use std::collections::VecDeque;

use super::Reader;
use crate::source::ascii::{self, CONTROL_C, EIGHTH_HOLE};

/// Stands in the queue for the LINE FEED key, since `\n` there is the system's Return.
pub const LINE_FEED: char = '␊';

/// Where more keys may come from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Supply {
    /// A person, at any time: a program that has anything else to do must go on with it.
    #[default]
    Live,
    /// A file or pipe. A machine that wants a key and finds none stops, and the caller fetches more.
    Piped,
    Ended,
}

/// How a system's keyboard spells what is typed. Both add the eighth bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyCode {
    /// Capitals only, and a newline is a carriage return.
    Capitals,
    /// Case is kept, and a newline is a carriage return and a line feed.
    BothCases,
}

/// How urgent the next key is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Next {
    Nothing,
    /// Piped, pasted, typed ahead or on tape: it goes in when the program waits for it.
    Queued,
    /// Just struck: it goes in as soon as the machine can hold a key.
    Struck,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Keyboard {
    pub supply: Supply,
    /// Bytes reach the machine exactly as they were given.
    pub raw: bool,
    /// The teletype's own reader, whose frames arrive as keys do while its lever is at START.
    pub reader: Reader,
    pub reader_started: bool,
    /// UTF-8 with `\n` for Return, unless `raw`.
    queue: VecDeque<u8>,
    /// How many bytes at the front of the queue were struck rather than queued.
    struck: usize,
    after_return: bool,
    /// Text has been fed since the last newline.
    line_begun: bool,
    line_feed_owed: bool,
}

impl Keyboard {
    /// Queues piped or pasted text, in which CR, LF and CR LF are each one newline.
    pub fn feed(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            match byte {
                _ if self.raw => self.queue.push_back(byte),
                b'\n' if self.after_return => {}
                b'\r' => self.queue.push_back(b'\n'),
                _ => self.queue.push_back(byte),
            }
            self.after_return = byte == b'\r';
            // A control character alone, such as a file's final Ctrl-Z, is not a line.
            self.line_begun =
                !matches!(byte, b'\r' | b'\n') && (self.line_begun || !byte.is_ascii_control());
        }
    }

    /// A pipe has ended. If its last line has no newline, it is given one.
    pub fn end_pipe(&mut self) {
        if self.line_begun && !self.raw {
            self.feed(b"\n");
        }
        self.supply = Supply::Ended;
    }

    /// One key from a person. It waits its turn behind others, unless it is an interruption.
    pub fn strike(&mut self, key: char) {
        let urgent = self.queue.is_empty() || key == CONTROL_C;
        for byte in key.encode_utf8(&mut [0; 4]).bytes() {
            if urgent {
                self.queue.insert(self.struck, byte);
                self.struck += 1;
            } else {
                self.queue.push_back(byte);
            }
        }
    }

    /// The bytes that the program has yet to take.
    pub fn backlog(&self) -> usize {
        self.queue.len()
    }

    /// Those bytes as text.
    pub fn waiting(&self) -> String {
        String::from_utf8_lossy(&Vec::from_iter(self.queue.iter().copied())).into_owned()
    }

    /// Forgets those bytes.
    pub fn clear(&mut self) {
        self.queue.clear();
        self.struck = 0;
    }

    pub fn next(&self) -> Next {
        if self.struck > 0 {
            Next::Struck
        } else if self.line_feed_owed || !self.queue.is_empty() || self.tape_is_running() {
            Next::Queued
        } else {
            Next::Nothing
        }
    }

    /// The next key as a teletype sends it. Keys that it lacks are passed over.
    pub fn take_code(&mut self, spelling: KeyCode) -> Option<u8> {
        if std::mem::take(&mut self.line_feed_owed) {
            return Some(b'\n' | EIGHTH_HOLE);
        }
        if self.raw || self.queue.is_empty() {
            return self.take_byte();
        }
        loop {
            let code = match self.take_char()? {
                '\n' => {
                    self.line_feed_owed = spelling == KeyCode::BothCases;
                    b'\r'
                }
                LINE_FEED => b'\n',
                key => match ascii::code_of(key) {
                    Some(code) if spelling == KeyCode::Capitals => code.to_ascii_uppercase(),
                    Some(code) => code,
                    None => continue,
                },
            };
            return Some(code | EIGHTH_HOLE);
        }
    }

    /// The next character, with `\n` for Return and U+FFFD for a byte that is not UTF-8.
    pub fn take_char(&mut self) -> Option<char> {
        if self.queue.is_empty() {
            return self.take_tape_char();
        }
        let head: Vec<u8> = self.queue.iter().take(4).copied().collect();
        let whole = head.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
        let unfinished = std::str::from_utf8(&head).is_err_and(|error| error.error_len().is_none());
        if whole.is_none() && unfinished && self.supply == Supply::Piped {
            return None;
        }
        for _ in 0..whole.map_or(1, char::len_utf8) {
            self.take_byte();
        }
        Some(whole.unwrap_or(char::REPLACEMENT_CHARACTER))
    }

    /// The next byte of the queue, or else the next frame of the teletype's tape.
    pub fn take_byte(&mut self) -> Option<u8> {
        self.struck = self.struck.saturating_sub(1);
        let typed = self.queue.pop_front();
        typed.or_else(|| self.reader_started.then(|| self.reader.read()).flatten())
    }

    /// The next line without its newline, once all of it is here. The last line needs none.
    pub fn take_line(&mut self) -> Option<Vec<u8>> {
        while let Some(key) = self.take_tape_char() {
            self.queue.push_back(key as u8);
            if key == '\n' {
                break;
            }
        }
        let end = self.queue.iter().position(|&byte| byte == b'\n');
        let last = self.supply == Supply::Ended && !self.queue.is_empty();
        let line = self.queue.drain(..end.or(last.then_some(self.queue.len()))?).collect();
        self.queue.pop_front();
        self.struck = 0;
        Some(line)
    }

    fn tape_is_running(&self) -> bool {
        self.reader_started && self.reader.peek().is_some()
    }

    fn take_tape_char(&mut self) -> Option<char> {
        if self.reader_started { self.reader.read_text() } else { None }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn codes(keyboard: &mut Keyboard, spelling: KeyCode) -> Vec<u8> {
        std::iter::from_fn(|| keyboard.take_code(spelling)).collect()
    }

    #[test]
    fn each_kind_of_line_end_is_one_return() {
        let mut keyboard = Keyboard::default();
        keyboard.feed("a\r\né←\r".as_bytes());
        keyboard.feed(b"\n\n");
        let mut copy = keyboard.clone();
        assert_eq!(codes(&mut keyboard, KeyCode::Capitals), [0o301, 0o215, 0o337, 0o215, 0o215]);
        assert_eq!(codes(&mut copy, KeyCode::BothCases)[..3], [0o341, 0o215, 0o212]);
    }

    #[test]
    fn a_pipes_last_line_is_ended_unless_it_is_raw() {
        let queued = |raw, bytes: &[u8]| {
            let mut keyboard = Keyboard { raw, ..Keyboard::default() };
            keyboard.feed(bytes);
            keyboard.end_pipe();
            Vec::from(keyboard.queue)
        };
        assert_eq!(queued(false, b"1\n2"), b"1\n2\n");
        assert_eq!(queued(false, b"1\r"), b"1\n");
        assert_eq!(queued(false, b"1\n\x1A"), b"1\n\x1A");
        assert_eq!(queued(false, b""), b"");
        assert_eq!(queued(true, b"1"), b"1");
    }

    #[test]
    fn a_character_split_between_two_reads_is_whole() {
        let mut keyboard = Keyboard { supply: Supply::Piped, ..Keyboard::default() };
        keyboard.feed(&"π".as_bytes()[..1]);
        assert_eq!(keyboard.take_char(), None);
        keyboard.feed(&"π".as_bytes()[1..]);
        assert_eq!(keyboard.take_char(), Some('π'));
    }

    #[test]
    fn only_an_interruption_overtakes_a_paste() {
        let mut keyboard = Keyboard::default();
        keyboard.feed(b"A");
        keyboard.strike('B');
        assert_eq!(keyboard.next(), Next::Queued);
        keyboard.strike('\x03');
        assert_eq!(keyboard.next(), Next::Struck);
        assert_eq!(codes(&mut keyboard, KeyCode::Capitals), [0o203, 0o301, 0o302]);
    }
}
