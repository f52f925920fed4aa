//! What an item is for, and what the next will do, in plain words.

use super::{Ccv3Processor, Code, Item, Mode};
use crate::machine::interpreter::quote;

impl Item {
    /// What it does whenever it is obeyed. For a literal that depends on the mode.
    pub const fn purpose(self) -> Option<&'static str> {
        Some(match self {
            Self::Literal(_) => return None,
            Self::Phrase(_) => "try the phrase",
            Self::Digit => "any digit",
            Self::Any => "any character",
            Self::Nil => "succeed",
            Self::Mode(Mode::Read) => "read what follows",
            Self::Mode(Mode::Write) => "write what follows",
            Self::Mode(Mode::Copy) => "copy what follows to the output",
            Self::Mode(Mode::Move) => "move what follows to the buffer",
            Self::Star => "repeat the item before",
            Self::TotalFail => "fail the whole phrase",
            Self::RecoverInput => "go back to this alternative's input",
            Self::Mark => "put a mark in the buffer",
            Self::Plant => "put the next item in the buffer",
            Self::ReadBuffer => "put the buffer in front of the input",
            Self::ExecuteBuffer => "obey the buffer, if it has a mark",
            Self::PrintCode => "write the next literal's code",
        })
    }
}

impl Ccv3Processor {
    pub(super) fn in_words(&self, code: &Code, text: &str) -> String {
        let Some(item) = self.next_item(code) else { return "end the run".to_owned() };
        let (mode, next) = (self.mode(), self.reading.peek(text));
        let quoted = |character: char| quote(character.encode_utf8(&mut [0; 4]));
        let (wanted, fits) = match item {
            Item::Literal(literal) if mode == Mode::Write => {
                return format!("write {}", quoted(literal));
            }
            Item::Digit | Item::Any if mode == Mode::Write => {
                return "fail: nothing is read in mode [W]".to_owned();
            }
            Item::Literal(literal) => (quoted(literal), next == Some(literal)),
            Item::Digit => ("a digit".to_owned(), next.is_some_and(|it| it.is_ascii_digit())),
            Item::Any => ("a character".to_owned(), next.is_some()),
            Item::Phrase(_) => return format!("try {}", item.written(code)),
            _ => return item.purpose().unwrap_or_default().to_owned(),
        };
        let verb = match mode {
            _ if !fits => "no, it meets",
            Mode::Copy => "copy",
            Mode::Move => "buffer",
            Mode::Read | Mode::Write => "take",
        };
        let next = next.map_or_else(|| "the end of the text".to_owned(), quoted);
        format!("look for {wanted}: {verb} {next}")
    }
}
