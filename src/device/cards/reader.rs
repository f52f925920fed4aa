//! The card reader.

use super::COLUMNS;
use super::code::on_card;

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

    /// Passes the blanks that fill out a short card, if they are all that is left of it.
    pub fn skip_padding(&mut self) {
        if self.padding {
            self.column = self.column.max(COLUMNS);
        }
    }

    /// Moves to just before column 1 of the following card.
    pub fn next_card(&mut self) {
        *self = Self { skips: self.skips + u64::from(!self.padding), ..Self::default() };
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
}
