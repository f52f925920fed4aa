//! What those who know Fortran or Basic write for Titan Autocode.

use super::faults::NO_MULTIPLICATION_SIGN;
use crate::source::{Slip, Slips};

const REMARK: &str = "a remark goes in square brackets, as an instruction of its own";
const CYCLE: &str = "a cycle is written FOR I = first : step : last";
const NUMBERED: &str = "labels are numbers: write -> 7, and put 7: before the instruction";
const IN_FULL: &str = "write the sum in full: I = I + 1";
const SQUARE: &str = "a size or a subscript goes in square brackets: A[I]";
const WORDS: &str = "words are printed by TEXT:like this:";

pub static SLIPS: Slips = Slips::new(&[
    // Remarks.
    Slip::fix(r"(?:^|;) «‸(?:REM\b|COMMENT\b|#|//|!) ([^\[\]]*?)» $", "[ $1 ]", REMARK),
    Slip::fix(r"« /‸/ ([^\[\]]*?)» $", "; [ $1 ]", REMARK),
    Slip::fix(r"(?:^|;) \[[^\[\]]*\]«» ‸[^;\s]", ";", "put ; or a new line after a comment"),
    Slip::fix(r"\w«»\s+‸\[[^\[\]]*\] $", ";", REMARK).of("CHARACTER"),
    // Jumps. The letters of a word that is out of place are read as a product of variables.
    Slip::fix(r"‸(?:GO TO|JUMP) (\d+)", "-> $1", "a jump is written -> 7"),
    Slip::fix(r"‸(?:GO SUB|CALL) (\d+)", "-> $1 ->", "a subroutine is entered by -> 7 ->"),
    Slip::fix(
        r"«‸IF\s+([^;]+?) (?:THEN (?:GO TO|->)?|GO TO|->) (\d+)» (?:;|$)",
        "-> $2 IF $1",
        "a condition follows its jump: -> 7 IF X > 0",
    ),
    Slip::hint(
        r"(?:^|;) (?:\d+ :)? [A-Z*.][^;>]*\s(?:‸IF|I‸F|IF\s[^;]*‸[=<>~])",
        "only a jump can have a condition: jump round this instruction with -> 7 IF ...",
    ),
    Slip::hint(r"-> [A-Z]?‸[A-Z]{2}|‸[A-Z]{2,} :(?:[^=:][^:]*)?$", NUMBERED),
    Slip::fix(r"(?:^|;) \d+«»\s+‸[A-Z*.-]", ":", "a label is written 7: before its instruction"),
    Slip::fix(r"=‸=", "=", "equal is a single ="),
    Slip::fix(r"IF[^;]*«‸#»", "~", "not equal is ~"),
    Slip::fix(r"=‸>", ">=", "greater or equal is >="),
    Slip::fix(r"=‸<", "<=", "less or equal is <="),
    // Cycles.
    Slip::fix(r"\bFOR \S+ =[^;:]*?«\s+TO\s+(\w+)\s+STEP\s+(-?\w+)»", " : $2 : $1", CYCLE),
    Slip::fix(r"\bFOR \S+ =[^;:]*?«\s+TO\s+»", " : 1 : ", CYCLE),
    Slip::fix(r"\bFOR \S+ =[^;:]*:«»[^;:]+‸(?:;|$)", " 1 :", CYCLE),
    Slip::fix(r"\bFOR \S+ =[^;]*«‸,»", ":", CYCLE),
    Slip::fix(r"«‸(?:NEXT\b \w*|END FOR)» (?:;|$)", "REPEAT", "a cycle ends with REPEAT"),
    // Calculations. After a stroke, a product would become part of the divisor.
    Slip::hint(r"‸\*\*", "write XX for a square, or LIBRARY 3 (X : Y : Z) for Y to the power Z"),
    Slip::hint(
        r"/[^;+-]*‸[*×]",
        "there is no multiplication sign, and A/B C is A/(BC): write (A/B)C",
    ),
    Slip::fix(r"=[^;]*[\w)\]]« ‸[*×] ([\d.]*\d)»", "($1)", NO_MULTIPLICATION_SIGN),
    Slip::fix(r"=[^;]*[\w)\]]« ‸[*×] »[A-Z(]", " ", NO_MULTIPLICATION_SIGN),
    Slip::fix(r"‸[−–—]", "-", "type a plain minus, -"),
    Slip::fix(r"[/+-] «‸(- \w+)»", "($1)", "two signs may not stand together: write A/(-B)"),
    Slip::fix(r"‸[\d.]+«E»[+-]?\d", "&", "1000 is written 1&3").of("warning"),
    Slip::fix(r"‸\*?\w+«\(([^()]*)\)»", "[$1]", SQUARE).of("warning: this multiplies"),
    Slip::fix(r"(?:^|[;:]) ‸\*?\w+«\(([^()]*)\)» =", "[$1]", SQUARE),
    Slip::fix(r"PROGRAM[^;]*«‸\((\d+)\)»", "[$1]", SQUARE),
    Slip::fix(r"=[^;]*\b[A-Z]{3,}«\s+‸([A-Z]|[\d.]+)\b»", "($1)", "the argument goes in brackets"),
    Slip::fix(r"‸:=", "=", "a calculation is written X = A + B"),
    Slip::fix(r"«‸LET\s+»\S+ =", "", "a calculation needs no keyword: X = A + B"),
    Slip::fix(r"([*.]?\w+)« ([+-])‸[+-]» (?:;|$)", " = $1 $2 1", IN_FULL),
    Slip::fix(r"([*.]?\w+) «\+‸=»", "= $1 +", IN_FULL),
    // Brackets.
    Slip::fix(r"‸\([^()\[\];]*?«» (?:;|$)", ")", "close the ( with )").of("MISMATCHED"),
    Slip::fix(r"\([^()\[\];]*«‸\]»", ")", "close the ( with )"),
    Slip::fix(r"\[[^()\[\];]*«‸\)»", "]", "close the [ with ]"),
    Slip::fix(r"=[^(\[;]*«‸\)»", "", "take it out, or add the ( that it should close"),
    // Input and output.
    Slip::fix(
        r"«(?:‸INPUT\s+|READ\s+‸)([*.]?\w+)» (?:;|$)",
        "$1 = INPUT",
        "a number is read by X = INPUT",
    ),
    Slip::fix(r#"(?:PRINT|TEXT) ‸["']([^"':]*)["']"#, "TEXT:$1:", WORDS),
    Slip::fix(r#"PRINT \( ‸["']([^"':]*)["'] \)|TEXT ‸\(([^():]*)\)"#, "TEXT:$1$2:", WORDS),
    Slip::hint(
        r"PRINT (?:‸[^(]|\([^;]*\) ‸(?:;|$))",
        "give the digits before and after the point, PRINT (X) 3:4, or of an index, PRINT (I) 3",
    ),
    Slip::fix(r"«‸(?:HALT|EXIT|QUIT)» (?:;|$)", "STOP", "STOP ends the run"),
]);
