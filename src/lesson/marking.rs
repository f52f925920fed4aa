//! Running an answer through a lesson's checks, a slice at a time so that it holds nobody up.

use std::sync::Arc;

use super::{Check, Lesson};
use crate::device::{Devices, PlainPaper, Reader, Supply};
use crate::language::Source;
use crate::machine::{Machine, Stop, Until, Word};
use crate::session::Run;
use crate::source::{Address, Text, count};

const SLICE: u64 = 200_000;
/// An answer that prints this much more than is wanted has failed already.
const SURPLUS: usize = 4096;

pub type Verdict = Result<(), Failure>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    /// The check that was run, if the answer got so far.
    pub check: Option<usize>,
    pub why: String,
    pub difference: Option<Difference>,
}

/// The first place where the paper is wrong. A line that is not there is `None`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    pub line: usize,
    pub column: usize,
    pub wanted: Option<String>,
    pub printed: Option<String>,
}

impl Failure {
    /// In one line.
    pub fn brief(&self) -> String {
        let quoted = |line: &Option<String>| {
            line.as_ref().map_or("nothing".into(), |line| {
                format!("\"{}\"", line.chars().take(80).collect::<String>())
            })
        };
        let check = self.check.map(|index| format!("check {}: ", index + 1));
        let difference = self
            .difference
            .as_ref()
            .map(|at| format!(" (wanted {}, got {})", quoted(&at.wanted), quoted(&at.printed)));
        format!("{}{}{}", check.unwrap_or_default(), self.why, difference.unwrap_or_default())
    }
}

struct Trial {
    run: Run,
    devices: Devices,
    plain: PlainPaper,
    paper: Vec<u8>,
}

pub struct Marking {
    lesson: Arc<Lesson>,
    source: Source,
    keyed: Vec<(Address, Word)>,
    passed: usize,
    trial: Option<Trial>,
}

impl Marking {
    pub fn new(lesson: &Arc<Lesson>, answer: &str) -> Self {
        let source = Source { name: lesson.file(), text: Arc::new(Text::new(answer)) };
        Self { lesson: Arc::clone(lesson), source, keyed: Vec::new(), passed: 0, trial: None }
    }

    /// Adds to the answer whatever is in this machine's store.
    pub fn with_store_of(self, machine: &dyn Machine) -> Self {
        let words = (0..machine.shape().words)
            .map(|address| (Address(address), machine.read(Address(address))));
        Self { keyed: words.filter(|&(_, word)| word != Word(0)).collect(), ..self }
    }

    /// The words that were taken from a machine.
    pub fn keyed(&self) -> &[(Address, Word)] {
        &self.keyed
    }

    pub fn finish(mut self) -> Verdict {
        loop {
            if let Some(verdict) = self.advance() {
                return verdict;
            }
        }
    }

    /// Does a millisecond or so of the work.
    pub fn advance(&mut self) -> Option<Verdict> {
        let lesson = Arc::clone(&self.lesson);
        let Some(check) = lesson.checks.get(self.passed) else { return Some(Ok(())) };
        let mut trial = match self.trial.take().map_or_else(|| self.begin(check), Ok) {
            Ok(trial) => trial,
            Err(why) => return Some(Err(Failure { check: None, why, difference: None })),
        };
        match trial.advance(check) {
            Some(stop) => match trial.judge(check, &stop) {
                Ok(()) => self.passed += 1,
                Err((why, difference)) => {
                    return Some(Err(Failure { check: Some(self.passed), why, difference }));
                }
            },
            None => self.trial = Some(trial),
        }
        None
    }

    fn begin(&self, check: &Check) -> Result<Trial, String> {
        let text = &self.source.text;
        let compilation = self.lesson.language.compile(text, &check.options);
        let Some(program) = compilation.runnable() else {
            let first = compilation.faults.iter().find(|fault| fault.is_error());
            return Err(first
                .map(|fault| {
                    format!(
                        "line {} has a fault: {}",
                        text.line_of(fault.span.start),
                        fault.headline()
                    )
                })
                .unwrap_or_default());
        };
        let words: usize = program
            .map()
            .statements()
            .iter()
            .map(|statement| statement.code.end.index() - statement.code.start.index())
            .sum();
        if let Some(most) = self.lesson.most_words.filter(|&most| words > most) {
            return Err(format!("it takes {}, and may take {most}", count(words, "word")));
        }
        let reader = check.tape.clone().map(Reader::with_tape).unwrap_or_default();
        let mut devices = Devices {
            reader,
            text: Some(Arc::new(Text::new(check.input.as_str()))),
            ..Devices::default()
        };
        devices.keyboard.feed(check.input.as_bytes());
        devices.keyboard.supply = Supply::Ended;
        let mut run = Run::new(Arc::clone(program), self.source.clone());
        run.set_switches(check.switches, &mut devices);
        self.keyed.iter().for_each(|&(address, word)| run.machine.write(address, word));
        Ok(Trial { run, devices, plain: PlainPaper::default(), paper: Vec::new() })
    }
}

impl Trial {
    /// Gives the last stop, once there is nothing more to learn.
    fn advance(&mut self, check: &Check) -> Option<Stop> {
        let until = Until::orders(check.most_orders.min(self.run.machine.clock().orders + SLICE));
        let stop = self.run.advance(&mut self.devices, &until);
        let goes_on = matches!(stop, Stop::SliceUsed | Stop::Idle)
            && self.run.machine.clock().orders < check.most_orders;
        if !goes_on {
            self.run.machine.finish(&mut self.devices);
        }
        self.run.machine.take_faults();
        self.devices
            .output
            .collect(|channel, bytes| self.plain.put(channel, bytes, &mut self.paper));
        if check.paper.is_none() {
            self.paper.clear();
        }
        (!goes_on || self.paper.len() > check.paper.as_ref().map_or(0, String::len) + SURPLUS)
            .then_some(stop)
    }

    fn judge(&self, check: &Check, stop: &Stop) -> Result<(), (String, Option<Difference>)> {
        let difference = check
            .paper
            .as_ref()
            .and_then(|wanted| difference(wanted, &String::from_utf8_lossy(&self.paper)));
        let (machine, shape) = (&self.run.machine, self.run.machine.shape());
        let wrong_word = check.store.iter().find(|&&(address, word)| machine.read(address) != word);
        let why = match (stop, &difference, wrong_word) {
            (Stop::Fault(fault), ..) => {
                format!("it stopped at a fault: {}", fault.fault.headline())
            }
            (Stop::SliceUsed | Stop::Idle, ..) => {
                format!("it had not ended after {} orders", machine.clock().orders)
            }
            (Stop::Waiting(_), ..) if !check.may_wait => {
                "it waits for more input than there is".to_owned()
            }
            (_, Some(at), _) => {
                format!("the paper differs at line {}, column {}", at.line, at.column)
            }
            (_, _, Some(&(address, word))) => {
                let [found, wanted] =
                    [machine.read(address), word].map(|word| word.octal(shape.bits));
                format!("word {} is {found}, and should be {wanted}", shape.address(address))
            }
            _ => return Ok(()),
        };
        Err((why, difference))
    }
}

/// Blanks at the ends of lines, and blank lines at either end, cannot be seen and do not count.
fn difference(wanted: &str, printed: &str) -> Option<Difference> {
    let lines = |paper: &str| {
        paper
            .trim_end()
            .lines()
            .map(|line| line.trim_end().to_owned())
            .skip_while(String::is_empty)
            .collect::<Vec<_>>()
    };
    let (wanted, printed) = (lines(wanted), lines(printed));
    let index = (0..wanted.len().max(printed.len()))
        .find(|&index| wanted.get(index) != printed.get(index))?;
    let (wanted, printed) = (wanted.get(index).cloned(), printed.get(index).cloned());
    let [one, other] = [&wanted, &printed].map(|line| line.as_deref().unwrap_or_default().chars());
    let column = one.zip(other).take_while(|(one, other)| one == other).count() + 1;
    Some(Difference { line: index + 1, column, wanted, printed })
}
