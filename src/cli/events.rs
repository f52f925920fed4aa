//! What happens at the real terminal, told to the IDE by threads that are never joined.

use std::io::{self, ErrorKind, Read};
use std::sync::mpsc::SyncSender;
use std::time::Duration;

use ratatui::layout::Size;

use super::signals::Signal;
use crate::source::SIZE_LIMIT;
use crate::terminal::{Decoder, Event, Reporting};

/// Between tries at a terminal that an earlier program has left non-blocking.
const RETRY: Duration = Duration::from_millis(10);

pub enum TerminalEvent {
    Event(Event),
    Resized(Size),
    Signal(Signal),
}

/// Tells of keys, pastes and clicks, and then of a hang-up when no more can come.
pub fn listen(sender: SyncSender<TerminalEvent>) {
    std::thread::spawn(move || {
        let tell = |event| sender.send(event).ok();
        if cfg!(windows) {
            read_console(tell)
        } else {
            read_bytes(tell)
        };
        tell(TerminalEvent::Signal(Signal::HangUp));
    });
}

/// The Windows console tells of its size among its keys.
#[cfg(unix)]
pub fn watch_size(sender: SyncSender<TerminalEvent>) -> super::Result<()> {
    super::signals::on_each_resize(move || {
        if let Ok(size) = crossterm::terminal::size() {
            let _ = sender.send(TerminalEvent::Resized(size.into()));
        }
    })
}

/// crossterm's own reader would take Shift-F3 for a report of the cursor, and spin after a hang-up.
fn read_bytes(tell: impl Fn(TerminalEvent) -> Option<()>) -> Option<()> {
    let (mut decoder, mut buffer) = (Decoder::new(SIZE_LIMIT), [0; 1024]);
    loop {
        let size = match io::stdin().read(&mut buffer) {
            Ok(size @ 1..) => size,
            Err(why) if matches!(why.kind(), ErrorKind::Interrupted | ErrorKind::WouldBlock) => {
                std::thread::sleep(RETRY);
                continue;
            }
            Ok(0) | Err(_) => return None,
        };
        buffer[..size].iter().for_each(|&byte| decoder.take(byte));
        // A terminal writes each sequence whole, so Esc need not wait to see what follows.
        if size < buffer.len() && decoder.ends_in_escape() {
            decoder.give_up();
        }
        while let Some(event) = decoder.next() {
            tell(TerminalEvent::Event(event))?;
        }
    }
}

fn read_console(tell: impl Fn(TerminalEvent) -> Option<()>) -> Option<()> {
    loop {
        let event = crossterm::event::read().ok()?;
        if let crossterm::event::Event::Resize(columns, rows) = event {
            tell(TerminalEvent::Resized(Size::new(columns, rows)))?;
        } else if let Ok(event) = terminput_crossterm::to_terminput(event) {
            for event in Event::from_terminal(event, Reporting::KeyByKey) {
                tell(TerminalEvent::Event(event))?;
            }
        }
    }
}
