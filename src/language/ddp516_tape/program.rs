//! A tape in the reader, and the operator who knows where to start it.

use std::sync::Arc;

use crate::device::Reader;
use crate::language::{Kind, NamedOrder, Program};
use crate::machine::ddp516::{Ddp516, loader, purpose};
use crate::machine::{Halt, Machine, Origin, RunFault, Stop};
use crate::source::{Address, SourceMap, Text, count};

pub struct Tape {
    tape: Reader,
    start: Option<u16>,
    listing: Arc<Text>,
    map: SourceMap,
}

impl Tape {
    pub fn new(frames: &[u8], start: Option<u16>, listing: Arc<Text>, map: SourceMap) -> Self {
        Self { tape: Reader::with_tape(frames), start, listing, map }
    }
}

impl Program for Tape {
    fn map(&self) -> &SourceMap {
        &self.map
    }

    fn summary(&self) -> String {
        count(self.tape.frames().len(), "frame")
    }

    fn load(&self) -> Box<dyn Machine> {
        Box::new(Ddp516::loading(self.tape.clone(), self.start))
    }

    fn emit(&self, _kind: Kind) -> Result<Vec<u8>, String> {
        Ok(self.listing.as_str().into())
    }

    fn judge(&self, machine: &dyn Machine, stop: Stop) -> Stop {
        let is_first = machine.downcast::<Ddp516>().is_some_and(|machine| machine.halts() == 1);
        let (Stop::Halted(Halt(words)), true) = (&stop, is_first) else { return stop };
        let (frames, halt) = (self.tape.frames(), (machine.next_order().0 as u16).wrapping_sub(1));
        if !loader::is_ours(frames) {
            let hint = "if the tape has now loaded, give its start address with --start";
            Stop::Halted(Halt(format!("{words}; {hint}")))
        } else if loader::is_checksum_halt(frames, halt) {
            let origin = Origin::Order(Address(halt.into()));
            RunFault::new(origin, "", "the tape is damaged: its checksum is wrong").into()
        } else {
            stop
        }
    }

    /// Honeywell's and NPL's tapes halt for the operator, and expect CONT.
    fn ends_by_halting(&self) -> bool {
        loader::is_ours(self.tape.frames())
    }

    fn order(&self, machine: &dyn Machine, address: Address) -> NamedOrder {
        let note = Some(purpose(machine.read(address).0 as u16));
        NamedOrder { note, ..NamedOrder::new(address, machine.disassemble(address), None) }
    }

    fn explain(&self, machine: &dyn Machine) -> String {
        machine.downcast::<Ddp516>().map(|ddp516| ddp516.explain(&|_| None)).unwrap_or_default()
    }

    fn stuck_hint(&self, machine: &dyn Machine) -> Option<String> {
        machine.downcast::<Ddp516>()?.why_stuck().map(str::to_owned)
    }
}
