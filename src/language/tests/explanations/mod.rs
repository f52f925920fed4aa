//! Code with its names, listings, and the next order in plain words.

mod claims;
mod pdp8;

use std::fmt::Write;
use std::sync::Arc;

use super::stopped::Stopped;
use crate::language::testing::compile;
use crate::language::{Listing, NamedOrder, Options, named};
use crate::machine::Stop;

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
