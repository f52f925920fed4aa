use proptest::prelude::*;

use super::order::*;
use super::*;
use crate::device::{Supply, Time};
use crate::machine::{AddressSet, Halt, Lamps, Want};

const START: u16 = 0o1000;
/// A JMP within the sector that the programs here stand in.
const HERE: u16 = JMP | THIS_SECTOR;

fn machine(orders: &[u16], data: &[(u16, u16)]) -> Ddp516 {
    Ddp516::new((START..).zip(orders.iter().copied()).chain(data.iter().copied()), START)
}

fn run(machine: &mut Ddp516, devices: &mut Devices) -> Stop {
    loop {
        assert!(machine.clock.orders < 100_000_000, "it does not stop");
        match machine.run(devices, &Until::orders(machine.clock.orders + 1_000_000)) {
            Stop::SliceUsed => {}
            stop => return stop,
        }
    }
}

fn typing(keys: &str) -> Devices {
    let mut devices = Devices::default();
    devices.keyboard.feed(keys.as_bytes());
    devices.keyboard.supply = Supply::Ended;
    devices
}

fn output(devices: &mut Devices) -> Vec<u8> {
    let mut all = Vec::new();
    devices.output.collect(|_, bytes| all.extend_from_slice(bytes));
    all
}

fn halted(address: u16) -> Stop {
    Stop::Halted(Halt(format!("HALTED AT {address:o}")))
}

/// Obeys `orders` on A and B, with `operand` in word 100 and 5 in word 101. Checks A, B and C.
#[track_caller]
fn check(orders: &[u16], (a, b): (u16, u16), operand: u16, expected: (u16, u16, bool)) {
    let mut machine = machine(orders, &[(0o100, operand), (0o101, 5)]);
    (machine.registers.a, machine.registers.b) = (a, b);
    run(&mut machine, &mut Devices::default());
    let Registers { a, b, c, .. } = machine.registers;
    assert_eq!((a, b, c), expected, "A is {a:o} and B is {b:o}");
}

#[test]
fn c_is_signed_overflow() {
    check(&[ADD | 0o100], (0o77777, 0), 1, (0o100000, 0, true));
    check(&[SCB, ADD | 0o100], (0o177777, 0), 1, (0, 0, false));
    check(&[SUB | 0o100], (0, 0), 0o100000, (0o100000, 0, true));
    check(&[SUB | 0o100], (0o177777, 0), 0o100000, (0o77777, 0, false));
    check(&[AOA], (0o77777, 0), 0, (0o100000, 0, true));
    check(&[SCB, ACA], (6, 0), 0, (7, 0, false));
    check(&[SCB, TCA], (1, 0), 0, (0o177777, 0, true));
}

#[test]
fn double_numbers_have_31_bits() {
    check(&[MPY | 0o100], (0o177775, 0o100000), 7, (0o177777, 0o77753, false));
    check(&[DIV | 0o100], (0o177777, 0o77753), 4, (0o177773, 0o177777, false));
    check(&[DIV | 0o100], (1, 2), 0, (1, 2, true));
    check(&[DBL, DAD | 0o101], (1, 0o177776), 2, (4, 3, false));
    check(&[DBL, DSB | 0o100], (0o100000, 0), 0, (0o77777, 0o77773, true));
    check(&[DBL, DST | 0o102, CRA, IAB, DLD | 0o103], (8, 9), 0, (8, 9, false));
    check(&[NRM, SCA], (0, 0o100003), 0, (28, 0o100000, false));
    check(&[NRM, SCA], (0, 0), 0, (0, 0, false));
}

#[test]
fn each_generic_order_does_what_its_name_says() {
    let results = [
        (CHS, 0o023456),
        (CRA, 0),
        (SSP, 0o023456),
        (SSM, 0o123456),
        (CMA, 0o054321),
        (TCA, 0o054322),
        (CAR, 0o123400),
        (CAL, 0o000056),
        (ICL, 0o000247),
        (ICR, 0o027000),
        (ICA, 0o027247),
        (AOA, 0o123457),
        (LOAD_ONE, 1),
        (ADD_TWO, 0o123460),
        (RCB, 0o123456),
    ];
    for (order, result) in results {
        check(&[order], (0o123456, 0), 0, (result, 0, false));
    }
    check(&[CSA], (0o123456, 0), 0, (0o023456, 0, true));
}

#[test]
fn shifts_leave_the_last_bit_or_the_overflow_in_c() {
    let by = |order, places| [order | shift_field(places)];
    check(&by(LGR, 1), (0o100001, 7), 0, (0o040000, 7, true));
    check(&by(ARS, 40), (0o100000, 7), 0, (0o177777, 7, true));
    check(&by(ALR, 17), (0o100000, 7), 0, (1, 7, true));
    check(&by(ALS, 2), (0o140000, 0), 0, (0, 0, true));
    check(&by(ALS, 15), (0o177777, 0), 0, (0o100000, 0, false));
    check(&by(LLL, 1), (0, 0o100000), 0, (1, 0, false));
    check(&by(LLS, 1), (0, 0o140000), 0, (1, 0o100000, false));
    check(&by(LRS, 15), (0o177775, 0), 0, (0o177777, 0o77775, false));
    check(&by(LRR, 16), (1, 2), 0, (2, 1, false));
    check(&by(ALS | ALR, 20), (0o177777, 0), 0, (0o177777, 0, false));
}

#[test]
fn normal_mode_indexes_first_and_extended_mode_last() {
    let data = [(0, 1), (0o100, 0o200), (0o101, INDEXED | 0o300), (0o201, 11), (0o301, 22)];
    for (mode, expected) in [(NOP, 22), (EXA, 11)] {
        let mut machine = machine(&[mode, LDA | INDIRECT | INDEXED | 0o100], &data);
        run(&mut machine, &mut Devices::default());
        assert_eq!(machine.accumulator(), expected);
    }
}

#[test]
fn dxa_waits_for_a_jump() {
    let far = LDA | INDIRECT | 0o100;
    let orders = [EXA, DXA, far, IAB, HERE | 5, far];
    let mut machine = machine(&orders, &[(0o100, 0o40200), (0o40200, 1), (0o200, 2)]);
    run(&mut machine, &mut Devices::default());
    assert_eq!((machine.registers.b, machine.registers.a), (1, 2));
}

#[test]
fn word_0_is_x_and_the_loader_is_protected() {
    let mut machine = machine(&[LOAD_ONE, STA, IRS, STA | 0o17, STA | 0o20], &[]);
    run(&mut machine, &mut Devices::default());
    assert_eq!([machine.registers.x, machine.store[0o17], machine.store[0o20]], [2, 0, 1]);
}

#[test]
fn orders_take_the_manuals_time() {
    let orders = [LDA | INDIRECT | 0o100, MPY, LLS | shift_field(15), TCA, HLT];
    let mut machine = machine(&orders, &[]);
    run(&mut machine, &mut Devices::default());
    assert_eq!(machine.clock, Clock::plain(5, Time(960 * (30 + 55 + 85 + 15 + 15) / 10)));
}

#[test]
fn a_ring_of_indirect_words_is_a_fault() {
    let mut machine = machine(&[NOP, LDA | INDIRECT | 0o100], &[(0o100, INDIRECT | 0o100)]);
    assert!(matches!(run(&mut machine, &mut Devices::default()), Stop::Fault(_)));
    assert_eq!((machine.registers.p, machine.clock.orders), (START + 1, 1));
}

/// Takes a key, and prints the character after it.
const ECHO: [u16; 8] = [OCP | 4, INA | 0o1004, HERE | 1, AOA, OCP | 0o104, OTA | 4, HERE | 5, HERE];

#[test]
fn keys_print_themselves_and_pace_the_machine() {
    let (mut machine, mut devices) = (machine(&ECHO, &[]), typing("ax"));
    assert_eq!(run(&mut machine, &mut devices), Stop::Waiting(Want::Key));
    assert_eq!(output(&mut devices), b"ABXY".map(|code| code | 0o200));
    assert_eq!(machine.clock.time.duration().as_millis(), 400);
}

#[test]
fn a_wait_loop_is_one_arrival() {
    let (mut machine, mut devices) = (machine(&ECHO, &[]), typing("a"));
    let set: AddressSet = (0o1000..0o1010).map(Address).collect();
    let until = Until { breakpoints: Some(&set), ..Until::orders(u64::MAX) };
    let mut arrivals = Vec::new();
    while machine.run(&mut devices, &until) == Stop::Breakpoint {
        arrivals.push(machine.registers.p - START);
    }
    assert_eq!(arrivals, [1, 3, 4, 5, 7, 0, 1]);
}

#[test]
fn the_reader_feeds_the_punch_until_it_is_empty() {
    let orders = [OCP | 1, OCP | 2, INA | 0o1001, HERE | 2, OTA | 2, HERE | 4, HERE | 2];
    let mut devices = Devices { reader: Reader::with_tape(*b"\0\xFFz"), ..Devices::default() };
    assert_eq!(run(&mut machine(&orders, &[]), &mut devices), Stop::Waiting(Want::Tape));
    assert_eq!(output(&mut devices), b"\0\xFFz");
}

#[test]
fn an_interrupt_comes_one_order_after_enb() {
    let orders = [OCP | 2, LDA | 0o100, SMK | 0o20, ENB, NOP, NOP];
    let mut machine = machine(&orders, &[(0o100, 0o100), (0o63, 0o200), (0o201, INK)]);
    assert_eq!(run(&mut machine, &mut Devices::default()), halted(0o202));
    assert_eq!((machine.store[0o200], machine.registers.is_extended()), (START + 5, true));
}

#[test]
fn erm_neither_permits_nor_inhibits_interrupts() {
    let stop_after = |first, second| {
        let orders = [OCP | PUNCH, LDA | 0o100, first, second, SMK | MASK];
        run(&mut machine(&orders, &[(0o100, 0o100), (0o63, 0o200)]), &mut Devices::default())
    };
    assert_eq!(stop_after(ENB, ERM), halted(0o201));
    assert_eq!(stop_after(ERM, NOP), halted(START + 5));
}

#[test]
fn x_off_is_sensed_only_in_input() {
    let typed = [INA | TELETYPE, HERE, SKS | 0o504];
    assert_eq!(run(&mut machine(&typed, &[]), &mut typing("\x13")), halted(START + 3));
    assert_eq!(run(&mut machine(&typed, &[]), &mut typing("S")), halted(START + 4));
    let printed = [LDA | 0o100, OCP | 0o104, OTA | TELETYPE, HERE | 2, SKS | 0o504];
    assert_eq!(run(&mut machine(&printed, &[(0o100, 0o223)]), &mut typing("")), halted(START + 6));
}

/// Honeywell's test tapes tell this machine from the slower H-316 by such a count.
#[test]
fn a_printed_character_lasts_26042_turns_of_a_four_cycle_loop() {
    let orders = [OCP | 0o104, OTA | TELETYPE, HERE | 1, AOA, SKS | 0o104, HERE | 3];
    let mut machine = machine(&orders, &[]);
    run(&mut machine, &mut Devices::default());
    assert_eq!(machine.accumulator(), 26_042);
}

#[test]
fn a_program_can_listen_by_interrupt() {
    let orders = [LDA | 0o100, SMK | 0o20, ENB, HERE | 3];
    let handler = [(0o201, INA | 0o1004), (0o203, ENB), (0o204, JMP | INDIRECT | 0o200)];
    let mut machine = machine(&orders, &[&[(0o100, 0o40), (0o63, 0o200)], &handler[..]].concat());
    assert_eq!(run(&mut machine, &mut typing("ok")), Stop::Waiting(Want::Key));
    assert_eq!(machine.accumulator(), 0o313);
}

#[test]
fn start_interrupts_an_idle_machine() {
    let (mut machine, mut devices) = (machine(&[ENB, NOP, HERE | 1], &[(0o63, 0o200)]), typing(""));
    assert!(!machine.rouse());
    assert_eq!(run(&mut machine, &mut devices), Stop::Idle);
    assert!(machine.rouse());
    assert_eq!(run(&mut machine, &mut devices), halted(0o201));
}

#[test]
fn a_program_is_keyed_in_and_stepped_from_the_panel() {
    let (mut machine, mut devices) = (machine(&[], &[]), Devices::default());
    let set = |row, value| Control::Switches { row, value: Word(value) };
    let [start, master_clear] = [0, 1].map(|index| Control::Key { index, running: false });
    let [show_a, show_p, show_m] = [1, 4, 5].map(|position| set(2, position));
    let [memory_access, single, store, next] = [set(3, 0), set(3, 1), set(4, 1), set(5, 1)];
    let controls = [
        memory_access,
        show_p,
        set(1, 1),
        show_m,
        store,
        set(1, LOAD_ONE.into()),
        start,
        next,
        set(1, ADD_TWO.into()),
        start,
        master_clear,
        show_p,
        set(1, 1),
        show_a,
        single,
    ];
    for control in controls {
        machine.operate(control, &mut devices);
    }
    assert_eq!(machine.operate(start, &mut devices), Effect::OneOrder);
    assert_eq!(run(&mut machine, &mut devices), halted(3));
    assert_eq!(machine.panel().lamps[1].lamps, Lamps::Bits(16, Word(3)));
}

#[test]
fn words_are_disassembled_as_dap_writes_them() {
    let words = [0o145005, 0o172100, 0o041161, 0o131004, 0o171020, 0o170020, 0o101040, 0o140402];
    let expected =
        ["LDA* '3005,1", "LDX* '100", "LLS 15", "INA '1004", "OTK", "SMK '20", "SNZ", "OCT 140402"];
    assert_eq!(words.map(|word| disassemble(word, 0o3777)), expected);
}

/// Any word, but often one that works a real device, loops, or enables interrupts.
fn any_order() -> impl Strategy<Value = u16> {
    let groups = prop::sample::select([OCP, SKS, INA, OTA].as_slice());
    let functions = prop::sample::select([1, 2, 4, 0o20, 0o101, 0o104, 0o1004].as_slice());
    prop_oneof![
        3 => any::<u16>(),
        3 => any::<u16>().prop_map(|word| word & (OPERATION | INDIRECT) | THIS_SECTOR | word & 0o37),
        2 => (groups, functions).prop_map(|(group, function)| group | function),
        2 => (0..0o40_u16).prop_map(|address| HERE | address),
        1 => prop::sample::select([ENB, EXA, DXA, DBL, SGL, NOP].as_slice()),
    ]
}

proptest! {
    #![proptest_config(crate::seeded::seeded(300))]

    /// A slice of one order, or one with breakpoints, takes none of the short cuts.
    #[test]
    fn random_words_do_the_same_however_they_are_sliced(
        orders in prop::collection::vec(any_order(), 32),
        slice in 1..40_u64,
    ) {
        const ORDERS: u64 = 600;
        let everywhere: AddressSet = (0o1000..0o1040).map(Address).collect();
        let outcome = |slice: u64, breakpoints| {
            let mut machine = machine(&orders, &[(0o63, START + 0o20)]);
            let mut devices = Devices { reader: Reader::with_tape([1, 2]), ..typing("ab") };
            while machine.clock.orders < ORDERS {
                let orders = ORDERS.min(machine.clock.orders + slice);
                let stop = machine.run(&mut devices, &Until { breakpoints, ..Until::orders(orders) });
                if matches!(stop, Stop::Waiting(_) | Stop::Fault(_)) {
                    break;
                }
            }
            (machine.clock, machine.registers, output(&mut devices), machine.store)
        };
        let whole = outcome(ORDERS, None);
        prop_assert!(whole == outcome(1, None) && whole == outcome(slice, Some(&everywhere)));
    }
}
