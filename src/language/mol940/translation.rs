//! From MOL to ARPAS, and from ARPAS to words.

use std::collections::HashSet;
use std::sync::Arc;

use super::arpas::assembler::{Assembly, assemble};
use super::arpas::writer::{Interlinear, Writer};
use super::arpas::{Line, Operand, Order};
use super::faults::Complaint;
use super::faults::slips::SLIPS;
use super::generator::{Code, generate};
use super::library::LIBRARY;
use super::names::{Name, Names};
use super::parser::Reading;
use super::tree::Mention;
use crate::machine::sds940::order::Mnemonic;
use crate::source::{Fault, FaultList, Span, Text};

/// How far a text got, from the worst to the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    Faulty,
    /// Its ARPAS is good, but it is not a whole program.
    Compiled,
    Assembled,
}

pub struct Translation {
    pub text: Arc<Text>,
    /// The parts of `text` that were files of their own, in order.
    files: Vec<Span>,
    pub names: Names,
    pub headings: Vec<Mention>,
    pub code: Code,
    pub stage: Stage,
    /// Empty before [`Stage::Assembled`].
    pub assembly: Assembly,
    /// The call of the main procedure, and the halt after it.
    start_up: Vec<Line>,
    /// All but those in `lacks`, in the order of the text.
    pub faults: Vec<Fault>,
    /// The faults that a further file could mend, such as undefined names.
    pub lacks: Vec<Fault>,
}

impl Translation {
    /// Compiles `files`, which are consecutive parts of `text`, as one (7A2J).
    pub fn new(text: Arc<Text>, files: Vec<Span>) -> Self {
        let mut reading = Reading::new(LIBRARY.names.afresh());
        files.iter().for_each(|&file| reading.read(text.as_str(), file));
        let Reading { parts, headings, mut names, syntax_errors, mut faults, .. } = reading;
        names.settle_aliases();
        faults.record_all(names.faults(|offset| line_in_file(&text, &files, offset)));
        let code = generate(parts, &names, &mut faults);
        let mut translation = Self {
            text,
            files,
            names,
            headings,
            code,
            stage: Stage::Faulty,
            assembly: Assembly::default(),
            start_up: Vec::new(),
            faults,
            lacks: Vec::new(),
        };
        if syntax_errors.is_empty() {
            translation.stage = translation.assemble();
        } else {
            translation.give_up(syntax_errors);
        }
        translation.faults.sort_by_key(|fault| fault.span.start);
        SLIPS.explain_all(&mut translation.faults, &translation.text);
        SLIPS.explain_all(&mut translation.lacks, &translation.text);
        translation
    }

    /// Where text was skipped, what seems wrong with the rest of its file may not be.
    fn give_up(&mut self, syntax_errors: Vec<Fault>) {
        let file_of = |fault: &Fault| file_start(&self.files, fault.span.start);
        let broken: HashSet<usize> = syntax_errors.iter().map(file_of).collect();
        self.faults.retain(|fault| !fault.is_error() || !broken.contains(&file_of(fault)));
        self.faults.record_all(syntax_errors);
    }

    fn assemble(&mut self) -> Stage {
        // A fault of the whole program is put here.
        let top = Span::at(self.last_file().start);
        match self.main() {
            Some(main) => {
                let call = Order::new(Mnemonic::Brm, Operand::at(main));
                let halt = Order::new(Mnemonic::Hlt, Operand::default());
                self.start_up = vec![Line::Order(call), Line::Order(halt)];
            }
            None if self.headings.is_empty() => self.faults.record(Complaint::NoProcedure.at(top)),
            None => self.lacks.push(Complaint::OnlyPops.at(top)),
        }
        self.lacks.extend(self.names.undefined(|name| LIBRARY.has(name)));
        if self.faults.iter().any(Fault::is_error) {
            return Stage::Faulty;
        } else if !self.lacks.is_empty() {
            return Stage::Compiled;
        }
        match assemble(self.lines(), &self.names, &self.code.generated, top) {
            Ok(assembly) => {
                self.assembly = assembly;
                Stage::Assembled
            }
            Err(fault) => {
                self.faults.record(fault);
                Stage::Faulty
            }
        }
    }

    /// The procedure called `main`, or else the first. A programmed operator will not do.
    fn main(&self) -> Option<Name> {
        let procedures = self.code.procedures.iter();
        let mut ordinary = procedures.filter(|each| !each.is_pop).map(|each| each.name);
        let main = self.names.find("main");
        ordinary.clone().find(|&name| Some(name) == main).or_else(|| ordinary.next())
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

    /// The ARPAS text of the last file.
    pub fn arpas(&self, interlinear: Interlinear) -> String {
        self.writer().write(&self.code.lines, self.last_file(), interlinear)
    }

    pub fn last_file(&self) -> Span {
        self.files.last().copied().unwrap_or_default()
    }

    /// The line of `offset`, counted from the start of the file that it is in.
    pub fn line_in_file(&self, offset: usize) -> usize {
        line_in_file(&self.text, &self.files, offset)
    }
}

fn line_in_file(text: &Text, files: &[Span], offset: usize) -> usize {
    text.line_of(offset) + 1 - text.line_of(file_start(files, offset))
}

/// Where the file that holds `offset` starts.
fn file_start(files: &[Span], offset: usize) -> usize {
    let begun = &files[..files.partition_point(|file| file.start <= offset)];
    begun.last().map_or(0, |file| file.start)
}
