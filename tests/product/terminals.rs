//! The real binary on terminals that are not quite xterm, and under job control.

use std::time::{Duration, Instant};

use nix::sys::signal::{Signal, kill};
use nix::sys::termios::{LocalFlags, SetArg, tcgetattr, tcsetattr};
use nix::sys::wait::{WaitPidFlag, WaitStatus, waitpid};
use nix::unistd::Pid;

use crate::support::{BINARY, Scratch};
use crate::terminal::{PATIENCE, Terminal};

/// The IDE on an empty `p.ac`, after the shell command `first`.
fn open(scratch: &Scratch, first: &str) -> Terminal {
    let script = format!("{first}; exec \"$0\" p.ac");
    let mut terminal =
        Terminal::start(&["/bin/sh", "-c", &script, BINARY], scratch.folder(), 80, 24);
    terminal.expect("^Q Quit");
    terminal
}

impl Terminal {
    fn pid(&self) -> Pid {
        Pid::from_raw(self.child.process_id().unwrap().cast_signed())
    }

    fn stop_with(&self, signal: Signal) {
        kill(self.pid(), signal).unwrap();
        let status = waitpid(self.pid(), Some(WaitPidFlag::WUNTRACED)).unwrap();
        assert!(matches!(status, WaitStatus::Stopped(..)), "{status:?}");
    }

    #[track_caller]
    fn wait_until(&mut self, is_so: impl Fn(&Self) -> bool) {
        let deadline = Instant::now() + PATIENCE;
        while !is_so(self) {
            assert!(Instant::now() < deadline, "{}", self.parser.screen().contents());
            self.receive(Duration::from_millis(10));
        }
    }

    /// As a shell does when its job stops.
    fn cook(&self) {
        let line = std::fs::File::open(self.master.tty_name().unwrap()).unwrap();
        let mut modes = tcgetattr(&line).unwrap();
        modes.local_flags |= LocalFlags::ICANON | LocalFlags::ECHO;
        tcsetattr(&line, SetArg::TCSANOW, &modes).unwrap();
    }
}

#[test]
fn a_stopped_ide_gives_back_the_terminal_and_takes_it_again() {
    let scratch = Scratch::new();
    let mut terminal = open(&scratch, ":");
    terminal.send("/ KEPT").expect("/ KEPT").stop_with(Signal::SIGTSTP);
    terminal.wait_until(Terminal::is_restored);
    kill(terminal.pid(), Signal::SIGCONT).unwrap();
    terminal.expect("/ KEPT").send(" TOO\x13").expect("Saved p.ac");
    assert!(!terminal.is_cooked() && terminal.parser.screen().bracketed_paste());

    terminal.stop_with(Signal::SIGSTOP);
    terminal.cook();
    terminal.parser.process(b"\x1B[2J");
    kill(terminal.pid(), Signal::SIGCONT).unwrap();
    assert_eq!(terminal.expect("/ KEPT TOO").send("\x11").status(), 0);
    assert!(terminal.is_restored());
}

#[test]
fn a_stopped_teletype_does_the_same() {
    let scratch = Scratch::new();
    let command = [BINARY, "tty", "--lang", "autocode"];
    let mut terminal = Terminal::start(&command, scratch.folder(), 80, 24);
    terminal.expect("AUTOCODE").stop_with(Signal::SIGTSTP);
    assert!(terminal.is_cooked());
    kill(terminal.pid(), Signal::SIGCONT).unwrap();
    terminal.wait_until(|terminal| !terminal.is_cooked());
    terminal.send("PRINT (6*7)\r$\r").expect("42");
}

#[test]
fn a_terminal_that_reports_no_size_is_taken_to_be_80_by_24() {
    let terminal = open(&Scratch::new(), "stty rows 0 cols 0");
    assert!(terminal.parser.screen().rows(0, 80).last().unwrap().contains("^Q Quit"));
}

#[test]
fn keys_after_an_unfinished_escape_appear_with_no_key_to_push_them() {
    let scratch = Scratch::new();
    let mut terminal = open(&scratch, ":");
    terminal.send("/ A\x1B[").expect("/ A").send("1234").expect("/ A1234");
}

#[test]
fn the_linux_consoles_shift_f3_is_read_as_term_says() {
    let scratch = Scratch::new();
    open(&scratch, "export TERM=linux").send("\x1B[28~").expect("Replace:");
}

#[test]
fn an_unbracketed_paste_is_not_indented_twice_and_a_burst_of_commands_still_works() {
    let scratch = Scratch::new();
    let mut terminal = open(&scratch, ":");
    terminal.send("  X0 = 1\r    X1 = 2\r\n\tX2 = 3\nX3 = 4").expect("X3 = 4");
    terminal.send("\x071\r  \x13").expect("Saved p.ac");
    assert_eq!(scratch.read("p.ac").trim_start(), "X0 = 1\n    X1 = 2\n\tX2 = 3\nX3 = 4");
    assert!(scratch.read("p.ac").starts_with("    X0"));
}
