//! What those who know Algol write for VALGOL.

use super::faults::ON_THE_RIGHT;
use crate::source::{Slip, Slips};

const SIGN: &str = "a sign can only start an expression: write (-X)";
const LOGIC: &str = "and is .A, or is .V, and not is .-";
const BOUNDS: &str = "bounds are written 0 .. 9";

pub static BOTH: Slips = Slips::new(&[
    Slip::fix(r"^ «‸»(?:END|ELSE|THEN|DO)\b", ".", "a keyword begins with a point").of("SYNTAX"),
    Slip::fix(
        r"[^\s,;]«» \n⏎‸(?:[\w(]|\.(?:IF|UNTIL|FOR|BEGIN))",
        " .,",
        "end the line before with `.,`",
    )
    .of("SYNTAX"),
    Slip::fix(r"«‸»\.\d", "0", "a number has a digit on both sides of its point, as in 0.5"),
    Slip::fix(r"\.(?:IF|UNTIL|WHILE)\b[^,;]*«‸==?»", ".=", "a comparison is written .="),
    Slip::fix(r"« ‸(?:\.,|;)»⏎\.ELSE", "", "take out the `.,` before .ELSE"),
    Slip::fix(r"« (?:\.,|;)»⏎‸\.ELSE", "", "take out the `.,` before .ELSE"),
    Slip::fix(r#"‸"([^"']*)""#, "'$1'", "strings go in 'single quotes'"),
    Slip::fix(r"«‸\.»(?:PRINT|EDIT)\b", "", "PRINT and EDIT have no point"),
    Slip::fix(r"‸\.(?:INTEGER|INT|VAR)\b", ".REAL", "every variable is .REAL"),
    Slip::fix(r"\.END «‸[.;]» $", "", "nothing follows the last .END").of("TEXT LEFT"),
    Slip::hint(r"‸\.WHILE\b[^,;]*\.DO", "a loop is written .UNTIL e .DO s, with the opposite test"),
]);

pub static ONE: Slips = Slips::new(&[
    Slip::fix(
        r"(?:^|[,;]|\.(?:THEN|ELSE|DO|BEGIN)) «([A-Z]\w*) (?:‸:= ([\w(][\w\s()+*-]*?)|= ((?:[A-Z]\w* ‸[+*-]|‸[\d(])[\w\s()+*-]*?))» (?:\.[,E]|;|$)",
        "$2$3 = $1",
        ON_THE_RIGHT,
    )
    .of("SYNTAX"),
    Slip::fix(r"« (?:\.,|;)»⏎‸\.END", "", "VALGOL I has no empty statement: take out the last `.,`"),
    Slip::fix(r"(?:^|[,;(]) «‸- »\w", "0 - ", "VALGOL I has no signs: write (0 - X)"),
    Slip::hint(r"PRINT ‸\(", "PRINT stands alone, and prints what EDIT(e, 'text') has placed"),
]);

pub static TWO: Slips = Slips::new(&[
    Slip::fix(r"‸:=", "=", "an assignment is written X = 1"),
    Slip::fix(r"[*/] «‸(- \w+)»", "($1)", SIGN),
    Slip::fix(r"\.A«‸ND»\b", "", LOGIC),
    Slip::fix(r"‸\.OR\b", ".V", LOGIC),
    Slip::fix(r"‸\.NOT\b", ".-", LOGIC),
    Slip::fix(r"‸\.TO\b", ".STEP 1 .UNTIL", "write .FOR I = 1 .STEP 1 .UNTIL 9 .DO s"),
    Slip::fix(r"\.ARRAY.*0« ‸: »", " .. ", BOUNDS),
    Slip::fix(r"\.ARRAY.*(?:\[|\(\.) «‸»\d+ (?:\]|\.\))", "0 .. ", BOUNDS),
    Slip::hint(r"PRINT ‸\(", "PRINT stands alone; a number is printed by WRITE(X, 1)"),
]);
