//! Breakpoints, their conditions and counts, watches, and the profile.

use super::{COUNTING, Counting, go, line, line_of, slice, spelt, start, value, watch};
use crate::session::{Breakpoint, Condition, Goal, Pause, Session, Status};

const AT_BREAKPOINT: Status = Status::Stopped(Pause::Breakpoint);

fn at_line(session: &Session, line: usize, condition: &str, count: u64) -> Breakpoint {
    let run = session.run().unwrap();
    let first = run.program.map().statements_from(run.source.text.line_span(line)).next().unwrap();
    let condition = (!condition.is_empty()).then(|| Condition::parse(condition).unwrap());
    Breakpoint { addresses: vec![first.code.start], condition, count }
}

fn break_at(session: &mut Session, line: usize, condition: &str, count: u64) {
    session.set_breakpoints(vec![at_line(session, line, condition, count)]);
}

fn number(session: &Session, name: &str) -> f64 {
    value(session, name).parse().unwrap()
}

#[test]
fn a_condition_stops_the_run_only_while_it_holds_forwards_and_backwards() {
    for Counting { language, text, counter, counts, .. } in COUNTING {
        let mut session = start(language, text);
        let condition = format!("{counter} = 3 or {counter} > 6 AND {counter} # 8");
        assert_eq!(Condition::parse(&condition).unwrap().check(session.run().unwrap()), Ok(()));
        break_at(&mut session, counts, &condition, 1);
        for expected in [3.0, 7.0] {
            assert_eq!(go(&mut session, Goal::Run), AT_BREAKPOINT, "{language}");
            assert_eq!((line(&session), number(&session, counter)), (counts, expected));
        }
        assert_ne!(go(&mut session, Goal::Run), AT_BREAKPOINT, "{language}");
        for (expected, hits) in [(7.0, 2), (3.0, 1)] {
            go(&mut session, Goal::BackToBreakpoint);
            assert_eq!(
                (number(&session, counter), session.hits(0)),
                (expected, hits),
                "{language}"
            );
        }
    }
}

#[test]
fn a_count_passes_over_the_first_hits_and_going_back_undoes_them() {
    for Counting { language, text, counter, counts, .. } in COUNTING {
        let mut session = start(language, text);
        for _ in 0..2 {
            break_at(&mut session, counts, "", 4);
            assert_eq!(go(&mut session, Goal::Run), AT_BREAKPOINT, "{language}");
            assert_eq!((number(&session, counter), session.hits(0)), (3.0, 4), "{language}");
            go(&mut session, Goal::Run);
            assert_eq!((number(&session, counter), session.hits(0)), (4.0, 5), "{language}");
            go(&mut session, Goal::Moment(0));
        }
    }
}

#[test]
fn a_false_condition_does_not_stop_the_machine_until_its_word_changes() {
    let text = "*200\nL, ISZ N\nJMP L\nISZ M\nJMP L\nN, 0\nM, 0\n";
    let obeyed = |condition| {
        let mut session = start("pal", text);
        break_at(&mut session, 2, condition, 1);
        session.go(Goal::Run);
        slice(&mut session, 300_000);
        let obeyed = session.extent().unwrap().now;
        assert_eq!(go(&mut session, Goal::Run), AT_BREAKPOINT);
        assert_eq!([value(&session, "M"), value(&session, "N")], ["40", "0"]);
        obeyed
    };
    assert!(obeyed("M = 40") > 3 * obeyed("N = 0 and M = 40"));
}

#[test]
fn a_condition_may_name_a_calls_own_variable_an_element_or_a_register() {
    let text = "X5 = 7\nX0 = 0\n1: X0 = X0+1\nX1 = F#1(X0)\n->1 IF X0 < 9\nF#1\nV = Y0+1\nE\n";
    for (line, condition, expected) in
        [(7, "Y0 = 6", "6"), (4, "X(X0) = 7", "5"), (5, "x1 >= X5", "6")]
    {
        let mut session = start("autocode", text);
        assert_eq!(Condition::parse(condition).unwrap().check(session.run().unwrap()), Ok(()));
        break_at(&mut session, line, condition, 1);
        assert_eq!(
            (go(&mut session, Goal::Run), &*value(&session, "X0")),
            (AT_BREAKPOINT, expected)
        );
    }
    for (condition, expected) in [("AC > 3000", "3001"), ("AC < -5", "2048"), ("L = 1", "0")] {
        let mut session =
            start("pal", "*200\nGO, IAC\nNOP\nISZ N\nNOP\nDCA M\nTAD M\nJMP GO\nN, 1\nM, 0\n");
        break_at(&mut session, 3, condition, 1);
        assert_eq!(
            (go(&mut session, Goal::Run), &*value(&session, "N")),
            (AT_BREAKPOINT, expected)
        );
    }
}

#[test]
fn a_bad_condition_is_refused_in_plain_words() {
    let refusal = |index: usize, typed: &str| {
        let session = start(COUNTING[index].language, COUNTING[index].text);
        Condition::parse(typed).and_then(|it| it.check(session.run().unwrap())).unwrap_err()
    };
    for typed in ["", "N", "N =", "= 3", "N = 1 and", "or", "é"] {
        assert!(refusal(1, typed).starts_with("a condition compares two things"), "{typed}");
    }
    assert_eq!(refusal(1, "3 < N"), "put a variable or a register first, where 3 is");
    assert_eq!(refusal(1, "SUM = 1"), "there is no variable or register SUM here");
    assert_eq!(refusal(1, "N = SUM"), "there is no variable or register SUM here");
    assert_eq!(refusal(1, "N = 5000"), "5000 does not fit in 12 bits");
    assert_eq!(refusal(4, "X > 1.2.3"), "1.2.3 is not a number");
    assert_eq!(refusal(1, &"N".repeat(999)), "a condition has at most 200 characters");
}

#[test]
fn a_condition_that_cannot_be_worked_out_stops_the_run_and_says_why() {
    let mut session = start("pl516", ".INTEGER I; .ARRAY A[3];\n.BEGIN\nI := 5;\nI := 6\n.END;\n");
    break_at(&mut session, 4, "A[I] = 0", 1);
    let why = "there is no variable or register A[I] here".to_owned();
    assert_eq!(go(&mut session, Goal::Run), Status::Stopped(Pause::BadCondition(why)));
}

#[test]
fn a_breakpoint_on_a_macros_template_stops_at_each_use() {
    let mut session = start("simcmp", ".*)(0\nA.\nONE)\n)\nB.\nTWO)\n))\nB.\nA.\nB.\nA.\n.\n");
    break_at(&mut session, 2, "", 1);
    let lines = [(); 2].map(|()| (go(&mut session, Goal::Run), line(&session)));
    assert_eq!(lines, [(AT_BREAKPOINT, 9), (AT_BREAKPOINT, 11)]);
}

#[test]
fn a_watch_stops_on_the_order_that_wrote_on_every_machine() {
    for Counting { language, text, copy, copies, .. } in COUNTING {
        let mut session = start(language, text);
        go(&mut session, Goal::Statement);
        go(&mut session, Goal::Statement);
        session.set_watches(vec![watch(&session, copy)]);
        let before = value(&session, copy);
        let Status::Stopped(Pause::Changed(change)) = go(&mut session, Goal::Run) else {
            panic!("{language}: {:?}", session.status());
        };
        assert_eq!((spelt(&change.from), spelt(&change.to).parse()), (before.clone(), Ok(9.0)));
        assert_eq!(
            (line_of(&session, change.writer.statement()), line(&session)),
            (copies, copies)
        );
        go(&mut session, Goal::BackOrder);
        assert_eq!(value(&session, copy), before, "{language}");
    }
}

#[test]
fn a_watch_blames_the_line_that_stored_and_not_the_function_that_it_called() {
    let mut session = start("autocode", "X0 = F#1(3)\nX1 = 1\nX1 = 2\nF#1\nV = Y0+1\nE\n");
    session.set_watches(vec![watch(&session, "X0")]);
    let Status::Stopped(Pause::Changed(change)) = go(&mut session, Goal::Run) else { panic!() };
    assert_eq!((line_of(&session, change.writer.statement()), spelt(&change.to)), (1, "4".into()));
    go(&mut session, Goal::Statement);
    assert_eq!(line(&session), 2);
}

#[test]
fn a_watch_sees_a_change_that_is_at_once_undone_and_hides_no_breakpoint() {
    let mut session = start("pal", "*200\nISZ N\nDCA N\nHLT\nN, 0\n");
    session.set_watches(vec![watch(&session, "N")]);
    break_at(&mut session, 3, "", 1);
    let stops = [(); 3].map(|()| match go(&mut session, Goal::Run) {
        Status::Stopped(Pause::Changed(change)) => (spelt(&change.to), line(&session)),
        other => (format!("{other:?}"), line(&session)),
    });
    assert_eq!(stops, [("1".into(), 2), ("Stopped(Breakpoint)".into(), 3), ("0".into(), 3)]);
}

#[test]
fn the_profile_has_every_line_that_was_obeyed_and_no_other() {
    let text = "1: X0 = X0+1\n->1 IF X0 # 0\nX1 = X1+1\n->1 IF X1 < 9\n->2\nX2 = 1\n2: X3 = 1\n";
    let mut session = start("autocode", text);
    go(&mut session, Goal::Run);
    assert_eq!(Vec::from_iter(session.profile().into_keys())[..6], [1, 2, 3, 4, 5, 7]);
    go(&mut session, Goal::Moment(1000));
    assert_eq!(Vec::from_iter(session.profile().into_keys()), [1, 2]);
}

#[test]
fn a_profile_that_is_wanted_late_in_a_long_run_surveys_what_went_unseen() {
    // Line 6 is obeyed once, 3000 turns of the outer loop from the start, and line 11 never.
    let text = "*200\nL, ISZ N\nJMP L\nISZ K\nJMP .+2\nNOP\nISZ M\nJMP L\nNOP\nHLT\nNOP\n\
                N, 0\nK, -5670\nM, -6000\n";
    let mut session = start("pal", text);
    let halted = go(&mut session, Goal::Run);
    assert!(!session.profile().contains_key(&6));
    session.set_profiling(true);
    while session.search_progress().is_some() {
        slice(&mut session, 1_000_000);
    }
    assert_eq!(Vec::from_iter(session.profile().into_keys()), Vec::from_iter(2..=10));
    assert_eq!((session.status(), line(&session)), (&halted, 10));
}

#[test]
fn a_slice_pays_for_the_names_that_a_condition_looks_up() {
    let names: String = (0..5000).map(|number| format!("S{number}=1\n")).collect();
    let mut session = start("pal", &format!("*200\nL, NOP\nJMP L\n{names}"));
    break_at(&mut session, 2, "AC = 1", 1);
    session.go(Goal::Run);
    slice(&mut session, u64::MAX);
    assert!((2..100).contains(&session.extent().unwrap().now), "{:?}", session.extent());
}
