//! Titan: the speed of a matrix multiplication, and of the compiler.

use crate::support::{retro8, timed, workload};

const LINES: usize = 100_000;

pub fn measure() {
    let mut run = retro8("run", &workload("matrix-product.tac"));
    let product = timed(run.arg("--stats"), None).expect("retro8");
    // The terms in I - J cancel, which leaves the sum of (I + J)/8.
    assert_eq!(product.out.trim(), "419062.500");
    println!("  matrix multiplication: {:.0} million orders a second (target 50)", product.rate());

    let cycle = "FOR I = 1:1:N\nX = X + A[I]/(2Y - 1.5)\n-> 1 IF J > K + 2\nREPEAT\n";
    let source = tempfile::Builder::new().suffix(".tac").tempfile().expect("a scratch file");
    let text = format!("PROGRAM 1 A[9]\n1:\n{}START 1/1\n", cycle.repeat(LINES / 4));
    std::fs::write(&source, text).expect("the source");
    let check = timed(&mut retro8("check", source.path()), None).expect("retro8");
    assert_eq!(check.error, "");
    println!("  compiling: {:.2?} for each 2,000 lines", check.processor / (LINES / 2000) as u32);
}
