//! The SDS 940 beside SIMH's, on the same words; and the pace of the MOL compiler.

use std::fmt::Write;

use crate::support::{against_simh, retro8, timed, workload};

pub fn measure() {
    processor();
    compiler();
}

fn processor() {
    let source = workload("collatz.mol");
    let ours =
        timed(retro8("run", &source).args(["--stats", "--dump", "-"]), None).expect("retro8");
    println!("  collatz.mol: {:.3?}, {:.0} million orders a second", ours.processor, ours.rate());
    let image = retro8("build", &source).args(["--emit", "simh"]).output().expect("retro8");
    let commands = format!("{}examine A\nexamine B\n", String::from_utf8_lossy(&image.stdout));
    let Some(theirs) = against_simh("sds", &commands, &ours) else { return };
    for register in ours.out.lines().take(2) {
        assert!(
            theirs.contains(&register.replace(' ', ":\t")),
            "{register}, but SIMH says {theirs}"
        );
    }
}

/// A file of 2,000 lines is checked a hundred times by one process, so that starting counts little.
fn compiler() {
    const TIMES: u32 = 100;
    let mut text = String::new();
    for n in 0..250 {
        let _ = write!(
            text,
            "(p{n}) procedure(a{n});\n   declare a{n}, i{n}, t{n}[3];\n   \
             for i{n} from 0 inc 1 to 3 do\n      t{n}[i{n}] _ a{n} * i{n} + {n};\n   \
             while a{n} .gt 0 and t{n}[1] do bump down a{n};\n   \
             if a{n} .eq 7 then putnum(a{n}) else crlf();\n   return(t{n}[a{n} + 1])\nendp.\n"
        );
    }
    let file = tempfile::Builder::new().suffix(".mol").tempfile().expect("a scratch file");
    std::fs::write(&file, text).expect("the source");
    let mut command = retro8("check", file.path());
    let checked = timed(command.args((1..TIMES).map(|_| file.path())), None).expect("retro8");
    assert_eq!(checked.error, "");
    println!("  2,000 lines of MOL compile in {:.2?}", checked.processor / TIMES);
}
