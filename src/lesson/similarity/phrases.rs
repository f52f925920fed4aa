//! An answer as overlapping runs of symbols, in which neither names nor layout count.
//!
//! The compiler says which text is statements, and so leaves out comments, and which is names.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use crate::language::{Compilation, Language, Options};
use crate::source::{Span, Text};

/// In symbols.
const PHRASE_LENGTH: usize = 7;
/// In bytes. What follows in a longer answer is not compared.
const MOST_READ: usize = 1 << 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fingerprint(u64);

pub struct Phrase {
    pub fingerprint: Fingerprint,
    /// The first and the last.
    pub lines: (usize, usize),
}

#[derive(PartialEq, Eq)]
enum Symbol {
    /// A name that the compiler knows, by its place among the definitions.
    Defined(usize),
    /// A variable that needs no definition, such as `X1` or `A`.
    Variable(String),
    Fixed(String),
}

pub fn phrases(language: &dyn Language, answer: &str) -> Vec<Phrase> {
    let text = Arc::new(Text::new(&answer[..answer.floor_char_boundary(MOST_READ)]));
    let symbols = symbols(&text, &language.compile(&text, &Options::default()));
    let phrase = |run: &[(usize, Symbol); PHRASE_LENGTH]| {
        let [(first, _), .., (last, _)] = run;
        Phrase { fingerprint: fingerprint(run), lines: (text.line_of(*first), text.line_of(*last)) }
    };
    symbols.array_windows().map(phrase).collect()
}

/// A name counts only as where in the run it first stands: `A = B+A` is `P = Q+P`, but not `P = P+Q`.
fn fingerprint(run: &[(usize, Symbol)]) -> Fingerprint {
    let mut hasher = DefaultHasher::new();
    for (_, symbol) in run {
        match symbol {
            Symbol::Fixed(spelling) => spelling.hash(&mut hasher),
            name => run.iter().position(|(_, other)| other == name).hash(&mut hasher),
        }
    }
    Fingerprint(hasher.finish())
}

/// Each with its offset.
fn symbols(text: &Text, compilation: &Compilation) -> Vec<(usize, Symbol)> {
    let mut names = BTreeMap::new();
    for (index, definition) in compilation.definitions.iter().enumerate() {
        let spans = definition.uses.iter().chain([&definition.span]);
        names.extend(spans.map(|span| (span.start, (span.end, index))));
    }
    let (mut symbols, mut offset) = (Vec::new(), 0);
    for statement in statements(text, compilation) {
        offset = offset.max(statement.start);
        while let Some(rest) = text.as_str().get(offset..statement.end)
            && let Some(first) = rest.chars().next()
        {
            let word = rest.find(|next: char| !next.is_alphanumeric()).unwrap_or(rest.len());
            let spelling = rest[..word.max(first.len_utf8())].to_uppercase();
            let (end, symbol) = match names.get(&offset) {
                Some(&(end, index)) if end > offset => (end, Symbol::Defined(index)),
                _ => (offset + word.max(first.len_utf8()), undefined(spelling)),
            };
            if !first.is_whitespace() {
                symbols.push((offset, symbol));
            }
            offset = end;
        }
    }
    symbols
}

/// In the order of the text. All of an answer that does not compile is taken for a statement.
fn statements(text: &Text, compilation: &Compilation) -> Vec<Span> {
    let Some(program) = compilation.runnable() else {
        return vec![Span::new(0, text.as_str().len())];
    };
    let mut spans: Vec<Span> = program.map().statements().iter().map(|each| each.span).collect();
    spans.sort_unstable();
    spans
}

fn undefined(spelling: String) -> Symbol {
    let letters = spelling.trim_end_matches(|last: char| last.is_ascii_digit());
    let is_variable = letters.len() <= 1 + usize::from(letters != spelling)
        && letters.starts_with(char::is_alphabetic);
    if is_variable { Symbol::Variable(spelling) } else { Symbol::Fixed(spelling) }
}
