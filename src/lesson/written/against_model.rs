//! Tries a check's names and values on the model answer, without running it.
//!
//! That is how a lesson is refused, by line, for asking what its language does not have.

use std::ops::Range;

use toml::Spanned;

use super::manifest::WrittenCheck;
use crate::language::{About, Program};
use crate::lesson::check::{Check, Expected, Trials};
use crate::lesson::compiled::{Compiled, Refusal};
use crate::lesson::plan::argument;
use crate::lesson::template::Dice;
use crate::source::nearest;
use crate::workspace::TomlFile;

/// The most constructs that a message lists.
const MOST_LISTED: usize = 24;

type Blamed = Result<(), (Range<usize>, String)>;

pub fn try_out(
    file: &TomlFile,
    about: &About,
    model: &Compiled,
    written: &WrittenCheck,
    check: &Check,
) -> Result<(), String> {
    let program = model.program(&check.options).map_err(|refusal| match refusal {
        Refusal::Fault { line, headline } => format!("{}:{line}: {headline}", model.source().name),
        Refusal::Empty => format!("{}: {refusal}", model.source().name),
    })?;
    let tried = constructs(about, &*program, written).and_then(|()| {
        check.trials.as_ref().map_or(Ok(()), |trials| {
            call(&*program, written, trials).and_then(|()| places(&*program, written, trials))
        })
    });
    tried.map_err(|(span, why)| file.blame(span, &why))
}

fn constructs(about: &About, program: &dyn Program, written: &WrittenCheck) -> Blamed {
    if written.require.is_empty() && written.forbid.is_empty() {
        return Ok(());
    }
    let constructs = program.constructs();
    let mut names = written.require.iter().chain(&written.forbid);
    let Some(at) = names.find(|name| constructs.uses(name.get_ref()).is_none()) else {
        return Ok(());
    };
    let mut known: Vec<&str> = constructs.names().collect();
    // General names are in small letters and are long; those of orders and keywords follow them.
    known.sort_by_key(|name| !(name.len() > 3 && name.starts_with(char::is_lowercase)));
    let advice = match nearest(at.get_ref(), known.iter().copied()) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None if known.is_empty() => "it has none".to_owned(),
        None if known.len() > MOST_LISTED => {
            format!("it has {} and more", known[..MOST_LISTED].join(", "))
        }
        None => format!("it has {}", known.join(", ")),
    };
    Err((at.span(), format!("{} has no construct `{}`; {advice}", about.title, at.get_ref())))
}

fn call(program: &dyn Program, written: &WrittenCheck, trials: &Trials) -> Blamed {
    let (Some(at), Some(routine)) = (&written.call, &trials.plan.routine) else { return Ok(()) };
    for mut dice in [Dice::Lowest, Dice::Highest] {
        let arguments = trials.plan.arguments.iter().map(|each| argument(each.draw(&mut dice)));
        blame(at, program.caller(routine, &arguments.collect::<Vec<_>>()).map(drop))?;
    }
    Ok(())
}

fn places(program: &dyn Program, written: &WrittenCheck, trials: &Trials) -> Blamed {
    if trials.plan.presets.is_empty() && trials.wanted.places.is_empty() {
        return Ok(());
    }
    let mut machine = program.load();
    let set = written.set.0.iter().chain(&written.set_registers.0);
    for ((_, at), (place, drawn)) in set.zip(&trials.plan.presets) {
        for mut dice in [Dice::Lowest, Dice::Highest] {
            blame(at, place.set(program, &mut *machine, &drawn.draw(&mut dice)))?;
        }
    }
    if trials.plan.sequel.is_some() {
        // What is tested is in a program that has yet to be written.
        return Ok(());
    }
    let tested = written.store.0.iter().chain(&written.registers.0);
    for ((_, at), (place, expected)) in tested.zip(&trials.wanted.places) {
        blame(
            at,
            place.read(program, &*machine).and_then(|reading| match expected {
                Expected::Stated(datum) => reading.holding(datum).map(drop),
                Expected::Model => Ok(()),
            }),
        )?;
    }
    Ok(())
}

fn blame<T>(at: &Spanned<T>, result: Result<(), String>) -> Blamed {
    result.map_err(|why| (at.span(), format!("this will not do for the model answer: {why}")))
}
