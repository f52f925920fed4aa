//! The wording of a syntax error: what was expected, and the likely fix.

use super::Parser;
use crate::language::mol940::scanner::{Symbol, Word, syntax_error};
use crate::source::{Fault, Span, nearest};

pub const A_NAME: &str = "a name";

/// The words that are mistaken for names when they are misspelt.
const WORDS: [&str; 13] = [
    "begin",
    "bump",
    "call",
    "declare",
    "else",
    "end",
    "endp.",
    "entry",
    "goto",
    "procedure",
    "return",
    "then",
    "while",
];
const DOTTED: [&str; 13] = [
    ".lt", ".le", ".eq", ".ne", ".ge", ".gt", ".ncb", ".lsh", ".rsh", ".brs", ".pos", ".neg", ".a",
];

impl Parser<'_> {
    /// The syntax error for finding the next symbol where `wanted` should be.
    #[cold]
    pub(super) fn expected(&self, wanted: &str) -> Box<Fault> {
        let (span, found) = (self.next.span, self.slice(self.next.span));
        let (span, message) = match (self.next.symbol, found) {
            (Symbol::EndOfText, _) => {
                (Span::at(self.previous.span.end), format!("expected {wanted}, but the text ends"))
            }
            (Symbol::Malformed, "%") => (span, "this comment has no `%` to end it".into()),
            (Symbol::Malformed, "'") => (span, "this string is not closed on its line".into()),
            _ => (span, format!("expected {wanted}")),
        };
        syntax_error(span, message, self.hint(wanted).as_deref())
    }

    fn hint(&self, wanted: &str) -> Option<String> {
        let (before, found) = (self.slice(self.previous.span), self.slice(self.next.span));
        let advice = match self.next.symbol {
            Symbol::Word(_) if wanted == A_NAME => {
                return Some(format!("`{found}` is a reserved word; pick another name"));
            }
            Symbol::Malformed if found.len() > 1 => {
                let meant =
                    nearest(found, DOTTED).map(|meant| format!("; did you mean `{meant}`?"));
                return Some(format!("MOL has no such operator{}", meant.unwrap_or_default()));
            }
            Symbol::Mark('=') => "`←` (or `_`) assigns, and `.eq` compares",
            Symbol::Mark('<' | '>') if !wanted.starts_with("`;`") || found == ">" => {
                "compare with `.lt`, `.le`, `.gt` and `.ge`"
            }
            Symbol::Mark('"') => "a string stands in single quotes",
            Symbol::Mark('{' | '}') => "statements are grouped by `begin` and `end`",
            Symbol::Mark(stray) if !stray.is_ascii_graphic() => {
                "MOL has no such character; if it was an arrow, type `_` or save the file as UTF-8"
            }
            Symbol::String => "write `$'A'` for a character; declare a string, and use its name",
            Symbol::Word(Word::Declare | Word::Set | Word::External | Word::Virtual)
                if before == ";" =>
            {
                "declarations come straight after the heading, before any statement"
            }
            Symbol::Word(Word::Else) if before == ";" => "take away the `;` before `else`",
            Symbol::Word(Word::End | Word::Endp) if wanted == "a statement" => {
                "`null` is the statement that does nothing"
            }
            Symbol::Word(Word::Endp) if wanted.ends_with("`end`") => "a `begin` is still open",
            Symbol::Word(Word::End) if wanted.ends_with("`endp.`") => {
                "no `begin` is open; a procedure ends with `endp.`"
            }
            Symbol::Word(Word::To) => "a loop is written `for i from 1 inc 1 to 10 do`",
            Symbol::Word(Word::Procedure) => "has the procedure before this one lost its `endp.`?",
            _ => return self.misspelling().or_else(|| self.lost_semicolon(wanted)),
        };
        Some(advice.to_owned())
    }

    fn misspelling(&self) -> Option<String> {
        let names = [self.next, self.previous].into_iter().filter(|t| t.symbol == Symbol::Name);
        let words = names.map(|token| self.slice(token.span));
        let is_defined = |word: &&str| {
            let names = &self.reading.names;
            names.find(word).is_some_and(|name| names[name].definition.is_some())
        };
        let mut slips = words.filter(|word| word.len() > 2 && !is_defined(word));
        slips.find_map(|word| Some(format!("is `{word}` meant for `{}`?", nearest(word, WORDS)?)))
    }

    fn lost_semicolon(&self, wanted: &str) -> Option<String> {
        let between = self.slice(Span::new(self.previous.span.end, self.next.span.start));
        let begins_line = between.contains('\n') && self.next.symbol != Symbol::EndOfText;
        (wanted.starts_with("`;`") && begins_line).then(|| "end the line before with `;`".into())
    }
}
