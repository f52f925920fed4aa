//! The environment routines: input, output, and the supply of elements.

use super::dump::Dump;
use super::faults::Trouble;
use super::{Element, Field, Operand, Pointer, Register, Service, WispMachine, Writer};
use crate::device::{CardCode, Devices, LineWriter, NoCard, Output, Supply};
use crate::machine::{Stop, Want};
use crate::source::Address;

/// How many collections are remembered.
const REMEMBERED: usize = 3;
/// A longer dump is printed in parts of so many elements, and each part counts as an order.
const DUMP_PART: u64 = 1000;

// What the host spends, in plain orders: on any routine, on a line of a dump or the spelling of a
// number, and on each element in a collection.
const SERVICE_WORK: u64 = 2;
pub const LINE_WORK: u64 = 30;
const COLLECTION_WORK: u64 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Collection {
    /// From 1.
    pub number: u64,
    /// The order that wanted an element, and how many had been obeyed before it.
    pub order: Address,
    pub obeyed: u64,
    pub freed: u32,
}

impl WispMachine {
    /// Obeys `service`. An error leaves the machine at this order.
    pub(super) fn serve(&mut self, service: Service, devices: &mut Devices) -> Result<(), Stop> {
        let output = &mut devices.output;
        match service {
            Service::Input(list) => self.input(list, devices)?,
            Service::NextLine => self.reader.next_card(),
            Service::Write(writer, operand) => {
                if let Some(character) = self.atom_in(operand).and_then(CardCode::character) {
                    self.writer(writer).put(character, output);
                }
            }
            Service::PunchDecimal(list) => {
                if let Some(code) = self.atom_in(Operand::Field(Field::Car(list))) {
                    self.writers.punch.put_all(&code.decimal(), output);
                }
            }
            Service::FinishLine(writer) => self.writer(writer).finish_line(output),
            Service::NewPage => self.writers.printer.new_page(output),
            Service::NumberToList(list, number) => {
                self.extra_work += LINE_WORK;
                let spelling = format!("{:+}", self.processor.number(number));
                self.spell(list, &spelling).map_err(|trouble| self.fault(trouble))?;
            }
            Service::Trace(list) => self.note(list),
            Service::Snap(_) | Service::SnapReturn => {
                self.print_dump(service, output);
                if self.dump.is_some() {
                    self.processor.obeyed += 1;
                    return Ok(());
                }
            }
            Service::Stop => {
                self.processor.previous = self.processor.counter;
                self.processor.obeyed += 1;
                return Err(self.end());
            }
        }
        self.extra_work += SERVICE_WORK;
        self.processor.pass();
        Ok(())
    }

    /// Prints the next part of the dump that `service` asks for, and keeps any that is left.
    fn print_dump(&mut self, service: Service, output: &mut Output) {
        let mut dump = self.dump.take().unwrap_or_else(|| self.begin_dump(service, output));
        for _ in 0..DUMP_PART {
            if dump.is_finished() {
                break;
            }
            if let Some(line) = dump.advance(&self.code, &self.processor.store) {
                self.writers.printer.put_line(&line, output);
            }
            self.extra_work += LINE_WORK;
        }
        self.dump = Some(dump).filter(|dump| !dump.is_finished());
    }

    fn begin_dump(&mut self, service: Service, output: &mut Output) -> Dump {
        let (dump, heading) = match service {
            Service::Snap(list) => {
                self.note(list);
                let noted = std::mem::take(&mut self.noted);
                Dump::of_lists(&self.code, self.store(), &noted)
            }
            _ => Dump::of_returns(self.store()),
        };
        self.writers.printer.finish_begun_line(output);
        heading.iter().for_each(|line| self.writers.printer.put_line(line, output));
        self.extra_work += dump.numbering_work() + heading.len() as u64 * LINE_WORK;
        dump
    }

    /// Sees that the free list has an element on it, collecting garbage if need be.
    pub(super) fn replenish(&mut self) -> Result<(), Trouble> {
        let store = &mut self.processor.store;
        if store.free_list != Pointer::NIL {
            return Ok(());
        } else if store.free() > 0 {
            return store.grow(self.memory_limit);
        } else if store.cells() == 0 {
            return Err(Trouble::NeverFormed);
        }
        store.collect()?;
        self.swept += u64::from(store.top());
        self.extra_work += u64::from(store.top()) * COLLECTION_WORK;
        let (freed, order, obeyed) = (store.free(), self.processor.counter, self.processor.obeyed);
        let number = self.collections.first().map_or(1, |last| last.number + 1);
        self.collections.truncate(REMEMBERED - 1);
        self.collections.insert(0, Collection { number, order, obeyed, freed });
        Ok(())
    }

    /// Reading past the last card is a normal stop.
    fn input(&mut self, list: Register, devices: &mut Devices) -> Result<(), Stop> {
        let first = self.processor.store.alterable(list).map_err(|trouble| self.fault(trouble))?;
        let keyboard = &mut devices.keyboard;
        let dry = if keyboard.supply == Supply::Ended { NoCard::Ended } else { NoCard::NotYet };
        let atom = match self.reader.read(|| keyboard.take_char().ok_or(dry)) {
            Ok(character) => Pointer::atom(CardCode::of(character)),
            Err(NoCard::NotYet) => return Err(Stop::Waiting(Want::Key)),
            Err(NoCard::Ended) => return Err(self.end()),
        };
        self.processor.store.change(first, |element| element.car = atom);
        Ok(())
    }

    /// Builds from the far end, so that the base register holds all of it through a collection.
    fn spell(&mut self, list: Register, spelling: &str) -> Result<(), Trouble> {
        let atoms = spelling.chars().map(|character| Pointer::atom(CardCode::of(character)));
        let mut cdr = Pointer::NIL;
        for car in atoms.chain([Pointer::NIL]).rev() {
            self.replenish()?;
            cdr = self.processor.store.claim(Element { car, cdr })?;
            self.processor.store.point(list, cdr);
        }
        Ok(())
    }

    fn atom_in(&self, operand: Operand) -> Option<Register> {
        self.processor.store.value(operand).register()
    }

    const fn writer(&mut self, writer: Writer) -> &mut LineWriter {
        match writer {
            Writer::Printer => &mut self.writers.printer,
            Writer::Punch => &mut self.writers.punch,
        }
    }

    fn note(&mut self, list: Register) {
        if !self.noted.contains(&list) {
            self.noted.push(list);
        }
    }
}
