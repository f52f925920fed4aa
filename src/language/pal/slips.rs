//! What those who know another assembler write for PAL. Each pattern is matched against a line.

use crate::source::{Slip, Slips};

const COMMENT: &str = "a comment begins with `/`";
const NOT_COMMENT: &str = "a `;` begins another statement; a comment begins with `/`";
const LABEL: &str = "a label has its comma directly after it: `$1,`";
const HERE: &str = "the address of this word is `.`, as in `JMP .-1`";
const CHARACTER: &str = "the code of a character is one double quote and the character: `\"$1`";

pub static SLIPS: Slips = Slips::new(&[
    // A `;` begins a new statement, so the words of such a comment are taken for names.
    Slip::fix(r"^ «;+» ‸", "/", COMMENT),
    Slip::fix(r"«;» ‸[A-Z]+(?:\s+[A-Z]\w*){2}", "/", NOT_COMMENT).of("UA"),
    Slip::fix(r"\s«;» ‸[A-Z]+\s+[A-Z]{2}", "/", NOT_COMMENT).of("UA"),
    Slip::fix(r"«‸(?:#|!)»(?:\s|$)", "/", COMMENT),
    // Labels and definitions.
    Slip::hint(r"‸\w+_", "a name has only letters and digits").of("UA"),
    Slip::fix(r"(?:^|[,;]) ‸(\w+)« [:,]»", ",", LABEL).of("UA"),
    Slip::fix(r"^ ‸(\w+)«\s+\.?EQU\s+»", "=", "a name is given its value by `$1=`"),
    Slip::fix(r"^ [A-Z]\w*«\s+‸=»", "=", "write NAME=VALUE, with no blank before the `=`"),
    Slip::fix(r"^ ‸(\w+)«»\s+(?:AND|TAD|ISZ|DCA|JMS|JMP|CLA|HLT|KSF|TSF)\b", ",", LABEL).of("UA"),
    // Other machines' orders and other assemblers' directives.
    Slip::fix(r"(?:^|[,;]) «‸ADD»\s+[\w(\[]", "TAD", "the order that adds is TAD"),
    Slip::fix(r"(?:^|[,;]) «‸(?:CALL|JSR)»\s+\w", "JMS", "a subroutine is called by JMS"),
    Slip::fix(r"(?:^|[,;]) «‸GOTO»\s+\w", "JMP", "a jump is JMP"),
    Slip::fix(
        r"(?:^|[,;]) «‸(?:STORE|STO|STR)»\s+\w",
        "DCA",
        "DCA stores, and clears the accumulator",
    ),
    Slip::fix(r"(?:^|[,;]) «‸(?:STOP|HALT)» (?:/|;|$)", "HLT", "HLT stops the machine"),
    Slip::hint(
        r"(?:^|[,;]) ‸(?:LDA|LOAD|LD|LAC|MOV)\b",
        "there is no load: clear with CLA, then add with TAD",
    ),
    Slip::hint(
        r"(?:^|[,;]) ‸SUB\s+\w",
        "there is no subtraction: negate with CIA, then add with TAD",
    ),
    Slip::hint(
        r"(?:^|[,;]) ‸(?:INC|DEC)\s+\w",
        "ISZ adds 1 to a word, and IAC to the accumulator; to take 1 away, TAD (-1)",
    ),
    Slip::hint(
        r"(?:^|[,;]) ‸(?:CMP|BEQ|BNE|JZ|JNZ|JE|JNE)\s+\w",
        "a test skips the next word: SZA, SNA, SMA or SPA, and then a JMP",
    ),
    Slip::hint(
        r"(?:^|[,;]) ‸(?:RET|RETURN|RTS) (?:/|$)",
        "a subroutine returns through its first word: JMP I NAME",
    ),
    Slip::fix(r"^ «(?:‸|\.‸)ORG\s+»", "*", "the location is set by `*200`"),
    Slip::fix(r"^ «(?:‸|\.‸)END» $", "$", "the program ends with `$`"),
    Slip::fix(
        r"(?:^|,) «(?:‸|\.‸)(?:WORD|DATA|DW|DB|DC)\s+»-?\d",
        "",
        "a number alone makes a word of data",
    ),
    // Operands.
    Slip::fix(r"\s«‸#(-?\w+)»", "($1)", "a constant operand is a literal, as in `TAD (5)`"),
    Slip::fix(r"\s«‸@»\w", "I ", "indirect addressing is written `I`, as in `TAD I POINTR`"),
    Slip::fix(r"(?:JMP|JMS)\s+«‸[*$]»", ".", HERE),
    Slip::fix(r"‸'(.)'", "\"$1", CHARACTER),
    Slip::fix(r#""(.)«‸"»"#, "", CHARACTER),
    Slip::hint(r#""[^"]‸[^"]+""#, "a text is stored by ASCII /HELLO/ or TEXT /HELLO/"),
    Slip::fix(
        r"\w«\s+‸([+-])\s+»\w",
        "$1",
        "a blank before an operator starts a new term: write A+1, not A + 1",
    ),
    Slip::fix(r"\w«‸\*»\w", "^", "to multiply, write `^`"),
    Slip::hint(
        r"(?:AND|TAD|ISZ|DCA|JMS|JMP)\s.*‸,",
        "an order has one address, and the accumulator is its other operand",
    ),
    Slip::fix(r"‸\d[0-7]*«O»[0-7O]*\b", "0", "that is the letter O; zero is 0").of("IC"),
    Slip::hint(r"‸0X[\dA-F]+\b", "numbers are octal, or decimal after the pseudo-order DECIMAL"),
]);
