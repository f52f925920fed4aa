//! `retro8 [FILE]`: the IDE on the real terminal.

use std::io::{self, IsTerminal, Write};
use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::mpsc::sync_channel;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Instant;

use super::arguments::{Compiling, Setting};
use super::events::{Arrival, Events, TerminalEvent};
use super::signals::{self, Change, Signal};
use super::terminal::{self, RawMode};
use super::{Refusal, Result, files};
use crate::ide::Ide;
use crate::language::{Medium, Outcome};
use crate::session::HISTORY_BUDGET;
use crate::source::SIZE_LIMIT;
use crate::terminal::{Capabilities, Dialect, ENTER, LEAVE, Painter};
use crate::workbench::Host;
use crate::workspace::{Home, Workspace};

/// What any Rust program ends with after a panic.
const PANIC_STATUS: i32 = 101;
/// The most events that are taken between one frame and the next.
const BURST: usize = 256;

#[derive(clap::Args)]
pub struct Arguments {
    /// The file to open in the IDE; with none, choose a sample
    file: Option<PathBuf>,
    #[command(flatten)]
    setting: Setting,
    #[command(flatten)]
    compiling: Compiling,
}

pub fn main(arguments: &Arguments) -> Result {
    if !io::stdin().is_terminal() || !io::stdout().is_terminal() {
        return Err(Refusal(
            "the IDE needs a terminal; use `retro8 run FILE` in a pipe or a script".into(),
        ));
    }
    if std::env::var("TERM").is_ok_and(|term| term == "dumb") {
        return Err(Refusal(
            "this terminal cannot show panes; use `retro8 tty` or `retro8 run FILE`".into(),
        ));
    }
    let mut ide = prepare(arguments)?;
    let (sender, arrivals) = sync_channel(BURST);
    #[cfg(unix)]
    signals::on_each_change({
        let sender = sender.clone();
        move |change| drop(sender.send(Arrival::Event(TerminalEvent::Change(change))))
    })?;
    let signalled = sender.clone();
    signals::on_first(move |signal| {
        drop(signalled.send(Arrival::Event(TerminalEvent::Signal(signal))))
    })?;

    // A panic's words would be lost on the other screen, so they are kept until it is left.
    let last_words = Arc::new(Mutex::new(String::new()));
    let kept = Arc::clone(&last_words);
    panic::set_hook(Box::new(move |panic| {
        *kept.lock().unwrap_or_else(PoisonError::into_inner) = panic.to_string()
    }));

    let raw_mode = RawMode::enter()?;
    #[cfg(windows)]
    let console = terminal::WindowsConsole::enter()?;
    let dialect = Dialect::detect(|name| std::env::var(name).ok());
    let mut events = Events::listen(sender, arrivals, dialect);
    let (ending, kept_safe) =
        shielded(&mut ide, &mut io::stdout(), |ide, out| attend(ide, out, dialect, &mut events));
    #[cfg(windows)]
    drop(console);
    drop(raw_mode);

    match kept_safe {
        Err(why) => terminal::say(&format!("retro8: {why}\n")),
        Ok(()) if !ide.has_quit() && ide.workbench().has_unsaved_text() => {
            terminal::say("retro8: your unsaved text will be offered back next time.\n")
        }
        Ok(()) => {}
    }
    match ending {
        Ok(None) => {
            if let Some(path) = &arguments.setting.punch {
                files::write(path, ide.workbench().runner().punched())?;
            }
            Ok(Outcome::Done)
        }
        Ok(Some(signal)) => signal.obey(),
        Err(_) => {
            terminal::say(&format!(
                "retro8 has a bug, and {}\n",
                last_words.lock().unwrap_or_else(PoisonError::into_inner)
            ));
            std::process::exit(PANIC_STATUS)
        }
    }
}

/// The one way out of the other screen: however `work` ends, unsaved text is kept first.
fn shielded<T, W: Write>(
    ide: &mut Ide,
    out: &mut W,
    work: impl FnOnce(&mut Ide, &mut W) -> T,
) -> (std::thread::Result<T>, std::result::Result<(), String>) {
    let ending = panic::catch_unwind(AssertUnwindSafe(|| work(ide, out)));
    let kept_safe = if ide.has_quit() { Ok(()) } else { ide.keep_safe() };
    // After a hang-up there is no terminal to restore.
    let _ = send(out, LEAVE);
    (ending, kept_safe)
}

fn host(home: Option<Home>) -> Host {
    Host {
        workspace: Workspace::default(),
        home,
        history_budget: HISTORY_BUDGET,
        largest_text: SIZE_LIMIT,
        assignments: None,
    }
}

fn prepare(Arguments { file, setting, compiling }: &Arguments) -> Result<Ide> {
    let mut ide = Ide::new(
        host(Home::of_user()),
        Capabilities::detect(|name| std::env::var(name).ok()),
        Instant::now(),
    );
    let language = match (file, &compiling.lang) {
        (None, None) => crate::language::LANGUAGES[0],
        _ => compiling.language(file.as_deref().unwrap_or(Path::new("")))?,
    };
    compiling.check_against(&[language])?;
    let options = compiling.options(language)?;
    setting.keep_inputs_from(file.as_deref(), None)?;
    match file {
        Some(path) => {
            ide.open(path, language, options)
                .map_err(|why| Refusal(format!("cannot open {}: {why}", path.display())))?;
        }
        None if language.about().medium == Medium::Tape => {
            return Err(Refusal("name the tape to open".into()));
        }
        None => {
            ide.start_new(language, options);
            if compiling.lang.is_none() {
                ide.welcome();
            }
        }
    }
    if let Some(&switches) = setting.switches(language.about().switches)?.first() {
        ide.set_switches(switches);
    }
    if setting.reader.is_some() {
        ide.mount(setting.reader()?);
    }
    if setting.punch.is_some() {
        ide.punch_to_file();
    }
    if let Some(speed) = setting.speed {
        ide.set_speed(speed);
    }
    Ok(ide)
}

/// Runs the IDE until it quits, or gives the signal that ended it.
fn attend(
    ide: &mut Ide,
    out: &mut impl Write,
    dialect: Dialect,
    events: &mut Events,
) -> Option<Signal> {
    let mut size = terminal::size();
    let mut painter = Painter::new(dialect);
    let mut bytes = ENTER.to_owned();
    let mut last_change = None;
    let mut needs_repainting = false;
    while !ide.has_quit() {
        ide.tick(Instant::now());
        if ide.take_needs_drawing() | std::mem::take(&mut needs_repainting) {
            bytes += &painter.paint(ide.draw(size));
        }
        bytes.extend(ide.take_requests().iter().map(|request| painter.request(request)));
        if !bytes.is_empty() && send(out, &std::mem::take(&mut bytes)).is_err() {
            return Some(Signal::HangUp);
        }
        let first = events.next_by(ide.wake());
        let waiting = std::iter::from_fn(|| events.next_by(Some(Instant::now())));
        for event in first.into_iter().chain(waiting.take(BURST)) {
            match event {
                TerminalEvent::Event(_) if ide.has_quit() => {}
                TerminalEvent::Event(event) => ide.update(event, Instant::now()),
                TerminalEvent::Change(change) => {
                    bytes += follow(change, last_change.replace(change), ide, out);
                    size = terminal::size();
                    painter.forget();
                    needs_repainting = true;
                }
                TerminalEvent::Signal(signal) => return Some(signal),
            }
        }
    }
    None
}

/// Does what job control asks, and gives what must be sent before the next frame.
#[cfg(unix)]
fn follow(
    change: Change,
    last: Option<Change>,
    ide: &mut Ide,
    out: &mut impl Write,
) -> &'static str {
    match change {
        Change::Resized => "",
        Change::Suspend => {
            // A stopped job is often killed. One whose text cannot be kept must stop even so.
            let _ = ide.keep_safe();
            let _ = send(out, LEAVE);
            terminal::suspend();
            ENTER
        }
        Change::Continued if last == Some(Change::Suspend) => "",
        Change::Continued => {
            terminal::resume();
            ENTER
        }
    }
}

/// Windows has no job control.
#[cfg(not(unix))]
fn follow(_: Change, _: Option<Change>, _: &mut Ide, _: &mut impl Write) -> &'static str {
    ""
}

fn send(out: &mut impl Write, bytes: &str) -> io::Result<()> {
    out.write_all(bytes.as_bytes()).and_then(|()| out.flush())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::terminal::Event;

    #[test]
    fn a_panic_keeps_the_text_and_then_leaves_the_other_screen() {
        let scratch = tempfile::tempdir().unwrap();
        let home = Home::within(scratch.path());
        let mut ide = Ide::new(host(Some(home.clone())), Capabilities::default(), Instant::now());
        let mut sent = Vec::new();
        let (ending, kept_safe) = shielded(&mut ide, &mut sent, |ide, _| {
            ide.update(Event::Paste("KEPT".into()), Instant::now());
            panic!("a bug");
        });
        drop(ide);
        assert!(ending.is_err() && kept_safe.is_ok() && sent == LEAVE.as_bytes());
        assert_eq!(crate::workspace::Recovery::find(&home, |_| true).unwrap().1.text, "KEPT");
    }
}
