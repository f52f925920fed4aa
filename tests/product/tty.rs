//! `retro8 tty`: the on-line Autocode compiler, on a pipe and on a terminal.

use std::io::{Read, Write};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use portable_pty::{CommandBuilder, PtySize, native_pty_system};

use crate::support::{BINARY, Scratch};

#[test]
fn the_paper_is_historical_and_the_help_goes_beside_it() {
    let said = Scratch::new().retro8("tty --lang autocode", "PRONT (1)\nWRITE (1/0)\n$\n");
    let paper = "PDP-8 AUTOCODE /R5\nPRONT (1)\n    1 FAULT 1 PRONT (1)\nRETYPE: WRITE (1/0)\n$\n";
    assert_eq!((said.status, said.out.as_str()), (3, paper));
    assert!(said.error.contains("did you mean PRINT?"), "{said:?}");
    assert!(said.error.contains("teletype:1:1: FAULT 0260"), "{said:?}");
}

#[test]
fn a_corrected_file_is_saved_elsewhere_and_whole() {
    let scratch = Scratch::new();
    scratch.write("old.ac", "W(1+)\n$\nAfterword\n");
    let said = scratch.retro8("tty old.ac --save new.ac", "W(1+1)\n");
    assert!(said.status == 0 && said.out.ends_with("LENGTH 482\n2"), "{said:?}");
    assert_eq!(scratch.read("old.ac"), "W(1+)\n$\nAfterword\n");
    assert_eq!(scratch.read("new.ac"), "W(1+1)\n$\nAfterword\n");
}

#[test]
fn what_was_typed_is_saved_though_the_input_ends_early() {
    let scratch = Scratch::new();
    assert_eq!(scratch.retro8("tty --lang autocode --save typed.ac", "W(1)\nW(").status, 4);
    assert_eq!(scratch.read("typed.ac"), "W(1)\n");
}

#[test]
fn switches_that_ask_for_a_tape_need_one() {
    let said = Scratch::new().retro8("tty --lang autocode --switches 1", "$\n");
    assert!(said.status == 2 && said.error.contains("tape"), "{said:?}");
}

/// Gathers what the terminal is sent until `wanted` is among it.
#[track_caller]
fn expect(shown: &Receiver<u8>, wanted: &str) {
    let mut seen = Vec::new();
    while !seen.ends_with(wanted.as_bytes()) {
        let next = shown.recv_timeout(Duration::from_secs(60));
        seen.push(
            next.unwrap_or_else(|_| {
                panic!("no {wanted:?} in {:?}", String::from_utf8_lossy(&seen))
            }),
        );
    }
}

#[test]
fn on_a_terminal_control_d_erases_and_control_c_leaves() {
    let scratch = Scratch::new();
    let terminal = native_pty_system().openpty(PtySize::default()).unwrap();
    let mut command = CommandBuilder::new(BINARY);
    command.args(["tty", "--lang", "autocode"]);
    command.cwd(scratch.folder());
    command.env("TERM", "dumb");
    let mut child = terminal.slave.spawn_command(command).unwrap();
    let (sender, shown) = channel();
    let screen = std::io::BufReader::new(terminal.master.try_clone_reader().unwrap());
    std::thread::spawn(move || {
        screen.bytes().map_while(Result::ok).try_for_each(|byte| sender.send(byte))
    });
    let mut keys = terminal.master.take_writer().unwrap();

    expect(&shown, "Ctrl-C leaves");
    expect(&shown, "/R5\r\n");
    keys.write_all(b"W(123\x04\x7F)\r").unwrap();
    expect(&shown, "W(12332)\r\n");
    keys.write_all(b"\x03").unwrap();
    expect(&shown, "Save the source as");
    keys.write_all(b"kept.ac\r").unwrap();
    assert_eq!(child.wait().unwrap().exit_code(), 4);
    assert_eq!(scratch.read("kept.ac"), "W(1)\n");
}
