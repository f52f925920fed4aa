//! META II's rate of translation, and that its time grows only as its input does.
//!
//! `META2_GRAMMAR` and `META2_INPUT` name a further pair of files to be measured.

use std::env::var_os;
use std::fmt::Write;
use std::path::Path;

use crate::support::{retro8, timed, workload};

const MEGABYTE: usize = 1_000_000;

pub fn measure() {
    let input = tempfile::NamedTempFile::new().expect("a scratch file");
    for megabytes in [5, 20, 80] {
        std::fs::write(&input, Author::default().program(megabytes * MEGABYTE)).expect("the input");
        report(&workload("statements.meta"), input.path());
    }
    if let (Some(grammar), Some(input)) = (var_os("META2_GRAMMAR"), var_os("META2_INPUT")) {
        report(grammar.as_ref(), input.as_ref());
    }
}

fn report(grammar: &Path, input: &Path) {
    let run = timed(retro8("run", grammar).arg("--stats"), Some(input)).expect("a run");
    assert!(run.error.starts_with("instructions"), "{}", run.error);
    let megabytes = |bytes: f64| bytes / MEGABYTE as f64;
    let read = megabytes(input.metadata().expect("the input").len() as f64);
    println!(
        "  {}: {read:.0} MB in, {:.0} MB out, {:.3?}: {:.0} MB a second, {:.0} million orders",
        grammar.file_name().unwrap_or_default().display(),
        megabytes(run.out.len() as f64),
        run.processor,
        read / run.processor.as_secs_f64(),
        run.rate(),
    );
}

/// Makes up statements, the same ones each time.
#[derive(Default)]
struct Author {
    text: String,
    state: u64,
}

impl Author {
    fn program(mut self, size: usize) -> String {
        while self.text.len() < size {
            self.statement();
        }
        self.text
    }

    fn below(&mut self, limit: usize) -> usize {
        self.state = self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.state >> 33) as usize % limit
    }

    fn one_of(&mut self, words: &[&str]) {
        let word = words[self.below(words.len())];
        self.text.push_str(word);
    }

    fn statement(&mut self) {
        if self.below(8) == 0 {
            self.text.push_str("while ");
            self.sum(1);
            self.text.push_str(" {\n    ");
            self.statement();
            self.text.push_str("}\n");
        } else {
            self.name();
            self.text.push_str(" := ");
            self.sum(2);
            self.text.push_str(";\n");
        }
    }

    fn name(&mut self) {
        self.one_of(&["n", "dx", "row", "mass", "speed", "height", "balance2"]);
    }

    fn sum(&mut self, depth: usize) {
        for operand in 0..=self.below(4) {
            if operand > 0 {
                self.one_of(&[" + ", " - ", " * ", " / "]);
            }
            match self.below(6) {
                0 if depth > 0 => {
                    self.text.push('(');
                    self.sum(depth - 1);
                    self.text.push(')');
                }
                1 => {
                    let number = self.below(1000);
                    let _ = write!(self.text, "{number}");
                }
                _ => self.name(),
            }
        }
    }
}
