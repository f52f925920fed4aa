//! The MOL Executive (7A): the commands by which files were compiled from a teletype.

mod batch;
mod command;
mod filing;

use std::collections::VecDeque;

use super::arpas::writer::Interlinear;
use super::cross_reference::cross_reference;
use crate::device::{Channel, Supply};
use crate::language::dialogue::COMPILING_WORK;
use crate::language::{Desk, Dialogue, Files, Outcome, Source, Surface, Turn};
use crate::machine::sds940::Sds940;
use crate::machine::{Machine, Stop};
use crate::source::{SIZE_LIMIT, printable};
use batch::{Batch, Report};
use command::{Command, Destination, Flag, Heard, Recogniser};
use filing::Filing;

const PROMPT: &str = "*";
const HELP: &str = "type a letter, then a full stop: I input, O output, B begin, X run, Z leave";
const HELP_WITH_INPUT: &str =
    "type OT. then B. to compile this source here, X. to run it, Z. to leave";

/// Why a command was aborted, in plain words.
type Refusal = String;

enum Input {
    /// Given to the Executive at its start; it may never have been saved.
    Given(Source),
    Named(String),
}

pub struct Executive {
    recogniser: Recogniser,
    /// What is still to be printed, a line to a turn.
    unprinted: VecDeque<String>,
    greeted: bool,
    input: Option<Input>,
    output: Option<Destination>,
    cross_reference: Option<Destination>,
    lists: bool,
    types_names: bool,
    filing: Filing,
    batch: Batch,
    /// The bytes compiled since [`Dialogue::take_work`].
    compiled: usize,
}

impl Executive {
    pub fn new(given: Option<Source>) -> Self {
        let mut filing = Filing::default();
        if let Some(source) = &given {
            filing.protect(&source.name);
        }
        Self {
            recogniser: Recogniser::default(),
            unprinted: ["MOL940\n".into(), PROMPT.into()].into(),
            greeted: false,
            input: given.map(Input::Given),
            output: None,
            cross_reference: None,
            lists: false,
            types_names: false,
            filing,
            batch: Batch::default(),
            compiled: 0,
        }
    }

    fn obey(&mut self, command: Command, files: &dyn Files) -> Result<Obeyed, Refusal> {
        match command {
            Command::Input(name) => {
                filing::read(&name, files)?;
                self.input = Some(Input::Named(name));
            }
            Command::Output(destination) => self.output = Some(destination),
            Command::CrossReference(destination) => self.cross_reference = Some(destination),
            Command::Set(Flag::Listing, on) => self.lists = on,
            Command::Set(Flag::TypeNames, on) => self.types_names = on,
            // No reentrant code is made, and the temporaries are always wanted.
            Command::Set(Flag::Reentrant | Flag::GenerateTemporaries, _) => {}
            Command::Echo(manner) => self.recogniser.manner = manner,
            Command::Begin => return self.compile(Batch::default(), files).map(Obeyed::Typed),
            Command::Keep => return self.compile(self.batch.clone(), files).map(Obeyed::Typed),
            Command::Execute => return Ok(Obeyed::Handed(Turn::Run(self.batch.launch()?))),
            Command::Zap => return Ok(Obeyed::Handed(Turn::Finished(Outcome::Done))),
        }
        Ok(Obeyed::Typed(String::new()))
    }

    /// Adds the input file to `batch`, and gives what is typed meanwhile.
    fn compile(&mut self, mut batch: Batch, files: &dyn Files) -> Result<String, Refusal> {
        let source = match &self.input {
            Some(Input::Given(source)) => source.clone(),
            Some(Input::Named(name)) => filing::read(name, files)?,
            None => {
                return Err("each compilation needs its input file: type I, /name/ and `.`".into());
            }
        };
        let output = (self.output.as_ref())
            .ok_or("it needs an output file: type O, then /name/ or T for the teletype, and `.`")?;
        batch.sources.push(source.clone());
        if batch.size() > SIZE_LIMIT {
            return Err(format!("these files come to more than {} MiB", SIZE_LIMIT >> 20));
        }
        for destination in [output].into_iter().chain(&self.cross_reference) {
            self.filing.check(destination, &source.name, files)?;
        }

        self.compiled += batch.size();
        let translation = batch.translate();
        let Report { mut paper, faultless } = Report::new(&translation, &source, self.types_names);
        let mut text = translation.arpas(match output {
            _ if !self.lists => Interlinear::No,
            Destination::Teletype => Interlinear::AsWritten,
            Destination::File(_) => Interlinear::ForAssembly,
        });
        let mut typed_after = String::new();
        match &self.cross_reference {
            None => {}
            Some(Destination::Teletype) => typed_after = cross_reference(&translation),
            // It goes first, so that if it is refused the output has not been added to.
            Some(Destination::File(name)) => {
                let listing = cross_reference(&translation);
                if !filing::write_apart(name, &listing, output, files)? {
                    text += &listing;
                }
            }
        }
        match output {
            Destination::Teletype => paper += &text,
            Destination::File(name) => self.filing.append(name, &text, files)?,
        }
        paper += &typed_after;
        if faultless {
            paper += "***end of compilation***\n";
        }
        self.filing.protect(&source.name);
        (self.input, self.cross_reference, self.batch) = (None, None, batch);
        Ok(paper)
    }

    /// Types `text`, and then the prompt.
    fn print(&mut self, text: &str) {
        self.unprinted.extend(text.lines().map(|line| printable(line) + "\n"));
        self.unprinted.push_back(PROMPT.into());
    }
}

enum Obeyed {
    /// What it types before it prompts again.
    Typed(String),
    /// The teletype passes to a program, or back to the caller.
    Handed(Turn),
}

impl Dialogue for Executive {
    fn turn(&mut self, desk: &mut Desk) -> Turn {
        if !std::mem::replace(&mut self.greeted, true) && desk.surface == Surface::Terminal {
            desk.remarks.push(if self.input.is_some() { HELP_WITH_INPUT } else { HELP }.into());
        }
        if let Some(line) = self.unprinted.pop_front() {
            desk.devices.output.write(&line);
            return Turn::Busy;
        }
        let Some(key) = desk.devices.keyboard.take_char() else {
            if desk.devices.keyboard.supply != Supply::Ended {
                return Turn::Listening;
            }
            desk.devices.output.write("\n");
            return Turn::Finished(Outcome::Done);
        };
        let mut echo = String::new();
        let heard = self.recogniser.hear(key, &mut echo);
        // The rest of a command's name, which the system types for the operator, is its own.
        let (typed, rest) = echo.split_at(echo.chars().next().map_or(0, char::len_utf8));
        desk.devices.output.echo(Channel::Text, typed.as_bytes());
        desk.devices.output.write(rest);
        let obeyed = match heard {
            Heard::Unfinished => return Turn::Busy,
            Heard::Wrong => Err((desk.surface == Surface::Terminal).then(|| HELP.to_owned())),
            Heard::Command(command) => self.obey(command, desk.files).map_err(Some),
        };
        desk.devices.output.write(if obeyed.is_ok() { "\n" } else { " ?\n" });
        match obeyed {
            Ok(Obeyed::Handed(turn)) => return turn,
            Ok(Obeyed::Typed(paper)) => self.print(&paper),
            Err(refusal) => {
                desk.remarks.extend(refusal);
                self.print("");
            }
        }
        Turn::Busy
    }

    fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.compiled) as u64 * COMPILING_WORK
    }

    /// Each Keep compiles the whole batch again, in many times its size.
    fn footprint(&self) -> usize {
        16 * self.batch.size()
    }

    fn resume(&mut self, machine: Box<dyn Machine>, _: Option<&Stop>, _: &mut Desk) -> bool {
        let line_begun = machine.downcast::<Sds940>().is_some_and(Sds940::line_begun);
        self.print(if line_begun { "\n" } else { "" });
        true
    }
}
