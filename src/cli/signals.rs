//! Signals: Ctrl-C, the closing of the terminal, a shutdown, job control, or a new window size.

use std::io;
use std::process::Command;

use super::{Refusal, Result, terminal};

/// Those that end the process, with Unix's numbers, for which Windows has its own events.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    HangUp = 1,
    Interrupt = 2,
    Quit = 3,
    Terminate = 15,
}

impl Signal {
    /// Restores the terminal, and ends the process as a shell expects of one that was so ended.
    pub fn obey(self) -> ! {
        terminal::restore();
        std::process::exit(128 + self as i32)
    }
}

/// Signals after which the process goes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Resized,
    /// Whoever is told must call [`terminal::suspend`].
    #[cfg(unix)]
    Suspend,
    /// The process has been stopped, and a shell may have had the terminal meanwhile.
    #[cfg(unix)]
    Continued,
}

/// Waits for a signal, within a tokio runtime. From the call on, none ends the process by itself.
/// Under `nohup` a hang-up does not count.
pub fn first_to_stop_a_server() -> Result<impl Future<Output = Signal> + Send + use<>> {
    listen(is_under_nohup().then_some(Signal::HangUp)).map_err(cannot_watch)
}

/// Whether this process was started with hang-ups ignored. Only `sigaction` says so on every Unix,
/// and no crate offers it without `unsafe`. A child inherits what is ignored, so a shell that
/// outlives its own hang-up gives the same answer.
fn is_under_nohup() -> bool {
    let survives = || Command::new("/bin/sh").args(["-c", "kill -s HUP $$"]).output();
    cfg!(unix) && survives().is_ok_and(|child| child.status.success())
}

/// Makes a write past `ulimit -f` fail as any other may, where it would end the process.
pub fn survive_file_size_limit() {
    // The write's own error tells of it, so the flag is never read.
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, std::sync::Arc::default());
}

/// Calls `act` on another thread, when the first signal comes.
pub fn on_first(act: impl FnOnce(Signal) + Send + 'static) -> Result<()> {
    let runtime =
        tokio::runtime::Builder::new_current_thread().enable_io().build().map_err(cannot_watch)?;
    // Listening begins here, so that no signal is missed while the thread starts.
    let signal = {
        let _within = runtime.enter();
        listen(None).map_err(cannot_watch)?
    };
    std::thread::spawn(move || act(runtime.block_on(signal)));
    Ok(())
}

/// Calls `act` on another thread, at every change. The Windows console tells of its size among its
/// keys instead.
#[cfg(unix)]
pub fn on_each_change(mut act: impl FnMut(Change) + Send + 'static) -> Result<()> {
    use signal_hook::consts::{SIGCONT, SIGTSTP, SIGWINCH};
    let mut signals =
        signal_hook::iterator::Signals::new([SIGWINCH, SIGTSTP, SIGCONT]).map_err(cannot_watch)?;
    std::thread::spawn(move || {
        for signal in signals.forever() {
            act(match signal {
                SIGTSTP => Change::Suspend,
                SIGCONT => Change::Continued,
                _ => Change::Resized,
            });
        }
    });
    Ok(())
}

fn listen(ignored: Option<Signal>) -> io::Result<impl Future<Output = Signal> + Send + use<>> {
    #[cfg(unix)]
    let (mut hang_up, mut interrupt, mut quit, mut terminate) = {
        use tokio::signal::unix::{SignalKind, signal};
        (
            signal(SignalKind::hangup())?,
            signal(SignalKind::interrupt())?,
            signal(SignalKind::quit())?,
            signal(SignalKind::terminate())?,
        )
    };
    #[cfg(windows)]
    let (mut hang_up, mut interrupt, mut quit, mut terminate) = {
        use tokio::signal::windows::{ctrl_break, ctrl_c, ctrl_close, ctrl_shutdown};
        (ctrl_close()?, ctrl_c()?, ctrl_break()?, ctrl_shutdown()?)
    };
    Ok(async move {
        tokio::select! {
            _ = hang_up.recv(), if ignored != Some(Signal::HangUp) => Signal::HangUp,
            _ = interrupt.recv() => Signal::Interrupt,
            _ = quit.recv() => Signal::Quit,
            _ = terminate.recv() => Signal::Terminate,
        }
    })
}

fn cannot_watch(error: io::Error) -> Refusal {
    Refusal(format!("cannot watch for signals: {error}"))
}
