//! How the run and the faults stand to the texts in front: what may be marked, and where.

use super::{Unedited, Workbench};
use crate::language::{Correction, Run};
use crate::session::Document;
use crate::source::{Fault, Fix, Span, Text};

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

    /// The statement at which the machine or an on-line compiler stands, or the place that a
    /// translator has reached in its input.
    pub fn reached(&self, document: Document) -> Option<Span> {
        if document == Document::Source && self.correction().is_some() {
            return self.being_corrected();
        }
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

    /// Puts the source's cursor where an open call stands: 0 is the innermost.
    pub fn show_call(&mut self, call: usize) {
        let place = self.run_of(Document::Source).and_then(|run| match call.checked_sub(1) {
            Some(inner) => run.statement_at(run.program.calls(&*run.machine).get(inner)?.from?),
            None => self.runner.session().statement(),
        });
        if let Some(span) = place {
            self.project_mut().buffer_mut(Document::Source).show(span);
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
        let analysis = project.analysis();
        // A text that has not been begun has nothing wrong with it yet.
        let is_begun = !analysis.text().as_str().trim_start().is_empty();
        let compiled = if is_begun { &analysis.compilation().faults[..] } else { &[] };
        let (document, text) = (Some(Document::Source), &**analysis.text());
        let mut compiled: Vec<_> =
            compiled.iter().map(|fault| Listed { fault, document, text }).collect();
        if !listed.is_empty() {
            compiled.retain(|new| listed.iter().all(|known| known.fault != new.fault));
            compiled.splice(0..0, listed);
        }
        compiled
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

    /// Makes the exact correction that one of [`Self::faults`] has, if it has one.
    pub fn apply_fix(&mut self, index: usize) -> Result<bool, Unedited> {
        let faults = self.faults();
        let listed = faults.get(index).filter(|it| it.document == Some(Document::Source));
        let Some(Fix { span, replacement }) =
            listed.and_then(|it| it.fault.fix.as_deref()).cloned()
        else {
            return Ok(false);
        };
        let source = self.project().source();
        let (from, to) = (source.place_of(span.start), source.place_of(span.end));
        self.edit(Document::Source, |editor| editor.replace(from, to, &replacement).map(|()| true))
    }

    /// The statement that an on-line session is waiting to have retyped.
    pub fn correction(&self) -> Option<Correction<'_>> {
        self.runner.session().dialogue().filter(|_| self.has_machine())?.correction()
    }

    /// Where [`Self::correction`] stands in the source. One that was typed on-line is not in it.
    pub(super) fn being_corrected(&self) -> Option<Span> {
        let Correction { offset, faulty, .. } = self.correction()?;
        let rest = self.project().source().text().as_str().get(offset..)?;
        Some(Span::new(offset, offset + if rest.starts_with(faulty) { faulty.len() } else { 0 }))
    }
}
