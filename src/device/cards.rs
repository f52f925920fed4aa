//! Eighty-column cards: their characters, the reader, and the line printer and card punch.

use super::{Channel, Output, Time};

const COLUMNS: usize = 80;

/// The IBM 7090's characters in order of code, with `_` for a code that has none.
const IBM_7090: &[u8] = b"0123456789_='___+ABCDEFGHI_.)___-JKLMNOPQR_$*___ /STUVWXYZ_,(";
/// Any other character's code is this plus its ASCII code.
const BEYOND_7090: u8 = 100;

const CODES: [u8; 128] = {
    let mut codes = [0; 128];
    let mut index = 0;
    while index < codes.len() {
        codes[index] = BEYOND_7090 + index as u8;
        index += 1;
    }
    index = 0;
    while index < IBM_7090.len() {
        if IBM_7090[index] != b'_' {
            codes[IBM_7090[index] as usize] = index as u8;
        }
        index += 1;
    }
    codes
};

const CHARACTERS: [Option<char>; 256] = {
    let mut characters = [None; 256];
    let mut ascii = b' ';
    while ascii <= b'~' {
        characters[CODES[ascii.to_ascii_uppercase() as usize] as usize] =
            Some(ascii.to_ascii_uppercase() as char);
        ascii += 1;
    }
    characters
};

/// A character's internal representation, which is also the number of its base register.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CardCode(pub u8);

impl CardCode {
    /// The code of what a card would hold for `character`.
    pub const fn of(character: char) -> Self {
        Self(CODES[on_card(character) as usize])
    }

    pub const fn character(self) -> Option<char> {
        CHARACTERS[self.0 as usize]
    }

    /// In decimal with at least two digits, so that the fields of a card stay in line.
    pub fn decimal(self) -> String {
        format!("{:02}", self.0)
    }
}

const fn on_card(character: char) -> char {
    match character {
        '\t' => ' ',
        ' '..='~' => character.to_ascii_uppercase(),
        _ => '?',
    }
}

/// Why the hopper gives nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoCard {
    NotYet,
    Ended,
}

/// Reads lines of text as cards: a short one is padded with blanks, and a long one is taken whole.
///
/// It holds no text, only its place, so a line of any length costs nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CardReader {
    /// How many columns of this card it has given.
    column: usize,
    /// The card's text is used up, and only blanks remain.
    padding: bool,
    /// Line ends to be passed before the next character.
    skips: u64,
}

impl CardReader {
    pub const fn column(&self) -> usize {
        self.column
    }

    /// The next column. `hopper` gives the text, and is not asked for more than is needed.
    pub fn read(
        &mut self,
        mut hopper: impl FnMut() -> Result<char, NoCard>,
    ) -> Result<char, NoCard> {
        while self.skips > 0 {
            self.skips -= u64::from(hopper()? == '\n');
        }
        let character = loop {
            if self.padding && self.column < COLUMNS {
                break ' ';
            } else if self.padding {
                *self = Self::default();
            }
            match hopper() {
                Ok('\r') => {}
                Ok('\n') => self.padding = true,
                Ok(character) => break on_card(character),
                Err(NoCard::Ended) if self.column > 0 => self.padding = true,
                Err(why) => return Err(why),
            }
        };
        self.column += 1;
        Ok(character)
    }

    /// Moves to just before column 1 of the following card.
    pub fn next_card(&mut self) {
        *self = Self { skips: self.skips + u64::from(!self.padding), ..Self::default() };
    }
}

/// The line printer or the card punch. It collects a line, and writes nothing until that is finished.
#[derive(Clone, Debug)]
pub struct LineWriter {
    channel: Channel,
    line: String,
    /// What one line takes.
    pace: Time,
    spent: Time,
}

impl LineWriter {
    const fn new(channel: Channel, lines_a_minute: u64) -> Self {
        let pace = Time(Time::seconds(60).0 / lines_a_minute);
        Self { channel, line: String::new(), pace, spent: Time::ZERO }
    }

    /// The unfinished line.
    pub fn line(&self) -> &str {
        &self.line
    }

    pub fn put(&mut self, character: char, output: &mut Output) {
        if self.line.len() >= COLUMNS {
            self.finish_line(output);
        }
        self.line.push(character);
    }

    pub fn put_all(&mut self, text: &str, output: &mut Output) {
        if self.line.len() + text.len() <= COLUMNS {
            self.line.push_str(text);
        } else {
            text.chars().for_each(|character| self.put(character, output));
        }
    }

    pub fn put_line(&mut self, text: &str, output: &mut Output) {
        self.put_all(text, output);
        self.finish_line(output);
    }

    pub fn finish_line(&mut self, output: &mut Output) {
        self.line.truncate(self.line.trim_ascii_end().len());
        self.line.push('\n');
        output.put(self.channel, self.line.as_bytes());
        self.line.clear();
        self.spent += self.pace;
    }

    pub fn finish_begun_line(&mut self, output: &mut Output) {
        if !self.line.is_empty() {
            self.finish_line(output);
        }
    }

    pub fn new_page(&mut self, output: &mut Output) {
        self.finish_begun_line(output);
        output.put(self.channel, b"\x0C");
        self.spent += self.pace;
    }
}

/// The two outputs of a card machine.
#[derive(Clone, Debug)]
pub struct LineWriters {
    pub printer: LineWriter,
    pub punch: LineWriter,
}

impl Default for LineWriters {
    fn default() -> Self {
        Self {
            printer: LineWriter::new(Channel::Text, 600),
            punch: LineWriter::new(Channel::Punch, 250),
        }
    }
}

impl LineWriters {
    /// How long the machine has waited for them.
    pub fn time(&self) -> Time {
        self.printer.spent + self.punch.spent
    }

    /// Puts out what is unfinished, at the end of a run.
    pub fn close(&mut self, output: &mut Output) {
        self.printer.finish_begun_line(output);
        self.punch.finish_begun_line(output);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Follows `moves`, each so many columns or, for 0, the next card. Blanks are shown as `_`.
    fn read(deck: &str, moves: &[usize]) -> String {
        let (mut reader, mut text, mut seen) = (CardReader::default(), deck.chars(), String::new());
        for &columns in moves {
            if columns == 0 {
                reader.next_card();
            }
            for _ in 0..columns {
                seen.push(reader.read(|| text.next().ok_or(NoCard::Ended)).unwrap_or('∎'));
            }
        }
        seen.replace(&" ".repeat(79), "(79)").replace(' ', "_")
    }

    #[test]
    fn a_short_line_is_padded_and_a_long_one_is_whole() {
        assert_eq!(read("a\n\té\r\n", &[83]), "A(79)_?_");
        assert_eq!(read("a", &[81]), "A(79)∎");
        let long = "X".repeat(90);
        assert_eq!(read(&format!("{long}\nY"), &[91]), long + "Y");
    }

    #[test]
    fn the_next_card_is_counted_from_the_card_last_read() {
        assert_eq!(read("A\nB\nC\nD", &[0, 1, 0, 0, 1]), "BD");
        assert_eq!(read("A\nB", &[80, 0, 1]), "A(79)B");
        let full = "X".repeat(80);
        assert_eq!(read(&format!("{full}\nY"), &[80, 0, 1]), full + "Y");
    }

    #[test]
    fn each_character_has_a_code_of_its_own() {
        let codes = ['0', '=', 'A', 'j', ' ', '(', '<', '_'].map(|c| CardCode::of(c).decimal());
        assert_eq!(codes, ["00", "11", "17", "33", "48", "60", "160", "195"]);
        for character in ' '..='~' {
            assert_eq!(CardCode::of(character).character(), Some(character.to_ascii_uppercase()));
        }
        assert_eq!([10, 165, 197].map(|code| CardCode(code).character()), [None; 3]);
    }

    #[test]
    fn a_line_overflows_only_at_its_eighty_first_character() {
        let (mut writers, mut output) = (LineWriters::default(), Output::default());
        writers.printer.put_line(&"X".repeat(80), &mut output);
        writers.printer.put_all(&format!("{}  ", "Y".repeat(81)), &mut output);
        writers.punch.put('P', &mut output);
        writers.close(&mut output);
        let mut written = Vec::new();
        output.collect(|_, bytes| written.extend_from_slice(bytes));
        assert_eq!(written, format!("{}\n{}\nY\nP\n", "X".repeat(80), "Y".repeat(80)).as_bytes());
    }
}
