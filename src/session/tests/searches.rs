//! Going to a moment, and searching the past.

use super::{COUNTING, Counting, go, line, line_of, slice, spelt, start, state, value, watch};
use crate::machine::Word;
use crate::session::{Goal, Pause, Place, Session, Status, Writer};

const ARRIVED: Status = Status::Stopped(Pause::Arrived);
const NOT_FOUND: Status = Status::Stopped(Pause::NotFound);

fn who_wrote(session: &mut Session, name: &str) -> (String, String, Writer) {
    match go(session, Goal::LastChange(watch(session, name))) {
        Status::Stopped(Pause::Wrote(it)) => (spelt(&it.from), spelt(&it.to), it.writer),
        other => panic!("{name}: {other:?}"),
    }
}

#[test]
fn who_wrote_this_goes_back_through_each_change_on_every_machine() {
    for Counting { language, text, counter, counts, .. } in COUNTING {
        let mut session = start(language, text);
        go(&mut session, Goal::Run);
        for to in [9.0, 8.0, 7.0] {
            let (from, now, writer) = who_wrote(&mut session, counter);
            assert_eq!((from.parse(), now.parse()), (Ok(to - 1.0), Ok(to)), "{language}");
            assert_eq!((line_of(&session, writer.statement()), line(&session)), (counts, counts));
            assert_eq!(value(&session, counter), from);
        }
        go(&mut session, Goal::Order);
        assert_eq!(value(&session, counter).parse(), Ok(7.0), "{language}");
    }
}

#[test]
fn the_operator_may_be_the_one_who_wrote() {
    let mut session = start("pal", "*200\nNOP\nNOP\nHLT\nN, 0\n");
    go(&mut session, Goal::Order);
    session.write(watch(&session, "N").address, Word(5));
    go(&mut session, Goal::Run);
    assert_eq!(who_wrote(&mut session, "N"), ("0".into(), "5".into(), Writer::Operator));
}

const LONG: &str = "X2 = 5\n1: X0 = X0+1\n->1 IF X0 # 0\nX1 = X1+1\n->1 IF X1 < 9\nX0 = 1/X3\n";

#[test]
fn a_long_search_shows_its_progress_and_if_it_fails_or_is_stopped_changes_nothing() {
    let mut session = start("autocode", LONG);
    let fault = go(&mut session, Goal::Run);
    let end = state(&session);
    session.go(Goal::LastChange(watch(&session, "X2")));
    let shares = [(); 4].map(|()| {
        slice(&mut session, end.clock.orders / 8);
        session.search_progress().unwrap()
    });
    assert!(shares.is_sorted() && shares[3] > 0.0 && shares[3] < 1.0, "{shares:?}");
    session.stop(&crate::language::testing::MemoryFiles::default());
    assert_eq!((session.status(), &state(&session)), (&fault, &end));

    let never = Goal::LastChange(watch(&session, "X3"));
    assert_eq!((go(&mut session, never), state(&session)), (NOT_FOUND, end));
    assert_eq!((line(&session), session.reports().count()), (6, 1));
    assert_eq!(go(&mut session, Goal::Run), fault);
    assert_eq!(who_wrote(&mut session, "X2").1, "5");
    assert_eq!((line(&session), session.reports().count()), (1, 0));
}

#[test]
fn any_moment_can_be_gone_to_until_the_operator_ends_the_old_future() {
    let mut session = start("pal", "*200\nISZ N\nHLT\nISZ N\nISZ N\nHLT\nN, 0\n");
    go(&mut session, Goal::Run);
    let halted = go(&mut session, Goal::Run);
    assert_eq!((line(&session), session.extent().unwrap().furthest), (6, 5));
    assert_eq!((go(&mut session, Goal::Moment(1)), value(&session, "N")), (ARRIVED, "1".into()));
    assert_eq!((go(&mut session, Goal::Moment(99)), value(&session, "N")), (halted, "3".into()));
    assert_eq!((go(&mut session, Goal::BackOrder), line(&session)), (ARRIVED, 6));
    go(&mut session, Goal::Moment(0));
    assert_eq!(go(&mut session, Goal::BackOrder), Status::Stopped(Pause::Beginning));
    session.set_switches(0, Word(1));
    assert_eq!(session.extent().unwrap().furthest, 0);
}

#[test]
fn stepping_back_over_a_call_does_not_enter_it() {
    let text = "X0 = 1\nX1 = F#1(3)\nX2 = 1\nX2 = 2\nF#1\nX5 = 1\nV = Y0+1\nE\n";
    let mut session = start("autocode", text);
    let mut lines = |goal: Goal, count| {
        Vec::from_iter((0..count).map(|_| (go(&mut session, goal.clone()), line(&session)).1))
    };
    assert_eq!(lines(Goal::Over, 4), [1, 2, 3, 4]);
    assert_eq!(lines(Goal::BackOver, 3), [3, 2, 1]);
    assert_eq!(lines(Goal::Over, 2), [2, 3]);
    assert_eq!(lines(Goal::BackStatement, 2), [7, 6]);
}

#[test]
fn a_character_of_the_paper_leads_to_the_statement_that_printed_it() {
    let text = "TEXT(AB~)\nX0 = 0\nTEXT(CD)\nTEXT(EF~)\n";
    let mut session = start("autocode", text);
    go(&mut session, Goal::Run);
    let first = session.peripherals().roll.carriage().fed - 2;
    for (line_fed, column, paper, printer) in [(1, 2, "CDE", 4), (1, 1, "CD", 3), (0, 0, "A", 1)] {
        let status = go(&mut session, Goal::Printed(Place { line: first + line_fed, column }));
        let Status::Stopped(Pause::Printed { by }) = status else { panic!("{status:?}") };
        assert_eq!((line_of(&session, by.statement()), line(&session)), (printer, printer));
        assert!(session.peripherals().roll.text().ends_with(&format!("{paper}\n")));
    }
    assert_eq!(go(&mut session, Goal::Printed(Place { line: first, column: 9 })), NOT_FOUND);
    let last = Place { line: first, column: 0 };
    let run = session.run().unwrap();
    let again = crate::language::Run::new(run.program.clone(), run.source.clone());
    session.load(again, None);
    assert_eq!(go(&mut session, Goal::Printed(last)), NOT_FOUND);
}

#[test]
fn the_statements_just_obeyed_are_known_at_any_stop() {
    let mut session = start("autocode", LONG);
    let recent = |session: &Session| {
        Vec::from_iter(session.recent_statements().iter().map(|&it| line_of(session, Some(it))))
    };
    assert_eq!(recent(&session), [0; 0]);
    go(&mut session, Goal::Run);
    assert_eq!((line(&session), recent(&session)), (6, vec![5, 4, 3]));
    go(&mut session, Goal::BackStatement);
    go(&mut session, Goal::BackStatement);
    assert_eq!((line(&session), recent(&session)), (5, vec![4, 3, 2]));
}
