//! Each failure's number and place, and what the compiler says after one.

use crate::language::pl516::Pl516;
use crate::language::pl516::parser::DEEPEST;
use crate::language::{Options, testing};
use crate::source::Fault;

const NAMES: &str = ".INTEGER N; .CONSTANT K = 1; .ARRAY V[1]; .TABLE T[1, 1]; .LABEL L;
    @ .PROCEDURE F; .BEGIN .END; .CONDITIONAL .PROCEDURE Q; L: ;";

fn faults(source: &str) -> Vec<Fault> {
    testing::compile(&Pl516, source, &Options::default()).faults
}

/// Checks that `marked` has just one fault, with this name, where its `?` stands.
#[track_caller]
fn check(marked: &str, name: &str) {
    let found = faults(&marked.replace('?', ""));
    let found: Vec<_> = found
        .iter()
        .map(|fault| (fault.name.trim_start_matches("ERROR "), fault.span.start))
        .collect();
    assert_eq!(found, [(name, marked.find('?').unwrap())], "{marked}");
}

#[test]
fn failures_in_statements() {
    let cases = [
        ("102", ".CASE N ?(N := 1)"),
        ("137", "N ?= 1"),
        ("143", ".WHILE Q ?.THEN .BEGIN N := 1; AGAIN: F(1) .END; .GOTO AGAIN"),
        ("144", ".IF Q .THEN N := 1?; N := 2"),
        ("145", "F(1) ?F(2)"),
        ("152", ".WHEN Q ?.DO"),
        ("160", ".FOR N := 1 .STEP 1 ?.TO 2 .DO"),
        ("166", ".WHEN N .RANGE 1 ?.THEN"),
        ("250", "F?;"),
        ("251", "F(1?;"),
        ("254", "%OCP ?4"),
        ("276", "N := <1, 2?;"),
        ("333", "V ?:= 1"),
        ("335", "V[N ?- 1] := 1"),
        ("402", ".WHEN N = ?(N) .THEN"),
        ("404", "V[?F] := 1"),
        ("410", ".WHILE N ?.DO"),
        ("411", ".FOR ?K := 1 .DO"),
        ("415", ".GOTO ?NOWHERE"),
        ("416", "?L:"),
        ("417", "%?LDB,N"),
        ("420", "N, ?# := 1"),
        ("423", "?Q"),
        ("425", "A: ?A:"),
        ("426", "N := N .SHSLL ?N"),
        ("436", "N := *?K"),
        ("440", "*?V := 1"),
        ("446", "%JMP,?AHEAD"),
        ("447", ".GOTO ?1"),
        ("450", "N := ?.NEGATE 1"),
        ("451", "?.EXIT"),
        ("453", "N := ?M"),
        ("454", "N := 1 + ?Q"),
        ("455", "N := -?N"),
        ("455", "N := ?'19"),
        ("457", ".GET ?V[1]"),
        ("460", "T[N, ?#] := 1"),
        ("462", "N := ?L"),
        ("463", ".WHEN N .RANGE 1 .TO ?V[N] .THEN"),
        ("464", "N, N ?:=: N"),
        ("ERROR", "N := ?65536"),
        ("ERROR", "N := ?\"{\""),
        ("ERROR", "N := ?\"OPEN"),
        ("warning", "%JMP,?*+600"),
        ("warning", "?.END; N := 1"),
    ];
    for (name, statement) in cases {
        check(&format!("{NAMES} .BEGIN {statement} .END"), name);
    }
}

#[test]
fn failures_in_declarations() {
    let cases = [
        ("124", "@ ?.INTEGER A"),
        ("134", ".BLOCK .INTEGER A ?B; .ENDBLOCK"),
        ("141", ".INTEGER A ?@ .PROCEDURE P; P(A)"),
        ("273", ".PROCEDURE P ?.INTEGER A; A := 1"),
        ("275", ".CONSTANT C ?1; .ARRAY A[C]"),
        ("401", ".SET ?V[1]"),
        ("405", ".PROCEDURE ?N; .BEGIN .END"),
        ("406", ".INTEGER COUNTER, ?COUNTED"),
        ("412", ".ARRAY ?A .LATER"),
        ("413", ".FORWARD .PROCEDURE ?P"),
        ("424", ".PROCEDURE P; .GOTO ?OUT"),
        ("426", ".PROCEDURE P; .LABEL M; .ARRAY A[?.AD M]; M:"),
        ("430", ".STRING S ?1"),
        ("435", ".ARRAY A[600]; .PROCEDURE P?; .BEGIN N := 1 .END; .ORIGIN 0"),
        ("435", ".BLOCK .INTEGER A; .NEXTSECTOR; .PROCEDURE P; @ := ?A; .ENDBLOCK"),
        ("437", "@ .PROCEDURE ?F; .BEGIN .END"),
        ("444", ".SET ?N[1]"),
        ("445", ".ARRAY A[2] (1, ?0(2))"),
        ("450", "?.TRIANGLE A[3]"),
        ("451", ".PROCEDURE P; ?.EXITFALSE"),
        ("ERROR", ".GLOBAL ?16"),
        ("ERROR", ".GLOBAL '777; .INTEGER A, ?B, C"),
        ("ERROR", ".ARRAY A[16000?]; .ORIGIN '2000"),
        ("warning", ".GLOBAL '100; .INTEGER ?A"),
    ];
    for (name, declaration) in cases {
        check(&format!("{NAMES} {declaration}; .BEGIN .END"), name);
    }
}

#[test]
fn compiling_goes_on_after_a_failure() {
    let source = ".INTEGER A B;\n.BEGIN\nA := C;\n.GOTO OUT;\nD := A\n.END";
    let expected = ["1:12 ERROR 141", "3:6 ERROR 453", "5:1 ERROR 423", "4:7 ERROR 415"];
    assert_eq!(testing::faults(&Pl516, source, &Options::default()), expected);
}

#[test]
fn hints_name_the_likely_slip() {
    let hint = |source| faults(source).swap_remove(0).hint.unwrap();
    assert_eq!(hint(".INTEGER TOTAL; .BEGIN TOTL := 1 .END"), "did you mean TOTAL?");
    assert_eq!(hint(".INT A; .BEGIN .END"), "did you mean .INTEGER?");
    assert_eq!(hint(".BEGIN %AND,X .END"), "did you mean ADD or ANA?");
    assert_eq!(hint("BEGIN END"), "the language's own words begin with a full stop: .BEGIN");
}

#[test]
fn nesting_is_limited_in_every_direction() {
    let nests = [
        ("", ".BLOCK "),
        ("", ".PROCEDURE P; "),
        (".BEGIN ", ".BEGIN "),
        (".BEGIN ", ".REPEAT "),
        (".BEGIN ", "! .BEGIN "),
        (".BEGIN N := ", "F("),
        (".BEGIN N := ", "@ + ("),
        (".BEGIN N := ", "<"),
        (".BEGIN N := ", "V["),
        (".BEGIN N := ", ".IF "),
    ];
    for (opening, level) in nests {
        let found = faults(&format!("{NAMES} {opening}{}", level.repeat(20 * DEEPEST)));
        assert_eq!(found.last().unwrap().name, "ERROR 452", "{level}");
    }
    let deep = format!(".BEGIN @ := {}1{} .END", "(".repeat(200), ")".repeat(200));
    assert_eq!(faults(&deep), []);
}

#[test]
fn words_laid_over_and_over_are_cut_off() {
    let found = faults(&".ORIGIN 512; .BLOCK .ARRAY A[15000] (0(15000)); .ENDBLOCK;".repeat(5000));
    assert!(found.len() < 20 && found.last().unwrap().message.contains("several times over"));
}
