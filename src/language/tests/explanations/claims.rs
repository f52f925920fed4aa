//! Reads an explanation as a person would, and holds the machine to each thing that it says.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use super::{Stopped, samples};
use crate::machine::wording::bytes_of;
use crate::machine::{Machine, Stop, Word};
use crate::source::Address;
use crate::source::ascii::without_parity;

const RANDOM_ORDERS: usize = 6_000;
const ORDERS_OF_A_SAMPLE: usize = 400;

/// What one explanation covers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Grain {
    Order,
    /// An order that a statement planted, with any system routine that it calls.
    PlantedOrder,
}

#[derive(Debug)]
enum Claim<'a> {
    /// What a word holds beforehand.
    Operand(Address, i64),
    Stored(Address, i64),
    Register(&'a str, i64),
    GoesTo(Address),
    Skips(u32),
    /// It depends on a device.
    MaySkip,
    Prints(u8),
    Interrupt,
    Fault,
}

fn number(text: &str) -> Option<i64> {
    text.strip_prefix("0o").map_or(text.parse(), |digits| i64::from_str_radix(digits, 8)).ok()
}

/// The claims of one clause, which is an action and, after a colon, its results.
fn claims(clause: &str) -> Vec<Claim<'_>> {
    let (action, results) = clause.rsplit_once(": ").unwrap_or((clause, ""));
    let (words, results) = (Vec::from_iter(action.split(' ')), Vec::from_iter(results.split(", ")));
    if results == ["a fault"] {
        return vec![Claim::Fault];
    }
    let address = || Address(u32::from_str_radix(words[words.len() - 1], 8).expect(clause));
    let first_result = || number(results[0].rsplit(' ').next()?);
    let operand = words.windows(2).find(|pair| pair[1] == "from").and_then(|pair| number(pair[0]));
    let mut claims = Vec::from_iter(operand.map(|value| Claim::Operand(address(), value)));
    claims.extend(match words[..] {
        ["store" | "stack", value, ..] => number(value).map(|it| Claim::Stored(address(), it)),
        ["add", _, "to", ..] => first_result().map(|it| Claim::Stored(address(), it)),
        ["load" | "pick" | "unstack", ..] => first_result().map(|it| Claim::Operand(address(), it)),
        ["jump" | "return" | "enter", ..] => Some(Claim::GoesTo(address())),
        ["call", ..] => Some(Claim::GoesTo(Address(address().0 + 1))),
        ["skip"] => Some(Claim::Skips(1)),
        ["skip", ..] if results == [""] => Some(Claim::MaySkip),
        // The 940's system obeys the same order again for each character.
        ["write", "a" | "A", ..] => Some(Claim::MaySkip),
        ["clear", "AC" | "AC,", ..] if results == [""] => Some(Claim::Register("AC", 0)),
        ["print", quoted] if quoted.starts_with('\'') => Some(Claim::Prints(quoted.as_bytes()[1])),
        ["then", "interrupt"] => Some(Claim::Interrupt),
        _ => None,
    });
    claims.extend(results.iter().filter_map(|&result| match (result, result.split_once(" = ")) {
        ("yes" | "so skip", _) => Some(Claim::Skips(1)),
        ("skip two", _) => Some(Claim::Skips(2)),
        (_, Some((name, value))) => Some(Claim::Register(name, number(value).expect(clause))),
        _ => None,
    }));
    claims
}

fn register(machine: &dyn Machine, name: &str) -> Option<u64> {
    let (_, octal) = machine.registers().into_iter().find(|&(known, _)| known == name)?;
    u64::from_str_radix(&octal, 8).ok()
}

/// Obeys what the next explanation covers, and checks it. Gives the stop that followed.
fn check_next(stopped: &mut Stopped, grain: Grain) -> Stop {
    let before = &*stopped.run.machine;
    let (here, told) = (before.next_order(), stopped.run.program.explain(before));
    let (order, bits) = (before.disassemble(here).text, before.shape().bits);
    let context = format!("{:o} {order}: {told}", here.0);
    let word = |value: i64| value.cast_unsigned() & ((1 << bits) - 1);
    let claims = Vec::from_iter(told.split("; ").flat_map(claims));
    // An auto-index word that points at itself is stepped before it is read.
    let is_stepped = told.starts_with("step");
    for claim in &claims {
        if let (&Claim::Operand(at, value), false) = (claim, is_stepped) {
            assert_eq!(before.read(at).0, word(value), "{context}");
        }
    }

    let is_planted = |it: &Stopped| it.run.statement_at(it.run.machine.next_order()).is_some();
    let is_told_whole = grain == Grain::Order || is_planted(stopped);
    let mut stop = stopped.step();
    while grain == Grain::PlantedOrder
        && matches!(stop, Stop::SliceUsed | Stop::Idle)
        && !is_planted(stopped)
    {
        stop = stopped.step();
    }
    let printed =
        Vec::from_iter(bytes_of(&mut stopped.devices.output).into_iter().map(without_parity));
    if !is_told_whole || matches!(stop, Stop::Waiting(_) | Stop::Finished(_)) {
        return stop;
    }

    assert!(!told.is_empty(), "{context}");
    let after = &*stopped.run.machine;
    let is_fault = claims.iter().any(|claim| matches!(claim, Claim::Fault));
    assert_eq!(matches!(stop, Stop::Fault(_)), is_fault, "{context}");
    if is_fault {
        return stop;
    }
    // Autocode's routines come back past their arguments.
    let mut may_skip = grain == Grain::PlantedOrder && order.starts_with("JMS");
    let (mut next, mut went) = (here.0 + 1, after.next_order().0);
    for claim in claims {
        match claim {
            Claim::Operand(at, value) if is_stepped => {
                assert_eq!(after.read(at).0, word(value), "{context}");
            }
            // The interrupt writes over word 0.
            Claim::Stored(Address(0), _) if told.ends_with("interrupt") => {}
            Claim::Stored(at, value) => assert_eq!(after.read(at).0, word(value), "{context}"),
            Claim::Register(name, value) => {
                assert_eq!(register(after, name), Some(word(value)), "{context}");
            }
            Claim::GoesTo(at) => (next, may_skip) = (at.0, false),
            Claim::Skips(count) => next += count,
            Claim::MaySkip => may_skip = true,
            Claim::Prints(code) => assert!(printed.contains(&code), "{context}"),
            Claim::Interrupt => {
                assert_eq!(went, 1, "{context}");
                went = after.read(Address(0)).0 as u32;
            }
            Claim::Operand(..) | Claim::Fault => {}
        }
    }
    // The counter wraps at the end of a field, of which the PDP-8's is the smallest.
    assert!(may_skip || went & 0o7777 == next & 0o7777, "{context}, but it went to {went:o}");
    stop
}

/// Fills the store with random words, and obeys as each order what `order` makes of random bits.
pub fn check_random_words(language: &str, source: &str, order: fn(u64) -> u64) {
    let mut numbers = (0_u64..).map(|n| BuildHasherDefault::<DefaultHasher>::new().hash_one(n));
    let mut random = || numbers.next().unwrap();
    let mut stopped = Stopped::new(language, source, "");
    let shape = stopped.run.machine.shape();
    for address in (0..shape.words).map(Address) {
        // Small numbers, and so zeros and short chains of addresses, must be common.
        let bits = random();
        let word = (bits.cast_signed() >> (64 - shape.bits + bits as u32 % shape.bits)) as u64;
        stopped.run.machine.write(address, Word(word & ((1 << shape.bits) - 1)));
    }
    for _ in 0..RANDOM_ORDERS {
        let here = stopped.run.machine.next_order();
        stopped.run.machine.write(here, Word(order(random())));
        if matches!(check_next(&mut stopped, Grain::Order), Stop::Halted(_)) {
            // CONT may bring an interrupt before the next order.
            stopped.step();
        }
    }
}

pub fn check_samples(language: &str, grain: Grain) {
    for mut stopped in samples(language) {
        for _ in 0..ORDERS_OF_A_SAMPLE {
            if !matches!(check_next(&mut stopped, grain), Stop::SliceUsed | Stop::Idle) {
                break;
            }
        }
    }
}
