//! Going back and forward again, on every machine.

mod bounds;
mod breakpoints;
mod operator;
mod replaying;
mod searches;

use std::sync::Arc;

use proptest::prelude::*;

use super::{
    DeviceAction, Goal, HISTORY_BUDGET, Pause, Register, Session, Slice, Station, Status, Watch,
};
use crate::device::{Reader, Time};
use crate::language::testing::{MemoryFiles, compile, seeded};
use crate::language::{self, Language, Options, Run, Source, Value, Variable};
use crate::machine::{Clock, Panel, Word};
use crate::source::{Address, Span, Text};

const STATIONS: [Station; 2] = [Station::HighSpeed, Station::Teletype];

/// All that anyone can see of a session.
#[derive(Debug, PartialEq)]
struct State {
    clock: Clock,
    next_order: Address,
    registers: Vec<Register>,
    store: u64,
    paper: String,
    transcript: Vec<u8>,
    punched: [Vec<u8>; 2],
    frames_read: [usize; 2],
    typed_ahead: String,
    panel: Panel,
}

fn state(session: &Session) -> State {
    let (machine, peripherals) = (&session.run().unwrap().machine, session.peripherals());
    let words =
        (0..machine.shape().words.min(1 << 15)).map(|address| machine.read(Address(address)).0);
    State {
        clock: machine.clock(),
        next_order: machine.next_order(),
        registers: session.registers(),
        store: words.fold(0, |sum: u64, word| sum.wrapping_mul(31).wrapping_add(word)),
        paper: peripherals.roll.text(),
        transcript: peripherals.transcript.kept().to_vec(),
        punched: STATIONS.map(|station| peripherals.punched(station).kept().to_vec()),
        frames_read: STATIONS.map(|station| session.reader(station).position()),
        typed_ahead: session.typed_ahead(),
        panel: machine.panel(),
    }
}

fn loaded(language: &dyn Language, text: &str, input: &str, budget: usize) -> Option<Session> {
    let program = Arc::clone(compile(language, text, &Options::default()).runnable()?);
    let mut session = Session::new(budget);
    session.handle(DeviceAction::Mount(Station::HighSpeed, Reader::with_tape(input.as_bytes())));
    let source = Source { name: "test".into(), text: Arc::new(Text::new(text)) };
    session.load(Run::new(program, source), Some(Arc::new(Text::new(input))));
    Some(session)
}

fn slice(session: &mut Session, orders: u64) {
    session.advance(Slice { orders, time: Time::NEVER }, &MemoryFiles::default());
}

/// Gives whether it got there, rather than to a wait or an end.
fn reach(session: &mut Session, goal: Goal, orders: u64) -> bool {
    session.go(goal);
    while *session.status() == Status::Running {
        slice(session, orders);
    }
    *session.status() == Status::Stopped(Pause::Arrived)
}

proptest! {
    #![proptest_config(seeded(3))]

    #[test]
    fn back_and_then_forward_gives_the_same_states(run_up in 0..30_000_u64, steps in 1..12_usize, orders in 1000..9000_u64, switches in 0..16_u64) {
        for (language, sample) in language::samples() {
            let Some(mut session) = loaded(language, sample.text, sample.input.unwrap_or_default(), HISTORY_BUDGET) else { continue };
            session.go(Goal::Run);
            session.paste("3\n");
            slice(&mut session, run_up);
            if !session.status().is_under_way() {
                reach(&mut session, Goal::BackToBreakpoint, orders);
            }
            let mut states = Vec::new();
            while states.len() < steps && reach(&mut session, Goal::Statement, orders) {
                session.set_switches(0, Word(switches));
                session.paste("12\n");
                states.push(state(&session));
            }
            if states.last().is_some_and(|last| last.clock != state(&session).clock) {
                continue;
            }
            for expected in states.iter().rev().skip(1) {
                prop_assert!(reach(&mut session, Goal::BackStatement, orders * 3), "{}", sample.file);
                prop_assert_eq!(&state(&session), expected, "back in {}", sample.file);
            }
            for expected in states.iter().skip(1) {
                prop_assert!(reach(&mut session, Goal::Statement, orders / 2), "{}", sample.file);
                prop_assert_eq!(&state(&session), expected, "forward in {}", sample.file);
            }
        }
    }
}

#[test]
fn history_keeps_to_its_budget_and_still_reaches_the_beginning() {
    let budget = 2 << 20;
    let mut session =
        loaded(language::named("autocode").unwrap(), "1: X0 = X0+1; ->1", "", budget).unwrap();
    let beginning = state(&session);
    session.go(Goal::Run);
    while state(&session).clock.orders < 12_000_000 {
        slice(&mut session, 1_000_000);
        assert!(session.history_bytes() <= budget);
    }
    let end = state(&session).clock.orders;
    assert!(reach(&mut session, Goal::BackStatement, 100_000));
    assert!((1..100).contains(&(end - state(&session).clock.orders)));
    reach(&mut session, Goal::BackToBreakpoint, 4_000_000);
    assert_eq!(
        (session.status(), state(&session)),
        (&Status::Stopped(Pause::Beginning), beginning)
    );
}

#[test]
fn a_flood_of_input_costs_the_oldest_history_and_no_more_memory() {
    let budget = 1 << 20;
    let mut session =
        loaded(language::named("autocode").unwrap(), "1: X0 = X0+1; ->1", "", budget).unwrap();
    session.go(Goal::Run);
    for _ in 0..40 {
        session
            .handle(DeviceAction::Mount(Station::HighSpeed, Reader::with_tape(vec![0; 100_000])));
        slice(&mut session, 1000);
    }
    let history = session.debugger.as_ref().unwrap().timeline.history();
    assert!(history.footprint() <= budget && history.beginning() > 0);
}

fn start(language: &str, text: &str) -> Session {
    let session = loaded(language::named(language).unwrap(), text, "", HISTORY_BUDGET);
    session.unwrap_or_else(|| panic!("{language}: it does not compile"))
}

/// How things stand once the machine has gone as far towards `goal` as it will.
fn go(session: &mut Session, goal: Goal) -> Status {
    reach(session, goal, 50_000);
    session.status().clone()
}

fn line_of(session: &Session, span: Option<Span>) -> usize {
    session.run().unwrap().source.text.line_of(span.expect("a statement").start)
}

fn line(session: &Session) -> usize {
    line_of(session, session.statement())
}

fn variable(session: &Session, name: &str) -> Variable {
    let Run { program, machine, .. } = session.run().unwrap();
    program.variable(&**machine, name).unwrap_or_else(|| panic!("there is no {name}"))
}

fn spelt(value: &Value) -> String {
    match value {
        Value::Word(word) => word.0.to_string(),
        Value::Text(text) => text.clone(),
    }
}

fn value(session: &Session, name: &str) -> String {
    spelt(&variable(session, name).value)
}

fn watch(session: &Session, name: &str) -> Watch {
    Watch { name: name.into(), address: variable(session, name).address.unwrap() }
}

/// A program that adds 1 to `counter` nine times on line `counts`, and then on line `copies` gives
/// `copy` the value 9.
struct Counting {
    language: &'static str,
    text: &'static str,
    counter: &'static str,
    counts: usize,
    copy: &'static str,
    copies: usize,
}

const COUNTING: [Counting; 7] = {
    const fn row(
        language: &'static str,
        (counter, counts): (&'static str, usize),
        (copy, copies): (&'static str, usize),
        text: &'static str,
    ) -> Counting {
        Counting { language, text, counter, counts, copy, copies }
    }
    [
        row(
            "autocode",
            ("X1", 2),
            ("X2", 4),
            "X1 = 0\n1: X1 = X1+1\n->1 IF X1 < 9\nX2 = X1\nX3 = 1\n",
        ),
        row(
            "pal",
            ("N", 2),
            ("M", 6),
            "*200\nL, ISZ N\nISZ K\nJMP L\nTAD N\nDCA M\nHLT\nN, 0\nM, 0\nK, -11\n$\n",
        ),
        row(
            "pl516",
            ("N", 4),
            ("M", 5),
            ".INTEGER N, M, K;\n.BEGIN\n.FOR K := -9 .DO\nN := N + 1;\nM := N;\nK := 1\n.END;\n",
        ),
        row(
            "mol940",
            ("n", 4),
            ("m", 5),
            "(main) procedure;\ndeclare n, m, k;\nwhile n .lt 9 do\nn _ n + 1;\nm _ n;\nk _ 1\nendp.\n",
        ),
        row(
            "titan",
            ("I", 3),
            ("X", 5),
            "PROGRAM 1\n1: I = 0\n2: I = I + 1\n-> 2 IF I < 9\nX = I\nSTOP\nSTART 1/1\n",
        ),
        row("wisp", ("N1", 1), ("N2", 3), "L, N1 = N1 + 1.\nTO L IF N1 < 9.\nN2 = N1.\nSTOP.\n"),
        row(
            "valgol1",
            ("N", 4),
            ("M", 5),
            ".BEGIN .REAL N, M, K .,\n0 = N .,\n.UNTIL N .= 9 .DO\nN + 1 = N .,\nN = M .,\n1 = K\n.END\n",
        ),
    ]
};
