//! The plumbing of an on-line dialogue: its turns, and its printing at the teletype's pace.

use std::collections::VecDeque;

use super::peripherals::Peripherals;
use super::{Conversation, Goal, Session, Slice, Status};
use crate::device::{Channel, Supply, Time};
use crate::language::{Dialogue, Files, Run, Surface, Turn};
use crate::machine::{Machine, Stop, Want};

/// The most turns in one slice.
const MOST_TURNS: usize = 200;

pub struct Online {
    pub dialogue: Box<dyn Dialogue>,
    /// The characters of one turn that are still to be printed. There is no turn until they are.
    printing: VecDeque<(Channel, Vec<u8>)>,
    /// How that turn ended.
    then: Option<Turn>,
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
        conversation: &mut Conversation,
    ) -> (Turn, Time) {
        let mut spent = Time::ZERO;
        for _ in 0..MOST_TURNS {
            while let Some((channel, character)) = self.printing.pop_front_if(|_| spent < time) {
                peripherals.put(channel, &character);
                spent += Time::CHARACTER;
            }
            if !self.printing.is_empty() {
                break;
            }
            if let Some(turn) = self.then.take() {
                return (turn, spent);
            }
            let turn = conversation.turn(&mut *self.dialogue, &mut peripherals.devices);
            self.queue_output(peripherals);
            match turn {
                Turn::Busy => {}
                Turn::Listening => return (turn, spent),
                Turn::Run(_) | Turn::Finished(_) => self.then = Some(turn),
            }
        }
        (Turn::Busy, spent)
    }

    /// Hands back the machine of a run that is over, and says whether the dialogue goes on.
    fn resume(
        &mut self,
        machine: Box<dyn Machine>,
        stop: Option<&Stop>,
        peripherals: &mut Peripherals,
        conversation: &mut Conversation,
    ) -> bool {
        let devices = &mut peripherals.devices;
        devices.keyboard.supply = Supply::Live;
        let goes_on = conversation.resume(&mut *self.dialogue, devices, machine, stop);
        self.queue_output(peripherals);
        self.resting = self.dialogue.resting();
        goes_on
    }

    /// Punches at once, and queues what is to be printed a character at a time.
    fn queue_output(&mut self, peripherals: &mut Peripherals) {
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
        let mut conversation = Conversation::new(self.switches, files, Surface::Terminal);
        let (turn, spent) = online.advance(slice.time, &mut self.peripherals, &mut conversation);
        self.remarks.extend(conversation.into_remarks());
        self.dictation = online.dialogue.source();
        match turn {
            Turn::Busy => {}
            Turn::Listening => self.status = Status::Waiting(Want::Key),
            Turn::Finished(_) => self.clear(),
            Turn::Run(run) => {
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
        let mut conversation = Conversation::new(switches, files, Surface::Terminal);
        let goes_on = online.resume(machine, stop, &mut self.peripherals, &mut conversation);
        self.remarks.extend(conversation.into_remarks());
        if goes_on {
            if let Status::Fault(report) = &self.status {
                self.remarks.push(report.fault.headline());
            }
            self.clear();
            self.online = Some(online);
            self.status = Status::Running;
        }
    }
}
