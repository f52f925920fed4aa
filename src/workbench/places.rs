//! How the run and the faults stand to the texts in front: what may be marked, and where.

use super::Workbench;
use crate::language::Run;
use crate::session::Document;
use crate::source::{Fault, Span, Text};

/// A fault, and where it is if that is known.
#[derive(Clone, Copy)]
pub struct Listed<'a> {
    pub fault: &'a Fault,
    pub document: Option<Document>,
    /// What its span refers to, which is behind the document for a moment after an edit.
    pub text: &'a Text,
}

impl Listed<'_> {
    /// From 1.
    pub fn line(&self) -> usize {
        self.text.line_of(self.fault.span.start)
    }
}

impl Workbench {
    /// Whether the machine belongs to the project in front.
    pub fn has_machine(&self) -> bool {
        self.runner.owner() == Some(self.project().id())
    }

    /// The run, if it is of this document as it now stands. Only then may it mark the document.
    pub fn run_of(&self, document: Document) -> Option<&Run> {
        let session = self.runner.session();
        let run = session.run().filter(|_| self.has_machine())?;
        let loaded = match document {
            Document::Source => Some(&run.source.text),
            Document::Input => session.peripherals().devices.text.as_ref(),
        };
        loaded.is_some_and(|text| self.project().buffer(document).is(text)).then_some(run)
    }

    pub fn run_is_current(&self) -> bool {
        self.project().documents().all(|document| self.run_of(document).is_some())
    }

    /// The statement at which the machine stands, or the place that it has reached in its input.
    pub fn reached(&self, document: Document) -> Option<Span> {
        let run = self.runner.is_paused().then(|| self.run_of(document))??;
        match document {
            Document::Source => self.runner.session().statement(),
            Document::Input => run.program.input_place(&*run.machine),
        }
    }

    /// Puts each text's cursor where the machine stands in it.
    pub fn show_reached(&mut self) {
        for document in self.project().documents() {
            if let Some(span) = self.reached(document) {
                self.project_mut().buffer_mut(document).show(span);
            }
        }
    }

    /// The run's faults, then the compiler's.
    pub fn faults(&self) -> Vec<Listed<'_>> {
        let (project, mut reports) = (self.project(), self.runner.session().reports().peekable());
        let mut listed = Vec::new();
        // A fault of an older text is of no more interest once that text has been mended.
        if reports.peek().is_some() && self.run_is_current() {
            listed.extend(reports.map(|report| Listed {
                fault: &report.fault,
                document: report.document,
                text: project.buffer(report.document.unwrap_or(Document::Source)).text(),
            }));
        }
        let (reported, analysis) = (listed.len(), project.analysis());
        for fault in &analysis.compilation().faults {
            if !listed[..reported].iter().any(|known| known.fault == fault) {
                listed.push(Listed {
                    fault,
                    document: Some(Document::Source),
                    text: analysis.text(),
                });
            }
        }
        listed
    }

    pub fn error_count(&self) -> usize {
        self.faults().iter().filter(|listed| listed.fault.is_error()).count()
    }

    /// Puts the cursor at one of [`Self::faults`], and gives the document that holds it.
    pub fn show_fault(&mut self, index: usize) -> Option<Document> {
        self.project_mut().analyse();
        let (document, span) =
            self.faults().get(index).and_then(|it| Some((it.document?, it.fault.span)))?;
        self.project_mut().buffer_mut(document).show(span);
        Some(document)
    }

    /// The definition of what is named at the source's cursor, or of the next thing on its line.
    pub fn definition_at_cursor(&mut self) -> Option<Span> {
        let project = self.project_mut();
        let (cursor, line) = (project.source().cursor_offset(), project.source().cursor_line());
        let definitions = project.analyse().definitions.iter();
        let uses = definitions.flat_map(|it| it.uses.iter().map(|used| (*used, it.span)));
        let distance = |used: Span| (used.end < cursor, used.start.abs_diff(cursor));
        let nearest = uses
            .filter(|(used, _)| line.contains(used.start))
            .min_by_key(|&(used, _)| distance(used));
        nearest.map(|(_, definition)| definition)
    }
}
