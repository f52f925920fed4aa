//! A class on loopback: nine in ten typing while they run, and the rest running the worst programs
//! flat out.

#[path = "../../tests/product/classroom/wire.rs"]
mod wire;

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use russh::client::{Config, Msg};
use russh::{Channel, ChannelMsg};
use tokio::task::JoinSet;
use tokio::time::{Instant, timeout_at};

use crate::runaways;
use crate::support::workload;
use wire::{PASSWORD, Server, answer, emulator, shell};

/// One seat in so many is a runaway.
const RUNAWAY_SHARE: u32 = 10;
const LOGINS_AT_ONCE: u32 = 100;
const LESSON: Duration = Duration::from_secs(30);
/// Between one seat's keys: about 50 words a minute.
const KEY_GAP: Duration = Duration::from_millis(250);
/// How long a runaway runs before it is stopped and set going again.
const STOP_GAP: Duration = Duration::from_secs(3);
const PATIENCE: Duration = Duration::from_secs(30);
const SIZE: (u16, u16) = (80, 24);

struct Seat {
    number: u32,
    /// How many the class has.
    seats: u32,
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
        let mut next = Instant::now() + KEY_GAP * self.number / self.seats;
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
        self.watch(Instant::now() + STOP_GAP * self.number * RUNAWAY_SHARE / self.seats, |_| false)
            .await;
        while Instant::now() < end {
            self.keys("\x12").await;
            self.watch(Instant::now() + STOP_GAP, |_| false).await;
            if is_running(self.emulator.screen()) {
                let sent = Instant::now();
                self.keys("\x03").await;
                assert!(self.watch(sent + PATIENCE, |screen| !is_running(screen)).await, "no Stop");
                // After the end every typist floods its line at once, which no echo is timed in either.
                self.echoes.extend((Instant::now() < end).then(|| sent.elapsed()));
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

async fn hold_class(folder: &Path, size: u32) {
    let mut server = Server::start(folder, &["--seats", &size.max(250).to_string()]);
    let (empty, mut lines, mut seats) = (memory(&server, "VmRSS:"), Vec::new(), Vec::new());
    let worst = runaways::all();
    for number in 0..size {
        let line = server.enrol(&format!("s{number}")).await;
        let runaway =
            (number < size / RUNAWAY_SHARE).then(|| &worst[number as usize % worst.len()]);
        if let Some(runaway) = runaway {
            give_runaway(folder, &format!("s{number}"), runaway);
        }
        let (channel, emulator) = (shell(&line, SIZE, "xterm-256color").await, emulator(SIZE));
        let mut seat = Seat {
            number,
            seats: size,
            channel,
            emulator,
            typed: String::new(),
            echoes: Vec::new(),
        };
        seat.expect("Quit").await;
        seat.expect(runaway.map_or("count.ac", |runaway| runaway.file)).await;
        lines.push(line);
        seats.push(seat);
    }
    let each = (memory(&server, "VmRSS:") - empty) / f64::from(size);
    println!("{size} seats open: {each:.2} MB a seat before any history");

    let (mut lessons, end) = (JoinSet::new(), Instant::now() + LESSON);
    let runaways = seats.drain(..(size / RUNAWAY_SHARE) as usize);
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

/// From the first connection until every screen shows its handout.
async fn log_in_at_once(folder: &Path) {
    let (server, mut logins) = (Arc::new(Server::start(folder, &[])), JoinSet::new());
    for number in 0..LOGINS_AT_ONCE {
        server.enrol(&format!("s{number}")).await;
    }
    let began = Instant::now();
    for number in 0..LOGINS_AT_ONCE {
        let server = Arc::clone(&server);
        logins.spawn(async move {
            let mut line = server.connect(Config::default()).await;
            answer(&mut line, &format!("s{number}"), &[PASSWORD]).await.expect("a login");
            let (channel, emulator) = (shell(&line, SIZE, "xterm").await, emulator(SIZE));
            let (seats, typed, echoes) = (LOGINS_AT_ONCE, String::new(), Vec::new());
            let mut seat = Seat { number, seats, channel, emulator, typed, echoes };
            seat.expect("count.ac").await;
            (line, seat)
        });
    }
    let seated = logins.join_all().await.len();
    println!("{seated} logged in by password at once, and were seated in {:.1?}", began.elapsed());
}

pub fn measure() {
    with_handout(async |folder| hold_class(folder, 200).await);
}

pub fn measure_department() {
    with_handout(async |folder| hold_class(folder, 500).await);
    with_handout(log_in_at_once);
}

fn with_handout(class: impl AsyncFnOnce(&Path)) {
    let scratch = tempfile::tempdir().expect("a scratch folder");
    let handouts = scratch.path().join("handouts");
    std::fs::create_dir(&handouts).expect("a folder");
    std::fs::copy(workload("class-endless.ac"), handouts.join("count.ac")).expect("the handout");
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
    let class = async { tokio::time::timeout(LESSON * 10, class(scratch.path())).await };
    runtime.expect("a runtime").block_on(class).expect("the class ends in time");
}
