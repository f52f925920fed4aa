//! The PDP-8 beside SIMH's, and how quickly PAL is assembled.

use crate::support::{against_simh, retro8, timed, workload};

pub fn measure() {
    for name in ["pdp8-life.pal", "pdp8-rewrite.pal"] {
        let ours = timed(retro8("run", &workload(name)).arg("--stats"), None).expect("retro8");
        println!("{name}: {:.3?}, {:.0} million orders a second", ours.processor, ours.rate());
        let (_, halt) = ours.error.split_once("AC ").expect("a halt");
        let script = retro8("build", &workload(name)).args(["--emit", "simh"]).output();
        let script = String::from_utf8(script.expect("retro8").stdout).expect("text");
        if let Some(theirs) = against_simh("pdp8", &format!("{script}examine ac\n"), &ours) {
            assert!(theirs.contains(&format!("AC:\t{}", &halt[..4])), "SIMH disagrees: {theirs}");
        }
    }
    for lines in [20_000, 200_000] {
        let routine = |n| format!("*400\nR{n}, 0\n TAD (1) / ONE\n JMS R{}\n JMP I R{n}\n", n / 2);
        let source = tempfile::Builder::new().suffix(".pal").tempfile().expect("a scratch file");
        std::fs::write(&source, (0..lines / 5).map(routine).collect::<String>()).expect("a source");
        let check = timed(&mut retro8("check", source.path()), None).expect("retro8");
        assert_eq!(check.error, "");
        println!("PAL, {lines} lines: {:.1?}", check.processor);
    }
}
