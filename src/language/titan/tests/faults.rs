//! What the compiler refuses or warns of.

use super::{TitanAutocode, program};
use crate::language::{Options, testing};

fn faults(source: &str) -> Vec<String> {
    testing::faults(&TitanAutocode, source, &Options::default())
}

/// Each has one fault, at the first occurrence of a piece of its text.
#[track_caller]
fn check(name: &str, cases: &[(&str, &str)]) {
    for (instruction, culprit) in cases {
        let column = 4 + instruction.find(culprit).unwrap();
        let expected = format!("2:{column} {name} at line 0 after label 1 of block 1");
        assert_eq!(faults(&program(instruction)), [expected], "{instruction}");
    }
}

#[test]
fn characters_and_words() {
    check("ILLEGAL CHARACTER", &[("D = 1, 2", ","), ("TEXT:é:", "é"), ("D = (B²)", "²")]);
    check("UNKNOWN WORD", &[("PRONT (D) 1", "PRONT"), ("AB = 1", "AB")]);
    check(
        "CHARACTER OUT OF CONTEXT",
        &[
            ("D = B * 2", "*"),
            ("D = B/-C", "-"),
            ("D = 2. + B", "."),
            ("D = 3&", "3"),
            ("D = SQRT 2", "2"),
            ("K = D = 1", "D"),
            ("K = U[1]", "U"),
            ("D = U[1.0]", "1"),
            ("D = K[1]", "["),
            ("D = INTEGER(B) = 1", "INTEGER"),
            ("D = ROW -> 1 IF /", "->"),
            ("-> D[1]", "D"),
            ("RETURN -> 1 IF K = 0", "IF"),
            ("LIBRARY 4 (K)", "K"),
            ("TRAP (1)", ")"),
            ("EQUATE: .one *two", "*"),
            ("[ remark ] STOP", "STOP"),
        ],
    );
    check(
        "INPUT MISUSED",
        &[("D = ROW - CHAR", "CHAR"), ("D = U[ROW] = 1", "ROW"), ("-> 1 IF CHAR = 1", "CHAR")],
    );
}

#[test]
fn brackets() {
    check(
        "MISMATCHED BRACKETS",
        &[
            ("D = SIN((B)", "("),
            ("D = (B]", "]"),
            ("U[K = 1", "["),
            ("-> 1 IF K) = 0", ")"),
            ("-> K[1:1)", ")"),
        ],
    );
    check("OPTIONAL SECTION", &[(")", ")"), ("KEY 0; ( D = 1; KEYS; (STOP", "(STOP")]);
}

#[test]
fn numbers_and_sizes() {
    check(
        "NUMBER OUT OF RANGE",
        &[
            ("-> 256", "256"),
            ("-> 1/16", "16"),
            ("-> 99999999999999999999", "9"),
            ("D = U[2000000]", "2"),
            ("D = 5&114", "5"),
            ("D = B *6", "6"),
            ("LIBRARY 0 (D)", "0"),
        ],
    );
    check("SUBSCRIPT OUT OF RANGE", &[("D = V[15]", "V"), ("LIBRARY 4 (U[-1])", "U")]);
    let products = |count| format!("D = {}A{}", "(".repeat(count), ")(B)".repeat(count));
    assert_eq!(faults(&program(&products(29))), [""; 0]);
    let integers = format!("K = {}(J)", "INTEGER(B)".repeat(12));
    check("EXPRESSION TOO LARGE", &[(&products(30), "D"), (&integers, "K")]);
}

#[test]
fn enormous_texts_are_refused_or_compiled_in_good_time() {
    let only = |instruction: String| faults(&program(&instruction)).pop().unwrap_or_default();
    assert!(only(format!("D = {}", "U[INTEGER(".repeat(5000))).contains("EXPRESSION TOO LARGE"));
    assert!(only(format!("D = {}", "B".repeat(100_001))).contains("EXPRESSION TOO LARGE"));
    assert_eq!(only(format!("D = {0}B; K = {1}J", "B-".repeat(20_000), "J-".repeat(20_000))), "");
    assert!(only("?;".repeat(20_000)).contains("TOO MANY FAULTS"));
    assert!(only(format!("TEXT:{}:", "A".repeat(1 << 20))).contains("PROGRAM TOO LARGE"));
}

#[test]
fn places_count_from_the_first_label_of_a_line_and_skip_blank_lines() {
    let source = "PROGRAM 6\n[ two\nlines ]\n \n?\n3: 4: D = ->->\n 1; ?\n3: STOP\nFOR K = 1:1:2\n\
        -> 9\nPROGRAM 6\nPROGRAM 7 B[0]\nREPEAT\nSTART 3/5";
    let expected = [
        "5:1 ILLEGAL CHARACTER at line 3 of block 6",
        "7:5 ILLEGAL CHARACTER at line 1 after label 3 of block 6",
        "8:1 LABEL USED TWICE at line 2 after label 3 of block 6",
        "9:1 FOR WITHOUT REPEAT at line 3 after label 3 of block 6",
        "11:9 BLOCK USED TWICE at line 0 of block 6",
        "12:11 ARRAYS TOO LARGE at line 0 of block 7",
        "13:1 REPEAT WITHOUT FOR at line 1 of block 7",
        "10:4 LABEL NOT SET at line 4 after label 3 of block 6",
        "14:7 LABEL NOT SET at line 2 of block 7",
    ];
    assert_eq!(faults(source), expected);
}

#[test]
fn some_faults_end_the_compilation() {
    assert_eq!(faults("TITLE:T:\n9 heading\nCRLF\n?"), ["3:1 NO PROGRAM"]);
    assert_eq!(faults("PROGRAM 16\n?"), ["1:9 NUMBER OUT OF RANGE"]);
    assert_eq!(faults(""), ["1:1 NO START"]);
    assert_eq!(faults("PROGRAM 2\nSTOP\n\n"), ["2:5 NO START at line 1 of block 2"]);
    let names: String = (0..=100).map(|number| format!("*N{number} = 0\n")).collect();
    let expected = ["102:1 TOO MANY IDENTIFIERS at line 101 of block 1"];
    assert_eq!(faults(&format!("PROGRAM 1\n{names}?")), expected);
}

#[test]
fn one_mistake_makes_one_fault() {
    check("CHARACTER OUT OF CONTEXT", &[("FOR K = 1:0.5:9; REPEAT", "0.5"), ("-> 7 THEN", "THEN")]);
    let deep = format!("{}FOR J=1:1:2;{}", "FOR K=1:1:2;".repeat(16), "REPEAT;".repeat(17));
    check("CYCLES TOO DEEP", &[(&deep, "FOR J")]);
    check("ARRAY NOT DECLARED", &[("D = B[1] + B[2]", "B")]);
    let expected = ["1:16 ARRAY DECLARED TWICE at line 0 of block 1"];
    assert_eq!(faults("PROGRAM 1 B[1] B[2]\n1: B[1] = 0\nSTART 1/1"), expected);
    let expected = ["1:11 ARRAYS TOO LARGE at line 0 of block 1"];
    assert_eq!(faults("PROGRAM 1 B[9999999] C[1]\n1: C[K] = 0\nSTART 1/1"), expected);
}

#[test]
fn the_traps_of_the_language_draw_hints() {
    let hints = |instruction: &str| {
        let compiled = testing::compile(&TitanAutocode, &program(instruction), &Options::default());
        compiled.faults.into_iter().filter_map(|fault| fault.hint).collect::<String>()
    };
    for instruction in ["D = B*C", "D = B *2", "D = (B *2)", "D = B *2 + 1", "K = J*LM", "D = B×C"]
    {
        assert!(hints(instruction).contains("no multiplication sign"), "{instruction}");
    }
    for instruction in ["D = 1/2B", "D = A/B C", "D = A/B/C"] {
        assert!(hints(instruction).contains("A/B C is A/(BC)"), "{instruction}");
    }
    for (instruction, hint) in [
        ("D = A*BC", "does not multiply"),
        ("*total = 1; D = *totl", "did you mean *total?"),
        ("D = 1E6", "1&3"),
        ("D = U(2)", "square brackets"),
        ("GOTO 1", "-> 7"),
        ("COUNT = 1", ".COUNT"),
        ("LIBRARY 1 (D)", "LIBRARY 1 (first : count)"),
        ("-> 2; PROGRAM 4; 2: STOP", "is 2/4"),
    ] {
        assert!(hints(instruction).contains(hint), "{instruction}");
    }
    let innocent = "EQUATE: *one *two; LIBRARY 4 (*one); D = *two/2B + (A/B) C; KEYS; D = B *2";
    assert_eq!(hints(innocent), "");
}
