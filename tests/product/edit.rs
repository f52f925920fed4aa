//! `retro8 edit`, and the care that it takes of a file.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use crate::support::{BINARY, Scratch};

#[test]
fn a_file_keeps_its_mark_and_its_line_ends() {
    let scratch = Scratch::new();
    scratch.write("f", "\u{FEFF}one\r\n‘two’");
    let said = scratch.retro8("edit f", "LT\nI\nthree\n");
    assert_eq!((said.status, said.out.as_str()), (0, "one\n"));
    assert_eq!(scratch.read("f"), "\u{FEFF}one\r\nthree\r\n‘two’\r\n");
}

#[test]
fn a_file_is_not_emptied_punched_over_or_misread() {
    let scratch = Scratch::new();
    scratch.write("f", "kept");
    scratch.write("latin", b"caf\xE9");
    let statuses =
        [("edit f", "K\n"), ("edit f --punch f", "P\n"), ("edit latin", ""), ("edit no/f", "")]
            .map(|(arguments, typed)| scratch.retro8(arguments, typed).status);
    assert_eq!((statuses, scratch.read("f").as_str()), ([0, 2, 2, 2], "kept"));
}

#[test]
fn a_file_changed_meanwhile_is_left_and_the_work_is_kept() {
    let scratch = Scratch::new();
    let mut editor = Command::new(BINARY)
        .arg("edit")
        .arg(scratch.write("f", "old\n"))
        .env("TMPDIR", scratch.folder())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    editor.stdin.as_mut().unwrap().write_all(b"C\nmine\nL\n").unwrap();
    BufReader::new(editor.stdout.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    scratch.write("f", "theirs\n");
    let output = editor.wait_with_output().unwrap();
    let error = String::from_utf8(output.stderr).unwrap();
    let (_, rescued) = error.trim().split_once("the edited text is in ").unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_eq!([scratch.read("f"), scratch.read(rescued)], ["theirs\n", "mine\n"]);
}
