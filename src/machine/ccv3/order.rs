//! The syntax table: the phrases, and the items of which their alternatives are made.

use std::ops::Range;

use crate::source::Address;

/// An index of [`Code::phrases`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PhraseNumber(pub u32);

impl PhraseNumber {
    pub const GOAL: Self = Self(0);

    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// What is done with a literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Read,
    Write,
    Copy,
    Move,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    Literal(char),
    Phrase(PhraseNumber),
    Digit,
    Any,
    Nil,
    Mode(Mode),
    Star,
    TotalFail,
    RecoverInput,
    Mark,
    Plant,
    ReadBuffer,
    ExecuteBuffer,
    PrintCode,
}

impl Item {
    /// The built-in phrases, each by what stands between its brackets.
    const BUILT_IN: &[(&str, Self)] = &[
        ("R", Self::Mode(Mode::Read)),
        ("W", Self::Mode(Mode::Write)),
        ("C", Self::Mode(Mode::Copy)),
        ("M", Self::Mode(Mode::Move)),
        ("D", Self::Digit),
        ("A", Self::Any),
        ("", Self::Nil),
        ("ST", Self::Star),
        ("TF", Self::TotalFail),
        ("RI", Self::RecoverInput),
        ("0", Self::Mark),
        ("P", Self::Plant),
        ("RB", Self::ReadBuffer),
        ("EB", Self::ExecuteBuffer),
        ("PR", Self::PrintCode),
        ("_", Self::Literal(' ')),
        ("~", Self::Literal('\n')),
        (",", Self::Literal(',')),
        ("[", Self::Literal('[')),
    ];

    pub fn built_in(name: &str) -> Option<Self> {
        Self::BUILT_IN.iter().find(|(known, _)| *known == name).map(|&(_, item)| item)
    }

    /// As a definition spells it.
    pub fn written(self, code: &Code) -> String {
        match (Self::BUILT_IN.iter().find(|(_, item)| *item == self), self) {
            (Some((name, _)), _) => format!("[{name}]"),
            (None, Self::Phrase(phrase)) => format!("[{}]", code.name(phrase)),
            (None, Self::Literal(character)) => character.to_string(),
            (None, _) => String::new(),
        }
    }
}

#[derive(Clone)]
pub struct Phrase {
    pub name: String,
    /// Each is a run of [`Code::items`], and none is empty.
    pub alternatives: Vec<Range<Address>>,
}

#[derive(Clone)]
pub struct Code {
    pub items: Vec<Item>,
    /// The first is the goal.
    pub phrases: Vec<Phrase>,
}

impl Code {
    fn name(&self, phrase: PhraseNumber) -> &str {
        self.phrases.get(phrase.index()).map_or("", |phrase| &phrase.name)
    }

    pub(super) fn alternative(
        &self,
        phrase: PhraseNumber,
        number: usize,
    ) -> Option<Range<Address>> {
        self.phrases.get(phrase.index())?.alternatives.get(number).cloned()
    }
}
