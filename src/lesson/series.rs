//! The trials of one check: for each, the model answer's run if nobody has made it, then the answer's.

use super::check::{Bound, Check, Trials};
use super::compiled::Compiled;
use super::judge::Judge;
use super::rules::Unobeyed;
use super::template::Dice;
use super::trial::{Ending, Record, Trial, USUAL_ORDERS};
use super::{Failure, Lesson, Setup};
use crate::machine::Word;
use crate::source::Address;

/// Unless its check says otherwise, an answer may take so many times the model answer's orders, and
/// so many more. An endless one then costs milliseconds.
const TIMES_MODEL: u64 = 10;
const SPARE_ORDERS: u64 = 2_000_000;

/// It tells nothing of the model answer, since a student may read it.
const MODEL_FAILS: &str = "this check cannot be marked until its teacher has mended it";

/// The limit of a check that has no `most-orders`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Patience {
    /// [`USUAL_ORDERS`], as every lesson once had.
    Full,
    /// In proportion to the model answer.
    Measured,
}

/// What is being marked, and against what.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub lesson: &'a Lesson,
    pub check: &'a Check,
    pub trials: &'a Trials,
    pub answer: &'a Compiled,
    pub keyed: &'a [(Address, Word)],
    pub patience: Patience,
}

pub struct Series {
    /// The trial that is under way, from 0.
    number: usize,
    stage: Stage,
    unobeyed: Unobeyed,
    /// The model answer's run of a trial that is the answer's own.
    own_model: Option<Record>,
    most_obeyed: u64,
}

enum Stage {
    Drawing,
    Model(Setup, Box<Trial>),
    Answer(Setup, Box<Trial>),
}

pub struct Conclusion {
    pub result: Result<(), Failure>,
    pub ran_out_of_orders: bool,
    /// In the longest trial.
    pub orders: u64,
}

impl Series {
    pub const fn new(unobeyed: Unobeyed) -> Self {
        Self { number: 0, stage: Stage::Drawing, unobeyed, own_model: None, most_obeyed: 0 }
    }

    /// Begins a run, or runs one slice.
    pub fn advance(&mut self, context: Context) -> Option<Conclusion> {
        let places = || context.trials.wanted.places.iter().map(|(place, _)| place);
        match std::mem::replace(&mut self.stage, Stage::Drawing) {
            Stage::Drawing => return self.draw(context),
            Stage::Model(setup, mut trial) => match trial.advance(&mut Unobeyed::default()) {
                Some(ending) => {
                    return self.model_ran(context, setup, trial.record(ending, places()));
                }
                None => self.stage = Stage::Model(setup, trial),
            },
            Stage::Answer(setup, mut trial) => match trial.advance(&mut self.unobeyed) {
                Some(ending) => {
                    return self.answer_ran(context, setup, &trial.record(ending, places()));
                }
                None => self.stage = Stage::Answer(setup, trial),
            },
        }
        None
    }

    fn draw(&mut self, context: Context) -> Option<Conclusion> {
        let Context { lesson, check, trials, answer, .. } = context;
        let seed = match trials.shared.get(self.number) {
            Some(_) if check.hidden => lesson.secret.as_str(),
            Some(_) => "",
            None if self.number < trials.shared.len() + trials.own => answer.text().as_str(),
            None => return Some(self.conclude(self.unobeyed.objection().map(Failure::new))),
        };
        let Ok(setup) = trials.plan.draw(&check.options, Dice::new(seed, self.number)) else {
            return Some(self.conclude(Some(Failure::new(MODEL_FAILS))));
        };
        self.own_model = None;
        let is_measured = trials.most_orders.is_none() && context.patience == Patience::Measured;
        if self.model(trials).is_some() || !(is_measured || trials.rests_on_model()) {
            return self.begin_answer(context, setup);
        }
        self.begin_model(context, setup)
    }

    fn begin_model(&mut self, context: Context, setup: Setup) -> Option<Conclusion> {
        let orders = match context.trials.most_orders {
            Some(Bound::Fixed(orders)) => orders.max(USUAL_ORDERS),
            _ => USUAL_ORDERS,
        };
        let judge = Judge { trials: context.trials, model: None };
        match begin(&context.lesson.model, &setup, &judge, orders) {
            Ok(trial) => self.stage = Stage::Model(setup, trial),
            Err(why) => return self.model_ran(context, setup, Record::refused(why)),
        }
        None
    }

    fn model_ran(&mut self, context: Context, setup: Setup, record: Record) -> Option<Conclusion> {
        match context.trials.shared.get(self.number) {
            // Another thread may have got there first, with the same record.
            Some(shared) => drop(shared.set(record)),
            // No teacher has verified this trial, so it is not held against the student.
            None if !is_sound(context.trials, &record) => {
                self.number += 1;
                return None;
            }
            None => self.own_model = Some(record),
        }
        self.begin_answer(context, setup)
    }

    fn model<'a>(&'a self, trials: &'a Trials) -> Option<&'a Record> {
        trials.shared.get(self.number).map_or(self.own_model.as_ref(), |shared| shared.get())
    }

    fn judge<'a>(&'a self, trials: &'a Trials) -> Judge<'a> {
        Judge { trials, model: self.model(trials).filter(|model| is_sound(trials, model)) }
    }

    fn begin_answer(&mut self, context: Context, setup: Setup) -> Option<Conclusion> {
        let setup = Setup { keyed: context.keyed.to_vec(), ..setup };
        let judge = self.judge(context.trials);
        let orders = match (context.trials.most_orders, judge.model) {
            (Some(Bound::Fixed(orders)), _) => orders,
            (Some(bound), Some(model)) => bound.given(model.orders),
            (None, Some(model)) if context.patience == Patience::Measured => {
                USUAL_ORDERS.min(model.orders * TIMES_MODEL + SPARE_ORDERS)
            }
            _ => USUAL_ORDERS,
        };
        match begin(context.answer, &setup, &judge, orders) {
            Ok(trial) => self.stage = Stage::Answer(setup, trial),
            Err(why) => return Some(self.conclude(Some(Failure::new(why)))),
        }
        None
    }

    fn answer_ran(
        &mut self,
        context: Context,
        setup: Setup,
        record: &Record,
    ) -> Option<Conclusion> {
        // Only the model answer's run can say that a fault on the way is meant.
        if record.survived.is_some() && self.model(context.trials).is_none() {
            return self.begin_model(context, Setup { keyed: Vec::new(), ..setup });
        }
        self.most_obeyed = self.most_obeyed.max(record.orders);
        let judge = self.judge(context.trials);
        let failure = match judge.objection(record) {
            Some(failure) => Failure { setup: Some(setup), ..failure },
            None if judge.model.is_none() && context.trials.rests_on_model() => {
                Failure::new(MODEL_FAILS)
            }
            None => {
                self.number += 1;
                return None;
            }
        };
        let ran_out_of_orders = record.ending == Ending::OutOfOrders;
        Some(Conclusion { ran_out_of_orders, ..self.conclude(Some(failure)) })
    }

    fn conclude(&self, failure: Option<Failure>) -> Conclusion {
        Conclusion {
            result: failure.map_or(Ok(()), Err),
            ran_out_of_orders: false,
            orders: self.most_obeyed,
        }
    }
}

fn begin(text: &Compiled, setup: &Setup, judge: &Judge, orders: u64) -> Result<Box<Trial>, String> {
    let program = text.program(&setup.options).map_err(|refusal| refusal.to_string())?;
    Trial::new(program, text.source().clone(), setup, judge.limits(orders)).map(Box::new)
}

/// Whether the model answer's run is fit to judge others by.
fn is_sound(trials: &Trials, record: &Record) -> bool {
    Judge { trials, model: None }.bad_ending(record).is_none()
        && record.readings.iter().all(Result::is_ok)
}
