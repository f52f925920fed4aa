//! Where the on-line compiler's lines come from: a file, the tape reader or the keyboard.

use crate::device::{Channel, Devices, LINE_FEED, Reader};
use crate::language::{Desk, Outcome, Source, Turn};
use crate::source::ascii::CONTROL_D;
use crate::source::{SIZE_LIMIT, Text};

/// Switch 0 asks for a syntax check; any of the others, for the reader and the program map.
const SYNTAX_CHECK: u64 = 0o4000;

pub struct Input {
    /// A source that is being fed through, in place of tape or keyboard.
    file: Option<Source>,
    /// How much of that has been read.
    read: usize,
    /// The line that is being typed.
    typing: String,
    /// The switches as they stood when the last line was fetched.
    switches: u64,
}

/// What an attempt to get a line came to.
pub enum Fetched {
    Line(String),
    EndOfFile,
    /// There is none, and this is what the turn comes to.
    Not(Turn),
}

impl Input {
    pub const fn new(file: Option<Source>) -> Self {
        Self { file, read: 0, typing: String::new(), switches: 0 }
    }

    pub const fn is_file(&self) -> bool {
        self.file.is_some()
    }

    pub fn name(&self) -> &str {
        self.file.as_ref().map_or("teletype", |file| &file.name)
    }

    /// The rest of the file, if there is one.
    pub fn unread(&self) -> &str {
        self.file.as_ref().map_or("", |file| &file.text.as_str()[self.read..])
    }

    /// The line that is being typed.
    pub fn typing(&self) -> &str {
        &self.typing
    }

    pub const fn is_syntax_check(&self) -> bool {
        self.switches & SYNTAX_CHECK != 0
    }

    pub const fn wants_map(&self) -> bool {
        self.file.is_some() || self.wants_tape()
    }

    const fn wants_tape(&self) -> bool {
        self.switches & !SYNTAX_CHECK != 0
    }

    pub fn next_line(&mut self, desk: &mut Desk, is_under_way: bool) -> Fetched {
        self.switches = desk.switches.0;
        if self.file.is_some() {
            let line = self.unread().split_inclusive('\n').next().map(String::from);
            self.read += line.as_ref().map_or(0, String::len);
            return line.map_or(Fetched::EndOfFile, Fetched::Line);
        }
        let has_tape = desk.devices.reader.is_loaded();
        // Once typing has begun, switches that are set with no tape mounted are meant for `S`.
        if !self.wants_tape() || !self.typing.is_empty() || is_under_way && !has_tape {
            return self.typed_line(desk.devices);
        }
        let line = tape_line(&mut desk.devices.reader);
        if !line.is_empty() {
            return Fetched::Line(line);
        }
        let (why, outcome) = if has_tape {
            ("the tape has ended before $", Outcome::CutShort)
        } else {
            let why = "switches 1 to 11 ask for the source on tape: mount one, or put them down";
            (why, Outcome::Refused)
        };
        desk.remarks.push(why.into());
        Fetched::Not(Turn::Finished(outcome))
    }

    /// A correction always comes from the keyboard.
    pub fn retyped_line(&mut self, desk: &mut Desk) -> Fetched {
        self.switches = desk.switches.0;
        self.typed_line(desk.devices)
    }

    /// Echoes each key. Control-D echoes the last character again, and deletes it.
    fn typed_line(&mut self, devices: &mut Devices) -> Fetched {
        while let Some(key) = devices.keyboard.take_char() {
            let key = if key == LINE_FEED { '\n' } else { key };
            let echo = if key == CONTROL_D {
                self.typing.pop()
            } else {
                self.typing.push(key);
                Some(key)
            };
            devices.output.echo(Channel::Text, String::from_iter(echo).as_bytes());
            if key == '\n' || self.typing.len() > SIZE_LIMIT {
                // This straightens curly quotes, as is done for a file.
                let line = Text::new(std::mem::take(&mut self.typing));
                return Fetched::Line(line.as_str().into());
            }
        }
        Fetched::Not(Turn::Listening)
    }
}

/// The next line in the reader, without parity, blanks, rub-outs or returns; empty at the end.
fn tape_line(reader: &mut Reader) -> String {
    let mut line = String::new();
    while !line.ends_with('\n')
        && let Some(character) = reader.read_text()
    {
        line.push(character);
    }
    line
}
