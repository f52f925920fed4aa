//! The wording of a syntax error: what was expected, and the likely fix.

use std::fmt;

use crate::language::mol940::names::Names;
use crate::language::mol940::scanner::{Symbol, Token, Word};
use crate::source::{Fault, Hint, Span};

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

/// A rule either gives what it read, or the syntax error that stopped it.
pub type Parsed<T> = Result<T, Box<Fault>>;

pub fn syntax_error(span: Span, message: impl Into<String>, hint: Option<&str>) -> Box<Fault> {
    Box::new(Fault { hint: hint.map(str::to_owned), ..Fault::new(span, "syntax error", message) })
}

fn quoted(word: &str) -> String {
    format!("`{word}`")
}

/// What the parser could have gone on with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Mark(char),
    Word(Word),
    /// Another statement, or this word to close them.
    SemicolonOr(Word),
    IncOrDec,
    Heading,
    Name,
    Statement,
    Value,
    /// Something that no hint depends on, in words.
    Other(&'static str),
}

impl fmt::Display for Wanted {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Mark(mark) => write!(out, "`{mark}`"),
            Self::Word(word) => write!(out, "`{word}`"),
            Self::SemicolonOr(word) => write!(out, "`;` or `{word}`"),
            Self::IncOrDec => out.write_str("`inc` or `dec`"),
            Self::Heading => out.write_str("a heading such as `(main) procedure;`"),
            Self::Name => out.write_str("a name"),
            Self::Statement => out.write_str("a statement"),
            Self::Value => out.write_str("a value"),
            Self::Other(words) => out.write_str(words),
        }
    }
}

/// Where the parser stood when it found `next` in place of what it `wanted`.
pub struct Impasse<'a> {
    pub text: &'a str,
    pub names: &'a Names,
    pub previous: Token,
    pub next: Token,
    pub wanted: Wanted,
}

impl Impasse<'_> {
    pub fn fault(&self) -> Box<Fault> {
        let (span, wanted) = (self.next.span, self.wanted);
        let (span, message) = match (self.next.symbol, self.spelling(self.next)) {
            (Symbol::EndOfText, _) => {
                (Span::at(self.previous.span.end), format!("expected {wanted}, but the text ends"))
            }
            (Symbol::Malformed, "%") => (span, "this comment has no `%` to end it".into()),
            (Symbol::Malformed, "'") => (span, "this string is not closed on its line".into()),
            _ => (span, format!("expected {wanted}")),
        };
        let mut fault = syntax_error(span, message, None);
        if let Some(hint) = self.hint() {
            fault.replace_hint(hint);
        }
        fault
    }

    fn hint(&self) -> Option<Hint> {
        let (found, after_previous) = (self.spelling(self.next), Span::at(self.previous.span.end));
        match self.next.symbol {
            Symbol::Word(_) if self.wanted == Wanted::Name => {
                Some(format!("`{found}` is a reserved word; pick another name").into())
            }
            Symbol::Malformed if found.len() > 1 => {
                let meant = Hint::guess_shown(found, self.next.span, DOTTED, quoted);
                meant.or_else(|| Some("MOL has no such operator".into()))
            }
            Symbol::EndOfText if self.wanted == Wanted::SemicolonOr(Word::Endp) => Some(
                Hint::from("a procedure ends with `endp.`").fixed_by(after_previous, "\nendp."),
            ),
            _ => self.advice().map(Hint::from).or_else(|| self.misspelling()).or_else(|| {
                let hint = Hint::from("end the line before with `;`");
                self.lost_semicolon().then(|| hint.fixed_by(after_previous, ";"))
            }),
        }
    }

    /// For the slips of someone who is used to another language.
    fn advice(&self) -> Option<&'static str> {
        use Word::{Declare, End, Endp, External, Finish, Frozen, Prefix, Set, Virtual};
        let after_name = self.previous.symbol == Symbol::Name;
        let after_semicolon = self.previous.symbol == Symbol::Mark(';');
        let is_ending = matches!(self.wanted, Wanted::SemicolonOr(_));
        let found = self.spelling(self.next);
        Some(match (self.next.symbol, self.wanted) {
            (Symbol::Mark('=') | Symbol::Arrow, Wanted::Word(Word::From))
            | (Symbol::Word(Word::To), Wanted::IncOrDec | Wanted::Word(Word::From)) => {
                "a loop is written `for i from 1 inc 1 to 10 do`"
            }
            (Symbol::Mark('='), _) => "`←` (or `_`) assigns, and `.eq` compares",
            (Symbol::Mark('<'), _) if self.lost_semicolon() => return None,
            (Symbol::Mark('<'), _) if self.wants_semicolon() => {
                "compare with `.lt` or `.le`; before inline ARPAS, put `;`"
            }
            (Symbol::Mark('<' | '>'), _) => "compare with `.lt`, `.le`, `.gt` and `.ge`",
            (Symbol::Mark(':'), _) if after_name && is_ending => "a label is written `(name):`",
            (Symbol::Mark('"'), _) => "a string stands in single quotes",
            (Symbol::Mark('{' | '}'), _) => "statements are grouped by `begin` and `end`",
            (Symbol::Mark(stray), _) if !stray.is_ascii_graphic() => {
                "MOL has no such character; if it was an arrow, type `_` or save the file as UTF-8"
            }
            (Symbol::Mark('-') | Symbol::Word(Word::If | Word::Not), Wanted::Value) => {
                "here, such a value must stand in brackets"
            }
            (Symbol::Arrow, Wanted::Mark(';' | ')'))
                if after_name && found == "_" && self.gap().is_empty() =>
            {
                "`_` is the arrow; a name has only letters and digits, and `=` gives a preset"
            }
            (Symbol::Malformed, _) if found == "'" => "end the string with `'` on the same line",
            (Symbol::String, _) => {
                "write `$'A'` for a character; declare a string, and use its name"
            }
            (Symbol::Name, _) if found.eq_ignore_ascii_case("endp") => {
                "`endp.` has a full stop, with no blank before it"
            }
            (Symbol::Word(Declare | Set | External | Virtual | Frozen | Prefix), _)
                if after_semicolon =>
            {
                "declarations come straight after the heading, before any statement"
            }
            (Symbol::Word(Word::Else), _) if after_semicolon => "take away the `;` before `else`",
            (Symbol::Word(End | Endp), Wanted::Statement) => {
                "`null` is the statement that does nothing"
            }
            (Symbol::Word(Endp), Wanted::SemicolonOr(End) | Wanted::Word(End)) => {
                "a `begin` is still open"
            }
            (Symbol::Word(End), Wanted::SemicolonOr(Endp)) => {
                "no `begin` is open; a procedure ends with `endp.`"
            }
            (Symbol::Word(Word::Procedure), Wanted::Heading) => {
                "the name comes first, and stands in brackets"
            }
            (Symbol::Word(Word::Procedure), _)
            | (Symbol::Word(Finish), Wanted::Statement | Wanted::SemicolonOr(Endp)) => {
                "has the procedure before this lost its `endp.`?"
            }
            _ => return None,
        })
    }

    fn misspelling(&self) -> Option<Hint> {
        let is_defined =
            |word| self.names.find(word).is_some_and(|name| self.names[name].definition.is_some());
        [self.previous, self.next].into_iter().find_map(|token| {
            let word = self.spelling(token);
            if token.symbol != Symbol::Name || word.len() <= 2 || is_defined(word) {
                return None;
            }
            // The full stop of a misspelt `endp.` is part of the word.
            let rest = self.text[token.span.end..].strip_prefix('.');
            let has_stop = rest.is_some_and(|rest| !rest.starts_with(char::is_alphabetic));
            let span = Span::new(token.span.start, token.span.end + usize::from(has_stop));
            Hint::guess_shown(&self.text[span.start..span.end], span, WORDS, quoted)
        })
    }

    fn lost_semicolon(&self) -> bool {
        let begins_line = self.gap().contains('\n') && self.next.symbol != Symbol::EndOfText;
        self.wants_semicolon() && begins_line
    }

    const fn wants_semicolon(&self) -> bool {
        matches!(self.wanted, Wanted::Mark(';') | Wanted::SemicolonOr(_))
    }

    /// The blanks and comments between the two symbols.
    fn gap(&self) -> &str {
        &self.text[self.previous.span.end..self.next.span.start]
    }

    fn spelling(&self, token: Token) -> &str {
        &self.text[token.span.start..token.span.end]
    }
}
