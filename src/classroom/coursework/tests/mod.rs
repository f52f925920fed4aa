//! Coursework on a real folder, with the time given.

mod deadlines;
mod importing;
mod marks;
mod watching;

use std::path::Path;

use jiff::Timestamp;

use super::*;

const MANIFEST: &str = "title = 'One'\nlanguage = 'autocode'
[[check]]\nname = 'shown'\npoints = 4\ninput = \"1\\n\"\npaper = \"1\\n    2\"
[[check]]\nname = 'secret'\npoints = 6\nhidden = true\ninput = \"417\\n\"\npaper = \"417\\n  834\"\n";
const RIGHT: &str = "READ (X0)\nPRINT (X0+X0)\n";
/// It passes only the visible check.
const PARTLY: &str = "READ (X0)\nPRINT (2)\n";

/// A class with the lesson `one`, and the students `s1` and `s2`.
struct Class(tempfile::TempDir);

impl Class {
    fn new() -> Self {
        let class = Self(tempfile::tempdir().unwrap());
        import(class.root(), "r.csv", b"login\ns1\ns2\n").unwrap();
        class.write_lesson("one", MANIFEST);
        class
    }

    fn root(&self) -> &Path {
        self.0.path()
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.root().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }

    fn write_lesson(&self, name: &str, manifest: &str) {
        for (file, text) in [
            ("text.md", "Double it."),
            ("starter.ac", ""),
            ("answer.ac", RIGHT),
            ("lesson.toml", manifest),
        ] {
            self.write(&format!("lessons/{name}/{file}"), text);
        }
    }
}

fn at(time: &str) -> Timestamp {
    time.parse().unwrap()
}
