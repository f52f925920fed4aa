//! The plumbing of an on-line dialogue: its turns, and its printing at the teletype's pace.

use std::collections::VecDeque;

use super::budget::Allowance;
use super::peripherals::Peripherals;
use super::{Conversation, Goal, Report, Session, Slice, Status};
use crate::device::{Channel, Striker, Supply, Time};
use crate::language::{Dialogue, Files, Run, Surface, Turn};
use crate::machine::{Machine, Origin, Stop, Want};

/// What any turn costs, and the printing of a character.
const TURN_WORK: u64 = 100;
const CHARACTER_WORK: u64 = 8;

#[derive(Clone, Copy)]
enum Character {
    Code(u8),
    Text(char),
}

pub struct Online {
    pub dialogue: Box<dyn Dialogue>,
    /// The characters of one turn that are still to be printed. There is no turn until they are.
    printing: VecDeque<(Character, Striker)>,
    /// How that turn ended.
    then: Option<Turn>,
    /// As it was when the dialogue last had the teletype handed to it.
    pub resting: Option<Run>,
}

impl Online {
    fn new(dialogue: Box<dyn Dialogue>) -> Self {
        Self { resting: dialogue.resting(), dialogue, printing: VecDeque::new(), then: None }
    }

    /// Goes on for `slice`, or just past it, and gives the time taken.
    fn advance(
        &mut self,
        slice: Slice,
        peripherals: &mut Peripherals,
        conversation: &mut Conversation,
    ) -> (Turn, Time) {
        let (mut spent, mut allowance) = (Time::ZERO, Allowance::of(slice.orders));
        while !allowance.is_spent() {
            while let Some((character, striker)) =
                self.printing.pop_front_if(|_| spent < slice.time && !allowance.is_spent())
            {
                match character {
                    Character::Code(code) => peripherals.put(Channel::Printer, striker, &[code]),
                    Character::Text(text) => peripherals.put(
                        Channel::Text,
                        striker,
                        text.encode_utf8(&mut [0; 4]).as_bytes(),
                    ),
                }
                spent += Time::CHARACTER;
                allowance.spend(CHARACTER_WORK);
            }
            if !self.printing.is_empty() {
                break;
            }
            if let Some(turn) = self.then.take() {
                return (turn, spent);
            }
            let turn = conversation.turn(&mut *self.dialogue, &mut peripherals.devices);
            let output = peripherals.devices.output.backlog() as u64;
            allowance.spend(TURN_WORK + output + self.dialogue.take_work());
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
        let mut output = std::mem::take(&mut peripherals.devices.output);
        output.collect_struck(|channel, striker, bytes| match channel {
            Channel::Punch => peripherals.put(channel, striker, bytes),
            Channel::Printer => {
                self.printing.extend(bytes.iter().map(|&code| (Character::Code(code), striker)));
            }
            Channel::Text => {
                let text = String::from_utf8_lossy(bytes);
                self.printing.extend(text.chars().map(|text| (Character::Text(text), striker)));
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
        let (turn, spent) = online.advance(slice, &mut self.peripherals, &mut conversation);
        self.remarks.extend(conversation.into_remarks());
        self.dictation = online.dialogue.source();
        // The source is held by the dialogue, and again by whoever takes it down.
        let source = self.dictation.as_ref().map_or(0, String::len);
        if online.dialogue.footprint() + 2 * source > self.budget.machine.bytes() {
            let fault = self.budget.machine.fault(Origin::Statement, "the on-line text").fault;
            self.clear();
            self.status = Status::Fault(Report { fault, document: None });
            return spent;
        }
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
