//! What the editor is told of Autocode's text.

use super::keywords;
use super::scanner::{Line, Scanner};
use crate::language::comment::after_mark;
use crate::language::resemblance::opening;
use crate::language::{Comment, Resemblance};

/// A `;` ends a comment, so another is begun after it. A last `%` would take in the next line, so a
/// stroke is put after it.
pub const COMMENT: Comment = Comment::Special {
    add: |line| {
        let guard = if is_continued(line) { " /" } else { "" };
        format!("/ {}{guard}", line.replace(';', ";/"))
    },
    remove: |line| {
        let comment = after_mark(line, "/")?;
        let is_whole = comment
            .split(';')
            .skip(1)
            .all(|next| matches!(next.trim_start().chars().next(), None | Some('/')));
        let unguarded = comment.strip_suffix(" /").filter(|line| is_continued(line));
        is_whole.then(|| unguarded.unwrap_or(comment).replace(";/", ";"))
    },
};

/// Whether `line` ends with a `%`, or with one that has been guarded.
fn is_continued(line: &str) -> bool {
    line.trim_end_matches([' ', '\t', '/']).ends_with('%')
}

pub fn keywords() -> Vec<String> {
    keywords::in_full().chain(["IF", "OR"]).map(String::from).collect()
}

pub fn resemblance(text: &str) -> Resemblance {
    let (text, mut line, mut start, mut verdicts) = (opening(text), Line::default(), 0, Vec::new());
    while start < text.len() {
        start = line.read(text, start);
        while let Some(labelled) = line.next_statement() {
            verdicts.extend(fits(labelled.statement));
        }
    }
    Resemblance::by_share(verdicts.into_iter())
}

/// Comments, machine code and `$` tell nothing, since PAL has the like.
fn fits(mut statement: Scanner) -> Option<bool> {
    Some(match statement.peek()? {
        b'/' | b'*' | b'$' => return None,
        b'X' | b'Y' | b'Z' => {
            statement.advance();
            statement.peek().is_some_and(|next| next.is_ascii_digit() || b"XYZ(-".contains(&next))
        }
        _ if keywords::take(&mut statement).is_some() => {
            matches!(statement.peek(), None | Some(b'(' | b'#' | b'=')) || statement.sees("IF")
        }
        _ => statement.sees("->"),
    })
}
