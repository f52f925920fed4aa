//! The DDP-516 beside SIMH's `h316`, and the PL516 compiler on long programs.

use crate::support::{against_simh, retro8, timed, workload};

pub fn measure() {
    processor();
    compiler();
}

fn processor() {
    let program = workload("ddp516-mixed.pl516");
    let ours = timed(retro8("run", &program).arg("--stats"), None).expect("retro8");
    println!("  mixed: {:.3?}, {:.0} million orders a second", ours.processor, ours.rate());
    let words = retro8("build", &program).args(["--emit", "simh"]).output().expect("retro8");
    if let Some(theirs) = against_simh("h316", &String::from_utf8_lossy(&words.stdout), &ours) {
        assert!(ours.out.starts_with('=') && theirs.contains(ours.out.trim()), "the sums differ");
    }
}

/// The longest would not fit in the store, so it lays its sectors over again, with warnings.
fn compiler() {
    let procedure = |number: usize| {
        let (sector, body) =
            (number / 10 % 30 + 1, "   A := A + B;\n   .WHEN @ > B .THEN\n      P0;\n");
        let origin = if number.is_multiple_of(10) {
            format!(".ORIGIN '{sector:o}000;")
        } else {
            String::new()
        };
        format!(
            "{origin}.BLOCK .PROCEDURE P;\n   .INTEGER A, B;\n   .BEGIN\n{body}{body}   .END; .ENDBLOCK;\n"
        )
    };
    for lines in [10, 2_000, 20_000] {
        let procedures: String = (0..lines / 10).map(procedure).collect();
        let file = tempfile::Builder::new().suffix(".pl516").tempfile().expect("a scratch file");
        let text = format!(".FORWARD .PROCEDURE P0 = 0;\n{procedures}.BEGIN .END\n");
        std::fs::write(&file, text).expect("the program");
        let checked = timed(&mut retro8("check", file.path()), None).expect("retro8");
        assert!(!checked.error.contains("ERROR"), "{}", checked.error);
        println!("  check, {lines} lines: {:.2?}", checked.processor);
    }
}
