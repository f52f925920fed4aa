//! A compiled program: what it loads, what it emits, and what its stops mean.

use std::sync::{Arc, OnceLock};

use super::arpas::assembler::ORIGIN;
use super::arpas::writer::Interlinear;
use super::checks;
use super::cross_reference::cross_reference;
use super::explain::Annotations;
use super::inspect::{self, FIRST_PROCEDURE, Inspection, Routine};
use super::translation::{Stage, Translation};
use super::{products, symbols};
use crate::language::view::parse_word;
use crate::language::{
    Call, Caller, Compilation, Constructs, Kind, NamedOrder, Product, Program, Region, Scope,
    Symbols, Variable,
};
use crate::machine::sds940::characters::from_ascii;
use crate::machine::sds940::{SHAPE, STORE_SIZE, Sds940};
use crate::machine::{Machine, Stop, Word};
use crate::source::{Address, FaultList, SourceMap, Span, count};

pub fn compilation(mut translation: Translation) -> Compilation {
    let mut faults = std::mem::take(&mut translation.faults);
    faults.record_all(std::mem::take(&mut translation.lacks));
    faults.sort_by_key(|fault| fault.span.start);
    let definitions = translation.names.definitions();
    let product = match translation.stage {
        Stage::Faulty => Product::Nothing,
        Stage::Compiled => {
            Product::Partial(Arc::new(Compiled::new(translation)), &[Kind::Asm, Kind::Xref])
        }
        Stage::Assembled => Product::Runnable(Arc::new(Compiled::new(translation))),
    };
    Compilation { product, faults, definitions }
}

pub struct Compiled {
    translation: Translation,
    map: SourceMap,
    routines: Vec<Routine>,
    symbols: OnceLock<Symbols>,
    annotations: OnceLock<Annotations>,
}

impl Compiled {
    pub fn new(mut translation: Translation) -> Self {
        let map = SourceMap::new(std::mem::take(&mut translation.assembly.steps));
        let assembled = translation.stage == Stage::Assembled;
        let routines = if assembled { inspect::routines(&translation) } else { Vec::new() };
        Self { translation, map, routines, symbols: OnceLock::new(), annotations: OnceLock::new() }
    }

    fn annotations(&self) -> &Annotations {
        self.annotations.get_or_init(|| Annotations::new(&self.translation))
    }

    fn inspect<'a>(&'a self, machine: &'a dyn Machine) -> Inspection<'a> {
        Inspection { translation: &self.translation, routines: &self.routines, machine }
    }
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
        let product = match kind {
            Kind::Asm => translation.arpas(Interlinear::No),
            Kind::Xref => cross_reference(translation),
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

    /// The halt among the start-up orders is the normal end.
    fn judge(&self, machine: &dyn Machine, stop: Stop) -> Stop {
        match stop {
            Stop::Halted(_) if machine.next_order().0 == FIRST_PROCEDURE => Stop::Finished(None),
            other => other,
        }
    }

    fn stuck_hint(&self, machine: &dyn Machine) -> Option<String> {
        self.inspect(machine).recursion()
    }

    fn position(&self, machine: &dyn Machine) -> Address {
        self.inspect(machine).position()
    }

    fn symbols(&self) -> &Symbols {
        self.symbols.get_or_init(|| symbols::symbols(&self.translation))
    }

    fn order(&self, machine: &dyn Machine, address: Address) -> NamedOrder {
        self.annotations().order(machine, self.symbols(), address)
    }

    fn explain(&self, machine: &dyn Machine) -> String {
        let names = |address| self.symbols().name_of(address);
        machine.downcast::<Sds940>().map(|sds940| sds940.explain(&names)).unwrap_or_default()
    }

    fn addresses_from(&self, line: Span) -> Box<dyn Iterator<Item = Address> + '_> {
        Box::new(self.annotations().addresses_of(self.translation.text.line_of(line.start)))
    }

    fn scope(&self, machine: &dyn Machine, call: usize) -> Scope {
        self.inspect(machine).scope(call)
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
        self.inspect(machine).calls()
    }

    fn depth(&self, machine: &dyn Machine) -> usize {
        self.inspect(machine).depth()
    }

    fn regions(&self, machine: &dyn Machine) -> Vec<Region> {
        self.inspect(machine).regions()
    }

    fn constructs(&self) -> Constructs {
        checks::constructs(&self.translation)
    }

    fn caller(&self, routine: &str, arguments: &[String]) -> Result<Caller, String> {
        checks::caller(&self.translation, self.load(), routine, arguments)
    }
}
