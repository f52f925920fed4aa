//! VALGOL I and II: what is compiled, what a run writes, the faults, stepping, and random programs.

use proptest::prelude::*;
use proptest::sample::select;

use super::{ONE, ONE_ORDERS, TWO, TWO_ORDERS};
use crate::device::Devices;
use crate::language::meta_common::testing::*;
use crate::language::testing::{self, seeded};
use crate::language::{Kind, Language, Options};
use crate::machine::interpreter::{Operand, Operation};
use crate::machine::valgol::Model;
use crate::machine::{Stop, Until, Want};

/// A VALGOL II block in which the given text is line 2.
fn block(body: &str) -> String {
    format!(".BEGIN .REAL X, Y, Z; .ARRAY V[0..3];\n{body}\n.END")
}

/// Compares the paper word by word.
#[track_caller]
fn check_reading(body: &str, input: &str, expected: &str) {
    let paper = outcome(&TWO, &block(body), input);
    assert_eq!(paper.split_whitespace().collect::<Vec<_>>().join(" "), expected);
}

#[track_caller]
fn check(body: &str, expected: &str) {
    check_reading(body, "", expected);
}

#[track_caller]
fn check_value(expression: &str, expected: &str) {
    check(&format!("X = {expression}; WRITE(X, 1)"), expected);
}

/// Compares cards with their blanks squeezed, and with `|` for each line end.
#[track_caller]
fn check_cards(language: &dyn Language, source: &str, expected: &str) {
    let cards = testing::emit(language, source, Kind::Asm);
    let cards = cards.lines().map(|card| card.split_whitespace().collect::<Vec<_>>().join(" "));
    assert_eq!(cards.collect::<Vec<_>>().join("|"), format!("{expected}|HLT|SP 1|END"));
}

#[test]
fn valgol_1_compiles_as_figure_1_does() {
    check_cards(
        &ONE,
        ".begin .real n; .until n .= 2 .do .if n .then (n - 1) * 0.5 = n .else edit(1, 'a') .end",
        "B A01|N|BLK 1|A01|A02|LD N|LDL 2|EQU|BTP A03|LD N|BFP A04|LD N|LDL 1|SUB|LDL 0.5|MLT|ST N|\
         B A05|A04|LDL 1|EDT 'a'|A05|B A02|A03",
    );
}

#[test]
fn valgol_2_compiles_as_figure_7_does() {
    check_cards(
        &TWO,
        ".BEGIN .PROCEDURE F(P) ., F = P(. 1 .) = P .A 0 ., F .END",
        "B A01|F|A02|BLK 1|P|BLK 1|SP 1|LD F|LD P|SET|A03|A04|AIA|A05|A06|LD P|BF A07|POP|RST|A07|\
         A08|SST|ST|R A02|A01|LD F|LDF|CLL|POP",
    );
    check_cards(
        &TWO,
        ".BEGIN .REAL I; .FOR I = 2 .STEP 3 .UNTIL 4 .WHILE 5 .DO .END",
        "B A01|I|BLK 1|A01|SET|A02|LD I|FLP|BFP A03|LDL 2|A04|A05|SST|B A06|A03|LDL 3|A07|A08|ADS|\
         A06|RSR|LDL 4|A09|A10|LEQ|BF A11|POP|LDL 5|A12|A13|A11|BFP A14|RST|B A02|A14",
    );
}

#[test]
fn a_source_and_its_order_text_run_alike() {
    for (language, orders, name) in [(ONE, ONE_ORDERS, "spring"), (TWO, TWO_ORDERS, "determinant")]
    {
        let cards = testing::emit(&language, sample(&language, name).text, Kind::Asm);
        assert_eq!(outcome(&orders, &cards, ""), run_sample(&language, name));
    }
}

#[test]
fn arithmetic_is_decimal_and_cut_towards_zero() {
    check_value("0.1 + 0.2 .= 0.3", "1.0000");
    check_value("-1 / 3", "-.3333");
    check_value("(-0.0003) * 0.25", ".0000");
    check_value("(-9) ./. 2 + WHOLE(1.99999)", "-3.0000");
    check_value("9999.9999 + 0.0001", "<2:17 OVERFLOW>");
    check_value("0 / 0", "<2:9 DIVISION BY ZERO>");
}

#[test]
fn logic_stops_as_soon_as_it_is_decided() {
    check_value("(2 .V Y) + (0 .A Y) + (0 .IMP Y)", "3.0000");
    check_value(".- 2 < 3 .EQ 2 >= 3", "1.0000");
    check_value(".IF 2 .-= 2 .THEN Y .ELSE (2 .L= 2) + (3 .G 2) + (2 != 2)", "2.0000");
    check_value("1 .A Y", "<2:10 UNDEFINED VALUE>");
}

#[test]
fn a_for_statement_reckons_its_step_and_limit_each_time() {
    check("Y = 9; .FOR X = 1 .STEP X .UNTIL Y .DO Y = Y - 1; WRITE(X, 2)", "8.0000 6.0000");
    check(".FOR X = 2 .STEP -1 .UNTIL 2 .WHILE X > 0 .DO WRITE(X, 1)", "2.0000 1.0000");
}

#[test]
fn a_variable_is_passed_as_its_address() {
    let double = ".PROCEDURE D(P); P = 2 * P;";
    check(
        &format!("{double} X = Y = V[2] = 3; D(X); D(Y + 0); D(V[2]); Z = V[2]; WRITE(X, 3)"),
        "6.0000 3.0000 6.0000",
    );
    check(".PROCEDURE F(); F = X = 5; X = 1; Y = X + F(); WRITE(Y, 1)", "10.0000");
    check(".PROCEDURE F(P); P[-1] = 4; F(V[1]); WRITE(V, 1)", "4.0000");
    check(
        ".PROCEDURE F(N); F = .IF N < 2 .THEN 1 .ELSE (N + 0) * F(N - 1); X = F(6); WRITE(X, 1)",
        "720.0000",
    );
    check(".PROCEDURE F(P, N); .IF N > 0 .THEN F(P, N - 1) .ELSE WRITE(P, 1); F(7, 2)", "7.0000");
}

#[test]
fn each_run_time_fault_has_its_name_and_place() {
    check("V[3.5] = 1", "<2:6 BAD SUBSCRIPT>");
    check("X = 2 = 3", "<2:9 BAD ADDRESS>");
    check("X(2)", "<2:4 BAD CALL>");
    check(".PROCEDURE F(P); ; F", "<2:20 ARGUMENT COUNT>");
    check(".PROCEDURE F(); F; F", "<2:17 TOO DEEP>");
    check(".PROCEDURE F(); ; X = F()", "<2:25 UNDEFINED VALUE>");
    check(".PROCEDURE F(P, Q); F(Q, P); F(1, 2)", "<2:23 BAD ADDRESS>");
    check("WRITE(X, -1)", "<2:12 BAD COUNT>");
    check("V[3] = 1; WRITE(V[3], 2)", "<2:24 BAD ADDRESS>");
    let said = |body| explanation(&TWO, &block(body), "");
    assert!(said("X = V[2]").starts_with("V[2] is used before it has a value"));
    assert!(said("V[4] = 1").starts_with("V has no element 4: its subscripts are 0 to 3"));
}

#[test]
fn the_print_area_has_132_positions() {
    let line = |body| outcome(&ONE, &format!(".BEGIN {body}; PRINT; EDIT(1, 'lost') .END"), "");
    assert_eq!(line("EDIT(0.5, 'abcd'); EDIT(2.4, ' é')"), "a éd\n");
    assert_eq!(line("EDIT(0.4, 'a'); EDIT(132, 'bc')"), "\n");
    assert_eq!(line("EDIT(131, 'bc')"), format!("{:>132}\n", "bc"));
    let many = ".BEGIN .REAL I; .ARRAY V[0..11]; .FOR I = 0 .STEP 1 .UNTIL 11 .DO V[I] = -1; \
        WRITE(V, 12); EJECT; WRITE(V, 0) .END";
    assert_eq!(
        outcome(&TWO, many, ""),
        format!("{}\n     -1.0000\n\x0C\n", "     -1.0000".repeat(11))
    );
}

#[test]
fn cards_may_be_typed_or_punched() {
    let echo = ".UNTIL 0 .DO .BEGIN READ(X, 2); WRITE(X, 2) .END";
    check_reading(echo, "\u{FEFF}+1,.5 junk\n\n0002000J00030000", "1.0000 .5000 -2.0001 3.0000");
    check_reading(echo, "1\n2\n", "<2:30 BAD CARD>");
    check_reading(echo, "1 10000\n", "<2:30 BAD CARD>");
}

#[test]
fn a_read_waits_for_a_whole_line() {
    let program = testing::program(&TWO, &block("READ(X, 1); WRITE(X, 1)"), &Options::default());
    let (mut machine, mut devices) = (program.load(), Devices::default());
    for (typed, stop) in [("4", Stop::Waiting(Want::Key)), ("2\n", Stop::Finished(None))] {
        devices.keyboard.feed(typed.as_bytes());
        assert_eq!(machine.run(&mut devices, &Until::orders(99)), stop);
    }
    assert_eq!(testing::collect(&mut devices).0, "     42.0000\n");
}

#[test]
fn every_faulty_statement_is_reported() {
    let found = |body| faults(&TWO, &block(body));
    assert_eq!(
        found("X = ;\n.IF X .BEGIN Y = 1; Y = 2 .END;\nW = 10000"),
        "2:5 SYNTAX ERROR, 3:7 SYNTAX ERROR, 4:1 UNDEFINED NAME, 4:5 BAD NUMBER"
    );
    assert_eq!(found(".REAL P Q; .ARRAY W[0..1.5]; Q = 1"), "2:9 SYNTAX ERROR, 2:24 BAD NUMBER");
    assert_eq!(found(".REAL x, A01;"), "2:7 DUPLICATE NAME, 2:10 DUPLICATE NAME");
    assert_eq!(found(".BEGIN"), "3:5 SYNTAX ERROR");
    assert_eq!(found(".END;"), "2:5 TEXT LEFT OVER");
    assert_eq!(faults(&ONE, ""), "1:1 SYNTAX ERROR");
}

#[test]
fn each_trap_gets_its_hint() {
    for (language, body, hint) in [
        (ONE, "X = 1", "on the right"),
        (ONE, "X = X + 1", "on the right"),
        (ONE, "-1 = X", "no signs"),
        (ONE, "X / 2 = X", "no division"),
        (ONE, "STEP / 2 = X", "no division"),
        (ONE, "PRINT;", "no empty statement"),
        (ONE, ".IF X .THEN PRINT; PRINT", "needs an .ELSE"),
        (ONE, "PRINTER = X", "begins with PRINT"),
        (TWO, "READY = 1", "begins with READ"),
        (TWO, "X(.TRUE)", "opens a subscript"),
        (TWO, "IF X .THEN PRINT", "write .IF"),
        (TWO, ".IF X = 1 .THEN PRINT", "written .="),
        (TWO, ".UNTLI X .DO PRINT", "did you mean .UNTIL?"),
    ] {
        let said = explanation(&language, &format!(".BEGIN .REAL X, STEP; {body} .END"), "");
        assert!(said.contains(hint), "{body}: {said}");
    }
}

#[test]
fn nesting_and_size_are_limited_but_chains_are_not() {
    let nest = |depth| format!("{}2{}", "V[".repeat(depth), "]".repeat(depth));
    check(&format!("V[2] = 2; X = {}; WRITE(X, 1)", nest(398)), "2.0000");
    assert_eq!(faults(&TWO, &block(&format!("X = {}", nest(50_000)))), "2:807 TOO DEEP");
    assert!(faults(&TWO, &block(&".BEGIN ".repeat(50_000))).contains("TOO DEEP"));
    check(&format!("{} 2{}; WRITE(X, 1)", "X =".repeat(9000), " + 1".repeat(9000)), "9002.0000");
    let blocks = format!("{} END", " BLK 9999\n".repeat(500));
    assert_eq!(faults(&TWO_ORDERS, &blocks), "420:2 PROGRAM TOO LARGE");
}

#[test]
fn each_machine_has_its_own_order_list() {
    assert_eq!(
        faults(&ONE_ORDERS, " DIV\n ST\n LDL -1\n END"),
        "1:2 BAD ORDER, 2:2 BAD ORDER, 3:2 BAD ORDER"
    );
    assert_eq!(faults(&TWO_ORDERS, "X\n ST X\n BLK 10000\n END"), "2:2 BAD ORDER, 3:6 BAD NUMBER");
    assert_eq!(outcome(&ONE_ORDERS, " LDL 1\n MLT\n END", ""), "<2:2 EMPTY STACK>");
    assert_eq!(outcome(&TWO_ORDERS, " PNT\n END", ""), "\n<1:2 BAD ADDRESS>");
    assert_eq!(outcome(&TWO_ORDERS, " END", ""), "<1:1 BAD ADDRESS>");
}

#[test]
fn a_step_is_one_statement_or_the_heading_of_one() {
    let source = ".BEGIN .REAL I; .PROCEDURE F(); .BEGIN PRINT .END; \
        .FOR I = 1 .STEP 1 .UNTIL 1 .DO .IF I .THEN F .ELSE EJECT .END";
    let clause = "I = 1 .STEP 1 .UNTIL 1 .DO";
    let expected =
        format!(".BEGIN  .FOR  {clause}  .IF I .THEN  F  .BEGIN  PRINT  .END  {clause}  .END");
    assert_eq!(Stepper::new(&TWO, source, "").steps(), expected);
}

#[test]
fn variables_are_shown_and_can_be_changed() {
    let source =
        ".BEGIN .ARRAY V[0..1]; .REAL X; .PROCEDURE F(P); WRITE(P, 1); V[1] = 2.5; F(V[1]) .END";
    let mut run = Stepper::new(&TWO, source, "");
    run.step_to("WRITE(P, 1)");
    assert_eq!(run.variables(), "P=@V[1] = 2.5 F=undefined X=undefined V[0]=undefined V[1]=2.5");
    assert_eq!(run.calls(), ["F(@V[1] = 2.5)"]);

    let element = run.program.variables(&*run.machine).pop().unwrap();
    assert!(run.program.parse_value(&*run.machine, &element, "12345").is_err());
    let word = run.program.parse_value(&*run.machine, &element, "-7").unwrap();
    run.machine.write(element.address.unwrap(), word);
    run.step();
    assert_eq!(testing::collect(&mut run.devices).0, "     -7.0000\n");
}

#[test]
fn the_spring_swings_less_each_time() {
    let paper = run_sample(&ONE, "spring");
    let places: Vec<usize> = paper.lines().filter_map(|line| line.find('*')).collect();
    assert_eq!(places.len(), 32);
    assert_eq!([0, 6, 13, 20, 27].map(|time| places[time] + 1), [65, 14, 50, 25, 42]);
}

#[test]
fn the_determinant_is_84() {
    assert!(run_sample(&TWO, "determinant").ends_with("-7.0000\nITS DETERMINANT\n     84.0000\n"));
}

/// Any card of either machine, with enough loads among them that runs get somewhere.
fn card(model: Model) -> impl Strategy<Value = String> {
    let orders = model.order_list();
    let operation = prop_oneof![select(&orders[..2]), select(&orders[..orders.len() - 1])];
    (operation, select(&["X", "V", "F", "P", "GO", "ON"][..]), select(&["0", "1", "2", "9999"][..]))
        .prop_map(|(operation, name, number)| match operation.form() {
            (mnemonic, Operand::Nothing) => format!(" {mnemonic}\n"),
            (mnemonic, Operand::Name) => format!(" {mnemonic} {name}\n"),
            (mnemonic, Operand::String) => format!(" {mnemonic} 'é'\n"),
            (mnemonic, Operand::Number) => format!(" {mnemonic} {number}\n"),
        })
}

fn deck(model: Model) -> impl Strategy<Value = String> {
    prop::array::uniform3(prop::collection::vec(card(model), 0..10)).prop_map(move |parts| {
        let [body, first, second] = parts.map(|cards| cards.concat());
        let (leave, call) = match model {
            Model::One => ("", " LDL 1\n ST X\n"),
            Model::Two => (" R F\n", " LD X\n SET\n SST\n LD X\n LD F\n LDF\n LD X\n"),
        };
        format!(
            " B GO\nX\n BLK 1\nV\n BLK 3\nF\n BLK 1\nP\n BLK 1\n SP 1\n{body}{leave}\
             GO\n{call}{first}ON\n{second} B GO\n END"
        )
    })
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn random_orders_run_alike_in_any_slices(one in deck(Model::One), two in deck(Model::Two)) {
        check_slicing(&ONE_ORDERS, &one, "");
        check_slicing(&TWO_ORDERS, &two, "1 2\n3\n");
    }
}
