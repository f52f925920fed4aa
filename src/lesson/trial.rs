//! One run of a program, and the record of what came of it.

use std::sync::Arc;

use super::Setup;
use super::compiled::Compiled;
use super::place::{Place, Reading};
use super::rules::Unobeyed;
use super::setup::Sequel;
use crate::device::{Channel, Devices, PlainPaper, Reader, Supply};
use crate::language::{self, Caller, Options, Program, Return, ReturnReader, Run, Source};
use crate::machine::{Stop, Until};
use crate::session::{Driver, Next, Sliced};
use crate::source::{Text, decode};

/// In orders.
const SLICE: u64 = 200_000;
/// Waiting for a teletype counts too: a PDP-8 obeys some 38,000 orders over each character.
pub const USUAL_ORDERS: u64 = 100_000_000;
/// In bytes: the most that a model answer may put out, or an answer that is matched by a pattern.
pub const MOST_OUTPUT: usize = 1 << 18;
/// A check's own limits are for the [`Sequel`], and these for the run that writes it.
const TRANSLATION: Limits =
    Limits { orders: USUAL_ORDERS, paper: Some(MOST_OUTPUT), punch: Some(MOST_OUTPUT) };

/// Where a trial is cut short.
#[derive(Clone, Copy)]
pub struct Limits {
    pub orders: u64,
    /// In bytes. What has no limit is not checked, and so is not kept.
    pub paper: Option<usize>,
    pub punch: Option<usize>,
}

pub struct Trial {
    run: Run,
    driver: Driver,
    devices: Devices,
    limits: Limits,
    outcome: ReturnReader,
    plain: PlainPaper,
    paper: Vec<u8>,
    punched: Vec<u8>,
    survived: Option<String>,
    part: Part,
}

/// Which program a trial is running.
enum Part {
    Only,
    /// The one that writes this sequel, which has these limits.
    Translator(Sequel, Limits),
    Sequel,
}

#[derive(Clone)]
pub struct Record {
    pub ending: Ending,
    pub orders: u64,
    pub paper: String,
    pub punched: Vec<u8>,
    /// The first fault that the run went on from.
    pub survived: Option<String>,
    /// For each place that is tested, its title and what it holds; or what the program lacks.
    pub readings: Vec<Result<(String, Reading), String>>,
    /// The value of the routine that was called.
    pub value: Option<Reading>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    Done,
    /// It could not begin, for this reason.
    Refused(String),
    Fault(String),
    OutOfOrders,
    TooMuchOutput,
    Waiting,
    /// It stopped inside the routine that was called.
    NoReturn,
}

impl Record {
    pub const fn refused(why: String) -> Self {
        Self {
            ending: Ending::Refused(why),
            orders: 0,
            paper: String::new(),
            punched: Vec::new(),
            survived: None,
            readings: Vec::new(),
            value: None,
        }
    }
}

impl Trial {
    /// An error says what the program lacks.
    pub fn new(
        program: Arc<dyn Program>,
        source: Source,
        setup: &Setup,
        limits: Limits,
    ) -> Result<Self, String> {
        let (part, limits) = match &setup.sequel {
            Some(sequel) => (Part::Translator(sequel.clone(), limits), TRANSLATION),
            None => (Part::Only, limits),
        };
        let Caller { machine, outcome } = setup.caller(&*program)?;
        let mut run = Run { program, machine, source };
        let mut devices = Devices {
            reader: setup.tape.clone().map(Reader::with_tape).unwrap_or_default(),
            text: Some(Arc::new(Text::new(setup.input.as_str()))),
            ..Devices::default()
        };
        devices.keyboard.feed(setup.input.as_bytes());
        devices.keyboard.supply = Supply::Ended;
        run.set_switches(setup.switches, &mut devices);
        Ok(Self {
            driver: Driver::checking(&mut run, limits.orders),
            run,
            devices,
            limits,
            outcome,
            plain: PlainPaper::default(),
            paper: Vec::new(),
            punched: Vec::new(),
            survived: None,
            part,
        })
    }

    /// Runs one slice. Gives the ending, once there is nothing more to learn.
    pub fn advance(&mut self, unobeyed: &mut Unobeyed) -> Option<Ending> {
        let ending = match self.part {
            Part::Sequel => self.slice(&mut Unobeyed::default()),
            _ => self.slice(unobeyed),
        }?;
        let Part::Translator(sequel, limits) = &self.part else { return Some(ending) };
        let next = (ending == Ending::Done).then(|| self.sequel(sequel, *limits));
        // A translation is not the paper that is wanted, and must not be compared with it.
        self.paper.clear();
        match next {
            Some(Ok(trial)) => *self = trial,
            Some(Err(why)) => return Some(Ending::Refused(why)),
            None => return Some(ending),
        }
        None
    }

    /// A trial of what has been punched, or else printed.
    fn sequel(&self, sequel: &Sequel, limits: Limits) -> Result<Self, String> {
        let unfit = |why: String| format!("its output will not run: {why}");
        let written = if self.punched.is_empty() { &self.paper } else { &self.punched };
        let (text, _) = decode(written.clone()).map_err(|why| unfit(why.to_string()))?;
        let language = language::named(sequel.language).ok_or("its output has no language")?;
        let output = Compiled::new(language, "output".into(), &text);
        let program = output.program(&Options::default()).map_err(|why| unfit(why.to_string()))?;
        let setup = Setup { input: sequel.input.clone(), ..Setup::default() };
        let trial = Self::new(program, output.source().clone(), &setup, limits)?;
        Ok(Self { part: Part::Sequel, survived: self.survived.clone(), ..trial })
    }

    fn slice(&mut self, unobeyed: &mut Unobeyed) -> Option<Ending> {
        let machine = &self.run.machine;
        if machine.clock().orders == 0 {
            unobeyed.reach(machine.next_order());
        }
        let until = Until {
            breakpoints: unobeyed.breakpoints(),
            ..Until::orders(machine.clock().orders + SLICE)
        };
        let Sliced { stop, next, survived, .. } =
            self.driver.slice(&mut self.run, &mut self.devices, &until);
        if stop == Stop::Breakpoint {
            unobeyed.reach(self.run.machine.next_order());
        }
        if self.survived.is_none() {
            let fault = survived.iter().find(|survived| survived.fault.is_error());
            self.survived = fault.map(|survived| survived.fault.headline());
        }
        if !self.collect() {
            return Some(Ending::TooMuchOutput);
        }
        (next == Next::End).then(|| match stop {
            Stop::Fault(fault) => Ending::Fault(fault.fault.headline()),
            Stop::SliceUsed | Stop::Idle | Stop::Breakpoint => Ending::OutOfOrders,
            Stop::Waiting(_) => Ending::Waiting,
            _ if (self.outcome)(&*self.run.machine) == Return::Never => Ending::NoReturn,
            Stop::Finished(_) | Stop::Halted(_) => Ending::Done,
        })
    }

    /// Says whether the output is still within its limits.
    fn collect(&mut self) -> bool {
        let Limits { paper, punch, .. } = self.limits;
        self.devices.output.collect(|channel, bytes| match channel {
            Channel::Punch if punch.is_some() => self.punched.extend_from_slice(bytes),
            _ if paper.is_some() => self.plain.put(channel, bytes, &mut self.paper),
            _ => {}
        });
        paper.is_none_or(|most| self.paper.len() <= most)
            && punch.is_none_or(|most| self.punched.len() <= most)
    }

    pub fn record<'a>(self, ending: Ending, places: impl Iterator<Item = &'a Place>) -> Record {
        let (program, machine) = (&*self.run.program, &*self.run.machine);
        let read = |place: &Place| Ok((place.title(machine), place.read(program, machine)?));
        Record {
            ending,
            orders: machine.clock().orders,
            paper: String::from_utf8_lossy(&self.paper).into_owned(),
            punched: self.punched,
            survived: self.survived,
            readings: places.map(read).collect(),
            value: match (self.outcome)(machine) {
                Return::With(value) => Some(Reading::of(value, machine)),
                Return::Never | Return::Plain => None,
            },
        }
    }
}
