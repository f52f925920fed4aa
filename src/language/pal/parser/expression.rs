//! Expressions, which are worked out as they are read.

use super::pseudo_orders::PseudoOrder;
use super::{Parsed, Parser, Pass};
use crate::language::pal::OffPage;
use crate::language::pal::faults::{Code, out_of_place};
use crate::language::pal::layout::Role;
use crate::language::pal::names::Meaning;
use crate::language::pal::scanner::{Name, PalScanner};
use crate::machine::pdp8::{INDIRECT, MASK, PAGE, THIS_PAGE, WITHIN_PAGE};
use crate::source::{Fault, Hint, MOST_GUESSES, Span, ascii};

const DEEPEST_LITERAL: usize = 50;
/// The eighth bit, which DEC's teletypes always sent.
pub const MARK: u16 = ascii::EIGHTH_HOLE as u16;

/// What a term begins with.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lead {
    Number,
    Order,
    MemoryReference,
}

#[derive(Clone, Copy)]
pub struct Term {
    pub value: u16,
    lead: Lead,
}

/// What an expression comes to.
#[derive(Clone, Copy)]
pub struct Made {
    pub word: u16,
    pub role: Role,
}

const fn number(value: u16) -> Term {
    Term { value: value & MASK, lead: Lead::Number }
}

/// The seven-bit code of a character that a teletype has.
pub fn code_of(character: char, offset: usize) -> Parsed<u16> {
    match ascii::code_of(character) {
        Some(b'\t' | b'\x0C') => Ok(b' '.into()),
        Some(code) => Ok(code.into()),
        None => {
            let span = Span::new(offset, offset + character.len_utf8());
            Err(Code::IllegalCharacter.at(span, format!("a teletype has no `{character}`")))
        }
    }
}

impl Parser<'_> {
    /// expression = term { term }
    ///
    /// The terms are ORed. After memory reference names, they are ORed into an address.
    /// `depth` is how many literals are open.
    pub fn expression(&mut self, depth: usize) -> Parsed<Made> {
        let mut start = self.scanner.offset();
        let first = self.term(depth)?;
        let (mut word, mut address) = (first.value, None::<(u16, Span)>);
        while self.another_term(start)? {
            start = self.scanner.offset();
            let term = self.term(depth)?;
            let span = self.scanner.span_from(start);
            match (&mut address, first.lead, term.lead) {
                (Some((value, whole)), ..) => {
                    (*value, *whole) = (*value | term.value, whole.to(span))
                }
                (None, Lead::MemoryReference, Lead::Number | Lead::Order) => {
                    address = Some((term.value, span));
                }
                (None, ..) => word |= term.value,
            }
        }
        if let Some((address, span)) = address {
            word |= self.addressing(word, address, span);
        }
        let role = if first.lead == Lead::Number { Role::Data } else { Role::Order };
        Ok(Made { word, role })
    }

    /// Whether a term follows the one that began at `start`. Only a name needs no blank after it.
    fn another_term(&mut self, start: usize) -> Parsed<bool> {
        let last = self.scanner.span_from(start);
        self.scanner.skip_blanks();
        let Some(next) = self.scanner.peek().filter(|next| !"\n;/)]<".contains(*next)) else {
            return Ok(false);
        };
        let is_name = || self.text.slice(last).starts_with(char::is_alphabetic);
        if self.scanner.offset() == last.end && !is_name() {
            return Err(out_of_place(next, last.end));
        }
        Ok(true)
    }

    /// The bits with which `order` reaches `address` from here.
    fn addressing(&mut self, order: u16, address: u16, span: Span) -> u16 {
        if address & PAGE == 0 {
            return address;
        }
        if address & PAGE == self.layout.here() & PAGE {
            return THIS_PAGE | address & WITHIN_PAGE;
        }
        let off_page = || format!("{address:04o} is neither on this page nor on page 0");
        let (link, fault) = if order & INDIRECT != 0 {
            let hint = "an order is indirect only once: keep the pointer on this page or on page 0";
            (0, Some(Code::IllegalIndirect.at(span, off_page()).with_hint(hint)))
        } else if self.off_page == OffPage::Fault {
            let hint = "put its address in a word on this page, and go through that with I";
            (0, Some(Code::IllegalReference.at(span, off_page()).with_hint(hint)))
        } else {
            self.layout.literal(address, span)
        };
        self.report(fault);
        INDIRECT | THIS_PAGE | link & WITHIN_PAGE
    }

    /// term = [ "+" | "-" ] atom { ( "+" | "-" | "^" | "%" | "&" | "!" ) atom }
    pub fn term(&mut self, depth: usize) -> Parsed<Term> {
        let start = self.scanner.offset();
        let negated = self.scanner.eat("-");
        if (negated || self.scanner.eat("+")) && matches!(self.scanner.peek(), Some(' ' | '\t')) {
            return Err(Code::IllegalCharacter
                .at(self.scanner.span_from(start), "a sign must come directly before its number")
                .with_hint("a blank before an operator starts a new term: write A+1, not A + 1"));
        }
        let mut term = self.atom(depth)?;
        if negated {
            term.value = term.value.wrapping_neg() & MASK;
        }
        while let Some(operator @ ('+' | '-' | '^' | '%' | '&' | '!')) = self.scanner.peek() {
            self.scanner.advance();
            self.scanner.skip_blanks();
            let (left, right) = (term.value, self.atom(depth)?.value);
            term.value = MASK
                & match operator {
                    '+' => left + right,
                    '-' => left.wrapping_sub(right),
                    '^' => left.wrapping_mul(right),
                    '%' => left.checked_div(right).unwrap_or(0),
                    '&' => left & right,
                    _ => left | right,
                };
        }
        Ok(term)
    }

    /// atom = name | number | "." | '"' character | literal
    fn atom(&mut self, depth: usize) -> Parsed<Term> {
        let start = self.scanner.offset();
        if let Some(name) = self.scanner.name() {
            return self.value_of(name, self.scanner.span_from(start));
        }
        match self.scanner.peek().filter(|_| !self.scanner.at_end_of_statement()) {
            Some('0'..='9') => Ok(number(self.digits(self.radix)? as u16)),
            Some('.') => {
                self.scanner.advance();
                Ok(number(self.layout.here()))
            }
            Some('"') => self.character(),
            Some('(') => self.literal(")", depth),
            Some('[') => self.literal("]", depth),
            Some(stray) => Err(out_of_place(stray, start)),
            None => Err(Code::IllegalCharacter.at(Span::at(start), "a name or number is missing")),
        }
    }

    /// number = digit { digit }
    pub fn digits(&mut self, radix: u16) -> Parsed<u32> {
        let start = self.scanner.offset();
        let digits = self.scanner.letters_and_digits();
        let value = digits.chars().try_fold(0_u32, |value, digit| {
            Some(value.wrapping_mul(radix.into()).wrapping_add(digit.to_digit(radix.into())?))
        });
        value.ok_or_else(|| {
            let span = self.scanner.span_from(start);
            if !digits.bytes().all(|digit| digit.is_ascii_digit()) {
                let fault = Code::IllegalCharacter.at(span, "a number cannot have a letter in it");
                return fault.with_hint("a name begins with a letter");
            }
            const OCTAL: &str = "numbers are octal until the pseudo-order DECIMAL";
            let fault = Code::IllegalCharacter.at(span, "8 and 9 are not octal digits");
            match digits.parse::<u16>() {
                Ok(decimal @ ..=MASK) => fault
                    .with_hint(format!("{OCTAL}; {decimal} in octal is {decimal:o}"))
                    .with_fix(span, format!("{decimal:o}")),
                _ => fault.with_hint(OCTAL),
            }
        })
    }

    /// '"' character
    fn character(&mut self) -> Parsed<Term> {
        let start = self.scanner.offset();
        self.scanner.advance();
        let Some(character) = self.scanner.peek().filter(|&next| next != '\n') else {
            let fault = Code::IllegalCharacter
                .at(self.scanner.span_from(start), "no character follows the `\"`");
            return Err(fault.with_hint("write `\"A` with no closing quote; a blank is 240"));
        };
        self.scanner.advance();
        Ok(number(code_of(character, start + 1)? | MARK))
    }

    /// literal = "(" expression [ ")" ] | "[" expression [ "]" ]
    fn literal(&mut self, closing: &str, depth: usize) -> Parsed<Term> {
        let start = self.scanner.offset();
        self.scanner.advance();
        if depth >= DEEPEST_LITERAL {
            let message = format!("literals are nested more than {DEEPEST_LITERAL} deep");
            return Err(Code::IllegalCharacter.at(self.scanner.span_from(start), message));
        }
        self.scanner.skip_blanks();
        let word = self.expression(depth + 1)?.word;
        self.scanner.eat(closing);
        let span = self.scanner.span_from(start);
        let (address, fault) = match closing {
            ")" => self.layout.literal(word, span),
            _ => self.layout.page_zero_literal(word, span),
        };
        self.report(fault);
        Ok(number(address))
    }

    fn value_of(&mut self, name: Name, span: Span) -> Parsed<Term> {
        let meaning = match self.symbols.own(name) {
            Some(entry) => {
                if self.pass != Pass::Early {
                    entry.uses.push(span);
                }
                if !entry.settled {
                    self.unsettled.push(span);
                }
                Some(entry.meaning())
            }
            None => self.symbols.built_in(name),
        };
        let (value, lead) = match meaning {
            Some(Meaning::Number(value)) => (value, Lead::Number),
            Some(Meaning::Order(value)) => (value, Lead::Order),
            Some(Meaning::MemoryReference(value)) => (value, Lead::MemoryReference),
            Some(Meaning::PseudoOrder(PseudoOrder::Radix(radix))) => {
                self.radix = radix;
                (0, Lead::Number)
            }
            // A pseudo-order's name may yet be taken for a label, further down.
            Some(Meaning::PseudoOrder(_)) | None => {
                self.unsettled.push(span);
                self.met_undefined = true;
                if self.pass != Pass::Early {
                    self.report(Some(self.undefined(name, span)));
                }
                (0, Lead::Number)
            }
        };
        Ok(Term { value, lead })
    }

    fn undefined(&self, name: Name, span: Span) -> Fault {
        let written = self.text.slice(span);
        if self.symbols.pseudo_order(name).is_some() {
            let message = format!("{written} is a pseudo-order, and must begin its statement");
            return Code::IllegalCharacter.at(span, message);
        }
        let fault = Code::UndefinedAddress.at(span, format!("{written} is never defined"));
        let first_of_line = !self.faults.contains_key(&self.text.line_of(span.start));
        if self.faults.len() >= MOST_GUESSES || !first_of_line {
            return fault;
        }
        let known = self.symbols.spellings();
        let guess = Hint::guess(written, span, known.iter().map(String::as_str));
        fault.with_hint(guess.unwrap_or_else(|| {
            format!("label a word `{name},` or give it a value with `{name}=`").into()
        }))
    }
}
