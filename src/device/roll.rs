//! The ASR-33's paper, and the carriage that moves over it.

use std::collections::VecDeque;

use super::{Channel, Striker};
use crate::source::ascii::legible;
use crate::source::printable_char;

/// The teletype's right margin.
pub const COLUMNS: usize = 72;
/// Plain text stands for a line printer's, whose lines are longer.
const PRINTER_COLUMNS: usize = 132;
const MOST_LINES: usize = 3000;
const TAB_STOP: usize = 8;

/// Where the emulated teletype is kinder than the real one, or not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Typing {
    /// Print all of ASCII, not the 64 characters of the type wheel.
    pub show_case: bool,
    /// At the margin, strike the last column again and again instead of folding the line.
    pub pile_up: bool,
}

/// One position on the paper: its last strike, and the one under that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Strikes {
    pub top: char,
    pub under: char,
    /// Whose the last strike was.
    pub striker: Striker,
}

impl Strikes {
    pub const BLANK: Self = Self { top: ' ', under: ' ', striker: Striker::Machine };
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct PaperLine {
    pub strikes: Vec<Strikes>,
    /// The program's line goes on in the next one.
    folded: bool,
}

/// The line under the type wheel. A copy is all that is needed to wind the paper back to it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Carriage {
    pub line: PaperLine,
    pub column: usize,
    /// Line feeds since the roll was put in.
    pub fed: u64,
}

#[derive(Clone, Debug, Default)]
pub struct Roll {
    pub typing: Typing,
    above: VecDeque<PaperLine>,
    carriage: Carriage,
    bells: u64,
}

impl Roll {
    pub fn put(&mut self, channel: Channel, striker: Striker, bytes: &[u8]) {
        match channel {
            Channel::Printer => bytes
                .iter()
                .filter_map(|&code| legible(code))
                .for_each(|code| self.print(code, striker)),
            Channel::Text => {
                String::from_utf8_lossy(bytes).chars().for_each(|c| self.write(c, striker))
            }
            Channel::Punch => {}
        }
    }

    pub const fn carriage(&self) -> &Carriage {
        &self.carriage
    }

    /// How often the bell has rung.
    pub const fn bells(&self) -> u64 {
        self.bells
    }

    /// From the oldest line that is kept to the one under the carriage.
    pub fn lines(&self) -> impl DoubleEndedIterator<Item = &PaperLine> {
        self.above.iter().chain([&self.carriage.line])
    }

    /// The line that was under the carriage after `fed` line feeds, if it is kept.
    pub fn line(&self, fed: u64) -> Option<&PaperLine> {
        self.lines().nth_back(usize::try_from(self.carriage.fed.checked_sub(fed)?).ok()?)
    }

    /// Unprints all that came after `carriage` was copied.
    pub fn wind_back(&mut self, carriage: &Carriage) {
        let since = self.carriage.fed.saturating_sub(carriage.fed);
        self.above.truncate(
            self.above.len().saturating_sub(usize::try_from(since).unwrap_or(usize::MAX)),
        );
        self.carriage = carriage.clone();
    }

    /// Takes away all that is above the carriage's line.
    pub fn tear_off(&mut self) {
        self.above.clear();
    }

    /// Moves to the start of a clean line, unless it is there.
    pub fn fresh_line(&mut self) {
        if !self.carriage.line.strikes.is_empty() {
            self.feed();
        }
        self.carriage.column = 0;
    }

    /// The paper as a text file. Where characters were struck over, a return parts the two strikes.
    pub fn text(&self) -> String {
        let mut text = String::new();
        for line in self.lines() {
            let under: String = line.strikes.iter().map(|strikes| strikes.under).collect();
            if !under.trim_end().is_empty() {
                text.extend([under.trim_end(), "\r"]);
            }
            text.extend(line.strikes.iter().map(|strikes| strikes.top));
            text.extend((!line.folded).then_some('\n'));
        }
        if self.carriage.line.strikes.is_empty() {
            text.pop();
        }
        text
    }

    fn print(&mut self, code: u8, striker: Striker) {
        let glyph = match code {
            0o007 => return self.bells += 1,
            b'\r' => return self.carriage.column = 0,
            b'\n' => return self.feed(),
            0..0o040 => return,
            _ if self.typing.show_case => char::from(code),
            b'^' | b'~' => '↑',
            b'_' => '←',
            0o140.. => char::from(code - 0o040),
            _ => char::from(code),
        };
        if self.typing.pile_up {
            self.carriage.column = self.carriage.column.min(COLUMNS - 1);
        }
        self.strike(glyph, striker, COLUMNS);
    }

    fn write(&mut self, character: char, striker: Striker) {
        match character {
            '\x07' => self.bells += 1,
            '\r' => self.carriage.column = 0,
            '\n' | '\x0C' => {
                self.feed();
                self.carriage.column = 0;
            }
            '\t' => {
                (self.carriage.column % TAB_STOP..TAB_STOP).for_each(|_| self.write(' ', striker))
            }
            '\0' => {}
            other => self.strike(printable_char(other), striker, PRINTER_COLUMNS),
        }
    }

    fn strike(&mut self, glyph: char, striker: Striker, margin: usize) {
        if self.carriage.column >= margin {
            self.carriage.line.folded = true;
            self.feed();
            self.carriage.column = 0;
        }
        let Carriage { line, column, .. } = &mut self.carriage;
        if line.strikes.len() <= *column {
            line.strikes.resize(*column + 1, Strikes::BLANK);
        }
        if glyph != ' ' {
            line.strikes[*column] =
                Strikes { top: glyph, under: line.strikes[*column].top, striker };
        }
        *column += 1;
    }

    fn feed(&mut self) {
        if self.above.len() >= MOST_LINES {
            self.above.pop_front();
        }
        self.carriage.line.strikes.shrink_to_fit();
        self.above.push_back(std::mem::take(&mut self.carriage.line));
        self.carriage.fed += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn printed(typing: Typing, codes: &[u8]) -> Roll {
        let mut roll = Roll { typing, ..Roll::default() };
        roll.put(Channel::Printer, Striker::Machine, codes);
        roll
    }

    #[test]
    fn it_prints_as_the_type_wheel_and_carriage_do() {
        let roll = printed(Typing::default(), b"ab_^\x07\0\x1B\nC\r\nOO\r/");
        assert_eq!(roll.text(), "AB←↑\n    C\nO\r/O\n");
        assert_eq!(roll.bells(), 1);
        assert_eq!(printed(Typing { show_case: true, pile_up: false }, b"ab_").text(), "ab_\n");
    }

    #[test]
    fn a_long_line_folds_or_piles_up_at_column_72() {
        let long = [&[b'A'; 72][..], b"BC"].concat();
        let widths = |roll: &Roll| roll.lines().map(|line| line.strikes.len()).collect::<Vec<_>>();
        let folded = printed(Typing::default(), &long);
        assert_eq!((widths(&folded), folded.text().len()), (vec![72, 2], 75));
        let piled = printed(Typing { show_case: false, pile_up: true }, &long);
        assert_eq!(widths(&piled), [72]);
        assert_eq!(
            piled.carriage().line.strikes[71],
            Strikes { top: 'C', under: 'B', ..Strikes::BLANK }
        );
    }

    #[test]
    fn the_roll_is_bounded_and_winds_back() {
        let mut roll = printed(Typing::default(), &b"X\r\n".repeat(MOST_LINES * 2));
        assert_eq!(roll.lines().count(), MOST_LINES + 1);
        roll.put(Channel::Printer, Striker::Machine, b"KEPT");
        let mark = roll.carriage().clone();
        roll.put(Channel::Printer, Striker::Machine, b" GONE\r\nGONE");
        roll.wind_back(&mark);
        assert!(roll.text().ends_with("X\nKEPT\n"));
    }
}
