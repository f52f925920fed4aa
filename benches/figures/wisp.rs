//! The list machine's speed, with the collector hard at work.

use crate::support::{retro8, timed, workload};

pub fn measure() {
    for cells in ["50000", "100000", "1000000"] {
        let mut command = retro8("run", &workload("merge-sort.wisp"));
        let run = timed(command.args(["--stats", "--cells", cells]), None).expect("retro8");
        assert_eq!(run.out.trim(), expected_sum(), "{}", run.error);
        println!("  --cells {cells}: {:.0} million statements a second (target 100)", run.rate());
    }
}

/// What the workload should print, worked out without lists.
fn expected_sum() -> String {
    let dealt = std::iter::successors(Some(1967_u64), |seed| Some(seed * 75 % 65537));
    let mut digits = dealt.skip(1 + 30_000).map(|seed| seed / 32768).map(|digit| digit.min(1));
    let weigh = |_| {
        let ones: u64 = digits.by_ref().take(1000).sum();
        (1001 - ones..=1000).sum::<u64>()
    };
    format!("{:+}", (0..1500).map(weigh).sum::<u64>())
}
