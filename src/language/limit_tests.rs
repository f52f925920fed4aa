//! Each limit that `docs/limits.md` states for a language, tried at its boundary.

use super::testing::{compile, devices, program, run_machine};
use super::{Options, named};
use crate::machine::Stop;
use crate::source::MOST_FAULTS;

fn nest(count: usize, open: &str, inner: &str, close: &str) -> String {
    format!("{}{inner}{}", open.repeat(count), close.repeat(count))
}

fn compiles(language: &str, source: &str) -> bool {
    !compile(named(language).unwrap(), source, &Options::default()).has_errors()
}

fn finishes(language: &str, source: &str, input: &str) -> bool {
    let program = program(named(language).unwrap(), source, &Options::default());
    matches!(run_machine(&*program, program.load(), &mut devices(input)).stop, Stop::Finished(_))
}

#[track_caller]
fn check(limit: usize, allows: impl Fn(usize) -> bool) {
    assert_eq!([allows(limit), allows(limit + 1)], [true, false], "at {limit} and one more");
}

#[test]
fn brackets_nest_exactly_as_deep_as_is_stated() {
    let brackets = |limit, language, source: &str, inner| {
        check(limit, |count| {
            compiles(language, &source.replace('…', &nest(count, "(", inner, ")")))
        });
    };
    brackets(250, "autocode", "X0 = …", "1");
    brackets(50, "pal", "*200\nTAD …\n", "1");
    brackets(250, "pl516", ".BEGIN @ := … .END;", "1");
    brackets(100, "mol940", "(main) procedure; declare a; a _ … endp.", "1");
    brackets(250, "titan", "PROGRAM 1\n1: A = …; STOP\nSTART 1/1", "1");
    brackets(400, "meta2", ".SYNTAX A\nA = … ;\n.END", "'X'");
    brackets(400, "treemeta", ".meta a\na = … ;\n.end", "\"x\"");
    brackets(400, "valgol1", ".BEGIN .REAL A ., … = A .END", "1");
    brackets(400, "valgol2", ".BEGIN .REAL A ., A = … .END", "1");
}

#[test]
fn a_program_is_exactly_as_large_as_is_stated() {
    // Each symbol takes a word, and so do the call, the end of the text and the final halt.
    check(3490, |words| compiles("autocode", &format!("TEXT({})", "A".repeat(words - 3))));
    check(262_144, |words| {
        let blocks = "*0\nZBLOCK 2000\n".repeat(words / 1024);
        compiles("pal", &format!("{blocks}*0\n{}", "0\n".repeat(words % 1024)))
    });
    check(100_000, |elements| {
        compiles("titan", &format!("PROGRAM 1 A[{}]\n1: STOP\nSTART 1/1", elements - 1))
    });
    check(100_000, |operands| {
        compiles("titan", &format!("PROGRAM 1\n1: A = B{}\nSTART 1/1", "+B".repeat(operands - 2)))
    });
    check(4_194_304, |words| {
        let blocks = "       BLK 8192\n".repeat((words - 1) / 8192);
        let last = (words - 1) % 8192;
        compiles("valgol2-orders", &format!("       HLT\n{blocks}       BLK {last}\n       END\n"))
    });
    check(100_000, |columns| compiles("simcmp", &format!(".*)(0\n{}.\n))\n", "A".repeat(columns))));
    check(2_000_000, |characters| {
        let lines = format!("{})\n", "A".repeat(1000)).repeat((characters - 1) / 1000);
        let template = "B".repeat((characters - 1) % 1000 + 1);
        compiles("simcmp", &format!(".*)(0\n{template}.\n{lines}))\n"))
    });
}

#[test]
fn a_run_goes_exactly_as_far_as_is_stated() {
    // The main rule is one of the calls, and the last looks for an X in vain.
    let meta = ".SYNTAX A\nA = 'X' A / .EMPTY ;\n.END";
    check(100_000, |calls| finishes("meta2", meta, &"X".repeat(calls - 1)));
    let tree_meta = ".meta a\na = \"x\" a / .empty ;\n.end";
    check(100_000, |calls| finishes("treemeta", tree_meta, &"x".repeat(calls - 1)));
    check(1000, |phrases| finishes("ccv3", "P[ALL] = X [ALL], []", &"X".repeat(phrases - 1)));
    check(250_000, |items| finishes("ccv3", "P[ALL] = [M]X[ST]", &"X".repeat(items)));
    check(100_000, |items| {
        finishes(
            "valgol2-orders",
            &format!("{}       HLT\n       END\n", "       SET\n".repeat(items)),
            "",
        )
    });
    check(32, |words| {
        let chain = format!("for i from 0 inc 1 to {} do t[i] _ $t[i + 1] + 40000b", words - 2);
        finishes(
            "mol940",
            &format!("(main) procedure; declare i, t[40]; {chain}; < lda* t> endp."),
            "",
        )
    });
}

#[test]
fn faults_are_capped_in_every_language() {
    let floods = [
        ("autocode", "", "Q;", ""),
        ("pal", "", "@\n", ""),
        ("pl516", ".BEGIN\n", "Q := 1;\n", ".END;"),
        ("mol940", "", "(p) procedure; + endp.\n", ""),
        ("titan", "PROGRAM 1\n", "?\n", ""),
        ("meta2", ".SYNTAX A\n", "A = ) ;\n", ".END"),
        ("meta2-orders", "", "       QQQ\n", ""),
        ("valgol1", ".BEGIN\n", "+ .,\n", ".END"),
        ("valgol2", ".BEGIN\n", "A = ) .,\n", ".END"),
        ("treemeta", ".meta a\n", "a = ) ;\n", ".end"),
        ("ccv3", "", "P[A = \n", ""),
        ("wisp", "", "QQ QQ.\n", ""),
        ("simcmp", ".*)(0\nA.\n))\n", "B.\n", ""),
        ("bascmp", ".()2\nA.\n))\n", "B.\n", ""),
    ];
    for (language, head, faulty, tail) in floods {
        let source = format!("{head}{}{tail}", faulty.repeat(MOST_FAULTS + 50));
        let compilation = compile(named(language).unwrap(), &source, &Options::default());
        let notes =
            compilation.faults.iter().filter(|fault| fault.name.contains("TOO MANY FAULTS"));
        assert_eq!((compilation.faults.len(), notes.count()), (MOST_FAULTS + 1, 1), "{language}");
    }
}
