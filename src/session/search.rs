//! Reaching a goal that lies in what has been run already, a slice at a time so that Stop still acts.
//!
//! The moment is found on a copy of the run, so a search that fails or is stopped changes nothing.
//! Only then does the run itself travel there.

use super::budget::Allowance;
use super::change::value_of;
use super::course::Marks;
use super::peripherals::Peripherals;
use super::replay::Replay;
use super::scan::{Quarry, Scan};
use super::timeline::Timeline;
use super::{Change, Goal, Pause, Place, Status, Watch, Writer};
use crate::device::{Carriage, Strikes};
use crate::language::Run;
use crate::machine::{AddressSet, Stop, Until};

/// The moment that printed a character is first found to within so many orders.
const STRIDE: u64 = 256;
/// What it costs to obey one order and see what it did.
const WITNESS_WORK: u64 = 300;
/// A snapshot is kept this far short of where a journey ends, so that the next step back is quick.
const LEAD: u64 = 10_000;

pub enum Search {
    /// For the last statement or breakpoint.
    Arrival(Scan),
    /// For the last change of a word.
    Change(Scan, Watch),
    /// For the order that changed a word to bring about this moment.
    Blame {
        replay: Replay,
        moment: u64,
        watch: Watch,
        then: AfterBlame,
    },
    /// For the stride in which a character was printed.
    Stride(Replay, Character),
    /// For the order that printed it, after this moment.
    Strike(Replay, Character, u64),
    Travel(Journey),
}

#[derive(Clone, Copy)]
pub enum AfterBlame {
    Stay,
    GoBack,
}

/// A character of the paper.
#[derive(Clone, Copy)]
pub struct Character(Place, Strikes);

impl Character {
    fn is_printed(self, carriage: &Carriage) -> bool {
        let Self(Place { line, column }, strikes) = self;
        carriage.fed > line
            || carriage.fed == line && carriage.line.strikes.get(column) == Some(&strikes)
    }

    fn is_printed_in(self, replay: &Replay) -> bool {
        self.is_printed(replay.peripherals.roll.carriage())
    }
}

impl Search {
    /// `before` is the first moment that is too late. An error is the answer, if that is plain.
    pub fn new(
        goal: Goal,
        before: u64,
        timeline: &mut Timeline,
        peripherals: &mut Peripherals,
        marks: &Marks,
    ) -> Result<Self, Pause> {
        let (extent, Run { program, machine, .. }) = (timeline.extent(), &timeline.run);
        let quarry = match goal {
            Goal::LastChange(watch) => {
                let scan = Scan::new(Quarry::Change(watch.address), 1, extent.now, timeline);
                return Ok(Self::Change(scan, watch));
            }
            Goal::Printed(place) => return Self::for_character(place, timeline, peripherals),
            Goal::Moment(moment) => {
                let moment = moment.clamp(extent.beginning, extent.furthest);
                return Ok(Self::travel(moment, None, timeline, peripherals));
            }
            _ if before <= extent.beginning => return Err(Pause::Beginning),
            Goal::BackToBreakpoint if marks.traps.is_empty() => {
                return Ok(Self::travel(0, Some(Pause::Beginning), timeline, peripherals));
            }
            Goal::BackToBreakpoint => {
                let addresses = marks.traps.iter().flat_map(|trap| &trap.breakpoint.addresses);
                Quarry::Breakpoint(addresses.copied().collect::<AddressSet>())
            }
            Goal::BackStatement | Goal::BackOver if !marks.statements.is_empty() => {
                let deepest = (goal == Goal::BackOver).then(|| program.depth(&**machine));
                Quarry::Statement { deepest }
            }
            _ => {
                let moment = extent.now.saturating_sub(1);
                return Ok(Self::travel(moment, Some(Pause::Arrived), timeline, peripherals));
            }
        };
        Ok(Self::Arrival(Scan::new(quarry, 1, before - 1, timeline)))
    }

    pub fn blame(moment: u64, watch: Watch, then: AfterBlame, timeline: &Timeline) -> Self {
        let replay = Replay::before(moment.saturating_sub(1), timeline);
        Self::Blame { replay, moment, watch, then }
    }

    fn for_character(
        place: Place,
        timeline: &Timeline,
        peripherals: &Peripherals,
    ) -> Result<Self, Pause> {
        let strikes = peripherals.roll.line(place.line).and_then(|it| it.strikes.get(place.column));
        let character = Character(place, *strikes.ok_or(Pause::NotFound)?);
        let history = timeline.history();
        let snapshot = history.latest(|it| !character.is_printed(it.peripherals.carriage()));
        if character.is_printed(snapshot.peripherals.carriage()) {
            return Err(Pause::NotFound);
        }
        Ok(Self::Stride(Replay::of(snapshot, timeline), character))
    }

    /// With no `pause`, the run ends as it did when it was there before.
    fn travel(
        moment: u64,
        pause: Option<Pause>,
        timeline: &mut Timeline,
        peripherals: &mut Peripherals,
    ) -> Self {
        if moment <= timeline.orders() {
            timeline.return_to(moment, peripherals);
        }
        Self::Travel(Journey { from: timeline.orders(), to: moment, pause })
    }

    /// From 0 to 1, of the scan or else of the journey.
    pub fn progress(&self, timeline: &Timeline) -> f64 {
        match self {
            Self::Arrival(scan) | Self::Change(scan, _) => scan.progress(timeline),
            Self::Blame { .. } | Self::Stride(..) | Self::Strike(..) => 0.0,
            Self::Travel(Journey { from, to, .. }) => {
                (timeline.orders() - from) as f64 / to.saturating_sub(*from).max(1) as f64
            }
        }
    }

    /// Goes on while `allowance` lasts, and says how things then stand.
    pub fn work(
        &mut self,
        allowance: &mut Allowance,
        timeline: &mut Timeline,
        peripherals: &mut Peripherals,
        marks: &Marks,
    ) -> Status {
        while !allowance.is_spent() {
            if let Self::Travel(journey) = self {
                return journey.go_on(allowance, timeline, peripherals);
            }
            match self.look(allowance, timeline, marks) {
                Lead::None => {}
                Lead::Next(search) => *self = *search,
                Lead::Stay(pause) => return Status::Stopped(pause),
                Lead::Go(moment, pause) => {
                    *self = Self::travel(moment, Some(pause), timeline, peripherals);
                }
            }
        }
        Status::Running
    }

    fn look(&mut self, allowance: &mut Allowance, timeline: &Timeline, marks: &Marks) -> Lead {
        let (history, now) = (timeline.history(), timeline.orders());
        match self {
            Self::Arrival(scan) => match (scan.work(timeline, marks, allowance), scan.finds()) {
                (false, _) => Lead::None,
                (true, []) => Lead::Go(0, Pause::Beginning),
                (true, [find, ..]) => Lead::Go(find.moment, Pause::Arrived),
            },
            Self::Change(scan, watch) => {
                match (scan.work(timeline, marks, allowance), scan.finds()) {
                    (false, _) => Lead::None,
                    (true, []) => Lead::Stay(Pause::NotFound),
                    (true, [find, ..]) => {
                        let blame =
                            Self::blame(find.moment, watch.clone(), AfterBlame::GoBack, timeline);
                        Lead::Next(Box::new(blame))
                    }
                }
            }
            Self::Blame { replay, moment, watch, then } => {
                let before = moment.saturating_sub(1);
                if !replay.reach(before, history, allowance) {
                    return Lead::None;
                }
                let change = blame(replay, watch, timeline, allowance);
                match then {
                    AfterBlame::Stay => Lead::Stay(Pause::Changed(change)),
                    AfterBlame::GoBack => Lead::Go(before, Pause::Wrote(change)),
                }
            }
            Self::Stride(replay, character) => {
                let from = replay.orders();
                if character.is_printed_in(replay) {
                    return Lead::Go(from, Pause::Printed { by: Writer::Operator });
                }
                let stop =
                    replay.advance(history, &Until::orders(now.min(from + STRIDE)), allowance);
                if stop.is_some() && !character.is_printed_in(replay) {
                    return Lead::None;
                }
                Lead::Next(Box::new(Self::Strike(Replay::before(from, timeline), *character, from)))
            }
            Self::Strike(replay, character, from) => {
                if !replay.reach(*from, history, allowance) {
                    return Lead::None;
                }
                allowance.spend(WITNESS_WORK);
                let before = replay.orders();
                match replay.witness(history, allowance, |it| character.is_printed_in(it)) {
                    Some((.., by)) => Lead::Go(replay.orders(), Pause::Printed { by }),
                    None if (before + 1..=now).contains(&replay.orders()) => Lead::None,
                    None => Lead::Stay(Pause::NotFound),
                }
            }
            Self::Travel(_) => Lead::None,
        }
    }
}

/// What has come of looking.
enum Lead {
    None,
    Next(Box<Search>),
    Stay(Pause),
    Go(u64, Pause),
}

/// What the replay's next order, or the operator after it, does to a word.
fn blame(
    replay: &mut Replay,
    watch: &Watch,
    timeline: &Timeline,
    allowance: &mut Allowance,
) -> Change {
    let look =
        |Replay { run, .. }: &Replay| (run.machine.read(watch.address), value_of(watch, run));
    let before = look(replay);
    // An order that waits or faults may have written without being counted.
    let ((_, from), (_, to), writer) =
        replay.witness(timeline.history(), allowance, look).unwrap_or_else(|| {
            let order = Writer::next_in(&replay.run);
            replay.advance(timeline.history(), &Until::orders(replay.orders() + 1), allowance);
            (before, look(replay), order)
        });
    Change { name: watch.name.clone(), from, to, writer }
}

/// The run itself, being replayed to a moment.
pub struct Journey {
    from: u64,
    to: u64,
    pause: Option<Pause>,
}

impl Journey {
    fn go_on(
        &mut self,
        allowance: &mut Allowance,
        timeline: &mut Timeline,
        peripherals: &mut Peripherals,
    ) -> Status {
        let camp = Some(self.to.saturating_sub(LEAD)).filter(|&camp| camp > self.from + LEAD);
        let mut stop = Stop::SliceUsed;
        while timeline.orders() < self.to {
            if allowance.is_spent() {
                return Status::Running;
            }
            let before = timeline.orders();
            let target = camp.filter(|&camp| before < camp).unwrap_or(self.to);
            stop = timeline.advance(peripherals, &Until::orders(target), allowance);
            if timeline.orders() == before && !stop.is_pause() {
                break;
            } else if camp == Some(timeline.orders()) && stop.is_pause() {
                timeline.keep(peripherals);
            }
        }
        match self.pause.take() {
            Some(pause) => Status::Stopped(pause),
            None => timeline.status_at(&stop).unwrap_or(Status::Stopped(Pause::Arrived)),
        }
    }
}
