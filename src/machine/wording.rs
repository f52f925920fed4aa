//! What the machines share in putting their next order into plain words.

use super::{Machine, Shape, Stop, Until};
use crate::device::{Devices, Output};
use crate::source::Address;
use crate::source::ascii::without_parity;

/// The result of an order that cannot be carried out.
pub const FAULT: &str = "a fault";

/// What a program calls the word at an address, if it has a name for it.
pub type Names<'a> = &'a dyn Fn(Address) -> Option<String>;

/// `SUM at 0210`, or the address alone.
pub fn place(names: Names, shape: Shape, address: Address) -> String {
    let octal = shape.address(address);
    names(address).map_or_else(|| octal.clone(), |name| format!("{name} at {octal}"))
}

/// A teletype code as `'A'`, or by its name if it prints nothing.
pub fn character(code: u8) -> String {
    match without_parity(code) {
        b'\n' => "line feed".to_owned(),
        b'\r' => "return".to_owned(),
        b' ' => "a space".to_owned(),
        0o7 => "the bell".to_owned(),
        0o177 => "rub-out".to_owned(),
        code @ b'!'..=b'~' => format!("'{}'", char::from(code)),
        code => format!("code {code}"),
    }
}

/// The answer to the question that a skip or a conditional jump asks.
pub const fn yes_or_no(holds: bool) -> &'static str {
    if holds { "yes" } else { "no" }
}

/// How an order ends that does something else, and then may skip.
pub const fn skip(skips: bool) -> &'static str {
    if skips { "so skip" } else { "no skip" }
}

/// `: A = 5, C = 1`, for the registers whose letters are in `always` and any others that change.
pub fn results(before: &[(&str, i64)], after: &[(&str, i64)], always: &str) -> String {
    let told = before.iter().zip(after).filter(|(old, new)| old != new || always.contains(new.0));
    let told = Vec::from_iter(told.map(|(_, (name, value))| format!("{name} = {value}")));
    if told.is_empty() { String::new() } else { format!(": {}", told.join(", ")) }
}

/// What came of the next order on a copy of a machine, with no keys to read and no tape.
pub struct Rehearsal {
    pub after: Box<dyn Machine>,
    pub stop: Stop,
    /// What it printed or punched.
    pub output: Vec<u8>,
}

pub fn rehearse(machine: &dyn Machine) -> Rehearsal {
    let (mut after, mut devices) = (machine.snapshot(), Devices::default());
    let stop = after.run(&mut devices, &Until::orders(machine.clock().orders + 1));
    Rehearsal { after, stop, output: bytes_of(&mut devices.output) }
}

pub fn bytes_of(output: &mut Output) -> Vec<u8> {
    let mut all = Vec::new();
    output.collect(|_, bytes| all.extend_from_slice(bytes));
    all
}

/// A copy of `machine`, with no devices attached, that has gone on until `is_done`. `None` if it
/// stops, waits or obeys `most` orders first.
pub fn foresee(
    machine: &dyn Machine,
    most: u64,
    is_done: impl Fn(&dyn Machine) -> bool,
) -> Option<Box<dyn Machine>> {
    let (mut copy, mut devices) = (machine.snapshot(), Devices::default());
    for _ in 0..most {
        let until = Until::orders(copy.clock().orders + 1);
        if !matches!(copy.run(&mut devices, &until), Stop::SliceUsed | Stop::Idle) {
            return None;
        } else if is_done(&*copy) {
            return Some(copy);
        }
    }
    None
}
