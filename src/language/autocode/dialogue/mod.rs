//! Compiler R5.6 at the teletype: each line is compiled as it comes, and a fault is retyped.

mod input;

use std::collections::BTreeSet;
use std::sync::Arc;

use input::{Fetched, Input};

use super::compiler::{self, Compiled, Compiler, Step};
use super::names::Belated;
use super::program::{AutocodeProgram, length_row};
use super::scanner::{Labelled, Line, is_continued, written};
use super::{Settings, layout};
use crate::language::dialogue::COMPILING_WORK;
use crate::language::{Correction, Desk, Dialogue, Outcome, Run, Source, Turn};
use crate::source::ascii::CONTROL_D;
use crate::source::{Fault, MOST_FAULTS, SIZE_LIMIT, Span, Text};

pub struct OnLine {
    settings: Settings,
    compiler: Compiler,
    stage: Stage,
    input: Input,
    /// The source so far, with its corrections in place.
    accepted: String,
    /// How much of that has been compiled; the rest is a line that is being continued.
    compiled: usize,
    lines_read: usize,
    /// Where lines begin in `accepted`, and their numbers. A retyped line has none of its own.
    numbering: Vec<(usize, usize)>,
    /// The faulty statements that a syntax check has reported and left in `accepted`.
    reported: BTreeSet<Span>,
    /// As [`Dialogue::take_work`].
    work: u64,
}

enum Stage {
    Banner,
    Reading,
    /// It holds the faulty statement and the rest of its line, until they are replaced.
    Retyping(String),
}

impl OnLine {
    pub fn new(source: Option<Source>, settings: Settings) -> Self {
        Self {
            settings,
            compiler: Compiler::on_line(settings),
            stage: Stage::Banner,
            input: Input::new(source),
            accepted: String::new(),
            compiled: 0,
            lines_read: 0,
            numbering: Vec::new(),
            reported: BTreeSet::new(),
            work: 0,
        }
    }

    /// Adds `row` to the source, and compiles it unless it is to be continued.
    fn take_line(&mut self, row: &str, desk: &mut Desk) -> Turn {
        if self.accepted.len() + row.len() > SIZE_LIMIT {
            desk.remarks.push("the source is larger than 16 MiB".into());
            return Turn::Finished(Outcome::Refused);
        }
        self.work += row.len() as u64 * COMPILING_WORK;
        if matches!(self.stage, Stage::Retyping(_)) {
            let is_begun = self.compiled < self.accepted.len();
            let row = if is_begun { row } else { self.without_standing_labels(row) };
            self.accepted.push_str(row);
        } else {
            self.lines_read += 1;
            self.numbering.push((self.accepted.len(), self.lines_read));
            self.accepted.push_str(row);
        }
        if row.ends_with('\n') && is_continued(row) {
            return Turn::Busy;
        }
        self.compile_line(desk)
    }

    fn compile_line(&mut self, desk: &mut Desk) -> Turn {
        let mut line = Line::default();
        self.compiled = line.read(&self.accepted, self.compiled);
        self.stage = Stage::Reading;
        self.compile(line, desk)
    }

    /// A retyped line may repeat the labels that already stand at its place.
    fn without_standing_labels<'a>(&self, row: &'a str) -> &'a str {
        let (mut line, mut rest) = (Line::default(), 0);
        line.read(row, 0);
        if let Some(Labelled { mut labels, .. }) = line.next_statement() {
            let mut start = 0;
            while labels.label().is_some_and(|label| self.compiler.stands_here(label)) {
                rest = labels.span_from(std::mem::replace(&mut start, labels.position())).end;
            }
        }
        row[rest..].trim_start_matches(' ')
    }

    fn compile(&mut self, mut line: Line, desk: &mut Desk) -> Turn {
        while let Some(mut step) = self.compiler.step(&mut line, &self.accepted) {
            self.remark_on_warnings(desk);
            if let Some(fault) = &step.fault {
                if self.reported.len() == MOST_FAULTS {
                    desk.remarks.push(fault.and_the_rest().headline());
                    return Turn::Finished(Outcome::SourceFaults);
                }
                self.report(fault, step.span, desk);
                if !self.input.is_syntax_check() {
                    return self.invite_retyping(step.span, desk);
                }
                self.reported.insert(step.span);
            }
            if step.is_last {
                return self.finish(&step, desk);
            }
            self.report_belated(std::mem::take(&mut step.belated), desk);
            self.print_landmark(&step, desk);
        }
        Turn::Busy
    }

    fn invite_retyping(&mut self, statement: Span, desk: &mut Desk) -> Turn {
        self.stage = Stage::Retyping(self.accepted.split_off(statement.start));
        self.numbering.truncate(self.lines_up_to(statement.start));
        let is_end_of_file = statement.start == statement.end;
        if is_end_of_file && !self.accepted.ends_with('\n') {
            self.accepted.push('\n');
        }
        self.compiled = self.accepted.len();
        desk.devices.output.write("RETYPE: ");
        Turn::Busy
    }

    /// The whole text is compiled afresh, so that what runs is just what a file of it would give.
    fn finish(&mut self, dollar: &Step, desk: &mut Desk) -> Turn {
        let belated = self.compiler.finish();
        self.report_belated(belated, desk);
        self.remark_on_warnings(desk);
        let (text, settings) = (Arc::new(Text::new(self.whole_text())), self.settings);
        let Compiled { object, faults, .. } = compiler::compile(text.as_str(), settings);
        let (layout, mut belated) = layout::lay_out(&object, settings, &faults);
        let fault_stands = !belated.is_empty() || faults.iter().any(Fault::is_error);
        belated.retain(|belated| !self.reported.contains(&belated.statement));
        self.report_belated(belated, desk);
        self.print_landmark(dollar, desk);
        if fault_stands {
            return Turn::Finished(Outcome::SourceFaults);
        }
        if self.input.wants_map() {
            desk.devices.output.write(&length_row(&layout));
        }
        if self.input.is_syntax_check() {
            return Turn::Finished(Outcome::Done);
        }
        let program = Arc::new(AutocodeProgram::new(&text, settings, object, layout));
        let name = self.input.name().to_owned();
        Turn::Run(Run::new(program, Source { name, text }))
    }

    /// All the source, read or not. A file's faulty statement stands until it is retyped; a typed
    /// one was never accepted.
    fn whole_text(&self) -> String {
        let unread = self.input.unread();
        match &self.stage {
            Stage::Retyping(faulty) if self.input.is_file() => {
                [&self.accepted[..self.compiled], faulty, unread].concat()
            }
            _ => [&self.accepted, unread].concat(),
        }
    }

    fn lines_up_to(&self, offset: usize) -> usize {
        self.numbering.partition_point(|&(start, _)| start <= offset)
    }

    fn line_of(&self, span: Span) -> usize {
        self.numbering[..self.lines_up_to(span.start)].last().map_or(1, |&(_, number)| number)
    }

    fn report(&self, fault: &Fault, statement: Span, desk: &mut Desk) {
        // Only the end of a file, standing for $, has nothing written.
        let typed = Some(written(&self.accepted, statement)).filter(|typed| !typed.is_empty());
        let line = self.line_of(statement);
        desk.devices.output.write(&format!("{line:5} {} {}\n", fault.name, typed.unwrap_or("$")));
        desk.remarks.push(self.in_plain_words(fault, statement));
    }

    fn report_belated(&self, faults: Vec<Belated>, desk: &mut Desk) {
        for Belated { fault, statement } in faults {
            self.report(&fault, statement, desk);
        }
    }

    fn remark_on_warnings(&mut self, desk: &mut Desk) {
        for warning in self.compiler.take_warnings() {
            desk.remarks.push(self.in_plain_words(&warning, warning.span));
        }
    }

    fn in_plain_words(&self, fault: &Fault, place: Span) -> String {
        let hint = fault.hint.as_ref().map(|hint| format!("; {hint}")).unwrap_or_default();
        let kind = if fault.is_error() { "" } else { "warning: " };
        format!("line {}: {kind}{}{hint}", self.line_of(place), fault.message)
    }

    fn print_landmark(&self, step: &Step, desk: &mut Desk) {
        if let Some(landmark) = step.landmark.filter(|_| self.input.wants_map()) {
            desk.devices.output.write(&landmark.row(self.line_of(step.span), &self.accepted));
        }
    }
}

impl Dialogue for OnLine {
    fn erase_key(&self) -> char {
        CONTROL_D
    }

    fn turn(&mut self, desk: &mut Desk) -> Turn {
        if matches!(self.stage, Stage::Banner) {
            desk.devices.output.write(&format!("PDP-8 AUTOCODE /{:?}\n", self.settings.version));
            self.stage = Stage::Reading;
            return Turn::Busy;
        }
        let fetched = match self.stage {
            Stage::Retyping(_) => self.input.retyped_line(desk),
            _ => self.input.next_line(desk, self.lines_read > 0),
        };
        match fetched {
            Fetched::Line(row) => self.take_line(&row, desk),
            Fetched::EndOfFile if self.compiled < self.accepted.len() => self.compile_line(desk),
            Fetched::EndOfFile => self.compile(Line::dollar(self.accepted.len()), desk),
            Fetched::Not(turn) => turn,
        }
    }

    fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work)
    }

    fn source(&self) -> Option<String> {
        Some(self.whole_text())
    }

    fn correction(&self) -> Option<Correction<'_>> {
        let Stage::Retyping(faulty) = &self.stage else { return None };
        let faulty = faulty.lines().next().unwrap_or_default();
        Some(Correction { offset: self.compiled, faulty, typed: self.input.typing() })
    }
}
