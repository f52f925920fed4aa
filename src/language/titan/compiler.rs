//! The main loop: read an instruction, then translate it or act on it, until START.

use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::{Arc, OnceLock};

use super::faults::{Complaint, Error, Result};
use super::generator::{Generator, Object, Repeat};
use super::iit::Parameter;
use super::inspect::Variables;
use super::keywords::{Bare, Command, Word};
use super::labels::Labels;
use super::names::MOST_ELEMENTS;
use super::parser::{Head, Numbered, Parser};
use super::program::{Job, TitanProgram};
use super::scanner::{Mark, text_code};
use super::tree::{Destination, Instruction};
use crate::language::Compilation;
use crate::machine::titan::Halfword;
use crate::machine::titan::allocation::{ARRAYS, LINE_NUMBER, LineNumber};
use crate::source::{Address, Fault, Hint, MOST_FAULTS, SourceMap, Span, Statement, Text};

const DEEPEST_CYCLE: usize = 16;
/// The highest address, less room for the end of the last block and for START.
const STORE: usize = Halfword::LIMIT as usize - 8;

pub fn compile(text: &Arc<Text>) -> Compilation {
    let mut compiler = Compiler {
        parser: Parser::new(text.as_str()),
        labels: Labels::new(text),
        object: Object::new(),
        statements: Vec::new(),
        faults: Vec::new(),
        cycles: Vec::new(),
        optional: false,
        row_mask: u8::MAX,
        job: Job::default(),
    };
    while compiler.next_instruction().is_continue() {}

    let Compiler { mut parser, labels, object, statements, mut faults, job, .. } = compiler;
    if faults.is_empty() {
        faults = parser.names.never_set();
        faults.append(&mut parser.warnings);
        faults.sort_by_key(|fault| fault.span);
    }
    let simple = parser.names.variables();
    let mut definitions = parser.names.take_definitions();
    definitions.extend(labels.into_definitions());
    Compilation::of(faults, definitions, || TitanProgram {
        text: Arc::clone(text),
        origin: object.origin.unwrap_or(ARRAYS),
        items: object.items,
        map: SourceMap::new(statements),
        variables: Variables { simple, arrays: parser.names.arrays },
        job,
        binary: OnceLock::new(),
        symbols: OnceLock::new(),
    })
}

/// A FOR that awaits its REPEAT.
struct OpenCycle {
    /// `None` if the FOR was faulty. It still takes a REPEAT, so that that is not blamed too.
    repeat: Option<Repeat>,
    span: Span,
    place: Option<LineNumber>,
}

struct Compiler<'a> {
    parser: Parser<'a>,
    labels: Labels<'a>,
    object: Object,
    statements: Vec<Statement>,
    faults: Vec<Fault>,
    cycles: Vec<OpenCycle>,
    /// The flip-flop: an optional section is being compiled.
    optional: bool,
    /// What the last TRACK set.
    row_mask: u8,
    job: Job,
}

impl<'a> Compiler<'a> {
    /// Deals with one instruction or label. After a fault the rest of the instruction is ignored.
    fn next_instruction(&mut self) -> ControlFlow<()> {
        let ended = self.parser.scanner.taken();
        while self.parser.scanner.eat(Mark::End) {}
        if self.parser.scanner.mark == Mark::EndOfText {
            self.labels.count_to(ended);
            self.end_block();
            return self.abandon(*self.no_start(Span::at(ended)));
        }
        let head = self.parser.scanner.span;
        self.labels.count_to(head.start);
        match self.instruction(head.start) {
            Ok(flow) => return flow,
            Err(complaint) if complaint.error.is_fatal() || self.labels.place.is_none() => {
                return self.abandon(*complaint);
            }
            Err(complaint) => self.faults.push(complaint.placed(self.labels.place)),
        }
        if self.faults.len() >= MOST_FAULTS {
            return self
                .abandon(*Error::TooManyFaults.at(head, "the rest of the text is not read"));
        }
        self.parser.scanner.skip_to_end();
        Continue(())
    }

    fn abandon(&mut self, complaint: Complaint) -> ControlFlow<()> {
        self.faults.push(complaint.placed(self.labels.place));
        Break(())
    }

    fn no_start(&self, end: Span) -> Box<Complaint> {
        Error::NoStart.at(end, "the text ends without START").hint(match self.labels.place {
            Some(place) => {
                let start = format!("START 1/{}", place.block);
                Hint::from(format!("add {start}, to begin at label 1 of block {}", place.block))
                    .fixed_by(end, format!("\n{start}"))
            }
            None => "the shortest program is PROGRAM 1; 1: STOP; START 1/1".into(),
        })
    }

    fn instruction(&mut self, start: usize) -> Result<ControlFlow<()>> {
        let head = self.parser.head()?;
        let outcome = self.dispatch(head, start);
        if self.object.extent() > STORE {
            let message = "the program and its arrays need more words than an order can address";
            return Err(Error::ProgramTooLarge.at(self.parser.scanner.span_from(start), message));
        }
        outcome.map_err(|complaint| with_form(complaint, head))
    }

    fn dispatch(&mut self, head: Head, start: usize) -> Result<ControlFlow<()>> {
        match head {
            // A tape heading.
            Head::Number if self.labels.place.is_none() => {
                self.parser.scanner.take_bytes(self.parser.scanner.line_length());
            }
            Head::Number => match self.parser.numbered()? {
                Numbered::Track(mask) => self.row_mask = mask,
                Numbered::Label(number, span) => {
                    self.labels.set(number, span)?;
                    self.object.label(Parameter::of_label(number));
                }
            },
            Head::Comment => self.parser.comment()?,
            Head::OptionalBra => self.begin_optional_section()?,
            Head::OptionalKet => self.end_optional_section()?,
            Head::Jump => self.translate(start, Parser::jump)?,
            Head::Calculation => self.translate(start, Parser::calculation)?,
            Head::Word(keyword) => match keyword.word {
                Word::Program => self.program()?,
                Word::Start => {
                    let place = self.within_block(start)?;
                    self.start(place, head);
                    return Ok(Break(()));
                }
                Word::Title => {
                    let title = self.parser.text()?.chars().filter_map(text_code).map(char::from);
                    self.job.titles.extend(title.chain(['\n']));
                }
                Word::Keys => self.parser.keys()?,
                Word::Equate => self.parser.equate()?,
                Word::Wait => {
                    self.within_block(start)?;
                    self.parser.scanner.skip_to_end();
                }
                Word::Command(command) => self.command(command, start)?,
            },
        }
        Ok(Continue(()))
    }

    fn within_block(&self, start: usize) -> Result<LineNumber> {
        self.labels.place.ok_or_else(|| {
            let mut scanner = self.parser.scanner;
            scanner.skip_to_end();
            Error::NoProgram
                .at(scanner.span_from(start), "this instruction is not in a block")
                .hint("begin with PROGRAM 1")
        })
    }

    fn command(&mut self, command: Command, start: usize) -> Result {
        let span = self.parser.scanner.span_from(start);
        let place = Some(self.within_block(start)?);
        if command == Command::For {
            self.cycles.push(OpenCycle { repeat: None, span, place });
            if self.cycles.len() > DEEPEST_CYCLE {
                return Err(Error::CyclesTooDeep
                    .at(span, format!("{DEEPEST_CYCLE} cycles are open already"))
                    .hint("is a REPEAT missing? If not, move inner cycles into a subroutine"));
            }
        }
        if command == Command::Bare(Bare::Repeat) && self.cycles.is_empty() {
            return Err(Error::RepeatWithoutFor
                .at(span, "no cycle is open in this block")
                .hint("each REPEAT closes one FOR a = first : step : last"));
        }
        self.translate(start, |parser| parser.command(command))
    }

    /// Reads an instruction by `rule`, and compiles its orders.
    fn translate(
        &mut self,
        start: usize,
        rule: impl FnOnce(&mut Parser<'a>) -> Result<Instruction<'a>>,
    ) -> Result {
        let place = self.within_block(start)?;
        let instruction = rule(&mut self.parser)?;
        let span = self.parser.scanner.span_from(start);
        if matches!(instruction, Instruction::Bare(_)) {
            self.parser.scanner.skip_to_end();
        }
        self.parser.end()?;
        let closed = match instruction {
            Instruction::Text("") => return Ok(()),
            Instruction::Bare(Bare::Repeat) => self.cycles.pop().and_then(|cycle| cycle.repeat),
            _ => None,
        };
        // Control never passes on from these, so the constants can follow them.
        let leaves = matches!(
            instruction,
            Instruction::Jump(Destination::Label(_), None)
                | Instruction::Return(Some(Destination::Label(_)))
        );

        let first = self.object.here;
        self.object.set(LINE_NUMBER, place.packed());
        let mut generator =
            Generator::new(&mut self.object, &mut self.parser.parts, span, self.row_mask);
        let opened = generator.translate(instruction, closed)?;
        self.statements.push(Statement { span, code: first..self.object.here });
        if let (Some(repeat), Some(cycle)) = (opened, self.cycles.last_mut()) {
            cycle.repeat = Some(repeat);
        }
        if leaves {
            self.object.put_constants();
        }
        self.parser.references.iter().for_each(|&label| self.labels.refer(label));
        Ok(())
    }

    fn begin_optional_section(&mut self) -> Result {
        if self.optional {
            return Err(Error::OptionalSection
                .at(self.parser.scanner.span, "an optional section is open already")
                .hint("they do not nest: close the first with )"));
        }
        if !self.parser.key_is_on(0) {
            return self.parser.skip_optional_section();
        }
        self.optional = true;
        self.parser.scanner.advance();
        Ok(())
    }

    fn end_optional_section(&mut self) -> Result {
        let ket = self.parser.scanner.take_bytes(1);
        if !std::mem::take(&mut self.optional) {
            return Err(Error::OptionalSection
                .at(ket, "no optional section is open")
                .hint("one begins with a ( in place of an instruction"));
        }
        self.parser.end()
    }

    /// Even a faulty PROGRAM begins a block, unless it is the first, so that faults do not multiply.
    fn program(&mut self) -> Result {
        let number = self.parser.block_number();
        let (block, span) = match (&number, self.labels.place) {
            (Ok(number), _) => *number,
            (Err(_), Some(place)) => (place.block, self.parser.scanner.span),
            (Err(_), None) => return number.map(drop),
        };
        self.end_block();
        let unused = self.labels.begin_block(block, span);
        self.parser.names.forget_arrays();
        let declared = self.parser.declarations(block, self.object.origin);
        let arrays_end = self.parser.names.arrays_end.min(Address(ARRAYS.0 + MOST_ELEMENTS));
        self.object.begin_block(block, arrays_end);
        number.and(unused).and(declared)
    }

    fn end_block(&mut self) {
        for cycle in self.cycles.drain(..).filter(|cycle| cycle.repeat.is_some()) {
            let complaint = Error::ForWithoutRepeat
                .at(cycle.span, "this cycle is still open at the end of its block")
                .hint("close it with REPEAT");
            self.faults.push(complaint.placed(cycle.place));
        }
        if let Some(place) = self.labels.place {
            self.object.end_block(place.block);
        }
    }

    /// Even a faulty START ends the source, since what follows it is data.
    fn start(&mut self, place: LineNumber, head: Head) {
        self.end_block();
        match self.parser.start() {
            Ok(label) => {
                self.labels.refer(label);
                self.object.start(label.into());
                self.job.start = label.span;
            }
            Err(complaint) => self.faults.push(with_form(complaint, head).placed(Some(place))),
        }
        self.faults.extend(self.labels.not_set());
        let scanner = &self.parser.scanner;
        self.job.data = scanner.span.start + scanner.line_length() + 1;
    }
}

/// Where the parser has no better hint, shows how the instruction is written.
fn with_form(complaint: Box<Complaint>, head: Head) -> Box<Complaint> {
    match head {
        Head::Word(keyword) => complaint.or_hint(&format!("write {}", keyword.form)),
        Head::Jump => complaint.or_hint("write -> 7, -> 7 IF X > 0, -> I[7:8:9] or -> 7 ->"),
        _ => complaint,
    }
}
