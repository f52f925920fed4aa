//! BASCMP, the Basic Wisp compiler (section III.C). It prints and punches what Appendix V does.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::deck::{Deck, Reading, check_length};
use super::definition::{Flags, Piece, Statement};
use super::dialect::{Dialect, Flow};
use super::faults::{Error, Fatal};
use super::table::{Entry, Mark, Reference, Table};
use super::tree::Matching;
use super::works::{Job, Works};
use crate::device::CardCode;

/// The latest names of the reference table are shown in the Inspector.
const MOST_SHOWN: usize = 200;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Punching {
    #[default]
    LineStart,
    MidLine,
    /// By an error, for the rest of the compilation.
    Suspended,
}

impl Punching {
    fn punch(&mut self, text: &str, works: &mut Works) {
        if *self != Self::Suspended {
            works.punch(text);
            *self = Self::MidLine;
        }
    }

    fn finish_line(&mut self, works: &mut Works) {
        if *self == Self::MidLine {
            works.finish_punch_line();
            *self = Self::LineStart;
        }
    }
}

/// The printing of correct statements.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Listing {
    #[default]
    Off,
    LineStart,
    MidLine,
}

/// An actual parameter, with the digit that calls for it.
#[derive(Clone, Copy)]
struct Actual<'a> {
    digit: char,
    text: &'a str,
}

#[derive(Clone, Debug, Default)]
pub struct Basic {
    punching: Punching,
    listing: Listing,
    table: Arc<Table>,
    /// An error L brings out the table's heading, though it enters no name.
    table_consulted: bool,
    labels_generated: u64,
    expansion: Expansion,
}

/// What lasts only as long as one statement.
#[derive(Clone, Debug, Default)]
struct Expansion {
    /// The labels of parameter zero, by their conversion characters.
    own_labels: BTreeMap<char, String>,
    /// Where each parameter is in the table, so that a long name is looked up only once.
    entries: BTreeMap<char, Entry>,
    /// The parameters that have been reported as multiply defined.
    reported: BTreeSet<char>,
    /// A switch has read further cards, so the statement is not listed.
    read_on: bool,
    /// Switch 1 is part of the way through a line.
    copying: bool,
}

impl Dialect for Basic {
    const MATCHING: Matching = Matching::LiteralsFirst;
    const CALL: &'static str = "a digit or S, and then one more character,";
    const ENDING: &'static str = "a statement whose macro has the switch S4, usually a void line";

    /// flag line = source end-of-line, MCT parameter, MCT end-of-line, digits in a label
    fn flag_line(deck: &mut Deck) -> Reading<Flags> {
        let (source_end, code_parameter, code_end) = (deck.read()?, deck.read()?, deck.read()?);
        let Some(digits) = deck.read()?.to_digit(10) else {
            return Err(Fatal::NoLabelDigits.at(deck.place()));
        };
        let label_digits = digits as usize;
        Ok(Flags { source_end, source_parameter: '*', code_end, code_parameter, label_digits })
    }

    /// statement = {character | quote, any character} ("," | end-of-line flag), without spare blanks
    fn statement(deck: &mut Deck, flags: Flags) -> Reading<Statement> {
        if !deck.cursor.mid_card {
            deck.next_card();
        }
        let (mut text, mut start, mut after_blank) = (String::new(), deck.place(), false);
        loop {
            let character = deck.read()?;
            if text.is_empty() {
                start = deck.place();
            }
            if character == ' ' {
                after_blank = !text.is_empty();
                deck.skip_padding();
                continue;
            } else if character == ',' || character == flags.source_end {
                deck.cursor.mid_card = character != flags.source_end;
                return Ok(Statement { text, delimiter: character, place: start.to(deck.place()) });
            }
            text.extend(std::mem::take(&mut after_blank).then_some(' '));
            text.push(character);
            if character == '\'' {
                text.push(deck.read()?);
            }
            check_length(&text, start, flags.source_end)?;
        }
    }

    fn is_call(parameter: char, _conversion: char) -> bool {
        parameter.is_ascii_digit() || parameter == 'S'
    }

    fn expand(&mut self, piece: &Piece, job: &Job, works: &mut Works) -> Reading<Flow> {
        match *piece {
            Piece::Literal(ref text) => self.punching.punch(text, works),
            Piece::EndOfLine => self.punching.finish_line(works),
            Piece::Call { parameter: 'S', conversion } => {
                return self.switch(conversion, job, works);
            }
            Piece::Call { parameter: '0', conversion } => self.own_label(conversion, works),
            Piece::Call { parameter: digit, conversion } => {
                let Some(text) = job.parameter(digit) else { return Ok(Flow::NextPiece) };
                let actual = Actual { digit, text };
                match conversion {
                    '1' => return Ok(self.list_reference(actual, job, works)),
                    '2' => self.label_reference(actual, job, works),
                    '3' => self.label_definition(actual, job, works),
                    _ => self.punching.punch(text, works),
                }
            }
        }
        Ok(Flow::NextPiece)
    }

    fn conclude(&mut self, job: &Job, works: &mut Works) -> Flow {
        if job.matched.is_none() {
            let error = match job.statement.text.as_str() {
                "" => Error::NoVoidLine,
                _ => Error::Operation { nearest: works.nearest(&job.statement) },
            };
            return self.abandon(error, job, works);
        }
        let Expansion { read_on, .. } = std::mem::take(&mut self.expansion);
        if !read_on && self.listing != Listing::Off {
            self.list(' ', &job.statement, works);
        }
        Flow::NextStatement
    }

    fn memory(&self) -> Vec<(String, String)> {
        let references = self.table.references();
        let latest = references.iter().skip(references.len().saturating_sub(MOST_SHOWN));
        let names = latest.map(|Reference { name, mark, value, .. }| {
            let state = match mark {
                Mark::Defined => "",
                Mark::Undefined => " (not yet defined)",
                Mark::Multiple => " (defined twice)",
                Mark::List => " (a list)",
            };
            (name.clone(), format!("{value}{state}"))
        });
        let suspended = self.punching == Punching::Suspended;
        let punching = suspended.then(|| ("punching".into(), "suspended by an error".into()));
        let labels = ("labels generated".into(), self.labels_generated.to_string());
        [labels].into_iter().chain(punching).chain(names).collect()
    }

    fn footprint(&self) -> usize {
        self.table.footprint()
    }
}

impl Basic {
    /// A call on parameter S.
    fn switch(&mut self, value: char, job: &Job, works: &mut Works) -> Reading<Flow> {
        match value {
            '0' => {
                self.expansion = Expansion::default();
                return Ok(Flow::Definitions);
            }
            '1' => return self.copy_machine_code(works),
            '2' => self.listing = Listing::LineStart,
            '3' => {
                works.finish_print_line();
                works.finish_print_line();
                self.listing = Listing::Off;
            }
            '4' => return Ok(self.terminate(works)),
            '5' => return self.define_list(works),
            _ => return Ok(self.abandon(Error::NoSuchSwitch(value), job, works)),
        }
        Ok(Flow::NextPiece)
    }

    /// Switch 1, a character at a time.
    fn copy_machine_code(&mut self, works: &mut Works) -> Reading<Flow> {
        let in_column_one = !self.expansion.copying;
        if in_column_one {
            works.deck.next_card();
        }
        let character = works.deck.read()?;
        let ends = character == works.flags.code_end;
        self.expansion.read_on = true;
        if in_column_one && ends {
            return Ok(Flow::NextPiece);
        } else if in_column_one || ends {
            self.punching.finish_line(works);
        }
        self.expansion.copying = !ends && self.punching != Punching::Suspended;
        if self.expansion.copying {
            self.punching.punch(character.encode_utf8(&mut [0; 4]), works);
        }
        Ok(Flow::SamePiece)
    }

    /// Switch 4.
    fn terminate(&mut self, works: &mut Works) -> Flow {
        self.punching.finish_line(works);
        if self.table_consulted || !self.table.references().is_empty() {
            works.finish_print_line();
            works.finish_print_line();
            works.print_line("REFS-");
        }
        for reference in self.table.references() {
            works.print_line(&reference.line());
            if reference.mark == Mark::Undefined {
                works.report(Error::Undefined(&reference.name), reference.place);
            }
        }
        Flow::End
    }

    /// Switch 5, a name at a time.
    fn define_list(&mut self, works: &mut Works) -> Reading<Flow> {
        let Statement { text: name, place, .. } = Self::statement(&mut works.deck, works.flags)?;
        if name.is_empty() {
            self.expansion.read_on = true;
            return Ok(Flow::NextPiece);
        }
        let value = Self::statement(&mut works.deck, works.flags)?.text;
        Arc::make_mut(&mut self.table).set(Reference { name, mark: Mark::List, value, place });
        Ok(Flow::SamePiece)
    }

    /// Conversion 1.
    fn list_reference(&mut self, actual: Actual, job: &Job, works: &mut Works) -> Flow {
        if let Ok(character) = actual.text.parse() {
            self.punching.punch(&CardCode::of(character).decimal(), works);
        } else if let Some(entry) = self.look_up(actual)
            && self.table[entry].mark == Mark::List
        {
            self.punching.punch(&self.table[entry].value, works);
        } else {
            self.table_consulted = true;
            return self.abandon(Error::NoSuchList(actual.text), job, works);
        }
        Flow::NextPiece
    }

    /// Conversion 2.
    fn label_reference(&mut self, actual: Actual, job: &Job, works: &mut Works) {
        let entry = self.label(actual, job, works.flags);
        self.punching.punch(&self.table[entry].value, works);
    }

    /// Conversion 3.
    fn label_definition(&mut self, actual: Actual, job: &Job, works: &mut Works) {
        let entry = self.label(actual, job, works.flags);
        let reference = &mut Arc::make_mut(&mut self.table)[entry];
        if reference.mark == Mark::Undefined {
            reference.mark = Mark::Defined;
            return self.punching.punch(&reference.value, works);
        }
        reference.mark = Mark::Multiple;
        self.punching = Punching::Suspended;
        if self.expansion.reported.insert(actual.digit) {
            works.report(Error::MultiplyDefined(actual.text), job.statement.place);
        }
    }

    /// The entry of a name. One that is new is entered as an undefined label.
    fn label(&mut self, actual: Actual, job: &Job, flags: Flags) -> Entry {
        self.look_up(actual).unwrap_or_else(|| {
            let reference = Reference {
                name: actual.text.to_owned(),
                mark: Mark::Undefined,
                value: new_label(&mut self.labels_generated, flags),
                place: job.statement.place,
            };
            Arc::make_mut(&mut self.table).set(reference)
        })
    }

    fn look_up(&mut self, actual: Actual) -> Option<Entry> {
        let known = self.expansion.entries.get(&actual.digit).copied();
        let entry = known.or_else(|| self.table.find(actual.text))?;
        self.expansion.entries.insert(actual.digit, entry);
        Some(entry)
    }

    /// Parameter zero.
    fn own_label(&mut self, conversion: char, works: &mut Works) {
        let generate = || new_label(&mut self.labels_generated, works.flags);
        let label = self.expansion.own_labels.entry(conversion).or_insert_with(generate);
        self.punching.punch(label, works);
    }

    /// Reports `error`, and prints the statement on a new line with its flag in the margin.
    fn abandon(&mut self, error: Error, job: &Job, works: &mut Works) -> Flow {
        works.report(error, job.statement.place);
        self.punching = Punching::Suspended;
        self.expansion = Expansion::default();
        if self.listing == Listing::MidLine {
            works.finish_print_line();
            self.listing = Listing::LineStart;
        }
        self.list(error.flag(), &job.statement, works);
        Flow::NextStatement
    }

    fn list(&mut self, flag: char, statement: &Statement, works: &mut Works) {
        if self.listing != Listing::MidLine {
            works.print(&format!("{flag} "));
        }
        works.print(&format!(" {}", statement.with_delimiter()));
        self.listing = match self.listing {
            Listing::Off => Listing::Off,
            _ if statement.delimiter == works.flags.source_end => Listing::LineStart,
            _ => Listing::MidLine,
        };
        if self.listing != Listing::MidLine {
            works.finish_print_line();
        }
    }
}

/// Counts one more label, and gives its number.
fn new_label(generated: &mut u64, flags: Flags) -> String {
    *generated += 1;
    format!("{generated:0digits$}", digits = flags.label_digits)
}
