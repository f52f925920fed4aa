//! The program testing system of the paper's section 6: statements typed at `->` are obeyed at once.

use std::sync::Arc;

use super::program::Compiled;
use super::scanner::Symbols;
use super::slips::SLIPS;
use super::symbol::Symbol;
use super::{WORKBENCH, parser};
use crate::device::{COLUMNS, Supply};
use crate::language::dialogue::COMPILING_WORK;
use crate::language::{Desk, Dialogue, Outcome, Run, Source, Surface, Turn};
use crate::machine::ddp516::Ddp516;
use crate::machine::{Intake, Machine, Stop, Want};
use crate::source::{Fault, Text, printable};

/// The most bytes in a statement; far more than its one sector could hold the code of.
const LONGEST_STATEMENT: usize = 16_000;

pub struct TestingSystem {
    program: Compiled,
    source: Source,
    /// Where statements are planted, or why none can be.
    sector: Result<u16, Vec<String>>,
    /// As the last statement left it.
    machine: Ddp516,
    /// What has been typed since `->`; `None` until that is printed.
    typed: Option<String>,
    greeting: Option<&'static str>,
    /// As [`Dialogue::take_work`].
    work: u64,
}

impl TestingSystem {
    /// Loads `source`, or the sample `workbench` if there is nothing in it.
    pub fn new(source: Option<Source>) -> Self {
        match source.filter(|source| !source.text.as_str().trim().is_empty()) {
            Some(source) => {
                Self::loading(source, "type a statement and `;`, or `.RUN;` for the main program")
            }
            None => Self::loading(
                Source {
                    name: WORKBENCH.file.to_owned(),
                    text: Arc::new(Text::new(WORKBENCH.text)),
                },
                "the sample `workbench` is loaded; try `SHOW(6 * 7);` or `.RUN;`",
            ),
        }
    }

    fn loading(source: Source, greeting: &'static str) -> Self {
        let (object, faults) = parser::program(source.text.as_str());
        let errors = faults.iter().filter(|fault| fault.is_error()).map(|fault| {
            let place = source.text.place(fault.span.start);
            format!("{}:{}:{}: {}", source.name, place.line, place.column, fault.headline())
        });
        let errors: Vec<String> = errors.collect();
        let no_room = || vec!["the program leaves no sector free for statements".to_owned()];
        let sector =
            if errors.is_empty() { object.free_sector().ok_or_else(no_room) } else { Err(errors) };
        let machine = Ddp516::new(object.words(), object.start);
        let program = Compiled::new(object, &source.text);
        Self { program, source, sector, machine, typed: None, greeting: Some(greeting), work: 0 }
    }

    fn obey(&mut self, statement: &str, sector: u16, desk: &mut Desk) -> Turn {
        let (mut machine, mut program) = (self.machine.clone(), self.program.clone());
        self.work +=
            self.source.text.as_str().len() as u64 + statement.len() as u64 * COMPILING_WORK;
        if is_run(statement) {
            machine.master_clear();
            machine.enter([], program.object.start);
        } else {
            let (object, mut faults) = parser::statement(statement, &program.object, sector);
            SLIPS.explain_all(&mut faults, &Text::new(statement));
            if let Some(fault) = faults.iter().find(|fault| fault.is_error()) {
                print_failure(fault, desk);
                return Turn::Busy;
            }
            machine.enter(object.words(), object.start);
            program.statement_end = Some(object.end);
        }
        let (program, source) = (Arc::new(program), self.source.clone());
        Turn::Run(Run { program, machine: Box::new(machine), source })
    }
}

impl Dialogue for TestingSystem {
    fn intake(&self) -> Intake {
        Intake::Lines
    }

    fn turn(&mut self, desk: &mut Desk) -> Turn {
        let sector = match &mut self.sector {
            Ok(sector) => *sector,
            Err(reasons) => {
                desk.remarks.append(reasons);
                return Turn::Finished(Outcome::SourceFaults);
            }
        };
        let greeting = self.greeting.take().filter(|_| desk.surface == Surface::Terminal);
        desk.remarks.extend(greeting.map(str::to_owned));
        let typed = self.typed.get_or_insert_with(|| {
            desk.devices.output.write("->");
            String::new()
        });
        let Some(line) = desk.devices.keyboard.take_line() else {
            if desk.devices.keyboard.supply != Supply::Ended {
                return Turn::Listening;
            } else if typed.is_empty() {
                desk.devices.output.write("\n");
                return Turn::Finished(Outcome::Done);
            }
            desk.remarks.push("the input has ended before the statement's `;`".to_owned());
            return Turn::Finished(Outcome::CutShort);
        };
        let line = String::from_utf8_lossy(&line);
        if desk.surface == Surface::Pipe {
            // The teletype prints what is typed, and on a pipe nothing else has.
            desk.devices.output.write(&(printable(&line).to_ascii_uppercase() + "\n"));
        }
        typed.extend([&line, "\n"]);
        self.work += typed.len() as u64;
        match extent(typed) {
            Extent::Nothing => self.typed = None,
            _ if typed.len() - "\n".len() > LONGEST_STATEMENT => {
                desk.remarks.push("that statement is too long, and has been dropped".to_owned());
                self.typed = None;
            }
            Extent::Unfinished => {}
            Extent::Whole => {
                let statement = self.typed.take().unwrap_or_default();
                return self.obey(&statement, sector, desk);
            }
        }
        Turn::Busy
    }

    fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work)
    }

    fn resting(&self) -> Option<Run> {
        self.sector.is_ok().then(|| Run {
            program: Arc::new(self.program.clone()),
            machine: self.machine.snapshot(),
            source: self.source.clone(),
        })
    }

    fn resume(&mut self, machine: Box<dyn Machine>, stop: Option<&Stop>, desk: &mut Desk) -> bool {
        if let Some(machine) = machine.downcast::<Ddp516>() {
            self.machine = machine.clone();
        }
        desk.devices.output.write("\n");
        !matches!(stop, Some(Stop::SliceUsed | Stop::Idle | Stop::Waiting(Want::Key)))
    }
}

/// How much of a statement has been typed.
enum Extent {
    Nothing,
    Unfinished,
    /// There is a `;` outside every `.BEGIN`.
    Whole,
}

fn extent(typed: &str) -> Extent {
    let mut symbols = Symbols::starting_at(typed, 0);
    let (mut extent, mut depth) = (Extent::Nothing, 0_usize);
    loop {
        match symbols.next_token().symbol {
            Symbol::EndOfText => return extent,
            Symbol::Semicolon if depth == 0 => return Extent::Whole,
            Symbol::Begin => depth += 1,
            Symbol::End => depth = depth.saturating_sub(1),
            _ => {}
        }
        extent = Extent::Unfinished;
    }
}

/// `.RUN;` is no statement of the language: it starts the main program.
fn is_run(statement: &str) -> bool {
    let mut symbols = Symbols::starting_at(statement, 0);
    let first = symbols.next_token().span;
    statement.get(first.start..first.end).is_some_and(|word| word.eq_ignore_ascii_case(".RUN"))
        && symbols.next_token().symbol == Symbol::Semicolon
}

/// Prints the failure folded to the paper, and leaves its hint as a remark.
fn print_failure(fault: &Fault, desk: &mut Desk) {
    let mut lines: Vec<String> = Vec::new();
    for word in fault.headline().split(' ') {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < COLUMNS => line.extend([" ", word]),
            _ => lines.push(word.to_owned()),
        }
    }
    desk.devices.output.write(&(lines.join("\n") + "\n"));
    desk.remarks.extend(fault.hint.iter().map(|hint| format!("hint: {hint}")));
}
