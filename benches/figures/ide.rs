//! The real IDE on a pseudo-terminal: how soon it answers, and what it costs while it waits.

use std::path::Path;
use std::time::{Duration, Instant};

use crate::support::{BINARY, retro8, timed, workload};
use crate::terminal::Terminal;

/// Long enough for the faults that follow a key to be drawn, so that they are not taken for the next.
const QUIET: Duration = Duration::from_millis(70);
const SMALL: (u16, u16) = (80, 24);
const WIDE: (u16, u16) = (132, 40);

pub fn measure() {
    let scratch = tempfile::tempdir().expect("a scratch folder");
    let folder = scratch.path();
    let autocode =
        |n| format!("{n}: X1 = X(X0+1)*3; / STEP {n}\n->{n} IF X1 < 100\n/ A NOTE\nPRINT (X1)\n");
    let pal = |n| format!("*400\nR{n}, 0\n TAD (1) / ONE\n JMP I R{n}\n");
    echoing(folder);
    // With next to nothing to compile, its slowest keys show what the host's own delays are.
    let lines =
        |count: usize, four: &dyn Fn(usize) -> String| (0..count / 4).map(four).collect::<String>();
    typing(folder, "short.ac", &autocode(0), "X0 = X0+12", SMALL);
    typing(folder, "long.ac", &lines(2_000, &autocode), "X0 = X0+12", SMALL);
    typing(folder, "long.pal", &lines(2_000, &pal), "TAD R1+2", SMALL);
    typing(folder, "wide.pal", &lines(2_000, &pal), "TAD R1+2", WIDE);
    typing(folder, "longer.ac", &lines(20_000, &autocode), "X0 = X0+12", SMALL);
    typing(folder, "longer.pal", &lines(20_000, &pal), "TAD R1+2", SMALL);
    typing(folder, "wider.pal", &lines(20_000, &pal), "TAD R1+2", WIDE);
    waiting(folder, "read.ac", "READ (X0)");
    waiting(folder, "idle.pal", "ION\nISZ 20\nNOP\nJMP .-2\n");
    stopping(folder);
    stepping_back(folder);
    flat_out(folder);
}

fn open(folder: &Path, file: &str, text: &str, speed: &str) -> Terminal {
    open_at(folder, file, text, speed, SMALL)
}

fn open_at(
    folder: &Path,
    file: &str,
    text: &str,
    speed: &str,
    (columns, rows): (u16, u16),
) -> Terminal {
    std::fs::write(folder.join(file), text).expect("a source");
    Terminal::start(&[BINARY, file, "--speed", speed], folder, columns, rows)
}

/// Takes all that comes until the terminal is quiet, and gives how much that was.
fn drain(terminal: &mut Terminal) -> usize {
    std::iter::from_fn(|| terminal.receive(QUIET)).sum()
}

fn percentile<T: Ord + Copy>(values: &mut [T], hundredths: usize) -> T {
    values.sort_unstable();
    values[(values.len() - 1) * hundredths / 100]
}

/// A control: what `cat` takes to send a key back, with the pauses that the IDE is given.
fn echoing(folder: &Path) {
    let mut terminal =
        Terminal::start(&["sh", "-c", "stty raw -echo; echo READY; exec cat"], folder, 80, 24);
    drain(terminal.expect("READY"));
    let delays = (0..200).map(|_| {
        let began = Instant::now();
        terminal.send("x").receive(Duration::from_secs(5)).expect("an echo");
        let delay = began.elapsed();
        drain(&mut terminal);
        delay
    });
    println!("cat: key to echo: median {:.2?}", percentile(&mut delays.collect::<Vec<_>>(), 50));
}

/// Types `line` again and again in the middle of `text`, so that a fault comes and goes.
fn typing(folder: &Path, file: &str, text: &str, line: &str, size: (u16, u16)) {
    let (mut starts, mut colours): (Vec<Duration>, Vec<Duration>) = (0..9)
        .map(|_| {
            let began = Instant::now();
            let mut terminal = open_at(folder, file, text, "real", size);
            terminal.expect("^Q Quit");
            (
                began.elapsed(),
                terminal
                    .receive(Duration::from_secs(1))
                    .map(|_| began.elapsed())
                    .unwrap_or_default(),
            )
        })
        .unzip();
    let mut terminal = open_at(folder, file, text, "real", size);
    // The colours follow the first frame.
    terminal.expect("^Q Quit").receive(Duration::from_secs(5));
    let (lines, middle) = (text.lines().count(), text.lines().count() / 2);
    drain(terminal.send(&format!("\x07{middle}\r\r\x1B[A")).expect(&format!("{middle}:1")));
    let keys = line.chars().chain(line.chars().map(|_| '\x04')).cycle().take(line.len() * 30);
    let (mut delays, mut sizes): (Vec<Duration>, Vec<usize>) = keys
        .map(|key| {
            let began = Instant::now();
            let first =
                terminal.send(&key.to_string()).receive(Duration::from_secs(5)).expect("a frame");
            (began.elapsed(), first + drain(&mut terminal))
        })
        .unzip();
    // A stray character is a fault in every language, and the gutter shows it beside its line.
    let mut faults: Vec<Duration> = (0..20)
        .map(|_| {
            let began = Instant::now();
            terminal.send("`").expect(&format!("{middle} ✗"));
            let delay = began.elapsed();
            drain(terminal.send("\x04"));
            delay
        })
        .collect();
    println!(
        "{file}, {lines} lines at {size:?}: first frame {:.1?}, coloured at {:.1?}",
        percentile(&mut starts, 50),
        percentile(&mut colours, 50)
    );
    println!(
        "  key to frame: median {:.2?}, 99th percentile {:.2?}",
        percentile(&mut delays, 50),
        percentile(&mut delays, 99)
    );
    println!(
        "  key to fault: median {:.1?}, most {:.1?}",
        percentile(&mut faults, 50),
        percentile(&mut faults, 100)
    );
    println!(
        "  bytes for a key: median {}, 90th percentile {}, most {}",
        percentile(&mut sizes, 50),
        percentile(&mut sizes, 90),
        percentile(&mut sizes, 100)
    );
}

/// The number after `label` in one of the process's files under `/proc`; 0 where there are none.
fn reading(terminal: &Terminal, file: &str, label: &str) -> u64 {
    let text = std::fs::read_to_string(format!(
        "/proc/{}/{file}",
        terminal.child.process_id().expect("a process")
    ));
    let number = |text: String| text.split_once(label)?.1.split_whitespace().next()?.parse().ok();
    text.ok().and_then(number).unwrap_or_default()
}

fn processor_time(terminal: &Terminal) -> Duration {
    Duration::from_nanos(reading(terminal, "schedstat", ""))
}

fn waiting(folder: &Path, file: &str, text: &str) {
    let mut terminal = open(folder, file, text, "max");
    drain(terminal.expect("^Q Quit").send("\x12").expect("WAITING"));
    let (before, watched) = (processor_time(&terminal), Duration::from_secs(5));
    let sent = terminal.receive(watched).unwrap_or_default();
    let share = (processor_time(&terminal) - before).div_duration_f64(watched);
    println!("{file} waiting for a key: {:.2}% of a core, {sent} bytes sent", share * 100.0);
}

fn stopping(folder: &Path) {
    for speed in ["real", "10x", "max"] {
        let mut terminal = open(folder, "endless.ac", "1: PRINT (X0); X0 = X0+1; ->1", speed);
        terminal.expect("^Q Quit");
        let delays = (0..20).map(|_| {
            terminal.send("\x12").expect("RUNNING");
            std::thread::sleep(Duration::from_millis(110));
            let began = Instant::now();
            terminal.send("\x03").expect("STOPPED");
            began.elapsed()
        });
        println!("Stop at speed {speed}: at most {:.1?}", delays.max().expect("delays"));
    }
}

fn stepping_back(folder: &Path) {
    let source = "1: X0 = X0+1\n->1 IF X0 # 0\nX1 = X1+1\n->1 IF X1 < 600\nX2 = 0\nX0 = 1/X2\n";
    let mut terminal = open(folder, "fault.ac", source, "max");
    let stats =
        timed(retro8("run", &folder.join("fault.ac")).arg("--stats"), None).expect("retro8");
    terminal.expect("^Q Quit");
    let before = reading(&terminal, "status", "VmRSS:");
    drain(terminal.send("\x12").expect("FAULT 0260"));
    drain(terminal.send("\x15").expect("STOPPED"));
    let lines = [5, 4, 3].into_iter().chain([2, 1].into_iter().cycle().take(197));
    let delays = lines.map(|line| {
        let began = Instant::now();
        terminal.send("\x15").expect(&format!(" {line} ▶"));
        began.elapsed()
    });
    let slowest = delays.max().expect("delays");
    let grown = reading(&terminal, "status", "VmHWM:") - before;
    let orders = stats.rate() * stats.processor.as_secs_f64();
    println!(
        "200 steps back from a fault after {orders:.0} million orders: at most {slowest:.1?} each, {} MB more memory",
        grown / 1000
    );
}

fn flat_out(folder: &Path) {
    let path = workload("pdp8-life.pal");
    let bare = timed(&mut retro8("run", &path), None).expect("retro8").processor;
    let runs = (0..3).map(|_| {
        let mut terminal =
            open(folder, "life.pal", &std::fs::read_to_string(&path).expect("the workload"), "max");
        let before = processor_time(terminal.expect("^Q Quit"));
        processor_time(terminal.send("\x12").expect("HALTED")) - before
    });
    let paned = runs.min().expect("runs");
    println!(
        "pdp8-life.pal flat out: {paned:.3?} in the IDE, {:.2} times `run`",
        paned.div_duration_f64(bare)
    );
}
