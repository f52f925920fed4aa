//! How quickly Autocode is compiled and started, and the compiler that compiles itself.

use std::path::Path;

use crate::support::{retro8, timed};

pub fn measure() {
    let sample = |file| Path::new(env!("CARGO_MANIFEST_DIR")).join("samples").join(file);
    for file in ["hanoi.ac", "primes.ac"] {
        let run = timed(&mut retro8("run", &sample(file)), None).expect("retro8");
        println!("{file}, from start to finish: {:.1?}", run.processor);
    }

    // Such programs are far too large for the store, which is found only when all is compiled.
    for lines in [2_000, 200_000] {
        let routine =
            "X1 = X(X0+1)*3 - F#1(X2); / A NOTE\n->1 IF X1 < 100\nPRINT (X1)\nTEXT(DONE~)\n";
        let source = tempfile::Builder::new().suffix(".ac").tempfile().expect("a scratch file");
        let text = format!("1:{}F#1; V=Y0; E\n$\n", routine.repeat(lines / 4));
        std::fs::write(&source, text).expect("a source");
        let check = timed(&mut retro8("check", source.path()), None).expect("retro8");
        assert!(check.error.contains("PROGRAM TOO LARGE") && !check.error.contains("FAULT"));
        println!("checking {lines} lines: {:.1?}", check.processor);
    }

    let compiler = sample("r5-compiler.ac");
    let mut command = retro8("run", &compiler);
    command.args(["--switches", "1", "--stats", "--reader"]).arg(&compiler);
    let run = timed(&mut command, None).expect("retro8");
    let seconds = run.error.lines().find_map(|line| line.strip_prefix("machine-time "));
    let (length, seconds) = (run.out.lines().last().expect("a map"), seconds.expect("--stats"));
    println!(
        "r5-compiler.ac on itself: {:.1?}, {seconds} s of machine time, {length}",
        run.processor
    );
}
