//! The compiler's flags, O, L, U and M, in plain words and with the likely fix.

use crate::machine::wisp::{LARGEST_INTEGER, NumberStore};
use crate::source::{Definition, Fault, Hint, Span, nearest};

/// The statements that begin with each word.
const FORMS: [(&str, &str); 20] = [
    ("CAR", "`CAR A = 'B`, `CAR A = CDR B` or `CAR A = INPUT`"),
    ("CDR", "`CDR A = B` or `CDR A = NIL`"),
    ("CONNECT", "`CONNECT LP`"),
    ("DEFINE", "`DEFINE LISTS`"),
    ("DISCONNECT", "`DISCONNECT LP`"),
    ("FINISH", "`FINISH LINE ON PRINT` or `FINISH LINE ON PUNCH`"),
    ("LEVEL", "`LEVEL DOWN`"),
    ("LIST", "`LIST A = N1`"),
    ("NEW", "`NEW PAGE`"),
    ("NEXT", "`NEXT LINE ON INPUT`"),
    ("POP", "`POP UP A`"),
    ("PRINT", "`PRINT 'A` for one character, or `PRINT CAR A`"),
    ("PUNCH", "`PUNCH 'A`, `PUNCH CAR A` or `PUNCH DECIMAL CAR A`"),
    ("PUSH", "`PUSH DOWN A`"),
    ("RECALL", "`RECALL A`"),
    ("SAVE", "`SAVE A`"),
    ("SNAP", "`SNAP A` or `SNAP RETURN`"),
    ("START", "`START LIST A`"),
    ("TO", "`TO LOOP`, `TO LOOP IF CAR A = 'B` or `TO LOOP AND BACK`"),
    ("TRACE", "`TRACE A`"),
];

/// Why the words are no statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mistake<'a> {
    NoSuchForm,
    /// What was wanted, and the word that stands there; no word if the statement has ended.
    Expected(&'static str, Option<&'a str>),
    TooLarge(&'a str),
}

/// The `words` at `span` are no statement.
pub fn flag_o(span: Span, words: &[&str], mistake: Mistake) -> Fault {
    let message = match mistake {
        Mistake::NoSuchForm => "this is not a statement of Basic Wisp".to_owned(),
        Mistake::Expected(what, Some(word)) => format!("expected {what}, not `{}`", brief(word)),
        Mistake::Expected(what, None) => format!("expected {what}, but the statement ends"),
        Mistake::TooLarge(word) => format!("{} does not fit in a number store", brief(word)),
    };
    Fault::new(span, "FLAG O", message).with_hint(form_hint(span, words, mistake))
}

/// Flag O for a pair of `DEFINE LISTS`, whose `name` is missing unless it was a good one.
pub fn bad_pair(span: Span, name: Option<&str>) -> Fault {
    let message = match name {
        Some(_) => "this name needs a number from 0 to 255 after it",
        None => "expected a new list name, of two or more letters and digits",
    };
    let hint = "write pairs such as `COMMA, 59`, then a line with only a period";
    Fault::new(span, "FLAG O", message).with_hint(hint)
}

/// The statement of `words` at `span` has an undefined list `name`.
pub fn flag_l(span: Span, words: &[&str], name: &str) -> Fault {
    let hint = match words {
        ["PRINT" | "PUNCH", _] => "an atom is one character: `PRINT 'H, PRINT 'I`",
        _ if name.starts_with('N') && name.ends_with(|last: char| last.is_ascii_digit()) => {
            "the number stores are N1 to N10"
        }
        _ => "a list name is one character, unless `DEFINE LISTS` has given it a longer one",
    };
    Fault::new(span, "FLAG L", format!("there is no list called {}", brief(name))).with_hint(hint)
}

/// The transfer at `span` is to an undefined `label`, which may be a slip for `guess`.
pub fn flag_u(span: Span, label: &str, guess: Option<Hint>) -> Fault {
    let hint = match (label, guess) {
        ("STOP" | "RETURN", _) => format!("label that statement, as in `DONE, {label}`").into(),
        (_, Some(guess)) => guess,
        _ => "a label stands before a comma, and never after a line's period".into(),
    };
    Fault::new(span, "FLAG U", format!("the label {} is not defined", brief(label))).with_hint(hint)
}

/// The list `name` at `span` was first defined on `line`.
pub fn flag_m(span: Span, name: &str, line: usize) -> Fault {
    Fault::new(span, "FLAG M", format!("{} is already defined, on line {line}", brief(name)))
}

/// Flag M for a label.
pub fn label_again(span: Span, name: &str, line: usize) -> Fault {
    flag_m(span, name, line)
        .with_hint("rename one; the word before a comment's period is a label too")
}

/// Any single word is a label, so a slip in `RETURN` would otherwise pass in silence.
pub fn misspelt_return(Definition { name, span, uses, .. }: &Definition) -> Option<Fault> {
    // `RETURN1` and `RETURNS` are likely to be meant.
    let suspect = uses.is_empty() && name.len() <= "RETURN".len();
    (suspect && strsim::osa_distance(name, "RETURN") == 1).then(|| {
        Fault::warning(*span, format!("{name} is a label that nothing goes to"))
            .with_hint("did you mean RETURN?")
            .with_fix(*span, "RETURN")
    })
}

/// The start of a word that may be very long.
fn brief(word: &str) -> &str {
    word.get(..word.floor_char_boundary(40)).unwrap_or_default()
}

fn form_hint(span: Span, words: &[&str], mistake: Mistake) -> Hint {
    let foreign = |character: &char| !matches!(character, ' '..='~' | '≠' | '≤' | '≥' | '×' | '÷');
    if let Some(character) = words.iter().flat_map(|word| word.chars()).find(foreign) {
        return format!("`{character}` is not in Wisp's character set, which is printable ASCII")
            .into();
    }
    let culprit = if let Mistake::Expected(_, word) = mistake { word } else { None };
    let closed_quote = |word: &&str| word.starts_with('\'') && word.get(2..3) == Some("'");
    let run_together =
        |word: &&str| word.len() > 1 && word.contains('=') && !word.starts_with('\'');
    let first = words.first().copied().unwrap_or_default();
    let hint = match (words, mistake) {
        (_, Mistake::TooLarge(_)) => {
            return format!("integers run from -{LARGEST_INTEGER} to {LARGEST_INTEGER}").into();
        }
        (["NEW", "SF"] | ["COPY", "MS"], _) => {
            "it needs a target machine; for statement forms of your own, let BASCMP punch Wisp"
        }
        _ if words.iter().any(closed_quote) => "an atom has an opening quote only: `'A`",
        ([.., "LIST", _], _) | (["LIST", ..], _) if first != "START" => {
            "an integer moves by `LIST A = N1` and `N1 = LIST A`"
        }
        _ if culprit.is_some_and(|word| NumberStore::named(word).is_some()) => {
            "a number store is no list; `LIST A = N1` spells it out on one"
        }
        _ if culprit == Some("INPUT") => "only a CAR takes input: `CAR A = INPUT`",
        (["IF" | "GO" | "GOTO", ..], _) => "a transfer is `TO LOOP` or `TO LOOP IF CAR A = 'B`",
        (["CALL", ..], _) => "a subroutine is called by `TO NAME AND BACK`",
        _ if first != "TO" && words.iter().any(run_together) => "put blanks round `=`: `A = B`",
        _ if NumberStore::named(first).is_some() => {
            "one operation a statement, with blanks between: `N1 = N2 + 1`"
        }
        ([_, "=", ..], _) => "write `A = B`, `A = 'B`, `A = NIL`, `A = CAR B` or `A = CDR B`",
        _ => {
            let verb = nearest(first, FORMS.map(|(verb, _)| verb));
            return match FORMS.iter().find(|(known, _)| Some(*known) == verb) {
                Some(&(verb, forms)) if verb == first => format!("write {forms}").into(),
                Some(&(verb, forms)) => Hint::from(format!("write {forms}"))
                    .fixed_by(Span::new(span.start, span.start + first.len()), verb),
                None => "a comma ends a label or a statement; a comment follows a period".into(),
            };
        }
    };
    hint.into()
}
