//! The contract of `run`, `check`, `build` and `samples`.

use std::io::Read;
use std::process::{Command, Stdio};

use crate::support::{BINARY, Scratch};

/// Runs `arguments` beside `p.ac`, and wants this status and these words on standard error.
#[track_caller]
fn check(source: impl AsRef<[u8]>, arguments: &str, status: i32, words: &str) {
    let scratch = Scratch::new();
    scratch.write("p.ac", &source);
    let said = scratch.retro8(arguments, "");
    assert!(said.status == status && said.error.contains(words), "{said:?}");
    assert_eq!(std::fs::read(scratch.folder().join("p.ac")).unwrap(), source.as_ref());
}

#[test]
fn each_ending_has_its_status() {
    check("HALT", "run p.ac", 0, "HALT");
    check("X0 = *", "run p.ac", 1, "p.ac:1:6: FAULT 5");
    check("\nX0 = 1/0", "run p.ac", 3, "p.ac:2:1: FAULT 0260");
    check("1: ->1", "run p.ac --limit 100", 4, "limit of 100 instructions, at line 1");
    check("READ (X0)", "run p.ac", 4, "the input has ended");
    check("DEVICE #3; READ (X0)", "run p.ac", 4, "--reader");
    check("DEVICE #4; PRINT (1)", "run p.ac", 0, "5 frames punched");
}

#[test]
fn wrong_usage_and_bad_files_are_refused_by_name() {
    check("", "run notes.txt", 2, "--lang");
    check("", "run absent.ac", 2, "absent.ac: there is no such file");
    check("", "p.ac", 2, "retro8 run");
    check("", "p.ac q.ac", 2, "unexpected 'q.ac': give one file");
    check("", "p.ac run", 2, "put a command such as `run` first");
    check("", "run p.ac --switches 10000", 2, "above this machine's 7777");
    check("", "run p.ac --cells 5", 2, "has no option --cells");
    check("", "run p.ac --compiler r7", 2, "takes r5 or r6");
    check("", "build p.ac --lang wisp --emit tape", 2, "cannot emit tape");
    check("", "samples prims", 2, "did you mean primes?");
    check([1, 2, 3, 4], "check p.ac", 2, "not a text file");
    check(vec![b' '; (16 << 20) + 1], "check p.ac", 2, "larger than 16 MiB");
}

#[test]
fn nothing_is_written_over_the_source() {
    for arguments in [
        "build p.ac --emit asm -o ./p.ac",
        "run p.ac --punch p.ac",
        "run p.ac --dump p.ac",
        "tty p.ac --save p.ac",
    ] {
        check("X0 = 1", arguments, 2, "will not write over");
    }
}

#[test]
fn check_goes_through_every_file_and_gives_the_worst_status() {
    check("X0 = *", "check absent.ac p.ac", 2, "FAULT 5");
}

#[test]
fn piped_input_is_read_as_windows_writes_it() {
    let scratch = Scratch::new();
    scratch.write("p.ac", "READ (X0); READ (X1); PRINT (X0+X1)");
    let utf16: Vec<u8> = "\u{FEFF}1\r\n2\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in [&b"\xEF\xBB\xBF1\r2\r"[..], &utf16] {
        assert_eq!(scratch.retro8("run p.ac", input).out, "1\n2\n    3");
    }
}

#[test]
fn a_closed_pipe_ends_an_endless_program() {
    let scratch = Scratch::new();
    let source = scratch.write("p.ac", "1: PRINT (1); ->1");
    let mut child = Command::new(BINARY)
        .arg("run")
        .arg(source)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(
        output.status.code() == Some(2)
            && String::from_utf8_lossy(&output.stderr).contains("closed the pipe"),
        "{output:?}"
    );
}

#[test]
fn every_sample_comes_out_of_the_binary_and_compiles() {
    let scratch = Scratch::new();
    for row in scratch.retro8("samples", "").out.lines() {
        let [name, language] = row.split_whitespace().take(2).collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let said = scratch.retro8(
            &format!("check - --lang {language}"),
            scratch.retro8(&format!("samples {name}"), "").out,
        );
        assert_eq!(
            (said.status, said.error.is_empty()),
            (i32::from(name == "faulty"), name != "faulty"),
            "{name}: {said:?}"
        );
    }
}

#[test]
fn completions_and_the_manual_page_come_from_the_binary() {
    let scratch = Scratch::new();
    assert!(scratch.retro8("completions bash", "").out.contains("--switches"));
    let page = scratch.retro8("manual", "").out;
    assert!(page.contains(".TH retro8 1") && page.contains("\\-\\-emit"), "{page}");
}

#[test]
fn a_last_line_is_taken_with_or_without_its_newline() {
    let scratch = Scratch::new();
    scratch.write("square.ac", "READ (X0); PRINT (X0*X0)\n");
    scratch.write("square.tac", "PROGRAM 1\n2: X = INPUT\nPRINT (XX) 3:0\nSTOP\nSTART 2/1\n");
    scratch.write(
        "code.pal",
        "*200\nKSF; JMP .-1; KRB; TAD (-215); SZA CLA; JMP 200\nTAD (241); TLS; HLT\n$\n",
    );
    scratch.write(
        "copy.mol",
        "(main) procedure; putch(gench()); putch(gench()); putch(gench()) endp.\n",
    );
    for (arguments, input, wanted) in [
        ("run square.ac", "12", "144"),
        ("run square.tac", "12", "144"),
        ("run code.pal", "12", "!"),
        ("run copy.mol", "12", "12"),
        ("tty --lang autocode", "PRINT (12*12)\n$", "144"),
        ("tty --lang pl516", "integer a;", "INTEGER A;"),
        ("edit", "I\nSOME TEXT\n\\\nLT", "SOME TEXT"),
    ] {
        let [bare, ended] = ["", "\n"].map(|end| scratch.retro8(arguments, [input, end].concat()));
        assert!(bare.out.contains(wanted), "{arguments}: {bare:?}");
        assert_eq!((bare.status, bare.out), (ended.status, ended.out), "{arguments}");
    }
}
