//! What a write does to the file that was there: its owner, its folder, and limits on its size.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use crate::support::{BINARY, Scratch, say_skipped};
use crate::terminal::Terminal;

const NOBODY: u32 = 65534;
const BUILD: [&str; 6] = ["build", "p.ac", "--emit", "listing", "-o", "folder/out"];

/// A source, and the file that its listing is to replace.
fn prepared() -> (Scratch, PathBuf) {
    let scratch = Scratch::new();
    set_mode(scratch.folder(), 0o755);
    set_mode(&scratch.write("p.ac", "PRINT (1)\n".repeat(100)), 0o644);
    let out = scratch.write("folder/out", "old");
    (scratch, out)
}

fn set_mode(path: &Path, mode: u32) {
    fs::set_permissions(path, Permissions::from_mode(mode)).unwrap();
}

fn is_root(scratch: &Scratch) -> bool {
    fs::metadata(scratch.folder()).unwrap().uid() == 0
}

/// Root passes every check of permission, so root builds as somebody else.
fn build_as_ordinary_user(scratch: &Scratch) -> Output {
    // The binary's own folder may be closed to that user.
    let binary = scratch.folder().join("retro8");
    if !binary.exists() && fs::hard_link(BINARY, &binary).is_err() {
        // Copied here, it could be open for writing in another test's child, and so refuse to run.
        assert!(Command::new("cp").arg(BINARY).arg(&binary).status().unwrap().success());
    }
    let mut command = Command::new(binary);
    if is_root(scratch) {
        command.uid(NOBODY).gid(NOBODY);
    }
    command.args(BUILD).current_dir(scratch.folder()).output().unwrap()
}

#[test]
fn a_writable_file_is_written_in_an_unwritable_folder() {
    let (scratch, out) = prepared();
    set_mode(&out, 0o666);
    set_mode(&scratch.folder().join("folder"), 0o555);
    let built = build_as_ordinary_user(&scratch);
    set_mode(&scratch.folder().join("folder"), 0o755);
    assert!(built.status.success(), "{built:?}");
    assert!(scratch.read("folder/out").contains("PRINT"));
}

#[test]
fn a_file_keeps_its_owner_and_only_those_who_may_write_it_do() {
    let (scratch, out) = prepared();
    if !is_root(&scratch) {
        return say_skipped("only root can make another user's file");
    }
    let owner = || fs::metadata(&out).map(|found| (found.uid(), found.gid())).unwrap();
    chown(&out, Some(1234), Some(5678)).unwrap();
    set_mode(&scratch.folder().join("folder"), 0o777);

    set_mode(&out, 0o644);
    let refused = build_as_ordinary_user(&scratch);
    assert!(String::from_utf8_lossy(&refused.stderr).contains("permission denied"), "{refused:?}");
    assert_eq!(scratch.read("folder/out"), "old");

    set_mode(&out, 0o666);
    assert!(build_as_ordinary_user(&scratch).status.success());
    assert!(scratch.read("folder/out").contains("PRINT") && owner() == (1234, 5678));

    fs::write(&out, "old").unwrap();
    assert_eq!(scratch.retro8(&BUILD.join(" "), "").status, 0);
    assert!(scratch.read("folder/out").contains("PRINT") && owner() == (1234, 5678));
}

/// A command line for `retro8` on which no file may grow past 512 bytes, or 1024 in some shells.
fn with_small_files<'a>(arguments: &[&'a str]) -> Vec<&'a str> {
    [&["/bin/sh", "-c", "ulimit -f 1; exec \"$0\" \"$@\"", BINARY], arguments].concat()
}

#[test]
fn a_write_past_the_size_limit_fails_and_leaves_the_file_as_it_was() {
    // Renamed over; grown in place; and written in place over more than the limit.
    for (is_linked, old) in [(false, 3), (true, 3), (true, 100_000)] {
        let (scratch, out) = prepared();
        fs::write(&out, "x".repeat(old)).unwrap();
        if is_linked {
            fs::hard_link(&out, scratch.folder().join("link")).unwrap();
        }
        let line = with_small_files(&BUILD);
        let mut command = Command::new(line[0]);
        let built = command.args(&line[1..]).current_dir(scratch.folder()).output().unwrap();
        assert_eq!(built.status.code(), Some(2), "{built:?}");
        assert!(String::from_utf8_lossy(&built.stderr).contains("file too large"), "{built:?}");
        assert!(scratch.read("folder/out") == "x".repeat(old));
        assert_eq!(fs::read_dir(scratch.folder().join("folder")).unwrap().count(), 1);
    }
}

#[test]
fn the_ide_outlives_a_save_past_the_size_limit() {
    let scratch = Scratch::new();
    let source = "/ A COMMENT\n".repeat(200);
    scratch.write("p.ac", &source);
    let mut terminal = Terminal::start(&with_small_files(&["p.ac"]), scratch.folder(), 80, 24);
    terminal.expect("A COMMENT").send("/\x13").expect("file too large");
    assert_eq!(terminal.child.try_wait().unwrap().map(|status| status.exit_code()), None);
    assert_eq!(scratch.read("p.ac"), source);
}
