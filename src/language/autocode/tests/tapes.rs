//! R6's tape, read by its own Linking Binary Loader on the machine.

use proptest::prelude::*;

use super::super::{Autocode, Version};
use super::{Given, r6, random, sample};
use crate::language::pdp8_tape::Pdp8Tape;
use crate::language::testing::{self, seeded};
use crate::language::{Kind, Language};
use crate::machine::pdp8::Pdp8;
use crate::machine::{Machine, Stop, Until, Word};
use crate::source::Address;

const LEADER: u8 = 0o200;

fn tape_of(source: &str) -> Vec<u8> {
    testing::program(&Autocode, source, &r6()).emit(Kind::Tape).unwrap()
}

/// Does the Binary Loader's part: loads the first section, orders a frame, and arrives at 7700
/// with `error` in the accumulator.
fn boot(tape: &[u8], error: u64) -> Box<dyn Machine> {
    let start = tape.iter().position(|&frame| frame != LEADER).unwrap();
    let length = tape[start..].iter().position(|&frame| frame == LEADER).unwrap();
    let (first, second) = tape.split_at(start + length + 1);
    let (_, loader) = Pdp8Tape.read_tape(first, &r6()).unwrap();
    let mut machine = loader.runnable().unwrap().load();
    // RFC; TAD .+2; JMP I .+2
    for (address, word) in (0o200..).zip([0o6014, 0o1203, 0o5604, error, 0o7700]) {
        machine.write(Address(address), Word(word));
    }
    let mut devices = Given { tape: second, ..Given::default() }.devices();
    assert!(matches!(machine.run(&mut devices, &Until::orders(50_000_000)), Stop::Halted(_)));
    machine
}

fn accumulator(machine: &dyn Machine) -> u16 {
    machine.downcast::<Pdp8>().unwrap().accumulator()
}

fn store(machine: &dyn Machine) -> Vec<Word> {
    (0..0o7400).map(|address| machine.read(Address(address))).collect()
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn the_loader_fills_in_every_forward_reference(source in random::program(Version::R6)) {
        let (tape, direct) = (tape_of(&source), testing::program(&Autocode, &source, &r6()).load());
        let booted = boot(&tape, 0);
        prop_assert_eq!(accumulator(&*booted), 0);
        prop_assert_eq!(store(&*booted), store(&*direct));
        let (_, read) = Pdp8Tape.read_tape(&tape, &r6()).unwrap();
        prop_assert_eq!(store(&*read.runnable().unwrap().load()), store(&*direct));
    }
}

#[test]
fn a_chain_is_punched_backwards_and_ends_with_its_label() {
    let tape = tape_of("->1; ->1; 1: $");
    let end = tape.iter().rposition(|&frame| frame != LEADER).unwrap();
    let pairs =
        tape[end - 23..end - 1].chunks(2).map(|pair| u16::from(pair[0]) << 6 | u16::from(pair[1]));
    let pairs: Vec<u16> = pairs.collect();
    assert_eq!([pairs[0], pairs[2], pairs[5]], [0o10735, 0, 0o736]);
    assert_eq!(pairs[7..], [0o30743, 0o741, 0o7402, 0]);
}

#[test]
fn a_misread_frame_shows_in_the_accumulator() {
    let mut tape = tape_of(sample("primes").text);
    let stopped_at_once = boot(&tape, 5);
    assert_eq!((accumulator(&*stopped_at_once), stopped_at_once.read(Address(1))), (5, Word(0)));
    let x0 = tape.iter().rposition(|&frame| frame != LEADER).unwrap() - 2;
    tape[x0] = 3;
    assert_eq!(accumulator(&*boot(&tape, 0)), 3);
}
