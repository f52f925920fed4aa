//! The hints that need the parser's own knowledge. Those that the text alone suggests are in
//! [`super::slips`], and take their place.

use super::{Listed, quoted};
use crate::language::autocode::keywords;
use crate::language::autocode::scanner::{FOREIGN, Scanner, written};
use crate::source::{Fault, Hint, Span};

pub const VARIABLES: &str =
    "variables have no names: they are X0, X1, ... and a routine's Y0, Y1, ...";

/// For a statement that begins with nothing that a statement can.
pub fn unknown_statement(mut scanner: Scanner, text: &str) -> Box<Fault> {
    let first = scanner.here();
    if let Some(label) = scanner.number() {
        let hint = format!("a label has a colon after it: {}:", label.value.min(999));
        return Listed::NotRecognised.at(
            label.span,
            "a statement cannot begin with a number",
            hint,
        );
    }
    if scanner.letters().is_empty() {
        let hint = match scanner.peek() {
            Some(b'-' | b'=' | b'>') => "a jump is written ->5",
            Some(FOREIGN) => "the teletype has no such character, so only a comment may hold it",
            _ => "a comment begins with /",
        };
        let message = format!("a statement cannot begin with {}", quoted(text, first));
        return Listed::NotRecognised.at(first, message, hint);
    }
    // Spaces mean nothing, but they do show which word the writer had in mind.
    let letters = scanner.span_from(0);
    let first_word = written(text, letters).split_whitespace().next().unwrap_or_default();
    let first_word = Span::new(letters.start, letters.start + first_word.len());
    let guess = |span| keywords::guess(text, span).map(|hint| (span, hint));
    scanner.number();
    let (span, hint) = match scanner.peek() {
        Some(b'=') if keywords::nearest(written(text, letters)) != Some("VALUE") => {
            (first_word, VARIABLES.into())
        }
        _ => guess(letters).or_else(|| guess(first_word)).unwrap_or_else(|| {
            let hint = "expected a keyword such as PRINT, an assignment such as X0 = 1, or a jump";
            (first_word, hint.into())
        }),
    };
    Listed::NotRecognised.at(span, format!("{} is not a statement", quoted(text, span)), hint)
}

/// Why there is no operand here.
pub fn operand(scanner: Scanner) -> &'static str {
    match scanner.peek() {
        Some(b'-' | b'+' | b'~') => {
            "only an expression's first operand may have a sign: write 2*(-3)"
        }
        Some(letter) if letter.is_ascii_alphabetic() => VARIABLES,
        None => "finish the expression, or end the line with % to go on below",
        _ => "an operand is a number, a variable, 'A', S, F#1(...), (...) or !...!",
    }
}

/// For a `closing` sign that is not where `scanner` is. At the statement's end it can only go there.
pub fn unclosed(closing: &str, scanner: Scanner) -> Option<Hint> {
    let hint = Hint::from(format!("put a {closing} at the end"));
    scanner.is_at_end().then(|| hint.fixed_by(scanner.here(), closing))
}
