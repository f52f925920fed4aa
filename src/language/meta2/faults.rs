//! The hints that go with a syntax error in a grammar.

use crate::language::meta_common::Scanner;
use crate::source::{Hint, Slip, Slips};

const KEYWORDS: [&str; 8] =
    [".SYNTAX", ".END", ".ID", ".NUMBER", ".STRING", ".EMPTY", ".OUT", ".LABEL"];

/// The likely cause of a syntax error at the next symbol.
pub fn hint(source: &Scanner) -> Option<Hint> {
    let next = source.next_symbol();
    let hint = match next {
        "" => "each equation ends with `.,` or `;`, and the grammar with `.END`",
        "=" => UNENDED,
        "'" => "a string must close on the same line, and cannot hold a quote",
        "\"" => "strings go in 'single quotes'",
        "[" => "this comment is never closed with `]`",
        "|" => "alternatives are parted by `/`",
        ":" => "an equation is written NAME = ... .,",
        "*" | "+" | "?" | "{" => "a repetition is written $ X, and an option (X / .EMPTY)",
        ")" | "/" if matches!(source.slice(source.last()), "/" | "(" | "=") => {
            "an alternative that matches nothing is written .EMPTY"
        }
        _ if source.slice(source.last()) == "*" && next.starts_with(char::is_numeric) => {
            "each call has only two labels, *1 and *2"
        }
        _ if KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(next)) => return None,
        _ => return Hint::guess(next, source.next_span(), KEYWORDS),
    };
    Some(hint.into())
}

const ENDED: &str = "each equation ends with `.,` or `;`";
const UNENDED: &str = "the equation before this one needs `.,` or `;` at its end";
const HEADING: &str = "a grammar begins .SYNTAX NAME, naming its main rule";
const POINT: &str = "a keyword begins with a point";
const REPEAT: &str = "a repetition is written $ X";

/// What those who know BNF or regular expressions write.
pub static SLIPS: Slips = Slips::new(&[
    Slip::fix(r"‸(?://|#)([^\[\]]*?) $", "[$1 ]", "a comment goes in [ square brackets ]"),
    // The heading and the end.
    Slip::fix(r"«‸»(?:ID|NUMBER|STRING|EMPTY|OUT|LABEL)\b", ".", POINT).of("UNDEFINED"),
    Slip::fix(r"^ «»(?:‸SYNTAX\s+\w|END⏎‸\z)", ".", POINT),
    Slip::fix(r"\A⏎«‸»(\w+) =", ".SYNTAX $1\n", HEADING).of("SYNTAX"),
    Slip::fix(r"\.SYNTAX \w+« ‸(?:;|\.,)»", "", "the heading has nothing after its name"),
    Slip::fix(r"(?:;|\.,)«»⏎‸\z", "\n.END", "a grammar ends with `.END`"),
    // Equations.
    Slip::fix(r"[^\s,;]«» \n⏎(?:\w+ ‸=|‸\.END\b)", " .,", UNENDED),
    Slip::fix(r"«‸\.» $", ".,", ENDED),
    Slip::fix(r"^ \w+ «‸(?:::?=|->|:)»", "=", "an equation is written NAME = ... .,"),
    Slip::fix(r"‸<(\w+)>", "$1", "a rule's name has no angle brackets"),
    Slip::fix(r"‸\|", "/", "alternatives are parted by `/`"),
    Slip::fix(r"‸, ", " ", "only blanks stand between items, or between fields"),
    Slip::fix(r#"‸"([^"']*)""#, "'$1'", "strings go in 'single quotes'"),
    Slip::fix(
        r"/ «‸»(?:\)|;|\.,)",
        ".EMPTY",
        "an alternative that matches nothing is written .EMPTY",
    ),
    Slip::fix(r"=[^()]*\([^()]*?«» ‸(?:;|\.,)", ")", "close the ( with )"),
    Slip::fix(r"‸\.NUM\b", ".NUMBER", "did you mean .NUMBER?"),
    // Repetitions and options.
    Slip::fix(r"(\w+|'[^']*'|\([^()]*\))‸\*", "$ $1", REPEAT),
    Slip::fix(r"‸\{([^{}]*)\}", "$($1)", REPEAT),
    Slip::fix(r"(\w+|'[^']*'|\([^()]*\))‸\?", "($1 / .EMPTY)", "an option is written (X / .EMPTY)"),
    Slip::hint(r"\s‸([+*-])\s", "a sign that is to be matched goes in quotes: '$1'"),
    // Output.
    Slip::fix(r"\.OUT «‸('[^']*'|\*[12]?)»", "($1)", "the fields of .OUT go in brackets"),
    Slip::fix(r"\.OUT \([^()]*«‸([A-Z]\w*)»", "'$1'", "text to be written goes in 'single quotes'"),
    Slip::fix(
        r"\.LABEL« ‸\( ('[^']*'|\*[12]?) \)»",
        " $1",
        ".LABEL has one field, and no brackets",
    ),
]);
