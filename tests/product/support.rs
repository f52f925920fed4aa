//! Runs the binary in a scratch folder.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub const BINARY: &str = env!("CARGO_BIN_EXE_retro8");

/// Whether `program` is on the path. If not, the calling test is said to be skipped, or fails
/// where `RETRO8_NO_SKIPS` is set.
pub fn is_installed(program: &str) -> bool {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let is_found = std::env::split_paths(&path).any(|folder| folder.join(program).is_file());
    if !is_found {
        assert!(std::env::var_os("RETRO8_NO_SKIPS").is_none(), "{program} is not installed");
        say_skipped(&format!("{program} is not installed"));
    }
    is_found
}

/// The harness would hide what `eprintln!` says in a test that passes.
pub fn say_skipped(why: &str) {
    let thread = std::thread::current();
    let words = format!("SKIPPED {}: {why}\n", thread.name().unwrap_or("a test"));
    std::io::stderr().write_all(words.as_bytes()).unwrap();
}

pub struct Scratch(tempfile::TempDir);

#[derive(Debug)]
pub struct Said {
    pub status: i32,
    pub out: String,
    pub error: String,
}

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn folder(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> PathBuf {
        let path = self.folder().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, bytes).unwrap();
        path
    }

    pub fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&std::fs::read(self.folder().join(name)).unwrap()).into_owned()
    }

    /// Runs `retro8` with blank-separated `arguments`, and `input` on a pipe.
    pub fn retro8(&self, arguments: &str, input: impl AsRef<[u8]>) -> Said {
        let mut child = Command::new(BINARY)
            .args(arguments.split_whitespace())
            .current_dir(self.folder())
            .env("RETRO8_HOME", self.folder().join("home"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let (mut keyboard, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
        // A program need not read all of its input.
        std::thread::spawn(move || keyboard.write_all(&input));
        let output = child.wait_with_output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Said {
            status: output.status.code().unwrap(),
            out: text(&output.stdout),
            error: text(&output.stderr),
        }
    }
}
