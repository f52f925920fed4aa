//! What happens at the real terminal, told to the IDE by threads that are never joined.

use std::io::{self, ErrorKind, Read};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::time::{Duration, Instant};

use super::signals::{Change, Signal};
use crate::source::SIZE_LIMIT;
use crate::terminal::{Decoder, Dialect, Event, Reporting};

/// Between tries at a terminal that an earlier program has left non-blocking.
const RETRY: Duration = Duration::from_millis(10);

pub enum TerminalEvent {
    Event(Event),
    Change(Change),
    Signal(Signal),
}

/// Tells of keys, pastes and clicks, and then of a hang-up when no more can come.
pub fn listen(sender: SyncSender<TerminalEvent>, dialect: Dialect) {
    std::thread::spawn(move || {
        let tell = |event| sender.send(event).ok();
        if cfg!(windows) {
            read_console(tell)
        } else {
            decode(&reads(), dialect, tell)
        };
        tell(TerminalEvent::Signal(Signal::HangUp));
    });
}

/// Each read of the terminal. It has a thread to itself, so that the wait for one can be given up.
fn reads() -> Receiver<Vec<u8>> {
    let (sender, receiver) = sync_channel(1);
    std::thread::spawn(move || {
        let mut buffer = vec![0; 1 << 16];
        loop {
            match io::stdin().read(&mut buffer) {
                Ok(size @ 1..) if sender.send(buffer[..size].to_vec()).is_ok() => {}
                Err(why)
                    if matches!(why.kind(), ErrorKind::Interrupted | ErrorKind::WouldBlock) =>
                {
                    std::thread::sleep(RETRY)
                }
                _ => return,
            }
        }
    });
    receiver
}

/// crossterm's own reader would take Shift-F3 for a report of the cursor, and spin after a hang-up.
fn decode(
    reads: &Receiver<Vec<u8>>,
    dialect: Dialect,
    tell: impl Fn(TerminalEvent) -> Option<()>,
) -> Option<()> {
    let mut decoder = Decoder::new(dialect, SIZE_LIMIT, Instant::now());
    loop {
        match receive_until(reads, decoder.deadline()) {
            Ok(bytes) => decoder.feed(&bytes, Instant::now()),
            Err(RecvTimeoutError::Timeout) => decoder.give_up(),
            Err(RecvTimeoutError::Disconnected) => return None,
        }
        while let Some(event) = decoder.next() {
            tell(TerminalEvent::Event(event))?;
        }
    }
}

pub fn receive_until<T>(
    from: &Receiver<T>,
    deadline: Option<Instant>,
) -> Result<T, RecvTimeoutError> {
    match deadline {
        Some(deadline) => from.recv_timeout(deadline.saturating_duration_since(Instant::now())),
        None => Ok(from.recv()?),
    }
}

fn read_console(tell: impl Fn(TerminalEvent) -> Option<()>) -> Option<()> {
    loop {
        let event = crossterm::event::read().ok()?;
        if let crossterm::event::Event::Resize(..) = event {
            tell(TerminalEvent::Change(Change::Resized))?;
        } else if let Ok(event) = terminput_crossterm::to_terminput(event) {
            for event in Event::from_terminal(event, Reporting::KeyByKey) {
                tell(TerminalEvent::Event(event))?;
            }
        }
    }
}
