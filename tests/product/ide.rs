//! The IDE on a real pseudo-terminal.

use crate::support::{BINARY, Scratch};
use crate::terminal::Terminal;

fn open(scratch: &Scratch, file: &str) -> Terminal {
    let mut terminal = Terminal::start(&[BINARY, file], scratch.folder(), 80, 24);
    terminal.expect("^Q Quit");
    terminal
}

#[test]
fn a_whole_sitting_from_a_faulty_line_to_a_restored_terminal() {
    let scratch = Scratch::new();
    let mut terminal = open(&scratch, "prog.ac");
    assert!(!terminal.is_restored());
    terminal
        .send("READ (XO")
        .expect("FAULT 4")
        .send("\x040)\r1: ->1 IF S = 0\rPRINT (X0+S)\r")
        .expect("none: ");
    terminal.send("\x12").expect("WAITING").send("40\r").expect("┊ 40").expect("RUNNING");
    terminal.send("\x0Fa").expect("   42").expect("HALTED");
    terminal.send("\x13").expect("Saved prog.ac").send("\x11");
    assert_eq!(terminal.status(), 0);
    assert!(terminal.is_restored());
    assert_eq!(scratch.read("prog.ac"), "READ (X0)\n1: ->1 IF S = 0\nPRINT (X0+S)\n");
}

#[test]
fn with_no_file_it_opens_the_samples_and_one_runs() {
    let scratch = Scratch::new();
    let mut terminal = Terminal::start(&[BINARY, "--speed", "max"], scratch.folder(), 132, 40);
    terminal.expect("Welcome").send("\r\x12").expect("  499");
}

#[test]
fn real_pastes_clicks_and_resizes_arrive() {
    let scratch = Scratch::new();
    let mut terminal = open(&scratch, "p.ac");
    terminal.send("\x1B[200~ AB\r\n CD\x1B[201~\x1B[<0;10;3M\x1B[<0;10;3m\x08X").expect("1 ✗ XAB");
    terminal
        .master
        .resize(portable_pty::PtySize { rows: 10, cols: 30, ..Default::default() })
        .unwrap();
    terminal.expect("too small");
}

#[cfg(unix)]
#[test]
fn a_control_key_hard_on_the_heels_of_esc_is_still_a_command() {
    let scratch = Scratch::new();
    let mut terminal = open(&scratch, "p.ac");
    terminal.send("A\x10").expect("to narrow the list").send("\x1B\x13").expect("Saved p.ac");
    assert_eq!(scratch.read("p.ac"), "A");
}

#[test]
fn shift_f3_is_not_taken_for_a_report_of_the_cursor() {
    let scratch = Scratch::new();
    open(&scratch, "p.ac").send("\x1B[1;2R").expect("Replace:").send("\x1B").expect("^Q Quit");
}

#[test]
fn the_punch_is_never_written_over_the_readers_tape() {
    let scratch = Scratch::new();
    scratch.write("data", "KEPT");
    let command = [BINARY, "p.ac", "--reader", "data", "--punch", "data"];
    let mut terminal = Terminal::start(&command, scratch.folder(), 80, 24);
    assert_eq!(terminal.expect("will not write over data").status(), 2);
}

#[test]
fn a_file_that_cannot_be_opened_leaves_the_terminal_alone() {
    let scratch = Scratch::new();
    scratch.write("p.ac", [1, 2, 3, 4, 5]);
    let mut terminal = Terminal::start(&[BINARY, "p.ac"], scratch.folder(), 80, 24);
    assert_eq!(terminal.expect("not a text file").status(), 2);
    assert!(terminal.is_restored());
}

#[cfg(unix)]
#[test]
fn a_signal_restores_the_terminal_and_the_text_is_offered_back() {
    use nix::sys::signal::{Signal, kill};
    for signal in [Signal::SIGTERM, Signal::SIGHUP, Signal::SIGKILL] {
        let scratch = Scratch::new();
        let mut terminal = open(&scratch, "p.ac");
        terminal.send("/ KEPT").expect("/ KEPT");
        let recovered = || {
            std::fs::read_dir(scratch.folder().join("home/recovery"))
                .into_iter()
                .flatten()
                .flatten()
                .any(|file| {
                    file.path().extension().is_some_and(|kind| kind == "toml")
                        && std::fs::read_to_string(file.path())
                            .is_ok_and(|text| text.contains("KEPT"))
                })
        };
        for _ in (0..600).take_while(|_| signal == Signal::SIGKILL && !recovered()) {
            std::thread::sleep(std::time::Duration::from_millis(100));
        }
        kill(
            nix::unistd::Pid::from_raw(terminal.child.process_id().unwrap().cast_signed()),
            signal,
        )
        .unwrap();
        assert_ne!(terminal.status(), 0);
        assert_eq!(terminal.is_restored(), signal != Signal::SIGKILL);
        Terminal::start(&[BINARY, "p.ac"], scratch.folder(), 80, 24)
            .expect("Restore them?")
            .send("y")
            .expect("/ KEPT");
    }
}

#[cfg(unix)]
#[test]
fn when_the_line_is_dropped_it_ends_and_keeps_the_text() {
    use std::io::{Read, Write};
    let scratch = Scratch::new();
    let pair = portable_pty::native_pty_system().openpty(Default::default()).unwrap();
    let mut command = portable_pty::CommandBuilder::from_argv(vec![BINARY.into(), "p.ac".into()]);
    command.cwd(scratch.folder());
    command.env("RETRO8_HOME", scratch.folder().join("home"));
    command.env("TERM", "xterm");
    let mut child = pair.slave.spawn_command(command).unwrap();
    let (mut screen, mut keys) =
        (pair.master.try_clone_reader().unwrap(), pair.master.take_writer().unwrap());
    screen.read_exact(&mut [0]).unwrap();
    keys.write_all(b"/ KEPT`").unwrap();
    std::io::BufRead::read_until(&mut std::io::BufReader::new(&mut screen), b'`', &mut Vec::new())
        .unwrap();
    drop((pair, screen, keys));
    assert_eq!(child.wait().unwrap().exit_code(), 129);
    Terminal::start(&[BINARY, "p.ac"], scratch.folder(), 80, 24)
        .expect("Restore them?")
        .send("y")
        .expect("/ KEPT");
}
