//! Programs on the Operating System: arithmetic, input and output, and run-time faults.

use proptest::prelude::*;

use super::super::Autocode;
use super::{Given, checked, r5};
use crate::language::Options;
use crate::language::testing::{self, seeded};
use crate::machine::{Origin, Stop, Want};
use crate::source::Text;

/// The paper, and after it any fault as `[LINE NAME]`.
#[track_caller]
fn outcome(options: &Options, source: &str, given: Given) -> String {
    let program = testing::program(&Autocode, source, options);
    let ran = given.run_program(&*program);
    let ending = match ran.stop {
        Stop::Finished(None) => String::new(),
        Stop::Halted(_) => "[HALT]".into(),
        Stop::Waiting(want) => format!("[{want:?}]"),
        Stop::Fault(fault) => {
            let Origin::Order(order) = fault.origin else { panic!("{fault:?}") };
            let statement = program.map().statement_at(order).unwrap();
            format!("[{} {}]", Text::new(source).line_of(statement.span.start), fault.fault.name)
        }
        other => panic!("{other:?}"),
    };
    ran.paper + &ending
}

#[track_caller]
fn check(source: &str, typed: &str, expected: &str) {
    assert_eq!(outcome(&r5(), source, Given::typed(typed)), expected);
}

const RANGE: std::ops::RangeInclusive<i32> = -2048..=2047;

fn wrapped(number: i32) -> i32 {
    (number + 2048).rem_euclid(4096) - 2048
}

/// Every operator and comparator on one pair of numbers, against ordinary arithmetic.
fn check_arithmetic(left: i32, right: i32) {
    let run = |options, statement: &str| {
        outcome(options, &format!("X0={left}; X1={right}; {statement}"), Given::default())
    };
    let (plain, checked) = (r5(), checked());
    let printed = |value: i32| format!("{:5}", wrapped(value));
    let fitting = |value, fault: &str| {
        if RANGE.contains(&value) { printed(value) } else { format!("[1 {fault}]") }
    };
    let quotient = (f64::from(left) / f64::from(right)).floor() as i32;
    assert_eq!(run(&plain, "P(X0*X1)"), fitting(left * right, "FAULT 0244"));
    assert_eq!(
        run(&plain, "P(X0/X1)"),
        if right == 0 { "[1 FAULT 0260]".into() } else { printed(quotient) }
    );
    let all = [left + right, left - right, left & right, left.abs(), !left].map(printed).concat();
    assert_eq!(run(&plain, "P(X0+X1); P(X0-X1); P(X0&X1); P(!X0!); P(~X0)"), all);
    assert_eq!(run(&plain, "W(X0)"), left.rem_euclid(4096).to_string());
    assert_eq!(run(&checked, "P(X0+X1)"), fitting(left + right, "ARITHMETIC OVERFLOW"));
    assert_eq!(run(&checked, "P(X0-X1)"), fitting(left - right, "ARITHMETIC OVERFLOW"));

    let signs = ["=", "#", "<", "<=", ">", ">="];
    let tests =
        signs.iter().zip(1..).map(|(sign, n)| format!("->{n} IF X0{sign}X1; T(N); {n}: T(,);"));
    let tests: String = tests.collect();
    for (options, gap) in [(&plain, wrapped(left - right)), (&checked, left - right)] {
        let truths = [gap == 0, gap != 0, gap < 0, gap <= 0, gap > 0, gap >= 0];
        assert_eq!(
            run(options, &tests),
            truths.map(|holds| if holds { "," } else { "N," }).concat()
        );
    }
}

#[test]
fn arithmetic_is_right_at_the_edges() {
    let edges = [-2048, -2047, -1024, -2, -1, 0, 1, 2, 1024, 2047];
    for (left, right) in edges.iter().flat_map(|&left| edges.map(|right| (left, right))) {
        check_arithmetic(left, right);
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn arithmetic_is_right_anywhere(left in RANGE, right in RANGE, shifts in (0..11, 0..11)) {
        check_arithmetic(left >> shifts.0, right >> shifts.1);
    }
}

#[test]
fn every_number_that_is_printed_is_read_back() {
    let numbers: String = RANGE.map(|number| format!("{number:5}\n")).collect();
    let copier = "D#3; 1: R(X0); P(X0); T(~); ->1 IF X0#2047";
    let given = Given { tape: numbers.as_bytes(), ..Given::default() };
    assert_eq!(outcome(&r5(), copier, given), numbers);
}

#[test]
fn read_asks_again_at_the_teletype_and_fails_elsewhere() {
    let source = "R(X0); RS(X1); T(=); P(X0); PS(X1)";
    check(source, "\n +007/", "\n +007/=    7/");
    check(source, "- :2048,-2049,2050-2048;", "- ?:?2048,?-2049,?2050?-2048;=-2048;");
    check("D#4\nR(X0)", "x", "x[2 FAULT 0470]");
    check("R(X0)", "12", &format!("12[{:?}]", Want::Key));
    check("D#3; RS(X0)", "", &format!("[{:?}]", Want::Tape));
}

#[test]
fn a_held_symbol_is_echoed_once_and_keeps_its_case() {
    check("NS(X0); NS(X1); SS; RS(X2); T(:); PS(X0); PS(X1); W(X2)", "q\n", "q\n:qq10");
}

#[test]
fn symbols_are_punched_with_even_parity_and_binary_as_it_is() {
    let source = "D#3; D#4; RS(X0); RB(X1); PS(X0); PB(X1); T(Ac~); PB(-1)";
    let ran = Given { tape: &[0, 0o377, 0o215, 0o261, 0o215], ..Given::default() }.run(source);
    assert_eq!(ran.punched, [0o261, 0o215, 0o101, 0o143, 0o215, 0o012, 0o377]);
}

#[test]
fn a_function_may_interrupt_an_assignment_or_a_list_of_parameters() {
    let routines = "SR#1; P(Y0); P(Y1); E; SR#2; E; F#1; C#2(0); X9=0; V=Y0+1; E";
    check(
        &format!("X1=F#1(F#1(4)); C#1(X1, F#1(X1)); L(X0); P(X0-@X0); {routines}"),
        "",
        "    6    7  127",
    );
}

#[test]
fn a_fault_names_the_statement_whose_code_ran_last() {
    check("P(F#1)\nF#1\nT(A)\nE", "", "A[4 FAULT >0734]");
    check("X0=F#1*F#1\nF#1\nV=50\nE", "", "[1 FAULT 0244]");
    check("1: ST(0)\n->1", "", "[1 STACK OVERFLOW]");
    check("C#1\nSR#1\nY->2000\nC#1\nE", "", "[3 STACK UNDERFLOW]");
    check("X->-1\nT(A)\nU(X0)\nT(B)", "", "A[3 STACK UNDERFLOW]");
    check("T(A)\n*JMP_1", "", "A[2 WILD JUMP]");
}

#[test]
fn only_a_halt_of_the_programs_own_can_be_continued() {
    check("T(A); HALT", "", "A[HALT]");
    check("*3842", "", "[HALT]");
    check("T(A); SR#1; T(B); E", "", "A");
}

#[test]
fn machine_code_shares_the_operating_systems_names() {
    check("->1; *QSIX,6; 1: *TAD_QSIX~CLL_RAL~TAD_N1~JMS_I_P; P(<@X0-1>)", "", "   14 -254");
}
