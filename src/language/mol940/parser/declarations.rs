//! Declarations (5C).

use super::Parser;
use crate::language::mol940::arpas::generated::Purpose;
use crate::language::mol940::arpas::{Atom, Label};
use crate::language::mol940::constants;
use crate::language::mol940::faults::Complaint;
use crate::language::mol940::faults::syntax::{Parsed, Wanted};
use crate::language::mol940::names::{Meaning, Role};
use crate::language::mol940::scanner::{Symbol, Word};
use crate::language::mol940::tree::{Declaration, Item, Preset};
use crate::source::{FaultList, NameKind, Span};

/// A prefix is written many times over, so no more of it than this is kept.
const LONGEST_PREFIX: usize = 16;

impl Parser<'_> {
    /// declarations = { (declare | set | external | virtual | frozen | prefix) ";" }
    pub(super) fn declarations(&mut self) -> Parsed<Vec<Declaration>> {
        let mut declarations = Vec::new();
        loop {
            if self.eat_word(Word::Declare) {
                // With no linker, every name is as external as it can be.
                self.eat_word(Word::External);
                declarations.extend(self.list(Self::item)?);
            } else if self.eat_word(Word::Set) {
                declarations.extend(self.list(Self::equate)?);
            } else if self.eat_word(Word::External) {
                self.list(|parser| parser.name(Role::External))?;
            } else if self.eat_word(Word::Frozen) {
                self.list(|parser| parser.name(Role::Virtual))?;
            } else if self.eat_word(Word::Virtual) {
                self.list(|parser| parser.name(Role::Virtual).and_then(|_| parser.bound()))?;
            } else if self.eat_word(Word::Prefix) {
                declarations.extend(self.prefix()?);
            } else {
                return Ok(declarations);
            }
            self.expect_mark(';')?;
        }
    }

    /// item = name [bound] ["=" (preset | "(" preset { "," preset } ")")]
    fn item(&mut self) -> Parsed<Declaration> {
        let (name, bound) = (self.name(Role::Definition)?, self.bound()?);
        let kind = if bound.is_some() { NameKind::Array } else { NameKind::Variable };
        self.reading.names.classify(name.name, kind);
        let presets = if !self.eat_mark('=') {
            Vec::new()
        } else if self.eat_mark('(') {
            let presets = self.list(Self::preset)?;
            self.expect(Symbol::Mark(')'), Wanted::Other("`,` or `)`"))?;
            presets
        } else {
            vec![self.preset()?]
        };
        Ok(Declaration::Item(Item { name, bound, presets }))
    }

    /// bound = "[" (name | number) "]"
    fn bound(&mut self) -> Parsed<Option<(Atom, Span)>> {
        if !self.eat_mark('[') {
            return Ok(None);
        }
        let bound = (self.name_or_number()?, self.previous.span);
        self.expect_mark(']')?;
        Ok(Some(bound))
    }

    /// preset = value | string
    fn preset(&mut self) -> Parsed<Preset> {
        if self.next.symbol == Symbol::String {
            self.string().map(Preset::String)
        } else {
            self.value().map(Preset::Word)
        }
    }

    /// equate = name "=" value
    fn equate(&mut self) -> Parsed<Declaration> {
        let mention = self.name(Role::Definition)?;
        self.reading.names.classify(mention.name, NameKind::Constant);
        self.expect_mark('=')?;
        let value = self.value()?;
        let names = &mut self.reading.names;
        let meaning = match value {
            Atom::Number(number) => Meaning::Constant(number.value),
            Atom::Label(Label::Name(other)) => match names[other].meaning {
                constant @ Meaning::Constant(_) => constant,
                _ => Meaning::Alias(other),
            },
            Atom::Label(Label::Generated(_)) | Atom::Here => Meaning::Word,
        };
        // A second definition is a fault, and changes nothing.
        if names[mention.name].definition == Some(mention.span) {
            names.mean(mention.name, meaning);
        }
        Ok(Declaration::Set(mention, value))
    }

    /// prefix = "prefix" "for" ("generated" "labels" | "temporaries") ":" string
    fn prefix(&mut self) -> Parsed<Option<Declaration>> {
        self.expect_word(Word::For)?;
        let purpose = if self.eat_name("temporaries") {
            Purpose::Temporary
        } else if self.eat_name("generated") && self.eat_name("labels") {
            Purpose::Label
        } else {
            return Err(self.expected(Wanted::Other("`generated labels` or `temporaries`")));
        };
        self.expect_mark(':')?;
        let mut prefix = self.string()?.to_ascii_lowercase();
        if !prefix.starts_with(|first: char| first.is_ascii_alphabetic())
            || !prefix.chars().all(|next| next.is_ascii_alphanumeric())
        {
            self.reading.faults.record(Complaint::BadPrefix.at(self.previous.span));
            return Ok(None);
        }
        prefix.truncate(LONGEST_PREFIX);
        Ok(Some(Declaration::Prefix(purpose, prefix)))
    }

    /// value = name | ["-"] number
    fn value(&mut self) -> Parsed<Atom> {
        if self.eat_mark('-') { Ok(self.number()?.negated().into()) } else { self.name_or_number() }
    }

    pub(super) fn name_or_number(&mut self) -> Parsed<Atom> {
        match self.next.symbol {
            Symbol::Name => Ok(self.take_name(Role::Use).name.into()),
            Symbol::Number => Ok(self.number()?.into()),
            _ => Err(self.expected(Wanted::Other("a name or a number"))),
        }
    }

    fn string(&mut self) -> Parsed<String> {
        let span = self.expect(Symbol::String, Wanted::Other("a string"))?;
        constants::string(self.slice(span), span)
    }
}
