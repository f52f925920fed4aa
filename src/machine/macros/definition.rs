//! Macro definitions: a template, and a code body that both compilers read alike.

use std::ops::Range;
use std::sync::Arc;

use super::deck::{Deck, Place, Reading, check_length};
use super::dialect::Dialect;
use super::faults::Fatal;
use super::tree::{Found, Matching, Tree};
use crate::source::nearest;

const MOST_PARAMETERS: usize = 9;
/// The most characters in all templates and code bodies together.
pub const MOST_STORED: usize = 2_000_000;

/// The control characters of the flag line. The paper calls a code body its MCT.
#[derive(Clone, Copy, Debug, Default)]
pub struct Flags {
    pub source_end: char,
    pub source_parameter: char,
    pub code_end: char,
    pub code_parameter: char,
    /// The fewest digits in a label that BASCMP generates.
    pub label_digits: usize,
}

/// A statement or a template, as the compiler has it. Its characters are ASCII.
#[derive(Clone, Debug)]
pub struct Statement {
    pub text: String,
    pub delimiter: char,
    pub place: Place,
}

impl Statement {
    pub fn with_delimiter(&self) -> String {
        format!("{}{}", self.text, self.delimiter)
    }
}

/// A part of a code body.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    Literal(String),
    /// The two characters after a parameter flag.
    Call {
        parameter: char,
        conversion: char,
    },
    EndOfLine,
}

#[derive(Debug)]
pub struct Macro {
    /// From 0, in order of definition.
    pub number: usize,
    pub template: Statement,
    pub body: Vec<Piece>,
}

/// A statement that is a call on a macro.
#[derive(Clone, Debug)]
pub struct Match {
    pub definition: Arc<Macro>,
    /// Where each actual parameter is in the statement.
    pub parameters: Vec<Range<usize>>,
}

/// What the line that ends a macro says is to come.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sequel {
    AnotherMacro,
    Statements,
}

#[derive(Clone, Debug, Default)]
pub struct Macros {
    pub all: Vec<Arc<Macro>>,
    tree: Tree,
    /// The characters in them all.
    stored: usize,
    /// The pieces of all their code bodies.
    pieces: usize,
}

impl Macros {
    /// macro = template {line} end-of-line flag [end-of-line flag]
    ///
    /// Nothing is changed unless the whole of it has been read.
    pub fn define<D: Dialect>(&mut self, deck: &mut Deck, flags: Flags) -> Reading<Sequel> {
        let template = D::statement(deck, flags)?;
        if template.text.matches(flags.source_parameter).count() > MOST_PARAMETERS {
            let flag = flags.source_parameter;
            return Err(Fatal::TooManyParameters { flag }.at(template.place));
        }
        let (mut body, mut stored) = (Vec::new(), self.stored + template.text.len());
        loop {
            if stored > MOST_STORED {
                return Err(Fatal::MacrosTooLong.at(template.place));
            }
            match line::<D>(deck, flags, &mut body)? {
                0 => break,
                length => stored += length,
            }
        }
        let is_last = deck.read()? == flags.code_end;
        let number = self.all.len();
        self.tree.insert(&template.text, flags.source_parameter, number, D::MATCHING);
        self.pieces += body.len();
        self.all.push(Arc::new(Macro { number, template, body }));
        self.stored = stored;
        Ok(if is_last { Sequel::Statements } else { Sequel::AnotherMacro })
    }

    pub fn find(
        &self,
        statement: &Statement,
        matching: Matching,
        effort: &mut u64,
    ) -> Option<Match> {
        let Found { number, parameters } =
            self.tree.find(statement.text.as_bytes(), matching, effort)?;
        Some(Match { definition: Arc::clone(self.all.get(number)?), parameters })
    }

    /// Snapshots share them only until a statement defines another.
    pub fn footprint(&self) -> usize {
        let bodies = self.pieces * size_of::<Piece>() + self.stored;
        self.all.len() * size_of::<Macro>() + bodies + self.tree.footprint()
    }

    /// The template that `statement` most resembles.
    pub fn nearest(&self, statement: &Statement) -> Option<&str> {
        nearest(&statement.text, self.all.iter().map(|it| it.template.text.as_str()))
    }
}

/// line = {character | parameter flag, parameter, conversion} end-of-line flag
///
/// Gives its length, which is 0 for the line that ends the macro.
fn line<D: Dialect>(deck: &mut Deck, flags: Flags, body: &mut Vec<Piece>) -> Reading<usize> {
    deck.next_card();
    let (mut character, start) = (deck.read()?, deck.place());
    let (mut literal, mut length) = (String::new(), 0);
    while character != flags.code_end {
        if character == flags.code_parameter {
            end_literal(&mut literal, body);
            body.push(call::<D>(deck, flags)?);
        } else {
            literal.push(character);
            check_length(&literal, start, flags.code_end)?;
        }
        length += 1;
        if length > MOST_STORED {
            return Ok(length);
        }
        character = deck.read()?;
    }
    end_literal(&mut literal, body);
    if length > 0 {
        body.push(Piece::EndOfLine);
    }
    Ok(length)
}

fn end_literal(literal: &mut String, body: &mut Vec<Piece>) {
    if !literal.is_empty() {
        body.push(Piece::Literal(std::mem::take(literal)));
    }
}

/// call = parameter, conversion
fn call<D: Dialect>(deck: &mut Deck, flags: Flags) -> Reading<Piece> {
    let flag = deck.place();
    let (parameter, conversion) = (deck.read()?, deck.read()?);
    if D::is_call(parameter, conversion) && ![parameter, conversion].contains(&flags.code_end) {
        return Ok(Piece::Call { parameter, conversion });
    }
    Err(Fatal::BadCall { flags, wanted: D::CALL }.at(flag))
}
