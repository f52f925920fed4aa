//! A program that is only its words: a tape, or what PAL has assembled.

use std::sync::OnceLock;

use super::Punch;
use super::calls::{INTERRUPT, Routines};
use crate::language::products::Image;
use crate::language::{Call, Kind, Program, Region, Scope, Value, Variable};
use crate::machine::pdp8::{MASK, Pdp8, SHAPE, split};
use crate::machine::{Machine, Word};
use crate::source::{Address, SourceMap, count};

/// The kinds that any PDP-8 image has: `words`, `tape` and `simh`.
pub fn emit(image: &Image, kind: Kind) -> Result<Vec<u8>, String> {
    match kind {
        Kind::Words => Ok(image.words(SHAPE).into()),
        Kind::Simh => {
            // SIMH's PC takes the instruction field with it, but not the data field.
            let setup = match split(image.start) {
                (0, _) => "set cpu 32k\n".to_owned(),
                (field, _) => format!("set cpu 32k\nd df {field}\nd ib {field}\n"),
            };
            Ok(image.simh(SHAPE, &setup, "pc").into())
        }
        Kind::Tape => {
            let mut punch = Punch::default();
            punch.section(image);
            Ok(punch.into_frames())
        }
        _ => Err(format!("a PDP-8 image has no {kind}")),
    }
}

pub struct BinaryProgram {
    image: Image,
    map: SourceMap,
    routines: OnceLock<Routines>,
}

impl BinaryProgram {
    pub const fn new(image: Image, map: SourceMap) -> Self {
        Self { image, map, routines: OnceLock::new() }
    }

    /// Whether a JMS leaves its return address here.
    pub fn is_entry(&self, address: Address) -> bool {
        self.routines().is_entry(address)
    }

    /// The open calls, each routine called by its address unless `name` knows better.
    pub fn named_calls(
        &self,
        machine: &dyn Machine,
        name: impl Fn(Address) -> Option<String>,
    ) -> Vec<Call> {
        let frames = self.routines().frames(machine).into_iter();
        let calls = frames.map(|frame| {
            let name = match frame.entry {
                INTERRUPT => "interrupt".to_owned(),
                entry => name(entry).unwrap_or_else(|| SHAPE.address(entry)),
            };
            Call::new(name, Some(frame.from))
        });
        calls.collect()
    }

    /// The fields that are loaded, shared out by what `name` calls each loaded word.
    pub fn named_regions(&self, name: impl Fn(Address) -> &'static str) -> Vec<Region> {
        let highest = self.image.words.keys().next_back().map_or(0, |last| last.0);
        let mut regions: Vec<Region> = Vec::new();
        for address in (0..=highest | u32::from(MASK)).map(Address) {
            let name =
                if self.image.words.contains_key(&address) { name(address) } else { Region::FREE };
            let end = Address(address.0 + 1);
            match regions.last_mut() {
                Some(region) if region.name == name => region.addresses.end = end,
                _ => regions.push(Region { name, addresses: address..end }),
            }
        }
        regions
    }

    fn routines(&self) -> &Routines {
        self.routines.get_or_init(|| Routines::of(&self.image))
    }
}

impl Program for BinaryProgram {
    fn map(&self) -> &SourceMap {
        &self.map
    }

    fn summary(&self) -> String {
        let words = count(self.image.words.len(), "word");
        format!("{words}, start {}", SHAPE.address(self.image.start))
    }

    fn load(&self) -> Box<dyn Machine> {
        let words = self.image.words.iter().map(|(&address, &word)| (address, word));
        Box::new(Pdp8::new(words, self.image.start))
    }

    fn emit(&self, kind: Kind) -> Result<Vec<u8>, String> {
        emit(&self.image, kind)
    }

    fn ends_by_halting(&self) -> bool {
        true
    }

    fn takes_control_c(&self) -> bool {
        true
    }

    fn stuck_hint(&self, machine: &dyn Machine) -> Option<String> {
        let Image { ref words, start } = self.image;
        let unloaded = (!words.is_empty() && !words.contains_key(&start)).then(|| {
            format!("nothing is loaded at {}: give the start with --start", SHAPE.address(start))
        });
        machine.downcast::<Pdp8>()?.hopeless_loop().map(String::from).or(unloaded)
    }

    fn marks_time(&self, machine: &dyn Machine) -> bool {
        machine.downcast::<Pdp8>().is_some_and(Pdp8::marks_time)
    }

    fn explain(&self, machine: &dyn Machine) -> String {
        machine.downcast::<Pdp8>().map(|pdp8| pdp8.explain(&|_| None)).unwrap_or_default()
    }

    fn scope(&self, machine: &dyn Machine, _call: usize) -> Scope {
        let accumulator = machine.downcast::<Pdp8>().map(|pdp8| Variable {
            name: "AC".into(),
            value: Value::Word(Word(pdp8.accumulator().into())),
            address: None,
        });
        Scope { registers: Vec::from_iter(accumulator), ..Scope::default() }
    }

    fn calls(&self, machine: &dyn Machine) -> Vec<Call> {
        self.named_calls(machine, |_| None)
    }

    fn depth(&self, machine: &dyn Machine) -> usize {
        self.routines().frames(machine).len()
    }

    fn regions(&self, _machine: &dyn Machine) -> Vec<Region> {
        self.named_regions(|_| "program")
    }
}
