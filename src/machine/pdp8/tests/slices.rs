//! Random words run the same, however the run is sliced and watched.

use proptest::prelude::*;

use super::*;
use crate::device::{Reader, Time};
use crate::machine::pdp8::Guard;
use crate::machine::{AddressSet, Origin, RunFault};

const ORDERS: u64 = 60_000;

/// Any word, or something that works the devices: one IOT, or a loop on a flag.
fn piece() -> impl Strategy<Value = (u16, bool)> {
    let test = prop::sample::select(vec![0o6011, 0o6021, 0o6031, 0o6041]);
    prop_oneof![
        60 => (0..0o10000_u16, Just(false)),
        8 => (0o6000..0o6050_u16, Just(false)),
        2 => (Just(0o6001_u16), Just(false)),
        1 => (0o6200..0o6220_u16, Just(false)),
        1 => (test, Just(true)),
    ]
}

/// The pieces over and over, through two fields.
fn machine_of(pieces: &[(u16, bool)]) -> Pdp8 {
    let mut words = Vec::new();
    for &(word, loops) in pieces.iter().cycle().take(0o20000) {
        let back = 0o5200 | words.len() as u16 & 0o177;
        words.extend(std::iter::once(word).chain(loops.then_some(back)));
    }
    Pdp8::new((0..).map(Address).zip(words.iter().map(|&word| Word(word.into()))), Address(0o200))
}

/// All that can be seen of a run in slices of so many orders and so much time.
fn outcome(mut machine: Pdp8, orders: u64, time: Time, breakpoints: Option<&AddressSet>) -> String {
    let mut devices = keys("PDP-8", Supply::Ended);
    devices.keyboard.strike('\x03');
    devices.reader = Reader::with_tape([1, 2, 3]);
    let mut stops = Vec::new();
    while machine.clock().orders < ORDERS {
        let now = machine.clock();
        let orders = ORDERS.min(now.orders + orders);
        match machine.run(
            &mut devices,
            &Until { time: now.time + time, breakpoints, ..Until::orders(orders) },
        ) {
            Stop::SliceUsed | Stop::Idle | Stop::Breakpoint => {}
            Stop::Waiting(_) => break,
            stop => stops.push((machine.clock(), stop)),
        }
    }
    let store: Vec<u64> = (0..0o20000).map(|address| machine.read(Address(address)).0).collect();
    let (clock, registers, last) =
        (machine.clock(), machine.registers(), machine.last_in_program());
    let panels = (machine.panel(), machine.cycles());
    format!("{clock:?} {registers:?} {last:?} {stops:?} {devices:?} {panels:?} {store:?}")
}

proptest! {
    #![proptest_config(crate::seeded::seeded(24))]

    #[test]
    fn slices_and_breakpoints_change_nothing(
        pieces in prop::collection::vec(piece(), 50..400),
        orders in 2..5000_u64,
        time in 1..9_000_000_u64,
        guarded: bool,
    ) {
        let fault = |_| RunFault::new(Origin::Statement, "", "");
        let guard = Guard { program: 0o200..0o4000, word: 0o17, bounds: 0o100..=0o7000, fault };
        let machine = machine_of(&pieces);
        let machine = if guarded { machine.with_guard(guard) } else { machine };
        let whole = outcome(machine.clone(), ORDERS, Time::NEVER, None);
        prop_assert!(whole == outcome(machine.clone(), 1, Time::NEVER, None));
        prop_assert!(whole == outcome(machine.clone(), orders, Time(time), None));
        let breakpoints = (0..0o20000).step_by(7).map(Address).collect();
        prop_assert!(whole == outcome(machine, ORDERS, Time::NEVER, Some(&breakpoints)));
    }
}

#[test]
fn a_breakpoint_stops_on_arrival_even_in_a_wait_loop_or_by_interrupt() {
    for (words, address, orders) in [
        ("1000 1000 3020 5200", 0o202, [2, 6]),
        ("6046 6041 5201", 0o202, [2, 4]),
        ("6040 6001 7000 1: 5602 0201", 1, [3, 6]),
    ] {
        let (mut machine, breakpoints) = (loaded(words), [Address(address)].into_iter().collect());
        let until = Until { breakpoints: Some(&breakpoints), ..Until::orders(99) };
        for orders in orders {
            assert_eq!(machine.run(&mut Devices::default(), &until), Stop::Breakpoint);
            assert_eq!((machine.next_order().0, machine.clock().orders), (address, orders));
        }
    }
}
