//! The machine alone, on orders put straight into its store.

use proptest::collection::vec;
use proptest::prelude::*;

use super::allocation::ARRAYS;
use super::*;
use crate::device::Supply;
use crate::machine::AddressSet;

const ORIGIN: Address = Address(ARRAYS.0 + 64);

/// Function, Ba, Bm, and the address in eighths.
fn order((code, ba, bm, eighths): (u16, usize, usize, i64)) -> Word {
    let (function, address) = (Function::from_code(code).unwrap(), Halfword::from_eighths(eighths));
    Order { function, ba: BLine::new(ba), bm: BLine::new(bm), address }.word()
}

fn loaded(words: Vec<Word>) -> Titan {
    Titan::new(&Binary { origin: ORIGIN, words, start: ORIGIN }, "".into(), [].into())
}

fn of_orders(orders: &[(u16, usize, usize, i64)]) -> Titan {
    loaded(orders.iter().copied().map(order).collect())
}

#[test]
fn floating_words_are_standard() {
    for (value, expected) in [
        (0.0, "/40000000/00000000"),
        (1.0, "/00210000/00000000"),
        (-1.0, "/00100000/00000000"),
        (-0.125, "/77700000/00000000"),
        (7.0, "/00270000/00000000"),
        (0.1, "/77663146/31463146"),
        (8.0 - 1e-13, "/00410000/00000000"),
        (1e-117, "/40000000/00000000"),
    ] {
        assert_eq!(halfwords(Floating::nearest(value).unwrap().word()), expected, "{value}");
    }
    for value in [8_f64.powi(127) * (1.0 - 1e-14), -1e115, f64::INFINITY, f64::NAN] {
        assert_eq!(Floating::nearest(value), None);
    }
}

#[test]
fn b_orders_work_in_eighths_and_wrap() {
    // Each starts with 2.4 in B1 and -3 in B2.
    for (code, ba, bm, eighths, expected) in [
        (0o120, 1, 2, 8, "-4.4"),
        (0o122, 1, 2, 1, "5.3"),
        (0o123, 1, 0, 1, "-0.1"),
        (0o124, 1, 0, (1 << 23) - 20, "-1048576"),
        (0o127, 1, 0, 7, "0.4"),
        (0o163, 1, 0, 8, "0.2"),
        (0o203, 1, 2, 8, "1"),
        (0o217, 1, 2, 16, "2"),
        (0o214, 1, 2, 16, "2.4"),
        // A test of Bt or of the accumulator is modified, as those of Bm are not.
        (0o224, 1, 2, 16, "-1"),
        (0o236, 1, 2, 16, "-1"),
        (0o237, 1, 2, 16, "2.4"),
        (0o1303, 1, 2, 0, "7.4"),
        (0o121, 0, 2, 8, "0"),
    ] {
        let mut titan =
            of_orders(&[(0o121, 1, 0, 20), (0o121, 2, 0, -24), (code, ba, bm, eighths)]);
        assert_eq!(titan.run(&mut Devices::default(), &Until::orders(3)), Stop::SliceUsed);
        assert_eq!(titan.processor.line(BLine::new(ba)).to_string(), expected, "{code:o}");
    }
}

#[test]
fn a_breakpoint_is_met_on_arrival_and_time_bounds_a_slice() {
    let mut titan = of_orders(&[(0o124, 1, 0, 8), (0o122, 127, 0, 16)]);
    let (mut devices, set) = (Devices::default(), AddressSet::from_iter([ORIGIN]));
    let until = Until { breakpoints: Some(&set), ..Until::orders(2) };
    assert_eq!(titan.run(&mut devices, &until), Stop::Breakpoint);
    let until = Until { time: Time(50_001), ..Until::orders(99) };
    assert_eq!(titan.run(&mut devices, &until), Stop::SliceUsed);
    assert_eq!(titan.clock(), Clock::plain(11, Time(55_000)));
}

#[test]
fn a_long_routine_takes_its_time_and_the_end_is_final() {
    let eighths = |address: Address| 8 * i64::from(address.0);
    let mut titan = of_orders(&[
        (0o121, 68, 0, eighths(ARRAYS)),
        (0o121, 69, 0, 8 * 64),
        (0o1362, 0, 0, eighths(Entry::Sort.address())),
        (0o121, 127, 0, eighths(Entry::Stop.address())),
    ]);
    for _ in 0..2 {
        assert_eq!(titan.run(&mut Devices::default(), &Until::orders(999)), Stop::Finished(None));
        assert_eq!(titan.clock().orders, 6 + 64 * 6);
    }
}

#[test]
fn words_are_disassembled_with_their_meaning() {
    let titan = of_orders(&[(0o237, 127, 0, 8800), (0o1362, 0, 0, 8 * 215), (0o1064, 0, 0, 65)]);
    let text = |address| {
        let purpose = titan.purpose(Address(address), &|_| None, &|_| None);
        let text = titan.disassemble(Address(address)).text;
        purpose.map_or(text.clone(), |purpose| format!("{text} {purpose}"))
    };
    assert_eq!(text(ORIGIN.0), "237 * 0 1100 -> 002114 if a < 0");
    assert_eq!(text(ORIGIN.0 + 1), "1362 0 0 215 CHAR");
    assert_eq!(text(ORIGIN.0 + 2), "1064 0 0 8.1 print 'A'");
    assert_eq!((text(36), text(221)), ("3.1415926536".into(), "package: STOP".into()));
}

#[test]
fn a_test_is_said_to_hold_when_it_will_jump() {
    let codes = (0o200..0o240).filter(|&code| Function::from_code(code).is_some());
    for (code, value) in codes.flat_map(|code| [-8, 0, 8].map(|value| (code, value))) {
        let set = [(0o121, 68, 0, value), (0o170, 0, 0, value), (0o1524, 0, 0, value)];
        let mut titan = of_orders(&[&set[..], &[(code, 127, 68, 16_000)]].concat());
        titan.run(&mut Devices::default(), &Until::orders(3));
        let told = titan.explain(&|_| None);
        titan.run(&mut Devices::default(), &Until::orders(4));
        let (next, jumped) = (titan.next_order().0, titan.next_order().0 != ORIGIN.0 + 4);
        assert_eq!(told.contains(": yes"), jumped, "{code:o}: {told}");
        assert!(!jumped || told.starts_with(&format!("jump to {next:06o}")), "{code:o}: {told}");
    }
}

/// Mostly orders that mean something, since any other word ends the run at once.
fn any_word() -> impl Strategy<Value = Word> {
    let codes: Vec<u16> = (0..0o2000).filter(|&code| Function::from_code(code).is_some()).collect();
    let line = || prop_oneof![4 => Just(0), 4 => 67..72_usize, 1 => 0..BLine::COUNT];
    let address = || prop_oneof![-8..80_i64, 8192..9000_i64, any::<i32>().prop_map(i64::from)];
    let entry = (200..235_i64).prop_map(|entry| (0o1362, 0, 0, 8 * entry));
    prop_oneof![
        20 => (prop::sample::select(codes), line(), line(), address()).prop_map(order),
        30 => (Just(0o121), 68..72_usize, Just(0), address()).prop_map(order),
        10 => entry.prop_map(order),
        1 => (0..1_u64 << 48).prop_map(Word),
    ]
}

proptest! {
    #![proptest_config(crate::seeded::seeded(256))]

    #[test]
    fn a_word_holds_its_number_exactly(size in 1.0..8.0_f64, power in -128..126, minus: bool) {
        let value = if minus { -size } else { size } * 8_f64.powi(power);
        let number = Floating::nearest(value).unwrap();
        prop_assert_eq!(value_of(number.word()), number.value());
        prop_assert!((number.value() - value).abs() <= 8_f64.powi(power + 1) / 2_f64.powi(40));
    }

    #[test]
    fn random_words_run_alike_in_any_slices(words in vec(any_word(), 1..40), slice in 1..9_u64) {
        let outcome = |slice: u64| {
            let (mut titan, mut devices) = (loaded(words.clone()), Devices::default());
            devices.keyboard.feed(b"12 -3.5/ x");
            devices.keyboard.supply = Supply::Ended;
            let stop = loop {
                let until = Until::orders((titan.orders + slice).min(400));
                let stop = titan.run(&mut devices, &until);
                if stop != Stop::SliceUsed || titan.orders == 400 {
                    break stop;
                }
            };
            let next = titan.disassemble(titan.next_order());
            (stop, titan.clock(), titan.registers(), titan.panel(), next, titan.processor.store)
        };
        prop_assert_eq!(outcome(slice), outcome(400));
    }
}
