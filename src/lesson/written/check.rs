//! Makes sense of each `[[check]]` of one lesson. Every error names its line.

use std::sync::OnceLock;

use regex_lite::{Regex, RegexBuilder};
use toml::{Spanned, Value};

use super::manifest::{Entries, Entry, WrittenCheck};
use super::{Load, written_language};
use crate::language::{About, Options, Takes};
use crate::lesson::Points;
use crate::lesson::check::{Bound, Check, Expected, Rules, Trials, Wanted};
use crate::lesson::place::{Datum, Place, octal};
use crate::lesson::plan::{Drawn, Plan, Tape};
use crate::lesson::template::{Dice, Template};
use crate::source::{Address, printable, unknown};
use crate::workspace::{TomlFile, explain};

const MOST_ORDERS: u64 = 2_000_000_000;
const MOST_PERCENT: u64 = 10_000;
const USUAL_TRIALS: usize = 10;
const MOST_TRIALS: usize = 1000;
/// Of a visible check's trials, a quarter but no more than this are drawn from the answer's text, so
/// that a table made from the failures shown cannot pass.
const MOST_OWN_TRIALS: usize = 3;

type Read<T> = Result<T, String>;

pub struct CheckReader<'a> {
    pub file: &'a TomlFile,
    pub about: &'a About,
    pub load: Load<'a>,
    pub keyed_in: bool,
}

impl CheckReader<'_> {
    /// `number` counts from 1.
    pub fn check(&self, number: usize, spanned: &Spanned<WrittenCheck>) -> Read<Check> {
        let written = spanned.get_ref();
        let name = written
            .name
            .as_deref()
            .map(|name| printable(name.trim()))
            .filter(|name| !name.is_empty());
        let points = match &written.points {
            Some(at) if *at.get_ref() < Points::ZERO => {
                return self.refuse(at, "`points` cannot be negative");
            }
            Some(at) => *at.get_ref(),
            None => Points::whole(1),
        };
        if self.keyed_in && written.has_rules() {
            return self.refuse(
                spanned,
                "what is keyed in has no source, so its constructs and size cannot be checked",
            );
        }
        let names = |list: &[Spanned<String>]| {
            list.iter().map(|name| name.get_ref().trim().to_owned()).collect()
        };
        let is_run = written.describes_a_run() || !written.has_rules();
        Ok(Check {
            name: name.unwrap_or_else(|| format!("check {number}")),
            points,
            hidden: written.hidden,
            origin: format!("{} ", self.file.blame(spanned.span(), "").trim_end()),
            options: self.options(written)?,
            rules: Rules {
                required: names(&written.require),
                forbidden: names(&written.forbid),
                most_words: self.bound("most-words", written.most_words.as_ref(), u64::MAX)?,
            },
            trials: is_run.then(|| self.trials(written)).transpose()?,
        })
    }

    fn refuse<T, U>(&self, at: &Spanned<T>, why: &str) -> Read<U> {
        Err(self.file.blame(at.span(), why))
    }

    fn at<T, U>(&self, at: &Spanned<T>, result: Read<U>) -> Read<U> {
        result.or_else(|why| self.refuse(at, &why))
    }

    fn lacks<T, U>(&self, at: &Spanned<T>, key: &str) -> Read<U> {
        self.refuse(at, &format!("{} takes no `{key}`", self.about.title))
    }

    fn options(&self, written: &WrittenCheck) -> Read<Options> {
        let mut options = Options::default();
        if let Some(at) = &written.start {
            let Some(highest) = self.about.highest_start else { return self.lacks(at, "start") };
            options.start = Some(Address(self.at(at, octal(at.get_ref(), highest.into()))? as u32));
        }
        for (name, at) in &written.options.0 {
            let known = self.about.options;
            let Some(spec) = known.iter().find(|spec| spec.name == name) else {
                let kind = format!("option of {}", self.about.title);
                return self.refuse(at, &unknown(&kind, name, known.iter().map(|spec| spec.name)));
            };
            let set = match (at.get_ref(), &spec.takes) {
                (Value::Boolean(false), Takes::Nothing) => Ok(()),
                (Value::Boolean(true), Takes::Nothing) => options.set(spec, ""),
                (_, Takes::Nothing) => Err(format!("`{name}` needs true or false, without quotes")),
                (Value::String(word), _) => options.set(spec, word),
                (other, _) => options.set(spec, &other.to_string()),
            };
            self.at(at, set)?;
        }
        Ok(options)
    }

    fn trials(&self, written: &WrittenCheck) -> Read<Trials> {
        let plan = self.plan(written)?;
        let count = match &written.trials {
            Some(at) if !(1..=MOST_TRIALS).contains(at.get_ref()) => {
                return self.refuse(at, &format!("`trials` is from 1 to {MOST_TRIALS}"));
            }
            _ if !plan.is_random() => 1,
            Some(at) => *at.get_ref(),
            None => USUAL_TRIALS,
        };
        let own =
            if written.hidden { 0 } else { count.div_ceil(4).min(MOST_OWN_TRIALS).min(count - 1) };
        Ok(Trials {
            plan,
            wanted: self.wanted(written)?,
            most_orders: self.bound("most-orders", written.most_orders.as_ref(), MOST_ORDERS)?,
            may_wait: written.may_wait,
            allow_faults: written.allow_faults,
            shared: std::iter::repeat_with(OnceLock::new).take(count - own).collect(),
            own,
        })
    }

    fn plan(&self, written: &WrittenCheck) -> Read<Plan> {
        let input = match (&written.input, &written.random_input) {
            (Some(_), Some(at)) => {
                return self.refuse(at, "give `input` or `random-input`, not both");
            }
            (None, Some(at)) => self.at(at, Template::parse(at.get_ref()))?,
            (input, None) => Template::plain(input.as_deref().unwrap_or_default()),
        };
        let presets = self.places(&written.set, &written.set_registers)?.into_iter();
        let presets = presets.map(|(place, at)| Ok((place, self.drawn(at)?)));
        if let (None, Some(at)) = (&written.call, &written.arguments) {
            return self.refuse(at, "`arguments` needs a `call`");
        }
        let arguments = written.arguments.iter().flat_map(|list| list.get_ref());
        Ok(Plan {
            input,
            switches: written.switches.as_ref().map(|at| self.switches(at)).transpose()?,
            tape: self.tape(written)?,
            presets: presets.collect::<Read<_>>()?,
            routine: written.call.as_ref().map(|at| at.get_ref().trim().to_owned()),
            arguments: arguments.map(|at| self.drawn(at)).collect::<Read<_>>()?,
            sequel: self.sequel(written)?,
        })
    }

    fn sequel(&self, written: &WrittenCheck) -> Read<Option<(&'static About, Template)>> {
        match (&written.then_run, &written.then_input) {
            (None, None) => Ok(None),
            (None, Some(at)) => self.refuse(at, "`then-input` needs a `then-run`"),
            (Some(name), input) => {
                let language = self.at(name, written_language(name.get_ref().trim()))?;
                let input = input.as_ref().map(|at| self.at(at, Template::parse(at.get_ref())));
                Ok(Some((language.about(), input.transpose()?.unwrap_or_default())))
            }
        }
    }

    fn switches(&self, at: &Spanned<String>) -> Read<(Drawn, u32)> {
        let (count, switches) = (self.about.switches, self.at(at, Drawn::quoted(at.get_ref()))?);
        if count == 0 && switches.draw(&mut Dice::Highest).word(1) != Ok(Default::default()) {
            return self.lacks(at, "switches");
        }
        for mut dice in [Dice::Lowest, Dice::Highest] {
            self.at(at, switches.draw(&mut dice).word(count.max(1)))?;
        }
        Ok((switches, count.max(1)))
    }

    fn tape(&self, written: &WrittenCheck) -> Read<Option<Tape>> {
        match (&written.reader, &written.frames) {
            (None, None) => Ok(None),
            (Some(name), None) => match (self.load)(name.get_ref()) {
                Ok(frames) => Ok(Some(Tape::File(frames.into()))),
                Err(error) => {
                    self.refuse(name, &format!("cannot read the tape: {}", explain(&error)))
                }
            },
            (None, Some(at)) => {
                let tape = Tape::Frames(self.at(at, Template::parse(at.get_ref()))?);
                for mut dice in [Dice::Lowest, Dice::Highest] {
                    self.at(at, tape.draw(&mut dice))?;
                }
                Ok(Some(tape))
            }
            (Some(_), Some(at)) => {
                self.refuse(at, "give the tape as `reader` or as `frames`, not both")
            }
        }
    }

    /// Those of the store, and then the registers.
    fn places<'a>(
        &self,
        store: &'a Entries,
        registers: &'a Entries,
    ) -> Read<Vec<(Place, &'a Spanned<Value>)>> {
        let in_store = |(name, at): &'a Entry| match name.trim() {
            digits if digits.starts_with(|first: char| first.is_ascii_digit() || first == '+') => {
                let address = self.at(at, octal(digits, u32::MAX.into()))?;
                Ok((Place::Address(Address(address as u32)), at))
            }
            name => Ok((Place::Name(printable(name)), at)),
        };
        let register = |(name, at): &'a Entry| {
            Ok((Place::Register(printable(&name.trim().to_uppercase())), at))
        };
        store.0.iter().map(in_store).chain(registers.0.iter().map(register)).collect()
    }

    fn drawn(&self, at: &Spanned<Value>) -> Read<Drawn> {
        match self.datum(at)? {
            Datum::Decimal(number) => Ok(Drawn::Decimal(Template::plain(&number))),
            Datum::Quoted(text) => self.at(at, Drawn::quoted(&text)),
        }
    }

    fn datum(&self, at: &Spanned<Value>) -> Read<Datum> {
        match at.get_ref() {
            Value::Integer(number) => Ok(Datum::Decimal(number.to_string())),
            Value::Float(number) if number.is_finite() => Ok(Datum::Decimal(number.to_string())),
            Value::String(text) => Ok(Datum::Quoted(text.clone())),
            _ => self.refuse(
                at,
                "a value is a decimal number such as 25, or octal in quotes such as \"0031\"",
            ),
        }
    }

    fn wanted(&self, written: &WrittenCheck) -> Read<Wanted> {
        if !written.states_a_result() {
            let (paper, punch) = (Some(Expected::Model), Some(Expected::Model));
            let returns = written.call.is_some().then_some(Expected::Model);
            return Ok(Wanted { paper, punch, returns, is_unstated: true, ..Wanted::default() });
        }
        if let (None, Some(at)) = (&written.call, &written.returns) {
            return self.refuse(at, "`returns` needs a `call`");
        }
        let places = self.places(&written.store, &written.registers)?.into_iter();
        let places = places.map(|(place, at)| {
            let expected = self.expected_datum(at)?;
            if let (Place::Address(_), Expected::Stated(datum)) = (&place, &expected) {
                self.at(at, datum.word(u64::BITS))?;
            }
            Ok((place, expected))
        });
        Ok(Wanted {
            paper: self.expected_text("paper", written.paper.as_ref())?,
            words: self.expected_text("words", written.words.as_ref())?,
            pattern: written.pattern.as_ref().map(|at| self.pattern(at)).transpose()?,
            punch: self.expected_text("punch", written.punch.as_ref())?,
            places: places.collect::<Read<_>>()?,
            returns: written.returns.as_ref().map(|at| self.expected_datum(at)).transpose()?,
            is_unstated: false,
        })
    }

    fn expected_text(
        &self,
        key: &str,
        at: Option<&Spanned<Value>>,
    ) -> Read<Option<Expected<String>>> {
        let Some(at) = at else { return Ok(None) };
        match at.get_ref() {
            Value::String(text) => Ok(Some(Expected::Stated(text.clone()))),
            Value::Boolean(true) => Ok(Some(Expected::Model)),
            _ => self.refuse(
                at,
                &format!("`{key}` needs text in quotes, or true for the model answer's"),
            ),
        }
    }

    fn expected_datum(&self, at: &Spanned<Value>) -> Read<Expected<Datum>> {
        match at.get_ref() {
            Value::Boolean(true) => Ok(Expected::Model),
            Value::String(text) if text.starts_with('{') => self
                .refuse(at, "what is wanted cannot be random; write true for the model answer's"),
            _ => self.datum(at).map(Expected::Stated),
        }
    }

    fn pattern(&self, at: &Spanned<String>) -> Read<Regex> {
        let built = RegexBuilder::new(at.get_ref()).multi_line(true).size_limit(1 << 16).build();
        self.at(at, built.map_err(|why| format!("`pattern` is no regular expression: {why}")))
    }

    pub fn bound(&self, key: &str, at: Option<&Spanned<Value>>, most: u64) -> Read<Option<Bound>> {
        let Some(at) = at else { return Ok(None) };
        let number = at.get_ref().as_integer().and_then(|number| u64::try_from(number).ok());
        let percent =
            at.get_ref().as_str().and_then(|text| text.strip_suffix('%')?.trim().parse().ok());
        match (number, percent) {
            (Some(number), _) if number <= most => Ok(Some(Bound::Fixed(number))),
            (Some(_), _) => self.refuse(at, &format!("`{key}` may be at most {most}")),
            (_, Some(percent @ 100..=MOST_PERCENT)) => Ok(Some(Bound::Percent(percent))),
            _ => self.refuse(at, &format!(
                "`{key}` needs a whole number, or from \"100%\" to \"{MOST_PERCENT}%\" of the model answer's"
            )),
        }
    }
}
