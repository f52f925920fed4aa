//! Reads ARPAS text, inline or the library's.

use super::{Atom, Expression, Label, Line, Operand, Operation, Order, Term};
use crate::language::mol940::constants;
use crate::language::mol940::faults::Complaint;
use crate::language::mol940::faults::syntax::{Parsed, syntax_error};
use crate::language::mol940::names::{Meaning, Name, Names, Role};
use crate::language::mol940::scanner::{take_enclosed, take_name, take_numeral};
use crate::machine::sds940::order::{Field, Mnemonic};
use crate::source::{Fault, FaultList, Hint, Scanner, Span};

#[derive(Clone, Copy)]
enum Opcode {
    Order(Operation),
    Data,
    Asc,
    Bss,
    Equ,
}

const DIRECTIVES: [(&str, Opcode); 4] =
    [("data", Opcode::Data), ("asc", Opcode::Asc), ("bss", Opcode::Bss), ("equ", Opcode::Equ)];

/// arpas = line { (";" | newline) line }, up to a `>` or the end of the text
///
/// `scanner` is over `text`.
pub fn read_arpas<'a>(
    text: &'a str,
    scanner: &mut Scanner<'a>,
    names: &mut Names,
    faults: &mut Vec<Fault>,
) -> Parsed<Vec<Line>> {
    let (mut reader, mut lines) = (Reader { text, scanner, names, faults }, Vec::new());
    loop {
        reader.line(&mut lines)?;
        if matches!(reader.scanner.advance(), None | Some('>')) {
            return Ok(lines);
        }
    }
}

struct Reader<'a, 'r> {
    text: &'a str,
    scanner: &'r mut Scanner<'a>,
    names: &'r mut Names,
    faults: &'r mut Vec<Fault>,
}

impl Reader<'_, '_> {
    /// line = "*" comment | [label] [opcode ["*"] [operand] [comment]]
    fn line(&mut self, lines: &mut Vec<Line>) -> Parsed<()> {
        let start = self.scanner.offset();
        let label = self.label()?;
        self.blanks();
        let opcode_start = self.scanner.offset();
        if label.is_none() && self.scanner.peek() == Some('*') {
            self.scanner.take_while(|next| !matches!(next, '\n' | '>'));
            let comment = self.scanner.span_from(opcode_start);
            lines.extend([Line::Source(comment), Line::Comment(comment)]);
            return Ok(());
        }
        if self.at_end_of_line() {
            if let Some(name) = label {
                lines.extend([Line::Source(Span::at(start)), Line::Label(Label::Name(name))]);
            }
            return Ok(());
        }
        let word = self.scanner.take_while(|next| !ends_field(next) && next != '*');
        let span = self.scanner.span_from(opcode_start);
        let Some(opcode) = self.opcode(word) else {
            let meant = Hint::guess(word, span, Mnemonic::ALL.iter().map(|order| order.name()));
            let label = label.map(|label| self.names[label].spelling);
            self.faults.record(Complaint::UnknownOpcode { meant: meant.as_ref(), label }.at(span));
            self.comment();
            return Ok(());
        };
        if let Opcode::Order(Operation::Pop(..)) = opcode {
            self.names.enter(word, span, Role::InlineUse);
        }
        let line = self.operation(opcode, label, span)?;
        let whole = self.scanner.span_from(if label.is_some() { start } else { opcode_start });
        if !self.at_end_of_field() {
            return Err(self.expected("the end of the operand"));
        }
        let is_order =
            matches!(opcode, Opcode::Order(order) if order != Operation::Machine(Mnemonic::Zro));
        lines.push(if is_order { Line::Step(whole) } else { Line::Source(whole) });
        if !matches!(opcode, Opcode::Equ) {
            lines.extend(label.map(|name| Line::Label(Label::Name(name))));
        }
        lines.push(line);
        lines.extend(self.comment().map(Line::Remark));
        Ok(())
    }

    /// label = ["$"] name, in the first column. Without the `$`, an opcode there is an opcode.
    fn label(&mut self) -> Parsed<Option<Name>> {
        let marked = self.scanner.eat("$");
        if !self.scanner.peek().is_some_and(|first| first.is_ascii_alphabetic()) {
            return if marked { Err(self.expected("a label")) } else { Ok(None) };
        }
        let mut ahead = *self.scanner;
        if !marked && self.opcode(take_name(&mut ahead)).is_some() {
            return Ok(None);
        }
        let name = self.name(Role::InlineDefinition);
        if !self.at_end_of_field() {
            return Err(self.expected("a blank after the label"));
        }
        Ok(Some(name))
    }

    /// A programmed operator that has been defined by now hides an order of the same name.
    fn opcode(&self, word: &str) -> Option<Opcode> {
        if !word.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            return None;
        }
        let pop = self.names.find(word).and_then(|name| match self.names[name].meaning {
            Meaning::Pop(number) => Some(Operation::Pop(name, number)),
            _ => None,
        });
        let directive = || DIRECTIVES.iter().find(|(name, _)| name.eq_ignore_ascii_case(word));
        let order = pop.or_else(|| Mnemonic::named(word).map(Operation::Machine));
        order.map(Opcode::Order).or_else(|| directive().map(|&(_, opcode)| opcode))
    }

    /// What follows the opcode, which is at `span`.
    fn operation(&mut self, opcode: Opcode, label: Option<Name>, span: Span) -> Parsed<Line> {
        if !matches!(opcode, Opcode::Order(_)) {
            self.blanks();
        }
        Ok(match (opcode, label) {
            (Opcode::Order(operation), _) => {
                Line::Order(Order { operation, operand: self.operand(operation)? })
            }
            (Opcode::Data, _) => {
                let mut values = vec![self.expression()?];
                while self.scanner.eat(",") {
                    values.push(self.expression()?);
                }
                Line::Data(values)
            }
            (Opcode::Asc, _) => {
                let span = self.quoted()?;
                Line::String(constants::string(self.slice(span), span)?)
            }
            (Opcode::Bss, _) => Line::Reserve(self.expression()?),
            (Opcode::Equ, Some(name)) => Line::Equate(name, self.expression()?),
            (Opcode::Equ, None) => {
                let hint = "a label starts in the first column: straight after `<` or `;`";
                return Err(syntax_error(span, "`equ` needs a label", Some(hint)));
            }
        })
    }

    /// operand = ["="] expression [",2"]
    fn operand(&mut self, operation: Operation) -> Parsed<Operand> {
        let mut operand = Operand { indirect: self.scanner.eat("*"), ..Operand::default() };
        let mut ahead = *self.scanner;
        ahead.take_while(is_blank);
        let takes_none =
            matches!(operation, Operation::Machine(order) if order.field() == Field::Nothing);
        if !takes_none && !ahead.peek().is_none_or(ends_line) {
            *self.scanner = ahead;
            operand.literal = self.scanner.eat("=");
            operand.expression = Some(self.expression()?);
            operand.indexed = self.scanner.eat(",2");
        }
        Ok(operand)
    }

    /// expression = ["-"] atom { ("+" | "-") atom }
    fn expression(&mut self) -> Parsed<Expression> {
        let sign = if self.scanner.eat("-") { Term::Minus } else { Term::Plus };
        let mut expression = Expression { first: sign(self.atom()?), rest: Vec::new() };
        while let Some(mark @ ('+' | '-')) = self.scanner.peek() {
            self.scanner.advance();
            let sign = if mark == '-' { Term::Minus } else { Term::Plus };
            expression.rest.push(sign(self.atom()?));
        }
        Ok(expression)
    }

    /// atom = name | number | "*" | string
    fn atom(&mut self) -> Parsed<Atom> {
        let start = self.scanner.offset();
        match self.scanner.peek() {
            Some('a'..='z' | 'A'..='Z') => Ok(self.name(Role::InlineUse).into()),
            Some('0'..='9') => {
                take_numeral(self.scanner);
                let span = self.scanner.span_from(start);
                Ok(constants::number(&self.text[start..span.end], span, self.faults)?.into())
            }
            Some('\'') => {
                let span = self.quoted()?;
                Ok(constants::characters(self.slice(span), span)?.into())
            }
            _ if self.scanner.eat("*") => Ok(Atom::Here),
            _ => Err(self.expected("a name, a number, `*` or a character in quotes")),
        }
    }

    fn name(&mut self, role: Role) -> Name {
        let start = self.scanner.offset();
        let word = take_name(self.scanner);
        self.names.enter(word, self.scanner.span_from(start), role)
    }

    fn quoted(&mut self) -> Parsed<Span> {
        let start = self.scanner.offset();
        if self.scanner.peek() != Some('\'') {
            return Err(self.expected("a string in single quotes"));
        }
        if take_enclosed(self.scanner, '\'', |inner| !matches!(inner, '\n' | '>')) {
            return Ok(self.scanner.span_from(start));
        }
        let hint = "inline ARPAS ends at the first `>`, even in a string; its code is 36b";
        Err(syntax_error(self.scanner.span_from(start), "this string is not closed", Some(hint)))
    }

    fn comment(&mut self) -> Option<Span> {
        self.blanks();
        let start = self.scanner.offset();
        let comment = self.scanner.take_while(|next| !ends_line(next));
        (!comment.is_empty()).then(|| self.scanner.span_from(start))
    }

    fn blanks(&mut self) {
        self.scanner.take_while(is_blank);
    }

    fn at_end_of_field(&self) -> bool {
        self.scanner.peek().is_none_or(ends_field)
    }

    fn at_end_of_line(&self) -> bool {
        self.scanner.peek().is_none_or(ends_line)
    }

    fn slice(&self, span: Span) -> &str {
        &self.text[span.start..span.end]
    }

    fn expected(&self, wanted: &str) -> Box<Fault> {
        let hint = "a line of ARPAS is `label opcode operand,2`, with no blank in the operand";
        syntax_error(Span::at(self.scanner.offset()), format!("expected {wanted}"), Some(hint))
    }
}

const fn is_blank(character: char) -> bool {
    character != '\n' && character.is_whitespace()
}

const fn ends_line(character: char) -> bool {
    matches!(character, '\n' | ';' | '>')
}

const fn ends_field(character: char) -> bool {
    ends_line(character) || is_blank(character)
}
