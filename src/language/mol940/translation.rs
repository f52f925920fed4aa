//! From MOL to ARPAS, and from ARPAS to words.

use std::sync::Arc;

use super::arpas::assembler::{Assembly, assemble};
use super::arpas::writer::{Interlinear, Writer};
use super::arpas::{Line, Operand, Operation, Order};
use super::generator::{Code, generate};
use super::library::LIBRARY;
use super::names::Names;
use super::parser::Reading;
use super::scanner::is_syntax_error;
use super::tree::Mention;
use crate::machine::sds940::order::Mnemonic;
use crate::source::{Fault, Span, Text};

/// How far a text got, from the worst to the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    Faulty,
    /// Its ARPAS is good, but uses names that it does not define.
    Compiled,
    Assembled,
}

pub struct Translation {
    pub text: Arc<Text>,
    pub names: Names,
    pub headings: Vec<Mention>,
    pub code: Code,
    pub stage: Stage,
    /// Empty before [`Stage::Assembled`].
    pub assembly: Assembly,
    /// The call of the main procedure, and the halt after it.
    start_up: Vec<Line>,
    /// All but those in `undefined`, in the order of the text.
    pub faults: Vec<Fault>,
    pub undefined: Vec<Fault>,
}

impl Translation {
    /// Compiles `files`, which are consecutive parts of `text`, as one (7A2J).
    pub fn new(text: &Arc<Text>, files: &[Span]) -> Self {
        let mut reading = Reading::new(LIBRARY.names.afresh());
        files.iter().for_each(|&file| reading.read(text.as_str(), file));
        let Reading { parts, headings, mut names, mut faults, .. } = reading;
        names.settle_aliases();
        faults.extend(names.faults(|offset| line_in_file(text, files, offset)));
        let code = generate(parts, &names, &mut faults);
        let mut translation = Self {
            text: Arc::clone(text),
            names,
            headings,
            code,
            stage: Stage::Faulty,
            assembly: Assembly::default(),
            start_up: Vec::new(),
            faults,
            undefined: Vec::new(),
        };
        if translation.faults.iter().any(is_syntax_error) {
            // Some text was skipped, so what seems wrong with the rest may not be.
            translation.faults.retain(|fault| is_syntax_error(fault) || !fault.is_error());
        } else if let Err(fault) = translation.assemble(files.last().map_or(0, |file| file.start)) {
            translation.stage = Stage::Faulty;
            translation.faults.push(fault);
        }
        translation.faults.sort_by_key(|fault| fault.span.start);
        translation
    }

    /// A fault of the whole program is put at `start`.
    fn assemble(&mut self, start: usize) -> Result<(), Fault> {
        self.undefined = self.names.undefined(|name| LIBRARY.has(name));
        let ordinary = || self.code.procedures.iter().filter(|procedure| !procedure.is_pop());
        let named_main = ordinary().find(|each| self.names[each.name].spelling.as_str() == "main");
        let main = named_main.or_else(|| ordinary().next()).ok_or_else(|| {
            Fault::new(Span::at(start), "no procedure", "there is nothing to start with")
                .with_hint("the least program is `(main) procedure; null endp.`")
        })?;
        let orders = [(Mnemonic::Brm, Operand::at(main.name)), (Mnemonic::Hlt, Operand::default())];
        let line =
            |(order, operand)| Line::Order(Order { operation: Operation::Machine(order), operand });
        self.start_up = orders.map(line).into();
        if self.faults.iter().any(Fault::is_error) {
            return Ok(());
        }
        self.stage = Stage::Compiled;
        if self.undefined.is_empty() {
            self.assembly =
                assemble(self.lines(), &self.names, &self.code.generated, Span::at(start))?;
            self.stage = Stage::Assembled;
        }
        Ok(())
    }

    /// All that is assembled, in order.
    pub fn lines(&self) -> impl Iterator<Item = &Line> + Clone {
        let library: Vec<&[Line]> =
            LIBRARY.wanted(&self.names).map(|each| &each.lines[..]).collect();
        self.start_up.iter().chain(&self.code.lines).chain(library.into_iter().flatten())
    }

    pub fn writer(&self) -> Writer<'_> {
        Writer::new(&self.text, &self.names, &self.code.generated, &self.code.lines)
    }

    /// The ARPAS text of `file`, which is the last of those compiled.
    pub fn arpas(&self, file: Span, interlinear: Interlinear) -> String {
        self.writer().write(&self.code.lines, file, interlinear)
    }
}

/// The line of `offset`, counted from the start of the file that it is in.
pub fn line_in_file(text: &Text, files: &[Span], offset: usize) -> usize {
    let earlier = &files[..files.partition_point(|file| file.start <= offset)];
    text.line_of(offset) + 1 - text.line_of(earlier.last().map_or(0, |file| file.start))
}
