//! What `--emit` writes of an assembled program.

use std::fmt::Write;

use super::arpas::assembler::{ORIGIN, Planted};
use super::arpas::{Label, Line, Operation};
use super::library::LIBRARY;
use super::names::{Meaning, Name};
use super::translation::Translation;
use crate::language::products::{self, Image};
use crate::machine::Word;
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

/// Each source line with its words, and then the words that no line made.
pub fn listing(translation: &Translation) -> String {
    let (text, writer) = (&translation.text, translation.writer());
    let (mut origin, mut label) = (None, None);
    // For each line of ARPAS: the source line that it came from, its label, and itself.
    let sources: Vec<(Option<usize>, Option<&str>, &Line)> = (translation.lines())
        .map(|line| match line {
            Line::Step(span) | Line::Source(span) => {
                origin = (span.end > 0).then(|| text.line_of(span.start));
                (origin, None, line)
            }
            Line::Label(next) => {
                label = label.or(writer.label(*next));
                (origin, None, line)
            }
            Line::Equate(..) | Line::PopEntry(..) => (origin, None, line),
            _ => (origin, label.take(), line),
        })
        .collect();

    let (mut own, mut others, mut last) = (Vec::new(), String::new(), None);
    for &Planted { address, word, line } in &translation.assembly.words {
        let source = line.and_then(|line| sources.get(line as usize));
        let written = match source {
            None => format!("{:6} ={}", "", signed(word)),
            Some(_) if line == last => String::new(),
            Some((_, label, line)) => {
                format!("{:6} {}", label.unwrap_or(""), writer.operation(line))
            }
        };
        last = line;
        let row = format!("{address:05o} {word:08o} {written:.24}");
        match source {
            Some(&(Some(number), ..)) => own.push((number, row)),
            _ => _ = writeln!(others, "{}", row.trim_end()),
        }
    }
    format!("{}\n{others}", products::listing(text, own))
}

/// Each name that has a value, in the order of the store; then the constants.
pub fn map(translation: &Translation) -> String {
    let Translation { names, code, assembly, .. } = translation;
    let mut kinds = names.map(|_| "label".to_owned());
    for procedure in &code.procedures {
        kinds[procedure.name] = "procedure".to_owned();
        for &(variable, size) in &procedure.variables {
            kinds[variable] = count(size as usize, "word");
        }
    }
    LIBRARY.wanted(names).for_each(|routine| kinds[routine.name] = "library".to_owned());
    let row = |name: Name| {
        let (value, capitals) =
            (assembly.values.of(Label::Name(name))?, names[name].spelling.capitals());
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
