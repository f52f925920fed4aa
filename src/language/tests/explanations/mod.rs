//! Code with its names, listings, and the next order in plain words.

mod claims;
mod ddp516;
mod pdp8;
mod sds940;
mod titan;
mod translators;
mod wisp;

use std::fmt::Write;
use std::sync::Arc;

use super::stopped::Stopped;
use crate::language::testing::compile;
use crate::language::{Listing, NamedOrder, Options, named};
use crate::machine::wording::bytes_of;
use crate::machine::{Machine, Stop};

/// Each sample of `language` that has no faults, before its first order.
fn samples(language: &str) -> impl Iterator<Item = Stopped> {
    let known = named(language).unwrap();
    let samples = known.about().samples.iter();
    samples
        .filter(move |sample| compile(known, sample.text, &Options::default()).runnable().is_some())
        .map(move |sample| {
            Stopped::new(language, sample.text, sample.input.unwrap_or("12 3\nAB\n"))
        })
}

/// An order that has just been obeyed, and what was said of it beforehand.
struct Obeyed<'a> {
    told: &'a str,
    before: &'a dyn Machine,
    after: &'a Stopped,
    output: &'a str,
}

/// Hands `check` the first orders of each sample, up to any stop. It says whether it found anything
/// in the explanation to check, which it must do for a good part of them.
fn check_each_order(language: &str, check: impl Fn(Obeyed) -> bool) {
    let (mut obeyed, mut checked) = (0, 0);
    for mut stopped in samples(language) {
        // A translator is given its text with the first order.
        stopped.step();
        for _ in 0..1500 {
            let before = stopped.run.machine.snapshot();
            let told = stopped.run.program.explain(&*before);
            bytes_of(&mut stopped.devices.output);
            if !matches!(stopped.step(), Stop::SliceUsed) {
                break;
            }
            assert!(!told.is_empty() && !told.contains("a fault"), "{told}");
            let output =
                String::from_utf8_lossy(&bytes_of(&mut stopped.devices.output)).into_owned();
            let order = Obeyed { told: &told, before: &*before, after: &stopped, output: &output };
            (obeyed, checked) = (obeyed + 1, checked + usize::from(check(order)));
        }
    }
    assert!(checked * 4 > obeyed, "{checked} of {obeyed}");
}

/// Each line of `source`, and under it the words that it planted.
#[track_caller]
fn listing(language: &str, source: &str) -> String {
    let stopped = Stopped::new(language, source, "");
    let listing = Listing::new(Arc::clone(&stopped.run.program));
    let mut rows = String::new();
    for line in 1..=stopped.text().line_count() {
        writeln!(rows, "{}", stopped.text().line(line)).unwrap();
        for NamedOrder { address, octal, label, text, note } in listing.line(stopped.text(), line) {
            let (address, label) = (listing.shape().address(address), label.unwrap_or_default());
            let row =
                format!("    | {address} {octal} {label:6} {text:16} {}", note.unwrap_or_default());
            writeln!(rows, "{}", row.trim_end()).unwrap();
        }
    }
    rows
}

/// Each order that is obeyed until the run stops, with what was said of it beforehand. Of code that
/// no statement planted it shows only the first `in_system` orders.
#[track_caller]
fn trace(language: &str, source: &str, input: &str, mut in_system: usize) -> String {
    let mut stopped = Stopped::new(language, source, input);
    let (mut rows, mut last) = (String::new(), Vec::new());
    for _ in 0..1_000_000 {
        let (program, machine) = (&stopped.run.program, &*stopped.run.machine);
        let is_planted = stopped.run.statement_at(machine.next_order()).is_some();
        if is_planted || in_system > 0 {
            in_system -= usize::from(!is_planted);
            let order = program.order(machine, machine.next_order());
            let row = format!("{:16} {}", order.text, program.explain(machine));
            // A loop that waits for a device is shown once.
            if !last.contains(&(order.address, row.clone())) {
                writeln!(rows, "{}", row.trim_end()).unwrap();
                last = Vec::from_iter(last.pop().into_iter().chain([(order.address, row)]));
            }
        }
        if !matches!(stopped.step(), Stop::SliceUsed | Stop::Idle) {
            return rows;
        }
    }
    panic!("the run does not end");
}
