//! What those who know Algol or C write for MOL.

use crate::source::{Slip, Slips};

const COMMENT: &str = "a comment stands between per cent signs";
const LOOP: &str = "a loop is written `for i from 1 inc 1 to 10 do`";
const HEADING: &str = "the name comes first, and stands in brackets";
const ENDING: &str = "a procedure ends with `endp.`, full stop and all";
const CHARACTER: &str = "a character is written `$'A'`";

pub static SLIPS: Slips = Slips::new(&[
    // Comments.
    Slip::fix(r"«(?:‸//|/‸/|‸#)([^%]*?)» $", "%$1 %", COMMENT),
    Slip::hint(
        r"[\w)\]] ‸% \w+ (?:[;).]|$)",
        "the remainder is `↑` (or `^`); `%` begins a comment",
    ),
    Slip::fix(r"(?:^|;) ‸%[^%]*?«» $", " %", "this comment needs a `%` to end it"),
    // Loops and choices.
    Slip::fix(r"\bfor \w+« ‸(?::?=|_|←|<-) (\w+)\s+to\b»", " from $1 inc 1 to", LOOP),
    Slip::hint(r"\bfor \w+ ‸", LOOP),
    Slip::fix(r"\bif\b[^;]*«‸do»\b", "then", "`if` goes with `then`"),
    Slip::fix(r"\bwhile\b[^;]*«‸then»\b", "do", "`while` goes with `do`"),
    Slip::fix(r"«;»⏎‸else\b", "", "take away the `;` before `else`"),
    Slip::fix(r"‸\{", "begin", "statements are grouped by `begin` and `end`"),
    Slip::fix(r"‸\}", "end", "statements are grouped by `begin` and `end`"),
    Slip::fix(r"(?:^|;) «(\w+) ‸:»(?:[^=]|$)", "($1):", "a label is written `(name):`"),
    // Relations, which need a blank on either side.
    Slip::fix(r"\b(?:if|while)\b[^;]*?« ‸==? »[^;]*\b(?:then|do)\b", " .eq ", "`.eq` compares"),
    Slip::fix(r" ‸(?:!=|<>|#) ", " .ne ", "not equal is `.ne`"),
    Slip::fix(r" ‸<= ", " .le ", "less or equal is `.le`"),
    Slip::fix(r" ‸>= ", " .ge ", "greater or equal is `.ge`"),
    Slip::fix(r"\b(?:if|while)\b[^;]*?« ‸< »[^;>]*\b(?:then|do)\b", " .lt ", "less is `.lt`"),
    Slip::fix(r"\b(?:if|while)\b[^;]*?« ‸> »", " .gt ", "greater is `.gt`"),
    Slip::fix(r"\.(?:lt|le|eq|ne|ge|gt)«‸\. »", " ", "a relation has a full stop only before it"),
    Slip::fix(r"\w\s+«‸»(?:lt|le|eq|ne|ge|gt)\s", ".", "a relation begins with a full stop"),
    Slip::fix(r" (?:‸&&|&‸&) ", " and ", "conditions are joined by `and` and `or`"),
    Slip::fix(r" ‸\|\| ", " or ", "conditions are joined by `and` and `or`"),
    // Assignments and values.
    Slip::fix(r"\+‸=", "_+", "`←+` (or `_+`) adds to a variable"),
    Slip::fix(r"(\w+) \+‸\+", "bump $1", "`bump` adds 1"),
    Slip::fix(r"«(\w+) --»⏎‸", "bump down $1", "`bump down` takes 1"),
    Slip::fix(
        r"(?:^|;|\b(?:then|else|do|begin)\b) [\w\[\]]+ «‸=»[^=]",
        "_",
        "`←` (or `_`) assigns, and `.eq` compares",
    ),
    Slip::fix(r"‸mod\b", "^", "the remainder is `↑` (or `^`)"),
    Slip::hint(r"\d‸\.\d", "there are whole numbers only"),
    Slip::fix(r#"\bdeclare\b.*«‸"([^"']*)"»"#, "'$1'", "a string stands in single quotes"),
    Slip::fix(r#"‸["']([^"'])["']"#, "$'$1'", CHARACTER),
    Slip::hint(
        r#"‸""#,
        "declare a string, as in `declare s = 'HI/'`, and print it by `putmsg($s)`",
    ),
    Slip::fix(r"(?:^|;)[^();]*\([^();]*«‸»;", ")", "close the ( with )"),
    // Calls.
    Slip::fix(r"\b(?:put\w+|return)«\s+‸(\$?\w+)» (?:;|$)", "($1)", "it goes in brackets"),
    Slip::hint(r"‸(?:print|write)\w* \(", "the library prints by putnum, putch, putmsg and crlf")
        .of("PRINT"),
    // Headings, declarations and endings.
    Slip::fix(r"^ «(\w+) ‸procedure»", "($1) procedure", HEADING),
    Slip::fix(r"^ «‸procedure\s+(\w+)»", "($1) procedure", HEADING),
    Slip::fix(r"(?:^|;) «(?:int|integer|var)»\s+‸\w", "declare", "`declare` makes a variable"),
    Slip::fix(r"\bdeclare\b.*«‸\((\w+)\)»", "[$1]", "a bound goes in square brackets"),
    Slip::fix(r"‸end\.|‸endp\b \.?", "endp.", ENDING),
]);
