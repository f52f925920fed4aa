//! What a check can want of a run, and what it is worth.

use super::{lesson_in, mark, tells_apart};

const DOUBLE: &str = "R(X0); P(X0+X0)";

#[test]
fn each_check_earns_its_own_points() {
    let checks = "input = \"21\\n\"\n[[check]]\npoints = 2.5\nhidden = true\ninput = \"0\\n\"\n\
        [[check]]\nname = 'any'\npoints = 7\nrandom-input = \"{1..999}\\n\"";
    let lesson = lesson_in("autocode", DOUBLE, checks);
    let earned = |answer| mark(&lesson, answer).earned().to_string();
    assert_eq!(
        ["R(X1); P(2*X1)", "R(X0); P(42)", "R(X0); P(X0)", "R("].map(earned),
        ["10.5", "1", "2.5", "0"]
    );
    assert!(mark(&lesson, "R(").brief().starts_with("line 1 has a fault"));
}

#[test]
fn a_table_made_from_every_failure_shown_still_fails() {
    let lesson = lesson_in("autocode", DOUBLE, "trials = 4\nrandom-input = \"{1..999}\\n\"");
    let mut table = String::new();
    for row in 0..12 {
        let mark = mark(&lesson, &format!("R(X0); {table} 999: P(X1)"));
        let input = &mark.checks[0].failure().unwrap().setup.as_ref().unwrap().input;
        let number: i32 = input.trim().parse().unwrap();
        table += &format!("X1={}; ->999 IF X0={number}; /{row}\n", 2 * number);
    }
}

#[test]
fn the_same_answer_gets_the_same_mark_from_a_lesson_read_afresh() {
    let read = || lesson_in("autocode", DOUBLE, "trials = 8\nrandom-input = \"{1..999}\\n\"");
    let (used, wrong) = (read(), "R(X0); P(X0+(X0&1021))");
    assert!(mark(&used, DOUBLE).passed() && !mark(&used, wrong).passed());
    assert_eq!(mark(&used, wrong), mark(&read(), wrong));
}

#[test]
fn paper_is_matched_by_words_or_by_pattern() {
    let loose = "R(X0); T(~~); W(X0*2)";
    let others = [
        (loose, ""),
        ("R(X0); P(7)", "word 2 of the paper is \"7\", and should be \"42\""),
        ("R(X0); P(42); P(1)", "should be nothing"),
    ];
    tells_apart("autocode", DOUBLE, "input = \"21\\n\"\nwords = '21 42'", &others);
    tells_apart("autocode", DOUBLE, "input = \"21\\n\"\nwords = true", &others);
    let others = [(loose, ""), ("R(X0); P(421)", "does not match \"^ *42$\"")];
    tells_apart("autocode", DOUBLE, "input = \"21\\n\"\npattern = '^ *42$'", &others);
}

#[test]
fn what_is_punched_is_checked() {
    let others = [
        ("D#4; PB(0); PB(200); PB(1); PB(0)", ""),
        ("D#4; PB(200); PB(2)", "frame 2 of the tape is 002, and should be 001"),
    ];
    tells_apart("autocode", "D#4; PB(200); PB(1)", "punch = true", &others);
}

#[test]
fn store_and_registers_are_set_and_tested_by_label_and_by_address() {
    let model = "TAD V; TAD V+1; DCA 20; STL; HLT\nV, 0; 0";
    let checks = "set = { V = '{0..999}', 'V+1' = -3 }\nset-registers = { ac = '0010' }\n\
        store = { 0020 = true, 'V+1' = '7775' }\nregisters = { L = 1, AC = 0 }";
    let others = [
        ("TAD V+1; TAD V; DCA 20; STL; HLT\n*400\nV,", ""),
        ("CLA; TAD V; TAD V+1; DCA 20; STL; HLT\nV, 0; 0", "word 0020 is"),
        ("TAD V; TAD V+1; DCA 20; CLL; HLT\nV, 0; 0", "L is 0, and should be 1"),
        (
            "TAD V; TAD V+1; DCA 20; DCA V+1; HLT\nV, 0; 0",
            "V+1 is 0, and should be -3 (octal 7775)",
        ),
        ("HLT", "it has nothing called `V`"),
    ];
    tells_apart("pal", model, checks, &others);
}

#[test]
fn variables_are_set_and_tested_in_each_language_s_own_terms() {
    let cases = [
        ("autocode", "X40 = X(X0)+1", "X0 = 9, X9 = '{1..99}'", "X40"),
        (
            "mol940",
            "(main) procedure; declare t[3], sum; sum _ t[2]+1 endp.",
            "'t[2]' = '{1..99}'",
            "sum",
        ),
        ("titan", "PROGRAM 1; 1: B = A+I+1; STOP; START 1/1", "A = 1.5, I = '{1..99}'", "B"),
        ("wisp", "N2 = N1 + 1.", "N1 = '{1..99}'", "N2"),
    ];
    for (language, model, set, tested) in cases {
        let wrong = model.replace("+1", "+2").replace("+ 1", "+ 2");
        let checks = format!("set = {{ {set} }}\nstore = ['{tested}']");
        tells_apart(language, model, &checks, &[(&wrong, &format!("{tested} is"))]);
    }
}

#[test]
fn size_and_speed_earn_points_only_for_an_answer_that_works() {
    let checks = "set = { X0 = '{50..99}' }\nstore = ['X1']\n[[check]]\nmost-words = '110%'\n\
        [[check]]\nset = { X0 = 99 }\nstore = ['X1']\nmost-orders = '200%'";
    let lesson = lesson_in("autocode", "X1 = X0+X0", checks);
    let passes =
        |answer| mark(&lesson, answer).checks.iter().map(|it| it.passed()).collect::<Vec<_>>();
    assert_eq!(passes("X1 = X0+X0"), [true, true, true]);
    assert_eq!(passes("X1 = X0; X1 = X1+X0"), [true, false, true]);
    assert_eq!(passes("X1 = X0*2"), [true, true, false]);
    assert_eq!(passes(""), [false, false, false]);
}

#[test]
fn an_endless_answer_is_cut_short_in_proportion_to_the_model_answer() {
    let lesson = lesson_in("pal", "HLT", "registers = ['AC']");
    assert_eq!(mark(&lesson, "JMP .").brief(), "check 1: it had not ended after 2000010 orders");
}

#[test]
fn a_fault_that_the_run_survives_fails_unless_it_is_allowed_or_meant() {
    let (model, faulty) = (".*)(0\nA.\nB)\n))\n", ".*)(0\nA.\nB)\n))\nZ.\n");
    let checks = "input = \"A.\\n.\\n\"\npunch = 'B'";
    tells_apart("simcmp", model, checks, &[(faulty, "it went on from a fault: NO MATCH")]);
    tells_apart("simcmp", model, &format!("{checks}\nallow-faults = true"), &[(faulty, "")]);
    tells_apart("simcmp", faulty, &format!("{checks}\nmost-orders = 9999"), &[]);
}

#[test]
fn a_check_has_its_own_options() {
    let checks = "options = { checked = true }\nwords = '1'";
    tells_apart("autocode", "W(1)", checks, &[("X0 = 2047+2047; W(1)", "ARITHMETIC OVERFLOW")]);
}

#[test]
fn a_translator_is_judged_by_what_its_output_does() {
    let grammar = |orders: &str| format!(".SYNTAX S S = .NUMBER {orders} .OUT('HLT') ., .END");
    let model = grammar(".OUT('TAD N; CIA; HLT; N,' *)");
    let checks = "random-input = '{1..7}{0..7}'\nthen-run = 'pal'\nregisters = ['AC']";
    let others = [
        (&*grammar(".OUT('TAD (' * ')') .OUT('CMA IAC')"), ""),
        (&*grammar(".OUT('TAD (' * ')')"), "AC is"),
        (&*grammar(".OUT('TAD NOTHING')"), "its output will not run: line 1 has a fault: UA"),
        (&*grammar(".OUT('JMP .')"), "it had not ended"),
        (&*grammar("'+'"), "it stopped at a fault: SYNTAX ERROR"),
    ];
    tells_apart("meta2", &model, checks, &others);

    let checks = "then-run = 'autocode'\nthen-input = \"{1..99}\\n\"";
    let others = [("D#4; T(R(X1)~P(2*X1)_)", ""), ("T(R(X0)~P(X0)_)", "the paper differs")];
    tells_apart("autocode", "T(R(X0)~P(X0+X0)_)", checks, &others);
}

#[test]
fn a_failure_says_what_was_on_the_tape_and_in_the_store() {
    let checks = "frames = '12 200'\nset = { X0 = 5 }\nwords = '1'";
    let mark = mark(&lesson_in("autocode", "W(1)", checks), "W(2)");
    let setup = mark.checks[0].failure().unwrap().setup.as_ref().unwrap();
    assert_eq!(setup.given(), ["tape 012 200", "X0 = 5"]);
}
