//! A class of 200 on loopback: 180 typing while they run, and 20 running the worst programs flat out.

#[path = "../workloads/runaways.rs"]
mod runaways;
#[path = "../../tests/product/classroom/wire.rs"]
mod wire;

use std::path::Path;
use std::time::Duration;

use russh::client::Msg;
use russh::{Channel, ChannelMsg};
use tokio::task::JoinSet;
use tokio::time::{Instant, timeout_at};

use crate::support::workload;
use wire::{Server, emulator, shell};

const SEATS: u32 = 200;
const RUNAWAYS: u32 = 20;
const LESSON: Duration = Duration::from_secs(30);
/// Between one seat's keys: about 50 words a minute.
const KEY_GAP: Duration = Duration::from_millis(250);
/// How long a runaway runs before it is stopped and set going again.
const STOP_GAP: Duration = Duration::from_secs(3);
const PATIENCE: Duration = Duration::from_secs(30);
const SIZE: (u16, u16) = (80, 24);

struct Seat {
    number: u32,
    channel: Channel<Msg>,
    emulator: vt100::Parser,
    typed: String,
    /// How long each key took to be echoed, or each Stop to act.
    echoes: Vec<Duration>,
}

impl Seat {
    async fn keys(&self, keys: &str) {
        self.channel.data(keys.as_bytes()).await.expect("the line");
    }

    /// Takes output until `end`, or says that `is_so` came true first.
    async fn watch(&mut self, end: Instant, is_so: impl Fn(&vt100::Screen) -> bool) -> bool {
        while !is_so(self.emulator.screen()) {
            match timeout_at(end, self.channel.wait()).await {
                Ok(Some(ChannelMsg::Data { data })) => self.emulator.process(&data),
                Ok(message) => drop(message.expect("the line")),
                Err(_) => return false,
            }
        }
        true
    }

    async fn expect(&mut self, words: &str) {
        let seen =
            self.watch(Instant::now() + PATIENCE, |screen| screen.contents().contains(words));
        assert!(seen.await, "no {words} in:\n{}", self.emulator.screen().contents());
    }

    /// Starts the machine, and goes back to a new remark at the top of the source.
    async fn start(&mut self) {
        self.keys("\x12").await;
        self.expect("RUNNING").await;
        self.keys("\x0F\x0F\r\x1B[A/ @").await;
        self.expect("/ @").await;
    }

    /// A key's echo is timed from its sending until it stands before the cursor on the screen.
    async fn type_until(mut self, end: Instant) -> Self {
        let mut next = Instant::now() + KEY_GAP * self.number / SEATS;
        for letter in ('A'..='Z').cycle().map(String::from) {
            self.watch(next, |_| false).await;
            let sent = Instant::now();
            if sent >= end {
                break;
            }
            self.keys(&letter).await;
            let is_echoed = |screen: &vt100::Screen| {
                let (row, column) = screen.cursor_position();
                screen.cell(row, column.saturating_sub(1)).is_some_and(|it| it.contents() == letter)
            };
            assert!(self.watch(sent + PATIENCE, is_echoed).await, "a key was never echoed");
            self.echoes.push(sent.elapsed());
            self.typed += &letter;
            next += KEY_GAP;
        }
        self
    }

    /// Runs flat out, and times each Stop. A program that has run out of memory is run again.
    async fn run_away_until(mut self, end: Instant) -> Self {
        let is_running = |screen: &vt100::Screen| screen.contents().contains("RUNNING");
        self.keys("\x14\x14").await;
        self.watch(Instant::now() + STOP_GAP * self.number / RUNAWAYS, |_| false).await;
        while Instant::now() < end {
            self.keys("\x12").await;
            self.watch(Instant::now() + STOP_GAP, |_| false).await;
            if is_running(self.emulator.screen()) {
                let sent = Instant::now();
                self.keys("\x03").await;
                assert!(self.watch(sent + PATIENCE, |screen| !is_running(screen)).await, "no Stop");
                self.echoes.push(sent.elapsed());
            }
        }
        self
    }

    /// The machine's own seconds, from the top line once the text is again the one that runs.
    async fn machine_time(&mut self) -> f64 {
        self.keys(&"\x7F".repeat(self.typed.len() + 3)).await;
        self.keys("\x1B[3~").await;
        self.expect(" s  ").await;
        let screen = self.emulator.screen().contents();
        let seconds = screen.split_once("RUNNING").and_then(|(_, it)| it.split_whitespace().next());
        seconds.and_then(|seconds| seconds.parse().ok()).expect("a running machine")
    }
}

/// In MB, where the system says.
fn memory(server: &Server, field: &str) -> f64 {
    let status = std::fs::read_to_string(format!("/proc/{}/status", server.process.id()));
    let kilobytes =
        |status: String| status.split_once(field)?.1.split_whitespace().next()?.parse().ok();
    status.ok().and_then(kilobytes).map_or(f64::NAN, |kilobytes: f64| kilobytes * 1024.0 / 1e6)
}

/// Gives the student `name` a runaway, as the file that they last had open.
fn give_runaway(folder: &Path, name: &str, runaway: &runaways::Runaway) {
    let runaways::Runaway { file, text, input } = runaway;
    let write = |path: String, text: &str| {
        let path = folder.join(path);
        std::fs::create_dir_all(path.parent().expect("a folder")).expect("a folder");
        std::fs::write(path, text).expect("a file");
    };
    write(format!("students/{name}/{file}"), text);
    if !input.is_empty() {
        write(format!("students/{name}/{file}.input"), input);
    }
    write(format!("private/seats/{name}/seat.toml"), &format!("version = 1\nfile = \"{file}\"\n"));
}

async fn hold_class(folder: &Path) {
    let mut server = Server::start(folder, &[]);
    let (empty, mut lines, mut seats) = (memory(&server, "VmRSS:"), Vec::new(), Vec::new());
    let worst = runaways::all();
    for number in 0..SEATS {
        let line = server.enrol(&format!("s{number}")).await;
        let runaway = (number < RUNAWAYS).then(|| &worst[number as usize % worst.len()]);
        if let Some(runaway) = runaway {
            give_runaway(folder, &format!("s{number}"), runaway);
        }
        let (channel, emulator) = (shell(&line, SIZE, "xterm-256color").await, emulator(SIZE));
        let mut seat = Seat { number, channel, emulator, typed: String::new(), echoes: Vec::new() };
        seat.expect("Quit").await;
        seat.expect(runaway.map_or("count.ac", |runaway| runaway.file)).await;
        lines.push(line);
        seats.push(seat);
    }
    let each = (memory(&server, "VmRSS:") - empty) / f64::from(SEATS);
    println!("{SEATS} seats open: {each:.2} MB a seat before any history");

    let (mut lessons, end) = (JoinSet::new(), Instant::now() + LESSON);
    let runaways = seats.drain(..RUNAWAYS as usize);
    let runaways: JoinSet<Seat> = runaways.map(|seat| seat.run_away_until(end)).collect();
    for mut seat in seats {
        lessons.spawn(async move {
            seat.start().await;
            let mut seat = seat.type_until(end).await;
            let machine_time = seat.machine_time().await;
            seat.keys(&format!("/ {}.\r", seat.typed)).await;
            seat.expect("older text").await;
            // Its reply is behind every key, so all have come when the server is stopped.
            seat.keys("\x10").await;
            seat.expect("narrow the list").await;
            (seat, machine_time)
        });
    }
    let seats = lessons.join_all().await;
    report(&seats, &runaways.join_all().await);
    println!("memory at its peak, history included: {:.0} MB", memory(&server, "VmHWM:"));

    let stopping = Instant::now();
    assert_eq!(server.stop().await, 0);
    let is_whole = |(seat, _): &&(Seat, f64)| {
        let file = folder.join(format!("students/s{}/count.ac", seat.number));
        std::fs::read_to_string(file)
            .is_ok_and(|text| text.contains(&format!("/ {}.\n", seat.typed)))
    };
    let whole = seats.iter().filter(is_whole).count();
    println!(
        "stopped in {:.1?}; {whole} of {} files hold all that was typed",
        stopping.elapsed(),
        seats.len()
    );
    assert_eq!(whole, seats.len());
}

fn report(typists: &[(Seat, f64)], runaways: &[Seat]) {
    let echoes = typists.iter().flat_map(|(seat, _)| seat.echoes.clone());
    report_delays("echoes", echoes.collect());
    report_delays(
        "Stops of runaways",
        runaways.iter().flat_map(|seat| seat.echoes.clone()).collect(),
    );
    let times = typists.iter().map(|&(_, time)| time);
    let [least, most] = [f64::min, f64::max].map(|of| times.clone().fold(f64::NAN, of));
    println!(
        "{} machines at real speed ran {least:.0} to {most:.0} s in {LESSON:?}",
        typists.len()
    );
}

fn report_delays(what: &str, mut delays: Vec<Duration>) {
    delays.sort();
    let [median, high, worst] = [50, 99, 100].map(|part| delays[(delays.len() - 1) * part / 100]);
    let count = delays.len();
    println!("{count} {what}: median {median:.1?}, 99th percentile {high:.1?}, worst {worst:.1?}");
}

pub fn measure() {
    let scratch = tempfile::tempdir().expect("a scratch folder");
    let handouts = scratch.path().join("handouts");
    std::fs::create_dir(&handouts).expect("a folder");
    std::fs::copy(workload("class-endless.ac"), handouts.join("count.ac")).expect("the handout");
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
    let class = async { tokio::time::timeout(LESSON * 10, hold_class(scratch.path())).await };
    runtime.expect("a runtime").block_on(class).expect("the class ends in time");
}
