//! What those who know Algol or C write for PL516.

use crate::source::{Slip, Slips};

const SEMICOLON: &str = "the `;` between two statements is missing";
const NO_SEMICOLON: &str = "no `;` may stand before .ELSE";
const USE_WHEN: &str = "an .IF always has an .ELSE; without one, use .WHEN";
const SQUARE: &str = "a size or a subscript goes in square brackets";
const IN_FULL: &str = "write the sum in full: N := N + 1";

pub static SLIPS: Slips = Slips::new(&[
    Slip::fix(r"(?:‸//|/‸/|‸\.?(?:COMMENT|REM)\b)", "&", "a comment begins with &"),
    // Assignments and expressions.
    Slip::fix(r"‸=", ":=", "`=` compares, and `:=` assigns").of("ERROR 137"),
    Slip::fix(r"(\w+)« ‸([+-])[+-]»", " := $1 $2 1", IN_FULL).of("ERROR 137"),
    Slip::fix(r"(\w+) «‸([+-])=» \w+ (?:[;&]|\.E|$)", ":= $1 $2", IN_FULL).of("ERROR 137"),
    Slip::hint(r"‸[+*/-]=", IN_FULL).of("ERROR 137"),
    Slip::fix(r"‸\(([^()]*)\)", "[$1]", SQUARE).of("ERROR 333"),
    Slip::fix(
        r"(?::=|\() «-‸»[A-Z(]",
        ".NEG ",
        "a sign is part of a number; .NEG negates the rest",
    ),
    Slip::fix(r":=[^;]*\w« ‸% »\w+ (?:;|$)", " .MOD ", "the remainder is .MOD; % begins an order"),
    Slip::fix(r"‸'(\w)'", "$$$1", "`'` begins an octal number; a character is written $$A"),
    Slip::hint(r"\d‸\.\d", "there are whole numbers only"),
    // Conditions.
    Slip::fix(r"=‸=", "=", "equal is a single ="),
    Slip::fix(r"‸!=", ".NE", "not equal is .NE"),
    Slip::fix(r"=‸>", ".GE", "greater or equal is .GE"),
    Slip::fix(r"«=<»[^;<>]*‸\.(?:THEN|DO)", ".LE", "less or equal is .LE"),
    Slip::fix(r"‸:=", "=", "`:=` assigns, and `=` compares").of("ERROR 410"),
    Slip::fix(
        r"\.(?:IF|WHEN|UNLESS|WHILE|UNTIL)« \(([^()]*‸[^()]+)\) »\.(?:THEN|DO)",
        " $1 ",
        "a condition has no brackets round it",
    ),
    Slip::hint(
        r"(?:[=<>]|\.NE|\.LE|\.GE) \w+ ‸[+*/-]",
        "a relation has one constant or variable on its right: move the sum to the left",
    ),
    // The words that go together.
    Slip::fix(r"^ «‸»(?:END|ELSE)\b", ".", "the language's own words begin with a full stop"),
    Slip::fix(r"‸\.THEN", ".DO", "a loop has .DO, not .THEN").of("ERROR 143"),
    Slip::fix(r"‸\.DO", ".THEN", "only a loop has .DO; a choice has .THEN").of("ERROR 152"),
    Slip::fix(r"«‸»(?:\w+ :=|\.BEGIN|\.GOTO)", ".DO ", "put .DO before it").of("ERROR 143"),
    Slip::fix(r"«‸»(?:\w+ :=|\.BEGIN|\.GOTO)", ".THEN ", "put .THEN before it").of("ERROR 152"),
    Slip::fix(r"«‸;»⏎\.ELSE", "", NO_SEMICOLON).of("ERROR 144"),
    Slip::fix(r"^ «\.IF»\s(?:[^;:\n]|:=)*\.THEN[^;\n]*⏎‸(?:;|\.END)", ".WHEN", USE_WHEN)
        .of("ERROR 144"),
    Slip::fix(r"^ «\.WHEN»\s[^;\n]*⏎‸\.ELSE", ".IF", "only .IF has an .ELSE"),
    Slip::fix(r"‸\.?GO\s+\.?TO\b", ".GOTO", "a jump is .GOTO"),
    Slip::fix(r"«‸\.?RETURN» (?:[;&]|\.E|$)", ".EXIT", "a procedure is left by .EXIT"),
    // Procedures.
    Slip::fix(r"«‸\.?CALL\s+»[A-Z]", "", "a procedure is called by its name alone"),
    Slip::fix(r"‸\( \)", "", "with no parameter there are no brackets"),
    Slip::fix(r"«‸(\w+)» (?:;|$)", "($1)", "the parameter goes in brackets").of("ERROR 250"),
    Slip::fix(r"[^\s&]«»⏎‸(?:;|\.END)", ")", "close the ( with )").of("ERROR 251"),
    Slip::hint(r"\.PROCEDURE \w+ ‸\(", "write `@ .PROCEDURE P;`, and find the parameter in @"),
    Slip::hint(
        r"‸(?:PRINT|WRITE|READ|INPUT)\w* \(",
        "there is no library: copy the routines for input and output from the sample shellsort",
    )
    .of("ERROR 423"),
    // Declarations, and what parts them.
    Slip::fix(r"\.INTEGER[\w\s,]*\w«»\s+‸\w+ [,;]", ",", "names have commas between them"),
    Slip::hint(r"\.INTEGER.*‸:?=", "an integer has no first value: assign one after .BEGIN"),
    Slip::fix(r"‸:=", "=", "a constant is declared with `=`").of("ERROR 275"),
    Slip::fix(
        r"^[^&\n]*[^&;\s]«»(?:⏎&.*)* \n⏎‸(?:[A-Z%#@]|\.(?:BEGIN|IF|WH|UN|FOR|GOTO|EXIT|REP))",
        ";",
        SEMICOLON,
    )
    .of("ERROR 145"),
]);
