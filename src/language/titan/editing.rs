//! What the editor is told of Titan Autocode's text.

use super::keywords::KEYWORDS;
use crate::language::comment::unpadded;
use crate::language::{Comment, Resemblance, resemblance};

/// The words that stand within an expression.
const FUNCTIONS: &str = "SQRT LOG EXP SIN COS TAN ARCSIN ARCCOS ARCTAN MOD INTPT RADIANS DEGREES INTEGER INPUT ROW CHAR";

/// Square brackets nest in a comment, so a line whose own do not match is given more round it.
pub const COMMENT: Comment = Comment::Special { add: enclose, remove: disclose };

/// How many square brackets are open after each character.
fn depths(text: &str) -> impl Iterator<Item = isize> {
    text.chars().scan(0, |depth, character| {
        *depth += isize::from(character == '[') - isize::from(character == ']');
        Some(*depth)
    })
}

fn enclose(line: &str) -> String {
    let opened = 1 - depths(line).min().unwrap_or(0).min(0);
    let closed = opened + depths(line).last().unwrap_or(0);
    format!("{} {line} {}", "[".repeat(opened.unsigned_abs()), "]".repeat(closed.unsigned_abs()))
}

fn disclose(line: &str) -> Option<String> {
    let line = line.trim_end();
    let inner = line.strip_prefix('[')?.strip_suffix(']')?;
    if depths(line).position(|depth| depth == 0) != Some(line.chars().count() - 1) {
        return None;
    }
    let bare = unpadded(inner.trim_start_matches('[').trim_end_matches(']'));
    Some(if enclose(bare) == line { bare } else { unpadded(inner) }.to_owned())
}

pub fn keywords() -> Vec<String> {
    let words = KEYWORDS.iter().map(|keyword| keyword.spelling);
    words.chain(FUNCTIONS.split(' ')).map(String::from).collect()
}

/// Its hallmark is a line such as `PROGRAM 1`.
pub fn resemblance(text: &str) -> Resemblance {
    Resemblance::by_hallmark(resemblance::lines(text).any(|line| {
        let number = line.strip_prefix("PROGRAM").map(str::trim_start);
        number.is_some_and(|number| number.starts_with(|first: char| first.is_ascii_digit()))
    }))
}
