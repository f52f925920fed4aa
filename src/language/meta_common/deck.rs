//! The deck of cards that a compiler punches, an order or a label to a card. Each is assembled at
//! once, so running a source needs no second pass over its order text.

use std::fmt::{Display, Write};

use super::{Name, Names, Scanner, Steps};
use crate::machine::interpreter::{Assembly, Generated, Instruction, Label, Labels, Operation};
use crate::source::{Address, Definition, Fault, FaultList, NameKind, SourceMap, Span};

/// The most words in a program, data included.
const STORE_SIZE: usize = 1 << 22;

/// What is kept of the cards themselves. Only `--emit` wants them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Punch {
    Nothing,
    AsWritten,
    NamesInCapitals,
}

/// An equation's `*1` or `*2`: empty until it is first output.
pub type LabelCell = Option<Generated>;

enum Target {
    Named(Name),
    Generated(Generated),
}

/// Where a step of the debugger began, in the code and in the source.
pub struct StepStart {
    first: Address,
    offset: usize,
}

pub struct Deck<'a, O> {
    pub source: Scanner<'a>,
    pub names: Names<'a>,
    assembly: Assembly<O>,
    places: Vec<(Address, Span)>,
    steps: Steps,
    /// Where each label of the source's own is set.
    named: Vec<(Name, Address)>,
    /// Where each generated label is set, by its index.
    generated: Vec<Address>,
    /// The orders whose addresses are filled in at the end.
    references: Vec<(Address, Target)>,
    overflowed: bool,
    punch: Punch,
    cards: String,
}

pub struct Assembled<O> {
    pub assembly: Assembly<O>,
    /// For each card, its first word and the last symbol that was read before it was punched.
    pub places: Vec<(Address, Span)>,
    pub map: SourceMap,
    /// Empty under [`Punch::Nothing`].
    pub cards: String,
    pub faults: Vec<Fault>,
    /// All are called labels: what each names depends on the machine.
    pub definitions: Vec<Definition>,
    /// Where each of those is set.
    pub addresses: Vec<Address>,
}

impl<'a, O: Operation> Deck<'a, O> {
    /// `noun` is what messages call a name.
    pub fn new(source: Scanner<'a>, noun: &'static str, punch: Punch) -> Self {
        Self {
            names: Names::new(source.text(), noun),
            source,
            assembly: Assembly {
                words: Vec::new(),
                strings: Vec::new(),
                labels: Labels::default(),
            },
            places: Vec::new(),
            steps: Steps::default(),
            named: Vec::new(),
            generated: Vec::new(),
            references: Vec::new(),
            overflowed: false,
            punch,
            cards: String::new(),
        }
    }

    pub fn begin_step(&self) -> StepStart {
        StepStart { first: self.assembly.end(), offset: self.source.at() }
    }

    /// Begins a step with the symbol that has just been read.
    pub fn begin_step_at_last(&self) -> StepStart {
        StepStart { first: self.assembly.end(), offset: self.source.last().start }
    }

    /// Ends a step with the symbol that has just been read. One with no orders is no step.
    pub fn end_step(&mut self, StepStart { first, offset }: StepStart) {
        if first < self.assembly.end() {
            self.steps.push(first, Span::new(offset, self.source.last().end));
        }
    }

    /// Punches an order that has no operand. The `with_` methods punch those that have one.
    pub fn order(&mut self, operation: O) {
        self.plant(operation, 0, "");
    }

    /// An order that is a step by itself, at the symbol just read.
    pub fn step(&mut self, operation: O) {
        let step = self.begin_step_at_last();
        self.order(operation);
        self.end_step(step);
    }

    pub fn with_name(&mut self, operation: O, span: Span) -> Name {
        let name = self.names.need(span);
        self.references.push((self.assembly.end(), Target::Named(name)));
        self.plant(operation, 0, Spelling(self.source.slice(span), self.punch));
        name
    }

    pub fn with_label(&mut self, operation: O, cell: &mut LabelCell) {
        let label = self.generate(cell);
        self.references.push((self.assembly.end(), Target::Generated(label)));
        self.plant(operation, 0, label);
    }

    /// `quoted` includes the quotes.
    pub fn with_string(&mut self, operation: O, quoted: Span) {
        let index = self.assembly.strings.len() as u32;
        let inner = self.source.slice(Span::new(quoted.start + 1, quoted.end - 1));
        self.assembly.strings.push(inner.into());
        self.plant(operation, index, self.source.slice(quoted));
    }

    pub fn with_number(&mut self, operation: O, span: Span) {
        let digits = self.source.slice(span);
        match operation.encode(digits) {
            Ok(operand) => self.plant(operation, operand, digits),
            Err(message) => self.source.faults.record(Fault::new(span, "BAD NUMBER", message)),
        }
    }

    /// `BLK 1` or `SP 1`.
    pub fn one_word(&mut self, operation: O) {
        self.plant(operation, 1, 1);
    }

    /// Sets a label of the source's own. `hint` is for a second setting.
    pub fn label(&mut self, span: Span, hint: &str) -> Option<Name> {
        let name = self.names.define(span, &mut self.source, hint)?;
        let (address, spelling) = (self.assembly.end(), self.source.slice(span));
        self.named.push((name, address));
        self.assembly.labels.push(address, Label::Written(spelling.into()));
        self.card(format_args!("{}", Spelling(spelling, self.punch)));
        Some(name)
    }

    /// Sets a generated label.
    pub fn place(&mut self, cell: &mut LabelCell) {
        let label = self.generate(cell);
        self.generated[label.index() as usize] = self.assembly.end();
        self.assembly.labels.push(self.assembly.end(), Label::Generated(label));
        self.card(format_args!("{label}"));
    }

    fn generate(&mut self, cell: &mut LabelCell) -> Generated {
        *cell.get_or_insert_with(|| {
            self.generated.push(Address(0));
            Generated::after(self.generated.len() as u64 - 1)
        })
    }

    /// `spelling` is the operand as its card has it.
    fn plant(&mut self, operation: O, operand: u32, spelling: impl Display) {
        let size = self.assembly.words.len() + operation.words(operand) as usize;
        if size <= STORE_SIZE {
            self.places.push((self.assembly.end(), self.source.last()));
            self.assembly.words.resize(size, Instruction { operation, operand });
        } else if !std::mem::replace(&mut self.overflowed, true) {
            let message = format!("orders and data fill more than {STORE_SIZE} words");
            self.source.faults.record(Fault::new(self.source.last(), "PROGRAM TOO LARGE", message));
        }
        self.card(format_args!("       {:3} {spelling}", operation.mnemonic()));
    }

    fn card(&mut self, card: std::fmt::Arguments) {
        if self.punch != Punch::Nothing {
            let _ = self.cards.write_fmt(card);
            self.cards.truncate(self.cards.trim_end_matches(' ').len());
            self.cards.push('\n');
        }
    }

    /// Punches `END` and fills in the addresses. `hint` is for a name that has none.
    pub fn finish(mut self, hint: &str) -> Assembled<O> {
        self.card(format_args!("       END"));
        let mut addresses = vec![Address(0); self.names.count()];
        self.named.iter().for_each(|&(name, address)| addresses[name.0] = address);
        for (word, target) in self.references {
            if let Some(order) = self.assembly.words.get_mut(word.index()) {
                order.operand = match target {
                    Target::Named(name) => addresses[name.0].0,
                    Target::Generated(label) => self.generated[label.index() as usize].0,
                };
            }
        }
        let definitions = self.names.close(NameKind::Label, &mut self.source, hint);
        for Definition { name, span, .. } in &definitions {
            if Generated::named(name).is_some_and(|it| it.index() < self.generated.len() as u64) {
                let message = format!("{name} is also a label that the compiler generates");
                let fault = Fault::new(*span, "DUPLICATE NAME", message);
                self.source
                    .faults
                    .record(fault.with_hint("rename it: A01, A02 and so on are taken"));
            }
        }
        self.named.sort_unstable_by_key(|&(name, _)| name.0);
        Assembled {
            addresses: self.named.into_iter().map(|(_, address)| address).collect(),
            map: self.steps.into_map(self.assembly.end()),
            assembly: self.assembly,
            places: self.places,
            cards: self.cards,
            faults: self.source.into_faults(),
            definitions,
        }
    }
}

/// A name as it goes on a card.
struct Spelling<'a>(&'a str, Punch);

impl Display for Spelling<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.1 {
            Punch::NamesInCapitals => out.write_str(&self.0.to_ascii_uppercase()),
            Punch::AsWritten | Punch::Nothing => out.write_str(self.0),
        }
    }
}
