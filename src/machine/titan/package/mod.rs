//! The Autocode package: the closed subroutines that every object program calls.
//!
//! Only its specification survives, so its routines are native code behind their entry addresses.

mod entry;
mod library;
mod number;
mod post_mortem;
mod print;
mod read;

use std::f64::consts::PI;
use std::sync::Arc;

pub use entry::Entry;
pub use number::read_number;

use super::allocation::{self, Home, LINK, Mode, NAMED_INDICES, RESULT, STROKE_JUMP, UNSET_INDEX};
use super::faults::{Fault, Interruption};
use super::output::{Stream, track_mask};
use super::processor::Processor;
use super::{BLine, Floating, Halfword, Titan};
use crate::device::Devices;
use number::Numeral;
use print::Layout;

const MOST_LINKS: usize = 32;
/// B67 holds this, the parameter (200), when a stroke is to be a fault.
const NO_STROKE_JUMP: Halfword = Halfword::from_integer(allocation::PACKAGE as i64 + 200);

/// The package's long-term working space.
#[derive(Clone)]
pub struct Package {
    titles: Arc<str>,
    /// Where each open subroutine will return, outermost first.
    pub links: Vec<Halfword>,
    traps: [Option<Halfword>; Fault::TRAPS],
    layouts: [Option<Layout>; Stream::COUNT],
    /// What INPUT had read of a number when it had to wait.
    numeral: Option<Numeral>,
    numbers_read: u64,
    /// Of LIBRARY 4.
    seed: u32,
    /// The orders that a long routine is still reckoned to need.
    orders_owed: u64,
}

impl Package {
    /// Brings the package down: its constants, and the value of H.
    pub fn bring_down(titles: Arc<str>, processor: &mut Processor) -> Self {
        let constants = [
            (Home::Floating(allocation::ZERO), 0.0),
            (Home::Floating(allocation::RADIANS), PI / 180.0),
            (Home::Floating(allocation::DEGREES), 180.0 / PI),
            (Home::of_letter(b'H'), PI),
        ];
        for (home, value) in constants {
            if let (Home::Floating(address), Some(number)) = (home, Floating::nearest(value)) {
                processor.store.write(address, number.word());
            }
        }
        for number in 1..NAMED_INDICES.end {
            processor.set(BLine::new(number), UNSET_INDEX);
        }
        Self {
            titles,
            links: Vec::new(),
            traps: [None; Fault::TRAPS],
            layouts: [None; Stream::COUNT],
            numeral: None,
            numbers_read: 0,
            seed: 1,
            orders_owed: 0,
        }
    }

    /// Where TRAP has said that `fault` is to jump.
    pub fn trap_for(&self, fault: Fault) -> Option<Halfword> {
        self.traps[fault.trap()?]
    }

    fn pop_link(&mut self) -> Result<Halfword, Fault> {
        self.links.pop().ok_or(Fault::ReturnWithoutLink)
    }
}

impl Titan {
    /// Makes the routine mark time afterwards for so many orders, and charges the host's work now.
    const fn charge(&mut self, orders: u64) {
        self.package.orders_owed = orders;
        self.extra_work += orders;
    }

    /// Obeys a routine and leaves by the link in B90, which the routine may have changed.
    pub(super) fn enter(
        &mut self,
        entry: Entry,
        devices: &mut Devices,
    ) -> Result<(), Interruption> {
        match entry {
            Entry::Initialize => {
                self.output.put(Stream::PAPER, self.package.titles.as_bytes(), devices);
                self.processor.set(STROKE_JUMP, NO_STROKE_JUMP);
            }
            Entry::Stop => return Err(Interruption::Stop),
            Entry::Working => self.package.orders_owed = self.package.orders_owed.saturating_sub(1),

            Entry::Subroutine if self.package.links.len() == MOST_LINKS => {
                return Err(Fault::SubroutinesTooDeep.into());
            }
            Entry::Subroutine => {
                let past_jump = self.processor.line(LINK).integer() + 1;
                self.package.links.push(Halfword::from_integer(past_jump));
            }
            Entry::Return => self.processor.set(LINK, self.package.pop_link()?),
            Entry::DropLink => self.package.pop_link().map(drop)?,
            Entry::Trap => *self.trap(1)? = Some(self.processor.line(allocation::argument(0))),
            Entry::Untrap => *self.trap(0)? = None,

            Entry::InputFloating => self.input_number(Mode::Floating, devices)?,
            Entry::InputIndex => self.input_number(Mode::Index, devices)?,
            Entry::Char => {
                let code = u32::from(self.input.character(devices)?);
                self.processor.set(RESULT, Halfword::from_integer(code.into()));
            }
            Entry::Row => {
                let row = self.input.row(devices)?;
                self.processor.set(RESULT, Halfword::from_integer(row.into()));
            }

            Entry::PrintFixedFloating => self.print_fixed(Mode::Floating, devices)?,
            Entry::PrintFixedIndex => self.print_fixed(Mode::Index, devices)?,
            Entry::PrintFloating => self.print_figures(Mode::Floating, devices)?,
            Entry::PrintIndex => self.print_figures(Mode::Index, devices)?,
            Entry::Layout => self.set_layout(devices)?,
            Entry::AdvanceLayout => self.advance_layout(devices),
            Entry::Punch => {
                let mask = track_mask(self.argument(0)).ok_or(Fault::PunchTrackNumber)?;
                devices.output.punch(self.argument(1) as u8 & mask);
            }

            Entry::File => self.open_file()?,
            Entry::NewFile => {
                self.open_file()?;
                self.tape.erase_from(self.argument(1));
            }
            Entry::Position => self.position_file()?,
            Entry::Read => self.read_file()?,
            Entry::Write => self.write_file()?,
            Entry::Sort => self.sort()?,
            Entry::Equations => self.solve_equations()?,
            Entry::Power => self.power()?,
            Entry::Random => self.random()?,
        }
        self.extra_work += entry.extra_work();
        // A long routine marks time afterwards, so that the clock and a limit count its work.
        let busy = self.package.orders_owed > 0;
        let next = if busy { Entry::Working.address().into() } else { self.processor.line(LINK) };
        self.processor.jump(next);
        Ok(())
    }

    /// An index argument, counting from 0.
    const fn argument(&self, number: usize) -> i64 {
        self.processor.line(allocation::argument(number)).integer()
    }

    /// The trap whose number is in that argument.
    fn trap(&mut self, argument: usize) -> Result<&mut Option<Halfword>, Fault> {
        let number = usize::try_from(self.argument(argument)).ok();
        number.and_then(|number| self.package.traps.get_mut(number)).ok_or(Fault::TrapNumber)
    }
}
