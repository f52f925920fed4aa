//! One run of an answer, for one check.

use std::sync::Arc;

use super::Check;
use super::failure::Difference;
use crate::device::{Devices, PlainPaper, Reader, Supply};
use crate::language::Run;
use crate::machine::{Stop, Until, Word};
use crate::session::{Driver, Next, Sliced};
use crate::source::{Address, Text};

/// In orders.
const SLICE: u64 = 200_000;
/// An answer that prints this many bytes more than are wanted has failed already.
const SURPLUS: usize = 4096;

pub struct Trial {
    run: Run,
    driver: Driver,
    devices: Devices,
    plain: PlainPaper,
    paper: Vec<u8>,
}

impl Trial {
    /// The words `keyed` are put in the store over the program.
    pub fn new(mut run: Run, check: &Check, keyed: &[(Address, Word)]) -> Self {
        let mut devices = Devices {
            reader: check.tape.clone().map(Reader::with_tape).unwrap_or_default(),
            text: Some(Arc::new(Text::new(check.input.as_str()))),
            ..Devices::default()
        };
        devices.keyboard.feed(check.input.as_bytes());
        devices.keyboard.supply = Supply::Ended;
        run.set_switches(check.switches, &mut devices);
        for &(address, word) in keyed {
            run.machine.write(address, word);
        }
        let driver = Driver::checking(&mut run, check.most_orders);
        Self { run, driver, devices, plain: PlainPaper::default(), paper: Vec::new() }
    }

    fn orders(&self) -> u64 {
        self.run.machine.clock().orders
    }

    /// Runs one slice. Gives the last stop, once there is nothing more to learn.
    pub fn advance(&mut self, check: &Check) -> Option<Stop> {
        let until = Until::orders(self.orders() + SLICE);
        let Sliced { stop, next, .. } = self.driver.slice(&mut self.run, &mut self.devices, &until);
        // Paper that is not checked must not pile up.
        self.devices.output.collect(|channel, bytes| {
            if check.paper.is_some() {
                self.plain.put(channel, bytes, &mut self.paper);
            }
        });
        let most_paper = check.paper.as_ref().map_or(0, String::len) + SURPLUS;
        (next == Next::End || self.paper.len() > most_paper).then_some(stop)
    }

    /// Where the paper is wrong, if it is checked.
    pub fn difference(&self, check: &Check) -> Option<Difference> {
        Difference::between(check.paper.as_ref()?, &String::from_utf8_lossy(&self.paper))
    }

    /// The first thing wrong with a run that ended in `stop`: the end, the paper, or the store.
    pub fn objection(&self, check: &Check, stop: &Stop) -> Option<String> {
        match stop {
            Stop::Fault(fault) => {
                Some(format!("it stopped at a fault: {}", fault.fault.headline()))
            }
            Stop::SliceUsed | Stop::Idle => {
                Some(format!("it had not ended after {} orders", self.orders()))
            }
            Stop::Waiting(_) if !check.may_wait => {
                Some("it waits for more input than there is".to_owned())
            }
            _ => match self.difference(check) {
                Some(Difference { line, column, .. }) => {
                    Some(format!("the paper differs at line {line}, column {column}"))
                }
                None => check.store.iter().find_map(|&(at, word)| self.wrong_word(at, word)),
            },
        }
    }

    fn wrong_word(&self, address: Address, wanted: Word) -> Option<String> {
        let (shape, found) = (self.run.machine.shape(), self.run.machine.read(address));
        let place = shape.address(address);
        if address.0 >= shape.words {
            return Some(format!("the lesson asks for word {place}, which this machine lacks"));
        }
        (found != wanted).then(|| {
            let [found, wanted] = [found, wanted].map(|word| word.octal(shape.bits));
            format!("word {place} is {found}, and should be {wanted}")
        })
    }
}
