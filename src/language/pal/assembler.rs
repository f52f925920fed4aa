//! Takes the text through as many passes as it needs, and gives the result.

use std::collections::BTreeMap;

use super::kinds::Kinds;
use super::layout::Planted;
use super::names::{Entry, Symbols};
use super::parser::{Parser, Pass};
use crate::language::pdp8_tape::USUAL_START;
use crate::language::products::Image;
use crate::machine::Word;
use crate::source::{Address, Definition, Fault, NameKind, Span, Text};

/// Each `=` that waits on a later `=` costs a pass. We read at most this many bytes in all.
const MOST_READING: usize = 1 << 25;
const PASSES: std::ops::RangeInclusive<usize> = 4..=200;

/// What becomes of a reference to a word on another page.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OffPage {
    /// It goes indirectly, through a literal.
    Link,
    /// The fault `IR`, as in PAL III.
    Fault,
}

/// A name that the program defines.
pub struct Symbol {
    /// Its name is the six characters that count, as capitals.
    pub definition: Definition,
    pub value: u16,
    /// The word that it labels, if it is a label.
    pub labels: Option<Address>,
}

pub struct Assembly {
    /// In the order in which they are punched.
    pub words: Vec<Planted>,
    pub symbols: Vec<Symbol>,
    /// In line order, at most one to a line.
    pub faults: Vec<Fault>,
    /// Each use of a name that has no value, or whose value rests on such a name.
    pub unsettled: Vec<Span>,
}

impl Assembly {
    /// What its tape would load, started at 0200.
    pub fn image(&self) -> Image {
        let loaded = |planted: &Planted| Some((planted.loaded?, Word(planted.word.into())));
        Image { words: self.words.iter().filter_map(loaded).collect(), start: USUAL_START }
    }

    /// 0 if the program does not define `name`.
    pub fn value_of(&self, name: &str) -> u16 {
        let symbol = self.symbols.iter().find(|symbol| symbol.definition.name == name);
        symbol.map_or(0, |symbol| symbol.value)
    }

    pub fn definitions(&self) -> Vec<Definition> {
        self.symbols.iter().map(|symbol| symbol.definition.clone()).collect()
    }

    /// Which of its words is at each address. A word is where it is loaded, and also where it is to
    /// run if that place is free.
    pub fn occupants(&self) -> BTreeMap<Address, usize> {
        let words = self.words.iter().zip(0..);
        let running = words.clone().map(|(planted, index)| (planted.address, index));
        let loaded = words.filter_map(|(planted, index)| Some((planted.loaded?, index)));
        running.chain(loaded).collect()
    }
}

/// The first pass fixes the labels, and the last one counts. Between them come as many as it takes
/// to settle each `=` that uses a name from further down.
pub fn assemble(text: &Text, off_page: OffPage) -> Assembly {
    let most = (MOST_READING / (text.as_str().len() + 1)).clamp(*PASSES.start(), *PASSES.end());
    let mut pass = Parser::new(text, off_page, Symbols::default(), Pass::Early).run();
    let mut waiting_before = usize::MAX;
    for _ in 2..most {
        if pass.waiting == 0 || pass.waiting >= waiting_before {
            break;
        }
        waiting_before = pass.waiting;
        pass = Parser::new(text, off_page, pass.symbols, Pass::Early).run();
    }
    let last = Pass::Last { all_defined: !pass.met_undefined };
    let Parser { layout, symbols, faults, unsettled, .. } =
        Parser::new(text, off_page, pass.symbols, last).run();
    let words = layout.finish();
    let kinds = Kinds::new(&words, symbols.entries.iter().filter_map(Entry::labels));
    let symbols = symbols.entries.into_iter().map(|entry| {
        let labels = entry.labels();
        let kind = labels.map_or(NameKind::Constant, |address| kinds.of_label(address));
        let Entry { name, value, span, uses, .. } = entry;
        Symbol {
            definition: Definition { name: name.to_string(), kind, span, uses },
            value,
            labels,
        }
    });
    let faults = faults.into_values().collect();
    Assembly { words, symbols: symbols.collect(), faults, unsettled }
}
