//! Labels and blocks, and the line number "a after label b of block c" that is counted from them.

use std::collections::BTreeMap;

use super::faults::{Complaint, Error, Result};
use super::scanner::without_blanks;
use super::tree::Label;
use crate::machine::titan::allocation::LineNumber;
use crate::source::{Definition, Fault, NameKind, Span, Text};

/// The memorandum's two marker digits, with the places that they stand for.
#[derive(Default)]
struct Markers {
    set: Option<Span>,
    references: Vec<Span>,
    first_reference: Option<LineNumber>,
}

pub struct Labels<'a> {
    text: &'a Text,
    /// By block and label.
    markers: BTreeMap<(u8, u8), Markers>,
    blocks: BTreeMap<u8, Span>,
    /// Where the present block begins.
    block_start: usize,
    /// Of the head of the present instruction; `None` before the first PROGRAM.
    pub place: Option<LineNumber>,
    /// The line of the text that `place` has been counted to.
    line: usize,
    /// A second label on a line does not begin the count again.
    label_on_line: bool,
}

impl<'a> Labels<'a> {
    pub fn new(text: &'a Text) -> Self {
        let (markers, blocks) = (BTreeMap::new(), BTreeMap::new());
        Self { text, markers, blocks, block_start: 0, place: None, line: 1, label_on_line: false }
    }

    /// Counts the lines up to `offset`, but for blank ones.
    pub fn count_to(&mut self, offset: usize) {
        while self.text.line_span(self.line).end < offset {
            if let Some(place) = &mut self.place {
                place.line += usize::from(!without_blanks(self.text.line(self.line)).is_empty());
            }
            self.line += 1;
            self.label_on_line = false;
        }
    }

    /// Begins a block even if its number has been used, so that its labels are not blamed too.
    pub fn begin_block(&mut self, block: u8, span: Span) -> Result {
        self.place = Some(LineNumber { line: 0, label: None, block });
        self.label_on_line = false;
        self.block_start = span.start;
        let Some(earlier) = self.blocks.insert(block, span) else { return Ok(()) };
        let line = self.text.line_of(earlier.start);
        Err(Error::BlockUsedTwice
            .at(span, format!("there is a block {block} already, at line {line} of the file"))
            .hint("give each block its own number, from 0 to 15"))
    }

    pub fn set(&mut self, number: u8, span: Span) -> Result {
        let Some(place) = &mut self.place else { return Ok(()) };
        let markers = self.markers.entry((place.block, number)).or_default();
        if let Some(earlier) = markers.set.filter(|earlier| earlier.start > self.block_start) {
            let line = self.text.line_of(earlier.start);
            return Err(Error::LabelUsedTwice
                .at(span, format!("label {number} is set already, at line {line} of the file"))
                .hint("within a block, give each label its own number, from 0 to 255"));
        }
        markers.set = Some(span);
        if !std::mem::replace(&mut self.label_on_line, true) {
            (place.line, place.label) = (0, Some(number));
        }
        Ok(())
    }

    pub fn refer(&mut self, label: Label) {
        let Some(place) = self.place else { return };
        let key = (label.block.unwrap_or(place.block), label.number);
        let markers = self.markers.entry(key).or_default();
        markers.first_reference.get_or_insert(place);
        markers.references.push(label.span);
    }

    /// A fault for each label that is referred to but not set, in the order of the text.
    pub fn not_set(&self) -> Vec<Fault> {
        let unset = self.markers.iter().filter(|(_, markers)| markers.set.is_none());
        let fault = |(&(block, number), markers): (&(u8, u8), &Markers)| {
            let complaint = self.not_set_complaint(block, number, *markers.references.first()?);
            Some(complaint.placed(markers.first_reference))
        };
        let mut faults: Vec<Fault> = unset.filter_map(fault).collect();
        faults.sort_by_key(|fault| fault.span);
        faults
    }

    fn not_set_complaint(&self, block: u8, number: u8, reference: Span) -> Box<Complaint> {
        let message = if self.blocks.contains_key(&block) {
            format!("block {block} has no label {number}")
        } else {
            format!("there is no block {block}")
        };
        let has_it = |&other: &u8| {
            self.markers.get(&(other, number)).is_some_and(|markers| markers.set.is_some())
        };
        let hint = match self.blocks.keys().copied().find(has_it) {
            Some(other) => format!("the label {number} of block {other} is {number}/{other}"),
            None => format!("write {number}: before the instruction that it is to mark"),
        };
        Error::LabelNotSet.at(reference, message).hint(hint)
    }

    pub fn into_definitions(self) -> impl Iterator<Item = Definition> {
        self.markers.into_iter().filter_map(|((block, number), markers)| {
            let name = format!("{number}/{block}");
            Some(Definition {
                name,
                kind: NameKind::Label,
                span: markers.set?,
                uses: markers.references,
            })
        })
    }
}
