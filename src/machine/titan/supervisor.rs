//! Runs the processor, and deals with what it cannot: input and output, the package, and faults.

use super::faults::{Fault, Interruption};
use super::output::Stream;
use super::processor::Exit;
use super::{BLine, Entry, Function, Halfword, ORDER_TIME, Titan};
use crate::device::Devices;
use crate::machine::{Machine, Stop, Until, Want};
use crate::source::Address;

/// The address of the error exit at the end of a block is the block's number less this.
pub const END_OF_BLOCK: i64 = 100;

impl Titan {
    /// Obeys orders until one of the bounds is reached, `breaks_at` says so of the next, or a
    /// word `has_changed`.
    #[inline(never)]
    pub(super) fn obey_many(
        &mut self,
        until: &Until,
        breaks_at: impl Fn(Address) -> bool,
        has_changed: impl Fn(&Self) -> bool,
        devices: &mut Devices,
    ) -> Stop {
        let mut last = self.orders.saturating_add(until.allowance(self.clock(), ORDER_TIME));
        while self.orders < last {
            let here = self.processor.control();
            if let Err(exit) = self.processor.step() {
                if let Some(stop) = self.supervise(here, exit, devices) {
                    return stop;
                }
                last = last.min(until.work.saturating_sub(self.extra_work));
                if devices.output.is_full() {
                    last = self.orders;
                }
            }
            self.orders += 1;
            if breaks_at(self.processor.control()) {
                return Stop::Breakpoint;
            } else if has_changed(self) {
                break;
            }
        }
        Stop::SliceUsed
    }

    /// Completes the order at `here`, and says why the machine stops there if it does.
    #[inline(never)]
    fn supervise(&mut self, here: Address, exit: Exit, devices: &mut Devices) -> Option<Stop> {
        let result = match (exit, Entry::at(here)) {
            (Exit::NoOrder, Some(entry)) => self.enter(entry, devices),
            (Exit::NoOrder, None) => Err(Fault::Overwritten.into()),
            (Exit::Fault(fault), _) => Err(fault.into()),
            (Exit::Extracode(function, ba, n), _) => {
                self.extracode(function, ba, n, devices).map_err(Interruption::from)
            }
        };
        let interruption = result.err()?;
        self.processor.jump(here.into());
        let ending = match interruption {
            Interruption::Waiting => return Some(Stop::Waiting(Want::Key)),
            Interruption::Stop => Stop::Finished(None),
            Interruption::Fault(fault) => match self.package.trap_for(fault) {
                Some(label) => {
                    self.processor.jump(label);
                    return None;
                }
                None => self.post_mortem(fault, devices).into(),
            },
        };
        self.orders += 1;
        Some(self.ending.insert(ending).clone())
    }

    fn extracode(
        &mut self,
        function: Function,
        ba: BLine,
        n: Halfword,
        devices: &mut Devices,
    ) -> Result<(), Fault> {
        let selected = self.output.selected;
        match function {
            Function::SelectInput => self.input.select(n.integer(), devices)?,
            Function::SelectOutput => self.output.select(n.integer())?,
            Function::FindOutput => {
                self.processor.set(ba, Halfword::from_integer(selected.number().into()));
            }
            Function::Character => self.output.put(selected, &[n.eighths() as u8], devices),
            Function::NewLine => self.output.print("\n", devices),
            Function::NewPage => {
                let stream = Stream::numbered(n.integer());
                self.output.put(stream.unwrap_or(selected), b"\x0C", devices);
            }
            Function::ErrorExit if n.integer() < 0 => {
                return Err(Fault::EndOfBlock(n.integer() + END_OF_BLOCK));
            }
            _ => return Err(Fault::Overwritten),
        }
        Ok(())
    }
}
