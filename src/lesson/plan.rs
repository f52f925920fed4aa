//! What a check gives the machine, with its random parts yet to be drawn.

use std::sync::Arc;

use super::Setup;
use super::place::{Datum, Place, octal};
use super::setup::{RoutineCall, Sequel};
use super::template::{Dice, Template};
use crate::language::{About, Options};
use crate::machine::Word;

#[derive(Default)]
pub struct Plan {
    pub input: Template,
    /// With the number of switches that there are.
    pub switches: Option<(Drawn, u32)>,
    pub tape: Option<Tape>,
    pub presets: Vec<(Place, Drawn)>,
    pub routine: Option<String>,
    pub arguments: Vec<Drawn>,
    /// The language and input of a [`Sequel`].
    pub sequel: Option<(&'static About, Template)>,
}

pub enum Tape {
    File(Arc<[u8]>),
    /// In octal.
    Frames(Template),
}

/// A [`Datum`] that may be random.
pub enum Drawn {
    Decimal(Template),
    Quoted(Template),
}

impl Drawn {
    /// A range on its own is decimal, like the numbers in it.
    pub fn quoted(text: &str) -> Result<Self, String> {
        let template = Template::parse(text)?;
        Ok(if template.is_number() { Self::Decimal(template) } else { Self::Quoted(template) })
    }

    pub fn draw(&self, dice: &mut Dice) -> Datum {
        match self {
            Self::Decimal(template) => Datum::Decimal(template.draw(dice)),
            Self::Quoted(template) => Datum::Quoted(template.draw(dice)),
        }
    }

    const fn template(&self) -> &Template {
        let (Self::Decimal(template) | Self::Quoted(template)) = self;
        template
    }
}

impl Tape {
    pub fn draw(&self, dice: &mut Dice) -> Result<Arc<[u8]>, String> {
        match self {
            Self::File(frames) => Ok(Arc::clone(frames)),
            Self::Frames(frames) => {
                let frame = |digits| octal(digits, u8::MAX.into()).map(|frame| frame as u8);
                frames.draw(dice).split_whitespace().map(frame).collect()
            }
        }
    }
}

impl Plan {
    pub fn is_random(&self) -> bool {
        let switches = self.switches.iter().map(|(switches, _)| switches);
        let data =
            self.presets.iter().map(|(_, datum)| datum).chain(switches).chain(&self.arguments);
        self.input.is_random()
            || self.sequel.as_ref().is_some_and(|(_, input)| input.is_random())
            || matches!(&self.tape, Some(Tape::Frames(frames)) if frames.is_random())
            || data.map(Drawn::template).any(Template::is_random)
    }

    /// An error says that a value was drawn which is not fit for its place.
    pub fn draw(&self, options: &Options, mut dice: Dice) -> Result<Setup, String> {
        let dice = &mut dice;
        Ok(Setup {
            input: self.input.draw(dice),
            switches: match &self.switches {
                Some((switches, count)) => switches.draw(dice).word(*count)?,
                None => Word(0),
            },
            tape: self.tape.as_ref().map(|tape| tape.draw(dice)).transpose()?,
            options: options.clone(),
            keyed: Vec::new(),
            presets: self
                .presets
                .iter()
                .map(|(place, datum)| (place.clone(), datum.draw(dice)))
                .collect(),
            call: self.routine.clone().map(|routine| RoutineCall {
                routine,
                arguments: self.arguments.iter().map(|each| argument(each.draw(dice))).collect(),
            }),
            sequel: (self.sequel.as_ref())
                .map(|(about, input)| Sequel { language: about.name, input: input.draw(dice) }),
        })
    }
}

/// As a program's own values are typed.
pub fn argument(datum: Datum) -> String {
    match datum {
        Datum::Decimal(number) => number,
        Datum::Quoted(digits) => {
            octal(&digits, u64::MAX).map_or(digits, |number| number.to_string())
        }
    }
}
