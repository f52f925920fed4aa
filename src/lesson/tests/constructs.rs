//! Constructs that are required or forbidden.

use super::tells_apart;
use crate::language::{self, Options, testing};

/// Of `names`, each is used, but for those after a `!`.
#[track_caller]
fn uses(language: &str, source: &str, names: &str) {
    let program = testing::program(language::named(language).unwrap(), source, &Options::default());
    let constructs = program.constructs();
    for name in names.split(", ") {
        let uses = constructs.uses(name.trim_start_matches('!')).expect(name);
        assert_eq!(uses.is_empty(), name.starts_with('!'), "{name} in {source}");
    }
}

#[test]
fn a_comment_or_a_string_is_no_construct() {
    uses(
        "autocode",
        "/ *CLA X0*2 ->1\nT(*CLA_1:->1_2*3)",
        "!machine code, !multiplication, !jump, TEXT",
    );
    uses("pal", "/ JMS\nHLT\nTEXT /ABC/\nN, 4200\nP, N", "!JMS, !AND, !call, HLT");
    uses(
        "pl516",
        "& %HLT .FOR\n.STRING S = /%.FOR/; .BEGIN @ := \".WHILE\" .END .GOTO",
        "!machine code, !loop, !GOTO, STRING",
    );
    uses(
        "mol940",
        "% for < % (main) procedure; declare s = 'while <'; null endp. finish goto",
        "!loop, !machine code, !goto",
    );
    uses(
        "titan",
        "PROGRAM 1; [FOR SQRT]; 1: TEXT:FOR SQRT(A):; STOP FOR; START 1/1",
        "!FOR, !SQRT, !loop, TEXT",
    );
    uses("wisp", "PRINT 'A. PUSH DOWN A\n", "!PUSH DOWN");
    uses("meta2", ".SYNTAX A A = '$ .ID A' [A] ., .END", "!loop, !.ID, !recursion");
}

#[test]
fn loops_and_recursion_follow_the_flow_of_control() {
    uses(
        "autocode",
        "->2; 1: H; ->3; 2: ->1; 3: C#1; C#1; SR#1; C#2; E; SR#2; E",
        "jump, call, !loop, !recursion",
    );
    uses("autocode", "SWITCH #1(1,2); ->SW#1(X0); 1: H; 2: H", "SWITCH, !loop");
    uses("autocode", "1: SWITCH #1(1,2); ->SW#1(X0); 2: H", "loop");
    uses("autocode", "C#1; SR#1; X0=F#1; E; F#1; C#1; V=1; E", "recursion, !loop");
    uses(
        "pal",
        "JMS A; 5; JMS A; 5; HLT\nA, 0; ISZ A; TLS; TSF; JMP .-1; JMP I A",
        "JMS, indirect, !loop, !recursion",
    );
    uses("pal", "L, JMS I (A); JMP L\n*400\nA, 0; SZA; JMS A; JMP I A", "loop, recursion");
    uses(
        "titan",
        "PROGRAM 1; 1: -> 2 ->; -> 2 ->; STOP; 2: RUNOUT; RETURN; START 1/1",
        "call, !jump, !loop, !recursion",
    );
    uses(
        "titan",
        "PROGRAM 1; 1: FOR I = 1:1:3; A = SQRT(A/2); REPEAT; -> 1 ->; START 1/1",
        "loop, FOR, recursion, SQRT, division",
    );
    uses("titan", "PROGRAM 1; 1: -> I[2:1]; 2: STOP; START 1/1", "loop, jump");
    uses("wisp", "TO S AND BACK, TO S AND BACK, STOP.\nS, RETURN.\n", "call, !loop, !recursion");
    uses("wisp", "S, TO S IF CAR A = NIL, TO S AND BACK.\n", "loop, recursion");
    uses(
        "pl516",
        ".INTEGER I; .BEGIN L: I := I*3; .GOTO L .END",
        "loop, jump, multiplication, MPY, !division",
    );
    uses(
        "mol940",
        "(main) procedure; declare i; (l): < lda i>; goto l endp.",
        "loop, machine code, lda, !call",
    );
    uses("valgol1", ".BEGIN .REAL X ., .UNTIL 1 .DO 2*2 = X .END", "loop, multiplication");
    uses("valgol2", ".BEGIN .PROCEDURE F(N) ., F = F(N) ., PRINT .END", "recursion, !loop");
    uses("valgol2", ".BEGIN .PROCEDURE F(N) ., F = N ., F(F(1)) .END", "call, !recursion");
    uses("meta2", ".SYNTAX A A = B $B ., B = .ID ., .END", "loop, !recursion, .ID");
    uses("meta2", ".SYNTAX A A = '(' B ., B = .ID / A ., .END", "!loop, recursion");
    uses("treemeta", ".meta a a = $b; b = .id; .end", "loop, !recursion, !backup");
    uses("treemeta", ".meta a a = <- '( a / .id; .end", "!loop, recursion, backup");
    uses("ccv3", "P[ONE] = ([TWO]\nP[TWO] = [ONE], X\n", "recursion, !loop");
    uses("ccv3", "P[ONE] = [TWO][ST]\nP[TWO] = X\n", "!recursion, loop");
}

#[test]
fn an_order_counts_by_its_word() {
    uses("pal", "CLA; 4210; HLT\n*210\n0; JMP I 210", "JMS");
    uses("pal", "CIA RTL; HLT", "CMA, IAC, CIA, RTL, !RAL, !BSW, !CLA, !OSR, !NOP, !SZA, !IOT");
    uses("pal", "SNA CLA; CDF 10", "SNA, CLA, CDF, IOT, !SZA, !SKP, !CMA, !CIF, !HLT, !MQA");
}

#[test]
fn a_required_construct_must_be_obeyed_and_a_forbidden_one_is_given_its_line() {
    let model = "C#1(2); SR#1; RN IF Y0=0; T(*); C#1(Y0-1); E";
    let others = [
        ("T(**)", "it must use `recursion`"),
        ("T(**); SR#1; C#1; E", "never obeys"),
        (&format!("\n*NOP\n{model}"), "line 2 uses `Machine Code`, which is not allowed"),
    ];
    tells_apart(
        "autocode",
        model,
        "paper = '**'\nrequire = ['recursion']\nforbid = ['Machine Code']",
        &others,
    );
}

#[test]
fn every_language_sees_its_loop_obeyed() {
    let cases = [
        ("pal", "L, ISZ 20; JMP L; HLT"),
        ("pl516", ".INTEGER I; .BEGIN .WHILE I < 3 .DO I := I+1 .END"),
        ("mol940", "(main) procedure; declare i; for i from 1 inc 1 to 3 do null endp."),
        ("titan", "PROGRAM 1; 1: FOR I = 1:1:3; REPEAT; STOP; START 1/1"),
        ("wisp", "L, N1 = N1 + 1, TO L IF N1 < 3.\n"),
        ("valgol2", ".BEGIN .REAL I ., .FOR I = 1 .STEP 1 .UNTIL 3 .DO I = I .END"),
        ("meta2", ".SYNTAX A A = $.ID ., .END"),
        ("treemeta", ".meta a a = $'X; .end"),
        ("ccv3", "P[ONE] = X[ST]\n"),
    ];
    for (language, model) in cases {
        tells_apart(language, model, "input = \"X\\n\"\nrequire = ['loop']", &[]);
    }
}
