//! Putting an answer through the checks that are chosen, one after another.

use std::sync::Arc;

use super::check::{Bound, Check};
use super::compiled::Compiled;
use super::rules::{Unobeyed, size, within_size};
use super::series::{Conclusion, Context, Patience, Series};
use super::{Answer, CheckMark, Failure, Lesson, Verdict};
use crate::machine::Word;
use crate::source::Address;

pub struct Examination {
    lesson: Arc<Lesson>,
    answer: Compiled,
    keyed: Vec<(Address, Word)>,
    /// The indices of the checks that are yet to be finished, the next one last.
    waiting: Vec<usize>,
    series: Option<Series>,
    patience: Patience,
    marks: Vec<Option<CheckMark>>,
}

impl Examination {
    pub fn new(lesson: &Arc<Lesson>, answer: &Answer, choose: fn(&Check) -> bool) -> Self {
        let checks = &lesson.checks;
        let mut waiting: Vec<usize> = (0..checks.len()).filter(|&at| choose(&checks[at])).collect();
        // Visible checks go first, so that no hidden one can bear on them, and runs before the rest.
        waiting.sort_by_key(|&at| {
            std::cmp::Reverse((checks[at].hidden, checks[at].trials.is_none(), at))
        });
        Self {
            lesson: Arc::clone(lesson),
            answer: Compiled::new(lesson.language, lesson.file(), &answer.text),
            keyed: if lesson.keyed_in { answer.keyed.clone() } else { Vec::new() },
            waiting,
            series: None,
            patience: lesson.patience,
            marks: vec![None; checks.len()],
        }
    }

    pub fn lesson(&self) -> &Lesson {
        &self.lesson
    }

    /// Does a little of the work. At the end it gives a mark for each check that was chosen.
    pub fn advance(&mut self) -> Option<Vec<Option<CheckMark>>> {
        let lesson = Arc::clone(&self.lesson);
        let Some(&index) = self.waiting.last() else { return Some(self.marks.clone()) };
        let check = &lesson.checks[index];
        let (result, orders) = match (&mut self.series, &check.trials) {
            (Some(series), Some(trials)) => {
                let (answer, keyed, patience) = (&self.answer, &self.keyed[..], self.patience);
                let Conclusion { result, ran_out_of_orders, orders } = series.advance(Context {
                    lesson: &lesson,
                    check,
                    trials,
                    answer,
                    keyed,
                    patience,
                })?;
                if ran_out_of_orders && trials.most_orders.is_none() {
                    // The answer has failed its lesson, and need not cost so much a second time.
                    self.patience = Patience::Measured;
                }
                (result, orders)
            }
            (_, trials) => match (self.inspect(check), trials) {
                (Ok(unobeyed), Some(_)) => {
                    self.series = Some(Series::new(unobeyed));
                    return None;
                }
                (Ok(_), None) => (self.works().map_err(Failure::new), 0),
                (Err(why), _) => (Err(Failure::new(why)), 0),
            },
        };
        let verdict = if check.hidden { Verdict::hidden(result) } else { Verdict::Visible(result) };
        let name = check.name.clone();
        self.marks[index] = Some(CheckMark { name, possible: check.points, verdict, orders });
        self.waiting.pop();
        self.series = None;
        None
    }

    /// All that can be judged without a run.
    fn inspect(&self, check: &Check) -> Result<Unobeyed, String> {
        let program = self.answer.program(&check.options).map_err(|refusal| refusal.to_string())?;
        let model_size =
            || self.lesson.model.program(&check.options).map_or(0, |model| size(&*model));
        for bound in self.lesson.most_words.into_iter().chain(check.rules.most_words) {
            let model = if let Bound::Percent(_) = bound { model_size() } else { 0 };
            within_size(&*program, bound.given(model as u64))?;
        }
        check.rules.inspect(&*program, self.answer.text())
    }

    /// An empty program is small and breaks no rule, so a check with no run counts only for an
    /// answer that has given the right results so far.
    fn works(&self) -> Result<(), String> {
        let marked = self.lesson.checks.iter().zip(&self.marks);
        let runs: Vec<(&Check, bool)> = marked
            .filter(|(check, _)| check.trials.is_some())
            .filter_map(|(check, mark)| Some((check, mark.as_ref()?.passed())))
            .collect();
        let all_failed = runs.iter().all(|&(_, passed)| !passed);
        match runs
            .iter()
            .find(|&&(check, passed)| !passed && (all_failed || check.tests_only_results()))
        {
            Some((check, _)) => Err(format!("it counts once \"{}\" passes", check.name)),
            None => Ok(()),
        }
    }
}
