//! The teletype, reader and punch, and when a program is taken to be waiting.

use super::*;
use crate::device::{KeyCode, Reader, Time};
use crate::machine::{Control, Want};

const ECHO: &str = "6031 5200 6036 6046 6041 5204 5200";
/// Echoes under interrupt, while the main program at 0201 does what follows.
const SERVED: &str = "1: 3020 6042 6031 5007 6036 6046 7200 1020 6001 5400 200: 6001";
const COUNTING: &str = "2100 5201 5201";
const BUSY: &str = "2100 7000 2101 7000 2102 5201 5201";

fn milliseconds(machine: &Pdp8) -> u64 {
    machine.clock().time.0 / Time::milliseconds(1).0
}

#[test]
fn a_character_takes_a_tenth_of_a_second_and_its_loop_is_counted() {
    let (mut machine, mut devices) = (loaded("1204 6046 6041 5202 7402"), Devices::default());
    assert!(matches!(run(&mut machine, &mut devices, 99_999), Stop::Halted(_)));
    assert_eq!(sent(&mut devices, Channel::Printer), [2]);
    // The flag rises during the 19,048th turn, which began before it did.
    assert_eq!((machine.clock().orders, milliseconds(&machine)), (2 + 19_048 * 2 + 2, 100));
}

#[test]
fn piped_keys_are_asked_for_and_typed_ten_a_second() {
    let (mut machine, mut devices) = (loaded("6031 5200 6036 5200"), keys("", Supply::Piped));
    assert_eq!(run(&mut machine, &mut devices, 999), Stop::Waiting(Want::Key));
    assert_eq!(machine.clock().orders, 0);
    devices.keyboard.feed(b"abc");
    assert_eq!(run(&mut machine, &mut devices, 999_999), Stop::Waiting(Want::Key));
    assert_state(&machine, "AC=0303");
    assert_eq!(milliseconds(&machine), 300);
}

#[test]
fn the_key_code_is_a_setting() {
    for (spelling, paper) in [(KeyCode::Capitals, "HI\r"), (KeyCode::BothCases, "Hi\r\n")] {
        let mut devices = keys("Hi\n", Supply::Ended);
        let stop = run(&mut loaded(ECHO).with_key_code(spelling), &mut devices, 999_999);
        assert_eq!((stop, printed(&mut devices).as_str()), (Stop::Waiting(Want::Key), paper));
    }
}

#[test]
fn a_loop_that_counts_under_interrupt_is_waiting() {
    let mut machine = loaded(&format!("{SERVED} {COUNTING}"));
    let mut devices = keys("AB", Supply::Piped);
    assert_eq!(run(&mut machine, &mut devices, 999_999), Stop::Waiting(Want::Key));
    assert_eq!(printed(&mut devices), "AB");
    assert!(milliseconds(&machine) < 250);
}

#[test]
fn a_busy_program_gets_a_queued_key_after_a_second_and_a_struck_one_at_once() {
    let (mut machine, mut devices) = (loaded(&format!("{SERVED} {BUSY}")), keys("Q", Supply::Live));
    let mut until = Until { time: Time::milliseconds(990), ..Until::orders(u64::MAX) };
    assert_eq!(machine.run(&mut devices, &until), Stop::SliceUsed);
    assert_eq!(printed(&mut devices), "");
    until.time = Time::milliseconds(1200);
    machine.run(&mut devices, &until);
    assert_eq!(printed(&mut devices), "Q");
    devices.keyboard.strike('S');
    run(&mut machine, &mut devices, 10);
    assert_eq!(printed(&mut devices), "S");
}

#[test]
fn a_program_that_only_glances_at_the_keyboard_loses_no_key() {
    // It waits for a key and echoes it, then works for two seconds, throwing keys away.
    let work = "7200 1300 3101 6031 7410 6032 2100 5212 2101 5207 5200 300: 7600";
    let mut machine = loaded(&format!("6031 5200 6036 6046 {work}"));
    let mut devices = keys("AB", Supply::Ended);
    assert_eq!(run(&mut machine, &mut devices, 9_999_999), Stop::Waiting(Want::Key));
    assert_eq!(printed(&mut devices), "AB");
    assert!(milliseconds(&machine) > 4000);
}

#[test]
fn a_wait_is_idle_for_a_hundred_seconds_and_a_switch_ends_it() {
    // The interrupt is on, and the flag that it loops on will never rise.
    let (mut machine, mut devices) = (loaded("6001 6041 5201"), Devices::default());
    assert_eq!(run(&mut machine, &mut devices, 99_999), Stop::Idle);
    for _ in 0..2 {
        assert_eq!(run(&mut machine, &mut devices, 99_999_999), Stop::Waiting(Want::Key));
        assert_eq!(milliseconds(&machine) / 1000, 100);
    }
    machine.operate(Control::Switches { row: 0, value: Word(1) }, &mut devices);
    assert_eq!(run(&mut machine, &mut devices, 99_999), Stop::Idle);
}

#[test]
fn tape_is_copied_at_the_pace_of_the_punch_and_may_be_mounted_late() {
    let mut machine = loaded("6014 6011 5201 7200 6012 6026 6021 5206 5200");
    let mut devices = Devices::default();
    assert_eq!(run(&mut machine, &mut devices, 999), Stop::Waiting(Want::Tape));
    devices.reader = Reader::with_tape([0, 0o377, 0o12]);
    assert_eq!(run(&mut machine, &mut devices, 999_999), Stop::Waiting(Want::Tape));
    assert_eq!(sent(&mut devices, Channel::Punch), [0, 0o377, 0o12]);
    assert_eq!(milliseconds(&machine), 3 * 1000 / 300 + 3 * 1000 / 140);
}

#[test]
fn a_program_may_find_the_end_of_the_tape_by_timing_out() {
    let mut machine = loaded("6014 6011 7410 7402 2100 5201 7001 7402");
    assert!(matches!(run(&mut machine, &mut Devices::default(), 99_999), Stop::Halted(_)));
    assert_state(&machine, "AC=0001");
}

#[test]
fn a_flag_that_will_never_rise_is_no_wait_and_is_explained() {
    for (words, order) in [("6041 5200", "TLS"), ("6021 5200", "PLS"), ("6011 5200", "RFC")] {
        let mut devices = Devices { reader: Reader::with_tape([1]), ..Devices::default() };
        let mut machine = loaded(words);
        assert_eq!(run(&mut machine, &mut devices, 1_000_001), Stop::SliceUsed);
        assert!(machine.hopeless_loop().is_some_and(|hint| hint.contains(order)), "{words}");
    }
    let mut printing = loaded("6046 6041 5201");
    run(&mut printing, &mut Devices::default(), 100);
    assert_eq!(printing.hopeless_loop(), None);
}
