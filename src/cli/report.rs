//! What retro8 says of a run on the command line: how it ended, its figures, and its store.

use std::time::Duration;

use super::{files, terminal};
use crate::device::Devices;
use crate::language::Run;
use crate::machine::{Clock, Halt, Machine, RunFault, Stop, Want, Word};
use crate::session::{Document, Report};
use crate::source::{Address, printable};

/// Whole lines for standard error; none if the program merely came to its end.
pub fn stop(run: &Run, stop: &Stop, devices: &Devices, limit: u64) -> String {
    let words = match stop {
        Stop::Finished(None) => return String::new(),
        Stop::Fault(found) => return fault(run, found, devices),
        Stop::SliceUsed | Stop::Idle | Stop::Breakpoint => return at_limit(run, limit),
        Stop::Finished(Some(Halt(words))) | Stop::Halted(Halt(words)) => words,
        Stop::Waiting(Want::Tape) if devices.reader.is_loaded() => {
            "the program waits for more tape, but the tape has ended"
        }
        Stop::Waiting(Want::Tape) => {
            "the program waits for the tape reader; mount a tape with --reader FILE"
        }
        Stop::Waiting(_) => "the program waits for input, but the input has ended",
    };
    terminal::remark(words)
}

fn at_limit(run: &Run, limit: u64) -> String {
    let line = run.statement().map(|span| run.source.text.line_of(span.start));
    let place = line.map(|line| format!(", at line {line}")).unwrap_or_default();
    let mut words =
        terminal::remark(&format!("stopped at the limit of {limit} instructions{place}"));
    let obeyed = run.machine.clock().orders;
    if obeyed < limit {
        words += &terminal::remark(&format!("the {obeyed} that were obeyed did the work of more"));
    }
    if let Some(hint) = run.program.stuck_hint(&*run.machine) {
        words += &terminal::remark(&format!("hint: {hint}"));
    }
    words
}

pub fn fault(run: &Run, fault: &RunFault, devices: &Devices) -> String {
    let report = Report::of(fault, run);
    match (report.document, &devices.text) {
        (Some(Document::Source), _) => report.fault.render(&run.source.name, &run.source.text),
        (Some(Document::Input), Some(text)) => report.fault.render(files::STANDARD_INPUT, text),
        _ => format!("{}: {}\n", printable(&run.source.name), report.fault.headline()),
    }
}

/// `--stats`.
pub fn statistics(clock: Clock, host_time: Duration) -> String {
    format!(
        "instructions {}\nmachine-time {:.6}\nhost-time {:.6}\n",
        clock.orders,
        clock.time.duration().as_secs_f64(),
        host_time.as_secs_f64()
    )
}

/// `--dump`: the registers, then each word of store that is not zero.
pub fn dump(machine: &dyn Machine) -> String {
    let shape = machine.shape();
    let registers =
        machine.registers().into_iter().map(|(name, value)| format!("{name} {value}\n"));
    let store = (0..shape.words).map(Address).map(|address| (address, machine.read(address)));
    let set = store.filter(|&(_, word)| word != Word(0));
    registers.chain(set.map(|(address, word)| shape.row(address, word) + "\n")).collect()
}
