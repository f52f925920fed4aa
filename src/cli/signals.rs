//! Signals: Ctrl-C, the closing of the terminal, a shutdown, or a change in the window's size.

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
    on_thread(|| {
        let signal = listen(None)?;
        Ok(async move { act(signal.await) })
    })
}

/// Calls `act` on another thread, whenever the terminal has changed its size.
#[cfg(unix)]
pub fn on_each_resize(mut act: impl FnMut() + Send + 'static) -> Result<()> {
    use tokio::signal::unix::{SignalKind, signal};
    on_thread(|| {
        let mut changes = signal(SignalKind::window_change())?;
        Ok(async move {
            while changes.recv().await.is_some() {
                act();
            }
        })
    })
}

/// `prepare` is called at once, so that no signal is missed while the thread starts.
fn on_thread<W>(prepare: impl FnOnce() -> io::Result<W>) -> Result<()>
where
    W: Future<Output = ()> + Send + 'static,
{
    let runtime =
        tokio::runtime::Builder::new_current_thread().enable_io().build().map_err(cannot_watch)?;
    let waiting = {
        let _within = runtime.enter();
        prepare().map_err(cannot_watch)?
    };
    std::thread::spawn(move || runtime.block_on(waiting));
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
