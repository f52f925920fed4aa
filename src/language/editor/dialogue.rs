//! The editor at the teletype: what it waits for at each turn, and what it does with the line.

use super::faults::Indication;
use super::functions::{Range, obey};
use super::keys::Typist;
use super::lines::Lines;
use super::parser::instruction;
use super::tape::{self, Ending};
use crate::device::Supply;
use crate::language::{Desk, Dialogue, Outcome, Surface, Turn};
use crate::machine::Intake;

/// The longest instruction, and the longest line until `N` changes that.
const NORMAL_LENGTH: usize = 79;
const GREATEST_LENGTH: usize = 999;
const RECORD_MARKS: [&str; 2] = ["\\", "‡"];

/// What the editor does next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Prompting,
    /// It waits for an instruction.
    Listening,
    /// `A` or `I`. The pointer goes `back` to that line if none comes.
    Accepting {
        quota: Quota,
        back: Option<usize>,
    },
    /// `C`
    Changing(Range),
    /// `L` or `W`. The pointer goes `back` to that line afterwards.
    Typing {
        range: Range,
        back: Option<usize>,
    },
    /// `R`
    Reading(Quota),
    /// `N`
    AskingLength,
}

/// How many more lines `A`, `I` or `R` will take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quota {
    Lines(u64),
    Indefinite,
}

impl Quota {
    pub fn of(count: Option<u64>) -> Self {
        count.map_or(Self::Indefinite, Self::Lines)
    }

    /// What is left after one more line, unless that uses it up.
    const fn rest(self) -> Option<Self> {
        match self {
            Self::Lines(0 | 1) => None,
            Self::Lines(count) => Some(Self::Lines(count - 1)),
            Self::Indefinite => Some(self),
        }
    }
}

pub struct SymbolicEditor {
    lines: Lines,
    /// The text as it was given, each line with a newline.
    original: String,
    most_lines: usize,
    /// The most characters in a new line.
    longest: usize,
    mode: Mode,
    typist: Typist,
    /// As [`Dialogue::take_work`].
    work: u64,
}

impl SymbolicEditor {
    pub const USUAL_LINES: usize = 100_000;

    /// All of `text` is taken, however long. After that the text may grow to `most_lines`.
    pub fn new(text: &str, most_lines: usize) -> Self {
        let (lines, typist) = (Lines::of(text), Typist::default());
        let original = lines.text();
        Self {
            lines,
            original,
            most_lines,
            longest: NORMAL_LENGTH,
            mode: Mode::Prompting,
            typist,
            work: 0,
        }
    }

    /// The text, unless it is unchanged or empty. So `K` alone never destroys a file.
    pub fn worth_saving(&self) -> Option<String> {
        Some(self.lines.text()).filter(|text| !text.is_empty() && *text != self.original)
    }

    fn take_instruction(&mut self, typed: &[u8], desk: &mut Desk) -> Result<Mode, Indication> {
        if length(typed) > NORMAL_LENGTH {
            return Err(Indication::LongInstruction);
        }
        let typed = str::from_utf8(typed).map_err(|_| Indication::DamagedInstruction)?;
        // Any instruction may move the pointer through the whole text.
        self.work += self.lines.len() as u64;
        obey(instruction(typed)?, &mut self.lines, desk)
    }

    /// A line for `A`, `I` or `C`. One that is refused must be typed again.
    fn take_text(&mut self, typed: &[u8], desk: &mut Desk) -> Mode {
        if RECORD_MARKS.iter().any(|mark| typed.starts_with(mark.as_bytes())) {
            return self.stop_accepting();
        }
        let refusal = match str::from_utf8(typed) {
            _ if length(typed) > self.longest => Indication::LongLine { longest: self.longest },
            Ok(line) => return self.enter(line.to_owned(), desk),
            Err(_) => Indication::DamagedLine,
        };
        refusal.give(desk);
        self.mode
    }

    fn enter(&mut self, line: String, desk: &mut Desk) -> Mode {
        match self.mode {
            Mode::Changing(range) => {
                self.lines.delete(range.first, range.first);
                self.lines.insert(line);
                range.rest().map_or_else(|| range.finish(desk), Mode::Changing)
            }
            Mode::Accepting { quota, .. } if self.lines.len() < self.most_lines => {
                self.lines.insert(line);
                quota.rest().map_or(Mode::Prompting, |quota| Mode::Accepting { quota, back: None })
            }
            _ => {
                Indication::MemoryFull { most_lines: self.most_lines }.give(desk);
                self.stop_accepting()
            }
        }
    }

    fn stop_accepting(&mut self) -> Mode {
        if let Mode::Accepting { back: Some(line), .. } = self.mode {
            self.lines.point_to(line);
        }
        Mode::Prompting
    }

    /// The answer to `N`.
    fn take_length(&mut self, typed: &[u8]) -> Result<Mode, Indication> {
        let digits = String::from_utf8_lossy(typed).replace([' ', '\t'], "");
        match digits.parse() {
            Ok(length @ 1..=GREATEST_LENGTH) if !digits.starts_with('+') => {
                (self.longest, self.lines) = (length, Lines::default());
                Ok(Mode::Prompting)
            }
            _ => Err(Indication::IllegalLength { greatest: GREATEST_LENGTH }),
        }
    }

    /// One line of `L` or `W`.
    fn type_line(&mut self, range: Range, back: Option<usize>, desk: &mut Desk) -> Mode {
        self.lines.point_to(range.first);
        desk.devices.output.write(&format!("{}\n", self.lines.present()));
        if let Some(range) = range.rest() {
            return Mode::Typing { range, back };
        }
        self.lines.point_to(back.unwrap_or(range.first));
        range.finish(desk)
    }

    /// One line of `R`. If there is no room for it, it stays on the tape.
    fn read_line(&mut self, quota: Quota, desk: &mut Desk) -> Result<Mode, Indication> {
        let mut reader = desk.devices.reader.clone();
        let line = tape::read_line(&mut reader, self.longest);
        if line.ending != Ending::EndOfTape || !line.text.is_empty() {
            if self.lines.len() >= self.most_lines {
                return Err(Indication::MemoryFull { most_lines: self.most_lines });
            }
            self.lines.insert(line.text);
        }
        desk.devices.reader = reader;
        if line.ending == Ending::TooLong {
            Indication::LongTapeLine.give(desk);
        }
        if line.damaged {
            Indication::DamagedTapeLine.give(desk);
        }
        let more = quota.rest().filter(|_| line.ending != Ending::EndOfTape);
        Ok(more.map_or(Mode::Prompting, Mode::Reading))
    }
}

impl Dialogue for SymbolicEditor {
    fn intake(&self) -> Intake {
        Intake::Lines
    }

    fn turn(&mut self, desk: &mut Desk) -> Turn {
        let next = match self.mode {
            Mode::Prompting => {
                if desk.surface == Surface::Terminal {
                    desk.devices.output.write("*");
                }
                Ok(Mode::Listening)
            }
            Mode::Typing { range, back } => Ok(self.type_line(range, back, desk)),
            Mode::Reading(quota) => self.read_line(quota, desk),
            mode => match (self.typist.line(&mut desk.devices.keyboard), mode) {
                (Some(typed), Mode::Listening) => self.take_instruction(&typed, desk),
                (Some(typed), Mode::AskingLength) => self.take_length(&typed),
                (Some(typed), _) => Ok(self.take_text(&typed, desk)),
                (None, _) if desk.devices.keyboard.supply == Supply::Ended => {
                    return Turn::Finished(Outcome::Done);
                }
                (None, _) => return Turn::Listening,
            },
        };
        self.mode = next.unwrap_or_else(|indication| {
            indication.give(desk);
            Mode::Prompting
        });
        Turn::Busy
    }

    fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work)
    }

    fn footprint(&self) -> usize {
        self.original.len() + self.lines.len() * 2 * size_of::<String>()
    }

    fn source(&self) -> Option<String> {
        Some(self.lines.text())
    }

    fn help(&self) -> Option<(&'static str, &'static str)> {
        Some(("Symbolic Editor", include_str!("../../../docs/editor.md")))
    }
}

/// In characters, of which a damaged one is one too.
fn length(typed: &[u8]) -> usize {
    String::from_utf8_lossy(typed).chars().count()
}
