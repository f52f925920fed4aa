//! What the machines share in putting their next order into plain words.

use super::{Machine, Shape, Stop, Until};
use crate::device::Devices;
use crate::source::Address;
use crate::source::ascii::without_parity;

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
