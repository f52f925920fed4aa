//! The compilation of the text as it stands, and how the run stands to that text.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::Ide;
use crate::language::{Compilation, Run, Source};
use crate::session::{Document, Status};
use crate::source::{Address, Fault, Span, Statement, Text};

/// A larger text is compiled in a pause, not after every key.
const LARGE: usize = 256 << 10;
const PAUSE: Duration = Duration::from_millis(400);

#[derive(Default)]
pub struct Analysis {
    pub compilation: Compilation,
    /// Set while the compilation is of an older text.
    pub due: Option<Instant>,
}

/// A fault, and the text whose present state its span is good for, if any is.
#[derive(Clone, Copy)]
pub struct Listed<'a> {
    pub fault: &'a Fault,
    pub document: Option<Document>,
}

impl Ide {
    /// Notes that the source has changed.
    pub(super) fn invalidate(&mut self) {
        let large = self.source.text().as_str().len() > LARGE;
        self.analysis.due = Some(if large { self.now + PAUSE } else { self.now });
    }

    /// Compiles the source, unless that has been done.
    pub(super) fn analyse(&mut self) {
        if self.analysis.due.take().is_none() {
            return;
        }
        self.analysis.compilation = match &self.tape {
            Some(frames) => self
                .language
                .read_tape(frames, &self.options)
                .map(|(_, read)| read)
                .unwrap_or_default(),
            None => self.language.compile(self.source.text(), &self.options),
        };
        self.needs_drawing = true;
        self.send_breakpoints();
    }

    pub(super) fn as_source(&self) -> Source {
        let name = self
            .source
            .path
            .as_ref()
            .map_or(self.source.name.clone(), |path| path.display().to_string());
        Source { name, text: Arc::clone(self.source.text()) }
    }

    pub(super) fn input_text(&self) -> Option<Arc<Text>> {
        self.input.as_ref().map(|input| Arc::clone(input.text()))
    }

    /// The run, if it is of this document as it now stands. Only then may it mark the document.
    pub(super) fn run_of(&self, document: Document) -> Option<&Run> {
        let run = self.session.run()?;
        let loaded = match document {
            Document::Source => Some(&run.source.text),
            Document::Input => self.session.peripherals().devices.text.as_ref(),
        };
        loaded.is_some_and(|text| self.manuscript(document).is(text)).then_some(run)
    }

    pub(super) fn run_is_current(&self) -> bool {
        self.documents().all(|document| self.run_of(document).is_some())
    }

    /// Whether the machine is part-way through a run, and standing still.
    pub(super) const fn is_paused(&self) -> bool {
        matches!(self.session.status(), Status::Stopped(_) | Status::Halted(_) | Status::Fault(_))
    }

    /// The statement at which the machine stands, or the place that it has reached in its input.
    pub(super) fn reached(&self, document: Document) -> Option<Span> {
        let run = self.run_of(document).filter(|_| self.is_paused())?;
        match document {
            Document::Source => self.session.statement(),
            Document::Input => run.program.input_place(&*run.machine),
        }
    }

    /// The run's faults, then the compiler's.
    pub(super) fn faults(&self) -> Vec<Listed<'_>> {
        let reports = self.session.reports().map(|report| Listed {
            fault: &report.fault,
            document: report.document.filter(|&document| self.run_of(document).is_some()),
        });
        // A fault of an older text is of no more interest once that text has been mended.
        let mut listed: Vec<Listed> = reports.filter(|_| self.run_is_current()).collect();
        let reported = listed.len();
        let document = self.analysis.due.is_none().then_some(Document::Source);
        for fault in &self.analysis.compilation.faults {
            if !listed[..reported].iter().any(|known| known.fault == fault) {
                listed.push(Listed { fault, document });
            }
        }
        listed
    }

    /// The addresses at which the run enters `row`, or the next row that has any code.
    pub(super) fn entries_of(run: &Run, rows: impl IntoIterator<Item = usize>) -> Vec<Address> {
        let mut in_order: Vec<&Statement> = run.program.map().statements().iter().collect();
        in_order.sort_by_key(|statement| statement.span.start);
        let entries = |row: usize| {
            let start = run.source.text.line_span(row + 1).start;
            let rest =
                &in_order[in_order.partition_point(|statement| statement.span.start < start)..];
            rest.iter()
                .take_while(|statement| statement.span.start == rest[0].span.start)
                .map(|statement| statement.code.start)
        };
        rows.into_iter().flat_map(entries).collect()
    }

    /// Tells the run where the breakpoints are. A run of older text keeps those that it had.
    pub(super) fn send_breakpoints(&mut self) {
        let rows = &self.source.editor.breakpoints;
        let addresses = match self.run_of(Document::Source) {
            _ if rows.is_empty() => Vec::new(),
            Some(run) => Self::entries_of(run, rows.iter().copied()),
            None => return,
        };
        self.session.set_breakpoints(addresses.into_iter().collect());
    }
}
