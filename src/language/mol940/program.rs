//! A compiled program, and how a machine that runs it is read in MOL's terms.

use std::ops::Range;

use super::arpas::Label;
use super::arpas::assembler::ORIGIN;
use super::arpas::writer::Interlinear;
use super::cross_reference::cross_reference;
use super::library::LIBRARY;
use super::names::Name;
use super::products;
use super::translation::{Stage, Translation};
use crate::language::view::parse_word;
use crate::language::{Call, Kind, Program, Region, Value, Variable};
use crate::machine::sds940::order::{ADDRESS, from_ascii, signed};
use crate::machine::sds940::{SHAPE, STORE_SIZE, Sds940};
use crate::machine::{Machine, Stop, Word};
use crate::source::{Address, SourceMap, Span, count};

/// Where the programmed operators go first.
const POP_VECTOR: Range<u32> = 0o100..ORIGIN;
/// The start-up orders are a call and a halt.
const FIRST_PROCEDURE: u32 = ORIGIN + 2;
const MOST_CALLS: usize = 100;

pub struct Compiled {
    translation: Translation,
    map: SourceMap,
    /// The procedures and then the library's routines, in address order.
    routines: Vec<Routine>,
}

struct Routine {
    name: Name,
    code: Range<u32>,
    /// The word that holds the address of the order that called it.
    link: u32,
}

impl Compiled {
    pub fn new(mut translation: Translation) -> Self {
        let map = SourceMap::new(std::mem::take(&mut translation.assembly.steps));
        let assembled = translation.stage == Stage::Assembled;
        let routines = if assembled { routines(&translation) } else { Vec::new() };
        Self { translation, map, routines }
    }

    /// Its place in `routines`.
    fn routine_at(&self, address: u32) -> Option<usize> {
        let index = self.routines.partition_point(|routine| routine.code.end <= address);
        self.routines.get(index)?.code.contains(&address).then_some(index)
    }

    /// Each open routine and the order that called it, innermost first. Nothing is recursive, so the
    /// link words are the whole story.
    fn open_calls(&self, machine: &dyn Machine) -> impl Iterator<Item = (usize, u32)> {
        let call_at = move |address| {
            let index = self.routine_at(address)?;
            Some((index, address_in(machine, self.routines[index].link)))
        };
        let outer =
            move |&(index, from): &(usize, u32)| call_at(from).filter(|call| call.0 != index);
        std::iter::successors(call_at(order_in_hand(machine)), outer).take(MOST_CALLS)
    }

    fn spelling(&self, name: Name) -> &str {
        self.translation.names[name].spelling.as_str()
    }

    fn address_of(&self, name: Name) -> u32 {
        self.translation.assembly.values.of(Label::Name(name)).unwrap_or(0) & ADDRESS
    }
}

fn routines(Translation { code, names, assembly, .. }: &Translation) -> Vec<Routine> {
    let address = |label| assembly.values.of(label).unwrap_or(0);
    let procedures = code.procedures.iter().map(|procedure| {
        let (name, start) = (procedure.name, address(Label::Name(procedure.name)));
        let link = if procedure.is_pop() { 0 } else { start };
        Routine { name, code: start..address(procedure.end), link }
    });
    let library = LIBRARY.wanted(names).map(|routine| {
        let link = address(Label::Name(routine.name));
        Routine { name: routine.name, code: link..link + routine.size(), link }
    });
    procedures.chain(library).collect()
}

fn address_in(machine: &dyn Machine, word: u32) -> u32 {
    machine.read(Address(word)).0 as u32 & ADDRESS
}

/// The next order, or the programmed operator that is on its way to its routine.
fn order_in_hand(machine: &dyn Machine) -> u32 {
    let Address(next) = machine.next_order();
    if POP_VECTOR.contains(&next) { address_in(machine, 0) } else { next }
}

impl Program for Compiled {
    fn map(&self) -> &SourceMap {
        &self.map
    }

    fn summary(&self) -> String {
        let end = self.translation.assembly.end;
        format!("{}, {} free", count(end.saturating_sub(ORIGIN) as usize, "word"), STORE_SIZE - end)
    }

    fn load(&self) -> Box<dyn Machine> {
        let words = self.translation.assembly.words.iter();
        Box::new(Sds940::loaded(words.map(|planted| (planted.address, planted.word)), ORIGIN))
    }

    fn emit(&self, kind: Kind) -> Result<Vec<u8>, String> {
        let translation = &self.translation;
        let whole = Span::new(0, translation.text.as_str().len());
        let product = match kind {
            Kind::Asm => translation.arpas(whole, Interlinear::No),
            Kind::Xref => cross_reference(translation, &[whole]),
            _ if translation.stage < Stage::Assembled => return Err("it has faults".into()),
            Kind::Listing => products::listing(translation),
            Kind::Words => products::image(translation).words(SHAPE),
            Kind::Simh => products::image(translation).simh(SHAPE, "", "p"),
            Kind::Map => products::map(translation),
            Kind::Pal | Kind::Tape => return Err(format!("MOL940 has no {kind}")),
        };
        Ok(product.into_bytes())
    }

    fn caution(&self, kind: Kind) -> Option<String> {
        (kind == Kind::Simh && products::has_system_calls(&self.translation)).then(|| {
            "the program has system calls (the library's count too), which cannot work on SIMH's \
             bare machine"
                .into()
        })
    }

    fn judge(&self, machine: &dyn Machine, stop: Stop) -> Stop {
        match stop {
            Stop::Halted(_) if machine.next_order().0 == FIRST_PROCEDURE => Stop::Finished(None),
            other => other,
        }
    }

    fn stuck_hint(&self, machine: &dyn Machine) -> Option<String> {
        let (index, from) = self.open_calls(machine).next()?;
        (self.routine_at(from) == Some(index)).then(|| {
            let name = self.spelling(self.routines[index].name);
            format!("{name} has called itself and lost its way back; MOL is not recursive")
        })
    }

    fn position(&self, machine: &dyn Machine) -> Address {
        let here = order_in_hand(machine);
        match self.routine_at(here) {
            Some(index) if index >= self.translation.code.procedures.len() => {
                Address(address_in(machine, self.routines[index].link))
            }
            _ => Address(here),
        }
    }

    /// All names are in scope. Single words come before arrays, and the present procedure's first.
    fn variables(&self, machine: &dyn Machine) -> Vec<Variable> {
        let procedures = &self.translation.code.procedures;
        let present = self.routine_at(self.position(machine).0);
        let mut declared: Vec<(bool, bool, Name, u32)> = Vec::new();
        for (index, procedure) in procedures.iter().enumerate() {
            let each = procedure.variables.iter();
            declared
                .extend(each.map(|&(name, size)| (size > 1, Some(index) != present, name, size)));
        }
        declared.sort_by_key(|&(is_array, is_foreign, ..)| (is_array, is_foreign));
        let words = declared.into_iter().flat_map(|(is_array, _, name, size)| {
            let (spelling, start) = (self.spelling(name), self.address_of(name));
            (0..size).map(move |index| Variable {
                name: if is_array { format!("{spelling}[{index}]") } else { spelling.to_owned() },
                value: Value::Word(machine.read(Address(start + index))),
                address: Some(Address(start + index)),
            })
        });
        words.collect()
    }

    /// Also takes MOL's own `17b`, and gives a character the 940's code.
    fn parse_value(&self, _: &dyn Machine, _: &Variable, typed: &str) -> Result<Word, String> {
        let typed = typed.trim();
        if let [b'\'', ascii, b'\''] | [b'$', b'\'', ascii, b'\''] | [b'\'', ascii] =
            typed.as_bytes()
        {
            return Ok(Word(from_ascii(*ascii).into()));
        }
        let octal = typed.strip_suffix(['b', 'B']).map(|digits| format!("0o{digits}"));
        parse_word(octal.as_deref().unwrap_or(typed), SHAPE.bits)
    }

    fn calls(&self, machine: &dyn Machine) -> Vec<Call> {
        let call = |(index, from): (usize, u32)| {
            let value = |&formal| signed(machine.read(Address(self.address_of(formal))).0 as u32);
            let procedure = self.translation.code.procedures.get(index);
            let formals = procedure.iter().flat_map(|procedure| &procedure.formals);
            let values: Vec<String> = formals.map(|formal| value(formal).to_string()).collect();
            let name =
                format!("{}({})", self.spelling(self.routines[index].name), values.join(", "));
            Call { name, from: (from >= FIRST_PROCEDURE).then_some(Address(from)) }
        };
        self.open_calls(machine).map(call).collect()
    }

    fn depth(&self, machine: &dyn Machine) -> usize {
        self.open_calls(machine).count()
    }

    fn regions(&self, _machine: &dyn Machine) -> Vec<Region> {
        let Translation { code, assembly, .. } = &self.translation;
        let library = self.routines.get(code.procedures.len());
        let starts = [
            ("low store", 0),
            ("program", ORIGIN),
            ("library", library.map_or(assembly.literals, |routine| routine.code.start)),
            ("literals", assembly.literals),
            ("free", assembly.end),
        ];
        let ends = starts.iter().skip(1).map(|&(_, start)| start).chain([STORE_SIZE]);
        let region =
            |(&(name, start), end)| Region { name, addresses: Address(start)..Address(end) };
        starts.iter().zip(ends).map(region).filter(|region| !region.addresses.is_empty()).collect()
    }
}
