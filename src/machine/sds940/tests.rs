//! Each order and system call, obeyed on its own.

use proptest::prelude::*;

use super::characters::pack_string;
use super::faults::Complaint;
use super::order::Mnemonic::{self, *};
use super::order::{INDEX, INDIRECT, SIGN, WORD, wrapped};
use super::registers::Registers;
use super::*;
use crate::device::{Supply, Time};
use crate::machine::AddressSet;

const START: u32 = 0o200;
/// Where each test's operand is.
const M: u32 = 0o300;

fn machine(orders: &[u32], data: &[u32], [a, b, x]: [u32; 3]) -> Sds940 {
    let words = (START..).zip(orders.iter().copied()).chain((M..).zip(data.iter().copied()));
    let mut machine = Sds940::loaded(words, START);
    machine.processor.registers = Registers { a, b, x, p: START, overflow: false };
    machine
}

fn on(mnemonic: Mnemonic, address: u32) -> u32 {
    mnemonic.word() | address
}

/// Obeys `order` with A, B, X and M as given. `also` lists `skip` and `overflow` if they happen.
#[track_caller]
fn check(order: u32, [a, b, x, m]: [u32; 4], expected: [u32; 4], also: &str) {
    let mut machine = machine(&[order], &[m], [a, b, x]);
    assert_eq!(machine.run(&mut Devices::default(), &Until::orders(1)), Stop::SliceUsed);
    let Registers { a, b, x, p, overflow } = machine.processor.registers;
    let after = [a, b, x, machine.processor.store.read(M)];
    assert_eq!(after.map(|word| format!("{word:o}")), expected.map(|word| format!("{word:o}")));
    assert_eq!((p == START + 2, overflow), (also.contains("skip"), also.contains("overflow")));
}

fn printed(devices: &mut Devices) -> String {
    let mut paper = String::new();
    devices.output.collect(|_, bytes| paper += &String::from_utf8_lossy(bytes));
    paper
}

#[test]
fn words_are_loaded_stored_and_masked() {
    for (order, after) in [
        (Lda, [0o14, 2, 3, 0o14]),
        (Ldb, [6, 0o14, 3, 0o14]),
        (Ldx, [6, 2, 0o14, 0o14]),
        (Sta, [6, 2, 3, 6]),
        (Stb, [6, 2, 3, 2]),
        (Stx, [6, 2, 3, 3]),
        (Xma, [0o14, 2, 3, 6]),
        (Etr, [4, 2, 3, 0o14]),
        (Mrg, [0o16, 2, 3, 0o14]),
        (Eor, [0o12, 2, 3, 0o14]),
    ] {
        check(on(order, M), [6, 2, 3, 0o14], after, "");
    }
}

#[test]
fn brx_branches_on_the_bit_above_the_address_and_not_on_the_sign() {
    let order = on(Brx, START + 2);
    check(order, [0, 0, 0o3_7777, 0], [0, 0, 0o4_0000, 0], "skip");
    check(order, [0, 0, SIGN, 0], [0, 0, SIGN + 1, 0], "");
    check(order, [0, 0, WORD, 0], [0; 4], "");
}

#[test]
fn sums_leave_their_carry_in_x() {
    check(on(Add, M), [WORD, 0, 5, 2], [1, 0, SIGN | 5, 2], "");
    check(on(Add, M), [SIGN - 1, 0, SIGN, 1], [SIGN, 0, 0, 1], "overflow");
    check(on(Sub, M), [3, 0, 0, 3], [0, 0, SIGN, 3], "");
    check(on(Adc, M), [1, 0, SIGN, 1], [3, 0, 0, 1], "");
    check(on(Suc, M), [5, 0, 0, 1], [3, 0, SIGN, 1], "");
    check(on(Adm, M), [WORD, 0, 0, 1], [WORD, 0, 0, 0], "");
    check(on(Min, M), [0, 0, 0, SIGN - 1], [0, 0, 0, SIGN], "overflow");
}

#[test]
fn products_and_quotients_are_of_fractions() {
    check(on(Mul, M), [wrapped(-3), 1, 0, 5], [WORD, wrapped(-30), 0, 5], "");
    check(on(Mul, M), [SIGN, 0, 0, SIGN], [SIGN, 0, 0, SIGN], "overflow");
    check(on(Div, M), [WORD, wrapped(-34), 0, 5], [wrapped(-3), wrapped(-2), 0, 5], "");
    check(on(Div, M), [WORD, 0, 0, 1], [SIGN, 0, 0, 1], "");
    check(on(Div, M), [0, 2, 0, 0], [WORD, 1, 0, 0], "overflow");
}

#[test]
fn each_skip_has_its_condition() {
    for (order, skips, stays) in [
        (Ske, [4, 0, 0, 4], [4, 0, 0, 5]),
        (Skg, [1, 0, 0, WORD], [1, 0, 0, 1]),
        (Skm, [0o15, 7, 0, 0o25], [0o15, 0o17, 0, 0o25]),
        (Ska, [1, 2, 0, 2], [3, 0, 0, 2]),
        (Skb, [2, 1, 0, 2], [0, 3, 0, 2]),
        (Skn, [0, 0, 0, SIGN], [SIGN, 0, 0, 0]),
    ] {
        check(on(order, M), skips, skips, "skip");
        check(on(order, M), stays, stays, "");
    }
    check(on(Skr, M), [0; 4], [0, 0, 0, WORD], "skip");
    check(on(Skd, M), [0, 2, 0, 5], [0, 2, 3, 5], "skip");
    check(Ovt.word(), [0; 4], [0; 4], "skip");
}

#[test]
fn shifts_move_a_and_b_as_one() {
    check(on(Rsh, 3), [SIGN | 5, 0, 0, 0], [0o7400_0000, 0o5000_0000, 0, 0], "");
    check(on(Lrsh, 0o777), [WORD, WORD, 0, 0], [0; 4], "");
    check(on(Rcy, 3), [0, 7, 0, 0], [0o7000_0000, 0, 0, 0], "");
    check(on(Rcy, 49), [1, 2, 0, 0], [1, 2, 0, 0], "");
    check(on(Lcy, 24), [1, 2, 0, 0], [2, 1, 0, 0], "");
    check(on(Lsh, 2), [0o2000_0000, 0, 0, 0], [0; 4], "overflow");
    check(on(Lsh, 0o777 | INDEX), [1, 0, 0o1003, 0], [4, 0, 0o1003, 0], "");
    check(on(Nod, 48), [1, 0, 0, 0], [0o2000_0000, 0, wrapped(-22), 0], "");
}

#[test]
fn register_changes_act_all_at_once() {
    check(Xab.word(), [1, 2, 4, 0], [2, 1, 4, 0], "");
    check(Cba.word() | Cxa.word() | Cax.word(), [1, 2, 4, 0], [6, 2, 1, 0], "");
    check(Clear.word(), [1, 2, 4, 0], [0; 4], "");
    check(Cna.word(), [1, 2, 4, 0], [WORD, 2, 4, 0], "");
    check(Ste.word(), [1, 0o1776, 4, 0], [1, 0o1000, wrapped(-2), 0], "");
}

#[test]
fn indexing_comes_before_indirection_at_each_level() {
    let mut machine = machine(&[on(Lda, (M - 1) | INDEX | INDIRECT)], &[M | INDEX, 9], [0, 0, 1]);
    machine.run(&mut Devices::default(), &Until::orders(1));
    assert_eq!(machine.processor.registers.a, 9);
    check(on(Eax, 3 | INDEX), [0, 0, WORD, 0], [0, 0, 0o7774_0002, 0], "");
}

#[test]
fn thirty_two_indirections_are_allowed() {
    let stop = |links: u32| {
        let chain: Vec<u32> = (1..links).map(|next| (M + next) | INDIRECT).collect();
        machine(&[on(Lda, M | INDIRECT)], &chain, [0; 3])
            .run(&mut Devices::default(), &Until::orders(1))
    };
    assert_eq!(stop(32), Stop::SliceUsed);
    assert_eq!(stop(33), Complaint::EndlessIndirection.at(START).into());
}

#[test]
fn calls_and_programmed_operators_keep_overflow_in_their_links() {
    for (call, link_at, link) in
        [(on(Brm, M), M, SIGN | START), (0o100_00000, 0, SIGN | INDIRECT | START)]
    {
        let mut machine = machine(&[call], &[0, Rov.word(), on(Brr, link_at)], [0; 3]);
        machine.write(Address(0o100), Word(on(Bru, M + 1).into()));
        machine.processor.registers.overflow = true;
        assert!(matches!(machine.run(&mut Devices::default(), &Until::orders(9)), Stop::Halted(_)));
        let Processor { registers, store, .. } = machine.processor;
        assert_eq!((store.read(link_at), registers.p, registers.overflow), (link, START + 2, true));
    }
}

#[test]
fn a_breakpoint_test_skips_when_its_switch_is_off() {
    let mut machine = machine(&[Bpt2.word(), Bpt1.word(), 0, 0], &[], [0; 3]);
    let devices = &mut Devices::default();
    machine.operate(Control::Switches { row: 0, value: Word(0b0100) }, devices);
    machine.run(devices, &Until::orders(2));
    assert_eq!(
        (machine.next_order(), machine.panel().switches[0].value),
        (Address(START + 3), Word(4))
    );
}

#[test]
fn the_system_prints_strings_and_numbers() {
    let text: Vec<u32> = pack_string("AB$cd/").collect();
    let paper = |number, registers| {
        let (mut machine, mut devices) =
            (machine(&[on(Brs, number)], &text, registers), Devices::default());
        assert!(matches!(machine.run(&mut devices, &Until::orders(99)), Stop::Halted(_)));
        printed(&mut devices)
    };
    assert_eq!(paper(34, [M, WORD, 1]), "AB\r\ncd");
    assert_eq!(paper(34, [M, 4, 1]), "AB$c");
    assert_eq!(paper(34, [M, 4, 2]) + &paper(34, [M, 0, 1]) + &paper(12, [M, 4, 1]), "");
    assert_eq!(paper(35, [3 * M + 1, 3 * M + 3, 1]), "$c");
    assert_eq!(paper(36, [SIGN, wrapped(-10), 1]), "-8388608");
    assert_eq!(paper(36, [WORD, 8, 1]) + &paper(36, [0, 2, 1]), "777777770");
}

#[test]
fn the_printer_paces_a_long_call() {
    let (mut machine, mut devices) =
        (machine(&[on(Brs, 36)], &[], [12345, 10, 1]), Devices::default());
    let breakpoints: AddressSet = [Address(START), Address(START + 1)].into_iter().collect();
    let until = Until {
        time: Time::milliseconds(250),
        breakpoints: Some(&breakpoints),
        ..Until::orders(99)
    };
    assert_eq!(
        (machine.run(&mut devices, &until), printed(&mut devices)),
        (Stop::SliceUsed, "123".into())
    );
    let until = Until { time: Time::NEVER, ..until };
    assert_eq!(
        (machine.run(&mut devices, &until), printed(&mut devices)),
        (Stop::Breakpoint, "45".into())
    );
}

#[test]
fn a_message_with_no_end_is_a_fault() {
    let stop = machine(&[on(Brs, 34)], &[], [0, WORD, 2])
        .run(&mut Devices::default(), &Until::orders(99_999));
    assert_eq!(stop, Complaint::EndlessMessage.at(START).into());
}

#[test]
fn a_number_is_read_across_waits_and_the_end_of_input_comes_once() {
    let mut machine =
        machine(&[on(Brs, 38), on(Tci, M), on(Tci, M + 1), on(Tci, M + 2)], &[], [0, 8, 0]);
    let mut devices = Devices::default();
    for keys in [" \n-", "1", "7\n"] {
        assert_eq!(machine.run(&mut devices, &Until::orders(9)), Stop::Waiting(Want::Key));
        assert_eq!(machine.clock(), Clock::default());
        devices.keyboard.feed(keys.as_bytes());
    }
    machine.run(&mut devices, &Until::orders(1));
    let Registers { a, b, .. } = machine.processor.registers;
    assert_eq!((a, b), (wrapped(-15), 0o155));
    devices.keyboard.supply = Supply::Ended;
    assert_eq!(machine.run(&mut devices, &Until::orders(9)), Stop::Waiting(Want::Key));
    assert_eq!([M, M + 1].map(|at| machine.processor.store.read(at)), [0o152, 0o137]);
}

#[test]
fn orders_take_their_times() {
    let mut machine = machine(&[Nop.word(), on(Mul, M), on(Div, M)], &[1], [0; 3]);
    machine.run(&mut Devices::default(), &Until::orders(3));
    assert_eq!(machine.clock().time, Time(28_000));
}

#[test]
fn words_are_disassembled_as_arpas() {
    let words = [
        0o276_40300,
        0o066_24003,
        0o246_00003,
        0o046_00030,
        0o573_00044,
        0o101_00007,
        0,
        0o003_00000,
    ];
    let expected =
        ["lda* 300b,2", "lrsh 3", "clear", "rch 30b", "brs 36", "pop101 7b", "hlt", "data 300000b"];
    assert_eq!(words.map(disassemble::disassemble), expected);
}

/// Mostly orders that exist, aimed among themselves, so that a run gets somewhere.
fn any_word() -> impl Strategy<Value = u32> {
    let address = prop_oneof![START..START + 64, 0..48_u32];
    let flags = prop_oneof![4 => Just(0), 1 => Just(INDEX), 1 => Just(INDIRECT)];
    let order = (proptest::sample::select(Mnemonic::ALL), address, flags);
    prop_oneof![1 => 0..=WORD, 9 => order.prop_map(|(order, address, flags)| on(order, address | flags))]
}

proptest! {
    #![proptest_config(crate::seeded::seeded(256))]

    #[test]
    fn random_words_do_the_same_in_any_slices(
        orders in proptest::collection::vec(any_word(), 64),
        registers in [0..=WORD, 0..=WORD, 0..=2],
        slice in 1..9_u64,
    ) {
        let outcome = |slice: u64| {
            let (mut machine, mut devices) = (machine(&orders, &[], registers), Devices::default());
            devices.keyboard.feed(b"-12 x\n");
            let mut stops = Vec::new();
            while machine.clock().orders < 400 {
                let until = Until::orders((machine.clock().orders + slice).min(400));
                let stop = machine.run(&mut devices, &until);
                if stop != Stop::SliceUsed {
                    stops.push(stop);
                    machine.processor.pass_on();
                }
            }
            let words: Vec<String> = (START..M).map(|at| machine.disassemble(Address(at)).text).collect();
            let Registers { a, b, x, .. } = machine.processor.registers;
            assert!(a | b | x <= WORD);
            (stops, machine.panel(), machine.clock(), printed(&mut devices), words)
        };
        prop_assert_eq!(outcome(slice), outcome(400));
    }
}
