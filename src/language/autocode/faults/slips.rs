//! What beginners write for Autocode. Each pattern is matched against one statement.

use super::hints::VARIABLES;
use crate::source::{Slip, Slips};

const WORDS: &str = "words are printed by TEXT(GOOD_DAY), with no quotes";
const JUMP_ROUND_TEXT: &str =
    "only a jump, HALT or RETURN can have a condition: jump round this TEXT with ->5 IF ...";
const COMMENT_AFTER: &str = "a comment after a statement needs a ; before it, and begins with /";
const SEMICOLON: &str = "the ; between two statements is missing";
const UNCLOSED: &str = "close the TEXT with )";
const JUMP: &str = "a jump is written ->5, to a statement labelled 5:";
const CONDITION_LAST: &str = "the condition comes last, and guards a jump: ->5 IF X0 = 0";
const LETTER_O: &str = "that is the letter O; zero is 0";
const NUMBERED: &str = "labels have no names: write ->5, and put 5: before the statement";
const ONLY_OR: &str = "conditions can only be joined by OR: test for the opposite, and jump away";
const HASH: &str = "a # comes before the number, as in CALL #1";
const NO_STEP: &str = "write the sum in full: X0 = X0+1";
const ENDING: &str = "HALT stops the program, and $ ends its text";

pub static SLIPS: Slips = Slips::new(&[
    // TEXT runs on to a `)` that ends a statement, and so swallows whatever else follows.
    Slip::hint(r"^‸T(?:EXT)? \(.*\) IF", JUMP_ROUND_TEXT),
    Slip::hint(r"^T(?:EXT)? \([^()]*\) IF.*[=#<>]", JUMP_ROUND_TEXT).of("warning"),
    Slip::fix(r"^‸T(?:EXT)? \(.*\)« (?://?|#)»", "; /", COMMENT_AFTER),
    Slip::fix(r"^‸T(?:EXT)? \([^)]*\)«» (?:[XYZ]\d|->|HALT|END)", ";", SEMICOLON),
    Slip::fix(r"\)«»‸ (?:PRINT|WRITE|READ|TEXT)[A-Z\s]*\(", ";", SEMICOLON).of("warning"),
    Slip::fix(r"\)«»‸ (?:CALL #|[XYZ]\d+ =)", ";", SEMICOLON).of("warning"),
    Slip::fix(r"^T(?:EXT)? \([^();]*«»;‸ (?:PRINT|WRITE|READ|TEXT|CALL)[^()]*\(", ")", UNCLOSED)
        .of("warning"),
    Slip::fix(r"^‸T(?:EXT)? \([^);]*«»$", ")", UNCLOSED),
    Slip::fix(r#"^(?:PRINT|WRITE|TEXT)(?:LN|F)? \(? "([^"]+)" \)?$"#, "TEXT($1)", WORDS),
    Slip::fix(r"^(?:PRINT|WRITE|TEXT)(?:LN|F)? \(? '([^']{2,})' \)?$", "TEXT($1)", WORDS),
    Slip::fix(r#"‸"([^"\s])""#, "'$1'", "one symbol goes between single quotes: 'A'"),
    Slip::hint(r#"‸""#, WORDS),
    Slip::fix(r"‸'\s+'", "'_'", "spaces are dropped even here: write '_' for a space"),
    Slip::fix(r"‸'\\n'", "'~'", "a newline is '~'"),
    // Other languages' statements.
    Slip::fix(r"^‸(?:GO TO|JUMP|JMP|=>|-|>) (\d+)", "->$1", JUMP),
    Slip::hint(r"^‸[A-Z]\w* :(?:[^=]|$)|^(?:-> ‸|‸GO TO )[A-Z]{2,}\w*$", NUMBERED),
    Slip::fix(r"^‸IF (.+?) (?:THEN (?:GO TO|->)?|GO TO|->) (\d+)$", "->$2 IF $1", CONDITION_LAST),
    Slip::fix(r"^‸IF (.+?) (?:THEN|:)? (HALT|RETURN)$", "$2 IF $1", CONDITION_LAST),
    Slip::hint(r"^‸(?:IF|ELSE|THEN|END IF)", CONDITION_LAST),
    Slip::hint(
        r"^‸(?:FOR|WHILE|REPEAT|UNTIL|CYCLE|LOOP|NEXT|DO)\b",
        "a loop is a label and a jump: ->5 IF X0 < 10",
    ),
    Slip::fix(r"^«‸(?:LET|SET) »[XYZ].*=", "", "an assignment needs no keyword: X0 = 1"),
    Slip::fix(r"^‸DIM X \( (\d+) \)$", "X->$1", "X0 up to X$1 are declared by X->$1"),
    Slip::fix(r"^‸(?:REM\b|COMMENT\b|#|--|!|')", "/", "a comment begins with /"),
    Slip::fix(r"^‸INPUT \(? ([XYZ]\d+) \)?$", "READ ($1)", "a number is read by READ (X0)"),
    Slip::hint(r"^‸INPUT|= ‸(?:INPUT|READ)", "a number is read by READ (X0)"),
    Slip::fix(r"^‸(?:STOP|EXIT|QUIT)$", "HALT", ENDING),
    Slip::fix(r"^‸GO SUB #? (\d+)$", "CALL #$1", "a subroutine is called by CALL #1"),
    Slip::fix(r"^(?:PRINT|WRITE)«‸(?:LN|F)» \(", "", "there is no such form: TEXT(~) ends a line"),
    // The beginning and the end of a routine.
    Slip::fix(r"^‸END \.?$", "$", "a program ends with $").of("FAULT 6"),
    Slip::fix(r"^END« ‸(?:SUB\w*|FUNCTION|\.|#).*»", "", "END stands alone"),
    Slip::fix(r"^«‸RETURN» [^I\s]", "VALUE =", "a function is left by VALUE = ...").of("FAULT 9"),
    Slip::hint(r"^RETURN ‸", "a subroutine has no result: make it a FUNCTION, left by VALUE = ..."),
    Slip::fix(r"^VALUE «‸»[XYZF\d(]", "= ", "write it like this: VALUE = Y0+1"),
    Slip::fix(r"^(?:CALL|SUBROUTINE|FUNCTION|DEVICE|SWITCH|-> SW) «‸»\d", "#", HASH),
    Slip::fix(r"‸F«»\d+ \(", "#", "a function is called by F#1(X0, 5)"),
    Slip::fix(
        r"^(?:SUBROUTINE|FUNCTION) # \d+« ‸\(.*\)»$",
        "",
        "a heading lists no parameters: they are Y0, Y1 and so on",
    ),
    Slip::fix(r"# \d+« \( ‸\)»", "", "with no parameters there are no brackets"),
    // Labels, and letters for digits.
    Slip::fix(r"^‸\d+«O» :", "0", LETTER_O),
    Slip::fix(r"^‸(\d+)«»\s+(?:[A-Z]|->)", ":", "a label has a colon after it: $1:"),
    Slip::fix(r"-> \d+«‸:»$", "", "only the label itself has a colon, not the jump to it"),
    Slip::fix(r"([XYZ])«‸O»(?:[^A-Z]|O|$)", "0", "that is the letter O; for zero write $10"),
    Slip::fix(r"\d«‸O»(?:[^A-Z]|O|$)", "0", LETTER_O),
    Slip::fix(r"[^A-Z]«‸O»\b", "0", LETTER_O),
    Slip::fix(r"([XYZ])«‸[IL]»\b", "1", "that is a letter; for one write $11"),
    // Conditions.
    Slip::fix(r"= ‸=", "=", "equal is a single ="),
    Slip::fix(r"‸!=|< ‸>|‸~=", "#", "not equal is #"),
    Slip::fix(r"= ‸>", ">=", "greater or equal is >="),
    Slip::fix(r"IF[^=<]*«= <»[^>]*$", "<=", "less or equal is <="),
    Slip::fix(r"IF «\(([^()]*‸[=#<>][^()]*)\)»", "$1", "a condition has no brackets round it"),
    Slip::fix(r"‸\|\|?", "OR", "conditions are joined by OR"),
    Slip::hint(r"‸AND|& ‸&", ONLY_OR),
    Slip::hint(r"IF.*[<>].*‸[<>]", "a condition makes one comparison; two are joined by OR"),
    Slip::hint(r"IF[^=#<>]+‸$", "a condition compares two things, as in X0 # 0"),
    Slip::hint(
        r"‸IF\b",
        "only a jump, HALT or RETURN can have a condition: jump round this statement",
    ),
    Slip::hint(r"‸(?:UNLESS|WHEN|THEN)", CONDITION_LAST),
    // Assignments and arithmetic.
    Slip::fix(r"‸:=", "=", "an assignment has a plain ="),
    Slip::fix(r"^([XYZ]\d+) ‸([+-])(?:\+|-)$", "$1 = $1$21", NO_STEP),
    Slip::fix(r"^([XYZ]\d+) ‸([+*/-])= (\w+)$", "$1 = $1$2$3", NO_STEP),
    Slip::fix(r"« (?:/‸/|‸#)» [A-Z]{2}", "; /", COMMENT_AFTER),
    Slip::fix(r"«» / (?:‸|[SFXYZ]‸)[A-Z]+\s+[A-Z]", ";", COMMENT_AFTER),
    Slip::hint(
        r"/ (?:‸[A-Z]|[SFXYZ]‸)[A-Z]+$",
        "/ divides here, and variables have no names; a comment needs a ; before it",
    ),
    Slip::fix(r"«»\s+‸(?:[XYZ]\d+ =|(?:PRINT|WRITE|READ|TEXT)[A-Z\s]*\(|HALT$)", ";", SEMICOLON),
    Slip::fix(r"[=(+-] \d+«‸»[XYZ(]", "*", "multiplication needs its *"),
    Slip::hint(r"[\d)!'] ‸[XYZ]", "an operator, or the ; between two statements, is missing"),
    Slip::fix(
        r"[*/&+-] «‸([-~][XYZ]?\d+)»",
        "($1)",
        "only an expression's first operand may have a sign: write 2*(-3)",
    ),
    Slip::fix(r"‸×", "*", "the teletype multiplies with *"),
    Slip::fix(r"‸÷", "/", "the teletype divides with /"),
    Slip::fix(r"‸[−–—]", "-", "the teletype's minus is a plain -"),
    Slip::fix(r"‸ABS \(([^()]*)\)", "!$1!", "the modulus is written !X0!"),
    Slip::hint(r"\* ‸\*|‸\^", "there are no powers: multiply instead"),
    Slip::hint(r"‸(?:%|MOD)", "there is no remainder: write X0 - X0/X1*X1"),
    Slip::hint(r"\d‸\.\d", "there are whole numbers only"),
    Slip::fix(r"= -?\d+«‸,»\d{3}\b", "", "a number has no commas in it"),
    Slip::hint(
        r"(?:S‸|‸F)[A-Z]+ \(",
        "there are no built-in functions; one's own is called by F#1(X0)",
    ),
    Slip::hint(r"\b(?:S‸|‸F)[A-Z]", VARIABLES),
    // Brackets.
    Slip::fix(r"‸\[([^\[\]]*)\]", "($1)", "brackets are round"),
    Slip::fix(r"^[A-Z][A-Z\s]*?«‸»[^()]+\)$", "(", "this ) has no ( before it"),
    Slip::fix(r"^T(?:EXT)? «‸([^()]+)»$", "($1)", "write it like this: TEXT(GOOD_DAY~)"),
    Slip::fix(r"^([A-Z][A-Z\s]*?) «‸([XYZ]?\d[^,]*|'.')»$", "($2)", "write it like this: $1 ($2)"),
    Slip::fix(
        r"^(PRINT|WRITE|READ) \([^()]*«‸, »",
        "); $1 (",
        "$1 takes one thing at a time: give each its own statement",
    ),
    Slip::fix(r"^[^()]*(?:\([^()]*\)[^()]*)*«‸\)»$", "", "this ) has no ( before it"),
    Slip::fix(r"\)«‸\.»$", "", "a statement ends with its line or a ;, and has no full stop"),
]);
