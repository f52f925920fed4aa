//! What is wrong with a TOML file, worded for someone who knows neither TOML nor Rust.

use std::fmt::{self, Display};
use std::ops::Range;

use serde::de::{Expected, Unexpected};

use super::syntax::Slip;
use crate::source::{nearest, unknown};

#[derive(Debug)]
pub struct Error {
    problem: Problem,
    /// The innermost place that is known.
    span: Option<Range<usize>>,
    /// The names that lead to the setting at fault, outermost first.
    path: Vec<String>,
}

#[derive(Debug)]
pub enum Problem {
    Syntax(Slip),
    Needs(Need),
    MissingSetting(&'static str),
    UnknownSetting {
        name: String,
        known: &'static [&'static str],
    },
    UnknownChoice(&'static [&'static str]),
    /// In the words of the parser, or of the type that refused the value.
    Other(String),
}

/// What a setting must be given, in place of what it has.
#[derive(Debug, thiserror::Error)]
pub enum Need {
    #[error("text in quotes")]
    Text,
    #[error("true or false, without quotes")]
    Boolean,
    #[error("a number, without quotes")]
    Number,
    #[error("a whole number, without quotes")]
    WholeNumber,
    #[error("a number that is not negative")]
    NotNegative,
    #[error("a smaller number")]
    SmallerNumber,
    #[error("a list, between [ and ]")]
    List,
    /// `[name]` was written for `[[name]]`.
    #[error("a list")]
    ListOfTables,
    #[error("a table, such as {{ name = value }}")]
    Table,
    /// As the setting's own type describes it.
    #[error("{0}")]
    Described(String),
}

impl Error {
    /// Places the error at `span`, unless it has a place already.
    pub fn at(mut self, span: Range<usize>) -> Self {
        self.span.get_or_insert(span);
        self
    }

    pub fn within(mut self, name: &str) -> Self {
        self.path.insert(0, name.to_owned());
        self
    }

    pub fn span(&self) -> Range<usize> {
        self.span.clone().unwrap_or(0..0)
    }
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self { problem, span: None, path: Vec::new() }
    }
}

impl From<Need> for Error {
    fn from(need: Need) -> Self {
        Problem::Needs(need).into()
    }
}

impl Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let key = self.path.join(".");
        match &self.problem {
            Problem::Syntax(slip) => slip.fmt(out),
            Problem::Needs(need @ Need::ListOfTables) => {
                write!(out, "`{key}` needs {need}; as a heading it is written [[{key}]]")
            }
            Problem::Needs(need) => write!(out, "`{key}` needs {need}"),
            Problem::MissingSetting(name) => write!(out, "`{name}` is missing"),
            Problem::UnknownSetting { name, known } => match nearest(name, known.iter().copied()) {
                Some(_) => out.write_str(&unknown("setting", name, known.to_vec())),
                None => {
                    write!(
                        out,
                        "there is no setting called `{name}` here, only {}",
                        known.join(", ")
                    )
                }
            },
            Problem::UnknownChoice(known) => {
                write!(out, "`{key}` must be \"{}\"", known.join("\" or \""))
            }
            Problem::Other(words) => out.write_str(words),
        }
    }
}

impl std::error::Error for Error {}

impl serde::de::Error for Error {
    fn custom<T: Display>(words: T) -> Self {
        Problem::Other(words.to_string()).into()
    }

    fn invalid_type(_: Unexpected, expected: &dyn Expected) -> Self {
        Need::Described(expected.to_string()).into()
    }

    fn invalid_value(found: Unexpected, expected: &dyn Expected) -> Self {
        Self::invalid_type(found, expected)
    }

    fn missing_field(name: &'static str) -> Self {
        Problem::MissingSetting(name).into()
    }

    fn unknown_field(name: &str, known: &'static [&'static str]) -> Self {
        Problem::UnknownSetting { name: name.to_owned(), known }.into()
    }

    fn unknown_variant(_: &str, known: &'static [&'static str]) -> Self {
        Problem::UnknownChoice(known).into()
    }
}
