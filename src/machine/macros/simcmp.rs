//! SIMCMP, the simple compiler at the foot of the bootstrap (section III.A and Appendix IV).

use super::deck::{Deck, Reading, check_length};
use super::definition::{Flags, Piece, Statement};
use super::dialect::{Dialect, Flow};
use super::faults::{Error, Fatal};
use super::tree::Matching;
use super::works::{Job, Works};
use crate::device::CardCode;

const FIRST_SYMBOL: u64 = 100;

#[derive(Clone, Debug)]
pub struct Simple {
    /// The value of parameter zero with conversion 0.
    location_counter: u64,
    /// How many symbols the present macro has taken from it.
    taken: u64,
}

impl Default for Simple {
    fn default() -> Self {
        Self { location_counter: FIRST_SYMBOL, taken: 0 }
    }
}

impl Dialect for Simple {
    const MATCHING: Matching = Matching::InOrder;
    const CALL: &'static str = "two digits";
    const ENDING: &'static str = "a card with the source end-of-line flag in column 1";

    /// flag line = source end-of-line, source parameter, MCT end-of-line, MCT parameter, "0"
    fn flag_line(deck: &mut Deck) -> Reading<Flags> {
        let (source_end, source_parameter) = (deck.read()?, deck.read()?);
        let (code_end, code_parameter) = (deck.read()?, deck.read()?);
        if deck.read()? != '0' {
            return Err(Fatal::NoZero.at(deck.place()));
        }
        Ok(Flags { source_end, source_parameter, code_end, code_parameter, label_digits: 0 })
    }

    /// statement = {blank card} {character} end-of-line flag, from column 1
    fn statement(deck: &mut Deck, flags: Flags) -> Reading<Statement> {
        deck.next_card();
        let (mut text, mut start, mut all_blank) = (String::new(), deck.place(), true);
        loop {
            let character = deck.read()?;
            if all_blank && deck.column() == 1 {
                text.clear();
                start = deck.place();
            }
            if character == flags.source_end {
                return Ok(Statement { text, delimiter: character, place: start.to(deck.place()) });
            }
            all_blank &= character == ' ';
            if all_blank {
                deck.skip_padding();
            }
            text.push(character);
            check_length(&text, start, flags.source_end)?;
        }
    }

    fn is_call(parameter: char, conversion: char) -> bool {
        parameter.is_ascii_digit() && conversion.is_ascii_digit()
    }

    fn expand(&mut self, piece: &Piece, job: &Job, works: &mut Works) -> Reading<Flow> {
        match *piece {
            // The void line ends the run even if some template is as empty as it is.
            _ if job.statement.text.is_empty() => return Ok(Flow::End),
            Piece::Literal(ref text) => works.punch(text),
            Piece::EndOfLine => works.finish_punch_line(),
            Piece::Call { parameter: '0', conversion } => {
                let offset = u64::from(conversion.to_digit(10).unwrap_or_default());
                self.taken = self.taken.max(offset + 1);
                works.punch(&(self.location_counter + offset).to_string());
            }
            Piece::Call { parameter, conversion } => {
                let actual = job.parameter(parameter).unwrap_or_default();
                match actual.chars().next().filter(|_| conversion != '0') {
                    Some(character) => works.punch(&CardCode::of(character).decimal()),
                    None => works.punch(actual),
                }
            }
        }
        Ok(Flow::NextPiece)
    }

    fn conclude(&mut self, job: &Job, works: &mut Works) -> Flow {
        if job.statement.text.is_empty() {
            return Flow::End;
        }
        self.location_counter += std::mem::take(&mut self.taken);
        if job.matched.is_none() {
            works.print_line(&job.statement.with_delimiter());
            let nearest = works.nearest(&job.statement);
            works.report(Error::NoMatch { nearest }, job.statement.place);
        }
        Flow::NextStatement
    }

    fn memory(&self) -> Vec<(String, String)> {
        vec![("location counter".into(), self.location_counter.to_string())]
    }
}
