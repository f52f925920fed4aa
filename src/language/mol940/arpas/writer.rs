//! Spells lines out as ARPAS text.

use std::collections::{HashMap, HashSet};
use std::fmt::Write;

use super::{Atom, Expression, Generated, Label, Line, Operation, Order, Purpose, Radix, Term};
use crate::language::mol940::names::Names;
use crate::machine::sds940::order::{OPCODE_SHIFT, signed};
use crate::source::{Span, Text};

/// Whether the source goes into the text as comments (7A2E).
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Interlinear {
    No,
    AsWritten,
    /// With `$` for `;`, at which ARPAS would end the comment.
    ForAssembly,
}

pub struct Writer<'a> {
    text: &'a Text,
    names: &'a Names,
    /// A generated label that no order refers to has no name, and is not written.
    generated: HashMap<u32, String>,
}

impl<'a> Writer<'a> {
    pub fn new(text: &'a Text, names: &'a Names, generated: &Generated, lines: &[Line]) -> Self {
        Self { text, names, generated: name_generated(names, generated, lines) }
    }

    /// The text of those `lines` that come from `file`, which is the last of the files compiled.
    pub fn write(&self, lines: &[Line], file: Span, interlinear: Interlinear) -> String {
        let is_earlier = |line: &&Line| origin(line).is_none_or(|span| span.start < file.start);
        let mut out = String::new();
        let mut unlisted = self.text.line_of(file.start);
        let mut list_through = |offset: usize, out: &mut String| {
            while interlinear != Interlinear::No && unlisted <= self.text.line_of(offset) {
                let semicolon = if interlinear == Interlinear::AsWritten { ";" } else { "$" };
                let _ = writeln!(out, "* {}", self.text.line(unlisted).replace(';', semicolon));
                unlisted += 1;
            }
        };
        let mut label = String::new();
        for line in lines.iter().skip_while(is_earlier) {
            match line {
                Line::Step(span) | Line::Source(span) => list_through(span.end, &mut out),
                Line::Comment(span) => {
                    out += &format!("{}\n", self.text.slice(*span).replace(';', "$"))
                }
                Line::Remark(span) => {
                    out.pop();
                    out += &format!("   {}\n", self.text.slice(*span).trim_end());
                }
                Line::Label(next) => {
                    if let Some(next) = self.label(*next) {
                        stand_alone(std::mem::replace(&mut label, next.to_owned()), &mut out);
                    }
                }
                Line::Equate(name, _) | Line::PopEntry(name, _) => {
                    row(self.names[*name].spelling.as_str(), &self.operation(line), &mut out);
                }
                _ => row(&std::mem::take(&mut label), &self.operation(line), &mut out),
            }
        }
        stand_alone(label, &mut out);
        if file.end > file.start {
            list_through(file.end - 1, &mut out);
        }
        out
    }

    /// The opcode and operand of a line that has them.
    pub fn operation(&self, line: &Line) -> String {
        match line {
            Line::Order(order) => self.order(order),
            Line::Data(values) => {
                let values: Vec<String> = values.iter().map(|v| self.expression(v)).collect();
                format!("data {}", values.join(","))
            }
            Line::String(text) => format!("asc '{text}'"),
            Line::Reserve(size) => format!("bss {}", self.expression(size)),
            Line::Equate(_, value) => format!("equ {}", self.expression(value)),
            Line::PopEntry(_, opcode) => format!("popd {:o}b", opcode << OPCODE_SHIFT),
            Line::Step(_)
            | Line::Source(_)
            | Line::Label(_)
            | Line::Comment(_)
            | Line::Remark(_) => String::new(),
        }
    }

    pub fn label(&self, label: Label) -> Option<&str> {
        match label {
            Label::Name(name) => Some(self.names[name].spelling.as_str()),
            Label::Generated(index) => self.generated.get(&index).map(String::as_str),
        }
    }

    fn order(&self, Order { operation, operand }: &Order) -> String {
        let opcode = match *operation {
            Operation::Machine(mnemonic) => mnemonic.name(),
            Operation::Pop(name, _) => self.names[name].spelling.as_str(),
        };
        let mark = |present: bool, mark| if present { mark } else { "" };
        let star = mark(operand.indirect, "*");
        let Some(expression) = &operand.expression else { return format!("{opcode}{star}") };
        let (equals, tag) = (mark(operand.literal, "="), mark(operand.indexed, ",2"));
        format!("{opcode}{star} {equals}{}{tag}", self.expression(expression))
    }

    fn expression(&self, expression: &Expression) -> String {
        let mut out = String::new();
        for term in expression.terms() {
            let (negative, atom) = match term.atom() {
                Atom::Here => (false, "*".to_owned()),
                Atom::Label(label) => (false, self.label(label).unwrap_or_default().to_owned()),
                Atom::Number(number) => match (number.radix, signed(number.value)) {
                    (Radix::Octal, _) => (false, format!("{:o}b", number.value)),
                    (Radix::Decimal, value) => (value < 0, value.unsigned_abs().to_string()),
                },
            };
            if negative != matches!(term, Term::Minus(_)) {
                out.push('-');
            } else if !out.is_empty() {
                out.push('+');
            }
            out += &atom;
        }
        out
    }
}

const fn origin(line: &Line) -> Option<Span> {
    if let Line::Step(span) | Line::Source(span) = line { Some(*span) } else { None }
}

fn row(label: &str, operation: &str, out: &mut String) {
    let _ = writeln!(out, "{label:6} {operation}");
}

/// Writes a label that has no line to share.
fn stand_alone(label: String, out: &mut String) {
    if !label.is_empty() {
        row(&label, "equ *", out);
    }
}

/// Numbers the labels in the order of the text, passing over any spelling that is taken.
fn name_generated(names: &Names, generated: &Generated, lines: &[Line]) -> HashMap<u32, String> {
    let mut used = HashSet::new();
    for line in lines {
        if let Line::Order(Order { operand, .. }) = line {
            for term in operand.expression.iter().flat_map(Expression::terms) {
                if let Atom::Label(Label::Generated(index)) = term.atom() {
                    used.insert(index);
                }
            }
        }
    }
    let mut declared = generated.prefixes.iter().peekable();
    let mut prefixes = ["l", "t"];
    let prefix_of: Vec<&str> = ((0..).zip(&generated.purposes))
        .map(|(index, &purpose): (u32, &Purpose)| {
            while let Some((_, purpose, prefix)) = declared.next_if(|(from, ..)| *from <= index) {
                prefixes[*purpose as usize] = prefix;
            }
            prefixes[purpose as usize]
        })
        .collect();

    let mut taken: HashSet<String> = names.iter().map(|(_, e)| e.spelling.to_string()).collect();
    let mut counts: HashMap<&str, u32> = HashMap::new();
    let mut spellings = HashMap::new();
    for line in lines {
        if let Line::Label(Label::Generated(index)) = *line
            && used.contains(&index)
            && let Some(prefix) = prefix_of.get(index as usize)
        {
            let count = counts.entry(prefix).or_default();
            let spelling = loop {
                *count += 1;
                let spelling = format!("{prefix}{count}");
                if taken.insert(spelling.clone()) {
                    break spelling;
                }
            };
            spellings.insert(index, spelling);
        }
    }
    spellings
}
