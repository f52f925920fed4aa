//! The plumbing of an on-line dialogue: its turns, and its printing at the teletype's pace.

use std::collections::VecDeque;

use super::peripherals::Peripherals;
use super::{Goal, Session, Slice, Status};
use crate::device::{Channel, Supply, Time};
use crate::language::{Desk, Dialogue, Files, Run, Surface, Turn};
use crate::machine::{Machine, Stop, Want, Word};

/// The most turns in one slice.
const MOST_TURNS: usize = 200;

/// What a dialogue needs from outside the session.
struct Outside<'a> {
    switches: Word,
    files: &'a dyn Files,
    remarks: &'a mut Vec<String>,
}

enum Step {
    Busy,
    Listening,
    Run(Run),
    Over,
}

pub struct Online {
    pub dialogue: Box<dyn Dialogue>,
    /// The characters of one turn that are still to be printed. There is no turn until they are.
    printing: VecDeque<(Channel, Vec<u8>)>,
    then: Option<Step>,
    /// As it was when the dialogue last had the teletype handed to it.
    pub resting: Option<Run>,
}

impl Online {
    fn new(dialogue: Box<dyn Dialogue>) -> Self {
        Self { resting: dialogue.resting(), dialogue, printing: VecDeque::new(), then: None }
    }

    /// Goes on for `time`, or just past it, and gives the time taken.
    fn advance(
        &mut self,
        time: Time,
        peripherals: &mut Peripherals,
        outside: &mut Outside,
    ) -> (Step, Time) {
        let mut spent = Time::ZERO;
        for _ in 0..MOST_TURNS {
            while let Some((channel, character)) = self.printing.pop_front_if(|_| spent < time) {
                peripherals.put(channel, &character);
                spent += Time::CHARACTER;
            }
            if !self.printing.is_empty() {
                break;
            }
            match self.then.take() {
                Some(Step::Listening) if peripherals.devices.keyboard.supply == Supply::Ended => {
                    return (Step::Over, spent);
                }
                Some(Step::Busy) | None => {}
                Some(step) => return (step, spent),
            }
            self.then =
                match self.at_desk(peripherals, outside, |dialogue, desk| dialogue.turn(desk)) {
                    Turn::Busy => None,
                    // Keys may come while the echo prints, so it is asked again afterwards.
                    Turn::Listening => self.printing.is_empty().then_some(Step::Listening),
                    Turn::Run(run) => Some(Step::Run(run)),
                    Turn::Finished(_) => Some(Step::Over),
                };
        }
        self.then.take_if(|step| matches!(step, Step::Listening));
        (Step::Busy, spent)
    }

    /// Hands back the machine of a run that is over, and says whether the dialogue goes on.
    fn resume(
        &mut self,
        machine: Box<dyn Machine>,
        stop: Option<&Stop>,
        peripherals: &mut Peripherals,
        outside: &mut Outside,
    ) -> bool {
        peripherals.devices.keyboard.supply = Supply::Live;
        let goes_on = self
            .at_desk(peripherals, outside, |dialogue, desk| dialogue.resume(machine, stop, desk));
        self.resting = self.dialogue.resting();
        goes_on
    }

    fn at_desk<T>(
        &mut self,
        peripherals: &mut Peripherals,
        outside: &mut Outside,
        act: impl FnOnce(&mut dyn Dialogue, &mut Desk) -> T,
    ) -> T {
        let Outside { switches, files, remarks } = outside;
        let mut desk = Desk {
            devices: &mut peripherals.devices,
            switches: *switches,
            files: *files,
            surface: Surface::Terminal,
            remarks,
        };
        let result = act(&mut *self.dialogue, &mut desk);
        std::mem::take(&mut peripherals.devices.output).collect(|channel, bytes| match channel {
            Channel::Punch => peripherals.put(channel, bytes),
            Channel::Printer => {
                self.printing.extend(bytes.iter().map(|&code| (channel, vec![code])))
            }
            Channel::Text => {
                let text = String::from_utf8_lossy(bytes);
                self.printing.extend(
                    text.chars().map(|character| (channel, character.to_string().into_bytes())),
                );
            }
        });
        result
    }
}

impl Session {
    pub fn converse(&mut self, dialogue: Box<dyn Dialogue>) {
        self.clear();
        self.peripherals.tidy();
        self.online = Some(Online::new(dialogue));
        self.status = Status::Running;
    }

    pub(super) fn advance_dialogue(&mut self, slice: Slice, files: &dyn Files) -> Time {
        let Some(online) = &mut self.online else { return Time::ZERO };
        let mut outside = Outside { switches: self.switches, files, remarks: &mut self.remarks };
        let (step, spent) = online.advance(slice.time, &mut self.peripherals, &mut outside);
        self.dictation = online.dialogue.source();
        match step {
            Step::Busy => {}
            Step::Listening => self.status = Status::Waiting(Want::Key),
            Step::Over => self.clear(),
            Step::Run(run) => {
                self.install(run);
                self.go(Goal::Run);
            }
        }
        spent
    }

    /// If a dialogue began this run, it is told that the run is over.
    pub(super) fn hand_back(&mut self, stop: Option<&Stop>, files: &dyn Files) {
        let (Some(mut online), Some(debugger)) = (self.online.take(), &self.debugger) else {
            return;
        };
        let (machine, switches) = (debugger.run().machine.snapshot(), self.switches());
        let mut outside = Outside { switches, files, remarks: &mut self.remarks };
        if online.resume(machine, stop, &mut self.peripherals, &mut outside) {
            if let Status::Fault(report) = &self.status {
                self.remarks.push(report.fault.headline());
            }
            self.clear();
            (self.online, self.status) = (Some(online), Status::Running);
        }
    }
}
