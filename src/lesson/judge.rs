//! Holding the record of a trial against what its check wants.

use super::Failure;
use super::check::{Expected, Trials};
use super::failure::{Difference, quoted, visible_lines};
use super::place::{Datum, Place, Reading};
use super::trial::{Ending, Limits, MOST_OUTPUT, Record};

/// An answer that puts out this many bytes more than are wanted has failed already.
const SURPLUS: usize = 4096;

/// The judge of one trial.
pub struct Judge<'a> {
    pub trials: &'a Trials,
    /// The model answer's run, if it was made and ended well.
    pub model: Option<&'a Record>,
}

impl Judge<'_> {
    /// For the model answer's own run there is no model, and so no measure of its output.
    pub fn limits(&self, orders: u64) -> Limits {
        let wanted = &self.trials.wanted;
        let most = |length: Option<usize>| length.map_or(MOST_OUTPUT, |length| length + SURPLUS);
        let paper = [
            wanted.paper.as_ref().map(|paper| most(self.paper(paper).map(str::len))),
            (wanted.words.is_some() || wanted.pattern.is_some()).then_some(MOST_OUTPUT),
        ];
        let punch = wanted.punch.as_ref().filter(|_| self.model.is_none() || self.checks_punch());
        Limits {
            orders,
            paper: paper.into_iter().flatten().max(),
            punch: punch.map(|punch| most(self.punched(punch).map(<[u8]>::len))),
        }
    }

    /// Why the run did not end as it should, if it did not.
    pub fn bad_ending(&self, record: &Record) -> Option<String> {
        match &record.ending {
            Ending::Done => None,
            Ending::Waiting if self.trials.may_wait => None,
            Ending::Waiting => Some("it waits for more input than there is".into()),
            Ending::Refused(why) => Some(why.clone()),
            Ending::Fault(fault) => Some(format!("it stopped at a fault: {fault}")),
            Ending::OutOfOrders => Some(format!("it had not ended after {} orders", record.orders)),
            Ending::TooMuchOutput => Some("it puts out far more than is wanted".into()),
            Ending::NoReturn => Some("it stopped inside the routine, which should return".into()),
        }
    }

    /// The first thing wrong: the end, a fault on the way, the paper, the tape, or a value.
    pub fn objection(&self, record: &Record) -> Option<Failure> {
        let wanted = self.trials.wanted.paper.as_ref().and_then(|paper| self.paper(paper));
        let was_run = !matches!(record.ending, Ending::Refused(_));
        let difference =
            wanted.filter(|_| was_run).and_then(|paper| Difference::between(paper, &record.paper));
        let why = (self.bad_ending(record).or_else(|| self.survived_fault(record)))
            .or_else(|| difference.as_ref().map(|at| format!("the paper differs at {at}")))
            .or_else(|| self.wrong_word(record))
            .or_else(|| self.unmatched_pattern(record));
        match why {
            Some(why) => Some(Failure { why, difference, setup: None }),
            None => self.wrong_punch(record).or_else(|| self.wrong_value(record).map(Failure::new)),
        }
    }

    fn paper<'a>(&'a self, expected: &'a Expected<String>) -> Option<&'a str> {
        match expected {
            Expected::Stated(paper) => Some(paper),
            Expected::Model => self.model.map(|model| model.paper.as_str()),
        }
    }

    fn punched<'a>(&'a self, expected: &'a Expected<String>) -> Option<&'a [u8]> {
        match expected {
            Expected::Stated(cards) => Some(cards.as_bytes()),
            Expected::Model => self.model.map(|model| &model.punched[..]),
        }
    }

    fn checks_punch(&self) -> bool {
        let only_punches =
            |model: &Record| model.paper.trim().is_empty() && !model.punched.is_empty();
        !self.trials.wanted.is_unstated || self.model.is_some_and(only_punches)
    }

    /// An answer is not blamed where the model answer goes on from a fault too.
    fn survived_fault(&self, record: &Record) -> Option<String> {
        let is_meant = self.model.is_some_and(|model| model.survived.is_some());
        let fault = record.survived.as_ref().filter(|_| !self.trials.allow_faults && !is_meant)?;
        Some(format!("it went on from a fault: {fault}"))
    }

    fn wrong_word(&self, record: &Record) -> Option<String> {
        let wanted = self.paper(self.trials.wanted.words.as_ref()?)?;
        let (mut wanted, mut printed) =
            (wanted.split_whitespace(), record.paper.split_whitespace());
        let pairs = std::iter::repeat_with(|| (wanted.next(), printed.next()));
        let mut pairs = (1..).zip(pairs).take_while(|(_, pair)| *pair != (None, None));
        let (number, (wanted, printed)) = pairs.find(|(_, (wanted, printed))| wanted != printed)?;
        let [wanted, printed] = [wanted, printed].map(|word| word.map_or("nothing".into(), quoted));
        Some(format!("word {number} of the paper is {printed}, and should be {wanted}"))
    }

    fn unmatched_pattern(&self, record: &Record) -> Option<String> {
        let pattern = self.trials.wanted.pattern.as_ref()?;
        let paper = visible_lines(&record.paper).join("\n");
        (!pattern.is_match(&paper)).then(|| {
            format!("the paper, {}, does not match {}", quoted(&paper), quoted(pattern.as_str()))
        })
    }

    /// Cards are compared as paper is. Of a tape, the blank ends do not count.
    fn wrong_punch(&self, record: &Record) -> Option<Failure> {
        let expected = self.trials.wanted.punch.as_ref().filter(|_| self.checks_punch())?;
        let (wanted, punched) = (unframed(self.punched(expected)?), unframed(&record.punched));
        if let (Some(wanted), Some(punched)) = (as_cards(wanted), as_cards(punched)) {
            let difference = Difference::between(wanted, punched)?;
            let why = format!("what is punched differs at {difference}");
            return Some(Failure { why, difference: Some(difference), setup: None });
        }
        let longer = wanted.len().max(punched.len());
        let index = (0..longer).find(|&index| wanted.get(index) != punched.get(index))?;
        let [wanted, punched] = [wanted, punched]
            .map(|tape| tape.get(index).map_or("nothing".into(), |frame| format!("{frame:03o}")));
        Some(Failure::new(format!(
            "frame {} of the tape is {punched}, and should be {wanted}",
            index + 1
        )))
    }

    fn wrong_value(&self, record: &Record) -> Option<String> {
        let places = self.trials.wanted.places.iter().zip(&record.readings).enumerate();
        let mut wrong_places = places.filter_map(|(index, ((place, expected), reading))| {
            let (title, found) = match reading {
                Ok(reading) => reading,
                Err(lack) => return Some(lack.clone()),
            };
            let model = self.model.and_then(|model| model.readings.get(index)?.as_ref().ok());
            let show = match place {
                Place::Address(_) => Reading::octal,
                _ => Reading::to_string,
            };
            let wanted = disagreement(found, expected, model.map(|(_, reading)| reading), show)?;
            Some(format!("{title} is {}, and should be {wanted}", show(found)))
        });
        self.wrong_return(record).or_else(|| wrong_places.next())
    }

    fn wrong_return(&self, record: &Record) -> Option<String> {
        let expected = self.trials.wanted.returns.as_ref()?;
        let model = self.model.and_then(|model| model.value.as_ref());
        match (&record.value, expected, model) {
            (None, Expected::Model, None) => None,
            (None, ..) => Some("the routine gives no value".into()),
            (Some(found), ..) => disagreement(found, expected, model, Reading::to_string)
                .map(|wanted| format!("the routine gives {found}, and should give {wanted}")),
        }
    }
}

/// What was wanted, unless it is what was `found`.
fn disagreement(
    found: &Reading,
    expected: &Expected<Datum>,
    model: Option<&Reading>,
    show: fn(&Reading) -> String,
) -> Option<String> {
    let wanted = match expected {
        Expected::Model => model?.clone(),
        Expected::Stated(datum) => match found.holding(datum) {
            Ok(wanted) => wanted,
            Err(_) => return Some(datum.text().to_owned()),
        },
    };
    (!found.agrees_with(&wanted)).then(|| show(&wanted))
}

fn unframed(tape: &[u8]) -> &[u8] {
    let end = tape.iter().rposition(|&frame| frame != 0).map_or(0, |last| last + 1);
    let start = tape.iter().position(|&frame| frame != 0).unwrap_or(end);
    &tape[start..end]
}

fn as_cards(punched: &[u8]) -> Option<&str> {
    let is_text = |text: &&str| text.chars().all(|it| !it.is_control() || it.is_ascii_whitespace());
    str::from_utf8(punched).ok().filter(is_text)
}
