//! What the editor is told of PL516's text.

use super::symbol::{Symbol, WORDS, word};
use crate::language::{Resemblance, resemblance};

pub fn keywords() -> Vec<String> {
    WORDS.iter().map(|(word, _)| format!(".{word}")).collect()
}

/// A line fits if it has one of the language's words after a full stop, or an assignment.
pub fn resemblance(text: &str) -> Resemblance {
    let has_word = |line: &str| {
        line.split('.').skip(1).any(|rest| {
            let spelling = rest.split(|next: char| !next.is_ascii_alphanumeric()).next();
            spelling.is_some_and(|spelling| !matches!(word(spelling), Symbol::Wrong(_)))
        })
    };
    let code = || {
        let lines = resemblance::lines(text).filter(|line| !line.starts_with('&'));
        lines.map(|line| line.split('&').next().unwrap_or_default().to_owned())
    };
    if !code().any(|line| has_word(&line)) {
        return Resemblance::NONE;
    }
    Resemblance::by_share(code().map(|line| has_word(&line) || line.contains(['_', '←', ';'])))
}
