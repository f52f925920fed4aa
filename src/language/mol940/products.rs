//! What `--emit` writes of an assembled program.

use std::fmt::Write;

use super::arpas::assembler::{ORIGIN, Planted};
use super::arpas::writer::Writer;
use super::arpas::{Label, Line, Operation};
use super::library::LIBRARY;
use super::names::{Meaning, Name};
use super::translation::Translation;
use crate::language::products::{self, Image};
use crate::machine::Word;
use crate::machine::sds940::SHAPE;
use crate::machine::sds940::order::{ADDRESS, is_system_call, signed};
use crate::source::{Address, count};

pub fn image(translation: &Translation) -> Image {
    let words = translation.assembly.words.iter();
    let words = words.map(|planted| (Address(planted.address), Word(planted.word.into())));
    Image { words: words.collect(), start: Address(ORIGIN) }
}

pub fn has_system_calls(translation: &Translation) -> bool {
    translation.lines().any(|line| {
        let Line::Order(order) = line else { return false };
        matches!(order.operation, Operation::Machine(order) if is_system_call(order.word()))
    })
}

/// A line of ARPAS, with what a listing shows beside it.
pub struct Listed<'a> {
    pub line: &'a Line,
    /// The line of source that it was made from.
    pub source: Option<usize>,
    label: Option<&'a str>,
}

/// Each source line with its words, and then the words that no line made.
pub fn listing(translation: &Translation) -> String {
    let writer = translation.writer();
    let lines = listed_lines(translation, &writer);
    let (mut own, mut others, mut last) = (Vec::new(), String::new(), None);
    for &Planted { address, word, line } in &translation.assembly.words {
        let listed = line.and_then(|line| lines.get(line as usize));
        let written = match listed {
            None => format!("{:6} ={}", "", signed(word)),
            // A line of several words is written beside the first.
            Some(_) if line == last => String::new(),
            Some(Listed { line, label, .. }) => {
                format!("{:6} {}", label.unwrap_or(""), writer.operation(line))
            }
        };
        last = line;
        let row = format!("{} {written:.24}", SHAPE.row(Address(address), Word(word.into())));
        match listed.and_then(|listed| listed.source) {
            Some(source) => own.push((source, row)),
            None => _ = writeln!(others, "{}", row.trim_end()),
        }
    }
    format!("{}\n{others}", products::listing(&translation.text, own))
}

/// One for each line that was assembled.
pub fn listed_lines<'a>(translation: &'a Translation, writer: &'a Writer) -> Vec<Listed<'a>> {
    let (mut source, mut waiting, mut lines) = (None, None, Vec::new());
    for line in translation.lines() {
        let mut label = None;
        match line {
            Line::Step(span) | Line::Source(span) => {
                source = Some(translation.text.line_of(span.start));
            }
            Line::EndOfSource => source = None,
            Line::Label(next) => waiting = waiting.or(writer.label(*next)),
            Line::Order(_) | Line::Data(_) | Line::String(_) | Line::Reserve(_) => {
                label = waiting.take();
            }
            Line::Equate(..) | Line::PopEntry(..) | Line::Comment(_) | Line::Remark(_) => {}
        }
        lines.push(Listed { line, source, label });
    }
    lines
}

/// Each name that has a value, in the order of the store; then the constants.
pub fn map(translation: &Translation) -> String {
    let Translation { names, code, assembly, .. } = translation;
    let mut kinds = names.map(|_| "label".to_owned());
    for procedure in &code.procedures {
        kinds[procedure.name] = "procedure".to_owned();
        for variable in &procedure.variables {
            kinds[variable.name] = count(variable.words as usize, "word");
        }
    }
    LIBRARY.wanted(names).for_each(|routine| kinds[routine.name] = "library".to_owned());
    let row = |name: Name| {
        let value = assembly.values.of(Label::Name(name))?;
        let capitals = names[name].spelling.capitals();
        Some(match names[name].meaning {
            Meaning::Constant(_) => (u32::MAX, format!("      {capitals:6} = {}\n", signed(value))),
            Meaning::Pop(opcode) => (value, format!("{value:05o} {capitals:6} pop {opcode:o}b\n")),
            _ => (value, format!("{:05o} {capitals:6} {}\n", value & ADDRESS, kinds[name])),
        })
    };
    let mut rows: Vec<(u32, String)> = names.iter().filter_map(|(name, _)| row(name)).collect();
    rows.push((assembly.literals, format!("{:05o} {:6} literals\n", assembly.literals, "")));
    rows.push((assembly.end, format!("{:05o} {:6} free\n", assembly.end, "")));
    rows.sort_by_key(|&(address, _)| address);
    rows.into_iter().map(|(_, row)| row).collect()
}
