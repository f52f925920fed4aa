//! Going back and forward again, on every machine.

mod bounds;

use std::sync::Arc;

use proptest::prelude::*;

use super::{DeviceAction, Goal, HISTORY_BUDGET, Pause, Session, Slice, Station, Status};
use crate::device::{Reader, Time};
use crate::language::testing::{MemoryFiles, compile, seeded};
use crate::language::{self, Language, Options, Run, Source};
use crate::machine::{Clock, Word};
use crate::source::{Address, Text};

/// All that anyone can see of a session.
#[derive(Debug, PartialEq)]
struct State {
    clock: Clock,
    next_order: Address,
    registers: Vec<(&'static str, String)>,
    store: u64,
    paper: String,
    punched: Vec<u8>,
    frames_read: usize,
    typed_ahead: usize,
}

fn state(session: &Session) -> State {
    let (machine, peripherals) = (&session.run().unwrap().machine, session.peripherals());
    let words =
        (0..machine.shape().words.min(1 << 15)).map(|address| machine.read(Address(address)).0);
    State {
        clock: machine.clock(),
        next_order: machine.next_order(),
        registers: machine.registers(),
        store: words.fold(0, |sum: u64, word| sum.wrapping_mul(31).wrapping_add(word)),
        paper: peripherals.roll.text(),
        punched: peripherals.punched(Station::HighSpeed).kept().to_vec(),
        frames_read: peripherals.devices.reader.position(),
        typed_ahead: peripherals.devices.keyboard.backlog(),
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
        assert!(session.debugger.as_ref().unwrap().timeline.history().footprint() <= budget);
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
