//! Calling one routine, in each language that has them.

use super::{lesson_in, mark, tells_apart};

const DIFFERENCE: &str = "arguments = ['{50..99}', '{-9..9}']";

#[test]
fn a_routine_is_given_its_arguments_in_order_and_its_value_is_tested() {
    let cases = [
        ("autocode", "F#1", "T(MAIN); F#1; V=Y0-Y1; E", ("Y0-Y1", "Y1-Y0")),
        (
            "pal",
            "LESS",
            "HLT\nLESS, 0; TAD I LESS; ISZ LESS; CIA; TAD I LESS; ISZ LESS; CIA; JMP I LESS",
            ("CIA; JMP", "JMP"),
        ),
        (
            "pl516",
            "LESS",
            ".INTEGER N; @ .PROCEDURE LESS; .BEGIN N := @; @ := .B - N .END; .BEGIN .END",
            ("- N", "+ N"),
        ),
        (
            "mol940",
            "less",
            "(main) procedure; null endp. (less) procedure(m, n); declare m, n; return(m - n) endp.",
            ("m - n", "n - m"),
        ),
        (
            "valgol2",
            "LESS",
            ".BEGIN .PROCEDURE LESS(M, N) ., LESS = M - N ., PRINT .END",
            ("M - N", "N - M"),
        ),
    ];
    for (language, routine, model, (right, wrong)) in cases {
        let wrong = model.replace(right, wrong);
        let others = [(wrong.as_str(), "the routine gives")];
        tells_apart(language, model, &format!("call = '{routine}'\n{DIFFERENCE}"), &others);
        let stated = format!("call = '{routine}'\narguments = [5, -12]\nreturns = 17\npaper = ''");
        tells_apart(language, model, &stated, &others);
    }
}

#[test]
fn a_routine_without_arguments_works_on_variables() {
    let cases = [
        ("titan", "5/1", "PROGRAM 1; 1: STOP; 5: J = I + 1; RETURN; START 1/1", "I", "J"),
        ("wisp", "MORE", "STOP.\nMORE, N2 = N1 + 1, RETURN.\n", "N1", "N2"),
    ];
    for (language, routine, model, given, result) in cases {
        let checks =
            format!("call = '{routine}'\nset = {{ {given} = 4 }}\nstore = {{ {result} = 5 }}");
        let (wrong, stops) = (model.replace("+ 1", "+ 2"), model.replace("RETURN", "STOP"));
        tells_apart(
            language,
            model,
            &checks,
            &[(&wrong, "is 6, and should be 5"), (&stops, "should return")],
        );
    }
}

#[test]
fn a_grammar_is_started_from_one_rule() {
    let cases = [
        (
            "meta2",
            "ITEM",
            ".SYNTAX ALL ALL = '(' ITEM ')' ., ITEM = .ID .OUT('N') / '<' ALL ., .END",
        ),
        (
            "treemeta",
            "item",
            ".meta all all = '( item '); item = .id :n[1] * / '< all; n[-] => \"N\"; .end",
        ),
        ("ccv3", "[ITEM]", "P[ALL] = ([ITEM])\nP[ITEM] = A[W]N, <[ALL]\n"),
    ];
    for (language, rule, model) in cases {
        tells_apart(
            language,
            model,
            &format!("call = '{rule}'\ninput = \"<(A)\\n\"\nwords = 'N'"),
            &[],
        );
    }
}

#[test]
fn a_routine_must_be_there_and_must_return() {
    let others = [
        ("SR#2; E", "it has no SUBROUTINE #1"),
        ("SR#1; P(Y0); H; E", "stopped inside the routine"),
    ];
    tells_apart("autocode", "SR#1; P(Y0); E", "call = '#1'\narguments = [3]", &others);
    let others = [("S, 0; HLT", "stopped inside the routine"), ("*7600\nS, 0; ISZ S; JMP I S", "")];
    tells_apart("pal", "S, 0; JMP I S", "call = 'S'", &others);
}

#[test]
fn a_call_keeps_clear_of_a_large_x_array() {
    let checks = "call = 'F#1'\narguments = [1]\nset = { X130 = 7 }\nreturns = 8";
    tells_apart("autocode", "X->300; F#1; V=Y0+X130; E", checks, &[]);
}

#[test]
fn a_conditional_procedure_gives_its_truth() {
    let model =
        "@ .CONDITIONAL .PROCEDURE ODD; .IF @ .ODD .THEN .EXITTRUE .ELSE .EXITFALSE; .BEGIN .END";
    let checks = "call = 'ODD'\narguments = [3]\nreturns = 1\n[[check]]\ncall = 'ODD'\narguments = [4]\nreturns = 0";
    tells_apart("pl516", model, checks, &[]);
}

#[test]
fn a_failed_call_can_be_set_up_again_for_the_debugger() {
    let checks = "call = 'F#1'\narguments = [20]\nset = { X1 = 1 }";
    let lesson = lesson_in("autocode", "F#1; V=Y0+X1; E", checks);
    let setup = mark(&lesson, "F#1; V=0; E").checks[0].failure().unwrap().setup.clone().unwrap();
    assert_eq!(setup.given(), ["X1 = 1", "F#1(20)"]);
    let mended = lesson.model.program(&setup.options).unwrap();
    let machine = setup.load(&*mended).unwrap();
    let ran = crate::language::testing::run_machine(&*mended, machine, &mut Default::default());
    assert_eq!(ran.machine.register("AC").unwrap().0, 21);
}
