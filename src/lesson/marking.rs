//! Running an answer through a lesson's checks, a slice at a time so that it holds nobody up.

use std::sync::Arc;

use super::trial::Trial;
use super::{Answer, Check, CheckMark, Failure, Feedback, Lesson, Mark, Setup, Standing, Verdict};
use crate::language::{Run, Source};
use crate::machine::Word;
use crate::source::{Address, Text, count};

/// Puts an answer through every check, for the teacher.
pub struct Marking(Examination);

/// Puts an answer through the visible checks, for its student. Hidden checks are not run, since
/// their passing or failing, asked often enough, would spell out their input.
pub struct Checking(Examination);

impl Marking {
    pub fn new(lesson: &Arc<Lesson>, answer: &Answer) -> Self {
        Self(Examination::new(lesson, answer, |_| true))
    }

    /// Does a millisecond or so of the work.
    pub fn advance(&mut self) -> Option<Mark> {
        self.0.advance()?;
        let checks = self.0.verdicts().map(|(index, verdict)| {
            let check = &self.0.lesson.checks[index];
            CheckMark { name: check.name.clone(), possible: check.points, verdict }
        });
        Some(Mark { checks: checks.collect() })
    }

    pub fn finish(mut self) -> Mark {
        loop {
            if let Some(mark) = self.advance() {
                return mark;
            }
        }
    }
}

impl Checking {
    pub fn new(lesson: &Arc<Lesson>, answer: &Answer) -> Self {
        Self(Examination::new(lesson, answer, |check| !check.hidden))
    }

    /// Does a millisecond or so of the work.
    pub fn advance(&mut self) -> Option<Feedback> {
        self.0.advance()?;
        let mut checks = self.0.lesson.outline().checks().to_vec();
        for (index, verdict) in self.0.verdicts() {
            checks[index].standing = Standing::of(&verdict);
        }
        Some(Feedback::new(checks))
    }

    pub fn finish(mut self) -> Feedback {
        loop {
            if let Some(feedback) = self.advance() {
                return feedback;
            }
        }
    }
}

struct Examination {
    lesson: Arc<Lesson>,
    source: Source,
    keyed: Vec<(Address, Word)>,
    /// The indices of the checks to be run.
    chosen: Vec<usize>,
    results: Vec<Result<(), Failure>>,
    trial: Option<Trial>,
}

impl Examination {
    fn new(lesson: &Arc<Lesson>, answer: &Answer, choose: fn(&Check) -> bool) -> Self {
        Self {
            lesson: Arc::clone(lesson),
            source: Source { name: lesson.file(), text: Arc::new(Text::new(answer.text.as_str())) },
            keyed: if lesson.keyed_in { answer.keyed.clone() } else { Vec::new() },
            chosen: (0..lesson.checks.len()).filter(|&at| choose(&lesson.checks[at])).collect(),
            results: Vec::new(),
            trial: None,
        }
    }

    fn verdicts(&self) -> impl Iterator<Item = (usize, Verdict)> {
        self.chosen.iter().zip(self.results.iter().cloned()).map(|(&index, result)| {
            let hidden = self.lesson.checks[index].hidden;
            (index, if hidden { Verdict::hidden(result) } else { Verdict::Visible(result) })
        })
    }

    /// `Some` once every chosen check has its result.
    fn advance(&mut self) -> Option<()> {
        let lesson = Arc::clone(&self.lesson);
        let Some(&index) = self.chosen.get(self.results.len()) else { return Some(()) };
        let check = &lesson.checks[index];
        let mut trial = match self.trial.take().map_or_else(|| self.begin(check), Ok) {
            Ok(trial) => trial,
            Err(why) => {
                self.results.push(Err(Failure { why, difference: None, setup: None }));
                return None;
            }
        };
        let Some(stop) = trial.advance(check) else {
            self.trial = Some(trial);
            return None;
        };
        let failure = trial.objection(check, &stop).map(|why| Failure {
            why,
            difference: trial.difference(check),
            setup: Some(Setup {
                input: check.input.clone(),
                switches: check.switches,
                tape: check.tape.clone(),
                options: check.options.clone(),
                keyed: self.keyed.clone(),
            }),
        });
        self.results.push(failure.map_or(Ok(()), Err));
        None
    }

    /// The answer is compiled for each check, because each has its own options.
    fn begin(&self, check: &Check) -> Result<Trial, String> {
        let text = &self.source.text;
        let compilation = self.lesson.language.compile(text, &check.options);
        let Some(program) = compilation.runnable() else {
            return Err(match compilation.faults.iter().find(|fault| fault.is_error()) {
                Some(fault) => {
                    let line = text.line_of(fault.span.start);
                    format!("line {line} has a fault: {}", fault.headline())
                }
                None => "it holds no program".to_owned(),
            });
        };
        let planted = program.map().statements().iter().map(|statement| &statement.code);
        let words: usize = planted.map(|code| code.end.index() - code.start.index()).sum();
        if let Some(most) = self.lesson.most_words.filter(|&most| words > most) {
            return Err(format!("it takes {}, and may take {most}", count(words, "word")));
        }
        Ok(Trial::new(Run::new(Arc::clone(program), self.source.clone()), check, &self.keyed))
    }
}
