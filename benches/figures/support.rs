//! Timing of child processes.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;

pub const BINARY: &str = env!("CARGO_BIN_EXE_retro8");
const RUNS: usize = 3;

/// A file of `benches/workloads/`.
pub fn workload(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/workloads").join(name)
}

pub fn retro8(subcommand: &str, file: &Path) -> Command {
    let mut command = Command::new(BINARY);
    command.arg(subcommand).arg(file);
    command
}

pub struct Timed {
    /// User and system time, the least of three runs.
    pub processor: Duration,
    pub out: String,
    pub error: String,
}

impl Timed {
    /// Millions of orders a second, for a run with `--stats`.
    pub fn rate(&self) -> f64 {
        let orders = self.error.lines().find_map(|line| line.strip_prefix("instructions "));
        orders.expect("--stats").parse::<f64>().expect("a count")
            / self.processor.as_secs_f64()
            / 1e6
    }
}

/// Times `command`, reading `input`; `None` if the program is not installed.
pub fn timed(command: &mut Command, input: Option<&Path>) -> Option<Timed> {
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let runs = (0..RUNS).filter_map(|_| {
        command.stdin(input.map_or(Stdio::null(), |path| File::open(path).expect("input").into()));
        let before = processor_time(UsageWho::RUSAGE_CHILDREN);
        let output = command.output().ok()?;
        Some(Timed {
            processor: processor_time(UsageWho::RUSAGE_CHILDREN) - before,
            out: text(&output.stdout),
            error: text(&output.stderr),
        })
    });
    runs.min_by_key(|run| run.processor)
}

/// Times one of SIMH's simulators on `commands`, and prints how `ours` compares.
/// Gives what it printed, for the caller to check.
pub fn against_simh(simulator: &str, commands: &str, ours: &Timed) -> Option<String> {
    let script = tempfile::NamedTempFile::new().expect("a scratch file");
    std::fs::write(&script, format!("{commands}quit\n")).expect("the script");
    let Some(theirs) = timed(Command::new(simulator).arg(script.path()), None) else {
        println!("  SIMH's {simulator} is not installed");
        return None;
    };
    let ratio = ours.processor.div_duration_f64(theirs.processor);
    println!("  SIMH's {simulator}: {:.3?}; retro8 takes {ratio:.2} of that", theirs.processor);
    Some(theirs.out)
}

pub fn processor_time(whose: UsageWho) -> Duration {
    let usage = getrusage(whose).expect("resource usage");
    Duration::from_micros(
        (usage.user_time() + usage.system_time()).num_microseconds().unsigned_abs(),
    )
}
