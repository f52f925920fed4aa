//! The likely cause of a syntax error, from the symbols on either side of it.

use crate::language::meta_common::Scanner;
use crate::machine::valgol::Model;
use crate::source::{Hint, Span};

/// The keywords of both languages, and those that VALGOL I lacks.
const BOTH: [&str; 8] = [".BEGIN", ".END", ".REAL", ".IF", ".THEN", ".ELSE", ".UNTIL", ".DO"];
const ONLY_TWO: [&str; 7] = [".ARRAY", ".PROCEDURE", ".FOR", ".STEP", ".WHILE", ".TRUE", ".FALSE"];
/// The words that have no point, so that a name can be taken for one.
const BARE: [&str; 6] = ["PRINT", "EDIT", "READ", "WRITE", "EJECT", "WHOLE"];
pub const ON_THE_RIGHT: &str = "VALGOL I puts the variable on the right: X + 1 = X";

pub fn hint(model: Model, source: &Scanner) -> Option<Hint> {
    let (last, next) = (source.slice(source.last()), source.next_symbol());
    let [last, next] = [last, next].map(str::to_uppercase);
    // Whether the two are really one word.
    let joined = source.last().end == source.at() && next.starts_with(char::is_alphanumeric);
    if joined && BARE.contains(&last.as_str()) {
        return Some(
            format!("a name that begins with {last} is taken for that word: rename it").into(),
        );
    }
    let keywords = || BOTH.into_iter().chain(ONLY_TWO);
    let mut own = keywords().filter(|word| model == Model::Two || BOTH.contains(word));
    if let Some(meant) = own.find(|word| word[1..] == last || word[1..] == next) {
        let start = if meant[1..] == last { source.last().start } else { source.at() };
        let hint = Hint::from(format!("a keyword begins with a point: write {meant}"));
        return Some(hint.fixed_by(Span::at(start), "."));
    }
    let hint = match (model, last.as_str(), next.as_str()) {
        (.., "") => "each .BEGIN needs its .END",
        (.., "'") => "a string must close on the same line, and cannot hold a quote",
        (.., "\"") => "strings go in 'single quotes'",
        (.., ".") => "a number has a digit on both sides of its point, as in 0.5",
        (.., "COMMENT" | "%" | "#") | (_, "COMMENT", _) => "VALGOL has no comments",
        (_, ".," | ";", ".ELSE") => "take out the `.,` before .ELSE",
        (Model::One, _, ".REAL") => "a block has one declaration, straight after .BEGIN",
        (Model::One, ".," | ";", ".END" | ".," | ";") => {
            "VALGOL I has no empty statement: take out the `.,` before this"
        }
        (Model::One, ..) if follows_assignment(source) => ON_THE_RIGHT,
        (Model::One, _, "-" | "+") => "VALGOL I has no signs: write (0 - X)",
        (Model::One, _, "/") => "VALGOL I has no division: multiply by a fraction such as 0.5",
        (Model::One, _, "<" | ">" | ".L" | ".G") => "VALGOL I's only comparison is .=",
        (Model::One, _, word) if ONLY_TWO.contains(&word) => "only VALGOL II has that word",
        (Model::One, "=", _) | (Model::One, _, ":") => ON_THE_RIGHT,
        (.., "=") => "a comparison is written .=",
        (Model::Two, _, ":") => "an assignment is written X = 1, and bounds 0 .. 9",
        (Model::Two, _, "-" | "+") => "a sign can only start an expression: write (-X)",
        (Model::Two, _, ".REAL" | ".ARRAY" | ".PROCEDURE") => {
            "declarations come straight after .BEGIN, each ended by `.,`"
        }
        (Model::Two, _, ".IF") => "put an inner .IF in brackets, or between .BEGIN and .END",
        (.., word) if word.starts_with('.') && !keywords().any(|known| known == word) => {
            return Hint::guess(source.next_symbol(), source.next_span(), keywords());
        }
        _ => return None,
    };
    Some(hint.into())
}

/// Whether an operator follows `= X`, as it does in `X = X + 1`.
fn follows_assignment(source: &Scanner) -> bool {
    let before = source.text()[..source.last().start].trim_end();
    before.ends_with('=') && !before.ends_with(".=") && source.rest().starts_with(['+', '-', '*'])
}
