//! Whatever the operator does, on any machine, can be taken back and replayed.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::{STATIONS, State, loaded, reach, slice, state};
use crate::device::Reader;
use crate::language::testing::{MemoryFiles, seeded};
use crate::language::{self, Language, Sample};
use crate::machine::Word;
use crate::session::{DeviceAction, Goal, HISTORY_BUDGET, Session, Status};
use crate::source::Address;

#[derive(Clone, Debug)]
enum Move {
    /// Towards a goal, for one slice of so many orders.
    Go(Goal, u64),
    Back(Goal),
    Strike(char),
    Paste(&'static str),
    Handle(DeviceAction),
    Switches(u64),
    Press(Index),
    Write(Index, u64),
    SetRegister(Index, &'static str),
}

fn any_move() -> impl Strategy<Value = Move> {
    let steps = select(vec![Goal::Order, Goal::Statement, Goal::Over, Goal::Out]);
    let back = select(vec![Goal::BackOrder, Goal::BackStatement, Goal::BackOver]);
    let texts = || select(vec!["3\n", "12 5\n", "A+B", "-7.5\nXY\n", "\n"]);
    let handling = prop_oneof![
        (select(&STATIONS[..]), texts()).prop_map(|(station, text)| {
            DeviceAction::Mount(station, Reader::with_tape(text.as_bytes()))
        }),
        select(&STATIONS[..]).prop_map(DeviceAction::TearOffTape),
        any::<bool>().prop_map(DeviceAction::ReaderLever),
        any::<bool>().prop_map(DeviceAction::PunchButton),
        select(vec![DeviceAction::ClearKeys, DeviceAction::EndInput]),
    ];
    prop_oneof![
        8 => prop_oneof![1..300_u64, 1..120_000_u64].prop_map(|n| Move::Go(Goal::Run, n)),
        5 => steps.prop_map(|goal| Move::Go(goal, 20_000)),
        2 => back.prop_map(Move::Back),
        3 => select(vec!['1', '7', 'A', ' ', '\n']).prop_map(Move::Strike),
        3 => texts().prop_map(Move::Paste),
        4 => handling.prop_map(Move::Handle),
        2 => (0..16_u64).prop_map(Move::Switches),
        1 => any::<Index>().prop_map(Move::Press),
        1 => (any::<Index>(), 0..64_u64).prop_map(|(at, word)| Move::Write(at, word)),
        1 => (any::<Index>(), select(vec!["0", "1"])).prop_map(|(at, to)| Move::SetRegister(at, to)),
    ]
}

impl Move {
    fn make(&self, session: &mut Session) {
        let machine = &session.run().unwrap().machine;
        match self.clone() {
            Self::Go(goal, orders) => {
                session.go(goal);
                slice(session, orders);
            }
            Self::Back(goal) => _ = reach(session, goal, 50_000),
            Self::Strike(key) => _ = session.strike(key),
            Self::Paste(text) => _ = session.paste(text),
            Self::Handle(action) => session.handle(action),
            Self::Switches(value) => session.set_switches(0, Word(value)),
            Self::Press(key) => match machine.panel().keys.len() {
                0 => {}
                keys => session.press(key.index(keys)),
            },
            Self::Write(at, word) => {
                let address = at.index(machine.shape().words.clamp(1, 4096) as usize);
                session.write(Address(address as u32), Word(word));
            }
            Self::SetRegister(at, to) => {
                if let registers @ [_, ..] = &session.registers()[..] {
                    let _ = session.set_register(at.get(registers).name, to);
                }
            }
        }
    }
}

/// How things stood when each moment of the present history was last left.
fn play(session: &mut Session, moves: &[Move]) -> BTreeMap<u64, State> {
    let mut states = BTreeMap::from([(0, state(session))]);
    for next in moves {
        if !session.status().is_over() || matches!(next, Move::Back(_)) {
            next.make(session);
        }
        let extent = session.extent().unwrap();
        states.split_off(&(extent.furthest + 1));
        // An order that ends a run may not be counted, and so has no moment of its own.
        if session.status().is_over() {
            states.remove(&extent.now);
        } else {
            states.insert(extent.now, state(session));
        }
    }
    session.stop(&MemoryFiles::default());
    states
}

/// The first few lines in which two states differ.
fn contrast(one: &State, other: &State) -> String {
    let [one, other] = [one, other].map(|state| format!("{state:#?}"));
    let differing = one.lines().zip(other.lines()).filter(|(one, other)| one != other);
    differing
        .take(4)
        .map(|(one, other)| format!("\n{} became {}", one.trim(), other.trim()))
        .collect()
}

fn check(
    (language, sample): (&dyn Language, &Sample),
    moves: &[Move],
    visits: &[Index],
    orders: u64,
) -> Result<(), TestCaseError> {
    let input = sample.input.unwrap_or_default();
    let Some(mut session) = loaded(language, sample.text, input, HISTORY_BUDGET) else {
        return Ok(());
    };
    let states = play(&mut session, moves);
    let moments = Vec::from_iter(states.keys().copied());
    let visits = visits.iter().filter(|_| !moments.is_empty()).map(|visit| visit.get(&moments));
    for &moment in visits.chain(&moments) {
        reach(&mut session, Goal::Moment(moment), orders);
        prop_assert_ne!(session.status(), &Status::Running);
        let (replayed, first) = (state(&session), &states[&moment]);
        prop_assert!(
            replayed == *first,
            "{} at {moment}: {}",
            sample.file,
            contrast(first, &replayed)
        );
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(3))]

    #[test]
    fn any_mix_of_moves_taken_back_and_replayed_gives_the_same_state_and_paper(
        moves in prop::collection::vec(any_move(), 15..40),
        visits in prop::collection::vec(any::<Index>(), 3),
        orders in 500..50_000_u64,
    ) {
        language::samples().try_for_each(|sample| check(sample, &moves, &visits, orders))?;
    }
}
