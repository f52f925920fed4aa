//! The real terminal's modes, and the one path that puts them back.

use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crossterm::terminal::{disable_raw_mode, enable_raw_mode};
use ratatui::layout::Size;

use super::{Refusal, Result};
use crate::source::printable;
use crate::terminal::window_size;

/// Whether the terminal should be raw. It is locked while the mode is changed.
fn raw() -> MutexGuard<'static, bool> {
    static RAW: Mutex<bool> = Mutex::new(false);
    RAW.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Keeps the terminal raw for as long as it lives, through errors and panics too.
pub struct RawMode(());

impl RawMode {
    pub fn enter() -> Result<Self> {
        let mut raw = raw();
        enable_raw_mode().map_err(|error| Refusal(format!("cannot use this terminal: {error}")))?;
        *raw = true;
        Ok(Self(()))
    }
}

impl Drop for RawMode {
    fn drop(&mut self) {
        restore();
    }
}

/// The Windows console obeys escape sequences, and reports the mouse, only when asked by a call.
#[cfg(windows)]
pub struct WindowsConsole(());

#[cfg(windows)]
impl WindowsConsole {
    pub fn enter() -> Result<Self> {
        if !crossterm::ansi_support::supports_ansi() {
            return Err(Refusal(
                "this console cannot show panes; use Windows Terminal, or `retro8 tty`".into(),
            ));
        }
        // The keys are enough, if the mouse cannot be had.
        let _ = crossterm::execute!(io::stdout(), crossterm::event::EnableMouseCapture);
        Ok(Self(()))
    }
}

#[cfg(windows)]
impl Drop for WindowsConsole {
    fn drop(&mut self) {
        let _ = crossterm::execute!(io::stdout(), crossterm::event::DisableMouseCapture);
    }
}

pub fn restore() {
    let mut raw = raw();
    if std::mem::take(&mut *raw) {
        // The terminal may have hung up, and then there is nothing to restore.
        let _ = disable_raw_mode();
    }
}

pub fn is_raw() -> bool {
    *raw()
}

/// Stops the process, with the terminal as a shell wants it, and returns when it is continued.
#[cfg(unix)]
pub fn suspend() {
    let raw = raw();
    let _ = disable_raw_mode();
    let _ = signal_hook::low_level::emulate_default_handler(signal_hook::consts::SIGTSTP);
    if *raw {
        let _ = enable_raw_mode();
    }
}

/// Makes the terminal raw again if it should be, after a stop that gave no warning.
#[cfg(unix)]
pub fn resume() {
    let raw = raw();
    if *raw {
        // crossterm does nothing while it believes the terminal to be raw.
        let _ = disable_raw_mode().and_then(|()| enable_raw_mode());
    }
}

pub fn size() -> Size {
    let (columns, rows) = crossterm::terminal::size().unwrap_or_default();
    window_size(columns.into(), rows.into())
}

/// One line in retro8's own voice, made safe to show.
pub fn remark(words: &str) -> String {
    format!("retro8: {}\n", printable(words))
}

/// Writes to standard error. Nobody is left to tell if that fails.
pub fn say(words: &str) {
    let mut error = io::stderr();
    let _ = if is_raw() && error.is_terminal() {
        error.write_all(words.replace('\n', "\r\n").as_bytes())
    } else {
        error.write_all(words.as_bytes())
    };
}
