//! Plants one order for each statement, and then gives each transfer its address.

use super::faults;
use super::names::Names;
use super::parser::{Mentions, Parser, Statement, is_name, is_reserved};
use super::scanner::{Item, Statements, fold};
use crate::device::CardCode;
use crate::machine::wisp::{Code, Instruction, Service};
use crate::source::{
    self, Address, Definition, Fault, FaultList, Hint, MOST_GUESSES, NameKind, SourceMap, Span,
    Text,
};

pub struct Generated {
    pub code: Code,
    pub map: SourceMap,
    pub mentions: Mentions,
    pub definitions: Vec<Definition>,
    pub faults: Vec<Fault>,
}

pub fn generate(text: &Text) -> Generated {
    let folded = fold(text.as_str());
    let mut generator = Generator {
        text,
        scanner: Statements::new(&folded),
        parser: Parser::default(),
        code: Code::default(),
        steps: Vec::new(),
        labels: Names::default(),
        transfers: Vec::new(),
        faults: Vec::new(),
    };
    generator.program();
    generator.resolve();
    let Generator { code, steps, parser, labels, mut faults, .. } = generator;
    faults.sort_by_key(|fault| fault.span.start);
    let mut definitions = [labels.definitions(), parser.lists.definitions()].concat();
    definitions.sort_by_key(|definition| definition.span);
    let (map, mentions) = (SourceMap::new(steps), parser.mentions);
    Generated { code, map, mentions, definitions, faults }
}

/// An order whose label may not have been met yet.
struct Transfer<'a> {
    label: &'a str,
    order: Address,
    statement: Span,
}

struct Generator<'a> {
    text: &'a Text,
    scanner: Statements<'a>,
    parser: Parser<'a>,
    code: Code,
    steps: Vec<source::Statement>,
    labels: Names<'a, Address>,
    transfers: Vec<Transfer<'a>>,
    faults: Vec<Fault>,
}

impl<'a> Generator<'a> {
    /// program = {statement} [void line]. To run into its end is to stop.
    fn program(&mut self) {
        let end = loop {
            match self.scanner.item() {
                Some(Item::Statement(span)) => self.statement(span),
                Some(Item::Void(span)) => break span,
                None => break Span::at(self.text.as_str().trim_end().len()),
            }
        };
        self.plant(Instruction::Service(Service::Stop), end);
    }

    fn statement(&mut self, span: Span) {
        match self.parser.statement(&self.scanner.words) {
            Ok(Statement::Label(name)) => self.label(name, span),
            Ok(Statement::DefineLists) => self.define_lists(),
            Ok(Statement::Order(order)) => {
                self.check_list_names(span);
                self.plant(order, span);
            }
            Ok(Statement::Transfer(mut order, label)) => {
                if let Instruction::Call { card, .. } = &mut order {
                    *card = self.text.line_of(span.start) as u32;
                }
                self.check_list_names(span);
                self.transfers.push(Transfer { label, order: self.here(), statement: span });
                self.plant(order, span);
            }
            Err(mistake) => self.faults.record(faults::flag_o(span, &self.scanner.words, mistake)),
        }
    }

    fn label(&mut self, name: &'a str, span: Span) {
        if let Err(first) = self.labels.define(name, NameKind::Label, self.here(), span) {
            self.faults.record(faults::label_again(span, name, self.text.line_of(first.start)));
        }
    }

    /// definitions = {name "," number} void line
    fn define_lists(&mut self) {
        while let Some(Item::Statement(span)) = self.scanner.item() {
            let name = self.only_word();
            let name = name.filter(|name| name.len() > 1 && is_name(name) && !is_reserved(name));
            let goes_on = matches!(self.scanner.item(), Some(Item::Statement(_)));
            let number = self.only_word().filter(|word| is_name(word));
            match (name, number.and_then(|digits| digits.parse().ok())) {
                (Some(name), Some(code)) => self.define_list(name, CardCode(code), span),
                (name, _) => self.faults.record(faults::bad_pair(span, name)),
            }
            if !goes_on {
                break;
            }
        }
    }

    fn define_list(&mut self, name: &'a str, register: CardCode, span: Span) {
        if let Err(first) = self.parser.lists.define(name, NameKind::Variable, register, span) {
            self.faults.record(faults::flag_m(span, name, self.text.line_of(first.start)));
        } else if self.code.names.iter().all(|&(named, _)| named != register) {
            self.code.names.push((register, name.to_owned()));
        }
    }

    /// Notes each use of a long list name, and flags the first that is not defined.
    fn check_list_names(&mut self, statement: Span) {
        let mut undefined = None;
        for &name in &self.parser.long_names {
            if self.parser.lists.mention(name, self.scanner.span_of(name)).is_none() {
                undefined.get_or_insert(name);
            }
        }
        let flag = undefined.map(|name| faults::flag_l(statement, &self.scanner.words, name));
        self.faults.record_all(flag);
    }

    /// Gives each transfer its address.
    fn resolve(&mut self) {
        let mut guesses = 0..MOST_GUESSES;
        for &Transfer { label, order, statement } in &self.transfers {
            let Some(address) = self.labels.mention(label, self.scanner.span_of(label)) else {
                let known = self.labels.definitions().iter().map(|known| known.name.as_str());
                let span = self.scanner.span_of(label);
                let guess =
                    guesses.next().and_then(|_| Hint::guess(self.text.slice(span), span, known));
                self.faults.record(faults::flag_u(statement, label, guess));
                continue;
            };
            if matches!(self.code.orders[order.index()], Instruction::Call { .. }) {
                self.labels.note_call(label);
            }
            if let Some(destination) = self.code.orders[order.index()].destination() {
                *destination = address;
            }
        }
        self.faults
            .record_all(self.labels.definitions().iter().filter_map(faults::misspelt_return));
    }

    fn only_word(&self) -> Option<&'a str> {
        if let [word] = self.scanner.words[..] { Some(word) } else { None }
    }

    const fn here(&self) -> Address {
        Address(self.code.orders.len() as u32)
    }

    fn plant(&mut self, order: Instruction, span: Span) {
        let here = self.here();
        self.code.orders.push(order);
        self.steps.push(source::Statement { span, code: here..self.here() });
    }
}
