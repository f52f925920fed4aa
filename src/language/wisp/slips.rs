//! What those who know Lisp or Basic write for Wisp. A fault starts where its statement does.

use crate::source::{Slip, Slips};

const TRANSFER: &str = "a transfer is `TO LOOP` or `TO LOOP IF CAR A = 'B`";
const BLANKS: &str = "put blanks round `=`: `A = B`";
const READING: &str = "a character is read into a CAR: `CAR A = INPUT`";

pub static SLIPS: Slips = Slips::new(&[
    Slip::fix(r"‸\w+«:»(?:\s|$)", ",", "a label ends with a comma"),
    Slip::fix(r"‸[^,.]*[^,.']«;»", ",", "a comma ends a statement, and a period the line"),
    // Transfers.
    Slip::fix(r"«‸(?:GO TO|JUMP)»\s+\w", "TO", TRANSFER),
    Slip::fix(r"‸CALL\s+(\w+)", "TO $1 AND BACK", "a subroutine is called by `TO NAME AND BACK`"),
    Slip::fix(
        r"«‸IF\s+([^,.]+?)\s+(?:THEN\s+(?:(?:GO )?TO\s+)?|(?:GO )?TO\s+)(\w+)» (?:[,.]|$)",
        "TO $2 IF $1",
        TRANSFER,
    ),
    Slip::hint(
        r"‸(?:[^T,.]|T[^O])[^,.]*\sIF\s",
        "only a transfer can have a condition: go round this statement with `TO NEXT IF ...`",
    ),
    // Signs, and the blanks round them.
    Slip::fix(r"‸[\w\s]*«(?::=|==)»", "=", "a single `=` both assigns and compares"),
    Slip::fix(r"‸[\w\s]*\w«(?:= |\s+=)»[^\s=]", " = ", BLANKS),
    Slip::fix(
        r"‸N\d+\s+=\s+\w+«(?:([+*/-]) |\s+([+*/-]))»\w",
        " $1$2 ",
        "one operation a statement, with blanks between: `N1 = N2 + 1`",
    ),
    // Operands.
    Slip::fix(r"‸[^,.]*?C[AD]R« \((\w+)\)»", " $1", "CAR and CDR take no brackets: `CDR A`"),
    Slip::hint(r"‸[^,.]*C[AD]R\s+C[AD]R\b", "take one step at a time: `P = CDR A, P = CDR P`"),
    Slip::fix(r"‸[^,.]*\s«(?:NULL|NONE)»\b", "NIL", "the atom that means empty is NIL"),
    Slip::fix(r#"‸[^,.'"]*«["']([^"'\s])["']»"#, "'$1", "an atom has an opening quote only: `'A`"),
    Slip::hint(r#"‸(?:PRINT|PUNCH) ""#, "an atom is one character: `PRINT 'H, PRINT 'I`"),
    Slip::hint(
        r"‸(?:PRINT|PUNCH)\s+N\d",
        "spell the number out with `LIST A = N1`, and print each CAR of that list",
    ),
    Slip::fix(r"«‸(?:READ|INPUT)\s+(\w)» (?:[,.]|$)", "CAR $1 = INPUT", READING),
    Slip::fix(r"«‸»\w\s+=\s+INPUT\b", "CAR ", READING),
    // Statements with a word left out.
    Slip::fix(r"‸PUSH«»\s+\w (?:[,.]|$)", " DOWN", "write `PUSH DOWN A`"),
    Slip::fix(r"‸POP«»\s+\w (?:[,.]|$)", " UP", "write `POP UP A`"),
    Slip::fix(r"‸FINISH\s+LINE«» (?:[,.]|$)", " ON PRINT", "write `FINISH LINE ON PRINT`"),
]);
