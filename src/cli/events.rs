//! What happens at the real terminal, told to the IDE by threads that are never joined.

use std::io::{self, ErrorKind, Read};
use std::ops::Range;
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender};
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

/// What the listening threads send.
pub enum Arrival {
    /// One read of the terminal, and the time for which it waited.
    Bytes(Vec<u8>, Range<Instant>),
    Event(TerminalEvent),
}

/// Bytes are decoded by whoever waits here, since every thread that a key must wake delays it.
pub struct Events {
    arrivals: Receiver<Arrival>,
    /// crossterm's own reader would take Shift-F3 for a report of the cursor, and spin after a hang-up.
    decoder: Decoder,
    /// Bytes that came too late to finish the sequence before them, which must be taken first.
    held: Option<Arrival>,
}

impl Events {
    /// Listens for keys, pastes and clicks, and then tells of a hang-up when no more can come.
    pub fn listen(
        sender: SyncSender<Arrival>,
        arrivals: Receiver<Arrival>,
        dialect: Dialect,
    ) -> Self {
        std::thread::spawn(move || {
            let tell = |event| sender.send(Arrival::Event(event)).ok();
            if cfg!(windows) {
                read_console(tell)
            } else {
                read_bytes(&sender)
            };
            tell(TerminalEvent::Signal(Signal::HangUp));
        });
        Self { arrivals, decoder: Decoder::new(dialect, SIZE_LIMIT, Instant::now()), held: None }
    }

    /// `None` if nothing happens by `deadline`.
    pub fn next_by(&mut self, deadline: Option<Instant>) -> Option<TerminalEvent> {
        let mut event = self.decoder.next();
        while event.is_none() {
            let patience = self.decoder.deadline();
            let wait = deadline.into_iter().chain(patience).min();
            match self.held.take().map_or_else(|| receive_until(&self.arrivals, wait), Ok) {
                Ok(Arrival::Event(event)) => return Some(event),
                Ok(Arrival::Bytes(bytes, waited))
                    if patience.is_some_and(|end| waited.contains(&end)) =>
                {
                    self.decoder.give_up();
                    self.held = Some(Arrival::Bytes(bytes, waited.end..waited.end));
                }
                Ok(Arrival::Bytes(bytes, waited)) => self.decoder.feed(&bytes, waited.end),
                Err(RecvTimeoutError::Timeout) if patience.is_some() && wait == patience => {
                    self.decoder.give_up()
                }
                Err(_) => return None,
            }
            event = self.decoder.next();
            if self.held.is_none() && deadline.is_some_and(|end| end <= Instant::now()) {
                break;
            }
        }
        event.map(TerminalEvent::Event)
    }
}

fn read_bytes(sender: &SyncSender<Arrival>) -> Option<()> {
    let mut buffer = vec![0; 1 << 16];
    loop {
        let began = Instant::now();
        match io::stdin().read(&mut buffer) {
            Ok(size @ 1..) => {
                sender.send(Arrival::Bytes(buffer[..size].to_vec(), began..Instant::now())).ok()?
            }
            Err(why) if matches!(why.kind(), ErrorKind::Interrupted | ErrorKind::WouldBlock) => {
                std::thread::sleep(RETRY)
            }
            _ => return None,
        }
    }
}

fn receive_until<T>(from: &Receiver<T>, deadline: Option<Instant>) -> Result<T, RecvTimeoutError> {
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

#[cfg(test)]
mod tests {
    use std::sync::mpsc::sync_channel;

    use super::*;

    /// The keys in an escape and the rest of an arrow's sequence, which both wait to be decoded.
    fn keys_when_the_rest_comes_after(milliseconds: u64) -> Vec<String> {
        let ((sender, arrivals), start) = (sync_channel(2), Instant::now());
        let later = start + Duration::from_millis(milliseconds);
        sender.send(Arrival::Bytes(b"\x1B".into(), start..start)).unwrap();
        sender.send(Arrival::Bytes(b"[A".into(), start..later)).unwrap();
        drop(sender);
        let decoder = Decoder::new(Dialect::default(), SIZE_LIMIT, start);
        let mut events = Events { arrivals, decoder, held: None };
        let spelt = |event| match event {
            TerminalEvent::Event(Event::Key(key)) => key.to_string(),
            _ => panic!("no key"),
        };
        std::iter::from_fn(|| events.next_by(None)).map(spelt).collect()
    }

    #[test]
    fn a_key_is_read_by_when_it_came_and_not_by_when_the_ide_got_to_it() {
        assert_eq!(keys_when_the_rest_comes_after(1), ["Up"]);
        assert_eq!(keys_when_the_rest_comes_after(200), ["Esc", "[", "A"]);
    }
}
