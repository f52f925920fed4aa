//! A compiled program: what it loads and emits, and what its machine's halts mean.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use super::checks;
use super::explain::Explainer;
use super::faults::run_time;
use super::inspect::Stack;
use super::layout::Layout;
use super::object::{CallSite, Coded, Object};
use super::order::Order;
use super::system::{FAULT_HALT, LOADERS, STP, System, WK};
use super::{Settings, Version, compiler, symbols, tape};
use crate::device::KeyCode;
use crate::language::pal::Annotations;
use crate::language::products::{self, Image};
use crate::language::{
    Call, Caller, Constructs, Kind, NamedOrder, Program, Region, Scope, Symbols, Variable,
    pdp8_tape,
};
use crate::machine::pdp8::{Guard, MASK, Pdp8, SHAPE};
use crate::machine::{Machine, Origin, RunFault, Stop, Word};
use crate::source::{Address, SourceMap, Statement, Text, count};

pub struct AutocodeProgram {
    text: Arc<Text>,
    settings: Settings,
    system: &'static System,
    object: Object,
    layout: Layout,
    map: SourceMap,
    /// By return address.
    sites: BTreeMap<Address, CallSite>,
    annotations: OnceLock<Annotations>,
}

/// The last line of the program map.
pub fn length_row(layout: &Layout) -> String {
    format!("LENGTH {}\n", layout.ax0.saturating_sub(1))
}

impl AutocodeProgram {
    pub fn new(text: &Arc<Text>, settings: Settings, object: Object, layout: Layout) -> Self {
        let statement = |Coded { span, orders }: &Coded| {
            let words = layout.words_of(orders.clone());
            // Machine code may set an origin, and so break off.
            let run = words.chunk_by(|one, next| one.address.0 + 1 == next.address.0).next()?;
            let start = run.first()?.address;
            Some(Statement { span: *span, code: start..Address(start.0 + run.len() as u32) })
        };
        let map = SourceMap::new(object.statements.iter().filter_map(statement).collect());
        let site = |site: &CallSite| Some((Address(layout.address_of(site.order)?.0 + 1), *site));
        let sites = object.calls.iter().filter_map(site).collect();
        let system = System::of(settings);
        let (text, annotations) = (Arc::clone(text), OnceLock::new());
        Self { text, settings, system, object, layout, map, sites, annotations }
    }

    fn annotations(&self) -> &Annotations {
        self.annotations.get_or_init(|| symbols::annotate(self.system, &self.object))
    }

    fn image(&self) -> Image {
        let mut image = self.system.image(self.layout.ax0);
        let words =
            self.layout.words.iter().map(|placed| (placed.address, Word(placed.word.into())));
        image.words.extend(words.chain([(Address(self.layout.ax0.into()), Word(0))]));
        image
    }

    fn listing(&self) -> String {
        let mut rows = Vec::new();
        for Coded { span, orders } in &self.object.statements {
            for placed in self.layout.words_of(orders.clone()) {
                let order = match &self.object.orders[placed.order] {
                    Order::MachineCode(..) => String::new(),
                    order => order.to_string(),
                };
                let row = SHAPE.row(placed.address, Word(placed.word.into()));
                rows.push((self.text.line_of(span.start), format!("{row}  {order}")));
            }
        }
        products::listing(&self.text, rows)
    }

    fn program_map(&self) -> String {
        let rows = self.object.landmarks.iter().map(|landmark| {
            landmark.row(self.text.line_of(landmark.span.start), self.text.as_str())
        });
        rows.chain([length_row(&self.layout)]).collect()
    }

    const fn stack<'a>(&'a self, machine: &'a dyn Machine) -> Stack<'a> {
        Stack { machine, sites: &self.sites }
    }

    fn explainer<'a>(&'a self, machine: &'a dyn Machine) -> Explainer<'a> {
        let (object, layout, annotations) = (&self.object, &self.layout, self.annotations());
        Explainer { machine, stack: self.stack(machine), object, layout, annotations }
    }

    /// A fault belongs to the statement whose code ran last, even if that was its last order.
    fn blame(machine: &dyn Machine, fault: RunFault) -> Stop {
        let origin = last_in_program(machine).map_or(Origin::Statement, Origin::Order);
        RunFault { origin, ..fault }.into()
    }
}

fn last_in_program(machine: &dyn Machine) -> Option<Address> {
    machine.downcast::<Pdp8>()?.last_in_program()
}

impl Program for AutocodeProgram {
    fn map(&self) -> &SourceMap {
        &self.map
    }

    fn summary(&self) -> String {
        let free = LOADERS.saturating_sub(self.layout.ax0);
        format!("{}, {free} free", count(self.layout.words.len(), "word"))
    }

    fn load(&self) -> Box<dyn Machine> {
        let (Image { words, start }, ax0) = (self.image(), self.layout.ax0);
        let guard = Guard {
            program: self.system.origin..ax0,
            word: STP.0 as u16,
            bounds: ax0.saturating_sub(1)..=LOADERS - 1,
            fault: run_time::stack,
        };
        Box::new(Pdp8::new(words, start).with_key_code(KeyCode::BothCases).with_guard(guard))
    }

    fn emit(&self, kind: Kind) -> Result<Vec<u8>, String> {
        let text = match kind {
            Kind::Asm => self.object.symbolic(),
            Kind::Pal => self.system.source.clone() + &self.object.symbolic(),
            Kind::Listing => self.listing(),
            Kind::Map => self.program_map(),
            Kind::Xref => {
                let compiled = compiler::compile(self.text.as_str(), self.settings);
                products::xref(&self.text, &compiled.definitions)
            }
            Kind::Tape if self.settings.version == Version::R6 => {
                return Ok(tape::linking(self.system, &self.object, &self.layout));
            }
            Kind::Tape | Kind::Words | Kind::Simh => return pdp8_tape::emit(&self.image(), kind),
        };
        Ok(text.into())
    }

    fn judge(&self, machine: &dyn Machine, stop: Stop) -> Stop {
        let halt = Address(machine.next_order().0.wrapping_sub(1) & u32::from(MASK));
        let is_ending = |&order: &usize| self.layout.address_of(order) == Some(halt);
        match stop {
            Stop::Fault(fault) => Self::blame(machine, *fault),
            Stop::Halted(_) if halt == FAULT_HALT => Self::blame(
                machine,
                run_time::numbered(machine.read(WK).0 as u16, self.system.origin),
            ),
            Stop::Halted(_) if self.object.endings.iter().any(is_ending) => Stop::Finished(None),
            other => other,
        }
    }

    fn stuck_hint(&self, machine: &dyn Machine) -> Option<String> {
        machine.downcast::<Pdp8>()?.hopeless_loop().map(String::from)
    }

    fn position(&self, machine: &dyn Machine) -> Address {
        let next = machine.next_order();
        match self.map.statement_at(next) {
            Some(_) => next,
            None => last_in_program(machine).unwrap_or(next),
        }
    }

    fn symbols(&self) -> &Symbols {
        &self.annotations().symbols
    }

    fn order(&self, machine: &dyn Machine, address: Address) -> NamedOrder {
        self.explainer(machine).order(address)
    }

    fn explain(&self, machine: &dyn Machine) -> String {
        self.explainer(machine).next()
    }

    fn scope(&self, machine: &dyn Machine, call: usize) -> Scope {
        self.stack(machine).scope(self.object.globals, call)
    }

    fn variable(&self, machine: &dyn Machine, name: &str) -> Option<Variable> {
        self.stack(machine).reader().typed(name)
    }

    fn variables_on(&self, machine: &dyn Machine, source: &Text, line: usize) -> Vec<Variable> {
        let routine = self.object.scope_at(source.line_span(line).start);
        self.stack(machine).reader_in(routine).on_line(source.line(line))
    }

    fn calls(&self, machine: &dyn Machine) -> Vec<Call> {
        self.stack(machine).calls()
    }

    fn depth(&self, machine: &dyn Machine) -> usize {
        self.stack(machine).depth()
    }

    fn regions(&self, machine: &dyn Machine) -> Vec<Region> {
        let ends = [
            ("Operating System", self.system.origin.into()),
            ("program", self.layout.ax0.into()),
            ("stack", self.stack(machine).top()),
            (Region::FREE, LOADERS.into()),
            ("loaders", u32::from(MASK) + 1),
        ];
        let mut reached = Address(0);
        let regions = ends.into_iter().map(|(name, end)| {
            let end = reached.max(Address(end));
            Region { name, addresses: std::mem::replace(&mut reached, end)..end }
        });
        regions.filter(|region| !region.addresses.is_empty()).collect()
    }

    fn constructs(&self) -> Constructs {
        checks::constructs(&self.object)
    }

    fn caller(&self, routine: &str, arguments: &[String]) -> Result<Caller, String> {
        checks::caller((&self.object, &self.layout, self.system), self.load(), routine, arguments)
    }
}
