//! Conducts runs and dialogues on standard input and output: the pace, the keys, and CONT.

use std::io::{self, IsTerminal};
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::arguments::Running;
use super::keys::{Keys, Manner, Presence};
use super::paper::Paper;
use super::{Result, files, report};
use crate::device::{Devices, Supply, Time};
use crate::language::{Dialogue, Outcome, Run, Surface, Turn};
use crate::machine::{Stop, Until, Want, Word};
use crate::session::{Conversation, Driver, Next, Sliced, outcome};
use crate::source::Text;
use crate::workbench::Speed;
use crate::workspace::Workspace;

/// Orders between looks at the keyboard and the paper.
const SLICE: u64 = 1 << 20;
/// Machine time between those looks, when the pace is the machine's own.
const PACED_SLICE: Time = Time::milliseconds(20);

pub struct Operator<'a> {
    running: &'a Running,
    devices: Devices,
    keys: Keys,
    paper: Paper,
    /// The present setting of the switches, and those still to come.
    switches: Word,
    later_switches: std::vec::IntoIter<Word>,
}

impl<'a> Operator<'a> {
    /// `source` is the file being compiled, which nothing may be written over.
    pub fn new(running: &'a Running, switches: Vec<Word>, source: Option<&Path>) -> Result<Self> {
        let setting = &running.setting;
        setting.keep_inputs_from(source, running.dump.as_deref())?;
        let mut devices = Devices { reader: setting.reader()?, ..Devices::default() };
        devices.keyboard.raw = running.raw;
        let paper = Paper::new(running.raw, setting.punch.as_deref())?;
        let mut later_switches = switches.into_iter();
        let switches = later_switches.next().unwrap_or_default();
        Ok(Self { running, devices, keys: Keys::new(), paper, switches, later_switches })
    }

    /// Runs to the end and reports it. There is no last stop if the person left first.
    pub fn conduct(&mut self, run: &mut Run) -> Result<(Outcome, Option<Stop>)> {
        let takes_control_c = run.program.takes_control_c();
        let manner = Manner { intake: run.machine.intake(), takes_control_c, ..Manner::LINES };
        self.keys.suit(manner, &mut self.devices.keyboard)?;
        run.set_switches(self.switches, &mut self.devices);
        let began = Instant::now();
        let mut faulty_text = false;
        let stop = self.run_to_end(run, &mut faulty_text);
        if !matches!(stop, Ok(Some(_))) {
            // The driver did not end this run, so its last line is still to be put out.
            run.machine.finish(&mut self.devices);
        }
        let host_time = began.elapsed();
        if let Some(path) = &self.running.dump {
            self.paper
                .collect(&mut self.devices.output)
                .and(files::write(path, report::dump(&*run.machine).as_bytes()))?;
        }
        let stop = stop?;
        self.paper.collect(&mut self.devices.output)?;
        if let Some(stop) = &stop {
            self.report(run, stop);
        }
        if self.running.stats {
            self.paper.say(&report::statistics(run.machine.clock(), host_time));
        }
        let ended = stop.as_ref().map_or(Outcome::CutShort, outcome);
        Ok((if faulty_text { Outcome::SourceFaults } else { ended }, stop))
    }

    fn run_to_end(&mut self, run: &mut Run, faulty_text: &mut bool) -> Result<Option<Stop>> {
        let mut driver = Driver::unattended(run, self.running.limit, self.running.cont);
        loop {
            let (before, began) = (run.machine.clock(), Instant::now());
            let mut until = Until::orders(before.orders.saturating_add(SLICE));
            if self.host_time(PACED_SLICE) > Duration::ZERO {
                until.time = before.time + PACED_SLICE;
            }
            let Sliced { stop, next, survived } = driver.slice(run, &mut self.devices, &until);
            self.paper.collect(&mut self.devices.output)?;
            for fault in survived {
                *faulty_text |= fault.fault.is_error();
                self.paper.say(&report::fault(run, &fault, &self.devices));
            }
            let input_ended = self.devices.keyboard.supply == Supply::Ended;
            let presence = match next {
                // Nobody need sit through a wait for input that has ended.
                Next::Slice if stop == Stop::Idle && input_ended => Presence::Here,
                Next::Slice => {
                    self.pause_until(began + self.host_time(run.machine.clock().time - before.time))
                }
                Next::Continued => {
                    if matches!(stop, Stop::Halted(_)) {
                        self.report(run, &stop);
                        self.switches = self.later_switches.next().unwrap_or(self.switches);
                        run.set_switches(self.switches, &mut self.devices);
                    }
                    Presence::Here
                }
                Next::Supply(Want::Text) => {
                    let text = files::text_of(files::STANDARD_INPUT, self.keys.read_to_end()?)?;
                    self.devices.text = Some(Arc::new(Text::new(text)));
                    Presence::Here
                }
                Next::Supply(_) => self.keys.wait(&mut self.devices.keyboard),
                Next::AwaitCont | Next::End => return Ok(Some(stop)),
            };
            if presence == Presence::Left {
                return Ok(None);
            }
        }
    }

    /// Holds the dialogue, and conducts each run that it starts.
    pub fn converse(&mut self, dialogue: &mut dyn Dialogue) -> Result {
        loop {
            let manner = Manner {
                intake: dialogue.intake(),
                erase_key: dialogue.erase_key(),
                takes_control_c: false,
            };
            self.keys.suit(manner, &mut self.devices.keyboard)?;
            let (turn, printing) = self.speak(|talk, devices| talk.turn(dialogue, devices))?;
            let presence = match turn {
                Turn::Listening => self.keys.wait(&mut self.devices.keyboard),
                _ if self.pause_until(Instant::now() + printing) == Presence::Left => {
                    Presence::Left
                }
                Turn::Busy => Presence::Here,
                Turn::Finished(outcome) => return Ok(outcome),
                Turn::Run(mut run) => {
                    let (outcome, stop) = self.conduct(&mut run)?;
                    let (goes_on, printing) = self.speak(|talk, devices| {
                        talk.resume(dialogue, devices, run.machine, stop.as_ref())
                    })?;
                    let presence = self.pause_until(Instant::now() + printing);
                    if !goes_on {
                        return Ok(outcome);
                    }
                    presence
                }
            };
            if presence == Presence::Left {
                return Ok(Outcome::CutShort);
            }
        }
    }

    /// Lets the dialogue act, puts out what it printed and remarked, and says how long that lasts.
    fn speak<T>(
        &mut self,
        act: impl FnOnce(&mut Conversation, &mut Devices) -> T,
    ) -> Result<(T, Duration)> {
        let surface = if io::stdin().is_terminal() { Surface::Terminal } else { Surface::Pipe };
        let files = Workspace::default();
        let mut conversation = Conversation::new(self.switches, &files, surface);
        let result = act(&mut conversation, &mut self.devices);
        let printed = self.paper.collect(&mut self.devices.output)? as u64;
        conversation.into_remarks().iter().for_each(|remark| self.paper.remark(remark));
        Ok((result, self.host_time(Time(Time::CHARACTER.0.saturating_mul(printed)))))
    }

    /// Asks a person at a terminal; there is no answer from a pipe.
    pub fn ask(&mut self, question: &str) -> Result<Option<String>> {
        self.keys.suit(Manner::LINES, &mut self.devices.keyboard)?;
        Ok(self.keys.ask(question))
    }

    pub fn finish(&mut self) -> Result<()> {
        self.paper.collect(&mut self.devices.output)?;
        self.paper.finish();
        Ok(())
    }

    /// How long `time` lasts here, at the chosen speed.
    fn host_time(&self, time: Time) -> Duration {
        self.running.setting.speed.unwrap_or(Speed::Max).host_time(time)
    }

    fn pause_until(&mut self, moment: Instant) -> Presence {
        loop {
            let left = moment.saturating_duration_since(Instant::now());
            let presence = self.keys.pause(left, &mut self.devices.keyboard);
            if left.is_zero() || presence == Presence::Left {
                return presence;
            }
        }
    }

    fn report(&mut self, run: &Run, stop: &Stop) {
        let words = report::stop(run, stop, &self.devices, self.running.limit.unwrap_or_default());
        if !words.is_empty() {
            self.paper.say(&words);
        }
    }
}
